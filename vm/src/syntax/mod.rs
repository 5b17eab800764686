//! Text to terms and back, in SWI-Prolog's syntax.
//!
//! Nothing here knows about streams: the reader takes a string and the writer gives one.
//! Neither recurses on the depth of a term.

pub(crate) mod chars;
mod clause_end;
mod comment;
mod error;
mod lexer;
mod numbers;
mod operators;
mod parser;
mod positions;
mod quoted;
mod reader;
mod writer;

pub(crate) use chars::is_variable_name;
pub(crate) use clause_end::ClauseEnd;
pub use error::{Place, Problem, SyntaxError};
pub use numbers::{format_number, parse_number};
pub use operators::{Fixity, Operator, Operators, Specifier};
pub use reader::{ReadOptions, ReadTerm};
pub use writer::WriteOptions;
pub(crate) use writer::variable_name;
