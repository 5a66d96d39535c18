//! The built-in arithmetic and comparisons, and what each of them means. Each is total, so that every term has a value.
//!
//! No `match` here has an arm for "any other operation". So a new one does not compile until it has said what it does.
#![deny(clippy::wildcard_enum_match_arm)]

use crate::exact::{
    binomial, factorial, floored_quotient, gcd, over_common_denominator, power, product, quotient, wrapped,
};
use crate::limits::NUMBER_BITS;
use crate::number::{Number, Numbers};
use crate::sort::Sort;
use Operation::*;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use std::cmp::Ordering;
use wellspring_rewriting::Symbol;

/// Declares the enum and its list together, so that neither can leave an operation out.
macro_rules! operations {
    ($($(#[$comment:meta])* $name:ident: $arity:literal, $sign:literal, $word:literal;)*) => {
        /// An operation, whatever the numbers that it is done on. An [`Operator`] has those too.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Operation {
            $($(#[$comment])* $name,)*
        }

        const SPELLINGS: &[Spelling] = &[$(Spelling { operation: $name, arity: $arity, sign: $sign, word: $word },)*];
    };
}

struct Spelling {
    operation: Operation,
    arity: usize,
    /// Its sign or name in a text.
    sign: &'static str,
    /// For where only a name will do.
    word: &'static str,
}

operations! {
    Plus: 2, "+", "plus";
    Times: 2, "*", "times";
    /// Stops at 0 on the natural numbers.
    Minus: 2, "-", "minus";
    Over: 2, "/", "over";
    /// Rounds down.
    Div: 2, "div", "div";
    Mod: 2, "mod", "mod";
    Power: 2, "^", "power";
    Min: 2, "min", "min";
    Max: 2, "max", "max";
    Gcd: 2, "gcd", "gcd";
    Negate: 1, "-", "negate";
    Abs: 1, "abs", "abs";
    Factorial: 1, "factorial", "factorial";
    /// Takes any upper number, and is 0 where the lower one is negative.
    Binomial: 2, "binomial", "binomial";
    /// The square root, rounded down.
    Root: 1, "isqrt", "isqrt";
    /// Rounds down, and stops at 0.
    ToNat: 1, "toNat", "toNat";
    /// Rounds down.
    ToInt: 1, "toInt", "toInt";
    ToRat: 1, "toRat", "toRat";
    /// What is left of a number in a signed word of 64 bits, such as Haskell's `Int`.
    Wrap: 1, "wrap64", "wrap";
    Equal: 2, "==", "equal";
    Unequal: 2, "!=", "unequal";
    Less: 2, "<", "less";
    AtMost: 2, "<=", "atMost";
    Greater: 2, ">", "greater";
    AtLeast: 2, ">=", "atLeast";
}

/// An operation on one sort of number, which all its operands have. Each operator is a symbol of every signature.
///
/// A comparison gives 0 or 1, the codes of `false` and `true`. The one on natural numbers also compares the codes of
/// two letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operator {
    pub operation: Operation,
    pub numbers: Numbers,
}

/// What an operator does where mathematics has no result, or has none among its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    DivisionByZero,
    /// Any number times 0 is 0, so this one may hide a free choice and not a contradiction.
    ZeroOverZero,
    ModuloZero,
    FractionalExponent,
    NegativeExponent,
    StopsAtZero,
    NegativeIndex,
    FractionalIndex,
    FactorialOfOtherNumber,
    FractionalChoice,
    RootOfNegative,
    Overflow,
}

/// The symbols before these are `:`, `head`, `tail` and the successor.
const FIRST_SYMBOL: u32 = 4;
const OPERATION_COUNT: u32 = SPELLINGS.len() as u32;
pub(crate) const FIRST_SYMBOL_AFTER_OPERATORS: u32 = FIRST_SYMBOL + Numbers::ALL.len() as u32 * OPERATION_COUNT;

impl Operation {
    pub fn all() -> impl Iterator<Item = Self> {
        SPELLINGS.iter().map(|spelling| spelling.operation)
    }

    /// Those that a text calls by a name, as in `abs(x)`.
    pub fn named() -> impl Iterator<Item = Self> {
        Self::all().filter(|operation| operation.spelling().starts_with(char::is_alphabetic))
    }

    pub fn of(symbol: Symbol) -> Option<Self> {
        Operator::of(symbol).map(|operator| operator.operation)
    }

    pub const fn on(self, numbers: Numbers) -> Operator {
        Operator { operation: self, numbers }
    }

    /// Its sign or name in a text.
    pub fn spelling(self) -> &'static str {
        SPELLINGS[self as usize].sign
    }

    pub fn word(self) -> &'static str {
        SPELLINGS[self as usize].word
    }

    pub fn arity(self) -> usize {
        SPELLINGS[self as usize].arity
    }

    /// For a comparison, its answers where the left operand is less, equal and greater.
    #[inline(always)]
    fn answers(self) -> Option<[bool; 3]> {
        match self {
            Equal => Some([false, true, false]),
            Unequal => Some([true, false, true]),
            Less => Some([true, false, false]),
            AtMost => Some([true, true, false]),
            Greater => Some([false, false, true]),
            AtLeast => Some([false, true, true]),
            Plus | Times | Minus | Over | Div | Mod | Power | Min | Max | Gcd | Negate | Abs => None,
            Factorial | Binomial | Root | ToNat | ToInt | ToRat | Wrap => None,
        }
    }

    pub fn is_comparison(self) -> bool {
        self.answers().is_some()
    }

    /// Whether it is a comparison that is true of operands in this order.
    #[inline(always)]
    pub fn holds(self, order: Ordering) -> bool {
        self.answers().is_some_and(|answers| answers[(order as i8 + 1) as usize])
    }

    pub const fn conversion_to(numbers: Numbers) -> Self {
        match numbers {
            Numbers::Natural => ToNat,
            Numbers::Integer => ToInt,
            Numbers::Rational => ToRat,
        }
    }

    /// The numbers that it converts to, if it is a conversion.
    pub fn target(self) -> Option<Numbers> {
        Numbers::ALL.into_iter().find(|numbers| Self::conversion_to(*numbers) == self)
    }

    /// The fewest numbers on which it gives what it gives on all wider ones, for operands among these. One with one
    /// operand ignores the second.
    ///
    /// Proofs rest on this: the sum of two natural numbers is taken for a natural number, and their difference only for an
    /// integer. `Rational` is always sound.
    pub fn exact_on(self, left: Numbers, right: Numbers) -> Numbers {
        match self {
            Plus | Times | Div | Mod | Min | Max | Gcd | Binomial => left.max(right),
            Equal | Unequal | Less | AtMost | Greater | AtLeast => left.max(right),
            Abs | Factorial | Root | ToNat | ToInt | ToRat => left,
            Minus => left.max(right).max(Numbers::Integer),
            Negate | Wrap => left.max(Numbers::Integer),
            Power if right == Numbers::Natural => left,
            Power | Over => Numbers::Rational,
        }
    }

    /// Its meaning on the rational numbers. None if the result would be far past the limit on size.
    fn on_rationals(self, left: &Number, right: &Number) -> Option<Number> {
        Some(match self {
            Plus => over_common_denominator(left, right, |one, other| one + other),
            Minus => over_common_denominator(left, right, |one, other| one - other),
            Times => product(left, right),
            Over | Div if right.is_zero() => Number::default(),
            Over => quotient(left, right),
            Div => Number::Whole(floored_quotient(left, right)),
            Mod if right.is_zero() => left.clone(),
            Mod => over_common_denominator(left, right, BigInt::mod_floor),
            Gcd => over_common_denominator(left, right, gcd),
            Power => power(&left.ratio(), &right.floor())?,
            Min => left.min(right).clone(),
            Max => left.max(right).clone(),
            Negate => (-left.ratio()).into(),
            Abs => left.ratio().abs().into(),
            Factorial => Number::Whole(factorial(&left.floor())?),
            Binomial => binomial(left, right.floor())?,
            Root => Number::Whole(left.floor().max(BigInt::ZERO).sqrt()),
            ToNat | ToInt | ToRat => left.clone(),
            Wrap => wrapped(left),
            Equal | Unequal | Less | AtMost | Greater | AtLeast => i64::from(self.holds(left.cmp(right))).into(),
        })
    }
}

