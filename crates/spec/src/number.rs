//! Exact numbers.

use crate::sort::Sort;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::fmt;

/// The sorts of number. Each holds the ones before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Numbers {
    #[default]
    Natural,
    Integer,
    Rational,
}

/// Each number has one form: a fraction is in lowest terms, and is not whole.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Whole(BigInt),
    Fraction(Box<BigRational>),
}

impl Numbers {
    pub const ALL: [Self; 3] = [Self::Natural, Self::Integer, Self::Rational];

    pub const fn sort(self) -> Sort {
        Sort { set: self as u32, depth: 0 }
    }

    /// The fewest numbers that have this one.
    pub fn of(number: &Number) -> Self {
        match number {
            Number::Whole(whole) if whole.is_negative() => Self::Integer,
            Number::Whole(_) => Self::Natural,
            Number::Fraction(_) => Self::Rational,
        }
    }

    /// The largest of these numbers that is not above this one, or else 0.
    pub(crate) fn nearest(self, number: Number) -> Number {
        match self {
            Self::Natural if number.is_negative() => Number::default(),
            Self::Natural | Self::Integer if !number.is_whole() => Number::Whole(number.floor()),
            _ => number,
        }
    }

    pub fn name(self) -> &'static str {
        ["Nat", "Int", "Rat"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|numbers| numbers.name() == name)
    }

    pub fn describe(self) -> &'static str {
        ["the natural numbers", "the integers", "the rational numbers"][self as usize]
    }

    pub fn contains(self, number: &Number) -> bool {
        match number {
            Number::Whole(whole) => self != Self::Natural || !whole.is_negative(),
            Number::Fraction(fraction) => self == Self::Rational && *number == Number::from(fraction.reduced()),
        }
    }
}

impl Number {
    pub fn ratio(&self) -> BigRational {
        match self {
            Self::Whole(whole) => BigRational::from_integer(whole.clone()),
            Self::Fraction(fraction) => (**fraction).clone(),
        }
    }

    pub fn floor(&self) -> BigInt {
        match self {
            Self::Whole(whole) => whole.clone(),
            Self::Fraction(fraction) => fraction.numer().div_floor(fraction.denom()),
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        if let Self::Whole(whole) = self { whole.to_i64() } else { None }
    }

    /// The numerator and the denominator, if they are machine integers.
    pub fn to_parts(&self) -> Option<(i64, i64)> {
        match self {
            Self::Whole(whole) => Some((whole.to_i64()?, 1)),
            Self::Fraction(fraction) => fraction.numer().to_i64().zip(fraction.denom().to_i64()),
        }
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Self::Whole(_))
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Whole(whole) if whole.is_zero())
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Whole(whole) => whole.is_negative(),
            Self::Fraction(fraction) => fraction.is_negative(),
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Self::Whole(whole) => whole.bits(),
            Self::Fraction(fraction) => fraction.numer().bits() + fraction.denom().bits(),
        }
    }

    /// A factor and a power of two. The power is 0 for numbers of a moderate size, and otherwise larger for larger ones.
    pub fn approximation(&self) -> (f64, i32) {
        const KEPT_BITS: u64 = 62;
        let part = |whole: &BigInt| {
            let dropped = whole.bits().saturating_sub(KEPT_BITS);
            ((whole >> dropped).to_i64().unwrap_or(0) as f64, dropped as i32)
        };
        let ((over, up), (under, down)) = match self {
            Self::Whole(whole) => (part(whole), (1.0, 0)),
            Self::Fraction(fraction) => (part(fraction.numer()), part(fraction.denom())),
        };
        if (up - down).abs() < 500 { (over / under * 2f64.powi(up - down), 0) } else { (over / under, up - down) }
    }

    /// Of the number rounded down, and never negative.
    pub fn remainder(&self, modulus: u32) -> u32 {
        self.floor().mod_floor(&modulus.into()).to_u32().unwrap_or(0)
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::Whole(BigInt::ZERO)
    }
}

impl From<i64> for Number {
    fn from(number: i64) -> Self {
        Self::Whole(number.into())
    }
}

impl From<BigRational> for Number {
    fn from(ratio: BigRational) -> Self {
        if ratio.is_integer() { Self::Whole(ratio.into_raw().0) } else { Self::Fraction(ratio.into()) }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Self::Whole(one), Self::Whole(other)) = (self, other) {
            return one.cmp(other);
        }
        // The library's own comparison recurses once for each term of a continued fraction.
        let (one, other) = (self.ratio(), other.ratio());
        (one.numer() * other.denom()).cmp(&(other.numer() * one.denom()))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(whole) => whole.fmt(formatter),
            Self::Fraction(fraction) => write!(formatter, "{}/{}", fraction.numer(), fraction.denom()),
        }
    }
}
