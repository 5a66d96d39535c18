//! Defines the coefficients of a series, and those of the products, quotients and roots that it needs.

use super::Demand;
use super::combination::Combination;
use super::expansion::{Expansion, within_limits};
use crate::limits;
use crate::stream::build::{At, made_up};
use crate::stream::expressions::Parsed;
use crate::stream::sequences::definition::{Case, Definition, Given, INDEX};
use crate::stream::sequences::error;
use crate::stream::sequences::polynomial::Polynomial;
use crate::stream::sequences::values::calculate;
use crate::stream::tree::{Expression, Fold, Kind};
use wellspring_spec::Operation::{self, Div, Equal, Minus, Mod, Negate, Over, Plus, Power, Times};
use wellspring_spec::{Number, Span};

/// The variable of the sums.
const COUNTER: &str = "#k";

/// A multiple of a coefficient, or without that a number.
type Summand = (Number, Option<Expression>);

impl Expansion<'_> {
    /// From `under · S = numerator`, by comparing the coefficients of each power of `x`.
    pub fn define(&mut self, name: &str, series: &Combination, span: &Span) -> Parsed<()> {
        let at = At(span.clone());
        let shift = series.under.lowest_degree().unwrap_or(0);
        let under = series.under.lowered(shift);
        for degree in 0..shift as i64 {
            let hint = "After dividing, it would have a negative power of `x`.";
            self.demands.push(Demand {
                coefficient: sum(self.numerator(series, Some(degree), 0, &at), &at),
                is_met: Number::is_zero,
                error: error(span, "this is not shown to be a power series", hint),
            });
        }
        // None is for each index from which on all the parts have begun.
        let value = |index: Option<i64>| {
            let mut summands = self.numerator(series, index, shift as i64, &at);
            for (distance, factor) in
                under.parts().skip(1).filter(|(distance, _)| index.is_none_or(|own| own >= *distance as i64))
            {
                summands.push((negated(factor), Some(at.call(name, [shifted(index, -(distance as i64), &at)]))));
            }
            match under.coefficient(0) {
                one if one == 1.into() => sum(summands, &at),
                minus_one if minus_one == (-1).into() => {
                    sum(summands.into_iter().map(|(own, part)| (negated(&own), part)).collect(), &at)
                }
                leading => at.binary(Over, sum(summands, &at), at.number(&leading)),
            }
        };
        let parts_begun = series.parts.iter().map(|(own, name)| own.length() as i64 - 1 + self.first_of(name));
        let start =
            (parts_begun.fold(series.constant.length() as i64, i64::max) - shift as i64).max(under.length() as i64 - 1);
        within_limits((start <= limits::PREFIX_TERMS).then_some(()), span)?;
        let (given, rule) = ((0..start).map(|index| value(Some(index))).collect(), value(None));
        self.add(name, given, rule, span)
    }

    /// What makes up a coefficient of the numerator.
    fn numerator(&self, series: &Combination, index: Option<i64>, shift: i64, at: &At) -> Vec<Summand> {
        let constant = index.map(|index| (series.constant.coefficient((index + shift) as usize), None));
        let mut summands = Vec::from_iter(constant);
        for (polynomial, name) in &series.parts {
            for (degree, factor) in polynomial.parts() {
                let distance = shift - degree as i64;
                if index.is_none_or(|index| index + distance >= self.first_of(name)) {
                    summands.push((factor.clone(), Some(coefficient(name, shifted(index, distance, at), at))));
                }
            }
        }
        summands
    }

    fn first_of(&self, name: &str) -> i64 {
        self.definitions.iter().find(|definition| definition.name == name).map_or(0, |definition| definition.first)
    }

    fn add(&mut self, name: &str, given: Vec<Expression>, rule: Expression, span: &Span) -> Parsed<()> {
        if self.definitions.len() >= limits::SEQUENCES {
            let message = format!("this needs more than {} products and quotients of series", limits::SEQUENCES);
            return Err(error(span, message, "Use smaller exponents."));
        }
        let cases = vec![Case::from(given.len() as i64, rule)];
        let given = (0..).zip(given).map(|(index, value)| (index, Given { value, span: span.clone() })).collect();
        self.definitions.push(Definition {
            given,
            cases,
            is_from_series: true,
            ..Definition::new(name, &self.line.span)
        });
        Ok(())
    }

    fn fresh_name(&self, what: &str) -> String {
        made_up(&format!("{}_{what}#{}", self.line.name(), self.definitions.len()))
    }

    /// A name for it, with a coefficient at each index from 0 on.
    fn name_for(&mut self, series: &Combination, span: &Span) -> Parsed<String> {
        if let [(factor, name)] = &series.parts[..]
            && *factor == series.under
            && series.constant.is_zero()
            && self.first_of(name) == 0
        {
            return Ok(name.clone());
        }
        let name = self.fresh_name("part");
        self.define(&name, series, span).map(|()| name)
    }

    /// It as a quotient of two polynomials, times a named series. The powers of `x` go to the polynomials, so that a
    /// factor `x` delays what is read of that series.
    fn factored(&mut self, series: &Combination, span: &Span) -> Parsed<(Polynomial, Polynomial, String)> {
        if let [(factor, name)] = &series.parts[..]
            && series.constant.is_zero()
        {
            return Ok((factor.clone(), series.under.clone(), self.name_for(&Combination::named(name), span)?));
        }
        let (rest, up, down) = series.without_powers_of_x();
        Ok((Polynomial::monomial(1.into(), up), Polynomial::monomial(1.into(), down), self.name_for(&rest, span)?))
    }

    /// The Cauchy product.
    pub fn product(&mut self, left: &Combination, right: &Combination, span: &Span) -> Parsed<Combination> {
        if left.is_rational() || right.is_rational() {
            let (rational, other) = if left.is_rational() { (left, right) } else { (right, left) };
            return within_limits(other.scaled(&rational.constant, &rational.under), span);
        }
        let one = self.factored(left, span)?;
        let other = if std::ptr::eq(left, right) { one.clone() } else { self.factored(right, span)? };
        let names = if one.2 <= other.2 { [one.2, other.2] } else { [other.2, one.2] };
        if !self.products.contains_key(&names) {
            let at = At(span.clone());
            let name = self.fresh_name("product");
            self.add(&name, Vec::new(), Self::convolution(0, None, [&names[0], &names[1]], &at), span)?;
            self.products.insert(names.clone(), name);
        }
        let product = Combination::named(&self.products[&names]).scaled(&one.0, &one.1);
        within_limits(product.and_then(|product| product.scaled(&other.0, &other.1)), span)
    }

    /// The sum of `weight · left(k) · right(n − k)`, for `k` from `first` to `n`. `right` may be the series being defined.
    fn convolution(first: i64, weight: Option<Expression>, [left, right]: [&str; 2], at: &At) -> Expression {
        let rest = at.binary(Minus, at.name(INDEX), at.name(COUNTER));
        let product = at.binary(Times, coefficient(left, at.name(COUNTER), at), coefficient(right, rest, at));
        let body = weight.map_or(product.clone(), |weight| at.binary(Times, weight, product));
        let kind = Kind::Fold(Fold { operation: Plus, is_over_divisors: false });
        at.node(kind, [at.name(COUNTER), at.integer(first), at.name(INDEX), body])
    }

    /// If `V · R = 1`, then `V(0) · R(n)` cancels the rest of coefficient `n` of the product.
    pub fn inverse(&mut self, series: &Combination, span: &Span) -> Parsed<Combination> {
        if series.is_rational() {
            if series.constant.is_zero() {
                return Err(error(span, "this divides by 0", "A divisor cannot be the series 0."));
            }
            return Ok(Combination { under: series.constant.clone(), ..Combination::polynomial(series.under.clone()) });
        }
        let at = At(span.clone());
        let (over, under, divisor) = self.factored(series, span)?;
        let leading = coefficient(&divisor, at.integer(0), &at);
        let hint = "Its constant term has to be known before the others, and cannot be 0.";
        let error = error(span, "this divisor is not shown to have an inverse", hint);
        self.demands.push(Demand { coefficient: leading.clone(), is_met: |value| !value.is_zero(), error });
        let name = self.fresh_name("inverse");
        let rule =
            at.binary(Over, at.unary(Negate, Self::convolution(1, None, [&divisor, &name], &at)), leading.clone());
        self.add(&name, vec![at.binary(Over, at.integer(1), leading)], rule, span)?;
        within_limits(Combination::named(&name).scaled(&under, &over), span)
    }

    /// A power with a fraction `e` for its exponent, by J. C. P. Miller's recurrence: if `V(0) = 1`, then `n · P(n)` is the
    /// sum of `((e + 1)·k − n) · V(k) · P(n − k)`.
    pub fn root(&mut self, base: &Combination, exponent: &Number, whole: &Expression) -> Parsed<Combination> {
        let at = At::of(whole);
        let base = self.name_for(base, &whole.span)?;
        let subject = whole.name().map_or("this root".into(), |name| format!("`{name}`"));
        let error = error(
            &whole.root_span,
            format!("{subject} has no exact value here"),
            "A root of a series is read only where that starts with 1.",
        );
        self.demands.push(Demand {
            coefficient: coefficient(&base, at.integer(0), &at),
            is_met: |value| *value == 1.into(),
            error,
        });
        let factor = within_limits(calculate(Plus, exponent, &1.into()), &whole.span)?;
        let weight = at.binary(Minus, at.binary(Times, at.number(&factor), at.name(COUNTER)), at.name(INDEX));
        let name = self.fresh_name("root");
        let rule = at.binary(Over, Self::convolution(1, Some(weight), [&base, &name], &at), at.name(INDEX));
        self.add(&name, vec![at.integer(1)], rule, &whole.span).map(|()| Combination::named(&name))
    }

    /// `A(c · x ^ k)`.
    pub fn at_monomial(
        &mut self,
        series: Combination,
        (factor, degree): (Number, usize),
        span: &Span,
    ) -> Parsed<Combination> {
        if (&factor, degree) == (&1.into(), 1) {
            return Ok(series);
        }
        let at = At(span.clone());
        let outer = self.name_for(&series, span)?;
        let by_degree = |operation| at.binary(operation, at.name(INDEX), at.integer(degree as i64));
        let index = if degree == 1 { at.name(INDEX) } else { by_degree(Div) };
        let mut rule = coefficient(&outer, index.clone(), &at);
        if factor != 1.into() {
            rule = at.binary(Times, at.binary(Power, at.number(&factor), index), rule);
        }
        if degree > 1 {
            rule = at.choice(at.binary(Equal, by_degree(Mod), at.integer(0)), rule, at.integer(0));
        }
        let name = self.fresh_name("spread");
        self.add(&name, Vec::new(), rule, span).map(|()| Combination::named(&name))
    }

    pub fn derivative(&mut self, series: &Combination, span: &Span) -> Parsed<Combination> {
        let at = At(span.clone());
        let inner = self.name_for(series, span)?;
        let next = at.shifted(at.name(INDEX), 1);
        let rule = at.binary(Times, next.clone(), coefficient(&inner, next, &at));
        let name = self.fresh_name("derivative");
        self.add(&name, Vec::new(), rule, span).map(|()| Combination::named(&name))
    }
}

