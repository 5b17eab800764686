//! Records: copies of terms that outlive backtracking.
//!
//! A record is a piece of heap that starts at address 0, so putting it back is one pass that
//! adds an offset. It keeps the term's sharing and cycles.

use smallvec::SmallVec;

use super::number::FLOAT_HEADER;
use super::{Addr, Cell, Functor, Heap, Tag};

/// How much room the heap keeps for making copies in.
const SPARE_CELLS: usize = 1 << 12;

/// What a copy does with the attributes of variables. It never takes the store's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    /// The copy's variables have copies of them.
    Keep,
    /// The copy's variables are plain.
    Drop,
}

/// A term off the heap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Record {
    /// The term is the first cell.
    cells: SmallVec<[Cell; 4]>,
}

impl Record {
    /// Copies `term` off the heap. This is for parts of a program: a term that a running goal has
    /// made may be too large for it.
    pub fn new(heap: &mut Heap, term: Cell, attributes: Attributes) -> Record {
        Record::within(heap, term, attributes, usize::MAX).expect("memory for a record")
    }

    /// The same, unless the copy would have more than about `most` cells.
    pub(crate) fn within(heap: &mut Heap, term: Cell, attributes: Attributes, most: usize) -> Option<Record> {
        heap.with_copy(term, attributes, most, |_, cells| Record { cells: SmallVec::from_slice(cells) })
    }

    /// A fresh instance of the term on the heap.
    #[inline]
    pub fn instantiate(&self, heap: &mut Heap) -> Cell {
        let start = heap.copy_in(&self.cells);
        heap.get(start)
    }

    /// Whether the term is a compound.
    pub fn is_compound(&self) -> bool {
        self.cells[0].is_compound()
    }

    /// The value, if the term is a float.
    pub fn as_float(&self) -> Option<f64> {
        match *self.cells {
            [_, FLOAT_HEADER, bits] => Some(f64::from_bits(bits.bits())),
            _ => None,
        }
    }

    /// The cells of the record, whose addresses are positions in this slice.
    pub(crate) fn cells(&self) -> &[Cell] {
        &self.cells
    }
}

/// A copy in progress, breadth first as in Cheney's collector. Each variable and header that has
/// been copied is overwritten with a note of its copy until the whole copy is done.
struct Copier<'a> {
    heap: &'a mut Heap,
    out: &'a mut Vec<Cell>,
    attributes: Attributes,
    /// How many cells `out` may grow to.
    most: usize,
    /// The variables, and the terms whose headers, hold notes.
    overwritten: SmallVec<[Cell; 32]>,
}

/// Marks the note of a copied variable: a blob pointer, where dereferencing stops, to no real
/// address. The rest of the note is the copy.
const NOTE: u64 = 1 << 63 | Tag::Blob as u64;

fn note_of(copy: Cell) -> Cell {
    Cell::from_bits(copy.bits() << 3 | NOTE)
}

