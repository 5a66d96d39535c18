//! What a text may expect of itself, each in a comment on a line of its own.
//!
//! | Line | Expects |
//! |---|---|
//! | `# verdict: well-defined` | that verdict. With `open`, any that the `# evidence:` line does not contradict |
//! | `# prefix NAME: 0 1 1` | those first elements, by rewriting or else in the first solution |
//! | `# claim: proved` | that answer to the first claim. With `not-proved`, it is false in some solution |
//! | `# productive: NAME`, `# not productive: NAME` | that answer for the stream |
//! | `# says: some words` | those words in the report |
//! | `#~ place \| message` | that error, on the line above. The text must have no others |

use std::cell::LazyCell;
use std::time::Duration;
use wellspring::{Budget, Notation, ProductivityStatus, Report, Spec, Stream, Verdict};

/// Returns how many expectations the text has. It must read, unless it expects errors.
pub fn check(text: &str, notation: Option<Notation>) -> usize {
    let read = notation.map_or_else(|| Spec::parse(text), |notation| Spec::parse_as(text, notation));
    if text.lines().any(|line| line.starts_with("#~ ")) {
        return check_errors(text, read.expect_err("it has errors"));
    }
    let spec = read.unwrap_or_else(|diagnostics| panic!("{diagnostics:#?}"));
    let report = LazyCell::new(|| spec.report(&generous()));
    let mut count = 0;
    for (key, expected) in comments(text) {
        match key {
            "verdict" => check_verdict(text, expected, &report),
            // In Haskell, such a comment states a claim.
            "claim" if expected.contains("==") => continue,
            "claim" => {
                let expected = if expected == "not-proved" { "refuted" } else { expected };
                assert_eq!(serde_json::to_value(report.claims[0].status).unwrap(), expected);
            }
            "productive" => check_productivity(expected, ProductivityStatus::Productive, &report),
            "not productive" => check_productivity(expected, ProductivityStatus::NotProductive, &report),
            "says" => assert!(report.to_string().contains(expected), "no `{expected}` in\n{}", *report),
            _ if key.starts_with("prefix ") => check_prefix(text, &spec, &key["prefix ".len()..], expected),
            _ => continue,
        }
        count += 1;
    }
    count
}

/// Far more time than any text needs, so that a slow machine gives the same answers.
pub fn generous() -> Budget {
    Budget::new(Duration::from_secs(120))
}

/// Each comment of the form `key: value`.
fn comments(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| line.strip_prefix("# ").or(line.strip_prefix("-- "))?.split_once(": "))
}

fn check_errors(text: &str, diagnostics: Vec<wellspring::Diagnostic>) -> usize {
    // Lines count from 1, so the index of a mark is the number of the line above it.
    let mark = |(index, line): (usize, &str)| Some(format!("{index}: {}", line.strip_prefix("#~ ")?));
    let expected = Vec::from_iter(text.lines().enumerate().filter_map(mark));
    let found = diagnostics.into_iter().map(|diagnostic| {
        assert!(!diagnostic.hint.is_empty());
        let line = text[..diagnostic.span.start].matches('\n').count() + 1;
        format!("{line}: {} | {}", &text[diagnostic.span], diagnostic.message)
    });
    assert_eq!(Vec::from_iter(found), expected);
    expected.len()
}

fn check_verdict(text: &str, expected: &str, report: &Report) {
    assert!(!report.reason.contains("checker"), "{}", report.reason);
    assert!(report.proof.len() <= 4);
    let found = serde_json::to_value(report.verdict).unwrap();
    if expected != "open" {
        return assert_eq!(found, expected);
    }
    match comments(text).find(|(key, _)| *key == "evidence") {
        Some((_, suggested)) if report.verdict != Verdict::Unknown => assert_eq!(found, suggested),
        _ => assert!(!report.proof.is_empty()),
    }
}

fn check_productivity(name: &str, expected: ProductivityStatus, report: &Report) {
    let answer = report.productivity.iter().find(|answer| answer.term == name);
    assert_eq!(answer.map(|answer| answer.status), Some(expected));
}

fn check_prefix(text: &str, spec: &Spec, term: &str, expected: &str) {
    let first_elements = |mut stream: Stream| {
        let budget = generous();
        let elements = stream.values(&budget).take(expected.split(' ').count()).map_while(Result::ok);
        Vec::from_iter(elements.map(|element| element.to_string())).join(" ")
    };
    let by_rewriting = first_elements(spec.stream(term).unwrap());
    assert!(by_rewriting == expected || by_rewriting.is_empty(), "{by_rewriting}");
    let has_solution = spec.notation() == Notation::Stream && !comments(text).any(|line| line == ("verdict", "open"));
    if has_solution || by_rewriting.is_empty() {
        assert_eq!(first_elements(spec.solve(&generous()).1[0].stream(term).unwrap()), expected);
    }
}
