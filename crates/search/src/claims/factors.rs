//! Looks for a length at which the factors of a stream settle a statement about a window.

use crate::productivity::production::Analyser;
use wellspring_automata::Question;
use wellspring_kernel::claims::automatic::Closure;
use wellspring_kernel::claims::factors::check;
use wellspring_kernel::claims::positions::{by_factors, of_claim, streams};
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::proof::{ClaimProof, Description, Factorisation};
use wellspring_kernel::{Flaw, Model, Setting};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::Equation;

/// Longer words tell more exactly which short ones occur.
const LENGTHS: [usize; 14] = [2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64];

pub fn search(model: &Model, question: &Question<Term>, budget: &Budget) -> Option<Factorisation> {
    let spec = &model.program.spec;
    let [stream] = streams(model, question, budget)?.try_into().ok()?;
    let closure = Closure::new(spec, std::slice::from_ref(&stream)).ok()?;
    let [production, functions] = [Strictness::Lazy, Strictness::FunctionsOnly]
        .map(|strictness| Analyser::new(strictness, budget).analyse(&closure.spec).production);
    let mut proof = Factorisation { stream, length: 0, production, functions };
    for length in LENGTHS {
        proof.length = length;
        match by_factors(model, question, &check(spec, &proof, budget).ok()?, budget) {
            Ok(_) => return Some(proof),
            Err(Flaw::FactorBreaksStatement) => {}
            Err(_) => return None,
        }
    }
    None
}

pub fn equate(setting: &Setting, claim: &Equation, budget: &Budget) -> Option<ClaimProof> {
    let proof = search(&setting.typed, &of_claim(&setting.typed.program.spec, claim)?, budget)?;
    Some(ClaimProof::Positions { streams: Description::Factors(proof).into(), are_equal: true })
}
