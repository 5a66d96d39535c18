//! Evaluates a formula on small numbers, for sequences of which only single elements are known.
//!
//! A truth value is None where it is not known. A variable stands for one number, or for all from one on.

use crate::automaton::Track;
use crate::formula::{Connective, Derived, Formula, Predicate, Relation, Sum};
use std::cmp::Ordering;
use wellspring_rewriting::Budget;

/// What a search can ask about the sequences of its question. Each is given by its number.
pub trait Facts {
    /// Compares two elements, each by its sequence and its index.
    fn compare(&mut self, elements: [(usize, usize); 2]) -> Option<Ordering>;
    fn test(&mut self, sequence: usize, numbers: &[u64]) -> Option<bool>;
}

pub struct Search<'a> {
    predicates: &'a [Predicate],
    facts: &'a mut dyn Facts,
    /// A quantifier tries the numbers below this, one by one.
    bound: u64,
    budget: Budget,
    values: Vec<Range>,
    steps: usize,
    is_spent: bool,
}

#[derive(Clone, Copy, Default)]
struct Range {
    least: u64,
    is_open: bool,
}

impl Range {
    fn only(self) -> Option<u64> {
        (!self.is_open).then_some(self.least)
    }
}

/// An inner quantifier may be bounded by a multiple of an outer variable.
const INNER_REACH: u64 = 8;

impl<'a> Search<'a> {
    pub fn new(
        predicates: &'a [Predicate],
        variables: usize,
        facts: &'a mut dyn Facts,
        bound: u64,
        budget: &Budget,
    ) -> Self {
        Self {
            predicates,
            facts,
            bound,
            budget: *budget,
            values: vec![Range::default(); variables],
            steps: 0,
            is_spent: false,
        }
    }

    /// Whether some values of the variables satisfy the formula. If so, [`value`](Self::value) has the first that are seen to.
    pub fn exists(&mut self, variables: &[Track], formula: &Formula) -> Option<bool> {
        self.quantify(variables, formula, self.bound, false)
    }

    pub fn value(&self, variable: Track) -> u64 {
        self.values[variable as usize].least
    }

    pub fn set(&mut self, variable: Track, value: u64) {
        self.values[variable as usize] = Range { least: value, is_open: false };
    }

    /// If `is_brief`, no quantifier tries single numbers.
    fn quantify(&mut self, variables: &[Track], formula: &Formula, bound: u64, is_brief: bool) -> Option<bool> {
        let Some((&variable, others)) = variables.split_first() else { return self.truth(formula, is_brief) };
        let mut is_sure = true;
        for least in 0..=bound {
            self.values[variable as usize] = Range { least, is_open: true };
            match self.quantify(others, formula, bound, true) {
                Some(true) => return Some(true),
                Some(false) => return is_sure.then_some(false),
                None if is_brief || self.is_spent => return None,
                None => self.set(variable, least),
            }
            match self.quantify(others, formula, bound, false) {
                Some(true) => return Some(true),
                found => is_sure &= found.is_some(),
            }
        }
        None
    }

    fn truth(&mut self, formula: &Formula, is_brief: bool) -> Option<bool> {
        self.steps += 1;
        self.is_spent |= self.steps.is_multiple_of(1 << 12) && self.budget.is_spent();
        match formula {
            _ if self.is_spent => None,
            Formula::Not(inner) => self.truth(inner, is_brief).map(|truth| !truth),
            Formula::Exists(variable, body) => self.quantify(&[*variable], body, INNER_REACH * self.bound, is_brief),
            Formula::Indices([left, right], relation) => decided(*relation, self.range(left)?, self.range(right)?),
            Formula::Elements(sides, relation) => {
                let place =
                    |(sequence, index): &(usize, Sum)| Some((*sequence, self.range(index)?.only()?.try_into().ok()?));
                let places = [place(&sides[0])?, place(&sides[1])?];
                self.facts.compare(places).map(|order| relation.holds(order))
            }
            Formula::Test(sequence, arguments) => {
                let numbers: Vec<u64> = arguments.iter().map(|own| self.range(own)?.only()).collect::<Option<_>>()?;
                self.facts.test(*sequence, &numbers)
            }
            Formula::Let(variable, derived, body) => {
                self.values[*variable as usize] = self.derived(derived)?;
                self.truth(body, is_brief)
            }
            Formula::Call(number, arguments) => {
                let predicate = &self.predicates[*number];
                let ranges: Vec<Range> =
                    arguments.iter().map(|argument| self.range(argument)).collect::<Option<_>>()?;
                predicate
                    .parameters
                    .iter()
                    .zip(ranges)
                    .for_each(|(parameter, range)| self.values[*parameter as usize] = range);
                self.truth(&predicate.body, is_brief)
            }
            Formula::Join(connective, parts) => {
                let left = self.truth(&parts[0], is_brief);
                joined(*connective, left, None).or_else(|| joined(*connective, left, self.truth(&parts[1], is_brief)))
            }
        }
    }

    /// A range that holds the result, whichever numbers in their ranges the variables are.
    fn derived(&self, derived: &Derived) -> Option<Range> {
        const ANY: Range = Range { least: 0, is_open: true };
        let rising = |operand: Range, least: u64| Range { least, ..operand };
        Some(match derived {
            Derived::Excess([large, small]) => {
                let large = self.range(large)?;
                self.range(small)?.only().map_or(ANY, |small| rising(large, large.least.saturating_sub(small)))
            }
            Derived::Quotient(dividend, divisor) => {
                self.range(dividend).map(|own| rising(own, own.least / u64::from(*divisor)))?
            }
            Derived::Remainder(dividend, divisor) => self
                .range(dividend)?
                .only()
                .map_or(ANY, |own| Range { least: own % u64::from(*divisor), is_open: false }),
            Derived::Power(base, exponent) => {
                let exponent = self.values[*exponent as usize];
                rising(exponent, u64::from(*base).checked_pow(exponent.least.try_into().ok()?)?)
            }
        })
    }

    fn range(&self, sum: &Sum) -> Option<Range> {
        sum.multiples.iter().try_fold(
            Range { least: (&sum.constant).try_into().ok()?, is_open: false },
            |total, (variable, times)| {
                let Range { least, is_open } = self.values[*variable as usize];
                Some(Range {
                    least: total.least.checked_add(least.checked_mul(times.try_into().ok()?)?)?,
                    is_open: is_open || total.is_open,
                })
            },
        )
    }
}

fn decided(Relation(holds): Relation, left: Range, right: Range) -> Option<bool> {
    let may_be_less = |small: Range, large: Range| large.is_open || small.least < large.least;
    let may_reach = |small: Range, large: Range| large.is_open || small.least <= large.least;
    let possible =
        [may_be_less(left, right), may_reach(left, right) && may_reach(right, left), may_be_less(right, left)];
    agreed(holds.into_iter().zip(possible).filter_map(|(holds, is_possible)| is_possible.then_some(holds)))
}

fn joined(connective: Connective, left: Option<bool>, right: Option<bool>) -> Option<bool> {
    let choices = |known: Option<bool>| [known.unwrap_or(false), known.unwrap_or(true)];
    agreed(choices(left).into_iter().flat_map(|left| choices(right).map(|right| connective.holds(left, right))))
}

fn agreed(mut answers: impl Iterator<Item = bool>) -> Option<bool> {
    answers.next().filter(|first| answers.all(|answer| answer == *first))
}
