//! That streams are automatic: an automaton gives element `n` from the digits of `n`.
//!
//! **Theorem.** The automata give the streams if:
//! 1. the equations that the streams rest on have exactly one model;
//! 2. their functions are total whatever the constants are, and mention no constant;
//! 3. each constant has an automaton that gives a value at every index;
//! 4. with those for the constants, each right side gives its own constant.
//!
//! For 4, the right side is run as a [`Transducer`]. A *configuration* is its state, the index of the next element and its
//! place in each input. The proof has a second automaton, which is an *inductive invariant*: it accepts the first
//! configuration, and each step from an accepted one gives the right element and reaches another. That is regular model
//! checking.

use crate::claims::transducer::{Letter, Move, Transducer};
use crate::flaw::{Flaw, ensure};
use crate::logic::algebra::comes_back;
use crate::logic::steps::Scope;
use crate::logic::supply::Strictness;
use crate::productivity::production;
use crate::proof::{Automatic, Production};
use crate::verdicts::only_model;
use rustc_hash::FxHashMap;
use wellspring_automata::{Automaton, Logic, Numeration, Overrun, Sum, Track};
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Substitution, Symbol, Term};
use wellspring_spec::{Sort, Spec};

/// Streams with their automata. Only the check makes one.
#[derive(Clone)]
pub struct Automata {
    numeration: Numeration,
    streams: Vec<AutomaticStream>,
}

/// A ground stream, and the automaton that gives its elements.
#[derive(Clone)]
struct AutomaticStream {
    term: Term,
    automaton: Automaton,
    values: Vec<Value>,
}

/// The item that an automaton's label stands for. Label 0 rejects, and label `k` stands for item `k − 1`.
pub(crate) fn labelled<T>(items: &[T], label: u32) -> Option<&T> {
    items.get(label.checked_sub(1)? as usize)
}

/// The equations that some streams rest on, in which each of them is a constant.
pub struct Closure {
    pub spec: Spec,
    /// The streams come first. Each has the term that it stands for.
    pub constants: Vec<(Term, Symbol)>,
}

const MOST_CONSTANTS: usize = 32;
const LARGEST_TERM: usize = 5000;

impl Automata {
    pub fn numeration(&self) -> Numeration {
        self.numeration
    }

    pub fn of(&self, term: &Term) -> Option<(&Automaton, &[Value])> {
        let stream = self.streams.iter().find(|stream| stream.term == *term)?;
        Some((&stream.automaton, &stream.values))
    }
}

impl Closure {
    /// A call that only names its right side becomes a constant too, so that its arguments can be read at several paces.
    /// Any model of the equations gives one of these.
    pub fn new(typed: &Spec, streams: &[Term]) -> Result<Self, Flaw> {
        ensure(
            streams.iter().all(|term| Scope::new(typed).sort_of(term).is_some_and(Sort::is_stream)),
            Flaw::NotAGroundStream,
        )?;
        let mut closure = Self { spec: typed.clone(), constants: Vec::new() };
        for term in streams {
            closure.constant(term);
        }
        let definition = |term: &Term| {
            let [equation] = typed.equations_of(term.symbol()?) else { return None };
            let is_name = term.size() == 1
                || (equation.left.arguments().all(|pattern| pattern.symbol().is_none())
                    && !comes_back(typed, term.symbol()?));
            (is_name && typed.sort_of(equation).is_stream()).then_some(equation)
        };
        let mut done = 0;
        while let Some((term, constant)) = closure.constants.get(done).cloned() {
            ensure(done < MOST_CONSTANTS && term.size() <= LARGEST_TERM, Flaw::TooManyConstants)?;
            let unfolded = definition(&term)
                .and_then(|equation| Some(equation.right.substitute(&Substitution::matching(&equation.left, &term)?)));
            let right = unfolded
                .unwrap_or(term)
                .replace_all(|part| definition(part).map(|_| Term::constant(closure.constant(part))));
            let origins = typed.equations_of(constant).first().map(|equation| equation.origins.clone());
            closure.spec.define_constant(constant, right, origins.unwrap_or_default());
            done += 1;
        }
        let needed = closure.spec.reachable(closure.constants.iter().map(|(_, constant)| *constant));
        closure.spec = closure.spec.restricted_to(&needed);
        Ok(closure)
    }

