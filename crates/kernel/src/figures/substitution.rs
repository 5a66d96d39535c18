//! That a stream is *morphic*: the fixed point of a substitution, with a word of values put for each letter.
//!
//! **Theorem.** A stream is morphic if:
//! 1. it has an automaton. The letters are the states, and each becomes those that its digits lead to (Cobham); or
//! 2. its equations have one model, and from some element on its right side puts a fixed word for each of its own elements; or
//! 3. they have one model, and its right side is a machine with finitely many states that reads a morphic stream (Dekking).
//!
//! In each case the words have to go on for ever. Otherwise they are only a prefix.

use super::machine::Machine;
use crate::claims::automatic::{Automata, Closure, labelled};
use crate::flaw::{Flaw, ensure};
use crate::model::Model;
use crate::proof::Argument;
use crate::verdicts::only_model;
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::Spec;

pub const MOST_LETTERS: usize = 64;
const LONGEST_WORD: usize = 4096;
/// How many elements a right side may treat apart, before it puts fixed words.
const LONGEST_START: usize = 16;

/// A stream as a substitution. Letter 0 is the first of its own image, and the stream grows from it. Only a check makes one.
#[derive(Clone, Debug)]
pub struct Substitution {
    images: Vec<Vec<usize>>,
    codings: Vec<Vec<Value>>,
    generations: usize,
}

/// The image of a letter, and its word of values.
type Rule<Letter> = (Vec<Letter>, Vec<Value>);

impl Substitution {
    pub fn images(&self) -> &[Vec<usize>] {
        &self.images
    }

    pub fn codings(&self) -> &[Vec<Value>] {
        &self.codings
    }

    /// How many steps of the text's own substitution one step of this one is.
    pub fn generations(&self) -> usize {
        self.generations
    }

    /// For each letter, whether it is this one or comes from it in some generation.
    pub fn reached_from(&self, letter: usize) -> Vec<bool> {
        let mut reached = vec![false; self.images.len()];
        let mut pending = vec![letter];
        while let Some(letter) = pending.pop() {
            if !std::mem::replace(&mut reached[letter], true) {
                pending.extend(&self.images[letter]);
            }
        }
        reached
    }

    /// Condition 1.
    pub(crate) fn of_automaton(automata: &Automata, stream: &Term) -> Result<Self, Flaw> {
        let (automaton, values) = automata.of(stream).ok_or(Flaw::StreamWithoutAutomaton)?;
        let mut rule = |state: &u32| {
            let next = (0..automaton.radix()).map(|digit| automaton.after(*state, digit));
            let value = labelled(values, automaton.label(*state)).cloned();
            Ok((Vec::from_iter(next.filter(|next| Some(*next) != automaton.dead())), Vec::from_iter(value)))
        };
        // Leading zeros stay in the first state.
        let (image, word) = rule(&0)?;
        Self::grown(word, &image[1..], &mut rule, 1)
    }

    /// Conditions 2 and 3.
    pub(crate) fn of_equations(
        typed: &Spec,
        stream: &Term,
        is_unique: &Argument,
        budget: &Budget,
    ) -> Result<Self, Flaw> {
        let closure = Closure::new(typed, std::slice::from_ref(stream))?;
        let models = only_model(&closure.spec, is_unique, budget)?;
        let mut machines = vec![Machine::new(&closure.spec, closure.constants[0].1, budget)?];
        let mut constant = closure.constants[0].1;
        while let Some(input) = machines.last().map(|machine| machine.input).filter(|input| *input != constant) {
            ensure(machines.len() < closure.constants.len() && closure.place(input).is_some(), Flaw::NotASubstitution)?;
            machines.push(Machine::new(&closure.spec, input, budget)?);
            constant = input;
        }
        let mut innermost = machines.pop().ok_or(Flaw::NotASubstitution)?;
        let own = Self::of_own_equation(&mut innermost, &models.known()[0], constant)?;
        machines.iter_mut().rev().try_fold(own, |input, machine| input.through(machine))
    }

    /// Condition 2. Say that the machine has given `w x` after it was handed `w`. What follows `w` is then `t = x h(t)`.
    fn of_own_equation(machine: &mut Machine, model: &Model, constant: Symbol) -> Result<Self, Flaw> {
        let first = model.prefix(&Term::constant(constant), LONGEST_START);
        let mut after_reading = |count: usize| {
            let (given, state) = machine.read(machine.start.1, &first[..count])?;
            let given = [machine.start.0.clone(), given].concat();
            let rest = given.get(count..).ok_or(Flaw::NotASubstitution)?;
            let mut rule = |value: &Value| {
                let (image, next) = machine.read(state, std::slice::from_ref(value))?;
                ensure(next == state, Flaw::NotASubstitution)?;
                Ok((image, vec![value.clone()]))
            };
            Self::grown(given[..count].to_vec(), rest, &mut rule, 1)
        };
        (0..=first.len()).find_map(|count| after_reading(count).ok()).ok_or(Flaw::NotASubstitution)
    }

