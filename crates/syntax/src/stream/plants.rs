//! Reads an L-system: an axiom, rules and an angle. It goes by characters, since `--` starts a comment elsewhere.
//!
//! Its stream holds one generation after the other, each after the letter `clear`. That is `a = clear : axiom : h(a)`.

use super::build::At;
use super::expressions::Parsed;
use super::lexer::is_line_end;
use super::morphisms::{self, Morphism, Word};
use super::tree::{Expression, Source};
use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;
use serde::Serialize;
use wellspring_spec::{Span, listed};

/// How the turtle draws an L-system. A letter is given by its place among all the letters.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Plant {
    pub angles: Vec<f64>,
    pub turn_only: Vec<u32>,
    pub moves: Vec<u32>,
    pub saves: Vec<u32>,
    pub restores: Vec<u32>,
    pub clears: Vec<u32>,
    pub heading: f64,
    /// For each generation, how many elements there are up to its end.
    pub generations: Vec<u32>,
    /// The one that the text asks for, or else one that is fine enough to look at.
    pub generation: usize,
}

/// What the lines say.
#[derive(Default)]
struct System {
    axiom: Vec<Word>,
    rules: Vec<(Word, Vec<Word>)>,
    angle: Option<f64>,
    generation: Option<usize>,
}

const FORM: &str = "An L-system has lines such as `axiom: F`, `rules: F -> F[+F]F[-F]F` and `angle: 25`.";
const ARROWS: [&str; 6] = ["->", "→", "⟶", "↦", "=>", "="];
const AXIOM_WORDS: [&str; 3] = ["axiom", "start", "ω"];
const CLEAR: &str = "clear";
const MOST_ELEMENTS: u64 = 10_000_000;
const MOST_GENERATIONS: usize = 40;
const ELEMENTS_SHOWN: u32 = 40_000;

/// None if the text is no L-system.
pub fn read(text: &str) -> Option<(Source, Vec<Diagnostic>)> {
    let statements = statements(text);
    let has_axiom =
        statements.iter().any(|span| labelled(text, span, &AXIOM_WORDS).is_some_and(|value| is_axiom(&text[value])));
    let is_telling = |span: &Span| {
        labelled(text, span, &["rules", "rule", "angle"])
            .is_some_and(|value| !text[span.start..value.start].contains('=') || text[value].contains(['>', '→']))
            || (arrow(text, span).is_some_and(|arrow| {
                text[span.start..arrow.start].trim().chars().count() == 1 && !text[arrow].ends_with('=')
            }) && !text[span.clone()].contains([':', '(']))
    };
    if !has_axiom || !statements.iter().any(is_telling) {
        return None;
    }
    let mut system = System::default();
    let mut errors =
        Vec::from_iter(statements.iter().filter_map(|span| system.read(text, span).err()).map(|error| *error));
    let source = if errors.is_empty() { system.into_source(&mut errors) } else { Source::default() };
    Some((source, errors))
}

/// The places of the parts between line ends and `;`, without comments and the spaces round them.
fn statements(text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut start = 0;
    for line in text.split_inclusive(is_line_end) {
        let before_comment = line.split('#').next().unwrap_or_default();
        spans.extend(parts(text, start..start + before_comment.len(), &[';', ',']));
        start += line.len();
    }
    spans
}

fn parts(text: &str, span: Span, separators: &[char]) -> Vec<Span> {
    let mut start = span.start;
    let place = |part: &str| {
        let own = start..start + part.trim_end_matches(separators).len();
        start += part.len();
        trimmed(text, own)
    };
    text[span].split_inclusive(separators).map(place).filter(|span| !span.is_empty()).collect()
}

fn trimmed(text: &str, span: Span) -> Span {
    let is_gap = |letter: char| letter.is_whitespace() || ['(', ')', '"', '\'', '\u{feff}'].contains(&letter);
    let start = span.end - text[span.clone()].trim_start_matches(is_gap).len();
    start..start + text[start..span.end].trim_end_matches(is_gap).len()
}

