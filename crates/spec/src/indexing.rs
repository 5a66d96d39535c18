//! Recognises `drop`, by which `s[n]` is lowered. It goes by the equations and not by the name, so it needs no trust.

use crate::operation::Operation;
use crate::signature::{FALSE, TAIL, TRUE, small_number};
use crate::sort::Sort;
use crate::spec::Spec;
use wellspring_rewriting::{Symbol, Term};

impl Spec {
    /// Whether the symbol is `drop(n, s) = if n < 1 then s else drop(n - 1, tail(s))`, for a natural number `n`.
    pub fn is_drop(&self, symbol: Symbol) -> bool {
        self.match_drop(symbol).unwrap_or(false)
    }

    fn match_drop(&self, drop: Symbol) -> Option<bool> {
        let [equation] = self.equations_of(drop) else { return None };
        let [count, stream] = arguments(&equation.left)?;
        let [condition, count_passed, stream_passed] = arguments(&equation.right)?;
        let asks_if_zero = self.signature().entry(drop).parameters[0] == Sort::NAT
            && are_variables([&count, &stream])
            && is_on_one(&condition, Operation::Less, &count)
            && [count_passed, stream_passed] == [count, stream];

        let choice = equation.right.symbol()?;
        let branch = |truth: Symbol| {
            self.equations_of(choice).iter().find_map(|equation| {
                let [tested, count, stream] = arguments(&equation.left)?;
                (tested.symbol() == Some(truth) && are_variables([&count, &stream])).then_some((
                    count,
                    stream,
                    &equation.right,
                ))
            })
        };
        let (_, stream, right) = branch(TRUE)?;
        let stops = *right == stream;
        let (count, stream, right) = branch(FALSE)?;
        let [fewer, rest] = arguments(right)?;
        let is_tail = rest.symbol().is_some_and(|root| root == TAIL || self.is_tail(root));
        let goes_on = right.symbol() == Some(drop)
            && is_on_one(&unconverted(fewer), Operation::Minus, &count)
            && is_tail
            && arguments(&rest)? == [stream];
        Some(asks_if_zero && stops && goes_on)
    }
}

fn arguments<const COUNT: usize>(term: &Term) -> Option<[Term; COUNT]> {
    Vec::from_iter(term.arguments().take(COUNT + 1)).try_into().ok()
}

fn are_variables(terms: [&Term; 2]) -> bool {
    terms.iter().all(|term| term.as_variable().is_some())
}

/// Whether the term is this operation on the natural number `count` and 1.
fn is_on_one(term: &Term, operation: Operation, count: &Term) -> bool {
    let Some([left, right]) = arguments(term) else { return false };
    term.symbol().and_then(Operation::of) == Some(operation)
        && unconverted(left) == *count
        && right.symbol().and_then(small_number) == Some(1)
}

/// No conversion changes a natural number.
fn unconverted(mut number: Term) -> Term {
    while number.symbol().and_then(Operation::of).is_some_and(|operation| operation.target().is_some()) {
        number = number.argument(0);
    }
    number
}
