//! Reads the `data` lines: the kind of number that a text has, and its data sets.

use super::types::TypeReader;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Con, Constructor, Program, Rules, Set, SetId, TRUTHS, TypeForm};
use rustc_hash::FxHashSet;
use wellspring_spec::{Numbers, Operation, Span};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::stream::{Declaration, Expression, Kind, Sides, Source};

/// A program with the text's numbers and data sets, and no functions yet.
pub fn program_with_sets(source: &Source, rules: Rules, errors: &mut Vec<Diagnostic>) -> Program {
    let lines = source.equations.iter().chain(&source.claims).chain(&source.atoms);
    let mut program = Program::new(rules, numbers_of(lines).max(source.least_numbers.unwrap_or_default()));
    program.has_arithmetic = source.least_numbers.is_some();
    let mut last_numbers: Option<(Numbers, Span)> = None;
    // A field may name a set that is declared further down, so the fields are read once all the sets are known.
    let mut alternatives: Vec<Vec<&Expression>> = vec![Vec::new()];
    for declaration in &source.declarations {
        let Some(numbers) = as_numbers(declaration, source) else {
            let own = valid_alternatives(declaration, &program, &alternatives, errors);
            if add_set(&mut program, declaration, &own, errors) {
                alternatives.push(own);
            }
            continue;
        };
        let span = declaration.alternatives[0].span.clone();
        if let Some((other, first)) = last_numbers.replace((numbers, span.clone()))
            && other != numbers
        {
            let hint = "Keep one of the two. A signature gives a stream or a function another kind of number.";
            let error = Diagnostic::new(span, "the numbers are declared twice", hint);
            errors.push(error.related_to(first, "first declared here"));
        }
        program.numbers = numbers;
        program.has_arithmetic = true;
        program.are_numbers_declared = true;
    }
    if let Some((numbers, declared)) = last_numbers
        && numbers != Numbers::Rational
        && let Some(division) = source.expressions().find(|part| part.operations().contains(&Operation::Over))
    {
        let message = format!("`/` needs the rational numbers, but this text has {}", numbers.describe());
        let error = Diagnostic::new(division.span.clone(), message, "Write `div` to round down, or `data Rat`.");
        errors.push(error.related_to(declared, "declared here"));
    }
    for (set, own) in alternatives.iter().enumerate() {
        for (index, alternative) in own.iter().enumerate() {
            let mut reader = TypeReader::new(&program);
            let fields = alternative.arguments.iter().map(|field| reader.form(field, Some(set))).collect();
            errors.extend(reader.errors);
            program.sets[set].constructors[index].fields = fields;
        }
    }
    for set in empty_sets(&program.sets) {
        let hint = "Add a constructor without arguments, as the `z` in `data z | next(_)`.";
        errors.push(Diagnostic::new(program.sets[set].span.clone(), "this data set has no elements", hint));
    }
    program
}

/// The numbers that these equations need: `-` brings the integers, and `/` the rationals.
pub fn numbers_of<'a>(lines: impl Iterator<Item = &'a Sides>) -> Numbers {
    let needed = lines.flat_map(Sides::walk).flat_map(Expression::operations).map(|operation| match operation {
        Operation::Over => Numbers::Rational,
        Operation::Minus | Operation::Negate => Numbers::Integer,
        _ => Numbers::Natural,
    });
    needed.max().unwrap_or_default()
}

/// The numbers that a `data` line asks for.
pub fn declared_numbers(source: &Source) -> Option<Numbers> {
    source.declarations.iter().rev().find_map(|declaration| as_numbers(declaration, source))
}

/// `data Int` is a set of one letter only in a text that uses that letter.
fn as_numbers(declaration: &Declaration, source: &Source) -> Option<Numbers> {
    let [Expression { kind: kind @ Kind::Name(name), .. }] = &declaration.alternatives[..] else { return None };
    Numbers::named(name)
        .filter(|numbers| *numbers == Numbers::Natural || source.expressions().all(|part| part.kind != *kind))
}