/// What follows one of these words, and a `:` or an `=` after it.
fn labelled(text: &str, span: &Span, labels: &[&str]) -> Option<Span> {
    let statement = &text[span.clone()];
    let rest = statement.trim_start_matches(char::is_alphabetic);
    labels.contains(&&*statement[..statement.len() - rest.len()].to_lowercase()).then_some(())?;
    let rest = rest.trim_start();
    Some(trimmed(text, span.end - rest.strip_prefix([':', '=']).unwrap_or(rest).len()..span.end))
}

fn is_axiom(value: &str) -> bool {
    !value.is_empty() && value.chars().all(|own| own.is_whitespace() || letter_name(own).is_some())
}

fn arrow(text: &str, span: &Span) -> Option<Span> {
    let found = ARROWS.iter().find_map(|arrow| Some((text[span.clone()].find(arrow)?, arrow.len())));
    found.map(|(start, length)| span.start + start..span.start + start + length)
}

/// The signs get names, so that the lowered equations can spell them.
fn letter_name(letter: char) -> Option<String> {
    Some(match letter {
        '+' => "left".into(),
        '-' | '−' | '–' => "right".into(),
        '[' => "save".into(),
        ']' => "restore".into(),
        '|' => "about".into(),
        _ if letter.is_ascii_alphanumeric() => letter.into(),
        _ => return None,
    })
}

fn letters(text: &str, span: Span) -> Parsed<Vec<Word>> {
    let word = |(offset, letter): (usize, char)| {
        let own = span.start + offset..span.start + offset + letter.len_utf8();
        let hint = "The letters are `A` to `Z`, `a` to `z`, the digits, and `+ - [ ] |`.";
        let name = letter_name(letter)
            .ok_or_else(|| Diagnostic::new(own.clone(), format!("`{letter}` is no letter of an L-system"), hint))?;
        Ok((name, own))
    };
    text[span.clone()].char_indices().filter(|(_, letter)| !letter.is_whitespace()).map(word).collect()
}

impl System {
    fn read(&mut self, text: &str, span: &Span) -> Parsed<()> {
        let error = |message: &str| Box::new(Diagnostic::new(span.clone(), message, FORM));
        if let Some(value) = labelled(text, span, &AXIOM_WORDS) {
            if !self.axiom.is_empty() {
                return Err(error("there is an axiom already"));
            }
            self.axiom = letters(text, value)?;
        } else if let Some(value) = labelled(text, span, &["angle", "δ"]) {
            self.angle = Some(
                degrees(&text[value])
                    .ok_or_else(|| error("an angle is a number of degrees, such as `22.5` or `360/7`"))?,
            );
        } else if let Some(value) = labelled(text, span, &["generations", "iterations", "n"])
            .filter(|value| text[value.clone()].parse::<usize>().is_ok())
        {
            self.generation = text[value].parse().ok();
        } else if let Some(value) = labelled(text, span, &["variables", "constants", "alphabet"]) {
            // The rules show the letters anyway.
            letters(text, value)?;
        } else {
            let rule = labelled(text, span, &["rules", "rule"]).unwrap_or(span.clone());
            if rule.is_empty() {
                return Ok(());
            }
            let arrow = arrow(text, &rule).ok_or_else(|| error("this line is not understood"))?;
            let [letter] = &letters(text, trimmed(text, rule.start..arrow.start))?[..] else {
                return Err(error("a rule has one letter on its left"));
            };
            self.rules.push((letter.clone(), letters(text, trimmed(text, arrow.end..rule.end))?));
        }
        Ok(())
    }

