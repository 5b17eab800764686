//! Which cells are live, and where each of them is going.
//!
//! Cells are marked one by one, so a variable inside a dead compound survives alone. A live
//! cell's new address is the number of live cells before it.

use crate::term::{Addr, Cell, Functor, Heap, Tag};

const WORD: usize = u64::BITS as usize;

pub(super) struct Marks {
    /// The cells below this one stay where they are.
    base: Addr,
    bits: Vec<u64>,
    /// For each word of `bits`, the live cells before it.
    live_before: Vec<u32>,
    pending: Vec<Cell>,
}

impl Marks {
    pub(super) fn new(base: Addr, top: Addr) -> Marks {
        let words = (top.index() - base.index()) / WORD + 1;
        Marks { base, bits: vec![0; words], live_before: Vec::new(), pending: Vec::new() }
    }

    pub(super) fn base(&self) -> Addr {
        self.base
    }

    #[inline(always)]
    fn position(&self, addr: Addr) -> (usize, u64) {
        let offset = addr.index() - self.base.index();
        (offset / WORD, 1 << (offset % WORD))
    }

    #[inline(always)]
    pub(super) fn is_live(&self, addr: Addr) -> bool {
        addr < self.base || {
            let (word, bit) = self.position(addr);
            self.bits[word] & bit != 0
        }
    }

    #[inline(always)]
    fn mark_range(&mut self, start: Addr, count: usize) {
        let mut offset = start.index() - self.base.index();
        let end = offset + count;
        while offset < end {
            let run = (end - offset).min(WORD - offset % WORD);
            self.bits[offset / WORD] |= u64::MAX >> (WORD - run) << (offset % WORD);
            offset += run;
        }
    }

    /// Marks all that `root` leads to.
    #[inline]
    pub(super) fn mark(&mut self, heap: &Heap, root: Cell) {
        if root.is_pointer() && root.addr() >= self.base {
            self.mark_from(heap, root);
        }
    }

    fn mark_from(&mut self, heap: &Heap, root: Cell) {
        self.pending.push(root);
        while let Some(pointer) = self.pending.pop() {
            let start = pointer.addr();
            // The last cell of an attributed variable is reached through no other kind of pointer.
            let witness = if pointer.tag() == Tag::AttVar { start + Heap::ATTRIBUTES } else { start };
            if self.is_live(witness) {
                continue;
            }
            let first = heap.get(start);
            let size = match pointer.tag() {
                Tag::Compound => 1 + Functor::from_header(first).arity(),
                Tag::Blob => {
                    self.mark_range(start, first.blob_size());
                    continue;
                }
                Tag::AttVar => Heap::ATTVAR_SIZE,
                _ => 1,
            };
            self.mark_range(start, size);
            for &cell in heap.cells[start.index()..][..size].iter().rev() {
                if cell.is_pointer() && cell.addr() >= self.base {
                    self.pending.push(cell);
                }
            }
        }
    }

    /// Ends the marking.
    pub(super) fn count(&mut self) {
        let running_total = |total: &mut u32, word: &u64| Some(std::mem::replace(total, *total + word.count_ones()));
        self.live_before = self.bits.iter().scan(0, running_total).collect();
    }

    /// Where the first live cell at or after `addr` is going.
    #[inline(always)]
    pub(super) fn destination(&self, addr: Addr) -> Addr {
        if addr < self.base {
            return addr;
        }
        let (word, bit) = self.position(addr);
        self.base + (self.live_before[word] + (self.bits[word] & (bit - 1)).count_ones()) as usize
    }

    #[inline(always)]
    pub(super) fn relocated(&self, cell: Cell) -> Cell {
        if cell.is_pointer() { cell.moved_to(self.destination(cell.addr())) } else { cell }
    }

    /// Moves every live cell to its destination, and cuts the heap back.
    pub(super) fn slide(&self, heap: &mut Heap) {
        let (mut to, mut raw_until) = (self.base, self.base);
        for (position, mut word) in self.bits.iter().copied().enumerate() {
            while word != 0 {
                let from = self.base + (position * WORD + word.trailing_zeros() as usize);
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
