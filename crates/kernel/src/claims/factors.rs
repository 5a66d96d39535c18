//! The factors of a stream: the words of one length that occur in it.
//!
//! Each constant gets a set of words. A word may start with blanks, which stand for what is before the first element. A right
//! side is run as a [`Transducer`] on all inputs whose words are in those sets, and the words that it gives are added, until that
//! adds nothing.
//!
//! **Theorem.** In the only model, each factor of a constant is in its set if:
//! 1. the equations that the stream rests on are total by [production](crate::productivity::production);
//! 2. their functions are total whatever the constants are, and mention no constant;
//! 3. no run gives a new word, and none gets stuck for want of an input.
//!
//! By 1 the constants are the limit of ever longer prefixes, each made from those before. If one has only words of its set, it is
//! the start of an input that was run, and so the next has only such words too.

use super::automatic::Closure;
use super::transducer::{Move, Transducer};
use crate::flaw::{Flaw, ensure};
use crate::logic::supply::Strictness;
use crate::productivity::production;
use crate::proof::Factorisation;
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::Spec;

const MOST_LETTERS: usize = 64;
const LONGEST_WORD: usize = 256;
const MOST_CONFIGURATIONS: usize = 400_000;
const BLANK: u32 = 0;

/// A stream with all its factors of one length, and perhaps some more words. Only the check makes one.
pub struct Factors {
    stream: Term,
    words: Words,
}

/// Letter `k` stands for `letters[k − 1]`.
#[derive(Clone, Default)]
struct Words {
    letters: Vec<Value>,
    /// Each word without its last letter, and the letters that may follow that.
    next: FxHashMap<Vec<u32>, Vec<u32>>,
}

/// Where a run is.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    state: usize,
    /// For each input, the last letters that have been passed, and then those that are known ahead.
    inputs: Vec<Vec<u32>>,
    /// The last letters that it has given.
    given: Vec<u32>,
}

impl Factors {
    pub fn stream(&self) -> &Term {
        &self.stream
    }

    pub fn letters(&self) -> &[Value] {
        &self.words.letters
    }

    /// Those without blanks.
    pub fn words(&self) -> Vec<Vec<Value>> {
        let letter = |code: &u32| self.words.letters.get(code.checked_sub(1)? as usize).cloned();
        let words =
            self.words.next.iter().flat_map(|(start, next)| next.iter().map(move |last| start.iter().chain([last])));
        words.filter_map(|word| word.map(letter).collect()).collect()
    }
}

pub fn check(typed: &Spec, proof: &Factorisation, budget: &Budget) -> Result<Factors, Flaw> {
    let Factorisation { stream, length, production, functions } = proof;
    ensure((1..=LONGEST_WORD).contains(length), Flaw::NotAWindow)?;
    let closure = Closure::new(typed, std::slice::from_ref(stream))?;
    let total = production::check(&closure.spec, production, Strictness::Lazy, budget)?;
    let has_no_gaps = closure.constants.iter().all(|(_, constant)| total.contains(constant));
    ensure(has_no_gaps && production.groups.iter().all(|group| !group.may_stall()), Flaw::SymbolWithoutBound)?;
    closure.check_functions(functions, budget)?;

    let mut sets = vec![Words::default(); closure.constants.len()];
    let mut transducers =
        Vec::from_iter(closure.constants.iter().map(|(_, own)| Transducer::new(&closure.spec, *own, budget)));
    loop {
        let mut progress = Progress::default();
        for (place, transducer) in transducers.iter_mut().enumerate() {
            let inputs = transducer.inputs.iter().map(|input| closure.place(*input)).collect::<Option<_>>();
            let inputs = inputs.ok_or(Flaw::TooManyConstants)?;
            Run { transducer, inputs, own: place, memory: length - 1, sets: &mut sets, progress: &mut progress }
                .explore(budget)?;
        }
        if !progress.has_new_word {
            ensure(!progress.is_stuck, Flaw::FactorsNotClosed)?;
            return Ok(Factors { stream: stream.clone(), words: sets.swap_remove(0) });
        }
    }
}

#[derive(Default)]
struct Progress {
    has_new_word: bool,
    is_stuck: bool,
}

/// All runs of one right side.
struct Run<'r, 'a> {
    transducer: &'r mut Transducer<'a>,
    /// The places of the sets of its inputs, and of its own.
    inputs: Vec<usize>,
    own: usize,
    /// How many letters decide which may follow.
    memory: usize,
    sets: &'r mut [Words],
    progress: &'r mut Progress,
}

impl Run<'_, '_> {
    fn explore(&mut self, budget: &Budget) -> Result<(), Flaw> {
        let blanks = vec![BLANK; self.memory];
        let mut pending =
            vec![Configuration { state: 0, inputs: vec![blanks.clone(); self.inputs.len()], given: blanks }];
        let mut seen = FxHashSet::default();
        while let Some(configuration) = pending.pop() {
            ensure(
                seen.len() < MOST_CONFIGURATIONS && !budget.is_spent(),
                Flaw::TooManyStates.unless_out_of_time(budget),
            )?;
            if seen.insert(configuration.clone()) {
                pending
                    .extend(self.successors(configuration).ok_or(Flaw::FactorsNotClosed.unless_out_of_time(budget))?);
            }
        }
        Ok(())
    }

    /// None if the right side is not a machine with few states and letters.
    fn successors(&mut self, mut configuration: Configuration) -> Option<Vec<Configuration>> {
        let mut ahead = Vec::new();
        for (input, known) in configuration.inputs.iter().enumerate() {
            let letters = &self.sets[self.inputs[input]].letters;
            ahead.extend(
                known[self.memory..]
                    .iter()
                    .enumerate()
                    .map(|(at, code)| (input, at, letters[*code as usize - 1].clone())),
            );
        }
        let (element, state, passed) = match self.transducer.next(configuration.state, &ahead)? {
            Move::Asks(input, _) => return Some(self.reading(&configuration, input)),
            Move::Gives { element, state, passed } => (element, state, passed),
        };
        let is_skipped = |input: &usize| configuration.inputs[*input].len() < self.memory + passed[*input];
        if let Some(input) = (0..passed.len()).find(is_skipped) {
            return Some(self.reading(&configuration, input));
        }

        let Words { letters, next } = &mut self.sets[self.own];
        let value = self.transducer.as_value(&element).filter(|_| letters.len() < MOST_LETTERS)?;
        let code = 1 + letters.iter().take_while(|known| **known != value).count();
        letters.extend((code > letters.len()).then_some(value));
        let following = next.entry(configuration.given.clone()).or_default();
        if !following.contains(&(code as u32)) {
            following.push(code as u32);
            self.progress.has_new_word = true;
        }
        configuration.given.push(code as u32);
        configuration.given.remove(0);
        configuration.inputs.iter_mut().zip(passed).for_each(|(known, passed)| drop(known.drain(..passed)));
        Some(vec![Configuration { state, ..configuration }])
    }

    /// With each letter that may come next in an input.
    fn reading(&mut self, configuration: &Configuration, input: usize) -> Vec<Configuration> {
        let known = &configuration.inputs[input];
        let following = self.sets[self.inputs[input]].next.get(&known[known.len() - self.memory..]);
        self.progress.is_stuck |= following.is_none();
        let with = |letter: &u32| {
            let mut longer = configuration.clone();
            longer.inputs[input].push(*letter);
            longer
        };
        following.into_iter().flatten().map(with).collect()
    }
}
