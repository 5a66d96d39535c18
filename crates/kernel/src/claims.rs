//! Hands each kind of proof or refutation of a claim to its rule.

use crate::flaw::{Flaw, ensure};
use crate::model::{Model, Models};
use crate::positions::Answer;
use crate::proof::ClaimProof;
use crate::{automatic, coinduction, positions, recurrence, refutation, uniqueness};
use wellspring_rewriting::Budget;
use wellspring_spec::{Equation, Spec};

/// What is known when a claim is looked at.
#[derive(Clone)]
pub struct Setting {
    pub typed: Model,
    pub models: Models,
    /// The earlier claims that have been proved.
    pub lemmas: Vec<Equation>,
}

pub(crate) fn is_vacuous(spec: &Spec, models: &Models) -> bool {
    models.is_complete && models.known.is_empty() && !spec.signature().is_haskell
}

pub(crate) fn check(setting: &Setting, claim: &Equation, proof: &ClaimProof, budget: &Budget) -> Result<(), Flaw> {
    let Setting { typed, models, lemmas } = setting;
    let spec = &typed.program.spec;
    let holds = |spec: &Spec, proof| coinduction::check(spec, proof, [claim].into_iter(), lemmas, budget);
    match proof {
        ClaimProof::Coinduction(proof) => holds(spec, proof),
        ClaimProof::Evaluation => {
            ensure(refutation::common_value(typed, claim).is_some(), "the sides have no common value")
        }
        ClaimProof::NoModel => ensure(is_vacuous(spec, models), "there may be a model"),
        ClaimProof::InEachModel(proofs) => {
            let is_whole = models.is_complete && !proofs.is_empty() && proofs.len() == models.known.len();
            ensure(is_whole, "a model is left out")?;
            models.known.iter().zip(proofs).try_for_each(|(model, proof)| holds(&model.program.spec, proof))
        }
        ClaimProof::Uniqueness { constant, satisfies, is_unique } => {
            uniqueness::check(spec, claim, (*constant, satisfies, is_unique), lemmas, budget)
        }
        ClaimProof::Recurrence(proof) => recurrence::check(spec, claim, proof, lemmas, budget),
        ClaimProof::OneValue => {
            ensure(spec.signature().size(spec.sort_of(claim).element()) == Some(1), "there are several values")
        }
        ClaimProof::Automatic { proof, are_equal } => {
            let question = positions::of_claim(spec, claim, budget).ok_or("the claim is not about positions")?;
            let answer = positions::by_automata(typed, &question, &automatic::check(spec, proof, budget)?, budget)?;
            ensure(
                matches!(answer, Answer::Truth { is_true, .. } if is_true == *are_equal),
                "the automata say otherwise",
            )
        }
        ClaimProof::Refutation(proof) => refutation::check(setting, claim, proof, budget),
    }
}
