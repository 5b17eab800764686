//! The instruction pointer.
//!
//! An `Ip` points into a static sequence or a block of the [`CodeSpace`](super::CodeSpace).
//! Following it is sound because the assembler ends every block with a jump or a return and
//! keeps each label inside its block, and a block is freed only when no stack points into it.

use std::ptr::NonNull;

use super::{Instr, Label};
use crate::term::Cell;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Ip(NonNull<Instr>);

// SAFETY: code is immutable, and belongs to the machine that holds the pointer.
unsafe impl Send for Ip {}

impl Ip {
    pub(crate) fn start_of(code: &[Instr]) -> Ip {
        debug_assert!(!code.is_empty());
        Ip(NonNull::from(code).cast())
    }

    #[inline(always)]
    pub(crate) fn instr<'code>(self) -> &'code Instr {
        // SAFETY: see the module's header.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    pub(crate) fn skip(self, count: usize) -> Ip {
        // SAFETY: see the module's header.
        Ip(unsafe { self.0.add(count) })
    }

    #[inline(always)]
    pub(crate) fn next(self) -> Ip {
        self.skip(1)
    }

    /// The call or anchor before a continuation.
    pub(crate) fn previous(self) -> Ip {
        // SAFETY: a continuation is never the start of its block.
        Ip(unsafe { self.0.sub(1) })
    }

    #[inline(always)]
    pub(crate) fn jump(self, label: Label) -> Ip {
        debug_assert!(label != Label::RAISE && label != Label::FAILURE);
        // SAFETY: see the module's header.
        Ip(unsafe { self.0.byte_offset(label.0 as isize) })
    }

    /// The next instruction if `holds`, or else the label.
    #[inline(always)]
    pub(crate) fn branch(self, holds: bool, otherwise: Label) -> Ip {
        if holds {
            self.next()
        } else {
            // A conditional move here would stall the next dispatch until the test is done.
            std::hint::cold_path();
            self.jump(otherwise)
        }
    }

    pub(crate) fn address(self) -> usize {
        self.0.addr().get()
    }

    /// Instructions are aligned, so the collector takes the result for an integer.
    #[inline(always)]
    pub(crate) fn to_cell(self) -> Cell {
        Cell::from_bits(self.0.as_ptr().expose_provenance() as u64)
    }

    #[inline(always)]
    pub(crate) fn from_cell(cell: Cell) -> Ip {
        debug_assert!(cell.as_int().is_some_and(|value| value != 0));
        // SAFETY: the cell comes from `to_cell`.
        Ip(unsafe { NonNull::new_unchecked(std::ptr::with_exposed_provenance_mut(cell.bits() as usize)) })
    }
}
