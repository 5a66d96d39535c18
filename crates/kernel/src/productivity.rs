//! Checks what rewriting by the equations as typed can give, and what it cannot.

use crate::feeding::{check_feed, starving};
use crate::flaw::{Flaw, ensure};
use crate::model::{Model, STEPS_PER_PREFIX};
use crate::production;
use crate::proof::{Prefix, ProductivityProof};
use crate::solution::{transformed, with_prefixes};
use crate::steps::Scope;
use crate::supply::Reading;
use rustc_hash::FxHashSet;
use wellspring_eval::{Halt, Machine, Mode};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::Spec;

/// The symbols that are productive by the equations as typed.
pub(crate) fn check(spec: &Spec, proof: &ProductivityProof, budget: &Budget) -> Result<FxHashSet<Symbol>, Flaw> {
    let derived = transformed(spec, &proof.prefixes)?;
    let strict = Model { mode: Mode::Strict, ..Model::as_typed(spec) };
    let (split, _) = with_prefixes(spec, &proof.prefixes)?;
    let plain = Scope { is_plain: true, ..Scope::new(&split) };
    for Prefix { constant, values, steps } in &proof.prefixes {
        ensure(
            strict.prefix(&Term::constant(*constant), values.len()) == *values,
            "rewriting does not give that prefix",
        )?;
        plain.replay(&spec.equations_of(*constant)[0].right, steps)?;
    }
    let mut total = production::check(&derived, &proof.production, Reading::Strict, budget)?;
    proof.feeds.iter().try_for_each(|feed| check_feed(&derived, feed, &[], budget))?;
    starving(&derived, proof).iter().for_each(|symbol| _ = total.remove(symbol));
    Ok(total)
}

/// The element of a ground term that no rewriting by the equations as typed can give, if one is met soon.
pub(crate) fn unreachable_element(typed: &Model, term: &Term, count: usize) -> Option<usize> {
    let (spec, mut machine) = (&typed.program.spec, Machine::new(typed.program.clone(), Mode::Strict));
    let root = machine.add_root(term, &[]);
    machine.fuel = STEPS_PER_PREFIX / 20;
    let (index, halt) = (0..count).find_map(|index| Some((index, machine.next(root).err()?)))?;
    // Where the order of tests is a guess, another order might get past the one that loops.
    let is_sequential = spec
        .reachable(term.symbols())
        .iter()
        .filter_map(|symbol| spec.definition(*symbol))
        .all(|found| found.matcher.is_sequential);
    // Haskell's values may be infinite, and so one that holds itself is no loop.
    let is_endless_value = spec.signature().is_haskell && machine.is_completing_a_circle(halt);
    let is_blocked = !is_endless_value
        && matches!(halt, Halt::Circular(_) | Halt::Repeats(_))
        && !machine.partial_numbers().passes_a_test;
    (is_sequential && (is_blocked || matches!(halt, Halt::Failure(_)))).then_some(index)
}
