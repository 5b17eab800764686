//! The library, tested as a program that embeds it uses it.

mod limits;
mod loading;
mod predicates;
mod process;
mod queries;
mod store;
mod terms;

use chrpl::{Capture, Engine, Error, Goal};

const RULES: &str = "
    :- use_module(library(chr)).
    :- chr_constraint leq/2, item/1, drop/1.

    leq(X, X) <=> true.
    leq(X, Y), leq(Y, X) <=> X = Y.
    leq(X, Y) \\ leq(X, Y) <=> true.
    leq(X, Y), leq(Y, Z) ==> leq(X, Z).

    drop(X), item(X) <=> true.
    drop(_) <=> fail.
";

fn engine_with(program: &str) -> Engine {
    let mut engine = Engine::new();
    assert_eq!(engine.consult_text("program", program).unwrap(), []);
    engine
}

fn capture(engine: &mut Engine) -> Capture {
    let output = Capture::new();
    engine.set_output(output.clone());
    output
}

/// The text of every answer.
fn answers(engine: &mut Engine, goal: impl Into<Goal>) -> Vec<String> {
    engine.query(goal).map(|answer| answer.unwrap().to_string()).collect()
}

fn first_error(engine: &mut Engine, goal: impl Into<Goal>) -> Error {
    engine.query(goal).find_map(Result::err).expect("the query has an error")
}

/// The text of the constraints, in alphabetical order.
fn store(engine: &mut Engine) -> String {
    let mut constraints: Vec<String> = engine.store().unwrap().iter().map(ToString::to_string).collect();
    constraints.sort();
    constraints.join(" ")
}

/// The text of what a goal has thrown.
fn ball(error: Error) -> String {
    let Error::Exception { term, .. } = error else { panic!("no exception: {error:?}") };
    term.to_string()
}
