//! Damages proofs that the search found, and sees them rejected.

use super::{Flaw, check};
use crate::proof::{Interpretation, Loop, Pair, Proof, Step};
use crate::{Budget, System, search};

const DIVISION: &str = "(VAR x y) (RULES minus(x,0) -> x  minus(s(x),s(y)) -> minus(x,y)
    quot(0,s(y)) -> 0  quot(s(x),s(y)) -> s(quot(minus(x,y),s(y))))";

fn damaged(text: &str, damage: impl FnOnce(&mut Proof)) -> Result<(), Flaw> {
    let system = System::read(text).unwrap();
    let mut proof = search::prove(&system, &Budget::unlimited(), &mut |_| {}).unwrap();
    assert_eq!(check(&system, &proof), Ok(()));
    damage(&mut proof);
    check(&system, &proof)
}

fn damaged_steps(damage: impl FnOnce(&mut Vec<Pair>, &mut Vec<Step>)) -> Result<(), Flaw> {
    damaged(DIVISION, |proof| match proof {
        Proof::Terminates { pairs, steps } => damage(pairs, steps),
        Proof::Loops(_) => panic!("division terminates"),
    })
}

fn damaged_order(damage: impl FnOnce(&mut Interpretation, &mut Vec<usize>)) -> Result<(), Flaw> {
    damaged_steps(|_, steps| match steps.iter_mut().find(|step| matches!(step, Step::Order { .. })) {
        Some(Step::Order { interpretation, usable_rules, .. }) => damage(interpretation, usable_rules),
        _ => panic!("division needs an order"),
    })
}

fn damaged_loop(damage: impl FnOnce(&mut Loop)) -> Result<(), Flaw> {
    damaged("(VAR x) (RULES f(x) -> g(s(x))  g(s(x)) -> h(f(s(x))))", |proof| match proof {
        Proof::Loops(found) => damage(found),
        Proof::Terminates { .. } => panic!("this loops"),
    })
}

#[test]
fn a_dropped_pair_or_step() {
    assert_eq!(damaged_steps(|pairs, _| drop(pairs.pop())), Err("a dependency pair is missing"));
    assert_eq!(damaged_steps(|_, steps| drop(steps.pop())), Err("some pairs are left"));
}

#[test]
fn a_dropped_edge_or_a_wrong_rank() {
    type Change = fn(&mut Vec<(usize, usize)>, &mut std::collections::BTreeMap<usize, usize>);
    let damage = |change: Change| {
        damaged_steps(|_, steps| {
            if let Step::Graph { edges, ranks } = &mut steps[0] {
                change(edges, ranks)
            }
        })
    };
    assert_eq!(damage(|edges, _| _ = edges.remove(0)), Err("an edge is missing"));
    assert_eq!(
        damage(|_, ranks| ranks.values_mut().for_each(|rank| *rank = 9 - *rank)),
        Err("an edge leads out of order")
    );
}

#[test]
fn a_changed_coefficient() {
    let successor = crate::Symbol(2);
    let flatten = |order: &mut Interpretation, _: &mut _| {
        let function = order.functions.get_mut(&successor).unwrap();
        (function.constant[0], function.arguments[0].matrix[0][0]) = (0, Some(0));
    };
    assert_eq!(damaged_order(flatten), Err("a rule or pair does not decrease"));
    let negate = |order: &mut Interpretation, _: &mut _| order.functions.get_mut(&successor).unwrap().constant[0] = -1;
    assert_eq!(damaged_order(negate), Err("a function leaves the natural numbers"));
    let inflate = |order: &mut Interpretation, _: &mut _| {
        order
            .functions
            .values_mut()
            .flat_map(|function| &mut function.arguments)
            .for_each(|argument| argument.matrix[0][0] = Some(i64::MAX));
    };
    assert_eq!(damaged_order(inflate), Err("a coefficient is too large"));
}

#[test]
fn a_raised_flag() {
    let raise = |order: &mut Interpretation, _: &mut _| {
        order.functions.get_mut(&crate::Symbol(2)).unwrap().arguments[0].passes_flag = true;
    };
    assert_eq!(damaged_order(raise), Err("a rule raises a flag"));
}

#[test]
fn a_dropped_usable_rule() {
    assert_eq!(damaged_order(|_, usable| _ = usable.pop()), Err("a usable rule is missing"));
}

#[test]
fn a_projection_that_does_not_shrink() {
    let outcome = damaged("(VAR x y) (RULES f(s(x),y) -> f(x,y))", |proof| {
        if let Proof::Terminates { steps, .. } = proof
            && let Step::Subterm { projection, .. } = &mut steps[1]
        {
            projection.values_mut().for_each(|argument| *argument = 1);
        }
    });
    assert_eq!(outcome, Err("a pair does not go to a subterm"));
}

#[test]
fn a_broken_loop() {
    assert_eq!(damaged_loop(|found| found.steps[0].0 ^= 1), Err("a step does not follow its rule"));
    assert_eq!(damaged_loop(|found| found.position += 1), Err("the loop does not come back to its start"));
    assert_eq!(damaged_loop(|found| found.steps[0].1 = 99), Err("a position does not exist"));
    let shorten = |found: &mut Loop| (found.terms, found.steps) = (found.terms[..1].into(), Vec::new());
    assert_eq!(damaged_loop(shorten), Err("the loop has the wrong number of steps"));
}
