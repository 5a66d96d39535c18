//! The strategy for a statement about positions, and for an equality between automatic streams.

use crate::claims::automatic::{self, Obstacle};
use wellspring_automata::Numeration;
use wellspring_kernel::claims::positions::{Answer, by_automata, of_claim, streams};
use wellspring_kernel::proof::ClaimProof;
use wellspring_kernel::{Flaw, Knowledge, Setting};
use wellspring_rewriting::{Budget, Rounds, Term};
use wellspring_spec::Equation;

/// A method to try on a statement about positions.
#[derive(Clone, Copy)]
enum Attempt {
    /// With the numbers up to this one.
    Search(u64),
    Automata,
}

/// Each attempt with its first turn in milliseconds. The automata come early since they give the least witness, and
/// have a long turn since their work is lost when it ends.
const STRATEGY: [(Attempt, u64); 5] = [
    (Attempt::Search(0), 5),
    (Attempt::Automata, 4000),
    (Attempt::Search(12), 100),
    (Attempt::Search(100), 200),
    (Attempt::Search(2000), 200),
];

/// The search for the answer to one statement about positions, which goes on round by round.
pub struct PositionSearch {
    rounds: Rounds,
    pub trouble: Option<Trouble>,
}

/// Why the automata gave no answer.
#[derive(Clone)]
pub enum Trouble {
    Stream(Term, Obstacle),
    /// Each stream has an automaton, but not all in one system.
    Mix(Vec<(Term, Numeration)>),
    Formula(Flaw),
}

impl Default for PositionSearch {
    fn default() -> Self {
        Self { rounds: Rounds::new(STRATEGY.map(|(_, first_turn)| first_turn)), trouble: None }
    }
}

impl PositionSearch {
    /// Returns whether it has an answer now.
    pub fn round(&mut self, knowledge: &mut Knowledge, index: usize, budget: &Budget) -> bool {
        let has_quantifier = !knowledge.statements()[index].0.names.is_empty();
        let attempt = |attempt: usize, turn: &Budget| match STRATEGY[attempt].0 {
            Attempt::Search(0) if has_quantifier => None,
            Attempt::Search(bound) => knowledge.settle(index, None, bound, turn).ok(),
            Attempt::Automata => {
                let found = automata_for(knowledge, index, turn);
                self.trouble = found
                    .and_then(|place| knowledge.settle(index, Some(place), 0, turn).map_err(Trouble::Formula))
                    .err();
                self.trouble.is_none().then_some(())
            }
        };
        self.rounds.one(budget, attempt).is_some()
    }

    /// Whether more time might help.
    pub fn has_more(&self) -> bool {
        self.rounds.has_more()
    }
}

/// The place of automata for all the streams of a statement.
fn automata_for(knowledge: &mut Knowledge, index: usize, budget: &Budget) -> Result<usize, Trouble> {
    let streams = streams(knowledge.typed(), &knowledge.statements()[index].0);
    if let Some(place) =
        knowledge.automata().iter().position(|(_, known)| streams.iter().all(|stream| known.of(stream).is_some()))
    {
        return Ok(place);
    }
    let obstacle = match automatic::search(knowledge.spec(), &streams, usize::MAX, budget) {
        Ok((proof, _)) => {
            return knowledge
                .learn_automata(proof, budget)
                .map(|()| knowledge.automata().len() - 1)
                .map_err(Trouble::Formula);
        }
        Err(obstacle) => obstacle,
    };
    let alone = |stream: &Term| match streams.len() {
        1 => Err(Trouble::Stream(stream.clone(), obstacle)),
        _ => automatic::search(knowledge.spec(), std::slice::from_ref(stream), usize::MAX, budget)
            .map(|(proof, _)| (stream.clone(), proof.numeration))
            .map_err(|obstacle| Trouble::Stream(stream.clone(), obstacle)),
    };
    let trouble = streams.iter().map(alone).collect::<Result<_, _>>().map_or_else(|trouble| trouble, Trouble::Mix);
    Err(if budget.is_spent() { Trouble::Formula(Flaw::OutOfTime) } else { trouble })
}

pub fn equate(setting: &Setting, claim: &Equation, sample: usize, budget: &Budget) -> Option<ClaimProof> {
    let typed = &setting.typed;
    let spec = &setting.typed.program.spec;
    let question = of_claim(spec, claim, budget)?;
    let streams = streams(typed, &question);
    if streams.is_empty() {
        return None;
    }
    let (proof, automata) = automatic::search(spec, &streams, sample, budget).ok()?;
    let Answer::Truth { is_true, .. } = by_automata(typed, &question, &automata, budget).ok()? else { return None };
    Some(ClaimProof::Automatic { proof: proof.into(), are_equal: is_true })
}
