//! Compares compiled rules with a naive interpreter, on random programs. The work is done by the
//! Prolog files in `tests/differential/`.
//!
//! `CHRPL_SEED` sets the first seed and `CHRPL_PROGRAMS` the number of programs.

use std::env;
use std::process::{Command, Stdio};

/// Each compilation uses up constraint tables, of which a process has a fixed number.
const PROGRAMS_PER_PROCESS: u64 = 250;

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

fn total(report: &str, counter: &str) -> u64 {
    let value = report.lines().find_map(|line| line.strip_prefix(counter)?.trim().parse().ok());
    value.unwrap_or_else(|| panic!("no total of {counter} in\n{report}"))
}

fn check(options: &[&str], variants: &str, programs: u64) {
    let first = setting("CHRPL_SEED", 1);
    let end = first + programs;
    let mut busy = 0;
    for seed in (first..end).step_by(PROGRAMS_PER_PROCESS as usize) {
        let count = PROGRAMS_PER_PROCESS.min(end - seed);
        let output = Command::new(env!("CARGO_BIN_EXE_chrpl"))
            .args(options)
            .args(["--on-error=status", "-g", &format!("check({seed}, {count}, {variants})"), "-t", "halt"])
            .arg("tests/differential/runner.pl")
            .stdin(Stdio::null())
            .output()
            .expect("chrpl starts");
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success(), "{report}{}", String::from_utf8_lossy(&output.stderr));
        busy += total(&report, "busy_programs");
    }
    // Programs that do nothing would agree with any compiler.
    assert!(programs < 20 || busy * 2 > programs, "only {busy} of {programs} programs fired ten times or more");
}

#[test]
fn every_variant_agrees_with_the_reference() {
    check(&[], "all", setting("CHRPL_PROGRAMS", 300));
}

#[test]
fn constant_collection_changes_nothing() {
    check(&["--gc-stress"], "rotating", setting("CHRPL_PROGRAMS", 300).div_ceil(10));
}
