//! Looks for angles that give a stream a fine figure.
//!
//! It takes one common denominator after the other. Rosettes are rare, so a quick test modulo a prime sifts all the angles for
//! them. Other figures are common, and a sample of those is judged by its looks.

use super::course::{decide, scaled_copy};
use super::looks::Looks;
use super::survey::elements_needed;
use std::time::Duration;
use wellspring_kernel::figures::Extent;
use wellspring_kernel::figures::residues::Residues;
use wellspring_kernel::figures::substitution::Substitution;
use wellspring_kernel::figures::walk::{Turtle, Walk};
use wellspring_rewriting::Budget;

/// Those that most often give rosettes come first, so that a short search has some.
const DENOMINATORS: [usize; 28] =
    [12, 18, 20, 6, 8, 10, 4, 24, 30, 36, 14, 16, 40, 28, 32, 60, 48, 72, 42, 54, 64, 90, 96, 120, 128, 180, 256, 360];
/// For each denominator.
const MOST_SIFTED: usize = 2600;
const MOST_ROSETTES_TRIED: usize = 24;
const MOST_OTHERS_TRIED: usize = 40;
const TIME_FOR_ONE: Duration = Duration::from_millis(150);

/// So many elements are drawn of a figure that has no end.
const ELEMENTS_OF_CURVE: usize = 8192;
const SHOWN: usize = 12;
const MOST_ROSETTES_SHOWN: usize = 8;
const LEAST_DISTANCE: f64 = 0.16;
/// Fewer segments are dull, and many more are a blur in a thumbnail.
const BEST_SEGMENTS: f64 = 1200.0;
/// Of a curve's disc. With much more ink, it is a patch.
const BEST_FILL: f64 = 0.15;

/// Angles with their picture.
#[derive(Clone, Debug)]
pub struct Find {
    pub turtle: Turtle,
    /// How many elements to draw.
    pub count: usize,
    /// Of a figure that the kernel has found finite.
    pub segments: Option<usize>,
    kind: Kind,
    merit: f64,
    looks: Looks,
}

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Rosette,
    SelfSimilar,
    Other,
}

pub struct AngleSearch {
    substitution: Option<Substitution>,
    /// Its turns are replaced, and the rest is kept.
    pattern: Turtle,
    elements: Vec<u8>,
    /// The actions that some element picks.
    used: Vec<usize>,
    next: usize,
    finds: Vec<Find>,
}

impl AngleSearch {
    /// `elements` are the first of the stream. A rosette that needs more is left out.
    pub fn new(substitution: Option<Substitution>, pattern: Turtle, elements: Vec<u8>) -> Self {
        let count = pattern.actions.len();
        let used = (0..count).filter(|own| elements.iter().any(|element| *element as usize % count == *own)).collect();
        Self { substitution, pattern, elements, used, next: 0, finds: Vec::new() }
    }

    /// Tries one more denominator, unless there is none left.
    pub fn advance(&mut self, budget: &Budget) -> bool {
        let Some(&directions) = DENOMINATORS.get(self.next).filter(|_| !self.used.is_empty()) else { return false };
        self.next += 1;
        let plane = Residues::new(directions);
        let mut rosettes_left = if self.substitution.is_some() { MOST_ROSETTES_TRIED } else { 0 };
        let mut others_left = MOST_OTHERS_TRIED;
        for turtle in self.turtles(directions) {
            if rosettes_left + others_left == 0 || budget.is_spent() {
                break;
            }
            let walk = self.substitution.as_ref().and_then(|own| Walk::new(own, &turtle).ok());
            let find = match &walk {
                Some(walk) if plane.may_repeat(walk) => {
                    let Some(left) = rosettes_left.checked_sub(1) else { continue };
                    let find = self.rosette(walk, &turtle, &budget.at_most(TIME_FOR_ONE));
                    // Most that repeat are shifted or tiny, and cost little.
                    rosettes_left = if find.is_some() { left } else { rosettes_left };
                    find
                }
                _ => {
                    let Some(left) = others_left.checked_sub(1) else { continue };
                    others_left = left;
                    self.curve(&turtle, walk.is_some_and(|walk| scaled_copy(&walk, &plane).is_some()))
                }
            };
            self.finds.extend(find);
        }
        true
    }

