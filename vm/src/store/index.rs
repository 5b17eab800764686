//! Hash indexes. A table has none until it outgrows a few suspensions; until then a search goes
//! through them all.
//!
//! A chain holds every key that falls in its slot, newest first. At a search, a stored
//! suspension is in the right chain, so a cursor on one can follow its link. A cursor on a removed
//! one can do so only if no suspension has moved since.

use super::key::{self, Path};
use super::table::Table;
use super::{
    BACK, FIRST, Id, IndexId, NEXT, NONE, Store, TableId, UPDATES_PER_LIST, is_alive, link, next_stored, unlink,
};
use crate::term::{Addr, Atom, Cell, Functor, Heap};

/// The most suspensions that a table has without indexes.
const FEW: usize = 6;
/// The slots are the arguments of a compound.
const MOST_SLOTS: usize = Functor::MAX_ARITY.next_power_of_two() / 2;

pub(super) struct Index {
    table: TableId,
    /// Where the table keeps the slots.
    slots: usize,
    /// Where a suspension keeps its `next`, `back` and hash.
    pub(super) links: usize,
    paths: Box<[Path]>,
    /// Where the key is in a suspension, if it is just one argument or two.
    plain: Option<(usize, Option<usize>)>,
}

const HASH: usize = 2;

impl Index {
    pub(super) const CELLS: usize = 3;

    pub(super) fn new(table: TableId, slots: usize, links: usize, paths: &[Path]) -> Index {
        let offsets: Option<Vec<usize>> = paths.iter().map(|path| Some(super::ARGS + path.as_arg()?)).collect();
        let plain = offsets.filter(|offsets| offsets.len() <= 2).map(|offsets| (offsets[0], offsets.get(1).copied()));
        Index { table, slots, links, paths: paths.into(), plain }
    }

    #[inline(always)]
    fn hash_of(&self, heap: &Heap, suspension: Cell) -> Cell {
        let start = suspension.compound_addr();
        key::finish(match self.plain {
            Some((only, None)) => key::hash(heap, heap.get(start + only)),
            Some((first, Some(second))) => {
                [(first, heap.get(start + first)), (second, heap.get(start + second))].hash(heap)
            }
            None => self.hash_along_paths(heap, suspension),
        })
    }

    #[inline(never)]
    fn hash_along_paths(&self, heap: &Heap, suspension: Cell) -> u64 {
        let mut hash = 0;
        for path in &self.paths {
            hash = key::mix(hash, key::hash(heap, path.follow(heap, suspension).unwrap_or_else(|obstacle| obstacle)));
        }
        hash
    }

    /// Where a chain starts. The table has indexes.
    #[inline(always)]
    fn chain(&self, heap: &Heap, table: &Table, hash: Cell) -> Addr {
        let slots = heap.get(table.root.compound_addr() + self.slots).compound_addr();
        slots + 1 + key::slot(hash, Functor::from_header(heap.get(slots)).arity())
    }

    /// Puts a suspension first in its chain.
    #[inline(always)]
    fn add(&self, heap: &mut Heap, table: &Table, suspension: Cell) {
        let hash = self.hash_of(heap, suspension);
        let chain = self.chain(heap, table, hash);
        let mut editor = heap.editor(UPDATES_PER_LIST);
        editor.update(suspension.compound_addr() + self.links + HASH, hash);
        link(&mut editor, chain, suspension, self.links);
    }
}

/// A key that is sought.
trait Sought: Copy {
    fn hash(self, heap: &Heap) -> u64;
    fn is_key_of(self, heap: &mut Heap, suspension: Cell) -> bool;
}

/// One argument, at an offset, and its dereferenced value.
impl Sought for (usize, Cell) {
    #[inline(always)]
    fn hash(self, heap: &Heap) -> u64 {
        key::hash(heap, self.1)
    }

    #[inline(always)]
    fn is_key_of(self, heap: &mut Heap, suspension: Cell) -> bool {
        let own = heap.get(suspension.compound_addr() + self.0);
        own == self.1 || own.is_pointer() && heap.identical(self.1, own)
    }
}

