//! Solves the equations of constants for their elements, where those are numbers.

use crate::algebra::{Algebra, Bindings, Halt, Index, Outcome, Source, Unknown, within_limits};
use crate::flaw::{Flaw, OUT_OF_TIME, ensure};
use crate::linear::{Fact, Linear, is_contradictory};
use crate::model::Model;
use crate::polynomial::{Polynomial, exactly};
use crate::proof::{Induction, Range, Solved, Totality};
use crate::recurrence::is_numeric;
use crate::solution;
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{Number, Numbers, Operation, Sort, Spec, TIMES};

/// Constants whose elements are unknowns, but for those that are assumed.
pub struct System<'a> {
    pub spec: &'a Spec,
    pub constants: Vec<Symbol>,
    pub assumed: Vec<(Symbol, usize, Number)>,
}

pub const LONGEST_HORIZON: usize = 24;
const MOST_VALUES: i64 = 16;
/// How many equations from an index on a descent may rest on.
const DESCENT_REACH: usize = 3;

impl<'a> System<'a> {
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
    pub fn sides(algebra: &mut Algebra, constant: Symbol, index: Index) -> Outcome<[Polynomial; 2]> {
        let equation = algebra.spec.equations_of(constant).first().filter(|_| is_numeric(algebra.spec, constant));
        let right = algebra.stream(&equation.ok_or(Halt::Stuck)?.right, &Bindings::new(&[], Vec::new()), index)?;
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
    pub fn values(
        &self,
        (constant, index): (Symbol, usize),
        range: &Range,
        budget: &Budget,
    ) -> Result<Vec<Value>, Flaw> {
        let Range { lowest, highest, horizon } = range;
        let is_open = self.assumed.iter().all(|(other, place, _)| (*other, *place) != (constant, index));
        ensure(
            is_open && self.constants.contains(&constant) && is_numeric(self.spec, constant),
            "that is not an unknown number",
        )?;
        let numbers = self.spec.element_of(constant).numbers().ok_or("an element is not a number")?;
        for (bound, is_upper) in [(lowest, false), (highest, true)] {
            let mut algebra = self.algebra(budget);
            let mut element = algebra.unknown(Unknown::Element(Source::constant(constant), Index::fixed(index)));
            // Written as a sum, it decides the left sides that test it.
            if let Some(least) = highest.to_i64().filter(|_| is_upper && numbers == Numbers::Natural) {
                element = algebra
                    .arbitrary(Sort::NAT)
                    .plus(&Polynomial::constant(least.saturating_add(1).max(0)))
                    .ok_or(OUT_OF_TIME)?;
                algebra.assume(Source::constant(constant), index, element.clone());
            }
            let zeros = self.zeros(&mut algebra, (0..LONGEST_HORIZON.min(*horizon)).map(Index::fixed));
            let bound = Polynomial::constant(bound.clone());
            let excess = if is_upper { element.minus(&bound) } else { bound.minus(&element) };
            ensure(
                is_impossible(&algebra, &zeros, excess),
                if budget.is_spent() { OUT_OF_TIME } else { "an element may have another value" },
            )?;
        }
        range.values(numbers).ok_or("the range is malformed")
    }
}

impl Range {
    /// None if there are too many, or its ends are not among the numbers.
    pub fn values(&self, numbers: Numbers) -> Option<Vec<Value>> {
        if self.lowest >= self.highest {
            let only = (self.lowest == self.highest && numbers.contains(&self.lowest)).then(|| self.lowest.clone());
            return Some(only.into_iter().map(Value::of_number).collect());
        }
        let (lowest, highest) =
            self.lowest.to_i64().zip(self.highest.to_i64()).filter(|_| numbers != Numbers::Rational)?;
        (highest.checked_sub(lowest)? < MOST_VALUES && numbers.contains(&self.lowest))
            .then(|| (lowest..=highest).map(Value::of_integer).collect())
    }
}

/// Whether these cannot all be zero while the last is above zero. Each product counts as an unknown of its own.
fn is_impossible(algebra: &Algebra, zeros: &[Polynomial], positive: Option<Polynomial>) -> bool {
    let (mut facts, none) = (Vec::new(), Linear::default());
    for (polynomial, is_zero) in zeros.iter().map(|zero| (zero, true)).chain(positive.iter().map(|last| (last, false)))
    {
        let Some(sum) = linear(polynomial) else { continue };
        facts.extend(if is_zero {
            [Fact::at_least(&sum, &none), Fact::at_least(&none, &sum)]
        } else {
            [Fact::above(&sum, &none), None]
        });
        for (factors, _) in polynomial.parts().filter(|(factors, _)| !factors.is_empty()) {
            let is_square = factors
                .chunk_by(Term::eq)
                .all(|equal| equal.len() % 2 == 0 || algebra.sort_of_factor(&equal[0]) == Sort::NAT);
            let fact = Fact::at_least(&Linear::unknown(product(factors)), &none);
            facts.extend((is_square && !facts.contains(&fact)).then_some(fact));
        }
    }
    let is_whole = |product: &Term| product.arguments().all(|own| algebra.numbers_of_factor(&own) <= Numbers::Integer);
    is_contradictory(facts.into_iter().flatten(), &is_whole)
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

/// That element `n + start` is always above element `lower`, which is as far on. Natural numbers cannot fall for ever.
pub fn check_decline(spec: &Spec, constant: Symbol, start: usize, lower: Index, budget: &Budget) -> Result<(), Flaw> {
    let is_fit = is_numeric(spec, constant) && spec.element_of(constant) == Sort::NAT;
    ensure(
        is_fit && start <= lower.plus && lower.plus <= LONGEST_HORIZON,
        "that is not a descent among natural numbers",
    )?;
    let system = System::of(spec, constant);
    let mut algebra = system.algebra(budget);
    let zeros = system.zeros(&mut algebra, (start..start + DESCENT_REACH).map(Index::after));
    let [high, low] =
        [Index::after(start), lower].map(|index| algebra.unknown(Unknown::Element(Source::constant(constant), index)));
    let rise = low.minus(&high).and_then(|rise| rise.plus(&Polynomial::constant(1)));
    ensure(is_impossible(&algebra, &zeros, rise), "the elements need not fall")
}

/// The only model: the equation fixes the first elements of the constant, and each later one from those before it.
pub fn check_lifting(
    spec: &Spec,
    constant: Symbol,
    induction: Induction,
    solved: &Solved,
    budget: &Budget,
) -> Result<Model, Flaw> {
    let is_plain =
        solved.prefixes.is_empty() && solved.fallback.is_none() && matches!(solved.totality, Totality::Production(_));
    ensure(is_plain && solved.chosen().all(|chosen| chosen == constant), "a solution rests on a free choice")?;
    ensure(induction.is_sound() && induction.start < LONGEST_HORIZON, "the induction leaves indices out")?;
    let mut system = System::of(spec, constant);
    let mut algebra = system.algebra(budget);
    let is_fixed = |index| solved_for(&mut algebra, constant, index).is_some();
    ensure(induction.steps().all(is_fixed), "an element does not follow from earlier ones")?;
    let model = solution::check(spec, solved, budget)?;
    let start = model.prefix(&Term::constant(constant), induction.start);
    ensure(start.len() == induction.start, "the solution cannot be evaluated")?;
    for (index, value) in start.iter().enumerate() {
        let number = value.number().ok_or("an element is not a number")?;
        let range = Range { lowest: number.clone(), highest: number.clone(), horizon: induction.start + DESCENT_REACH };
        system.values((constant, index), &range, budget)?;
        system.assumed.push((constant, index, number));
    }
    Ok(model)
}

/// An index at which the equation can be solved for this element, with the element in terms of earlier ones. The other
/// streams in that do not rest on the constant, so they are the same in every model.
pub fn solved_for(algebra: &mut Algebra, constant: Symbol, index: Index) -> Option<(Index, Polynomial)> {
    let source = Source::constant(constant);
    let own = algebra.unknown(Unknown::Element(source.clone(), index));
    (0..=index.plus).rev().map(|plus| Index { plus, ..index }).find_map(|place| {
        let [left, right] = System::sides(algebra, constant, place).ok()?;
        let zero = left.minus(&right)?;
        let times = Some(zero.coefficient(&[own.as_unknown()?.clone()])).filter(|times| !times.is_zero())?;
        let value = own.minus(&zero.mapped(&|coefficient| exactly(Operation::Over, coefficient, &times))?)?;
        let is_free =
            |algebra: &Algebra, value: &Polynomial| within_limits((!algebra.rests_on_frozen(value)).then_some(()));
        let checked = algebra.replaced(&value, &mut |algebra, unknown| match unknown {
            Unknown::Element(from, earlier) if *from == source && earlier.is_before(index) => Ok(None),
            Unknown::Value(call) if !algebra.reaches_frozen(call.symbol) => {
                let streams =
                    call.arguments.iter().zip(algebra.parameters(call.symbol)).filter(|(_, sort)| sort.is_stream());
                streams.into_iter().try_for_each(|(stream, _)| is_free(algebra, stream)).map(|()| None)
            }
            Unknown::Field(..) => Ok(None),
            _ => {
                let whole = algebra.unknown(unknown.clone());
                is_free(algebra, &whole).map(|()| None)
            }
        });
        checked.is_ok().then_some((place, value))
    })
}
