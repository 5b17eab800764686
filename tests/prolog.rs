//! Runs each plunit file under `tests/prolog/`, normally and with constant garbage collection.
//!
//! A file that builds huge terms skips the second run with a comment line `% gc-stress: off`.

use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

use libtest_mimic::{Arguments, Failed, Trial};

const ROOT: &str = "tests/prolog";

fn main() -> ExitCode {
    let mut trials = Vec::new();
    for path in glob::glob(&format!("{ROOT}/**/*.pl")).expect("a valid pattern") {
        let path = path.expect("a readable directory");
        let text = String::from_utf8_lossy(&fs::read(&path).expect("a readable file")).into_owned();
        // Other files are there for the tests to load.
        if !text.contains("begin_tests(") {
            continue;
        }
        let name = path.strip_prefix(ROOT).expect("a path under the root").display().to_string();
        if !text.lines().any(|line| line.starts_with("% gc-stress: off")) {
            let path = path.clone();
            trials.push(Trial::test(format!("{name} (gc stress)"), move || run(&path, &["--gc-stress"])));
        }
        trials.push(Trial::test(name, move || run(&path, &[])));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// Any error or warning fails the file, so a test that does not load cannot pass unseen.
fn run(file: &Path, options: &[&str]) -> Result<(), Failed> {
    let output = Command::new(env!("CARGO_BIN_EXE_chrpl"))
        .args(options)
        .args(["--on-error=status", "--on-warning=status", "-g", "run_tests", "-t", "halt"])
        .arg(file)
        .stdin(Stdio::null())
        .output()?;
    if output.status.success() {
        Ok(())
    } else {
        Err(format!("{}\n{}", output.status, String::from_utf8_lossy(&output.stderr)).into())
    }
}