impl Sought for [(usize, Cell); 2] {
    #[inline(always)]
    fn hash(self, heap: &Heap) -> u64 {
        key::mix(self[0].hash(heap), self[1].hash(heap))
    }

    #[inline(always)]
    fn is_key_of(self, heap: &mut Heap, suspension: Cell) -> bool {
        self[0].is_key_of(heap, suspension) && self[1].is_key_of(heap, suspension)
    }
}

/// The parts of any key.
#[derive(Clone, Copy)]
pub(super) enum Parts<'a> {
    Listed(&'a [Cell]),
    InCompound(Cell),
}

impl Parts<'_> {
    #[inline(always)]
    pub(super) fn get(self, heap: &Heap, position: usize) -> Cell {
        match self {
            Parts::Listed(parts) => parts[position],
            Parts::InCompound(compound) => heap.get(compound.compound_addr() + 1 + position),
        }
    }
}

impl Sought for (&[Path], Parts<'_>) {
    #[inline(always)]
    fn hash(self, heap: &Heap) -> u64 {
        let mut hash = 0;
        for position in 0..self.0.len() {
            hash = key::mix(hash, key::hash(heap, self.1.get(heap, position)));
        }
        hash
    }

    #[inline(always)]
    fn is_key_of(self, heap: &mut Heap, suspension: Cell) -> bool {
        for (position, path) in self.0.iter().enumerate() {
            if !path.follow(heap, suspension).is_ok_and(|own| heap.identical(own, self.1.get(heap, position))) {
                return false;
            }
        }
        true
    }
}

impl Store {
    /// The newest suspension with this key that is older than `after`, or than any if that is 0.
    /// `after` has the key too. A key of three parts or more comes as one compound.
    #[inline(never)]
    pub(crate) fn seek(&self, heap: &mut Heap, id: IndexId, key: [Cell; 2], after: Cell) -> Cell {
        let index = &self.indexes[usize::from(id.0)];
        match index.plain {
            Some((only, None)) => self.search(heap, index, (only, heap.deref(key[0])), after),
            Some((first, Some(second))) => {
                self.search(heap, index, [(first, heap.deref(key[0])), (second, heap.deref(key[1]))], after)
            }
            None if index.paths.len() <= 2 => self.seek_parts(heap, id, Parts::Listed(&key), after),
            None => self.seek_parts(heap, id, Parts::InCompound(key[0]), after),
        }
    }

    #[inline(never)]
    pub(super) fn seek_parts(&self, heap: &mut Heap, id: IndexId, parts: Parts<'_>, after: Cell) -> Cell {
        let index = &self.indexes[usize::from(id.0)];
        self.search(heap, index, (&*index.paths, parts), after)
    }

    #[inline(always)]
    fn search(&self, heap: &mut Heap, index: &Index, key: impl Sought, after: Cell) -> Cell {
        let table = &self.tables[usize::from(index.table.0)];
        if !table.is_indexed(heap) {
            let mut candidate =
                if after == NONE { heap.get(table.root.compound_addr() + FIRST) } else { next_stored(heap, after) };
            while candidate != NONE && !key.is_key_of(heap, candidate) {
                candidate = heap.get(candidate.compound_addr() + NEXT);
            }
            return candidate;
        }
        let (hash, mut candidate) = if after == NONE {
            let hash = key::finish(key.hash(heap));
            (hash, heap.get(index.chain(heap, table, hash)))
        } else if is_alive(heap, after) {
            let links = after.compound_addr() + index.links;
            (heap.get(links + HASH), heap.get(links))
        } else {
            let hash = key::finish(key.hash(heap));
            (hash, after_removed(heap, table, index, hash, after))
        };
        while candidate != NONE {
            let links = candidate.compound_addr() + index.links;
            if heap.get(links + HASH) == hash && key.is_key_of(heap, candidate) {
                break;
            }
            candidate = heap.get(links);
        }
        candidate
    }

