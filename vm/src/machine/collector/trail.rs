//! Collecting the trail, which would otherwise grow without end under one old choice point.

use fixedbitset::FixedBitSet;

use super::marks::Marks;
use crate::Machine;
use crate::term::{Addr, Cell, Change};

impl Machine {
    /// Between two choice points, only the first change to a cell older than both has to be undone.
    pub(super) fn drop_needless_changes(&mut self) {
        let frozen = self.collector.frozen;
        let mut seen = FixedBitSet::with_capacity(self.heap.trail.boundary.index());
        let (mut touched, mut current) = (Vec::new(), usize::MAX);
        self.retain_changes(|choice, heap_top, change| {
            if std::mem::replace(&mut current, choice) != choice {
                touched.drain(..).for_each(|index| seen.remove(index));
            }
            let is_needed = change.addr < heap_top.max(frozen) && !seen.put(change.addr.index());
            touched.extend(is_needed.then_some(change.addr.index()));
            is_needed
        });
    }

    /// What a cell held before may come back, unless that was just the unbound cell itself.
    pub(super) fn add_old_values(&self, marks: &mut Marks) {
        let changes = self.heap.trail.changes.iter().filter(|change| change.old != Cell::var(change.addr));
        changes.for_each(|change| marks.add_root(change.old));
    }

    pub(super) fn relocate_changes(&mut self, marks: &Marks) {
        self.retain_changes(|_, _, change| {
            let is_live = marks.is_live(change.addr);
            *change = Change { addr: marks.destination(change.addr), old: marks.relocated(change.old) };
            is_live
        });
    }

    /// Filters the changes. `keep` also sees the position and the heap top of the choice point
    /// that each change comes after.
    fn retain_changes(&mut self, mut keep: impl FnMut(usize, Addr, &mut Change) -> bool) {
        let (changes, choices) = (&mut self.heap.trail.changes, &mut self.choices.stack);
        let (mut from, mut to) = (0, 0);
        for position in 0..choices.len() {
            let end = choices.get(position + 1).map_or(changes.len(), |next| next.trail_top);
            choices[position].trail_top = to;
            for index in from..end {
                let mut entry = changes[index];
                if keep(position, choices[position].heap_top, &mut entry) {
                    changes[to] = entry;
                    to += 1;
                }
            }
            from = end;
        }
        changes.truncate(to);
    }
}
