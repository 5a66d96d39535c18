//! Checks that automata give some streams, because they satisfy equations that have one solution.
//!
//! The proof has, for each constant, an automaton for the run of its [`Transducer`]: from the index of an element and the
//! places in the inputs, to a name for the state. It must hold the start, and be closed under moves that give the right
//! element. By induction on the index, the right side then is the constant.

use crate::algebra::comes_back;
use crate::flaw::{Flaw, OUT_OF_TIME, ensure};
use crate::proof::Automatic;
use crate::steps::Scope;
use crate::supply::Reading;
use crate::transducer::{Letter, Move, Transducer};
use crate::{production, uniqueness};
use wellspring_automata::{Automaton, Logic, Numeration, Overrun, Sum, Track};
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Substitution, Symbol, Term};
use wellspring_spec::{Sort, Spec};

/// Streams with their automata. Only the check makes one.
#[derive(Clone)]
pub struct Automata {
    numeration: Numeration,
    /// Label `k` stands for value `k − 1`.
    streams: Vec<(Term, Automaton, Vec<Value>)>,
}

/// The equations that some streams rest on, in which each of them is a constant.
pub struct Closure {
    pub spec: Spec,
    /// The streams come first. Each has the term that it stands for.
    pub constants: Vec<(Term, Symbol)>,
}

const MOST_CONSTANTS: usize = 32;
const LARGEST_TERM: usize = 5000;
const NOT_CLOSED: Flaw = "an automaton does not satisfy its equation";

impl Automata {
    pub fn numeration(&self) -> Numeration {
        self.numeration
    }

    pub fn of(&self, term: &Term) -> Option<(&Automaton, &[Value])> {
        self.streams.iter().find(|(own, ..)| own == term).map(|(_, automaton, values)| (automaton, &values[..]))
    }
}

