//! What is wrong with an input, where, and what to do about it.

use serde::Serialize;
use std::ops::Range;

/// A range of bytes in the source text.
pub type Span = Range<usize>;

/// One problem in a specification or a term.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Where it is.
    #[cfg_attr(feature = "typescript", tsify(type = "Span"))]
    pub span: Span,
    /// Its cause.
    pub message: String,
    /// What to do.
    pub hint: String,
    /// Another place that takes part, and how.
    #[cfg_attr(feature = "typescript", tsify(type = "[Span, string] | undefined"))]
    pub related: Option<(Span, String)>,
    /// Edits that each mend it.
    pub fixes: Vec<Fix>,
}

/// An edit that mends a problem.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fix {
    /// What to call it on a button.
    pub title: String,
    /// The text to replace.
    #[cfg_attr(feature = "typescript", tsify(type = "Span"))]
    pub span: Span,
    /// What to put there.
    pub text: String,
}

impl Diagnostic {
    pub(crate) fn new(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { span, message: message.into(), hint: hint.into(), related: None, fixes: Vec::new() }
    }

    pub(crate) fn related_to(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related = Some((span, label.into()));
        self
    }

    pub(crate) fn with_fix(mut self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.fixes.push(Fix { title: title.into(), span, text: text.into() });
        self
    }
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}. {}", self.message, self.hint)
    }
}

impl std::error::Error for Diagnostic {}

/// `1 argument`, `2 arguments`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text, cut to a length that fits in a sentence, and with nothing in it that a terminal would obey.
pub(crate) fn abridged(text: &str) -> String {
    const LONGEST: usize = 160;
    let spell = |letter: char| if letter.is_control() { letter.escape_default().to_string() } else { letter.into() };
    text.chars().take(LONGEST).map(spell).chain(text.chars().nth(LONGEST).map(|_| "…".into())).collect()
}
