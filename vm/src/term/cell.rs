//! The 64-bit tagged cell.
//!
//! ```text
//! 61-bit integer            000      name:32  arity:29         100   heads a compound
//! atom:32                   001      bytes:56 kind:5           101   heads a blob
//! address of a compound     010      address of a variable     110
//! address of a blob         011      ... of an attributed one  111
//! ```
//!
//! Addresses are offsets into the heap, so they survive its growth. An unbound variable is a
//! cell that points to itself. Lists are compounds like any other, so every structure has a
//! header for walks to mark.

use std::fmt;
use std::ops::Add;

use bytemuck::{Pod, Zeroable};

use super::Atom;

const TAG_BITS: u32 = 3;
const TAG_MASK: u64 = 0b111;
const POINTER_BIT: u64 = 0b010;
const VARIABLE_BITS: u64 = 0b110;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Tag {
    Int,
    Atom,
    Compound,
    Blob,
    Functor,
    BlobHeader,
    Var,
    AttVar,
}

/// The place of a cell on the heap. Older cells have lower addresses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub(crate) struct Addr(usize);

impl Addr {
    pub(crate) const fn new(index: usize) -> Addr {
        Addr(index << TAG_BITS)
    }

    pub(crate) const fn index(self) -> usize {
        self.0 >> TAG_BITS
    }

    /// How far this is above `base`. If it is below, that is further than any heap is long.
    #[inline(always)]
    pub(crate) const fn cells_above(self, base: Addr) -> usize {
        self.0.wrapping_sub(base.0) >> TAG_BITS
    }

    pub(super) const fn byte_offset(self) -> usize {
        self.0
    }
}

impl Add<usize> for Addr {
    type Output = Addr;

    #[inline(always)]
    fn add(self, cells: usize) -> Addr {
        Addr(self.0 + (cells << TAG_BITS))
    }
}

/// A term, or a word of one. A cell that points into the heap is valid until the machine next
/// backtracks or collects garbage; neither happens while a built-in runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Cell(u64);

impl Cell {
    /// The empty list.
    pub const NIL: Cell = Cell::atom(Atom::NIL);
    /// The integer 0.
    pub const ZERO: Cell = Cell(0);
    /// The largest integer that fits in a cell.
    pub const MAX_INT: i64 = i64::MAX >> TAG_BITS;
    /// The smallest integer that fits in a cell.
    pub const MIN_INT: i64 = i64::MIN >> TAG_BITS;

    /// The cell of an atom.
    #[inline(always)]
    pub const fn atom(atom: Atom) -> Cell {
        Cell((atom.index() as u64) << 32 | Tag::Atom as u64)
    }

    /// The cell of an integer, if it fits in one. [`Heap::new_int`](super::Heap::new_int) takes any.
    #[inline(always)]
    pub const fn try_int(value: i64) -> Option<Cell> {
        let shifted = value << TAG_BITS;
        if shifted >> TAG_BITS == value { Some(Cell(shifted as u64)) } else { None }
    }

    /// The cell of an integer that is known to fit.
    #[inline(always)]
    pub const fn int(value: i64) -> Cell {
        debug_assert!(Cell::MIN_INT <= value && value <= Cell::MAX_INT);
        Cell((value << TAG_BITS) as u64)
    }

    /// The cell of a length, position or other count of things in memory.
    #[inline(always)]
    pub const fn from_count(count: usize) -> Cell {
        Cell::int(count as i64)
    }

    /// The atom `true` or `false`.
    pub const fn from_bool(value: bool) -> Cell {
        Cell::atom(if value { Atom::TRUE } else { Atom::FALSE })
    }

    #[inline(always)]
    pub(crate) const fn pointer(tag: Tag, addr: Addr) -> Cell {
        Cell(addr.0 as u64 + tag as u64)
    }

    #[inline(always)]
    pub(crate) const fn var(addr: Addr) -> Cell {
        Cell::pointer(Tag::Var, addr)
    }

    #[inline(always)]
    pub(crate) const fn compound(addr: Addr) -> Cell {
        Cell::pointer(Tag::Compound, addr)
    }

