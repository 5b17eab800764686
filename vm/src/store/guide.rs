//! Guides: finding a partner that has no key of its own by way of later partners that have one.
//!
//! In `a(X), b(X, Y), c(Y)` with `c` active, the candidates for `a` have to come newest first.
//! A guide looks up the `b`s for `Y` and the `a`s for each of those, and yields the newest. It
//! only passes over candidates that cannot match, so where it would be slower than a scan, it
//! gives up and scans.

use smallvec::SmallVec;

use super::index::Parts;
use super::{COUNT, Id, IndexId, NONE, Path, Store, TableId};
use crate::term::{Cell, Heap};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct GuideId(u16);

/// Where a part of a key comes from.
#[derive(Clone, PartialEq)]
pub(crate) enum KeyPart {
    /// This one of the instruction's operands.
    Given(usize),
    /// The suspension that this earlier hop has found.
    Found(usize, Path),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Hop {
    pub(crate) index: IndexId,
    pub(crate) key: Vec<KeyPart>,
}

pub(super) struct Guide {
    table: TableId,
    /// The last one finds the candidates.
    hops: Vec<Hop>,
    given_count: usize,
    /// How many steps to scan before trying again, to pay for the work that was given up.
    rest: usize,
}

struct Search<'a> {
    store: &'a Store,
    hops: &'a [Hop],
    given: &'a [Cell],
    found: SmallVec<[Cell; 4]>,
    older_than: Option<Id>,
    newest: Cell,
    steps_left: usize,
}

impl Search<'_> {
    /// Follows the remaining hops. `None` if that takes too many steps.
    fn hop(&mut self, heap: &mut Heap) -> Option<()> {
        let hop = &self.hops[self.found.len()];
        let parts = hop.key.iter().map(|part| match part {
            KeyPart::Given(position) => Ok(self.given[*position]),
            KeyPart::Found(earlier, path) => path.follow(heap, self.found[*earlier]),
        });
        let Ok(key) = parts.collect::<Result<SmallVec<[Cell; 4]>, Cell>>() else { return Some(()) };
        let mut candidate = NONE;
        loop {
            candidate = self.store.seek_parts(heap, hop.index, Parts::Listed(&key), candidate);
            if candidate == NONE {
                return Some(());
            }
            self.steps_left = self.steps_left.checked_sub(1)?;
            if self.found.len() + 1 < self.hops.len() {
                self.found.push(candidate);
                self.hop(heap)?;
                self.found.pop();
            } else if self.older_than.is_none_or(|bound| Id::of(heap, candidate) < bound) {
                if self.newest == NONE || Id::of(heap, candidate) > Id::of(heap, self.newest) {
                    self.newest = candidate;
                }
                return Some(());
            }
        }
    }
}

impl Store {
    /// The guide with these hops, unless there are too many guides.
    pub(crate) fn guide_of(&mut self, table: TableId, hops: Vec<Hop>, given_count: usize) -> Option<GuideId> {
        let known = self.guides.iter().position(|guide| guide.hops == hops);
        let id = u16::try_from(known.unwrap_or(self.guides.len())).ok()?;
        if known.is_none() {
            self.guides.push(Guide { table, hops, given_count, rest: 0 });
        }
        Some(GuideId(id))
    }

    /// Like [`Store::scan`], but it may pass over what the guide's hops do not lead to.
    #[inline(never)]
    pub(crate) fn follow_guide(&mut self, heap: &mut Heap, id: GuideId, given: [Cell; 2], after: Cell) -> Cell {
        let guide = &self.guides[usize::from(id.0)];
        let table = guide.table;
        let count = heap.get(self.tables[usize::from(table.0)].root.compound_addr() + COUNT).int_value() as usize;
        if count <= 1 || guide.rest > 0 {
            self.guides[usize::from(id.0)].rest = guide.rest.saturating_sub(1);
            return self.scan(heap, table, after);
        }
        let given: SmallVec<[Cell; 4]> =
            if guide.given_count <= 2 { given[..].into() } else { heap.args(given[0]).into() };
        // A loop over m candidates takes m steps for each, which beats a scan up to about here.
        let budget = 4 + (2 << (count.ilog2() / 2));
        let older_than = (after != NONE).then(|| Id::of(heap, after));
        let mut search = Search {
            store: self,
            hops: &guide.hops,
            given: &given,
            found: SmallVec::new(),
            older_than,
            newest: NONE,
            steps_left: budget,
        };
        if search.hop(heap).is_some() {
            return search.newest;
        }
        drop(search);
        self.guides[usize::from(id.0)].rest = 8 * budget;
        self.scan(heap, table, after)
    }
}
