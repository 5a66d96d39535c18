//! The report, as the library's users get it.

use serde::{Deserialize, Serialize};
use wellspring_eval::{Mode, Stream, stream};
use wellspring_kernel::{Model, Models};
use wellspring_language::{Diagnostic, Fix, Notation, Reading};
use wellspring_rewriting::Section;
use wellspring_spec::Span;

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
    /// The named streams that have one value, whatever the equations leave open or contradict elsewhere.
    pub fixed: Vec<String>,
    /// The closed forms, linear recurrences and periods that named streams are proved to have, such as `nat[n] = n`.
    pub laws: Vec<String>,
    /// The generating functions that sequences are proved to have, such as `series a = x / (1 - x - x^2)`.
    pub series: Vec<String>,
    /// One for each `claim` line, in order.
    pub claims: Vec<Claim>,
    /// One for each `find` line, in order.
    pub finds: Vec<Found>,
    /// What might mislead a reader about these answers, a sentence or two each. Backticks mark terms.
    pub remarks: Vec<String>,
    /// Whether some answer is unknown for which more time might help.
    pub out_of_time: bool,
    /// For Haskell, the headline's answer: whether all the lists that do not just end are productive.
    pub productive: Option<ProductivityStatus>,
    /// Edits that add the missing terms of a sequence, or after which a list that stalls is proved productive.
    pub fixes: Vec<Fix>,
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
    /// The sequences that do not start at 0, each with its first index, which the equations do not show.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", tsify(optional))]
    firsts: Vec<(String, usize)>,
}

/// The answer to one `claim`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Claim {
    /// The equation or the formula that is claimed.
    pub equation: String,
    /// Where it is in the source.
    #[cfg_attr(feature = "typescript", tsify(type = "Span"))]
    pub span: Span,
    /// The answer.
    pub status: ClaimStatus,
    /// The proof or the counterexample.
    pub proof: Section,
}

/// The answer to one `find`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Found {
    /// The variables and the formula.
    pub question: String,
    /// Where it is in the source.
    #[cfg_attr(feature = "typescript", tsify(type = "Span"))]
    pub span: Span,
    /// The first answers, each with a numeral for each variable. None if they are not known.
    pub members: Option<Vec<Vec<String>>>,
    /// Whether those are all.
    pub is_whole: bool,
    /// The answers in words, and how they were found.
    pub proof: Section,
}

/// Whether a claim holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum ClaimStatus {
    /// In every model, for all values of its variables.
    Proved,
    /// It fails in some model.
    Refuted,
    /// Neither was shown.
    Unknown,
}

/// Whether rewriting a term by the equations as typed, from left to right, gives each of its elements.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Productivity {
    /// A ground term.
    pub term: String,
    /// The answer.
    pub status: ProductivityStatus,
    /// The answer in a sentence. Backticks mark terms.
    pub reason: String,
    /// Whether an element waits for ever, rather than the stream failing or ending.
    #[doc(hidden)]
    pub stalls: bool,
}

/// Whether a term is productive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum ProductivityStatus {
    /// Rewriting gives every element.
    Productive,
    /// Some element is out of its reach.
    NotProductive,
    /// Neither was shown.
    Unknown,
}

impl Report {
    /// For a caller that gave up waiting.
    #[doc(hidden)]
    pub fn abandoned(reason: &str) -> Self {
        Self { reason: reason.into(), out_of_time: true, ..Self::unknown() }
    }

    pub(crate) fn unknown() -> Self {
        Self {
            verdict: Verdict::Unknown,
            headline: "Unknown".into(),
            reason: String::new(),
            solution_count: None,
            proof: Vec::new(),
            solutions: Vec::new(),
            obs: ObsStatus::Unknown,
            productivity: Vec::new(),
            claims: Vec::new(),
            remarks: Vec::new(),
            fixed: Vec::new(),
            laws: Vec::new(),
            series: Vec::new(),
            finds: Vec::new(),
            out_of_time: false,
            productive: None,
            fixes: Vec::new(),
        }
    }
}

impl Verdict {
    pub(crate) fn of(models: &Models) -> Self {
        match models.known().len() {
            0 | 1 if !models.is_complete() => Self::Unknown,
            0 => Self::NoSolution,
            1 => Self::WellDefined,
            _ => Self::ManySolutions,
        }
    }
}

impl Solution {
    pub(crate) fn of(Model { program, mode }: &Model) -> Self {
        let signature = program.spec.signature();
        let firsts = signature.named_constants().map(|own| (signature.name(own).into(), signature.first_index(own)));
        Self {
            firsts: firsts.filter(|(_, first)| *first != 0).collect(),
            spec: program.spec.to_string(),
            fallback: if let Mode::Fallback(code) = mode { Some(*code) } else { None },
        }
    }

    /// The stream that a ground term denotes in this model.
    pub fn stream(&self, term: &str) -> Result<Stream, Box<Diagnostic>> {
        if !self.firsts.is_empty() && term.contains('[') {
            let message = "in a solution, a term cannot pick an element of a sequence that starts after 0";
            return Err(Diagnostic::new(0..term.len(), message, "Give this term a name in the text.").into());
        }
        let first = self.firsts.iter().find(|(name, _)| name == term.trim()).map_or(0, |(_, first)| *first);
        let (spec, term) = Reading::in_notation(&self.spec, Notation::Stream)
            .map_err(|mut diagnostics| diagnostics.swap_remove(0))?
            .term(term)?;
        Ok(stream(spec, &term, self.fallback.map_or(Mode::Lazy, Mode::Fallback)).starting_at(first))
    }
}

impl std::fmt::Display for Report {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        writeln!(formatter, "{}. {}", self.headline, self.reason)?;
        self.remarks.iter().try_for_each(|remark| writeln!(formatter, "Note: {remark}"))?;
        self.fixes.iter().try_for_each(|fix| writeln!(formatter, "Fix: {}.", fix.title))?;
        self.proof
            .iter()
            .chain(self.claims.iter().map(|claim| &claim.proof))
            .chain(self.finds.iter().map(|found| &found.proof))
            .try_for_each(|section| write!(formatter, "\n{section}"))
    }
}
