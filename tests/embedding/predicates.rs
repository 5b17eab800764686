//! Predicates written in Rust.

use chrpl::{Engine, Error, Term};

use crate::{RULES, answers, ball, capture, engine_with, first_error, store};

fn with_half(mut engine: Engine) -> Engine {
    let half = |call: &mut chrpl::Call<'_>| {
        let whole = call.args()[0].as_i64().ok_or_else(|| call.type_error(0, "integer"))?;
        Ok(whole % 2 == 0 && call.unify(1, whole / 2))
    };
    engine.register("half", 2, half).unwrap();
    engine
}

#[test]
fn a_predicate_binds_fails_and_raises() {
    let engine = &mut with_half(Engine::new());
    assert_eq!(answers(engine, "between(1, 4, N), half(N, H)"), ["N=2,H=1", "N=4,H=2"]);
    assert_eq!(answers(engine, "half(4, 3) ; freeze(H, fail), half(4, H)"), [""; 0]);
    assert_eq!(ball(first_error(engine, "half(a, _)")), "error(type_error(integer,a),context(half/2,_1))");
    assert_eq!(answers(engine, "catch(half(_, _), error(E, _), true)"), ["E=instantiation_error"]);
    assert!(ball(first_error(engine, "X = f(X), half(X, _)")).contains("acyclic_term"));
}

#[test]
fn rules_can_call_one_in_their_guards() {
    let rules = ":- use_module(library(chr)).\n:- chr_constraint n/1.\nn(N) <=> half(N, H) | n(H).";
    let engine = &mut with_half(engine_with(rules));
    engine.post("n(40)").unwrap();
    assert_eq!(store(engine), "n(5)");
}

#[test]
fn the_callers_variables_keep_their_identity() {
    let engine = &mut Engine::new();
    let twice = |call: &mut chrpl::Call<'_>| {
        let (given, new) = (call.args()[0].clone(), Term::variable("X"));
        Ok(call.unify(1, [&given, &given, &new, &new]))
    };
    engine.register("twice", 2, twice).unwrap();
    assert_eq!(answers(engine, "twice(f(X), L)"), ["L=[f(X),f(X),_1,_1]"]);
}

#[test]
fn a_failed_unification_cannot_be_ignored() {
    let engine = &mut Engine::new();
    engine.register("careless", 1, |call| Ok(call.unify(0, [1, 2]) | true)).unwrap();
    assert_eq!(answers(engine, "( careless([X, 3]) -> R = yes ; R = no )"), ["R=no"]);
}

#[test]
fn a_closure_has_state_and_can_be_replaced() {
    let (engine, mut count) = (&mut engine_with("next(none)."), 0);
    let next = move |call: &mut chrpl::Call<'_>| {
        count += 1;
        Ok(call.unify(0, count))
    };
    engine.register("next", 1, next).unwrap();
    assert_eq!(answers(engine, "next(A), next(B)"), ["A=1,B=2"]);
    engine.register("next", 1, |call| Ok(call.unify(0, 0))).unwrap();
    assert_eq!(answers(engine, "next(A)"), ["A=0"]);
    assert_eq!(engine.consult_text("later", "next(text).").unwrap().len(), 1);
    assert_eq!(answers(engine, "next(A)"), ["A=text"]);

    engine.register("ready", 0, |_| Ok(true)).unwrap();
    engine.post("ready").unwrap();
    assert!(ball(engine.register("atom_length", 2, |_| Ok(true)).unwrap_err()).contains("permission_error"));
    assert!(ball(engine.register("wide", usize::MAX, |_| Ok(true)).unwrap_err()).contains("max_procedure_arity"));
}

#[test]
fn a_panic_is_an_error_that_harms_nothing() {
    let engine = &mut with_half(engine_with(RULES));
    let output = capture(engine);
    engine.register("boom", 1, |call| if call.unify(0, 1) { panic!("at {}", 1) } else { Ok(false) }).unwrap();
    engine.keep_variable("X");
    engine.post("item(X)").unwrap();
    let error = engine.post("item(2), call_cleanup(catch(boom(X), _, true), write(tidy))");
    assert!(matches!(error, Err(Error::Panic(message)) if message == "at 1"));
    assert_eq!((output.take(), store(engine)), ("tidy".into(), "item(X)".into()));
    assert_eq!(answers(engine, "\\+ boom(2), half(2, X)"), ["X=1,item(1)"]);
}
