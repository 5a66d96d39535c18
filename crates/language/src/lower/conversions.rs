//! Writes the conversions between the sorts of number, and leaves out those that are not needed.

use super::state::{Checked, Lowering};
use crate::diagnostic::Diagnostic;
use crate::types::CONVERSION_HINT;
use wellspring_rewriting::Term;
use wellspring_spec::terms::{converted, operate};
use wellspring_spec::{Numbers, Operator, Role, Span};

/// A term, and the numbers that it is among.
pub type Numeric = (Term, Numbers);

/// A larger term keeps its conversions. That is as right, only harder to read.
const LARGEST_NARROWED: usize = 400;

impl Lowering<'_> {
    /// The number among others. A numeral is written anew, and is not converted.
    pub fn converted(&mut self, (term, from): Numeric, to: Numbers) -> Term {
        match term.symbol() {
            _ if from == to => term,
            Some(root) if self.signature.entry(root).role == Role::Number => {
                let digits = self.signature.name(root).into_owned();
                Term::constant(self.signature.numeral(&digits, to))
            }
            root => match root.and_then(Operator::of).filter(|operator| operator.is_widening()) {
                Some(widening) => self.converted((term.argument(0), widening.numbers), to),
                None => converted(term, from, to),
            },
        }
    }

    /// Only a conversion that the text writes out may change a number.
    pub fn check_fits(&self, from: Numbers, to: Numbers, span: &Span) -> Checked<()> {
        if from <= to {
            return Ok(());
        }
        let message = format!("this may be any of {}, but only {} fit here", from.describe(), to.describe());
        Err(Diagnostic::new(span.clone(), message, CONVERSION_HINT).into())
    }

    /// The same value among the fewest numbers that its arithmetic needs: `toInt(n) + 1` is the natural number `n + 1`.
    pub fn narrowest(&mut self, (term, numbers): Numeric) -> Numeric {
        let root = match term.symbol() {
            Some(root) if term.size() <= LARGEST_NARROWED => root,
            _ => return (term, numbers),
        };
        match Operator::of(root) {
            None if self.signature.entry(root).role == Role::Number => {
                (self.converted((term, numbers), Numbers::Natural), Numbers::Natural)
            }
            Some(operator) if operator.is_widening() => self.narrowest((term.argument(0), operator.numbers)),
            Some(Operator { operation, .. }) if operation.target().is_none() => {
                let operands = Vec::from_iter(term.arguments().map(|operand| self.narrowest((operand, numbers))));
                let own = operation.exact_on(operands[0].1, operands[operands.len() - 1].1).min(numbers);
                let operands = Vec::from_iter(operands.into_iter().map(|operand| self.converted(operand, own)));
                (operate(operation, own, operands), own)
            }
            _ => (term, numbers),
        }
    }

    /// Two numbers in one sort, to be compared. That is the narrowest if they mix several.
    pub fn side_by_side(&mut self, mut both: [Numeric; 2]) -> ([Term; 2], Numbers) {
        let widens = |(term, _): &Numeric| term.symbols().filter_map(Operator::of).any(Operator::is_widening);
        if both[0].1 != both[1].1 || both.iter().any(widens) {
            both = both.map(|side| self.narrowest(side));
        }
        let numbers = both[0].1.max(both[1].1);
        (both.map(|side| self.converted(side, numbers)), numbers)
    }
}