impl Operator {
    pub fn all() -> impl Iterator<Item = Self> {
        Numbers::ALL.into_iter().flat_map(|numbers| Operation::all().map(move |operation| operation.on(numbers)))
    }

    pub fn of(symbol: Symbol) -> Option<Self> {
        let place = symbol.0.checked_sub(FIRST_SYMBOL)?;
        let numbers = *Numbers::ALL.get((place / OPERATION_COUNT) as usize)?;
        Some(SPELLINGS[(place % OPERATION_COUNT) as usize].operation.on(numbers))
    }

    pub const fn symbol(self) -> Symbol {
        Symbol(FIRST_SYMBOL + self.numbers as u32 * OPERATION_COUNT + self.operation as u32)
    }

    pub fn result(self) -> Sort {
        if self.operation.is_comparison() { Sort::TRUTH } else { self.result_numbers().sort() }
    }

    fn result_numbers(self) -> Numbers {
        self.operation.target().unwrap_or(self.numbers)
    }

    /// Whether it is a conversion that changes no number.
    pub fn is_widening(self) -> bool {
        self.operation.target().is_some_and(|target| target >= self.numbers)
    }

    /// Its meaning: the rational result, rounded down to its own numbers. None if that would pass the limit on size.
    /// An operator with one operand ignores the second.
    pub fn apply(self, left: &Number, right: &Number) -> Option<Number> {
        let result = self.result_numbers().nearest(self.operation.on_rationals(left, right)?);
        (result.bits() <= NUMBER_BITS).then_some(result)
    }

