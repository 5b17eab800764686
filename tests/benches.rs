//! Each benchmark program, at a tiny size, gives SWI-Prolog's answer with and without its declarations.
//!
//! The answer is in the program's header, as `% test: GOAL prints ANSWER`.

use std::fs;
use std::process::Command;

use pretty_assertions::assert_eq;

fn check_programs(configure: fn(&mut Command) -> &mut Command) {
    let files: Vec<_> = glob::glob("benches/programs/*.pl").unwrap().map(Result::unwrap).collect();
    assert!(!files.is_empty(), "no programs were found");
    for file in files {
        let text = fs::read_to_string(&file).unwrap();
        let test = text.lines().find_map(|line| line.strip_prefix("% test: ")?.split_once(" prints "));
        let (goal, answer) = test.unwrap_or_else(|| panic!("{} has no test line", file.display()));

        let mut command = Command::new(env!("CARGO_BIN_EXE_chrpl"));
        let output = configure(&mut command).args(["-g", goal, "-t", "halt"]).arg(&file).output().unwrap();
        let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert_eq!((output.status.code(), out.trim_end(), &*err), (Some(0), answer, ""), "{}", file.display());
    }
}

#[test]
fn undeclared_programs_give_their_answers() {
    check_programs(|command| command.env_remove("BENCH_DECLARED"));
}

#[test]
fn declared_programs_give_their_answers() {
    check_programs(|command| command.env("BENCH_DECLARED", "1"));
}
