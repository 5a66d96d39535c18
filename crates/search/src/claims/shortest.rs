//! Guesses the shortest linear recurrence of some numbers, by the Berlekamp-Massey algorithm.
//!
//! It works modulo a prime, so that numbers without a recurrence cost no time.

use wellspring_spec::{Number, Numbers, Operation};

const PRIME: i128 = (1 << 61) - 1;
/// A coefficient up to this size is taken for an integer, and any other for a fraction.
const LARGEST_WHOLE: i128 = 1 << 45;
const LARGEST_PART: i128 = 1 << 30;

/// The `1, c₁, …, cₖ` for which each `a(n) + c₁·a(n − 1) + … + cₖ·a(n − k)` is 0. The last may be 0.
pub fn recurrence(numbers: &[Number]) -> Option<Vec<Number>> {
    let terms = numbers.iter().map(residue).collect::<Option<Vec<_>>>()?;
    let mut current = vec![1];
    let mut order = 0;
    // The recurrence before the last change of order, the error that it made, and how long ago that was.
    let mut previous = vec![1];
    let mut previous_error = 1;
    let mut distance = 1;
    for index in 0..terms.len() {
        let products = current.iter().zip(terms[..=index].iter().rev());
        let error = products.fold(0, |sum, (coefficient, term)| (sum + coefficient * term) % PRIME);
        if error != 0 {
            let before = current.clone();
            let factor = error * inverse(previous_error) % PRIME;
            current.resize(current.len().max(previous.len() + distance), 0);
            for (own, old) in current[distance..].iter_mut().zip(&previous) {
                *own = (*own - factor * old).rem_euclid(PRIME);
            }
            if 2 * order <= index {
                order = index + 1 - order;
                (previous, previous_error, distance) = (before, error, 0);
            }
        }
        distance += 1;
    }
    current.resize(order + 1, 0);
    current.into_iter().map(lifted).collect()
}

fn residue(number: &Number) -> Option<i128> {
    let ratio = number.ratio();
    let [over, under] = [ratio.numer(), ratio.denom()].map(|part| {
        Operation::Mod.on(Numbers::Integer).apply(&Number::Whole(part.clone()), &(PRIME as i64).into())?.to_i64()
    });
    Some(i128::from(over?) * inverse(under?.into()) % PRIME)
}

fn inverse(residue: i128) -> i128 {
    let (_, multiple) = euclid_down_to(residue, 1);
    multiple.rem_euclid(PRIME)
}

/// The first remainder of Euclid's algorithm on the prime and the residue that is so small, and the multiple of the
/// residue that it is congruent to.
fn euclid_down_to(residue: i128, bound: i128) -> (i128, i128) {
    let mut earlier = (PRIME, 0);
    let mut current = (residue, 1);
    while current.0 > bound {
        let quotient = earlier.0 / current.0;
        (earlier, current) = (current, (earlier.0 - quotient * current.0, earlier.1 - quotient * current.1));
    }
    current
}

/// The small number that has this residue.
fn lifted(residue: i128) -> Option<Number> {
    let nearest = if residue > PRIME / 2 { residue - PRIME } else { residue };
    if nearest.abs() < LARGEST_WHOLE {
        return Some((nearest as i64).into());
    }
    let (over, under) = euclid_down_to(residue, LARGEST_PART);
    Operation::Over.on(Numbers::Rational).apply(&(over as i64).into(), &(under as i64).into())
}
