//! Takes a text through all the stages, and keeps what the rest of Wellspring needs of it.

mod compatibility;
mod haskell;
mod remarks;
mod stages;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::lower::{Lowered, Unread, with_sources};
use stages::AddedTerm;
pub use stages::{Stages, Tree};
use std::sync::Arc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{Equation, Span, Spec};
use wellspring_syntax::haskell::Printed;
use wellspring_syntax::notation::Notation;
use wellspring_syntax::stream::{AtomRole, AtomSide, Statement};

/// A text, as it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    pub spec: Spec,
    /// Each claim as it is to be shown.
    pub claims: Vec<String>,
    /// The statements about positions, and all the lines that they take.
    pub statements: Vec<Statement<Term>>,
    pub formula_lines: Vec<Span>,
    /// What a reader should know about how the text was taken.
    pub remarks: Vec<String>,
    /// The variables that are streams only because nothing says otherwise.
    pub guessed_streams: Vec<String>,
    /// In Haskell, each call that the text writes out, and the patterns that a `~` could make lazy.
    pub calls: Vec<(Symbol, Span)>,
    pub strict_patterns: Vec<Span>,
    /// In Haskell, what may be a list but is not read, what the text prints, and its functions with their arities.
    pub unread: Vec<Unread>,
    pub printed: Vec<Printed>,
    pub functions: Vec<(String, usize)>,
    pub text: Arc<str>,
    notation: Notation,
    /// The numerals that are letters.
    digits: Vec<String>,
    /// The stream that `a` asks for, where that name is a letter.
    stands_for_a: Option<String>,
}

impl Reading {
    /// Reads and checks a specification, or reports everything that is wrong with it.
    pub fn new(text: &str) -> Result<Self, Vec<Diagnostic>> {
        Self::from_stages(text, Stages::run(text, None))
    }

    pub fn in_notation(text: &str, notation: Notation) -> Result<Self, Vec<Diagnostic>> {
        Self::from_stages(text, Stages::run(text, Some(notation)))
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    fn from_stages(text: &str, stages: Stages) -> Result<Self, Vec<Diagnostic>> {
        let notation = stages.notation();
        let Stages { tree, program, notes, typing, lowered } = stages;
        let lowered = lowered?;
        let remarks = remarks::remarks(text, &tree, &lowered);
        let Lowered { spec, atoms, calls, sources, unread, .. } = lowered;
        let functions = match &tree {
            Tree::Haskell(module) => module.values.bindings.iter().map(|own| (own.name.clone(), own.arity())).collect(),
            Tree::Stream(_) => Vec::new(),
        };
        let spec = with_sources(spec, sources, text);
        // The paper's equations print as they were typed, but tidied.
        let claims = if spec.signature().is_plain {
            spec.claims().iter().map(|claim| spec.signature().show_equation(claim)).collect()
        } else {
            notes.claims
        };
        Ok(Self {
            spec,
            claims,
            statements: notes.statements.into_iter().map(|statement| with_terms(statement, &atoms)).collect(),
            formula_lines: notes.formula_lines,
            remarks,
            guessed_streams: remarks::guessed_streams(&program, &typing),
            calls,
            strict_patterns: notes.strict_patterns,
            unread: unread.into_iter().filter(|own| !own.is_aside).chain(notes.of_unknown_type).collect(),
            printed: notes.printed,
            functions,
            text: text.into(),
            notation,
            digits: typing.digits,
            stands_for_a: if let Tree::Stream(source) = tree { source.stands_for_a } else { None },
        })
    }

    /// Reads a ground stream term. The specification that comes with it has whatever else the term needs.
    pub fn term(&self, text: &str) -> Result<(Spec, Term), Box<Diagnostic>> {
        let error = |message: &str, hint: &str| {
            Box::new(Diagnostic::new(0..text.len().min(limits::SOURCE_BYTES), message, hint))
        };
        if text.len() > limits::SOURCE_BYTES {
            return Err(Diagnostic::new(0..0, "the term is too long", "Give it a name in the specification.").into());
        }
        let signature = self.spec.signature();
        let is_written = |symbol: &Symbol| signature.is_constant(*symbol) && !signature.entry(*symbol).is_helper;
        let name = self.stands_for_a.as_deref().filter(|_| text.trim() == "a").unwrap_or(text.trim());
        let (spec, term) = match signature.find(name).filter(is_written) {
            Some(constant) => (self.spec.clone(), Term::constant(constant)),
            None => {
                let lowered = self.with_term(text)?;
                (lowered.spec, lowered.term.ok_or_else(|| error("this is not a term", "Name a stream."))?)
            }
        };
        match spec.signature().sort_of_ground(&term) {
            sort if sort.is_data() => {
                Err(error("this is a data value, not a stream", "Name a stream, or repeat the value: `repeat(…)`."))
            }
            sort if spec.signature().holds_streams(sort.element()) => Err(error(
                "the elements of this stream hold streams, so they cannot be written out",
                "Pick one with `head` or `[n]`, or map them to values.",
            )),
            _ => Ok((spec, term)),
        }
    }

    /// Reads the text again with a term added. An error has its place in the term.
    fn with_term(&self, text: &str) -> Result<Lowered, Box<Diagnostic>> {
        let term = AddedTerm { text, digits: &self.digits };
        let offset = self.text.len() + 1;
        Stages::in_notation(&self.text, self.notation, Some(term)).lowered.map_err(|mut errors| {
            let in_term = errors.iter().position(|error| error.span.start >= offset);
            let error = errors.swap_remove(in_term.unwrap_or(0));
            let span = match in_term {
                Some(_) => error.span.start - offset..error.span.end - offset,
                None => 0..text.len(),
            };
            Box::new(Diagnostic::new(span, error.message, error.hint))
        })
    }
}

/// A statement about positions, with the lowered stream or value for each side of its comparisons.
fn with_terms(statement: Statement<AtomSide>, atoms: &[Equation]) -> Statement<Term> {
    let term = |side: &AtomSide| {
        let lowered = if side.is_left { &atoms[side.atom].left } else { &atoms[side.atom].right };
        match side.role {
            // It was lowered as `head(s)`.
            AtomRole::Element => lowered.argument(0),
            AtomRole::Value => lowered.clone(),
            AtomRole::Test => lowered.replace_all(|part| {
                let name = &atoms[side.atom].variables.names[part.as_variable()?.0 as usize];
                Some(variable(name.trim_matches(|own: char| !own.is_ascii_digit()).parse().ok()?))
            }),
        }
    };
    let Statement { question, demands, span, text_span } = statement;
    let terms = question.sequences.iter().map(term).collect();
    Statement { question: question.with_sequences(terms), demands, span, text_span }
}
