//! `--dialect eclipse`: its answers, its files and messages, and what it leaves alone.

use pretty_assertions::assert_eq;

use crate::project::{Project, Run};

const COINS: &str = "
handler coins.
operator(700, xfx, beats).
constraints coin/1, (beats)/2.
label_with coin(_) if true.
coin(h).
coin(t).
X beats X <=> fail.
";

fn run(project: &Project, arguments: &[&str]) -> Run {
    project.run(&[&["--dialect", "eclipse"], arguments].concat(), "")
}

fn answer(handler: &str, query: &str) -> String {
    run(&Project::new(&[("h.chr", handler)]), &["h.chr", "-e", query]).clean_output()
}

fn load(name: &str, text: &str) -> Run {
    run(&Project::new(&[(name, text)]), &[name, "-e", "true"])
}

#[test]
fn an_answer_has_bindings_constraints_and_delayed_goals() {
    let expected = "N = 1_2\nC = A\n\nConstraints:\n(1) A beats 'X y'\n(3) coin(A)\n\nDelayed goals:\n\tB>1\nyes.\n";
    assert_eq!(answer(COINS, "A beats 'X y', A beats 'X y', coin(A), B > 1, N is 1_4 * 2, C = A"), expected);
}

#[test]
fn numbers_are_not_reused_after_backtracking_but_restart_with_each_query() {
    let expected = "A = h\n\nConstraints:\n(2) coin(B)\nyes ;\nA = t\n\nConstraints:\n(3) coin(B)\nyes.\n";
    assert_eq!(answer(COINS, "coin(A), chr_labeling, coin(B)"), expected);
    let project = Project::new(&[("h.chr", COINS)]);
    let session = project.run(&["--dialect=eclipse", "h"], "coin(A).\ncoin(B).\nh beats h.\n").clean_output();
    let lines: Vec<&str> = session.lines().filter(|line| line.starts_with(['(', 'n'])).collect();
    assert_eq!(lines, ["(1) coin(A)", "(1) coin(B)", "no (more) solution."]);
}

#[test]
fn macros_apply_to_queries_and_answers() {
    let handler = "
        constraints has/1.
        wrap(no_macro_expansion({X}), set(X)).
        show(has(S), owns(S)).
        :- define_macro({}/1, wrap/2, []), define_macro(has/1, show/2, [write, goal]).
    ";
    assert_eq!(answer(handler, "X = has({a}), X"), "X = has(set(a))\n\nConstraints:\n(1) owns(set(a))\nyes.\n");
}

#[test]
fn a_constraint_called_colon_is_shown_as_written() {
    assert_eq!(answer("constraints (:)/2.", "sue : mother"), "\nConstraints:\n(1) sue:mother\nyes.\n");
}

#[test]
fn traces_and_listings_show_goals_as_written() {
    let project =
        Project::new(&[("h.chr", "constraints c/1.\nc(N) <=> N > 0, less(N, M) | M < 5.\nless(N, M) :- M is N - 1.")]);
    let run = run(&project, &["h.chr", "-e", "listing(less/2), chr_trace, c(1)"]);
    assert!(run.out.starts_with("less(A, B) :-\n    B is A-1.\n"), "{}", run.out);
    run.assert_says(0, "Apply: c(1) # <1> <=> 1>0, less(1,0) | 0<5.");
}

#[test]
fn options_start_afresh_with_each_file() {
    let project =
        Project::new(&[("a.chr", "option(already_in_store, off). constraints a/0."), ("b.chr", "constraints b/0.")]);
    let printed = run(&project, &["a.chr", "b.chr", "-e", "a, a, b, b"]).clean_output();
    assert_eq!(printed, "\nConstraints:\n(1) a\n(2) a\n(3) b\nyes.\n");
}

#[test]
fn already_in_heads_holds_for_later_rules_and_the_guard_check_for_all() {
    let handler = "
        constraints a/0, b/0, c/0, one/1.
        a, b <=> a.
        one(X) <=> X = 1 | write(once).
        option(already_in_heads, off).
        option(check_guard_bindings, off).
        a, c <=> a.
    ";
    assert_eq!(answer(handler, "a, b"), "\nConstraints:\n(1) a\nyes.\n");
    assert_eq!(answer(handler, "a, c"), "\nConstraints:\n(3) a\nyes.\n");
    assert_eq!(answer(handler, "one(X)"), "once\nX = 1\nyes.\n");
}

#[test]
fn directives_run_before_the_constraints_are_defined() {
    let handler = "constraints c/0.\n?- op(200, xf, ok).\n:- catch(c, _, writeln(early ok)).\n";
    assert_eq!(answer(handler, "true"), "early ok\nyes.\n");
}

