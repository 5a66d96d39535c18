//! `automaton`, and the elements that are too far on for `eval` to reach in any other way.

use crate::arguments::{AutomatonFormat, Elements};
use crate::deadline::{GRACE_TO_ANSWER, within};
use crate::input::{Input, reject_term};
use crate::outcome::{Failure, Outcome, Status};
use std::collections::BTreeMap;
use std::io::Write;
use std::time::Duration;
use wellspring::{Automaton, Budget, Index, Spec, Stream};

/// From here on, looking for an automaton costs less than computing all the earlier elements may.
const FAR: usize = 5_000_000;
const TIME_IF_WITHIN_REACH: Duration = Duration::from_millis(100);
const TIME_IF_OUT_OF_REACH: Duration = Duration::from_secs(10);

fn find(spec: &Spec, term: &str, time: Duration) -> Result<Result<Automaton, String>, Failure> {
    let (spec, own_term, budget) = (spec.clone(), term.to_owned(), Budget::new(time));
    let found = within(time.saturating_add(GRACE_TO_ANSWER), move || spec.automaton(&own_term, &budget));
    found.unwrap_or_else(|| Ok(Err("The time ran out.".into()))).map_err(|diagnostic| reject_term(term, &diagnostic))
}

pub fn text(input: &Input, term: &str, format: AutomatonFormat, mut timeout: Duration) -> Result<String, Failure> {
    let spec = input.spec_within(Some(&mut timeout))?;
    let automaton = find(&spec, term, timeout)?.map_err(|reason| Failure::new(Status::Unknown, reason))?;
    Ok(match format {
        AutomatonFormat::Text => automaton.describe().to_string(),
        AutomatonFormat::Dot => automaton.dot(),
        AutomatonFormat::Walnut => {
            automaton.walnut_key().inspect(|key| _ = writeln!(std::io::stderr(), "note: {key}"));
            automaton.walnut()
        }
    })
}

/// None where the evaluator is to do it.
pub fn print_far(
    spec: &Spec,
    request: &Elements,
    from: &Index,
    is_tally: bool,
    output: &mut impl Write,
) -> Option<Outcome> {
    let near = from.plus(request.count).to_usize().filter(|end| *end <= Stream::MOST_ELEMENTS).and(from.to_usize());
    // An automaton reads all the digits for each element, so a long stretch is quicker to evaluate.
    near.is_none_or(|from| from >= FAR.max(100 * request.count)).then_some(())?;
    let time = if near.is_some() { TIME_IF_WITHIN_REACH } else { TIME_IF_OUT_OF_REACH };
    match find(spec, &request.term, request.timeout.map_or(time, |timeout| timeout.min(time))) {
        Ok(Ok(automaton)) => Some(print(&automaton, request, from, is_tally, output)),
        Ok(Err(_)) if near.is_some() => None,
        Ok(Err(reason)) => {
            let message =
                format!("Without an automaton, at most {} elements can be computed. {reason}", Stream::MOST_ELEMENTS);
            Some(Err(Failure::new(Status::Unknown, message)))
        }
        Err(failure) => Some(Err(failure)),
    }
}

fn print(automaton: &Automaton, request: &Elements, from: &Index, is_tally: bool, output: &mut impl Write) -> Outcome {
    let (budget, mut totals) =
        (request.timeout.map_or_else(Budget::unlimited, Budget::new), BTreeMap::<_, usize>::new());
    for offset in 0..request.count {
        let element = automaton.element(&from.plus(offset));
        match is_tally {
            _ if budget.is_spent() => return Err(Failure::new(Status::Unknown, wellspring::Stop::Budget)),
            true => *totals.entry((element.parse::<i128>().ok(), element)).or_default() += 1,
            false => write!(output, "{}{element}", if offset == 0 { "" } else { " " })?,
        }
    }
    totals.iter().try_for_each(|((_, value), total)| writeln!(output, "{value} {total}"))?;
    output.write_all(if is_tally { b"" } else { b"\n" })?;
    Ok(Status::Done)
}
