//! Builds and takes apart the terms that streams are made of.

use crate::number::Numbers;
use crate::operation::Operation;
use crate::signature::{CONS, HEAD, TAIL};
use wellspring_rewriting::{Head, Symbol, Term, TermBuilder, Variable};

pub fn variable(number: usize) -> Term {
    Term::variable(Variable(number as u32))
}

/// The symbol applied to the first `arity` variables.
pub fn general_call(symbol: Symbol, arity: usize) -> Term {
    Term::apply(symbol, (0..arity).map(variable))
}

pub fn operate(operation: Operation, numbers: Numbers, operands: impl IntoIterator<Item = Term>) -> Term {
    Term::apply(operation.on(numbers).symbol(), operands)
}

/// A number of one sort, as one of another.
pub fn converted(number: Term, from: Numbers, to: Numbers) -> Term {
    if from == to { number } else { operate(Operation::conversion_to(to), from, [number]) }
}

pub fn cons(first: Term, rest: Term) -> Term {
    Term::apply(CONS, [first, rest])
}

pub fn head(stream: Term) -> Term {
    Term::apply(HEAD, [stream])
}

pub fn tail(stream: Term) -> Term {
    Term::apply(TAIL, [stream])
}

/// `symbol(symbol(… term))`, in linear time.
pub fn iterated(symbol: Symbol, times: usize, term: &Term) -> Term {
    let mut builder = TermBuilder::default();
    (0..times).for_each(|_| builder.open(Head::Symbol(symbol)));
    builder.push(term);
    builder.finish()
}

/// Undoes `iterated`: how often `symbol` stands at the top, and what is under it.
pub fn peeled(symbol: Symbol, term: &Term) -> (usize, Term) {
    let times = term.subterms().take_while(|subterm| subterm.symbol() == Some(symbol)).count();
    (times, term.at(times))
}

/// `elements[0] : elements[1] : … : rest`, in linear time.
pub fn chain<'a>(elements: impl IntoIterator<Item = &'a Term>, rest: &Term) -> Term {
    let mut builder = TermBuilder::default();
    for element in elements {
        builder.open(Head::Symbol(CONS));
        builder.push(element);
    }
    builder.push(rest);
    builder.finish()
}

/// Undoes `chain`.
pub fn unchained(stream: &Term) -> (Vec<Term>, Term) {
    let (mut elements, mut rest) = (Vec::new(), stream.clone());
    while rest.symbol() == Some(CONS) {
        elements.push(rest.argument(0));
        rest = rest.argument(1);
    }
    (elements, rest)
}
