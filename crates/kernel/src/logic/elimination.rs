//! Shows that a polynomial is zero because others are: Gaussian elimination, and then multivariate division.
//!
//! It does not complete the others to a Gröbner basis, so it may miss a consequence.

use crate::logic::polynomial::{Monomial, Polynomial, exactly};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::Operation;

/// Polynomials that are known to be zero.
///
/// Each is stored less a *label*, which is a constant term with its number. So what is left of a polynomial says which
/// multiples were taken off it.
#[derive(Default)]
pub struct Zeros {
    /// Each with its largest monomial that has no label. No two have the same.
    rows: Vec<(Monomial, Polynomial)>,
    count: u32,
}

const MOST_DIVISIONS: usize = 200;

/// The number of the zero that a factor labels.
pub fn label(factor: &Term) -> Option<usize> {
    factor.symbol().map(|symbol| symbol.0 as usize)
}

/// Its monomials without a label, the largest first: by degree, and then by their last factors.
fn unlabelled(polynomial: &Polynomial) -> Vec<&Monomial> {
    let own = polynomial
        .parts()
        .map(|(factors, _)| factors)
        .filter(|factors| factors.iter().all(|factor| label(factor).is_none()));
    let mut sorted: Vec<&Monomial> = Vec::new();
    for factors in own {
        let is_larger = |other: &&Monomial| {
            other.len().cmp(&factors.len()).then_with(|| other.iter().rev().cmp(factors.iter().rev())).is_gt()
        };
        sorted.insert(sorted.partition_point(is_larger), factors);
    }
    sorted
}

impl Zeros {
    /// None if the numbers grow too large.
    pub fn add(&mut self, zero: &Polynomial, budget: &Budget) -> Option<()> {
        let label = Polynomial::unknown(Term::constant(Symbol(self.count)));
        self.count += 1;
        let row = self.reduced(zero.minus(&label)?, budget)?;
        if let Some(&largest) = unlabelled(&row).first() {
            self.rows.push((largest.clone(), row));
        }
        Some(())
    }

    /// After taking off multiples by numbers. A later row holds no earlier row's largest monomial.
    pub fn reduced(&self, polynomial: Polynomial, budget: &Budget) -> Option<Polynomial> {
        let mut rest = polynomial;
        for row @ (largest, _) in &self.rows {
            if budget.is_spent() {
                return None;
            }
            rest = cancelled(rest, largest, &[], row)?;
        }
        Some(rest)
    }

    /// The polynomial as a sum of multiples of the labels, if it is found to be one.
    pub fn express(&self, polynomial: &Polynomial, budget: &Budget) -> Option<Polynomial> {
        let mut rest = self.reduced(polynomial.clone(), budget)?;
        for _ in (0..MOST_DIVISIONS).take_while(|_| !budget.is_spent()) {
            let Some(largest) = unlabelled(&rest).first().map(|largest| (*largest).clone()) else { return Some(rest) };
            let (others, row) = self.rows.iter().find_map(|row| Some((quotient(&largest, &row.0)?, row)))?;
            rest = cancelled(rest, &largest, &others, row)?;
        }
        None
    }
}

/// Takes off the multiple of `others · row` that cancels this monomial.
fn cancelled(
    rest: Polynomial,
    monomial: &[Term],
    others: &[Term],
    (largest, row): &(Monomial, Polynomial),
) -> Option<Polynomial> {
    let own = rest.coefficient(monomial);
    if own.is_zero() {
        return Some(rest);
    }
    let times = exactly(Operation::Over, &exactly(Operation::Negate, &own, &own)?, &row.coefficient(largest))?;
    rest.plus_multiple(others, &times, row)
}

fn quotient(monomial: &[Term], divisor: &[Term]) -> Option<Monomial> {
    let mut others = monomial.to_vec();
    for factor in divisor {
        others.remove(others.iter().position(|other| other == factor)?);
    }
    Some(others)
}
