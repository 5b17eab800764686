//! Checks that the generated reference is what the sources say now.

use std::process::Command;
use std::{env, fs};

const REFERENCE: &str = "docs/predicates.md";

#[test]
fn the_predicate_reference_is_up_to_date() {
    let output = Command::new(env!("CARGO_BIN_EXE_chrpl")).args(["-t", "'$print_reference'"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(REFERENCE, &output.stdout).unwrap();
    }
    assert!(fs::read(REFERENCE).unwrap() == output.stdout, "run `UPDATE_DOCS=1 cargo test --test docs`");
}
