//! Keys: the parts of a suspension that it is sought by, and their hashes.
//!
//! A variable is hashed by the number that it gets when a suspension first waits on it. A plain
//! variable is in no stored key, so its hash does not matter.

use smallvec::SmallVec;

use super::ARGS;
use crate::term::{Cell, Functor, Heap, Tag, Term};

/// How many cells of a term its hash takes in, so that huge and cyclic terms cost no more.
const PREFIX: usize = 256;
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The way from a constraint to one of its arguments, or to a term inside one.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Path {
    /// The argument, counting from 0.
    pub arg: usize,
    /// For each level below it, the functor there and the argument to take.
    pub steps: Vec<(Functor, usize)>,
}

impl Path {
    /// `2` for the second argument, or `[2, f/3, 1]` for the first of an `f/3` there.
    pub fn to_term(&self) -> Term {
        let steps = self.steps.iter().flat_map(|&(functor, arg)| [Term::indicator(functor), Term::count(arg + 1)]);
        let arg = Term::count(self.arg + 1);
        if self.steps.is_empty() { arg } else { Term::list(std::iter::once(arg).chain(steps)) }
    }

    pub(crate) fn from_term(term: &Term) -> Option<Path> {
        let position = |term: &Term| if let Term::Int(number @ 1..) = term { Some(*number as usize - 1) } else { None };
        let items = term.as_list().unwrap_or_else(|| vec![term]);
        let (arg, steps) = items.split_first()?;
        let steps = steps.chunks_exact(2).map(|step| step[0].as_indicator().zip(position(step[1])));
        Some(Path { arg: position(arg)?, steps: steps.collect::<Option<_>>()? })
    }

    pub(super) fn as_arg(&self) -> Option<usize> {
        self.steps.is_empty().then_some(self.arg)
    }

    /// The term at the end of the path, or else the one that stands in its way.
    #[inline(always)]
    pub(super) fn follow(&self, heap: &Heap, suspension: Cell) -> Result<Cell, Cell> {
        let arg = heap.get(suspension.compound_addr() + ARGS + self.arg);
        if self.steps.is_empty() { Ok(arg) } else { self.descend(heap, arg) }
    }

    fn descend(&self, heap: &Heap, arg: Cell) -> Result<Cell, Cell> {
        self.steps.iter().try_fold(arg, |term, &(functor, arg)| match heap.compound(term) {
            Some(compound) if compound.functor == functor => Ok(heap.arg(compound, arg)),
            _ => Err(term),
        })
    }
}

/// Adds a word to a hash. The last word keeps its low bits, so that neighbouring integers go to
/// neighbouring slots.
#[inline(always)]
pub(super) fn mix(hash: u64, word: u64) -> u64 {
    let product = u128::from(hash) * u128::from(MULTIPLIER);
    (product as u64 ^ (product >> 64) as u64).wrapping_add(word)
}

/// A hash as it is kept in a suspension.
#[inline(always)]
pub(super) fn finish(hash: u64) -> Cell {
    Cell::from_bits(hash << 3)
}

/// Which of `count` slots a hash falls in. That number is a power of two.
#[inline(always)]
pub(super) fn slot(hash: Cell, count: usize) -> usize {
    let hash = hash.bits() >> 3;
    let high = hash & !(count as u64 - 1);
    let scatter = (high ^ high >> 32).wrapping_mul(MULTIPLIER) >> 35;
    hash.wrapping_add(scatter) as usize & (count - 1)
}

/// Whether a dereferenced term is a variable or a constant that fits in its cell.
#[inline(always)]
pub(super) fn is_leaf(cell: Cell) -> bool {
    !matches!(cell.tag(), Tag::Compound | Tag::Blob)
}

#[inline(always)]
pub(super) fn leaf_hash(heap: &Heap, cell: Cell) -> u64 {
    if !cell.is_pointer() {
        // An integer varies in its low bits, and an atom in its high ones.
        (cell.bits() >> 3).wrapping_add(cell.bits() >> 32)
    } else if cell.is_attributed() {
        !heap.get(cell.addr() + Heap::SERIAL).int_value() as u64
    } else {
        0
    }
}

#[inline(always)]
pub(super) fn hash(heap: &Heap, term: Cell) -> u64 {
    let cell = heap.deref(term);
    if is_leaf(cell) { leaf_hash(heap, cell) } else { structure_hash(heap, cell) }
}

#[inline(never)]
fn structure_hash(heap: &Heap, term: Cell) -> u64 {
    flat_hash(heap, term).unwrap_or_else(|| prefix_hash(heap, term))
}

/// The hash of a small compound of leaves, which needs no walk.
#[inline(always)]
fn flat_hash(heap: &Heap, term: Cell) -> Option<u64> {
    let compound = heap.compound(term).filter(|compound| compound.arity() < PREFIX)?;
    (1..compound.arity() + 1).try_fold(compound.functor.header().bits(), |hash, offset| {
        let arg = heap.deref(heap.get(compound.addr + offset));
        is_leaf(arg).then(|| mix(hash, leaf_hash(heap, arg)))
    })
}

#[inline(never)]
fn prefix_hash(heap: &Heap, term: Cell) -> u64 {
    let mut hash = 0;
    visit_prefix(heap, term, |cell| {
        hash = match cell.tag() {
            Tag::Compound => mix(hash, heap.get(cell.addr()).bits()),
            Tag::Blob => {
                heap.blob(cell.addr()).iter().take(PREFIX).fold(hash, |hash, word| mix(mix(hash, word.bits()), 0))
            }
            _ => mix(hash, leaf_hash(heap, cell)),
        };
    });
    hash
}

/// Visits the first cells of a term, depth first. Equal terms have equal prefixes.
#[inline(always)]
pub(super) fn visit_prefix(heap: &Heap, term: Cell, mut visit: impl FnMut(Cell)) {
    let mut outer: SmallVec<[&[Cell]; 8]> = SmallVec::new();
    let mut rest = std::slice::from_ref(&term);
    for _ in 0..PREFIX {
        let Some((&first, others)) = rest.split_first().or_else(|| outer.pop()?.split_first()) else { break };
        let cell = heap.deref(first);
        visit(cell);
        rest = others;
        if cell.is_compound() {
            if !rest.is_empty() {
                outer.push(rest);
            }
            rest = heap.args(cell);
        }
    }
}
