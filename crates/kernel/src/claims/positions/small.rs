//! Settles a statement by evaluating it at small positions, where that is enough.

use super::{Answer, comparable, is_data, places_by_size, truth_of};
use crate::model::Model;
use std::cmp::Ordering;
use wellspring_automata::{Facts, Natural, Question, Search, Track};
use wellspring_eval::{Machine, Value};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::Sort;
use wellspring_spec::terms::cons;

/// The evaluator is asked for no later element.
const FARTHEST: usize = 2_000_000;
const LARGE_VALUE_BYTES: usize = 200;
const MOST_LARGE_VALUES: usize = 10_000;
const ELEMENTS_PER_LOOK_AT_CLOCK: usize = 64;
const STEPS_PER_ELEMENT: u64 = 100_000;

/// None unless the numbers up to the bound settle it. `given` has values for the first variables of the quantifiers in front.
/// `on_read` hears of each element that is looked at, by its sequence and its index.
pub fn by_search(
    model: &Model,
    question: &Question<Term>,
    given: &[Natural],
    bound: u64,
    on_read: &mut dyn FnMut((usize, usize)),
    budget: &Budget,
) -> Option<Answer> {
    if !question.sought.is_empty() {
        return None;
    }
    let places = question.sequences.iter().map(|term| places_by_size(model, term)).collect();
    let mut sequences = Sequences {
        model,
        terms: &question.sequences,
        places,
        machine: model.machine(),
        started: Vec::new(),
        on_read,
        budget,
    };
    let mut search = Search::new(&question.predicates, question.names.len(), &mut sequences, bound, budget);
    let (variables, body, is_wanted) = question.opened();
    for (variable, value) in variables.iter().zip(given) {
        search.set(*variable, value.try_into().ok()?);
    }
    let is_found =
        search.exists(variables.get(given.len()..)?, body).filter(|is_found| *is_found || given.is_empty())?;
    let value = |variable: &Track| search.value(*variable).into();
    let witness = (is_found && !variables.is_empty()).then(|| variables.iter().map(value).collect());
    Some(Answer::Truth { is_true: is_found == is_wanted, witness })
}

/// The sequences of a question, evaluated as far as they are asked for.
struct Sequences<'a> {
    model: &'a Model,
    terms: &'a [Term],
    /// For each term, the result of [`places_by_size`].
    places: Vec<Option<Vec<Value>>>,
    machine: Machine,
    /// Equal terms share one.
    started: Vec<Started<'a>>,
    on_read: &'a mut dyn FnMut((usize, usize)),
    budget: &'a Budget,
}

/// A term whose evaluation has begun.
struct Started<'a> {
    term: &'a Term,
    root: usize,
    values: Vec<Value>,
    has_stopped: bool,
}

impl Facts for Sequences<'_> {
    fn compare(&mut self, [one, other]: [(usize, usize); 2]) -> Option<Ordering> {
        Some(self.element(one)?.order(&self.element(other)?))
    }

    fn test(&mut self, sequence: usize, numbers: &[u64]) -> Option<bool> {
        let values = numbers.iter().map(|number| Some(Value::of_integer((*number).try_into().ok()?)));
        let values: Vec<Value> = values.collect::<Option<_>>()?;
        if self.budget.is_spent() {
            return None;
        }
        truth_of(&mut self.machine, &self.terms[sequence], &values, &vec![Sort::NAT; values.len()])
    }
}

impl Sequences<'_> {
    fn element(&mut self, (sequence, index): (usize, usize)) -> Option<Value> {
        (self.on_read)((sequence, index));
        let term = &self.terms[sequence];
        let is_data = is_data(self.model, term);
        let index = if is_data { 0 } else { index };
        let place = self.started.iter().position(|known| known.term == term).unwrap_or(self.started.len());
        if place == self.started.len() {
            let stream = if is_data { cons(term.clone(), term.clone()) } else { term.clone() };
            let root = self.machine.add_root(&stream, &[]);
            self.started.push(Started { term, root, values: Vec::new(), has_stopped: false });
        }
        let Started { root, values, has_stopped, .. } = &mut self.started[place];
        while !*has_stopped && values.len() <= index && index < FARTHEST {
            self.machine.fuel = STEPS_PER_ELEMENT;
            let next = self.machine.next(*root).ok();
            self.machine.unwind();
            match next {
                Some(value) if value.bytes() < LARGE_VALUE_BYTES || values.len() < MOST_LARGE_VALUES => {
                    values.push(comparable(value, self.places[sequence].as_deref()));
                    *has_stopped = values.len().is_multiple_of(ELEMENTS_PER_LOOK_AT_CLOCK) && self.budget.is_spent();
                }
                _ => *has_stopped = true,
            }
        }
        values.get(index).cloned()
    }
}
