//! `morphism h: a -> ab, b -> a` declares its letters, and stands for one equation for each.

use super::expressions::{Parsed, Parser, numeral};
use super::lexer::TokenKind;
use super::tree::{Declaration, Expression, Kind, Sides, Source};
use crate::MADE_UP;
use crate::diagnostic::Diagnostic;
use crate::unicode::is_combining_mark;
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::{Span, abridged};

/// A name or a run of letters, with its place.
type Word = (String, Span);

/// A `morphism` line.
pub struct Morphism {
    name: Word,
    /// Each letter with its image, as it is written.
    rules: Vec<(Word, Vec<Word>)>,
}

const FORM: &str = "A morphism is written `morphism h: a -> ab, b -> a`. Its letters are names or numerals.";

impl Morphism {
    pub fn read(parser: &mut Parser) -> Parsed<Self> {
        let word = |parser: &mut Parser| {
            let token = parser.tokens.get(parser.next)?;
            let word = token.word()?.to_owned();
            parser.next += 1;
            Some((word, token.span.clone()))
        };
        let expected = |parser: &Parser, what: &str| Box::new(parser.unexpected(what).with_hint(FORM));
        parser.next = 1;
        let mut morphism = Self { name: word(parser).ok_or_else(|| expected(parser, "a name"))?, rules: Vec::new() };
        parser.next += 1;
        while morphism.rules.is_empty() || (parser.eat(&TokenKind::Comma) && parser.peek().is_some()) {
            let letter = word(parser).ok_or_else(|| expected(parser, "a letter"))?;
            if !parser.eat(&TokenKind::Equals) {
                return Err(expected(parser, "`->`"));
            }
            morphism.rules.push((letter, std::iter::from_fn(|| word(parser)).collect()));
        }
        if parser.peek().is_some() { Err(expected(parser, "a letter or `,`")) } else { Ok(morphism) }
    }
}

