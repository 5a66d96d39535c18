//! Polynomials with exact rational coefficients, whose unknowns are terms.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use wellspring_rewriting::Term;
use wellspring_spec::{Number, Numbers, Operation};

/// A product of unknowns, as its factors in order.
pub type Monomial = Vec<Term>;

/// A sum of monomials with their coefficients. An operation on it gives None where the result would be too large.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Polynomial(
    /// No coefficient is zero.
    BTreeMap<Monomial, Number>,
);

const MOST_MONOMIALS: usize = 400;
const HIGHEST_DEGREE: usize = 64;
const COEFFICIENT_BITS: u64 = 4096;

/// The operation on rational numbers, if its result is not too large to go on with.
pub fn exactly(operation: Operation, left: &Number, right: &Number) -> Option<Number> {
    operation.on(Numbers::Rational).apply(left, right).filter(|result| result.bits() <= COEFFICIENT_BITS)
}

impl Polynomial {
    pub fn monomial(factors: Monomial, coefficient: Number) -> Self {
        let mut polynomial = Self::default();
        if !coefficient.is_zero() {
            polynomial.0.insert(factors, coefficient);
        }
        polynomial
    }

    pub fn constant(number: impl Into<Number>) -> Self {
        Self::monomial(Vec::new(), number.into())
    }

    pub fn unknown(term: Term) -> Self {
        Self::monomial(vec![term], 1.into())
    }

    /// The constant comes first.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Number)> + ExactSizeIterator {
        self.0.iter()
    }

    pub fn factors(&self) -> impl Iterator<Item = &Term> {
        self.0.keys().flatten()
    }

    pub fn coefficient(&self, factors: &[Term]) -> Number {
        self.0.get(factors).cloned().unwrap_or_default()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_constant(&self) -> Option<Number> {
        self.factors().next().is_none().then(|| self.coefficient(&[]))
    }

    pub fn as_unknown(&self) -> Option<&Term> {
        let (factors, coefficient) = self.0.first_key_value()?;
        match &factors[..] {
            [only] if self.0.len() == 1 && coefficient.to_i64() == Some(1) => Some(only),
            _ => None,
        }
    }

    pub fn has_whole_coefficients(&self) -> bool {
        self.0.values().all(Number::is_whole)
    }

    /// The fewest numbers that it plainly stays among, given those of each unknown.
    pub fn numbers(&self, of_unknown: &dyn Fn(&Term) -> Numbers) -> Numbers {
        self.0.values().map(Numbers::of).chain(self.factors().map(of_unknown)).max().unwrap_or_default()
    }

    /// The same monomials with other coefficients.
    pub fn mapped(&self, change: &dyn Fn(&Number) -> Option<Number>) -> Option<Self> {
        let mut changed = Self::default();
        for (factors, coefficient) in self.parts() {
            changed.add(factors.clone(), change(coefficient)?)?;
        }
        Some(changed)
    }

    /// The same with these polynomials for some of its unknowns.
    pub fn with_unknowns(&self, replacement: &dyn Fn(&Term) -> Option<Self>) -> Option<Self> {
        let value = |factor: &Term| replacement(factor).unwrap_or_else(|| Self::unknown(factor.clone()));
        self.parts().try_fold(Self::default(), |sum, (factors, coefficient)| {
            let product =
                factors.iter().try_fold(Self::constant(1), |product, factor| product.times(&value(factor)))?;
            sum.plus_multiple(&[], coefficient, &product)
        })
    }

    pub fn plus(&self, other: &Self) -> Option<Self> {
        self.clone().plus_multiple(&[], &1.into(), other)
    }

    pub fn minus(&self, other: &Self) -> Option<Self> {
        self.clone().plus_multiple(&[], &(-1).into(), other)
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        self.parts().try_fold(Self::default(), |sum, (factors, own)| sum.plus_multiple(factors, own, other))
    }

    pub fn power(&self, exponent: &Number) -> Option<Self> {
        let exponent = exponent.to_i64().filter(|exponent| (0..=HIGHEST_DEGREE as i64).contains(exponent))?;
        (0..exponent).try_fold(Self::constant(1), |power, _| power.times(self))
    }

    /// `self + coefficient · factors · other`.
    pub fn plus_multiple(mut self, factors: &[Term], coefficient: &Number, other: &Self) -> Option<Self> {
        for (theirs, number) in other.parts() {
            let mut product = theirs.clone();
            for factor in factors {
                product.insert(product.partition_point(|other| other < factor), factor.clone());
            }
            self.add(product, exactly(Operation::Times, coefficient, number)?)?;
        }
        Some(self)
    }

    fn add(&mut self, factors: Monomial, coefficient: Number) -> Option<()> {
        if factors.len() > HIGHEST_DEGREE || self.0.len() > MOST_MONOMIALS {
            return None;
        }
        let total = match self.0.remove(&factors) {
            Some(own) => exactly(Operation::Plus, &own, &coefficient)?,
            None => coefficient,
        };
        if !total.is_zero() {
            self.0.insert(factors, total);
        }
        Some(())
    }

    /// The signs that its value may have, as −1, 0 and 1. Only natural numbers bound an unknown part.
    pub fn signs(&self, of_unknown: &dyn Fn(&Term) -> Numbers) -> RangeInclusive<i32> {
        let is_natural = |factor: &Term| of_unknown(factor) == Numbers::Natural;
        let sign_of = |number: &Number| if number.is_negative() { -1 } else { i32::from(!number.is_zero()) };
        let bound = |sign: i32| {
            let is_bounded = |(factors, times): (&Monomial, _)| {
                factors.is_empty() || (sign_of(times) == sign && factors.iter().all(is_natural))
            };
            if self.parts().all(is_bounded) { sign_of(&self.coefficient(&[])) } else { -sign }
        };
        bound(1)..=bound(-1)
    }
}
