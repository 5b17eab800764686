//! The Prolog half of chrpl: terms, syntax, the clause compiler, the machine and its built-ins.
//!
//! The machine knows suspensions and their indexes, but nothing about rules.
//!
//! This crate is internal to `chrpl`. Its interface may change in any release.

pub(crate) mod arith;
mod builtins;
mod code;
mod compile;
mod database;
mod exception;
mod flags;
mod machine;
mod store;
mod stream;
pub mod syntax;
pub mod term;

pub use arith::is_pure_evaluable;
pub use builtins::{BUILTIN_COMMENTS, Builtin};
pub use database::{Definition, Source};
pub use exception::Exception;
pub use machine::{Abnormal, Interrupter, Machine, Outcome, Pin, Stop};
pub use store::{Path, TableSpec, Watch};
pub use stream::{Console, PlainConsole, Typed};
