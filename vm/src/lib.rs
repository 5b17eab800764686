//! The Prolog half of chrpl: terms, syntax, the clause compiler, the machine and its built-ins.
//!
//! The machine knows suspensions and their indexes, but nothing about rules.

pub(crate) mod arith;
mod builtins;
mod exception;
mod flags;
mod machine;
mod stream;
pub mod syntax;
pub mod term;

pub use builtins::Builtin;
pub use exception::Exception;
pub use machine::Machine;
pub use stream::{Console, PlainConsole, Typed};
