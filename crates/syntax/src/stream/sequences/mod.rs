//! Turns definitions term by term, and power series, into equations on streams.
//!
//! | Module | Step |
//! |---|---|
//! | [`recognition`] | which names are sequences, and which stay functions |
//! | [`cases`], [`solving`] | each equation becomes a given term or a case of a [`Definition`] |
//! | [`series`] | a series becomes definitions too, one for each product or quotient in it |
//! | [`coverage`] | where a sequence starts, and which of its terms are missing |
//! | [`equations`] | the equations on streams |
//! | [`uses`] | `a(n)` in the rest of the text becomes an element of that stream |

mod cases;
mod coverage;
mod definition;
mod equations;
mod linear;
mod polynomial;
mod recognition;
mod remarks;
mod series;
mod solving;
mod uses;
mod values;

use super::formulas::Line;
use super::tree::{Kind, Sides, Source};
use crate::diagnostic::Diagnostic;
use crate::limits;
use definition::Definition;
use recognition::Roles;
pub use series::{SeriesLine, read_line as read_series};
use values::{Constants, Values};
use wellspring_spec::{Operation, Span};

pub fn expand(
    text: &str,
    series: Vec<SeriesLine>,
    formulas: &mut [Line],
    source: &mut Source,
    errors: &mut Vec<Diagnostic>,
) {
    let roles = Roles::new(source, &series);
    if roles.sequences.len() > limits::SEQUENCES {
        let message = format!("the text defines more than {} sequences", limits::SEQUENCES);
        return errors.push(Diagnostic::new(0..0, message, "Leave out those that you do not need."));
    }
    if !roles.sequences.is_empty() {
        source.remarks.extend(remarks::on_mod(text, source));
    }
    let constants = Constants::new(source);
    let defined = source.defined_names();
    let mut definitions: Vec<Definition> = Vec::new();
    for (mut sides, owner) in std::mem::take(&mut source.equations).into_iter().zip(&roles.owners) {
        let Some(name) = owner else {
            source.equations.push(sides);
            continue;
        };
        for part in [&mut sides.left, &mut sides.right].into_iter().chain(&mut sides.conditions) {
            part.change_each(&mut |part| normalise(part, &roles, &|name| defined.contains(name)));
        }
        if let Err(error) = cases::add(text, sides, name, &roles, &constants, &mut definitions) {
            errors.push(*error);
            source.half_defined.push(name.clone());
        }
    }
    definitions.retain(|definition| !source.half_defined.contains(&definition.name));
    coverage::settle_first_indices(&mut definitions);
    series::define_all(series, &defined, &constants, &mut definitions, source, errors);

    let mut values = Values::new(&definitions, &constants);
    for definition in &definitions {
        match coverage::plan(definition, &mut values) {
            Ok(plan) => {
                source.remarks.extend(remarks::on_given_terms(definition, &mut values));
                equations::add(definition, plan, &mut values, source);
            }
            Err(error) => {
                errors.push(*error);
                source.half_defined.push(definition.name.clone());
            }
        }
    }
    uses::rewrite(text, &definitions, &roles, &constants, formulas, source, errors);
    // So that the stream to draw is the first in the text.
    if !definitions.is_empty() {
        source.equations.sort_by_cached_key(|sides| sides.span.start);
    }
    source.functions_of_an_index = roles.functions;
}

/// Writes `a[n]` as `a(n)`, and `mod(x, y)` as the operation, so that each has one form from here on.
fn normalise(part: &mut super::Expression, roles: &Roles, is_defined: &dyn Fn(&str) -> bool) {
    if let (Kind::Index, [stream, _]) = (&part.kind, &part.arguments[..])
        && let Kind::Name(name) = &stream.kind
        && roles.sequences.contains(name)
    {
        part.kind = Kind::Call(name.clone());
        part.root_span = part.arguments.remove(0).span;
    }
    let is_called = |operation: &Operation| {
        matches!(&part.kind, Kind::Call(name) if name == operation.spelling() && !is_defined(name))
            && part.arguments.len() == operation.arity()
    };
    if let Some(operation) = Operation::named().find(is_called) {
        part.kind = Kind::Operations(vec![operation]);
    }
}

fn error(span: &Span, message: impl Into<String>, hint: &str) -> Box<Diagnostic> {
    Diagnostic::new(span.clone(), message, hint).into()
}

/// The span of an equation with its conditions.
fn whole_span(sides: &Sides) -> Span {
    let spans = || sides.conditions.iter().map(|condition| &condition.span).chain([&sides.span]);
    spans().map(|span| span.start).min().unwrap_or(0)..spans().map(|span| span.end).max().unwrap_or(0)
}
