//! Sums and products of fractions in lowest terms, by the method of Knuth (TAOCP 4.5.1): it takes
//! its divisors from the operands, which are smaller than the result.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Euclid's algorithm, until both numbers fit in a machine word or two.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let small = |a: &BigInt, b: &BigInt| match (a.magnitude().to_u64(), b.magnitude().to_u64()) {
        (Some(a), Some(b)) => Some(BigInt::from(a.gcd(&b))),
        _ => Some(a.magnitude().to_u128()?.gcd(&b.magnitude().to_u128()?).into()),
    };
    if let Some(divisor) = small(a, b) {
        return divisor;
    }
    let (mut a, mut b) = (a.abs(), b.abs());
    while !b.is_zero() {
        a %= &b;
        std::mem::swap(&mut a, &mut b);
        if let Some(divisor) = small(&a, &b) {
            return divisor;
        }
    }
    a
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
