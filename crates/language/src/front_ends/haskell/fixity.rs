//! Turns a row of operators into a tree.

use super::resolver::{Checked, Resolver};
use crate::diagnostic::Diagnostic;
use crate::limits;
use wellspring_syntax::haskell::{Expression, Fixity, Kind, Side, too_deep};

const DEFAULT: Fixity = Fixity { precedence: 9, side: Side::Left };
const MINUS: Fixity = Fixity { precedence: 6, side: Side::Left };
const COLON: Fixity = Fixity { precedence: 5, side: Side::Right };

/// The operators that still lack their right operand, as in Dijkstra's shunting yard.
type Waiting<'e> = Vec<(&'e Expression, Fixity)>;

impl Resolver<'_> {
    pub fn associated(&self, row: &Expression) -> Checked<Expression> {
        let mut operands = Vec::new();
        let mut waiting = Waiting::new();
        let mut count = 0;
        let mut wants_operand = true;
        for part in &row.parts {
            if wants_operand && !matches!(part.kind, Kind::Minus) {
                operands.push(part.clone());
                wants_operand = false;
                continue;
            }
            let own = if wants_operand { MINUS } else { self.fixity(part)? };
            while let Some(&(other, fixity)) = waiting.last().filter(|(_, fixity)| fixity.precedence >= own.precedence)
            {
                let is_level = fixity.precedence == own.precedence;
                if wants_operand || (is_level && (fixity.side != own.side || own.side == Side::Neither)) {
                    let message = format!("`{}` cannot follow `{}` without brackets", sign(part), sign(other));
                    return Err(Diagnostic::new(
                        part.span.clone(),
                        message,
                        "Put brackets round the part that comes first.",
                    )
                    .into());
                } else if is_level && own.side == Side::Right {
                    break;
                }
                reduce(&mut operands, &mut waiting);
            }
            count += usize::from(sign(part) != ":");
            if count > limits::HASKELL_NESTING {
                return Err(too_deep(&part.span).into());
            }
            waiting.push((part, own));
            wants_operand = true;
        }
        while !waiting.is_empty() {
            reduce(&mut operands, &mut waiting);
        }
        Ok(Expression { span: row.span.clone(), ..operands.remove(0) })
    }

    /// `(* 1 + 2)` is no section, since in `x * 1 + 2` the `*` does not get all of `1 + 2`.
    pub fn check_section(&self, operator: &Expression, operand: &Expression, is_right: bool) -> Checked<()> {
        let is_bare_row = matches!(operand.kind, Kind::Row) && operand.span.start == operand.parts[0].span.start;
        if !is_bare_row {
            return Ok(());
        }
        let open = [Expression::named("#x", &operator.span)];
        let own = [operator.clone()];
        let parts = if is_right { [&open[..], &own, &operand.parts] } else { [&operand.parts[..], &own, &open] };
        let whole = self.associated(&Expression::new(Kind::Row, parts.concat(), &operand.span))?;
        let operands = if matches!(whole.kind, Kind::Chain) { &whole.parts[..] } else { &whole.parts[1..] };
        let is_open = |part: &Expression| part.name() == Some("#x");
        if operands.len() > 1 && if is_right { is_open(&operands[0]) } else { is_open(&operands[1]) } {
            return Ok(());
        }
        let message = format!("in this section, `{}` would take only a part of its operand", sign(operator));
        let hint = "Write a lambda, such as `\\x -> x * 1 + 2`, or put brackets round the operand.";
        Err(Diagnostic::new(operand.span.clone(), message, hint).into())
    }

    fn fixity(&self, operator: &Expression) -> Checked<Fixity> {
        Ok(match sign(operator) {
            ":" => COLON,
            name if self.local(name).is_some() => DEFAULT,
            name => {
                let (home, name) = self.locate(name, false, &operator.span)?;
                self.index(home).fixities.get(name.as_str()).copied().unwrap_or(DEFAULT)
            }
        })
    }
}

fn sign(operator: &Expression) -> &str {
    operator.name().unwrap_or("-")
}

/// Applies the last operator. A run of `:` becomes one node.
fn reduce(operands: &mut Vec<Expression>, waiting: &mut Waiting) {
    let colons = waiting.iter().rev().take_while(|(operator, _)| sign(operator) == ":").count();
    let Some((operator, _)) = waiting.drain(waiting.len() - colons.max(1)..).next() else { return };
    let is_minus = matches!(operator.kind, Kind::Minus);
    let parts = operands.split_off(operands.len() - if is_minus { 1 } else { colons.max(1) + 1 });
    let span = parts[0].span.start.min(operator.span.start)..parts[parts.len() - 1].span.end;
    operands.push(match colons {
        _ if is_minus => Expression::library("negate", parts, &span),
        0 => operator.clone().applied(parts, &span),
        _ => Expression::new(Kind::Chain, parts, &span),
    });
}
