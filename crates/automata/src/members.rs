//! The numbers that an automaton holds.

use crate::Natural;
use crate::automaton::{Automaton, Built, Overrun, Track};
use crate::logic::Logic;

/// States times digits, in the table of what can still be accepted.
const LARGEST_TABLE: usize = 100_000_000;

impl Automaton {
    /// Whether there is no cycle on the way to a member, but for the leading zeros.
    pub fn is_finite(&self) -> bool {
        let dead = self.dead();
        let targets = |state: u32| {
            let letters = (usize::from(state == 0)..self.letters()).filter(move |_| Some(state) != dead);
            letters.map(move |letter| self.after(state, letter)).filter(move |target| Some(*target) != dead)
        };
        let mut waiting = vec![0usize; self.states()];
        (0..self.states() as u32).flat_map(targets).for_each(|target| waiting[target as usize] += 1);
        let mut free = Vec::from_iter((waiting[0] == 0).then_some(0));
        while let Some(state) = free.pop() {
            for target in targets(state) {
                waiting[target as usize] -= 1;
                free.extend((waiting[target as usize] == 0).then_some(target));
            }
        }
        waiting.iter().all(|count| *count == 0)
    }
}

impl Logic {
    /// The first few, with a number for each track. Shorter ones come first, and a single track's are in rising order.
    pub fn members(&self, set: &Automaton, count: usize) -> Built<Vec<Vec<Natural>>> {
        let states = || 0..set.states() as u32;
        // Row k has the states from which exactly k more letters can lead to a member.
        let mut accepts = vec![Vec::from_iter(states().map(|state| set.label(state) != 0))];
        let (mut found, is_finite) = (Vec::from_iter(accepts[0][0].then(Vec::new)), set.is_finite());
        while found.len() < count && !(is_finite && accepts.len() > set.states()) {
            if self.budget.is_spent() || accepts.len() * set.states() > LARGEST_TABLE {
                return Err(if self.budget.is_spent() { Overrun::Time } else { Overrun::Size });
            }
            let mut pending = vec![(0, Vec::new())];
            while let Some((state, word)) = pending.pop().filter(|_| found.len() < count) {
                let Some(rest) = accepts.len().checked_sub(word.len() + 1) else {
                    found.push(word);
                    continue;
                };
                let letters = (usize::from(word.is_empty())..set.letters())
                    .rev()
                    .filter(|letter| accepts[rest][set.after(state, *letter) as usize]);
                pending.extend(letters.map(|letter| (set.after(state, letter), [&word[..], &[letter]].concat())));
            }
            let last = &accepts[accepts.len() - 1];
            accepts.push(
                states()
                    .map(|state| (0..set.letters()).any(|letter| last[set.after(state, letter) as usize]))
                    .collect(),
            );
        }
        let number = |word: &[usize], place| {
            self.numeration.value(&Vec::from_iter(word.iter().filter_map(|letter| set.digits(*letter).nth(place))))
        };
        Ok(found
            .iter()
            .take(count)
            .map(|word| (0..set.tracks().len()).map(|place| number(word, place)).collect())
            .collect())
    }

    /// The member with the least number on the first of these tracks, and among those on the second, and so on.
    pub fn least(&self, set: &Automaton, tracks: &[Track]) -> Built<Option<Vec<Natural>>> {
        if set.is_empty() {
            return Ok(None);
        }
        let (mut rest, mut least) = (set.clone(), Vec::new());
        for &track in tracks {
            let others = Vec::from_iter(rest.tracks().iter().copied().filter(|other| *other != track));
            let alone = others.iter().try_fold(rest.clone(), |set, other| set.without(*other, &self.budget))?;
            least.push(self.members(&alone, 1)?.concat().pop().unwrap_or_default());
            rest = self.both(&rest, &self.only(track, &least[least.len() - 1])?)?.without(track, &self.budget)?;
        }
        Ok(Some(least))
    }

    /// The states that a number leads through on one track, from the start on.
    pub fn trace(&self, sequence: &Automaton, index: &Natural) -> Vec<u32> {
        let mut states = vec![0];
        for digit in self.numeration.digits(index) {
            states.push(sequence.after(states[states.len() - 1], digit.into()));
        }
        states
    }
}
