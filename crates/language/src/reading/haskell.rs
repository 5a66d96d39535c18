//! Runs the stages on Haskell, where an error costs only the lists that need what has it.

use super::stages::{AddedTerm, Stages, Tree, Typed, split};
use crate::front_ends::haskell::resolve;
use wellspring_syntax::MADE_UP;
use wellspring_syntax::haskell::{self, Expression, hoist, name_what_is_printed};

pub fn read(text: &str, term: Option<AddedTerm>) -> Stages {
    let (stages, has_moved) = attempt(text, term, true);
    // At the top level a list has one type, where within its function it may have had several.
    if has_moved && troubles(&stages) > 0 {
        let (in_place, _) = attempt(text, term, false);
        if troubles(&in_place) == 0 && has_content(&in_place) && failed_written_list(&stages) {
            return in_place;
        }
    }
    stages
}

fn troubles(stages: &Stages) -> usize {
    stages.lowered.as_ref().map_or(usize::MAX, |lowered| lowered.unread.iter().filter(|own| !own.is_aside).count())
}

fn has_content(stages: &Stages) -> bool {
    stages
        .lowered
        .as_ref()
        .is_ok_and(|lowered| lowered.spec.signature().constants().next().is_some() || !lowered.spec.claims().is_empty())
}

/// Whether the trouble is not just with what was moved.
fn failed_written_list(stages: &Stages) -> bool {
    let is_written = |name: &str| stages.program.functions.iter().any(|own| own.name == name && !own.is_incidental);
    stages.lowered.as_ref().map_or(true, |lowered| lowered.unread.iter().any(|own| is_written(&own.name)))
}

/// Also returns whether a local list was moved to the top level.
fn attempt(text: &str, term: Option<AddedTerm>, moves_local_lists: bool) -> (Stages, bool) {
    let (mut module, mut syntax_errors) = haskell::parse(text);
    let mut incidental = if moves_local_lists { hoist(&mut module) } else { Vec::new() };
    let has_moved = !incidental.is_empty();
    let is_just_an_expression = module.values.bindings.is_empty() && module.queries.len() == 1;
    let (printed, their_lists) = name_what_is_printed(&mut module);
    if !is_just_an_expression {
        incidental.extend(their_lists);
    }
    let offset = text.len() + 1;
    let (term, term_error) = split(term.map(|term| match term.text.starts_with(MADE_UP) {
        true => Ok(Expression::named(term.text, &(offset..offset))),
        false => haskell::parse_term(term.text, offset),
    }));
    if !syntax_errors.is_empty() {
        syntax_errors.extend(module.errors.iter().cloned());
    }
    syntax_errors.extend(term_error);
    let mut resolved = resolve(text, &module, &incidental, term.as_ref());
    resolved.notes.printed = printed;
    let refused = std::mem::take(&mut resolved.notes.refused);
    let mut attempt = Typed::new(resolved).lower(text, &syntax_errors);
    if let Some(lowered) = &mut attempt.lowered {
        lowered.unread.extend(refused);
        lowered.unread.sort_by_cached_key(|own| own.error.span.start);
        let spec = &lowered.spec;
        // With nothing to answer, the errors are all that there is to say.
        if spec.signature().constants().next().is_none() && spec.claims().is_empty() && term.is_none() {
            let is_only_hope = |own: &&crate::lower::Unread| !own.is_aside || module.values.binding("main").is_none();
            let errors = lowered.unread.iter().filter(is_only_hope).map(|own| &own.error);
            attempt.errors.extend(errors.chain(&module.errors).cloned());
        }
    }
    (attempt.finish(Tree::Haskell(module)), has_moved)
}
