//! Exact arithmetic on whole numbers and fractions, for the [operations](crate::operation) to be defined by.
//!
//! A function gives None where its result would be far past the limit on size.

use crate::limits::NUMBER_BITS;
use crate::number::Number;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

/// Writes both numbers over one denominator, and joins their numerators.
pub fn over_common_denominator(left: &Number, right: &Number, join: impl Fn(&BigInt, &BigInt) -> BigInt) -> Number {
    if let (Number::Whole(left), Number::Whole(right)) = (left, right) {
        return Number::Whole(join(left, right));
    }
    let (left, right) = (left.ratio(), right.ratio());
    fraction(join(&(left.numer() * right.denom()), &(right.numer() * left.denom())), left.denom() * right.denom())
}

pub fn product(left: &Number, right: &Number) -> Number {
    if let (Number::Whole(left), Number::Whole(right)) = (left, right) {
        return Number::Whole(left * right);
    }
    let (left, right) = (left.ratio(), right.ratio());
    fraction(left.numer() * right.numer(), left.denom() * right.denom())
}

pub fn quotient(left: &Number, right: &Number) -> Number {
    let (left, right) = (left.ratio(), right.ratio());
    fraction(left.numer() * right.denom(), right.numer() * left.denom())
}

pub fn floored_quotient(left: &Number, right: &Number) -> BigInt {
    if let (Number::Whole(left), Number::Whole(right)) = (left, right) {
        return left.div_floor(right);
    }
    let (left, right) = (left.ratio(), right.ratio());
    (left.numer() * right.denom()).div_floor(&(right.numer() * left.denom()))
}

/// The number from −2⁶³ up to 2⁶³ that differs from this one by a multiple of 2⁶⁴.
pub fn wrapped(number: &Number) -> Number {
    let (half, whole) = (Number::Whole(BigInt::one() << 63), Number::Whole(BigInt::one() << 64));
    let raised = over_common_denominator(number, &half, |one, other| one + other);
    let remainder = over_common_denominator(&raised, &whole, BigInt::mod_floor);
    over_common_denominator(&remainder, &half, |one, other| one - other)
}

/// The library's binary method takes a step for each bit of the larger number, so one division comes first.
pub fn gcd(one: &BigInt, other: &BigInt) -> BigInt {
    let (small, large) = if one.bits() < other.bits() { (one, other) } else { (other, one) };
    if small.bits() == 0 { large.abs() } else { small.gcd(&(large % small)) }
}

fn fraction(over: BigInt, under: BigInt) -> Number {
    let common = gcd(&over, &under) * under.signum();
    BigRational::new_raw(over / &common, under / common).into()
}

pub fn power(base: &BigRational, exponent: &BigInt) -> Option<Number> {
    let bits = base.numer().bits().max(base.denom().bits());
    let size = match exponent.abs().to_u32() {
        Some(size) => size,
        None if bits <= 1 => 2 + u32::from(exponent.is_odd()),
        None => return None,
    };
    ((bits - 1) * u64::from(size) <= NUMBER_BITS).then_some(())?;
    let (over, under) = (base.numer().pow(size), base.denom().pow(size));
    Some(match exponent.is_negative() {
        true if over.bits() == 0 => Number::default(),
        true => BigRational::new_raw(under * over.signum(), over.abs()).into(),
        false if under.is_one() => Number::Whole(over),
        false => BigRational::new_raw(over, under).into(),
    })
}

/// That of a negative number is 1.
pub fn factorial(number: &BigInt) -> Option<BigInt> {
    let count = if number.is_negative() { 0 } else { number.to_u64()? };
    falling_product(number, &BigInt::one(), count)
}

pub fn binomial(upper: &Number, mut lower: BigInt) -> Option<Number> {
    if let Number::Whole(whole) = upper
        && !whole.is_negative()
    {
        lower = (whole - &lower).min(lower);
    }
    if lower.is_negative() {
        return Some(Number::default());
    }
    let upper = upper.ratio();
    let over = falling_product(upper.numer(), upper.denom(), lower.to_u64()?)?;
    let under = factorial(&lower)?;
    if upper.is_integer() {
        return Some(Number::Whole(over / under));
    }
    Some(fraction(over, under * power(&upper.denom().clone().into(), &lower)?.floor()))
}

/// The product of `count` numbers, which start with `first` and fall by `step`.
fn falling_product(first: &BigInt, step: &BigInt, count: u64) -> Option<BigInt> {
    let factor_bits = first.bits().max((step * count).bits());
    if factor_bits.checked_mul(count)? > 2 * NUMBER_BITS {
        return None;
    }
    // Halves of equal size multiply much faster than a long number and a short one.
    Some(match count {
        0 => BigInt::one(),
        1 => first.clone(),
        _ => {
            let half = count / 2;
            falling_product(first, step, half)? * falling_product(&(first - step * half), step, count - half)?
        }
    })
}
