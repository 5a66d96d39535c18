//! Tells why each element comes, or a function ends: the invariant, the step, and the measure that falls.

use super::notation::{Named, is_never, sums};
use crate::wording::{Wording, marked};
use wellspring_kernel::proof::{Contract, Quantity, StrongInduction};
use wellspring_rewriting::{Block, Line, Section, Symbol};
use wellspring_spec::{Spec, listed};

const FAR_OVERFLOW: &str = "Some numbers of type `Int` are taken not to overflow. They grow no faster than the index, so that \
    would take over 10¹⁵ elements, as it does in `[1 ..]`.";

/// For a proof that these symbols are total. None where there is no recursion.
pub fn explain(spec: &Spec, members: &[Symbol], proof: &StrongInduction) -> Option<Section> {
    let signature = spec.signature();
    let names = spec.quote_own_names(members);
    if proof.contracts.is_empty() {
        return None;
    }
    if !members.iter().all(|member| signature.is_constant(*member)) {
        return Some(Section::new(
            format!("On whole streams, {names} cannot go on without giving an element"),
            details(spec, proof),
        ));
    }
    let is_sequence = members.iter().all(|member| signature.sequences.contains_key(member));
    let part = if is_sequence { "term" } else { "element" };
    if !proof.contracts.iter().any(|contract| contract.sets_level) {
        let blocks =
            details(spec, proof).into_iter().chain(proof.ignores_far_overflow.then(|| Block::text(FAR_OVERFLOW)));
        return Some(Section::new(format!("Each {part} of {names} comes after finitely many calls"), blocks));
    }
    let mut blocks = vec![Block::Text(match invariant(spec, proof) {
        Some(invariant) => format!(
            "By strong induction on n, with the invariant that {invariant}. It holds of the {part}s that are written out. \
            Suppose that each {part} k before n has its value, and meets it. Then each index that {part} n reads is below n. \
            So that has a value too, and by its equation it meets the invariant."
        ),
        None => format!(
            "Each index that {part} n reads is below n, in each of its cases. So by strong induction, each {part} has one value."
        ),
    })];
    if members.len() > 1 {
        let has_products = is_sequence && members.iter().any(|member| signature.entry(*member).is_helper);
        let through =
            if has_products { "Each product or quotient of two series counts as a sequence of its own. " } else { "" };
        blocks.push(Block::Text(format!(
            "{through}One of them may read another at the same index or a nearby one, but never in a circle."
        )));
    }
    if proof.ignores_far_overflow {
        blocks.push(Block::text(FAR_OVERFLOW));
    }
    if proof.contracts.iter().any(|contract| !contract.sets_level) {
        blocks.push(if is_sequence {
            Block::text("That holds throughout each sum or product, whose variable stays between its two ends.")
        } else {
            Block::Section(Section::new("The calls on the way to element n", details(spec, proof)))
        });
    }
    Some(Section::new(format!("Each {part} of {names} needs only earlier ones"), blocks))
}

/// What the proof shows of element `k` of the constants. None if it shows nothing.
pub fn invariant(spec: &Spec, proof: &StrongInduction) -> Option<String> {
    let is_named = |contract: &&Contract| contract.call.size() == 1 && !is_never(&contract.ensures);
    let facts = proof.contracts.iter().filter(is_named).flat_map(|own| Named::new(spec, own).conditions(&own.ensures));
    let facts = Vec::from_iter(facts);
    (!facts.is_empty()).then(|| listed(facts))
}

/// The invariant of each call, and the measures.
pub fn details(spec: &Spec, proof: &StrongInduction) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut lines = Vec::new();
    let mut quantities = Vec::new();
    for (place, contract) in proof.contracts.iter().enumerate().filter(|(_, own)| !is_never(&own.requires)) {
        let named = Named::new(spec, contract);
        let measures =
            Vec::from_iter(proof.measures.iter().flatten().filter(|(own, _)| *own == place).map(|(_, sum)| sum));
        let all =
            Vec::from_iter(sums(&contract.requires).chain(sums(&contract.ensures)).chain(measures.iter().copied()));
        quantities.extend(all.iter().flat_map(|sum| &sum.parts).map(|(_, quantity)| quantity));
        let legend = named.legend(&all);
        let mut text = format!("At each call {}", marked(&named.query()));
        if !legend.is_empty() {
            text += &format!(", where {}", listed(legend));
        }
        let mut facts = named.conditions(&contract.requires);
        if is_never(&contract.ensures) {
            facts.push("no result comes".into());
        } else {
            facts.extend(named.conditions(&contract.ensures));
        }
        if !facts.is_empty() {
            blocks.push(Block::Text(format!("{text}: {}.", listed(facts))));
        }
        if !measures.is_empty() {
            lines.push(Line::new(
                named.query(),
                "↦",
                Vec::from_iter(measures.iter().map(|sum| named.measure(sum))).join(", then "),
            ));
        }
    }
    if !blocks.is_empty() {
        let mut step = "That is so at the first calls. If it is at one call, and of the results of those that it makes, then by the \
            equations it is at those calls and of its own result."
            .to_owned();
        if quantities.iter().any(|quantity| matches!(quantity, Quantity::Extreme(..))) {
            step += " Here `least` and `greatest` are of the numbers in a list, together with 2 for the one and -1 for the other.";
        }
        blocks.push(Block::Text(step));
    }
    if !lines.is_empty() {
        let order = if proof.measures.len() > 1 {
            "one of these measures falls while those before it do not rise"
        } else {
            "this measure falls"
        };
        blocks.push(Block::Text(format!(
            "Each time round the recursion, {order}. The conditions on the way keep it from falling for ever."
        )));
        blocks.push(Block::lines(lines));
    }
    blocks
}
