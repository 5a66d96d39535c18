//! Finds the letters of each morphism.

use super::{Morphism, Word};
use crate::stream::tree::{Expression, Kind, Source};
use crate::unicode::is_combining_mark;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many names and calls are followed to find the letters of a stream.
const DEEPEST: usize = 8;

/// Without spaces each character of an image is a letter, unless the whole word is known as one. A letter of another
/// morphism counts only where the characters are not all this one's.
pub fn split_images(morphisms: &mut [Morphism], source: &Source) {
    let declared = source.declarations.iter().flat_map(|line| &line.alternatives).filter_map(Expression::word);
    let declared = FxHashSet::from_iter(declared.map(String::from));
    let domain =
        |morphism: &Morphism| FxHashSet::from_iter(morphism.rules.iter().map(|((letter, _), _)| letter.clone()));
    let of_all = FxHashSet::from_iter(morphisms.iter().flat_map(domain));
    for morphism in morphisms {
        let own = domain(morphism);
        for (_, image) in &mut morphism.rules {
            let [whole @ (word, _)] = &image[..] else { continue };
            let characters = characters(whole);
            let are_own = characters.iter().all(|(letter, _)| own.contains(letter));
            if own.contains(word) || declared.contains(word) || (of_all.contains(word) && !are_own) {
                continue;
            }
            if word == "ε" {
                image.clear();
            } else if !morphism.has_letters_apart {
                *image = characters;
            }
        }
    }
}

fn characters((word, span): &Word) -> Vec<Word> {
    let mut letters: Vec<Word> = Vec::new();
    for character in word.chars() {
        match letters.last_mut() {
            Some((last, _)) if character == '\'' || is_combining_mark(character) => last.push(character),
            _ => letters.push((character.into(), span.clone())),
        }
    }
    letters
}

/// Adds the rule `c -> c` for each letter without one that a morphism is plainly applied to.
pub fn keep_those_without_a_rule(morphisms: &mut [Morphism], source: &Source) {
    let constants = source.equations.iter().filter(|sides| matches!(sides.left.kind, Kind::Name(_)));
    let constants: FxHashMap<&str, &Expression> =
        constants.filter_map(|sides| Some((sides.left.name()?, &sides.right))).collect();
    for call in source.expressions() {
        let (name, stream) = match (call.name(), &call.arguments[..]) {
            (Some("fixpoint"), [morphism, _]) => (morphism.name(), call),
            (name, [stream]) => (name, stream),
            _ => continue,
        };
        let Some(place) = morphisms.iter().position(|morphism| Some(morphism.name.0.as_str()) == name) else {
            continue;
        };
        let span = morphisms[place].name.1.clone();
        for letter in letters_of(stream, morphisms, &constants, DEEPEST) {
            let rules = &mut morphisms[place].rules;
            if rules.iter().all(|((own, _), _)| *own != letter) {
                rules.push(((letter.clone(), span.clone()), vec![(letter, span.clone())]));
            }
        }
    }
}

/// Those of a stream that a morphism gives. Of another stream, none are known.
fn letters_of(
    stream: &Expression,
    morphisms: &[Morphism],
    constants: &FxHashMap<&str, &Expression>,
    depth: usize,
) -> Vec<String> {
    let morphism = |name: Option<&str>| morphisms.iter().find(|morphism| Some(morphism.name.0.as_str()) == name);
    let inner = match (&stream.kind, &stream.arguments[..]) {
        (Kind::Name(name), _) => constants.get(name.as_str()).copied(),
        (Kind::Chain, [.., rest]) => Some(rest),
        _ => None,
    };
    if let Some(inner) = inner {
        return if depth == 0 { Vec::new() } else { letters_of(inner, morphisms, constants, depth - 1) };
    }
    let name = if stream.name() == Some("fixpoint") {
        stream.arguments.first().and_then(Expression::name)
    } else {
        stream.name()
    };
    let images = morphism(name).into_iter().flat_map(|morphism| &morphism.rules).flat_map(|(_, image)| image);
    images.map(|(letter, _)| letter.clone()).collect()
}
