//! Shows that each term of the sequences has a value, or finds one that has none.

use crate::induction::ContractSearch;
use wellspring_kernel::Knowledge;
use wellspring_kernel::induction::contracts::is_apart;
use wellspring_kernel::proof::{Aim, Argument};
use wellspring_kernel::verdicts::undefined::first_obstacle;
use wellspring_rewriting::{Budget, Symbol};
use wellspring_spec::Convention;

const TERMS_TRIED: usize = 2000;
const STEPS: u64 = 400_000;

/// A sequence for which neither is shown.
pub struct Doubt {
    pub sequence: Symbol,
    /// What may happen.
    pub convention: Option<Convention>,
    /// How many of its first terms were seen to have a value, and what the next met, if it met anything.
    pub terms_seen: usize,
    pub met: Option<Convention>,
}

/// `checking` gives the kernel its time.
pub fn search(knowledge: &mut Knowledge, budget: &Budget, checking: fn() -> Budget) -> Option<Doubt> {
    let typed = knowledge.typed().clone();
    let spec = &typed.program.spec;
    let mut doubt = None;
    for sequence in
        spec.signature().named_constants().filter(|constant| spec.signature().sequences.contains_key(constant))
    {
        if spec.reachable([sequence]).is_disjoint(knowledge.open_sequences()) {
            continue;
        }
        let mut sequences = Vec::from_iter(spec.reachable([sequence]));
        sequences.retain(|symbol| spec.signature().sequences.contains_key(symbol));
        let is_given = |symbol| is_apart(spec, &sequences, symbol);
        let convention = match ContractSearch::new(spec, &is_given, budget).run(Aim::Exact(sequences.clone())) {
            Ok(proof) if knowledge.learn_induction(proof.clone(), &checking()).is_ok() => continue,
            outcome => outcome.err().and_then(|failure| failure.convention),
        };
        let (terms_seen, met) =
            first_obstacle(&typed, sequence, TERMS_TRIED, if budget.is_spent() { 0 } else { STEPS });
        if met.is_some()
            && knowledge.learn_verdict(Argument::Undefined { sequence, element: terms_seen }, &checking()).is_ok()
        {
            return None;
        }
        doubt.get_or_insert(Doubt { sequence, convention, terms_seen, met });
    }
    doubt
}
