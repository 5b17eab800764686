//! The keys by which clauses are told apart. Two terms that unify never have different keys, but
//! a term may have none.

use std::hash::{BuildHasher, Hasher};

use rustc_hash::{FxBuildHasher, FxHasher};

use crate::term::{Cell, Functor, Heap, Tag};

/// How many subterms a hash takes in, so that huge and cyclic terms cost no more.
const HASHED_SUBTERMS: usize = 256;

/// What an index looks at in an argument.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Probe {
    /// Its functor or its value.
    Top,
    /// All of it, if it is ground.
    Whole,
    /// The top of one of its own arguments.
    Inner(usize),
}

impl Probe {
    /// What to try on a compound when its functor leaves many clauses.
    pub(super) const DEEP: [Probe; 4] = [Probe::Whole, Probe::Inner(0), Probe::Inner(1), Probe::Inner(2)];

    /// The key of a term among `cells`, which are the heap's or a record's.
    #[inline(always)]
    pub(super) fn key(self, cells: &[Cell], term: Cell, deref: impl Fn(Cell) -> Cell) -> Option<Cell> {
        let term = deref(term);
        match self {
            Probe::Top => key_in(cells, term),
            Probe::Inner(position) => key_in(cells, args_in(cells, term).get(position).map_or(term, |&arg| deref(arg))),
            Probe::Whole => {
                let mut hasher = FxHasher::default();
                hash_ground(cells, term, &deref, &mut hasher, &mut { HASHED_SUBTERMS })?;
                Some(Cell::from_bits(hasher.finish()))
            }
        }
    }
}

/// What a term and any term that it unifies with have in common, unless it is a variable.
#[inline(always)]
pub(super) fn key_in(cells: &[Cell], term: Cell) -> Option<Cell> {
    match term.tag() {
        Tag::Compound => Some(cells[term.addr().index()]),
        Tag::Blob => {
            let blob = &cells[term.addr().index()..];
            Some(Cell::from_bits(FxBuildHasher.hash_one(&blob[..blob[0].blob_size().min(32)])))
        }
        Tag::Var | Tag::AttVar => None,
        _ => Some(term),
    }
}

#[inline(always)]
pub(super) fn key_of(heap: &Heap, term: Cell) -> Option<Cell> {
    key_in(&heap.cells, heap.deref(term))
}

fn args_in(cells: &[Cell], term: Cell) -> &[Cell] {
    if !term.is_compound() {
        return &[];
    }
    let start = term.addr().index();
    &cells[start + 1..][..Functor::from_header(cells[start]).arity()]
}

/// Hashes the first `budget` subterms of a dereferenced term. `None` if one is a variable.
fn hash_ground(
    cells: &[Cell],
    term: Cell,
    deref: &impl Fn(Cell) -> Cell,
    hasher: &mut FxHasher,
    budget: &mut usize,
) -> Option<()> {
    hasher.write_u64(key_in(cells, term)?.bits());
    for &arg in args_in(cells, term) {
        let Some(left) = budget.checked_sub(1) else { break };
        *budget = left;
        hash_ground(cells, deref(arg), deref, hasher, budget)?;
    }
    Some(())
}
