//! The `chrpl` command.

mod arguments;
// The library starts its machines in the same way, and must not show them to its users.
#[path = "../lib/boot/mod.rs"]
mod boot;
mod editor;
mod json;
mod session;
mod toplevel;

use std::io::{self, Write};
use std::process;

use editor::LineEditor;
use session::{Action, Session};

/// The status with which a shell reports a program that a closed pipe has ended.
const CLOSED_PIPE: i32 = 141;

fn main() {
    process::exit(run(&arguments::session()).unwrap_or_else(|error| report(&error)));
}

fn run(session: &Session) -> io::Result<i32> {
    // This comes first, since a new machine looks at where standard output leads.
    let is_json = matches!(session.action, Action::Query { json: true, .. });
    let json = is_json.then(json::Output::take_standard_output).transpose()?;
    let mut machine = boot::machine();
    machine.define(toplevel::BUILTINS);
    if let Some(json) = json {
        json.attach(&mut machine);
    }
    if let Some(editor) = LineEditor::on_terminal() {
        machine.set_console(editor);
    }
    session.run(machine)
}

/// Says why output was lost, and returns the exit status for that.
fn report(error: &io::Error) -> i32 {
    if error.kind() == io::ErrorKind::BrokenPipe {
        return CLOSED_PIPE;
    }
    // If standard error is lost too, the status is all that is left to say it with.
    writeln!(io::stderr(), "ERROR: {error}").ok();
    2
}
