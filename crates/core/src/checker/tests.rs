//! Damages proofs that the searches found, and sees them rejected.

use super::{Flaw, check, data_system};
use crate::bound::Bound;
use crate::eval::Value;
use crate::proof::{Argument, Cases, End, Production, Solved, Totality, VerdictProof};
use crate::search::verdict::VerdictSearch;
use crate::spec::Spec;
use wellspring_rewriting::Budget;

const FIBONACCI: &str = "Fib = f(Fib); f(0 : s) = 0 : 1 : f(s); f(1 : s) = 0 : f(s)";
const STALL: &str = "N = 0 : even(N); even(x : y : s) = x : even(s)";

/// Finds a proof for one text, damages it, and checks it against another.
fn transplanted(found_for: &str, checked_for: &str, damage: impl FnOnce(&mut Argument)) -> Result<(), Flaw> {
    let ([spec, other], budget, mut silent) =
        ([found_for, checked_for].map(|text| Spec::parse(text).unwrap()), Budget::unlimited(), |_: &str| {});
    let mut search = VerdictSearch::new(&spec, budget, &mut silent);
    search.prefers_obs = false;
    let mut proof = VerdictProof {
        data: data_system(&spec).prove_termination(&budget, &mut |_| {}),
        argument: search.run().unwrap(),
    };
    assert!(check(&spec, &proof, &budget).is_ok());
    damage(&mut proof.argument);
    check(&other, &proof, &budget).map(drop)
}

fn damaged_branches(damage: impl FnOnce(&mut Vec<Cases>)) -> Result<(), Flaw> {
    transplanted(FIBONACCI, FIBONACCI, |argument| match argument {
        Argument::Cases { tree: Cases { end: End::Split(_, branches), .. }, .. } => damage(branches),
        _ => panic!("Fib splits on its first element"),
    })
}

fn damaged_solution(damage: impl FnOnce(&mut Solved)) -> Result<(), Flaw> {
    damaged_branches(|branches| {
        if let End::Solution(solved) = &mut branches[0].end {
            damage(solved)
        }
    })
}

fn damaged_production(damage: impl FnOnce(&mut Production)) -> Result<(), Flaw> {
    damaged_solution(|solved| {
        if let Totality::Production(production) = &mut solved.totality {
            damage(production)
        }
    })
}

fn damaged_witnesses(damage: impl FnOnce(&mut Vec<Solved>, &mut usize)) -> Result<(), Flaw> {
    transplanted(STALL, STALL, |argument| {
        if let Argument::Several { solutions, index, .. } = argument {
            damage(solutions, index)
        }
    })
}

#[test]
fn a_damaged_case_tree() {
    assert_eq!(damaged_branches(|branches| drop(branches.pop())), Err("a case is missing"));
    assert_eq!(damaged_branches(|branches| branches.reverse()), Err("there is no contradiction"));
    assert_eq!(
        damaged_branches(|branches| branches[1] = branches[0].clone()),
        Err("a prefix does not follow from its case")
    );
    assert_eq!(
        damaged_branches(|branches| branches[0].forced.push(((0, 1), Value::Small(0)))),
        Err("an element is not forced")
    );
}

#[test]
fn a_damaged_transformation() {
    assert_eq!(damaged_solution(|solved| solved.prefixes[0].steps.reverse()), Err("a step does not follow its rule"));
    assert_eq!(damaged_solution(|solved| solved.fallback = Some(0)), Err("a solution rests on a free choice"));
    // One direction still holds here, but the right side no longer starts with 0.
    let flipped = FIBONACCI.replace("= 0 : 1 :", "= 1 : 1 :");
    assert_eq!(transplanted(FIBONACCI, &flipped, |_| {}), Err("a right side does not start as assumed"));
}

#[test]
fn damaged_bounds() {
    let set = |bound: Bound| {
        move |production: &mut Production| production.bounds.values_mut().flatten().for_each(|own| *own = bound.clone())
    };
    assert_eq!(damaged_production(set(Bound::plus(1))), Err("a bound is too high"));
    assert_eq!(damaged_production(set(Bound::minus(1))), Err("a way round the recursion does not gain"));
    assert_eq!(damaged_production(set(Bound::constant(0))), Err("a function is not shown to keep producing"));
    assert_eq!(damaged_production(|production| production.groups.reverse()), Err("a group calls a later one"));
    assert_eq!(damaged_production(|production| drop(production.groups.pop())), Err("a symbol has no bound"));
    assert_eq!(transplanted(&STALL.replace("x : y : s", "x : s"), STALL, |_| {}), Err("a bound is too high"));
}

#[test]
fn damaged_witnesses_are_rejected() {
    assert_eq!(
        damaged_witnesses(|solutions, _| solutions[1] = solutions[0].clone()),
        Err("the solutions do not differ there")
    );
    assert_eq!(damaged_witnesses(|_, index| *index -= 1), Err("the solutions do not differ there"));
    assert_eq!(
        damaged_witnesses(|solutions, _| solutions[0].equations.goals.clear()),
        Err("an equation is not among the goals")
    );
    assert_eq!(
        damaged_witnesses(|solutions, _| solutions[0].choices[0].1.elements[0] = Value::Small(1)),
        Err("the sides do not meet")
    );
}

#[test]
fn a_termination_proof_holds_only_for_its_own_rules() {
    let filter = "c = 1 : c; f(0 : s) = f(s); f(1 : s) = 1 : f(s)";
    assert_eq!(
        transplanted(filter, &filter.replace("c = 1", "c = 0"), |_| {}),
        Err("the termination proof is for other rules")
    );
}
