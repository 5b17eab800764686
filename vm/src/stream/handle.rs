//! Streams as terms: handles, aliases and errors.

use std::io;

use super::{Channel, Encoding, EofAction, Fault, Stream, StreamId};
use crate::term::{Atom, Cell};
use crate::{Exception, Machine, atom};

/// What a shell reports for a program that a closed pipe has ended.
const CLOSED_PIPE_STATUS: i32 = 141;

impl Exception {
    /// Adds what the operating system said, without its error number.
    #[must_use]
    pub(crate) fn because(self, error: &io::Error) -> Exception {
        let text = error.to_string();
        self.with_message(text.split(" (os error").next().unwrap_or_default())
    }
}

impl Machine {
    /// The handle of a stream.
    pub(crate) fn stream_term(&mut self, id: StreamId) -> Cell {
        self.heap.new_compound(atom!("$stream"), &[Cell::from_count(id.0)])
    }

    /// The open stream that a handle or an alias names.
    pub(crate) fn expect_stream(&self, term: Cell) -> Result<StreamId, Exception> {
        let cell = self.heap.deref(term);
        let id = if let Some(alias) = cell.as_atom() {
            self.streams.aliases.get(&alias).copied().or_else(|| match alias.as_str() {
                "current_input" => Some(self.streams.current_input),
                "current_output" => Some(self.streams.current_output),
                _ => None,
            })
        } else if let Some(number) = self.heap.args_of(atom!("$stream"), cell).and_then(|[number]| number.as_int()) {
            usize::try_from(number).ok().map(StreamId).filter(|&id| self.streams.is_open(id))
        } else if cell.is_var() {
            return Err(Exception::instantiation());
        } else {
            return Err(Exception::domain("stream_or_alias", cell));
        };
        id.ok_or_else(|| Exception::existence("stream", cell))
    }

    /// The input stream that a term names.
    pub(crate) fn expect_input(&self, term: Cell) -> Result<StreamId, Exception> {
        let named = if self.heap.deref(term) == Atom::USER.into() { atom!("user_input").into() } else { term };
        let id = self.expect_stream(named)?;
        match self.streams[id].channel {
            Channel::Input(_) => Ok(id),
            Channel::Output(_) => Err(Exception::permission("input", "stream", term)),
        }
    }

    /// The output stream that a term names.
    pub(crate) fn expect_output(&self, term: Cell) -> Result<StreamId, Exception> {
        let named = if self.heap.deref(term) == Atom::USER.into() { atom!("user_output").into() } else { term };
        let id = self.expect_stream(named)?;
        match self.streams[id].channel {
            Channel::Output(_) => Ok(id),
            Channel::Input(_) => Err(Exception::permission("output", "stream", term)),
        }
    }

    /// Refuses bytes on a file of multi-byte text, and under `iso` any use against the type.
    pub(crate) fn check_stream_type(&mut self, id: StreamId, action: &str, binary: bool) -> Result<(), Exception> {
        let is_encoded = |stream: &Stream| {
            stream.file_name.is_some() && !matches!(stream.encoding(), Encoding::Octet | Encoding::Latin1)
        };
        if (self.flags.iso || binary && is_encoded(&self.streams[id])) && self.streams[id].is_binary != binary {
            let kind = if binary { "text_stream" } else { "binary_stream" };
            return Err(Exception::permission(action, kind, self.stream_term(id)));
        }
        Ok(())
    }

    /// Applies an input stream's `eof_action`. A built-in calls this before it reads.
    pub(crate) fn begin_reading(&mut self, id: StreamId) -> Result<(), Exception> {
        if self.streams.input(id).past_end {
            match self.streams[id].eof_action {
                EofAction::Code => {}
                EofAction::Reset => self.streams.input(id).reset(),
                EofAction::Error => {
                    return Err(Exception::permission("input", "past_end_of_stream", self.stream_term(id)));
                }
            }
        }
        Ok(())
    }

    /// Writes text to an output stream.
    pub(crate) fn write_text(&mut self, id: StreamId, text: &str) -> Result<(), Exception> {
        self.check_stream_type(id, "output", false)?;
        self.streams.output(id).write_str(text).map_err(|fault| self.stream_error(id, fault))
    }

    /// The exception for a fault on a stream.
    #[cold]
    pub(crate) fn stream_error(&mut self, id: StreamId, fault: Fault) -> Exception {
        let stream = self.stream_term(id);
        let io_error = |action: &str| Exception::error("io_error", &[Atom::new(action).into(), stream]);
        match fault {
            Fault::Read(error) => io_error("read").because(&error),
            Fault::Write(error) => io_error("write").because(&error),
            Fault::Unrepresentable => io_error("write").with_message("Encoding cannot represent character"),
            Fault::Full => Exception::resource("memory"),
            Fault::ClosedPipe => Exception::halt(CLOSED_PIPE_STATUS),
            Fault::Interrupted => Exception::ball(self.heap.new_compound(atom!("unwind"), &[atom!("abort").into()])),
        }
    }
}
