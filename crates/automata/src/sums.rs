//! The automata for valid digits, order, constants and sums.

use crate::Natural;
use crate::automaton::{Automaton, Built, Overrun, Track, digit};
use crate::formula::{Relation, Sum};
use crate::logic::Logic;
use crate::numeration::Numeration;
use std::cmp::Ordering;

/// A larger constant is added as a number on a track of its own.
const LARGEST_BUILT_IN: u32 = 1 << 10;
/// How many further digits an adder reckons with, to tell whether a state can still lead to equality.
const DIGITS_AHEAD: usize = 36;

impl Logic {
    /// All numbers on these tracks, which are in rising order.
    pub fn all(&self, tracks: &[Track]) -> Built {
        let (radix, weights) = (self.numeration.radix(), self.numeration.weights());
        // After a first number that keeps it alive, a state says how many of the weights each track ends with.
        let mut step = |runs: &[u32], letter: usize, next: &mut Vec<u32>| {
            let run = |(place, run): (usize, &u32)| match digit(radix, letter, place).cmp(&weights[*run as usize]) {
                Ordering::Less => 0,
                Ordering::Equal => run + 1,
                Ordering::Greater => weights.len() as u32,
            };
            next.extend([0].into_iter().chain(runs[1..].iter().enumerate().map(run)));
            next.truncate(if next.contains(&(weights.len() as u32)) { 0 } else { next.len() });
        };
        // The second place is 2, so no number ends in that digit.
        let label = |runs: &[u32]| u32::from(self.numeration != Numeration::Pell || !runs.contains(&1));
        Automaton::explore(radix, tracks.into(), &vec![0; 1 + tracks.len()], &mut step, &label, &self.budget)
    }

    /// Between the numbers on tracks 0 and 1. Of two that are equally long, the first digit that differs decides.
    pub(crate) fn order(&self, relation: Relation) -> Built {
        let radix = self.numeration.radix();
        let mut step = |state: &[u32], letter: usize, next: &mut Vec<u32>| {
            let own = digit(radix, letter, 0).cmp(&digit(radix, letter, 1));
            next.push(if state[0] == 1 { (own as i8 + 1) as u32 } else { state[0] });
        };
        let label = |state: &[u32]| relation.0[state[0] as usize].into();
        self.valid(&Automaton::explore(radix, vec![0, 1], &[1], &mut step, &label, &self.budget)?)
    }

    pub fn only(&self, track: Track, number: &Natural) -> Built {
        let digits = self.numeration.digits(number);
        let mut step = |state: &[u32], letter: usize, next: &mut Vec<u32>| {
            let matches = digits.get(state[0] as usize).is_some_and(|digit| usize::from(*digit) == letter);
            next.extend((matches || (state[0], letter) == (0, 0)).then_some(state[0] + u32::from(matches)));
        };
        let label = |state: &[u32]| (state[0] as usize == digits.len()).into();
        Automaton::explore(self.numeration.radix(), vec![track], &[0], &mut step, &label, &self.budget)
    }

    /// The powers of a number, on track 0. That must be a power of the base itself.
    pub fn powers(&self, number: u32) -> Built {
        let digits = self.numeration.digits(&number.into());
        let is_power = matches!(self.numeration, Numeration::Base(_))
            && digits.len() > 1
            && digits[0] == 1
            && digits[1..].iter().all(|digit| *digit == 0);
        is_power.then_some(()).ok_or(Overrun::Undecidable)?;
        let zeros = digits.len() as u32 - 1;
        // State 0 is before the 1, and the others count the zeros after it.
        let mut step = |state: &[u32], digit: usize, next: &mut Vec<u32>| match (state[0], digit) {
            (0, 0 | 1) => next.push(digit as u32),
            (count, 0) => next.push(count % zeros + 1),
            _ => {}
        };
        Automaton::explore(
            self.numeration.radix(),
            vec![0],
            &[0],
            &mut step,
            &|state| (state[0] == 1).into(),
            &self.budget,
        )
    }

