//! The right side of a constant as a machine that reads the constants in it, and gives one element in each move.

use crate::logic::algebra::{Algebra, Bindings, Calculated, Index, Unknown, Variable};
use crate::logic::polynomial::Polynomial;
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{Sort, Spec};

/// The machine for one constant. It finds its states as it is run.
pub struct Transducer<'a> {
    algebra: Algebra<'a>,
    /// Each occurrence of a constant is an input of its own, which is read at its own pace.
    pub inputs: Vec<Symbol>,
    sorts: Vec<Sort>,
    right: Term,
    /// State 0 is the right side. Each other one is what is left of it, in terms of what is left of the inputs.
    later: Vec<Polynomial>,
}

/// An input, how far ahead in it, and the element there.
pub type Letter = (usize, usize, Value);

/// What a transducer does next.
pub enum Move {
    /// It needs this input's element so far ahead.
    Asks(usize, usize),
    /// It gives an element, goes to a state, and has passed so many elements of each input.
    Gives { element: Polynomial, state: usize, passed: Vec<usize> },
}

const MOST_STATES: usize = 400;
const MOST_LETTERS_AT_ONCE: usize = 24;

impl<'a> Transducer<'a> {
    pub fn new(spec: &'a Spec, constant: Symbol, budget: &Budget) -> Self {
        let mut inputs = Vec::new();
        let right = spec.equations_of(constant)[0].right.replace_all(|term| {
            inputs.push(term.symbol().filter(|root| spec.signature().is_constant(*root))?);
            Some(variable(inputs.len() - 1))
        });
        let sorts = inputs.iter().map(|input| spec.signature().entry(*input).result).collect();
        Self { algebra: Algebra::new(spec, &[], budget), inputs, sorts, right, later: Vec::new() }
    }

    pub fn value(&mut self, value: &Value, sort: Sort) -> Option<Polynomial> {
        self.algebra.of(&value.to_term(self.algebra.spec.signature(), sort)?, &Bindings::new(&[], Vec::new())).ok()
    }

    /// An element that it gives, if that is a number or a letter.
    pub fn as_value(&self, element: &Polynomial) -> Option<Value> {
        match self.algebra.as_unknown(element) {
            Some(Unknown::Value(call)) if call.arguments.is_empty() => {
                self.algebra.spec.signature().code(call.symbol).map(Value::Small)
            }
            _ => element.as_constant().map(Value::of_number),
        }
    }

    /// None if it is not a machine with few states, or looks far ahead.
    pub fn next(&mut self, state: usize, letters: &[Letter]) -> Option<Move> {
        if letters.len() > MOST_LETTERS_AT_ONCE || self.later.len() > MOST_STATES {
            return None;
        }
        let known = |(input, ahead, value): &Letter| {
            let sort = self.sorts[*input];
            Some((Variable::given(*input, sort), *ahead, self.value(value, sort.element())?))
        };
        let known = letters.iter().map(known).collect::<Option<_>>()?;
        self.algebra.read(known);
        let outcome = self.first_and_rest(state);
        if let Some((input, ahead)) = self.algebra.first_asked() {
            return Some(Move::Asks(input, ahead));
        }
        let (element, rest) = outcome.ok()?;
        let (passed, rest) = self.algebra.moved_on(&rest, self.inputs.len()).ok()?;
        let place = self.later.iter().position(|known| *known == rest).unwrap_or(self.later.len());
        if place == self.later.len() {
            self.later.push(rest);
        }
        Some(Move::Gives { element, state: 1 + place, passed })
    }

    fn first_and_rest(&mut self, state: usize) -> Calculated<(Polynomial, Polynomial)> {
        let whole = match state.checked_sub(1) {
            Some(later) => self.later[later].clone(),
            None => {
                let inputs =
                    (0..).zip(&self.sorts).map(|(number, sort)| self.algebra.variable(number, *sort)).collect();
                self.algebra.of(&self.right, &Bindings::new(&self.sorts, inputs))?
            }
        };
        Ok((self.algebra.at(&whole, Index::fixed(0))?, self.algebra.at(&whole, Index::after(1))?))
    }
}
