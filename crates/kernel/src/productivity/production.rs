//! Totality by counting elements: the data-oblivious analysis of Endrullis, Grabmayer and Hendriks.
//!
//! A [`Bound`] says how many elements a function gives for how many of one argument. Read the equations over streams
//! with gaps, and take their least solution. The *progress* of `f` is the largest `k` such that `f` always gives
//! `min(k, its bounds)` elements. For a constant, that is how many it has.
//!
//! **Theorem.** The least solution has no gaps, and so is the only model, if the symbols fall into groups such that:
//! 1. each group calls only itself and earlier ones;
//! 2. each equation bears the bounds out, if the calls in it have theirs. That bounds each member's progress from below by
//!    the progress of those that it calls;
//! 3. every cycle of these bounds gains. Then no progress can be finite.
//!
//! In the place of 2 and 3, a group may promise nothing until its arguments are complete, and be total by
//! [induction](crate::induction::contracts). That follows the functions which lead back to it itself. Or it may promise
//! nothing at all, and call itself only last, so that a fallback can complete it.

use crate::flaw::{Flaw, ensure};
use crate::induction::contracts;
use crate::logic::bound::{Bound, INFINITE};
use crate::logic::supply::{Bounds, Source, Strictness, lower, supply_of};
use crate::proof::{Aim, Group, Production, Recursion};
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};
use wellspring_rewriting::{Budget, Gather, Symbol};
use wellspring_spec::terms::unchained;
use wellspring_spec::{Equation, Spec};

/// For each member, its progress in terms of each member's.
pub type Rounds = BTreeMap<Symbol, BTreeMap<Symbol, Bound>>;

/// The symbols that the proof shows to be total.
pub(crate) fn check(
    spec: &Spec,
    production: &Production,
    strictness: Strictness,
    budget: &Budget,
) -> Result<FxHashSet<Symbol>, Flaw> {
    let mut total = FxHashSet::default();
    let data = spec.data_functions();
    for group in &production.groups {
        for member in &group.members {
            let is_stream_symbol = spec.definition(*member).is_some() && !data.contains(member);
            ensure(is_stream_symbol && total.insert(*member), Flaw::SymbolOutOfPlace)?;
        }
        let is_given = |callee| {
            data.contains(&callee) || (strictness == Strictness::FunctionsOnly && spec.signature().arity(callee) == 0)
        };
        ensure(
            relied_on(spec, group).into_iter().all(|callee| is_given(callee) || total.contains(&callee)),
            Flaw::CallsLaterGroup,
        )?;
        check_group(spec, group, &production.bounds, strictness, budget)?;
    }
    ensure(production.bounds.keys().all(|symbol| total.contains(symbol)), Flaw::BoundOutsideGroups)?;
    Ok(total)
}

/// The symbols that have to be total already, or members.
pub fn relied_on(spec: &Spec, group: &Group) -> Vec<Symbol> {
    match &group.recursion {
        Recursion::Inducts(proof) => proof.given.clone(),
        _ => group.members.iter().flat_map(|member| spec.callees(*member)).collect(),
    }
}

pub fn check_group(
    spec: &Spec,
    group: &Group,
    bounds: &Bounds,
    strictness: Strictness,
    budget: &Budget,
) -> Result<(), Flaw> {
    let members = group.members.iter().copied().gather::<BTreeSet<_>>();
    for &member in &members {
        let own =
            bounds.get(&member).filter(|own| own.len() == spec.signature().arity(member)).ok_or(Flaw::MissingBound)?;
        let is_fit = match group.recursion {
            Recursion::Gains => true,
            Recursion::Inducts(_) => *own == on_complete_arguments(spec, member),
            Recursion::MayStall => own.iter().all(|bound| *bound == Bound::constant(0)),
        };
        ensure(is_fit, Flaw::BoundTooHigh)?;
    }
    match &group.recursion {
        Recursion::Gains => {
            let rounds = rounds(spec, &members, bounds, strictness, budget)?;
            ensure(plainly_gains(&rounds) || every_round_gains(rounds, budget)?, Flaw::RecursionDoesNotGain)
        }
        Recursion::Inducts(proof) => {
            ensure(proof.aim == Aim::Total(group.members.clone()), Flaw::OtherAim)?;
            if strictness == Strictness::FunctionsOnly {
                let needed = spec.reachable(members.iter().copied());
                let mut constants = needed.iter().filter(|symbol| spec.signature().is_constant(**symbol));
                ensure(constants.all(|constant| proof.given.contains(constant)), Flaw::FunctionNotTotalAlone)?;
            }
            contracts::check(spec, proof, &|symbol| !members.contains(&symbol), budget)
        }
        Recursion::MayStall => {
            let gives_stream = |member: &Symbol| spec.signature().entry(*member).result.is_stream();
            ensure(
                members.iter().all(|member| gives_stream(member) && spec.signature().arity(*member) > 0),
                Flaw::OnlyFunctionsMayStall,
            )?;
            let mut equations = members.iter().flat_map(|member| spec.equations_of(*member));
            ensure(equations.all(|equation| is_tail_recursive(equation, &members)), Flaw::StallingFunctionNested)
        }
    }
}

