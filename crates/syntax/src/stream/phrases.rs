//! Splits a sentence of mathematics into its equations, and gives each the conditions that are meant for it.
//!
//! `a(0) = a(1) = 1; for n > 1, a(n) = 2n if n is odd, n otherwise` has four equations. A statement without such words
//! or signs comes through as it is.

use super::lexer::{Token, TokenKind, closing, outermost};
use super::products::with_products;
use super::statements::{has_logic, introduces_formula, is_morphism};
use rustc_hash::FxHashSet;

/// The tokens of one equation or other statement, and those of each condition on it.
pub struct Line {
    pub tokens: Vec<Token>,
    pub conditions: Vec<Vec<Token>>,
}

/// A part of a sentence.
struct Phrase {
    tokens: Vec<Token>,
    is_condition: bool,
    gap: Gap,
}

/// What stands between a phrase and the one before it.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    Nothing,
    /// Or a word such as `with`.
    Comma,
    FullStop,
}

/// The names that a text takes for itself.
#[derive(Default)]
struct Names {
    /// All of them. These are no keywords.
    taken: FxHashSet<String>,
    /// Those that have arguments, or stand for a series.
    applied: FxHashSet<String>,
}

pub const CONDITION_WORDS: [&str; 4] = ["for", "if", "when", "otherwise"];
const JOINING_WORDS: [&str; 3] = ["with", "where", "thereafter"];
/// These join two cases only where a case follows.
const WEAK_JOINING_WORDS: [&str; 3] = ["and", "then", "else"];
/// How far to look for the `=` after `a(…)`.
const LONGEST_INDEX: usize = 60;

pub fn lines(text: &str, statements: Vec<Vec<Token>>) -> Vec<Line> {
    let names = Names::new(&statements);
    let mut phrases = Vec::new();
    let mut end = 0;
    for tokens in statements {
        let has_comma = text.get(end..tokens[0].span.start).is_some_and(|between| between.trim() == ",");
        let gap = if has_comma { Gap::Comma } else { Gap::FullStop };
        end = tokens[tokens.len() - 1].span.end;
        if names.is_mathematical(&tokens) {
            let own = names.split(&tokens, gap).into_iter();
            phrases
                .extend(own.map(|phrase| Phrase { tokens: with_products(&phrase.tokens, &names.applied), ..phrase }));
        } else {
            phrases.push(Phrase { tokens, is_condition: false, gap });
        }
    }
    complete_values(&mut phrases);
    attach_conditions(phrases).into_iter().flat_map(unchained).collect()
}

impl Names {
    fn new(statements: &[Vec<Token>]) -> Self {
        let mut names = Self::default();
        for tokens in statements {
            if let [Token { kind: TokenKind::Series, .. }, rest @ ..] = &tokens[..] {
                names.applied.extend(rest.first().and_then(Token::word).filter(|_| has_equals(rest)).map(String::from));
            }
            let is_constant = tokens.get(1).is_some_and(|next| next.kind == TokenKind::Equals);
            let left = match term_length(tokens) {
                _ if tokens[0].word() == Some("data") || is_morphism(tokens) => &tokens[..],
                Some(length) => &tokens[..length],
                None => &tokens[..usize::from(is_constant)],
            };
            names.taken.extend(left.iter().filter_map(Token::word).map(String::from));
            let terms = (0..tokens.len()).filter(|start| term_length(&tokens[*start..]).is_some());
            let starts_phrase = |start: &usize| *start == 0 || !matches!(tokens[start - 1].kind, TokenKind::Sign(_));
            names
                .applied
                .extend(terms.filter(starts_phrase).filter_map(|start| tokens[start].word()).map(String::from));
        }
        names
    }

    fn is_keyword(&self, token: &Token, words: &[&str]) -> bool {
        token.is_one_of(words) && token.word().is_some_and(|word| !self.taken.contains(word))
    }

