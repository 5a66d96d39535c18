//! `check` and `terminate`.

use crate::deadline::{GRACE_TO_ANSWER, within};
use crate::input::{Input, NOT_READ_IN_TIME};
use crate::outcome::{Failure, Outcome, Status};
use crate::progress::Progress;
use std::io::Write;
use std::time::Duration;
use wellspring::{Budget, ClaimStatus, Notation, ProductivityStatus, Report, Spec, Verdict};
use wellspring_rewriting::{Answer, System};

pub fn check(input: &Input, is_json: bool, mut timeout: Duration, output: &mut impl Write) -> Outcome {
    let spec = input.spec_in_time(&mut timeout).transpose()?;
    let notation = spec.as_ref().map(Spec::notation).or(input.notation()).unwrap_or(Notation::Stream);
    let data = spec.as_ref().map_or("not known".into(), Spec::data_set);
    let report = spec.map_or(Report::abandoned(NOT_READ_IN_TIME), |spec| {
        let report = searched(timeout, move |budget, progress| spec.check(budget, progress));
        report.unwrap_or_else(|| Report::abandoned("The time ran out."))
    });
    let json = to_json(notation, &data, &report);
    match is_json {
        true => writeln!(output, "{json:#}")?,
        false if report.productive.is_some() => {
            write!(output, "{}\nRead as Haskell.\n{report}", json["productive"].as_str().unwrap_or_default())?
        }
        false => write!(output, "{}\nD is {data}.\n{report}", json["verdict"].as_str().unwrap_or_default())?,
    }
    let has = |status| report.claims.iter().any(|claim| claim.status == status);
    let answer = match (report.productive, report.verdict) {
        (Some(ProductivityStatus::Productive), _) | (None, Verdict::WellDefined) => Status::Done,
        (Some(ProductivityStatus::NotProductive), _) | (None, Verdict::NoSolution | Verdict::ManySolutions) => {
            Status::No
        }
        _ => Status::Unknown,
    };
    Ok(match answer {
        _ if has(ClaimStatus::Refuted) => Status::No,
        Status::Done if has(ClaimStatus::Unknown) || report.finds.iter().any(|found| found.members.is_none()) => {
            Status::Unknown
        }
        answer => answer,
    })
}

/// These fields are a promise, so they are named here rather than derived from the library's types.
fn to_json(notation: Notation, data: &str, report: &Report) -> serde_json::Value {
    let text = |sections: &[wellspring::Section]| String::from_iter(sections.iter().map(ToString::to_string));
    serde_json::json!({
        "verdict": report.verdict,
        "reason": report.reason,
        "notation": notation,
        "headline": report.headline,
        "productive": report.productive,
        "fixes": Vec::from_iter(report.fixes.iter().map(|fix| serde_json::json!({ "title": fix.title, "start": fix.span.start, "end": fix.span.end, "text": fix.text }))),
        "fixed": report.fixed,
        "laws": report.laws,
        "series": report.series,
        "remarks": report.remarks,
        "out_of_time": report.out_of_time,
        "data": data,
        "solution_count": report.solution_count,
        "obs": report.obs,
        "productivity": Vec::from_iter(report.productivity.iter().map(|entry| serde_json::json!({ "term": entry.term, "status": entry.status, "reason": entry.reason }))),
        "proof": text(&report.proof),
        "claims": Vec::from_iter(report.claims.iter().map(|claim| serde_json::json!({ "claim": claim.equation, "status": claim.status, "proof": claim.proof.to_string() }))),
        "finds": Vec::from_iter(report.finds.iter().map(|found| serde_json::json!({ "find": found.question, "members": found.members, "whole": found.is_whole, "proof": found.proof.to_string() }))),
    })
}

pub fn terminate(input: &Input, timeout: Duration, output: &mut impl Write) -> Outcome {
    let text = input.text.clone();
    let outcome = searched(timeout, move |budget, progress| {
        System::read(&text).map(|system| system.prove_termination(budget, progress))
    });
    let Some(outcome) = outcome else {
        return Ok(writeln!(output, "MAYBE\nThe time ran out.").map(|()| Status::Unknown)?);
    };
    let termination = outcome.map_err(|error| {
        Failure::Reported(Status::BadInput, input.annotated(&error.span, &error.message, &error.hint, None))
    })?;
    let (word, status) = match termination.answer() {
        Answer::Yes => ("YES", Status::Done),
        Answer::No => ("NO", Status::No),
        Answer::Maybe => ("MAYBE", Status::Unknown),
    };
    writeln!(
        output,
        "{word}\nThis is for full rewriting: any redex may be contracted. A file in ARI does not say if it was meant as innermost."
    )?;
    termination.explain().iter().try_for_each(|section| write!(output, "\n{section}"))?;
    Ok(status)
}

/// Runs a search, with its progress on the terminal. None if it overruns its budget.
fn searched<T: Send + 'static>(
    time: Duration,
    search: impl FnOnce(&Budget, &mut dyn FnMut(&str)) -> T + Send + 'static,
) -> Option<T> {
    within(time.saturating_add(GRACE_TO_ANSWER), move || {
        let progress = Progress;
        search(&Budget::new(time), &mut |technique| progress.show(&format!("trying {technique}")))
    })
}
