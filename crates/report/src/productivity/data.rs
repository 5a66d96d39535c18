//! Says why the data functions terminate, or which one is not known to.

use crate::answers::Report;
use crate::induction::contracts;
use crate::wording::{Wording, sections};
use wellspring_kernel::Knowledge;
use wellspring_kernel::proof::{DataProof, DataReason};
use wellspring_rewriting::{Block, Section};
use wellspring_search::{Inquiry, Question};
use wellspring_spec::Sort;

/// None where no data function is recursive.
pub fn explain(knowledge: &Knowledge) -> Option<Section> {
    let signature = knowledge.spec().signature();
    // A finite sum in a sequence plainly ends, and its author did not write it as a function.
    let is_told = |proof: &&DataProof| {
        signature.sequences.is_empty() || proof.members.iter().any(|own| !signature.entry(*own).is_helper)
    };
    let blocks = Vec::from_iter(knowledge.data().iter().filter(is_told).flat_map(|proof| match &proof.reason {
        DataReason::Induction(proof) => contracts::details(knowledge.spec(), proof),
        DataReason::Rewriting(termination) => sections(termination.explain()).collect(),
    }));
    (!blocks.is_empty()).then(|| Section::new("The functions on values always end", blocks))
}

pub fn in_doubt(inquiry: &Inquiry) -> Report {
    let spec = inquiry.knowledge.spec();
    let signature = inquiry.knowledge.spec().signature();
    let Some((members, termination)) = &inquiry.data_in_doubt else {
        return Report { reason: "The time ran out before the search began.".into(), ..Report::unknown() };
    };
    let written = Vec::from_iter(members.iter().copied().filter(|member| !signature.entry(*member).is_helper));
    let names = spec.quote_names(if written.is_empty() { members } else { &written }.iter().copied());
    let is_signed = |sort: &Sort| sort.is_number() && *sort != Sort::NAT;
    let may_be_negative = members.iter().any(|member| signature.entry(*member).parameters.iter().any(is_signed));
    let constant =
        written.iter().find(|member| signature.arity(**member) == 0 && signature.entry(**member).result.is_number());
    let reading = constant.map(|constant| {
let name = signature.name(*constant);
let numbers = signature.sort_name(signature.entry(*constant).result);
        format!(" Nothing shows `{name}` to be a stream, so it is read as one number. If it is a stream, add `{name} :: Stream({numbers})`.")
    });
    let verb = if written.len() == 1 || members.len() == 1 { "is" } else { "are" };
    let advice = [
        Some("Make each recursive call of such a function take a smaller argument."),
        may_be_negative.then_some(
            "It has to end on negative numbers too: test `n <= 0` rather than `n == 0`, or keep to `data Nat`.",
        ),
        (inquiry.data == Question::OutOfTime).then_some("Or give the search more time."),
    ];
    let details = termination.iter().flat_map(|termination| sections(termination.explain()));
    Report {
        reason: format!(
            "{names} {verb} not shown to end on all arguments, so an element may have no value.{}",
            reading.unwrap_or_default()
        ),
        proof: vec![Section::new(
            "The functions on values must always end",
            details.chain(advice.into_iter().flatten().map(Block::text)),
        )],
        ..Report::unknown()
    }
}
