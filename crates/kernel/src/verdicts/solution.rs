//! That a solution exists. This is the paper's transformation of Section 8, after some free choices.
//!
//! A specification is *derived* from the typed one: calls that stall and chosen symbols give way to streams that are
//! spelled out, and then each `c = r` with a known prefix becomes `c = d1 : … : dn : c'` and an equation for `c'`.
//!
//! **Theorem.** The derived specification has one model, and that is a model of the typed one, if:
//! 1. each call [stalls](super::stalls) as it says;
//! 2. the derived specification is total: its Obs terminates (the paper's main theorem), or it meets the conditions of
//!    [production](crate::productivity::production), with a fallback for the functions that may stall;
//! 3. the equations that gave way hold in it;
//! 4. in it each `r` starts with `d1 … dn`. From there on, `r` is `c'` by construction.

use super::redefinition::redefined;
use super::stalls::{self, without_stalls};
use crate::claims::{coinduction, recurrence};
use crate::flaw::{Flaw, ensure};
use crate::logic::derived::{transformed, with_choices};
use crate::logic::supply::Strictness;
use crate::model::Model;
use crate::productivity::{production, termination};
use crate::proof::{ExistenceProof, Prefix, Totality};
use wellspring_eval::Value;
use wellspring_rewriting::Budget;
use wellspring_spec::{Equation, Spec};

pub(crate) fn check(spec: &Spec, solved: &ExistenceProof, budget: &Budget) -> Result<Model, Flaw> {
    // Every field is named, so that a new one cannot go unchecked.
    let ExistenceProof {
        choices,
        redefined: redefinition,
        fallback,
        stalls,
        prefixes,
        totality,
        equations,
        recurrence,
    } = solved;
    let settled = without_stalls(spec, stalls, *fallback)?;
    let chosen = redefined(with_choices(&settled, choices)?, redefinition.as_ref())?;
    for stall in stalls {
        stalls::check(&chosen, totality, stall, budget)?;
    }

    let derived = transformed(&chosen, prefixes)?;
    check_totality(&derived, totality, *fallback, budget)?;

    let mut replaced: Vec<&Equation> = solved.chosen().flat_map(|symbol| settled.equations_of(symbol)).collect();
    if let Some(proof) = recurrence {
        let last = replaced.pop().ok_or(Flaw::NoEquationReplaced)?;
        recurrence::check(&derived, last, proof, &[], budget)?;
    }
    coinduction::check(&derived, equations, &replaced, &[], budget)?;

    let model = Model::new(derived, *fallback);
    for Prefix { constant, values, .. } in prefixes {
        let right = &chosen.equations_of(*constant)[0].right;
        ensure(model.prefix(right, values.len()) == *values, Flaw::RightSideStartsOtherwise)?;
    }
    Ok(model)
}

fn check_totality(spec: &Spec, totality: &Totality, fallback: Option<u32>, budget: &Budget) -> Result<(), Flaw> {
    match totality {
        Totality::Obs(termination) => {
            let proper = spec.unfold().map_err(|_| Flaw::TooLargeToUnfold)?;
            termination::check(termination, &proper.obs_system().ok_or(Flaw::NotCoveredByObs)?)
        }
        Totality::Production(proof) => {
            let total = production::check(spec, proof, Strictness::Lazy, budget)?;
            ensure(spec.modelled_symbols().iter().all(|symbol| total.contains(symbol)), Flaw::SymbolWithoutBound)?;
            for function in proof.groups.iter().filter(|group| group.may_stall()).flat_map(|group| &group.members) {
                let value = Value::Small(fallback.ok_or(Flaw::FunctionMayStall)?);
                ensure(value.is_of_sort(spec.signature(), spec.element_of(*function)), Flaw::FallbackNotAValue)?;
            }
            Ok(())
        }
    }
}
