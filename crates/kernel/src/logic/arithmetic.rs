//! The laws of arithmetic, where some operands are not known.
//!
//! A polynomial has no sort: its value is a rational number. So a conversion to wider numbers vanishes on the way to
//! one, and [`to_term`] writes it again where an unknown needs it.
#![deny(clippy::wildcard_enum_match_arm)]

use crate::logic::polynomial::{Polynomial, exactly};
use crate::logic::steps::Scope;
use std::ops::RangeInclusive;
use wellspring_rewriting::Term;
use wellspring_spec::Operation::*;
use wellspring_spec::terms::{converted, operate};
use wellspring_spec::{
    FALSE, Number, Numbers, Operation, Operator, PLUS, SUCCESSOR, Signature, TRUE, number_symbol, number_term,
    small_number,
};

const MOST_MONOMIALS_WRITTEN: usize = 64;
const HIGHEST_POWER_MULTIPLIED_OUT: u32 = 12;
pub(crate) const WRAP: Operator = Wrap.on(Numbers::Integer);

/// The value of an operation, or a simpler term for it. It holds whatever values the unknown parts have.
pub fn simplified(term: &Term, scope: &Scope) -> Option<Term> {
    if let Some(value) = computed(term, scope.spec.signature()) {
        return Some(value);
    }
    let of_unknown = &|unknown: &Term| scope.numbers_of(unknown);
    if is_polynomial(term) {
        return to_term(&polynomial(term)?, scope.numbers_of(term), of_unknown);
    }
    let operator = Operator::of(term.symbol()?)?;
    let first = || polynomial(&term.argument(0));
    let difference = || first()?.minus(&polynomial(&term.argument(1))?);
    match operator.operation {
        Minus if *difference()?.signs(of_unknown).end() <= 0 => number_term(&0.into(), operator.numbers),
        Minus => to_term(&difference()?, operator.numbers, of_unknown),
        ToNat | ToInt | ToRat => to_term(&first()?, operator.result().numbers()?, of_unknown),
        Wrap if operator == WRAP => {
            let inner = |factor: &Term| {
                (factor.symbol() == Some(WRAP.symbol())).then(|| polynomial(&factor.argument(0))).flatten()
            };
            let operand = to_term(&first()?.with_unknowns(&inner)?, Numbers::Integer, of_unknown)?;
            Some(Term::apply(WRAP.symbol(), [operand]))
        }
        Equal | Unequal | Less | AtMost | Greater | AtLeast => {
            decided(operator.operation, difference()?.signs(of_unknown)).map(truth)
        }
        Plus | Times | Over | Div | Mod | Power | Min | Max | Gcd | Negate | Abs | Wrap => None,
        Factorial | Binomial | Root => None,
    }
}

/// The answer of a comparison, if it is the same for each sign that the difference of its operands may have.
pub(crate) fn decided(comparison: Operation, signs: RangeInclusive<i32>) -> Option<bool> {
    let answers = Vec::from_iter(signs.map(|sign| comparison.holds(sign.cmp(&0))));
    answers.first().copied().filter(|first| answers.iter().all(|answer| answer == first))
}

/// The value of an operation whose operands are written-out numbers or letters.
pub fn computed(term: &Term, signature: &Signature) -> Option<Term> {
    let operator = Operator::of(term.symbol()?)?;
    let value = on_constants(operator, term, signature)?;
    match operator.result().numbers() {
        Some(numbers) => number_term(&value, numbers),
        None => Some(truth(!value.is_zero())),
    }
}

fn on_constants(operator: Operator, term: &Term, signature: &Signature) -> Option<Number> {
    let [left, right] = [0, operator.operation.arity() - 1].map(|index| constant(&term.argument(index), signature));
    operator.apply(&left?, &right?)
}

/// The number that a numeral, a signed one or a fraction of such stands for, or the code of a letter.
fn constant(term: &Term, signature: &Signature) -> Option<Number> {
    if term.size() > 4 {
        return None;
    }
    let root = term.symbol()?;
    match Operator::of(root).filter(|operator| matches!(operator.operation, Negate | Over)) {
        Some(operator) => on_constants(operator, term, signature),
        None => signature.number(root).or_else(|| Some(i64::from(signature.code(root)?).into())),
    }
}

fn truth(is_true: bool) -> Term {
    Term::constant(if is_true { TRUE } else { FALSE })
}

