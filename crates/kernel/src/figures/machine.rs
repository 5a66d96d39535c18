//! The right side of a constant that reads one constant, as a machine that is handed the elements of that one by one.

use crate::claims::transducer::{Letter, Move, Transducer};
use crate::flaw::{Flaw, ensure};
use rustc_hash::FxHashMap;
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Symbol};
use wellspring_spec::Spec;

const MOST_STATES: usize = 256;
const MOST_GIVEN_AT_ONCE: usize = 400;

/// Where the transducer waits for its next element.
#[derive(Clone, Default, PartialEq)]
struct State {
    own: usize,
    /// What it has been handed, and has not passed yet.
    ahead: Vec<Value>,
    /// How many elements it has passed without having been handed them.
    owed: usize,
}

/// The elements that it gives, and the number of the state that it goes to.
pub type Outcome = (Vec<Value>, usize);

pub struct Machine<'a> {
    transducer: Transducer<'a>,
    pub input: Symbol,
    /// What it does before it is handed anything.
    pub start: Outcome,
    states: Vec<State>,
    moves: FxHashMap<(usize, Value), Outcome>,
}

impl<'a> Machine<'a> {
    pub fn new(spec: &'a Spec, constant: Symbol, budget: &Budget) -> Result<Self, Flaw> {
        let transducer = Transducer::new(spec, constant, budget);
        let [input] = transducer.inputs[..] else { return Err(Flaw::NotASubstitution) };
        let mut machine =
            Self { transducer, input, start: Outcome::default(), states: Vec::new(), moves: FxHashMap::default() };
        machine.start = machine.run(State::default())?;
        Ok(machine)
    }

    pub fn read(&mut self, mut state: usize, word: &[Value]) -> Result<Outcome, Flaw> {
        let mut given = Vec::new();
        for value in word {
            let key = (state, value.clone());
            if !self.moves.contains_key(&key) {
                let mut next = self.states[state].clone();
                match next.owed.checked_sub(1) {
                    Some(fewer) => next.owed = fewer,
                    None => next.ahead.push(value.clone()),
                }
                let outcome = self.run(next)?;
                self.moves.insert(key.clone(), outcome);
            }
            given.extend_from_slice(&self.moves[&key].0);
            state = self.moves[&key].1;
        }
        Ok((given, state))
    }

    /// How many states it has been in so far.
    pub fn states(&self) -> usize {
        self.states.len()
    }

    /// Goes on until it asks for an element that it does not have.
    fn run(&mut self, mut state: State) -> Result<Outcome, Flaw> {
        let mut given = Vec::new();
        let mut letters: Vec<Letter> = Vec::new();
        loop {
            ensure(given.len() <= MOST_GIVEN_AT_ONCE && self.states.len() < MOST_STATES, Flaw::NotASubstitution)?;
            match self.transducer.next(state.own, &letters).ok_or(Flaw::NotASubstitution)? {
                Move::Asks(_, place) => match state.ahead.get(place) {
                    Some(value) => letters.push((0, place, value.clone())),
                    None => break,
                },
                Move::Gives { element, state: next, passed } => {
                    given.push(self.transducer.as_value(&element).ok_or(Flaw::NotASubstitution)?);
                    let dropped = passed[0].min(state.ahead.len());
                    state.ahead.drain(..dropped);
                    state.owed += passed[0] - dropped;
                    state.own = next;
                    letters.clear();
                }
            }
        }
        let number = self.states.iter().position(|known| *known == state).unwrap_or(self.states.len());
        self.states.extend((number == self.states.len()).then_some(state));
        Ok((given, number))
    }
}
