//! Attributed variables: four cells, of which the third starts a chain of `att(Key, Value, Rest)`.
//!
//! A key is a module, or an integer for a node of the store, which no program sees.
//!
//! The module `$observer` is for a tool that must not change what a program does. Its hook is called,
//! but its attribute is not copied, and does not make a variable count as attributed.

use super::{Addr, Atom, Cell, Functor, Heap, Tag};
use crate::atom;

impl Heap {
    /// After the variable's own cell: the number that stands for it in hash keys.
    pub(crate) const SERIAL: usize = 1;
    /// After the variable's own cell: its chain.
    pub(crate) const ATTRIBUTES: usize = 2;
    /// After the variable's own cell: the plain variable that it was, if it is to sort as that did.
    const ORIGIN: usize = 3;
    pub(crate) const ATTVAR_SIZE: usize = 4;

    /// Where a dereferenced variable stands in the standard order.
    pub(super) fn age(&self, var: Cell) -> Addr {
        let origin = (var.tag() == Tag::AttVar).then(|| self.get(var.addr() + Heap::ORIGIN));
        origin.filter(|origin| origin.is_pointer()).unwrap_or(var).addr()
    }

    /// The `Module-Value` pairs that `put_attr/3` has put on a dereferenced variable.
    pub fn attributes(&self, var: Cell) -> impl Iterator<Item = (Atom, Cell)> {
        self.attribute_nodes(var)
            .filter_map(|node| Some((self.get(node + 1).as_atom()?, self.get(node + 2))))
            .filter(|&(module, _)| module != atom!("$observer"))
    }

    /// A new chain of those pairs.
    pub(crate) fn attribute_chain(&mut self, var: Cell) -> Cell {
        let attributes: Vec<(Atom, Cell)> = self.attributes(var).collect();
        attributes
            .iter()
            .rfold(Cell::NIL, |rest, &(module, value)| self.new_compound(Atom::ATT, &[module.into(), value, rest]))
    }

    /// The nodes of a variable, bound since or not.
    #[inline(always)]
    pub(crate) fn attribute_nodes(&self, var: Cell) -> impl Iterator<Item = Addr> {
        let node = |chain: Cell| chain.is_compound().then(|| chain.compound_addr());
        let first = (var.tag() == Tag::AttVar).then(|| self.get(var.addr() + Heap::ATTRIBUTES));
        std::iter::successors(first.and_then(node), move |&addr| node(self.get(addr + 3)))
    }

    /// Puts a new attribute last on a dereferenced variable, and returns the variable.
    #[inline]
    pub(crate) fn add_attribute(&mut self, mut var: Cell, key: Cell, value: Cell) -> Cell {
        if var.tag() == Tag::Var {
            self.has_had_attributes = true;
            let attributed = Cell::pointer(Tag::AttVar, self.top());
            self.push([attributed, Cell::ZERO, Cell::NIL, if self.keeps_variable_order { var } else { Cell::ZERO }]);
            self.update(var.addr(), attributed);
            var = attributed;
        }
        let end = self.attribute_nodes(var).last().map_or(var.addr() + Heap::ATTRIBUTES, |node| node + 3);
        let node = self.push([Functor::new(Atom::ATT, 3).header(), key, value, Cell::NIL]);
        self.update(end, Cell::compound(node));
        var
    }
}
