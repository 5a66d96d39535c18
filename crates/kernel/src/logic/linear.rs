//! Linear inequalities, and Fourier-Motzkin elimination to show that they have no solution.
//!
//! Where all unknowns of a fact are whole numbers, its constant is rounded as in a Gomory-Chvátal cut.

use std::collections::BTreeMap;
use wellspring_rewriting::{LinearSum, Term};

/// A sum of multiples of terms, and a constant.
pub type Linear = LinearSum<Term, i128>;

/// That a sum is at least 0, or if strict, above 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    pub sum: Linear,
    pub is_strict: bool,
}

const MOST_FACTS: usize = 400;

impl Fact {
    pub fn at_least(large: &Linear, small: &Linear) -> Option<Self> {
        Some(Self { sum: large.plus(-1, small)?, is_strict: false })
    }

    pub fn above(large: &Linear, small: &Linear) -> Option<Self> {
        Some(Self { sum: large.plus(-1, small)?, is_strict: true })
    }

    /// The same fact. If it is about whole numbers, its constant is rounded as far as they allow.
    fn tidied(mut self, is_whole: &dyn Fn(&Term) -> bool) -> Self {
        if !self.sum.multiples.keys().all(is_whole) {
            return self;
        }
        if self.is_strict {
            self.sum.constant -= 1;
            self.is_strict = false;
        }
        let common = self.sum.multiples.values().fold(0, |common, coefficient| gcd(common, coefficient.abs())).max(1);
        self.sum.multiples.values_mut().for_each(|coefficient| *coefficient /= common);
        self.sum.constant = self.sum.constant.div_euclid(common);
        self
    }

    fn is_false(&self) -> bool {
        self.sum.as_constant().is_some_and(|value| if self.is_strict { value <= 0 } else { value < 0 })
    }
}

/// Whether the facts are shown to have no solution. Dropping a fact is always safe, so that is what a limit does.
pub fn is_contradictory(facts: impl IntoIterator<Item = Fact>, is_whole: &dyn Fn(&Term) -> bool) -> bool {
    let mut facts: Vec<Fact> = facts.into_iter().map(|fact| fact.tidied(is_whole)).collect();
    while !facts.iter().any(Fact::is_false) {
        let Some(unknown) = cheapest_unknown(&facts, is_whole) else { return false };
        facts = eliminated(&facts, unknown, is_whole);
    }
    true
}

/// The unknown whose elimination makes the fewest new facts.
fn cheapest_unknown<'a>(facts: &'a [Fact], is_whole: &dyn Fn(&Term) -> bool) -> Option<&'a Term> {
    let mut coefficients: BTreeMap<&Term, Vec<i128>> = BTreeMap::new();
    for (unknown, coefficient) in facts.iter().flat_map(|fact| &fact.sum.multiples) {
        coefficients.entry(unknown).or_default().push(*coefficient);
    }
    let cost = |(unknown, own): &(&Term, Vec<i128>)| {
        let lower_bounds = own.iter().filter(|times| **times > 0).count();
        // One that has a multiple on both sides goes last, since whole numbers lose what they knew of remainders.
        let is_lossy = own.iter().any(|times| *times > 1) && own.iter().any(|times| *times < -1) && is_whole(unknown);
        (is_lossy, lower_bounds * (own.len() - lower_bounds))
    };
    coefficients.into_iter().min_by_key(cost).map(|(unknown, _)| unknown)
}

/// The facts without the unknown, and what follows from each lower bound on it together with each upper bound.
fn eliminated(facts: &[Fact], unknown: &Term, is_whole: &dyn Fn(&Term) -> bool) -> Vec<Fact> {
    let coefficient = |fact: &Fact| fact.sum.multiples.get(unknown).copied().unwrap_or(0);
    let stays = |fact: &&Fact| coefficient(fact) == 0 && !fact.sum.multiples.is_empty();
    let mut next: Vec<Fact> = facts.iter().filter(stays).cloned().collect();
    for lower in facts.iter().filter(|fact| coefficient(fact) > 0) {
        for upper in facts.iter().filter(|fact| coefficient(fact) < 0) {
            let Some(scaled) = lower.sum.times(-coefficient(upper)) else { continue };
            let Some(sum) = scaled.plus(coefficient(lower), &upper.sum) else { continue };
            let combined = Fact { sum, is_strict: lower.is_strict || upper.is_strict }.tidied(is_whole);
            if next.len() < MOST_FACTS && !next.contains(&combined) {
                next.push(combined);
            }
        }
    }
    next
}

fn gcd(one: i128, other: i128) -> i128 {
    if other == 0 { one } else { gcd(other, one % other) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use wellspring_spec::terms::variable;

    #[test]
    fn nothing_with_a_solution_is_called_contradictory() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut refuted = 0;
        for _ in 0..2000 {
            let rows = Vec::from_iter((0..4).map(|_| ([(); 3].map(|()| random.i128(-3..4)), random.bool())));
            let fact = |([x, y, constant], is_strict): &([i128; 3], bool)| {
                let sum = Linear::constant(*constant).plus(*x, &Linear::unknown(variable(0))).unwrap();
                Fact { sum: sum.plus(*y, &Linear::unknown(variable(1))).unwrap(), is_strict: *is_strict }
            };
            // Whole numbers, and then sixths.
            for (are_whole, parts) in [(true, 1), (false, 6)] {
                let holds = |one: i128, other: i128| {
                    rows.iter().all(|([x, y, constant], is_strict)| {
                        x * one + y * other + constant * parts >= i128::from(*is_strict)
                    })
                };
                if is_contradictory(rows.iter().map(fact), &|_| are_whole) {
                    assert!((-20..20).all(|one| (-20..20).all(|other| !holds(one, other))), "{rows:?}");
                    refuted += 1;
                }
            }
        }
        assert!(refuted > 1000);
    }
}
