//! Arithmetic on values. In a claim each number is kept as a polynomial in variables, so that equal ones look alike.
//!
//! A polynomial is written among the fewest numbers that plainly hold it, so `n - 1` is an integer even where it is known to
//! be natural and stands for one. Each operation that is not a ring's becomes an [unknown](super::unknowns).
#![deny(clippy::wildcard_enum_match_arm)]

use super::execution::{Execution, Query, Worked};
use crate::flaw::Flaw;
use crate::logic::arithmetic::{computed, in_ring, polynomial};
use crate::logic::polynomial::{Polynomial, exactly};
use crate::logic::symbolic::integer;
use wellspring_rewriting::Term;
use wellspring_spec::Operation::{self, *};
use wellspring_spec::terms::{converted, operate};
use wellspring_spec::{FALSE, Number, Numbers, Operator, SUCCESSOR, TRUE, number_term};

/// The remainder of a product is found by trying those of its factors, if there are at most so many choices.
const MOST_REMAINDERS: i64 = 64;

/// For the results that are None where a number or a polynomial grows too large.
pub(super) trait Exactly<T> {
    fn exactly(self) -> Worked<T>;
}

impl<T> Exactly<T> for Option<T> {
    fn exactly(self) -> Worked<T> {
        self.ok_or(Flaw::TooManyCases.into())
    }
}

/// The term for a polynomial, among these numbers or the fewest wider ones that hold it. A product of unknowns is written
/// in the same way wherever it occurs, so that linear facts can take it for one unknown.
pub fn written(sum: &Polynomial, at_least: Numbers, of_unknown: &dyn Fn(&Term) -> Numbers) -> Option<Term> {
    let numbers = sum.numbers(of_unknown).max(at_least);
    let mut divisor = Number::from(1);
    for (_, coefficient) in sum.parts() {
        divisor = exactly(Times, &divisor, &exactly(Times, coefficient, &divisor)?.to_parts()?.1.into())?;
    }
    let mut total = None;
    let (added, taken): (Vec<_>, Vec<_>) = sum.parts().rev().partition(|(_, coefficient)| !coefficient.is_negative());
    for (factors, coefficient) in added.into_iter().chain(taken) {
        let own = factors.iter().map(of_unknown).max().unwrap_or(numbers);
        let widened = factors.iter().map(|factor| converted(factor.clone(), of_unknown(factor), own));
        let product = widened.reduce(|left, right| operate(Times, own, [left, right]));
        let size = exactly(Times, &exactly(Abs, coefficient, coefficient)?, &divisor)?;
        let part = match product.map(|product| converted(product, own, numbers)) {
            Some(product) if size == 1.into() => product,
            Some(product) => operate(Times, numbers, [numeral(&size, numbers)?, product]),
            None => numeral(&size, numbers)?,
        };
        total = Some(match total {
            None if coefficient.is_negative() => operate(Negate, numbers, [part]),
            None => part,
            Some(total) => operate(if coefficient.is_negative() { Minus } else { Plus }, numbers, [total, part]),
        });
    }
    let total = total.or(number_term(&0.into(), numbers))?;
    Some(if divisor == 1.into() { total } else { operate(Over, numbers, [total, number_term(&divisor, numbers)?]) })
}

/// A natural number. One that is too large for a numeral is written by its digits in a large base.
fn numeral(number: &Number, numbers: Numbers) -> Option<Term> {
    let base = Number::from(1 << 29);
    number_term(number, numbers).or_else(|| {
        let high =
            operate(Times, numbers, [numeral(&exactly(Div, number, &base)?, numbers)?, number_term(&base, numbers)?]);
        Some(operate(Plus, numbers, [high, number_term(&exactly(Mod, number, &base)?, numbers)?]))
    })
}

