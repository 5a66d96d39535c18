//! Powers such as `2 ^ k`, for automata. They cannot relate `k` to `2 ^ k`, but they can tell whether a number is a power.
//!
//! So a variable that is an exponent comes to stand for its power. That is right if it has no other use than in powers of
//! one base, and in comparisons such as `k >= 2` or `k < m + 1`, which powers keep.

use crate::claims::automatic::flaw;
use crate::flaw::Flaw;
use wellspring_automata::{Automaton, Derived, Formula, Logic, Natural, Question, Relation, Sum, Track};

/// A larger constant in a comparison of exponents would make too large a multiple.
const LARGEST_OFFSET: u32 = 64;

/// The variables that stand for their powers, each with its base.
pub struct Exponents(Vec<(Track, u32)>);

/// The base of the first power in a question.
pub fn base_of_powers<Sequence>(question: &Question<Sequence>) -> Option<u32> {
    Exponents::of(question).0.first().map(|(_, base)| *base)
}

/// Rewrites the question so that it has no power.
pub fn replace(question: &mut Question<Automaton>, logic: &Logic) -> Result<Exponents, Flaw> {
    let exponents = Exponents::of(question);
    let first = question.sequences.len();
    for (_, base) in &exponents.0 {
        // Elements are compared by their labels, of which 0 means none.
        let powers = logic.powers(*base).map_err(flaw)?;
        question.sequences.push(powers.renamed(&|track| track, &|label| label + 1, &logic.budget).map_err(flaw)?);
    }
    let is_parameter =
        |(variable, _): &(Track, u32)| question.predicates.iter().any(|own| own.parameters.contains(variable));
    if exponents.0.iter().any(is_parameter) {
        return Err(Flaw::NotForAutomata);
    }
    question.change_parts(&mut |part| exponents.rewrite(part, first)).ok_or(Flaw::NotForAutomata)?;
    Ok(exponents)
}

impl Exponents {
    fn of<Sequence>(question: &Question<Sequence>) -> Self {
        let exponent = |part: &Formula| {
            if let Formula::Let(_, Derived::Power(base, own), _) = part { Some((*own, *base)) } else { None }
        };
        Self(question.all_parts().into_iter().filter_map(exponent).collect())
    }

    fn place_of(&self, variable: Track) -> Option<usize> {
        self.0.iter().position(|(own, _)| *own == variable)
    }

    fn base_of(&self, variable: Track) -> Option<u32> {
        self.place_of(variable).map(|place| self.0[place].1)
    }

    pub fn has_any(&self, variables: &[Track]) -> bool {
        variables.iter().any(|variable| self.place_of(*variable).is_some())
    }

    /// The values of some variables, with each exponent in the place of its power.
    pub fn restored(&self, variables: &[Track], mut values: Vec<Natural>) -> Vec<Natural> {
        for (base, value) in
            variables.iter().zip(&mut values).filter_map(|(own, value)| Some((self.base_of(*own)?, value)))
        {
            *value = (0u32..).find(|exponent| Natural::from(base).pow(*exponent) >= *value).unwrap_or_default().into();
        }
        values
    }

    /// `first` is the number of the sequence that tells the powers of the first base.
    fn rewrite(&self, part: &mut Formula, first: usize) -> Option<()> {
        let own = std::mem::replace(part, Formula::constant(true));
        let base =
            own.sums().into_iter().flat_map(|sum| sum.multiples.keys()).find_map(|variable| self.base_of(*variable));
        *part = match (base, own) {
            (Some(base), Formula::Indices([left, right], relation)) => {
                Formula::Indices([self.raised(&left, base)?, self.raised(&right, base)?], relation)
            }
            (Some(_), _) => return None,
            (_, Formula::Let(power, Derived::Power(base, exponent), body)) => {
                (self.base_of(exponent) == Some(base)).then_some(())?;
                Formula::Let(power, Derived::Excess([Sum::unknown(exponent), Sum::default()]), body)
            }
            (_, Formula::Exists(variable, body)) => {
                Formula::Exists(variable, self.restricted(variable, *body, first).into())
            }
            (_, other) => other,
        };
        Some(())
    }

    /// The body of a quantifier, and that its variable is a power if it stands for one. That goes inside the quantifiers
    /// which follow, so that they stay together.
    fn restricted(&self, variable: Track, body: Formula, first: usize) -> Formula {
        match (self.place_of(variable), body) {
            (None, body) => body,
            (_, Formula::Exists(inner, body)) => Formula::Exists(inner, self.restricted(variable, *body, first).into()),
            // 1 is a power of any base.
            (Some(place), body) => {
                let indices = [Sum::unknown(variable), Sum::constant(1u32.into())];
                Formula::Elements(indices.map(|index| (first + place, index)), Relation::EQUAL).and(body)
            }
        }
    }

    /// The base to the power of a sum, which is a constant and at most one exponent.
    fn raised(&self, sum: &Sum, base: u32) -> Option<Sum> {
        let factor = Natural::from(base).pow(u32::try_from(&sum.constant).ok().filter(|own| *own <= LARGEST_OFFSET)?);
        if sum.multiples.is_empty() {
            return Some(Sum::constant(factor));
        }
        let exponent = Sum { constant: Natural::ZERO, ..sum.clone() }.as_unknown()?;
        Sum::unknown(exponent).times(factor).filter(|_| self.base_of(exponent) == Some(base))
    }
}
