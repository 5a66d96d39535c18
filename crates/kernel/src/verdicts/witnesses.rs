//! Two solutions that differ.
//!
//! **Theorem.** There are at least two models if:
//! 1. two [solutions](super::solution) exist;
//! 2. they give different values to an element of a ground stream.
//!
//! The second may be the first with another fallback. They then differ right after the word of any call that
//! [stalls](super::stalls) in both.

use super::{solution, stalls};
use crate::flaw::{Flaw, ensure};
use crate::logic::steps::Scope;
use crate::model::Model;
use crate::proof::{ExistenceProof, Stall};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::{Sort, Spec};

pub(crate) fn check(
    spec: &Spec,
    solutions: &[ExistenceProof],
    term: &Term,
    index: usize,
    budget: &Budget,
) -> Result<Vec<Model>, Flaw> {
    let models = solutions.iter().map(|solved| solution::check(spec, solved, budget)).collect::<Result<Vec<_>, _>>()?;
    let [one, other] = &models[..] else { return Err(Flaw::NotTwoSolutions) };
    ensure(Scope::new(spec).sort_of(term).is_some_and(Sort::is_stream), Flaw::DifferingTermNotAStream)?;
    match (one.element(term, index), other.element(term, index)) {
        (Some(one), Some(other)) if one != other => Ok(models),
        _ => Err(Flaw::SolutionsDoNotDiffer),
    }
}

/// Two models: the solution with its own fallback, and with the other one.
pub fn check_two_fallbacks(
    spec: &Spec,
    solved: &ExistenceProof,
    other: u32,
    stall: &Stall,
    budget: &Budget,
) -> Result<Vec<Model>, Flaw> {
    ensure(Scope::new(spec).sort_of(&stall.lead.start).is_some(), Flaw::MalformedStall)?;
    ensure(solved.fallback.is_some_and(|own| own != other), Flaw::SameFallbacks)?;
    let mut models = Vec::new();
    for solved in [solved, &ExistenceProof { fallback: Some(other), ..solved.clone() }] {
        let model = solution::check(spec, solved, budget)?;
        stalls::check(&model.program.spec, &solved.totality, stall, budget)?;
        models.push(model);
    }
    Ok(models)
}