#[test]
fn ech_leaves_delayed_goals_takes_rules_from_further_files_and_ignores_clauses() {
    let first =
        ":- lib(ech).\n:- constraints a/1, b/1.\na(_) :- writeln(clause).\n:- chr(coins).\nr ::= a(X) ==> b(X).\n";
    let project = Project::new(&[("one.ecl", first), ("two.ecl", "a(1) <=> true.\n"), ("coins.chr", COINS)]);
    let printed = run(&project, &["one.ecl", "two.ecl", "-e", "a(1), coin(C)"]).clean_output();
    assert_eq!(printed, "\nConstraints:\n(3) coin(C)\n\nDelayed goals:\n\tb(1)\nyes.\n");
}

#[test]
fn a_translated_handler_stands_for_its_source() {
    let project = Project::new(&[("coins.chr", COINS), ("main.pl", ":- ['coins.pl'].\n")]);
    let labeled = "A = h\nyes ;\nA = t\nyes.\n";
    assert_eq!(run(&project, &["main.pl", "-e", "coin(A), chr_labeling"]).clean_output(), labeled);
    run(&project, &["-g", "chr2pl(coins)", "-t", "halt"]).clean_output();
    assert_eq!(project.run(&["coins.pl", "-e", "coin(A), chr_labeling"], "").clean_output(), labeled);
    project.write("coins.pl", b"mine.");
    run(&project, &["-e", "chr2pl(coins)"]).assert_says(2, "No permission to replace");
    assert_eq!(run(&project, &["-e", "chr(lib(coins)), chr_resolve(coin(t))"]).clean_output(), "yes.\n");
}

#[test]
fn what_is_missing_is_named_with_its_place() {
    for (text, message) in [
        (":- lib(fd).", "does not support the library fd"),
        (":- local struct(book(title)).", "does not support the declaration struct/1"),
        (":- meta_attribute(a, []).", "does not support the predicate meta_attribute/2"),
        (":- set_flag(float_precision, single).", "does not support the setting set_flag(float_precision,single)"),
        (":- option(already_in_heads, on).", "does not support the ech option already_in_heads"),
        ("label_with c if true.", "does not support the ech declaration"),
        ("p(L) :- ( foreach(X, L) do write(X) ).", "does not support the predicate (do)/2"),
    ] {
        let run = load("p.pl", &format!(":- lib(ech).\n{text}\n"));
        run.assert_says(2, message);
        run.assert_says(2, "p.pl:2:");
        assert_eq!(run.out, "yes.\n");
    }
}

#[test]
fn a_faulty_rule_is_reported_with_its_place() {
    let run = load("h.chr", "constraints a/1.\n\na(X), b(X) <=> X > 0 | true.\n");
    run.assert_says(2, "h.chr:3:");
    run.assert_says(2, "b/1 is not a declared constraint");
}

#[test]
fn standard_modules_and_libraries_keep_their_meanings() {
    let standard = "
        :- module(standard, [facts/1]).
        :- use_module(library(chr)).
        :- chr_constraint c/1.
        c(1) <=> true.
        facts([A, B, C, D, E]) :-
            A is 4 / 2, delete([a, b], a, B), C = 1_000, catch(_ < 1, error(D, _), true),
            c(1), ( current_op(_, _, standard:delay) -> E = operator ; E = atom ).
    ";
    let project =
        Project::new(&[("standard.pl", standard), ("late.pl", ":- expects_dialect(eclipse).\n:- op(1200, xfx, :).")]);
    let query = "facts(L), aggregate_all(sum(X), member(X, [1, 2]), S)";
    for arguments in [&["--dialect", "eclipse", "standard.pl", "late.pl"][..], &["standard.pl", "late.pl"]] {
        let printed = project.run(&[arguments, &["-e", query]].concat(), "").clean_output();
        assert!(printed.starts_with("L = [2, [b], 1000, instantiation_error, atom]\nS = 3\n"), "{printed}");
    }
}

#[test]
fn a_module_can_use_the_dialect_alone() {
    let half = ":- module(half, [half/2]).\n:- expects_dialect(eclipse).\nhalf(X, Y) :- Y is X / 2.\n";
    let project = Project::new(&[("half.pl", half)]);
    let printed = project.run(&["half.pl", "-e", "half(X, Y), X = 4, Z is X / 2"], "").clean_output();
    assert_eq!(printed, "X = 4,\nY = 2.0,\nZ = 2.\n");
    project.run(&["half.pl", "-e", "setval(a, 1)"], "").assert_says(2, "Unknown procedure");
    project.run(&["-e", "expects_dialect(sicstus)"], "").assert_says(2, "sicstus");
}
