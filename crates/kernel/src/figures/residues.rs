//! Points modulo a prime that has an `N`-th root of unity. What is equal in `ℤ[ζ]` is equal there too.
//!
//! **Theorem.** Let `M` be the map of one round, on `n` letters. If the displacements ever repeat, they do so from round `n` on,
//! and the eigenvalues that matter are roots of unity of degree at most `n` over `ℚ(ζ)`. So their period divides a number
//! that depends only on `n` and `N`.

use super::walk::{Plane, Walk, prime_factors};
use crate::flaw::Flaw;

/// The product of two residues fits in 64 bits.
const LEAST_PRIME: u64 = 1 << 31;

pub struct Residues {
    prime: u64,
    /// The unit step in each direction.
    steps: Vec<u64>,
}

/// A linear map, as the image of each letter's unit vector.
pub type Map = Vec<Vec<u64>>;

impl Residues {
    pub fn new(directions: usize) -> Self {
        let order = directions as u64;
        let is_prime = |number: u64| (3..=number.isqrt()).step_by(2).all(|divisor| !number.is_multiple_of(divisor));
        let mut prime = LEAST_PRIME / order * order + 1;
        while !is_prime(prime) {
            prime += order;
        }
        let mut plane = Self { prime, steps: Vec::new() };
        let primes = prime_factors(directions);
        let has_full_order = |root: &u64| primes.iter().all(|own| plane.power(*root, order / *own as u64) != 1);
        let root = (2..prime).map(|base| plane.power(base, (prime - 1) / order)).find(has_full_order).unwrap_or(1);
        plane.steps = (0..order).map(|direction| plane.power(root, direction)).collect();
        plane
    }

    pub fn times(&self, one: u64, other: u64) -> u64 {
        one * other % self.prime
    }

    pub fn minus(&self, one: u64, other: u64) -> u64 {
        (one + self.prime - other) % self.prime
    }

    /// `start`, and then `point` turned.
    pub fn moved(&self, start: u64, point: u64, turn: usize) -> u64 {
        (start + point * self.steps[turn]) % self.prime
    }

    fn power(&self, base: u64, exponent: u64) -> u64 {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(1, |power, bit| self.times(self.times(power, power), if exponent >> bit & 1 == 1 { base } else { 1 }))
    }

    pub fn applied(&self, map: &Map, vector: &[u64]) -> Vec<u64> {
        let mut sum = vec![0; vector.len()];
        for (column, times) in map.iter().zip(vector) {
            sum.iter_mut().zip(column).for_each(|(sum, entry)| *sum = (*sum + entry * times) % self.prime);
        }
        sum
    }

    /// The map, repeated as often as the product of these numbers says.
    pub fn repeated(&self, map: &Map, factors: &[usize]) -> Map {
        let composed = |one: &Map, other: &Map| Map::from_iter(other.iter().map(|column| self.applied(one, column)));
        factors.iter().fold(map.clone(), |base, factor| {
            (0..factor.ilog2()).rev().fold(base.clone(), |power, bit| {
                let square = composed(&power, &power);
                if factor >> bit & 1 == 1 { composed(&square, &base) } else { square }
            })
        })
    }

    /// The map of one round, and the displacements after as many rounds as there are letters.
    pub fn settled(&self, walk: &Walk) -> (Map, Vec<u64>) {
        let round = walk.round();
        let through = |generations: std::ops::Range<usize>, start: Vec<u64>| {
            generations
                .fold(start, |own, generation| walk.next_displacements(self, generation, &own).unwrap_or_default())
        };
        let unit = |letter: usize| Vec::from_iter((0..walk.letters()).map(|own| u64::from(own == letter)));
        let map =
            Map::from_iter((0..walk.letters()).map(|own| through(round.from..round.from + round.length, unit(own))));
        let first = through(0..round.from, walk.first_displacements(self).unwrap_or_default());
        let displacements = (0..walk.letters()).fold(first, |own, _| self.applied(&map, &own));
        (map, displacements)
    }

    /// The prime factors of the number that each period divides, counted in rounds.
    pub fn period_factors(&self, letters: usize) -> Vec<usize> {
        let directions = self.steps.len();
        let mut factors = Vec::new();
        for prime in prime_factors(directions) {
            let mut rest = directions * prime.pow(letters.ilog(prime));
            while rest.is_multiple_of(prime) {
                factors.push(prime);
                rest /= prime;
            }
        }
        for prime in (2..=letters + 1).filter(|own| prime_factors(*own) == [*own] && !directions.is_multiple_of(*own)) {
            factors.extend((0..=(letters / (prime - 1)).ilog(prime)).map(|_| prime));
        }
        factors
    }

    /// If not, the displacements do not repeat.
    pub fn may_repeat(&self, walk: &Walk) -> bool {
        let (map, displacements) = self.settled(walk);
        self.applied(&self.repeated(&map, &self.period_factors(walk.letters())), &displacements) == displacements
    }
}

impl Plane for Residues {
    type Point = u64;

    fn origin(&self) -> u64 {
        0
    }

    fn unit(&self) -> u64 {
        1
    }

    fn add_turned(&self, sum: &mut u64, point: &u64, turn: usize) -> Result<(), Flaw> {
        *sum = self.moved(*sum, *point, turn);
        Ok(())
    }
}
