//! What the system says about a faulty program.

use pretty_assertions::assert_eq;

use crate::project::Project;

fn messages(program: &str) -> String {
    Project::new(&[("a.pl", program)]).run(&["-t", "halt", "a.pl"], "").err
}

#[test]
fn a_syntax_error_shows_its_line_and_loading_goes_on() {
    let expected = "\
ERROR: a.pl:2:14: Syntax error: operator expected
ERROR:     2 | \tbroken(a, b c).
ERROR:       | \t            ^
Warning: a.pl:3: Directive fail failed
";
    assert_eq!(messages("ok.\n\tbroken(a, b c).\n:- fail."), expected);
}

#[test]
fn singletons_are_named_unless_the_style_is_off() {
    assert_eq!(messages("p(X, _Y, Z, Z, W)."), "Warning: a.pl:1: Singleton variables: [X,W]\n");
    assert_eq!(messages(":- style_check(-singleton).\np(X)."), "");
}

#[test]
fn a_style_lasts_to_the_end_of_its_file() {
    let project = Project::new(&[("a.pl", ":- style_check(-singleton)."), ("b.pl", "p(X).")]);
    project.run(&["-t", "halt", "a.pl", "b.pl"], "").assert_says(0, "Singleton");
}

#[test]
fn scattered_clauses_are_reported_unless_declared() {
    assert!(messages("p(1).\nq.\np(2).").starts_with("Warning: a.pl:3: Clauses of p/1 are not together"));
    assert_eq!(messages(":- discontiguous p/1.\np(1).\nq.\np(2)."), "");
}

#[test]
fn an_error_names_its_callers() {
    let expected = "\
ERROR: a.pl:3: atom_length/2: Arguments are not sufficiently instantiated
ERROR:     in inner/0 at a.pl:2
ERROR:     in outer/0 at a.pl:1
";
    assert_eq!(messages("outer :- inner, nl.\ninner :- atom_length(_, _), nl.\n:- outer."), expected);
}

#[test]
fn an_unknown_procedure_suggests_near_names() {
    assert!(messages("colour(red).\n:- color(_).").contains("Did you mean colour/1?"));
    assert!(messages(":- apend(_, _, _).").contains("Did you mean append/3?"));
    assert!(messages("p(1).\np(1, 2).\n:- p.").contains("Did you mean p/1 or p/2?"));
    assert!(!messages(":- zzzzzz.").contains("Did you mean"));
}

#[test]
fn faulty_clauses_are_reported_one_by_one() {
    let said = messages("atom(_).\n1.\n_.\n:- endif.\n:- if(true).");
    let expected = ["a.pl:1: No permission", "a.pl:2: Type error", "a.pl:3: Arguments", "has no :- if", "no :- endif"];
    assert_eq!(said.lines().count(), expected.len(), "{said}");
    assert!(said.lines().zip(expected).all(|(line, text)| line.contains(text)), "{said}");
}

#[test]
fn a_report_underlines_a_subterm_after_the_fact() {
    let program = "term_expansion(rule(_, _), []) :- '$term_source'(S), nb_setval(source, S).
ok. rule(a,
   [b, (faulty(1))]).
:- nb_getval(source, S), '$report'(warning, S, [2, 2, 1], format('odd~nindeed', [])).";
    let expected = "\
Warning: a.pl:3:9: odd
Warning:     indeed
Warning:     3 |    [b, (faulty(1))]).
Warning:       |         ^^^^^^^^^
";
    assert_eq!(messages(program), expected);
}

#[test]
fn programs_define_and_intercept_messages() {
    let program = "prolog:message(hello(X)) --> ['Hello, ~w'-[X], nl, again].
                   message_hook(hello(nobody), warning, _).
                   :- print_message(informational, hello(you)), print_message(warning, hello(nobody)).";
    assert_eq!(messages(program), "% Hello, you\n% again\n");
    assert_eq!(Project::new(&[("a.pl", program)]).run(&["-q", "-t", "halt", "a.pl"], "").err, "");
}
