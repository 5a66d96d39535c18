//! `check` and `terminate`.

use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::progress::Progress;
use std::io::Write;
use std::time::Duration;
use wellspring::Budget;
use wellspring_rewriting::{Answer, System};

pub fn terminate(input: &Input, timeout: Duration, output: &mut impl Write) -> Outcome {
    let budget = Budget::new(timeout);
    let system = System::read(&input.text).map_err(|error| {
        Failure::Reported(Status::BadInput, input.annotated(&error.span, &error.message, &error.hint, None))
    })?;
    let termination = with_progress(|progress| system.prove_termination(&budget, progress));
    let (word, status) = match termination.answer() {
        Answer::Yes => ("YES", Status::Done),
        Answer::No => ("NO", Status::No),
        Answer::Maybe => ("MAYBE", Status::Unknown),
    };
    writeln!(output, "{word}")?;
    termination.explain().iter().try_for_each(|section| write!(output, "\n{section}"))?;
    Ok(status)
}

fn with_progress<T>(work: impl FnOnce(&mut dyn FnMut(&str)) -> T) -> T {
    let progress = Progress;
    work(&mut |technique| progress.show(&format!("trying {technique}")))
}
