//! Unbounded integers and rationals: their checks, and keeping huge operations in bounds.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::term::Number;
use crate::{Exception, Machine};

/// The largest product, power or number to print, some 20 million digits. A larger one would take minutes.
const MOST_PRODUCT_BITS: u64 = 1 << 26;
/// Any operation on numbers of this size ends in a blink.
const QUICK_BITS: u64 = 1 << 18;
/// A result is held as the operands, off the heap, as words and on the heap.
const COPIES: u64 = 4;

/// The smallest integer that a function takes.
#[derive(Clone, Copy)]
pub(crate) enum Least {
    Zero,
    One,
}

/// The size of an exact number.
pub(super) fn bits(number: &Number) -> u64 {
    match number {
        Number::Int(_) | Number::Float(_) => 64,
        Number::Big(value) => value.bits(),
        Number::Rational(value) => value.numer().bits() + value.denom().bits(),
    }
}

/// The fraction with the smallest denominator that rounds to `float`, by continued fractions.
pub(super) fn simplest_fraction(float: f64, mut rest: BigRational) -> BigRational {
    let (mut previous, mut current) = ((BigInt::ZERO, BigInt::one()), (BigInt::one(), BigInt::ZERO));
    loop {
        let whole = rest.floor().to_integer();
        let next = (&whole * &current.0 + previous.0, &whole * &current.1 + previous.1);
        let convergent = BigRational::new_raw(next.0.clone(), next.1.clone());
        if rest.is_integer() || num_traits::ToPrimitive::to_f64(&convergent) == Some(float) {
            return convergent;
        }
        (previous, current, rest) = (current, next, (rest - whole).recip());
    }
}

impl Machine {
    /// An integer, or a type error.
    pub(crate) fn as_integer(&mut self, number: Number) -> Result<BigInt, Exception> {
        match number {
            Number::Int(value) => Ok(value.into()),
            Number::Big(value) => Ok(value),
            other => Err(Exception::type_error("integer", self.heap.new_number(&other))),
        }
    }

    /// An integer no smaller than `least`, or an error.
    pub(crate) fn as_at_least(&mut self, least: Least, number: Number) -> Result<BigInt, Exception> {
        let value = self.as_integer(number)?;
        let domain = match least {
            Least::Zero if value.is_negative() => "not_less_than_zero",
            Least::One if !value.is_positive() => "not_less_than_one",
            _ => return Ok(value),
        };
        Err(Exception::domain(domain, self.heap.new_number(&value.into())))
    }

    /// An integer or a fraction, or a type error.
    pub(super) fn as_rational(&mut self, number: Number) -> Result<BigRational, Exception> {
        match number {
            Number::Rational(value) => Ok(*value),
            Number::Float(value) => Err(Exception::type_error("rational", self.heap.new_float(value))),
            integer => self.as_integer(integer).map(BigRational::from),
        }
    }

    /// Raises a resource error unless a number of this size fits.
    pub(super) fn ensure_bits(&self, bits: u64) -> Result<(), Exception> {
        self.ensure_room(usize::try_from(bits / 8 * COPIES).unwrap_or(usize::MAX).min(usize::MAX / 2))
    }

    /// The same, for a number that has to be multiplied out.
    pub(super) fn ensure_product_bits(&self, bits: u64) -> Result<(), Exception> {
        self.ensure_bits(bits)?;
        if bits > MOST_PRODUCT_BITS {
            return Err(Exception::resource("integer_size").with_message("a product may have at most 2^26 bits"));
        }
        Ok(())
    }

    /// The size of a number, if it is one whose digits can be worked out.
    pub(crate) fn printable_bits(&self, number: &Number) -> Result<u64, Exception> {
        match bits(number) {
            // A digit takes a byte, and stands for a little over three bits.
            bits @ ..=MOST_PRODUCT_BITS => self.ensure_text_room(bits as usize / 3).map(|()| bits),
            _ => Err(Exception::resource("integer_size").with_message("text may be made of at most 2^26 bits")),
        }
    }

    /// Does work on numbers of this size. The library cannot be interrupted, so long work goes
    /// to a thread, which an interrupt or a time limit leaves behind.
    pub(crate) fn interruptibly<T: Send + 'static>(
        &mut self,
        bits: u64,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Exception> {
        if bits <= QUICK_BITS {
            return Ok(work());
        }
        let (sender, receiver) = mpsc::channel();
        let worker = std::thread::Builder::new().spawn(move || sender.send(work()).is_ok());
        worker.map_err(|error| Exception::resource("memory").because(&error))?;
        loop {
            match receiver.recv_timeout(Duration::from_millis(5)) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => self.check_signals()?,
                Err(RecvTimeoutError::Disconnected) => return Err(Exception::resource("memory")),
            }
        }
    }

    /// A random integer from 0 to just below the positive `bound`.
    pub(super) fn random_below(&mut self, bound: &BigInt) -> BigInt {
        let words = bound.bits().div_ceil(32);
        loop {
            let digits = (0..words).map(|_| self.random.u32(..)).collect();
            let candidate = BigInt::from(BigUint::new(digits) >> (32 * words - bound.bits()));
            if candidate < *bound {
                return candidate;
            }
        }
    }
}
