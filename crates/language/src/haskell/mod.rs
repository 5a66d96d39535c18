//! The reader for Haskell. It makes a program for the same types and lowering as the other notation has.

mod names;

use crate::diagnostic::Diagnostic;
use crate::lower::lower;
use crate::names::Suggestions;
use crate::reading::{Stages, tidy};
use crate::tree::Source;
use crate::types::infer;
pub use names::{Findings, LIBRARY};
pub use syntax::{Module, outside, unqualified};
use wellspring_syntax::haskell as syntax;

/// The term's places come after the text's.
pub fn with_stages<T>(text: &str, term: Option<&str>, finish: impl FnOnce(&Module, Stages, Findings) -> T) -> T {
    let (module, mut diagnostics): (_, Vec<Diagnostic>) = syntax::parse(text, false);
    let term =
        term.and_then(|term| syntax::parse_term(term, text.len() + 1).map_err(|error| diagnostics.push(*error)).ok());
    // An error at one stage would only be echoed by the next.
    let mut found = [(); 2].map(|()| Vec::new());
    let (program, findings) = names::resolve(&module, term.as_ref(), &mut found[0]);
    let typing = infer(&program, None, &mut found[1]);
    let mut diagnostics = [diagnostics].into_iter().chain(found).find(|errors| !errors.is_empty()).unwrap_or_default();
    let lowered = diagnostics
        .is_empty()
        .then(|| lower(&program, &typing, &Suggestions::new(text, &Source::default()), &mut diagnostics));
    tidy(&mut diagnostics);
    let lowered = lowered.flatten().filter(|_| diagnostics.is_empty()).ok_or(diagnostics);
    finish(&module, Stages { program, typing, lowered, is_well_typed: false }, findings)
}
