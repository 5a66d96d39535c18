//! The unique fixed point principle: a term that satisfies the equation of a well-defined constant is that constant.
//!
//! **Theorem.** `t = c` in every model if:
//! 1. `t` is ground, and among the equations that `c` rests on, only its own mentions `c`;
//! 2. those equations have exactly one model;
//! 3. `t` satisfies the equation of `c`.
//!
//! Putting `t` for `c` then turns that model into another, so the two are the same.

use super::coinduction;
use crate::flaw::Flaw;
use crate::proof::{Argument, Coinduction};
use crate::verdicts::only_model;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{Equation, Spec};

pub(crate) fn check(
    spec: &Spec,
    claim: &Equation,
    constant: Symbol,
    satisfies: &Coinduction,
    is_unique: &Argument,
    lemmas: &[Equation],
    budget: &Budget,
) -> Result<(), Flaw> {
    let (own, goal) = own_equations(spec, claim, constant).ok_or(Flaw::NotAboutConstantAlone)?;
    only_model(&own, is_unique, budget)?;
    coinduction::check(spec, satisfies, &[&goal], lemmas, budget)
}

/// For a claim `t = c` that meets condition 1: the equations that `c` rests on, and the goal of condition 3.
pub fn own_equations(spec: &Spec, claim: &Equation, constant: Symbol) -> Option<(Spec, Equation)> {
    let name = Term::constant(constant);
    let other = if claim.left == name {
        &claim.right
    } else if claim.right == name {
        &claim.left
    } else {
        return None;
    };
    let needed = spec.reachable([constant]);
    let mentions_it = |symbol: &Symbol| *symbol != constant && spec.callees(*symbol).any(|callee| callee == constant);
    let is_about_streams = spec.signature().is_constant(constant) && spec.sort_of(claim).is_stream();
    if !is_about_streams || !other.is_ground() || needed.iter().any(mentions_it) {
        return None;
    }
    let right = spec.equations_of(constant).first()?.right.replace_all(|term| (*term == name).then(|| other.clone()));
    Some((spec.restricted_to(&needed), Equation { left: other.clone(), right, ..claim.clone() }))
}
