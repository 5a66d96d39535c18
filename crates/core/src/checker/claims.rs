//! Checks proofs and refutations of claims.

use super::{Established, Flaw, Model, coinduction, ensure};
use crate::eval::{Lasso, Value};
use crate::proof::ClaimProof;
use crate::signature::Sort;
use crate::spec::{Equation, Spec};
use crate::terms::cons;
use wellspring_rewriting::{Budget, Symbol, Term};

const STEPS_PER_ELEMENT: u64 = 3000;
const STEPS_TO_START: u64 = 30_000;
const STEPS_SAVED_UP: u64 = 3_000_000;

/// What is known when a claim is looked at.
pub struct Setting<'a> {
    pub typed: &'a Model,
    pub established: &'a Established,
    /// The claims that have been proved.
    pub lemmas: &'a [Equation],
}

pub fn check(setting: &Setting, claim: &Equation, proof: &ClaimProof, budget: &Budget) -> Result<(), Flaw> {
    let Setting { typed, established: Established { models, is_complete }, lemmas } = setting;
    let spec = &typed.program.spec;
    let holds =
        |spec: &Spec, proof, goal: &Equation| coinduction::check(spec, proof, [goal].into_iter(), lemmas, budget);
    match proof {
        ClaimProof::Coinduction(proof) => holds(spec, proof, claim),
        ClaimProof::Evaluation => ensure(common_value(typed, claim).is_some(), "the sides have no common value"),
        ClaimProof::InEachModel(proofs) => {
            ensure(*is_complete && proofs.len() == models.len(), "a model is left out")?;
            models.iter().zip(proofs).try_for_each(|(model, proof)| holds(&model.program.spec, proof, claim))
        }
        ClaimProof::Uniqueness { constant, satisfies, is_unique } => {
            let (own, goal) =
                own_equations(spec, claim, *constant).ok_or("the claim is not about that constant alone")?;
            let unique = super::check(&own, is_unique, budget)?;
            ensure(unique.is_complete && unique.models.len() == 1, "the constant is not well-defined")?;
            holds(spec, satisfies, &goal)
        }
        ClaimProof::Refutation { model, bindings, index } => {
            let model = model.map_or(Some(*typed), |number| models.get(number)).ok_or("that model does not exist")?;
            let is_whole = bindings.len() == claim.variables.sorts.len()
                && bindings.iter().all(|lasso| lasso.back < lasso.elements.len());
            ensure(is_whole, "a variable has no value")?;
            let found = difference(model, claim, bindings, index + 1, budget);
            ensure(
                found.is_some_and(|(first, _)| first == *index),
                if budget.is_spent() { super::OUT_OF_TIME } else { "the sides do not differ there" },
            )
        }
    }
}

/// For a claim `t = c`: the equations that `c` rests on, and the goal that `t` satisfies the equation of `c`.
///
/// No other of those equations may mention `c`. Then putting `t` for `c` turns a model of them into another.
pub fn own_equations(spec: &Spec, claim: &Equation, constant: Symbol) -> Option<(Spec, Equation)> {
    let name = Term::constant(constant);
    let other =
        [(&claim.left, &claim.right), (&claim.right, &claim.left)].into_iter().find(|(side, _)| **side == name)?.1;
    let needed = spec.reachable([constant]);
    let is_alone =
        needed.iter().all(|symbol| *symbol == constant || spec.callees(*symbol).all(|callee| callee != constant));
    let equation = spec
        .equations_of(constant)
        .first()
        .filter(|_| is_alone && other.is_ground() && spec.sort_of(claim) == Sort::Stream)?;
    let right = equation.right.replace_all(|term| (*term == name).then(|| other.clone()));
    Some((spec.restricted_to(&needed), Equation { left: other.clone(), right, ..claim.clone() }))
}

/// The value of both sides, if they are ground data terms.
pub fn common_value(model: &Model, claim: &Equation) -> Option<Value> {
    (model.program.spec.sort_of(claim) == Sort::Data && claim.variables.sorts.is_empty()).then_some(())?;
    let [left, right] = [&claim.left, &claim.right].map(|side| model.element(&starting_with(side), 0));
    left.filter(|value| right.as_ref() == Some(value))
}

/// Only its first element may be looked at.
fn starting_with(value: &Term) -> Term {
    cons(value.clone(), value.clone())
}

/// The first index below `count` at which the sides differ, with their values there.
pub fn difference(
    model: &Model,
    equation: &Equation,
    bindings: &[Lasso],
    count: usize,
    budget: &Budget,
) -> Option<(usize, [Value; 2])> {
    let is_data = model.program.spec.sort_of(equation) == Sort::Data;
    let mut machine = model.machine();
    let [left, right] = [&equation.left, &equation.right].map(|side| {
        let stream = if is_data { starting_with(side) } else { side.clone() };
        machine.add_instance(&stream, bindings, &equation.variables.sorts)
    });
    machine.fuel = STEPS_TO_START;
    let pair = |index: usize| {
        machine.fuel = (machine.fuel + STEPS_PER_ELEMENT).min(STEPS_SAVED_UP);
        (index % 32 != 31 || !budget.is_spent()).then_some(())?;
        Some((index, [machine.next(left).ok()?, machine.next(right).ok()?]))
    };
    (0..if is_data { count.min(1) } else { count }).map_while(pair).find(|(_, [left, right])| left != right)
}
