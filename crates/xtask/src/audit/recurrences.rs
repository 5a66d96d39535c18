//! Random definitions term by term, whose terms are worked out by a plain loop.

use super::arithmetic::calculate;
use super::product::{Product, Report};
use super::syntax::{Number, Numbers};
use super::tally::Tally;
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use num_traits::{One, Signed, Zero};

pub const HORIZON: usize = 40;
const LONGEST_LOOP: i128 = 200;

pub struct Recurrence {
    first: i128,
    given: Vec<Number>,
    /// For the even indices and the odd ones, or one for all.
    rules: Vec<Formula>,
}

enum Formula {
    Numeral(i128),
    /// `n`, or the variable of the sum around it.
    Variable(char),
    Term(Box<Formula>),
    /// Named as [`calculate`] names it, or `binomial`.
    Binary(&'static str, Box<[Formula; 2]>),
    Factorial(Box<Formula>),
    /// Over `k` from the first index to `n - 1`.
    Sum(Box<Formula>),
}

/// The first terms of a sequence, and why there are no more.
pub struct Terms {
    pub first: i128,
    pub values: Vec<Number>,
    pub end: End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Horizon,
    /// The next one divides by 0, or reads at an index that is none.
    Undefined,
    /// The next one is too large, or needs one that is not before it.
    Unclear,
}

impl Recurrence {
    pub fn random(random: &mut Rng) -> Self {
        // The rules reach back by at most two, so no term is left out.
        let given = (0..random.usize(2..4)).map(|_| Number::from(random.i128(0..4))).collect();
        let rules = (0..random.usize(1..3)).map(|_| Formula::random(random, 3, 'n')).collect();
        Self { first: random.i128(0..3), given, rules }
    }

    pub fn written(&self, random: &mut Rng) -> String {
        let brackets = random.choice([["(", ")"], ["[", "]"], ["_{", "}"]]).unwrap_or_default();
        let term = |index: &str| format!("a{}", brackets.join(index));
        let given =
            (self.first..).zip(&self.given).map(|(index, value)| format!("{} = {value}", term(&index.to_string())));
        let conditions: &[&str] = match self.rules.len() {
            1 => &[""],
            _ if random.bool() => &[" if n is even", " otherwise"],
            _ => &[" for n mod 2 = 0", " if n is odd"],
        };
        let rule = |(rule, condition): (&Formula, _)| {
            format!("{} = {}{condition}", term("n"), rule.written(&term, self.first))
        };
        let lines = Vec::from_iter(given.chain(self.rules.iter().zip(conditions).map(rule)));
        lines.join(random.choice([", ", "; ", "\n"]).unwrap_or_default())
    }

    pub fn terms(&self) -> Terms {
        let mut terms = Terms { first: self.first, values: self.given.clone(), end: End::Horizon };
        while terms.values.len() < HORIZON && terms.end == End::Horizon {
            let index = self.first + terms.values.len() as i128;
            match self.rules[index as usize % self.rules.len()].value(&terms, index, 0) {
                Ok(value) => terms.values.push(value),
                Err(end) => terms.end = end,
            }
        }
        terms
    }
}

impl Formula {
    fn binary(name: &'static str, left: Self, right: Self) -> Self {
        Self::Binary(name, Box::new([left, right]))
    }

    fn random(random: &mut Rng, depth: usize, variable: char) -> Self {
        let earlier = |distance| Self::Term(Self::binary("-", Self::Variable('n'), Self::Numeral(distance)).into());
        let kind = random.usize(..if depth == 0 { 5 } else { 19 });
        let mut part = || Self::random(random, depth.saturating_sub(1), variable);
        match kind {
            0 => Self::Numeral(random.i128(0..6)),
            1 => Self::Variable(variable),
            2 if variable == 'k' => Self::Term(Self::Variable('k').into()),
            2 | 3 => earlier(1),
            4 => earlier(2),
            5..8 => Self::binary("+", part(), part()),
            8 | 9 => Self::binary("-", part(), part()),
            10 | 11 => Self::binary("*", part(), part()),
            12 => Self::binary("/", part(), part()),
            13 => Self::binary("div", part(), part()),
            14 => Self::binary("mod", part(), part()),
            15 => Self::Term(match random.usize(..3) {
                0 => earlier(1).into(),
                1 => Self::binary("-", Self::Variable('n'), earlier(random.i128(1..3))).into(),
                _ => Self::binary("div", Self::Variable('n'), Self::Numeral(2)).into(),
            }),
            16 if variable == 'n' => Self::Sum(Self::random(random, depth - 1, 'k').into()),
            17 => Self::binary("binomial", part(), Self::Numeral(2)),
            _ => Self::Factorial(Self::binary("mod", part(), Self::Numeral(5)).into()),
        }
    }

