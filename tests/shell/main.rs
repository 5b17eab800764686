//! The `chrpl` command, tested as its users run it.

mod command_line;
mod loading;
mod messages;
mod project;
mod rules;
#[cfg(unix)]
mod terminal;
mod toplevel;
mod tracer;
