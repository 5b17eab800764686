//! Goals, answers and errors.

use chrpl::{Answer, Answers, Checkpoint, Engine, Error, Goal, Interrupter, Term};

use crate::{RULES, answers, ball, capture, engine_with, first_error};

#[test]
fn the_types_cross_threads() {
    fn is_send<T: Send>() {}
    fn is_shared<T: Send + Sync + 'static>() {}
    is_send::<(Engine, Answers<'_>)>();
    is_shared::<(Term, Goal, Answer, Error, Checkpoint, Interrupter)>();

    let mut engine = engine_with(RULES);
    engine.post("item(1)").unwrap();
    assert_eq!(std::thread::spawn(move || answers(&mut engine, "item(2)")).join().unwrap(), ["item(2),item(1)"]);
}

#[test]
fn answers_come_in_order_and_end() {
    let engine = &mut Engine::new();
    assert_eq!(answers(engine, "member(X, [a, b]), Y = f(X)."), ["X=a,Y=f(a)", "X=b,Y=f(b)"]);
    assert_eq!(answers(engine, "member(X, [1, 2, 3]), X > 1, !"), ["X=2"]);
    assert_eq!(answers(engine, "member(X, [1, 2]), (member(Y, [a, b]) -> true)"), ["X=1,Y=a", "X=2,Y=a"]);
    assert_eq!(answers(engine, "true"), ["true"]);
    let mut none = engine.query("fail");
    assert!(none.next().is_none() && none.next().is_none());
}

#[test]
fn no_answer_is_computed_before_it_is_asked_for() {
    let mut engine = Engine::new();
    let output = capture(&mut engine);
    let mut numbers = engine.query("between(1, inf, N), write(N)");
    assert_eq!(output.take(), "");
    numbers.nth(2).unwrap().unwrap();
    assert_eq!(output.take(), "123");
}

#[test]
fn variables_are_shared_by_bindings_store_and_residual_goals() {
    let engine = &mut engine_with(RULES);
    assert_eq!(answers(engine, "leq(A, B), leq(B, C), leq(C, A)"), ["B=A,C=A"]);
    assert_eq!(answers(engine, "T = f(_, _1), arg(1, T, Z), Z = g(_)"), ["T=f(g(_2),_1),Z=g(_2)"]);

    let answer = engine.query("T = f(_), T =.. [_|L], maplist(leq(A), L), maplist(dif(0), L)").next().unwrap().unwrap();
    assert_eq!(answer.bindings().map(|(name, _)| name).collect::<Vec<_>>(), ["T", "L", "A"]);
    let hidden = &answer["L"].to_list().unwrap()[0];
    assert_eq!(answer.store(), [Term::compound("leq", [&answer["A"], hidden])]);
    assert_eq!(answer.residual_goals().iter().map(Term::to_string).collect::<Vec<_>>(), [format!("dif({hidden},0)")]);
    assert_eq!(answer.get("Other"), None);
}

#[test]
fn showing_an_answer_does_not_change_the_next() {
    let engine = &mut engine_with(":- use_module(library(clpfd)).");
    assert_eq!(answers(engine, "X in 1..9, member(L, [3, 7]), X #> L"), ["L=3,in(X,..(4,9))", "L=7,in(X,..(8,9))"]);
}

#[test]
fn the_store_can_be_left_out() {
    let mut engine = engine_with(RULES);
    let answer = engine.query("item(X), dif(X, a), Y = 1").bindings_only().next().unwrap().unwrap();
    assert_eq!(answer.to_string(), "Y=1");
}

#[test]
fn ending_a_query_early_runs_its_clean_ups_and_undoes_it() {
    let mut engine = engine_with(RULES);
    let output = capture(&mut engine);
    let goal = "setup_call_cleanup(true, setup_call_cleanup(item(1), repeat, write(inner)), write(outer))";
    engine.query(goal).next().unwrap().unwrap();
    assert_eq!((output.take(), crate::store(&mut engine)), ("innerouter".into(), String::new()));

    let mut leaked = engine.query(goal);
    leaked.next();
    std::mem::forget(leaked);
    assert_eq!((crate::store(&mut engine), output.take()), (String::new(), "innerouter".into()));

    let mut raising = engine.query("call_cleanup(repeat, throw(late))");
    raising.next();
    assert_eq!(ball(raising.close().unwrap_err()), "late");
}

#[test]
fn an_exception_is_the_last_item() {
    let mut engine = Engine::new();
    let items: Vec<_> = engine.query("member(X, [1, a, 2]), Y is X + 1").collect();
    let [Ok(_), Err(error)] = &items[..] else { panic!("{items:?}") };
    assert!(error.to_string().contains("a/0"), "{error}");
    assert_eq!(ball(first_error(&mut engine, "throw(f(X, X, _))")), "f(_1,_1,_2)");
    assert_eq!(ball(first_error(&mut engine, "abort")), "unwind(abort)");
    assert!(ball(first_error(&mut engine, "nothing(1)")).starts_with("error(existence_error(procedure,nothing/1)"));
    assert!(ball(first_error(&mut engine, "X")).starts_with("error(instantiation_error"));
    assert!(ball(first_error(&mut engine, Term::from(1))).starts_with("error(type_error(callable,1)"));
}

#[test]
fn faulty_text_is_an_error_with_a_place() {
    let engine = &mut Engine::new();
    assert!(matches!(first_error(engine, "true,\n  f(a b)"), Error::Syntax { line: 2, column: 7, .. }));
    assert!(matches!(first_error(engine, "true. halt."), Error::Syntax { line: 1, column: 7, .. }));
    assert!(matches!(engine.post(" % nothing"), Err(Error::Syntax { .. })));
    assert_eq!(answers(engine, "true. % a comment\n"), ["true"]);
}

#[test]
fn goals_are_read_with_the_operators_and_flags_of_the_program() {
    let engine = &mut engine_with(":- op(700, xfx, likes).\n:- set_prolog_flag(double_quotes, codes).");
    assert_eq!(answers(engine, r#"X = (a likes "b")"#), ["X=likes(a,[98])"]);
}

#[test]
fn data_goes_in_as_terms() {
    let engine = &mut Engine::new();
    assert_eq!(answers(engine, Goal::new("sum_list(Xs, S)").bind("Xs", [0]).bind("Xs", vec![1, 2])), ["S=3"]);
    let pair = Term::compound("-", [Term::variable("Y"), Term::variable("Z")]);
    assert_eq!(answers(engine, Goal::new("P = 1-2, W = Y").bind("P", &pair)), ["W=1,Y=1,Z=2"]);
    engine.post(Goal::new("L = [1, 2]").bind("L", ["_", "_"].map(Term::variable))).unwrap();
    let goal = Goal::from(Term::compound("succ", [Term::variable("A"), Term::variable("B")]));
    assert_eq!(answers(engine, goal.bind("A", 1)), ["B=2"]);
    assert!(matches!(engine.post(Goal::new("X = 1").bind("Y", 1)), Err(Error::UnknownVariable(name)) if name == "Y"));
}

#[test]
fn engines_share_no_state() {
    let (first, second) = (&mut engine_with(RULES), &mut engine_with(RULES));
    first.post("item(1), assertz(fact), nb_setval(key, 1), op(200, xfy, ~~), setenv('CHRPL_TEST', yes)").unwrap();
    let any = "current_predicate(fact/0) ; nb_current(key, _) ; current_op(_, _, ~~) ; getenv('CHRPL_TEST', _)";
    assert_eq!((answers(first, any).len(), answers(second, any).len()), (4, 0));
    assert_eq!(crate::store(second), "");
}