impl Execution<'_> {
    /// The value that a polynomial in values has.
    pub fn number(&self, sum: &Polynomial) -> Worked {
        written(sum, Numbers::Natural, &|unknown| self.numbers_of(unknown)).exactly()
    }

    fn numbers_of(&self, number: &Term) -> Numbers {
        self.sort_of(number).numbers().unwrap_or(Numbers::Rational)
    }

    fn compares(&self, left: &Term, comparison: Operation, right: i64) -> bool {
        self.logic().compares(&self.path.case, left, comparison, right)
    }

    fn is_whole(&self, number: &Term) -> bool {
        self.logic().is_whole(&self.path.case, number)
    }

    /// Goes on where the comparison is true or where it is false, and says which.
    fn test(&mut self, left: &Term, comparison: Operation, right: &Term) -> Worked<bool> {
        let truth = self.forced(&operate(comparison, Numbers::Rational, [left.clone(), right.clone()]))?;
        Ok(truth.symbol() == Some(TRUE))
    }

    /// In a claim, the value of an operation or a constructor on values.
    pub fn simplified(&mut self, built: Term) -> Worked {
        let Some(operator) = built.symbol().and_then(Operator::of) else {
            return if built.symbol() == Some(SUCCESSOR) {
                self.number(&polynomial(&built).exactly()?)
            } else {
                Ok(built)
            };
        };
        let [left, right] = [0, operator.operation.arity() - 1].map(|place| built.argument(place));
        if !self.sort_of(&left).is_number() {
            let letters = [self.forced(&left)?, self.forced(&right)?];
            return computed(&Term::apply(operator.symbol(), letters), self.spec.signature()).exactly();
        }
        let [one, other] = [polynomial(&left).exactly()?, polynomial(&right).exactly()?];
        if let Some(result) = in_ring(operator, &one, &other) {
            return self.number(&result);
        }
        let difference = self.number(&one.minus(&other).exactly()?)?;
        let zero = integer(0, Numbers::Natural)?;
        let known = match operator.operation {
            Equal | Unequal | Less | AtMost | Greater | AtLeast => {
                let by_sign = operate(operator.operation, Numbers::Rational, [difference, zero]);
                return Ok(computed(&by_sign, self.spec.signature()).unwrap_or(by_sign));
            }
            Minus => Some(if self.test(&difference, AtLeast, &zero)? { difference } else { zero }),
            Min => Some(if self.test(&difference, AtMost, &zero)? { left.clone() } else { right.clone() }),
            Max => Some(if self.test(&difference, AtLeast, &zero)? { left.clone() } else { right.clone() }),
            Abs if self.test(&left, AtLeast, &zero)? => Some(left.clone()),
            Abs => Some(self.number(&Polynomial::default().minus(&one).exactly()?)?),
            ToNat if self.is_whole(&left) => Some(if self.test(&left, AtLeast, &zero)? { left.clone() } else { zero }),
            ToInt => self.is_whole(&left).then(|| left.clone()),
            Div | Mod => self.divided(operator.operation, &one, &right)?,
            Power | Factorial => self.one_factor_less(operator, &left, &right)?,
            Gcd if self.is_whole(&left) && self.is_whole(&right) => Some(self.common_divisor(one, other)?),
            Plus | Times | Negate | ToRat | ToNat | Over | Gcd | Binomial | Root | Wrap => None,
        };
        match known {
            Some(value) => Ok(value),
            None => self.unevaluated(operator, built.arguments().collect()),
        }
    }

    /// With the fewest numbers that give the same result, so that `2 ^ n` is one unknown at every sort.
    fn unevaluated(&mut self, Operator { operation, numbers }: Operator, operands: Vec<Term>) -> Worked {
        let among = |number: &Term| match self.numbers_of(number) {
            Numbers::Integer if self.compares(number, AtLeast, 0) => Numbers::Natural,
            own @ (Numbers::Natural | Numbers::Integer | Numbers::Rational) => own.min(numbers),
        };
        let fewest = operation.exact_on(among(&operands[0]), among(&operands[operands.len() - 1])).min(numbers);
        self.unknown(Query { term: operate(operation, fewest, operands), index: None })
    }

    /// The value of a power or a factorial, in a case for its count being positive and one for it not being so.
    pub fn by_sign_of_count(&mut self, operation: &Term) -> Worked {
        let count = self.value(&operation.arguments().last().exactly()?)?;
        self.test(&count, AtLeast, &integer(1, Numbers::Natural)?)?;
        self.value(operation)
    }

    /// `x ^ n` as `x · x ^ (n − 1)`, and `n!` likewise, as far as `n` is known to be positive.
    fn one_factor_less(&mut self, operator: Operator, base: &Term, count: &Term) -> Worked<Option<Term>> {
        if !self.is_whole(count) || self.is_deep() {
            return Ok(None);
        }
        if self.compares(count, Equal, 0) {
            return Ok(Some(integer(1, Numbers::Natural)?));
        }
        if !self.compares(count, AtLeast, 1) {
            return Ok(None);
        }
        let fewer = operate(Minus, Numbers::Rational, [count.clone(), integer(1, Numbers::Rational)?]);
        let operands = if operator.operation == Power { vec![base.clone(), fewer] } else { vec![fewer] };
        let rest = Term::apply(operator.symbol(), operands);
        self.value(&operate(Times, Numbers::Rational, [base.clone(), rest])).map(Some)
    }

    /// By a positive numeral. The multiples of that come out, and what is left has one quotient.
    fn divided(&mut self, operation: Operation, dividend: &Polynomial, divisor: &Term) -> Worked<Option<Term>> {
        let modulus = polynomial(divisor).and_then(|own| own.as_constant()?.to_i64()).filter(|own| *own > 0);
        let Some(modulus) = modulus.filter(|_| dividend.numbers(&|own| self.numbers_of(own)) <= Numbers::Integer)
        else {
            return Ok(None);
        };
        let part = |operation| dividend.mapped(&|own| exactly(operation, own, &modulus.into())).exactly();
        let (mut quotient, rest) = (part(Div)?, part(Mod)?);
        if rest.as_constant().is_none() {
            let own = match self.in_remainders(&rest, modulus)? {
                Some(expanded) => self.divided(Div, &expanded, divisor)?.exactly()?,
                None => self.unevaluated(Div.on(Numbers::Integer), vec![self.number(&rest)?, divisor.clone()])?,
            };
            quotient = quotient.plus(&polynomial(&own).exactly()?).exactly()?;
        }
        if operation == Mod {
            quotient = dividend.clone().plus_multiple(&[], &(-modulus).into(), &quotient).exactly()?;
        }
        self.number(&quotient).and_then(|number| self.value(&number)).map(Some)
    }

    /// A sum of products, with each factor `x` written as `modulus · q + r` for one remainder `r`.
    fn in_remainders(&mut self, sum: &Polynomial, modulus: i64) -> Worked<Option<Polynomial>> {
        let mut factors = Vec::new();
        for factor in sum.parts().filter(|(factors, _)| factors.len() > 1).flat_map(|(factors, _)| factors) {
            if !factors.contains(factor) {
                factors.push(factor.clone());
            }
        }
        let choices = modulus.checked_pow(factors.len() as u32).filter(|choices| *choices <= MOST_REMAINDERS);
        if factors.is_empty() || choices.is_none() || !self.may_branch {
            return Ok(None);
        }
        let mut expanded = sum.clone();
        for factor in factors {
            let remainder = Polynomial::constant(self.branch(modulus as usize)? as i64);
            let quotient = Polynomial::unknown(self.path.case.fresh(Numbers::Integer.sort()));
            let whole = remainder.plus_multiple(&[], &modulus.into(), &quotient).exactly()?;
            self.assume_equal(&factor, &self.number(&whole)?)?;
            expanded = expanded.with_unknowns(&|own| (*own == factor).then(|| whole.clone())).exactly()?;
        }
        Ok(Some(expanded))
    }

    /// Euclid's rule, `gcd(a, b) = gcd(a, b − a)`, for as long as it makes an operand shorter.
    fn common_divisor(&mut self, mut one: Polynomial, mut other: Polynomial) -> Worked {
        let length = |sum: &Polynomial| {
            let sizes = sum.parts().map(|(_, times)| times.to_i64().map_or(u64::MAX, i64::unsigned_abs));
            sizes.fold(0, u64::saturating_add)
        };
        for _ in 0..MOST_REMAINDERS {
            if (length(&one), &one) > (length(&other), &other) {
                std::mem::swap(&mut one, &mut other);
            }
            let mut shorter = [other.minus(&one), other.plus(&one)].into_iter().flatten();
            let Some(rest) = shorter.find(|rest| length(rest) < length(&other)) else { break };
            other = rest;
        }
        let operands = vec![self.number(&one)?, self.number(&other)?];
        match one.as_constant().and_then(|number| number.to_i64()) {
            Some(0) => self.value(&operate(Abs, Numbers::Integer, [operands[1].clone()])),
            Some(1 | -1) => Ok(integer(1, Numbers::Natural)?),
            _ => self.unevaluated(Gcd.on(Numbers::Integer), operands),
        }
    }

    /// A letter or a truth value as its constructor, in a case for each that it may be.
    pub fn forced(&mut self, value: &Term) -> Worked {
        let mut cases = Vec::new();
        for constructor in self.spec.signature().constructors(self.sort_of(value)) {
            cases.extend(self.logic().constructed(&self.path.case, value, *constructor)?);
        }
        let form = self.choose(cases)?;
        let outcome = (value.symbol().and_then(Operation::of), form.symbol());
        if [(Some(Equal), Some(TRUE)), (Some(Unequal), Some(FALSE))].contains(&outcome) {
            self.assume_equal(&value.argument(0), &value.argument(1))?;
        }
        Ok(form)
    }
}