    /// Whether it has nothing that only an equation on streams has, and is about terms or about a series.
    fn is_mathematical(&self, tokens: &[Token]) -> bool {
        let starts_with_word = [&CONDITION_WORDS[..], &JOINING_WORDS, &WEAK_JOINING_WORDS]
            .iter()
            .any(|words| self.is_keyword(&tokens[0], words));
        let is_on_streams = |token: &Token| match token.kind {
            TokenKind::Colon => !starts_with_word,
            TokenKind::Backslash | TokenKind::Interleave => true,
            _ => token.word() == Some("fby"),
        };
        let is_other = tokens[0].word() == Some("data") || introduces_formula(tokens) || has_logic(tokens);
        if is_other || tokens.iter().any(is_on_streams) {
            return false;
        }
        let left = tokens.split(|token| token.kind == TokenKind::Equals).next().unwrap_or_default();
        starts_with_word
            || tokens[0].kind == TokenKind::Series
            || tokens[0].word() == Some("claim")
            || is_bare_condition(tokens)
            || tokens.iter().skip(1).any(|token| self.is_keyword(token, &CONDITION_WORDS)) && left.len() == tokens.len()
            || (left.len() < tokens.len() && left.iter().any(|token| token.depth_change() != 0))
    }

    fn split(&self, tokens: &[Token], gap: Gap) -> Vec<Phrase> {
        let mut phrases = Vec::new();
        let mut current = Phrase { tokens: Vec::new(), is_condition: false, gap };
        let mut start_next = |current: &mut Phrase, gap: Gap, is_condition: bool| {
            let gap = if current.tokens.is_empty() { current.gap } else { gap };
            let done = std::mem::replace(current, Phrase { tokens: Vec::new(), is_condition, gap });
            if !done.tokens.is_empty() {
                phrases.push(Phrase { is_condition: done.is_condition || is_bare_condition(&done.tokens), ..done });
            }
        };
        let mut depth = 0;
        for (place, token) in tokens.iter().enumerate() {
            let rest = &tokens[place + 1..];
            let may_end = depth <= 0 && current.tokens.last().is_none_or(|last| self.ends_phrase(last));
            if depth <= 0 && matches!(token.kind, TokenKind::Comma | TokenKind::Colon) {
                start_next(&mut current, Gap::Comma, false);
            } else if may_end && self.is_keyword(token, &CONDITION_WORDS) {
                start_next(&mut current, Gap::Nothing, true);
                current.tokens.push(token.clone());
            } else if may_end && self.joins(token, rest, &current) {
                start_next(&mut current, Gap::Comma, false);
            } else {
                let is_complete = current.tokens.last().is_some_and(|last| last.word() == Some("otherwise"))
                    || (may_end && current.tokens.len() > 2 && term_length(&tokens[place..]).is_some());
                if current.is_condition && is_complete {
                    start_next(&mut current, Gap::Nothing, false);
                }
                current.tokens.push(token.clone());
            }
            depth += token.depth_change();
        }
        start_next(&mut current, Gap::Nothing, false);
        phrases
    }

    fn ends_phrase(&self, last: &Token) -> bool {
        let is_word_between = last.is_infix_word() || last.is_one_of(&["not", "claim", "for", "if", "when"]);
        last.ends_operand() && !is_word_between
    }

    /// Whether the word stands between two phrases.
    fn joins(&self, word: &Token, rest: &[Token], current: &Phrase) -> bool {
        if self.is_keyword(word, &JOINING_WORDS) {
            return true;
        }
        if !self.is_keyword(word, &WEAK_JOINING_WORDS) {
            return false;
        }
        let Some(next) = rest.first().filter(|_| !current.tokens.is_empty()) else { return true };
        match term_length(rest) {
            // `if n > 1 and a(n - 1) = 0` is one condition.
            Some(length) if current.is_condition && word.word() == Some("and") => {
                rest[..length].iter().all(|token| token.kind != TokenKind::Sign(wellspring_spec::Operation::Minus))
            }
            Some(_) => true,
            None if current.is_condition && word.word() == Some("else") => true,
            None => self.is_keyword(next, &JOINING_WORDS) || self.is_keyword(next, &["for", "when", "otherwise"]),
        }
    }
}

/// The length of the `a(…)` or `a[…]` that the tokens start with, if an `=` follows it.
fn term_length(tokens: &[Token]) -> Option<usize> {
    tokens.first()?.word()?;
    let length = closing(&tokens[1..tokens.len().min(LONGEST_INDEX)])? + 2;
    (tokens.get(length)?.kind == TokenKind::Equals).then_some(length)
}

fn has_equals(tokens: &[Token]) -> bool {
    outermost(tokens).any(|(_, token)| token.kind == TokenKind::Equals)
}

