//! One front end for each notation. Each resolves the names in its syntax tree, and yields a [`Resolved`].

pub mod haskell;
pub mod stream;

use crate::diagnostic::Diagnostic;
use crate::lower::Unread;
use crate::program::Program;
use wellspring_spec::Span;
use wellspring_syntax::haskell::Printed;
use wellspring_syntax::stream::{AtomSide, Statement};

/// What a front end makes of a text, even of one with errors.
pub struct Resolved {
    pub program: Program,
    pub notes: Notes,
    pub errors: Vec<Diagnostic>,
}

/// What a report needs to know of a text, and inference and lowering do not.
#[derive(Default)]
pub struct Notes {
    /// Each claim, as it was typed.
    pub claims: Vec<String>,
    /// The statements about positions, and all the lines that they take.
    pub statements: Vec<Statement<AtomSide>>,
    pub formula_lines: Vec<Span>,
    /// The patterns that a `~` could make lazy.
    pub strict_patterns: Vec<Span>,
    /// The constants that are not even in the program, because of an error in their syntax or their signature.
    pub refused: Vec<Unread>,
    /// The constants of a type that is not known, and so may be one of lists.
    pub of_unknown_type: Vec<Unread>,
    pub printed: Vec<Printed>,
}
