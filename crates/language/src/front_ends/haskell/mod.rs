//! From a Haskell module to a program. Only what its lists and claims need is looked at.
//!
//! Guards, literal and lazy patterns and comprehensions become plain functions here, with Haskell's order of demands.

mod clauses;
mod expressions;
mod fixity;
mod globals;
mod index;
mod locals;
mod methods;
mod patterns;
mod records;
mod resolver;
mod roots;
mod types;
mod visibility;

use super::{Notes, Resolved};
use crate::lower::Unread;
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
    isolates_errors: true,
    semantics: Semantics {
        is_operational: true,
        has_infinite_values: true,
        is_product_strict: true,
        prints_as_program: true,
    },
};

/// `incidental` has the constants that the text does not define at the top level. `term` is one more expression to
/// evaluate, in the scope of the module.
pub fn resolve(text: &str, module: &Module, incidental: &[String], term: Option<&Expression>) -> Resolved {
    let mut resolver = Resolver::new(module);
    let mut outcomes = vec![resolver.choose_defaults()];
    let mut refused = resolver.refused_constants();
    for binding in resolver.possible_lists() {
        let is_aside = incidental.contains(&binding.name);
        if let Err(error) = resolver.add_root(binding, is_aside) {
            refused.push(Unread { name: binding.name.clone(), error: *error, is_aside });
        }
    }
    for claim in &module.claims {
        let outcome = resolver.add_claim(claim);
        outcomes.push(resolver.with_unknown_name(outcome));
    }
    if let Some(term) = term {
        let outcome = resolver.add_term(term);
        outcomes.push(resolver.with_unknown_name(outcome));
    }
    while let Some((function, binding)) = resolver.pending.pop_front() {
        resolver.define(function, binding);
    }
    let errors = outcomes.into_iter().filter_map(Result::err).map(|error| *error).collect();
    find_captures(&mut resolver.program);
    locals::lift(&mut resolver.program);
    let notes = Notes {
        claims: module.claims.iter().map(|claim| text[claim.span.clone()].into()).collect(),
        refused,
        of_unknown_type: resolver.of_unknown_type(),
        strict_patterns: resolver.strict_patterns,
        ..Notes::default()
    };
    Resolved { program: resolver.program, notes, errors }
}
