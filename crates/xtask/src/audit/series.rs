//! Random power series, whose coefficients are worked out on truncated series.

use super::arithmetic::calculate;
use super::recurrences::{End, Terms};
use super::syntax::{Number, Numbers};
use fastrand::Rng;
use num_traits::Zero;

const LENGTH: usize = 10;

/// None once a coefficient is too large.
type Coefficients = Option<Vec<Number>>;

enum Series {
    Polynomial(Vec<i128>),
    /// The series that is being defined.
    Itself,
    /// The same at `x^2`.
    Spread,
    Binary(&'static str, Box<[Series; 2]>),
    /// Divided by `1 - x` times the second.
    Quotient(Box<[Series; 2]>),
}

/// A text that defines `a`, and its terms. The right side is `1 + x * …`, so each round fixes one more of them.
pub fn random(random: &mut Rng) -> (String, Terms) {
    let recurs = random.bool();
    let series = Series::random(random, 2, recurs);
    let heading = if recurs { "G.f. A(x) satisfies A(x) =" } else { "Expansion of" };
    let mut values = vec![Number::zero(); LENGTH];
    let mut known = 0;
    while known < LENGTH
        && let Some(inner) = series.coefficients(&values)
    {
        values = [Number::from(1)].into_iter().chain(inner).take(LENGTH).collect();
        known += 1;
    }
    values.truncate(known);
    let end = if known == LENGTH { End::Horizon } else { End::Unclear };
    (format!("{heading} 1 + x*{}", series.written()), Terms { first: 0, values, end })
}

fn exactly(name: &str, left: Number, right: Number) -> Option<Number> {
    calculate(name, left, right, Numbers::Rat)
}

/// Coefficient `degree` of a product.
fn convolution(left: &[Number], right: &[Number], degree: usize) -> Option<Number> {
    (0..=degree).try_fold(Number::zero(), |sum, own| exactly("+", sum, exactly("*", left[own], right[degree - own])?))
}

impl Series {
    fn random(random: &mut Rng, depth: usize, recurs: bool) -> Self {
        let kind = random.usize(..if depth == 0 { 4 } else { 11 });
        let mut both = || Box::new([(); 2].map(|()| Self::random(random, depth - 1, recurs)));
        match kind {
            0 if recurs => Self::Spread,
            1 | 2 if recurs => Self::Itself,
            0..4 => Self::Polynomial((0..random.usize(1..4)).map(|_| random.i128(-2..4)).collect()),
            4 => Self::Binary("+", both()),
            5 => Self::Binary("-", both()),
            6..8 => Self::Binary("*", both()),
            _ => Self::Quotient(both()),
        }
    }

    fn written(&self) -> String {
        match self {
            Self::Polynomial(all) => {
                let parts = all.iter().enumerate().map(|(degree, own)| format!("{own}x^{degree}"));
                format!("({})", Vec::from_iter(parts).join(" + ").replace("+ -", "- "))
            }
            Self::Itself => "A(x)".into(),
            Self::Spread => "A(x^2)".into(),
            Self::Binary(sign, both) => format!("({} {sign} {})", both[0].written(), both[1].written()),
            Self::Quotient(both) => format!("({}/(1 - x*{}))", both[0].written(), both[1].written()),
        }
    }

    fn coefficients(&self, itself: &[Number]) -> Coefficients {
        let degrees = 0..LENGTH;
        match self {
            Self::Polynomial(all) => Some(degrees.map(|degree| all.get(degree).copied().unwrap_or(0).into()).collect()),
            Self::Itself => Some(itself.into()),
            Self::Spread => {
                Some(degrees.map(|own| if own % 2 == 0 { itself[own / 2] } else { Number::zero() }).collect())
            }
            Self::Binary(sign, both) => {
                let left = both[0].coefficients(itself)?;
                let right = both[1].coefficients(itself)?;
                let coefficient = |own| {
                    if *sign == "*" { convolution(&left, &right, own) } else { exactly(sign, left[own], right[own]) }
                };
                degrees.map(coefficient).collect()
            }
            Self::Quotient(both) => {
                // The quotient is the dividend, plus `x` times itself times the second series.
                let mut quotient = both[0].coefficients(itself)?;
                let factor = both[1].coefficients(itself)?;
                for degree in 1..LENGTH {
                    quotient[degree] = exactly("+", quotient[degree], convolution(&quotient, &factor, degree - 1)?)?;
                }
                Some(quotient)
            }
        }
    }
}
