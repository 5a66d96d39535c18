//! `eval`, and the evaluation that `turtle` shares.

use crate::arguments::Elements;
use crate::automaton::print_far;
use crate::input::{Input, reject_term};
use crate::outcome::{Failure, MayClose, Outcome, Status};
use crate::progress::Progress;
use std::io::Write;
use std::time::{Duration, Instant};
use wellspring::{Budget, Diagnostic, Index, Notation, Spec, Stop, Stream, Verdict};

/// How long elements may wait to be printed.
const INTERVAL: Duration = Duration::from_millis(100);

/// So many of the largest numbers fit in memory, and so many letters are worth a fast evaluator.
const MOST_UNPRINTED: usize = 1001;

const TIME_TO_SOLVE: Duration = Duration::from_secs(5);

/// Hears of the stream each time that it has had a while to grow, and says how far it may grow next.
type Listener<'a> = &'a mut dyn FnMut(&mut Stream) -> std::io::Result<usize>;

pub fn print(mut request: Elements, mut from: Option<Index>, is_tally: bool, output: &mut impl Write) -> Outcome {
    let spec = Input::read(&request.file)?.spec_within(request.timeout.as_mut())?;
    if let Some((stream, index)) = as_element(&spec, &request.term) {
        (request.term, request.count, from) = (stream, request.count.min(1), Some(index));
    }
    if let Some(outcome) = print_far(&spec, &request, &from.clone().unwrap_or_default(), is_tally, output) {
        return outcome;
    }
    let from = from.map_or(Ok(0), |index| place_of(&spec, &request.term, &index))?;
    request.count += from;
    if is_tally {
        let (stream, outcome) = compute_with_progress(&spec, &request, from)?;
        let mut output = MayClose(output);
        stream.tally(request.count).iter().try_for_each(|(value, total)| writeln!(output, "{value} {total}"))?;
        return outcome;
    }
    // A solution agrees with all that rewriting gave, so printing goes on where it was.
    let (mut printed, mut flushed) = (from, Instant::now());
    let (stream, outcome) = compute(&spec, &request, &mut |stream| {
        for element in (printed..request.count).map_while(|index| stream.element(index)) {
            output.write_all(&b" "[..(printed - from).min(1)])?;
            output.write_all(element.as_bytes())?;
            printed += 1;
        }
        stream.forget_before(printed);
        if flushed.elapsed() >= INTERVAL {
            flushed = Instant::now();
            output.flush()?;
        }
        Ok(printed + MOST_UNPRINTED)
    })?;
    let mut output = MayClose(output);
    writeln!(output)?;
    output.flush()?;
    warn(&stream);
    outcome
}

/// How many elements come before the one that the text gives this index.
fn place_of(spec: &Spec, term: &str, index: &Index) -> Result<usize, Failure> {
    let first = spec.stream(term).map_err(|diagnostic| reject_term(term, &diagnostic))?.first_index();
    let place = index.to_usize().unwrap_or_default().checked_sub(first);
    place.ok_or_else(|| Failure::bad_input(format!("{term} starts at index {first}")))
}

/// The stream and the index, if the term is one element such as `M[10 ^ 100]` or `a(5)`.
fn as_element(spec: &Spec, term: &str) -> Option<(String, Index)> {
    let (stream, index) = term.trim_end().strip_suffix([']', ')'])?.split_once(['[', '('])?;
    let is_name = spec.constants().iter().any(|name| name == stream.trim());
    (is_name && spec.stream(stream).is_ok()).then_some((stream.into(), index.parse().ok()?))
}

pub fn compute_with_progress(spec: &Spec, request: &Elements, from: usize) -> Result<(Stream, Outcome), Failure> {
    let progress = Progress;
    compute(spec, request, &mut |stream| {
        progress.show(&format!("{} of {} elements", stream.len(), request.count));
        stream.forget_before(from);
        Ok(request.count)
    })
    .inspect(|(stream, _)| warn(stream))
}

fn warn(stream: &Stream) {
    if let Some(warning) = stream.warning() {
        _ = writeln!(std::io::stderr(), "warning: {warning}");
    }
}

/// The stream as far as it goes, and whether that is far enough.
fn compute(spec: &Spec, request: &Elements, listener: Listener) -> Result<(Stream, Outcome), Failure> {
    let reject = |diagnostic: Box<Diagnostic>| reject_term(&request.term, &diagnostic);
    let budget = request.timeout.map_or_else(Budget::unlimited, Budget::new);
    let outcome = |stop: Option<Stop>| stop.map_or(Ok(Status::Done), |stop| Err(Failure::new(Status::Unknown, stop)));
    let mut stream = spec.stream(&request.term).map_err(reject)?;
    let reason = match extend(&mut stream, request.count, &budget, listener)? {
        Some(Stop::Stuck(reason)) if spec.notation() != Notation::Haskell => reason,
        stop => return Ok((stream, outcome(stop))),
    };

    // What rewriting cannot reach, a proof may have found.
    let (verdict, solutions) = spec.solve(&budget.at_most(TIME_TO_SOLVE));
    let chosen = request.solution.map(|number| number.get() - 1).or((verdict == Verdict::WellDefined).then_some(0));
    if let Some(solution) = chosen.and_then(|index| solutions.get(index)) {
        let mut stream = solution.stream(&request.term).map_err(reject)?;
        let stop = extend(&mut stream, request.count, &budget, listener)?;
        return Ok((stream, outcome(stop)));
    }
    let (status, remark) = match (verdict, solutions.len()) {
        (Verdict::NoSolution, _) => (Status::No, "The equations have no solution.".into()),
        (_, 0) => (Status::Unknown, "No solution was found to go on with.".into()),
        (Verdict::Unknown, _) => {
            (Status::Unknown, "There is a solution, which may not be the only one. --solution 1 gives it.".into())
        }
        (_, count) => (Status::Unknown, format!("Pick a solution with --solution, from 1 to {count}.")),
    };
    Ok((stream, Err(Failure::new(status, format!("{reason}. {remark}")))))
}

fn extend(stream: &mut Stream, count: usize, budget: &Budget, listener: Listener) -> std::io::Result<Option<Stop>> {
    let mut next = listener(stream)?;
    // Asking for all of it is what tells of a count past the limit.
    next = if count > Stream::MOST_ELEMENTS { count } else { next };
    loop {
        let stop = stream.extend(count.min(next), &budget.at_most(INTERVAL)).err();
        next = listener(stream)?;
        match stop {
            None if stream.len() >= count => return Ok(None),
            None | Some(Stop::Budget) if budget.is_spent() => return Ok(Some(Stop::Budget)),
            None | Some(Stop::Budget) => {}
            stop => return Ok(stop),
        }
    }
}
