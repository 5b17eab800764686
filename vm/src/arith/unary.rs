//! Functions of one argument.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::exact::{Least, simplest_fraction};
use super::{Outcome, Unary};
use crate::term::Number;
use crate::{Exception, Machine};

/// The function on floats, for one whose result is always a float.
fn real_function(op: Unary) -> Option<fn(f64) -> f64> {
    Some(match op {
        Unary::Float => |x| x,
        Unary::Sqrt => f64::sqrt,
        Unary::Exp => f64::exp,
        Unary::Log => f64::ln,
        Unary::Log2 => f64::log2,
        Unary::Log10 => f64::log10,
        Unary::Sin => f64::sin,
        Unary::Cos => f64::cos,
        Unary::Tan => f64::tan,
        Unary::Cot => |x| if x == 0.0 { f64::NAN } else { x.tan().recip() },
        Unary::Asin => f64::asin,
        Unary::Acos => f64::acos,
        Unary::Atan => f64::atan,
        Unary::Acot => |x| x.recip().atan(),
        Unary::Sinh => f64::sinh,
        Unary::Cosh => f64::cosh,
        Unary::Tanh => f64::tanh,
        Unary::Asinh => libm::asinh,
        Unary::Acosh => libm::acosh,
        Unary::Atanh => libm::atanh,
        Unary::Acoth => |x| libm::atanh(x.recip()),
        Unary::LogGamma => libm::lgamma,
        Unary::Erf => libm::erf,
        Unary::Erfc => libm::erfc,
        _ => return None,
    })
}

/// The result for a machine integer, if it is one too.
#[inline(always)]
pub(crate) fn on_int(op: Unary, value: i64) -> Option<i64> {
    match op {
        Unary::Negate => value.checked_neg(),
        Unary::Abs => value.checked_abs(),
        Unary::Sign => Some(value.signum()),
        Unary::BitNot => Some(!value),
        Unary::Msb => value.checked_ilog2().map(i64::from),
        Unary::Lsb => (value > 0).then(|| value.trailing_zeros().into()),
        Unary::Popcount => (value >= 0).then(|| value.count_ones().into()),
        Unary::Plus | Unary::Round | Unary::Truncate | Unary::Floor | Unary::Ceiling => Some(value),
        _ => None,
    }
}

/// The result for a float, if it takes no unbounded numbers.
fn on_float(op: Unary, value: f64) -> Option<Number> {
    let integer = |whole: f64| (whole.abs() < i64::MAX as f64).then_some(Number::Int(whole as i64));
    Some(Number::Float(match op {
        Unary::Negate => -value,
        Unary::Plus => value,
        Unary::Abs => value.abs(),
        Unary::Sign if value == 0.0 => 0.0,
        Unary::Sign => value.signum(),
        Unary::IntegerPart => value.trunc(),
        Unary::FractionalPart => libm::modf(value).0,
        Unary::Round => return integer(value.round()),
        Unary::Truncate => return integer(value.trunc()),
        Unary::Floor => return integer(value.floor()),
        Unary::Ceiling => return integer(value.ceil()),
        _ => return None,
    }))
}

impl Machine {
    /// The value of a function of one argument.
    pub(crate) fn apply_unary(&mut self, op: Unary, number: Number) -> Outcome {
        let quick = match number {
            Number::Int(bound @ 1..) if op == Unary::Random => Some(Number::Int(self.random.i64(0..bound))),
            Number::Int(value) => on_int(op, value).map(Number::Int),
            Number::Float(value) => on_float(op, value),
            _ => None,
        };
        if let Some(result) = quick {
            return Ok(result);
        }
        let Some(function) = real_function(op) else { return self.apply_exact_unary(op, number) };
        let value = self.as_float(&number)?;
        self.float_result(function(value), &[value])
    }

    fn apply_exact_unary(&mut self, op: Unary, number: Number) -> Outcome {
        let integer: BigInt = match op {
            Unary::BitNot => !self.as_integer(number)?,
            Unary::Successor => self.as_at_least(Least::Zero, number)? + 1,
            Unary::Msb => (self.as_at_least(Least::One, number)?.bits() - 1).into(),
            Unary::Lsb => self.as_at_least(Least::One, number)?.trailing_zeros().unwrap_or(0).into(),
            Unary::Popcount => self.as_at_least(Least::Zero, number)?.magnitude().count_ones().into(),
            Unary::Numerator => self.as_rational(number)?.into_raw().0,
            Unary::Denominator => self.as_rational(number)?.into_raw().1,
            Unary::Random => {
                let bound = self.as_at_least(Least::One, number)?;
                self.random_below(&bound)
            }
            _ => return on_fraction(op, &number).map(Number::from),
        };
        Ok(integer.into())
    }
}

/// The functions that take any finite number as a fraction.
fn on_fraction(op: Unary, number: &Number) -> Result<BigRational, Exception> {
    let value = number.to_rational().ok_or_else(|| match (op, number) {
        (Unary::Rational | Unary::Rationalize, Number::Float(float)) if float.is_infinite() => {
            Exception::evaluation("rational_overflow")
        }
        _ => Exception::evaluation("undefined"),
    })?;
    Ok(match (op, number) {
        (Unary::Negate, _) => -value,
        (Unary::Abs, _) => value.abs(),
        (Unary::Sign, _) => value.signum(),
        (Unary::Round, _) if !value.is_integer() => value.round(),
        (Unary::Truncate | Unary::IntegerPart, _) => value.trunc(),
        (Unary::Floor, _) => value.floor(),
        (Unary::Ceiling, _) => value.ceil(),
        (Unary::FractionalPart, _) => value.fract(),
        (Unary::Rationalize, &Number::Float(float)) => simplest_fraction(float, value),
        _ => value,
    })
}
