//! A stream that satisfies the equation of a well-defined constant is that constant.

use crate::claims::lemmas::{Lemmas, prove_in};
use crate::verdicts::VerdictSearch;
use wellspring_kernel::Setting;
use wellspring_kernel::claims::uniqueness::own_equations;
use wellspring_kernel::proof::ClaimProof;
use wellspring_kernel::verdicts::only_model;
use wellspring_rewriting::Budget;
use wellspring_spec::Equation;

pub fn search(setting: &Setting, claim: &Equation, budget: &Budget) -> Option<ClaimProof> {
    [&claim.right, &claim.left].into_iter().find_map(|side| {
        let constant = side.symbol()?;
        let (own, goal) = own_equations(&setting.typed.program.spec, claim, constant)?;
        let satisfies = prove_in(&setting.typed, &setting.lemmas, &goal, Lemmas::EarlierClaims, budget)?;
        let is_unique = VerdictSearch::new(&own).run(budget, &mut |_| {})?;
        only_model(&own, &is_unique, budget).ok()?;
        Some(ClaimProof::Uniqueness { constant, satisfies, is_unique: is_unique.into() })
    })
}
