//! Circular coinduction, and induction on data.
//!
//! **Theorem.** The goals hold in every model if:
//! 1. the functions have the [bounds on production](crate::productivity::production) that the proof states, whatever the
//!    constants are;
//! 2. each goal is well sorted;
//! 3. in each case of each goal, [steps](crate::logic::steps) take both sides to one term. A step may use a goal of an
//!    earlier round anywhere. It may use one of its own round only where that is *guarded*: the whole term has `n + 1`
//!    elements whenever the replaced part has `n`.
//!
//! Suppose that the sides of every goal of a round agree on `n` elements. A guarded step then keeps the first `n + 1`
//! elements of its term, and other steps keep all. So the sides agree on `n + 1`, and by induction on all.
//!
//! A goal may instead go by well-founded induction on a data variable. Of its own round it then uses only itself, for a
//! smaller value of that variable.

use crate::flaw::{Flaw, ensure};
use crate::logic::steps::Scope;
use crate::logic::supply::{Bounds, Strictness, context_at};
use crate::productivity::production;
use crate::proof::{Coinduction, Goal, Meeting, Rule, Step};
use wellspring_rewriting::{Budget, Term, Variable};
use wellspring_spec::terms::variable;
use wellspring_spec::{Equation, Sort, Spec};

/// Checks that the proof is sound, and that each wanted equation is among its goals. It may cite what is `proved`.
pub(crate) fn check(
    spec: &Spec,
    proof: &Coinduction,
    wanted: &[&Equation],
    proved: &[Equation],
    budget: &Budget,
) -> Result<(), Flaw> {
    production::check(spec, &proof.contexts, Strictness::FunctionsOnly, budget)?;
    ensure(proof.contexts.groups.iter().all(|group| !group.may_stall()), Flaw::UnsafeContext)?;
    for equation in wanted {
        ensure(proof.goals.iter().any(|goal| goal.equation.is_same(equation)), Flaw::EquationNotAGoal)?;
    }
    let scope_of = |goal: &Goal| Scope { variables: goal.equation.variables.clone(), ..Scope::new(spec) };
    for goal in &proof.goals {
        let scope = scope_of(goal);
        let sort = scope.sort_of(&goal.equation.left);
        ensure(sort.is_some() && sort == scope.sort_of(&goal.equation.right), Flaw::IllSortedGoal)?;
    }
    for (number, goal) in proof.goals.iter().enumerate() {
        check_goal(proof, number, scope_of(goal), proved, budget)?;
    }
    Ok(())
}

fn check_goal(proof: &Coinduction, own: usize, scope: Scope, proved: &[Equation], budget: &Budget) -> Result<(), Flaw> {
    let goal = &proof.goals[own];
    let mut pending = vec![(&goal.proof, scope)];
    while let Some((meeting, scope)) = pending.pop() {
        ensure(!budget.is_spent(), Flaw::OutOfTime)?;
        match meeting {
            Meeting::Cited => {
                ensure(proved.iter().any(|claim| claim.is_same(&goal.equation)), Flaw::CitedClaimNotProved)?;
            }
            Meeting::Steps([left_steps, right_steps]) => {
                let left = rewritten(proof, own, &scope, &goal.equation.left, left_steps)?;
                let right = rewritten(proof, own, &scope, &goal.equation.right, right_steps)?;
                ensure(left == right, Flaw::SidesDoNotMeet)?;
            }
            Meeting::Split(subject, branches) => {
                let scopes = scope.split(subject).ok_or(Flaw::MissingCase)?;
                ensure(scopes.len() == branches.len(), Flaw::MissingCase)?;
                pending.extend(branches.iter().zip(scopes));
            }
        }
    }
    Ok(())
}

/// One side of the goal with the number `own`, after its steps.
fn rewritten(proof: &Coinduction, own: usize, scope: &Scope, side: &Term, steps: &[Step]) -> Result<Term, Flaw> {
    let goal = &proof.goals[own];
    let mut term = side.clone();
    for step in steps {
        if let Rule::Goal { index: used, result } = &step.rule {
            let round = proof.goals.get(*used).ok_or(Flaw::NoSuchGoal)?.round;
            let is_hypothesis = match goal.induction {
                None => round == goal.round && is_guarded(scope, &term, step.position, &proof.contexts.bounds),
                Some(variable) => {
                    *used == own
                        && step.position < term.size()
                        && scope.sort_of(result).is_some()
                        && is_smaller(scope, &goal.equation, variable, [&term.at(step.position), result])
                }
            };
            ensure(round < goal.round || is_hypothesis, Flaw::UnguardedHypothesis)?;
        }
        term = scope.apply(&term, step, |index| Some(&proof.goals[index].equation))?;
    }
    Ok(term)
}

/// Whether the term gives more elements than it reads of the subterm at this position.
pub fn is_guarded(scope: &Scope, term: &Term, position: usize, bounds: &Bounds) -> bool {
    context_at(scope.spec, term, &scope.variables.sorts, position, bounds).gains_from(0)
}

/// Whether the two terms are an instance of the goal in which this variable is smaller than it is in this case.
pub fn is_smaller(scope: &Scope, goal: &Equation, number: usize, [one, other]: [&Term; 2]) -> bool {
    let in_this_case = |term: Term| {
        let cases = scope.cases.iter().filter(|(subject, _)| subject.as_variable().is_some());
        cases.fold(term, |term, (subject, form)| term.replace_all(|part| (part == subject).then(|| form.clone())))
    };
    let is_inductive = |sort: &Sort| sort.is_data() && (*sort == Sort::NAT || !sort.is_number());
    if !goal.variables.sorts.get(number).is_some_and(is_inductive) {
        return false;
    }
    let shrinks = |left, right| {
        let Some(bindings) = scope.instance(goal, left, right) else { return false };
        let Some(value) = bindings.get(Variable(number as u32)) else { return false };
        scope.is_larger(&in_this_case(variable(number)), &in_this_case(value.clone()))
    };
    shrinks(one, other) || shrinks(other, one)
}