    /// The best so far, no two alike.
    pub fn best(&self) -> Vec<&Find> {
        let mut ranked = Vec::from_iter(&self.finds);
        ranked.sort_by_cached_key(|find| (find.kind as usize * 1_000_000) + ((20.0 - find.merit) * 1000.0) as usize);
        let mut chosen: Vec<&Find> = Vec::new();
        for find in ranked {
            let is_new = chosen.iter().all(|other| other.looks.distance(&find.looks) > LEAST_DISTANCE);
            if is_new && chosen.len() < if find.kind == Kind::Rosette { MOST_ROSETTES_SHOWN } else { SHOWN } {
                chosen.push(find);
            }
        }
        chosen
    }

    /// All that need just this denominator, or a sample of them, in a scattered order and without mirror images.
    fn turtles(&self, directions: usize) -> Vec<Turtle> {
        const SCATTER: u64 = 0x9E37_79B9_7F4A_7C15;
        /// A prime above any count that is gone through whole, so its multiples meet each choice once.
        const STRIDE: u64 = 1_000_003;
        let base = directions as u64;
        let all = base.checked_pow(self.used.len() as u32).filter(|all| *all < STRIDE);
        let turtle = |number: u64| {
            let mut turtle = Turtle { directions, actions: self.pattern.actions.clone() };
            let mut digits = all.map_or(number + 1, |all| number * STRIDE % all);
            turtle.actions.iter_mut().for_each(|action| action.turn = 0);
            for place in &self.used {
                digits = if all.is_some() { digits } else { digits.wrapping_mul(SCATTER).rotate_left(32) };
                turtle.actions[*place].turn = (digits % base) as usize;
                digits /= if all.is_some() { base } else { 1 };
            }
            turtle
        };
        let is_wanted = |turtle: &Turtle| {
            let turns = || turtle.actions.iter().map(|action| action.turn);
            let is_shared = |factor: usize| {
                (directions / 2).is_multiple_of(factor) && turns().all(|turn| turn.is_multiple_of(factor))
            };
            let turns_left_first =
                turns().find(|turn| !(2 * turn).is_multiple_of(directions)).is_none_or(|turn| 2 * turn < directions);
            turns_left_first && ![2, 3, 5, 7].into_iter().any(is_shared)
        };
        (0..all.unwrap_or(STRIDE)).map(turtle).filter(is_wanted).take(MOST_SIFTED).collect()
    }

    fn rosette(&self, walk: &Walk, turtle: &Turtle, budget: &Budget) -> Option<Find> {
        let (_, Extent::Finite(rosette)) = decide(walk, budget).ok()? else { return None };
        let count = elements_needed(walk, rosette.segments, self.elements.len() as u64)? as usize;
        // With equal angles, any stream draws a star that has just one segment to a side.
        let looks =
            (rosette.segments >= 40.max(3 * rosette.symmetry)).then(|| Looks::of(turtle, &self.elements[..count]))?;
        let size = -(rosette.segments as f64 / BEST_SEGMENTS).ln().abs();
        let merit = size + (rosette.symmetry.min(6) as f64) / 2.0 - 5.0 * looks.blot;
        (looks.breadth > 0.3 && looks.blot < 0.6).then(|| Find {
            turtle: turtle.clone(),
            count,
            segments: Some(rosette.segments),
            kind: Kind::Rosette,
            merit,
            looks,
        })
    }

    fn curve(&self, turtle: &Turtle, is_self_similar: bool) -> Option<Find> {
        let count = self.elements.len().min(ELEMENTS_OF_CURVE);
        let looks = Looks::of(turtle, &self.elements[..count]);
        let kind = if is_self_similar { Kind::SelfSimilar } else { Kind::Other };
        // Simple angles give the clearest shapes.
        let merit = 2.0 * looks.breadth.min(0.6)
            - 6.0 * (looks.fill() - BEST_FILL).abs()
            - 3.0 * looks.blot
            - (turtle.directions as f64).ln() / 4.0;
        let is_worth_a_look = looks.breadth > 0.2 && looks.blot < 0.5 && looks.radius > 4.0;
        is_worth_a_look.then(|| Find { turtle: turtle.clone(), count, segments: None, kind, merit, looks })
    }
}
