//! The audit must notice each kind of wrong answer.

use super::judge::{judge, rewritten};
use super::product::{Claim, Productivity, Report};
use super::syntax::Text;
use super::tally::Tally;

fn saying(verdict: &str, reason: &str) -> Report {
    Report {
        verdict: verdict.into(),
        reason: reason.into(),
        productivity: vec![],
        claims: vec![],
        laws: vec![],
        series: vec![],
    }
}

fn with_productivity(status: &str, reason: &str) -> Report {
    let answer = Productivity { term: "c".into(), status: status.into(), reason: reason.into() };
    Report { productivity: vec![answer], ..saying("unknown", "") }
}

fn with_claim(status: &str, proof: &str) -> Report {
    let answer = Claim { claim: String::new(), status: status.into(), proof: proof.into() };
    Report { claims: vec![answer], ..saying("unknown", "") }
}

#[test]
fn the_oracle_knows_the_classics() {
    for (source, expected) in [
        ("c = 0 : 1 : c + tail(c)", "0 1 1 2 3 5"),
        ("c = 0 : zip(1 - c, tail(c))", "0 1 1 0 1 0"),
        ("c = filter(\\x -> mod(x, 3) != 0, from(-2))", "-2 -1 1 2 4 5"),
        ("data Nat\nc = 2 - from(0)", "2 1 0 0 0 0"),
        ("c = iterate(\\x -> x / 2 - 1, 1)", "1 -1/2 -5/4 -13/8 -29/16 -61/32"),
        ("f(0, x : s) = x\nf(n + 1, x : s) = f(n, s)\nc = 1 : f(0, c) + 1 : c[3] : from(7)", "1 2 7 7 8 9"),
    ] {
        let (elements, _) = rewritten(&Text::read(source).unwrap(), "c", 6).unwrap();
        assert_eq!(Vec::from_iter(elements.iter().map(ToString::to_string)).join(" "), expected, "{source}");
    }
}

#[test]
fn each_kind_of_wrong_answer_is_found() {
    let starved = "data Nat\nc = filter(\\x -> x > 1, map(\\x -> mod(x, 2), from(0)))";
    for (source, report, finding) in [
        (starved, with_productivity("productive", ""), "stalls at element 0"),
        (starved, saying("well-defined", ""), "starves"),
        ("data Nat\nc = 0 : tail(c)", with_productivity("productive", ""), "stalls at element 1"),
        ("data Nat\nc = 0 : tail(c)", saying("well-defined", ""), "are solutions"),
        ("data Nat\nc = 0 : tail(c)", saying("no-solution", ""), "is one"),
        ("data Nat\nc = from(0)", with_productivity("not-productive", "stalls at element 2"), "that element is 2"),
        ("data Nat\nc = from(0)", saying("many-solutions", "They differ at element 3 of `c`."), "rewriting fixes"),
        ("data Rat\nclaim div(x, 1) = x", with_claim("proved", ""), "is proved, but"),
        ("data Int\nc = from(0)\nclaim c[n] = n", with_claim("refuted", "Refuted\nTake `n = -1`."), "no Nat"),
        ("data Int\nclaim abs(s) = s", with_claim("refuted", "at element 0\nTake `s = 1 (-1)^ω`."), "both sides are 1"),
    ] {
        let found = judge(&Text::read(source).unwrap(), &report, &mut Tally::default()).unwrap_err().to_string();
        assert!(found.contains(finding), "{source}: {found}");
    }
}

#[test]
fn wrong_verdicts_on_sequences_are_found() {
    use super::recurrences::{End, Terms, verdict};
    for (report, end, finding) in [
        (saying("well-defined", ""), End::Undefined, "a(3) has no value"),
        (saying("no-solution", "`a(2)` has no value"), End::Horizon, "has a value"),
        (saying("many-solutions", "`a(1)` is not given"), End::Horizon, "is given"),
    ] {
        let terms = Terms { first: 1, values: vec![1.into(), 2.into()], end };
        assert!(verdict(&report, &terms, &mut Tally::default()).unwrap_err().to_string().contains(finding));
    }
}
