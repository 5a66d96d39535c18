//! An answer is read after what is given, and must leave the meaning of that alone.

use crate::lesson::Task;
use wellspring::Notation;
use wellspring_language::{Analysis, Reading};
use wellspring_spec::{Equation, Numbers, Operation};

/// How the answer changes what is given, if it does. What the author's solution defines is the student's to define.
pub fn trespass(task: &Task, answer: &str, notation: Notation) -> Option<String> {
    if task.given.is_empty() {
        return None;
    }
    let first = answer.lines().find(|line| !line.trim().is_empty() && !line.trim_start().starts_with("--"))?;
    if notation == Notation::Haskell && first.starts_with(char::is_whitespace) {
        return Some("An indented line would go on with the last given definition. Start at the margin.".into());
    }
    let [given, solution, own] = [&task.given, &task.solution, answer].map(|text| Analysis::new(text, Some(notation)));
    let has = |names: &[(String, String)], name: &str| names.iter().any(|(known, _)| known == name);
    let is_used = |name: &str| {
        task.given.split(|next: char| !next.is_alphanumeric() && !"_'".contains(next)).any(|word| word == name)
    };
    let is_taken = |name: &str| {
        has(&given.names, name) || (has(&given.library, name) && is_used(name) && !has(&solution.names, name))
    };
    let mut signs = operators(answer, notation).into_iter();
    let sign = signs.find(|sign| task.given.contains(sign) && !operators(&task.solution, notation).contains(sign));
    let name = own.names.into_iter().map(|(name, _)| name).find(|name| is_taken(name)).or(sign)?;
    Some(format!("The given lines define or use `{name}`. Choose another name."))
}

/// Those that a Haskell text defines or gives a fixity.
fn operators(text: &str, notation: Notation) -> Vec<String> {
    let Some((module, _)) = (notation == Notation::Haskell).then(|| wellspring_syntax::haskell::parse(text)) else {
        return Vec::new();
    };
    let names = module.values.bindings.into_iter().map(|binding| binding.name);
    let signs = names.filter(|name| name.starts_with(|first: char| first.is_ascii_punctuation() && first != '_'));
    signs.chain(module.fixities.into_iter().map(|(name, _)| name)).collect()
}

/// An answer can widen the numbers of the whole text, and so change what a given `-` or `^` comes to.
pub fn changed_arithmetic(task: &Task, own: &Reading, target: &Reading) -> Option<String> {
    (own.notation() != Notation::Haskell).then_some(())?;
    let kinds = [own, target].map(|reading| reading.spec.signature().numbers);
    let is_given = |equation: &&Equation| equation.origins.iter().any(|origin| origin.start < task.given.len());
    let is_used = |operation: Operation| {
        own.spec
            .equations()
            .into_iter()
            .filter(is_given)
            .flat_map(|equation| equation.right.symbols())
            .any(|symbol| Operation::of(symbol) == Some(operation))
    };
    let touchy = [
        (Numbers::Natural, Operation::Minus),
        (Numbers::Natural, Operation::Negate),
        (Numbers::Rational, Operation::Power),
    ];
    let may_be_negative = !kinds.contains(&Numbers::Natural) && task.given.contains('-');
    let (_, operation) = touchy.into_iter().find(|&(kind, operation)| {
        (kinds[0] == kind) != (kinds[1] == kind) && is_used(operation) && (kind == Numbers::Natural || may_be_negative)
    })?;
    Some(format!(
        "The given `{}` is that of `{}`, and this answer makes all numbers `{}`.",
        operation.spelling(),
        kinds[1].name(),
        kinds[0].name()
    ))
}
