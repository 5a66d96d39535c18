//! Statements about the positions in streams.
//!
//! **Theorem** (Büchi, Bruyère). Over [automatic](super::automatic) streams, the numbers that satisfy a first-order formula
//! with `+` and `<` are accepted by an automaton, which can be built from the formula. So [`by_automata`] decides it.
//!
//! Without automata there are three other ways: [`by_search`] tries small positions, a statement on a window is decided by
//! the [factors](super::factors) of its stream, and one that is [a claim in disguise](as_claim) is proved as that.
//!
//! A question's sequences are ground terms, of which one that is data stands for the stream that repeats it. Only those of its
//! tests have variables.

mod as_claim;
mod powers;
mod small;
mod translation;
mod windows;

use crate::claims::automatic::{Automata, flaw, labelled};
use crate::flaw::{Flaw, ensure};
use crate::model::Model;
pub use as_claim::{as_claim, witness_scopes};
pub use powers::base_of_powers;
pub use small::by_search;
use std::collections::BTreeSet;
pub use translation::{of_claim, streams};
use wellspring_automata::{Automaton, Logic, Natural, Question};
use wellspring_eval::{Lasso, Machine, Value};
use wellspring_rewriting::{Budget, Gather, Term};
use wellspring_spec::Sort;
use wellspring_spec::terms::cons;
pub use windows::by_factors;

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
const STEPS_PER_TEST: u64 = 1_000_000;

/// The value of a truth value, for these values of its variables.
fn truth_of(machine: &mut Machine, test: &Term, values: &[Value], sorts: &[Sort]) -> Option<bool> {
    let bindings = Vec::from_iter(values.iter().cloned().map(Lasso::repeating));
    let root = machine.add_instance(&cons(test.clone(), test.clone()), &bindings, sorts);
    machine.fuel = STEPS_PER_TEST;
    let truth = machine.first(root).ok();
    machine.unwind();
    truth.map(|truth| truth == Value::Small(1))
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
    let values_of = &mut |stream: &Term| automata.of(stream).map(|(_, values)| values.to_vec());
    let question = &translation::without_tests(model, question, values_of, budget).ok_or(Flaw::NotForAutomata)?;
    let sequence = |term: &Term| {
        let (automaton, values) = if !term.is_ground() {
            // It was a test, and is no longer used.
            (&everywhere, Vec::new())
        } else if is_data(model, term) {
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
    let mut question = question.clone().with_sequences(ranked.collect::<Result<_, _>>().map_err(flaw)?);
    let exponents = powers::replace(&mut question, &logic)?;
    let (variables, body, is_wanted) = question.opened();
    let set = logic.satisfying(&question, body).map_err(flaw)?;
    if question.sought.is_empty() {
        let witness = logic.least(&set, &variables).map_err(flaw)?;
        return Ok(Answer::Truth {
            is_true: witness.is_some() == is_wanted,
            witness: witness.filter(|values| !values.is_empty()).map(|values| exponents.restored(&variables, values)),
        });
    }
    ensure(variables.is_sorted(), Flaw::VariablesOutOfOrder)?;
    ensure(!exponents.has_any(&variables), Flaw::NotForAutomata)?;
    let automaton = logic.all(&variables).and_then(|all| logic.both(&all, &set)).map_err(flaw)?;
    let count = if automaton.is_finite() { MEMBERS_OF_FINITE_SET } else { FIRST_MEMBERS };
    let mut members = logic.members(&automaton, count + 1).map_err(flaw)?;
    let is_whole = members.len() <= count;
    members.truncate(count);
    let members = if is_whole { members.into_iter().gather::<BTreeSet<_>>().into_iter().collect() } else { members };
    Ok(Answer::Set { members, is_whole, automaton })
}
