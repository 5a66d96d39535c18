//! Follows a walk in the order in which it is drawn, and skips each block that it has drawn at the same place before.
//!
//! Points are told apart modulo a prime, so this is quick, and nothing that is proved rests on it.

use rustc_hash::FxHashSet;
use wellspring_kernel::figures::residues::Residues;
use wellspring_kernel::figures::walk::Walk;

/// A survey recurses through the generations.
const MOST_GENERATIONS: usize = 400;
const MOST_BLOCKS: usize = 2_000_000;

struct Survey<'a> {
    walk: &'a Walk<'a>,
    plane: Residues,
    /// By generation and then by letter, the displacement and the length of a block.
    blocks: Vec<Vec<(u64, u64)>>,
    seen: FxHashSet<(usize, usize, usize, u64)>,
    /// Each as the end from which it points into the upper half, and its direction from there.
    segments: FxHashSet<(u64, usize)>,
    position: u64,
    heading: usize,
    elements: u64,
    wanted: usize,
    most_elements: u64,
}

/// After how many elements so many different segments are drawn. None if that is more than `most_elements`.
pub fn elements_needed(walk: &Walk, segments: usize, most_elements: u64) -> Option<u64> {
    let plane = Residues::new(walk.directions());
    let mut displacements = walk.first_displacements(&plane).ok()?;
    let mut lengths = Vec::from_iter(walk.substitution.codings().iter().map(|word| word.len() as u64));
    let mut survey = Survey {
        walk,
        plane,
        blocks: Vec::new(),
        seen: FxHashSet::default(),
        segments: FxHashSet::default(),
        position: 0,
        heading: 0,
        elements: 0,
        wanted: segments,
        most_elements,
    };
    for generation in 0..MOST_GENERATIONS {
        survey.blocks.push(displacements.iter().copied().zip(lengths.iter().copied()).collect());
        let start = (generation == 0).then_some(&0);
        for letter in start.into_iter().chain(&walk.substitution.images()[0][1..]) {
            if survey.follow(*letter, generation).is_none() {
                return (survey.segments.len() == segments && survey.elements <= most_elements)
                    .then_some(survey.elements);
            }
        }
        displacements = walk.next_displacements(&survey.plane, generation, &displacements).ok()?;
        let length = |image: &Vec<usize>| image.iter().fold(0u64, |sum, letter| sum.saturating_add(lengths[*letter]));
        lengths = walk.substitution.images().iter().map(length).collect();
    }
    None
}

impl Survey<'_> {
    /// None once the survey is over.
    fn follow(&mut self, letter: usize, generation: usize) -> Option<()> {
        let directions = self.walk.directions();
        if self.segments.len() >= self.wanted || self.elements > self.most_elements || self.seen.len() > MOST_BLOCKS {
            return None;
        }
        if !self.seen.insert((letter, generation, self.heading, self.position)) {
            let (displacement, length) = self.blocks[generation][letter];
            self.position = self.plane.moved(self.position, displacement, self.heading);
            self.heading = (self.heading + self.walk.turns(generation)[letter]) % directions;
            self.elements = self.elements.saturating_add(length);
            return Some(());
        }
        if generation > 0 {
            return self.walk.substitution.images()[letter]
                .iter()
                .try_for_each(|part| self.follow(*part, generation - 1));
        }
        for action in self.walk.substitution.codings()[letter].iter().map(|value| self.walk.action(value)) {
            self.heading = (self.heading + action.turn) % directions;
            self.elements += 1;
            let start = self.position;
            self.position = self.plane.moved(start, action.steps.into(), self.heading);
            if action.draws {
                let lower_end = if self.heading < directions / 2 { start } else { self.position };
                self.segments.insert((lower_end, self.heading % (directions / 2)));
            }
            (self.segments.len() < self.wanted).then_some(())?;
        }
        Some(())
    }
}
