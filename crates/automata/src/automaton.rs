//! Minimal deterministic automata with a label on each state, and the three constructions on them.

use rustc_hash::FxHashMap;
use std::rc::Rc;
use wellspring_rewriting::Budget;

/// Names one of the numbers that an automaton reads side by side.
pub type Track = u32;

/// As a set, it holds the numbers whose label is not 0. A *letter* has a digit for each track, the first track's lowest.
#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    radix: usize,
    /// In rising order.
    tracks: Vec<Track>,
    /// By state, and then by letter. State 0 is the start, and the others are numbered as a breadth-first walk meets them.
    next: Vec<u32>,
    labels: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overrun {
    Time,
    Size,
    /// An automaton for a sum did not give every choice of numbers a sum.
    Adder,
    /// A part of the formula has no automaton.
    Undecidable,
}

pub type Built<T = Automaton> = Result<T, Overrun>;

pub const MOST_STATES: usize = 1_000_000;
/// Transitions and the members of subsets, together.
const MOST_CELLS: usize = 60_000_000;
const MOST_LETTERS: usize = 1 << 18;

/// Numbers lists in the order that they are first seen.
#[derive(Default)]
struct Numbering {
    numbers: FxHashMap<Rc<[u32]>, u32>,
    lists: Vec<Rc<[u32]>>,
    cells: usize,
}

impl Numbering {
    fn number(&mut self, list: &[u32]) -> u32 {
        self.numbers.get(list).copied().unwrap_or_else(|| {
            self.cells += list.len();
            self.lists.push(list.into());
            self.numbers.insert(self.lists[self.lists.len() - 1].clone(), self.lists.len() as u32 - 1);
            self.lists.len() as u32 - 1
        })
    }
}

/// Writes the state after a letter into the empty list that it is given.
type Transition<'s> = &'s mut dyn FnMut(&[u32], usize, &mut Vec<u32>);

impl Automaton {
    /// The states are lists of numbers. The empty one is dead: it has the label 0, and is never left.
    pub fn explore(
        radix: usize,
        tracks: Vec<Track>,
        start: &[u32],
        step: Transition,
        label: &dyn Fn(&[u32]) -> u32,
        budget: &Budget,
    ) -> Built {
        let letters = letter_count(radix, &tracks)?;
        let (mut states, mut next, mut labels, mut target) = (Numbering::default(), Vec::new(), Vec::new(), Vec::new());
        let (mut dead, mut work) = (None, 0);
        states.number(start);
        while let Some(state) = states.lists.get(labels.len()).cloned() {
            labels.push(if state.is_empty() { 0 } else { label(&state) });
            for letter in 0..letters {
                target.clear();
                if !state.is_empty() {
                    step(&state, letter, &mut target);
                }
                next.push(if target.is_empty() {
                    *dead.get_or_insert_with(|| states.number(&[]))
                } else {
                    states.number(&target)
                });
            }
            work += letters * (1 + state.len());
            if states.lists.len() > MOST_STATES || states.cells + next.len() > MOST_CELLS {
                return Err(Overrun::Size);
            } else if work > 1 << 14 && std::mem::take(&mut work) > 0 && budget.is_spent() {
                return Err(Overrun::Time);
            }
        }
        drop(states);
        Self { radix, tracks, next, labels }.minimal(budget)
    }

    /// Splits the classes of states by where their letters lead, until that changes nothing.
    fn minimal(self, budget: &Budget) -> Built {
        let (mut classes, mut count, mut row) = (self.labels.clone(), 0, Vec::new());
        loop {
            let mut rows = Numbering::default();
            let class = |(targets, own): (&[u32], &u32)| {
                row.clear();
                row.extend([*own].into_iter().chain(targets.iter().map(|target| classes[*target as usize])));
                rows.number(&row)
            };
            classes = self.next.chunks(self.letters()).zip(&classes).map(class).collect();
            if std::mem::replace(&mut count, rows.lists.len()) == rows.lists.len() {
                break;
            } else if budget.is_spent() {
                return Err(Overrun::Time);
            }
        }
        let (mut next, mut labels) = (Vec::new(), Vec::new());
        for (state, targets) in self.next.chunks(self.letters()).enumerate() {
            if classes[state] as usize == labels.len() {
                labels.push(self.labels[state]);
                next.extend(targets.iter().map(|target| classes[*target as usize]));
            }
        }
        Ok(Self { next, labels, ..self })
    }

    /// Runs two automata side by side. If `is_strict`, the label is 0 wherever one of theirs is.
    pub fn product(&self, other: &Self, is_strict: bool, label: &dyn Fn(u32, u32) -> u32, budget: &Budget) -> Built {
        let tracks = in_order(self.tracks.iter().chain(&other.tracks).copied());
        let (own, theirs) =
            (self.letters_within(&self.tracks, &tracks)?, other.letters_within(&other.tracks, &tracks)?);
        let dead = [self, other].map(|automaton| automaton.dead().filter(|_| is_strict));
        let mut step = |state: &[u32], letter: usize, target: &mut Vec<u32>| {
            let pair = [self.after(state[0], own[letter]), other.after(state[1], theirs[letter])];
            if Some(pair[0]) != dead[0] && Some(pair[1]) != dead[1] {
                target.extend(pair);
            }
        };
        let label = |state: &[u32]| match (self.label(state[0]), other.label(state[1])) {
            (0, _) | (_, 0) if is_strict => 0,
            (one, other) => label(one, other),
        };
        Self::explore(self.radix, tracks, &[0, 0], &mut step, &label, budget)
    }

