//! Running out of memory, and being interrupted.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

use pretty_assertions::assert_eq;

use crate::project::Project;

const GREEDY: &str = r#"
recurse :- recurse, atom(a).
choose :- choose.
choose.
grow(List) :- grow([a|List]).
double(Text) :- string_concat(Text, Text, Longer), double(Longer).
gather :- findall(a, gather, _).
capture :- with_output_to(string(_), capture).
guard :- setup_call_cleanup(true, guard, true).
wake :- freeze(X, wake), X = 1, atom(a).

recovers(Goal) :- catch(Goal, error(resource_error(_), _), numlist(1, 1000, List)), last(List, 1000).
"#;

#[test]
fn the_engine_works_on_after_a_resource_error() {
    let project = Project::new(&[("greedy.pl", GREEDY)]);
    let goals = "[recurse, choose, grow([]), double(a), gather, capture, guard, wake, findall(a, repeat, _),
                  length(_, 1000000000000), functor(_, f, 1000000000000), _ is 7 ** (10 ** 12)]";
    let query = format!("exclude(recovers, {goals}, _Left), _Left == [], write(done), halt");
    assert_eq!(project.run(&["--stack-limit=8m", "greedy.pl", "-g", &query], "").clean_output(), "done");
}

#[cfg(target_os = "linux")]
#[test]
fn the_default_stack_limit_fits_in_two_gigabytes_of_addresses() {
    let script =
        r#"ulimit -v 2000000 && exec "$0" -g "assertz((r :- r, atom(a))), catch(r, error(E, _), print(E))" -t halt"#;
    let output = Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_chrpl")]).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "resource_error(stack_overflow)");
}

#[cfg(unix)]
#[test]
fn an_interrupt_stops_every_kind_of_loop() {
    let program = "
        :- use_module(library(chr)).
        :- chr_constraint tick/1.
        tick(N) <=> M is 1 - N, tick(M).
        spin :- spin.
        stubborn :- catch(spin, _, true), stubborn.
        doubled(0, a) :- !.
        doubled(N, T + T) :- M is N - 1, doubled(M, T).";
    let project = Project::new(&[("loops.pl", program)]);
    let loops = [
        "spin",
        "stubborn",
        "tick(0)",
        "repeat, fail",
        "between(1, inf, _), fail",
        "L = [a|L], memberchk(b, L)",
        "doubled(99, T), term_to_atom(T, _)",
        "sleep(1000)",
    ];
    for goal in loops {
        let mut command = project.command(&["-q", "loops.pl"]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let queries = format!("writeln(started), flush_output, {goal}.\nwrite(alive), halt.\n");
        child.stdin.take().unwrap().write_all(queries.as_bytes()).unwrap();
        let (mut output, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
        output.read_line(&mut text).unwrap();
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        output.read_to_string(&mut text).unwrap();
        assert!(child.wait().unwrap().success() && text.ends_with("alive"), "{goal}: {text:?}");
    }
}
