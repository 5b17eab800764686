//! The toplevel on a pipe.

use pretty_assertions::assert_eq;

use crate::project::{Project, Run};

fn session(input: &str) -> Run {
    Project::new(&[]).run(&[], input)
}

#[track_caller]
fn assert_answers(cases: &[(&str, &str)]) {
    for (query, answer) in cases {
        assert_eq!(session(query).clean_output().trim_end(), *answer, "?- {query}");
    }
}

#[test]
fn bindings_use_the_names_of_the_query() {
    assert_answers(&[
        ("true.", "true."),
        ("fail.", "false."),
        ("X = f(Y), Z = \"s\".", "X = f(Y),\nZ = \"s\"."),
        ("X = Y, Y = Z, W = f(X).", "X = Y, Y = Z,\nW = f(Z)."),
        ("X = 1, Y = 1.", "X = Y, Y = 1."),
        ("length(L, 2).", "L = [_, _]."),
        ("length(L, 2), M = f(L, _A).", "L = [_B, _C],\nM = f([_B, _C], _A)."),
        ("X = (a :- b), Y = (-), Z = 'a b'.", "X = (a:-b),\nY = (-),\nZ = 'a b'."),
        ("write(hello).", "hello\ntrue."),
    ]);
}

#[test]
fn long_and_cyclic_terms_are_shortened() {
    assert_answers(&[
        ("numlist(1, 20, L).", "L = [1, 2, 3, 4, 5, 6, 7, 8, 9|...]."),
        ("X = f(X).", "X = f(X)."),
        ("X = [a|Y], Y = [b|Y].", "X = [a|Y],\nY = [b|Y]."),
        ("X = g(C), C = f(C).", "X = g(C),\nC = f(C)."),
    ]);
}

#[test]
fn waiting_goals_follow_the_bindings() {
    assert_answers(&[("dif(X, a), Y = 1.", "Y = 1,\ndif(X, a)."), ("freeze(X, write(X)).", "freeze(X, write(X)).")]);
}

#[test]
fn only_a_semicolon_asks_for_more() {
    assert_answers(&[
        ("between(1, 3, X).\n;\n;\n", "X = 1 ;\nX = 2 ;\nX = 3."),
        ("between(1, 3, X).\nY = 2.\n", "X = 1 .\n\nY = 2."),
        ("between(1, 3, X). ; Y = 2.\n", "X = 1 ;\nX = 2 .\n\nY = 2."),
    ]);
}

#[test]
fn a_query_may_take_several_lines_or_share_one() {
    assert_answers(&[
        ("% why\nX = 'a.\\\nb', /* .\n */ Y\n= 1.\n", "X = 'a.b',\nY = 1."),
        ("X = 1. Y = 2.", "X = 1.\n\nY = 2."),
        ("read(X).\nfoo(bar).\n", "X = foo(bar)."),
    ]);
}

#[test]
fn errors_do_not_end_the_session() {
    let run = session("X = a b.\nthrow(up).\nabort.\n1.\nX = 1.\nunfinished(");
    for message in ["| X = a b.\nERROR:  |       ^", "exception: up", "Execution aborted", "callable", "end of file"] {
        run.assert_says(0, message);
    }
    assert_eq!(run.out.trim_end(), "X = 1.");
}

#[test]
fn clauses_can_be_typed_in() {
    assert_answers(&[("[user].\np(1).\nend_of_file.\np(X).", "true.\n\nX = 1.")]);
}

#[test]
fn recursive_mode_keeps_state_between_queries() {
    let queries = "b_setval(v, 1).\nb_setval(v, 2), fail.\n( nb_current(v, 1) -> X = kept ; X = lost ).";
    assert!(session(queries).out.contains("X = lost"));
    assert!(session(&format!("set_prolog_flag(toplevel_mode, recursive).\n{queries}")).out.contains("X = kept"));
}

#[test]
fn break_resumes_the_query() {
    let run = session("X = 1, break, Y = 2.\nZ = 3.\nend_of_file.\nhalt(4).");
    run.assert_says(4, "Break level 1");
    assert_eq!(run.out, "Z = 3.\n\n\nX = 1,\nY = 2.\n\n");
}
