//! An engine as a guest: the process's streams and directory.

use std::env;
use std::fs::File;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::process::Command;

use chrpl::{Engine, Error};

use crate::{RULES, answers, ball, capture, engine_with, store};

#[test]
fn standard_input_is_left_to_the_host() {
    // The test runs itself again, with an input.
    if env::var_os("CHRPL_HAS_INPUT").is_none() {
        let mut itself = Command::new(env::current_exe().unwrap());
        itself.arg("standard_input_is_left").env("CHRPL_HAS_INPUT", "1").stdin(File::open("Cargo.toml").unwrap());
        let report = String::from_utf8(itself.output().unwrap().stdout).unwrap();
        return assert!(report.contains("1 passed"), "{report}");
    }
    let goal = "read(X), get_single_char(C), consult(user), prolog, shell('cat >/dev/null')";
    assert_eq!(answers(&mut Engine::new(), goal), ["X=end_of_file,C= -1"]);
    assert_eq!(io::read_to_string(io::stdin()).unwrap(), include_str!("../../Cargo.toml"));
}

#[test]
fn the_working_directory_is_left_to_the_host() {
    let (mut engine, before) = (Engine::new(), env::current_dir().unwrap());
    engine.post("working_directory(Here, Here)").unwrap();
    assert!(ball(engine.post("working_directory(_, '/')").unwrap_err()).contains("permission_error"));
    assert_eq!(env::current_dir().unwrap(), before);
}

struct Broken(fn() -> io::Error);

impl Write for Broken {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn lost_output_is_an_error_of_the_call_that_wrote_it() {
    let engine = &mut engine_with(RULES);
    engine.set_output(Broken(|| io::ErrorKind::StorageFull.into()));
    assert!(matches!(engine.post("item(1), write(x)"), Err(Error::Output(_))));
    engine.post("item(2)").unwrap();
    assert_eq!(store(engine), "item(2)");
}

#[test]
fn the_engine_survives_a_writer_that_panics() {
    let engine = &mut engine_with(RULES);
    engine.set_output(Broken(|| panic!("the writer")));
    let post = AssertUnwindSafe(|| engine.post("item(1), findall(x, (write(x), flush_output), _)"));
    panic::catch_unwind(post).unwrap_err();
    let output = capture(engine);
    engine.post("item(2), write(y)").unwrap();
    assert_eq!((store(engine), output.take()), ("item(2)".into(), "y".into()));
}
