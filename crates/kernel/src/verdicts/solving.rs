//! The equations of streams of numbers, as equations between polynomials in their elements.
//!
//! The equation of a constant gives one such at each index, and those hold in every model. Each product is taken for an
//! unknown of its own (*linearisation*), and [linear inequalities](crate::logic::linear) do the rest.
//!
//! **Theorem.** In every model, an element lies in a range if, for each end of the range, the equations at the first
//! indices contradict that the element is beyond that end.

use crate::claims::recurrence::is_numeric;
use crate::flaw::{Flaw, ensure};
use crate::logic::algebra::{Algebra, Bindings, Calculated, Halt, Index, Source, Unknown};
use crate::logic::linear::{Fact, Linear, projected};
use crate::logic::polynomial::{Polynomial, exactly};
use crate::proof::Range;
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{Number, Numbers, Operation, Sort, Spec, TIMES};

/// The equations of some constants, whose elements are unknowns but for those that are assumed.
pub struct NumberEquations<'a> {
    pub spec: &'a Spec,
    pub constants: Vec<Symbol>,
    pub assumed: Vec<(Symbol, usize, Number)>,
}

pub const LONGEST_HORIZON: usize = 24;
const MOST_VALUES: i64 = 16;
/// How many equations from an index on a step may rest on. Any number would be sound: more only cost time.
pub(super) const REACH: usize = 3;

impl<'a> NumberEquations<'a> {
    pub fn of(spec: &'a Spec, constant: Symbol) -> Self {
        Self { spec, constants: vec![constant], assumed: Vec::new() }
    }

    pub fn algebra(&self, budget: &Budget) -> Algebra<'a> {
        let mut algebra = Algebra::new(self.spec, &self.constants, budget);
        for (constant, index, number) in &self.assumed {
            algebra.assume(Source::constant(*constant), *index, Polynomial::constant(number.clone()));
        }
        algebra
    }

    /// The element of a constant, and that of its right side.
    pub fn sides(algebra: &mut Algebra, constant: Symbol, index: Index) -> Calculated<[Polynomial; 2]> {
        if !is_numeric(algebra.spec, constant) {
            return Err(Halt::Stuck);
        }
        let equation = algebra.spec.equations_of(constant).first().ok_or(Halt::Stuck)?;
        let right = algebra.stream(&equation.right, &Bindings::new(&[], Vec::new()), index)?;
        Ok([algebra.element(&Source::constant(constant), index)?, right])
    }

    /// What the equations make zero at these indices. Leaving one out is always safe.
    pub fn zeros(&self, algebra: &mut Algebra, indices: impl Iterator<Item = Index>) -> Vec<Polynomial> {
        let places = indices.flat_map(|index| self.constants.iter().map(move |constant| (*constant, index)));
        places
            .filter_map(|(constant, index)| Self::sides(algebra, constant, index).ok())
            .filter_map(|[left, right]| left.minus(&right))
            .collect()
    }

    /// The values that the range allows, once it is checked that the element has no other.
    pub fn checked_values(
        &self,
        (constant, index): (Symbol, usize),
        range: &Range,
        budget: &Budget,
    ) -> Result<Vec<Value>, Flaw> {
        let Range { lowest, highest, horizon } = range;
        let is_open = self.assumed.iter().all(|(other, place, _)| (*other, *place) != (constant, index));
        ensure(
            is_open && self.constants.contains(&constant) && is_numeric(self.spec, constant),
            Flaw::NotAnUnknownNumber,
        )?;
        let numbers = self.spec.element_of(constant).numbers().ok_or(Flaw::ElementNotANumber)?;
        let indices = || (0..LONGEST_HORIZON.min(*horizon)).map(Index::fixed);
        let unknown = Unknown::Element(Source::constant(constant), Index::fixed(index));

        let mut algebra = self.algebra(budget);
        let element = algebra.unknown(unknown.clone());
        let zeros = self.zeros(&mut algebra, indices());
        let shortfall = Polynomial::constant(lowest.clone()).minus(&element);
        ensure(is_impossible(&algebra, &zeros, shortfall), Flaw::ValueOutsideRange.unless_out_of_time(budget))?;

        let mut algebra = self.algebra(budget);
        let mut element = algebra.unknown(unknown);
        if let (Numbers::Natural, Some(highest)) = (numbers, highest.to_i64()) {
            // Written as a sum, a larger natural number decides the left sides that test it.
            let least_above = Polynomial::constant(highest.saturating_add(1).max(0));
            element = algebra.arbitrary(Sort::NAT).plus(&least_above).ok_or(Flaw::OutOfTime)?;
            algebra.assume(Source::constant(constant), index, element.clone());
        }
        let zeros = self.zeros(&mut algebra, indices());
        let excess = element.minus(&Polynomial::constant(highest.clone()));
        ensure(is_impossible(&algebra, &zeros, excess), Flaw::ValueOutsideRange.unless_out_of_time(budget))?;

        range.values(numbers).ok_or(Flaw::MalformedRange)
    }
}

