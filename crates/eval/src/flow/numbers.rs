//! Values as machine words. A word is a small integer, a letter's code, or a handle on a larger number.

use crate::limits;
use num_bigint::BigInt;
use std::borrow::Cow;
use std::cmp::Ordering;
use wellspring_spec::{Number, Operation, Operator};

const SMALL: i64 = 1 << 62;
/// In bytes. The product of two such numbers is within the limit.
const LARGEST_UNCHECKED: usize = limits::NUMBER_BITS as usize / 16;
/// Collections come this often at most, so that the numbers that are made in between stay in the cache.
const LEAST_GARBAGE: usize = 256 << 10;
/// In bytes. A dead number up to this size leaves its digits for a new one to overwrite, which spares the allocator.
const LARGEST_REUSED: u32 = 112;
const MOST_SPARE: usize = 8 << 20;

/// The numbers that do not fit a word. Those that no word refers to are collected by mark and sweep.
#[derive(Default)]
pub struct Store {
    numbers: Vec<Number>,
    /// The bytes of each, and 0 for a free place. A collection reads these and leaves the numbers out of the cache.
    sizes: Vec<u32>,
    /// Each place with the bytes that it still holds.
    free: Vec<(u32, u32)>,
    /// The last two that were compared, since equations often go on to ask the opposite.
    compared: Option<([i64; 2], Ordering)>,
    pub bytes: usize,
    collect_at: usize,
    pub follows_conventions: bool,
}

/// The highest bit is set unless the word is a small integer.
#[inline(always)]
pub fn excess(word: i64) -> i64 {
    word.wrapping_add(SMALL)
}

#[inline(always)]
pub fn is_small(word: i64) -> bool {
    excess(word) >= 0
}

/// The same for two words, in one test.
#[inline(always)]
pub fn are_small(left: i64, right: i64) -> bool {
    excess(left) | excess(right) >= 0
}

/// The word for the number at this place in the store. Handles count up from the least word, far from the small integers.
fn handle(place: usize) -> i64 {
    i64::MIN + place as i64
}

fn place_of(handle: i64) -> usize {
    (handle - i64::MIN) as usize
}

/// The result, if it and both operands are small integers.
#[inline(always)]
pub fn quickly(operator: Operator, left: i64, right: i64) -> Option<i64> {
    if !are_small(left, right) {
        return None;
    }
    operator.on_machine_integers(left, right).filter(|result| is_small(*result))
}

impl Store {
    pub fn add(&mut self, number: Number) -> i64 {
        let bits = number.bits();
        if bits < 64
            && let Some(small) = number.to_i64()
            && is_small(small)
        {
            return small;
        }
        let (place, held) = self.free.pop().unwrap_or((self.numbers.len() as u32, 0));
        let place = place as usize;
        let size = held.max(48 + bits as u32 / 8);
        if place == self.numbers.len() {
            self.numbers.push(Number::default());
            self.sizes.push(0);
        }
        self.numbers[place] = number;
        self.sizes[place] = size;
        self.bytes += size as usize;
        handle(place)
    }

    /// The digits that are left in the place which `add` fills next.
    fn spare(&mut self) -> BigInt {
        match self
            .free
            .last()
            .filter(|(_, held)| *held > 0)
            .map(|(place, _)| std::mem::take(&mut self.numbers[*place as usize]))
        {
            Some(Number::Whole(dead)) => dead,
            _ => BigInt::ZERO,
        }
    }

    /// Adds what it took to `work`.
    #[inline(never)]
    pub fn order(&mut self, left: i64, right: i64, work: &mut usize) -> Ordering {
        let order = match self.compared {
            Some((pair, order)) if pair == [left, right] => return order,
            Some((pair, order)) if pair == [right, left] => return order.reverse(),
            _ => match self.whole(left).zip(self.whole(right)) {
                Some(((left, _), (right, _))) => left.cmp(right),
                None => {
                    let left = self.get(left);
                    let right = self.get(right);
                    *work += ((left.bits() / 64 + 1) * (right.bits() / 64 + 1)) as usize;
                    left.cmp(&right)
                }
            },
        };
        self.compared = Some(([left, right], order));
        order
    }

    /// A large whole number that is far from the limit on size, with its bytes.
    fn whole(&self, word: i64) -> Option<(&BigInt, usize)> {
        if is_small(word) {
            return None;
        }
        let place = place_of(word);
        let size = self.sizes[place] as usize;
        if let (Number::Whole(whole), ..LARGEST_UNCHECKED) = (&self.numbers[place], size) {
            Some((whole, size))
        } else {
            None
        }
    }

