//! Claims that look true on a few values, since those are the ones that a prover may get wrong.

use super::generate::Generator;
use super::oracle::{Assumed, Datum, Oracle};
use super::syntax::{Expression, Numbers, Text};
use fastrand::Rng;

const TERMS_TO_PAIR: usize = 24;
const ELEMENTS_AT_A_GLANCE: usize = 3;

/// Some lines, each of which starts with `claim`.
pub fn claims(generator: &mut Generator, text: &Text) -> String {
    let mut lines = String::new();
    for _ in 0..generator.random.usize(..=2) {
        let kind = generator.random.usize(..if generator.has_numbers() { 8 } else { 3 });
        let claim = match kind {
            0 => alike(generator, text, |generator, _| {
                let depth = generator.random.usize(..=2);
                generator.stream(depth, &[])
            }),
            1 => alike(generator, text, |generator, _| generator.stream(2, &["s", "s", "t"])),
            2 => Some(statement(generator)),
            3 => alike(generator, text, |generator, _| generator.number(2, &["x", "x", "y"])),
            4 | 5 => comparison(generator, text),
            _ => alike(generator, text, |generator, is_left| match is_left || generator.chance(4) {
                true => element(generator),
                false => generator.number(2, &["n"]),
            }),
        };
        lines.extend(claim.map(|claim| format!("claim {claim}\n")));
    }
    lines
}

fn element(generator: &mut Generator) -> String {
    let index = generator.pick(&["n", "n", "n + 1", "n + 2", "2 * n", "2 * n + 1"]);
    format!("{}[{index}]", generator.pick(generator.constants))
}

fn statement(generator: &mut Generator) -> String {
    let (one, other) = (element(generator), element(generator));
    match generator.has_numbers() && generator.chance(2) {
        true => format!("forall n: {one} {} {}", generator.pick(&["<", "<=", ">="]), generator.random.usize(..4)),
        false => format!("forall n: {one} = {other}"),
    }
}

/// An inequality or a congruence on elements and their index, which holds at a glance.
fn comparison(generator: &mut Generator, text: &Text) -> Option<String> {
    let conditions = (0..TERMS_TO_PAIR).map(|_| {
        let (one, other) = (element(generator), element(generator));
        let (factor, numeral) = (generator.random.usize(1..4), generator.random.usize(..4));
        let sign = generator.pick(&["<", "<=", ">", ">=", "!="]);
        match generator.random.usize(..5) {
            0 => format!("{one} {sign} {factor} * {other} + {numeral}"),
            1 => format!("{one} {sign} {factor} * n + {numeral}"),
            2 => format!("{one} {sign} {factor} ^ n + {numeral}"),
            3 => format!("{one} + {other} {sign} n * n + {numeral}"),
            _ => format!("mod({one}, {}) == mod({other} + {numeral}, {0})", factor + 1),
        }
    });
    let truth = glance(text, "0 == 0");
    let mut true_ones = conditions.filter(|condition| glance(text, condition) == truth);
    true_ones.next().map(|condition| format!("forall n: {condition}"))
}

/// An equation between two different terms that agree at a glance. `term` is told whether it is for the left side.
fn alike(generator: &mut Generator, text: &Text, term: impl Fn(&mut Generator, bool) -> String) -> Option<String> {
    let [lefts, rights] = [true, false].map(|is_left| {
        let terms = (0..TERMS_TO_PAIR).map(|_| term(generator, is_left));
        Vec::from_iter(terms.filter_map(|term| Some((glance(text, &term)?, term))))
    });
    let pairs = lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right)));
    let alike = Vec::from_iter(pairs.filter(|(left, right)| left.0 == right.0 && left.1 != right.1));
    generator.random.choice(alike).map(|(left, right)| format!("{} = {}", left.1, right.1))
}

fn glance(text: &Text, term: &str) -> Option<Vec<Vec<Datum>>> {
    let term = Expression::read(term).ok()?;
    let simplest = &values(text)[..2];
    let look = |seed| {
        let valuation = valuation(simplest, seed as i128, &mut Rng::with_seed(seed));
        let (elements, _) = Oracle::new(text, &valuation).elements(&term, ELEMENTS_AT_A_GLANCE);
        (!elements.is_empty()).then_some(elements)
    };
    (0..3).map(look).collect()
}

/// What a variable for an element may be, the simplest first.
pub fn values(text: &Text) -> Vec<Datum> {
    let words = match text.numbers {
        _ if !text.has_numbers => return text.letters.iter().map(|letter| Datum::read(letter)).collect(),
        Numbers::Nat => "0 1 2 3 4 5 7 12 21 40",
        Numbers::Int => "0 1 -1 2 -2 3 5 -7 12 -21 40",
        Numbers::Rat => "0 1 -1 2 1/2 3 -3/2 5 -7 7/3 40",
    };
    words.split(' ').map(Datum::read).collect()
}

/// A value for each variable that a claim may have: the index `n`, the elements `x` and `y`, and the streams `s` and `t`.
pub fn valuation(values: &[Datum], index: i128, random: &mut Rng) -> Vec<(String, Assumed)> {
    let element = |random: &mut Rng| values[random.usize(..values.len())].clone();
    let mut valuation = vec![("n".to_owned(), Assumed::Datum(Datum::Number(index.into())))];
    valuation.extend(["x", "y"].map(|name| (name.into(), Assumed::Datum(element(random)))));
    for name in ["s", "t"] {
        let elements = Vec::from_iter((0..random.usize(1..12)).map(|_| element(random)));
        valuation.push((name.into(), Assumed::Periodic { back: random.usize(..elements.len()), elements }));
    }
    valuation
}
