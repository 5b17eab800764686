//! Collecting the trail, which would otherwise grow without end under one old choice point.

use super::marks::Marks;
use crate::Machine;
use crate::term::{Addr, Cell, Change};

impl Machine {
    /// The cells below `base` that the changes from `first` on have touched, each once.
    pub(super) fn old_cells_changed(&mut self, first: usize, base: Addr) -> Vec<Addr> {
        let seen = &mut self.collector.seen;
        let changed = self.heap.trail.changes[first..].iter().map(|change| change.addr);
        let cells: Vec<Addr> = changed.filter(|&addr| addr < base && !seen.put(addr.index())).collect();
        cells.iter().for_each(|addr| seen.remove(addr.index()));
        cells
    }

    /// Between two choice points, only the first change to a cell older than both has to be undone.
    pub(super) fn drop_needless_changes(&mut self, first: usize) {
        let frozen = self.collector.frozen;
        let mut seen = std::mem::take(&mut self.collector.seen);
        let (mut touched, mut current) = (Vec::new(), usize::MAX);
        self.retain_changes(first, |choice, heap_top, change| {
            if std::mem::replace(&mut current, choice) != choice {
                touched.drain(..).for_each(|index| seen.remove(index));
            }
            let is_needed = change.addr < heap_top.max(frozen) && !seen.put(change.addr.index());
            touched.extend(is_needed.then_some(change.addr.index()));
            is_needed
        });
        touched.into_iter().for_each(|index| seen.remove(index));
        self.collector.seen = seen;
    }

    /// What a cell held before may come back, unless that was just the unbound cell itself.
    pub(super) fn mark_old_values(&self, first: usize, marks: &mut Marks) {
        for change in self.heap.trail.changes[first..].iter().filter(|change| change.old != Cell::var(change.addr)) {
            marks.mark(&self.heap, change.old);
        }
    }

    pub(super) fn relocate_changes(&mut self, first: usize, marks: &Marks) {
        self.retain_changes(first, |_, _, change| {
            let is_live = marks.is_live(change.addr);
            *change = Change { addr: marks.destination(change.addr), old: marks.relocated(change.old) };
            is_live
        });
    }

    /// Filters the changes from `first` on. `keep` also sees the position and the heap top of the
    /// choice point that each change comes after.
    fn retain_changes(&mut self, first: usize, mut keep: impl FnMut(usize, Addr, &mut Change) -> bool) {
        let (changes, choices) = (&mut self.heap.trail.changes, &mut self.choices.stack);
        let (mut from, mut to) = (first, first);
        for position in choices.partition_point(|choice| choice.trail_top <= first) - 1..choices.len() {
            let end = choices.get(position + 1).map_or(changes.len(), |next| next.trail_top);
            for index in from..end {
                let mut entry = changes[index];
                if keep(position, choices[position].heap_top, &mut entry) {
                    changes[to] = entry;
                    to += 1;
                }
            }
            from = end;
            if let Some(next) = choices.get_mut(position + 1) {
                next.trail_top = to;
            }
        }
        changes.truncate(to);
    }
}
