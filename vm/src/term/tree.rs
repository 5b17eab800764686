//! Terms as owned trees, which is what the compilers work on.
//!
//! A tree is never deep: whatever lies past a fixed depth stays packed in a record. So the
//! passes may recurse on trees.

use std::sync::Arc;

use indexmap::IndexMap;

use super::{Atom, Attributes, Cell, Functor, Heap, Record};

/// A variable, numbered within its clause or rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Var(pub usize);

/// A term off the heap that is easy to take apart.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Term {
    /// A variable.
    Var(Var),
    /// An atom, or `[]`.
    Atom(Atom),
    /// An integer that fits in a cell.
    Int(i64),
    /// A name and its arguments.
    Compound(Atom, Vec<Term>),
    /// Any other number, a string, or a large compound. If it has variables, the record is a
    /// compound of those and then the term.
    Packed(Arc<Record>, Vec<Var>),
}

impl Term {
    /// `name(args...)`, or the atom `name` if there are no arguments.
    pub fn call(name: &str, args: impl Into<Vec<Term>>) -> Term {
        Term::with_args(Atom::new(name), args.into())
    }

    /// The same, for a name that is an atom already.
    pub fn with_args(name: Atom, args: Vec<Term>) -> Term {
        if args.is_empty() { Term::Atom(name) } else { Term::Compound(name, args) }
    }

    /// The atom with this text.
    pub fn atom(text: &str) -> Term {
        Term::Atom(Atom::new(text))
    }

    /// A position or a length.
    pub fn count(count: usize) -> Term {
        Term::Int(count as i64)
    }

    /// The proper list of a few items.
    pub fn list(items: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
        items.into_iter().rfold(Term::Atom(Atom::NIL), |tail, head| Term::Compound(Atom::CONS, vec![head, tail]))
    }

    /// `Name/Arity`.
    pub fn indicator(functor: Functor) -> Term {
        Term::Compound(Atom::SLASH, vec![Term::Atom(functor.name()), Term::count(functor.arity())])
    }

    /// The name and arity of an atom or a compound.
    pub fn functor(&self) -> Option<Functor> {
        match self {
            Term::Atom(name) | Term::Compound(name, _) => Some(Functor::new(*name, self.args().len())),
            _ => None,
        }
    }

    /// The arguments. Only a compound has any.
    pub fn args(&self) -> &[Term] {
        if let Term::Compound(_, args) = self { args } else { &[] }
    }

    /// The name and the arguments, to match on. The name is empty unless the term has one.
    pub fn parts(&self) -> (&'static str, &[Term]) {
        (self.functor().map_or("", |functor| functor.name().as_str()), self.args())
    }

    /// The variable that this is, if it is one.
    pub fn as_var(&self) -> Option<Var> {
        if let Term::Var(var) = self { Some(*var) } else { None }
    }

    /// The functor that `Name/Arity` stands for.
    pub fn as_indicator(&self) -> Option<Functor> {
        match self.parts() {
            ("/", [Term::Atom(name), Term::Int(arity @ 0..=0xffff)]) => Some(Functor::new(*name, *arity as usize)),
            _ => None,
        }
    }

    /// The items of a proper list.
    pub fn as_list(&self) -> Option<Vec<&Term>> {
        let (mut items, mut rest) = (Vec::new(), self);
        while let ("[|]", [head, tail]) = rest.parts() {
            items.push(head);
            rest = tail;
        }
        (*rest == Term::Atom(Atom::NIL)).then_some(items)
    }

    /// Every occurrence of a variable, left to right.
    pub fn vars(&self) -> Vec<Var> {
        let (mut vars, mut pending) = (Vec::new(), vec![self]);
        while let Some(term) = pending.pop() {
            match term {
                Term::Var(var) => vars.push(*var),
                Term::Packed(_, packed) => vars.extend(packed),
                _ => pending.extend(term.args().iter().rev()),
            }
        }
        vars
    }

    /// Builds the term on the heap. `vars` holds the variables built so far, by number.
    pub fn build(&self, heap: &mut Heap, vars: &mut Vec<Option<Cell>>) -> Cell {
        match self {
            Term::Var(Var(number)) => {
                if vars.len() <= *number {
                    vars.resize(number + 1, None);
                }
                *vars[*number].get_or_insert_with(|| heap.new_var())
            }
            Term::Atom(atom) => Cell::atom(*atom),
            Term::Int(value) => Cell::int(*value),
            Term::Compound(name, args) => {
                let args: Vec<Cell> = args.iter().map(|arg| arg.build(heap, vars)).collect();
                heap.new_compound(*name, &args)
            }
            Term::Packed(record, packed) => {
                let shared: Vec<Cell> = packed.iter().map(|&var| Term::Var(var).build(heap, vars)).collect();
                let whole = record.instantiate(heap);
                if shared.is_empty() {
                    return whole;
                }
                let parts = heap.args(whole).to_vec();
                for (&own, var) in parts.iter().zip(shared) {
                    heap.unify(own, var);
                }
                parts[packed.len()]
            }
        }
    }
}

/// Turns terms on the heap into trees that share one numbering of variables.
#[derive(Default)]
pub struct TreeReader {
    occurrences: IndexMap<Cell, usize, rustc_hash::FxBuildHasher>,
}

impl TreeReader {
    const MAX_DEPTH: usize = 256;

    /// The tree of `term`, with at most about `size` compounds and arguments unpacked.
    pub fn read(&mut self, heap: &mut Heap, term: Cell, mut size: usize) -> Term {
        self.read_within(heap, term, TreeReader::MAX_DEPTH, &mut size)
    }

    fn read_within(&mut self, heap: &mut Heap, term: Cell, depth: usize, size: &mut usize) -> Term {
        let cell = heap.deref(term);
        match (cell.as_int(), cell.as_atom(), heap.compound(cell)) {
            (Some(value), ..) => Term::Int(value),
            (_, Some(atom), _) => Term::Atom(atom),
            (.., Some(compound)) if depth > 0 && compound.arity() < *size => {
                *size -= compound.arity();
                let args = heap.args(cell).to_vec();
                let args = args.into_iter().map(|arg| self.read_within(heap, arg, depth - 1, size));
                Term::Compound(compound.name(), args.collect())
            }
            _ if cell.is_var() => Term::Var(self.number(cell)),
            _ => self.pack(heap, cell),
        }
    }

    fn pack(&mut self, heap: &mut Heap, term: Cell) -> Term {
        let mut parts = heap.variables(term);
        let vars: Vec<Var> = parts.iter().map(|&var| self.number(var)).collect();
        parts.push(term);
        let whole = if vars.is_empty() { term } else { heap.new_compound(Atom::MINUS, &parts) };
        Term::Packed(Arc::new(Record::new(heap, whole, Attributes::Drop)), vars)
    }

    fn number(&mut self, var: Cell) -> Var {
        let entry = self.occurrences.entry(var);
        let number = entry.index();
        *entry.or_default() += 1;
        Var(number)
    }

    /// How many variables have been read.
    pub fn var_count(&self) -> usize {
        self.occurrences.len()
    }

    /// Whether a variable has been read only once.
    pub fn is_singleton(&self, var: Var) -> bool {
        self.occurrences.get_index(var.0).is_some_and(|(_, &count)| count == 1)
    }
}
