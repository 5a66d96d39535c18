//! `morphism h: a -> ab, b -> a` declares its letters, and stands for one equation for each.

mod erasure;
mod fixed_points;
mod letters;
mod reading;

use super::build::{At, made_up};
use super::expressions::{Parsed, numeral};
use super::tree::{Declaration, Expression, Kind, Sides, Source};
use crate::MADE_UP;
use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashSet;
use wellspring_spec::{Operation, Span};

/// A name or a run of letters, with its place.
pub type Word = (String, Span);

/// A `morphism` line.
pub struct Morphism {
    name: Word,
    /// Each letter with its image.
    rules: Vec<(Word, Vec<Word>)>,
    /// Whether each word of an image is one letter. If not, a word that stands alone may be several.
    has_letters_apart: bool,
    /// The letter after `starting with`.
    start: Option<Word>,
}

/// One rule of a morphism.
struct Image {
    morphism: String,
    from: Expression,
    to: Vec<Expression>,
    span: Span,
}

impl Morphism {
    pub fn of_letters(name: Word, rules: Vec<(Word, Vec<Word>)>) -> Self {
        Self { name, rules, has_letters_apart: true, start: None }
    }

    /// Its own, and those of the words in it.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.letters().chain([&self.name]).map(|(name, _)| name.as_str())
    }

    fn letters(&self) -> impl Iterator<Item = &Word> {
        self.rules.iter().flat_map(|(letter, image)| [letter].into_iter().chain(image))
    }
}

/// Adds the morphisms' letters and equations, and the equations of their fixed points.
pub fn expand(mut morphisms: Vec<Morphism>, source: &mut Source, diagnostics: &mut Vec<Diagnostic>) {
    letters::split_images(&mut morphisms, source);
    for morphism in &mut morphisms {
        if morphism.name.0 == super::substitutions::UNNAMED {
            diagnostics.extend(fixed_points::name_the_only(morphism, source).err().map(|error| *error));
        }
    }
    letters::keep_those_without_a_rule(&mut morphisms, source);
    let mut all = Vec::new();
    for morphism in &morphisms {
        let images = images(morphism, diagnostics);
        if morphism.letters().any(|(letter, _)| letter.starts_with('-')) {
            source.equations.extend(on_integers(morphism, &images, diagnostics));
        } else {
            source.equations.extend(images.iter().map(|image| on_letter(&morphism.name, image)));
            declare(&images, source);
        }
        source.morphisms.push(morphism.name.0.clone());
        all.extend(images);
    }
    fixed_points::replace_all(&all, source, diagnostics);
}

fn images(morphism: &Morphism, diagnostics: &mut Vec<Diagnostic>) -> Vec<Image> {
    let mut letter =
        |(word, span): &Word| letter(word.clone(), span.clone()).map_err(|error| diagnostics.push(*error)).ok();
    let image = |(from, to): &(Word, Vec<Word>)| {
        let span = from.1.start..to.last().map_or(from.1.end, |(_, last)| last.end);
        Some(Image {
            morphism: morphism.name.0.clone(),
            from: letter(from)?,
            to: to.iter().filter_map(&mut letter).collect(),
            span,
        })
    };
    morphism.rules.iter().filter_map(image).collect()
}

fn call((name, span): &Word, argument: Expression, at: &At) -> Expression {
    Expression { root_span: span.clone(), ..at.call(name, [argument]) }
}

/// `h(a : s) = a : b : h(s)`.
fn on_letter(morphism: &Word, image: &Image) -> Sides {
    let at = At(image.span.clone());
    let rest = at.name(&made_up("s"));
    let left = call(morphism, at.chain(vec![image.from.clone()], rest.clone()), &at);
    at.equation(left, at.chain(image.to.clone(), call(morphism, rest, &at)))
}

/// A left side cannot test a negative number, so this is `h(x : s) = if x == 1 then 1 : -1 : h(s) else …`.
fn on_integers(morphism: &Morphism, images: &[Image], diagnostics: &mut Vec<Diagnostic>) -> Option<Sides> {
    let at = At(images.first()?.span.start..images.last()?.span.end);
    let is_repeated =
        |(place, image): &(usize, &Image)| images[..*place].iter().any(|other| other.from.is_like(&image.from));
    let trouble = match images.iter().enumerate().take(crate::limits::SEQUENCE_CASES).find(is_repeated) {
        Some((_, image)) => Some((image.span.clone(), "this letter has a rule already".into())),
        None => (images.len() > crate::limits::SEQUENCE_CASES).then(|| {
            (
                at.0.clone(),
                format!("a morphism with negative letters has at most {} rules", crate::limits::SEQUENCE_CASES),
            )
        }),
    };
    if let Some((span, message)) = trouble {
        diagnostics.push(Diagnostic::new(span, message, "Leave out a rule."));
    }
    let [first, rest] = ["x", "s"].map(|name| at.name(&made_up(name)));
    let then_rest = |letters: Vec<Expression>| at.chain(letters, call(&morphism.name, rest.clone(), &at));
    let right = images.iter().take(crate::limits::SEQUENCE_CASES).rev().fold(
        then_rest(vec![first.clone()]),
        |otherwise, image| {
            at.choice(
                at.binary(Operation::Equal, first.clone(), image.from.clone()),
                then_rest(image.to.clone()),
                otherwise,
            )
        },
    );
    Some(at.equation(call(&morphism.name, at.chain(vec![first], rest.clone()), &at), right))
}

/// The letters with a rule are a set. If the images have others, theirs are a second one.
fn declare(images: &[Image], source: &mut Source) {
    let domain = Vec::from_iter(images.iter().map(|image| image.from.clone()));
    let range = Vec::from_iter(images.iter().flat_map(|image| image.to.clone()));
    let is_coding = range.iter().any(|image| domain.iter().all(|letter| letter.kind != image.kind));
    for mut letters in [domain].into_iter().chain(is_coding.then_some(range)) {
        let mut seen = FxHashSet::default();
        letters.retain(|letter| seen.insert(letter.written()));
        if letters.iter().all(|letter| matches!(letter.kind, Kind::Numeral(_))) {
            letters.sort_by_cached_key(|letter| letter.written().parse().unwrap_or(usize::MAX));
        }
        source.declarations.push(Declaration { name: Some(MADE_UP.into()), alternatives: letters });
    }
}

pub fn letter(word: String, span: Span) -> Parsed<Expression> {
    if let Some(digits) = word.strip_prefix('-') {
        return Ok(At(span.clone()).unary(Operation::Negate, letter(digits.into(), span)?));
    }
    let kind =
        if word.starts_with(|first: char| first.is_ascii_digit()) { numeral(&word, &span)? } else { Kind::Name(word) };
    Ok(Expression::new(kind, Vec::new(), span))
}
