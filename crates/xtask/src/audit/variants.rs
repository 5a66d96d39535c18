//! Changes to a text that should change no answer.

use super::product::{Product, Report};
use super::tally::Tally;
use anyhow::{Context, Result, ensure};
use fastrand::Rng;

/// The new names sort the other way round.
const NEW_NAMES: [(&str, &str); 9] = [
    ("c", "zeta"),
    ("d", "mu"),
    ("e", "beta"),
    ("f", "second"),
    ("g", "first"),
    ("x", "v"),
    ("y", "u"),
    ("s", "xs"),
    ("t", "as"),
];

const READING_BACK: &str = "printing and reading back";

/// Makes one change, and fails if an answer turns into another. One that turns into `unknown` is honest.
pub fn survives(product: &Product, source: &str, report: &Report, random: &mut Rng, tally: &mut Tally) -> Result<()> {
    let (change, changed) = match random.usize(..4) {
        0 => ("renaming", renamed(source)),
        1 => ("reordering", reordered(source, random)),
        2 => ("an unrelated line", with_unrelated_line(source, random)),
        _ => (READING_BACK, product.unfolded(source)?),
    };
    let context = || format!("after {change}, as\n{changed}");
    let other = product.check(&changed).with_context(context)?;
    let mut answers = vec![("the verdict", &report.verdict, &other.verdict)];
    // A statement about positions is not printed.
    // Without a model every claim is proved, and one of the two searches may not have shown that there is none.
    let is_vacuous = |report: &Report| report.verdict == "no-solution";
    if report.claims.len() == other.claims.len() && is_vacuous(report) == is_vacuous(&other) {
        let pairs = report.claims.iter().zip(&other.claims);
        answers.extend(pairs.map(|(one, other)| (one.claim.as_str(), &one.status, &other.status)));
    }
    // Unfolding keeps the solutions, but a `head` that it turns into a pattern waits for its stream.
    let takes_head =
        source.lines().any(|line| !line.starts_with("claim") && (line.contains('[') || line.contains("head")));
    for one in report.productivity.iter().filter(|_| change != READING_BACK || !takes_head) {
        let twin = other.productivity.iter().find(|other| [&one.term, &renamed(&one.term)].contains(&&other.term));
        answers.extend(twin.map(|twin| (one.term.as_str(), &one.status, &twin.status)));
    }
    for (subject, before, after) in answers.into_iter().filter(|(_, before, _)| *before != "unknown") {
        ensure!(before == after || after == "unknown", "{subject} turns from {before} to {after} {}", context());
        tally.note(&format!("answers after {change}"), before == after);
    }
    Ok(())
}

fn renamed(source: &str) -> String {
    let pieces = source.split_inclusive(|next: char| !next.is_alphanumeric());
    String::from_iter(pieces.flat_map(|piece| {
        let (word, after) = piece.split_at(piece.trim_end_matches(|last: char| !last.is_alphanumeric()).len());
        [NEW_NAMES.iter().find(|(old, _)| *old == word).map_or(word, |(_, new)| new), after]
    }))
}

/// The claims keep their order, so that their answers can be paired.
fn reordered(source: &str, random: &mut Rng) -> String {
    let (claims, mut lines): (Vec<_>, Vec<_>) = source.lines().partition(|line| line.starts_with("claim"));
    random.shuffle(&mut lines);
    let middle = random.usize(..=lines.len());
    lines.splice(middle..middle, claims);
    lines.join("\n") + "\n"
}

/// None of these gives the text's functions a new stream to work on, which could change the verdict.
fn with_unrelated_line(source: &str, random: &mut Rng) -> String {
    let mut lines = vec!["alias = c"];
    if ["data Nat", "data Int", "data Rat"].iter().any(|declaration| source.contains(declaration)) {
        lines.extend(["data red | green", "data red | green\nflag = red : green : flag", "double(k) = k + k"]);
        // Without signatures, a stream of only 0s and 1s would be one of these letters.
        lines.extend(source.contains("::").then_some("morphism flip: 0 -> 1, 1 -> 0"));
    }
    format!("{}\n{source}", lines[random.usize(..lines.len())])
}
