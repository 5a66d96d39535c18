//! Terms over the registers and inputs of a process. A variable is one or the other.

use super::code::Slot;
use wellspring_rewriting::{Substitution, Term};
use wellspring_spec::terms::{head, iterated, operate, peeled, tail, variable};
use wellspring_spec::{CONS, HEAD, Numbers, Operation, Pattern, Place, Spec, TAIL, Within, number_symbol};

/// Variables below this stand for registers, of which there are at most so many. The others stand for inputs.
const FIRST_SLOT: usize = 1 << 8;

pub fn input(slot: Slot) -> Term {
    variable(FIRST_SLOT + usize::from(slot))
}

/// The input that a stream is, and how many of its elements are skipped.
pub fn as_input(stream: &Term) -> Option<(Slot, usize)> {
    let (skipped, base) = peeled(TAIL, stream);
    Some(((base.as_variable()?.0 as usize).checked_sub(FIRST_SLOT)? as Slot, skipped))
}

/// Takes `:` apart where that is seen, and puts `head(s) : tail(s)` back together.
pub fn simplified(term: &Term, spec: &Spec) -> Term {
    term.fold(|own, mut parts: Vec<Term>| match own.symbol().map(|root| if spec.is_tail(root) { TAIL } else { root }) {
        Some(root @ (HEAD | TAIL)) if parts[0].symbol() == Some(CONS) => parts[0].argument(usize::from(root == TAIL)),
        Some(CONS) if parts[0].symbol() == Some(HEAD) && parts[1] == tail(parts[0].argument(0)) => {
            parts.remove(0).argument(0)
        }
        Some(root) => Term::apply(root, parts),
        None => own.clone(),
    })
}

pub fn at(call: &Term, place: &Place) -> Term {
    let (Within::Rest(skipped) | Within::Element(skipped)) = place.within;
    let rest = iterated(TAIL, skipped, &call.argument(place.argument));
    if place.within == Within::Element(skipped) { head(rest) } else { rest }
}

pub fn bindings(call: &Term, pattern: &Pattern) -> Substitution {
    let bound = pattern.bindings.iter().map(|binding| {
        let whole = at(call, &binding.place);
        let value = match number_symbol(binding.minus, Numbers::Natural) {
            Some(less) if binding.minus > 0 => {
                operate(Operation::Minus, Numbers::Natural, [whole, Term::constant(less)])
            }
            _ => whole,
        };
        (binding.variable, value)
    });
    bound.collect()
}