    fn constant(&mut self, term: &Term) -> Symbol {
        if let Some((_, constant)) = self.constants.iter().find(|(known, _)| known == term) {
            return *constant;
        }
        let signature = self.spec.signature();
        let sort = signature.sort_of_ground(term);
        let own = term.symbol().filter(|root| signature.is_constant(*root));
        let constant = own.unwrap_or_else(|| self.spec.add_stream(|number| format!("c{number}"), Vec::new(), sort));
        self.constants.push((term.clone(), constant));
        constant
    }

    /// Checks that whatever streams the constants are, the functions exist on them and are the same.
    pub(crate) fn check_functions(&self, proof: &Production, budget: &Budget) -> Result<(), Flaw> {
        let spec = &self.spec;
        let total = production::check(spec, proof, Strictness::FunctionsOnly, budget)?;
        let is_apart =
            |symbol: Symbol| total.contains(&symbol) && spec.callees(symbol).all(|callee| self.place(callee).is_none());
        let is_known =
            |symbol: Symbol| self.place(symbol).is_some() || (spec.signature().arity(symbol) > 0 && is_apart(symbol));
        ensure(spec.modelled_symbols().into_iter().all(is_known), Flaw::FunctionNotTotalAlone)
    }

    pub fn place(&self, constant: Symbol) -> Option<usize> {
        self.constants.iter().position(|(_, own)| *own == constant)
    }
}

pub fn check(typed: &Spec, proof: &Automatic, budget: &Budget) -> Result<Automata, Flaw> {
    let closure = Closure::new(typed, &proof.streams)?;
    let mut logic = Logic::new(proof.numeration, budget);
    let spec = &closure.spec;
    only_model(spec, &proof.is_unique, budget)?;
    closure.check_functions(&proof.functions, budget)?;

    ensure(proof.constants.len() == closure.constants.len(), Flaw::ConstantWithoutAutomaton)?;
    let mut streams = Vec::new();
    for ((term, constant), guess) in closure.constants.iter().zip(&proof.constants) {
        let automaton = logic.adopt(&guess.automaton, 1).ok_or(Flaw::MalformedAutomaton)?;
        let is_value = |value: &Value| value.is_of_sort(spec.signature(), spec.element_of(*constant));
        let is_total = logic.not(&automaton).map_err(flaw)?.is_empty()
            && automaton.labels_given().last() <= Some(&(guess.values.len() as u32));
        ensure(is_total && guess.values.iter().all(is_value), Flaw::AutomatonNotTotal)?;
        streams.push(AutomaticStream { term: term.clone(), automaton, values: guess.values.clone() });
    }
    let automata = Automata { numeration: proof.numeration, streams };
    for (place, guess) in proof.constants.iter().enumerate() {
        check_invariant(&closure, &automata, place, &guess.run, &mut logic)?;
    }
    Ok(automata)
}

pub(crate) fn flaw(overrun: Overrun) -> Flaw {
    match overrun {
        Overrun::Time => Flaw::OutOfTime,
        Overrun::Size => Flaw::TooManyStates,
        Overrun::Undecidable => Flaw::NotForAutomata,
        Overrun::Adder => Flaw::UnverifiedAdder,
    }
}

/// Configurations that share a state of the transducer, and the letters that it has asked for since its last element.
struct Configurations {
    state: usize,
    letters: Vec<Letter>,
    /// Track 0 is the index of the next element, and track `i + 1` the place in input `i`.
    places: Automaton,
}

