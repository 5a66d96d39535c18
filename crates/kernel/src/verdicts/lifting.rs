//! Uniqueness by solving for one element after the other, as in Hensel lifting.
//!
//! **Theorem.** There is exactly one model if, for a constant `c` whose elements are numbers:
//! 1. from some index on, its [equations](super::solving) can be solved for each element, in terms of earlier ones and
//!    of streams that do not rest on `c`;
//! 2. a [solution](super::solution) exists that chooses nothing but `c`, and is total by production;
//! 3. before that index, the equations allow each element just the value that it has in this solution.
//!
//! By 2, a stream that does not rest on `c` is computed by its equations, so all models agree on it. By strong induction
//! they then agree on `c`. Knowing all of `c` can only give the other symbols more elements, so they are fixed too.
//!
//! The [algebra](crate::logic::algebra) calls `c` *frozen*: it takes its elements for unknowns, and never unfolds it.

use super::solution;
use super::solving::{LONGEST_HORIZON, NumberEquations, REACH};
use crate::claims::recurrence::is_numeric;
use crate::flaw::{Flaw, ensure};
use crate::logic::algebra::{Algebra, Index, Source, Unknown};
use crate::logic::polynomial::{Polynomial, exactly};
use crate::model::Model;
use crate::proof::{Induction, OneChoice, Range};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{Operation, Spec};

/// The only model.
pub fn check(spec: &Spec, induction: Induction, solution: &OneChoice, budget: &Budget) -> Result<Model, Flaw> {
    let constant = solution.constant;
    ensure(induction.is_within_limits(), Flaw::InductionLeavesIndicesOut)?;
    ensure(induction.start < LONGEST_HORIZON, Flaw::InductionStartsTooLate)?;
    ensure(is_numeric(spec, constant), Flaw::ElementNotANumber)?;
    let mut system = NumberEquations::of(spec, constant);
    let mut algebra = system.algebra(budget);
    for index in induction.steps() {
        let is_solved = solved_for(&mut algebra, constant, index).is_some();
        ensure(is_solved, Flaw::ElementNotFromEarlierOnes.unless_out_of_time(budget))?;
    }

    let model = solution::check(spec, &solution.into(), budget)?;

    let start = model.prefix(&Term::constant(constant), induction.start);
    ensure(start.len() == induction.start, Flaw::SolutionNotEvaluated)?;
    for (index, value) in start.iter().enumerate() {
        let number = value.number().ok_or(Flaw::ElementNotANumber)?;
        let range = Range { lowest: number.clone(), highest: number.clone(), horizon: induction.start + REACH };
        system.checked_values((constant, index), &range, budget)?;
        system.assumed.push((constant, index, number));
    }
    Ok(model)
}

/// An index at which the equation can be solved for this element, and the element in terms of what is known before it.
///
/// The index stands for a whole class, such as `2n + 1`. The equation at an earlier place may be the one that holds the
/// element, as in `c = tail(c) - 1`, so the places are tried from the element's own downwards. Then come later ones,
/// at which their own elements may cancel.
pub fn solved_for(algebra: &mut Algebra, constant: Symbol, index: Index) -> Option<(Index, Polynomial)> {
    let element = algebra.unknown(Unknown::Element(Source::constant(constant), index));
    (0..=index.plus).rev().chain(index.plus + 1..=index.plus + REACH).map(|plus| Index { plus, ..index }).find_map(
        |place| {
            let [left, right] = NumberEquations::sides(algebra, constant, place).ok()?;
            let zero = left.minus(&right)?;
            let factor = zero.coefficient(&[element.as_unknown()?.clone()]);
            if factor.is_zero() {
                return None;
            }
            // In `element − zero / factor` the element cancels, and what is left equals it.
            let value = element.minus(&zero.mapped(&|coefficient| exactly(Operation::Over, coefficient, &factor))?)?;
            is_known_before(algebra, &value, constant, index).then_some((place, value))
        },
    )
}

/// Whether the value rests on the constant only through its elements before this index.
fn is_known_before(algebra: &mut Algebra, value: &Polynomial, constant: Symbol, index: Index) -> bool {
    let source = Source::constant(constant);
    algebra.all_unknowns(value, |algebra, unknown| {
        match unknown {
            Unknown::Element(from, earlier) if *from == source && earlier.is_before(index) => true,
            Unknown::Value(call) if !algebra.reaches_frozen(call.symbol) => {
                let mut arguments = call.arguments.iter().zip(algebra.parameters(call.symbol));
                arguments.all(|(argument, sort)| sort.is_data() || !algebra.rests_on_frozen(argument))
            }
            // The value that it is a field of is visited next.
            Unknown::Field(..) => true,
            _ => {
                let whole = algebra.unknown(unknown.clone());
                !algebra.rests_on_frozen(&whole)
            }
        }
    })
}
