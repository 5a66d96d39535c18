//! The rules on how many models a specification has.
//!
//! A *model* gives each stream symbol a function, such that every equation holds. Its streams are the values of the ground
//! terms and their tails. Each rule gives [`Models`]: some that exist, and whether there are others.

pub mod cases;
pub mod decline;
pub mod feeding;
mod growth;
pub mod lifting;
pub mod redefinition;
pub mod simplification;
pub(crate) mod solution;
pub mod solving;
pub mod stalls;
pub mod states;
pub mod undefined;
pub mod witnesses;

use crate::flaw::{Flaw, ensure};
use crate::model::{Model, Models};
use crate::proof::Argument;
use wellspring_rewriting::Budget;
use wellspring_spec::Spec;

/// Hands an argument to its rule. The data functions must be known to terminate.
pub(crate) fn check(spec: &Spec, argument: &Argument, budget: &Budget) -> Result<Models, Flaw> {
    Ok(match argument {
        Argument::OneValue => {
            ensure(has_one_value(spec), Flaw::SeveralValuesInD)?;
            Models::only(Model::as_typed(spec))
        }
        Argument::NoGroundTerm => {
            ensure(spec.has_no_ground_stream(), Flaw::GroundStreamExists)?;
            Models::only(Model::as_typed(spec))
        }
        Argument::Cases { unknowns, tree } => Models::exactly(cases::check(spec, unknowns, tree, budget)?),
        Argument::Growth(derivation) => {
            growth::check(spec, derivation)?;
            Models::none()
        }
        Argument::Witnesses { solutions, term, index } => {
            Models::at_least(witnesses::check(spec, solutions, term, *index, budget)?)
        }
        Argument::Stalling { solved, other, stall } => {
            Models::at_least(witnesses::check_two_fallbacks(spec, solved, *other, stall, budget)?)
        }
        Argument::Existence(solved) => Models::at_least(vec![solution::check(spec, solved, budget)?]),
        Argument::States { states, solution } => Models::only(states::check(spec, states, solution, budget)?),
        Argument::Decline { constant, start, lower } => {
            decline::check(spec, *constant, *start, *lower, budget)?;
            Models::none()
        }
        Argument::Lifting { induction, solution } => Models::only(lifting::check(spec, *induction, solution, budget)?),
        Argument::Feeding { filter, feeds, production } => {
            Models::only(feeding::check(spec, *filter, feeds, production, budget)?)
        }
        Argument::Undefined { sequence, element } => {
            undefined::check(spec, *sequence, *element)?;
            Models::none()
        }
        Argument::Simplification(step, rest) => check(&simplification::check(spec, step, budget)?, rest, budget)?,
    })
}

/// Checks that an argument proves the specification well-defined.
pub fn only_model(spec: &Spec, argument: &Argument, budget: &Budget) -> Result<Models, Flaw> {
    let models = check(spec, argument, budget)?;
    ensure(models.is_complete && models.known.len() == 1, Flaw::ConstantNotWellDefined)?;
    Ok(models)
}

/// Whether each symbol that a model interprets has only one value to give.
pub fn has_one_value(spec: &Spec) -> bool {
    spec.modelled_symbols().iter().all(|symbol| spec.signature().size(spec.element_of(*symbol)) == Some(1))
        && spec.signature().size(spec.signature().data) == Some(1)
}