    /// A quick way to [`apply`](Self::apply). None where the result may not fit, is not whole, or rests on a convention.
    #[inline(always)]
    pub fn on_machine_integers(self, left: i64, right: i64) -> Option<i64> {
        let is_among_numbers = |result: &i64| *result >= 0 || self.numbers != Numbers::Natural;
        match self.operation {
            Plus => left.checked_add(right),
            Times => left.checked_mul(right),
            Minus => left.checked_sub(right).filter(is_among_numbers),
            Over => (right > 0 && left % right == 0).then(|| left / right),
            Div => (right > 0).then(|| left.div_euclid(right)),
            Mod => (right > 0).then(|| left.rem_euclid(right)),
            Power => left.checked_pow(right.try_into().ok()?),
            Min => Some(left.min(right)),
            Max => Some(left.max(right)),
            Gcd => left.unsigned_abs().gcd(&right.unsigned_abs()).try_into().ok(),
            Negate => left.checked_neg().filter(is_among_numbers),
            Abs => left.checked_abs(),
            Factorial => (0..=20).contains(&left).then(|| (1..=left).product()),
            Binomial => ((0..=60).contains(&left) && right >= 0).then(|| num_integer::binomial(left, right)),
            Root => left.checked_isqrt(),
            ToNat => (left >= 0).then_some(left),
            ToInt | ToRat | Wrap => Some(left),
            Equal | Unequal | Less | AtMost | Greater | AtLeast => Some(self.operation.holds(left.cmp(&right)).into()),
        }
    }

