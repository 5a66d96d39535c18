//! The answer to a specification: search, check, then explain.

mod automaton;
mod cases;
mod claims;
mod coinduction;
mod production;
mod productivity;
mod simplification;
mod solution;
mod verdict;
mod wording;

use crate::checker::{self, Established, Model};
use crate::diagnostic::Diagnostic;
use crate::eval::{Mode, Stream};
use crate::proof::VerdictProof;
use crate::search::verdict::VerdictSearch;
use crate::spec::Spec;
pub use claims::{Claim, ClaimStatus};
pub use productivity::{Productivity, ProductivityStatus};
use serde::{Deserialize, Serialize};
use std::time::Duration;
use wellspring_rewriting::{Answer, Budget, Section};

/// All that is known of a specification. Every answer in it has passed the checker.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Report {
    /// How many models there are.
    pub verdict: Verdict,
    /// The verdict in a few words.
    pub headline: String,
    /// The reason in a sentence. Backticks mark terms.
    pub reason: String,
    /// The number of models, where it is known exactly.
    pub solution_count: Option<usize>,
    /// The proof, or for an unknown verdict what was tried and what to try next.
    pub proof: Vec<Section>,
    /// The models that were shown to exist.
    pub solutions: Vec<Solution>,
    /// Whether Obs of the equations as typed terminates.
    pub obs: ObsStatus,
    /// One for each constant, and one for each small call that is not productive.
    pub productivity: Vec<Productivity>,
    /// One for each `claim` line, in order.
    pub claims: Vec<Claim>,
}

/// How many models a specification has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// Exactly one.
    WellDefined,
    /// None.
    NoSolution,
    /// Two or more.
    ManySolutions,
    /// The search ended without one of the others.
    Unknown,
}

/// Whether Obs terminates. That it loops says nothing about the verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum ObsStatus {
    /// It is proved to.
    Terminates,
    /// It has a loop.
    Loops,
    /// Neither was shown.
    Unknown,
}

/// A model, as equations that compute it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Solution {
    spec: String,
    /// The code of the value that a function gives for ever once it stops producing.
    fallback: Option<u32>,
}

/// The checker may go on this long after the search's time is up.
const TIME_TO_CHECK: Duration = Duration::from_secs(2);

impl Spec {
    /// Decides how many solutions there are, what is productive, and the claims. `progress` hears of each method as it starts.
    pub fn check(&self, budget: &Budget, progress: &mut dyn FnMut(&str)) -> Report {
        let mut search =
            VerdictSearch::new(self, budget.share_of(if self.claims.is_empty() { 7 } else { 3 }, 8), progress);
        let decided = self.decide(&mut search);
        let mut report = match &decided {
            Ok((proof, established)) => verdict::explain(self, proof, established),
            Err(doubt) => verdict::explain_unknown(self, doubt, &search),
        };
        if let Some(obs) = &search.obs {
            report.obs = match obs.answer() {
                Answer::Yes => ObsStatus::Terminates,
                Answer::No => ObsStatus::Loops,
                Answer::Maybe => ObsStatus::Unknown,
            };
            report.proof.extend((report.obs == ObsStatus::Loops).then(|| verdict::explain_loop(obs)));
        }
        let has_data = !matches!(decided, Err(Doubt::Data(_)));
        if has_data {
            let section;
            let slice = budget.share(if self.claims.is_empty() { 1 } else { 8 }).at_most(Duration::from_secs(1));
            (report.productivity, section) = productivity::report(self, &slice);
            report.proof.extend(section);
        }
        let established = decided.map(|(_, established)| established).unwrap_or_default();
        report.claims = claims::report(self, has_data.then_some(&established), budget, progress);
        report
    }

    /// Just the solutions that `check` finds, in the same order, without the time that it spends on its proofs.
    pub fn solve(&self, budget: &Budget) -> (Verdict, Vec<Solution>) {
        let mut silent = |_: &str| {};
        let mut search = VerdictSearch::new(self, *budget, &mut silent);
        search.prefers_obs = false;
        self.decide(&mut search)
            .map_or((Verdict::Unknown, Vec::new()), |(_, established)| (established.verdict(), established.solutions()))
    }

    fn decide(&self, search: &mut VerdictSearch) -> Result<(VerdictProof, Established), Doubt> {
        let data = checker::data_system(self).prove_termination(&{ search.budget }, search.progress);
        if data.answer() != Answer::Yes {
            return Err(Doubt::Data(data.explain()));
        }
        let proof = VerdictProof { data, argument: search.run().ok_or(Doubt::NotFound)? };
        let established = checker::check(self, &proof, &Budget::new(TIME_TO_CHECK)).map_err(Doubt::Rejected)?;
        Ok((proof, established))
    }
}

/// Why there is no verdict.
enum Doubt {
    /// The data rules are not shown to terminate.
    Data(Vec<Section>),
    NotFound,
    Rejected(checker::Flaw),
}

impl Established {
    fn verdict(&self) -> Verdict {
        match self.models.len() {
            0 => Verdict::NoSolution,
            1 => Verdict::WellDefined,
            _ => Verdict::ManySolutions,
        }
    }

    fn solutions(&self) -> Vec<Solution> {
        let solution = |Model { program, mode }: &Model| Solution {
            spec: program.spec.to_string(),
            fallback: if let Mode::Fallback(code) = mode { Some(*code) } else { None },
        };
        self.models.iter().map(solution).collect()
    }
}

impl Solution {
    /// The stream that a ground term denotes in this model.
    pub fn stream(&self, term: &str) -> Result<Stream, Box<Diagnostic>> {
        let (spec, term) =
            Spec::parse(&self.spec).map_err(|mut diagnostics| diagnostics.swap_remove(0))?.parse_term(term)?;
        Ok(Stream::new(spec, &term, self.fallback.map_or(Mode::Lazy, Mode::Fallback)))
    }
}

impl std::fmt::Display for Report {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        writeln!(formatter, "{}. {}", self.headline, self.reason)?;
        self.proof
            .iter()
            .chain(self.claims.iter().map(|claim| &claim.proof))
            .try_for_each(|section| write!(formatter, "\n{section}"))
    }
}
