//! Lower bounds on production: monotone functions from a number of elements read to a number of elements given.
//!
//! Each is eventually periodic, a class that is closed under composition and minimum. A result that is too large to
//! tabulate becomes `2n` or zero, whichever is still a lower bound.

pub const INFINITE: u64 = u64::MAX;

const LONGEST_TABLE: u64 = 1 << 16;
const LARGEST_VALUE: u64 = 1 << 30;

/// Past the table, `f(n + period) = f(n) + increase`. The table is as short as can be, so `==` compares functions.
#[derive(Clone, Debug, PartialEq)]
pub struct Bound {
    table: Vec<u64>,
    period: u64,
    increase: u64,
}

impl Bound {
    /// The function that starts like `value`, and repeats from `start` on.
    pub fn new(start: u64, period: u64, value: impl Fn(u64) -> u64) -> Self {
        if period == 0 || start.saturating_add(period) > LONGEST_TABLE {
            return Self::constant(0);
        }
        let mut table = Vec::from_iter((0..=start + period).map(value));
        if !table.is_sorted() {
            return Self::constant(0);
        }
        if table.iter().any(|entry| (LARGEST_VALUE..INFINITE).contains(entry)) {
            let rise = table[(start + period) as usize] - table[start as usize];
            let is_above_twice = rise >= 2 * period && table.iter().zip(0..).all(|(entry, read)| *entry >= 2 * read);
            return Self { table: vec![0], period: 1, increase: if is_above_twice { 2 } else { 0 } };
        }
        if let Some(first) = table.iter().position(|entry| *entry == INFINITE) {
            table.truncate(first + 1);
            return Self { table, period: 1, increase: 0 };
        }
        let start = start as usize;
        let full = period as usize;
        let rise = |from: usize, period: usize| table[from + period] - table[from];
        let repeats = |period: &usize| {
            full.is_multiple_of(*period)
                && (start..=start + full - period).all(|from| rise(from, *period) == rise(start, *period))
        };
        let period = (1..full).find(repeats).unwrap_or(full);
        let increase = rise(start, period);
        let start = (0..start).rfind(|from| rise(*from, period) != increase).map_or(0, |from| from + 1);
        table.truncate(start + period);
        Self { table, period: period as u64, increase }
    }

    pub fn constant(value: u64) -> Self {
        Self { table: vec![value], period: 1, increase: 0 }
    }

    /// `n + count`.
    pub fn plus(count: usize) -> Self {
        Self { table: vec![count as u64], period: 1, increase: 1 }
    }

    /// `n − count`, or zero.
    pub fn minus(count: usize) -> Self {
        Self::new(count as u64, 1, |read| read.saturating_sub(count as u64))
    }

    /// Nothing until the element at this index is read, and then everything.
    pub fn after(index: usize) -> Self {
        Self::new(index as u64 + 1, 1, |read| if read > index as u64 { INFINITE } else { 0 })
    }

    pub fn at(&self, read: u64) -> u64 {
        match read.checked_sub(self.start()) {
            _ if read == INFINITE && self.increase > 0 => INFINITE,
            Some(past) => self.table[(self.start() + past % self.period) as usize]
                .saturating_add((past / self.period).saturating_mul(self.increase).min(INFINITE / 2)),
            None => self.table[read as usize],
        }
    }

    /// Where it begins to repeat.
    pub fn start(&self) -> u64 {
        self.table.len() as u64 - self.period
    }

    /// How much it rises, and over how many elements read.
    pub fn slope(&self) -> (u64, u64) {
        (self.increase, self.period)
    }

    pub fn is_unbounded(&self) -> bool {
        self.at(INFINITE) == INFINITE
    }

    /// `n ↦ self(inner(n))`.
    pub fn of(&self, inner: &Self) -> Self {
        let value = |read| self.at(inner.at(read));
        if inner.increase == 0 {
            return Self::new(inner.start(), 1, value);
        }
        let rounds = self.start().saturating_sub(inner.at(inner.start())).div_ceil(inner.increase);
        Self::new(
            inner.start() + rounds * inner.period,
            inner.period * self.period / gcd(inner.increase, self.period),
            value,
        )
    }

    pub fn min(&self, other: &Self) -> Self {
        let mut start = self.start().max(other.start());
        let period = self.period * other.period / gcd(self.period, other.period);
        let rise = |bound: &Self| {
            if bound.at(start) == INFINITE { INFINITE } else { bound.increase * (period / bound.period) }
        };
        if rise(self) != rise(other) && period <= LONGEST_TABLE {
            // Once the slower one is below for a whole period, it stays below.
            let (slower, faster) = if rise(self) < rise(other) { (self, other) } else { (other, self) };
            let lead =
                (start..start + period).map(|read| slower.at(read).saturating_sub(faster.at(read))).max().unwrap_or(0);
            start = start.saturating_add(lead.div_ceil(rise(faster) - rise(slower)).saturating_mul(period));
        }
        Self::new(start, period, |read| self.at(read).min(other.at(read)))
    }

    pub fn is_at_most(&self, other: &Self) -> bool {
        self.min(other) == *self
    }

    /// Whether it gives more than it reads, from `start` elements on.
    pub fn gains_from(&self, start: usize) -> bool {
        Self::plus(start + 1).is_at_most(&self.of(&Self::plus(start)))
    }
}

fn gcd(one: u64, other: u64) -> u64 {
    if other == 0 { one } else { gcd(other, one % other) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(random: &mut fastrand::Rng) -> Bound {
        let start = random.u64(..5);
        let period = random.u64(1..5);
        let mut sum = 0;
        let values = Vec::from_iter((0..=start + period).map(|_| {
            sum = if random.u8(..40) == 0 { INFINITE } else { u64::saturating_add(sum, random.u64(..4)) };
            sum
        }));
        Bound::new(start, period, |read| values[read as usize])
    }

    #[test]
    fn operations_agree_with_their_definitions() {
        let mut source = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let one = random(&mut source);
            let other = random(&mut source);
            let composed = one.of(&other);
            let least = one.min(&other);
            for read in (0..400).chain([INFINITE]) {
                assert_eq!(composed.at(read), one.at(other.at(read)), "{one:?} {other:?} {read}");
                assert_eq!(least.at(read), one.at(read).min(other.at(read)), "{one:?} {other:?} {read}");
            }
            assert_eq!(
                one.is_at_most(&other),
                (0..400).all(|read| one.at(read) <= other.at(read)),
                "{one:?} {other:?}"
            );
            assert_eq!(one.gains_from(2), (2..400).all(|read| one.at(read) > read), "{one:?}");
        }
    }
}
