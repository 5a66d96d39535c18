//! The strategy for a claim.

pub mod automatic;
pub mod coinduction;
mod factors;
pub mod formulas;
pub mod generalisation;
pub mod induction;
pub mod invariant;
pub mod laws;
pub mod learning;
pub mod lemmas;
pub mod linear_forms;
pub mod positions;
pub mod recurrence;
pub mod refutation;
mod shortest;
mod statements;
pub mod uniqueness;
pub mod variants;

use crate::claims::lemmas::{Lemmas, prove_in};
use wellspring_kernel::claims::refutation::common_value;
use wellspring_kernel::proof::ClaimProof;
use wellspring_kernel::{Model, Setting};
use wellspring_rewriting::{Budget, Rounds};
use wellspring_spec::{Equation, Sort};

/// A method to try on a claim.
#[derive(Clone, Copy)]
enum Attempt {
    Evaluation,
    /// Within this many elements.
    Refutation(usize),
    Coinduction(Lemmas),
    InEachModel(Lemmas),
    Uniqueness,
    Recurrence,
    /// A difference of truth values makes a proof that is hard to follow, so this waits for the inductions.
    RecurrenceOnTruths,
    Induction,
    StrongInduction,
    /// From at most this many elements.
    Automatic(usize),
    Factors,
    Countermodel,
}

/// Each attempt with its first turn in milliseconds.
const STRATEGY: [(Attempt, u64); 17] = [
    (Attempt::Evaluation, 100),
    (Attempt::Refutation(200), 150),
    (Attempt::Coinduction(Lemmas::EarlierClaims), 80),
    (Attempt::Recurrence, 100),
    (Attempt::InEachModel(Lemmas::EarlierClaims), 100),
    (Attempt::Uniqueness, 50),
    (Attempt::Induction, 150),
    (Attempt::StrongInduction, 150),
    (Attempt::RecurrenceOnTruths, 100),
    (Attempt::Automatic(20_000), 600),
    (Attempt::Refutation(20_000), 50),
    (Attempt::Factors, 200),
    (Attempt::Coinduction(Lemmas::Discovered), 600),
    (Attempt::InEachModel(Lemmas::Discovered), 600),
    (Attempt::Countermodel, 200),
    (Attempt::Automatic(usize::MAX), 200),
    (Attempt::Refutation(2_000_000), 100),
];

/// The search for a proof or a refutation of one claim, which goes on round by round.
pub struct ClaimSearch {
    rounds: Rounds,
}

impl Default for ClaimSearch {
    fn default() -> Self {
        Self { rounds: Rounds::new(STRATEGY.map(|(_, first_turn)| first_turn)) }
    }
}

impl ClaimSearch {
    pub fn round(&mut self, setting: &Setting, claim: &Equation, budget: &Budget) -> Option<ClaimProof> {
        let spec = &setting.typed.program.spec;
        let is_on_truths = spec.sort_of(claim) == Sort::TRUTH;
        let has_one_value = spec.signature().size(spec.sort_of(claim).element()) == Some(1);
        self.rounds.one(budget, |index, turn| match STRATEGY[index].0 {
            // Where there is just one value, the sides are equal as soon as they are compared.
            attempt if has_one_value && !matches!(attempt, Attempt::StrongInduction) => None,
            Attempt::Evaluation => common_value(&setting.typed, claim).map(|_| ClaimProof::Evaluation),
            Attempt::Refutation(count) => refutation::search(setting, claim, count, turn).map(ClaimProof::Refutation),
            Attempt::Coinduction(lemmas) => {
                prove_in(&setting.typed, &setting.lemmas, claim, lemmas, turn).map(ClaimProof::Coinduction)
            }
            Attempt::InEachModel(lemmas) => in_each_model(setting, claim, lemmas, turn),
            Attempt::Uniqueness => uniqueness::search(setting, claim, turn),
            Attempt::Recurrence if is_on_truths => None,
            Attempt::RecurrenceOnTruths if !is_on_truths => None,
            Attempt::Recurrence | Attempt::RecurrenceOnTruths => {
                recurrence::search(&setting.typed, &setting.lemmas, claim, turn).map(ClaimProof::Recurrence)
            }
            Attempt::Induction => induction::search(setting, claim, turn).map(ClaimProof::Coinduction),
            Attempt::StrongInduction => {
                crate::induction::claims::search(spec, claim, &setting.lemmas, turn).map(ClaimProof::Induction)
            }
            Attempt::Automatic(sample) => positions::equate(setting, claim, sample, turn),
            Attempt::Factors => factors::equate(setting, claim, turn),
            Attempt::Countermodel => refutation::by_own_model(setting, claim, turn).map(ClaimProof::Refutation),
        })
    }

    /// Whether more time might help.
    pub fn has_more(&self) -> bool {
        self.rounds.has_more()
    }
}

/// A solution's own equations may compute what the typed ones only imply.
fn in_each_model(setting: &Setting, claim: &Equation, lemmas: Lemmas, budget: &Budget) -> Option<ClaimProof> {
    let typed = &setting.typed.program.spec;
    let models = setting.models.known();
    let differs = |model: &Model| {
        let has_own_equation =
            |constant| !model.program.spec.equations_of(constant)[0].is_same(&typed.equations_of(constant)[0]);
        typed.signature().constants().any(has_own_equation)
    };
    if !setting.models.is_complete() || !models.iter().any(differs) {
        return None;
    }
    let proofs = models.iter().map(|model| prove_in(model, &setting.lemmas, claim, lemmas, budget));
    proofs.collect::<Option<_>>().map(ClaimProof::InEachModel)
}
