//! Which cells are live, and where each of them is going.
//!
//! Cells are marked one by one, so a variable inside a dead compound survives alone. A live
//! cell's new address is the number of live cells before it. The cells below `base` are not
//! looked at: they count as live, and stay where they are.

use crate::term::{Addr, Cell, Functor, Heap, Tag};

const WORD: usize = u64::BITS as usize;
/// So many structures are fetched together, which lets their cache misses overlap.
const BATCH: usize = 16;

pub(super) struct Marks {
    base: Addr,
    bits: Vec<u64>,
    pending: Vec<Cell>,
}

/// The marks of a word's worth of cells, and where the first live one among them is going.
#[derive(Clone, Copy)]
struct Stretch {
    bits: u64,
    destination: Addr,
}

pub(super) struct Moves {
    base: Addr,
    stretches: Vec<Stretch>,
}

/// The word and the bit for a cell. For one below `base`, that is past any word.
#[inline(always)]
fn position(base: Addr, addr: Addr) -> (usize, usize) {
    let index = addr.cells_above(base);
    (index / WORD, index % WORD)
}

impl Marks {
    pub(super) fn new(base: Addr, top: Addr) -> Marks {
        Marks { base, bits: vec![0; top.cells_above(base) / WORD + 1], pending: Vec::new() }
    }

    #[inline(always)]
    fn mark_range(&mut self, start: Addr, mut count: usize) {
        let (mut word, mut bit) = position(self.base, start);
        while bit + count > WORD {
            self.bits[word] |= u64::MAX << bit;
            (word, bit, count) = (word + 1, 0, count - (WORD - bit));
        }
        self.bits[word] |= u64::MAX >> (WORD - count) << bit;
    }

    /// Whether a pointer leads to cells that are not marked yet.
    #[inline(always)]
    fn leads_further(&self, pointer: Cell) -> bool {
        let is_unmarked = |addr: Addr| {
            let (word, bit) = position(self.base, addr);
            self.bits.get(word).is_some_and(|bits| bits >> bit & 1 == 0)
        };
        // The chain cell of an attributed variable is reached through no other kind of pointer.
        is_unmarked(pointer.addr()) || pointer.tag() == Tag::AttVar && is_unmarked(pointer.addr() + Heap::ATTRIBUTES)
    }

    #[inline(always)]
    pub(super) fn add_root(&mut self, root: Cell) {
        if root.is_pointer() && self.leads_further(root) {
            self.pending.push(root);
        }
    }

    /// Marks all that the roots lead to, and works out where it is going.
    #[inline(never)]
    pub(super) fn complete(mut self, heap: &Heap) -> Moves {
        let mut batch = [(Cell::ZERO, Cell::ZERO); BATCH];
        while !self.pending.is_empty() {
            let rest = self.pending.len().saturating_sub(BATCH);
            let count = self.pending.len() - rest;
            for (entry, &pointer) in batch.iter_mut().zip(&self.pending[rest..]) {
                *entry = (pointer, heap.get(pointer.addr()));
            }
            self.pending.truncate(rest);
            for &(pointer, first) in &batch[..count] {
                self.mark(heap, pointer, first);
            }
        }
        let (mut stretches, mut destination) = (Vec::with_capacity(self.bits.len()), self.base);
        for bits in self.bits {
            stretches.push(Stretch { bits, destination });
            destination = destination + bits.count_ones() as usize;
        }
        Moves { base: self.base, stretches }
    }

    /// Marks what `pointer` points to, of which `first` is the first cell.
    #[inline(always)]
    fn mark(&mut self, heap: &Heap, pointer: Cell, first: Cell) {
        if !self.leads_further(pointer) {
            return;
        }
        let start = pointer.addr();
        let (header, size) = if pointer.is_compound() {
            (1, 1 + Functor::from_header(first).arity())
        } else if pointer.is_var() {
            (0, if pointer.is_attributed() { Heap::ATTVAR_SIZE } else { 1 })
        } else {
            return self.mark_range(start, first.blob_size());
        };
        self.mark_range(start, size);
        for offset in header..size {
            self.add_root(heap.get(start + offset));
        }
    }
}

impl Moves {
    #[inline(always)]
    pub(super) fn is_live(&self, addr: Addr) -> bool {
        let (word, bit) = position(self.base, addr);
        self.stretches.get(word).is_none_or(|stretch| stretch.bits >> bit & 1 != 0)
    }

    /// Where the first live cell at or after `addr` is going.
    #[inline(always)]
    pub(super) fn destination(&self, addr: Addr) -> Addr {
        let (word, bit) = position(self.base, addr);
        match self.stretches.get(word) {
            Some(stretch) => stretch.destination + (stretch.bits & !(u64::MAX << bit)).count_ones() as usize,
            None => addr,
        }
    }

    #[inline(always)]
    pub(super) fn relocated(&self, cell: Cell) -> Cell {
        if cell.is_pointer() { cell.moved_to(self.destination(cell.addr())) } else { cell }
    }

    /// Moves every live cell to its destination, and cuts the heap back.
    pub(super) fn slide(&self, heap: &mut Heap) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("popcnt") {
            // SAFETY: the processor has the instruction.
            return unsafe { self.slide_with_popcnt(heap) };
        }
        self.slide_cells(heap);
    }

    /// Counting bits without this instruction is a third of the work.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "popcnt")]
    fn slide_with_popcnt(&self, heap: &mut Heap) {
        self.slide_cells(heap);
    }

    #[inline(always)]
    fn slide_cells(&self, heap: &mut Heap) {
        let (mut to, mut raw_until) = (self.base, self.base);
        for (word, stretch) in self.stretches.iter().enumerate() {
            let (start, mut bits) = (self.base + word * WORD, stretch.bits);
            while bits != 0 {
                let from = start + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let mut cell = heap.get(from);
                if from >= raw_until {
                    if cell.is_pointer() {
                        cell = self.relocated(cell);
                    } else if cell.tag() == Tag::BlobHeader {
                        raw_until = from + cell.blob_size();
                    }
                }
                heap.set(to, cell);
                to = to + 1;
            }
        }
        heap.cells.truncate(to.index());
    }
}
