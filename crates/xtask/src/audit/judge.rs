//! Holds each answer in a report against the oracle.

use super::claims::{valuation, values};
use super::oracle::{Assumed, Datum, Oracle, Stop};
use super::product::{Claim, Productivity, Report};
use super::solutions;
use super::syntax::{Equation, Expression, Numbers, Text};
use super::tally::Tally;
use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;

/// How many elements of a stream are compared.
pub const HORIZON: usize = 24;
const VALUATIONS: i128 = 24;

pub fn judge(text: &Text, report: &Report, tally: &mut Tally) -> Result<()> {
    report.productivity.iter().try_for_each(|answer| productivity(text, answer, tally))?;
    verdict(text, report, tally)?;
    // Without a model every claim and law holds.
    if report.verdict == "no-solution" {
        return Ok(());
    }
    for (claim, answer) in text.claims.iter().zip(&report.claims) {
        match answer.status.as_str() {
            "proved" => tally.note("proved claims", holds(text, claim, &answer.claim)?),
            "refuted" => tally.note("counterexamples", counterexample(text, claim, answer)?),
            _ => {}
        }
    }
    Ok(())
}

/// By rewriting alone, so in every model.
pub fn rewritten(text: &Text, term: &str, count: usize) -> Result<(Vec<Datum>, Option<Stop>)> {
    let term = Expression::read(term)?;
    Ok(Oracle::new(text, &[]).elements(&term, count))
}

/// What stands between two marks in a sentence.
fn between<'a>(sentence: &'a str, before: &str, after: &str) -> Option<&'a str> {
    sentence.split_once(before)?.1.split(after).next()
}

/// The number after the first "element".
fn index_in(sentence: &str) -> Option<usize> {
    sentence.split_once("element ")?.1.split(|next: char| !next.is_ascii_digit()).next()?.parse().ok()
}

fn productivity(text: &Text, Productivity { term, status, reason }: &Productivity, tally: &mut Tally) -> Result<()> {
    match (status.as_str(), index_in(reason)) {
        ("productive", _) => {
            let (elements, stop) = rewritten(text, term, HORIZON)?;
            let is_stalled = matches!(stop, Some(Stop::NeedsItself | Stop::Starves));
            ensure!(!is_stalled, "`{term}` is called productive, but stalls at element {}", elements.len());
            tally.note("productive streams", stop.is_none());
        }
        ("not-productive", Some(index)) => {
            let (elements, stop) = rewritten(text, term, index + 1)?;
            ensure!(stop.is_some(), "{reason}, it says, but that element is {}", elements[index]);
            tally.note("stalls", stop != Some(Stop::Unsure));
        }
        _ => {}
    }
    Ok(())
}

/// No generated function contradicts itself, so values for the constants make a whole solution.
fn verdict(text: &Text, report: &Report, tally: &mut Tally) -> Result<()> {
    let stops = text.constants().map(|(name, _)| Ok((name, rewritten(text, name, HORIZON)?.1)));
    let stops = stops.collect::<Result<Vec<_>>>()?;
    let open = Vec::from_iter(stops.iter().filter(|(_, stop)| stop.is_some()).map(|(name, _)| *name));
    match report.verdict.as_str() {
        "well-defined" => {
            if let Some((name, _)) = stops.iter().find(|(_, stop)| *stop == Some(Stop::Starves)) {
                bail!("it is called well-defined, but a filter in `{name}` starves, and so is free");
            }
            let found = solutions::periodic(text, &open);
            ensure!(found.len() < 2, "it is called well-defined, but {:?} and {:?} are solutions", found[0], found[1]);
            tally.note("well-defined texts", open.is_empty() || !found.is_empty());
        }
        "no-solution" => {
            let found = solutions::periodic(text, &open);
            ensure!(found.is_empty(), "it is said to have no solution, but {:?} is one", found[0]);
            tally.note("texts with no solution", !open.is_empty());
        }
        "many-solutions" => {
            // A call of a lowered function has no meaning here, and counts as unsure.
            let sentence = report.reason.split(". ").find(|sentence| sentence.contains("element")).unwrap_or_default();
            let place = index_in(sentence).zip(between(sentence, "`", "`"));
            let found = place.and_then(|(index, term)| rewritten(text, term, index + 1).ok());
            let stop = found.map_or(Some(Stop::Unsure), |(_, stop)| stop);
            ensure!(stop.is_some(), "\"{}\", but rewriting fixes that element", report.reason);
            tally.note("texts with many solutions", stop != Some(Stop::Unsure));
        }
        _ => {}
    }
    Ok(())
}

/// Whether the sides could be compared at all. It is an error if they differ.
pub fn holds(text: &Text, claim: &Equation, written: &str) -> Result<bool> {
    let (values, mut random, mut is_compared) = (values(text), Rng::with_seed(0), false);
    for index in 0..VALUATIONS {
        let valuation = valuation(&values, index, &mut random);
        let mut oracle = Oracle::new(text, &valuation);
        let [(left, stop), (right, _)] = [&claim.left, &claim.right].map(|side| oracle.elements(side, HORIZON));
        for (place, (one, other)) in left.iter().zip(&right).enumerate() {
            ensure!(one == other, "`{written}` is proved, but element {place} is {one} and {other} with {valuation:?}");
            is_compared = true;
        }
        // To find that a filter starves takes long.
        if stop == Some(Stop::Starves) && index > 2 {
            break;
        }
    }
    Ok(is_compared)
}

/// Whether the sides are seen to differ where the answer says. It is an error if they agree there.
fn counterexample(text: &Text, claim: &Equation, Claim { claim: written, proof, .. }: &Claim) -> Result<bool> {
    let title = proof.lines().next().unwrap_or_default();
    let taken = between(proof, "Take ", "\n").or_else(|| between(title, "`, by ", "\n")).unwrap_or_default();
    let quoted = taken.split('`').skip(1).step_by(2).filter_map(|quote| quote.split_once(" = "));
    let mut valuation = Vec::new();
    for (name, value) in quoted {
        if value.contains('…') {
            return Ok(false);
        }
        let assumed = read_value(value).with_context(|| format!("the audit cannot read the value `{value}`"))?;
        if let Assumed::Datum(Datum::Number(number)) = &assumed {
            let numbers = if name == "n" { Numbers::Nat } else { text.numbers };
            let is_in_range =
                (number.is_integer() || numbers == Numbers::Rat) && (*number >= 0.into() || numbers != Numbers::Nat);
            ensure!(is_in_range, "`{written}` is refuted by `{name} = {value}`, which is no {numbers:?}");
        }
        valuation.push((name.to_owned(), assumed));
    }
    let index = index_in(title).unwrap_or_default();
    let mut oracle = Oracle::new(text, &valuation);
    let [left, right] = [&claim.left, &claim.right].map(|side| oracle.elements(side, index + 1).0);
    let Some((one, other)) = left.get(index).zip(right.get(index)) else { return Ok(false) };
    ensure!(one != other, "`{written}` is refuted, but there both sides are {one}: {title} {taken}");
    Ok(true)
}

/// `-1/2`, or `0 (1 0)^ω`.
fn read_value(value: &str) -> Option<Assumed> {
    let Some((start, cycle)) = value.split_once('(') else { return Some(Assumed::Datum(Datum::read(value))) };
    let words = start.split_whitespace().chain(cycle.strip_suffix(")^ω")?.split_whitespace());
    Some(Assumed::Periodic { elements: words.map(Datum::read).collect(), back: start.split_whitespace().count() })
}
