//! What the editor is told about Haskell. Only what a list or a claim needs has an inferred type.

use super::{Analysis, Described, is_drawable, word_at};
use crate::front_ends::haskell::LIBRARY;
use crate::lower::Lowered;
use crate::program::{Form, Origin};
use crate::reading::Stages;
use wellspring_rewriting::Term;
use wellspring_spec::{Span, Spec, abridged};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::haskell::Module;
use wellspring_syntax::notation::Notation;

pub fn analyse(text: &str, module: &Module, stages: &Stages) -> Analysis {
    let values = module.values.bindings.iter().map(|binding| binding.name.as_str()).filter(|name| is_word(name));
    let mut names = Vec::from_iter(
        values.map(|name| (name.to_string(), top_level_type(text, module, stages, name).unwrap_or_default())),
    );
    for declaration in &module.types {
        let constructors = declaration.constructors.iter().filter(|constructor| is_word(&constructor.name));
        names.extend(constructors.map(|constructor| (constructor.name.clone(), declaration.name.clone())));
    }
    let spec = stages.lowered.as_ref().ok().map(|Lowered { spec, .. }| spec);
    let mut warnings = Vec::new();
    if let Ok(lowered) = &stages.lowered {
        warnings.extend(
            lowered.unread.iter().filter(|own| !own.is_aside).map(|own| &own.error).chain(&module.errors).cloned(),
        );
        warnings.sort_by_cached_key(|error| error.span.start);
        warnings.dedup();
        warnings.truncate(crate::limits::DIAGNOSTICS);
    }
    Analysis {
        notation: Notation::Haskell,
        warnings,
        data_set: String::new(),
        values: spec.and_then(|spec| spec.letters(spec.signature().data)),
        streams: spec.map_or(Vec::new(), lists),
        library: library(&names),
        names,
        plant: None,
        is_empty: spec.is_some() && module.values.bindings.is_empty() && module.claims.is_empty(),
        diagnostics: stages.lowered.as_ref().err().cloned().unwrap_or_default(),
    }
}

/// A call would be shown in the notation of the equations, so only names are offered.
fn lists(spec: &Spec) -> Vec<String> {
    let signature = spec.signature();
    let drawable = signature.named_constants().filter(|list| is_drawable(spec, &Term::constant(*list)));
    drawable.map(|list| signature.name(list).into_owned()).collect()
}

/// The library has few signatures, so each name comes with its module. A name with `_` is private to it.
fn library(taken: &[(String, String)]) -> Vec<(String, String)> {
    let library = LIBRARY.with(|library| **library);
    let is_offered = |name: &str| is_word(name) && !name.contains('_') && taken.iter().all(|(own, _)| own != name);
    let offered = library.modules.iter().filter(|(name, _)| is_offered(name));
    offered.map(|(name, module)| (name.to_string(), if *module == "Others" { "" } else { module }.into())).collect()
}

fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && !name.contains(MADE_UP)
}

/// As its signature has it, or else as inferred.
fn top_level_type(text: &str, module: &Module, Stages { program, typing, .. }: &Stages, name: &str) -> Option<String> {
    if let Some(declared) = module.values.signature(name) {
        return Some(abridged(&Vec::from_iter(text.get(declared.span.clone())?.split_whitespace()).join(" ")));
    }
    let own = program.functions.iter().position(|own| own.origin == Origin::Written && own.name == name)?;
    Some(typing.formula(typing.functions[own], program))
}

pub fn describe_at(text: &str, module: &Module, stages: &Stages, offset: usize) -> Option<Described> {
    let (span, formula) = used_at(text, module, stages, offset).or_else(|| {
        let span = word_at(text, offset)?;
        Some((span.clone(), defined_at(text, module, stages, span)?))
    })?;
    Some(Described { text: format!("{} :: {formula}", text.get(span.clone())?), span })
}

