//! The store of suspensions. It lives on the heap and changes through the trail, so backtracking
//! and the collector need to know nothing of it.
//!
//! ```text
//! table       [ first | count | slots of index 0 | slots of index 1 ... ]
//! suspension  [ id | next | back | args... | history | next, back, hash in index 0 ... ]
//! ```
//!
//! Every list runs from the newest suspension to the oldest. `back` points to the cell that
//! points here, so removal needs no search. A removed suspension keeps its `next`, for the
//! cursors that rest on it, and its `back` becomes an integer.

mod guide;
mod history;
mod index;
mod key;
mod table;
mod watch;

use rustc_hash::FxHashMap;

pub(crate) use guide::{GuideId, Hop, KeyPart};
pub(crate) use history::Heads;
pub use key::Path;
pub use table::{TableSpec, Watch};

use crate::database::PredId;
use crate::term::{Addr, Atom, Cell, Functor, Heap};
use index::Index;
use table::Table;

const ID: usize = 1;
const NEXT: usize = 2;
const BACK: usize = 3;
pub(crate) const ARGS: usize = 4;

const FIRST: usize = 1;
const COUNT: usize = 2;
const SLOTS: usize = 3;

/// The end of a list.
const NONE: Cell = Cell::ZERO;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct TableId(u16);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct IndexId(u16);

/// A suspension's table, its age, and whether it waits on a variable. Ids sort by table and
/// then by age, which is the order of waking.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Id(i64);

impl Id {
    const TABLE_SHIFT: u32 = 44;

    fn new(table: TableId, serial: i64, is_watched: bool) -> Id {
        Id(i64::from(table.0) << Id::TABLE_SHIFT | serial << 1 | i64::from(is_watched))
    }

    #[inline(always)]
    fn of(heap: &Heap, suspension: Cell) -> Id {
        Id(heap.get(suspension.compound_addr() + ID).int_value())
    }

    fn table(self) -> usize {
        (self.0 >> Id::TABLE_SHIFT) as usize
    }

    fn serial(self) -> i64 {
        (self.0 & ((1 << Id::TABLE_SHIFT) - 1)) >> 1
    }

    fn is_watched(self) -> bool {
        self.0 & 1 != 0
    }
}

#[derive(Default)]
pub(crate) struct Store {
    tables: Vec<Table>,
    indexes: Vec<Index>,
    guides: Vec<guide::Guide>,
    by_symbol: FxHashMap<(Atom, Functor), TableId>,
    /// Each module that has had rules, in order, with its current tables.
    programs: Vec<(Atom, std::ops::Range<usize>)>,
    /// Numbers suspensions and variables. It never goes back.
    serial: i64,
    /// Spare buffers.
    pub(crate) due: Vec<Cell>,
    vars: Vec<Cell>,
}

#[inline(always)]
pub(crate) fn is_suspension(heap: &Heap, term: Cell) -> bool {
    term.is_compound() && Functor::from_header(heap.get(term.compound_addr())).name() == Atom::SUSPENSION
}

#[inline(always)]
pub(crate) fn is_alive(heap: &Heap, suspension: Cell) -> bool {
    heap.get(suspension.compound_addr() + BACK).is_pointer()
}

/// A number that grows with each new suspension.
pub(crate) fn serial(heap: &Heap, suspension: Cell) -> i64 {
    Id::of(heap, suspension).serial()
}

/// The next older suspension of the same table that is stored, or 0.
#[inline(always)]
pub(crate) fn next_stored(heap: &Heap, after: Cell) -> Cell {
    let mut next = heap.get(after.compound_addr() + NEXT);
    while next != NONE && !is_alive(heap, next) {
        next = heap.get(next.compound_addr() + NEXT);
    }
    next
}

/// Puts a suspension in the list at `place`. Its `next` is at `offset`, and `back` follows that.
#[inline(always)]
fn link(heap: &mut Heap, place: Addr, suspension: Cell, offset: usize, write: impl Fn(&mut Heap, Addr, Cell)) {
    let (own, next) = (suspension.compound_addr() + offset, heap.get(place));
    write(heap, own, next);
    write(heap, own + 1, Cell::var(place));
    if next != NONE {
        heap.update(next.compound_addr() + offset + 1, Cell::var(own));
    }
    heap.update(place, suspension);
}

#[inline(always)]
fn unlink(heap: &mut Heap, suspension: Cell, offset: usize, remark: Cell) {
    let own = suspension.compound_addr() + offset;
    let (next, back) = (heap.get(own), heap.get(own + 1));
    heap.update(back.addr(), next);
    if next != NONE {
        heap.update(next.compound_addr() + offset + 1, back);
    }
    heap.update(own + 1, remark);
}

impl Store {
    pub(crate) fn roots(&mut self) -> impl Iterator<Item = &mut Cell> {
        self.tables.iter_mut().map(|table| &mut table.root)
    }

    /// The newest suspension that is older than `after`, or than any if that is 0.
    #[inline(always)]
    pub(crate) fn scan(&self, heap: &Heap, table: TableId, after: Cell) -> Cell {
        if after != NONE {
            return next_stored(heap, after);
        }
        heap.get(self.tables[usize::from(table.0)].root.compound_addr() + FIRST)
    }

    /// The predicate that a woken suspension calls, if its rules are still loaded, and its arguments.
    pub(crate) fn activation<'heap>(&self, heap: &'heap Heap, suspension: Cell) -> (Option<PredId>, &'heap [Cell]) {
        let table = &self.tables[Id::of(heap, suspension).table()];
        (table.activation, table.args(heap, suspension))
    }

    /// Stores a new suspension. More than four arguments come as one compound.
    #[inline(never)]
    pub(crate) fn insert(&mut self, heap: &mut Heap, id: TableId, args: [Cell; 4]) -> Cell {
        let table = &self.tables[usize::from(id.0)];
        let (arity, size) = (table.spec.symbol.arity(), table.header.arity());
        let start = heap.allocate(1 + size);
        let suspension = Cell::compound(start);
        heap.set(start, table.header.header());
        let mut may_wait = false;
        for position in 0..arity {
            let arg = heap.deref(if arity <= 4 { args[position % 4] } else { heap.get(args[0].addr() + 1 + position) });
            heap.set(start + ARGS + position, arg);
            may_wait |= arg.is_pointer();
        }
        (ARGS + arity..=size).for_each(|offset| heap.set(start + offset, NONE));
        link(heap, table.root.compound_addr() + FIRST, suspension, NEXT, Heap::set);
        heap.set(start + ID, NONE);
        let is_watched = may_wait && self.watch_arguments(heap, id, suspension);
        self.serial += 1;
        heap.set(start + ID, Cell::int(Id::new(id, self.serial, is_watched).0));
        let table = &mut self.tables[usize::from(id.0)];
        let count = table.add_to_count(heap, 1);
        table.peak = table.peak.max(count);
        if !table.indexes.is_empty() {
            self.add_to_indexes(heap, id, suspension, count);
        }
        suspension
    }

    #[inline(never)]
    pub(crate) fn remove(&mut self, heap: &mut Heap, suspension: Cell) {
        // A guard that posts constraints can have removed it already.
        if !is_alive(heap, suspension) {
            return;
        }
        let table = &self.tables[Id::of(heap, suspension).table()];
        unlink(heap, suspension, NEXT, Cell::int(table.epoch));
        table.add_to_count(heap, -1);
        if table.is_indexed(heap) {
            self.indexes[table.indexes.clone()].iter().for_each(|index| unlink(heap, suspension, index.links, NONE));
        }
    }
}
