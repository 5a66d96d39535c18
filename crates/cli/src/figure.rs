//! `figure` and `angles`.

use crate::arguments::{AngleRequest, FigureRequest, Subject};
use crate::deadline::{GRACE_TO_ANSWER, within};
use crate::input::{Input, reject_term};
use crate::outcome::{Failure, Outcome, Status};
use crate::picture::{letters, places, values};
use serde_json::json;
use std::io::Write;
use wellspring::figures::{FigureKind, Figures, WholeFigure};
use wellspring::{Budget, Spec};
use wellspring_turtle::{Style, angle};

pub fn figure(FigureRequest { mut subject, angles }: FigureRequest, output: &mut impl Write) -> Outcome {
    let spec = Input::read(&subject.file)?.spec_within(Some(&mut subject.timeout))?;
    let style = style(&spec, &subject, angles)?;
    let (term, budget) = (subject.term.clone(), Budget::new(subject.timeout));
    let decide = move || Figures::new(&spec, &term, &budget).map(|figures| figures.figure(&style, &budget));
    let found = within(subject.timeout.saturating_add(GRACE_TO_ANSWER), decide);
    let figure = found.unwrap_or_else(|| Ok(WholeFigure::unknown("The time ran out.")));
    let figure = figure.map_err(|diagnostic| reject_term(&subject.term, &diagnostic))?;
    // These fields are a promise, so they are named here rather than derived from the library's types.
    let json = json!({
        "figure": figure.kind,
        "segments": figure.segments,
        "elements": figure.elements,
        "reason": figure.reason.title,
        "proof": figure.reason.to_string(),
    });
    match subject.json {
        true => writeln!(output, "{json:#}")?,
        false => write!(output, "{}\n{}", json["figure"].as_str().unwrap_or_default(), figure.reason)?,
    }
    Ok(if figure.kind == FigureKind::Unknown { Status::Unknown } else { Status::Done })
}

pub fn angles(AngleRequest { mut subject, modulo }: AngleRequest, output: &mut impl Write) -> Outcome {
    let spec = Input::read(&subject.file)?.spec_within(Some(&mut subject.timeout))?;
    let count = letters(&spec, &subject.term)?.map(|own| own.len()).filter(|count| *count <= Style::MOST_ANGLES);
    let style = style(&spec, &subject, vec![0.0; count.unwrap_or(modulo.into())])?;
    let (term, budget) = (subject.term.clone(), Budget::new(subject.timeout));
    let find = move || {
        let figures = Figures::new(&spec, &term, &budget.share(3))?;
        let mut finder = figures.finder(&mut spec.stream(&term)?, &style, &budget.share(4));
        let searching = budget.share_of(3, 4);
        while !searching.is_spent() && finder.advance(&searching) {}
        let mut style = style;
        let decided = finder.best().into_iter().map(|found| {
            style.angles.clone_from(&found.angles);
            (found, figures.figure(&style, &budget))
        });
        Ok(Vec::from_iter(decided))
    };
    let finds: Result<_, Box<wellspring::Diagnostic>> =
        within(subject.timeout.saturating_add(GRACE_TO_ANSWER), find).unwrap_or(Ok(Vec::new()));
    let finds = finds.map_err(|diagnostic| reject_term(&subject.term, &diagnostic))?;
    if subject.json {
        let entries = finds.iter().map(|(found, figure)| {
            json!({ "angles": found.angles, "figure": figure.kind, "segments": figure.segments, "elements": found.count })
        });
        writeln!(output, "{:#}", serde_json::Value::from_iter(entries))?;
    }
    for (found, figure) in finds.iter().filter(|_| !subject.json) {
        let angles = Vec::from_iter(found.angles.iter().map(|own| angle::show(*own))).join(",");
        writeln!(output, "{:<34}  {}", format!("--angles={angles} -n {}", found.count), figure.reason.title)?;
    }
    Ok(if finds.is_empty() { Status::Unknown } else { Status::Done })
}

fn style(spec: &Spec, subject: &Subject, angles: Vec<f64>) -> Result<Style, Failure> {
    let values = values(&subject.term, letters(spec, &subject.term)?, angles.len())?;
    let mut style = Style::default();
    style.turn_only = places("turn-only", &subject.turn_only, &values)?;
    style.angles = angles;
    Ok(style)
}