/// A name of the library's has the type that it is used at.
fn used_at(text: &str, module: &Module, stages: &Stages, offset: usize) -> Option<(Span, String)> {
    let Stages { program, typing, .. } = stages;
    let own = (0..program.functions.len()).filter(|function| !program.is_in_library(*function));
    own.flat_map(|function| program.functions[function].nodes()).find_map(|node| {
        let span = node.name_span.clone().filter(|span| span.start <= offset && offset <= span.end)?;
        let written = text.get(span.clone())?.trim_matches(['`', '(', ')']);
        // What sugar stands for has the sugar's place, but not its spelling.
        let formula = match node.form {
            Form::Local(local) if program.locals[local].name == written => {
                typing.formula(typing.locals[local], program)
            }
            Form::Function(function) if program.functions[function].name == written => {
                match program.functions[function].origin {
                    Origin::Written => top_level_type(text, module, stages, written)?,
                    _ => typing.formula(typing.nodes[node.id], program),
                }
            }
            Form::Variant(set, place) if program.sets[set].constructors.get(place)?.name == written => {
                typing.formula(typing.nodes[node.id], program)
            }
            _ => return None,
        };
        Some((span, formula))
    })
}

/// The type of the name that starts a clause or a top-level signature.
fn defined_at(text: &str, module: &Module, stages: &Stages, word: Span) -> Option<String> {
    let Stages { program, typing, .. } = stages;
    let name = &text[word.clone()];
    if word.start == 0 || text[..word.start].ends_with('\n') {
        return top_level_type(text, module, stages, name);
    }
    let local = (0..program.functions.len()).find(|id| {
        let function = &program.functions[*id];
        function.name == name
            && !program.is_in_library(*id)
            && function.clauses.iter().any(|clause| clause.span.start == word.start)
    })?;
    Some(typing.formula(typing.functions[local], program))
}

#[cfg(test)]
mod tests {
    use crate::{Analysis, Notation, analyse, describe_at};

    /// `¦` marks the place that is pointed at.
    fn check(marked: &str, expected: Option<&str>) {
        let described = describe_at(&marked.replace('¦', ""), marked.find('¦').unwrap());
        assert_eq!(described.map(|described| described.text).as_deref(), expected, "{marked}");
    }

    #[test]
    fn names_have_haskell_types() {
        check("na¦ts = 0 : map (+ 1) nats", Some("nats :: [Integer]"));
        check("nats = 0 : m¦ap (+ 1) nats", Some("map :: (Integer -> Integer) -> [Integer] -> [Integer]"));
        check("nats :: [Int]\nnats = 0 : map (+ 1) na¦ts", Some("nats :: [Int]"));
        check("unu¦sed :: Int -> [Int]\nunused n = [n ..]", Some("unused :: Int -> [Int]"));
        check("cs = go True where g¦o b = b : go (not b)", Some("go :: Bool -> [Bool]"));
        check("cs = go True where go b = ¦b : go (not b)", Some("b :: Bool"));
        check("nats = 0 : map (+ 1) nats -- na¦ts", None);
    }

    #[test]
    fn the_lists_are_drawn_and_the_names_offered() {
        let Analysis { notation, streams, names, library, .. } = analyse("nats = from 0\nfrom n = n : from (n + 1)\n");
        assert_eq!((notation, streams, names.len()), (Notation::Haskell, vec!["nats".to_string()], 2));
        assert!(library.iter().any(|(name, _)| name == "zipWith"));
        assert!(library.iter().all(|(name, _)| !name.contains('_')));
    }

    #[test]
    fn a_notation_that_is_asked_for_is_taken() {
        assert_eq!(analyse("ones = 1 : ones").notation, Notation::Stream);
        assert_eq!(Analysis::new("ones = 1 : ones", Some(Notation::Haskell)).notation, Notation::Haskell);
        assert!(!Analysis::new("nats = [0 ..]", Some(Notation::Stream)).diagnostics.is_empty());
    }

    #[test]
    fn every_prefix_of_a_text_is_analysed() {
        let text = "data S a = a :> S a\nxs :: [Int]\nxs = [y | x <- go 1, let y = x] where\n  go n = n : go (n + 1)\n";
        for end in 0..=text.len() {
            Analysis::new(&text[..end], Some(Notation::Haskell));
            crate::Described::at(&text[..end], end.saturating_sub(3), Some(Notation::Haskell));
        }
    }
}
