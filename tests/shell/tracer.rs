//! The tracer, where no terminal makes it wait.

use pretty_assertions::assert_eq;

use crate::project::{Project, Run};

const PROGRAM: &str = "
    p(1). p(2). p(3).
    big(X) :- p(X), X > 1, !.
    big(none).
    inside :- p(1), trace, p(2), !, notrace, p(3).
    choice(X) :- ( p(X), X > 2 -> true ; X = 0 ) ; \\+ p(4), ( p(X) *-> X < 3 ; X = 9 ) ; p(X), !.
    choice(cut_away).
    word --> [_].
";

fn run(goal: &str) -> Run {
    Project::new(&[("a.pl", PROGRAM)]).run(&["-q", "-g", goal, "-t", "halt", "a.pl"], "")
}

/// The lines of the trace, with `_` for every variable.
fn ports(goal: &str) -> Vec<String> {
    let unnumbered = |line: &str| {
        let parts = line.trim().split('_').map(|part| part.trim_start_matches(|c: char| c == 'G' || c.is_numeric()));
        parts.collect::<Vec<_>>().join("_")
    };
    run(&format!("{goal}, nodebug")).err.lines().map(unnumbered).collect()
}

#[test]
fn all_four_ports_are_shown() {
    let expected = [
        "Call: (1) big(_)",
        "Call: (2) p(_)",
        "Exit: (2) p(1)",
        "Call: (2) 1>1",
        "Fail: (2) 1>1",
        "Redo: (2) p(1)",
        "Exit: (2) p(2)",
        "Call: (2) 2>1",
        "Exit: (2) 2>1",
        "Exit: (1) big(2)",
    ];
    assert_eq!(ports("trace, big(_)"), expected);
}

#[test]
fn tracing_starts_and_stops_inside_a_clause() {
    assert_eq!(ports("inside"), ["Call: (1) p(2)", "Exit: (1) p(2)"]);
}

#[test]
fn a_spy_point_starts_the_tracer() {
    assert_eq!(ports("spy(p/1), big(3)")[..2], ["* Call: (2) p(3)", "* Exit: (2) p(3)"]);
    assert_eq!(ports("spy(p), nospy(p/1), big(3)"), [""; 0]);
}

#[test]
fn goal_arguments_and_exceptions_are_followed() {
    assert!(ports("trace, maplist(big, [2])").contains(&"Exit: (3) p(2)".into()));
    assert!(ports("trace, call(big, 2)").contains(&"Exit: (2) p(2)".into()));
    assert!(ports("trace, phrase(word, [a])").contains(&"Exit: (2) word([a], [])".into()));
    assert!(ports("trace, catch(throw(x), x, true)").contains(&"Exception: (2) throw(x)".into()));
}

#[test]
fn traced_goals_have_the_same_answers() {
    let goal = "findall(X, (big(X) ; choice(X)), Xs), print(Xs)";
    assert_eq!(run(goal).out, "[2,3,1,2,1]");
    assert_eq!(run(&format!("trace, {goal}")).out, "[2,3,1,2,1]");
}