    fn written(&self, term: &dyn Fn(&str) -> String, first: i128) -> String {
        match self {
            Self::Numeral(number) => number.to_string(),
            Self::Variable(name) => name.to_string(),
            Self::Term(index) => term(&index.written(term, first)),
            Self::Factorial(number) => format!("({})!", number.written(term, first)),
            Self::Sum(body) => format!("(Sum_{{k={first}..n-1}} {})", body.written(term, first)),
            Self::Binary(name, both) => {
                let [left, right] = both.each_ref().map(|part| part.written(term, first));
                match *name {
                    "div" => format!("floor({left}/{right})"),
                    "binomial" => format!("binomial({left}, {right})"),
                    "*" if matches!(**both, [Self::Numeral(_), Self::Term(_) | Self::Variable(_)]) => {
                        format!("({left}{right})")
                    }
                    _ => format!("({left} {name} {right})"),
                }
            }
        }
    }

    fn value(&self, terms: &Terms, n: i128, k: i128) -> Result<Number, End> {
        let exactly = |name, left, right| calculate(name, left, right, Numbers::Rat).ok_or(End::Unclear);
        match self {
            Self::Numeral(number) => Ok((*number).into()),
            Self::Variable(name) => Ok(if *name == 'n' { n } else { k }.into()),
            Self::Term(index) => {
                let place = index.value(terms, n, k)? - terms.first;
                if place.is_negative() || !place.is_integer() {
                    return Err(End::Undefined);
                }
                terms.values.get(place.to_integer().min(LONGEST_LOOP) as usize).copied().ok_or(End::Unclear)
            }
            Self::Factorial(number) => match number.value(terms, n, k)? {
                number if number.is_integer() => Ok((1..=number.to_integer()).product::<i128>().into()),
                _ => Err(End::Undefined),
            },
            Self::Sum(body) => {
                (terms.first..n).try_fold(Number::zero(), |sum, k| exactly("+", sum, body.value(terms, n, k)?))
            }
            Self::Binary(name, both) => {
                let left = both[0].value(terms, n, k)?;
                let right = both[1].value(terms, n, k)?;
                match *name {
                    "/" | "div" | "mod" if right.is_zero() => Err(End::Undefined),
                    "binomial" => exactly("/", exactly("*", left, left - Number::one())?, right),
                    _ => exactly(name, left, right),
                }
            }
        }
    }
}

/// Holds all the answers about the sequence `a` against its terms.
pub fn examine(product: &Product, source: &str, terms: &Terms, tally: &mut Tally) -> Result<()> {
    let report = product.check(source)?;
    tally.note("sequences, of which so many have a verdict", report.verdict != "unknown");
    verdict(&report, terms, tally)?;
    let given = product.elements(source, "a", HORIZON)?;
    same_terms(&given, &terms.values, terms.first)?;
    ensure!(terms.end != End::Undefined || given.len() <= terms.values.len(), "it gives a term that has no value");
    tally.note("sequences evaluated", given.len() >= terms.values.len());

    for series in &report.series {
        let expected = [vec![Number::zero(); terms.first as usize], terms.values.clone()].concat();
        let given = product.elements(series, "a", HORIZON)?;
        same_terms(&given, &expected, 0).with_context(|| format!("in its own `{series}`"))?;
        tally.note("generating functions", given.len() == HORIZON);
    }
    if !report.laws.is_empty() {
        let claims = String::from_iter(report.laws.iter().map(|law| format!("\nclaim {law}")));
        for answer in product.check(&format!("{source}{claims}")).context("with its laws pasted back")?.claims {
            ensure!(answer.status != "refuted", "its own law `{}` is refuted", answer.claim);
            tally.note("laws of sequences pasted back", answer.status == "proved");
        }
    }
    Ok(())
}

pub fn verdict(report: &Report, terms: &Terms, tally: &mut Tally) -> Result<()> {
    let next = terms.first + terms.values.len() as i128;
    match (&*report.verdict, terms.end) {
        ("unknown", _) => return Ok(()),
        ("well-defined" | "many-solutions", End::Undefined) => {
            anyhow::bail!("there is no solution: a({next}) has no value")
        }
        ("no-solution", _) => {
            let has_value = |index: &i128| report.reason.contains(&format!("`a({index})` has no value"));
            ensure!(!(terms.first..next).any(|index| has_value(&index)), "that term has a value");
        }
        ("many-solutions", _) => {
            let is_given = |index: i128| report.reason.contains(&format!("`a({index})`"));
            ensure!(!(terms.first..next).any(is_given), "that term is given");
        }
        _ => {}
    }
    let expected = if terms.end == End::Undefined { "no-solution" } else { "well-defined" };
    tally.note("verdicts on sequences", terms.end != End::Unclear && report.verdict == expected);
    Ok(())
}

fn same_terms(given: &[String], expected: &[Number], first: i128) -> Result<()> {
    for (index, (given, expected)) in (first..).zip(given.iter().zip(expected)) {
        ensure!(*given == expected.to_string(), "a({index}) is {expected}, and not {given}");
    }
    Ok(())
}
