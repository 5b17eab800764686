//! The digits of `~d`, `~e`, `~f` and `~g`, worked out exactly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::term::Number;

/// An integer with a point before its last `decimals` digits, and the digits before the point
/// in groups of some size, if a separator is given.
pub(super) fn fixed_point(value: &BigInt, decimals: usize, groups: Option<(char, usize)>) -> String {
    let digits = value.magnitude().to_string();
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let mut text = String::from(if value.is_negative() { "-" } else { "" });
    for (position, digit) in whole.chars().enumerate() {
        text.extend(
            groups.filter(|(_, size)| position > 0 && (whole.len() - position) % size == 0).map(|group| group.0),
        );
        text.push(digit);
    }
    if decimals == 0 { text } else { format!("{text}.{fraction}") }
}

/// A number as C's `printf` shows it with this letter and precision.
pub(super) fn real(number: &Number, letter: char, precision: usize) -> String {
    let (is_negative, ties_to_even) = match *number {
        Number::Float(value) if value.is_nan() => return "nan".to_owned(),
        Number::Float(value) if letter == 'f' && precision < 100 => return format!("{value:.precision$}"),
        Number::Float(value) => (value.is_sign_negative(), true),
        Number::Int(value) => (value < 0, true),
        _ => (number.compare_values(&Number::Int(0)).is_some_and(|order| order.is_lt()), false),
    };
    let digits = match number.to_rational().map(|value| Magnitude { value: value.abs(), ties_to_even }) {
        None => "inf".to_owned(),
        Some(magnitude) if letter == 'f' => magnitude.fixed(precision),
        Some(magnitude) if letter == 'e' => with_exponent(magnitude.scientific(precision)),
        Some(magnitude) => magnitude.general(precision.max(1)),
    };
    if is_negative { format!("-{digits}") } else { digits }
}

fn with_exponent((digits, exponent): (String, isize)) -> String {
    format!("{digits}e{exponent:+03}")
}

struct Magnitude {
    value: BigRational,
    /// How floats and 64-bit integers round. Other numbers round a tie up.
    ties_to_even: bool,
}

impl Magnitude {
    /// The value times ten to the `power`, as a numerator and a denominator.
    fn scaled(&self, power: isize) -> (BigInt, BigInt) {
        let ten_to = |power: isize| num_traits::pow(BigInt::from(10), power.max(0) as usize);
        (self.value.numer() * ten_to(power), self.value.denom() * ten_to(-power))
    }

    fn rounded(&self, power: isize) -> BigInt {
        let (above, below) = self.scaled(power);
        let (whole, remainder) = above.div_rem(&below);
        let to_half = (remainder * 2u8).cmp(&below);
        let goes_up = to_half.is_gt() || to_half.is_eq() && (whole.is_odd() || !self.ties_to_even);
        whole + u8::from(goes_up)
    }

    fn fixed(&self, decimals: usize) -> String {
        fixed_point(&self.rounded(decimals as isize), decimals, None)
    }

    /// The digits, with one before the point, and the power of ten that goes with them.
    fn scientific(&self, decimals: usize) -> (String, isize) {
        let bits = self.value.numer().bits() as f64 - self.value.denom().bits() as f64;
        // This is never too high, and the loop raises it until the digits fit.
        let mut exponent = if self.value.is_zero() { 0 } else { (bits * 2f64.log10()).floor() as isize - 1 };
        let limit = num_traits::pow(BigInt::from(10), decimals + 1);
        loop {
            let digits = self.rounded(decimals as isize - exponent);
            if digits < limit {
                return (fixed_point(&digits, decimals, None), exponent);
            }
            exponent += 1;
        }
    }

    /// The shorter of the two forms for this many significant digits, without trailing zeros.
    fn general(&self, significant: usize) -> String {
        let trim = |digits: &str| {
            if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }.to_owned()
        };
        let (digits, exponent) = self.scientific(significant - 1);
        if (-4..significant as isize).contains(&exponent) {
            trim(&self.fixed((significant as isize - 1 - exponent) as usize))
        } else {
            with_exponent((trim(&digits), exponent))
        }
    }
}
