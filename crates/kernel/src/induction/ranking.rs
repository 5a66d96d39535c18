//! That the calls among some contracts cannot go on for ever, by a lexicographic ranking function.
//!
//! **Theorem.** There is no endless chain of calls if each measure in turn does this to the calls that lie on a cycle:
//! 1. it has a sum for both the caller and the callee, or for neither;
//! 2. where it has, it does not rise. The calls on which it falls by at least 1, from above a floor, are then set aside;
//!
//! and after the last measure no cycle is left.

use super::contracts::Call;
use super::execution::logic;
use crate::flaw::{Flaw, ensure};
use crate::proof::{Measure, Sum};
use wellspring_rewriting::Budget;
use wellspring_spec::Spec;

/// A call, with the place of the contract that makes it.
pub type Edge = (usize, Call);

/// What a measure does on a call.
#[derive(Clone, Copy)]
pub struct Change {
    /// It rises by no more than this.
    pub rise: i128,
    /// Whether it starts above some fixed number.
    pub has_floor: bool,
}

impl Change {
    pub fn is_fall(self) -> bool {
        self.rise < 0 && self.has_floor
    }
}

pub(super) fn check(spec: &Spec, calls: &[Edge], measures: &[Measure], budget: &Budget) -> Result<(), Flaw> {
    let mut open = on_cycles(calls.iter().collect());
    for measure in measures {
        let sum_for = |contract: usize| measure.iter().find(|(own, _)| *own == contract).map(|(_, sum)| sum);
        let mut left = Vec::new();
        for edge @ (caller, call) in open {
            ensure(!budget.is_spent(), Flaw::OutOfTime)?;
            match (sum_for(*caller), sum_for(call.contract)) {
                (None, None) => left.push(edge),
                (Some(before), Some(after)) => {
                    let change = change(spec, call, before, after).filter(|change| change.rise <= 0);
                    if !change.ok_or(Flaw::MeasureDoesNotFall)?.is_fall() {
                        left.push(edge);
                    }
                }
                _ => return Err(Flaw::MissingMeasure),
            }
        }
        open = on_cycles(left);
    }
    ensure(open.is_empty(), Flaw::MeasureDoesNotFall)
}

pub fn on_cycles(edges: Vec<&Edge>) -> Vec<&Edge> {
    edges.iter().copied().filter(|(caller, call)| reached_from(&edges, call.contract).contains(caller)).collect()
}

/// This contract, and those that its calls lead to.
pub fn reached_from(edges: &[&Edge], contract: usize) -> Vec<usize> {
    let mut reached = vec![contract];
    let mut done = 0;
    while let Some(&next) = reached.get(done) {
        for (caller, call) in edges {
            if *caller == next && !reached.contains(&call.contract) {
                reached.push(call.contract);
            }
        }
        done += 1;
    }
    reached
}

/// None if nothing bounds the rise.
pub fn change(spec: &Spec, call: &Call, before: &Sum, after: &Sum) -> Option<Change> {
    let logic = logic(spec);
    // A call that cannot happen leaves it at this.
    let mut worst = Change { rise: -(1 << 40), has_floor: true };
    for (case, before) in before.at(spec, &call.case, &call.caller).ok()? {
        for (case, after) in after.at(spec, &case, &call.values).ok()? {
            if !logic.excludes(&case, None) {
                worst.rise = worst.rise.max(logic.limits(&case, &after.plus(-1, &before)?).highest?);
                worst.has_floor &= logic.limits(&case, &before).lowest.is_some();
            }
        }
    }
    Some(worst)
}
