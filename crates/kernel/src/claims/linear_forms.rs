//! That a linear recurrent sequence has a generating function, or a closed form.
//!
//! If two sequences satisfy homogeneous linear recurrences of the orders `p` and `q`, their difference satisfies one of the
//! order `p + q`.
//!
//! **Theorem.** A constant has the form if:
//! 1. it has a proved [law](Law), which is a homogeneous recurrence of the order `p` once its polynomial is differenced away;
//! 2. the two agree on `p + q` terms in a row, from the first that the form speaks of.

use crate::flaw::{Flaw, ensure};
use crate::logic::polynomial::exactly;
use crate::model::Model;
use crate::proof::{Law, LinearForm};
use wellspring_rewriting::Term;
use wellspring_spec::Number;
use wellspring_spec::Operation::{Minus, Over, Plus, Power, Times};

const MOST_TERMS: usize = 400;

pub(crate) fn check(model: &Model, law: &Law, form: &LinearForm) -> Result<(), Flaw> {
    let first = model.program.spec.signature().first_index(law.constant);
    let (from, order) = match form {
        LinearForm::Series { over, under } => (0, over.len().max(under.len())),
        LinearForm::Closed { from, parts } => (*from, parts.iter().map(|(_, polynomial)| polynomial.len()).sum()),
    };
    let count = from.saturating_add(order + law.weights.len() + law.polynomial.len());
    ensure(count.saturating_add(first) <= MOST_TERMS, Flaw::FormDiffers)?;
    let elements = model.prefix(&Term::constant(law.constant), count);
    let terms = Vec::from_iter(elements.iter().filter_map(|element| element.number()));
    ensure(terms.len() == count, Flaw::ElementsNotWorkedOut)?;

    let agrees = match form {
        LinearForm::Series { over, under } => {
            coefficients(over, under, first + count) == Some([vec![Number::default(); first], terms].concat())
        }
        LinearForm::Closed { parts, .. } => {
            (from..count).all(|element| closed_value(parts, first + element).as_ref() == Some(&terms[element]))
        }
    };
    ensure(agrees, Flaw::FormDiffers)
}

/// By long division.
fn coefficients(over: &[Number], under: &[Number], count: usize) -> Option<Vec<Number>> {
    let (leading, others) = under.split_first().filter(|(leading, _)| !leading.is_zero())?;
    let mut quotient: Vec<Number> = Vec::new();
    for degree in 0..count {
        let mut rest = over.get(degree).cloned().unwrap_or_default();
        for (factor, earlier) in others.iter().zip(quotient.iter().rev()).filter(|(factor, _)| !factor.is_zero()) {
            rest = exactly(Minus, &rest, &exactly(Times, factor, earlier)?)?;
        }
        quotient.push(exactly(Over, &rest, leading)?);
    }
    Some(quotient)
}

fn closed_value(parts: &[(Number, Vec<Number>)], index: usize) -> Option<Number> {
    let index = Number::from(index as i64);
    parts.iter().try_fold(Number::default(), |sum, (base, polynomial)| {
        let horner = |value: Number, coefficient| exactly(Plus, &exactly(Times, &value, &index)?, coefficient);
        let factor = polynomial.iter().rev().try_fold(Number::default(), horner)?;
        exactly(Plus, &sum, &exactly(Times, &factor, &exactly(Power, base, &index)?)?)
    })
}
