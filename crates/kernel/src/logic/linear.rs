//! Linear inequalities, and Fourier-Motzkin elimination to find what follows from them.
//!
//! Where all unknowns of a fact are whole numbers, its constant is rounded as in a Gomory-Chvátal cut. Dropping a fact is
//! always safe, so that is what a limit does.

use wellspring_rewriting::{LinearSum, Term};

/// A sum of multiples of terms, and a constant.
pub type Linear = LinearSum<Term, i128>;

/// That a sum is at least 0, or if strict, above 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    pub sum: Linear,
    pub is_strict: bool,
}

/// A fact whose unknowns are numbered.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub multiples: Vec<i128>,
    pub constant: i128,
    pub is_strict: bool,
}

/// The least and the greatest value that a sum is shown to stay between, where there are such.
#[derive(Clone, Copy, Default)]
pub struct Limits {
    pub lowest: Option<i128>,
    pub highest: Option<i128>,
}

/// Rows over the same unknowns.
struct System<'a> {
    rows: Vec<Row>,
    is_whole: &'a [bool],
}

const MOST_ROWS: usize = 400;
/// It leaves room for a change of sign, and for taking off 1.
const LARGEST_NUMBER: i128 = 1 << 120;

impl Fact {
    pub fn at_least(large: &Linear, small: &Linear) -> Option<Self> {
        Some(Self { sum: large.plus(-1, small)?, is_strict: false })
    }

    pub fn above(large: &Linear, small: &Linear) -> Option<Self> {
        Some(Self { sum: large.plus(-1, small)?, is_strict: true })
    }
}

/// What the facts say of some sums, as rows with one unknown for each. None if the facts are shown to have no solution.
pub fn projected(facts: &[&Fact], sums: &[Linear], is_whole: &dyn Fn(&Term) -> bool) -> Option<Vec<Row>> {
    let mut unknowns: Vec<&Term> = Vec::new();
    for unknown in facts.iter().map(|fact| &fact.sum).chain(sums).flat_map(|sum| sum.multiples.keys()) {
        if !unknowns.contains(&unknown) {
            unknowns.push(unknown);
        }
    }
    let kept = sums.len();
    let mut wholes = Vec::from_iter(sums.iter().map(|sum| sum.multiples.keys().all(is_whole)));
    wholes.extend(unknowns.iter().map(|unknown| is_whole(unknown)));
    let row = |sum: &Linear, is_strict| {
        let mut multiples = vec![0; wholes.len()];
        for (unknown, times) in &sum.multiples {
            multiples[kept + unknowns.iter().take_while(|other| **other != unknown).count()] = *times;
        }
        Row { multiples, constant: sum.constant, is_strict }
    };

    let mut system = System { rows: Vec::new(), is_whole: &wholes };
    for (place, sum) in sums.iter().enumerate() {
        let mut definition = row(sum, false);
        definition.multiples[place] = -1;
        system.add(definition.opposite())?;
        system.add(definition)?;
    }
    for fact in facts {
        system.add(row(&fact.sum, fact.is_strict))?;
    }
    while let Some((unknown, equation)) = system.next_to_eliminate(kept) {
        system = system.without(unknown, equation)?;
    }
    system.rows.iter_mut().for_each(|row| row.multiples.truncate(kept));
    Some(system.rows)
}

impl Limits {
    /// Those of the only unknown of the rows, rounded outwards.
    pub fn of(rows: &[Row]) -> Self {
        let mut limits = Self::default();
        for Row { multiples, constant, .. } in rows {
            if multiples[0] > 0 {
                limits.lowest = limits.lowest.max(Some((-constant).div_euclid(multiples[0])));
            } else {
                let highest = -(-constant).div_euclid(-multiples[0]);
                limits.highest = Some(limits.highest.map_or(highest, |known| known.min(highest)));
            }
        }
        limits
    }

    pub fn only_value(self) -> Option<i128> {
        self.lowest.filter(|_| self.lowest == self.highest)
    }
}

impl Row {
    fn opposite(&self) -> Self {
        Self { multiples: self.multiples.iter().map(|times| -times).collect(), constant: -self.constant, ..*self }
    }

    /// Whether the two together are an equation.
    fn is_opposite(&self, other: &Self) -> bool {
        self.constant == -other.constant
            && self.multiples.iter().zip(&other.multiples).all(|(one, other)| *one == -other)
    }

    /// The sum of multiples of a lower and an upper bound on the unknown, in which that cancels.
    fn joined(lower: &Self, upper: &Self, unknown: usize) -> Option<Self> {
        let sum = |of_lower: i128, of_upper: i128| {
            let one = of_lower.checked_mul(-upper.multiples[unknown])?;
            let sum = one.checked_add(of_upper.checked_mul(lower.multiples[unknown])?)?;
            (-LARGEST_NUMBER..LARGEST_NUMBER).contains(&sum).then_some(sum)
        };
        let mut multiples = Vec::with_capacity(lower.multiples.len());
        for (of_lower, of_upper) in lower.multiples.iter().zip(&upper.multiples) {
            multiples.push(if (*of_lower, *of_upper) == (0, 0) { 0 } else { sum(*of_lower, *of_upper)? });
        }
        let is_strict = lower.is_strict || upper.is_strict;
        Some(Self { multiples, constant: sum(lower.constant, upper.constant)?, is_strict })
    }
}

