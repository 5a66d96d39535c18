//! Diagnostics and types, for a text that may be half typed.

mod haskell;
mod stream;

use crate::diagnostic::Diagnostic;
use crate::reading::{Stages, Tree};
use serde::Serialize;
use wellspring_rewriting::Term;
use wellspring_spec::{Span, Spec};
use wellspring_syntax::notation::Notation;
use wellspring_syntax::stream::Plant;

/// All that the editor shows of a text.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Analysis {
    /// The one that was asked for, or else the one that the text is taken to be in.
    pub notation: Notation,
    pub diagnostics: Vec<Diagnostic>,
    /// In Haskell, the errors that cost only a part of the text.
    pub warnings: Vec<Diagnostic>,
    /// Empty for Haskell, and where the text has errors.
    pub data_set: String,
    /// The letters of the first stream. None where it has numbers or trees, or the text has errors.
    pub values: Option<Vec<String>>,
    /// Ground terms that are worth drawing, the likeliest first.
    pub streams: Vec<String>,
    /// Each name with its type.
    pub names: Vec<(String, String)>,
    /// The same for the library and what is built in, without the names that the text takes for itself. Haskell's
    /// come with their modules.
    pub library: Vec<(String, String)>,
    pub is_empty: bool,
    /// How the turtle draws the text, if it is an L-system.
    pub plant: Option<Plant>,
}

/// A name in a text, with its type.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Described {
    #[cfg_attr(feature = "typescript", tsify(type = "Span"))]
    pub span: Span,
    pub text: String,
}

impl Analysis {
    /// Without a notation, the syntax of the text decides it.
    pub fn new(text: &str, notation: Option<Notation>) -> Self {
        let stages = Stages::run(text, notation);
        let analysis = match &stages.tree {
            Tree::Stream(source) => stream::analyse(source, &stages),
            Tree::Haskell(module) => haskell::analyse(text, module, &stages),
        };
        // A text that is too long is not parsed in any notation.
        Self { notation: notation.unwrap_or(analysis.notation), ..analysis }
    }
}

impl Described {
    /// The name at a byte offset, with its type.
    pub fn at(text: &str, offset: usize, notation: Option<Notation>) -> Option<Self> {
        let stages = Stages::run(text, notation);
        match &stages.tree {
            Tree::Stream(source) => stream::describe_at(text, source, &stages, offset),
            Tree::Haskell(module) => haskell::describe_at(text, module, &stages, offset),
        }
    }
}

/// [`Analysis::new`], in whichever notation the text is.
pub fn analyse(text: &str) -> Analysis {
    Analysis::new(text, None)
}

/// [`Described::at`], in whichever notation the text is.
pub fn describe_at(text: &str, offset: usize) -> Option<Described> {
    Described::at(text, offset, None)
}

/// Only terms in the text's own names can be read again, and only elements without streams in them drawn.
fn is_drawable(spec: &Spec, term: &Term) -> bool {
    let signature = spec.signature();
    term.symbols().all(|symbol| !signature.entry(symbol).is_helper)
        && !signature.holds_streams(signature.sort_of(term, |_| signature.data).element())
}

fn word_at(text: &str, offset: usize) -> Option<Span> {
    let is_in_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '\'');
    let (before, after) = text.split_at_checked(offset)?;
    Some(before.trim_end_matches(is_in_word).len()..text.len() - after.trim_start_matches(is_in_word).len())
}
