//! The garbage collector: it marks live cells and slides them down, so ages keep their order.
//!
//! A collection is due when the heap and the trail have grown to a few times what the last one
//! left, so its cost is amortised. It is not generational: a large store changes all over, and
//! remembering those changes cost more than collecting it whole.

mod marks;
mod roots;
mod trail;

use std::time::{Duration, Instant};

use super::Machine;
use crate::Exception;
use crate::term::{Addr, Cell, Heap, shorten};
use marks::Marks;

/// The cells allocated between collections of a small heap: few enough to stay in the cache.
const LEAST_GROWTH: usize = 1 << 17;
/// Up to this many live cells the heap may grow fourfold between collections, and then twofold.
const MODEST: usize = 1 << 21;

pub(crate) struct Collector {
    /// The cells below this one hold values that outlive backtracking.
    pub(super) frozen: Addr,
    /// How many cells the heap and the trail hold when the next collection is due.
    pub(super) due_at: usize,
    pub(super) is_constant: bool,
    pub(crate) collections: u64,
    pub(crate) freed_bytes: u64,
    pub(crate) time: Duration,
}

impl Default for Collector {
    fn default() -> Collector {
        Collector {
            frozen: Addr::default(),
            due_at: LEAST_GROWTH,
            is_constant: false,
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
        self.protect_newest_choice();
    }

    /// The cells that may be garbage.
    fn collectable(&self) -> usize {
        self.heap.cells.len() + 2 * self.heap.trail.changes.len()
    }

    /// The work of looking through the stacks, in cells.
    fn root_count(&self) -> usize {
        self.frames.top() + self.choices.bytes() / size_of::<Cell>()
    }

    pub(super) fn collect_if_due(&mut self, arity: usize) -> Result<(), Exception> {
        let limit = self.stack_limit();
        if self.stack_bytes() > limit {
            self.collect(arity);
            // Going on with less room than this would mean collecting all the time.
            let has_room = self.stack_bytes() <= limit - limit / 8;
            return if has_room { Ok(()) } else { Err(Exception::resource("stack_overflow")) };
        }
        // Constant collection thins out as the stacks grow, so that a run stays linear.
        let interval = || 1 + (self.collectable() + self.root_count()) as u64 / 1024;
        if self.collector.is_constant && self.limits.inferences().is_multiple_of(interval()) {
            self.collect(arity);
        } else if self.collectable() > self.collector.due_at {
            if self.flags.gc { self.collect(arity) } else { self.collector.due_at = self.collectable() + LEAST_GROWTH }
        }
        Ok(())
    }

    /// Collects at a call whose arguments are in the first `arity` registers.
    pub(crate) fn collect(&mut self, arity: usize) {
        let (started, bytes_before) = (Instant::now(), self.stack_bytes());
        let mut marks = Marks::new(self.heap.top());
        self.drop_needless_changes();
        let roots = self.find_roots(arity);
        [Heap::LOCK, Heap::STALE].into_iter().for_each(|fixed| marks.add_root(Cell::var(fixed)));
        self.visit_roots(&roots, |root| marks.add_root(*root));
        self.add_old_values(&mut marks);
        marks.complete(&self.heap);

        self.visit_roots(&roots, |root| *root = marks.relocated(*root));
        self.relocate_changes(&marks);
        self.choices.stack.iter_mut().for_each(|choice| choice.heap_top = marks.destination(choice.heap_top));
        self.collector.frozen = marks.destination(self.collector.frozen);
        marks.slide(&mut self.heap);
        self.protect_newest_choice();

        let live = self.collectable();
        self.collector.due_at = LEAST_GROWTH + 2 * (live + live.min(MODEST)) + self.root_count();
        self.release_memory();
        self.collector.collections += 1;
        self.collector.freed_bytes += bytes_before.saturating_sub(self.stack_bytes()) as u64;
        self.collector.time += started.elapsed();
    }

    /// Gives back what the stacks will not need before the next collection.
    fn release_memory(&mut self) {
        fn shrink<T>(stack: &mut Vec<T>, needed: usize) {
            if stack.capacity() > 16 * needed {
                stack.shrink_to(2 * needed);
            }
        }
        let needed = self.collector.due_at;
        shrink(&mut self.heap.cells, needed);
        shrink(&mut self.heap.trail.changes, needed / 2);
        shorten(&mut self.choices.saved, self.choices.saved_top);
        shrink(&mut self.choices.stack, needed / 4);
        self.frames.shrink();
    }
}
