//! Series as far as they can be worked out without knowing any coefficient of a named one.

use crate::stream::sequences::polynomial::Polynomial;
use crate::stream::sequences::values::calculate;
use wellspring_spec::{Number, Operation};

/// `(constant + p₁·S₁ + p₂·S₂ + …) / under`, where each `p` is a polynomial and each `S` has a name.
///
/// An operation gives None where a polynomial would pass a limit.
#[derive(Clone)]
pub struct Combination {
    pub constant: Polynomial,
    /// No polynomial is 0, and no name comes twice.
    pub parts: Vec<(Polynomial, String)>,
    /// It is not 0.
    pub under: Polynomial,
}

impl Combination {
    pub fn polynomial(constant: Polynomial) -> Self {
        Self { constant, parts: Vec::new(), under: Polynomial::one() }
    }

    pub fn named(name: &str) -> Self {
        Self { parts: vec![(Polynomial::one(), name.into())], ..Self::polynomial(Polynomial::default()) }
    }

    pub fn is_rational(&self) -> bool {
        self.parts.is_empty()
    }

    /// Its coefficient and its degree, if it is a number times a power of `x`.
    pub fn as_monomial(&self) -> Option<(Number, usize)> {
        let degree = self.constant.lowest_degree()?;
        let is_plain = self.is_rational() && self.under.length() == 1 && self.constant.length() == degree + 1;
        let coefficient = calculate(Operation::Over, &self.constant.coefficient(degree), &self.under.coefficient(0))?;
        is_plain.then_some((coefficient, degree))
    }

    /// Times a rational series.
    pub fn scaled(&self, over: &Polynomial, under: &Polynomial) -> Option<Self> {
        let parts =
            self.parts.iter().filter(|_| !over.is_zero()).map(|(own, name)| Some((own.times(over)?, name.clone())));
        Some(Self {
            constant: self.constant.times(over)?,
            parts: parts.collect::<Option<_>>()?,
            under: self.under.times(under)?,
        })
    }

    pub fn negated(&self) -> Option<Self> {
        self.scaled(&Polynomial::one().negated()?, &Polynomial::one())
    }

    pub fn plus(&self, other: &Self) -> Option<Self> {
        let (mut sum, other) = if self.under == other.under {
            (self.clone(), other.clone())
        } else {
            (self.scaled(&other.under, &other.under)?, other.scaled(&self.under, &self.under)?)
        };
        sum.constant = sum.constant.plus(&other.constant)?;
        for (polynomial, name) in other.parts {
            match sum.parts.iter_mut().find(|(_, own)| *own == name) {
                Some((own, _)) => *own = own.plus(&polynomial)?,
                None => sum.parts.push((polynomial, name)),
            }
        }
        sum.parts.retain(|(polynomial, _)| !polynomial.is_zero());
        Some(sum)
    }

    /// It as `x ^ up / x ^ down` times a combination in which neither the numerator nor the denominator has a factor `x`.
    pub fn without_powers_of_x(&self) -> (Self, usize, usize) {
        let numerators = self.parts.iter().map(|(polynomial, _)| polynomial).chain([&self.constant]);
        let up = numerators.filter_map(Polynomial::lowest_degree).min().unwrap_or(0);
        let down = self.under.lowest_degree().unwrap_or(0);
        let parts = self.parts.iter().map(|(polynomial, name)| (polynomial.lowered(up), name.clone())).collect();
        (Self { constant: self.constant.lowered(up), parts, under: self.under.lowered(down) }, up, down)
    }
}
