//! The trail: what backtracking has to undo.
//!
//! A change is recorded only if its cell is below the boundary: older than the newest choice
//! point, or old to the collector. Younger cells vanish when the heap is cut back.

use super::grow;
use super::heap::cell_at;
use super::{Addr, Atom, Cell, Heap};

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

/// Reads and changes cells, with what that needs held in registers.
pub(crate) struct Editor<'heap> {
    cells: &'heap mut [Cell],
    boundary: Addr,
    changes: &'heap mut Vec<Change>,
    log: *mut Change,
    recorded: usize,
}

impl Editor<'_> {
    #[inline(always)]
    pub(crate) fn get(&mut self, addr: Addr) -> Cell {
        *cell_at(self.cells, addr)
    }

    /// Overwrites a cell until the machine backtracks.
    #[inline(always)]
    pub(crate) fn update(&mut self, addr: Addr, value: Cell) {
        // Reading the old value only if it is needed saves waiting for a cell that is not in the cache.
        if addr < self.boundary {
            let old = self.get(addr);
            debug_assert!(self.recorded < self.changes.capacity());
            // SAFETY: whoever asked for the editor said how many updates to make room for.
            unsafe { self.log.add(self.recorded).write(Change { addr, old }) };
            self.recorded += 1;
        }
        *cell_at(self.cells, addr) = value;
    }

    /// The same, but quicker for a cell that `IS_NEW`: made since the machine last ran an instruction.
    #[inline(always)]
    pub(crate) fn write<const IS_NEW: bool>(&mut self, addr: Addr, value: Cell) {
        debug_assert!(!IS_NEW || addr >= self.boundary);
        if IS_NEW { *cell_at(self.cells, addr) = value } else { self.update(addr, value) }
    }
}

impl Drop for Editor<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: so many changes have been written.
        unsafe { self.changes.set_len(self.recorded) }
    }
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
        let changes = &mut self.trail.changes;
        if changes.len() == changes.capacity() {
            grow(changes, 1);
        }
        // SAFETY: there is room, and the new last change is written first.
        unsafe {
            let length = changes.len();
            changes.as_mut_ptr().add(length).write(Change { addr, old });
            changes.set_len(length + 1);
        }
    }

    /// For at most `updates` changes in a row, which is quicker than making them one by one.
    #[inline(always)]
    pub(crate) fn editor(&mut self, updates: usize) -> Editor<'_> {
        let changes = &mut self.trail.changes;
        if changes.capacity() - changes.len() < updates {
            grow(changes, updates);
        }
        Editor {
            cells: &mut self.cells,
            boundary: self.trail.boundary,
            recorded: changes.len(),
            log: changes.as_mut_ptr(),
            changes,
        }
    }

    /// Makes binding any variable that exists now lead to `response`, and returns the lock that held
    /// before. A choice point must just have been pushed.
    #[inline(always)]
    pub(crate) fn lock(&mut self, response: Cell) -> Cell {
        let (outer, marker) = (self.get(Heap::LOCK), self.push_compound(Atom::MINUS, [response]));
        self.update(Heap::LOCK, marker);
        outer
    }

    /// Overwrites a cell until the machine backtracks.
    #[inline(always)]
    pub(crate) fn update(&mut self, addr: Addr, value: Cell) {
        if addr < self.trail.boundary {
            self.record(addr, self.get(addr));
        }
        self.set(addr, value);
    }

    /// Binds a dereferenced variable.
    #[inline(always)]
    pub(crate) fn bind(&mut self, var: Cell, value: Cell) {
        let addr = var.addr();
        self.set(addr, value);
        if addr < self.trail.boundary {
            self.record(addr, var);
            if addr < self.get(Heap::LOCK).addr() {
                return self.queue_woken(Heap::LOCK_BROKEN);
            }
        }
        if var.is_attributed() {
            self.queue_woken(var);
        }
    }

    #[cold]
    #[inline(never)]
    fn queue_woken(&mut self, item: Cell) {
        self.woken.push(item);
    }

    /// Undoes all but the first `kept` changes.
    #[inline(always)]
    pub(crate) fn undo_to(&mut self, kept: usize) {
        let Some(changes) = self.trail.changes.get(kept..) else { return };
        let cells = self.cells.as_mut_slice();
        for change in changes.iter().rev() {
            *cell_at(cells, change.addr) = change.old;
        }
        self.trail.changes.truncate(kept);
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
