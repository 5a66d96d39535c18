//! Guesses an automaton from its labels on small numbers, by the Myhill-Nerode congruence cut short: two words lead to
//! one state if their short continuations agree.

use rustc_hash::FxHashMap;
use std::cell::RefCell;
use wellspring_automata::{Automaton, Numeration, Track};
use wellspring_rewriting::Budget;

/// For each number on track 0 that has at most `length` digits, the one word with a label other than 0.
pub struct Sample {
    radix: usize,
    tracks: usize,
    length: usize,
    words: Vec<(Vec<u16>, u32)>,
}

/// What the sample says of a word.
#[derive(Clone, Copy, Default)]
struct Residual {
    label: u32,
    /// A hash of its short continuations and their labels.
    future: u64,
}

/// A state of the guess.
#[derive(Clone, Copy)]
struct State {
    residual: Residual,
    /// The hash of the first word that led to it.
    word: u64,
    /// How many digits that word has on track 0.
    digits: usize,
}

const MOST_STATES: usize = 2000;
/// The other tracks may have so many more digits than the first.
const SPARE_DIGITS: usize = 8;

/// The places that are at most this large.
pub fn places(numeration: Numeration, largest: usize) -> Vec<usize> {
    numeration.places().map_while(|place| usize::try_from(place).ok().filter(|place| *place <= largest)).collect()
}

/// A hash of a word, which leading zeros do not change.
fn longer(word: u64, letter: usize) -> u64 {
    let mixed = (word.rotate_left(23) ^ letter as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ (mixed >> 29)
}

impl Sample {
    /// Each row has a label, and the numbers on the tracks after the first. Their count is a place of the numeration.
    pub fn new<'r>(numeration: Numeration, rows: impl ExactSizeIterator<Item = (u32, &'r [usize])>) -> Option<Self> {
        let radix = numeration.radix();
        let length = places(numeration, rows.len()).len() - 1;
        let mut tracks = 1;
        let places = Vec::from_iter(places(numeration, usize::MAX).into_iter().take(length + SPARE_DIGITS));
        let word = |(index, (label, others)): (usize, (u32, &[usize]))| {
            tracks = 1 + others.len();
            u16::try_from(radix.checked_pow(tracks as u32)?).ok()?;
            let largest = others.iter().fold(index, |largest, other| largest.max(*other));
            let mut word = vec![0; places.iter().position(|place| *place > largest)?];
            for mut rest in others.iter().rev().copied().chain([index]) {
                for (letter, place) in
                    word.iter_mut().zip(places[..places.partition_point(|place| *place <= largest)].iter().rev())
                {
                    *letter = *letter * radix as u16 + (rest / place) as u16;
                    rest %= place;
                }
            }
            Some((word, label))
        };
        let words = rows.enumerate().map(word).collect::<Option<_>>()?;
        Some(Self { radix, tracks, length, words })
    }

    /// One that gives every word of the sample its label.
    pub fn learn(&self, budget: &Budget) -> Option<Automaton> {
        let gives_all = |automaton: &Automaton| {
            let label = |word: &[u16]| {
                automaton.label(word.iter().fold(0, |state, letter| automaton.after(state, (*letter).into())))
            };
            self.words.iter().all(|(word, own)| label(word) == *own)
        };
        [self.length / 2, self.length / 3, 2 * self.length / 3]
            .into_iter()
            .find_map(|depth| self.within(depth, budget).filter(gives_all))
    }

    /// Tells states apart by their continuations of up to `depth` letters.
    fn within(&self, depth: usize, budget: &Budget) -> Option<Automaton> {
        // By the hash of the word.
        let mut futures: FxHashMap<u64, Residual> = FxHashMap::default();
        let mut starts = Vec::new();
        for (word, label) in &self.words {
            starts.clear();
            let mut whole = 0;
            for letter in word {
                starts.push(whole);
                whole = longer(whole, (*letter).into());
            }
            let mut ending = longer(1, *label as usize);
            let own = futures.entry(whole).or_default();
            own.label = *label;
            own.future = own.future.wrapping_add(ending);
            for cut in 1..=depth {
                let place = word.len().checked_sub(cut);
                ending = longer(ending, 1 + place.map_or(0, |place| usize::from(word[place])));
                let Residual { future, .. } = futures.entry(place.map_or(0, |place| starts[place])).or_default();
                *future = future.wrapping_add(ending);
            }
        }

        let first = futures.get(&0)?;
        let mut is_known = true;
        let states = RefCell::new(vec![State { residual: *first, word: 0, digits: 0 }]);
        let mut step = |state: &[u32], letter: usize, next: &mut Vec<u32>| {
            let mut states = states.borrow_mut();
            let State { word, digits, .. } = states[state[0] as usize];
            let word = longer(word, letter);
            let digits = digits + usize::from(digits > 0 || !letter.is_multiple_of(self.radix));
            is_known &= digits + depth <= self.length && states.len() < MOST_STATES;
            if is_known && let Some(&residual) = futures.get(&word) {
                let place =
                    states.iter().position(|known| known.residual.future == residual.future).unwrap_or(states.len());
                if place == states.len() {
                    states.push(State { residual, word, digits });
                }
                next.push(place as u32);
            }
        };
        let tracks = Vec::from_iter(0..self.tracks as Track);
        let label = |state: &[u32]| states.borrow()[state[0] as usize].residual.label;
        let automaton = Automaton::explore(self.radix, tracks, &[0], &mut step, &label, budget).ok()?;
        is_known.then_some(automaton)
    }
}