impl Closure {
    /// A call that only names its right side becomes a constant too, so that its arguments can be read at several paces.
    /// Any model of the equations gives one of these.
    pub fn new(typed: &Spec, streams: &[Term]) -> Result<Self, Flaw> {
        ensure(
            streams.iter().all(|term| Scope::new(typed).sort_of(term).is_some_and(Sort::is_stream)),
            "a term is not a ground stream",
        )?;
        let (mut closure, mut done) = (Self { spec: typed.clone(), constants: Vec::new() }, 0);
        streams.iter().for_each(|term| _ = closure.constant(term));
        let definition = |term: &Term| {
            let [equation] = typed.equations_of(term.symbol()?) else { return None };
            let is_name = term.size() == 1
                || (equation.left.arguments().all(|pattern| pattern.symbol().is_none())
                    && !comes_back(typed, term.symbol()?));
            Some(equation).filter(|_| is_name && typed.sort_of(equation).is_stream())
        };
        while let Some((term, constant)) = closure.constants.get(done).cloned() {
            ensure(done < MOST_CONSTANTS && term.size() <= LARGEST_TERM, "the streams rest on too many others")?;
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
        let (signature, sort) = (self.spec.signature(), self.spec.signature().sort_of_ground(term));
        let own = term.symbol().filter(|root| signature.is_constant(*root));
        let constant = own.unwrap_or_else(|| self.spec.add_stream(|number| format!("c{number}"), Vec::new(), sort));
        self.constants.push((term.clone(), constant));
        constant
    }

    pub fn place(&self, constant: Symbol) -> Option<usize> {
        self.constants.iter().position(|(_, own)| *own == constant)
    }
}

pub fn check(typed: &Spec, proof: &Automatic, budget: &Budget) -> Result<Automata, Flaw> {
    let (closure, mut logic) = (Closure::new(typed, &proof.streams)?, Logic::new(proof.numeration, budget));
    let spec = &closure.spec;
    uniqueness::only_model(spec, &proof.is_unique, budget)?;
    // So whatever streams the constants are, the functions exist on them and are the same.
    let total = production::check(spec, &proof.functions, Reading::FunctionsOnly, budget)?;
    let is_apart =
        |symbol: Symbol| total.contains(&symbol) && spec.callees(symbol).all(|callee| closure.place(callee).is_none());
    let is_known =
        |symbol: Symbol| closure.place(symbol).is_some() || (spec.signature().arity(symbol) > 0 && is_apart(symbol));
    ensure(spec.modelled_symbols().into_iter().all(is_known), "a function is not total, or mentions a constant")?;

    ensure(proof.constants.len() == closure.constants.len(), "a constant has no automaton")?;
    let mut streams = Vec::new();
    for ((term, constant), guess) in closure.constants.iter().zip(&proof.constants) {
        let automaton = logic.adopt(&guess.automaton, 1).ok_or("an automaton is malformed")?;
        let is_value = |value: &Value| value.is_of_sort(spec.signature(), spec.element_of(*constant));
        let is_total = logic.not(&automaton).map_err(flaw)?.is_empty()
            && automaton.labels_given().last() <= Some(&(guess.values.len() as u32));
        ensure(is_total && guess.values.iter().all(is_value), "an automaton leaves an element without a value")?;
        streams.push((term.clone(), automaton, guess.values.clone()));
    }
    let automata = Automata { numeration: proof.numeration, streams };
    for (place, guess) in proof.constants.iter().enumerate() {
        check_run(&closure, &automata, place, &guess.run, &mut logic)?;
    }
    Ok(automata)
}

pub(crate) fn flaw(overrun: Overrun) -> Flaw {
    match overrun {
        Overrun::Time => OUT_OF_TIME,
        Overrun::Size => TOO_MANY_STATES,
        Overrun::Adder => "an adder could not be verified",
    }
}

pub const TOO_MANY_STATES: Flaw = "an automaton would pass the limit on states";

/// Track 0 is the index of the element, and track `i + 1` the place in input `i`.
fn check_run(
    closure: &Closure,
    automata: &Automata,
    place: usize,
    run: &Automaton,
    logic: &mut Logic,
) -> Result<(), Flaw> {
    let ((_, constant), (_, own, values), budget) = (&closure.constants[place], &automata.streams[place], logic.budget);
    let mut transducer = Transducer::new(&closure.spec, *constant, &budget);
    let run = logic.adopt(run, 1 + transducer.inputs.len()).ok_or("a run is malformed")?;
    let elements: Vec<_> =
        values.iter().map(|value| transducer.value(value, closure.spec.element_of(*constant))).collect();
    let with_label = |set: &Automaton, labelled: &Automaton, wanted: u32| {
        set.product(labelled, true, &|_, label| (label == wanted).into(), &budget).map_err(flaw)
    };
    // The labels that the second gives where the first holds, each raised by one so that 0 shows too.
    let labels = |set: &Automaton, labelled: &Automaton| {
        let both = set.product(labelled, false, &|is_in, label| if is_in == 0 { 0 } else { label + 1 }, &budget);
        both.map(|both| Vec::from_iter(both.labels_given().iter().map(|label| label - 1))).map_err(flaw)
    };
    let mut shifted: Vec<(Vec<usize>, Automaton)> = Vec::new();
    // Each name that the run uses, with its state.
    let mut named = vec![(run.label(0), 0)];
    ensure(run.label(0) != 0, NOT_CLOSED)?;
    let mut pending: Vec<(usize, Vec<Letter>, Automaton)> =
        vec![(0, Vec::new(), with_label(&run, &run, run.label(0))?)];
    while let Some((state, letters, places)) = pending.pop() {
        ensure(!budget.is_spent(), OUT_OF_TIME)?;
        match transducer.next(state, &letters).ok_or(if budget.is_spent() { OUT_OF_TIME } else { NOT_CLOSED })? {
            Move::Asks(input, ahead) => {
                let (_, stream, values) =
                    &automata.streams[closure.place(transducer.inputs[input]).ok_or(NOT_CLOSED)?];
                let letter = logic.applied(stream, &[(0, &Sum::of(input as Track + 1, ahead))]).map_err(flaw)?;
                for label in labels(&places, &letter)? {
                    let value = values.get((label as usize).wrapping_sub(1)).ok_or(NOT_CLOSED)?;
                    let longer = [&letters[..], &[(input, ahead, value.clone())]].concat();
                    pending.push((state, longer, with_label(&places, &letter, label)?));
                }
            }
            Move::Gives { element, state: next, passed } => {
                let gives = |label: u32| elements.get((label as usize).wrapping_sub(1)) == Some(&Some(element.clone()));
                ensure(labels(&places, own)?.into_iter().all(gives), NOT_CLOSED)?;
                if shifted.iter().all(|(known, _)| *known != passed) {
                    let sums =
                        Vec::from_iter((0..).zip([1].iter().chain(&passed)).map(|(track, plus)| Sum::of(track, *plus)));
                    shifted
                        .push((passed.clone(), logic.applied(&run, &Vec::from_iter((0..).zip(&sums))).map_err(flaw)?));
                }
                let (_, after) = shifted.iter().find(|(known, _)| *known == passed).ok_or(NOT_CLOSED)?;
                for name in labels(&places, after)? {
                    if named.iter().all(|(known, _)| *known != name) {
                        named.push((name, next));
                        pending.push((next, Vec::new(), with_label(&run, &run, name)?));
                    }
                    ensure(name != 0 && named.contains(&(name, next)), NOT_CLOSED)?;
                }
            }
        }
    }
    Ok(())
}