    /// The highest label that any number on this track gives. That number may be longer than the others.
    pub fn without(&self, track: Track, budget: &Budget) -> Built {
        let Some(place) = self.tracks.iter().position(|own| *own == track) else { return Ok(self.clone()) };
        let (unit, dead, mut is_in) =
            (self.radix.pow(place as u32), self.dead(), vec![0u64; self.states().div_ceil(64)]);
        let mut step = |state: &[u32], letter: usize, target: &mut Vec<u32>| {
            let first = letter / unit * unit * self.radix + letter % unit;
            let letters = self.letters();
            for member in state {
                let row = &self.next[*member as usize * letters + first..];
                (0..self.radix)
                    .for_each(|digit| is_in[row[digit * unit] as usize / 64] |= 1 << (row[digit * unit] % 64));
            }
            if let Some(dead) = dead {
                is_in[dead as usize / 64] &= !(1 << (dead % 64));
            }
            for (word, base) in is_in.iter_mut().zip((0..).step_by(64)) {
                while *word != 0 {
                    target.push(base + word.trailing_zeros());
                    *word &= *word - 1;
                }
            }
        };
        // The start has a loop on zeros, so this set only grows.
        let (mut start, mut larger) = (vec![0], Vec::new());
        step(&start, 0, &mut larger);
        while larger.len() > start.len() {
            start = std::mem::take(&mut larger);
            step(&start, 0, &mut larger);
        }
        let label = |state: &[u32]| state.iter().map(|member| self.label(*member)).max().unwrap_or(0);
        let tracks = self.tracks.iter().copied().filter(|own| *own != track).collect();
        Self::explore(self.radix, tracks, &start, &mut step, &label, budget)
    }

    /// With other names for its tracks, two of which may get the same, and other labels.
    pub fn renamed(&self, name: &dyn Fn(Track) -> Track, label: &dyn Fn(u32) -> u32, budget: &Budget) -> Built {
        let names = Vec::from_iter(self.tracks.iter().copied().map(name));
        let tracks = in_order(names.iter().copied());
        let own = self.letters_within(&names, &tracks)?;
        let mut step =
            |state: &[u32], letter: usize, target: &mut Vec<u32>| target.push(self.after(state[0], own[letter]));
        Self::explore(self.radix, tracks, &[0], &mut step, &|state| label(self.label(state[0])), budget)
    }

    /// For each letter on all the tracks, the letter on some of them.
    fn letters_within(&self, some: &[Track], all: &[Track]) -> Built<Vec<usize>> {
        let places = Vec::from_iter(some.iter().rev().map(|track| all.partition_point(|other| other < track)));
        let within = |letter| places.iter().fold(0, |own, place| own * self.radix + digit(self.radix, letter, *place));
        Ok((0..letter_count(self.radix, all)?).map(within).collect())
    }

    pub fn radix(&self) -> usize {
        self.radix
    }

    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    pub fn letters(&self) -> usize {
        self.next.len() / self.labels.len()
    }

    pub fn states(&self) -> usize {
        self.labels.len()
    }

    pub fn after(&self, state: u32, letter: usize) -> u32 {
        self.next[state as usize * self.letters() + letter]
    }

    pub fn label(&self, state: u32) -> u32 {
        self.labels[state as usize]
    }

    /// The state from which every label is 0.
    pub fn dead(&self) -> Option<u32> {
        let stays = |state: u32| (0..self.letters()).all(|letter| self.after(state, letter) == state);
        (0..self.states() as u32).find(|state| self.label(*state) == 0 && stays(*state))
    }

    /// The labels other than 0 that some numbers get, in rising order.
    pub fn labels_given(&self) -> Vec<u32> {
        in_order(self.labels.iter().copied().filter(|label| *label != 0))
    }

    pub fn is_empty(&self) -> bool {
        self.labels.iter().all(|label| *label == 0)
    }

    /// The digits of a letter, one for each track.
    pub fn digits(&self, letter: usize) -> impl Iterator<Item = u8> {
        (0..self.tracks.len()).map(move |place| digit(self.radix, letter, place) as u8)
    }
}

pub(crate) fn digit(radix: usize, letter: usize, place: usize) -> usize {
    letter / radix.pow(place as u32) % radix
}

fn letter_count(radix: usize, tracks: &[Track]) -> Built<usize> {
    let count = radix.checked_pow(tracks.len() as u32).filter(|count| (1..=MOST_LETTERS).contains(count));
    count.filter(|_| tracks.is_sorted_by(|one, other| one < other)).ok_or(Overrun::Size)
}

fn in_order(numbers: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut sorted = Vec::new();
    for number in numbers {
        if let Err(place) = sorted.binary_search(&number) {
            sorted.insert(place, number);
        }
    }
    sorted
}
