//! Writes out the generating function, the closed form and the period of a sequence.

use wellspring_kernel::Knowledge;
use wellspring_kernel::proof::LinearForm;
use wellspring_rewriting::{Block, Section, Symbol};
use wellspring_spec::{Number, Spec};

/// Each as a line that reads back, and the step of the proof that has them all.
#[derive(Default)]
pub struct Forms {
    pub laws: Vec<String>,
    pub series: Vec<String>,
    pub section: Option<Section>,
}

const BY_FIRST_TERMS: &str = "A generating function that is a quotient of polynomials satisfies a linear recurrence, and so does a \
    sum of powers. Two such sequences are equal if they agree on as many terms as their two orders add up to. These do.";

pub fn explain(knowledge: &Knowledge) -> Forms {
    let spec = knowledge.spec();
    let mut forms = Forms::default();
    let mut sentences = Vec::new();
    let mut blocks = Vec::from_iter((!knowledge.forms().is_empty()).then(|| Block::text(BY_FIRST_TERMS)));
    for (constant, form) in knowledge.forms() {
        let name = spec.signature().name(*constant);
        match form {
            LinearForm::Series { over, under } => {
                let quotient = quotient(over, under);
                sentences.push(format!("The generating function of `{name}` is `{quotient}`"));
                forms.series.push(format!("series {name} = {quotient}"));
            }
            LinearForm::Closed { from, parts } => {
                let law =
                    format!("{} = {}{}", term(spec, *constant, "n"), closed(parts), from_on(spec, *constant, *from));
                sentences.push(format!("Its closed form is `{law}`"));
                forms.laws.push(law);
            }
        }
    }
    for (proof, period) in knowledge.periods() {
        let constant = proof.constant;
        let name = spec.signature().name(constant);
        let from = from_on(spec, constant, period.from);
        sentences.push(format!("`{name}` has the period {}{}", period.length, from.replace(">=", "≥")));
        let [later, own] = [&format!("n + {}", period.length), "n"].map(|index| term(spec, constant, index));
        forms.laws.push(format!("{later} = {own}{from}"));
        blocks.push(Block::Text(format!(
            "Each term of `{name}` follows from a few remainders modulo {}, and so do the next remainders. There are only finitely \
            many choices for those, so they come round. They were followed until they did, and no shorter period fits.",
            proof.modulus
        )));
    }
    Forms { section: (!sentences.is_empty()).then(|| Section::new(sentences.join(". "), blocks)), ..forms }
}

fn term(spec: &Spec, constant: Symbol, index: &str) -> String {
    let name = spec.signature().name(constant);
    if spec.signature().sequences.contains_key(&constant) {
        format!("{name}({index})")
    } else {
        format!("{name}[{index}]")
    }
}

fn from_on(spec: &Spec, constant: Symbol, element: usize) -> String {
    if element == 0 { String::new() } else { format!(" for n >= {}", spec.signature().first_index(constant) + element) }
}

/// Multiples of products. An empty product is 1.
fn sum<'a>(parts: impl Iterator<Item = (&'a Number, Vec<String>)>) -> String {
    let mut text = String::new();
    for (factor, mut product) in parts.filter(|(factor, _)| !factor.is_zero()) {
        let size = factor.to_string().trim_start_matches('-').to_owned();
        if size != "1" || product.is_empty() {
            product.insert(0, size);
        }
        text += match (text.is_empty(), factor.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &product.join("*");
    }
    if text.is_empty() { "0".into() } else { text }
}

fn power(variable: &str, degree: usize) -> Option<String> {
    match degree {
        0 => None,
        1 => Some(variable.into()),
        _ => Some(format!("{variable}^{degree}")),
    }
}

fn quotient(over: &[Number], under: &[Number]) -> String {
    let polynomial = |coefficients: &[Number]| {
        sum(coefficients.iter().enumerate().map(|(degree, own)| (own, Vec::from_iter(power("x", degree)))))
    };
    let bracketed = |text: String| if text.contains(' ') { format!("({text})") } else { text };
    if under.len() == 1 {
        polynomial(over)
    } else {
        format!("{} / ({})", bracketed(polynomial(over)), polynomial(under))
    }
}

fn closed(parts: &[(Number, Vec<Number>)]) -> String {
    sum(parts.iter().flat_map(|(base, polynomial)| {
        let growth = match base.to_i64() {
            Some(1) => None,
            Some(2..) => Some(format!("{base}^n")),
            _ => Some(format!("({base})^n")),
        };
        polynomial
            .iter()
            .enumerate()
            .rev()
            .map(move |(degree, own)| (own, power("n", degree).into_iter().chain(growth.clone()).collect()))
    }))
}
