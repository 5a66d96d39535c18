//! `eval`, and the evaluation that `turtle` shares.

use crate::arguments::Elements;
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::progress::Progress;
use std::io::Write;
use std::time::Duration;
use wellspring::{Budget, Diagnostic, Spec, Stop, Stream, Verdict};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);

const TIME_TO_SOLVE: Duration = Duration::from_secs(5);

pub fn print(request: &Elements, is_tally: bool, output: &mut impl Write) -> Outcome {
    let (stream, outcome) = compute(&Input::read(&request.file)?.spec()?, request)?;
    if is_tally {
        stream.tally(request.count).iter().try_for_each(|(value, total)| writeln!(output, "{value} {total}"))?;
    } else {
        for (index, element) in (0..request.count).map_while(|index| stream.element(index)).enumerate() {
            output.write_all(&b" "[..index.min(1)])?;
            output.write_all(element.as_bytes())?;
        }
        writeln!(output)?;
    }
    outcome
}

/// The stream as far as it goes, and whether that is far enough.
pub fn compute(spec: &Spec, request: &Elements) -> Result<(Stream, Outcome), Failure> {
    let term = Input { name: "<term>".into(), text: request.term.clone() };
    let reject = |diagnostic: Box<Diagnostic>| term.reject(&[*diagnostic]);
    let budget = request.timeout.map_or_else(Budget::unlimited, Budget::new);
    let finish = |mut stream: Stream| {
        let outcome = extend(&mut stream, request.count, &budget).map_err(|stop| Failure::new(Status::Unknown, stop));
        (stream, outcome.map(|()| Status::Done))
    };
    let mut stream = spec.stream(&term.text).map_err(reject)?;
    let stop = match extend(&mut stream, request.count, &budget) {
        Err(Stop::Stuck(reason)) => reason,
        _ => return Ok(finish(stream)),
    };

    // What rewriting cannot reach, a proof may have found.
    let (verdict, solutions) = spec.solve(&budget.at_most(TIME_TO_SOLVE));
    let chosen = request.solution.map(|number| number.get() - 1).or((verdict == Verdict::WellDefined).then_some(0));
    if let Some(solution) = chosen.and_then(|index| solutions.get(index)) {
        return Ok(finish(solution.stream(&term.text).map_err(reject)?));
    }
    let (status, remark) = match verdict {
        Verdict::NoSolution => (Status::No, "The equations have no solution.".into()),
        Verdict::Unknown => (Status::Unknown, "No solution was found to go on with.".into()),
        _ => (Status::Unknown, format!("Pick a solution with --solution, from 1 to {}.", solutions.len())),
    };
    Ok((stream, Err(Failure::new(status, format!("{stop}. {remark}")))))
}

fn extend(stream: &mut Stream, count: usize, budget: &Budget) -> Result<(), Stop> {
    let progress = Progress;
    loop {
        match stream.extend(count, &budget.at_most(PROGRESS_INTERVAL)) {
            Err(Stop::Budget) if !budget.is_spent() => progress.show(&format!("{} of {count} elements", stream.len())),
            outcome => return outcome,
        }
    }
}
