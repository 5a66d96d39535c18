//! Reads an index: a sum of variables, numerals and numeral multiples.

use super::expressions::Parsed;
use super::tree::{Expression, Kind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use wellspring_automata::{Natural, Sum, Track};
use wellspring_spec::Operation;

/// A little more than a numeral of the greatest length has.
const MOST_BITS: u64 = 4 * limits::NUMERAL_DIGITS as u64;
const LARGEST_MULTIPLE: u32 = 1000;

/// Gives the track of a name in an index.
type Variables<'v> = &'v mut dyn FnMut(&Expression) -> Parsed<Track>;

pub fn sum(index: &Expression, variable: Variables) -> Parsed<Sum> {
    let error = |message: &str, hint: &str| Err(Diagnostic::new(index.span.clone(), message, hint).into());
    let operations = match &index.kind {
        Kind::Numeral(digits) => {
            return Ok(Sum::constant(digits.parse().unwrap_or_default()));
        }
        Kind::Name(_) => return variable(index).map(Sum::unknown),
        Kind::Operations(operations) if index.arguments.len() > 1 => operations,
        Kind::Call(name) if name == "mod" || name == "div" => {
            return error("an index cannot be divided", "Name the quotient instead, as in `exists k: n = 2 * k + 1`.");
        }
        _ => {
            return error(
                "this is not an index",
                "An index is a sum of variables, numerals and numeral multiples, such as `i + 2 * n + 1`.",
            );
        }
    };
    let mut total = sum(&index.arguments[0], variable)?;
    for (operation, operand) in operations.iter().zip(&index.arguments[1..]) {
        let operand = sum(operand, variable)?;
        let result = match (operation, total.multiples.is_empty(), operand.multiples.is_empty()) {
            (Operation::Plus, ..) => total.plus(1u32.into(), &operand),
            (Operation::Times, true, _) => operand.times(total.constant),
            (Operation::Times, _, true) => total.times(operand.constant),
            (Operation::Power, true, true) => {
                let exponent = u32::try_from(&operand.constant)
                    .ok()
                    .filter(|exponent| u64::from(*exponent) * total.constant.bits() <= 2 * MOST_BITS);
                exponent.map(|exponent| Sum { constant: total.constant.pow(exponent), ..total })
            }
            (Operation::Times | Operation::Power, ..) => {
                let hint = "With such products no method could decide every statement. One factor must be a numeral.";
                return error("a statement cannot multiply variables, or have one in a power", hint);
            }
            (Operation::Minus, ..) => {
                return error(
                    "an index cannot subtract",
                    "Add on the other side instead: for `j = n - 1`, write `j + 1 = n`.",
                );
            }
            _ => {
                return error(
                    "an index has only `+` and `*`",
                    "Name the quotient instead, as in `exists k: n = 2 * k`.",
                );
            }
        };
        let Some(result) = result.filter(is_within_limits) else {
            let message = format!(
                "an index has at most {} digits, and at most {LARGEST_MULTIPLE} times a variable",
                limits::NUMERAL_DIGITS
            );
            return error(&message, "Use smaller numbers.");
        };
        total = result;
    }
    Ok(total)
}

fn is_within_limits(sum: &Sum) -> bool {
    sum.constant.bits() <= MOST_BITS && sum.multiples.values().all(|times| *times <= LARGEST_MULTIPLE.into())
}

/// The number that a text such as `12`, `1,000` or `10 ^ 100 + 1` stands for.
pub fn number(text: &str) -> Parsed<Natural> {
    let no_variable = |name: &Expression| {
        Err(Diagnostic::new(
            name.span.clone(),
            "this is not a number",
            "Write a numeral, or a power such as `10 ^ 100`.",
        )
        .into())
    };
    sum(&super::parse_expression(&text.replace([',', '_'], ""))?, &mut { no_variable }).map(|sum| sum.constant)
}
