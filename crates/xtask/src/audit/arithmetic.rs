//! The operations as `docs/language.md` defines them, on numbers small enough for machine words.

use super::syntax::{Number, Numbers};
use num_traits::{CheckedMul, Signed, Zero};

/// Sums and products of parts below this cannot overflow.
const LARGEST_PART: i128 = 1 << 60;

/// None for another name, and for a result that is too large to go on with.
pub fn calculate(name: &str, left: Number, right: Number, numbers: Numbers) -> Option<Number> {
    let quotient = || if right.is_zero() { Number::zero() } else { left / right };
    let exact = match name {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => quotient(),
        "div" => quotient().floor(),
        "mod" => left - right.checked_mul(&quotient().floor())?,
        "^" => power(left, right.floor().to_integer())?,
        "min" => left.min(right),
        "max" => left.max(right),
        "abs" => left.abs(),
        "gcd" => {
            Number::new(gcd(left.numer() * right.denom(), right.numer() * left.denom()), left.denom() * right.denom())
        }
        _ => return None,
    };
    let result = match numbers {
        Numbers::Nat => exact.floor().max(Number::zero()),
        Numbers::Int => exact.floor(),
        Numbers::Rat => exact,
    };
    (result.numer().abs().max(*result.denom()) < LARGEST_PART).then_some(result)
}

/// None for a name that is no comparison.
pub fn compare(name: &str, order: std::cmp::Ordering) -> Option<bool> {
    Some(match name {
        "==" => order.is_eq(),
        "!=" => order.is_ne(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        _ => return None,
    })
}

fn power(base: Number, exponent: i128) -> Option<Number> {
    let size = exponent.unsigned_abs().try_into().ok()?;
    let (over, under) = (base.numer().checked_pow(size)?, base.denom().checked_pow(size)?);
    (over.unsigned_abs().max(under.unsigned_abs()) < LARGEST_PART.unsigned_abs()).then(|| match exponent < 0 {
        true if over == 0 => Number::zero(),
        true => Number::new(under, over),
        false => Number::new(over, under),
    })
}

fn gcd(one: i128, other: i128) -> i128 {
    if other == 0 { one.abs() } else { gcd(other, one % other) }
}
