//! The way in to the prover: search, then check.

use crate::budget::Budget;
use crate::explanation::Section;
use crate::proof::Proof;
use crate::system::System;
use crate::{checker, explain, search};

/// Whether a system terminates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Every reduction ends.
    Yes,
    /// Some reduction does not.
    No,
    /// Neither was shown.
    Maybe,
}

/// The outcome of a search. Any proof in it has passed the checker.
#[derive(Clone, Debug)]
pub struct Termination {
    system: System,
    /// A proof, or the reason why there is none.
    outcome: Result<Proof, String>,
}

impl System {
    /// Looks for a proof that the system terminates, or for a loop. `progress` hears of each technique as it starts.
    pub fn prove_termination(&self, budget: &Budget, progress: &mut dyn FnMut(&str)) -> Termination {
        self.checked(search::prove(self, budget, progress))
    }

    /// Looks only for a short loop, which takes about a millisecond.
    pub fn find_short_loop(&self, budget: &Budget) -> Termination {
        self.checked(search::short_loop(self, budget))
    }

    fn checked(&self, found: Result<Proof, String>) -> Termination {
        let outcome = found.and_then(|proof| match checker::check(self, &proof) {
            Ok(()) => Ok(proof),
            Err(flaw) => {
                Err(format!("The checker rejected the proof that was found, because {flaw}. Please report this."))
            }
        });
        Termination { system: self.clone(), outcome }
    }
}

impl Termination {
    /// What was shown.
    pub fn answer(&self) -> Answer {
        match self.outcome {
            Ok(Proof::Terminates { .. }) => Answer::Yes,
            Ok(Proof::Loops(_)) => Answer::No,
            Err(_) => Answer::Maybe,
        }
    }

    /// The system that the answer is about.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The proof, or what was tried.
    pub fn explain(&self) -> Vec<Section> {
        match &self.outcome {
            Ok(proof) => explain::explain(&self.system, proof),
            Err(reason) => {
                vec![Section::new("Neither a proof of termination nor a loop was found", [crate::Block::text(reason)])]
            }
        }
    }
}
