//! Statements about the positions in streams.
//!
//! **Theorem** (Büchi, Bruyère). Over [automatic](super::automatic) streams, the numbers that satisfy a first-order formula
//! with `+` and `<` are accepted by an automaton, which can be built from the formula. So [`by_automata`] decides it.
//!
//! Without automata, [`by_search`] tries small positions, and answers only where those settle the statement.
//!
//! A question's sequences are ground terms. One that is data stands for the stream that repeats it.

use crate::claims::automatic::{Automata, flaw, labelled};
use crate::flaw::{Flaw, ensure};
use crate::logic::algebra::Algebra;
use crate::logic::arithmetic::polynomial;
use crate::model::Model;
use std::collections::BTreeSet;
use wellspring_automata::{Automaton, Formula, Logic, Natural, Question, Relation, Search, Sum, Track};
use wellspring_eval::{Machine, Value};
use wellspring_rewriting::{Budget, Gather, Term};
use wellspring_spec::terms::cons;
use wellspring_spec::{Equation, HEAD, Sort, Spec};

/// The answer to a statement, or to a `find`.
#[derive(Clone)]
pub enum Answer {
    /// The witness has a value for each variable of the quantifiers in front, where one settles the question.
    Truth { is_true: bool, witness: Option<Vec<Natural>> },
    /// The first members, each with a value for each variable that is sought.
    Set { members: Vec<Vec<Natural>>, is_whole: bool, automaton: Automaton },
}

const MEMBERS_OF_FINITE_SET: usize = 1000;
const FIRST_MEMBERS: usize = 20;
/// The evaluator is asked for no later element.
const FARTHEST: usize = 2_000_000;
const LARGE_VALUE_BYTES: usize = 200;
const MOST_LARGE_VALUES: usize = 10_000;
const ELEMENTS_PER_LOOK_AT_CLOCK: usize = 64;
const STEPS_PER_ELEMENT: u64 = 100_000;

/// A claim as a question, if it equates ground streams, or elements of such at sums of its natural variables.
pub fn of_claim(spec: &Spec, claim: &Equation, budget: &Budget) -> Option<Question<Term>> {
    let sorts = &claim.variables.sorts;
    let is_stream = spec.sort_of(claim).is_stream();
    if !sorts.iter().all(|sort| *sort == Sort::NAT && !is_stream) {
        return None;
    }
    let operand = |side: &Term| {
        if side.is_ground() {
            return Some((side.clone(), if is_stream { Sum::unknown(0) } else { Sum::default() }));
        }
        let call = (side.symbol() == Some(HEAD)).then(|| side.argument(0))?;
        let root = call.symbol().filter(|root| Algebra::new(spec, &[], budget).is_counting(*root))?;
        let place = usize::from(spec.signature().entry(root).parameters[1].is_stream());
        let mut index = Sum::default();
        for (factors, times) in polynomial(&call.argument(1 - place))?.parts() {
            let times = u32::try_from(times.to_i64()?).ok()?;
            match &factors[..] {
                [] => index.constant = times.into(),
                [only] => index = index.plus(times.into(), &Sum::unknown(only.as_variable()?.0))?,
                _ => return None,
            }
        }
        Some((call.argument(place), index)).filter(|(stream, _)| stream.is_ground())
    };
    let (left, one) = operand(&claim.left)?;
    let (right, other) = operand(&claim.right)?;
    let names = if is_stream { vec!["n".into()] } else { claim.variables.names.clone() };
    let differs = Formula::Elements([(0, one), (1, other)], Relation::EQUAL).negated();
    let formula = (0..names.len() as Track)
        .rev()
        .fold(differs, |body, variable| Formula::Exists(variable, body.into()))
        .negated();
    Some(Question { formula, sought: Vec::new(), predicates: Vec::new(), sequences: vec![left, right], names })
}

/// The streams among its sequences, each once.
pub fn streams(model: &Model, question: &Question<Term>) -> Vec<Term> {
    let mut streams = Vec::new();
    for term in question.sequences.iter().filter(|term| !is_data(model, term)) {
        if !streams.contains(term) {
            streams.push(term.clone());
        }
    }
    streams
}

fn is_data(model: &Model, term: &Term) -> bool {
    model.program.spec.signature().sort_of_ground(term).is_data()
}

