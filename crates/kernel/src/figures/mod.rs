//! Whether the figure that a turtle draws of a whole stream is finite.
//!
//! The stream is [made by a substitution](substitution) `h`, and the angles are multiples of one `N`-th of a turn. A *block*
//! is the word that a letter has become in some generation. Its *motion* is a turn in `ℤ/N` and a displacement in `ℤ[ζ]`, where
//! `ζ` is the `N`-th root of unity. The turns of the blocks come round with some period. Over one such *round*, the
//! displacements change by a fixed linear map.
//!
//! Every block occurs in the stream. So the figure is finite only if the motions repeat, and bounded only if they are.
//!
//! **Theorem.** By how the motions go on, the figure is:
//! 1. finite or unbounded, as its [loops](closing) decide, if they repeat;
//! 2. unbounded, if some displacement is a polynomial that is not constant;
//! 3. unbounded, if some displacement [grows exponentially](growth);
//! 4. not finite, if they do not repeat [modulo a prime](residues).

mod closing;
mod exact;
mod growth;
mod machine;
pub mod residues;
pub mod substitution;
pub mod walk;

pub use closing::{MOST_SEGMENTS, Rosette};

use crate::flaw::{Flaw, ensure};
use crate::proof::{Course, Period, ScaledCopy};
use exact::{Exact, Point};
use residues::Residues;
use walk::{MOST_GENERATIONS, Plane, Walk};
use wellspring_rewriting::Budget;

/// What the whole figure is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    Finite(Rosette),
    /// The motions repeat, but together some of them make a shift.
    Shifted,
    Drifting,
    /// With a factor for each generation, which is only estimated unless there is a scaled copy.
    Growing(f64),
    NotFinite,
}

pub fn check(walk: &Walk, course: Course, budget: &Budget) -> Result<Extent, Flaw> {
    let extent = match course {
        Course::Repeats(period) => closing::decide(walk, period, budget)?,
        Course::Drifts { span, degree } => check_drift(walk, span, degree, budget).map(|()| Extent::Drifting)?,
        Course::Escapes { rounds, scaled_copy } => {
            let estimate = growth::check(walk, rounds, budget)?;
            let proved = scaled_copy.map(|copy| scale(walk, copy, budget)).transpose()?;
            Extent::Growing(proved.unwrap_or(estimate))
        }
        Course::Wanders => {
            ensure(!Residues::new(walk.directions()).may_repeat(walk), Flaw::OtherCourse)?;
            Extent::NotFinite
        }
    };
    ensure(matches!(extent, Extent::Finite(_)) || walk.draws_each_step(), Flaw::PathIsNotFigure)?;
    Ok(extent)
}

/// The displacements at the start of a period and at the end of each of so many, exactly.
fn samples(walk: &Walk, plane: &Exact, period: Period, count: usize, budget: &Budget) -> Result<Vec<Vec<Point>>, Flaw> {
    ensure(walk.is_whole_rounds(period) && count <= MOST_GENERATIONS, Flaw::OtherCourse)?;
    let last = period.from + count * period.length;
    ensure(last <= MOST_GENERATIONS, Flaw::TooManyGenerations)?;
    let mut samples = Vec::new();
    walk.displacements(plane, last, budget, &mut |generation, displacements| {
        if generation >= period.from && (generation - period.from).is_multiple_of(period.length) {
            samples.push(displacements.to_vec());
        }
    })?;
    Ok(samples)
}

/// Condition 2. The map is linear, so a difference that is 0 once stays so.
fn check_drift(walk: &Walk, period: Period, degree: usize, budget: &Budget) -> Result<(), Flaw> {
    let plane = Exact::new(walk.directions());
    let mut differences = samples(walk, &plane, period, degree.saturating_add(1), budget)?;
    ensure(differences[0] != differences[1], Flaw::OtherCourse)?;
    let half_turn = walk.directions() / 2;
    while differences.len() > 1 {
        for place in 1..differences.len() {
            for (letter, later) in differences[place].clone().iter().enumerate() {
                plane.add_turned(&mut differences[place - 1][letter], later, half_turn)?;
            }
        }
        differences.pop();
    }
    ensure(differences[0].iter().all(|point| *point == plane.origin()), Flaw::OtherCourse)
}

/// The factor for each generation. The corners of the later outline are among those of the earlier one.
fn scale(walk: &Walk, ScaledCopy { period, is_at_last_turn }: ScaledCopy, budget: &Budget) -> Result<f64, Flaw> {
    let plane = Exact::new(walk.directions());
    let mut samples = samples(walk, &plane, period, 1, budget)?;
    if is_at_last_turn {
        samples.iter_mut().try_for_each(|own| walk.between_last_turns(&plane, period.from, own))?;
    }
    let [earlier, later] = &samples[..] else { return Err(Flaw::OtherCourse) };
    let pivot = earlier.iter().position(|point| *point != plane.origin()).ok_or(Flaw::OtherCourse)?;
    for (before, after) in earlier.iter().zip(later) {
        ensure(plane.product(before, &later[pivot])? == plane.product(after, &earlier[pivot])?, Flaw::OtherCourse)?;
    }
    let length = |point: &Point| {
        let [x, y] = plane.coordinates(point);
        x.hypot(y)
    };
    Ok((length(&later[pivot]) / length(&earlier[pivot])).powf(1.0 / period.length as f64))
}
