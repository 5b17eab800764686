//! The garbage collector: it marks live cells and slides them down, so ages keep their order.
//!
//! The cells below the floor are old. Backtracking leaves them in place and every change to
//! them is trailed, so a minor collection can work on the young cells alone. What survives it is
//! old. A major collection takes in the whole heap, once the old cells have doubled.

mod marks;
mod roots;
mod trail;

use std::time::{Duration, Instant};

use fixedbitset::FixedBitSet;

use super::Machine;
use crate::Exception;
use crate::term::{Addr, Cell, Heap};
use marks::Marks;

/// The cells allocated between minor collections: few enough to stay in the cache.
const NURSERY: usize = 1 << 17;
/// The old cells and trail entries that the first major collection waits for.
const FIRST_MAJOR: usize = 1 << 19;

pub(crate) struct Collector {
    pub(super) floor: Addr,
    /// The cells below this one hold values that outlive backtracking.
    frozen: Addr,
    /// The heap's top when the next collection is due.
    pub(super) due_at: Addr,
    major_due_at: usize,
    pub(super) is_constant: bool,
    /// All clear between uses: one bit for each cell of the heap.
    seen: FixedBitSet,
    pub(crate) collections: u64,
    pub(crate) freed_bytes: u64,
    pub(crate) time: Duration,
}

impl Default for Collector {
    fn default() -> Collector {
        Collector {
            floor: Addr::default(),
            frozen: Addr::default(),
            due_at: Addr::new(NURSERY),
            major_due_at: FIRST_MAJOR,
            is_constant: false,
            seen: FixedBitSet::new(),
            collections: 0,
            freed_bytes: 0,
            time: Duration::ZERO,
        }
    }
}

impl Machine {
    /// Collects garbage at every call. That is slow, and shows any root that has been missed.
    pub fn collect_constantly(&mut self, constantly: bool) {
        self.collector.is_constant = constantly;
        self.limits.refuel(0);
    }

    /// Makes all that is on the heap now survive backtracking.
    pub(crate) fn freeze_heap(&mut self) {
        self.collector.frozen = self.heap.top();
        self.collector.floor = self.heap.top();
        self.protect_newest_choice();
    }

    /// The work of looking through the stacks, in cells.
    fn root_count(&self) -> usize {
        self.frames.top() + self.choices.bytes() / size_of::<Cell>()
    }

    fn old_size(&self) -> usize {
        self.collector.floor.index() + 2 * self.heap.trail.collected
    }

    pub(super) fn collect_if_due(&mut self, arity: usize) -> Result<(), Exception> {
        let limit = self.stack_limit();
        if self.stack_bytes() > limit {
            self.collect(arity, true);
            // Going on with less room than this would mean collecting all the time.
            return if self.stack_bytes() > limit - limit / 8 {
                Err(Exception::resource("stack_overflow"))
            } else {
                Ok(())
            };
        }
        let young = self.heap.cells.len() - self.collector.floor.index();
        let changes = self.heap.trail.changes.len() - self.heap.trail.collected;
        let is_major_due = self.old_size() > self.collector.major_due_at;
        if self.collector.is_constant {
            // Large stacks are collected less often, so that the run stays linear.
            let is_turn = |cells: usize| self.limits.inferences().is_multiple_of(1 + cells as u64 / 256);
            let is_major = is_major_due || self.limits.inferences() % 3 == 0 && is_turn(self.old_size());
            if is_major || is_turn(self.root_count()) {
                self.collect(arity, is_major);
            }
        } else if self.flags.gc && (is_major_due || young + changes > NURSERY + 2 * self.root_count()) {
            self.collect(arity, is_major_due);
        } else if self.heap.top() > self.collector.due_at {
            self.collector.due_at = self.heap.top() + NURSERY;
        }
        Ok(())
    }

    /// Collects at a call whose arguments are in the first `arity` registers.
    pub(crate) fn collect(&mut self, arity: usize, is_major: bool) {
        let (started, bytes_before) = (Instant::now(), self.stack_bytes());
        let first_change = if is_major { 0 } else { self.heap.trail.collected };
        let mut marks = Marks::new(if is_major { Heap::LOCK } else { self.collector.floor }, self.heap.top());
        self.collector.seen.grow(self.heap.cells.len());

        let remembered = self.old_cells_changed(first_change, marks.base());
        self.drop_needless_changes(first_change);
        let roots = self.find_roots(arity);
        marks.mark(&self.heap, Cell::var(Heap::LOCK));
        remembered.iter().for_each(|&addr| marks.mark(&self.heap, self.heap.get(addr)));
        self.visit_roots(&roots, |heap, root| marks.mark(heap, *root));
        self.mark_old_values(first_change, &mut marks);

        marks.count();
        for &addr in &remembered {
            self.heap.set(addr, marks.relocated(self.heap.get(addr)));
        }
        self.visit_roots(&roots, |_, root| *root = marks.relocated(*root));
        self.relocate_changes(first_change, &marks);
        self.choices.stack.iter_mut().for_each(|choice| choice.heap_top = marks.destination(choice.heap_top));
        self.collector.frozen = marks.destination(self.collector.frozen);
        marks.slide(&mut self.heap);

        self.collector.floor = self.heap.top();
        self.collector.due_at = self.heap.top() + NURSERY;
        self.heap.trail.collected = self.heap.trail.changes.len();
        self.protect_newest_choice();
        if is_major {
            self.collector.major_due_at = FIRST_MAJOR + 2 * self.old_size() + self.root_count();
            self.release_memory();
        }
        self.collector.collections += 1;
        self.collector.freed_bytes += bytes_before.saturating_sub(self.stack_bytes()) as u64;
        self.collector.time += started.elapsed();
    }

    /// Gives back what the stacks will not need before the next major collection.
    fn release_memory(&mut self) {
        fn shrink<T>(stack: &mut Vec<T>, needed: usize) {
            if stack.capacity() > 4 * needed {
                stack.shrink_to(needed);
            }
        }
        let needed = self.collector.major_due_at + NURSERY;
        shrink(&mut self.heap.cells, needed);
        shrink(&mut self.heap.trail.changes, needed / 2);
        shrink(&mut self.choices.saved, needed);
        shrink(&mut self.choices.stack, needed / 4);
        self.frames.shrink();
    }
}