    /// The convention that its result on these operands rests on, if there is one.
    pub fn convention(self, left: &Number, right: &Number) -> Option<Convention> {
        let is_natural = self.numbers == Numbers::Natural;
        match self.operation {
            Over if left.is_zero() && right.is_zero() => Some(Convention::ZeroOverZero),
            Over | Div => right.is_zero().then_some(Convention::DivisionByZero),
            Mod => right.is_zero().then_some(Convention::ModuloZero),
            Power if right.is_negative() && left.is_zero() => Some(Convention::DivisionByZero),
            Power if !right.is_whole() => Some(Convention::FractionalExponent),
            Power => {
                let is_rounded = right.is_negative() && self.numbers == Numbers::Integer && left.bits() > 1;
                is_rounded.then_some(Convention::NegativeExponent)
            }
            Minus => (is_natural && left < right).then_some(Convention::StopsAtZero),
            Negate => (is_natural && !left.is_zero()).then_some(Convention::StopsAtZero),
            ToNat if left.is_negative() => Some(Convention::NegativeIndex),
            ToNat => (!left.is_whole()).then_some(Convention::FractionalIndex),
            Factorial => (!Numbers::Natural.contains(left)).then_some(Convention::FactorialOfOtherNumber),
            Binomial => (!right.is_whole()).then_some(Convention::FractionalChoice),
            Root => left.is_negative().then_some(Convention::RootOfNegative),
            Wrap => (wrapped(left) != *left).then_some(Convention::Overflow),
            Plus | Times | Min | Max | Gcd | Abs | ToInt | ToRat => None,
            Equal | Unequal | Less | AtMost | Greater | AtLeast => None,
        }
    }

    /// About how many steps of rewriting it is worth, given its operands and its result.
    pub fn work(self, values: [&Number; 3]) -> u64 {
        let [one, other, result] = values.map(|number| number.bits() / 64);
        let quadratic = (one + 1) * (other + 1);
        if !values.iter().all(|number| number.is_whole()) {
            return quadratic;
        }
        match self.operation {
            Gcd | Over | Root => quadratic,
            Factorial | Binomial => result * result / 16 + result,
            Times | Div | Mod => one * other / 64,
            Power => result * result / 64,
            Plus | Minus | Min | Max | Negate | Abs | ToNat | ToInt | ToRat | Wrap => (one + other) / 16,
            Equal | Unequal | Less | AtMost | Greater | AtLeast => (one + other) / 16,
        }
    }
}

impl Convention {
    /// What was done, in words that follow "it" or "element 3".
    pub fn describe(self) -> &'static str {
        match self {
            Self::DivisionByZero | Self::ZeroOverZero => "divides by 0, which gives 0",
            Self::ModuloZero => "takes a number modulo 0, which gives that number",
            Self::FractionalExponent => "has an exponent that is not whole, and rounds it down",
            Self::NegativeExponent => "has a negative exponent, and rounds the power down; `data Rat` keeps it exact",
            Self::StopsAtZero => "subtracts a larger natural number, which gives 0; `data Int` keeps the sign",
            Self::NegativeIndex => "has a negative number for an index or in `toNat`, which counts as 0",
            Self::FractionalIndex => "has a fraction for an index or in `toNat`, and rounds it down",
            Self::FactorialOfOtherNumber => "takes the factorial of a number that is not natural, and rounds it to one",
            Self::FractionalChoice => "has a fraction for the lower number of `binomial`, and rounds it down",
            Self::RootOfNegative => "takes the root of a negative number, which gives 0",
            Self::Overflow => "has an `Int` that passes 64 bits, and wraps round as in GHC",
        }
    }

    /// The same where the convention does not hold, so that there is no result.
    pub fn obstacle(self) -> &'static str {
        match self {
            Self::DivisionByZero => "divides by 0",
            Self::ZeroOverZero => "divides 0 by 0",
            Self::ModuloZero => "takes a number modulo 0",
            Self::FractionalExponent => "has an exponent that is not whole",
            Self::NegativeExponent => "has a negative power of an integer",
            Self::StopsAtZero => "subtracts a larger natural number",
            Self::NegativeIndex => "needs a term before the first",
            Self::FractionalIndex => "needs a term at an index that is not whole",
            Self::FactorialOfOtherNumber => "takes the factorial of a number that is not natural",
            Self::FractionalChoice => "has a fraction for the lower number of `binomial`",
            Self::RootOfNegative => "takes the root of a negative number",
            Self::Overflow => "passes 64 bits",
        }
    }
}
