//! The rules on what rewriting by the equations as typed can give, and on termination.
//!
//! A term is *productive* if rewriting gives each of its elements.
//!
//! **Theorem.** A symbol is productive if:
//! 1. rewriting gives each prefix that the proof takes out of a constant, and the steps that derive the rest are plain
//!    rewrite steps;
//! 2. the derived equations meet the conditions of [`production`], with every `:` of a left side waiting for its element;
//! 3. each call of a filter that it rests on is ground and [fed](filters).
//!
//! **Theorem.** A term is not productive if strict evaluation needs a term in order to evaluate that same term, or meets a
//! run-time error, and every test on the way is one that all orders of evaluation need.

pub mod filters;
pub mod production;
pub(crate) mod termination;

use crate::flaw::{Flaw, ensure};
use crate::logic::derived::{transformed, with_prefixes};
use crate::logic::steps::Scope;
use crate::logic::supply::Strictness;
use crate::model::{Model, STEPS_PER_PREFIX};
use crate::proof::{Prefix, ProductivityProof};
use filters::{check_feed, starving};
use rustc_hash::FxHashSet;
use wellspring_eval::{Halt, Machine, Mode};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{Cause, Role, Spec};

/// The symbols that are productive by the equations as typed.
pub(crate) fn check(spec: &Spec, proof: &ProductivityProof, budget: &Budget) -> Result<FxHashSet<Symbol>, Flaw> {
    let derived = transformed(spec, &proof.prefixes)?;
    let strict = Model { mode: Mode::Strict, ..Model::as_typed(spec) };
    let (split, _) = with_prefixes(spec, &proof.prefixes)?;
    let plain = Scope { is_plain: true, ..Scope::new(&split) };
    for Prefix { constant, values, steps } in &proof.prefixes {
        ensure(strict.prefix(&Term::constant(*constant), values.len()) == *values, Flaw::PrefixNotByRewriting)?;
        plain.replay(&spec.equations_of(*constant)[0].right, steps)?;
    }
    let mut total = production::check(&derived, &proof.production, Strictness::Strict, budget)?;
    for feed in &proof.feeds {
        check_feed(&derived, feed, &[], budget)?;
    }
    for symbol in starving(&derived, proof) {
        total.remove(&symbol);
    }
    Ok(total)
}

/// The element of a ground term that no rewriting by the equations as typed can give, if one is met soon.
pub(crate) fn unreachable_element(typed: &Model, term: &Term, count: usize) -> Option<usize> {
    let spec = &typed.program.spec;
    let mut machine = Machine::new(typed.program.clone(), Mode::Strict);
    let root = machine.add_root(term, &[]);
    machine.fuel = STEPS_PER_PREFIX / 20;
    let (index, halt) = (0..count).find_map(|index| Some((index, machine.next(root).err()?)))?;
    // Where the order of tests is a guess, another order might get past the one that loops.
    let is_sequential = spec
        .reachable(term.symbols())
        .iter()
        .filter_map(|symbol| spec.definition(*symbol))
        .all(|found| found.matcher.is_sequential);
    let is_endless_value = spec.signature().semantics.has_infinite_values && machine.is_completing_a_circle(halt);
    let is_blocked = !is_endless_value
        && matches!(halt, Halt::Circular(_) | Halt::Repeats(_))
        && !machine.partial_numbers().passes_a_test;
    let is_final = match halt {
        Halt::Failure(symbol) => spec.signature().entry(symbol).role != Role::Failure(Cause::Inexact),
        Halt::Endless(_) => true,
        _ => is_blocked,
    };
    (is_sequential && is_final).then_some(index)
}
