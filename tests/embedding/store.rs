//! Posting, kept variables and checkpoints.

use chrpl::{Engine, Error, Goal};

use crate::{RULES, answers, capture, engine_with, store};

#[test]
fn posts_stay_and_queries_do_not() {
    let engine = &mut engine_with(RULES);
    engine.post("item(1)").unwrap();
    engine.post("member(X, [2, 3]), item(X)").unwrap();
    assert_eq!(answers(engine, "drop(1)"), ["item(2)"]);
    assert_eq!(store(engine), "item(1) item(2)");
    engine.post("drop(1)").unwrap();
    assert_eq!(store(engine), "item(2)");
}

#[test]
fn the_toplevels_options_hide_nothing() {
    let hiding = ":- chr_option(toplevel_show_store, off). :- set_prolog_flag(chr_toplevel_show_store, false).";
    assert_eq!(answers(&mut engine_with(&format!("{RULES}{hiding}")), "item(1)"), ["item(1)"]);
}

#[test]
fn a_post_that_goes_wrong_changes_nothing() {
    let engine = &mut engine_with(RULES);
    engine.keep_variable("X");
    engine.post("item(X), item(1)").unwrap();
    for ending in ["drop(9)", "throw(no)", "halt", "call_cleanup(repeat, throw(no))"] {
        engine.post(format!("drop(1), item(2), X = 3, {ending}")).unwrap_err();
        assert_eq!(store(engine), "item(1) item(X)", "{ending}");
    }
}

#[test]
fn a_post_runs_the_clean_ups_of_the_answers_that_it_leaves() {
    let mut engine = Engine::new();
    let output = capture(&mut engine);
    engine.post("call_cleanup(repeat, write(done))").unwrap();
    assert_eq!(output.take(), "done");
}

#[test]
fn kept_variables_join_calls() {
    let engine = &mut engine_with(RULES);
    ["A", "B", "C"].into_iter().for_each(|name| engine.keep_variable(name));
    engine.post("leq(A, B)").unwrap();
    engine.post("leq(B, C), dif(C, 0), garbage_collect").unwrap();
    assert_eq!(store(engine), "leq(A,B) leq(A,C) leq(B,C)");
    assert_eq!(answers(engine, "leq(C, A)"), ["A=C,dif(C,0)"]);
    assert_eq!(answers(engine, Goal::new("leq(C, A), X = A").bind("A", 1).bind("C", 1)).len(), 1);

    assert!(engine.forget_variable("B") && !engine.forget_variable("B"));
    engine.post("B = 0").unwrap();
    assert_eq!(store(engine), "leq(A,C) leq(A,_1) leq(_1,C)");
}

#[test]
fn a_variable_outlives_the_checkpoint_that_it_was_kept_after() {
    let engine = &mut engine_with(RULES);
    let before = engine.checkpoint();
    engine.post("numlist(1, 1000, L), item(L)").unwrap();
    engine.keep_variable("X");
    engine.post("X = f(Y), item(Y), garbage_collect").unwrap();
    engine.rollback(before).unwrap();
    engine.post("garbage_collect, item(X)").unwrap();
    assert_eq!(answers(engine, "X = 1"), ["X=1,item(1)"]);
}

#[test]
fn a_checkpoint_that_is_not_open_is_refused() {
    let (engine, other) = (&mut engine_with(RULES), &mut Engine::new());
    let (outer, inner, innermost) = (engine.checkpoint(), engine.checkpoint(), engine.checkpoint());
    engine.rollback(outer).unwrap();
    let _open = [engine.checkpoint(), engine.checkpoint(), engine.checkpoint()];
    engine.post("item(1)").unwrap();
    assert!(matches!(engine.rollback(inner), Err(Error::StaleCheckpoint)));
    assert!(matches!(engine.release(innermost), Err(Error::StaleCheckpoint)));
    assert!(matches!(engine.rollback(other.checkpoint()), Err(Error::StaleCheckpoint)));
    assert_eq!(store(engine), "item(1)");
}

#[test]
fn no_goal_cuts_a_checkpoint_away() {
    let engine = &mut engine_with(RULES);
    let before = engine.checkpoint();
    engine.post("item(1), prolog_cut_to(0), !").unwrap();
    assert!(answers(engine, "prolog_cut_to(0), fail").is_empty());
    assert_eq!(store(engine), "item(1)");
    engine.rollback(before).unwrap();
    assert_eq!(store(engine), "");
}

#[test]
fn random_posts_and_checkpoints_agree_with_a_model() {
    let (engine, mut random) = (&mut engine_with(RULES), fastrand::Rng::with_seed(7));
    let (mut items, mut open) = (Vec::new(), Vec::new());
    // With this much that lives, most collections take in only the young cells.
    engine.post("numlist(1, 50000, L), b_setval(ballast, L)").unwrap();
    for _ in 0..5000 {
        let (item, position) = (random.u8(..30), random.usize(..open.len().max(1)));
        match random.u8(..16) {
            0..=4 => {
                engine.post(Goal::new("item(N)").bind("N", item)).unwrap();
                items.push(format!("item({item})"));
            }
            5..=8 => {
                let found = items.iter().position(|known| *known == format!("item({item})"));
                assert_eq!(engine.post(Goal::new("drop(N)").bind("N", item)).is_ok(), found.is_some());
                found.map(|found| items.remove(found));
            }
            9..=11 => open.push((engine.checkpoint(), items.clone())),
            12 if !open.is_empty() => {
                let (checkpoint, saved) = open.drain(position..).next().unwrap();
                engine.rollback(checkpoint).unwrap();
                items = saved;
            }
            13 if !open.is_empty() => engine.release(open.remove(position).0).unwrap(),
            14 if !open.is_empty() => drop(open.remove(position)),
            _ if item == 0 => engine.post("garbage_collect").unwrap(),
            _ if item == 1 => engine.keep_variable(&format!("V{position}")),
            _ => engine.post("numlist(1, 10000, _)").unwrap(),
        }
        items.sort();
        assert_eq!(store(engine), items.join(" "));
    }
}

#[test]
fn posts_and_removals_leave_nothing_behind() {
    let engine = &mut engine_with(RULES);
    let live_bytes = |engine: &mut Engine| {
        let goal = "garbage_collect, statistics(globalused, G), statistics(trailused, T), statistics(localused, L), \
                    Bytes is G + T + L";
        engine.query(goal).next().unwrap().unwrap()["Bytes"].as_i64().unwrap()
    };
    let _always_open = engine.checkpoint();
    let mut window = engine.checkpoint();
    let before = live_bytes(engine);
    for number in 0..30_000 {
        engine.keep_variable("X");
        engine.post(Goal::new("item(f(N, X))").bind("N", number)).unwrap();
        if number % 7 == 0 {
            window = engine.checkpoint();
        }
        engine.post(Goal::new("drop(f(N, X))").bind("N", number)).unwrap();
        engine.forget_variable("X");
    }
    engine.release(window).unwrap();
    assert!(live_bytes(engine) < before + 4096);
}
