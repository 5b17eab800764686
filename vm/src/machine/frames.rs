//! The stack of frames: what clauses keep while they wait for a call.
//!
//! A frame is its caller's frame and its own end in one word, its continuation, and its slots.
//! A new one goes above both the current frame and any that a choice point may return to.
//!
//! Accesses are unchecked in release builds. That is sound because `push` makes room for the
//! whole frame, and the compiler uses no slot beyond the size that it asks for.

use crate::code::{Ip, Slot};
use crate::term::{Cell, lengthen, shorten};

const HEADER: usize = 2;
/// `push` may fill this many slots, even in a smaller frame.
const SLACK: usize = 5;

pub(crate) struct Frames {
    cells: Vec<Cell>,
    pub(super) current: usize,
    /// The end of the frames that choice points need.
    pub(super) protected: usize,
}

impl Default for Frames {
    fn default() -> Frames {
        Frames { cells: vec![Frames::link(Frames::ROOT, HEADER), Cell::ZERO], current: Frames::ROOT, protected: 0 }
    }
}

impl Frames {
    /// The frame below all others, which has no slots and no caller.
    pub(super) const ROOT: usize = 0;

    #[inline(always)]
    fn link(caller: usize, end: usize) -> Cell {
        Cell::from_bits(caller as u64 | (end as u64) << 32)
    }

    #[inline(always)]
    pub(super) fn get(&self, position: usize) -> Cell {
        debug_assert!(position < self.cells.len());
        // SAFETY: see the module's header.
        unsafe { *self.cells.get_unchecked(position) }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, position: usize, value: Cell) {
        debug_assert!(position < self.cells.len());
        // SAFETY: see the module's header.
        unsafe { *self.cells.get_unchecked_mut(position) = value }
    }

    /// The positions of a frame's slots.
    #[inline(always)]
    pub(super) fn slots(&self, frame: usize) -> std::ops::Range<usize> {
        frame + HEADER..(self.get(frame).bits() >> 32) as usize
    }

    /// The frame that this one returns to, and where its clause goes on.
    #[inline(always)]
    pub(super) fn caller(&self, frame: usize) -> (usize, Ip) {
        (self.get(frame).bits() as u32 as usize, Ip::from_cell(self.get(frame + 1)))
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> usize {
        self.slots(self.current).end.max(self.protected)
    }

    #[inline(always)]
    pub(super) fn push<const N: usize>(&mut self, size: usize, continuation: Ip, first: [Cell; N]) {
        const { assert!(N <= SLACK) };
        let frame = self.top();
        let end = frame + HEADER + size;
        if end + SLACK > self.cells.len() {
            lengthen(&mut self.cells, end + SLACK);
        }
        let header = [Frames::link(self.current, end), continuation.to_cell()];
        // SAFETY: there is room for the header and the slack.
        unsafe {
            let place = self.cells.as_mut_ptr().add(frame);
            place.cast::<[Cell; HEADER]>().write(header);
            place.add(HEADER).cast::<[Cell; N]>().write(first);
        }
        self.current = frame;
    }

    /// Pops the current frame, and returns its continuation.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Ip {
        let continuation;
        (self.current, continuation) = self.caller(self.current);
        continuation
    }

    #[inline(always)]
    pub(super) fn load(&self, slot: Slot) -> Cell {
        self.get(self.current + HEADER + usize::from(slot.0))
    }

    #[inline(always)]
    pub(super) fn save(&mut self, slot: Slot, value: Cell) {
        self.save_all([slot], [value]);
    }

    #[inline(always)]
    pub(super) fn save_all<const N: usize>(&mut self, slots: [Slot; N], values: [Cell; N]) {
        let frame = &mut self.cells[..];
        let start = self.current + HEADER;
        for (slot, value) in slots.into_iter().zip(values) {
            debug_assert!(start + usize::from(slot.0) < frame.len());
            // SAFETY: see the module's header.
            unsafe { *frame.get_unchecked_mut(start + usize::from(slot.0)) = value }
        }
    }

    /// Every word in use, slots that were never filled included.
    pub(super) fn words(&self) -> &[Cell] {
        &self.cells[..self.top()]
    }

    /// Gives back the memory of a deep recursion that has ended.
    pub(super) fn shrink(&mut self) {
        let top = self.top();
        shorten(&mut self.cells, top);
    }
}