impl Range {
    /// None if there are too many, or its ends are not among the numbers.
    pub fn values(&self, numbers: Numbers) -> Option<Vec<Value>> {
        if self.lowest == self.highest && numbers.contains(&self.lowest) {
            return Some(vec![Value::of_number(self.lowest.clone())]);
        }
        if self.lowest >= self.highest {
            return Some(Vec::new());
        }
        let lowest = self.lowest.to_i64()?;
        let highest = self.highest.to_i64()?;
        if numbers == Numbers::Rational
            || !numbers.contains(&self.lowest)
            || highest.checked_sub(lowest)? >= MOST_VALUES
        {
            return None;
        }
        Some((lowest..=highest).map(Value::of_integer).collect())
    }
}

/// Whether `zeros` cannot all be zero while `positive` is above zero. A polynomial that is too large is left out, which
/// is always safe.
pub(super) fn is_impossible(algebra: &Algebra, zeros: &[Polynomial], positive: Option<Polynomial>) -> bool {
    let nothing = Linear::default();
    let mut facts = Vec::new();
    for zero in zeros {
        if let Some(sum) = linear(zero) {
            facts.extend(Fact::at_least(&sum, &nothing));
            facts.extend(Fact::at_least(&nothing, &sum));
            note_squares(algebra, zero, &mut facts);
        }
    }
    if let Some(positive) = &positive
        && let Some(sum) = linear(positive)
    {
        facts.extend(Fact::above(&sum, &nothing));
        note_squares(algebra, positive, &mut facts);
    }
    let is_whole = |product: &Term| product.arguments().all(|own| algebra.numbers_of_factor(&own) <= Numbers::Integer);
    projected(&Vec::from_iter(&facts), &[], &is_whole).is_none()
}

/// Adds that each product of squares and natural numbers in the polynomial is not negative.
fn note_squares(algebra: &Algebra, polynomial: &Polynomial, facts: &mut Vec<Fact>) {
    let has_no_sign = |power: &[Term]| power.len().is_multiple_of(2) || algebra.sort_of_factor(&power[0]) == Sort::NAT;
    for (factors, _) in polynomial.parts() {
        if !factors.is_empty()
            && factors.chunk_by(Term::eq).all(has_no_sign)
            && let Some(fact) = Fact::at_least(&Linear::unknown(product(factors)), &Linear::default())
            && !facts.contains(&fact)
        {
            facts.push(fact);
        }
    }
}

fn product(factors: &[Term]) -> Term {
    Term::apply(TIMES, factors.iter().cloned())
}

/// A positive multiple of it with whole coefficients.
fn linear(polynomial: &Polynomial) -> Option<Linear> {
    let scale = polynomial.parts().try_fold(1i64, |scale, (_, own)| {
        scale.checked_mul(exactly(Operation::Times, own, &scale.into())?.to_parts()?.1)
    })?;
    polynomial.parts().try_fold(Linear::default(), |sum, (factors, own)| {
        let part = if factors.is_empty() { Linear::constant(1) } else { Linear::unknown(product(factors)) };
        sum.plus(exactly(Operation::Times, own, &scale.into())?.to_i64()?.into(), &part)
    })
}
