//! Strong induction on the index, with an invariant.
//!
//! Element `i` of a constant has the *rank* `i + shift`. The rule works out that element for any `i`, by [symbolic
//! execution](execution), and assumes the invariant of each element that it reads on the way.
//!
//! **Theorem.** Rewriting gives each element of the constants, and each meets its invariant, if:
//! 1. what an element reads of its own recursion has a lower rank, or the same. Reads at the same rank form no cycle;
//! 2. each [loop](loops) on the way keeps its invariant, and ends;
//! 3. the element meets its invariant;
//! 4. all else that it needs is total, and does not lead back to it. The caller sees to that.
//!
//! If also no operation on the way can meet a [convention](conventions), no element rests on one. Without an invariant, that
//! holds whatever the ranks are.

mod conventions;
mod execution;
mod loops;
mod streams;

use crate::flaw::{Flaw, ensure};
use crate::proof::StrongInduction;
pub use conventions::may_meet_convention;
use execution::Execution;
use petgraph::graphmap::DiGraphMap;
use std::collections::BTreeSet;
use wellspring_rewriting::{Budget, Gather, Symbol};
use wellspring_spec::{Convention, Spec};

/// A condition that is not shown to hold. Streams and loops are given by their places in the proof.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gap {
    ReadsLater { stream: usize },
    BreaksBound { stream: usize, bound: usize },
    MayBeFraction { stream: usize },
    ArgumentFalls { of_loop: usize, place: usize },
    ArgumentRises { of_loop: usize, place: usize },
    ArgumentMayBeFraction { of_loop: usize, place: usize },
    LoopMayNotEnd,
    MeetsConvention { stream: usize, convention: Convention },
}

/// What a proof is to show.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Total,
    /// That no element rests on a convention.
    Exact,
}

/// Conditions 1 to 3, for a proof that covers these constants.
pub(crate) fn check(
    spec: &Spec,
    constants: &BTreeSet<Symbol>,
    proof: &StrongInduction,
    goal: Goal,
    budget: &Budget,
) -> Result<(), Flaw> {
    let is_covered = |constant: &Symbol| proof.streams.iter().any(|own| own.constant == *constant);
    ensure(constants.iter().all(is_covered), Flaw::StreamWithoutHypothesis)?;
    ensure(gaps(spec, proof, goal, budget)?.is_empty(), Flaw::InductionHasGap)
}

/// Each condition that fails, so that a search can weaken its guess.
pub fn gaps(spec: &Spec, proof: &StrongInduction, goal: Goal, budget: &Budget) -> Result<Vec<Gap>, Flaw> {
    let constants: BTreeSet<Symbol> = proof.streams.iter().map(|own| own.constant).gather();
    ensure(constants.len() == proof.streams.len(), Flaw::SymbolOutOfPlace)?;
    for own in &proof.streams {
        ensure(
            spec.definition(own.constant).is_some() && spec.signature().is_constant(own.constant),
            Flaw::UnknownNotAConstant,
        )?;
        let has_invariant = own.is_whole || !own.bounds.is_empty();
        ensure(!has_invariant || spec.element_of(own.constant).is_number(), Flaw::ElementNotANumber)?;
        ensure(own.bounds.iter().all(|bound| bound.comparison.is_comparison()), Flaw::MalformedInvariant)?;
    }
    let mut gaps = Vec::new();
    let mut at_same_rank = DiGraphMap::<usize, ()>::new();
    for stream in 0..proof.streams.len() {
        let findings = Execution::run(spec, proof, stream, goal, budget)?;
        gaps.extend(findings.gaps);
        findings.read_at_same_rank.into_iter().for_each(|other| _ = at_same_rank.add_edge(stream, other, ()));
    }
    if let Err(cycle) = petgraph::algo::toposort(&at_same_rank, None) {
        gaps.push(Gap::ReadsLater { stream: cycle.node_id() });
    }
    if goal == Goal::Exact && proof.streams.iter().all(|own| !own.is_whole && own.bounds.is_empty()) {
        gaps.retain(|gap| !matches!(gap, Gap::ReadsLater { .. }));
    }
    Ok(gaps)
}