/// Those that are constructors and not declared before. Several sets may share a letter, but nothing with fields.
fn valid_alternatives<'a>(
    declaration: &'a Declaration,
    program: &Program,
    earlier: &[Vec<&Expression>],
    errors: &mut Vec<Diagnostic>,
) -> Vec<&'a Expression> {
    let mut valid = Vec::new();
    let mut seen = FxHashSet::default();
    for alternative in &declaration.alternatives {
        let span = alternative.span.clone();
        let name = alternative.word().unwrap_or("_");
        if name == "_" || alternative.arguments.len() > limits::ARGUMENTS {
            let hint = "Write a name or a numeral, with a `_` for each argument: `next(_)`.";
            errors.push(Diagnostic::new(span, "this is not a constructor", hint));
            continue;
        }
        let clashes = |&(set, index): &(SetId, usize)| {
            !alternative.arguments.is_empty() || !earlier[set][index].arguments.is_empty()
        };
        if !seen.insert(name) || program.constructors.get(name).is_some_and(|places| places.iter().any(clashes)) {
            errors.push(Diagnostic::new(span, format!("`{name}` is declared twice"), "Remove one of them."));
        } else {
            valid.push(alternative);
        }
    }
    valid
}

/// Returns whether the set is new. The letters of a morphism are not, if another set has just those.
fn add_set(
    program: &mut Program,
    declaration: &Declaration,
    alternatives: &[&Expression],
    errors: &mut Vec<Diagnostic>,
) -> bool {
    let names = Vec::from_iter(alternatives.iter().filter_map(|alternative| alternative.word()));
    let letters = FxHashSet::from_iter(names.iter().copied());
    let is_same = |other: &Set| {
        other.constructors.len() == letters.len() && other.constructors.iter().all(|own| letters.contains(&*own.name))
    };
    let is_of_morphism = declaration.name.as_ref().is_some_and(|name| name.starts_with(MADE_UP));
    if names.is_empty() || (is_of_morphism && program.sets[1..].iter().any(is_same)) {
        return false;
    }
    let name = if is_of_morphism { None } else { declaration.name.clone() };
    let span = declaration.alternatives[0].span.clone();
    if let Some(own) = &name
        && program.sets[1..].iter().any(|other| other.name == name)
    {
        errors.push(Diagnostic::new(span.clone(), format!("`{own}` is declared twice"), "Rename one of them."));
    }
    for (index, name) in names.iter().enumerate() {
        program.constructors.entry(name.to_string()).or_default().push((program.sets.len(), index));
    }
    let constructors = names.into_iter().map(Constructor::named).collect();
    program.sets.push(Set { name, constructors, span, ..Set::default() });
    true
}

/// The sets in which no value can be built, such as `data next(_)`.
fn empty_sets(sets: &[Set]) -> Vec<SetId> {
    let mut has_value = vec![false; sets.len()];
    has_value[TRUTHS] = true;
    let can_be_built = |set: SetId, has_value: &[bool]| {
        sets[set].constructors.iter().any(|own| own.fields.iter().all(|field| is_inhabited(field, has_value)))
    };
    while let Some(set) = (0..sets.len()).find(|set| !has_value[*set] && can_be_built(*set, &has_value)) {
        has_value[set] = true;
    }
    (0..sets.len()).filter(|set| !has_value[*set]).collect()
}

fn is_inhabited(form: &TypeForm, has_value: &[bool]) -> bool {
    match form {
        TypeForm::Known(Con::Set(set), _) => has_value[*set],
        TypeForm::Known(Con::Apply, parts) if parts[0] == TypeForm::simple(Con::List) => true,
        TypeForm::Known(_, parts) => parts.iter().all(|part| is_inhabited(part, has_value)),
        TypeForm::Variable { .. } => true,
    }
}
