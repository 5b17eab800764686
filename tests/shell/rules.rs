//! CHR programs at the toplevel and on the command line.

use pretty_assertions::assert_eq;

use crate::project::{Project, Run};

const ORDER: &str = "
    :- use_module(library(chr)).
    :- chr_constraint before/2.
    before(X, X) <=> fail.
    before(X, Y), before(Y, Z) ==> before(X, Z).
";

fn run(arguments: &[&str], input: &str) -> Run {
    Project::new(&[("order.chr", ORDER)]).run(arguments, input)
}

fn answers(queries: &str) -> String {
    run(&["order"], queries).clean_output().trim_end().replace("\n\n", "\n")
}

#[test]
fn an_answer_has_bindings_then_the_store_then_waiting_goals() {
    let expected = "N = 1,\nbefore(A, C),\nbefore(B, C),\nbefore(A, B),\ndif(A, 1).\n";
    assert_eq!(run(&["order.chr", "-e", "before(A, B), before(B, C), N = 1, dif(A, N)"], "").clean_output(), expected);
    assert_eq!(answers("before(_, a), before(_, b)."), "before(_, b),\nbefore(_, a).");
}

#[test]
fn a_flag_hides_the_store() {
    assert_eq!(answers("set_prolog_flag(chr_toplevel_show_store, false).\nbefore(a, b)."), "true.\ntrue.");
}

#[test]
fn only_recursive_mode_keeps_the_store() {
    let queries = "before(a, b).\nbefore(b, a).\ntrue.";
    assert_eq!(answers(queries), "before(a, b).\nbefore(b, a).\ntrue.");
    let recursive = answers(&format!("set_prolog_flag(toplevel_mode, recursive).\n{queries}"));
    assert_eq!(recursive, "true.\nbefore(a, b).\nfalse.\nbefore(a, b).");
}

#[test]
fn what_a_directive_posts_is_not_kept() {
    let project = Project::new(&[("a.pl", &format!("{ORDER}:- initialization(before(a, b))."))]);
    assert_eq!(project.run(&["a.pl", "-g", "before(b, a)", "-e", "true"], "").clean_output(), "true.\n");
}

#[test]
fn rules_can_be_typed_in() {
    let typed = "[user].\n:- chr_constraint n/1.\nn(X) \\ n(Y) <=> X >= Y | true.\nend_of_file.\nn(1), n(3), n(2).";
    assert_eq!(answers(typed), "true.\nn(3).");
}

#[test]
fn a_hidden_constraint_shows_its_module() {
    let module = ":- module(m, [go/0, seen/0]).\n:- use_module(library(chr)).
                  :- chr_constraint seen/0, hidden/0.\ngo :- seen, hidden.";
    assert_eq!(Project::new(&[("m.pl", module)]).run(&["m.pl", "-e", "go"], "").clean_output(), "seen,\nm:hidden.\n");
}

#[test]
fn the_tracer_takes_a_constraint_as_one_step() {
    let run = run(&["order.chr", "-g", "trace, before(a, b), notrace", "-t", "halt"], "");
    assert_eq!(run.err, "   Call: (1) before(a, b)\n   Exit: (1) before(a, b)\n");
}

#[test]
fn compile_prints_clauses() {
    assert!(run(&["compile", "order.chr"], "").clean_output().lines().any(|line| line.starts_with("before(")));
}
