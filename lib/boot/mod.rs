//! Starting a machine: the built-ins of every crate, and the Prolog of module `system`.
//!
//! This module is compiled into both the library and the command.

mod cycles;
mod sources;
mod trace_page;

use chrpl_vm::Machine;

/// A machine that is ready to load a program.
pub(crate) fn machine() -> Box<Machine> {
    let mut machine = Box::<Machine>::default();
    for builtins in [chrpl_chr::BUILTINS, cycles::BUILTINS, sources::BUILTINS, trace_page::BUILTINS] {
        machine.define(builtins);
    }
    for (name, text) in sources::system() {
        machine.boot(name, text).expect("the embedded sources are sound");
    }
    machine
}
