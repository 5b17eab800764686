//! Numbers as text, both ways.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;

use super::error::Problem;
use super::{chars, quoted};
use crate::term::Number;

/// The number that is all of `text`, but for layout before it. It may have a sign.
pub fn parse_number(text: &str) -> Option<Number> {
    let text = text.trim_start_matches(chars::is_layout);
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (number, rest) = scan(unsigned).ok()?;
    rest.is_empty().then(|| if text.starts_with('-') { negate(number) } else { number })
}

pub(super) fn negate(number: Number) -> Number {
    match number {
        Number::Int(value) => value.checked_neg().map_or_else(|| Number::Big(-BigInt::from(value)), Number::Int),
        Number::Big(value) => (-value).into(),
        Number::Rational(value) => (-*value).into(),
        Number::Float(value) if value.is_nan() => number,
        Number::Float(value) => Number::Float(-value),
    }
}

/// The unsigned number that `text` starts with, and the text after it.
pub(super) fn scan(text: &str) -> Result<(Number, &str), Problem> {
    if let Some(character) = text.strip_prefix("0'") {
        return quoted::character_code(character).map(|(code, rest)| (Number::Int(u32::from(code).into()), rest));
    }
    let (whole, rest) = integer(text, 10).ok_or(Problem::ILLEGAL_NUMBER)?;
    let digits = &text[..text.len() - rest.len()];
    let longer = match (rest.as_bytes().first(), &whole) {
        (Some(b'x'), _) if digits == "0" => integer(&rest[1..], 16),
        (Some(b'o'), _) if digits == "0" => integer(&rest[1..], 8),
        (Some(b'b'), _) if digits == "0" => integer(&rest[1..], 2),
        (Some(b'\''), &Number::Int(radix @ 2..=36)) => integer(&rest[1..], radix as u32),
        (Some(b'r'), _) => {
            integer(&rest[1..], 10).map(|(below, rest)| Ok((ratio(&whole, &below)?, rest))).transpose()?
        }
        (Some(b'.' | b'e' | b'E'), _) if !digits.contains(['_', ' ']) => float(text, digits.len())?,
        _ => None,
    };
    Ok(longer.unwrap_or((whole, rest)))
}

/// As [`scan`], but `1_2` is one half.
pub(super) fn scan_with_underscore_ratio(text: &str) -> Result<(Number, &str), Problem> {
    let split = |text| str::split_at(text, chars::span(text, |c| c.is_ascii_digit()));
    let (above, rest) = split(text);
    let (below, rest) = rest.strip_prefix('_').map_or(("", rest), split);
    match integer(above, 10).zip(integer(below, 10)) {
        Some((above, below)) => Ok((ratio(&above.0, &below.0)?, rest)),
        None => scan(text),
    }
}

fn ratio(above: &Number, below: &Number) -> Result<Number, Problem> {
    let below = below.to_rational().filter(|below| !below.is_zero());
    let quotient: Option<BigRational> = above.to_rational().zip(below).map(|(above, below)| above / below);
    quotient.map(Number::from).ok_or(Problem::ILLEGAL_NUMBER)
}

/// Digits in a radix, which may come in groups: `1_000_000` or `1 000 000`.
fn integer(text: &str, radix: u32) -> Option<(Number, &str)> {
    let digits = |text: &str| chars::span(text, |c| c.is_digit(radix));
    let mut rest = Some(digits(text)).filter(|&length| length > 0).map(|length| &text[length..])?;
    loop {
        let group = match rest.as_bytes().first() {
            Some(b'_') => rest[1..].trim_start_matches(chars::is_layout),
            Some(b' ') if radix == 10 && digits(&rest[1..]) == 3 => &rest[1..],
            _ => break,
        };
        match digits(group) {
            0 => break,
            length => rest = &group[length..],
        }
    }
    let values = text[..text.len() - rest.len()].chars().filter_map(|c| c.to_digit(radix));
    let small = values.clone().try_fold(0i64, |sum, digit| sum.checked_mul(radix.into())?.checked_add(digit.into()));
    let big = || BigInt::from(big_integer(&values.map(|digit| digit as u8).collect::<Vec<_>>(), radix));
    Some((small.map_or_else(|| Number::Big(big()), Number::Int), rest))
}

/// Halves long runs of digits, since converting them one by one takes quadratic time.
fn big_integer(digits: &[u8], radix: u32) -> BigUint {
    if digits.len() <= 4096 {
        return BigUint::from_radix_be(digits, radix).expect("digits of the radix");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    big_integer(high, radix) * num_traits::pow(BigUint::from(radix), low.len()) + big_integer(low, radix)
}

/// The float that `text` starts with, if a fraction or an exponent follows its `whole` digits.
fn float(text: &str, whole: usize) -> Result<Option<(Number, &str)>, Problem> {
    for (name, value) in [("1.0Inf", f64::INFINITY), ("1.5NaN", f64::NAN)] {
        if let Some(rest) = text.strip_prefix(name) {
            return Ok(Some((Number::Float(value), rest)));
        }
    }
    fn after_digits(text: &str) -> Option<&str> {
        Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < text.len())
    }
    let mut rest = &text[whole..];
    rest = rest.strip_prefix('.').and_then(after_digits).unwrap_or(rest);
    let exponent = rest.strip_prefix(['e', 'E']).map(|signed| signed.strip_prefix(['+', '-']).unwrap_or(signed));
    rest = exponent.and_then(after_digits).unwrap_or(rest);
    let length = text.len() - rest.len();
    match text[..length].parse::<f64>() {
        _ if length == whole => Ok(None),
        Ok(value) if value.is_finite() => Ok(Some((Number::Float(value), rest))),
        _ => Err(Problem::Named("float_overflow")),
    }
}

/// A number as `write/1` prints it. A float gets the fewest digits that read back the same.
pub fn format_number(number: &Number) -> String {
    match number {
        Number::Int(value) => value.to_string(),
        Number::Big(value) => value.to_string(),
        Number::Rational(value) => format!("{}r{}", value.numer(), value.denom()),
        Number::Float(value) => format_float(*value),
    }
}

fn format_float(value: f64) -> String {
    let with_point = |digits: &str| if digits.contains('.') { digits.to_owned() } else { format!("{digits}.0") };
    if value.is_nan() {
        "1.5NaN".to_owned()
    } else if value.is_infinite() {
        format!("{:.1}Inf", value.signum())
    } else if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        with_point(&value.to_string())
    } else {
        let scientific = format!("{value:e}");
        let (digits, exponent) = scientific.split_once('e').expect("an exponent");
        format!("{}e{:+}", with_point(digits), exponent.parse::<i32>().expect("an exponent"))
    }
}
