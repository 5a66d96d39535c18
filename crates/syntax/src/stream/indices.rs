//! Reads an index: a sum or a difference of variables and their multiples, with quotients, remainders and powers of a numeral.

use super::expressions::Parsed;
use super::tree::{Expression, Kind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use wellspring_automata::{Derived, Natural, Sum, Track};
use wellspring_spec::Operation;

/// A little more than a numeral of the greatest length has.
const MOST_BITS: u64 = 4 * limits::NUMERAL_DIGITS as u64;
const LARGEST_MULTIPLE: u32 = 1000;

/// Gives the tracks of the numbers in an index.
pub trait Tracks {
    /// None if the name is not a position.
    fn of_name(&mut self, name: &Expression) -> Parsed<Option<Track>>;
    /// None if an index cannot have such a number here.
    fn of_derived(&mut self, derived: Derived) -> Option<Track>;
}

/// For an index that has to be a fixed number.
pub struct NoTracks;

impl Tracks for NoTracks {
    fn of_name(&mut self, _: &Expression) -> Parsed<Option<Track>> {
        Ok(None)
    }

    fn of_derived(&mut self, _: Derived) -> Option<Track> {
        None
    }
}

/// What is added, and what is taken off.
type Difference = [Sum; 2];

/// None if it is other arithmetic than automata can do, such as a product of variables.
pub fn sum(index: &Expression, tracks: &mut dyn Tracks) -> Parsed<Option<Sum>> {
    Ok(difference(index, tracks)?.and_then(|own| natural(own, tracks)))
}

fn natural([added, taken]: Difference, tracks: &mut dyn Tracks) -> Option<Sum> {
    match taken.as_constant().filter(|taken| *taken <= added.constant) {
        Some(taken) => Some(Sum { constant: &added.constant - taken, ..added }),
        None => tracks.of_derived(Derived::Excess([added, taken])).map(Sum::unknown),
    }
}

fn difference(index: &Expression, tracks: &mut dyn Tracks) -> Parsed<Option<Difference>> {
    let operations = match (&index.kind, index.arguments.len()) {
        (Kind::Numeral(digits), _) => {
            return Ok(Some([Sum::constant(digits.parse().unwrap_or_default()), Sum::default()]));
        }
        (Kind::Name(_), _) => return Ok(tracks.of_name(index)?.map(|track| [Sum::unknown(track), Sum::default()])),
        (Kind::Operations(operations), 2..) => &operations[..],
        (Kind::Call(name), 2) if name == "mod" => &[Operation::Mod],
        (Kind::Call(name), 2) if name == "div" => &[Operation::Div],
        _ => return Ok(None),
    };
    let mut total = difference(&index.arguments[0], tracks)?;
    for (operation, operand) in operations.iter().zip(&index.arguments[1..]) {
        let Some((left, right)) = total.zip(difference(operand, tracks)?) else { return Ok(None) };
        let exponent = right[0].constant.clone().min(u32::MAX.into());
        let is_huge = *operation == Operation::Power && exponent * left[0].constant.bits() > (2 * MOST_BITS).into();
        total = if is_huge { None } else { operated(*operation, left, right, tracks) };
        if is_huge || !total.iter().flatten().all(is_within_limits) {
            let message = format!(
                "an index has at most {} digits, and at most {LARGEST_MULTIPLE} times a variable",
                limits::NUMERAL_DIGITS
            );
            return Err(Diagnostic::new(index.span.clone(), message, "Use smaller numbers.").into());
        }
    }
    Ok(total)
}

fn operated(operation: Operation, left: Difference, right: Difference, tracks: &mut dyn Tracks) -> Option<Difference> {
    let add = |one: &Sum, other: &Sum| one.plus(1u32.into(), other);
    let fixed = |own: &Difference| natural(own.clone(), &mut NoTracks)?.as_constant();
    let scaled = |[added, taken]: &Difference, times: Natural| Some([added.times(times.clone())?, taken.times(times)?]);
    let result = match operation {
        Operation::Plus => return Some([add(&left[0], &right[0])?, add(&left[1], &right[1])?]),
        Operation::Minus => return Some([add(&left[0], &right[1])?, add(&left[1], &right[0])?]),
        Operation::Times => {
            return fixed(&left).map_or_else(|| scaled(&left, fixed(&right)?), |times| scaled(&right, times));
        }
        Operation::Power => power(fixed(&left)?, natural(right, tracks)?, tracks)?,
        Operation::Div | Operation::Mod => {
            let divisor = u32::try_from(fixed(&right)?).ok().filter(|own| (1..=LARGEST_MULTIPLE).contains(own))?;
            let dividend = natural(left, tracks)?;
            match (dividend.as_constant(), operation == Operation::Div) {
                (Some(number), true) => Sum::constant(number / divisor),
                (Some(number), false) => Sum::constant(number % divisor),
                (None, true) => Sum::unknown(tracks.of_derived(Derived::Quotient(dividend, divisor))?),
                (None, false) => Sum::unknown(tracks.of_derived(Derived::Remainder(dividend, divisor))?),
            }
        }
        _ => return None,
    };
    Some([result, Sum::default()])
}

/// `2 ^ (3 * k + 1)` is `2 * 8 ^ k`.
fn power(base: Natural, exponent: Sum, tracks: &mut dyn Tracks) -> Option<Sum> {
    let factor = base.pow(u32::try_from(&exponent.constant).ok()?);
    match Vec::from_iter(&exponent.multiples)[..] {
        [] => Some(Sum::constant(factor)),
        [(variable, times)] => {
            let base = u32::try_from(base).ok()?.checked_pow(times.try_into().ok()?).filter(|base| *base >= 2)?;
            Sum::unknown(tracks.of_derived(Derived::Power(base, *variable))?).times(factor)
        }
        _ => None,
    }
}

fn is_within_limits(sum: &Sum) -> bool {
    sum.constant.bits() <= MOST_BITS && sum.multiples.values().all(|times| *times <= LARGEST_MULTIPLE.into())
}

/// The number that a text such as `12`, `1,000` or `10 ^ 100 + 1` stands for.
pub fn number(text: &str) -> Parsed<Natural> {
    let written = super::parse_expression(&text.replace([',', '_'], ""))?;
    let hint = "Write a numeral, or a power such as `10 ^ 100`.";
    let error = || Diagnostic::new(written.span.clone(), "this is not a number", hint).into();
    sum(&written, &mut NoTracks)?.map(|sum| sum.constant).ok_or_else(error)
}
