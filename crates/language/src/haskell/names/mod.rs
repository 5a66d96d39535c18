//! From a Haskell module to a program. Only what its lists and claims need is looked at.
//!
//! Guards, literal and lazy patterns and comprehensions become plain functions here, with Haskell's order of demands.

mod clauses;
mod expressions;
mod fixity;
mod globals;
mod index;
mod locals;
mod patterns;
mod resolver;
mod types;
mod visibility;

use super::syntax::{Expression, Module};
use crate::diagnostic::Diagnostic;
use crate::program::Program;
pub use index::LIBRARY;
use resolver::Resolver;
use wellspring_spec::Span;

/// What else there is to tell of a module.
pub struct Findings {
    /// The patterns that a `~` could make lazy.
    pub strict_patterns: Vec<Span>,
    /// What may be a list but is not read: its name, and why not.
    pub unread: Vec<(String, String)>,
}

pub fn resolve<'a>(
    module: &'a Module,
    term: Option<&Expression>,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Program<'a>, Findings) {
    let mut resolver = Resolver::new(module);
    let mut outcomes = Vec::from_iter(resolver.possible_lists().into_iter().map(|binding| resolver.add_root(binding)));
    outcomes.extend(module.claims.iter().map(|claim| resolver.add_claim(claim)));
    outcomes.extend(term.map(|term| resolver.add_term(term)));
    while let Some((function, binding)) = resolver.pending.pop_front() {
        outcomes.push(resolver.define(function, binding));
    }
    diagnostics.extend(outcomes.into_iter().filter_map(Result::err).map(|error| *error));
    crate::names::find_captures(&mut resolver.program);
    locals::lift(&mut resolver.program);
    let unread = resolver.unread();
    (resolver.program, Findings { strict_patterns: resolver.strict_patterns, unread })
}
