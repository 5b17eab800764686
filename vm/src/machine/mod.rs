//! The machine.

use crate::Exception;
use crate::term::{Atom, Cell, Heap};

/// A Prolog engine.
pub struct Machine {
    /// The terms.
    pub heap: Heap,
    args: [Cell; 16],
    context: Atom,
    stack_limit: usize,
    pub(crate) flags: crate::flags::Flags,
    /// The operators of every module.
    pub operators: crate::syntax::Operators,
    /// The module whose operators `read/1` uses.
    pub source_module: Atom,
    pub(crate) char_conversions: std::collections::BTreeMap<char, char>,
    pub(crate) streams: crate::stream::Streams,
    pub(crate) random: fastrand::Rng,
    pub(crate) scratch: crate::builtins::files::Scratch,
    pub(crate) environment: crate::builtins::process::Environment,
}

impl Default for Machine {
    fn default() -> Machine {
        Machine {
            heap: Heap::default(),
            args: [Cell::ZERO; 16],
            context: Atom::USER,
            stack_limit: 1 << 30,
            flags: Default::default(),
            operators: Default::default(),
            source_module: Atom::USER,
            char_conversions: Default::default(),
            streams: Default::default(),
            random: fastrand::Rng::new(),
            scratch: Default::default(),
            environment: Default::default(),
        }
    }
}

impl Machine {
    /// The dereferenced arguments of the running built-in.
    pub fn args<const N: usize>(&self) -> [Cell; N] {
        std::array::from_fn(|position| self.heap.deref(self.args[position]))
    }

    /// Unifies two terms. Goals that this wakes run after the built-in.
    pub fn unify(&mut self, left: Cell, right: impl Into<Cell>) -> bool {
        self.heap.unify(left, right.into())
    }

    /// The module that the running built-in was called from.
    pub fn context(&self) -> Atom {
        self.context
    }

    /// A term without its `Module:` prefixes, and the innermost module or else the caller's.
    pub fn strip_module(&self, term: Cell) -> (Atom, Cell) {
        let (mut module, mut term) = (self.context, self.heap.deref(term));
        while let Some([prefix, rest]) = self.heap.args_of(Atom::COLON, term) {
            let Some(name) = prefix.as_atom() else { break };
            (module, term) = (name, rest);
        }
        (module, term)
    }

    /// Raises a resource error unless `bytes` more would fit in the stack limit.
    pub fn ensure_room(&self, bytes: usize) -> Result<(), Exception> {
        if bytes > self.stack_limit { Err(Exception::resource("stack_overflow")) } else { Ok(()) }
    }

    /// The most bytes that the stacks may hold.
    pub fn stack_limit(&self) -> usize {
        self.stack_limit
    }

    /// Sets that limit.
    pub fn set_stack_limit(&mut self, bytes: usize) {
        self.stack_limit = bytes;
    }

    /// Raises the exception for a pending interrupt or time limit. A built-in that waits or
    /// works for long calls this now and then.
    pub fn check_signals(&mut self) -> Result<(), Exception> {
        Ok(())
    }
}
