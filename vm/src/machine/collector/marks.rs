//! Which cells are live, and where each of them is going.
//!
//! Cells are marked one by one, so a variable inside a dead compound survives alone. A live
//! cell's new address is the number of live cells before it.

use crate::term::{Addr, Cell, Functor, Heap, Tag};

const WORD: usize = u64::BITS as usize;
/// So many structures are fetched together, which lets their cache misses overlap.
const BATCH: usize = 16;

pub(super) struct Marks {
    bits: Vec<u64>,
    /// For each word of `bits`, the live cells before it.
    live_before: Vec<u32>,
    /// The cells below the first dead one stay where they are.
    first_dead: Addr,
    pending: Vec<Cell>,
}

impl Marks {
    pub(super) fn new(top: Addr) -> Marks {
        let bits = vec![0; top.index() / WORD + 1];
        Marks { bits, live_before: Vec::new(), first_dead: Addr::default(), pending: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn is_live(&self, addr: Addr) -> bool {
        self.bits[addr.index() / WORD] >> (addr.index() % WORD) & 1 != 0
    }

    #[inline(always)]
    fn mark_range(&mut self, start: Addr, count: usize) {
        let (mut index, end) = (start.index(), start.index() + count);
        while index < end {
            let run = (end - index).min(WORD - index % WORD);
            self.bits[index / WORD] |= u64::MAX >> (WORD - run) << (index % WORD);
            index += run;
        }
    }

    /// Whether `cell` leads to cells that are not marked yet.
    #[inline(always)]
    fn leads_further(&self, cell: Cell) -> bool {
        // The chain cell of an attributed variable is reached through no other kind of pointer.
        let offset = if cell.tag() == Tag::AttVar { Heap::ATTRIBUTES } else { 0 };
        cell.is_pointer() && !self.is_live(cell.addr() + offset)
    }

    #[inline(always)]
    pub(super) fn add_root(&mut self, root: Cell) {
        if self.leads_further(root) {
            self.pending.push(root);
        }
    }

    /// Marks all that the roots lead to, and works out where it is going.
    pub(super) fn complete(&mut self, heap: &Heap) {
        let mut batch = [(Cell::ZERO, Cell::ZERO); BATCH];
        while !self.pending.is_empty() {
            let rest = self.pending.len().saturating_sub(BATCH);
            let count = self.pending.len() - rest;
            for (entry, pointer) in batch.iter_mut().zip(self.pending.drain(rest..)) {
                *entry = (pointer, heap.get(pointer.addr()));
            }
            batch[..count].iter().for_each(|&(pointer, first)| self.mark(heap, pointer, first));
        }
        let running_total = |total: &mut u32, word: &u64| Some(std::mem::replace(total, *total + word.count_ones()));
        self.live_before = self.bits.iter().scan(0, running_total).collect();
        let full = self.bits.iter().take_while(|&&word| word == u64::MAX).count();
        self.first_dead = Addr::new(full * WORD + self.bits[full].trailing_ones() as usize);
    }

    /// Marks what `pointer` points to, of which `first` is the first cell.
    #[inline(always)]
    fn mark(&mut self, heap: &Heap, pointer: Cell, first: Cell) {
        if !self.leads_further(pointer) {
            return;
        }
        let start = pointer.addr();
        let size = match pointer.tag() {
            Tag::Compound => 1 + Functor::from_header(first).arity(),
            Tag::Blob => return self.mark_range(start, first.blob_size()),
            Tag::AttVar => Heap::ATTVAR_SIZE,
            _ => 1,
        };
        self.mark_range(start, size);
        (0..size).for_each(|offset| self.add_root(heap.get(start + offset)));
    }

    /// Where the first live cell at or after `addr` is going.
    #[inline(always)]
    pub(super) fn destination(&self, addr: Addr) -> Addr {
        if addr < self.first_dead {
            return addr;
        }
        let (word, bit) = (addr.index() / WORD, addr.index() % WORD);
        Addr::new((self.live_before[word] + (self.bits[word] & ((1 << bit) - 1)).count_ones()) as usize)
    }

    #[inline(always)]
    pub(super) fn relocated(&self, cell: Cell) -> Cell {
        if cell.is_pointer() { cell.moved_to(self.destination(cell.addr())) } else { cell }
    }

    /// Moves every live cell to its destination, and cuts the heap back.
    pub(super) fn slide(&self, heap: &mut Heap) {
        let (mut to, mut raw_until) = (Addr::default(), Addr::default());
        for (position, mut word) in self.bits.iter().copied().enumerate() {
            while word != 0 {
                let from = Addr::new(position * WORD + word.trailing_zeros() as usize);
                word &= word - 1;
                let mut cell = heap.get(from);
                if from >= raw_until {
                    if cell.tag() == Tag::BlobHeader {
                        raw_until = from + cell.blob_size();
                    }
                    cell = self.relocated(cell);
                }
                heap.set(to, cell);
                to = to + 1;
            }
        }
        heap.cells.truncate(to.index());
    }
}
