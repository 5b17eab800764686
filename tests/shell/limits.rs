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
fn no_built_in_builds_far_past_the_stack_limit() {
    use wait4::Wait4;
    const LIMIT: u64 = 32 << 20;
    let project = Project::new(&[("doubling.pl", include_str!("doubling.pl"))]);
    let run = |number: usize| {
        let (limit, goal) = (format!("--stack-limit={LIMIT}"), format!("greedy({number})"));
        let mut command = project.command(&[&limit, "doubling.pl", "-g", &goal, "-t", "halt"]);
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let step = std::io::read_to_string(child.stdout.take().unwrap()).unwrap();
        let ended = child.wait4().unwrap();
        assert!(ended.status.success(), "step {number}: {}", ended.status);
        (step, ended.rusage.maxrss)
    };
    let (_, idle) = run(1000);
    let peaks: Vec<_> = (0..).map(run).take_while(|(step, _)| step != "none").collect();
    assert!(peaks.len() > 20 && peaks.iter().all(|(_, peak)| *peak < idle + 2 * LIMIT), "{peaks:#?}");
}

/// What a goal prints, or its error, in an address space of this size.
#[cfg(target_os = "linux")]
fn confined(kilobytes: u32, goal: &str) -> String {
    let script = format!(r#"ulimit -v {kilobytes} && exec "$0" -g "catch(({goal}), error(E, _), print(E))" -t halt"#);
    let output = Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_chrpl")]).output().unwrap();
    String::from_utf8_lossy(&output.stdout).into_owned()
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_room_for_atoms_is_an_error() {
    for making in ["atom_concat(a, N, _)", "format(string(S), 'a~d', N), term_string(_, S)"] {
        assert_eq!(confined(100_000, &format!("between(1, inf, N), {making}, fail")), "resource_error(atoms)");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_default_stack_limit_fits_in_two_gigabytes_of_addresses() {
    assert_eq!(confined(2_000_000, "assertz((r :- r, atom(a))), r"), "resource_error(stack_overflow)");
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