    /// Condition 3. A new letter is an old one with the state in which the machine meets it. For that to be the same in each
    /// generation, take a power `g` of the substitution such that `g(a)` and `g(g(a))` move the machine alike.
    fn through(&self, machine: &mut Machine) -> Result<Self, Flaw> {
        let mut moves: Vec<Vec<usize>> = Vec::new();
        while moves.len() < machine.states() {
            let state = moves.len();
            moves.push(self.codings.iter().map(|word| Ok(machine.read(state, word)?.1)).collect::<Result<_, Flaw>>()?);
        }
        let along = |moves: &[Vec<usize>], images: &[Vec<usize>]| {
            let from = |state| {
                images.iter().map(move |image| image.iter().fold(state, |own: usize, letter| moves[own][*letter]))
            };
            Vec::from_iter((0..moves.len()).map(|state| Vec::from_iter(from(state))))
        };
        let mut images = self.images.clone();
        let mut power = 1;
        let settled = loop {
            let once = along(&moves, &images);
            if along(&once, &images) == once {
                break once;
            }
            images =
                images.iter().map(|image| image.iter().flat_map(|own| self.images[*own].clone()).collect()).collect();
            power += 1;
            ensure(
                power <= LONGEST_START && images.iter().all(|image| image.len() <= LONGEST_WORD),
                Flaw::SubstitutionTooLarge,
            )?;
        };
        let (before, first_state) = machine.start.clone();
        // Where single letters already move the machine as their blocks do, they need not be expanded.
        let is_settled_at_once = settled == moves;
        let mut rule = |&(state, letter): &(usize, usize)| {
            let mut next = state;
            let mut image = Vec::new();
            for own in &images[letter] {
                image.push((next, *own));
                next = settled[next][*own];
            }
            let letters = if is_settled_at_once { &[letter][..] } else { &images[letter] };
            let word = Vec::from_iter(letters.iter().flat_map(|own| self.codings[*own].clone()));
            Ok((image, machine.read(state, &word)?.0))
        };
        let (image, word) = rule(&(first_state, 0))?;
        Self::grown([before, word].concat(), &image[1..], &mut rule, self.generations * power)
    }

    /// The stream `start`, and then the words of `rest`, of its image, of the image of that, and so on.
    fn grown<Letter: Clone + PartialEq>(
        start: Vec<Value>,
        rest: &[Letter],
        rule: &mut dyn FnMut(&Letter) -> Result<Rule<Letter>, Flaw>,
        generations: usize,
    ) -> Result<Self, Flaw> {
        let mut letters: Vec<Letter> = Vec::new();
        let mut own = Self { images: Vec::new(), codings: Vec::new(), generations };
        let mut next = Some((rest.to_vec(), start));
        while let Some((image, word)) = next {
            ensure(
                letters.len() < MOST_LETTERS && image.len().max(word.len()) <= LONGEST_WORD,
                Flaw::SubstitutionTooLarge,
            )?;
            ensure(word.iter().all(|value| !matches!(value, Value::Tree(_))), Flaw::NotASubstitution)?;
            let number = |letter: Letter| {
                let place = letters.iter().position(|known| *known == letter).unwrap_or(letters.len());
                letters.extend((place == letters.len()).then_some(letter));
                place + 1
            };
            own.images.push(image.into_iter().map(number).collect());
            own.codings.push(word);
            next = letters.get(own.images.len() - 1).map(&mut *rule).transpose()?;
        }
        own.images[0].insert(0, 0);
        ensure(own.goes_on(), Flaw::NotASubstitution)?;
        Ok(own.without_spare_start())
    }

    /// Whether infinitely many generations of the rest have a value in them.
    fn goes_on(&self) -> bool {
        let leads_to_value =
            |letter| self.reached_from(letter).iter().zip(&self.codings).any(|(is, word)| *is && !word.is_empty());
        let mut lasts = Vec::from_iter((0..self.images.len()).map(leads_to_value));
        for _ in 0..self.images.len() {
            lasts = self
                .images
                .iter()
                .zip(&lasts)
                .map(|(image, own)| *own && image.iter().any(|next| lasts[*next]))
                .collect();
        }
        self.images[0][1..].iter().any(|letter| lasts[*letter])
    }

    /// The same without a letter of its own for the start, if another one has that rule.
    fn without_spare_start(mut self) -> Self {
        let is_like_start = |letter: &usize| {
            self.codings[*letter] == self.codings[0]
                && self.images[*letter].split_first() == Some((letter, &self.images[0][1..]))
        };
        if let Some(twin) = (1..self.images.len()).find(is_like_start) {
            self.images.remove(twin);
            self.codings.remove(twin);
            for letter in self.images.iter_mut().flatten() {
                *letter = if *letter == twin { 0 } else { *letter - usize::from(*letter > twin) };
            }
        }
        self
    }
}