    #[inline(always)]
    pub(crate) const fn from_bits(bits: u64) -> Cell {
        Cell(bits)
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn tag(self) -> Tag {
        match self.0 & TAG_MASK {
            0 => Tag::Int,
            1 => Tag::Atom,
            2 => Tag::Compound,
            3 => Tag::Blob,
            4 => Tag::Functor,
            5 => Tag::BlobHeader,
            6 => Tag::Var,
            _ => Tag::AttVar,
        }
    }

    /// Whether this dereferenced cell is a variable, plain or attributed.
    #[inline(always)]
    pub const fn is_var(self) -> bool {
        !self.0 & VARIABLE_BITS == 0
    }

    /// Whether this variable is an attributed one.
    #[inline(always)]
    pub(crate) const fn is_attributed(self) -> bool {
        debug_assert!(self.is_var());
        self.0 & 1 != 0
    }

    /// Whether this dereferenced cell is a compound.
    #[inline(always)]
    pub const fn is_compound(self) -> bool {
        self.0.wrapping_sub(Tag::Compound as u64) & TAG_MASK == 0
    }

    #[inline(always)]
    pub(crate) const fn is_pointer(self) -> bool {
        self.0 & POINTER_BIT != 0
    }

    /// The value of this dereferenced cell, if it is a small integer.
    #[inline(always)]
    pub const fn as_int(self) -> Option<i64> {
        if self.0 & TAG_MASK == 0 { Some(self.int_value()) } else { None }
    }

    /// The value of a cell that is known to be a small integer.
    #[inline(always)]
    pub(crate) const fn int_value(self) -> i64 {
        self.0 as i64 >> TAG_BITS
    }

    /// The atom of this dereferenced cell, if it is one or `[]`.
    #[inline(always)]
    pub const fn as_atom(self) -> Option<Atom> {
        match self.tag() {
            Tag::Atom => Some(Atom::from_index((self.0 >> 32) as u32)),
            _ => None,
        }
    }

    /// Where a pointer of any kind leads.
    #[inline(always)]
    pub(crate) const fn addr(self) -> Addr {
        Addr((self.0 & !TAG_MASK) as usize)
    }

    /// Where a compound starts. Unlike [`Cell::addr`], this folds into the load that follows.
    #[inline(always)]
    pub(crate) const fn compound_addr(self) -> Addr {
        debug_assert!(self.is_compound());
        Addr(self.0 as usize - Tag::Compound as usize)
    }

    /// The same kind of pointer, to another place.
    #[inline(always)]
    pub(crate) const fn moved_to(self, addr: Addr) -> Cell {
        Cell(addr.0 as u64 | self.0 & TAG_MASK)
    }

    /// What this cell becomes when all the cells move up by `distance`.
    #[inline(always)]
    pub(crate) const fn shifted_by(self, distance: Addr) -> Cell {
        Cell(self.0.wrapping_add(distance.0 as u64 & (self.0 >> 1 & 1).wrapping_neg()))
    }

    /// 1 if this heads a blob, or else 0.
    #[inline(always)]
    pub(crate) const fn blob_header_bit(self) -> u64 {
        self.0 & !self.0 >> 1 & self.0 >> 2 & 1
    }

    /// A number that tells this variable or compound from the others now on the heap.
    pub const fn identity(self) -> usize {
        self.addr().index()
    }
}

impl From<Atom> for Cell {
    #[inline(always)]
    fn from(atom: Atom) -> Cell {
        Cell::atom(atom)
    }
}

impl fmt::Debug for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.as_int(), self.as_atom(), self.tag()) {
            (Some(value), ..) => write!(f, "{value}"),
            (_, Some(atom), _) => write!(f, "{atom}"),
            (.., Tag::Functor) => write!(f, "{:?}", Functor::from_header(*self)),
            (.., tag) => write!(f, "{tag:?}@{}", self.identity()),
        }
    }
}

/// A name with an arity.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Functor(Cell);

impl Functor {
    /// The most arguments that a compound can have.
    pub const MAX_ARITY: usize = (1 << 29) - 1;
    /// The list constructor.
    pub const CONS: Functor = Functor::new(Atom::CONS, 2);

    /// `name/arity`. The arity must not exceed [`Functor::MAX_ARITY`].
    #[inline(always)]
    pub const fn new(name: Atom, arity: usize) -> Functor {
        debug_assert!(arity <= Functor::MAX_ARITY);
        Functor(Cell((name.index() as u64) << 32 | (arity as u64) << TAG_BITS | Tag::Functor as u64))
    }

    /// The name.
    #[inline(always)]
    pub const fn name(self) -> Atom {
        Atom::from_index((self.0.0 >> 32) as u32)
    }

    /// The number of arguments.
    #[inline(always)]
    pub const fn arity(self) -> usize {
        (self.0.0 as u32 >> TAG_BITS) as usize
    }

    #[inline(always)]
    pub(crate) const fn header(self) -> Cell {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn from_header(header: Cell) -> Functor {
        debug_assert!(matches!(header.tag(), Tag::Functor));
        Functor(header)
    }
}

impl fmt::Debug for Functor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.name(), self.arity())
    }
}
