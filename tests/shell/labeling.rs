//! Label declarations at the command line: queries that end by labeling, messages, and the tools.

use pretty_assertions::assert_eq;

use crate::project::Project;

/// A file whose third line is `declaration`, and whose clauses are partly in another.
fn project(declaration: &str) -> Project {
    let program = format!(
        ":- use_module(library(chr)).\nconstraints coin/1, seen/1.\n{declaration}\n\
         coin(heads) :- seen(heads).\n:- include(more).\n"
    );
    Project::new(&[("a.pl", &program), ("more.pl", "other.\ncoin(edge) :- atom_length(_, _), other.\n")])
}

const LABELED: &str = "A = heads,\nseen(heads).\n";

#[test]
fn the_spelling_and_the_option_say_whether_a_query_ends_by_labeling() {
    for (declaration, answer) in [
        ("label with coin(_) if true.", LABELED),
        ("callable coin(_) if true.", LABELED),
        ("label_with coin(_) if true.", "coin(A).\n"),
        ("label_with coin(_) if true. :- chr_option(labeling, automatic).", LABELED),
        ("callable coin(_) if true. :- chr_option(labeling, manual).", "coin(A).\n"),
    ] {
        let output = project(declaration).run(&["a.pl"], "coin(A).\n").clean_output();
        assert_eq!(answer.trim_end(), output.replace(" .", ".").trim_end(), "with {declaration}");
    }
}

#[test]
fn a_goal_ends_by_labeling_and_an_error_has_the_line_of_the_clause() {
    let run = project("callable coin(_) if true.").run(&["a.pl", "-g", "coin(edge)", "-t", "halt"], "");
    run.assert_says(2, "more.pl:2");
}

#[test]
fn a_syntax_error_is_placed_within_the_declaration() {
    let run = project("callable coin(X) if\n  var(X.").run(&["a.pl", "-e", "true"], "");
    run.assert_says(2, "a.pl:4:8: Syntax error");
}

#[test]
fn a_declaration_can_be_typed() {
    let input = "[user].\n:- use_module(library(chr)).\ncallable c(_) if true.\nc(1).\nend_of_file.\nc(X).\n";
    assert!(Project::new(&[]).run(&[], input).clean_output().contains("X = 1."));
}

#[test]
fn the_tools_show_labeling_as_a_rule() {
    let project = project("label_with coin(_) if true.");
    let why = project.run(&["a.pl", "-e", "coin(_), once(chr_labeling), chr_why(seen(_))"], "").clean_output();
    assert!(why.contains("came by rule labeling (a.pl:3)"), "{why}");
    let profile = project.run(&["profile", "a.pl", "-g", "coin(_), chr_labeling"], "").clean_output();
    let is_row = |line: &str| line.split_whitespace().eq(["labeling", "a.pl:3", "1", "0", "1"]);
    assert!(profile.lines().any(is_row), "{profile}");
    assert!(project.run(&["compile", "a.pl"], "").clean_output().contains("'coin/1 clauses'(Arg1)"));
}
