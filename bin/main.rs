//! The `chrpl` command.

mod arguments;
mod editor;

use std::io::{self, Write};
use std::process;

use chrpl::Engine;

use editor::LineEditor;

/// The status with which a shell reports a program that a closed pipe has ended.
const CLOSED_PIPE: i32 = 141;

fn main() {
    let session = arguments::session();
    let mut engine = Engine::default();
    if let Some(editor) = LineEditor::on_terminal() {
        engine.set_console(editor);
    }
    process::exit(engine.run(&session).unwrap_or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return CLOSED_PIPE;
        }
        // If standard error is lost too, the status is all that is left to say it with.
        writeln!(io::stderr(), "ERROR: {error}").ok();
        2
    }));
}
