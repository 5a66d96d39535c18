//! Proves or refutes a statement about positions as a claim, with guessed witnesses for its `exists`.

use super::recurrence;
use crate::induction::claims;
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::claims::positions::witness_scopes;
use wellspring_kernel::claims::refutation::difference;
use wellspring_kernel::proof::{ClaimProof, Decision};
use wellspring_kernel::{Knowledge, Setting};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::{Equation, Numbers, PLUS, Sort, TIMES, number_symbol};

/// A witness that depends on no variable may be any number up to this, such as a period.
const LARGEST_WITNESS: u32 = 120;
const MOST_CHOICES: usize = 400;
const MOST_PROOFS_TRIED: usize = 3;
const VALUES_TESTED: usize = 40;

pub fn search(knowledge: &Knowledge, index: usize, budget: &Budget) -> Option<Decision> {
    [true, false].into_iter().find_map(|truth| {
        let scopes = witness_scopes(knowledge.evaluable(), &knowledge.statements()[index].0, truth)?;
        let claims = choices(&scopes).into_iter().take_while(|_| !budget.is_spent());
        let claims = claims.filter_map(|witnesses| Some((knowledge.as_claim(index, truth, &witnesses)?, witnesses)));
        let plausible = claims.filter(|((setting, claim), _)| holds_at_first(setting, claim, budget));
        plausible.take(MOST_PROOFS_TRIED).find_map(|((Setting { typed, lemmas, .. }, claim), witnesses)| {
            let spec = &typed.program.spec;
            let by_recurrence =
                || recurrence::search(&typed, &lemmas, &claim, &budget.share(3)).map(ClaimProof::Recurrence);
            let by_induction = || claims::search(spec, &claim, &lemmas, budget).map(ClaimProof::Induction);
            // A difference of truth values makes a proof that is hard to follow.
            let proof = if spec.sort_of(&claim) == Sort::TRUTH {
                by_induction().or_else(by_recurrence)
            } else {
                by_recurrence().or_else(by_induction)
            }?;
            Some(Decision::Claim { truth, witnesses, proof })
        })
    })
}

/// A term for each witness, the simplest choices first.
fn choices(scopes: &[Vec<Term>]) -> Vec<Vec<Term>> {
    let numeral = |number: u32| number_symbol(number, Numbers::Natural).map(Term::constant);
    let mut choices = vec![(0, Vec::new())];
    for scope in scopes {
        let mut own = Vec::new();
        for variable in scope.iter().rev() {
            let multiples =
                [2, 3].into_iter().filter_map(|times| Some(Term::apply(TIMES, [numeral(times)?, variable.clone()])));
            for multiple in [variable.clone()].into_iter().chain(multiples) {
                own.push(multiple.clone());
                own.extend((1..=3).filter_map(|added| Some(Term::apply(PLUS, [multiple.clone(), numeral(added)?]))));
            }
        }
        own.extend((0..=if scope.is_empty() { LARGEST_WITNESS } else { 2 }).filter_map(numeral));
        let longer = |(cost, earlier): &(usize, Vec<Term>)| {
            // The product lets one witness be far down its list while the others are near the top.
            Vec::from_iter(
                own.iter()
                    .zip(1..)
                    .map(|(term, rank)| ((cost + 1) * rank - 1, [&earlier[..], std::slice::from_ref(term)].concat())),
            )
        };
        choices = choices.iter().flat_map(longer).collect();
        choices.sort_by_cached_key(|(cost, _)| *cost);
        choices.truncate(MOST_CHOICES);
    }
    choices.into_iter().map(|(_, witnesses)| witnesses).collect()
}

fn holds_at_first(setting: &Setting, claim: &Equation, budget: &Budget) -> bool {
    (0..VALUES_TESTED).all(|trial| {
        // The variables go at different paces, so that they meet in many orders.
        let value = |number: usize| (trial * (2 * number + 1)) % (VALUES_TESTED - number % 7);
        let bindings =
            (0..claim.variables.sorts.len()).map(|number| Lasso::repeating(Value::of_integer(value(number) as i64)));
        difference(&setting.typed, claim, &Vec::from_iter(bindings), 1, budget).is_none()
    })
}
