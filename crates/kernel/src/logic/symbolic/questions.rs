//! What can be asked of a case about terms of arithmetic. A "no" only means that it is not shown.

use super::{Case, Symbolic};
use crate::flaw::Flaw;
use crate::logic::arithmetic::{is_polynomial, polynomial};
use crate::logic::polynomial::Polynomial;
use wellspring_rewriting::Gather;
use wellspring_rewriting::Term;
use wellspring_spec::Operation::{self, *};
use wellspring_spec::terms::{converted, operate};
use wellspring_spec::{FALSE, Numbers, Sort, TRUE, number_term};

/// So many choices of remainders are tried to show that a quotient is whole.
const MOST_REMAINDERS: i64 = 720;

/// A term for an integer of small size.
pub fn integer(value: i64, numbers: Numbers) -> Result<Term, Flaw> {
    number_term(&value.into(), numbers).ok_or(Flaw::TooManyCases)
}

impl Symbolic<'_> {
    /// A number of any sort as a rational one.
    pub fn as_rational(&self, case: &Case, number: &Term) -> Term {
        converted(number.clone(), self.sort_of(case, number).numbers().unwrap_or_default(), Numbers::Rational)
    }

    fn comparison(&self, case: &Case, left: &Term, operation: Operation, right: &Term) -> Term {
        operate(operation, Numbers::Rational, [left, right].map(|number| self.as_rational(case, number)))
    }

    /// The parts of a case in which a comparison of two numbers is true.
    pub fn where_true(&self, case: &Case, left: &Term, operation: Operation, right: &Term) -> Result<Vec<Case>, Flaw> {
        let cases = self.constructed(case, &self.comparison(case, left, operation, right), TRUE)?;
        Ok(cases.into_iter().map(|(case, _)| case).filter(|case| !self.excludes(case, None)).collect())
    }

    pub fn is_true(&self, case: &Case, left: &Term, operation: Operation, right: &Term) -> bool {
        let cases = self.constructed(case, &self.comparison(case, left, operation, right), FALSE);
        cases.is_ok_and(|cases| cases.iter().all(|(case, _)| self.excludes(case, None)))
    }

    /// The same with an integer on the right.
    pub fn compares(&self, case: &Case, left: &Term, operation: Operation, right: i64) -> bool {
        integer(right, Numbers::Rational).is_ok_and(|right| self.is_true(case, left, operation, &right))
    }

    pub fn is_nonzero(&self, case: &Case, number: &Term) -> bool {
        let operator = number.symbol().and_then(wellspring_spec::Operator::of);
        let has = |place: usize| self.is_nonzero(case, &number.argument(place));
        let by_operands = operator.is_some_and(|operator| match (operator.operation, operator.numbers) {
            (Times, _) | (Over, Numbers::Rational) => has(0) && has(1),
            (Abs, _) | (Power | Negate, Numbers::Rational) | (Negate, Numbers::Integer) => has(0),
            (Power, _) => has(0) && self.compares(case, &number.argument(1), AtLeast, 0),
            (Gcd, _) => has(0) || has(1),
            _ => operator.is_widening() && has(0),
        });
        by_operands || self.compares(case, number, Unequal, 0)
    }

    /// Whether the form of a term shows it to be a whole number, or no number at all.
    pub(super) fn is_plainly_whole(&self, case: &Case, term: &Term) -> bool {
        self.sort_of(case, term) != Sort::RAT
            || self.is_whole_by_root(term, &|operand| self.is_plainly_whole(case, operand))
    }

    fn is_whole_by_root(&self, number: &Term, is_whole: &dyn Fn(&Term) -> bool) -> bool {
        let Some(root) = number.symbol() else { return false };
        match Operation::of(root) {
            None => self.spec.signature().number(root).is_some(),
            Some(Div | Factorial | Root) => true,
            Some(Plus | Minus | Times | Negate | Abs | Mod | Min | Max | Gcd | Binomial | ToRat) => {
                number.arguments().all(|operand| is_whole(&operand))
            }
            Some(_) => false,
        }
    }

    pub fn is_whole(&self, case: &Case, number: &Term) -> bool {
        if self.is_plainly_whole(case, number) {
            return true;
        }
        if is_polynomial(number) {
            return polynomial(number).is_some_and(|sum| self.is_whole_polynomial(case, &sum));
        }
        if number.symbol().and_then(Operation::of) == Some(Power) {
            let (base, exponent) = (number.argument(0), number.argument(1));
            return self.is_whole(case, &base)
                && (self.compares(case, &exponent, AtLeast, 0) || self.compares(case, &base, Equal, -1));
        }
        self.is_whole_by_root(number, &|operand| self.is_whole(case, operand))
    }

    /// With whole factors, only their remainders by the common denominator matter. So `n * (n + 1) / 2` takes two trials.
    fn is_whole_polynomial(&self, case: &Case, sum: &Polynomial) -> bool {
        let factors = Vec::from_iter(sum.factors().gather::<std::collections::BTreeSet<_>>());
        let clears = |multiple: &i64| {
            sum.times(&Polynomial::constant(*multiple)).is_some_and(|own| own.has_whole_coefficients())
        };
        let Some(modulus) = (1..=MOST_REMAINDERS).find(clears) else { return false };
        let choices = modulus.checked_pow(factors.len() as u32).filter(|choices| *choices <= MOST_REMAINDERS);
        let is_fine = |choice: i64| {
            let remainder = |place: usize| choice / modulus.pow(place as u32) % modulus;
            let value = sum.with_unknowns(&|factor| {
                Some(Polynomial::constant(remainder(factors.iter().position(|own| *own == factor)?)))
            });
            let cannot_be = |(place, factor): (usize, &&Term)| {
                integer(modulus, Numbers::Rational).is_ok_and(|modulus| {
                    let own = operate(Mod, Numbers::Rational, [self.as_rational(case, factor), modulus]);
                    self.compares(case, &own, Unequal, remainder(place))
                })
            };
            value.is_some_and(|value| value.has_whole_coefficients()) || factors.iter().enumerate().any(cannot_be)
        };
        factors.iter().all(|factor| self.is_whole(case, factor))
            && choices.is_some_and(|choices| (0..choices).all(is_fine))
    }
}
