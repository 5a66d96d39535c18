//! Guesses how the motions go on, modulo a prime, for the kernel to check.

use wellspring_kernel::Flaw;
use wellspring_kernel::figures::residues::{Map, Residues};
use wellspring_kernel::figures::walk::Walk;
use wellspring_kernel::figures::{Extent, check};
use wellspring_kernel::proof::{Course, Period, ScaledCopy};
use wellspring_rewriting::Budget;

/// The numbers in a proof of growth get longer with each generation.
const MOST_GENERATIONS_OF_GROWTH: usize = 6000;
/// With fewer generations, the factor could not be estimated well.
const FEWEST_GENERATIONS_OF_GROWTH: usize = 200;
const MOST_ROUNDS_IN_COPY: usize = 4;

/// The proof, and what the kernel makes of it.
pub fn decide(walk: &Walk, budget: &Budget) -> Result<(Course, Extent), Flaw> {
    let checked = |course: Course| check(walk, course, budget).map(|extent| (course, extent));
    let plane = Residues::new(walk.directions());
    if let Some(course) = without_growth(walk, &plane) {
        return checked(course);
    }
    let round = walk.round();
    let mut rounds = (2 * walk.letters() + 2).max(FEWEST_GENERATIONS_OF_GROWTH / round.length);
    while round.from + rounds * round.length <= MOST_GENERATIONS_OF_GROWTH {
        let escapes = |scaled_copy| checked(Course::Escapes { rounds, scaled_copy });
        match escapes(None) {
            Ok(plain) => {
                return Ok(scaled_copy(walk, &plane).and_then(|copy| escapes(Some(copy)).ok()).unwrap_or(plain));
            }
            Err(Flaw::OtherCourse) => rounds *= 3,
            Err(_) => break,
        }
    }
    checked(Course::Wanders)
}

/// None unless the displacements seem to repeat, or to be polynomials.
fn without_growth(walk: &Walk, plane: &Residues) -> Option<Course> {
    let (map, settled) = plane.settled(walk);
    let degree_for = |factors: &[usize]| degree(plane, &plane.repeated(&map, factors), settled.clone());
    let mut factors = plane.period_factors(walk.letters());
    let degree = degree_for(&factors)?;
    for place in (0..factors.len()).rev() {
        let fewer = [&factors[..place], &factors[place + 1..]].concat();
        if degree_for(&fewer).is_some() {
            factors = fewer;
        }
    }
    let round = walk.round();
    let length = factors.iter().fold(round.length, |length, factor| length.saturating_mul(*factor));
    let longer = plane.repeated(&map, &factors);
    // The generations before the period are each drawn on their own, so the earliest start is the cheapest.
    let mut displacements = at(walk, plane, round.from)?;
    let mut from = round.from;
    while self::degree(plane, &longer, displacements.clone()).is_none() {
        displacements = plane.applied(&map, &displacements);
        from += round.length;
    }
    let span = Period { from, length };
    Some(if degree == 0 { Course::Repeats(span) } else { Course::Drifts { span, degree } })
}

/// The degree of the polynomial that repeating the map gives, if it gives one.
fn degree(plane: &Residues, map: &Map, mut vector: Vec<u64>) -> Option<usize> {
    (0..map.len()).find(|_| {
        vector = plane.applied(map, &vector).iter().zip(&vector).map(|(new, old)| plane.minus(*new, *old)).collect();
        vector.iter().all(|entry| *entry == 0)
    })
}

fn at(walk: &Walk, plane: &Residues, generation: usize) -> Option<Vec<u64>> {
    let first = walk.first_displacements(plane).ok()?;
    (0..generation).try_fold(first, |own, generation| walk.next_displacements(plane, generation, &own).ok())
}

/// A period over which all the sides of an outline seem to be multiplied by one number.
pub fn scaled_copy(walk: &Walk, plane: &Residues) -> Option<ScaledCopy> {
    let round = walk.round();
    let (map, _) = plane.settled(walk);
    let mut samples = vec![at(walk, plane, round.from)?];
    for place in 0..walk.letters() + MOST_ROUNDS_IN_COPY {
        samples.push(plane.applied(&map, &samples[place]));
    }
    let is_multiple = |earlier: &[u64], later: &[u64]| {
        earlier.iter().position(|entry| *entry != 0).is_some_and(|pivot| {
            earlier
                .iter()
                .zip(later)
                .all(|(old, new)| plane.times(*old, later[pivot]) == plane.times(*new, earlier[pivot]))
        })
    };
    [false, true].into_iter().find_map(|is_at_last_turn| {
        if is_at_last_turn {
            samples.iter_mut().try_for_each(|own| walk.between_last_turns(plane, round.from, own)).ok()?;
        }
        let mut pairs =
            (1..=MOST_ROUNDS_IN_COPY).flat_map(|rounds| (0..=walk.letters()).map(move |first| (first, rounds)));
        let (first, rounds) = pairs.find(|(first, rounds)| is_multiple(&samples[*first], &samples[first + rounds]))?;
        let period = Period { from: round.from + first * round.length, length: rounds * round.length };
        Some(ScaledCopy { period, is_at_last_turn })
    })
}
