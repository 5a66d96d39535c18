//! Guesses what a user meant.

use super::LIBRARY;
use crate::diagnostic::Diagnostic;
use crate::program::{Program, with_letters_declared};
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::abridged;
use wellspring_syntax::MADE_UP;
use wellspring_syntax::stream::{Expression, Kind, Source};

/// Functions that texts often leave out, and that the library lacks.
const STANDARD_DEFINITIONS: [(&str, &str); 2] =
    [("inv", "inv(0 : s) = 1 : inv(s)\ninv(1 : s) = 0 : inv(s)"), ("add", "add(x : s, y : t) = x + y : add(s, t)")];

/// What the text defines, for the hints and fixes of an undefined name.
pub struct Suggestions<'a> {
    text: &'a str,
    source: &'a Source,
    arities: FxHashMap<&'a str, usize>,
    half_defined: FxHashSet<&'a str>,
}

impl<'a> Suggestions<'a> {
    pub fn new(text: &'a str, source: &'a Source) -> Self {
        let constructors = source.declarations.iter().flat_map(|declaration| &declaration.alternatives);
        let defined = source.equations.iter().map(|sides| &sides.left).chain(constructors);
        let arities = defined.filter_map(|left| Some((left.name()?, left.arguments.len()))).collect();
        Self { text, source, arities, half_defined: source.half_defined.iter().map(String::as_str).collect() }
    }

    pub fn is_half_defined(&self, name: &str) -> bool {
        self.half_defined.contains(name)
    }

    /// The names and numerals that look meant as the data set, where none is declared.
    pub fn letters(&self) -> Vec<String> {
        let has_arithmetic = self.source.expressions().any(|part| !part.operations().is_empty());
        if has_arithmetic || !self.source.declarations.is_empty() {
            return Vec::new();
        }
        letters(self.source, &self.arities).into_iter().map(String::from).collect()
    }

    pub fn undefined(&self, expression: &Expression, name: &str, variables: &[&str], program: &Program) -> Diagnostic {
        let span = expression.root_span.clone();
        let arity = expression.arguments.len();
        let hint = match arity {
            0 => "Give it an equation, bind it in the left side, or declare it in a `data` line.",
            _ => "Give it an equation.",
        };
        let mut diagnostic = Diagnostic::new(span.clone(), format!("`{}` is not defined", abridged(name)), hint);
        if program.undeclared_letters.iter().any(|letter| letter == name) {
            return with_letters_declared(diagnostic, program);
        }
        if arity > 0
            && let Some(lines) = self.standard_definition(name)
        {
            let end = self.text.len();
            let start = if self.text.ends_with(['\n', '\r']) { "" } else { "\n" };
            diagnostic.hint = format!("The standard definition is `{}`.", lines.replace('\n', "; "));
            return diagnostic.with_fix(format!("Add the standard {name}"), end..end, format!("{start}{lines}\n"));
        }
        let lefts = self.source.equations.iter().chain(&LIBRARY.equations).map(|sides| &sides.left);
        let functions = lefts.filter(|left| left.arguments.len() == arity).filter_map(Expression::name);
        let variables = if arity == 0 { variables } else { &[] };
        let candidates = variables.iter().copied().chain(functions);
        if let Some(near) = nearest(name, candidates.filter(|candidate| !candidate.starts_with(MADE_UP))) {
            diagnostic.hint = format!("Did you mean `{near}`?");
            return diagnostic.with_fix(format!("Change to {near}"), span, near);
        }
        diagnostic
    }

    fn standard_definition(&self, name: &str) -> Option<String> {
        let (_, lines) = STANDARD_DEFINITIONS.iter().find(|(known, _)| *known == name)?;
        // The customary variables may be taken by constants or letters.
        let is_free = |name: &String| self.arities.get(name.as_str()) != Some(&0);
        let words = lines.split_inclusive(|letter: char| !letter.is_alphabetic()).map(|word| {
            let (name, rest) = word.split_at(word.find(|letter: char| !letter.is_alphabetic()).unwrap_or(word.len()));
            [name.to_owned()]
                .into_iter()
                .chain((1..).map(|number| format!("{name}{number}")))
                .find(is_free)
                .unwrap_or_default()
                + rest
        });
        Some(words.collect())
    }
}

fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 40;
    let lower = name.to_lowercase();
    let allowed = name.chars().count().div_ceil(3);
    let comparable = candidates.filter(|candidate| candidate.len().max(name.len()) <= LONGEST_COMPARED);
    let distances = comparable.map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate));
    let is_near = |(distance, _): &(usize, &str)| *distance <= allowed && *distance < name.chars().count();
    distances.filter(is_near).min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}

/// The names before a `:` that nothing explains: unbound on a right side, or all that tells two left sides apart.
fn letters<'a>(source: &'a Source, arities: &FxHashMap<&str, usize>) -> Vec<&'a str> {
    let elements = |side: &'a Expression| {
        let chains = side.walk().filter(|part| part.kind == Kind::Chain);
        let parts = chains.flat_map(|chain| &chain.arguments[..chain.arguments.len() - 1]);
        parts.filter_map(|part| if let Kind::Name(name) = &part.kind { Some(name.as_str()) } else { None })
    };
    let numerals = |side: &'a Expression| {
        side.walk().filter_map(|part| if let Kind::Numeral(digits) = &part.kind { Some(digits.as_str()) } else { None })
    };
    let mut first_letters: FxHashMap<Option<&str>, FxHashSet<&str>> = FxHashMap::default();
    let untested = || source.equations.iter().filter(|sides| numerals(&sides.left).next().is_none());
    for sides in untested() {
        first_letters.entry(sides.left.name()).or_default().extend(elements(&sides.left).next());
    }
    let in_patterns =
        untested().filter(|sides| first_letters[&sides.left.name()].len() > 1).flat_map(|sides| elements(&sides.left));
    let unbound = source.equations.iter().flat_map(|sides| {
        let bound: FxHashSet<_> = sides.left.walk().filter_map(Expression::name).collect();
        let is_variable_here = bound.len() > 1
            && first_letters.get(&sides.left.name()).is_none_or(|found| found.len() <= 1)
            && numerals(&sides.left).next().is_none();
        // In a function that binds its elements, an unbound one is more likely a slip.
        elements(&sides.right).filter(move |name| !bound.contains(name) && !is_variable_here)
    });
    let mut seen = FxHashSet::default();
    let names = Vec::from_iter(in_patterns.chain(unbound).filter(|name| !arities.contains_key(name) && *name != "_"));
    let used_numerals = source.equations.iter().flat_map(|sides| numerals(&sides.left).chain(numerals(&sides.right)));
    let used_numerals = used_numerals.take(if names.is_empty() { 0 } else { usize::MAX });
    used_numerals.chain(names).filter(|letter| seen.insert(*letter)).collect()
}
