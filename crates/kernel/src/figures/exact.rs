//! The cyclotomic integers `ℤ[ζ]`, in which two points are equal only if they have the same coefficients.
//!
//! For a prime `p` that divides `N`, any `p` evenly spaced directions add up to 0. So one of each such set is written as minus
//! the others. The directions that are left, for all the primes, are a basis.

use super::walk::{Plane, prime_factors};
use crate::flaw::Flaw;
use std::f64::consts::TAU;

/// A coefficient for each direction of the basis.
pub type Point = Vec<i32>;

pub struct Exact {
    basis: Vec<usize>,
    /// The unit step in each direction, as some places in the basis with their signs.
    steps: Vec<Vec<(usize, i32)>>,
}

impl Exact {
    pub fn new(directions: usize) -> Self {
        let primes = prime_factors(directions);
        // A move by `directions / prime` changes just the highest digit of the remainder by that prime's power.
        let is_last_of_set = |direction: usize, prime: usize| {
            let mut power = prime;
            while directions.is_multiple_of(power * prime) {
                power *= prime;
            }
            direction % power / (power / prime) == prime - 1
        };
        let is_kept = |direction: &usize| primes.iter().all(|prime| !is_last_of_set(*direction, *prime));
        let basis = Vec::from_iter((0..directions).filter(is_kept));
        let step = |direction: usize| {
            let mut parts = vec![direction];
            let mut sign = 1;
            for prime in primes.iter().filter(|prime| is_last_of_set(direction, **prime)) {
                let others =
                    |part: usize| (1..*prime).map(move |place| (part + place * directions / prime) % directions);
                parts = parts.into_iter().flat_map(others).collect();
                sign = -sign;
            }
            parts.into_iter().map(|part| (basis.partition_point(|own| *own < part), sign)).collect()
        };
        Self { steps: (0..directions).map(step).collect(), basis }
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    fn add_multiple(&self, sum: &mut Point, point: &Point, turn: usize, times: i32) -> Option<()> {
        for (coefficient, direction) in point.iter().zip(&self.basis).filter(|(coefficient, _)| **coefficient != 0) {
            let multiple = coefficient.checked_mul(times)?;
            for (place, sign) in &self.steps[(direction + turn) % self.steps.len()] {
                sum[*place] = sum[*place].checked_add(multiple.checked_mul(*sign)?)?;
            }
        }
        Some(())
    }

    pub fn product(&self, one: &Point, other: &Point) -> Result<Point, Flaw> {
        let mut sum = self.origin();
        for (coefficient, direction) in one.iter().zip(&self.basis).filter(|(coefficient, _)| **coefficient != 0) {
            self.add_multiple(&mut sum, other, *direction, *coefficient).ok_or(Flaw::FigureTooLarge)?;
        }
        Ok(sum)
    }

    /// Rounded, so no decision may rest on them.
    pub fn coordinates(&self, point: &Point) -> [f64; 2] {
        point.iter().zip(&self.basis).fold([0.0; 2], |[x, y], (coefficient, direction)| {
            let (sine, cosine) = (TAU * *direction as f64 / self.steps.len() as f64).sin_cos();
            [x + f64::from(*coefficient) * cosine, y + f64::from(*coefficient) * sine]
        })
    }
}

impl Plane for Exact {
    type Point = Point;

    fn origin(&self) -> Point {
        vec![0; self.basis.len()]
    }

    fn unit(&self) -> Point {
        Vec::from_iter(self.basis.iter().map(|direction| i32::from(*direction == 0)))
    }

    fn add_turned(&self, sum: &mut Point, point: &Point, turn: usize) -> Result<(), Flaw> {
        self.add_multiple(sum, point, turn, 1).ok_or(Flaw::FigureTooLarge)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_step_lies_in_its_direction_and_the_basis_has_eulers_size() {
        for (directions, totient) in [(2, 1), (12, 4), (14, 6), (256, 128), (360, 96), (2310, 480)] {
            let plane = Exact::new(directions);
            assert_eq!(plane.dimension(), totient);
            for direction in 0..directions {
                let mut step = plane.origin();
                plane.add_turned(&mut step, &plane.unit(), direction).unwrap();
                let [x, y] = plane.coordinates(&step);
                let (sine, cosine) = (TAU * direction as f64 / directions as f64).sin_cos();
                assert!((x - cosine).hypot(y - sine) < 1e-9, "{direction} of {directions}");
            }
        }
    }
}
