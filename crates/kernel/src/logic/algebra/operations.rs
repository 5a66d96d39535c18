//! The built-in operations on polynomials.
#![deny(clippy::wildcard_enum_match_arm)]

use super::{Algebra, Calculated, Call, Unknown, within_limits};
use crate::logic::arithmetic::{WRAP, decided, in_ring};
use crate::logic::polynomial::{Polynomial, exactly};
use std::ops::RangeInclusive;
use wellspring_rewriting::Term;
use wellspring_spec::Operation::*;
use wellspring_spec::{FALSE, Number, Numbers, Operation, Operator, TRUE};

impl Algebra<'_> {
    pub(crate) fn signs(&self, number: &Polynomial) -> RangeInclusive<i32> {
        number.signs(&|factor| self.numbers_of_factor(factor))
    }

    /// The fewest numbers that a value plainly stays among.
    pub(crate) fn numbers_of(&self, number: &Polynomial) -> Numbers {
        number.numbers(&|factor| self.numbers_of_factor(factor))
    }

    pub(super) fn operate(&mut self, operator: Operator, operands: Vec<Polynomial>) -> Calculated {
        let left = &operands[0];
        let right = &operands[operands.len() - 1];
        if let Some((one, other)) = self.code(left).zip(self.code(right)) {
            let value = within_limits(operator.apply(&one, &other))?;
            let is_truth = operator.operation.is_comparison();
            return Ok(if is_truth { self.truth(!value.is_zero()) } else { Polynomial::constant(value) });
        }
        let operator = self.narrowest(operator, &operands);
        let is_natural = operator.numbers == Numbers::Natural;
        let result = match operator.operation {
            Plus | Times => Some(within_limits(in_ring(operator, left, right))?),
            Minus if is_natural => self.stopping_at_zero(&within_limits(left.minus(right))?),
            Minus => Some(within_limits(in_ring(operator, left, right))?),
            Negate | Over | ToInt | ToRat => in_ring(operator, left, right),
            ToNat => in_ring(operator, left, right).or_else(|| self.stopping_at_zero(left)),
            Max if is_natural => self.excess(left, right).and_then(|excess| right.plus(&excess)),
            Min if is_natural => self.excess(left, right).and_then(|excess| left.minus(&excess)),
            Abs => (*self.signs(left).start() >= 0).then(|| left.clone()),
            Power => in_ring(operator, left, right).or_else(|| self.power(operator, left, right)),
            Div | Mod => self.divided(operator, left, right),
            Wrap if operator == WRAP => self.wrapped(left),
            Equal | Unequal | Less | AtMost | Greater | AtLeast => {
                let difference = within_limits(left.minus(right))?;
                decided(operator.operation, self.signs(&difference)).map(|is_true| self.truth(is_true))
            }
            Min | Max | Gcd | Factorial | Binomial | Root | Wrap => None,
        };
        Ok(result.unwrap_or_else(|| self.unevaluated(operator, operands)))
    }

    /// The operator on the fewest numbers that gives the same here, so that `2 ^ n` is one unknown at every sort.
    fn narrowest(&self, Operator { operation, numbers }: Operator, operands: &[Polynomial]) -> Operator {
        let [left, right] = [0, operands.len() - 1].map(|place| self.numbers_of(&operands[place]).min(numbers));
        operation.on(operation.exact_on(left, right).min(numbers))
    }

    /// A number, or the code of a letter.
    fn code(&self, value: &Polynomial) -> Option<Number> {
        if let Some(Unknown::Value(call)) = self.as_unknown(value) {
            self.spec.signature().code(call.symbol).map(|code| i64::from(code).into())
        } else {
            value.as_constant()
        }
    }

    fn truth(&mut self, is_true: bool) -> Polynomial {
        self.unknown(Unknown::Value(Call { symbol: if is_true { TRUE } else { FALSE }, arguments: Vec::new() }))
    }

    fn unevaluated(&mut self, operator: Operator, arguments: Vec<Polynomial>) -> Polynomial {
        let symbol = self.narrowest(operator, &arguments).symbol();
        self.unknown(Unknown::Value(Call { symbol, arguments }))
    }

    /// The operands of a factor that is this operation.
    fn operands_of(&self, factor: &Term, operation: Operation) -> Option<&[Polynomial]> {
        let Unknown::Value(call) = self.meaning(factor) else { return None };
        (Operation::of(call.symbol) == Some(operation)).then_some(&call.arguments)
    }

    fn excess(&mut self, left: &Polynomial, right: &Polynomial) -> Option<Polynomial> {
        self.stopping_at_zero(&left.minus(right)?)
    }

    /// The larger of 0 and a whole number, as a subtraction of two natural numbers that have no part in common.
    fn stopping_at_zero(&mut self, number: &Polynomial) -> Option<Polynomial> {
        let added = number.mapped(&|coefficient| Some(coefficient.clone().max(Number::default())))?;
        let taken = added.minus(number)?;
        if self.numbers_of(&added).max(self.numbers_of(&taken)) != Numbers::Natural {
            return None;
        }
        Some(if added.is_zero() || taken.is_zero() {
            added
        } else {
            self.unevaluated(Minus.on(Numbers::Natural), vec![added, taken])
        })
    }

    /// `x ^ (2·a + b)` is `(x ^ a)² · x ^ b`, where `a` and `b` are natural numbers.
    fn power(&mut self, operator: Operator, base: &Polynomial, exponent: &Polynomial) -> Option<Polynomial> {
        if self.numbers_of(exponent) != Numbers::Natural {
            return None;
        }
        exponent.parts().try_fold(Polynomial::constant(1), |product, (factors, times)| {
            let own = if factors.is_empty() || base.as_constant() == Some(1.into()) {
                base.clone()
            } else {
                self.unevaluated(operator, vec![base.clone(), Polynomial::monomial(factors.clone(), 1.into())])
            };
            product.times(&own.power(times)?)
        })
    }

    /// The multiples of the divisor come out of `div` and `mod`, where all the unknowns are whole.
    fn divided(&mut self, operator: Operator, left: &Polynomial, right: &Polynomial) -> Option<Polynomial> {
        let divisor = right.as_constant().filter(|divisor| divisor.to_i64().is_some_and(|whole| whole > 0))?;
        if self.numbers_of(left) > Numbers::Integer {
            return None;
        }
        let is_quotient = operator.operation == Div;
        let left = if is_quotient { left.clone() } else { self.without_powers_of_one(left, &divisor)? };
        let [quotient, rest] = [Div, Mod].map(|part| left.mapped(&|own| exactly(part, own, &divisor)));
        let rest = rest?;
        let one = Polynomial::constant(1);
        let of_rest = if rest.as_constant().is_some() {
            if is_quotient { Polynomial::default() } else { rest }
        } else if !is_quotient && divisor == 2.into() && !rest.coefficient(&[]).is_zero() {
            one.minus(&self.unevaluated(operator, vec![rest.minus(&one)?, right.clone()]))?
        } else {
            self.note_period(divisor.to_i64()?.try_into().ok()?);
            self.unevaluated(operator, vec![rest, right.clone()])
        };
        if is_quotient { of_rest.plus(&quotient?) } else { Some(of_rest) }
    }

    /// A number with the same remainder: if a base leaves the remainder 1, so do its powers.
    fn without_powers_of_one(&self, number: &Polynomial, divisor: &Number) -> Option<Polynomial> {
        number.with_unknowns(&|factor| {
            let [base, exponent] = self.operands_of(factor, Power)? else { return None };
            let is_one = exactly(Mod, &base.as_constant()?, divisor)? == 1.into();
            (is_one && self.numbers_of(exponent) == Numbers::Natural).then(|| Polynomial::constant(1))
        })
    }

    /// Sums and products wrap round alike whether or not their parts did.
    fn wrapped(&mut self, number: &Polynomial) -> Option<Polynomial> {
        if self.numbers_of(number) > Numbers::Integer {
            return None;
        }
        let unwrapped = number.with_unknowns(&|factor| {
            let is_whole = self.numbers_of_factor(factor) == Numbers::Integer;
            if is_whole { self.operands_of(factor, Wrap)?.first().cloned() } else { None }
        })?;
        Some(match unwrapped.as_constant() {
            Some(constant) => Polynomial::constant(WRAP.apply(&constant, &constant)?),
            None => self.unevaluated(WRAP, vec![unwrapped]),
        })
    }
}
