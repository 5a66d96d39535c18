//! Runs the stages: parsing, a front end, type inference and lowering.

use super::compatibility;
use crate::diagnostic::{Diagnostic, ErrorKind};
use crate::front_ends::{Notes, Resolved};
use crate::limits;
use crate::lower::{Lowered, lower};
use crate::program::{Program, TERM};
use crate::types::{Typing, infer};
use wellspring_syntax::haskell::Module;
use wellspring_syntax::notation::{Notation, notation_of};
use wellspring_syntax::stream::{self, Expression, Kind, Sides, Source};

/// All that the stages made of a text, even of one with errors.
pub struct Stages {
    pub tree: Tree,
    pub program: Program,
    pub notes: Notes,
    pub typing: Typing,
    pub lowered: Result<Lowered, Vec<Diagnostic>>,
}

/// The syntax tree of a text.
pub enum Tree {
    Stream(Source),
    Haskell(Module),
}

/// A term to evaluate, which joins a text that has been read before. Its places come after the text's, so that an
/// error shows which of the two it is in.
#[derive(Clone, Copy)]
pub struct AddedTerm<'a> {
    pub text: &'a str,
    /// The numerals that were letters in the text without it.
    pub digits: &'a [String],
}

/// A program after type inference.
pub struct Typed {
    pub program: Program,
    notes: Notes,
    typing: Typing,
    /// The errors of names and types.
    pub errors: Vec<Diagnostic>,
}

/// A program after lowering, which may have failed.
pub struct Attempt {
    typed: Typed,
    pub lowered: Option<Lowered>,
    /// The errors of all the stages.
    pub errors: Vec<Diagnostic>,
}

impl Stages {
    /// Without a notation, the syntax of the text decides it.
    pub fn run(text: &str, notation: Option<Notation>) -> Self {
        match notation.or_else(|| notation_of(text)) {
            Some(notation) => Self::in_notation(text, notation, None),
            None => compatibility::read_shared_syntax(text),
        }
    }

    pub fn in_notation(text: &str, notation: Notation, term: Option<AddedTerm>) -> Self {
        if text.len() > limits::SOURCE_BYTES {
            let message = format!("the text is longer than the limit of {} bytes", limits::SOURCE_BYTES);
            let error = Diagnostic::new(0..0, message, "Leave out the equations that you do not need.");
            return Self { lowered: Err(vec![error]), ..Self::of_equations("", None) };
        }
        if notation == Notation::Haskell { super::haskell::read(text, term) } else { Self::of_equations(text, term) }
    }

    pub fn notation(&self) -> Notation {
        match self.tree {
            Tree::Stream(_) => Notation::Stream,
            Tree::Haskell(_) => Notation::Haskell,
        }
    }

    fn of_equations(text: &str, term: Option<AddedTerm>) -> Self {
        let equation = term.map(|term| equation_for(term.text, text.len() + 1));
        let (equation, term_error) = split(equation);
        let (source, mut syntax_errors) = stream::parse(text, equation);
        syntax_errors.extend(term_error);
        let digits = term.map(|term| term.digits);
        let attempt = compatibility::read_in_its_dialect(text, &source, &syntax_errors, digits);
        attempt.finish(Tree::Stream(source))
    }
}

impl Typed {
    pub fn new(Resolved { program, notes, mut errors }: Resolved) -> Self {
        let mut type_errors = Vec::new();
        let typing = infer(&program, &mut type_errors);
        // Otherwise lowering takes each from the typing, where it matters.
        if !program.rules.isolates_errors {
            errors.append(&mut type_errors);
        }
        Self { program, notes, typing, errors }
    }

    pub fn lower(mut self, text: &str, syntax_errors: &[Diagnostic]) -> Attempt {
        let mut errors = syntax_errors.to_vec();
        errors.append(&mut self.errors);
        drop_fixes_that_do_not_read(&mut errors);
        let mut lowered = None;
        if errors.is_empty() || !self.program.rules.isolates_errors {
            lowered = lower(&self.program, &self.typing, text, &mut errors);
        }
        Attempt { typed: self, lowered, errors }
    }
}

impl Attempt {
    pub fn is_success(&self) -> bool {
        self.lowered.is_some() && self.errors.is_empty()
    }

    pub fn finish(self, tree: Tree) -> Stages {
        let Self { typed: Typed { program, notes, typing, .. }, lowered, mut errors } = self;
        errors.sort_by_cached_key(|error| error.span.start);
        errors.dedup_by(|later, earlier| later.span == earlier.span && later.message == earlier.message);
        errors.truncate(limits::DIAGNOSTICS);
        let lowered = match lowered {
            Some(lowered) if errors.is_empty() => Ok(lowered),
            _ => Err(errors),
        };
        Stages { tree, program, notes, typing, lowered }
    }
}

/// `#term = …`, with its places from `offset` on.
fn equation_for(term: &str, offset: usize) -> Result<Sides, Box<Diagnostic>> {
    let mut right = stream::parse_expression(term).map_err(|mut error| {
        error.span = error.span.start + offset..error.span.end + offset;
        error
    })?;
    right.shift(offset);
    let span = right.span.clone();
    Ok(Sides::new(Expression::new(Kind::Name(TERM.into()), Vec::new(), span.clone()), right, span))
}

/// The term if there is one and it parses, and the error if it does not.
pub fn split<T>(parsed: Option<Result<T, Box<Diagnostic>>>) -> (Option<T>, Option<Diagnostic>) {
    match parsed {
        Some(Ok(term)) => (Some(term), None),
        Some(Err(error)) => (None, Some(*error)),
        None => (None, None),
    }
}

/// A line that is rewritten with brackets would have the other errors that it has now.
fn drop_fixes_that_do_not_read(errors: &mut [Diagnostic]) {
    let is_juxtaposition = |error: &Diagnostic| error.kind() == ErrorKind::Juxtaposition;
    let others = Vec::from_iter(errors.iter().filter(|error| !is_juxtaposition(error)).map(|error| error.span.start));
    for error in errors {
        if is_juxtaposition(error) && others.iter().any(|start| error.span.contains(start)) {
            error.hint = "A call is written `f(a, b)`.".into();
            error.fixes.clear();
        }
    }
}
