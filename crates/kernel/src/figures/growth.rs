//! That the displacements grow exponentially.
//!
//! Round by round they satisfy a linear recurrence whose order `n` is the number of letters.
//!
//! **Theorem.** If no root that matters is above 1 in modulus, then term `j` is at most `(2j + 1)ⁿ⁻¹` times the largest of the
//! first `n`. That follows from Newton's interpolation at the roots. So one larger term shows a root above 1.
//!
//! Lengths cannot be read off exact coefficients, which may cancel. So the points here have a fixed number of binary places,
//! enough to keep the error of each below 1.

use super::walk::{MOST_GENERATIONS, Plane, Walk};
use crate::flaw::{Flaw, ensure};
use num_bigint::{BigInt, BigUint};
use std::f64::consts::TAU;
use wellspring_rewriting::Budget;

/// A generation multiplies the error by at most the length of the longest image, and places are added for that. These cover
/// the rest: 2⁴⁰ for the unit steps, and under 2⁴⁰ for the length of a letter's word and the count of generations.
const SPARE_PLACES: usize = 96;
/// The root's `N`-th power is within so many last places of 1. Each of its powers is then within 2⁴⁰.
const ROOT_ERROR_BITS: u64 = 24;
const PLACES_OF_FLOAT: usize = 48;

type Point = [BigInt; 2];

struct Approximate {
    places: usize,
    /// The unit step in each direction.
    steps: Vec<Point>,
}

/// Returns an estimate of the factor for each generation.
pub fn check(walk: &Walk, rounds: usize, budget: &Budget) -> Result<f64, Flaw> {
    let round = walk.round();
    ensure((2 * walk.letters()..=MOST_GENERATIONS).contains(&rounds), Flaw::OtherCourse)?;
    let last = round.from + rounds * round.length;
    ensure(last <= MOST_GENERATIONS, Flaw::TooManyGenerations)?;
    let longest = walk.substitution.images().iter().map(Vec::len).max().unwrap_or(1);
    let plane =
        Approximate::new(walk.directions(), last * longest.next_power_of_two().ilog2() as usize + SPARE_PLACES)?;

    // The largest coordinate in each round, within 2.
    let mut sizes: Vec<BigUint> = Vec::new();
    walk.displacements(&plane, last, budget, &mut |generation, displacements| {
        if generation >= round.from && (generation - round.from).is_multiple_of(round.length) {
            sizes.extend(displacements.iter().flatten().map(|own| own.magnitude() >> plane.places).max());
        }
    })?;
    let longest_at_first = (sizes[..walk.letters()].iter().max().cloned().unwrap_or_default() + 2u32) * 2u32;
    let bound = longest_at_first * BigUint::from(2 * rounds + 1).pow(walk.letters() as u32 - 1);
    ensure(sizes[rounds] > bound + 2u32, Flaw::OtherCourse)?;

    let half = rounds / 2;
    let bits_gained = logarithm(&sizes[rounds]) - logarithm(&sizes[half]);
    Ok((bits_gained / ((rounds - half) * round.length) as f64).exp2())
}

/// To the base 2.
fn logarithm(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(32);
    dropped as f64 + f64::from(u32::try_from(number >> dropped).unwrap_or(1).max(1)).log2()
}

impl Approximate {
    /// Finds the root of unity by Newton's method.
    fn new(directions: usize, places: usize) -> Result<Self, Flaw> {
        let mut plane = Self { places, steps: Vec::new() };
        let (sine, cosine) = (TAU / directions as f64).sin_cos();
        let fixed =
            |own: f64| BigInt::from((own * (1u64 << PLACES_OF_FLOAT) as f64) as i64) << (places - PLACES_OF_FLOAT);
        let mut root = [fixed(cosine), fixed(sine)];
        // Each step doubles the places that are right.
        for _ in 0..=places.ilog2() {
            let mut excess = plane.power(&root, directions);
            excess[0] -= &plane.unit()[0];
            if excess.iter().all(|own| own.bits() <= ROOT_ERROR_BITS) {
                plane.steps.push(plane.unit());
                for direction in 1..directions {
                    plane.steps.push(plane.product(&plane.steps[direction - 1], &root));
                }
                return Ok(plane);
            }
            let correction = plane.product(&root, &excess);
            root.iter_mut().zip(correction).for_each(|(own, correction)| *own -= correction / directions);
        }
        Err(Flaw::OtherCourse)
    }

    fn product(&self, [a, b]: &Point, [c, d]: &Point) -> Point {
        [(a * c - b * d) >> self.places, (a * d + b * c) >> self.places]
    }

    fn power(&self, base: &Point, exponent: usize) -> Point {
        (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
            let square = self.product(&power, &power);
            if exponent >> bit & 1 == 1 { self.product(&square, base) } else { square }
        })
    }
}

impl Plane for Approximate {
    type Point = Point;

    fn origin(&self) -> Point {
        Point::default()
    }

    fn unit(&self) -> Point {
        [BigInt::from(1) << self.places, BigInt::ZERO]
    }

    fn add_turned(&self, sum: &mut Point, point: &Point, turn: usize) -> Result<(), Flaw> {
        let turned = if turn == 0 { point.clone() } else { self.product(point, &self.steps[turn]) };
        sum.iter_mut().zip(turned).for_each(|(sum, own)| *sum += own);
        Ok(())
    }
}