/// The bounds of a function that gives nothing until all its arguments are complete.
pub fn on_complete_arguments(spec: &Spec, symbol: Symbol) -> Vec<Bound> {
    let parameters = spec.signature().entry(symbol).parameters.iter();
    parameters.map(|sort| if sort.is_data() { Bound::after(0) } else { Bound::constant(0) }).collect()
}

fn is_tail_recursive(equation: &Equation, members: &BTreeSet<Symbol>) -> bool {
    let (elements, rest) = unchained(&equation.right);
    elements.into_iter().chain(rest.arguments()).all(|part| !part.symbols().any(|symbol| members.contains(&symbol)))
}

/// Checks that the members' bounds follow from their equations, and returns what those say of their progress.
pub fn rounds(
    spec: &Spec,
    members: &BTreeSet<Symbol>,
    bounds: &Bounds,
    strictness: Strictness,
    budget: &Budget,
) -> Result<Rounds, Flaw> {
    let mut rounds = Rounds::new();
    for &member in members {
        let own = rounds.entry(member).or_default();
        for (source, bound) in supply_of(spec, member, members, bounds, strictness, budget)? {
            match source {
                Source::Argument(index) => ensure(bounds[&member][index].is_at_most(&bound), Flaw::BoundTooHigh)?,
                Source::Progress(other) => {
                    own.insert(other, bound);
                }
            }
        }
    }
    Ok(rounds)
}

/// The common case, in linear time: no call loses, and every cycle has one that gains.
fn plainly_gains(rounds: &Rounds) -> bool {
    let calls =
        || rounds.iter().flat_map(|(member, own)| own.iter().map(move |(other, bound)| (member.0, other.0, bound)));
    let level = calls().filter(|(.., bound)| !bound.gains_from(0)).map(|(member, other, _)| (member, other));
    rounds.len() > 1
        && calls().all(|(.., bound)| Bound::plus(0).is_at_most(bound))
        && petgraph::algo::toposort(&petgraph::graphmap::DiGraphMap::<u32, ()>::from_edges(level), None).is_ok()
}

/// Gaussian elimination on the bounds, one member at a time. If a member's way back to itself gains, that way cannot
/// hold its progress up, so it is bounded by the others' alone.
fn every_round_gains(mut rounds: Rounds, budget: &Budget) -> Result<bool, Flaw> {
    // A member with no calls left has infinite progress, which helps its callers only through bounds that never level off.
    if !rounds.values().flat_map(BTreeMap::values).all(Bound::is_unbounded) {
        return Ok(false);
    }
    let reached = progress_after_warm_up(&rounds);
    let mut callers: BTreeMap<Symbol, BTreeSet<Symbol>> = BTreeMap::new();
    for (member, needs) in &rounds {
        for needed in needs.keys() {
            callers.entry(*needed).or_default().insert(*member);
        }
    }
    while let Some((member, mut needs)) = rounds.pop_last() {
        if needs.remove(&member).is_some_and(|back| !back.gains_from(reached[&member] as usize)) {
            return Ok(false);
        }
        for caller in callers.remove(&member).unwrap_or_default() {
            let Some(callers_needs) = rounds.get_mut(&caller) else { continue };
            let Some(through) = callers_needs.remove(&member) else { continue };
            ensure(!budget.is_spent(), Flaw::OutOfTime)?;
            for (needed, bound) in &needs {
                lower(callers_needs, *needed, through.of(bound));
                callers.entry(*needed).or_default().insert(caller);
            }
        }
    }
    Ok(true)
}

/// A progress that each member is known to reach, by Kleene iteration from 0. A cycle need only gain from there on.
fn progress_after_warm_up(rounds: &Rounds) -> BTreeMap<Symbol, u64> {
    const PASSES: usize = 24;
    const HIGHEST: u64 = 4096;
    let mut reached: BTreeMap<Symbol, u64> = rounds.keys().map(|member| (*member, 0)).gather();
    for _ in 0..PASSES {
        for (member, needs) in rounds {
            let least = needs.iter().map(|(needed, bound)| bound.at(reached[needed])).min().unwrap_or(INFINITE);
            reached.insert(*member, least.min(HIGHEST));
        }
    }
    reached
}
