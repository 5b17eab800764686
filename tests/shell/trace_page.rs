//! The page of `chrpl trace`, in a browser.

use pretty_assertions::assert_eq;

use crate::browser::Browser;
use crate::trace::{MARKUP, PROGRAM, trace};

fn open(program: &str, arguments: &[&str]) -> Browser {
    let mut browser = Browser::start();
    browser.open(&trace(program, arguments).0.read("trace.html"));
    browser
}

#[test]
#[ignore = "needs chromium on PATH"]
fn keys_buttons_and_the_scrubber_step_through_the_run() {
    let mut page = open(PROGRAM, &["-g", "leq(A, B), note(B), leq(B, A)"]);
    assert_eq!(page.texts("#outcome, #cut, #position"), ["Goal succeeded", "Step 0 of 6"][..]);
    page.press(&["ArrowRight", "j"]);
    assert_eq!(page.texts("#store .row"), ["leq(A,B) #1", "+ note(B) #2"]);
    page.press(&["f"]);
    assert_eq!(page.texts("#source .current"), ["3 same @ leq(X, Y), leq(Y, X) <=> X = Y."]);
    assert_eq!(page.texts("#store .row"), ["− leq(A,B) #1", "note(B) #2", "− leq(B,A) #3"]);
    page.click("#next");
    assert_eq!(page.texts("#store .row, #bindings .row"), ["~ note(A) #2", "B = A"]);
    page.press(&["ArrowLeft", "k"]);
    assert_eq!(page.texts("#store .row, #bindings .row"), ["leq(A,B) #1", "note(B) #2", "+ leq(B,A) #3"]);
    page.press(&["End"]);
    assert_eq!(page.texts("#now"), ["The goal succeeded."]);
    page.click("#scrubber");
    assert_eq!(page.texts("#steps .current"), ["3 add leq(B,A)"]);
    page.press(&["?"]);
    assert_eq!(page.texts("#keys h2"), ["Keys"]);
}

#[test]
#[ignore = "needs chromium on PATH"]
fn backtracking_restores_the_store_and_the_bindings() {
    let mut page = open(PROGRAM, &["-g", "note(X), pick(X), X = 3"]);
    page.press(&["f"]);
    assert_eq!(page.texts("#source .current"), ["5 guess @ pick(X) <=>", "6 member(X, [1, 2]),", "7 seen(X)."]);
    page.press(&["f"]);
    assert_eq!(page.texts("#bindings .row, #choices .row"), ["X = 1", "3 guess try 1 of 2"]);
    page.press(&["b"]);
    assert_eq!(page.texts("#store .row, #bindings .row, #choices .row"), ["~ note(X) #1", "3 guess try 2 of 2"]);
    assert_eq!(page.texts("#steps .undone .text"), ["X = 1", "seen(1)", "a.pl:8 @ seen(1)"]);
    page.press(&["End"]);
    assert_eq!(page.texts("#outcome, #store .text"), ["Goal failed", "note(2)", "seen(2)"]);
}

#[test]
#[ignore = "needs chromium on PATH"]
fn the_filter_finds_a_constraint_and_its_derivation_leads_back() {
    let mut page = open(PROGRAM, &["-g", "leq(1, 2), leq(2, 3), note(f)"]);
    page.press(&["/", "a", "d", "d", " ", ",", "3", ")"]);
    assert_eq!(page.texts("#steps .row"), ["2 add leq(2,3)", "4 add leq(1,3)"]);
    page.press(&["Enter", "j", "j"]);
    assert_eq!(page.texts("#position"), ["Step 4 of 6"]);
    page.press(&["Escape", "End"]);
    page.click("#store .row:nth-child(3)");
    assert_eq!(page.texts("#derivation .row"), ["leq(1,3) chain", "├ leq(1,2) given", "└ leq(2,3) given"]);
    page.click("#derivation .row:nth-child(2)");
    assert_eq!(page.texts("#steps .current"), ["1 add leq(1,2)"]);
    page.press(&["End", "S", "S", "d"]);
    assert_eq!(page.texts("#steps .current"), ["3 fire chain @ leq(1,2), leq(2,3)"]);
}

#[test]
#[ignore = "needs chromium on PATH"]
fn markup_is_shown_as_text() {
    let program = format!("% {MARKUP}\u{1b}\n{PROGRAM}'<img>' @ note(X) ==> throw(X).\n");
    let mut page = open(&program, &["-g", &format!("note('{MARKUP}')")]);
    page.press(&["End"]);
    assert_eq!(page.texts("#store .text"), [format!("note('{MARKUP}')")]);
    assert!(page.texts("#now")[0].starts_with("The goal raised an exception."));
    assert!(page.texts("#now")[0].contains(MARKUP));
    assert_eq!(page.texts("#source .comment"), [format!("% {MARKUP}\\x1b\\")]);
    assert_eq!(page.evaluate("[document.images.length, document.scripts.length].join()"), "0,2");
}

#[test]
#[ignore = "needs chromium on PATH"]
fn a_long_run_is_cut_and_only_the_rows_in_sight_are_made() {
    let mut page = open(PROGRAM, &["-g", "count(60000)"]);
    let notice = "The trace is cut after 100,000 steps; --max-steps sets the limit. The goal succeeded later.";
    assert_eq!(page.texts("#cut"), [notice]);
    page.press(&["End"]);
    assert_eq!(page.texts("#steps .current"), ["99999 add count(10001)"]);
    assert_eq!(page.texts("#store small:not(.row *), #store .came"), ["50,000 constraints", "+ count(10001) #50000"]);
    page.press(&["PageUp"]);
    assert_eq!(page.texts("#store .came"), ["+ count(10051) #49950"]);
    assert!(page.texts(".row").len() < 100);
}
