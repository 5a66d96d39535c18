//! That a sequence has no solution, because one of its terms has no value.
//!
//! A sequence knows no conventions: its equation holds only where each operation in it has a result.
//!
//! **Theorem.** There is no model if:
//! 1. all that the sequence rests on belongs to sequences, since other streams and recursive functions keep the conventions;
//! 2. evaluating its terms meets a convention. Each step up to there holds in every model;
//! 3. that is not the `0 / 0` of an equation that was solved by dividing, which any value satisfies.

use crate::flaw::{Flaw, ensure};
use crate::model::{Model, STEPS_PER_PREFIX};
use wellspring_eval::Halt;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Convention, Spec};

pub(crate) fn check(spec: &Spec, sequence: Symbol, element: usize) -> Result<(), Flaw> {
    let signature = spec.signature();
    ensure(signature.sequences.contains_key(&sequence), Flaw::UnknownNotAConstant)?;
    let needed = spec.reachable([sequence]);
    let keeps_conventions = |symbol: &Symbol| {
        let is_written = !signature.entry(*symbol).is_helper && !signature.sequences.contains_key(symbol);
        is_written && (signature.is_constant(*symbol) || spec.calls_itself(*symbol))
    };
    ensure(!needed.iter().any(keeps_conventions), Flaw::TermNotShownUndefined)?;

    let (count, met) = first_obstacle(&Model::as_typed(spec), sequence, element.saturating_add(1), STEPS_PER_PREFIX);
    let convention = met.filter(|_| count == element).ok_or(Flaw::TermNotShownUndefined)?;

    let divides =
        needed.iter().filter_map(|symbol| signature.sequences.get(symbol)).any(|own| own.is_solved_by_dividing);
    ensure(convention != Convention::ZeroOverZero || !divides, Flaw::TermNotShownUndefined)
}

/// How many of the first `count` terms come within so many steps, and the convention that the next meets, if it does.
pub fn first_obstacle(model: &Model, sequence: Symbol, count: usize, steps: u64) -> (usize, Option<Convention>) {
    let mut machine = model.machine();
    machine.stops_at_conventions = true;
    machine.fuel = steps;
    let root = machine.add_root(&Term::constant(sequence), &[]);
    match (0..count).find_map(|element| Some((element, machine.next(root).err()?))) {
        Some((element, Halt::Convention(convention))) => (element, Some(convention)),
        Some((element, _)) => (element, None),
        None => (count, None),
    }
}
