//! Tells whether an index is a multiple of a variable, plus a constant.

use super::definition::Line;
use super::values::Constants;
use crate::limits::TERM_INDEX;
use crate::stream::tree::{Expression, Kind};
use wellspring_spec::Operation;

/// None also if a part is past the limit on indices.
pub fn line_in(index: &Expression, variable: &str, constants: &Constants) -> Option<Line> {
    let line = match (&index.kind, &index.arguments[..]) {
        (Kind::Name(name), _) if name == variable => Line { stride: 1, offset: 0 },
        (Kind::Operations(operations), [only]) if operations == &[Operation::Negate] => {
            scaled(line_in(only, variable, constants)?, -1)
        }
        (Kind::Operations(operations), [first, others @ ..])
            if !others.is_empty() && operations.iter().all(is_linear) =>
        {
            let mut total = line_in(first, variable, constants)?;
            for (operation, operand) in operations.iter().zip(others) {
                total = within_limit(joined(total, *operation, line_in(operand, variable, constants)?)?)?;
            }
            total
        }
        _ => Line { stride: 0, offset: constants.value(index)?.to_i64()? },
    };
    within_limit(line)
}

fn is_linear(operation: &Operation) -> bool {
    matches!(operation, Operation::Plus | Operation::Minus | Operation::Times)
}

fn joined(left: Line, operation: Operation, right: Line) -> Option<Line> {
    match operation {
        Operation::Plus => Some(Line { stride: left.stride + right.stride, offset: left.offset + right.offset }),
        Operation::Minus => joined(left, Operation::Plus, scaled(right, -1)),
        _ if left.stride == 0 => Some(scaled(right, left.offset)),
        _ => (right.stride == 0).then(|| scaled(left, right.offset)),
    }
}

fn scaled(line: Line, factor: i64) -> Line {
    Line { stride: line.stride * factor, offset: line.offset * factor }
}

/// Within it, no product of two parts overflows.
fn within_limit(line: Line) -> Option<Line> {
    let range = -TERM_INDEX..=TERM_INDEX;
    (range.contains(&line.stride) && range.contains(&line.offset)).then_some(line)
}
