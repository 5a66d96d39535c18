//! Ways to write the natural numbers in digits.

use crate::Natural;

/// Each number has the one form that taking the largest place first gives, but for leading zeros.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numeration {
    /// At least 2.
    Base(u8),
    /// The places are 1, 2, 3, 5, 8, …, and no two ones are neighbours.
    Fibonacci,
    /// The places are 1, 2, 4, 7, 13, …, and no three ones are.
    Tribonacci,
    /// The places are 1, 2, 5, 12, …, and a 0 follows each 2.
    Pell,
}

impl Numeration {
    /// How many digits there are.
    pub fn radix(self) -> usize {
        match self {
            Self::Base(base) => base.max(2).into(),
            Self::Fibonacci | Self::Tribonacci => 2,
            Self::Pell => 3,
        }
    }

    /// Each place is the sum of these multiples of the places before it, the nearest first. So no number has these digits in a row.
    pub(crate) fn weights(self) -> Vec<usize> {
        match self {
            Self::Base(_) => vec![self.radix()],
            Self::Fibonacci => vec![1, 1],
            Self::Tribonacci => vec![1, 1, 1],
            Self::Pell => vec![2, 1],
        }
    }

    /// The places from the lowest on.
    pub fn places(self) -> impl Iterator<Item = Natural> {
        let weights = self.weights();
        let mut window = Vec::from_iter((0..weights.len()).map(|power| Natural::from(1u32 << power)));
        std::iter::repeat_with(move || {
            window.push(window.iter().rev().zip(&weights).map(|(place, weight)| place * *weight).sum::<Natural>());
            window.remove(0)
        })
    }

    /// The highest digit first. Zero has none.
    pub fn digits(self, number: &Natural) -> Vec<u8> {
        let (mut rest, places) = (number.clone(), Vec::from_iter(self.places().take_while(|place| place <= number)));
        let digit = |place: &Natural| {
            let mut digit = 0;
            while rest >= *place {
                (rest, digit) = (&rest - place, digit + 1);
            }
            digit
        };
        places.iter().rev().map(digit).collect()
    }

    pub fn value(self, digits: &[u8]) -> Natural {
        self.places().zip(digits.iter().rev()).map(|(place, digit)| place * *digit).sum()
    }
}

impl std::fmt::Display for Numeration {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Base(base) => write!(formatter, "base {base}"),
            Self::Fibonacci => formatter.write_str("the Fibonacci system"),
            Self::Tribonacci => formatter.write_str("the Tribonacci system"),
            Self::Pell => formatter.write_str("the Pell system"),
        }
    }
}
