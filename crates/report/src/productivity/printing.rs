//! What becomes of the expressions that a Haskell text prints, and a call to try where it has no list.

use super::stalls::{quoted, why_endless};
use crate::answers::{Productivity, ProductivityStatus};
use std::time::Duration;
use wellspring_eval::{Blockage, blockage};
use wellspring_kernel::Knowledge;
use wellspring_language::{Fix, Notation, Reading};
use wellspring_rewriting::Budget;
use wellspring_spec::Cause;

const TIME_FOR_EACH_TASK: Duration = Duration::from_millis(500);
/// Of a list that is printed.
const ELEMENTS_FOLLOWED: usize = 1000;
const ARGUMENTS: [&str; 4] = ["1", "[1 ..]", "(+ 1)", "(+)"];
const MOST_ARGUMENTS: usize = 3;

/// An answer for the first that is shown never to come, or else a remark on the first that goes on for ever.
pub fn explain(reading: &Reading) -> (Option<Productivity>, Option<String>) {
    let budget = Budget::new(TIME_FOR_EACH_TASK);
    for printed in reading.printed.iter().take_while(|_| !budget.is_spent()) {
        let [whole, single] = &printed.names;
        let as_list = reading.term(whole).ok();
        let is_list = as_list.is_some();
        let Some((spec, term)) = as_list.or_else(|| reading.term(single).ok()) else { continue };
        let quote = quoted(&reading.text, &printed.span);
        let mut knowledge = Knowledge::new(&spec);
        if knowledge.learn_stall(&term, ELEMENTS_FOLLOWED).is_err() {
            if printed.is_in_main && is_list && !spec.may_fail(term.symbols()) {
                return (None, Some(format!("`main` never ends, since it prints all of {quote}, which has no end.")));
            }
            continue;
        }
        let cause = match blockage(&knowledge.typed().program, &term, knowledge.stalls()[0].1) {
            Some(Blockage::Endless(function)) => why_endless(&spec, function),
            Some(Blockage::Circle(..) | Blockage::Repeats(_)) => "needs a value that needs itself",
            _ => continue,
        };
        let may_fail =
            term.symbols().flat_map(|symbol| spec.failures(symbol)).any(|cause| matches!(cause, Cause::Error(_)));
        let outcome = if may_fail { "gives no result" } else { "never ends" };
        let (name, reason) = match printed.is_in_main {
            true => ("main", format!("`main` {outcome}: {quote} {cause}")),
            false => ("it", format!("{quote} {outcome}: it {cause}")),
        };
        return (
            Some(Productivity { term: name.into(), status: ProductivityStatus::NotProductive, reason, stalls: false }),
            None,
        );
    }
    (None, None)
}

/// A line that applies one of the text's functions, and gives a list. One that is endless comes first.
pub fn call_to_try(reading: &Reading) -> Option<Fix> {
    let budget = Budget::new(TIME_FOR_EACH_TASK);
    let is_tried = |(name, arity): &&(String, usize)| {
        name.starts_with(char::is_alphabetic) && (1..=MOST_ARGUMENTS).contains(arity)
    };
    let calls = reading.functions.iter().filter(is_tried).flat_map(|(name, arity)| {
        (0..ARGUMENTS.len().pow(*arity as u32)).map(move |choice| {
            let argument = |place: u32| ARGUMENTS[choice / ARGUMENTS.len().pow(place) % ARGUMENTS.len()];
            format!("{name} {}", Vec::from_iter((0..*arity as u32).map(argument)).join(" "))
        })
    });
    let end = reading.text.trim_end().len();
    let mut finite = None;
    for call in calls.take_while(|_| !budget.is_spent()) {
        let fix = Fix::new(format!("Try `{call}`"), end..end, format!("\n\nexample = {call}"));
        let Ok(tried) = Reading::in_notation(&[&reading.text[..end], &fix.text].concat(), Notation::Haskell) else {
            continue;
        };
        match tried.term("example") {
            Ok((spec, term)) if !spec.may_fail(term.symbols()) => return Some(fix),
            Ok(_) => _ = finite.get_or_insert(fix),
            Err(_) => {}
        }
    }
    finite
}