    /// That the number on a new track is this sum.
    pub(crate) fn graph(&mut self, sum: &Sum, result: Track) -> Built {
        if sum.multiples.is_empty() {
            return self.only(result, &sum.constant);
        }
        let Ok(constant @ ..=LARGEST_BUILT_IN) = u32::try_from(&sum.constant) else {
            // A large constant gets a track of its own, so that the adder stays small.
            let large = self.new_track();
            let mut with_track = Sum { constant: Natural::ZERO, ..sum.clone() };
            with_track.multiples.insert(large, 1u32.into());
            let rest = self.graph(&with_track, result)?;
            return self.both(&rest, &self.only(large, &sum.constant)?)?.without(large, &self.budget);
        };
        let multiples = sum.multiples.values().map(|times| u32::try_from(times).map_err(|_| Overrun::Adder));
        let key: Vec<u32> = multiples.chain([Ok(constant)]).collect::<Result<_, _>>()?;
        if self.adders.iter().all(|(known, _)| *known != key) {
            self.adders.push((key.clone(), self.adder(&key[..sum.multiples.len()], constant)?));
        }
        let (_, adder) = self.adders.iter().find(|(known, _)| *known == key).ok_or(Overrun::Adder)?;
        adder.renamed(
            &|track| sum.multiples.keys().nth(track as usize).copied().unwrap_or(result),
            &|label| label,
            &self.budget,
        )
    }

    /// That the last track is the sum of these multiples of the others, and the constant.
    ///
    /// With `k` digits to come, a state `v` says that the digits so far make the sum too large by `Σ vᵢ · place(k + i)`.
    /// That is exact, so all that it accepts is right. Which states are hopeless is only an estimate, so it is then
    /// verified that every choice of numbers still has a sum.
    fn adder(&self, multiples: &[u32], constant: u32) -> Built {
        let (radix, weights) = (self.numeration.radix(), self.numeration.weights());
        let order = weights.len();
        let places = self.numeration.places().take(DIGITS_AHEAD).map_while(|place| u32::try_from(place).ok());
        let places = Vec::from_iter(places.map(i64::from));
        let total: i64 = multiples.iter().copied().map(i64::from).sum();
        let excess = |state: &[u32], ahead: &[i64]| {
            state.iter().zip(ahead).map(|(own, place)| i64::from(*own as i32) * place).sum::<i64>()
                + i64::from(constant)
        };
        (total <= i64::from(LARGEST_BUILT_IN)).then_some(()).ok_or(Overrun::Size)?;
        let mut step = |state: &[u32], letter: usize, next: &mut Vec<u32>| {
            let added =
                multiples.iter().enumerate().map(|(place, times)| *times as i32 * digit(radix, letter, place) as i32);
            let own = added.sum::<i32>() - digit(radix, letter, multiples.len()) as i32;
            let shifted = [own].into_iter().chain(state.iter().map(|part| *part as i32)).take(order);
            next.extend(
                shifted
                    .zip(weights.iter().rev())
                    .map(|(part, weight)| (part + *weight as i32 * state[order - 1] as i32) as u32),
            );
            let has_hope = |ahead: &[i64]| (-total * ahead[0]..=ahead[0]).contains(&excess(next, ahead));
            next.truncate(if places.windows(order).any(has_hope) { order } else { 0 });
        };
        let (tracks, label) =
            (Vec::from_iter(0..=multiples.len() as Track), |state: &[u32]| (excess(state, &places) == 0).into());
        let adder =
            self.valid(&Automaton::explore(radix, tracks.clone(), &vec![0; order], &mut step, &label, &self.budget)?)?;
        let is_total =
            adder.without(multiples.len() as Track, &self.budget)? == self.all(&tracks[..multiples.len()])?;
        if is_total { Ok(adder) } else { Err(Overrun::Adder) }
    }
}
