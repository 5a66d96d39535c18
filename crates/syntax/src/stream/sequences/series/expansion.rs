//! Works through the right side of a series.

use super::combination::Combination;
use super::{Demand, FORM, SeriesLine};
use crate::limits;
use crate::stream::expressions::Parsed;
use crate::stream::functions::{inexact, is_inexact};
use crate::stream::sequences::definition::Definition;
use crate::stream::sequences::error;
use crate::stream::sequences::polynomial::Polynomial;
use crate::stream::sequences::values::{Constants, calculate};
use crate::stream::tree::{Expression, Kind};
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::{Number, Operation, Span, abridged};

/// The state of the work on one line.
pub struct Expansion<'a> {
    pub line: &'a SeriesLine,
    pub variable: &'a str,
    /// The names that may stand for a series.
    pub streams: &'a FxHashSet<String>,
    pub constants: &'a Constants,
    pub definitions: &'a mut Vec<Definition>,
    pub demands: Vec<Demand>,
    /// The sequence for each product of two named series so far.
    pub products: FxHashMap<[String; 2], String>,
}

/// The result, or the error that it is too large.
pub fn within_limits<T>(result: Option<T>, span: &Span) -> Parsed<T> {
    let message =
        || format!("this needs a polynomial of a degree above {}, or with huge coefficients", limits::SERIES_DEGREE);
    result.ok_or_else(|| error(span, message(), "Use smaller exponents."))
}

impl Expansion<'_> {
    pub fn run(mut self) -> Parsed<Vec<Demand>> {
        let SeriesLine { right, span, .. } = self.line;
        let name = self.line.name();
        let mut series = self.series(right)?;
        // Where the series itself is a part, the equation is solved for it.
        if let Some(place) = series.parts.iter().position(|(_, own)| own == name) {
            let (own, _) = series.parts.remove(place);
            series.under = within_limits(own.negated().and_then(|own| series.under.plus(&own)), span)?;
        }
        if series.under.is_zero() {
            return Err(error(span, "the series cancels out of its own equation", FORM));
        }
        self.define(name, &series, span)?;
        Ok(self.demands)
    }

    fn series(&mut self, expression: &Expression) -> Parsed<Combination> {
        let span = &expression.span;
        let is_variable = |part: &Expression| part.name() == Some(self.variable);
        if !expression.walk().any(is_variable)
            && let Some(number) = self.constants.value(expression)
        {
            return Ok(Combination::polynomial(Polynomial::monomial(number, 0)));
        }
        match (&expression.kind, &expression.arguments[..]) {
            (Kind::Name(_), _) if is_variable(expression) => {
                Ok(Combination::polynomial(Polynomial::monomial(1.into(), 1)))
            }
            (Kind::Name(name), _) => self.named(expression, name),
            (Kind::Call(name), [only]) if name == "sqrt" && !self.streams.contains(name) => {
                let base = self.series(only)?;
                self.power(base, &within_limits(calculate(Operation::Over, &1.into(), &2.into()), span)?, expression)
            }
            (Kind::Call(name), [only]) => {
                let outer = self.named(expression, name)?;
                let inner = self.series(only)?.as_monomial().filter(|(_, degree)| *degree > 0).ok_or_else(|| {
                    error(
                        &only.span,
                        "a series cannot be put into another",
                        "Only a multiple of a power can, as in `A(x^2)` or `A(-x)`.",
                    )
                })?;
                self.at_monomial(outer, inner, span)
            }
            (Kind::Operations(signs), [only]) if signs == &[Operation::Negate] => {
                within_limits(self.series(only)?.negated(), span)
            }
            (Kind::Operations(signs), [base, exponent]) if signs == &[Operation::Power] => {
                let number = self.constants.value(exponent).filter(|_| !exponent.walk().any(is_variable));
                let number =
                    number.ok_or_else(|| error(&exponent.span, "an exponent in a series has to be a number", FORM))?;
                let base = self.series(base)?;
                self.power(base, &number, expression)
            }
            (Kind::Operations(signs), [first, others @ ..]) if !others.is_empty() => {
                let mut total = self.series(first)?;
                for (sign, operand) in signs.iter().zip(others) {
                    total = self.joined(total, *sign, operand)?;
                }
                Ok(total)
            }
            _ => Err(not_read(expression)),
        }
    }

    fn joined(&mut self, left: Combination, sign: Operation, operand: &Expression) -> Parsed<Combination> {
        let span = &operand.span;
        let right = self.series(operand)?;
        match sign {
            Operation::Plus => within_limits(left.plus(&right), span),
            Operation::Minus => within_limits(right.negated().and_then(|right| left.plus(&right)), span),
            Operation::Times => self.product(&left, &right, span),
            Operation::Over => {
                let inverse = self.inverse(&right, span)?;
                self.product(&left, &inverse, span)
            }
            _ => Err(error(span, format!("a series cannot have `{}`", sign.spelling()), FORM)),
        }
    }

    fn named(&mut self, expression: &Expression, name: &str) -> Parsed<Combination> {
        let is_own = |name: &str| self.line.left.as_ref().and_then(Expression::name) == Some(name);
        if is_own(name) || self.streams.contains(name) {
            return Ok(Combination::named(if is_own(name) { self.line.name() } else { name }));
        }
        if let Some(stem) = name.strip_suffix('\'').filter(|_| name.matches('\'').count() < 4) {
            let series = self.named(expression, stem)?;
            return self.derivative(&series, &expression.span);
        }
        if is_inexact(expression, name) {
            return Err(inexact(expression, name).into());
        }
        let hint = format!("A series is in powers of `{}`. {FORM}", self.variable);
        Err(error(&expression.root_span, format!("`{}` is not defined", abridged(name)), &hint))
    }

    fn power(&mut self, mut base: Combination, exponent: &Number, whole: &Expression) -> Parsed<Combination> {
        let span = &whole.span;
        if !exponent.is_whole() {
            return self.root(&base, exponent, whole);
        }
        if exponent.is_negative() {
            base = self.inverse(&base, span)?;
        }
        let count = within_limits(exponent.to_i64(), span)?.unsigned_abs();
        // By repeated squaring, from the highest bit.
        let mut power = Combination::polynomial(Polynomial::one());
        for bit in (0..u64::BITS - count.leading_zeros()).rev() {
            power = self.product(&power, &power, span)?;
            if count >> bit & 1 == 1 {
                power = self.product(&power, &base, span)?;
            }
        }
        Ok(power)
    }
}

fn not_read(expression: &Expression) -> Box<crate::diagnostic::Diagnostic> {
    let hint = "It is built from numbers, `x` and other series, by `+`, `-`, `*`, `/`, `^` and `sqrt`.";
    error(&expression.root_span, "a series cannot have this", hint)
}
