//! A specification, and all that can be asked of it.

use std::fmt;
use wellspring_eval::{Mode, Stream};
use wellspring_export::CircVariant;
use wellspring_language::{Diagnostic, Notation, Reading, too_large};
use wellspring_report::{Automaton, Report, Solution, Verdict};
use wellspring_rewriting::{Budget, Format};

/// A specification in which every term is well sorted and every function's equations cover each case exactly once.
/// It prints as text that parses back to the same specification.
#[derive(Clone, Debug)]
pub struct Spec(pub(crate) Reading);

/// A specification that is proper in the paper's sense. Only [`Spec::unfold`] makes one.
#[derive(Clone, Debug)]
pub struct ProperSpec(wellspring_spec::ProperSpec);

impl Spec {
    /// Reads and checks a specification, or reports everything that is wrong with it. Its syntax decides whether
    /// it is equations or Haskell.
    pub fn parse(text: &str) -> Result<Self, Vec<Diagnostic>> {
        Reading::new(text).map(Self)
    }

    /// Reads a text in just this notation.
    pub fn parse_as(text: &str, notation: Notation) -> Result<Self, Vec<Diagnostic>> {
        Reading::in_notation(text, notation).map(Self)
    }

    /// The notation that it was read in.
    pub fn notation(&self) -> Notation {
        self.0.notation()
    }

    /// The data set D, for people: `{0, 1}`, `the natural numbers`.
    pub fn data_set(&self) -> String {
        self.0.spec.signature().describe_data()
    }

    /// The elements of D in the order that angles are given in, if D is finite.
    pub fn data_values(&self) -> Option<Vec<String>> {
        self.0.spec.letters(self.0.spec.signature().data)
    }

    /// The names of the streams that take no arguments, in the order of their equations.
    pub fn constants(&self) -> Vec<String> {
        let signature = self.0.spec.signature();
        signature.named_constants().map(|symbol| signature.name(symbol).into_owned()).collect()
    }

    /// Decides how many solutions there are, what is productive, and the claims.
    pub fn report(&self, budget: &Budget) -> Report {
        self.check(budget, &mut |_| {})
    }

    /// The same as [`report`](Self::report), where `progress` hears of each method as it starts.
    pub fn check(&self, budget: &Budget, progress: &mut dyn FnMut(&str)) -> Report {
        wellspring_report::report(&self.0, budget, progress)
    }

    /// Just the solutions that `check` finds, in the same order, without the time that it spends on its proofs.
    pub fn solve(&self, budget: &Budget) -> (Verdict, Vec<Solution>) {
        wellspring_report::solve(&self.0.spec, budget)
    }

    /// The stream that a ground term denotes, such as `morse` or `zip(alt, 0 : alt)`.
    pub fn stream(&self, term: &str) -> Result<Stream, Box<Diagnostic>> {
        let (spec, term) = self.0.term(term)?;
        let mode = if spec.signature().semantics.is_operational { Mode::Strict } else { Mode::Lazy };
        Ok(wellspring_eval::stream(spec, &term, mode))
    }

    /// The automaton that is proved to give the elements of a ground term. Failing that, the reason in a sentence.
    pub fn automaton(&self, term: &str, budget: &Budget) -> Result<Result<Automaton, String>, Box<Diagnostic>> {
        let (spec, term) = self.0.term(term)?;
        Ok(wellspring_report::automaton(&spec, &term, budget))
    }

    /// Unfolds until the specification is proper. Fails only if the result would be too large.
    pub fn unfold(&self) -> Result<ProperSpec, Box<Diagnostic>> {
        self.0.spec.unfold().map(ProperSpec).map_err(too_large)
    }
}

impl ProperSpec {
    /// Fails, with the reason, if no export would be exact. Then [`obs`](Self::obs) and [`circ`](Self::circ) give only
    /// a comment with that reason.
    pub fn check_exportable(&self) -> Result<(), Box<Diagnostic>> {
        wellspring_export::check_exact(self.0.spec())
    }

    /// Obs(R_s) ∪ R_d as a file for termination provers, in ASCII.
    pub fn obs(&self, format: Format) -> String {
        wellspring_export::obs(&self.0, format)
    }

    /// The Circ theory.
    pub fn circ(&self, variant: CircVariant) -> String {
        wellspring_export::circ(&self.0, variant)
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.spec.fmt(formatter)?;
        self.0.formula_lines.iter().try_for_each(|line| writeln!(formatter, "{}", &self.0.text[line.clone()]))
    }
}

impl fmt::Display for ProperSpec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