    /// Builds the indexes, or adds a new suspension to them.
    #[inline(always)]
    pub(super) fn add_to_indexes(&mut self, heap: &mut Heap, id: TableId, suspension: Cell, count: usize) {
        let table = &mut self.tables[usize::from(id.0)];
        let root = table.root.compound_addr();
        table.insertions += 1;
        let slots = heap.get(root + super::SLOTS);
        let capacity = if slots == NONE { FEW } else { Functor::from_header(heap.get(slots.compound_addr())).arity() };
        // Backtracking may undo the building again and again, so insertions have to pay for it.
        if count > capacity && 2 * table.insertions >= count {
            self.build_indexes(heap, id, count);
        } else if slots != NONE {
            for index in &self.indexes[table.indexes.clone()] {
                index.add(heap, table, suspension);
            }
        }
    }

    #[cold]
    fn build_indexes(&mut self, heap: &mut Heap, id: TableId, count: usize) {
        let table = &mut self.tables[usize::from(id.0)];
        table.epoch += 1;
        table.insertions = 0;
        let root = table.root.compound_addr();
        let slot_count = (2 * count).next_power_of_two().min(MOST_SLOTS);
        let stored = |&suspension: &Cell| Some(heap.get(suspension.addr() + NEXT)).filter(|&next| next != NONE);
        let suspensions: Vec<Cell> = std::iter::successors(Some(heap.get(root + FIRST)), stored).collect();
        for index in &self.indexes[table.indexes.clone()] {
            let slots = heap.new_filled(Atom::MINUS, slot_count, NONE);
            heap.update(root + index.slots, slots);
            for &suspension in suspensions.iter().rev() {
                index.add(heap, table, suspension);
            }
        }
    }

    /// Moves a suspension to the chains of its keys, after a variable in it has been bound.
    #[inline]
    pub(super) fn rekey(&mut self, heap: &mut Heap, suspension: Cell) {
        let table = &mut self.tables[Id::of(heap, suspension).table()];
        if table.indexes.is_empty() || !table.is_indexed(heap) {
            return;
        }
        for index in &self.indexes[table.indexes.clone()] {
            let (hash, links) = (index.hash_of(heap, suspension), suspension.compound_addr() + index.links);
            if hash == heap.get(links + HASH) {
                continue;
            }
            table.epoch += 1;
            let place = place_for(heap, table, index, hash, suspension);
            let mut editor = heap.editor(2 * UPDATES_PER_LIST);
            unlink(&mut editor, suspension, index.links);
            editor.update(links + HASH, hash);
            link(&mut editor, place, suspension, index.links);
        }
    }
}

/// Where a stored suspension belongs in the chain for `hash`. A long chain is best entered at a newer
/// suspension with that hash, so each step down the chain goes with a step up the table's list.
fn place_for(heap: &Heap, table: &Table, index: &Index, hash: Cell, suspension: Cell) -> Addr {
    let id = Id::of(heap, suspension);
    let (mut place, mut newer) = (index.chain(heap, table, hash), suspension.compound_addr());
    // While the chain has a newer suspension to come, so has the list.
    while heap.get(place) != NONE && Id::of(heap, heap.get(place)) > id {
        newer = Addr::new(heap.get(newer + BACK).addr().index() - NEXT);
        if heap.get(newer + index.links + HASH) == hash {
            return place_after(heap, newer + index.links, index, id);
        }
        place = heap.get(place).compound_addr() + index.links;
    }
    place
}

/// The place in a chain where the suspensions older than `id` begin.
fn place_after(heap: &Heap, mut place: Addr, index: &Index, id: Id) -> Addr {
    while heap.get(place) != NONE && Id::of(heap, heap.get(place)) > id {
        place = heap.get(place).compound_addr() + index.links;
    }
    place
}

/// The first stored suspension after a removed one, in the chain for `hash`.
fn after_removed(heap: &Heap, table: &Table, index: &Index, hash: Cell, removed: Cell) -> Cell {
    let mut candidate = removed;
    if heap.get(removed.compound_addr() + index.links + HASH) == hash {
        while heap.get(candidate.compound_addr() + BACK) == Cell::int(table.epoch) {
            candidate = heap.get(candidate.compound_addr() + index.links);
            if candidate == NONE || is_alive(heap, candidate) {
                return candidate;
            }
        }
    }
    heap.get(place_after(heap, index.chain(heap, table, hash), index, Id::of(heap, removed)))
}