/// Whether the root is an operation of a ring. On the natural numbers `-` is not, since it stops at 0.
pub fn is_polynomial(term: &Term) -> bool {
    let Some(operator) = term.symbol().and_then(Operator::of) else { return term.symbol() == Some(SUCCESSOR) };
    let second = || term.argument(1).symbol().and_then(small_number);
    match operator.operation {
        Plus | Times => true,
        Minus | Negate => operator.numbers != Numbers::Natural,
        Over => operator.numbers == Numbers::Rational && second().is_some_and(|divisor| divisor > 0),
        Power => second().is_some_and(|exponent| exponent <= HIGHEST_POWER_MULTIPLIED_OUT),
        ToNat | ToInt | ToRat => operator.is_widening(),
        Div | Mod | Min | Max | Gcd | Abs | Factorial | Binomial | Root | Wrap => false,
        Equal | Unequal | Less | AtMost | Greater | AtLeast => false,
    }
}

/// None if it grows too large.
pub fn polynomial(term: &Term) -> Option<Polynomial> {
    if !is_polynomial(term) {
        let number = term.symbol().and_then(small_number).map(i64::from);
        return Some(number.map_or_else(|| Polynomial::unknown(term.clone()), Polynomial::constant));
    }
    term.fold(|term, operands: Vec<Option<Polynomial>>| {
        if !is_polynomial(term) {
            return polynomial(term);
        }
        let left = operands[0].as_ref()?;
        let right = operands[operands.len() - 1].as_ref()?;
        match term.symbol().and_then(Operator::of) {
            Some(operator) => in_ring(operator, left, right),
            None => left.plus(&Polynomial::constant(1)),
        }
    })
}

/// The operator's result, where that is a polynomial whatever the operands' values are. One with one operand ignores
/// the second.
pub(crate) fn in_ring(operator: Operator, left: &Polynomial, right: &Polynomial) -> Option<Polynomial> {
    let has_signs = operator.numbers != Numbers::Natural;
    match operator.operation {
        Plus => left.plus(right),
        Times => left.times(right),
        Minus => has_signs.then(|| left.minus(right))?,
        Negate => has_signs.then(|| Polynomial::default().minus(left))?,
        Power => left.power(&right.as_constant()?),
        Over if operator.numbers != Numbers::Rational => None,
        Over => {
            let divisor = right.as_constant()?;
            left.mapped(&|coefficient| exactly(Over, coefficient, &divisor))
        }
        ToNat | ToInt | ToRat => operator.is_widening().then(|| left.clone()),
        Div | Mod | Min | Max | Gcd | Abs | Factorial | Binomial | Root | Wrap => None,
        Equal | Unequal | Less | AtMost | Greater | AtLeast => None,
    }
}

/// The one term among these numbers that has this polynomial. Its constant comes last, as in the pattern `n + 1`.
///
/// None unless the polynomial plainly stays among them. So a `-` that is written never stops at 0.
pub fn to_term(polynomial: &Polynomial, numbers: Numbers, of_unknown: &dyn Fn(&Term) -> Numbers) -> Option<Term> {
    if polynomial.parts().len() > MOST_MONOMIALS_WRITTEN || polynomial.numbers(of_unknown) > numbers {
        return None;
    }
    let mut sum = None;
    for (factors, coefficient) in polynomial.parts().rev() {
        let size = exactly(Abs, coefficient, coefficient)?;
        let number = (size.to_i64() != Some(1) || factors.is_empty()).then_some(number_term(&size, numbers)?);
        let widened = factors.iter().map(|factor| converted(factor.clone(), of_unknown(factor), numbers));
        let monomial =
            number.into_iter().chain(widened).reduce(|left, right| operate(Times, numbers, [left, right]))?;
        sum = Some(match (sum, !coefficient.is_negative()) {
            (None, true) => monomial,
            (None, false) => operate(Negate, numbers, [monomial]),
            (Some(sum), is_added) => operate(if is_added { Plus } else { Minus }, numbers, [sum, monomial]),
        });
    }
    sum.or_else(|| number_term(&0.into(), numbers))
}

/// A natural number as its unknown part, if it has one, plus a numeral.
pub fn offset(term: &Term) -> (Option<Term>, u32) {
    let number = |term: &Term| term.symbol().and_then(small_number);
    match (number(term), (term.symbol() == Some(PLUS)).then(|| number(&term.argument(1))).flatten()) {
        (Some(value), _) => (None, value),
        (None, Some(value)) => (Some(term.argument(0)), value),
        (None, None) => (Some(term.clone()), 0),
    }
}

/// A natural number less `count`, if it is plainly that large.
pub fn subtract(term: &Term, count: u32) -> Option<Term> {
    let (unknown, value) = offset(term);
    let rest = Term::constant(number_symbol(value.checked_sub(count)?, Numbers::Natural)?);
    Some(match unknown {
        Some(unknown) if value == count => unknown,
        Some(unknown) => Term::apply(PLUS, [unknown, rest]),
        None => rest,
    })
}
