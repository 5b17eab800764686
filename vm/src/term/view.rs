//! Looking at terms from Rust.

use super::{Addr, Atom, Cell, Functor, Heap, Number};

/// What a term is.
#[derive(Debug)]
pub enum View<'heap> {
    /// An unbound variable, plain or attributed, as its dereferenced cell.
    Var(Cell),
    /// An atom, or `[]`.
    Atom(Atom),
    /// A number.
    Number(Number),
    /// A string.
    String(&'heap str),
    /// A compound, which may have no arguments.
    Compound(Compound),
}

/// A compound on the heap.
#[derive(Clone, Copy, Debug)]
pub struct Compound {
    pub(crate) addr: Addr,
    /// Its name and arity.
    pub functor: Functor,
}

impl Compound {
    /// Its name.
    pub fn name(self) -> Atom {
        self.functor.name()
    }

    /// The number of its arguments.
    pub fn arity(self) -> usize {
        self.functor.arity()
    }

    /// The compound as a term.
    pub fn cell(self) -> Cell {
        Cell::compound(self.addr)
    }
}

impl Heap {
    /// Dereferences a term and says what it is.
    pub fn view(&self, term: Cell) -> View<'_> {
        let cell = self.deref(term);
        if let Some(compound) = self.compound(cell) {
            View::Compound(compound)
        } else if let Some(atom) = cell.as_atom() {
            View::Atom(atom)
        } else if let Some(number) = self.number(cell) {
            View::Number(number)
        } else if let Some(text) = self.string(cell) {
            View::String(text)
        } else {
            View::Var(cell)
        }
    }

    /// The term as a compound, if it is one.
    #[inline]
    pub fn compound(&self, term: Cell) -> Option<Compound> {
        let cell = self.deref(term);
        cell.is_compound().then(|| {
            let addr = cell.compound_addr();
            Compound { addr, functor: Functor::from_header(self.get(addr)) }
        })
    }

    /// Whether a dereferenced term is a compound with this functor.
    #[inline(always)]
    pub(crate) fn has_functor(&self, term: Cell, functor: Functor) -> bool {
        term.is_compound() && self.get(term.compound_addr()) == functor.header()
    }

    /// The name and arity of an atom or a compound.
    #[inline]
    pub fn functor(&self, term: Cell) -> Option<Functor> {
        let cell = self.deref(term);
        match cell.as_atom() {
            Some(name) => Some(Functor::new(name, 0)),
            None => self.compound(cell).map(|compound| compound.functor),
        }
    }

    /// A dereferenced argument, counting from 0.
    #[inline]
    pub fn arg(&self, compound: Compound, position: usize) -> Cell {
        assert!(position < compound.arity());
        self.deref(self.get(compound.addr + 1 + position))
    }

    /// The arguments of a term, not dereferenced. Only a compound has any.
    #[inline]
    pub fn args(&self, term: Cell) -> &[Cell] {
        self.compound(term).map_or(&[], |compound| &self.cells[compound.addr.index() + 1..][..compound.arity()])
    }

    /// The dereferenced arguments of `term`, if it is `name/N`.
    #[inline]
    pub fn args_of<const N: usize>(&self, name: Atom, term: Cell) -> Option<[Cell; N]> {
        let compound = self.compound(term).filter(|compound| compound.functor == Functor::new(name, N))?;
        Some(std::array::from_fn(|position| self.arg(compound, position)))
    }

    /// A term without its `Module:` prefixes, and the innermost module or else `module`.
    #[inline]
    pub fn strip_module(&self, term: Cell, mut module: Atom) -> (Atom, Cell) {
        let mut term = self.deref(term);
        // A chain that is longer than the heap is a cycle.
        for _ in 0..self.cells.len() {
            let Some([prefix, rest]) = self.args_of(Atom::COLON, term) else { break };
            let Some(name) = prefix.as_atom() else { break };
            (module, term) = (name, rest);
        }
        (module, term)
    }

    /// Counts a list's items, and returns what follows them: `[]` for a proper list, a variable
    /// for a partial one, and a list cell for a cyclic one.
    pub fn skip_list(&self, list: Cell) -> (usize, Cell) {
        // Brent's cycle detection: the landmark moves up at every power of two.
        let (mut length, mut rest) = (0usize, self.deref(list));
        let mut landmark = rest;
        while self.has_functor(rest, Functor::CONS) {
            length += 1;
            rest = self.deref(self.get(rest.compound_addr() + 2));
            if rest == landmark {
                break;
            }
            if length.is_power_of_two() {
                landmark = rest;
            }
        }
        (length, rest)
    }

    /// A list's dereferenced items, and what follows them, as for [`Heap::skip_list`].
    pub fn list_items(&self, list: Cell) -> (Vec<Cell>, Cell) {
        let (length, end) = self.skip_list(list);
        let mut items = Vec::with_capacity(length);
        items.extend(self.items(list).take(length));
        (items, end)
    }

    /// A list's dereferenced items. There is no end to those of a cyclic list.
    pub fn items(&self, mut list: Cell) -> impl Iterator<Item = Cell> {
        std::iter::from_fn(move || {
            let [head, tail] = self.args_of(Atom::CONS, list)?;
            list = tail;
            Some(head)
        })
    }
}
