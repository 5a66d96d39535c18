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

use super::{Notes, Resolved};
use crate::program::{Rules, find_captures};
pub use index::LIBRARY;
use resolver::Resolver;
use wellspring_spec::Semantics;
use wellspring_syntax::haskell::{Expression, Module};

const RULES: Rules = Rules {
    has_one_data_set: false,
    has_lazy_lists: true,
    has_type_classes: true,
    are_clauses_ordered: true,
    inlines_library: true,
    stops_at_errors: true,
    semantics: Semantics {
        is_operational: true,
        has_infinite_values: true,
        is_product_strict: true,
        prints_as_program: true,
    },
};

/// `term` is one more expression to evaluate, in the scope of the module.
pub fn resolve(text: &str, module: &Module, term: Option<&Expression>) -> Resolved {
    let mut resolver = Resolver::new(module);
    let mut outcomes = Vec::from_iter(resolver.possible_lists().into_iter().map(|binding| resolver.add_root(binding)));
    outcomes.extend(module.claims.iter().map(|claim| resolver.add_claim(claim)));
    outcomes.extend(term.map(|term| resolver.add_term(term)));
    while let Some((function, binding)) = resolver.pending.pop_front() {
        outcomes.push(resolver.define(function, binding));
    }
    let errors = outcomes.into_iter().filter_map(Result::err).map(|error| *error).collect();
    find_captures(&mut resolver.program);
    locals::lift(&mut resolver.program);
    let notes = Notes {
        claims: module.claims.iter().map(|claim| text[claim.span.clone()].into()).collect(),
        unread: resolver.unread(),
        strict_patterns: resolver.strict_patterns,
        ..Notes::default()
    };
    Resolved { program: resolver.program, notes, errors }
}
