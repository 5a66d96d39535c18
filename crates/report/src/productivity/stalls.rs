//! Says where a term that is not productive stops, in the words of the text.

use crate::wording::{Wording, marked};
use wellspring_eval::Blockage;
use wellspring_language::{Reading, one_line};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Cause, Span, Spec, counted};

pub fn explain(reading: &Reading, term: &Term, index: usize, blockage: Blockage) -> String {
    let spec = &reading.spec;
    let name = reading.spec.quote(term);
    let as_term = term.symbol().and_then(|root| spec.signature().term_name(root, index));
    if let Some(missing) = &as_term
        && term.symbol().is_some_and(|root| spec.signature().is_missing(root, index))
    {
        return format!("{} is not given", marked(missing));
    }
    let stalls = format!("{name} stalls at {}", as_term.map_or(format!("element {index}"), |own| marked(&own)));
    match blockage {
        Blockage::Failure(Cause::Error(cause)) => format!("{name} fails at element {index}, because {cause}"),
        Blockage::Failure(_) => format!("{name} ends after {}", counted(index, "element")),
        Blockage::Repeats(function) => match written_call(reading, term, &[function]) {
            Some(call) => format!("{stalls}, where {call} leads back to the same call"),
            None if spec.signature().semantics.is_operational && spec.signature().entry(function).is_helper => {
                format!("{stalls}, which needs itself")
            }
            None => format!("{stalls}, where a call of {} leads back to the same call", spec.quote_names([function])),
        },
        Blockage::Endless(function) => {
            let call = written_call(reading, term, &[function]).unwrap_or_else(|| {
                if spec.signature().entry(function).is_helper {
                    "a function".into()
                } else {
                    spec.quote_names([function])
                }
            });
            format!("{stalls}, where {call} {}", why_endless(spec, function))
        }
        Blockage::Circle(element, functions) => {
            let other = element.filter(|(constant, place)| (Some(*constant), *place) != (term.symbol(), index));
            let other = other.map(|(constant, place)| match spec.signature().term_name(constant, place) {
                Some(own) => format!("needs {}, which ", marked(&own)),
                None => format!("needs element {place} of {}, which ", spec.quote_names([constant])),
            });
            let way = written_call(reading, term, &functions).map(|call| format!(" through {call}"));
            format!("{stalls}, which {}needs itself{}", other.unwrap_or_default(), way.unwrap_or_default())
        }
    }
}

pub fn why_endless(spec: &Spec, function: Symbol) -> &'static str {
    let passes_on_a_stream = spec.signature().entry(function).parameters.iter().any(|sort| sort.is_stream());
    if passes_on_a_stream { "needs the end of a list that has none" } else { "calls itself without end" }
}

/// The first of these functions that the equations of the term call in just one place, as the text has that call.
pub fn written_call(reading: &Reading, term: &Term, functions: &[Symbol]) -> Option<String> {
    let equations =
        reading.spec.reachable(term.symbols()).into_iter().flat_map(|symbol| reading.spec.equations_of(symbol));
    let origins = Vec::from_iter(equations.flat_map(|equation| &equation.origins));
    let is_used = |span: &Span| origins.iter().any(|origin| origin.start <= span.start && span.end <= origin.end);
    let span = functions.iter().find_map(|function| {
        let mut spans =
            reading.calls.iter().filter(|(symbol, span)| symbol == function && is_used(span)).map(|(_, span)| span);
        spans.next().filter(|first| spans.all(|other| other == *first))
    })?;
    Some(quoted(&reading.text, span))
}

pub fn quoted(text: &str, span: &Span) -> String {
    format!("{} on line {}", marked(&one_line(&text[span.clone()])), line_of(text, span))
}

pub fn line_of(text: &str, span: &Span) -> usize {
    text[..span.start].matches('\n').count() + 1
}
