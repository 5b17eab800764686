//! Numbers and strings, and their form on the heap.
//!
//! What does not fit in a cell is a blob: a header and raw words. Each value has exactly one
//! form, so two blobs are the same term if their words are equal.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Addr, Cell, Heap, Tag};

/// A number, off the heap. Convert with `From` to keep it in its smallest variant.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// An integer that fits in 64 bits.
    Int(i64),
    /// An integer that does not.
    Big(BigInt),
    /// A fraction that is not an integer.
    Rational(Box<BigRational>),
    /// A double-precision float.
    Float(f64),
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Number {
        value.to_i64().map_or(Number::Big(value), Number::Int)
    }
}

impl From<BigRational> for Number {
    fn from(value: BigRational) -> Number {
        if value.is_integer() { value.to_integer().into() } else { Number::Rational(Box::new(value)) }
    }
}

impl Number {
    /// The exact value, unless this is an infinite float or NaN.
    pub fn to_rational(&self) -> Option<BigRational> {
        match self {
            Number::Int(value) => Some(BigInt::from(*value).into()),
            Number::Big(value) => Some(value.clone().into()),
            Number::Rational(value) => Some((**value).clone()),
            Number::Float(value) => BigRational::from_float(*value),
        }
    }

    /// Compares exact values. NaN has no order.
    pub fn compare_values(&self, other: &Number) -> Option<Ordering> {
        const EXACT_IN_FLOAT: u64 = 1 << 53;
        match (self, other) {
            (Number::Int(a), Number::Int(b)) => Some(a.cmp(b)),
            (Number::Big(a), Number::Big(b)) => Some(a.cmp(b)),
            (Number::Float(a), Number::Float(b)) => a.partial_cmp(b),
            (Number::Float(a), Number::Int(b)) if b.unsigned_abs() <= EXACT_IN_FLOAT => a.partial_cmp(&(*b as f64)),
            (Number::Float(a), _) if !a.is_finite() => a.partial_cmp(&0.0),
            (_, Number::Float(_)) => other.compare_values(self).map(Ordering::reverse),
            _ => self.to_rational().partial_cmp(&other.to_rational()),
        }
    }

