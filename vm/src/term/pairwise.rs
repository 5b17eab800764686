//! Walking two terms side by side: unification and comparison.
//!
//! A long walk links each compound to the one it is matched with, by overwriting its header, and
//! restores the headers at the end. A pair met again is then one term, so cyclic and shared
//! terms take linear time.

use std::cmp::Ordering;

use super::{Addr, Atom, Cell, Functor, Heap, Tag};

/// Most walks end within this many compounds, and link nothing.
const UNLINKED_STEPS: usize = 128;

/// Arguments of two compounds that are still to be walked.
pub(super) struct Pending {
    left: Addr,
    right: Addr,
    count: usize,
}

impl Heap {
    /// Unifies two terms, with no occurs check. A failure may leave bindings behind.
    #[inline(always)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        if left == right {
            true
        } else if left.is_compound() && right.is_compound() {
            self.unify_compounds(left, right)
        } else {
            self.unify_leaves(left, right)
        }
    }

    /// The same, for callers that seldom get here and should stay small.
    #[inline(never)]
    pub(crate) fn unify_out_of_line(&mut self, left: Cell, right: Cell) -> bool {
        self.unify(left, right)
    }

    #[inline(never)]
    fn unify_compounds(&mut self, left: Cell, right: Cell) -> bool {
        self.all_pairs(left, right, Heap::unify_leaves)
    }

    #[inline(always)]
    fn unify_leaves(&mut self, left: Cell, right: Cell) -> bool {
        // A plain variable is bound before an attributed one, and a younger before an older.
        let binds_first = |a: Cell, b: Cell| if a.tag() == b.tag() { a.addr() > b.addr() } else { a.tag() == Tag::Var };
        let (var, value) = match (left.is_var(), right.is_var()) {
            (false, false) => return self.equal_blobs(left, right),
            (true, false) => (left, right),
            (true, true) if binds_first(left, right) => (left, right),
            (_, true) => (right, left),
        };
        self.bind(var, value);
        true
    }

    /// Whether two terms are the same, as `==/2` has it.
    #[inline(always)]
    pub fn identical(&mut self, left: Cell, right: Cell) -> bool {
        if left == right {
            return true;
        }
        let (left, right) = (self.deref(left), self.deref(right));
        left == right || left.is_pointer() && !left.is_var() && self.identical_structures(left, right)
    }

    #[inline(never)]
    fn identical_structures(&mut self, left: Cell, right: Cell) -> bool {
        left.tag() == right.tag() && self.all_pairs(left, right, |heap, a, b| heap.equal_blobs(a, b))
    }

    #[inline]
    pub(crate) fn equal_blobs(&self, left: Cell, right: Cell) -> bool {
        left.tag() == Tag::Blob && right.tag() == Tag::Blob && self.blob(left.addr()) == self.blob(right.addr())
    }

    /// Compares two terms in the standard order.
    #[inline]
    pub fn compare(&mut self, left: Cell, right: Cell) -> Ordering {
        match (left.as_int(), right.as_int()) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => self.compare_terms(left, right),
        }
    }

    fn compare_terms(&mut self, left: Cell, right: Cell) -> Ordering {
        let mut order = Ordering::Equal;
        self.all_pairs(left, right, |heap, a, b| {
            order = heap.compare_leaves(a, b);
            order.is_eq()
        });
        order
    }

    fn compare_leaves(&self, left: Cell, right: Cell) -> Ordering {
        if let (Some(a), Some(b)) = (left.as_int(), right.as_int()) {
            return a.cmp(&b);
        }
        let by_name = |a: Atom, b: Atom| (a != Atom::NIL, a.as_str()).cmp(&(b != Atom::NIL, b.as_str()));
        self.rank(left).cmp(&self.rank(right)).then_with(|| {
            if let (Some(a), Some(b)) = (self.functor(left), self.functor(right)) {
                a.arity().cmp(&b.arity()).then_with(|| by_name(a.name(), b.name()))
            } else if let (Some(a), Some(b)) = (self.number(left), self.number(right)) {
                a.standard_order(&b)
            } else if left.is_var() {
                left.addr().cmp(&right.addr())
            } else {
                self.string(left).cmp(&self.string(right))
            }
        })
    }

    fn rank(&self, cell: Cell) -> u8 {
        match cell.tag() {
            Tag::Var | Tag::AttVar => 0,
            Tag::Atom => 3,
            Tag::Compound => 4,
            _ if self.blob_kind(cell) == Some(super::BlobKind::String) => 2,
            _ => 1,
        }
    }

    /// Walks two terms depth first, left to right, while `accept` holds for each pair of
    /// dereferenced cells that differ and are not compounds with the same functor.
    #[inline(always)]
    pub(crate) fn all_pairs(
        &mut self,
        mut left: Cell,
        mut right: Cell,
        mut accept: impl FnMut(&mut Heap, Cell, Cell) -> bool,
    ) -> bool {
        let mut linked: Vec<(Addr, Cell)> = Vec::new();
        let mut steps = 0;
        let mut current = Pending { left: Addr::default(), right: Addr::default(), count: 0 };
        let accepted = loop {
            (left, right) = (self.deref(left), self.deref(right));
            if steps > UNLINKED_STEPS {
                (left, right) = (self.follow_links(left), self.follow_links(right));
            }
            if left != right {
                if left.is_compound() && right.is_compound() && self.get(left.addr()) == self.get(right.addr()) {
                    let header = self.get(left.addr());
                    steps += 1;
                    if steps > UNLINKED_STEPS {
                        linked.push((left.addr(), header));
                        self.set(left.addr(), right);
                    }
                    let count = Functor::from_header(header).arity();
                    let inner = Pending { left: left.addr() + 1, right: right.addr() + 1, count };
                    let outer = std::mem::replace(&mut current, inner);
                    if outer.count > 0 {
                        self.pairs.push(outer);
                    }
                } else if !accept(self, left, right) {
                    self.pairs.clear();
                    break false;
                }
            }
            if current.count == 0 {
                let Some(outer) = self.pairs.pop() else { break true };
                current = outer;
            }
            (left, right) = (self.get(current.left), self.get(current.right));
            current = Pending { left: current.left + 1, right: current.right + 1, count: current.count - 1 };
        };
        for (addr, header) in linked {
            self.set(addr, header);
        }
        accepted
    }

    /// The compound that `cell` has been linked to. Halves the path, as in union-find.
    fn follow_links(&mut self, mut cell: Cell) -> Cell {
        while cell.is_compound() && self.get(cell.addr()).is_compound() {
            let next = self.get(cell.addr());
            if self.get(next.addr()).is_compound() {
                self.set(cell.addr(), self.get(next.addr()));
            }
            cell = next;
        }
        cell
    }
}
