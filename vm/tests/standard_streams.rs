//! The standard streams, as an embedding program replaces them.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use chrpl_vm::{Console, Machine, Outcome, Typed};

/// Everything that a user would see, in order.
#[derive(Clone, Default)]
struct Transcript(Arc<Mutex<Vec<u8>>>);

impl Transcript {
    fn text(&self) -> String {
        String::from_utf8(self.0.lock().unwrap().clone()).unwrap()
    }
}

impl Write for Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A user who types these lines, and then Ctrl-C.
struct Typist(std::vec::IntoIter<&'static str>, Transcript);

impl Console for Typist {
    fn read_line(&mut self, unfinished: &str, prompt: &str) -> io::Result<Typed<Vec<u8>>> {
        write!(self.1, "<{unfinished}|{prompt}>")?;
        Ok(self.0.next().map_or(Typed::Interrupted, |line| Typed::Input(line.into())))
    }

    fn read_key(&mut self) -> io::Result<Typed<char>> {
        Ok(Typed::Input('y'))
    }

    fn is_terminal(&self) -> bool {
        true
    }
}

struct Failing(io::ErrorKind);

impl Write for Failing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn machine() -> Machine {
    let mut machine = Machine::default();
    machine.boot("control", include_str!("../../lib/system/control.pl")).unwrap();
    machine
}

fn converse(goal: &str, lines: Vec<&'static str>) -> (Outcome, String) {
    let (mut machine, transcript) = (machine(), Transcript::default());
    machine.set_standard_output(transcript.clone());
    machine.set_standard_error(transcript.clone());
    machine.set_console(Typist(lines.into_iter(), transcript.clone()));
    let outcome = machine.solve(goal);
    machine.flush_streams().unwrap();
    (outcome, transcript.text())
}

#[test]
fn output_comes_before_errors_and_input() {
    let goal = "put_char(a), put_char(user_error, b), nl, put_char(c), get_char(X), put_char(X).";
    assert_eq!(converse(goal, vec!["d\n"]), (Outcome::True, "ab\nc<c|>d".into()));
}

#[test]
fn the_first_prompt_is_shown_once() {
    let goal = "prompt(_, more), prompt1(first), read_string(user_input, 4, S), string_codes(S, `a\\nb\\n`).";
    assert_eq!(converse(goal, vec!["a\r\n", "b\n"]), (Outcome::True, "<|first><|more>".into()));
}

#[test]
fn a_key_needs_no_line() {
    assert_eq!(converse("get_single_char(C), put_code(C).", vec![]), (Outcome::True, "y".into()));
}

#[test]
fn an_interrupt_at_a_prompt_aborts() {
    let (outcome, _) = converse("get_char(_).", vec![]);
    assert_eq!(outcome, Outcome::Exception("unwind(abort)".into()));
}

#[test]
fn a_closed_pipe_halts_quietly() {
    let mut machine = machine();
    machine.set_standard_output(Failing(io::ErrorKind::BrokenPipe));
    assert_eq!(machine.solve("nl, flush_output."), Outcome::Halt(141));
    assert!(machine.flush_streams().is_ok());
}

#[test]
fn lost_output_is_reported() {
    let mut machine = machine();
    machine.set_standard_output(Failing(io::ErrorKind::StorageFull));
    assert_eq!(machine.solve("nl."), Outcome::True);
    assert_eq!(machine.flush_streams().unwrap_err().kind(), io::ErrorKind::StorageFull);
}