/// A fixed index, or else the general one, moved by a distance.
fn shifted(index: Option<i64>, distance: i64, at: &At) -> Expression {
    index.map_or_else(|| at.shifted(at.name(INDEX), distance), |index| at.integer(index + distance))
}

fn negated(number: &Number) -> Number {
    (-number.ratio()).into()
}

/// Without a factor 1 or a `+ -`.
fn sum(mut summands: Vec<Summand>, at: &At) -> Expression {
    summands.retain(|(factor, _)| !factor.is_zero());
    // A positive one first spares a sign.
    summands.sort_by_cached_key(|(factor, _)| usize::from(factor.is_negative()));
    let signs: Vec<Operation> =
        summands.iter().map(|(factor, _)| if factor.is_negative() { Minus } else { Plus }).collect();
    let size = |(factor, part): Summand| {
        let factor = if factor.is_negative() { negated(&factor) } else { factor };
        match part {
            Some(part) if factor == 1.into() => part,
            Some(part) => at.binary(Times, at.number(&factor), part),
            None => at.number(&factor),
        }
    };
    let mut parts = Vec::from_iter(summands.into_iter().map(size));
    if signs.first() == Some(&Minus) {
        parts[0] = at.unary(Negate, parts[0].clone());
    }
    match parts.len() {
        0 => at.integer(0),
        1 => parts.remove(0),
        _ => at.node(Kind::Operations(signs[1..].into()), parts),
    }
}

/// It is written as an element, which serves for a sequence and for any other stream.
fn coefficient(name: &str, index: Expression, at: &At) -> Expression {
    at.node(Kind::Index, [at.name(name), index])
}
