//! A long-lived engine's memory stays flat: after a warm-up, more of the same work holds no more bytes.
//!
//! The ignored tests do the same at full size.

use std::fs;

use chrpl::{Engine, Goal};

/// Replaced code and buffers rise and fall by less than this.
const SLACK_BYTES: i64 = 256 << 10;

const ORDERS: &str = "
    :- use_module(library(chr)).
    :- chr_constraint order(+, ?), cancel(+), price(+, +), quote(+, +).
    order(Id, Item), price(Item, Price) ==> quote(Id, Price).
    cancel(Id) \\ quote(Id, _) <=> true.
    cancel(Id), order(Id, _) <=> true.
    cancel(_) <=> true.
    total(Total) :- findall(Price, find_chr_constraint(quote(_, Price)), Prices), sum_list(Prices, Total).
    :- dynamic seen/2.
    :- table double/2.
    double(N, M) :- M is 2 * N.
";

/// Takes `rounds` steps, and compares the bytes held near the end with those held before the middle.
/// Two readings of each are taken, since memory is given back in batches.
#[track_caller]
fn assert_flat(what: &str, rounds: i64, mut step: impl FnMut(&mut Engine, i64)) {
    const READINGS: i64 = 8;
    let mut engine = Engine::new();
    engine.consult_text("orders", ORDERS).unwrap();
    engine.post("price(tea, 3), price(jam, 5)").unwrap();
    let (mut held, mut readings, stretch) = (0, Vec::new(), rounds / READINGS);
    for start in (0..READINGS).map(|reading| reading * stretch) {
        let steps = || (start..start + stretch).for_each(|round| step(&mut engine, round));
        held += allocation_counter::measure(steps).bytes_current;
        readings.push(held);
    }
    println!("{what}: bytes held after each {stretch} rounds: {readings:?}");
    let growth = readings[6].min(readings[7]) - readings[2].max(readings[3]);
    assert!(growth <= SLACK_BYTES, "{what} holds more and more bytes: {readings:?}");
}

/// Each round posts an order and removes an earlier one, so that a thousand are in the store.
fn post_and_remove(rounds: i64) {
    assert_flat("posts", rounds, |engine, id| {
        let goal = ["order(Id, tea)", "order(Id, _)", "order(Id, Item), Item = jam"][id as usize % 3];
        engine.post(Goal::new(goal).bind("Id", id)).unwrap();
        engine.post(Goal::new("cancel(Id)").bind("Id", id - 1000)).unwrap();
        if id == rounds - 1 {
            assert_eq!(engine.query("find_chr_constraint(order(_, _))").bindings_only().count(), 1000);
        }
    });
}

fn reconsult(rounds: i64) {
    let folder = tempfile::TempDir::new().unwrap();
    let file = folder.path().join("limits.pl");
    let load = |engine: &mut Engine, limit: i64| {
        let rules = format!(
            ":- module(limits, []).
             :- use_module(library(chr)).
             :- chr_type level ---> low ; high.
             :- chr_constraint reading(+, +int), alarm(+, +level){extra}.
             reading(Id, Old) \\ reading(Id, New) <=> New =< Old | true.
             reading(Id, Value) ==> Value > {limit} | level(Value, Level), alarm(Id, Level).
             level(Value, Level) :- ( Value > {limit} * 1.5 -> Level = high ; Level = low ).
             :- dynamic note/1.
             note(\"version {limit}\").",
            extra = if limit % 3 == 1 { ", spare/2" } else { "" }
        );
        fs::write(&file, rules).unwrap();
        assert!(engine.consult_file(&file).unwrap().is_empty());
        engine.post(Goal::new("limits:reading(a, V), find_chr_constraint(alarm(a, _))").bind("V", limit + 1)).unwrap();
    };
    assert_flat("the same file", rounds, |engine, _| load(engine, 1));
    assert_flat("an edited file", rounds, load);
}

fn everything_else(rounds: i64) {
    let goals = [
        "assertz(seen(N, \"text\")), M is N - 100, retractall(seen(M, _))",
        "assertz((seen(N, X) :- X is N * 1.5, ( X > 2 -> true ; true ))), seen(N, _), retract((seen(N, _) :- _))",
        "assertz(passing(N)), passing(_), abolish(passing/1)",
        "open_string(\"a.\", In), read(In, _), close(In), with_output_to(string(_), write(N))",
        "open_null_stream(Out), set_stream(Out, alias(sink)), close(Out)",
        "set_prolog_flag(count, f(N)), flag(count, _, N), op(700, xfx, near)",
        "nb_setval(kept, f(N, _)), b_setval(undone, g(N)), nb_setval(gone, N), nb_delete(gone)",
        "double(N, _), abolish_all_tables",
        "recordz(key, N, Reference), erase(Reference)",
        "catch(atom_length(f(N), _), _, true), call_with_time_limit(100, true), setup_call_cleanup(true, member(_, [a, b]), true)",
        "dif(X, N), freeze(X, true), X = a, total(_)",
    ];
    for goal in goals {
        assert_flat(goal, rounds, |engine, round| engine.post(format!("N = {round}, {goal}")).unwrap());
    }
    assert_flat("rollbacks, queries and errors", rounds, |engine, id| {
        let before = engine.checkpoint();
        engine.post(Goal::new("order(Id, tea)").bind("Id", id)).unwrap();
        assert!(engine.query("member(X, [a, b]), total(3)").next().unwrap().is_ok());
        assert!(engine.post("order(0, jam), throw(up)").is_err() && engine.post("fail").is_err());
        engine.rollback(before).unwrap();
    });
}

#[test]
fn posts_and_removals() {
    post_and_remove(40_000);
}

#[test]
fn reconsults() {
    reconsult(800);
}

#[test]
fn side_effects() {
    everything_else(24_000);
}

#[test]
#[ignore = "takes minutes"]
fn at_full_size() {
    post_and_remove(10_000_000);
    reconsult(40_000);
    everything_else(400_000);
}
