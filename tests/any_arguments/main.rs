//! Calls every predicate of the system with seeded random arguments. A call may succeed, fail, raise
//! or meet its limit. It may not panic, crash, exhaust memory or keep a limit from stopping it.
//!
//! Each predicate gets a process of its own, in a temporary folder that no argument leads out of.
//! `caller.pl` says which are left out. `CHRPL_SEED` and `CHRPL_CALLS` ask for other and more calls,
//! and `CHRPL_ONLY` for the predicates whose line has that text.

#![cfg(unix)]

use std::process::{Command, Output, Stdio};
use std::{env, fs};

use tempfile::TempDir;

const CALLER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/any_arguments/caller.pl");
/// A hang runs out of processor time, and a built-in that ignores the stack limit runs out of addresses.
const CONFINED: &str = r#"ulimit -t 60 && ulimit -v 1000000 && ulimit -c 0 && exec "$@""#;
/// What the caller exits with after its last call.
const FINISHED: i32 = 42;
const PANICKED: i32 = 101;

#[test]
fn system_predicates() {
    try_all("list_system", 500);
}

#[test]
#[ignore = "takes minutes"]
fn library_predicates() {
    try_all("list_libraries", 500);
}

/// Runs a goal of the caller, and returns its log too.
fn run(goal: &str) -> (Output, String) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("sample.pl"), "q(é).\nq(\"b\").\n").unwrap();
    fs::create_dir(folder.path().join("folder")).unwrap();
    let output = Command::new("/bin/sh")
        .args([
            "-c",
            CONFINED,
            "sh",
            env!("CARGO_BIN_EXE_chrpl"),
            "--stack-limit=16m",
            CALLER,
            "-g",
            goal,
            "-t",
            "halt",
        ])
        .current_dir(&folder)
        .env_clear()
        .envs([("HOME", folder.path()), ("TMPDIR", folder.path())])
        .envs(env::vars().filter(|(name, _)| name == "CHRPL_GC_STRESS"))
        .stdin(Stdio::null())
        .stdout(if goal.starts_with("list") { Stdio::piped() } else { Stdio::null() })
        .output()
        .unwrap();
    (output, String::from_utf8_lossy(&fs::read(folder.path().join("log")).unwrap_or_default()).into_owned())
}

fn try_all(lister: &str, at_least: usize) {
    let setting = |name, default: &str| env::var(name).unwrap_or(default.into());
    let (seed, calls, only) = (setting("CHRPL_SEED", "1"), setting("CHRPL_CALLS", "20"), setting("CHRPL_ONLY", ""));
    let listed = String::from_utf8(run(lister).0.stdout).unwrap();
    assert!(listed.lines().count() >= at_least, "too few predicates:\n{listed}");
    let mut faults = 0;
    for predicate in listed.lines().filter(|line| line.contains(&only)) {
        let (output, log) = run(&format!("try({predicate}, {seed}, {calls})"));
        // A private predicate may cut or halt the caller, or wreck the loader's books, as long as the machine stands.
        let is_private = predicate.contains("('$");
        if !output.status.code().is_some_and(|status| status == FINISHED || is_private && status != PANICKED) {
            let errors = String::from_utf8_lossy(&output.stderr);
            let last_errors = errors.lines().rev().take(4).map(|line| format!("    {line:.200}\n"));
            let last_call = log.lines().last().unwrap_or(predicate);
            eprintln!("{last_call:.300}\n    {}\n{}", output.status, last_errors.collect::<String>());
            faults += 1;
        }
    }
    assert_eq!(faults, 0, "with seed {seed} and {calls} calls");
}
