//! The strategy for the termination of the data functions.

use crate::induction::{ContractSearch, Effort};
use std::collections::BTreeSet;
use wellspring_kernel::proof::{Aim, DataProof, DataReason};
use wellspring_kernel::{Knowledge, data_system};
use wellspring_rewriting::{Answer, Budget, Gather, Rounds, Symbol, Termination};

/// A method to try on the data functions.
#[derive(Clone, Copy)]
enum Attempt {
    /// By measures alone.
    Descent,
    Invariants,
    Rewriting,
}

/// Each attempt with its first turn in milliseconds.
const STRATEGY: [(Attempt, u64); 3] = [(Attempt::Descent, 300), (Attempt::Invariants, 200), (Attempt::Rewriting, 500)];

/// The search for proofs that the data functions terminate, which goes on round by round.
pub struct DataSearch {
    rounds: Rounds,
    /// The first group that is not shown to terminate, with what the termination prover made of it.
    pub doubt: Option<(Vec<Symbol>, Option<Termination>)>,
}

impl Default for DataSearch {
    fn default() -> Self {
        Self { rounds: Rounds::new(STRATEGY.map(|(_, first_turn)| first_turn)), doubt: None }
    }
}

impl DataSearch {
    /// Returns whether more is known now. `checking` gives the kernel its time.
    pub fn round(&mut self, knowledge: &mut Knowledge, budget: &Budget, checking: fn() -> Budget) -> bool {
        let typed = knowledge.typed().clone();
        let open_before = knowledge.open_data().len();
        let spec = &typed.program.spec;
        let doubt = &mut self.doubt;
        self.rounds.one(budget, |index, turn| {
            let mut first_doubt = None;
            for members in spec.recursive_groups(knowledge.open_data().clone()) {
                let group: BTreeSet<Symbol> = members.iter().copied().gather();
                let waits = |callee| !group.contains(&callee) && knowledge.open_data().contains(&callee);
                if members.iter().flat_map(|member| spec.callees(*member)).any(waits) {
                    continue;
                }
                let is_total = |symbol| !knowledge.open_data().contains(&symbol);
                let effort =
                    if matches!(STRATEGY[index].0, Attempt::Invariants) { Effort::Full } else { Effort::Quick };
                let search = ContractSearch { effort, ..ContractSearch::new(spec, &is_total, turn) };
                let mut reason = search.run(Aim::Total(members.clone())).ok().map(DataReason::Induction);
                let mut by_rewriting = None;
                if reason.is_none() && matches!(STRATEGY[index].0, Attempt::Rewriting) {
                    by_rewriting =
                        data_system(spec, &members).map(|system| system.prove_termination(turn, &mut |_| {}));
                    reason =
                        by_rewriting.clone().filter(|found| found.answer() == Answer::Yes).map(DataReason::Rewriting);
                }
                let proof = reason.map(|reason| DataProof { members: members.clone(), reason });
                if proof.is_none_or(|proof| knowledge.learn_data(proof, &checking()).is_err()) {
                    first_doubt.get_or_insert((members, by_rewriting));
                }
            }
            *doubt = first_doubt;
            doubt.is_none().then_some(())
        });
        knowledge.open_data().len() < open_before
    }

    /// Whether more time might help.
    pub fn has_more(&self) -> bool {
        self.rounds.has_more()
    }
}
