//! What a reader should know of how the definition of a sequence was taken.

use super::definition::Definition;
use super::values::Values;
use crate::stream::tree::{Expression, Kind, Sides, Source};
use wellspring_spec::{Operation, abridged};

const MOST_OF_A_KIND: usize = 3;

/// The given terms that the general rule would make otherwise.
pub fn on_given_terms<'a>(definition: &'a Definition, values: &mut Values<'a>) -> Vec<String> {
    let remark = |index: &i64| {
        values.work_up_to(definition, *index);
        let case = values.case_at(definition, *index)?;
        // A sum over the earlier terms is not meant for the first.
        if *index == definition.first && case.value.walk().any(|part| matches!(part.kind, Kind::Fold(_))) {
            return None;
        }
        let numbers = [values.term(definition, *index)?, values.at(&case.value, *index)?];
        let [given, by_rule] = numbers.each_ref().map(|number| abridged(&number.to_string()));
        let term = format!("{}({index})", definition.name);
        (numbers[0] != numbers[1])
            .then(|| format!("`{term}` is given as {given}, but the rule makes it {by_rule}. The given term counts."))
    };
    let written = definition.given.keys().filter(|_| !definition.is_from_series);
    written.take(crate::limits::PREFIX_TERMS as usize).filter_map(remark).take(MOST_OF_A_KIND).collect()
}

/// `x + y mod m`, which some take for `(x + y) mod m`.
pub fn on_mod(text: &str, source: &Source) -> Vec<String> {
    let is_bare_mod = |part: &Expression| part.name() == Some("mod") && part.root_span == part.span;
    let remark = |sum: &Expression| {
        let (last, earlier) = sum.arguments.split_last()?;
        let is_sum = matches!(sum.operations().first()?, Operation::Plus | Operation::Minus);
        if !is_sum || !is_bare_mod(last) || earlier.iter().any(is_bare_mod) {
            return None;
        }
        let [whole, part] = [&sum.root_span, &last.span].map(|span| abridged(&text[span.clone()]));
        Some(format!(
            "`mod` binds like `*`, so in `{whole}` it takes just `{part}`. For the remainder of the whole sum, put that in brackets."
        ))
    };
    let lines = source.equations.iter().filter(|sides| sides.span.end <= text.len());
    lines.flat_map(Sides::walk).filter_map(remark).take(MOST_OF_A_KIND).collect()
}
