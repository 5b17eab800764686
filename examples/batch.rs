//! Solves a batch of problems on several threads, each with an engine of its own.
//!
//! `cargo run --release --example batch` places queens on boards of 1 to 14 squares a side.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use chrpl::{Engine, Error, Goal, Term};

/// The row of the queen in each column, if there is a solution.
type Solution = Result<Option<Term>, Error>;

fn new_engine() -> Result<Engine, Error> {
    let mut engine = Engine::new();
    engine.consult_text("queens", include_str!("queens.pl"))?;
    // A problem that is too hard gives an error, and the engine goes on to the next.
    engine.set_time_limit(Some(Duration::from_secs(60)));
    engine.set_memory_limit(Some(64 << 20));
    Ok(engine)
}

fn solve(engine: &mut Engine, size: u32) -> Solution {
    let first = engine.query(Goal::new("queens(Size, Rows)").bind("Size", size)).next().transpose()?;
    Ok(first.map(|answer| answer["Rows"].clone()))
}

/// Each thread takes the next problem when it is free. The solutions come back in order of size.
fn solve_all(sizes: &[u32], threads: usize) -> Result<Vec<(u32, Solution)>, Error> {
    let engines: Vec<Engine> = (0..threads).map(|_| new_engine()).collect::<Result<_, _>>()?;
    let next = AtomicUsize::new(0);
    let work = |mut engine: Engine| -> Vec<_> {
        let taken = std::iter::from_fn(|| sizes.get(next.fetch_add(1, Ordering::Relaxed)));
        taken.map(|&size| (size, solve(&mut engine, size))).collect()
    };
    let mut solutions: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = engines.into_iter().map(|engine| scope.spawn(|| work(engine))).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("no worker panics")).collect()
    });
    solutions.sort_by_key(|(size, _)| *size);
    Ok(solutions)
}

fn main() -> Result<(), Error> {
    let sizes: Vec<u32> = (1..=14).collect();
    for (size, solution) in solve_all(&sizes, thread::available_parallelism().map_or(1, NonZero::get))? {
        match solution {
            Ok(Some(rows)) => println!("{size}: {rows}"),
            Ok(None) => println!("{size}: no solution"),
            Err(error) => println!("{size}: {error}"),
        }
    }
    Ok(())
}

#[test]
fn threads_solve_every_problem_once() {
    let solutions = solve_all(&[6, 5, 4, 3, 2, 1], 3).unwrap();
    let rows: Vec<_> = solutions.into_iter().map(|(_, solution)| solution.unwrap()).collect();
    let [one, four, five, six] =
        [vec![1], vec![2, 4, 1, 3], vec![1, 3, 5, 2, 4], vec![2, 4, 6, 1, 3, 5]].map(|rows| Some(Term::from(rows)));
    assert_eq!(rows, [one, None, None, four, five, six]);
}
