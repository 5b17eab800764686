//! Sums and products of fractions in lowest terms, by the method of Knuth (TAOCP 4.5.1): it takes
//! its divisors from the operands, which are smaller than the result.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Lehmer's algorithm, until both numbers fit in a machine word or two.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let small = |a: &BigInt, b: &BigInt| match (a.magnitude().to_u64(), b.magnitude().to_u64()) {
        (Some(a), Some(b)) => Some(BigInt::from(a.gcd(&b))),
        _ => Some(a.magnitude().to_u128()?.gcd(&b.magnitude().to_u128()?).into()),
    };
    if let Some(divisor) = small(a, b) {
        return divisor;
    }
    let (mut a, mut b) = if a.magnitude() < b.magnitude() { (b.abs(), a.abs()) } else { (a.abs(), b.abs()) };
    while !b.is_zero() {
        if let Some(divisor) = small(&a, &b) {
            return divisor;
        }
        (a, b) = match leading_steps(&a, &b) {
            Some([p, q, r, s]) => (&a * p + &b * q, a * r + b * s),
            None => (b.clone(), a % b),
        };
    }
    a
}

/// The matrix of as many steps of Euclid's algorithm as the leading bits decide, if any (TAOCP 4.5.2).
fn leading_steps(larger: &BigInt, smaller: &BigInt) -> Option<[i64; 4]> {
    let shift = larger.bits().saturating_sub(62);
    let (mut x, mut y) = ((larger >> shift).to_i64()?, (smaller >> shift).to_i64()?);
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r != 0 && y + s != 0 && (x + p) / (y + r) == (x + q) / (y + s) {
        let quotient = (x + p) / (y + r);
        [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
    }
    (q != 0).then_some([p, q, r, s])
}

pub(super) fn sum(a: &BigRational, b: &BigRational) -> BigRational {
    let common = gcd(a.denom(), b.denom());
    if common.is_one() {
        return BigRational::new_raw(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom());
    }
    let own = a.denom() / &common;
    let numerator = a.numer() * (b.denom() / &common) + b.numer() * &own;
    let divisor = gcd(&numerator, &common);
    BigRational::new_raw(numerator / &divisor, own * (b.denom() / divisor))
}

pub(super) fn product(a: &BigRational, b: &BigRational) -> BigRational {
    let (first, second) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
    BigRational::new_raw((a.numer() / &first) * (b.numer() / &second), (a.denom() / second) * (b.denom() / first))
}
