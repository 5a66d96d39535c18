//! How the blocks of a substitution move a turtle.

use super::substitution::Substitution;
use crate::flaw::{Flaw, ensure};
use crate::proof::Period;
use rustc_hash::FxHashMap;
use wellspring_eval::Value;
use wellspring_rewriting::Budget;

/// The limit on the common denominator of the angles, as fractions of a turn.
pub const MOST_DIRECTIONS: usize = 3600;
pub const MOST_GENERATIONS: usize = 20_000;

/// What a turtle does on each value.
#[derive(Clone, Debug)]
pub struct Turtle {
    /// How many ways it can look. It is even, so that each has an opposite.
    pub directions: usize,
    /// A value picks one by its remainder.
    pub actions: Vec<Action>,
}

/// A turn, and then perhaps a step.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    /// In directions.
    pub turn: usize,
    pub steps: bool,
    pub draws: bool,
}

/// A way to compute with points, each of which is a sum of unit steps.
pub trait Plane {
    type Point: Clone;

    fn origin(&self) -> Self::Point;
    /// One step in direction 0.
    fn unit(&self) -> Self::Point;
    fn add_turned(&self, sum: &mut Self::Point, point: &Self::Point, turn: usize) -> Result<(), Flaw>;
}

/// A substitution with a turtle.
pub struct Walk<'a> {
    pub substitution: &'a Substitution,
    turtle: &'a Turtle,
    /// The turn of each block, by generation and then by letter, up to the end of the first round.
    turns: Vec<Vec<usize>>,
    round: Period,
}

impl<'a> Walk<'a> {
    pub fn new(substitution: &'a Substitution, turtle: &'a Turtle) -> Result<Self, Flaw> {
        let Turtle { directions, actions } = turtle;
        let is_sound = |action: &Action| action.turn < *directions && (action.steps || !action.draws);
        ensure((2..=MOST_DIRECTIONS).contains(directions) && directions.is_multiple_of(2), Flaw::MalformedTurtle)?;
        ensure((1..=256).contains(&actions.len()) && actions.iter().all(is_sound), Flaw::MalformedTurtle)?;
        let mut walk = Self { substitution, turtle, turns: Vec::new(), round: Period { from: 0, length: 1 } };
        let of_word = |word: &Vec<Value>| word.iter().map(|value| walk.action(value).turn).sum::<usize>() % directions;
        let mut turns = Vec::from_iter(substitution.codings().iter().map(of_word));
        let mut seen = FxHashMap::default();
        loop {
            let generation = walk.turns.len();
            if let Some(from) = seen.insert(turns.clone(), generation) {
                walk.round = Period { from, length: generation - from };
                return Ok(walk);
            }
            ensure(generation < MOST_GENERATIONS, Flaw::TooManyGenerations)?;
            let of_image = |image: &Vec<usize>| image.iter().map(|letter| turns[*letter]).sum::<usize>() % directions;
            let next = substitution.images().iter().map(of_image).collect();
            walk.turns.push(std::mem::replace(&mut turns, next));
        }
    }

    pub fn directions(&self) -> usize {
        self.turtle.directions
    }

    pub fn letters(&self) -> usize {
        self.substitution.images().len()
    }

    pub fn action(&self, value: &Value) -> Action {
        self.turtle.actions[value.remainder(self.turtle.actions.len() as u32) as usize]
    }

    /// The first round of the turns.
    pub fn round(&self) -> Period {
        self.round
    }

    pub fn is_whole_rounds(&self, Period { from, length }: Period) -> bool {
        (self.round.from..=MOST_GENERATIONS).contains(&from)
            && (1..=MOST_GENERATIONS).contains(&length)
            && length.is_multiple_of(self.round.length)
    }

    pub fn draws_each_step(&self) -> bool {
        self.substitution.codings().iter().flatten().map(|value| self.action(value)).all(|own| own.draws == own.steps)
    }

    /// The turn of each letter's block.
    pub fn turns(&self, generation: usize) -> &[usize] {
        let Period { from, length } = self.round;
        &self.turns[if generation < from { generation } else { from + (generation - from) % length }]
    }

    /// The displacement of each letter's own word.
    pub fn first_displacements<P: Plane>(&self, plane: &P) -> Result<Vec<P::Point>, Flaw> {
        let mut displacements = Vec::new();
        for word in self.substitution.codings() {
            let mut sum = plane.origin();
            let mut heading = 0;
            for action in word.iter().map(|value| self.action(value)) {
                heading = (heading + action.turn) % self.directions();
                if action.steps {
                    plane.add_turned(&mut sum, &plane.unit(), heading)?;
                }
            }
            displacements.push(sum);
        }
        Ok(displacements)
    }

    /// From the displacements in this generation, those in the next.
    pub fn next_displacements<P: Plane>(
        &self,
        plane: &P,
        generation: usize,
        displacements: &[P::Point],
    ) -> Result<Vec<P::Point>, Flaw> {
        let turns = self.turns(generation);
        let mut next = Vec::new();
        for image in self.substitution.images() {
            let mut sum = plane.origin();
            let mut heading = 0;
            for letter in image {
                plane.add_turned(&mut sum, &displacements[*letter], heading)?;
                heading = (heading + turns[*letter]) % self.directions();
            }
            next.push(sum);
        }
        Ok(next)
    }

    /// Makes each displacement start one step before its block, and end one step before the block's end. Fails unless each
    /// element steps.
    pub fn between_last_turns<P: Plane>(
        &self,
        plane: &P,
        generation: usize,
        displacements: &mut [P::Point],
    ) -> Result<(), Flaw> {
        ensure(self.substitution.codings().iter().flatten().all(|value| self.action(value).steps), Flaw::OtherCourse)?;
        for (displacement, turn) in displacements.iter_mut().zip(self.turns(generation)) {
            plane.add_turned(displacement, &plane.unit(), 0)?;
            plane.add_turned(displacement, &plane.unit(), (turn + self.directions() / 2) % self.directions())?;
        }
        Ok(())
    }

    /// Tells `visit` of the displacements in each generation, up to and with the last.
    pub fn displacements<P: Plane>(
        &self,
        plane: &P,
        last: usize,
        budget: &Budget,
        visit: &mut dyn FnMut(usize, &[P::Point]),
    ) -> Result<(), Flaw> {
        let mut displacements = self.first_displacements(plane)?;
        for generation in 0..last {
            ensure(!budget.is_spent(), Flaw::OutOfTime)?;
            visit(generation, &displacements);
            displacements = self.next_displacements(plane, generation, &displacements)?;
        }
        visit(last, &displacements);
        Ok(())
    }
}

/// The different primes that divide a number.
pub fn prime_factors(number: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut rest = number;
    for candidate in 2..=number {
        primes.extend(rest.is_multiple_of(candidate).then_some(candidate));
        while rest.is_multiple_of(candidate) {
            rest /= candidate;
        }
    }
    primes
}
