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
    /// Copies `term` off the heap.
    pub fn new(heap: &mut Heap, term: Cell, attributes: Attributes) -> Record {
        heap.with_copy(term, attributes, |_, cells| Record { cells: SmallVec::from_slice(cells) })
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
    overwritten: SmallVec<[(Addr, Cell); 16]>,
}

/// Marks the note of a copied variable: a blob pointer, where dereferencing stops, to no real
/// address. The rest of the note is the copy.
const NOTE: u64 = 1 << 63 | Tag::Blob as u64;

fn note_of(copy: Cell) -> Cell {
    Cell::from_bits(copy.bits() << 3 | NOTE)
}

impl Copier<'_> {
    fn overwrite(&mut self, addr: Addr, with: Cell) {
        self.overwritten.push((addr, self.heap.get(addr)));
        self.heap.set(addr, with);
    }

    /// The copy of `cell`, which is going to be stored at `place`.
    #[inline]
    fn copy(&mut self, cell: Cell, place: Addr) -> Cell {
        let cell = self.heap.deref(cell);
        if !cell.is_pointer() {
            return cell;
        }
        if cell.bits() & NOTE == NOTE {
            return Cell::from_bits((cell.bits() ^ NOTE) >> 3);
        }
        if cell.is_var() {
            let copy = self.copy_attributed(cell).unwrap_or(Cell::var(place));
            self.overwrite(cell.addr(), note_of(copy));
            return copy;
        }
        let header = self.heap.get(cell.addr());
        let size = match header.tag() {
            Tag::Functor => 1 + Functor::from_header(header).arity(),
            Tag::BlobHeader => header.blob_size(),
            _ => return header,
        };
        let copy = cell.moved_to(Addr::new(self.out.len()));
        self.out.extend_from_slice(&self.heap.cells[cell.addr().index()..][..size]);
        self.overwrite(cell.addr(), copy);
        copy
    }

    /// Lays out a variable with attributes to keep. The scan goes on to copy its chain.
    fn copy_attributed(&mut self, var: Cell) -> Option<Cell> {
        if var.tag() != Tag::AttVar || self.attributes == Attributes::Drop {
            return None;
        }
        let chain = self.heap.attribute_chain(var);
        (chain != Cell::NIL).then(|| {
            let copy = var.moved_to(Addr::new(self.out.len()));
            self.out.extend([note_of(copy), Cell::ZERO, chain, Cell::ZERO]);
            copy
        })
    }
}

impl Heap {
    /// Replaces the terms in `out` from `scan` on with copies, whose cells it appends. Their
    /// addresses are positions in `out`.
    pub(crate) fn copy_out(&mut self, attributes: Attributes, out: &mut Vec<Cell>, mut scan: usize) {
        let mut copier = Copier { heap: self, out, attributes, overwritten: SmallVec::new() };
        while let Some(&cell) = copier.out.get(scan) {
            if cell.is_pointer() {
                copier.out[scan] = copier.copy(cell, Addr::new(scan));
            }
            scan += if cell.tag() == Tag::BlobHeader { cell.blob_size() } else { 1 };
        }
        for (addr, cell) in copier.overwritten {
            self.set(addr, cell);
        }
    }

    /// Puts cells that [`Heap::copy_out`] made on top of the heap, and says where.
    #[inline]
    pub(crate) fn copy_in(&mut self, cells: &[Cell]) -> Addr {
        let start = self.allocate(cells.len());
        let mut raw_until = 0;
        for (position, &cell) in cells.iter().enumerate() {
            let is_term = position >= raw_until;
            if is_term && cell.tag() == Tag::BlobHeader {
                raw_until = position + cell.blob_size();
            }
            let moves = is_term && cell.is_pointer();
            self.set(start + position, if moves { cell.moved_to(start + cell.addr().index()) } else { cell });
        }
        start
    }

    /// A copy of `term` with fresh variables.
    pub fn copy(&mut self, term: Cell, attributes: Attributes) -> Cell {
        let start = self.with_copy(term, attributes, Heap::copy_in);
        self.get(start)
    }

    fn with_copy<T>(&mut self, term: Cell, attributes: Attributes, take: impl FnOnce(&mut Heap, &[Cell]) -> T) -> T {
        let mut cells = std::mem::take(&mut self.spare);
        cells.push(term);
        self.copy_out(attributes, &mut cells, 0);
        let result = take(self, &cells);
        cells.clear();
        cells.shrink_to(SPARE_CELLS);
        self.spare = cells;
        result
    }
}