/// Whether it is like `n > 3` or `n odd`, which need no `for`.
fn is_bare_condition(tokens: &[Token]) -> bool {
    let is_relation = |token: &Token| {
        matches!(token.kind, TokenKind::Sign(sign) if sign.is_comparison()) || token.is_one_of(&["even", "odd"])
    };
    let is_plain = |token: &Token| token.word().is_some() || is_relation(token);
    tokens.len() > 1
        && tokens[0].word() != Some("claim")
        && tokens.iter().all(is_plain)
        && tokens.iter().any(is_relation)
}

impl Phrase {
    /// The left side, if it has a variable in an index.
    fn general_left(&self) -> Option<&[Token]> {
        let (end, _) = outermost(&self.tokens).find(|(_, token)| token.kind == TokenKind::Equals)?;
        let left = &self.tokens[..end];
        let mut within = left.iter().skip_while(|token| token.depth_change() == 0);
        let is_general = within.any(|token| token.word().is_some() && !token.is_numeral());
        (!self.is_condition && (is_general || left.first()?.word() == Some("claim"))).then_some(left)
    }
}

/// Gives the `0` of `a(n) = 1 if n is odd, 0 otherwise` the left side before it.
fn complete_values(phrases: &mut [Phrase]) {
    let mut left: Option<Vec<Token>> = None;
    for place in 0..phrases.len() {
        let phrase = &phrases[place];
        let follows_condition = place > 0 && phrases[place - 1].is_condition;
        if let Some(own) = phrase.general_left() {
            left = Some(phrase.tokens[..=own.len()].into());
        } else if let Some(left) = &left
            && follows_condition
            && !phrase.is_condition
            && !has_equals(&phrase.tokens)
        {
            let has_own = phrases.get(place + 1).is_some_and(|next| next.is_condition && next.gap == Gap::Nothing);
            let before = &phrases[place - 1];
            let is_last_case = before.tokens[0].word() == Some("otherwise") && before.gap != Gap::Nothing;
            if has_own || is_last_case {
                phrases[place].tokens.splice(..0, left.iter().cloned());
            }
        }
    }
}

/// A condition that belongs to no equation stays a line of its own, which is then an error.
fn attach_conditions(phrases: Vec<Phrase>) -> Vec<Line> {
    let is_general = Vec::from_iter(phrases.iter().map(|phrase| phrase.general_left().is_some()));
    let mut conditions = vec![Vec::new(); phrases.len()];
    let mut is_attached = vec![false; phrases.len()];
    let mut last_general = None;
    for (place, phrase) in phrases.iter().enumerate() {
        if is_general[place] {
            last_general = Some(place);
        }
        if !phrase.is_condition {
            continue;
        }
        let next = Some(place + 1).filter(|next| is_general.get(*next) == Some(&true));
        let has_keyword = phrase.tokens[0].is_one_of(&CONDITION_WORDS);
        let follows_general = place > 0 && is_general[place - 1];
        let starts_sentence =
            phrase.gap == Gap::FullStop && next.is_some_and(|next| phrases[next].gap != Gap::FullStop);
        let runs_on = next.is_some_and(|next| phrases[next].gap == Gap::Nothing);
        let leads = has_keyword && phrase.gap != Gap::Nothing && (starts_sentence || runs_on || !follows_general);
        let owner = if leads { next.or(last_general) } else { last_general.or(next) };
        let shares_a_name = |owner: &usize| {
            let is_shared = |token: &Token| {
                !token.is_numeral()
                    && token.word().is_some()
                    && phrases[*owner].tokens.iter().any(|own| own.kind == token.kind)
            };
            has_keyword || phrase.tokens.iter().any(is_shared)
        };
        if let Some(owner) = owner.filter(shares_a_name) {
            conditions[owner].push(phrase.tokens.clone());
            is_attached[place] = true;
        }
    }
    let lines =
        phrases.into_iter().zip(conditions).map(|(phrase, conditions)| Line { tokens: phrase.tokens, conditions });
    lines.zip(is_attached).filter(|(_, is_attached)| !is_attached).map(|(line, _)| line).collect()
}

/// `a(0) = a(1) = 1` as two equations.
fn unchained(line: Line) -> Vec<Line> {
    let mut lefts = Vec::new();
    let mut right = &line.tokens[..];
    while let Some(length) = term_length(right) {
        lefts.push(&right[..=length]);
        right = &right[length + 1..];
    }
    if lefts.len() < 2 || lefts.len() * right.len() > crate::limits::EXPANDED_SIZE / 10 {
        return vec![line];
    }
    lefts.iter().map(|left| Line { tokens: [left, right].concat(), conditions: line.conditions.clone() }).collect()
}
