//! Checks circular coinduction.
//!
//! Suppose that the two sides of every goal of a round agree on `n` elements. A step that uses such a goal where the
//! context gives at least `n + 1` elements for `n` keeps the first `n + 1`, and other steps keep all. So if both sides
//! come to one term, they agree on `n + 1` elements, and by induction on all.
//!
//! A goal may instead be proved by induction on a data variable. It then uses nothing of its round but itself.

use crate::flaw::{Flaw, OUT_OF_TIME, ensure};
use crate::growth::is_larger;
use crate::production;
use crate::proof::{Coinduction, Goal, Meeting, Rule, Step};
use crate::steps::Scope;
use crate::supply::{Bounds, Reading, context_at};
use wellspring_rewriting::{Budget, Term, Variable};
use wellspring_spec::terms::variable;
use wellspring_spec::{Equation, Sort, Spec};

/// Checks that the proof is sound, and that each wanted equation is among its goals. It may cite what is `proved`.
pub(crate) fn check<'a>(
    spec: &Spec,
    proof: &Coinduction,
    mut wanted: impl Iterator<Item = &'a Equation>,
    proved: &[Equation],
    budget: &Budget,
) -> Result<(), Flaw> {
    production::check(spec, &proof.contexts, Reading::FunctionsOnly, budget)?;
    ensure(proof.contexts.groups.iter().all(|group| !group.may_stall()), "a context is not shown to be safe")?;
    ensure(
        wanted.all(|equation| proof.goals.iter().any(|goal| goal.equation.is_same(equation))),
        "an equation is not among the goals",
    )?;
    let scope_of = |goal: &Goal| Scope { variables: goal.equation.variables.clone(), ..Scope::new(spec) };
    for goal in &proof.goals {
        let sorts = [&goal.equation.left, &goal.equation.right].map(|side| scope_of(goal).sort_of(side));
        ensure(sorts[0].is_some() && sorts[0] == sorts[1], "a goal is ill-sorted")?;
    }
    proof.goals.iter().enumerate().try_for_each(|(own, goal)| check_goal(proof, own, scope_of(goal), proved, budget))
}

fn check_goal(proof: &Coinduction, own: usize, scope: Scope, proved: &[Equation], budget: &Budget) -> Result<(), Flaw> {
    let goal = &proof.goals[own];
    let mut pending = vec![(&goal.proof, scope)];
    while let Some((meeting, scope)) = pending.pop() {
        ensure(!budget.is_spent(), OUT_OF_TIME)?;
        let apply = |term: Term, step: &Step| {
            if let Rule::Goal { index, ref result } = step.rule {
                let round = proof.goals.get(index).ok_or("a goal does not exist")?.round;
                let is_hypothesis = match goal.induction {
                    None => round == goal.round && is_guarded(&scope, &term, step.position, &proof.contexts.bounds),
                    Some(variable) => {
                        index == own
                            && step.position < term.size()
                            && scope.sort_of(result).is_some()
                            && is_smaller(&scope, &goal.equation, variable, [&term.at(step.position), result])
                    }
                };
                ensure(round < goal.round || is_hypothesis, "a hypothesis is used without a guard")?;
            }
            scope.apply(&term, step, |index| Some(&proof.goals[index].equation))
        };
        match meeting {
            Meeting::Cited => {
                ensure(proved.iter().any(|claim| claim.is_same(&goal.equation)), "a cited claim is not proved")?
            }
            Meeting::Steps([left, right]) => {
                let left = left.iter().try_fold(goal.equation.left.clone(), apply)?;
                ensure(left == right.iter().try_fold(goal.equation.right.clone(), apply)?, "the sides do not meet")?;
            }
            Meeting::Split(subject, branches) => {
                let scopes =
                    scope.split(subject).filter(|scopes| scopes.len() == branches.len()).ok_or("a case is missing")?;
                pending.extend(branches.iter().zip(scopes));
            }
        }
    }
    Ok(())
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
    goal.variables.sorts.get(number).is_some_and(is_inductive)
        && [(one, other), (other, one)].into_iter().filter_map(|(left, right)| scope.instance(goal, left, right)).any(
            |bindings| {
                let value = bindings.get(Variable(number as u32)).cloned();
                value.is_some_and(|value| is_larger(scope, &in_this_case(variable(number)), &in_this_case(value)))
            },
        )
}
