//! A contradiction by infinite descent.
//!
//! **Theorem.** Natural numbers cannot fall for ever. So there is no model if:
//! 1. `c` is a constant whose elements are natural numbers, and `lower` is an index `a·n + b` with `b ≥ start`;
//! 2. its [equations](super::solving) contradict `c[lower] ≥ c[n + start]`, whatever `n` is.
//!
//! Each element from `start` on is then above another such.

use super::solving::{LONGEST_HORIZON, NumberEquations, REACH, is_impossible};
use crate::claims::recurrence::is_numeric;
use crate::flaw::{Flaw, ensure};
use crate::logic::algebra::{Index, Source, Unknown};
use crate::logic::polynomial::Polynomial;
use wellspring_rewriting::{Budget, Symbol};
use wellspring_spec::{Sort, Spec};

pub fn check(spec: &Spec, constant: Symbol, start: usize, lower: Index, budget: &Budget) -> Result<(), Flaw> {
    let has_natural_numbers = is_numeric(spec, constant) && spec.element_of(constant) == Sort::NAT;
    ensure(has_natural_numbers && (start..=LONGEST_HORIZON).contains(&lower.plus), Flaw::NotADescent)?;

    let system = NumberEquations::of(spec, constant);
    let mut algebra = system.algebra(budget);
    let zeros = system.zeros(&mut algebra, (start..start + REACH).map(Index::after));
    let high = algebra.unknown(Unknown::Element(Source::constant(constant), Index::after(start)));
    let low = algebra.unknown(Unknown::Element(Source::constant(constant), lower));
    // Among whole numbers, `low ≥ high` says that this is positive.
    let rise = low.minus(&high).and_then(|rise| rise.plus(&Polynomial::constant(1)));
    ensure(is_impossible(&algebra, &zeros, rise), Flaw::ElementsNeedNotFall)
}