/// Checks condition 4 for the constant at this place. The invariant labels each configuration with a name for its state.
fn check_invariant(
    closure: &Closure,
    automata: &Automata,
    place: usize,
    invariant: &Automaton,
    logic: &mut Logic,
) -> Result<(), Flaw> {
    const BROKEN: Flaw = Flaw::AutomatonBreaksEquation;
    let (_, constant) = closure.constants[place];
    let own = &automata.streams[place];
    let budget = logic.budget;
    let mut transducer = Transducer::new(&closure.spec, constant, &budget);
    let invariant = logic.adopt(invariant, 1 + transducer.inputs.len()).ok_or(Flaw::MalformedRun)?;
    let sort = closure.spec.element_of(constant);
    let elements: Vec<_> = own.values.iter().map(|value| transducer.value(value, sort)).collect();
    let all_named = |name: u32, state: usize| {
        let places = with_label(&invariant, &invariant, name, &budget)?;
        Ok::<_, Flaw>(Configurations { state, letters: Vec::new(), places })
    };

    let first_name = invariant.label(0);
    ensure(first_name != 0, BROKEN)?;
    let mut state_named = FxHashMap::from_iter([(first_name, 0)]);
    // The invariant one element later, by how far each input has been passed.
    let mut later: FxHashMap<Vec<usize>, Automaton> = FxHashMap::default();
    let mut pending = vec![all_named(first_name, 0)?];
    while let Some(Configurations { state, letters, places }) = pending.pop() {
        ensure(!budget.is_spent(), Flaw::OutOfTime)?;
        match transducer.next(state, &letters).ok_or(BROKEN.unless_out_of_time(&budget))? {
            Move::Asks(input, ahead) => {
                let read = &automata.streams[closure.place(transducer.inputs[input]).ok_or(BROKEN)?];
                let letter =
                    logic.applied(&read.automaton, &[(0, &Sum::offset(input as Track + 1, ahead))]).map_err(flaw)?;
                for label in labels_within(&places, &letter, &budget)? {
                    let mut letters = letters.clone();
                    letters.push((input, ahead, labelled(&read.values, label).ok_or(BROKEN)?.clone()));
                    pending.push(Configurations {
                        state,
                        letters,
                        places: with_label(&places, &letter, label, &budget)?,
                    });
                }
            }
            Move::Gives { element, state: next, passed } => {
                for label in labels_within(&places, &own.automaton, &budget)? {
                    ensure(labelled(&elements, label).and_then(Option::as_ref) == Some(&element), BROKEN)?;
                }
                if !later.contains_key(&passed) {
                    later.insert(passed.clone(), moved_on(logic, &invariant, &passed)?);
                }
                for name in labels_within(&places, &later[&passed], &budget)? {
                    ensure(name != 0, BROKEN)?;
                    match state_named.insert(name, next) {
                        Some(known) => ensure(known == next, BROKEN)?,
                        None => pending.push(all_named(name, next)?),
                    }
                }
            }
        }
    }
    Ok(())
}

/// The automaton that labels a configuration as the invariant labels the one after it.
fn moved_on(logic: &mut Logic, invariant: &Automaton, passed: &[usize]) -> Result<Automaton, Flaw> {
    let distances = [1].iter().chain(passed);
    let sums: Vec<Sum> = (0..).zip(distances).map(|(track, distance)| Sum::offset(track, *distance)).collect();
    let tracks: Vec<(Track, &Sum)> = (0..).zip(&sums).collect();
    logic.applied(invariant, &tracks).map_err(flaw)
}

/// The members of a set to which an automaton gives this label.
fn with_label(set: &Automaton, automaton: &Automaton, wanted: u32, budget: &Budget) -> Result<Automaton, Flaw> {
    set.product(automaton, true, &|_, label| (label == wanted).into(), budget).map_err(flaw)
}

/// The labels that an automaton gives to the members of a set, 0 included.
fn labels_within(set: &Automaton, automaton: &Automaton, budget: &Budget) -> Result<Vec<u32>, Flaw> {
    // The product needs its own 0 for what is outside the set, so it has a label that no member can have for a member's 0.
    const REJECTED_MEMBER: u32 = u32::MAX;
    let combine = |is_member, label| match (is_member, label) {
        (0, _) => 0,
        (_, 0) => REJECTED_MEMBER,
        (_, label) => label,
    };
    let both = set.product(automaton, false, &combine, budget).map_err(flaw)?;
    Ok(both.labels_given().iter().map(|label| if *label == REJECTED_MEMBER { 0 } else { *label }).collect())
}
