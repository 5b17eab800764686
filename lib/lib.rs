//! A compact Prolog system with fast Constraint Handling Rules.
//!
//! ```
//! use chrpl::{Action, Engine, Session};
//!
//! let session = Session { action: Action::Goal("X is 6 * 7, halt(X)".into()), ..Session::default() };
//! assert_eq!(Engine::default().run(&session).unwrap(), 42);
//! ```

mod session;
mod sources;
mod toplevel;
mod trace_page;

use std::io;

pub use chrpl_vm::{Console, Typed};
use chrpl_vm::{Machine, Outcome};
pub use session::{Action, Analysis, Session};
pub use toplevel::completions;

/// A machine with the built-in predicates, ready to load a program.
pub struct Engine {
    machine: Box<Machine>,
}

impl Default for Engine {
    fn default() -> Engine {
        let mut machine = Box::<Machine>::default();
        machine.define(chrpl_chr::BUILTINS);
        machine.define(sources::BUILTINS);
        machine.define(toplevel::BUILTINS);
        machine.define(trace_page::BUILTINS);
        for (name, text) in sources::system() {
            machine.boot(name, text).expect("the embedded sources are sound");
        }
        Engine { machine }
    }
}

impl Engine {
    /// Takes standard input from `console`.
    pub fn set_console(&mut self, console: impl Console + 'static) {
        self.machine.set_console(console);
    }

    /// Runs a session until it halts, and returns its exit status.
    ///
    /// # Errors
    /// If the last of its output could not be written.
    pub fn run(mut self, session: &Session) -> io::Result<i32> {
        self.machine.set_list_flag("argv", &session.arguments);
        self.machine.collect_constantly(session.gc_stress);
        let outcome = self.machine.solve(&session.goal());
        self.machine.flush_streams()?;
        match outcome {
            Outcome::Halt(status) => Ok(status),
            // A session reports its errors and halts, unless reporting itself goes wrong.
            Outcome::Exception(ball) => Err(io::Error::other(ball)),
            Outcome::True | Outcome::False => Err(io::Error::other("the session ended without halting")),
        }
    }
}
