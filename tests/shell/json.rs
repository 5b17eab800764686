//! `-e QUERY --json`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::project::{Project, Run};

const RULES: &str = ":- use_module(library(chr)).\n:- chr_constraint c/1.\nc(0) <=> true.\n\
    :- set_prolog_flag(chr_toplevel_show_store, false).\n";

fn run(program: &str, query: &str) -> Run {
    Project::new(&[("a.pl", program)]).run(&["a.pl", "--stack-limit=200m", "-e", query, "--json"], "")
}

fn parse(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn answers(query: &str) -> Vec<Value> {
    parse(&run(RULES, query).clean_output())
}

#[test]
fn each_answer_is_a_line_with_bindings_store_and_residual_goals() {
    let (a, hidden) = (json!({"variable": "A"}), json!({"variable": "_2"}));
    let first = json!({
        "bindings": {"A": a, "_1": a, "N": 1},
        "store": [{"functor": "c", "args": [[a, hidden, hidden]]}],
        "residual_goals": [{"functor": "dif", "args": [a, "z"]}],
    });
    let second = json!({"bindings": {"A": a, "_1": a, "N": 2}, "store": [], "residual_goals": []});
    let query = "A = _1, ( N = 1, pair(A), dif(A, z) ; N = 2 ; fail )";
    assert_eq!(parse(&run(&format!("{RULES}pair(A) :- c([A, X, X])."), query).clean_output()), [first, second]);
}

#[test]
fn no_two_terms_have_the_same_encoding() {
    let cases = [
        ("a", json!("a")),
        ("true", json!("true")),
        ("'1'", json!("1")),
        ("'[]'", json!("[]")),
        ("[]", json!([])),
        (r#""a""#, json!({"string": "a"})),
        (r#"'"\\\n\0\\e é😀\x2028\'"#, json!("\"\\\n\0\x1b é😀\u{2028}")),
        ("-9007199254740991", json!(-9007199254740991_i64)),
        ("9007199254740992", json!({"integer": "9007199254740992"})),
        ("-100000000000000000000", json!({"integer": "-100000000000000000000"})),
        ("-1r100000000000000000000", json!({"rational": [-1, {"integer": "100000000000000000000"}]})),
        ("1.0", json!({"float": 1.0})),
        ("1.0e300", json!({"float": 1e300})),
        ("-1.0Inf", json!({"float": "-Infinity"})),
        ("1.5NaN", json!({"float": "NaN"})),
        ("f()", json!({"functor": "f", "args": []})),
        ("[](1)", json!({"functor": [], "args": [1]})),
        ("{1 - a}", json!({"functor": "{}", "args": [{"functor": "-", "args": [1, "a"]}]})),
        ("[1, [2]|_]", json!({"list": [1, [2]], "tail": {"variable": "_1"}})),
    ];
    for (text, expected) in cases {
        assert_eq!(answers(&format!("X = {text}"))[0]["bindings"]["X"], expected, "{text}");
    }
}

#[test]
fn a_cyclic_term_is_given_by_equations() {
    let answer = &answers("X = [a|X], c(X)")[0];
    let cycle = json!({"variable": "_1"});
    assert_eq!((&answer["bindings"]["X"], &answer["store"][0]["args"][0]), (&cycle, &cycle));
    assert_eq!(answer["cycles"], json!({"_1": {"list": ["a"], "tail": cycle}}));
}

#[test]
fn a_deep_term_is_printed_and_an_endless_text_is_an_error() {
    let program = "nest(0, _, []) :- !.\nnest(N, S, T) :- copy_term(S, I-T), M is N - 1, nest(M, S, I).";
    let deep = run(program, "nest(1000000, I-[I], X)").clean_output();
    assert!(deep.contains(&format!("\"X\":{}{}}}", "[".repeat(1_000_001), "]".repeat(1_000_001))));
    let shared = run(program, "nest(100, I-f(I, I), X)");
    shared.assert_says(2, "Stack limit");
    assert_eq!(shared.out, "");
}

#[test]
fn all_other_output_goes_to_standard_error() {
    let run = run(":- write(a).\n:- at_halt(write(d)).", "write(user_output, b), shell('printf c')");
    assert_eq!((run.status, parse(&run.out).len(), run.err.as_str()), (0, 1, "abcd"));
}

#[test]
fn the_status_tells_no_answer_from_an_error() {
    for (program, query, status, count) in [
        ("", "fail", 1, 0),
        ("", "X = 1 ; throw(late)", 2, 1),
        ("", "a b", 2, 0),
        ("a b.", "true", 2, 1),
        ("", "true ; halt(7)", 7, 1),
    ] {
        let run = run(program, query);
        assert_eq!((run.status, parse(&run.out).len(), run.err.is_empty()), (status, count, status != 2), "{query}");
    }
    Project::new(&[]).run(&["--json"], "").assert_says(2, "-e <QUERY>");
}

#[test]
fn answers_are_sent_as_they_are_found_until_the_reader_goes() {
    let project = Project::new(&[]);
    let mut command = project.command(&["--json", "-e", "true ; read(_), repeat"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(first, r#"{"bindings":{},"store":[],"residual_goals":[]}"#);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(141), vec![]));
}
