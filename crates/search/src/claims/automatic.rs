//! Guesses a numeration system and automata for some streams from their first elements, for the kernel to check.

use crate::claims::learning::{Sample, places};
use crate::productivity::production::Analyser;
use crate::verdicts::VerdictSearch;
use crate::verdicts::cases::CaseSearch;
use crate::verdicts::contradiction::by_own_equation;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::ops::RangeInclusive;
use std::time::Duration;
use wellspring_automata::Numeration::{self, Base, Fibonacci, Pell, Tribonacci};
use wellspring_eval::{Machine, Value};
use wellspring_kernel::Model;
use wellspring_kernel::claims::automatic::{Automata, Closure, check};
use wellspring_kernel::claims::transducer::{Move, Transducer};
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::proof::{Argument, Automatic, Guess};
use wellspring_kernel::verdicts::only_model;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::Spec;
use wellspring_spec::terms::unchained;

/// A power of a base has the same automatic sequences.
const SYSTEMS: [Numeration; 12] =
    [Base(2), Fibonacci, Base(3), Tribonacci, Pell, Base(5), Base(6), Base(7), Base(10), Base(11), Base(12), Base(13)];
/// Beyond those, a base is tried if an equation writes out a block of that length.
const LARGE_BASES: RangeInclusive<usize> = 14..=22;
const SAMPLE_SIZES: [usize; 3] = [1024, 16_384, 200_000];
const TIME_FOR_CASES: Duration = Duration::from_millis(200);
const MOST_VALUES: usize = 64;
const STEPS_PER_ELEMENT: u64 = 5000;
/// How many times as far as its own elements a right side may read.
const FARTHEST_READ: usize = 16;

/// Why some streams have no proved automaton.
#[derive(Clone, Copy, PartialEq)]
pub enum Obstacle {
    NotWellDefined,
    TooManyValues,
    /// None fits the first elements.
    NoGuess,
    /// One fits, in this system.
    NoProof(Numeration),
}

/// The first elements of each constant, evaluated as they are asked for.
struct Prefixes {
    machine: Machine,
    streams: Vec<Prefix>,
}

/// The elements of one constant so far.
struct Prefix {
    /// Its root in the machine.
    root: usize,
    /// The different values, in the order in which they came.
    values: Vec<Value>,
    /// Each element, as its place among those.
    codes: Vec<u8>,
}

/// Where a transducer is, before it gives an element.
struct Configuration {
    state: usize,
    /// How far it has read each input.
    places: Vec<usize>,
}

/// An automaton keeps the label 0 for the words that it rejects, so codes and states are labelled from 1.
fn label_of(number: usize) -> u32 {
    number as u32 + 1
}

/// The system in which the powers of this number can be told.
pub fn system_for(base: u32) -> Numeration {
    let is_root = |root: &u32| (1..32).any(|exponent| root.checked_pow(exponent) == Some(base));
    Base((2..=u8::MAX.into()).find(is_root).unwrap_or(2) as u8)
}

fn systems(spec: &Spec) -> Vec<Numeration> {
    let mut systems = Vec::from(SYSTEMS);
    for length in spec
        .equations()
        .iter()
        .map(|equation| unchained(&equation.right).0.len())
        .filter(|own| LARGE_BASES.contains(own))
    {
        let system = system_for(length as u32);
        if !systems.contains(&system) {
            systems.insert(0, system);
        }
    }
    systems
}

/// It learns from at most `sample` elements. `base` is that of the powers which the automata have to tell.
pub fn search(
    typed: &Spec,
    streams: &[Term],
    base: Option<u32>,
    sample: usize,
    budget: &Budget,
) -> Result<(Automatic, Automata), Obstacle> {
    let closure = Closure::new(typed, streams).map_err(|_| Obstacle::NoGuess)?;
    // Most streams of numbers show at once that they have too many values.
    if !Prefixes::new(&Model::as_typed(&closure.spec), &closure).has_few_values() {
        return Err(Obstacle::TooManyValues);
    }
    let is_unique = uniqueness(&closure.spec, budget).ok_or(Obstacle::NotWellDefined)?;
    let models = only_model(&closure.spec, &is_unique, budget).map_err(|_| Obstacle::NotWellDefined)?;
    let functions = Analyser { has_fallback: true, ..Analyser::new(Strictness::FunctionsOnly, budget) }
        .analyse(&closure.spec)
        .production;
    let mut proof =
        Automatic { streams: streams.into(), numeration: Base(2), is_unique, functions, constants: Vec::new() };
    let mut elements = Prefixes::new(&models.known()[0], &closure);
    let mut obstacle = Obstacle::NoGuess;
    let systems = base.map_or_else(|| systems(&closure.spec), |base| vec![system_for(base)]);
    for (size, numeration) in SAMPLE_SIZES
        .into_iter()
        .flat_map(|size| systems.iter().map(move |system| (size, *system)))
        .take_while(|(size, _)| *size <= sample && !budget.is_spent())
    {
        let count = places(numeration, size).pop().unwrap_or(1);
        let learn = |place: usize| {
            elements.code(place, count - 1, budget)?;
            let rows = elements.streams[place].codes[..count].iter().map(|code| (label_of((*code).into()), &[][..]));
            Sample::new(numeration, rows)?.learn(budget)
        };
        let Some(automata) = (0..closure.constants.len()).map(learn).collect::<Option<Vec<_>>>() else { continue };
        if obstacle == Obstacle::NoGuess && size > SAMPLE_SIZES[0] {
            obstacle = Obstacle::NoProof(numeration);
        }
        let guess = |(place, (automaton, (_, constant))): (usize, (_, &(Term, Symbol)))| {
            let run = run(&closure, *constant, &mut elements, count, budget)?;
            let run =
                Sample::new(numeration, run.iter().map(|at| (label_of(at.state), &at.places[..])))?.learn(budget)?;
            Some(Guess { automaton, values: elements.streams[place].values.clone(), run })
        };
        if let Some(constants) = automata.into_iter().zip(&closure.constants).enumerate().map(guess).collect() {
            proof.numeration = numeration;
            proof.constants = constants;
            if let Ok(automata) = check(typed, &proof, budget) {
                return Ok((proof, automata));
            }
        }
    }
    Err(if elements.streams.iter().any(|stream| stream.values.len() > MOST_VALUES) {
        Obstacle::TooManyValues
    } else {
        obstacle
    })
}