impl System<'_> {
    /// None if the row is plainly false. Of two that differ only in their constants, the stronger stays.
    fn add(&mut self, mut row: Row) -> Option<()> {
        let mut common = row.multiples.iter().fold(0, |common, times| gcd(times.abs(), common));
        if common == 0 {
            return (row.constant >= i128::from(row.is_strict)).then_some(());
        }
        if row.multiples.iter().zip(self.is_whole).all(|(times, is_whole)| *times == 0 || *is_whole) {
            row.constant -= i128::from(row.is_strict);
            row.is_strict = false;
        } else {
            common = gcd(row.constant.abs(), common);
        }
        if common > 1 {
            row.multiples.iter_mut().for_each(|times| *times /= common);
            row.constant = row.constant.div_euclid(common);
        }
        let has_room = self.rows.len() < MOST_ROWS;
        match self.rows.iter_mut().find(|known| known.multiples == row.multiples) {
            Some(known) if (row.constant, !row.is_strict) < (known.constant, !known.is_strict) => *known = row,
            None if has_room => self.rows.push(row),
            _ => {}
        }
        Some(())
    }

    /// An unknown after the first `kept`, and the two rows of an equation that gives its value, if there is such a one.
    /// Otherwise it is the one whose elimination makes the fewest new rows.
    fn next_to_eliminate(&self, kept: usize) -> Option<(usize, Option<[usize; 2]>)> {
        let unknowns = kept..self.is_whole.len();
        for (place, row) in self.rows.iter().enumerate() {
            let is_solved_for = |unknown: &usize| match row.multiples[*unknown] {
                0 => false,
                times => times.abs() == 1 || !self.is_whole[*unknown],
            };
            if let Some(other) = self.rows[..place].iter().position(|other| other.is_opposite(row))
                && let Some(unknown) = unknowns.clone().find(is_solved_for)
            {
                return Some((unknown, Some([other, place])));
            }
        }
        let cost = |unknown: usize| {
            let count = |test: fn(i128) -> bool| self.rows.iter().filter(|row| test(row.multiples[unknown])).count();
            let (lower, upper) = (count(|times| times > 0), count(|times| times < 0));
            // One that has a multiple on both sides goes last, since whole numbers lose what they knew of remainders.
            let is_lossy = self.is_whole[unknown] && count(|times| times > 1) > 0 && count(|times| times < -1) > 0;
            (lower + upper > 0).then_some((is_lossy, lower * upper, unknown))
        };
        unknowns.filter_map(cost).min().map(|(.., unknown)| (unknown, None))
    }

    /// The rows without the unknown, and what follows from each lower bound on it together with each upper bound. Where an
    /// equation gives its value, only the pairs with a row of that are needed.
    fn without(self, unknown: usize, equation: Option<[usize; 2]>) -> Option<Self> {
        let mut next = Self { rows: Vec::new(), is_whole: self.is_whole };
        let mut bounds = Vec::new();
        for (place, row) in self.rows.into_iter().enumerate() {
            if row.multiples[unknown] == 0 {
                next.rows.push(row);
            } else {
                bounds.push((row, equation.is_none_or(|places| places.contains(&place))));
            }
        }
        for (lower, is_lower_needed) in bounds.iter().filter(|(row, _)| row.multiples[unknown] > 0) {
            for (upper, is_upper_needed) in bounds.iter().filter(|(row, _)| row.multiples[unknown] < 0) {
                if (*is_lower_needed || *is_upper_needed)
                    && let Some(row) = Row::joined(lower, upper, unknown)
                {
                    next.add(row)?;
                }
            }
        }
        Some(next)
    }
}

/// Of two numbers that are not negative.
pub fn gcd(one: i128, other: i128) -> i128 {
    match other {
        0 => one,
        1 => 1,
        _ => gcd(other, one % other),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use wellspring_spec::terms::variable;

    #[test]
    fn no_solution_is_lost() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut refuted = 0;
        for _ in 0..2000 {
            let rows = Vec::from_iter((0..4).map(|_| ([(); 3].map(|()| random.i128(-3..4)), random.bool())));
            let fact = |([x, y, constant], is_strict): &([i128; 3], bool)| {
                let sum = Linear::constant(*constant).plus(*x, &Linear::unknown(variable(0))).unwrap();
                Fact { sum: sum.plus(*y, &Linear::unknown(variable(1))).unwrap(), is_strict: *is_strict }
            };
            // Whole numbers, and then sixths.
            for (are_whole, parts) in [(true, 1), (false, 6)] {
                let holds = |one: i128, other: i128| {
                    rows.iter().all(|([x, y, constant], is_strict)| {
                        x * one + y * other + constant * parts >= i128::from(*is_strict)
                    })
                };
                let facts = Vec::from_iter(rows.iter().map(fact));
                let facts = Vec::from_iter(&facts);
                let points = (-20..20).flat_map(|one| (-20..20).map(move |other| (one, other)));
                let solutions = Vec::from_iter(points.filter(|(one, other)| holds(*one, *other)));
                if projected(&facts, &[], &|_| are_whole).is_none() {
                    assert!(solutions.is_empty(), "{rows:?}");
                    refuted += 1;
                }
                let sum = fact(&([2, -1, 0], false)).sum;
                let limits = projected(&facts, &[sum], &|_| are_whole).map(|rows| Limits::of(&rows));
                for (one, other) in solutions {
                    let Limits { lowest, highest } = limits.unwrap();
                    assert!(lowest.is_none_or(|lowest| lowest * parts <= 2 * one - other), "{rows:?}");
                    assert!(highest.is_none_or(|highest| highest * parts >= 2 * one - other), "{rows:?}");
                }
            }
        }
        assert!(refuted > 1000);
    }
}
