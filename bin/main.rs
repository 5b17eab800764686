//! The `chrpl` command.

mod arguments;
// The library starts its machines in the same way, and must not show them to its users.
#[path = "../lib/boot/mod.rs"]
mod boot;
mod editor;
mod session;
mod toplevel;

use std::io::{self, Write};
use std::process;

use editor::LineEditor;

/// The status with which a shell reports a program that a closed pipe has ended.
const CLOSED_PIPE: i32 = 141;

fn main() {
    let session = arguments::session();
    let mut machine = boot::machine();
    machine.define(toplevel::BUILTINS);
    if let Some(editor) = LineEditor::on_terminal() {
        machine.set_console(editor);
    }
    process::exit(session.run(machine).unwrap_or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return CLOSED_PIPE;
        }
        // If standard error is lost too, the status is all that is left to say it with.
        writeln!(io::stderr(), "ERROR: {error}").ok();
        2
    }));
}
