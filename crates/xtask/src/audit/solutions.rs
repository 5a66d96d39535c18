//! Finds solutions by trying short periodic streams for the constants that rewriting leaves open.

use super::claims::values;
use super::oracle::{Assumed, Datum, Oracle};
use super::syntax::{Expression, Text};

/// The elements of a stream, by their places among the values, and the index at which it repeats.
const SHAPES: [(&[usize], usize); 9] = [
    (&[0], 0),
    (&[1], 0),
    (&[2], 0),
    (&[0, 1], 0),
    (&[1, 0], 0),
    (&[0, 1], 1),
    (&[1, 0], 1),
    (&[0, 0, 1], 2),
    (&[1, 1, 0], 2),
];
/// A candidate is held against the equations on a few elements, and then on many.
const LENGTHS: [usize; 2] = [6, 300];
const MOST_OPEN: usize = 2;

/// Each solution is a value for each of the open constants. With none open, rewriting gives the only candidate.
pub fn periodic(text: &Text, open: &[&str]) -> Vec<Vec<(String, Assumed)>> {
    if open.len() > MOST_OPEN {
        return Vec::new();
    }
    let values = values(text);
    let stream = |(places, back): (&[usize], usize)| {
        let elements = places.iter().map(|place| values.get(*place).cloned()).collect::<Option<Vec<Datum>>>()?;
        Some(Assumed::Periodic { elements, back })
    };
    let mut candidates = vec![Vec::new()];
    for name in open {
        let choices = || SHAPES.into_iter().filter_map(stream).map(|stream| vec![(name.to_string(), stream)]);
        candidates =
            candidates.iter().flat_map(|earlier| choices().map(|own| [earlier.clone(), own].concat())).collect();
    }
    candidates.retain(|candidate| LENGTHS.into_iter().all(|length| satisfies(text, candidate, length)));
    candidates
}

fn satisfies(text: &Text, candidate: &[(String, Assumed)], length: usize) -> bool {
    text.constants().all(|(name, right)| {
        let left = Expression::Call(name.into(), Vec::new());
        let [left, right] = [&left, right].map(|side| Oracle::new(text, candidate).elements(side, length));
        left.1.is_none() && left == right
    })
}
