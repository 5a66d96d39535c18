//! Says why a solution exists, and why its equations fix it.

use crate::claims::coinduction;
use crate::claims::recurrence;
use crate::productivity::production;
use crate::verdicts::witnesses;
use crate::wording::{Wording, sections};
use wellspring_eval::Value;
use wellspring_kernel::Model;
use wellspring_kernel::logic::derived::{with_choices, with_prefixes};
use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::proof::{ExistenceProof, Prefix, Totality};
use wellspring_kernel::verdicts::redefinition::redefined;
use wellspring_kernel::verdicts::stalls::without_stalls;
use wellspring_rewriting::{Block, Line, Section, Symbol, Term};
use wellspring_spec::terms::general_call;
use wellspring_spec::{Spec, Variables};

const LONGEST_SOURCE: usize = 20_000;

pub fn explain(spec: &Spec, solved: &ExistenceProof, model: &Model) -> Vec<Section> {
    let derived = &model.program.spec;
    let spec = &without_stalls(spec, &solved.stalls, solved.fallback).unwrap_or_else(|_| spec.clone());
    let is_as_typed = solved.chosen().next().is_none() && solved.prefixes.is_empty() && solved.stalls.is_empty();
    let source = source(derived);
    let mut steps = Vec::new();
    if !solved.choices.is_empty() {
        let lines = solved.choices.iter().map(|(symbol, lasso)| {
            let variables = Variables::of_sorts(&spec.signature().entry(*symbol).parameters, spec.signature());
            Line::new(
                spec.signature().show(&general_call(*symbol, variables.names.len()), &variables.names),
                "=",
                lasso.show(spec.signature(), spec.element_of(*symbol)),
            )
        });
        let blocks = [Block::lines(lines), Block::text("The part in brackets repeats for ever.")]
            .into_iter()
            .chain(source.clone().filter(|_| solved.prefixes.is_empty()));
        steps.push(Section::new(
            format!("Choose {} to be periodic", spec.quote_names(solved.choices.iter().map(|(symbol, _)| *symbol))),
            blocks,
        ));
    }
    if let Some((constant, _)) = &solved.redefined {
        let title = format!("Choose the free elements of {}, and compute the rest", spec.quote_names([*constant]));
        steps.push(Section::new(title, source.clone()));
    }
    if let (Some(code), Totality::Production(proof)) = (solved.fallback, &solved.totality)
        && let Some(group) = proof.groups.iter().find(|group| group.may_stall())
    {
        let value = Value::Small(code).show(derived.signature(), derived.element_of(group.members[0]));
        let reason = "Such a function calls itself only as the last thing that it does, so this fits its equations on every stream.";
        let stalls = solved.stalls.iter().map(|stall| Block::Text(witnesses::stalled(spec, stall)));
        steps.push(Section::new(
            format!("Where a function stops producing, let it give `{value}` for ever"),
            [Block::text(reason)].into_iter().chain(stalls),
        ));
    }
    let chosen = with_choices(spec, &solved.choices).and_then(|chosen| redefined(chosen, solved.redefined.as_ref()));
    if let Some(chosen) = chosen.ok().filter(|_| !solved.prefixes.is_empty()) {
        let mut section = transformation(&chosen, &solved.prefixes, derived);
        section.blocks.extend(source);
        steps.push(section);
    }
    match &solved.totality {
        Totality::Obs(termination) if is_as_typed => {
            let mut step = theorem(derived);
            step.blocks.extend(sections(termination.explain()));
            steps.push(step);
        }
        Totality::Obs(termination) => {
            steps.push(Section::new(
                "Obs of the new equations terminates",
                theorem(derived).blocks.into_iter().chain(sections(termination.explain())),
            ));
        }
        Totality::Production(proof) if is_as_typed => {
            steps.extend(production::explain(derived, proof, Strictness::Lazy))
        }
        Totality::Production(proof) => {
            steps.push(Section::new(
                "The new equations fix every element",
                sections(production::explain(derived, proof, Strictness::Lazy)),
            ));
        }
    }
    let by_coinduction = (!solved.equations.goals.is_empty()).then(|| coinduction::explain(derived, &solved.equations));
    let last = solved.chosen().last().map(|constant| &spec.equations_of(constant)[0]);
    let by_recurrence =
        last.zip(solved.recurrence.as_ref()).and_then(|(typed, proof)| recurrence::explain(derived, typed, proof, &[]));
    let blocks = Vec::from_iter(by_coinduction.into_iter().chain(by_recurrence).flatten());
    if !blocks.is_empty() {
        steps.push(Section::new("The choice satisfies the typed equations", blocks));
    }
    steps
}

/// Equations that the reader can load, unless they are very long.
pub fn source(spec: &Spec) -> Option<Block> {
    Some(spec.to_string()).filter(|text| text.len() <= LONGEST_SOURCE).map(Block::Source)
}

fn theorem(spec: &Spec) -> Section {
    let main = "Obs is the equations turned into rules for the head and the tail of each stream. Zantema's main theorem: if \
        rewriting by those rules always ends, the equations have exactly one solution. The steps below show that it ends.";
    let mut definitions = spec.signature().defined_streams().filter_map(|symbol| spec.definition(symbol));
    let is_data_independent =
        definitions.all(|definition| definition.patterns.iter().all(|pattern| pattern.tests.is_empty()));
    let scope = if is_data_independent {
        "No equation for a stream tests the value of an element. So by a second theorem of his, the functions are fixed on \
            all streams, and not just on those that the text can build."
    } else {
        "Some equation tests the value of an element, so this covers the streams that the text can build. On others a \
            function may be free."
    };
    let title = if is_data_independent {
        "Obs terminates, so there is one solution, even on all streams"
    } else {
        "Obs terminates, so there is one solution"
    };
    Section::new(title, [main, scope].map(Block::text))
}

pub fn transformation(spec: &Spec, prefixes: &[Prefix], derived: &Spec) -> Section {
    let show = |term: &Term| derived.signature().show(term, &[]);
    let own_line =
        |symbol: Symbol| Line::new(derived.signature().name(symbol), "=", show(&derived.equations_of(symbol)[0].right));
    let (split, rests) = with_prefixes(spec, prefixes).unwrap_or((spec.clone(), Vec::new()));
    let mut blocks = vec![
        Block::text("Name what comes after the known elements."),
        Block::lines(prefixes.iter().map(|prefix| own_line(prefix.constant))),
    ];
    blocks.push(Block::text("Put that into each right side, and rewrite."));
    for Prefix { constant, steps, .. } in prefixes.iter().take(20) {
        let scope = Scope::new(&split);
        let right = &spec.equations_of(*constant)[0].right;
        let terms = (0..=steps.len())
            .filter(|count| *count <= 6 || *count == steps.len())
            .filter_map(|count| scope.replay(right, &steps[..count]).ok());
        let name = split.signature().name(*constant);
        blocks.push(Block::lines(
            terms.enumerate().map(|(index, term)| Line::new(if index == 0 { &name } else { "" }, "=", show(&term))),
        ));
    }
    blocks.extend([
        Block::text("Dropping the known elements on both sides gives equations for the new names."),
        Block::lines(rests.into_iter().map(own_line)),
        Block::text(
            "So a solution of the old equations that starts this way solves the new ones. Conversely, under the new equations \
            each old right side starts with the known elements and goes on as its new name, so the old equation holds. So \
            both have the same solutions, as in the paper's Section 8.",
        ),
    ]);
    Section::new(
        format!("Take the known elements out of {}", spec.quote_names(prefixes.iter().map(|prefix| prefix.constant))),
        blocks,
    )
}
