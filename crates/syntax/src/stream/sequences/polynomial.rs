//! Polynomials in `x` with exact coefficients. An operation gives None where its result would pass a limit.

use super::values::calculate;
use crate::limits;
use wellspring_spec::{Number, Operation};

/// The coefficients from the constant one on. The last is not 0.
#[derive(Clone, Default, PartialEq)]
pub struct Polynomial(Vec<Number>);

/// How many products of a word by a word one product of polynomials may take.
const MOST_WORK: u64 = 3_000_000;

impl Polynomial {
    /// `coefficient · x ^ degree`.
    pub fn monomial(coefficient: Number, degree: usize) -> Self {
        Self::new([vec![Number::default(); degree], vec![coefficient]].concat())
    }

    pub fn one() -> Self {
        Self::monomial(1.into(), 0)
    }

    fn new(mut coefficients: Vec<Number>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// One more than its degree.
    pub fn length(&self) -> usize {
        self.0.len()
    }

    pub fn coefficient(&self, degree: usize) -> Number {
        self.0.get(degree).cloned().unwrap_or_default()
    }

    /// Each coefficient that is not 0, with its degree.
    pub fn parts(&self) -> impl Iterator<Item = (usize, &Number)> + Clone {
        self.0.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero())
    }

    /// The highest power of `x` that divides it. None for 0.
    pub fn lowest_degree(&self) -> Option<usize> {
        self.parts().next().map(|(degree, _)| degree)
    }

    /// Divided by a power of `x`, without the remainder.
    pub fn lowered(&self, degree: usize) -> Self {
        Self(self.0.get(degree..).unwrap_or_default().into())
    }

    pub fn plus(&self, other: &Self) -> Option<Self> {
        let sum = |degree| calculate(Operation::Plus, &self.coefficient(degree), &other.coefficient(degree));
        Some(Self::new((0..self.length().max(other.length())).map(sum).collect::<Option<_>>()?))
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        let length = (self.length() + other.length()).saturating_sub(1);
        let words = |own: &Self| own.parts().map(|(_, coefficient)| 3 + coefficient.bits() / 64).sum::<u64>();
        if length > limits::SERIES_DEGREE + 1 || words(self) * words(other) > MOST_WORK {
            return None;
        }
        let mut product = vec![Number::default(); length];
        for (degree, coefficient) in self.parts() {
            for (others_degree, others) in other.parts() {
                let own = &mut product[degree + others_degree];
                *own = calculate(Operation::Plus, own, &calculate(Operation::Times, coefficient, others)?)?;
            }
        }
        Some(Self::new(product))
    }

    pub fn negated(&self) -> Option<Self> {
        self.times(&Self::monomial((-1).into(), 0))
    }
}
