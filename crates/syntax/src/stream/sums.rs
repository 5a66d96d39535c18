//! Reads finite sums and products, and turns each into a function that loops.

use super::build::{At, made_up};
use super::conditions;
use super::expressions::{Parsed, Parser};
use super::lexer::{TokenKind, closing};
use super::tree::{Expression, Fold, Kind, Sides, Source};
use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashSet;
use wellspring_spec::{Operation, Precedence};

const FORM: &str =
    "A sum is written `Sum_{k=0..n} f(k)`, `Sum_{d|n} f(d)` or `sum(k = 0..n, f(k))`. It has to be finite.";

impl Parser<'_> {
    /// What follows `Sum_` or `Product_`. The arguments are the variable, its first and last value, and the body.
    pub fn fold(&mut self, operation: Operation) -> Parsed<(Kind, Vec<Expression>)> {
        let open = &self.tokens[self.next + 1];
        let at = At(self.tokens[self.next].span.start..open.span.end);
        let end = closing(&self.tokens[self.next + 1..]).map(|length| self.next + 1 + length);
        self.next += 2;
        let variable = match self.tokens.get(self.next).filter(|name| !name.is_numeral()) {
            Some(name) => At(name.span.clone()).name(name.word().ok_or_else(|| self.expected_in_sum("a variable"))?),
            None => return Err(self.expected_in_sum("a variable")),
        };
        self.next += 1;
        let is_over_divisors = self.eat(&TokenKind::Bar);
        if !is_over_divisors && !self.eat(&TokenKind::Equals) {
            return Err(self.expected_in_sum("`=` or `|`"));
        }
        let first = if is_over_divisors { at.integer(1) } else { self.comparand()? };
        let mut last = if is_over_divisors || self.eat(&TokenKind::Through) { Some(self.comparand()?) } else { None };

        let mut tests = Vec::new();
        let mut body = if open.kind == TokenKind::Open {
            if last.is_none() || !self.eat(&TokenKind::Comma) {
                return Err(self.expected_in_sum(if last.is_none() { "`..`" } else { "`,`" }));
            }
            let body = self.expression()?;
            self.close(open)?;
            body
        } else {
            if let Some(end) = end.filter(|end| self.next + 1 < *end && self.peek() == Some(&TokenKind::Comma)) {
                tests = conditions::read(self.text, &self.tokens[self.next + 1..end])?;
                self.next = end;
            }
            if !self.eat(&TokenKind::CloseRange) {
                return Err(self.expected_in_sum("the end of the range"));
            }
            if last.is_none() {
                last = Some(self.upper_end()?);
            }
            self.nested(Precedence::Product)?
        };
        let last = last.ok_or_else(|| self.expected_in_sum("`..`"))?;
        if last.name().is_some_and(|name| ["oo", "inf", "infinity", "Infinity"].contains(&name)) {
            return Err(Diagnostic::new(last.span, "an infinite sum or product has no exact value here", FORM).into());
        }
        if is_over_divisors {
            body.change_each(&mut |part| divide_exactly(part, &last, &variable));
            tests.insert(
                0,
                at.binary(Operation::Equal, at.binary(Operation::Mod, last.clone(), variable.clone()), at.integer(0)),
            );
        }
        if let Some(test) = at.joined("and", tests) {
            body = At::of(&body).choice(test, body, neutral(operation, &at));
        }
        Ok((Kind::Fold(Fold { operation, is_over_divisors }), vec![variable, first, last, body]))
    }

    /// The `^{n}` of `Sum_{k=0}^{n}`.
    fn upper_end(&mut self) -> Parsed<Expression> {
        if !self.eat(&TokenKind::Sign(Operation::Power)) || !self.eat(&TokenKind::OpenRange) {
            return Err(self.expected_in_sum("the last value, as in `^{n}`"));
        }
        let last = self.comparand()?;
        if self.eat(&TokenKind::CloseRange) { Ok(last) } else { Err(self.expected_in_sum("the end of the range")) }
    }

    fn expected_in_sum(&self, what: &str) -> Box<Diagnostic> {
        self.unexpected(what).with_hint(FORM).into()
    }
}

/// In a sum over `d | n`, `n / d` is a whole number.
fn divide_exactly(part: &mut Expression, multiple: &Expression, divisor: &Expression) {
    if part.operations() == [Operation::Over]
        && part.arguments[0].is_like(multiple)
        && part.arguments[1].is_like(divisor)
    {
        part.kind = Kind::Operations(vec![Operation::Div]);
    }
}

fn neutral(operation: Operation, at: &At) -> Expression {
    at.integer(i64::from(operation == Operation::Times))
}

/// Replaces each sum and product by a call, and adds the equations of those.
pub fn expand(source: &mut Source) {
    let defined = source.defined_names();
    let mut loops = Vec::new();
    for Sides { left, right, .. } in source.equations.iter_mut().chain(&mut source.claims).chain(&mut source.atoms) {
        if left.walk().chain(right.walk()).any(|part| matches!(part.kind, Kind::Fold(_))) {
            let bound = FxHashSet::from_iter(left.free_names().into_iter().map(String::from));
            for side in [left, right] {
                side.change_each(&mut |part| replace(part, (&defined, &bound), &mut loops));
            }
        }
    }
    source.loops.extend(loops.iter().filter_map(|sides| sides.left.name()).map(String::from));
    source.equations.extend(loops);
}

/// `sum(k, last, total) = if k > last then total else sum(k + 1, last, total + body)`, with one more argument for each
/// variable that the body needs.
fn replace(sum: &mut Expression, (defined, bound): (&FxHashSet<String>, &FxHashSet<String>), loops: &mut Vec<Sides>) {
    let (Kind::Fold(fold), [variable, first, last, body]) = (&sum.kind, &sum.arguments[..]) else { return };
    let at = At::of(sum);
    let name =
        made_up(&format!("{}#{}", if fold.operation == Operation::Plus { "sum" } else { "product" }, loops.len()));
    let mut needed = body.free_names();
    let called = body.walk().filter_map(Expression::name).filter(|name| bound.contains(*name));
    for name in called {
        if !needed.contains(&name) {
            needed.push(name);
        }
    }
    needed
        .retain(|name| Some(*name) != variable.name() && !defined.contains(*name) && !["true", "false"].contains(name));
    let as_written =
        |name: &&str| body.walk().find(|part| part.name() == Some(name)).map_or(at.clone(), At::of).name(name);
    let call = |own: [Expression; 3]| at.call(&name, own.into_iter().chain(needed.iter().map(as_written)));

    let [end, total] = ["last", "total"].map(|name| at.name(&made_up(name)));
    let next =
        call([at.shifted(variable.clone(), 1), end.clone(), at.binary(fold.operation, total.clone(), body.clone())]);
    let right = at.choice(at.binary(Operation::Greater, variable.clone(), end.clone()), total.clone(), next);
    loops.push(at.equation(call([variable.clone(), end, total]), right));

    let has_fractions = first.walk().any(|part| part.operations().contains(&Operation::Over));
    let first = if has_fractions { super::functions::ceiling(first.clone()) } else { first.clone() };
    let last = if fold.is_over_divisors { at.unary(Operation::Abs, last.clone()) } else { last.clone() };
    *sum = call([first, last, neutral(fold.operation, &at)]);
}
