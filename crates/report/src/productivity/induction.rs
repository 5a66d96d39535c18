//! Tells a proof by strong induction on the index.

use crate::wording::Wording;
use wellspring_kernel::proof::{Hypothesis, StrongInduction};
use wellspring_rewriting::{Block, Section, Symbol};
use wellspring_spec::{Spec, listed};

pub fn explain(spec: &Spec, members: &[Symbol], proof: &StrongInduction) -> Section {
    let is_sequence = members.iter().all(|member| spec.signature().sequences.contains_key(member));
    let part = if is_sequence { "term" } else { "element" };
    let names = spec.quote_own_names(members);
    let mut blocks = vec![Block::Text(match invariant(spec, proof) {
        Some(invariant) => format!(
            "By strong induction on n. Suppose that the {part}s before n have their values, and that {invariant} for each k \
            among them. Then each index that {part} n reads is below n. So that has a value too, and its equation gives it \
            the same property."
        ),
        None => format!(
            "Each index that {part} n reads is below n, in each of its cases. So by strong induction, each {part} has one value."
        ),
    })];
    if members.len() > 1 {
        let through = if members.iter().any(|member| spec.signature().entry(*member).is_helper) {
            "Each product or quotient of two series counts as a sequence of its own. "
        } else {
            ""
        };
        blocks.push(Block::Text(format!(
            "{through}One of them may read another at the same index or a nearby one, but never in a circle."
        )));
    }
    if !proof.loops.is_empty() {
        blocks
            .push(Block::text("That holds throughout each sum or product, whose variable stays between its two ends."));
    }
    Section::new(format!("Each {part} of {names} needs only earlier ones"), blocks)
}

/// What is assumed of the term with the index `k`. None if nothing is.
pub fn invariant(spec: &Spec, proof: &StrongInduction) -> Option<String> {
    let facts = Vec::from_iter(proof.streams.iter().flat_map(|own| facts(spec, own)));
    (!facts.is_empty()).then(|| listed(facts))
}

fn facts(spec: &Spec, hypothesis: &Hypothesis) -> Vec<String> {
    let signature = spec.signature();
    let name = signature.name(hypothesis.constant);
    let term = if signature.sequences.contains_key(&hypothesis.constant) {
        format!("{name}(k)")
    } else {
        format!("{name}[k]")
    };
    let first = signature.first_index(hypothesis.constant) as i64;
    let bounds = hypothesis.bounds.iter().map(|bound| {
        let constant = i64::from(bound.constant) - i64::from(bound.of_index) * first;
        let multiple = if bound.of_index == 1 { "k".into() } else { format!("{} * k", bound.of_index) };
        let right = match (bound.of_index, constant) {
            (0, _) => constant.to_string(),
            (_, 0) => multiple,
            _ => format!("{multiple} {} {}", if constant < 0 { "-" } else { "+" }, constant.abs()),
        };
        format!("`{term} {} {right}`", bound.comparison.spelling())
    });
    hypothesis.is_whole.then(|| format!("`{term}` is whole")).into_iter().chain(bounds).collect()
}