    pub fn get(&self, word: i64) -> Cow<'_, Number> {
        if is_small(word) { Cow::Owned(word.into()) } else { Cow::Borrowed(&self.numbers[place_of(word)]) }
    }

    /// The result and the work that it took. None if it is too large, or rests on a convention that is not followed.
    #[inline(never)]
    pub fn operate(&mut self, operator: Operator, left: i64, right: i64) -> Option<(i64, usize)> {
        let operation = operator.operation;
        if operation.is_comparison() {
            let mut work = 1;
            return Some((operation.holds(self.order(left, right, &mut work)).into(), work));
        }
        self.on_whole_numbers(operation, left, right).or_else(|| self.operate_on_any(operator, left, right))
    }

    /// Sums and products, where an operand is large.
    fn on_whole_numbers(&mut self, operation: Operation, left: i64, right: i64) -> Option<(i64, usize)> {
        if !matches!(operation, Operation::Plus | Operation::Times) {
            return None;
        }
        let (large, other) = if !is_small(left) { (left, right) } else { (right, left) };
        let mut result = self.spare();
        let (large, size) = self.whole(large)?;
        let mut work = 1 + size / 64;
        if is_small(other) {
            result.clone_from(large);
            if operation == Operation::Plus { result += other } else { result *= other }
        } else if operation == Operation::Plus {
            let other = self.whole(other)?.0;
            if cfg!(target_arch = "wasm32") && size > LARGEST_REUSED as usize && large.sign() == other.sign() {
                result = long_sum(large, other);
            } else {
                result.clone_from(large);
                result += other;
            }
        } else {
            let (other, other_size) = self.whole(other)?;
            result = large * other;
            work = 1 + size * other_size / 4096;
        }
        Some((self.add(Number::Whole(result)), work))
    }

    #[inline(never)]
    fn operate_on_any(&mut self, operator: Operator, left: i64, right: i64) -> Option<(i64, usize)> {
        let left = self.get(left);
        let right = self.get(right);
        if !self.follows_conventions && operator.convention(&left, &right).is_some() {
            return None;
        }
        let result = operator.apply(&left, &right)?;
        let work = operator.work([&left, &right, &result]).min(1 << 20);
        Some((self.add(result), 1 + work as usize))
    }

    pub fn wants_collection(&self) -> bool {
        self.bytes > self.collect_at
    }

    pub fn collect<'a>(&mut self, roots: impl Iterator<Item = &'a [i64]>) {
        let mut is_live = vec![false; self.numbers.len()];
        let mut scanned = 0;
        for words in roots {
            scanned += 4 + words.len();
            words.iter().filter(|word| !is_small(**word)).for_each(|word| is_live[place_of(*word)] = true);
        }
        let mut spare: usize = self.free.iter().map(|(_, held)| *held as usize).sum();
        for (place, size) in self.sizes.iter_mut().enumerate().filter(|(place, size)| **size > 0 && !is_live[*place]) {
            let size = std::mem::take(size);
            self.bytes -= size as usize;
            if size > LARGEST_REUSED || spare > MOST_SPARE {
                self.numbers[place] = Number::default();
                self.free.push((place as u32, 0));
            } else {
                spare += size as usize;
                self.free.push((place as u32, size));
            }
        }
        self.compared = None;
        self.collect_at = self.bytes + LEAST_GARBAGE.max(16 * scanned).max(24 * self.numbers.len());
    }
}

/// Of two numbers with one sign. Wasm has no carry flag, and the library's way to do without one is far slower than this.
fn long_sum(one: &BigInt, other: &BigInt) -> BigInt {
    let (long, short) = if one.bits() < other.bits() { (other, one) } else { (one, other) };
    let mut digits = vec![0; long.iter_u32_digits().len() + 1];
    let mut carry = 0;
    let mut add = |one: u32, other: u32| {
        let sum = u64::from(one) + u64::from(other) + carry;
        carry = sum >> 32;
        sum as u32
    };
    let mut long = long.iter_u32_digits();
    let short = short.iter_u32_digits();
    let (low, high) = digits.split_at_mut(short.len());
    for (digit, (one, other)) in low.iter_mut().zip(short.zip(&mut long)) {
        *digit = add(one, other);
    }
    high.fill_with(|| add(long.next().unwrap_or(0), 0));
    BigInt::new(one.sign(), digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_sums_carry_all_the_way() {
        let near = |bits: u32| [-1, 0, 1].map(|offset| BigInt::from(2).pow(bits) + offset);
        let numbers = Vec::from_iter([31, 32, 64, 95, 96, 1024].into_iter().flat_map(near));
        for (one, other) in numbers.iter().flat_map(|one| numbers.iter().map(move |other| (one, other))) {
            assert_eq!((long_sum(one, other), long_sum(&-one, &-other)), (one + other, -(one + other)));
        }
    }
}
