//! Walking one term: its variables and its cycles.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Addr, Cell, Functor, Heap};

/// Most walks end within this many compounds. They may recurse, and need mark nothing.
pub(super) const SMALL_TERM: usize = 512;
/// Stands in for the header of a compound that a walk has entered.
const VISITED: Cell = Cell::ZERO;

fn pushing_onto(vars: &mut Vec<Cell>) -> impl FnMut(Cell) -> bool {
    |var| {
        vars.push(var);
        true
    }
}

impl Heap {
    /// Visits the variables of `term` depth first, left to right, while `accept` holds for them.
    /// A variable may be visited more than once.
    #[inline]
    pub(crate) fn all_vars(&mut self, term: Cell, mut accept: impl FnMut(Cell) -> bool) -> bool {
        self.small_all_vars(term, &mut accept, &mut { SMALL_TERM })
            .unwrap_or_else(|| self.large_all_vars(term, &mut accept))
    }

    /// `None` if the term has more compounds than `budget`.
    fn small_all_vars(
        &self,
        mut term: Cell,
        accept: &mut impl FnMut(Cell) -> bool,
        budget: &mut usize,
    ) -> Option<bool> {
        loop {
            term = self.deref(term);
            if !term.is_compound() {
                return Some(!term.is_var() || accept(term));
            }
            *budget = budget.checked_sub(1)?;
            let (mut next, arity) =
                (term.compound_addr() + 1, Functor::from_header(self.get(term.compound_addr())).arity());
            if arity == 0 {
                return Some(true);
            }
            for _ in 1..arity {
                let arg = self.deref(self.get(next));
                if arg.is_var() && !accept(arg) || arg.is_compound() && !self.small_all_vars(arg, accept, budget)? {
                    return Some(false);
                }
                next = next + 1;
            }
            term = self.get(next);
        }
    }

    fn large_all_vars(&mut self, term: Cell, accept: &mut dyn FnMut(Cell) -> bool) -> bool {
        let mut outer: Vec<(Addr, Addr)> = Vec::new();
        let mut visited: Vec<(Addr, Cell)> = Vec::new();
        let (mut next, mut end) = (Addr::default(), Addr::default());
        let mut cell = term;
        let accepted = loop {
            cell = self.deref(cell);
            if cell.is_var() && !accept(cell) {
                break false;
            }
            if cell.is_compound() && self.get(cell.addr()) != VISITED {
                let header = self.get(cell.addr());
                visited.push((cell.addr(), header));
                self.set(cell.addr(), VISITED);
                if next != end {
                    outer.push((next, end));
                }
                next = cell.addr() + 1;
                end = next + Functor::from_header(header).arity();
            }
            if next == end {
                let Some(rest) = outer.pop() else { break true };
                (next, end) = rest;
            }
            cell = self.get(next);
            next = next + 1;
        };
        for (addr, header) in visited {
            self.set(addr, header);
        }
        accepted
    }

    /// Adds the variables of a dereferenced term to `vars`, perhaps more than once.
    #[inline(always)]
    pub(crate) fn push_vars(&mut self, term: Cell, vars: &mut Vec<Cell>) {
        if term.is_var() {
            return vars.push(term);
        }
        self.all_vars(term, pushing_onto(vars));
    }

    /// The same, if the term has at most `budget` compounds. If not, it adds none.
    #[inline(always)]
    pub(crate) fn push_vars_if_smaller(&self, term: Cell, mut budget: usize, vars: &mut Vec<Cell>) -> bool {
        let before = vars.len();
        let is_small = self.small_all_vars(term, &mut pushing_onto(vars), &mut budget).is_some();
        if !is_small {
            vars.truncate(before);
        }
        is_small
    }

    /// Whether `term` has no variables.
    pub fn is_ground(&mut self, term: Cell) -> bool {
        self.all_vars(term, |_| false)
    }

    /// The variables of `term`, each once, depth first and left to right.
    pub fn variables(&mut self, term: Cell) -> Vec<Cell> {
        self.first_variables(term, usize::MAX)
    }

    /// The first `most` of those.
    pub(crate) fn first_variables(&mut self, term: Cell, most: usize) -> Vec<Cell> {
        let mut seen = FxHashSet::default();
        let mut vars = Vec::new();
        self.all_vars(term, |var| {
            if seen.insert(var) {
                vars.push(var);
            }
            vars.len() < most
        });
        vars
    }

    /// Whether `term` has at most `limit` compounds and arguments when written out in full.
    pub fn is_smaller_than(&self, term: Cell, limit: usize) -> bool {
        let mut pending: SmallVec<[Cell; 16]> = smallvec::smallvec![term];
        let mut size = 1;
        while let Some(cell) = pending.pop() {
            let args = self.args(cell);
            size += args.len();
            if size > limit {
                return false;
            }
            pending.extend_from_slice(args);
        }
        true
    }

    /// The compounds of `term` that contain themselves, enough of them to cut every cycle.
    /// There are none if the term is finite.
    pub fn cycle_entries(&self, term: Cell) -> Vec<Cell> {
        #[derive(PartialEq)]
        enum State {
            Open,
            Reentered,
            Done,
        }
        let mut entries = Vec::new();
        if self.is_smaller_than(term, 1 << 16) {
            return entries;
        }
        let mut states = FxHashMap::from_iter([(self.deref(term), State::Open)]);
        let mut path = vec![(self.deref(term), 0)];
        while let Some((parent, position)) = path.pop() {
            let Some(&arg) = self.args(parent).get(position) else {
                states.insert(parent, State::Done);
                continue;
            };
            path.push((parent, position + 1));
            let Some(child) = self.compound(arg).map(|child| child.cell()) else { continue };
            match states.get_mut(&child) {
                Some(state @ State::Open) => {
                    *state = State::Reentered;
                    entries.push(child);
                }
                Some(_) => {}
                None => {
                    states.insert(child, State::Open);
                    path.push((child, 0));
                }
            }
        }
        entries
    }
}
