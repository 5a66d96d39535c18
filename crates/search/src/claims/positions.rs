//! The strategy for a statement about positions, and for an equality between automatic streams.

use crate::claims::automatic::{self, Obstacle};
use crate::claims::{factors, statements};
use wellspring_automata::Numeration;
use wellspring_kernel::claims::automatic::Automata;
use wellspring_kernel::claims::positions::{Answer, base_of_powers, by_automata, of_claim, streams};
use wellspring_kernel::proof::{ClaimProof, Decision, Description};
use wellspring_kernel::{Flaw, Knowledge, Setting};
use wellspring_rewriting::{Budget, Rounds, Term};
use wellspring_spec::Equation;

/// A method to try on a statement about positions.
#[derive(Clone, Copy)]
enum Attempt {
    /// With the numbers up to this one.
    Search(u64),
    Automata,
    Factors,
    Claim,
}

/// Each attempt with its first turn in milliseconds. The automata come early since they give the least witness, and
/// have a long turn since their work is lost when it ends.
const STRATEGY: [(Attempt, u64); 7] = [
    (Attempt::Search(0), 5),
    (Attempt::Automata, 4000),
    (Attempt::Search(12), 100),
    (Attempt::Claim, 400),
    (Attempt::Factors, 300),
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
    pub fn round(
        &mut self,
        knowledge: &mut Knowledge,
        index: usize,
        budget: &Budget,
        checking: fn() -> Budget,
    ) -> bool {
        let has_quantifier = !knowledge.statements()[index].0.names.is_empty();
        let attempt = |attempt: usize, turn: &Budget| match STRATEGY[attempt].0 {
            Attempt::Search(0) if has_quantifier => None,
            Attempt::Search(bound) => knowledge.settle(index, Decision::Search(bound), turn).ok(),
            Attempt::Factors => {
                let proof = factors::search(knowledge.evaluable(), &knowledge.statements()[index].0, turn)?;
                knowledge.settle(index, Decision::Factors(proof), &checking()).ok()
            }
            Attempt::Claim => knowledge.settle(index, statements::search(knowledge, index, turn)?, &checking()).ok(),
            Attempt::Automata => {
                let found = automata_for(knowledge, index, turn);
                self.trouble = found
                    .and_then(|place| {
                        knowledge.settle(index, Decision::Automata(place), turn).map_err(Trouble::Formula)
                    })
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
    let question = &knowledge.statements()[index].0;
    let streams = streams(knowledge.typed(), question, budget).ok_or(Trouble::Formula(Flaw::NotForAutomata))?;
    let base = base_of_powers(question);
    let serves = |known: &Automata| {
        streams.iter().all(|stream| known.of(stream).is_some())
            && base.is_none_or(|base| known.numeration() == automatic::system_for(base))
    };
    if let Some(place) = knowledge.automata().iter().position(|(_, known)| serves(known)) {
        return Ok(place);
    }
    let obstacle = match automatic::search(knowledge.spec(), &streams, base, usize::MAX, budget) {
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
        _ => automatic::search(knowledge.spec(), std::slice::from_ref(stream), None, usize::MAX, budget)
            .map(|(proof, _)| (stream.clone(), proof.numeration))
            .map_err(|obstacle| Trouble::Stream(stream.clone(), obstacle)),
    };
    let trouble = streams.iter().map(alone).collect::<Result<_, _>>().map_or_else(|trouble| trouble, Trouble::Mix);
    Err(if budget.is_spent() { Trouble::Formula(Flaw::OutOfTime) } else { trouble })
}

pub fn equate(setting: &Setting, claim: &Equation, sample: usize, budget: &Budget) -> Option<ClaimProof> {
    let typed = &setting.typed;
    let spec = &setting.typed.program.spec;
    let question = of_claim(spec, claim)?;
    let streams = streams(typed, &question, budget)?;
    if streams.is_empty() {
        return None;
    }
    let (proof, automata) = automatic::search(spec, &streams, base_of_powers(&question), sample, budget).ok()?;
    let Answer::Truth { is_true, .. } = by_automata(typed, &question, &automata, budget).ok()? else { return None };
    Some(ClaimProof::Positions { streams: Description::Automata(proof).into(), are_equal: is_true })
}
