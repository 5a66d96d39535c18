//! Writes a syntax tree back in the `.stream` notation.

use super::tree::{Expression, Kind};
use wellspring_spec::{Operation, Precedence};

impl Expression {
    pub fn written(&self) -> String {
        let all = |parts: &[Expression]| Vec::from_iter(parts.iter().map(Expression::written)).join(", ");
        match (&self.kind, &self.arguments[..]) {
            (Kind::Call(name), arguments @ [_, ..]) => format!("{name}({})", all(arguments)),
            (Kind::Name(text) | Kind::Call(text) | Kind::Numeral(text), _) => text.clone(),
            (Kind::Chain, parts) => Vec::from_iter(parts.iter().map(|part| self.operand(part))).join(" : "),
            (Kind::Operations(operations), []) => operations[0].spelling().into(),
            (Kind::Operations(operations), operands) if self.precedence() == Precedence::Atom => {
                format!("{}({})", operations[0].spelling(), all(operands))
            }
            (Kind::Fold(fold), [variable, first, last, body]) => {
                let name = if fold.operation == Operation::Plus { "sum" } else { "product" };
                format!("{name}({} = {}..{}, {})", variable.written(), first.written(), last.written(), body.written())
            }
            (Kind::Operations(operations), [only]) => format!("{}{}", operations[0].spelling(), self.operand(only)),
            (Kind::Operations(operations), [first, others @ ..]) => {
                let rest = operations
                    .iter()
                    .zip(others)
                    .map(|(sign, other)| format!(" {} {}", sign.spelling(), self.operand(other)));
                self.operand(first) + &String::from_iter(rest)
            }
            (Kind::If, [condition, then, otherwise]) => {
                format!("if {} then {} else {}", condition.written(), then.written(), otherwise.written())
            }
            (Kind::Lambda, [patterns @ .., body]) => format!("\\{} -> {}", all(patterns), body.written()),
            (Kind::Index, [stream, index]) => format!("{}[{}]", self.operand(stream), index.written()),
            (Kind::List, items) => format!("[{}]", all(items)),
            (_, parts) => format!("({})", all(parts)),
        }
    }

    fn operand(&self, part: &Expression) -> String {
        let is_bare = part.precedence() > self.precedence() || part.precedence() == Precedence::Atom;
        if is_bare { part.written() } else { format!("({})", part.written()) }
    }

    pub fn precedence(&self) -> Precedence {
        match self.kind {
            Kind::If | Kind::Lambda => Precedence::Open,
            Kind::Chain => Precedence::Chain,
            _ => self.operations().first().map_or(Precedence::Atom, |operation| operation.precedence()),
        }
    }
}
