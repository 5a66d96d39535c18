//! The answers to `claim` lines.

pub mod automatic;
pub mod coinduction;
mod factors;
pub mod linear_forms;
pub mod positions;
pub mod recurrence;
pub mod refutation;
pub mod uniqueness;

use crate::answers::{Claim, ClaimStatus};
use crate::wording::{Wording, rejection};
use wellspring_kernel::claims::refutation::common_value;
use wellspring_kernel::proof::{ClaimProof, Coinduction};
use wellspring_kernel::{Model, Setting};
use wellspring_rewriting::{Block, Section};
use wellspring_search::{Inquiry, Question};
use wellspring_spec::{Equation, Signature, Sort, Spec, abridged, listed};

/// The status, what to add to the title, and the details.
pub type Explained = (ClaimStatus, String, Vec<Block>);

/// `texts` has each claim as it is to be shown.
pub fn explain(inquiry: &Inquiry, texts: &[String]) -> Vec<Claim> {
    let knowledge = &inquiry.knowledge;
    let spec = inquiry.knowledge.spec();
    // GHC has no value for an element that hangs, even where the equations give it one.
    let rests_on_a_hang = |claim: &Equation| {
        spec.signature().semantics.is_operational && {
            let needed = spec.reachable(claim.left.symbols().chain(claim.right.symbols()));
            knowledge.stalls().iter().any(|(term, _)| term.symbols().all(|symbol| needed.contains(&symbol)))
        }
    };
    let explained = |index: usize, claim| match (knowledge.claim(index), inquiry.claims[index]) {
        (Some((proof, models)), _) => {
            let setting = Setting { models: models.clone(), ..knowledge.setting(index) };
            match explain_proof(&setting, claim, proof) {
                (status @ ClaimStatus::Proved, remark, blocks)
                    if remark.is_empty() && spec.may_fail(claim.left.symbols().chain(claim.right.symbols())) =>
                {
                    (status, ", wherever no run-time error occurs".into(), blocks)
                }
                (status @ ClaimStatus::Proved, remark, blocks) if remark.is_empty() && rests_on_a_hang(claim) => {
                    (status, ", wherever no list hangs".into(), blocks)
                }
                explained => explained,
            }
        }
        (None, _) if inquiry.data != Question::Answered => {
            unknown("First, the functions on values must be shown to end.".into())
        }
        (None, Question::Rejected(flaw)) => unknown(rejection(flaw)),
        (None, question) => {
            let (status, remark, mut blocks) = unknown(format!(
                "No difference turned up, and no proof. State a lemma as an earlier claim{}.",
                if question == Question::OutOfTime { ", or give the search more time" } else { "" }
            ));
            if let Some((_, case)) = inquiry.stuck_cases.iter().find(|(own, _)| *own == index) {
                blocks.extend(crate::induction::claims::explain_stuck(spec, claim, case));
            }
            (status, remark, blocks)
        }
    };
    spec.claims()
        .iter()
        .enumerate()
        .map(|(index, claim)| titled(spec, &texts[index], claim, explained(index, claim)))
        .collect()
}

fn unknown(reason: String) -> Explained {
    (ClaimStatus::Unknown, String::new(), vec![Block::Text(reason)])
}

pub fn vacuous() -> Explained {
    let reason = Block::text("The equations have no solution, so every claim holds in all of them.");
    (ClaimStatus::Proved, ", but only because the equations have no solution".into(), vec![reason])
}

/// What some variables range over, as the end of a title.
pub fn ranges<'a>(signature: &Signature, variables: impl IntoIterator<Item = (&'a String, Sort)>) -> String {
    let mut groups: Vec<(Sort, Vec<String>)> = Vec::new();
    for (name, sort) in variables {
        match groups.iter_mut().find(|(own, _)| *own == sort) {
            Some((_, names)) => names.push(format!("`{name}`")),
            None => groups.push((sort, vec![format!("`{name}`")])),
        }
    }
    let sentence = |(sort, names): (Sort, Vec<String>)| {
        let verb = if names.len() == 1 { "ranges" } else { "range" };
        let set = if sort.is_stream() && sort.element().is_data() {
            format!("the streams over {}", signature.describe(sort.element()))
        } else {
            signature.describe(sort)
        };
        format!(". {} {verb} over {set}", listed(names))
    };
    groups.into_iter().map(sentence).collect()
}

fn titled(spec: &Spec, equation: &str, claim: &Equation, (status, remark, blocks): Explained) -> Claim {
    let ranges = ranges(spec.signature(), claim.variables.names.iter().zip(claim.variables.sorts.iter().copied()));
    let proof = Section::new(format!("{status:?}: `{}`{remark}{ranges}", abridged(equation)), blocks);
    Claim { equation: equation.into(), span: claim.origins[0].clone(), status, proof }
}

pub fn explain_proof(setting: &Setting, claim: &Equation, proof: &ClaimProof) -> Explained {
    let spec = &setting.typed.program.spec;
    let proved = |blocks| (ClaimStatus::Proved, String::new(), blocks);
    match proof {
        ClaimProof::Refutation(proof) => {
            let place =
                if spec.sort_of(claim).is_stream() { format!(", at element {}", proof.index) } else { String::new() };
            (ClaimStatus::Refuted, place, refutation::explain(setting, claim, proof))
        }
        ClaimProof::Recurrence(proof) => {
            proved(recurrence::explain(spec, claim, proof, &setting.lemmas).unwrap_or_default())
        }
        ClaimProof::Positions { streams, are_equal } => {
            let (remark, blocks) = positions::explain_equality(&setting.typed, claim, streams).unwrap_or_default();
            (if *are_equal { ClaimStatus::Proved } else { ClaimStatus::Refuted }, remark, blocks)
        }
        ClaimProof::Induction(proof) => proved(crate::induction::claims::explain(spec, claim, proof, &setting.lemmas)),
        ClaimProof::Coinduction(proof) => proved(coinduction::explain(spec, proof)),
        ClaimProof::Evaluation => {
            let value = spec.words(common_value(&setting.typed, claim).as_slice(), spec.sort_of(claim));
            proved(vec![Block::Text(format!("Both sides evaluate to `{value}`."))])
        }
        ClaimProof::NoModel => vacuous(),
        ClaimProof::InEachModel(proofs) => proved(in_each_model(setting.models.known(), proofs)),
        ClaimProof::Uniqueness { constant, satisfies, is_unique } => {
            proved(uniqueness::explain(spec, claim, *constant, satisfies, is_unique))
        }
    }
}

fn in_each_model(models: &[Model], proofs: &[Coinduction]) -> Vec<Block> {
    let mut blocks = vec![Block::text("The verdict lists every solution, with equations that compute it.")];
    for (number, (model, proof)) in models.iter().zip(proofs).enumerate() {
        let spec = &model.program.spec;
        let own = [Block::Source(spec.to_string())].into_iter().chain(coinduction::explain(spec, proof));
        blocks.push(Block::Section(Section::new(format!("It holds in solution {}", number + 1), own)));
    }
    blocks
}
