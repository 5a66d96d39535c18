//! Guesses how the numerals of a goal depend on each other. `from(1) = inc(from(0))` has the tails
//! `from(2) = inc(from(1))` and so on without end, and `from(n + 1) = inc(from(n))` covers them all.

use crate::logic::rewriter::Rewriter;
use wellspring_kernel::logic::arithmetic::{polynomial, to_term};
use wellspring_kernel::logic::steps::Scope;
use wellspring_rewriting::Term;
use wellspring_spec::terms::{converted, tail};
use wellspring_spec::{Equation, Numbers, PLUS, Sort, TIMES, ZERO, number_symbol, small_number};

const TAILS_FOLLOWED: usize = 24;
const FEWEST_SAMPLES: usize = 6;
const MOST_SAMPLES: usize = 9;
const MOST_VARIABLES: usize = 4;
const TRIES_PER_FIT: usize = 5000;

/// A term, and its value in each sample.
type Quantity = (Term, Vec<u64>);

/// An equation with polynomials for the numerals that change from tail to tail.
pub fn guess(scope: &Scope, sides: &[Term; 2]) -> Option<Equation> {
    if sides.iter().flat_map(Term::subterms).all(|term| value(&term).is_none()) {
        return None;
    }
    let samples = samples(scope, sides);
    if samples.len() < FEWEST_SAMPLES {
        return None;
    }
    let column = |place: usize| Vec::from_iter(samples.iter().map(|sample| sample[place]));
    let mut places = Vec::from_iter(0..samples[0].len());
    // Coefficients are natural, so only a smaller number can explain a larger one.
    places.sort_by_cached_key(|place| column(*place).iter().sum::<u64>() as usize);

    let mut variables = scope.variables.clone();
    let mut free = Vec::new();
    let mut monomials: Vec<Quantity> = vec![(numeral(1)?, vec![1; samples.len()])];
    let mut formulas = vec![numeral(0)?; places.len()];
    let numerals = sides.iter().flat_map(Term::subterms).filter(|term| value(term).is_some());
    let sorts = Vec::from_iter(numerals.map(|numeral| scope.numbers_of(&numeral)));
    for place in places {
        let values = column(place);
        formulas[place] = match fit(&monomials, &values, &mut { TRIES_PER_FIT }) {
            Some(sum) => to_term(&polynomial(&sum)?, sorts[place], &|_| Numbers::Natural)?,
            None if free.len() == MOST_VARIABLES => return None,
            None => {
                let fresh = (variables.add_fresh(Sort::NAT, scope.spec.signature()), values);
                free.push(fresh.clone());
                monomials.push(fresh.clone());
                monomials.extend(free.iter().map(|other| product(other, &fresh)));
                converted(fresh.0, Numbers::Natural, sorts[place])
            }
        };
    }
    let mut formulas = formulas.into_iter();
    let [left, right] = sides.each_ref().map(|side| side.replace_all(|term| value(term).and_then(|_| formulas.next())));
    (!free.is_empty()).then(|| Equation { left, right, variables, origins: Vec::new() })
}

/// The numerals of the two sides, and of those of their tails that differ from them in nothing else.
fn samples(scope: &Scope, sides: &[Term; 2]) -> Vec<Vec<u64>> {
    let shape = |side: &Term| side.replace_all(|term| value(term).map(|_| Term::constant(ZERO)));
    let shapes = sides.each_ref().map(shape);
    let mut current = sides.clone();
    let mut samples = Vec::new();
    for _ in 0..TAILS_FOLLOWED {
        if samples.len() < MOST_SAMPLES && current.each_ref().map(shape) == shapes {
            samples.push(current.iter().flat_map(Term::subterms).filter_map(|term| value(&term)).collect());
        }
        for side in &mut current {
            let mut rewriter = Rewriter::new(scope, tail(side.clone()));
            rewriter.simplify(0);
            *side = rewriter.term;
        }
    }
    samples
}

/// A sum of multiples of the monomials that has these values.
fn fit(monomials: &[Quantity], values: &[u64], tries: &mut usize) -> Option<Term> {
    let Some(((term, factors), others)) = monomials.split_last() else {
        return values.iter().all(|value| *value == 0).then(|| Term::constant(ZERO));
    };
    let most = values.iter().zip(factors).filter_map(|(value, factor)| value.checked_div(*factor)).min()?;
    for times in (0..=most).rev() {
        *tries = tries.checked_sub(1)?;
        let rest = Vec::from_iter(values.iter().zip(factors).map(|(value, factor)| value - times * factor));
        if let Some(sum) = fit(others, &rest, tries) {
            return Some(Term::apply(PLUS, [sum, Term::apply(TIMES, [numeral(times)?, term.clone()])]));
        }
    }
    None
}

fn product((one, firsts): &Quantity, (other, seconds): &Quantity) -> Quantity {
    let values = firsts.iter().zip(seconds).map(|(first, second)| first * second);
    (Term::apply(TIMES, [one.clone(), other.clone()]), values.collect())
}

fn value(term: &Term) -> Option<u64> {
    term.symbol().and_then(small_number).map(u64::from)
}

fn numeral(value: u64) -> Option<Term> {
    number_symbol(value.try_into().ok()?, Numbers::Natural).map(Term::constant)
}