    /// The standard order of terms: by value, NaN first, and a float before an equal integer.
    pub(super) fn standard_order(&self, other: &Number) -> Ordering {
        let is_nan = |number: &Number| matches!(number, Number::Float(value) if value.is_nan());
        let by_value = self.compare_values(other).unwrap_or_else(|| is_nan(other).cmp(&is_nan(self)));
        by_value.then_with(|| match (self, other) {
            (Number::Float(a), Number::Float(b)) => a.total_cmp(b),
            (Number::Float(_), _) => Ordering::Less,
            (_, Number::Float(_)) => Ordering::Greater,
            _ => Ordering::Equal,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BlobKind {
    Float,
    /// One signed integer: see `push_integer`.
    Big,
    /// Two of them.
    Rational,
    String,
}

/// In the header of a string: each byte is a character.
const ASCII: u64 = 1 << 5;
const WORD: usize = size_of::<Cell>();
pub(super) const FLOAT_HEADER: Cell = Cell::blob_header(BlobKind::Float, WORD);

impl Cell {
    const fn blob_header(kind: BlobKind, bytes: usize) -> Cell {
        Cell::from_bits((bytes as u64) << 8 | (kind as u64) << 3 | Tag::BlobHeader as u64)
    }

    fn blob_bytes(self) -> usize {
        (self.bits() >> 8) as usize
    }

    /// The size of the blob that this cell heads, itself included.
    #[inline]
    pub(crate) fn blob_size(self) -> usize {
        1 + self.blob_bytes().div_ceil(WORD)
    }
}

/// Appends the count of digits, negated for a negative number, and the digits.
fn push_integer(words: &mut Vec<u64>, value: &BigInt) {
    let count = value.iter_u64_digits().len() as i64;
    words.push(if value.sign() == Sign::Minus { -count } else { count } as u64);
    words.extend(value.iter_u64_digits());
}

fn take_integer(words: &mut &[Cell]) -> BigInt {
    let count = words[0].bits() as i64;
    let (digits, rest) = words[1..].split_at(count.unsigned_abs() as usize);
    *words = rest;
    let halves = digits.iter().flat_map(|digit| [digit.bits() as u32, (digit.bits() >> 32) as u32]);
    BigInt::from_biguint(if count < 0 { Sign::Minus } else { Sign::Plus }, BigUint::new(halves.collect()))
}

impl Heap {
    fn new_blob(&mut self, kind: BlobKind, bytes: &[u8]) -> Cell {
        let header = Cell::blob_header(kind, bytes.len());
        let start = self.allocate(header.blob_size());
        let words = &mut self.cells[start.index()..];
        words.fill(Cell::ZERO);
        words[0] = header;
        bytemuck::cast_slice_mut(&mut words[1..])[..bytes.len()].copy_from_slice(bytes);
        Cell::pointer(Tag::Blob, start)
    }

    /// A blob's header and words.
    pub(crate) fn blob(&self, addr: Addr) -> &[Cell] {
        &self.cells[addr.index()..][..self.get(addr).blob_size()]
    }

    #[inline(always)]
    pub(crate) fn blob_kind(&self, cell: Cell) -> Option<BlobKind> {
        (cell.tag() == Tag::Blob).then(|| match self.get(cell.addr()).bits() >> 3 & 0b11 {
            0 => BlobKind::Float,
            1 => BlobKind::Big,
            2 => BlobKind::Rational,
            _ => BlobKind::String,
        })
    }

    /// A float.
    #[inline]
    pub fn new_float(&mut self, value: f64) -> Cell {
        Cell::pointer(Tag::Blob, self.push([FLOAT_HEADER, Cell::from_bits(value.to_bits())]))
    }

    /// An integer.
    #[inline]
    pub fn new_int(&mut self, value: i64) -> Cell {
        Cell::try_int(value).unwrap_or_else(|| self.new_integers(BlobKind::Big, &[&value.into()]))
    }

    fn new_integers(&mut self, kind: BlobKind, values: &[&BigInt]) -> Cell {
        let mut words = Vec::new();
        values.iter().for_each(|value| push_integer(&mut words, value));
        self.new_blob(kind, bytemuck::cast_slice(&words))
    }

    /// A number of any kind.
    pub fn new_number(&mut self, number: &Number) -> Cell {
        match number {
            Number::Int(value) => self.new_int(*value),
            Number::Float(value) => self.new_float(*value),
            Number::Big(value) => self.new_integers(BlobKind::Big, &[value]),
            Number::Rational(value) => self.new_integers(BlobKind::Rational, &[value.numer(), value.denom()]),
        }
    }

    /// A string.
    pub fn new_string(&mut self, text: &str) -> Cell {
        let string = self.new_blob(BlobKind::String, text.as_bytes());
        if text.is_ascii() {
            self.set(string.addr(), Cell::from_bits(self.get(string.addr()).bits() | ASCII));
        }
        string
    }

    /// The value of a dereferenced cell, if it is a float.
    #[inline]
    pub fn float(&self, cell: Cell) -> Option<f64> {
        (cell.tag() == Tag::Blob && self.get(cell.addr()) == FLOAT_HEADER)
            .then(|| f64::from_bits(self.get(cell.addr() + 1).bits()))
    }

    /// The value of a dereferenced cell, if it is a number.
    pub fn number(&self, cell: Cell) -> Option<Number> {
        if let Some(value) = cell.as_int() {
            return Some(Number::Int(value));
        }
        let kind = self.blob_kind(cell)?;
        let words = &mut &self.blob(cell.addr())[1..];
        match kind {
            BlobKind::Float => self.float(cell).map(Number::Float),
            BlobKind::Big => Some(take_integer(words).into()),
            BlobKind::Rational => Some(BigRational::new_raw(take_integer(words), take_integer(words)).into()),
            BlobKind::String => None,
        }
    }

    /// The text of a dereferenced cell, if it is a string.
    pub fn string(&self, cell: Cell) -> Option<&str> {
        std::str::from_utf8(self.string_bytes(cell)?).ok()
    }

    /// The bytes of a string, if each is a character. Unlike [`Heap::string`], this takes constant time.
    pub(crate) fn ascii(&self, cell: Cell) -> Option<&[u8]> {
        self.string_bytes(cell).filter(|_| self.get(cell.addr()).bits() & ASCII != 0)
    }

    fn string_bytes(&self, cell: Cell) -> Option<&[u8]> {
        self.blob_kind(cell).filter(|&kind| kind == BlobKind::String)?;
        let (header, words) = self.blob(cell.addr()).split_first()?;
        Some(&bytemuck::cast_slice(words)[..header.blob_bytes()])
    }
}
