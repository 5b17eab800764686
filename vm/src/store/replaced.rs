//! Freeing the tables of rules that have been replaced, so that reloading can go on for ever.
//!
//! Such a table is needed while its code is running, and while a variable, the trail or a cursor
//! leads to one of its suspensions. A freed table or index has no root, and its place can be taken.

use fixedbitset::FixedBitSet;

use super::{ID, Id, NONE, Store};
use crate::Machine;
use crate::term::{Addr, Atom, Cell, Functor, Tag};

/// Where `count` neighbouring places are free, counting those past the end.
pub(super) fn vacancy(roots: impl Iterator<Item = Cell>, count: usize) -> usize {
    let mut start = 0;
    for (position, root) in roots.enumerate() {
        if position - start == count {
            break;
        } else if root != NONE {
            start = position + 1;
        }
    }
    start
}

/// Fills such a place.
pub(super) fn occupy<T>(places: &mut Vec<T>, position: usize, value: T) {
    match places.get_mut(position) {
        Some(place) => *place = value,
        None => places.push(value),
    }
}

impl Store {
    fn set_root(&mut self, table: usize, root: Cell) {
        self.tables[table].root = root;
        self.indexes[self.tables[table].indexes.clone()].iter_mut().for_each(|index| index.root = root);
    }
}

impl Machine {
    /// Frees those of a module's replaced tables that are not needed. Returns false, and frees
    /// none, if replaced code of the module is running. Runs at a call with no live arguments.
    pub(crate) fn free_replaced_tables(&mut self, module: Atom) -> bool {
        self.free_idle_code();
        if self.code.retired_owners().any(|owner| self.database[owner].module == module) {
            return false;
        }
        self.collect(0);
        let store = &mut self.store;
        let is_replaced =
            |table: &super::Table| table.activation.is_none() && store.programs[table.program].0 == module;
        let replaced = store.tables.iter().enumerate().filter(|(_, table)| table.root != NONE && is_replaced(table));
        let roots: Vec<(usize, Cell)> = replaced.map(|(id, table)| (id, table.root)).collect();
        roots.iter().for_each(|&(id, _)| store.set_root(id, NONE));
        let needed = self.tables_with_suspensions();
        roots.into_iter().filter(|&(id, _)| needed.contains(id)).for_each(|(id, root)| self.store.set_root(id, root));
        true
    }

    /// The tables that have a suspension within reach. The bytes of a string may pass for one, which does no harm.
    fn tables_with_suspensions(&mut self) -> FixedBitSet {
        let (is_live, mut tables) = (self.liveness(0), FixedBitSet::with_capacity(self.store.tables.len()));
        for (index, cells) in self.heap.cells.windows(1 + ID).enumerate() {
            let is_suspension =
                cells[0].tag() == Tag::Functor && Functor::from_header(cells[0]).name() == Atom::SUSPENSION;
            let table =
                cells[ID].as_int().filter(|_| is_suspension && is_live(Addr::new(index))).map(|id| Id(id).table());
            tables.extend(table.filter(|&table| table < self.store.tables.len()));
        }
        tables
    }
}
