//! Shows where two solutions differ.

use crate::verdicts::solution;
use crate::wording::{Wording, sections};
use wellspring_eval::Value;
use wellspring_kernel::Model;
use wellspring_kernel::proof::{ExistenceProof, Stall};
use wellspring_rewriting::{Block, Line, Section, Term};
use wellspring_search::first_difference;
use wellspring_spec::{Spec, abridged};

const COMPARED_ELEMENTS: usize = 300;

pub fn explain(
    spec: &Spec,
    solutions: &[ExistenceProof],
    models: &[Model],
    term: &Term,
    index: usize,
) -> (String, Vec<Section>) {
    let each = solutions.iter().zip(models).enumerate().map(|(number, (solved, model))| {
        Section::new(format!("Solution {} exists", number + 1), sections(solution::explain(spec, solved, model)))
    });
    (differ(spec, term, index), [comparison(spec, models, term, index)].into_iter().chain(each).collect())
}

/// For two solutions that differ only in their fallback.
pub fn explain_stalling(
    spec: &Spec,
    solved: &ExistenceProof,
    other: u32,
    stall: &Stall,
    model: &Model,
) -> (String, Vec<Section>) {
    let call = &stall.lead.start;
    let other = Value::Small(other).show(spec.signature(), spec.elements_of(call));
    let second = format!("The same proof holds with `{other}` for ever where a function stops producing.");
    let steps = vec![
        Section::new(format!("{} stops producing", spec.quote(call)), [Block::Text(stalled(spec, stall))]),
        Section::new("Solution 1 exists", sections(solution::explain(spec, solved, model))),
        Section::new("Solution 2 exists", [Block::Text(second)]),
    ];
    (format!("The call {} is free: two solutions differ at its element {}.", spec.quote(call), stall.word.len()), steps)
}

pub fn stalled(spec: &Spec, Stall { word, lead, round }: &Stall) -> String {
    let start = match abridged(&spec.words(word, spec.elements_of(&lead.start))) {
        _ if word.is_empty() => "no element".into(),
        words => format!("`{words}` and no more"),
    };
    let reason = match round {
        Some(_) => "it comes to a call that rewrites to itself",
        None => "it comes to a filter that lets no element of its stream through",
    };
    format!("Rewriting {} gives {start}: {reason}.", spec.quote(&lead.start))
}

pub fn difference(spec: &Spec, models: &[Model]) -> Option<(Term, usize)> {
    let terms = Vec::from_iter(
        spec.stream_symbols().filter(|symbol| spec.signature().arity(*symbol) == 0).map(Term::constant).take(50),
    );
    let [one, other] = models
        .first_chunk()?
        .each_ref()
        .map(|model| Vec::from_iter(terms.iter().map(|term| model.prefix(term, COMPARED_ELEMENTS))));
    first_difference(&one, &other).map(|(index, term)| (terms[term].clone(), index))
}

pub fn differ(spec: &Spec, term: &Term, index: usize) -> String {
    format!("Two solutions differ at element {index} of {}.", spec.quote(term))
}

pub fn comparison(spec: &Spec, models: &[Model], term: &Term, index: usize) -> Section {
    let skipped = index.saturating_sub(8);
    let lines = models.iter().enumerate().map(|(number, model)| {
        let values = model.prefix(term, skipped + 12);
        let word = |(place, value)| match spec.words(std::slice::from_ref(value), spec.elements_of(term)) {
            word if place == index && number < 2 => format!("»{word}«"),
            word => word,
        };
        let words = Vec::from_iter(values.iter().enumerate().skip(skipped).map(word)).join(" ");
        let shown = format!("{}{words} …", if skipped > 0 { "… " } else { "" });
        Line::new(spec.signature().show(term, &[]), "=", shown).noted(format!("solution {}", number + 1))
    });
    Section::new(
        format!("Solutions 1 and 2 first differ at element {index} of {}", spec.quote(term)),
        [Block::lines(lines)],
    )
}
