//! The strategy for a claim.

use super::coinduction::{Effort, Prover};
use super::lemmas;
use super::refutation::refute;
use super::verdict::VerdictSearch;
use crate::checker::claims::{Setting, common_value, own_equations};
use crate::checker::{Model, data_system};
use crate::proof::{ClaimProof, Coinduction, VerdictProof};
use crate::spec::Equation;
use wellspring_rewriting::Budget;

const EFFORTS: [Effort; 4] = [
    Effort::Conjectures { depth: 0, goals: 4 },
    Effort::Conjectures { depth: 1, goals: 6 },
    Effort::Periodic,
    Effort::Conjectures { depth: 2, goals: 16 },
];

pub fn search(setting: &Setting, claim: &Equation, budget: &Budget) -> Option<ClaimProof> {
    if setting.established.is_complete && setting.established.models.is_empty() {
        return Some(ClaimProof::InEachModel(Vec::new()));
    }
    if common_value(setting.typed, claim).is_some() {
        return Some(ClaimProof::Evaluation);
    }
    let prove = |finds_lemmas, parts| by_coinduction(setting, claim, finds_lemmas, &budget.share(parts));
    refute(setting, claim, 200, &budget.share(8))
        .or_else(|| prove(false, 5))
        .or_else(|| by_uniqueness(setting, claim, &budget.share(4)))
        .or_else(|| refute(setting, claim, 20_000, &budget.share(6)))
        .or_else(|| prove(true, 2))
        .or_else(|| refute(setting, claim, 2_000_000, &budget.share(2)))
}

fn by_coinduction(setting: &Setting, claim: &Equation, finds_lemmas: bool, budget: &Budget) -> Option<ClaimProof> {
    let prove = |model: &Model, budget: &Budget| prove_in(model, setting.lemmas, claim, finds_lemmas, budget);
    // A solution's own equations may compute what the typed ones only imply.
    let (typed, models) = (&setting.typed.program.spec, &setting.established.models);
    let differs = |model: &Model| {
        let has_own_equation =
            |constant| !model.program.spec.equations_of(constant)[0].is_same(&typed.equations_of(constant)[0]);
        typed.signature.constants().any(has_own_equation)
    };
    let are_better = setting.established.is_complete && models.iter().any(differs);
    let in_each =
        || models.iter().map(|model| prove(model, budget)).collect::<Option<_>>().map(ClaimProof::InEachModel);
    prove(setting.typed, &budget.share(if are_better { 3 } else { 1 }))
        .map(ClaimProof::Coinduction)
        .or_else(|| are_better.then(in_each).flatten())
}

pub fn prove_in(
    model: &Model,
    known: &[Equation],
    goal: &Equation,
    finds_lemmas: bool,
    budget: &Budget,
) -> Option<Coinduction> {
    let mut prover = Prover::new(model.clone(), &Default::default(), &budget.share(if finds_lemmas { 2 } else { 1 }));
    known.iter().for_each(|lemma| prover.assume(lemma));
    if finds_lemmas {
        lemmas::discover(&mut prover, goal);
        prover.budget = *budget;
    }
    EFFORTS.iter().find_map(|effort| prover.prove(goal, *effort)).map(|()| prover.proof_of(std::slice::from_ref(goal)))
}

/// A stream that satisfies the equation of a well-defined constant is that constant.
fn by_uniqueness(setting: &Setting, claim: &Equation, budget: &Budget) -> Option<ClaimProof> {
    [&claim.right, &claim.left].into_iter().find_map(|side| {
        let constant = side.symbol()?;
        let (own, goal) = own_equations(&setting.typed.program.spec, claim, constant)?;
        let satisfies = prove_in(setting.typed, setting.lemmas, &goal, false, &budget.share(2))?;
        let mut silent = |_: &str| {};
        let mut search = VerdictSearch::new(&own, *budget, &mut silent);
        search.prefers_obs = false;
        let is_unique =
            VerdictProof { data: data_system(&own).prove_termination(budget, &mut |_| {}), argument: search.run()? };
        let established = crate::checker::check(&own, &is_unique, budget).ok()?;
        (established.is_complete && established.models.len() == 1).then(|| ClaimProof::Uniqueness {
            constant,
            satisfies,
            is_unique: is_unique.into(),
        })
    })
}