impl Copier<'_> {
    #[inline]
    fn overwrite(&mut self, term: Cell, with: Cell) -> Option<()> {
        if self.overwritten.len() == self.overwritten.capacity() {
            self.overwritten.try_reserve(1).ok()?;
        }
        self.overwritten.push(term);
        self.heap.set(term.addr(), with);
        Some(())
    }

    /// Takes the notes back. A header is found in its copy.
    fn restore(&mut self) {
        for &term in &self.overwritten {
            let original = if term.is_var() { term } else { self.out[self.heap.get(term.addr()).addr().index()] };
            self.heap.set(term.addr(), original);
        }
    }

    #[inline]
    fn reserve(&mut self, count: usize) -> Option<()> {
        if self.out.capacity() - self.out.len() < count { self.grow(count) } else { Some(()) }
    }

    #[cold]
    fn grow(&mut self, count: usize) -> Option<()> {
        let spare = self.most.checked_sub(self.out.len() + count)?;
        self.out.try_reserve_exact(count + spare.min(self.out.len() / 2 + 16)).ok()
    }

    /// Replaces the terms in `out` from `scan` on with their copies.
    fn run(&mut self, mut scan: usize) -> Option<()> {
        while let Some(&cell) = self.out.get(scan) {
            if cell.is_pointer() {
                self.out[scan] = self.copy(cell, Addr::new(scan))?;
            }
            scan += if cell.tag() == Tag::BlobHeader { cell.blob_size() } else { 1 };
        }
        Some(())
    }

    /// The copy of `cell`, which is going to be stored at `place`.
    #[inline]
    fn copy(&mut self, cell: Cell, place: Addr) -> Option<Cell> {
        let cell = self.heap.deref(cell);
        if !cell.is_pointer() {
            return Some(cell);
        }
        if cell.bits() & NOTE == NOTE {
            return Some(Cell::from_bits((cell.bits() ^ NOTE) >> 3));
        }
        if cell.is_var() {
            let has_attributes = cell.tag() == Tag::AttVar && self.attributes == Attributes::Keep;
            let copy = if has_attributes { self.copy_attributed(cell, place)? } else { Cell::var(place) };
            return self.overwrite(cell, note_of(copy)).map(|()| copy);
        }
        let header = self.heap.get(cell.addr());
        let size = match header.tag() {
            Tag::Functor => 1 + Functor::from_header(header).arity(),
            Tag::BlobHeader => header.blob_size(),
            _ => return Some(header),
        };
        let copy = cell.moved_to(Addr::new(self.out.len()));
        self.reserve(size)?;
        self.out.extend_from_slice(&self.heap.cells[cell.addr().index()..][..size]);
        self.overwrite(cell, copy).map(|()| copy)
    }

    /// Lays out a variable with attributes to keep. The scan goes on to copy its chain.
    fn copy_attributed(&mut self, var: Cell, place: Addr) -> Option<Cell> {
        let chain = self.heap.attribute_chain(var);
        if chain == Cell::NIL {
            return Some(Cell::var(place));
        }
        let copy = var.moved_to(Addr::new(self.out.len()));
        self.reserve(Heap::ATTVAR_SIZE)?;
        self.out.extend([note_of(copy), Cell::ZERO, chain, Cell::ZERO]);
        Some(copy)
    }
}

impl Heap {
    /// Replaces the terms in `out` from `scan` on with copies, whose cells it appends. Their
    /// addresses are positions in `out`. Gives up, and leaves those cells unusable, if `out` would
    /// have to grow past `most` cells or the operating system refuses the memory.
    pub(crate) fn copy_out(
        &mut self,
        attributes: Attributes,
        out: &mut Vec<Cell>,
        scan: usize,
        most: usize,
    ) -> Option<()> {
        let mut copier = Copier { heap: self, out, attributes, most, overwritten: SmallVec::new() };
        let outcome = copier.run(scan);
        copier.restore();
        outcome
    }

    /// Puts cells that [`Heap::copy_out`] made on top of the heap, and says where.
    #[inline]
    pub(crate) fn copy_in(&mut self, cells: &[Cell]) -> Addr {
        let start = self.allocate(cells.len());
        let copies = &mut self.cells[start.index()..];
        // With no branch in it, this loop takes several cells at a time.
        let mut blob_bits = 0;
        for (copy, &cell) in copies.iter_mut().zip(cells) {
            *copy = cell.shifted_by(start);
            blob_bits |= cell.blob_header_bit();
        }
        let mut position = 0;
        while blob_bits != 0
            && let Some(&cell) = cells.get(position)
        {
            let size = if cell.tag() == Tag::BlobHeader { cell.blob_size() } else { 1 };
            (position + 1..position + size).for_each(|raw| copies[raw] = cells[raw]);
            position += size;
        }
        start
    }

    /// A copy of `term` with fresh variables, unless it would have more than about `most` cells.
    pub(crate) fn copy(&mut self, term: Cell, attributes: Attributes, most: usize) -> Option<Cell> {
        self.with_copy(term, attributes, most, Heap::copy_in).map(|start| self.get(start))
    }

    fn with_copy<T>(
        &mut self,
        term: Cell,
        attributes: Attributes,
        most: usize,
        take: impl FnOnce(&mut Heap, &[Cell]) -> T,
    ) -> Option<T> {
        let mut cells = std::mem::take(&mut self.spare);
        cells.push(term);
        let result = self.copy_out(attributes, &mut cells, 0, most).map(|()| take(self, &cells));
        cells.clear();
        cells.shrink_to(SPARE_CELLS);
        self.spare = cells;
        result
    }
}
