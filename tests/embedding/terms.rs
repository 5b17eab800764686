//! Owned terms, on their own and on their way through an engine.

use std::collections::HashSet;

use chrpl::{Engine, Error, Goal, Term, View};

use crate::{capture, first_error};

fn value(engine: &mut Engine, goal: impl Into<Goal>) -> Term {
    engine.query(goal).next().unwrap().unwrap()["X"].clone()
}

fn round_trip(term: &Term) -> Term {
    value(&mut Engine::new(), Goal::new("X = In").bind("In", term))
}

#[test]
fn every_kind_of_term_is_what_prolog_reads_and_is_shown_as_writeq_shows_it() {
    let mut engine = Engine::new();
    let output = capture(&mut engine);
    let cases = [
        ("'it\\'s\\né'", Term::atom("it's\né")),
        ("\"a\\\"\\0\\\"", "a\"\0".into()),
        ("[]", Term::NIL),
        ("'[]'", Term::atom("[]")),
        ("true", true.into()),
        ("-9223372036854775808", i64::MIN.into()),
        ("18446744073709551615", u64::MAX.into()),
        ("-1r3", Term::number("-2r6").unwrap()),
        ("1", 1.into()),
        ("1.0", 1.0.into()),
        ("0.0", 0.0.into()),
        ("-0.0", (-0.0).into()),
        ("1.0Inf", f64::INFINITY.into()),
        ("f()", Term::compound("f", [0; 0])),
        ("[[1], []]", vec![vec![1], vec![]].into()),
        ("[1|2]", Term::compound("[|]", [1, 2])),
        ("(1 - -2) * {3}", Term::compound("*", [Term::compound("-", [1, -2]), Term::compound("{}", [3])])),
    ];
    for (text, term) in &cases {
        assert_eq!(&value(&mut engine, Goal::new(format!("X = {text}, X == In, writeq(X)")).bind("In", term)), term);
        assert_eq!(term.to_string(), output.take());
    }
    assert_eq!(cases.iter().chain(&cases).map(|case| &case.1).collect::<HashSet<_>>().len(), cases.len());
    assert_eq!(round_trip(&f64::NAN.into()), f64::NAN.into());
}

#[test]
fn a_term_says_what_it_is() {
    assert_eq!((Term::NIL.view(), Term::NIL.as_atom(), Term::NIL.to_list()), (View::Nil, None, Some(vec![])));
    assert_eq!(Term::from(i128::MIN).view(), View::BigInteger(i128::MIN.to_string()));
    assert_eq!(Term::from(7_u128).view(), View::Integer(7));
    assert_eq!((Term::from("a").as_string(), Term::from("a").as_atom()), (Some("a"), None));
    assert_eq!((Term::from(1).as_f64(), Term::from(0.5_f32).as_f64()), (None, Some(0.5)));
    assert_eq!(Term::compound("[|]", [1, 2]).to_list(), None);
    assert_eq!(format!("{:>8}", Term::list(["Y", "X"].map(Term::variable))), "   [Y,X]");
}

#[test]
fn long_and_deep_terms_need_no_stack() {
    let long: Term = (0..1_000_000).collect();
    let deep = (0..1_000_000).fold(Term::NIL, |inner, _| Term::compound("f", [inner, Term::NIL]));
    for (term, length) in [(long, 6_888_891), (deep, 6_000_002)] {
        assert!(HashSet::from([round_trip(&term)]).contains(&term.clone()));
        assert_eq!(format!("{term:?}").len(), length);
    }
}

#[test]
fn shared_parts_stay_shared() {
    let tower = |leaf| (0..200).fold(Term::from(leaf), |half, _| Term::compound("f", [&half, &half]));
    assert_eq!(round_trip(&tower(0)), tower(0));
    assert_ne!(tower(0), tower(1));
    assert!(tower(0).to_string().contains("f(...,...)"));
}

#[test]
fn a_cyclic_term_is_an_error() {
    let engine = &mut Engine::new();
    assert!(matches!(first_error(engine, "X = [a|X]"), Error::CyclicTerm));
    assert!(matches!(engine.post("X = f(X), throw(X)"), Err(Error::CyclicTerm)));
    engine.post("X = f(X)").unwrap();
}
