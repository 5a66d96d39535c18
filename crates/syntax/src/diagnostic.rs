//! What is wrong with an input, where, and what to do about it.

use serde::Serialize;
use wellspring_spec::{Span, TooLarge};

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
    #[serde(skip)]
    kind: ErrorKind,
}

/// The errors that the reader treats apart from the others.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ErrorKind {
    /// A comment that is more likely a part of its statement, as in `n % 2`.
    SwallowedByComment,
    /// A call that is written `f a b` among equations.
    Juxtaposition,
    /// Valid Haskell that is not read.
    Unsupported,
    Other,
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

impl Fix {
    #[doc(hidden)]
    pub fn new(title: String, span: Span, text: String) -> Self {
        Self { title, span, text }
    }
}

impl Diagnostic {
    #[doc(hidden)]
    pub fn new(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            hint: hint.into(),
            related: None,
            fixes: Vec::new(),
            kind: ErrorKind::Other,
        }
    }

    #[doc(hidden)]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    #[doc(hidden)]
    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    #[doc(hidden)]
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    #[doc(hidden)]
    pub fn related_to(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related = Some((span, label.into()));
        self
    }

    #[doc(hidden)]
    pub fn with_fix(mut self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.fixes.push(Fix::new(title.into(), span, text.into()));
        self
    }
}

/// The error for equations that cannot be unfolded.
pub fn too_large(TooLarge { origin }: TooLarge) -> Box<Diagnostic> {
    let message = format!("unfolding would write more than {} symbols", crate::limits::EXPANDED_SIZE);
    Diagnostic::new(origin, message, "Use left sides that read fewer elements at once.").into()
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}. {}", self.message, self.hint)
    }
}

impl std::error::Error for Diagnostic {}
