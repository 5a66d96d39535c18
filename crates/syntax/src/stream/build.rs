//! Builds the expressions that a notation stands for.

use super::tree::{Expression, Kind, Sides};
use crate::MADE_UP;
use wellspring_spec::{Number, Operation, Span};

/// Builds expressions that all have one place in the text, so that an error in any of them points there.
#[derive(Clone)]
pub struct At(pub Span);

/// A name that no text can have. That of a library function means the library's, even if the text has its own.
pub fn made_up(name: &str) -> String {
    format!("{MADE_UP}{}", name.trim_start_matches(MADE_UP))
}

impl At {
    pub fn of(expression: &Expression) -> Self {
        Self(expression.span.clone())
    }

    /// A place without any text, for what no proof should quote.
    pub fn before(span: &Span) -> Self {
        Self(span.start..span.start)
    }

    pub fn node(&self, kind: Kind, arguments: impl IntoIterator<Item = Expression>) -> Expression {
        Expression::new(kind, arguments.into_iter().collect(), self.0.clone())
    }

    pub fn name(&self, name: &str) -> Expression {
        self.node(Kind::Name(name.into()), [])
    }

    pub fn call(&self, name: &str, arguments: impl IntoIterator<Item = Expression>) -> Expression {
        self.node(Kind::Call(name.into()), arguments)
    }

    pub fn integer(&self, integer: i64) -> Expression {
        self.number(&integer.into())
    }

    pub fn number(&self, number: &Number) -> Expression {
        let ratio = number.ratio();
        let numeral = |digits: String| self.node(Kind::Numeral(digits), []);
        let mut built = numeral(ratio.numer().magnitude().to_string());
        if number.is_negative() {
            built = self.unary(Operation::Negate, built);
        }
        if number.is_whole() { built } else { self.binary(Operation::Over, built, numeral(ratio.denom().to_string())) }
    }

    pub fn unary(&self, operation: Operation, operand: Expression) -> Expression {
        self.node(Kind::Operations(vec![operation]), [operand])
    }

    pub fn binary(&self, operation: Operation, left: Expression, right: Expression) -> Expression {
        self.node(Kind::Operations(vec![operation]), [left, right])
    }

    /// The number with an integer added, without a `+ 0` or a `+ -1`.
    pub fn shifted(&self, number: Expression, by: i64) -> Expression {
        match by {
            0 => number,
            1.. => self.binary(Operation::Plus, number, self.integer(by)),
            _ => self.binary(Operation::Minus, number, self.integer(-by)),
        }
    }

    pub fn choice(&self, condition: Expression, then: Expression, otherwise: Expression) -> Expression {
        self.node(Kind::If, [condition, then, otherwise])
    }

    /// The conditions joined by the library's `and` or `or`. None if there are none.
    pub fn joined(&self, word: &str, mut conditions: Vec<Expression>) -> Option<Expression> {
        if conditions.len() < 2 {
            return conditions.pop();
        }
        // Halving keeps the tree shallow, however many there are.
        let later = conditions.split_off(conditions.len() / 2);
        Some(self.call(&made_up(word), [self.joined(word, conditions)?, self.joined(word, later)?]))
    }

    /// `elements[0] : elements[1] : … : rest`.
    pub fn chain(&self, mut elements: Vec<Expression>, rest: Expression) -> Expression {
        if elements.is_empty() {
            return rest;
        }
        elements.push(rest);
        self.node(Kind::Chain, elements)
    }

    pub fn equation(&self, left: Expression, right: Expression) -> Sides {
        Sides::new(left, right, self.0.clone())
    }
}

impl Expression {
    /// The same with this expression for a variable, wherever no sum or lambda binds that again.
    pub fn with(&self, variable: &str, value: &Expression) -> Expression {
        if matches!(&self.kind, Kind::Name(name) if name == variable) {
            return Expression { span: self.span.clone(), ..value.clone() };
        }
        let argument = |(place, argument): (usize, &Expression)| match self.binds(variable, place) {
            true => argument.clone(),
            false => argument.with(variable, value),
        };
        let arguments = self.arguments.iter().enumerate().map(argument).collect();
        Expression { kind: self.kind.clone(), arguments, root_span: self.root_span.clone(), span: self.span.clone() }
    }

    /// Whether this sum or lambda gives the name a meaning of its own in the argument at this place.
    pub fn binds(&self, name: &str, place: usize) -> bool {
        let is_it = |part: &Expression| matches!(&part.kind, Kind::Name(own) if own == name);
        match (&self.kind, &self.arguments[..]) {
            (Kind::Fold(_), [variable, ..]) => (place == 0 || place == 3) && is_it(variable),
            (Kind::Lambda, [patterns @ .., _]) => patterns.iter().flat_map(Expression::walk).any(is_it),
            _ => false,
        }
    }

    /// The names without brackets after them that nothing within it binds, each once.
    pub fn free_names(&self) -> Vec<&str> {
        if let Kind::Name(name) = &self.kind {
            return vec![name];
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let of_argument =
            |place: usize| self.arguments[place].free_names().into_iter().filter(move |name| !self.binds(name, place));
        (0..self.arguments.len()).flat_map(of_argument).filter(|name| seen.insert(*name)).collect()
    }

    /// Changes each part, the innermost first.
    pub fn change_each(&mut self, change: &mut dyn FnMut(&mut Expression)) {
        self.arguments.iter_mut().for_each(|argument| argument.change_each(change));
        change(self);
    }
}
