//! The trail: what backtracking has to undo.
//!
//! A change is recorded only if its cell is below the boundary: older than the newest choice
//! point, or frozen. Younger cells vanish when the heap is cut back.

use super::grow;
use super::{Addr, Cell, Heap, Tag};

/// A cell and what it held before.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub(crate) addr: Addr,
    pub(crate) old: Cell,
}

#[derive(Default)]
pub(crate) struct Trail {
    pub(crate) changes: Vec<Change>,
    pub(crate) boundary: Addr,
}

/// A state that [`Heap::rewind`] returns to.
pub(crate) struct Mark {
    changes: usize,
    woken: usize,
    boundary: Addr,
}

impl Heap {
    /// Among the woken: a guard bound a variable that it may only look at.
    pub(crate) const LOCK_BROKEN: Cell = Cell::ZERO;

    #[inline(always)]
    fn record(&mut self, addr: Addr, old: Cell) {
        if self.trail.changes.len() == self.trail.changes.capacity() {
            grow(&mut self.trail.changes, 1);
        }
        if self.trail.changes.len() < self.trail.changes.capacity() {
            self.trail.changes.push(Change { addr, old });
        }
    }

    /// Overwrites a cell until the machine backtracks.
    #[inline(always)]
    pub(crate) fn update(&mut self, addr: Addr, value: Cell) {
        if addr < self.trail.boundary {
            self.record(addr, self.get(addr));
        }
        self.set(addr, value);
    }

    #[inline(always)]
    pub(crate) fn update_if_changed(&mut self, addr: Addr, value: Cell) {
        if self.get(addr) != value {
            self.update(addr, value);
        }
    }

    /// Binds a dereferenced variable.
    #[inline(always)]
    pub(crate) fn bind(&mut self, var: Cell, value: Cell) {
        let addr = var.addr();
        self.set(addr, value);
        if addr < self.trail.boundary || var.tag() == Tag::AttVar {
            self.note_binding(var);
        }
    }

    #[inline(always)]
    fn note_binding(&mut self, var: Cell) {
        let addr = var.addr();
        if addr < self.trail.boundary {
            self.record(addr, var);
        }
        if addr < self.get(Heap::LOCK).addr() || var.tag() == Tag::AttVar {
            self.queue_woken(var);
        }
    }

    #[inline(never)]
    fn queue_woken(&mut self, var: Cell) {
        self.woken.push(if var.addr() < self.get(Heap::LOCK).addr() { Heap::LOCK_BROKEN } else { var });
    }

    /// Undoes all but the first `kept` changes.
    #[inline(always)]
    pub(crate) fn undo_to(&mut self, kept: usize) {
        if self.trail.changes.len() > kept {
            for position in (kept..self.trail.changes.len()).rev() {
                let Change { addr, old } = self.trail.changes[position];
                self.set(addr, old);
            }
            self.trail.changes.truncate(kept);
        }
    }

    /// Starts recording every change, for a built-in that tries a unification out.
    pub(crate) fn mark(&mut self) -> Mark {
        let top = self.top();
        Mark {
            changes: self.trail.changes.len(),
            woken: self.woken.len(),
            boundary: std::mem::replace(&mut self.trail.boundary, top),
        }
    }

    /// The changes made since `mark` to the cells that existed then, oldest first.
    pub(crate) fn changes_since(&self, mark: &Mark) -> &[Change] {
        &self.trail.changes[mark.changes..]
    }

    /// Undoes the bindings made since `mark`. Terms built since then stay.
    pub(crate) fn rewind(&mut self, mark: Mark) {
        self.undo_to(mark.changes);
        self.woken.truncate(mark.woken);
        self.trail.boundary = mark.boundary;
    }
}
