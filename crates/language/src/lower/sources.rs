//! Remembers where the text has each small term without variables, so that a proof can quote it.

use super::state::{Environment, Lowering, Made, Value};
use crate::program::{Form, Node};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::sync::Arc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Role, Signature, Span, Spec, Written};

/// The place in the text of each term that a proof may quote.
pub type Sources = FxHashMap<Term, Span>;

/// Nobody reads a proof about a larger term, or about more of them.
const LARGEST_QUOTED: usize = 80;
const MOST_QUOTED: usize = 2000;

impl Lowering<'_> {
    pub fn note_source(&mut self, node: &Node, value: &Value, environment: &Environment) {
        let Value::Term(term, _) = value else { return };
        // What stands for a `fixpoint` has that one place in all its parts.
        let is_made_up = node.arguments.iter().any(|argument| argument.span == node.span);
        if environment.is_in_library || is_made_up || matches!(node.form, Form::Local(_)) {
            return;
        }
        if self.sources.len() < MOST_QUOTED && is_quotable(term, &self.signature) {
            self.sources.entry(term.clone()).or_insert_with(|| node.span.clone());
        }
    }
}

fn is_quotable(term: &Term, signature: &Signature) -> bool {
    let is_call = term.symbol().is_some_and(|root| signature.entry(root).role == Role::Defined);
    is_call && term.size() <= LARGEST_QUOTED && term.is_ground()
}

/// A symbol, in a form that is the same before and after refinement.
#[derive(PartialEq, Eq, Hash)]
enum Part {
    /// By the symbol that it had before.
    Function(Symbol),
    Other(String),
}

/// The sources of the equations that refinement has written. `copies` has the new symbols for each old one.
pub fn after_refinement(
    lowering: &Lowering,
    signature: &Signature,
    made: &BTreeMap<Symbol, Made>,
    copies: &FxHashMap<Symbol, Vec<Symbol>>,
) -> Sources {
    let old_part = |symbol| match lowering.signature.entry(symbol).role {
        Role::Defined => Part::Function(symbol),
        _ => Part::Other(lowering.signature.name(symbol).into()),
    };
    let originals: FxHashMap<Symbol, Symbol> =
        copies.iter().flat_map(|(old, new)| new.iter().map(|copy| (*copy, *old))).collect();
    // A function that is no copy converts between lists and streams, and the text does not have it.
    let new_part = |symbol| match signature.entry(symbol).role {
        Role::Defined => originals.get(&symbol).map(|old| Part::Function(*old)),
        _ => Some(Part::Other(signature.name(symbol).into())),
    };
    let places: FxHashMap<Vec<Part>, &Span> =
        lowering.sources.iter().map(|(term, span)| (term.symbols().map(old_part).collect(), span)).collect();
    let terms = made.values().flat_map(|made| &made.equations).flat_map(|equation| equation.right.subterms());
    let with_place = |term: Term| {
        let span = places.get(&term.symbols().filter_map(new_part).collect::<Vec<_>>())?;
        Some((term, Span::clone(span)))
    };
    terms.filter(|term| is_quotable(term, signature)).filter_map(with_place).collect()
}

/// The specification, with the words of its text for the terms and names that lowering made.
pub fn with_sources(spec: Spec, sources: Sources, text: &str) -> Spec {
    let mut signature = spec.signature().clone();
    let words: FxHashSet<&str> = text.split(|next: char| !next.is_alphanumeric() && !"_'".contains(next)).collect();
    let is_named = |symbol: &Symbol| signature.entry(*symbol).is_helper && words.contains(&*signature.name(*symbol));
    let names = signature.symbols().filter(is_named).collect();
    // A constant of the text has its name. What a notation stands for may have no place of its own.
    let is_quoted = |(term, span): &(Term, Span)| {
        !span.is_empty() && (term.size() > 1 || term.symbols().all(|own| signature.entry(own).is_helper))
    };
    let quoted =
        sources.into_iter().filter(is_quoted).filter_map(|(term, span)| Some((term, one_line(text.get(span)?))));
    // Plain equations print as they were typed.
    let terms = if signature.is_plain { Default::default() } else { quoted.collect() };
    signature.written = Arc::new(Written { terms, names });
    spec.with_signature(signature)
}

/// A part of the text as a sentence can hold it: on one line, and without brackets round the whole.
pub fn one_line(source: &str) -> String {
    let words = source.split_whitespace().collect::<Vec<_>>().join(" ");
    match words.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(inner) if has_no_stray_bracket(inner) => inner.into(),
        _ => words,
    }
}

fn has_no_stray_bracket(text: &str) -> bool {
    let deeper = |depth: usize, next| match next {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    };
    text.chars().try_fold(0, deeper).is_some()
}
