//! Accepts or rejects proofs. It calls no search code. `docs/termination.md` has the theorems behind each check.

mod graph;
mod order;
#[cfg(test)]
mod tests;

use crate::proof::{Loop, Pair, Proof, Step};
use crate::system::System;
use crate::term::{Substitution, Symbol, Term};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// What is wrong with a proof.
pub type Flaw = &'static str;

fn ensure(condition: bool, flaw: Flaw) -> Result<(), Flaw> {
    if condition { Ok(()) } else { Err(flaw) }
}

pub fn check(system: &System, proof: &Proof) -> Result<(), Flaw> {
    match proof {
        Proof::Terminates { pairs, steps } => {
            check_pairs(system, pairs).and_then(|()| check_steps(system, pairs, steps))
        }
        Proof::Loops(found) => check_loop(system, found),
    }
}

fn check_pairs(system: &System, pairs: &[Pair]) -> Result<(), Flaw> {
    let defined: FxHashSet<Symbol> = system.rules().iter().filter_map(|rule| rule.left.symbol()).collect();
    let listed: FxHashSet<(&Term, &Term)> = pairs.iter().map(|pair| (&pair.left, &pair.right)).collect();
    let mark = |term: &Term| term.symbol().map(|root| Term::apply(system.marked(root), term.arguments()));
    for rule in system.rules() {
        let left = mark(&rule.left).ok_or("a left side is a variable")?;
        ensure(
            rule.right.variables().all(|used| left.variables().any(|bound| bound == used)),
            "a right side has a new variable",
        )?;
        let calls = rule.right.subterms().filter(|term| term.symbol().is_some_and(|root| defined.contains(&root)));
        // A proper subterm of the left side terminates by minimality, so it needs no pair.
        for call in calls.filter(|call| !rule.left.arguments().any(|argument| argument.contains(call))) {
            ensure(mark(&call).is_some_and(|right| listed.contains(&(&left, &right))), "a dependency pair is missing")?;
        }
    }
    Ok(())
}

fn check_steps(system: &System, pairs: &[Pair], steps: &[Step]) -> Result<(), Flaw> {
    let estimate = graph::Estimate::new(system, pairs);
    let mut open = vec![Vec::from_iter(0..pairs.len())];
    for step in steps {
        let mut set = open.pop().ok_or("there are steps after the end")?;
        let members =
            |removed: &'_ [usize]| Vec::from_iter(set.iter().map(|index| (&pairs[*index], removed.contains(index))));
        let removed = match step {
            Step::Graph { edges, ranks } => {
                open.extend(estimate.components(&set, edges, ranks)?.into_iter().rev());
                continue;
            }
            Step::Subterm { projection, removed } => check_subterms(&members(removed), projection).map(|()| removed)?,
            Step::Order { interpretation, usable_rules, removed } => {
                order::check(system, interpretation, usable_rules, &members(removed)).map(|()| removed)?
            }
        };
        set.retain(|index| !removed.contains(index));
        open.extend((!set.is_empty()).then_some(set));
    }
    ensure(open.is_empty(), "some pairs are left")
}

fn check_subterms(members: &[(&Pair, bool)], projection: &BTreeMap<Symbol, usize>) -> Result<(), Flaw> {
    let project = |term: &Term| {
        term.symbol().and_then(|root| term.arguments().nth(*projection.get(&root)?)).ok_or("a projection is missing")
    };
    members.iter().try_for_each(|(pair, is_strict)| {
        let (left, right) = (project(&pair.left)?, project(&pair.right)?);
        ensure(left.contains(&right) && !(*is_strict && left == right), "a pair does not go to a subterm")
    })
}

fn check_loop(system: &System, found: &Loop) -> Result<(), Flaw> {
    ensure(
        !found.steps.is_empty() && found.terms.len() == found.steps.len() + 1,
        "the loop has the wrong number of steps",
    )?;
    for (terms, &(rule, position)) in found.terms.windows(2).zip(&found.steps) {
        let (before, after, rule) = (&terms[0], &terms[1], system.rules().get(rule).ok_or("a rule does not exist")?);
        ensure(position < before.size().min(after.size()), "a position does not exist")?;
        let mut bindings = Substitution::default();
        let is_step = bindings.extend_to_match(&rule.left, &before.at(position))
            && bindings.extend_to_match(&rule.right, &after.at(position))
            && before.replace(position, &after.at(position)) == *after;
        ensure(is_step, "a step does not follow its rule")?;
    }
    let last = &found.terms[found.steps.len()];
    let returns =
        found.position < last.size() && Substitution::matching(&found.terms[0], &last.at(found.position)).is_some();
    ensure(returns, "the loop does not come back to its start")
}
