//! Floats: conversion, and the errors that stand in for infinities and NaN.

use num_traits::ToPrimitive;

use super::Outcome;
use crate::flags::{FloatEvent, Undefined};
use crate::term::Number;
use crate::{Exception, Machine};

impl Machine {
    /// The nearest float.
    #[inline]
    pub(crate) fn as_float(&self, number: &Number) -> Result<f64, Exception> {
        let nearest = match number {
            Number::Float(value) => return Ok(*value),
            Number::Int(value) => return Ok(*value as f64),
            Number::Big(value) => value.to_f64(),
            Number::Rational(value) => value.to_f64(),
        };
        let nearest = nearest.unwrap_or(f64::NAN);
        self.float_result(nearest, &[]).map(|_| nearest)
    }

    /// Checks a result. An infinity or NaN that came in as an operand passes through.
    #[inline]
    pub(super) fn float_result(&self, value: f64, operands: &[f64]) -> Outcome {
        if value.is_finite() {
            Ok(Number::Float(value))
        } else if value.is_nan()
            && self.flags.float_undefined == Undefined::Error
            && !operands.iter().any(|x| x.is_nan())
        {
            Err(Exception::evaluation("undefined"))
        } else if value.is_infinite()
            && self.flags.float_overflow == FloatEvent::Error
            && operands.iter().all(|x| x.is_finite())
        {
            Err(Exception::evaluation("float_overflow"))
        } else {
            Ok(Number::Float(value))
        }
    }

    /// The same, where an infinite result comes of a division by zero if `divisor` is zero.
    pub(super) fn float_quotient(&self, value: f64, other: f64, divisor: f64) -> Outcome {
        match self.flags.float_zero_div {
            _ if divisor != 0.0 || !value.is_infinite() => self.float_result(value, &[other, divisor]),
            FloatEvent::Error => Err(Exception::evaluation("zero_divisor")),
            FloatEvent::Ieee => Ok(Number::Float(value)),
        }
    }
}