/// Adds the morphisms' letters and equations, and the equations of their fixed points.
pub fn expand(morphisms: &[Morphism], source: &mut Source, diagnostics: &mut Vec<Diagnostic>) {
    let declared =
        source.declarations.iter().flat_map(|declaration| &declaration.alternatives).filter_map(Expression::word);
    let domains = morphisms.iter().flat_map(|morphism| &morphism.rules).map(|((letter, _), _)| letter.as_str());
    let whole: FxHashSet<String> = declared.chain(domains).map(String::from).collect();
    let mut images = Vec::new();
    for Morphism { name: (name, name_span), rules } in morphisms {
        let mut domain = Vec::new();
        let mut range = Vec::new();
        for ((written, span), image) in rules {
            let mut letter = |(word, span): Word| letter(word, span).map_err(|error| diagnostics.push(*error)).ok();
            let Some(from) = letter((written.clone(), span.clone())) else { continue };
            let to = Vec::from_iter(letters_of(image, &whole).into_iter().filter_map(letter));
            let span = span.start..image.last().map_or(span.end, |(_, last)| last.end);
            let rest = Expression::new(Kind::Name(format!("{MADE_UP}s")), Vec::new(), span.clone());
            let call = |argument| Expression {
                root_span: name_span.clone(),
                ..Expression::new(Kind::Call(name.clone()), vec![argument], span.clone())
            };
            let left = call(chain(vec![from.clone()], rest.clone()));
            source.equations.push(Sides { left, right: chain(to.clone(), call(rest)), span: span.clone() });
            domain.push(from.clone());
            range.extend(to.clone());
            images.push(Image { morphism: name.clone(), from, to, span });
        }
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
    if source.equations.iter().all(|sides| sides.left.name() != Some("fixpoint")) {
        let mut fixed = FixedPoints { images: &images, equations: Vec::new(), remarks: Vec::new(), diagnostics };
        source.equations.iter_mut().for_each(|sides| fixed.replace(&mut sides.right));
        source
            .claims
            .iter_mut()
            .chain(&mut source.atoms)
            .flat_map(|sides| [&mut sides.left, &mut sides.right])
            .for_each(|side| fixed.replace(side));
        source.equations.extend(fixed.equations);
        source.remarks.extend(fixed.remarks);
        source.half_defined.push("fixpoint".into());
    }
}

/// Without spaces each character is a letter, unless the word is known as one.
fn letters_of(image: &[Word], whole: &FxHashSet<String>) -> Vec<Word> {
    match image {
        [(word, _)] if whole.contains(word) => image.into(),
        [(word, _)] if word == "ε" => Vec::new(),
        [(word, span)] => {
            let mut letters: Vec<Word> = Vec::new();
            for character in word.chars() {
                match letters.last_mut() {
                    Some((last, _)) if character == '\'' || is_combining_mark(character) => last.push(character),
                    _ => letters.push((character.into(), span.clone())),
                }
            }
            letters
        }
        _ => image.into(),
    }
}

fn letter(word: String, span: Span) -> Parsed<Expression> {
    let kind =
        if word.starts_with(|first: char| first.is_ascii_digit()) { numeral(&word, &span)? } else { Kind::Name(word) };
    Ok(Expression::new(kind, Vec::new(), span))
}

fn chain(mut letters: Vec<Expression>, rest: Expression) -> Expression {
    let span = rest.span.clone();
    letters.push(rest);
    if letters.len() == 1 { letters.remove(0) } else { Expression::new(Kind::Chain, letters, span) }
}

/// One rule of a morphism.
struct Image {
    morphism: String,
    from: Expression,
    to: Vec<Expression>,
    span: Span,
}

/// Replaces each `fixpoint(h, a)`, and collects the equations that this takes.
struct FixedPoints<'a> {
    images: &'a [Image],
    equations: Vec<Sides>,
    remarks: Vec<String>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl FixedPoints<'_> {
    /// If `h` sends `a` to `a u`, then `fixpoint(h, a)` is `a : t`, where `t = u : h(t)`.
    fn replace(&mut self, expression: &mut Expression) {
        expression.arguments.iter_mut().for_each(|argument| self.replace(argument));
        if !matches!(&expression.kind, Kind::Call(name) if name == "fixpoint") {
            return;
        }
        let span = expression.span.clone();
        let is_meant = |image: &&Image| matches!(&expression.arguments[..], [morphism, letter] if morphism.name() == Some(&image.morphism) && letter.kind == image.from.kind);
        let Some(Image { morphism, from, to, span: rule }) = self.images.iter().find(is_meant) else {
            let hint =
                "Write `fixpoint(h, a)` after `morphism h: a -> ab, b -> a`. For any other function, write `w = h(w)`.";
            return self.diagnostics.push(Diagnostic::new(
                span,
                "`fixpoint` takes a morphism and one of its letters",
                hint,
            ));
        };
        let letter = abridged(&from.written());
        if to.len() < 2 || to[0].kind != from.kind {
            let message = format!("`{morphism}` has no fixed point that grows from `{letter}`");
            let diagnostic =
                Diagnostic::new(span, message, format!("The image of `{letter}` must be `{letter}` and then more."));
            return self.diagnostics.push(diagnostic.related_to(rule.clone(), "this is its image"));
        }
        let rest = Expression::new(
            Kind::Name(format!("{MADE_UP}{morphism}_after_{}", from.written())),
            Vec::new(),
            span.clone(),
        );
        if self.equations.iter().all(|known| known.left.kind != rest.kind) {
            self.remarks.extend(self.last_image(morphism, to).map(|word| {
                format!(
                    "The images of `{letter}` under `{morphism}` stop growing at the finite word `{}`. The equations say nothing of what follows it.",
                    abridged(&word)
                )
            }));
            let image = Expression::new(Kind::Call(morphism.clone()), vec![rest.clone()], span.clone());
            self.equations.push(Sides { left: rest.clone(), right: chain(to[1..].into(), image), span });
        }
        *expression = chain(vec![expression.arguments[1].clone()], rest);
    }

    /// The word that the images of `a` stop at, if its own is `a u` and repeating the morphism erases all of `u`.
    fn last_image(&self, morphism: &str, first: &[Expression]) -> Option<String> {
        const LONGEST: usize = 10_000;
        let own = self.images.iter().filter(|image| image.morphism == morphism);
        let images: FxHashMap<_, _> = own.map(|image| (image.from.word(), &image.to)).collect();
        let mut word = Vec::from_iter(first);
        let mut done = 1;
        while done < word.len() {
            if word.len() > LONGEST {
                return None;
            }
            word.extend(images.get(&word[done].word())?.iter());
            done += 1;
        }
        Some(Vec::from_iter(word.into_iter().map(Expression::written)).join(" "))
    }
}
