//! Solves an equation for its last term, where it is linear in that.

use super::cases::VARIABLE;
use super::definition::Line;
use super::error;
use super::linear::line_in;
use super::values::Constants;
use crate::stream::build::At;
use crate::stream::expressions::Parsed;
use crate::stream::tree::{Expression, Kind};
use wellspring_spec::Operation::{self, Minus, Negate, Over, Plus, Times};

/// An equation with one term on the left.
pub struct Solved {
    /// None if that is no multiple of the variable plus a constant.
    pub index: Option<Line>,
    pub value: Expression,
    /// The coefficient of the term and what their product equals, if the coefficient is not a constant.
    pub unsolved: Option<[Expression; 2]>,
}

/// `coefficient · term + rest`. None stands for 0.
#[derive(Default)]
struct Parts {
    coefficient: Option<Expression>,
    rest: Option<Expression>,
}

/// The term to solve for.
struct Unknown<'a> {
    name: &'a str,
    index: Line,
    constants: &'a Constants,
}

/// A case that holds only for some indices defines the term on its left, even from later ones.
pub fn solve(
    name: &str,
    left: &Expression,
    right: &Expression,
    is_for_all: bool,
    constants: &Constants,
) -> Parsed<Solved> {
    let index_of = |part: &Expression| index_of(part, name, constants);
    let last = left.walk().chain(right.walk()).filter_map(index_of).max();
    let as_written = || Solved { index: index_of(left), value: right.clone(), unsolved: None };
    let is_term = left.as_term().is_some_and(|(own, _)| own == name);
    if is_term && (!is_for_all || index_of(left).is_none() || right.walk().all(|part| index_of(part) < index_of(left)))
    {
        return Ok(as_written());
    }
    let at = At(left.span.start..right.span.end);
    let solved = last.and_then(|index| {
        let unknown = Unknown { name, index, constants };
        let (left, right) = (unknown.parts(left)?, unknown.parts(right)?);
        let coefficient = difference(left.coefficient, right.coefficient, &at)?;
        let product = difference(right.rest, left.rest, &at).unwrap_or_else(|| at.integer(0));
        let (value, unsolved) = match constants.value(&coefficient) {
            Some(zero) if zero.is_zero() => return None,
            Some(one) if one == 1.into() => (product, None),
            Some(minus_one) if minus_one == (-1).into() => (at.unary(Negate, product), None),
            Some(number) => (at.binary(Over, product, at.number(&number)), None),
            None => (at.binary(Over, product.clone(), coefficient.clone()), Some([coefficient, product])),
        };
        Some(Solved { index: Some(index), value, unsolved })
    });
    solved.or_else(|| is_term.then(as_written)).ok_or_else(|| {
        let hint = "It has to be linear in that term. To assert an equality, start with `claim`.";
        error(&at.0, format!("this equation cannot be solved for the last term of `{name}` in it"), hint)
    })
}

fn index_of(part: &Expression, name: &str, constants: &Constants) -> Option<Line> {
    part.as_term().filter(|(own, _)| *own == name).and_then(|(_, index)| line_in(index, VARIABLE, constants))
}

fn difference(left: Option<Expression>, right: Option<Expression>, at: &At) -> Option<Expression> {
    joined(left, Minus, right, at)
}

/// A sum or a difference. It stays flat, however many parts join it.
fn joined(left: Option<Expression>, sign: Operation, right: Option<Expression>, at: &At) -> Option<Expression> {
    let Some(right) = right else { return left };
    let Some(mut left) = left else { return Some(if sign == Minus { at.unary(Negate, right) } else { right }) };
    match &mut left.kind {
        Kind::Operations(signs) if matches!(signs[0], Plus | Minus) && !left.arguments.is_empty() => {
            signs.push(sign);
            left.arguments.push(right);
            Some(left)
        }
        _ => Some(at.binary(sign, left, right)),
    }
}

impl Unknown<'_> {
    fn is(&self, part: &Expression) -> bool {
        index_of(part, self.name, self.constants) == Some(self.index)
    }

    fn is_in(&self, expression: &Expression) -> bool {
        expression.walk().any(|part| self.is(part))
    }

    /// None if the expression is not linear in the term.
    fn parts(&self, expression: &Expression) -> Option<Parts> {
        let at = At::of(expression);
        if self.is(expression) {
            return Some(Parts { coefficient: Some(at.integer(1)), rest: None });
        }
        if !self.is_in(expression) {
            let is_zero = expression.kind == Kind::Numeral("0".into());
            return Some(Parts { coefficient: None, rest: (!is_zero).then(|| expression.clone()) });
        }
        let operations = expression.operations();
        match operations.first()? {
            Plus | Minus | Negate => {
                let signs = if operations[0] == Negate { vec![Minus] } else { [&[Plus], operations].concat() };
                let mut total = Parts::default();
                for (sign, operand) in signs.into_iter().zip(&expression.arguments) {
                    let own = self.parts(operand)?;
                    total.coefficient = joined(total.coefficient, sign, own.coefficient, &at);
                    total.rest = joined(total.rest, sign, own.rest, &at);
                }
                Some(total)
            }
            Times | Over => {
                let mut places =
                    (0..expression.arguments.len()).filter(|place| self.is_in(&expression.arguments[*place]));
                let place = places.next().filter(|place| *place == 0 || operations[place - 1] == Times)?;
                if places.next().is_some() {
                    return None;
                }
                let own = self.parts(&expression.arguments[place])?;
                let with = |factor| with_factor(expression, place, factor);
                Some(Parts { coefficient: own.coefficient.map(with), rest: own.rest.map(with) })
            }
            _ => None,
        }
    }
}

/// A product with another factor at this place. A factor 1 is left out.
fn with_factor(product: &Expression, place: usize, factor: Expression) -> Expression {
    if product.operations() == [Times] && factor.kind == Kind::Numeral("1".into()) {
        return product.arguments[1 - place].clone();
    }
    let mut product = product.clone();
    product.arguments[place] = factor;
    product
}
