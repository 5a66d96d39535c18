//! The rules on claims.
//!
//! A claim is *proved* if its sides are equal in every model, for all values of its variables. It is *refuted* if they
//! differ in some model, or in every model that there may be.

pub mod automatic;
pub mod coinduction;
pub mod factors;
pub(crate) mod linear_forms;
pub mod periods;
pub mod positions;
pub mod recurrence;
pub mod refutation;
pub mod transducer;
pub mod uniqueness;

use crate::claims::positions::Answer;
use crate::flaw::{Flaw, ensure};
use crate::model::{Model, Models};
use crate::proof::{ClaimProof, Description};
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

impl Setting {
    /// For a claim about these equations, of which nothing else is known.
    pub fn alone(spec: &Spec) -> Self {
        Self { typed: Model::as_typed(spec), models: Models::default(), lemmas: Vec::new() }
    }
}

impl ClaimProof {
    /// Whether it shows that the claim holds, and not that it fails.
    pub fn is_for_claim(&self) -> bool {
        !matches!(self, Self::Refutation(_) | Self::Positions { are_equal: false, .. })
    }
}

/// Whether every claim holds for want of a model. The lists of a program have their values all the same.
pub(crate) fn is_vacuous(spec: &Spec, models: &Models) -> bool {
    models.is_complete && models.known.is_empty() && !spec.signature().semantics.is_operational
}

/// Hands a proof or a refutation to its rule.
pub(crate) fn check(setting: &Setting, claim: &Equation, proof: &ClaimProof, budget: &Budget) -> Result<(), Flaw> {
    let Setting { typed, models, lemmas } = setting;
    let spec = &typed.program.spec;
    let holds = |spec: &Spec, proof| coinduction::check(spec, proof, &[claim], lemmas, budget);
    match proof {
        ClaimProof::Coinduction(proof) => holds(spec, proof),
        ClaimProof::Evaluation => ensure(refutation::common_value(typed, claim).is_some(), Flaw::NoCommonValue),
        ClaimProof::NoModel => ensure(is_vacuous(spec, models), Flaw::MayHaveModel),
        ClaimProof::InEachModel(proofs) => {
            let is_whole = models.is_complete && !proofs.is_empty() && proofs.len() == models.known.len();
            ensure(is_whole, Flaw::ModelLeftOut)?;
            models.known.iter().zip(proofs).try_for_each(|(model, proof)| holds(&model.program.spec, proof))
        }
        ClaimProof::Uniqueness { constant, satisfies, is_unique } => {
            uniqueness::check(spec, claim, *constant, satisfies, is_unique, lemmas, budget)
        }
        ClaimProof::Recurrence(proof) => recurrence::check(spec, claim, proof, lemmas, budget),
        ClaimProof::Induction(proof) => crate::induction::claims::check(spec, claim, proof, lemmas, budget),
        ClaimProof::Positions { streams, are_equal } => {
            let question = positions::of_claim(spec, claim).ok_or(Flaw::NotAboutPositions)?;
            let answer = match &**streams {
                Description::Automata(proof) => {
                    positions::by_automata(typed, &question, &automatic::check(spec, proof, budget)?, budget)?
                }
                Description::Factors(proof) => {
                    positions::by_factors(typed, &question, &factors::check(spec, proof, budget)?, budget)?
                }
            };
            ensure(matches!(answer, Answer::Truth { is_true, .. } if is_true == *are_equal), Flaw::AutomataDisagree)
        }
        ClaimProof::Refutation(proof) => refutation::check(setting, claim, proof, budget),
    }
}