/// Any argument will do, so the cases come before the slower search for the paper's kind of proof.
pub fn uniqueness(spec: &Spec, budget: &Budget) -> Option<Argument> {
    let brief = budget.at_most(TIME_FOR_CASES);
    let mut cases = CaseSearch::new(spec, None, Analyser::new(Strictness::Lazy, &brief));
    let unknowns = cases.constants().iter().copied().map(by_own_equation).collect();
    cases
        .run()
        .map(|closed| Argument::Cases { unknowns, tree: closed.tree })
        .or_else(|| VerdictSearch::new(spec).run(budget, &mut |_| {}))
}

/// For each of the first elements of a right side, the configuration before it.
fn run(
    closure: &Closure,
    constant: Symbol,
    elements: &mut Prefixes,
    count: usize,
    budget: &Budget,
) -> Option<Vec<Configuration>> {
    let mut transducer = Transducer::new(&closure.spec, constant, budget);
    let streams: Vec<usize> = transducer.inputs.iter().map(|input| closure.place(*input)).collect::<Option<_>>()?;
    // A move is known by its state and the codes of the elements that it has asked for.
    let mut moves = FxHashMap::<(usize, Vec<usize>), Move>::default();
    let mut run = vec![Configuration { state: 0, places: vec![0; streams.len()] }];
    while run.len() < count {
        let Configuration { state, places } = &run[run.len() - 1];
        let mut codes = Vec::new();
        let mut letters = Vec::new();
        let next = loop {
            let next_move = match moves.entry((*state, codes.clone())) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(transducer.next(*state, &letters)?),
            };
            match *next_move {
                Move::Asks(input, ahead) => {
                    let index = places[input] + ahead;
                    if index >= FARTHEST_READ * count {
                        return None;
                    }
                    let code = elements.code(streams[input], index, budget)?;
                    codes.push(code);
                    letters.push((input, ahead, elements.streams[streams[input]].values[code].clone()));
                }
                Move::Gives { state, ref passed, .. } => {
                    let places = places.iter().zip(passed).map(|(place, passed)| place + passed).collect();
                    break Configuration { state, places };
                }
            }
        };
        run.push(next);
    }
    Some(run)
}

impl Prefixes {
    fn new(model: &Model, closure: &Closure) -> Self {
        let mut machine = model.machine();
        let stream = |(_, constant): &(Term, Symbol)| Prefix {
            root: machine.add_root(&Term::constant(*constant), &[]),
            values: Vec::new(),
            codes: Vec::new(),
        };
        Self { streams: closure.constants.iter().map(stream).collect(), machine }
    }

    fn has_few_values(mut self) -> bool {
        (0..self.streams.len()).all(|place| {
            self.code(place, 4 * MOST_VALUES, &Budget::unlimited()).is_some()
                || self.streams[place].values.len() <= MOST_VALUES
        })
    }

    /// The place of an element among the values of its stream.
    fn code(&mut self, stream: usize, index: usize, budget: &Budget) -> Option<usize> {
        let Prefix { root, values, codes } = &mut self.streams[stream];
        while codes.len() <= index {
            if values.len() > MOST_VALUES || (codes.len() % 1024 == 1023 && budget.is_spent()) {
                return None;
            }
            self.machine.unwind();
            self.machine.fuel = if codes.len() < 64 { 100 * STEPS_PER_ELEMENT } else { STEPS_PER_ELEMENT };
            let value = self.machine.next(*root).ok()?;
            let code = values.iter().position(|known| *known == value).unwrap_or(values.len());
            if code == values.len() {
                values.push(value);
            }
            codes.push(code as u8);
        }
        Some(codes[index].into())
    }
}
