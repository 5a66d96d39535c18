//! What evaluation shows of the streams for which nothing was proved.

use crate::answers::{Productivity, ProductivityStatus};
use std::time::Duration;
use wellspring_eval::{Mode, Stop, stream};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::{Spec, counted};

const MOST_STREAMS: usize = 2;
const ELEMENTS: usize = 1000;
/// Counted in the evaluator's turns and not by the clock, so that a report is the same on any machine.
const TURNS: usize = 100;
/// An element that takes this long is worth a mention.
const LONG_WAIT: u64 = 1_000_000;

/// A sentence for each of the first streams that are not known to be productive.
pub fn sentences(spec: &Spec, answers: &[Productivity]) -> Vec<String> {
    let sentence = |answer: &Productivity| match answer.status {
        ProductivityStatus::Productive => None,
        // A report on Haskell says that first anyway.
        ProductivityStatus::NotProductive if spec.signature().semantics.is_operational => None,
        ProductivityStatus::NotProductive => Some(format!("{}.", answer.reason)),
        ProductivityStatus::Unknown => evaluated(spec, &answer.term),
    };
    answers.iter().filter_map(sentence).take(MOST_STREAMS).collect()
}

fn evaluated(spec: &Spec, name: &str) -> Option<String> {
    let constant = spec.signature().named_constants().find(|constant| spec.signature().name(*constant) == name)?;
    // Only the general evaluator counts its steps.
    let mut stream = stream(spec.clone(), &Term::constant(constant), Mode::Strict).without_network();
    let one_turn = Budget::new(Duration::ZERO);
    let mut turns = (0..TURNS).map(|_| stream.extend(ELEMENTS, &one_turn));
    let end = turns.find(|outcome| *outcome != Err(Stop::Budget));
    let count = stream.len().min(ELEMENTS);
    let waited = stream.steps_waited();
    let came = format!("{} of `{name}` came", if count == 0 { "No element".into() } else { counted(count, "element") });
    let missing = if count == 0 { "" } else { ", and the next did not" };
    Some(match end {
        Some(Err(stop)) => format!("{came}. Then {stop}."),
        None if waited >= LONG_WAIT => format!("{came}{missing} in {} million steps.", waited / 1_000_000),
        _ => format!("In a short trial, the first {came}."),
    })
}