    fn into_source(self, errors: &mut Vec<Diagnostic>) -> Source {
        let span = self.axiom[0].1.start..self.axiom[self.axiom.len() - 1].1.end;
        let at = At(span.clone());
        let mut rules = self.rules.clone();
        let used = self.axiom.iter().chain(self.rules.iter().flat_map(|(_, image)| image)).cloned();
        for letter in used.chain([(CLEAR.into(), span.clone())]) {
            if rules.iter().all(|(own, _)| own.0 != letter.0) {
                rules.push((letter.clone(), vec![letter]));
            }
        }
        let is_letter = |name: &str| rules.iter().any(|(letter, _)| letter.0 == name);
        let [stream, function] =
            [("a", "word"), ("h", "grow")].map(|(usual, other)| if is_letter(usual) { other } else { usual });
        let mut source =
            Source { is_extended: true, stands_for_a: (stream != "a").then(|| stream.into()), ..Source::default() };
        let first = [CLEAR].into_iter().chain(self.axiom.iter().map(|(name, _)| name.as_str()));
        let first = first.filter_map(|name| morphisms::letter(name.into(), span.clone()).ok()).collect();
        source
            .equations
            .push(at.equation(at.name(stream), at.chain(first, At::before(&span).call(function, [at.name(stream)]))));
        morphisms::expand(vec![Morphism::of_letters((function.into(), span), rules.clone())], &mut source, errors);

        let names = Vec::from_iter(
            source.declarations.iter().take(1).flat_map(|line| &line.alternatives).filter_map(Expression::word),
        );
        let (plant, remark) = self.plant(&names, &rules);
        source
            .remarks
            .push(format!("`{stream}` holds one generation after the other, each after a `{CLEAR}`. {remark}"));
        Source { plant: Some(plant.into()), ..source }
    }

    /// The turtle's settings, and a sentence on what was assumed for them.
    fn plant(&self, names: &[&str], rules: &[(Word, Vec<Word>)]) -> (Plant, String) {
        let angle = self.angle.unwrap_or(90.0);
        let places = |is_meant: &dyn Fn(&str) -> bool| {
            Vec::from_iter((0..).zip(names).filter(|(_, name)| is_meant(name)).map(|(place, _)| place))
        };
        let has_pen = names.iter().any(|name| ["F", "G"].contains(name));
        let draws = |name: &str| if has_pen { ["F", "G"].contains(&name) } else { name.len() == 1 && name != "f" };
        let turn = |name: &&str| match *name {
            "left" => angle,
            "right" => -angle,
            "about" => 180.0,
            _ => 0.0,
        };
        let generations = generations(&self.axiom, rules);
        let fine_enough = generations.iter().rposition(|end| *end <= ELEMENTS_SHOWN).unwrap_or(0);
        let plant = Plant {
            angles: names.iter().map(turn).collect(),
            turn_only: places(&|name| !draws(name) && !["f", "save", "restore", CLEAR].contains(&name)),
            moves: places(&|name| name == "f"),
            saves: places(&|name| name == "save"),
            restores: places(&|name| name == "restore"),
            clears: places(&|name| name == CLEAR),
            // What has branches grows upwards.
            heading: if names.contains(&"save") { 90.0 } else { 0.0 },
            generation: self.generation.unwrap_or(fine_enough).min(generations.len() - 1),
            generations,
        };
        let drawing = listed(names.iter().filter(|name| draws(name)).map(|name| format!("`{name}`")));
        let on_angle = if self.angle.is_none() { " No angle is given, so it turns by 90°." } else { "" };
        (plant, format!("The turtle draws on {}.{on_angle}", if drawing.is_empty() { "no letter" } else { &drawing }))
    }
}

fn degrees(written: &str) -> Option<f64> {
    let number = |part: &str| part.trim().replace('−', "-").parse::<f64>().ok();
    let written = written.trim_end_matches("degrees").trim_end_matches("deg").trim_end_matches('°');
    let (over, under) = written.split_once('/').unwrap_or((written, "1"));
    Some(number(over)? / number(under)?).filter(|degrees| degrees.is_finite())
}

/// How many elements there are up to the end of each generation that can be drawn.
fn generations(axiom: &[Word], rules: &[(Word, Vec<Word>)]) -> Vec<u32> {
    // The length of each letter's image, after so many generations.
    let mut lengths: FxHashMap<&str, u64> = rules.iter().map(|((letter, _), _)| (letter.as_str(), 1)).collect();
    let length = |word: &[Word], lengths: &FxHashMap<&str, u64>| {
        word.iter().map(|(letter, _)| lengths[letter.as_str()]).sum::<u64>().min(MOST_ELEMENTS)
    };
    let mut ends = Vec::new();
    let mut end = 1 + length(axiom, &lengths);
    while end <= MOST_ELEMENTS && ends.len() <= MOST_GENERATIONS {
        ends.push(end as u32);
        lengths = rules.iter().map(|((letter, _), image)| (letter.as_str(), length(image, &lengths))).collect();
        end += 1 + length(axiom, &lengths);
    }
    ends
}