/// For each letter of a sequence, its place among the others, if all are numerals. They compare as numbers do, however they are declared.
fn places_by_size(model: &Model, term: &Term) -> Option<Vec<Value>> {
    let spec = &model.program.spec;
    let letters = spec.letters(spec.signature().sort_of_ground(term).element())?;
    let sizes: Vec<(Natural, &String)> =
        letters.iter().map(|letter| Some((letter.parse().ok()?, letter))).collect::<Option<_>>()?;
    Some(sizes.iter().map(|own| Value::Small(sizes.iter().filter(|other| *other < own).count() as u32)).collect())
}

fn comparable(value: Value, places: Option<&[Value]>) -> Value {
    match (&value, places) {
        (Value::Small(code), Some(places)) => places.get(*code as usize).cloned().unwrap_or(value),
        _ => value,
    }
}

/// A witness is the least one, by the first variable and then by the next.
pub fn by_automata(
    model: &Model,
    question: &Question<Term>,
    automata: &Automata,
    budget: &Budget,
) -> Result<Answer, Flaw> {
    let mut logic = Logic::new(automata.numeration(), budget);
    let everywhere = logic.all(&[0]).map_err(flaw)?;
    let sequence = |term: &Term| {
        let (automaton, values) = if is_data(model, term) {
            (&everywhere, vec![model.element(&cons(term.clone(), term.clone()), 0)?])
        } else {
            automata.of(term).map(|(automaton, values)| (automaton, values.to_vec()))?
        };
        let places = places_by_size(model, term);
        Some((automaton, Vec::from_iter(values.into_iter().map(|value| comparable(value, places.as_deref())))))
    };
    let sequences: Vec<_> =
        question.sequences.iter().map(sequence).collect::<Option<_>>().ok_or(Flaw::StreamWithoutAutomaton)?;
    // Labels in the order of the values, and the same for all the sequences.
    let mut sorted: Vec<&Value> = Vec::new();
    for value in sequences.iter().flat_map(|(_, values)| values) {
        if let Err(place) = sorted.binary_search_by(|known| known.order(value)) {
            sorted.insert(place, value);
        }
    }
    let rank = |value: &Value| sorted.partition_point(|known| known.order(value).is_le()) as u32;
    let ranked = sequences.iter().map(|(automaton, values)| {
        automaton.renamed(&|track| track, &|label| labelled(values, label).map_or(0, rank), budget)
    });
    let question = question.clone().with_sequences(ranked.collect::<Result<_, _>>().map_err(flaw)?);
    let (variables, body, is_wanted) = question.opened();
    let set = logic.satisfying(&question, body).map_err(flaw)?;
    if question.sought.is_empty() {
        let witness = logic.least(&set, &variables).map_err(flaw)?;
        return Ok(Answer::Truth {
            is_true: witness.is_some() == is_wanted,
            witness: witness.filter(|values| !values.is_empty()),
        });
    }
    ensure(variables.is_sorted(), Flaw::VariablesOutOfOrder)?;
    let automaton = logic.all(&variables).and_then(|all| logic.both(&all, &set)).map_err(flaw)?;
    let count = if automaton.is_finite() { MEMBERS_OF_FINITE_SET } else { FIRST_MEMBERS };
    let mut members = logic.members(&automaton, count + 1).map_err(flaw)?;
    let is_whole = members.len() <= count;
    members.truncate(count);
    let members = if is_whole { members.into_iter().gather::<BTreeSet<_>>().into_iter().collect() } else { members };
    Ok(Answer::Set { members, is_whole, automaton })
}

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
    let mut sequences = Sequences::new(model, &question.sequences, budget);
    let mut element = |(sequence, index): (usize, usize)| {
        on_read((sequence, index));
        sequences.element(sequence, index)
    };
    let mut compare = |[one, other]: [(usize, usize); 2]| Some(element(one)?.order(&element(other)?));
    let mut search = Search::new(&question.predicates, question.names.len(), &mut compare, bound, budget);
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
    budget: &'a Budget,
}

/// A term whose evaluation has begun.
struct Started<'a> {
    term: &'a Term,
    root: usize,
    values: Vec<Value>,
    has_stopped: bool,
}

impl<'a> Sequences<'a> {
    fn new(model: &'a Model, terms: &'a [Term], budget: &'a Budget) -> Self {
        let places = terms.iter().map(|term| places_by_size(model, term)).collect();
        Self { model, terms, places, machine: model.machine(), started: Vec::new(), budget }
    }

    fn element(&mut self, sequence: usize, index: usize) -> Option<Value> {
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
