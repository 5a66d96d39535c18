//! Turns indices and exponents that are set lower or higher into brackets: `aₙ₋₁`, `a_{n-1}`, `a_n` and `n²`.
//!
//! `a_n` and `a₁` are also names. They are terms only in a text that shows this by a form which is no name.

use super::lexer::{Token, TokenKind, tokens};
use crate::unicode::folded;
use rustc_hash::FxHashSet;
use wellspring_spec::{Operation, Span};

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋ₙₖₘᵢⱼ";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏᵐⁱʲ";
const INDEX_LETTERS: [&str; 5] = ["n", "k", "m", "i", "j"];

/// Where a character stands on its line.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Base,
    Lower,
    Higher,
}

pub fn rewrite(text: &str, old: Vec<Token>) -> Vec<Token> {
    let indexed = indexed_names(text, &old);
    let mut new: Vec<Token> = Vec::new();
    let mut open = Level::Base;
    for (level, token) in old.into_iter().flat_map(|token| split(text, token, &indexed)) {
        let goes_on = level == open && new.last().is_some_and(|last| last.touches(&token));
        if !goes_on {
            close(&mut new, open);
            let here = token.span.start..token.span.start;
            if level == Level::Higher {
                new.push(Token { kind: TokenKind::Sign(Operation::Power), span: here.clone() });
            }
            if level != Level::Base {
                new.push(Token { kind: TokenKind::Open, span: here });
            }
        }
        open = level;
        new.push(token);
    }
    close(&mut new, open);
    new
}

fn close(tokens: &mut Vec<Token>, open: Level) {
    if let Some(end) = tokens.last().map(|last| last.span.end).filter(|_| open != Level::Base) {
        tokens.push(Token { kind: TokenKind::Close, span: end..end });
    }
}

/// The name and the index of `a_n` or `aₙ`, without a factor before them.
fn name_and_index(written: &str) -> Option<(String, String)> {
    let written = written.trim_start_matches(|letter: char| letter.is_ascii_digit() || SUBSCRIPTS.contains(letter));
    let (name, index) = match written.find(|letter| SUBSCRIPTS.contains(letter)) {
        Some(start) => written.split_at(start),
        None => written.rsplit_once('_')?,
    };
    Some((folded(name), folded(index)))
}

/// The names that have a letter or a formula for an index. None have, unless the text would be an error otherwise.
fn indexed_names(text: &str, tokens: &[Token]) -> FxHashSet<String> {
    let written = |token: &Token| &text[token.span.clone()];
    let has_declarations = tokens.iter().any(|token| token.is_one_of(&["data", "morphism"]));
    let defined = FxHashSet::from_iter(
        tokens.windows(2).filter(|pair| pair[1].kind == TokenKind::Equals).filter_map(|pair| pair[0].word()),
    );
    let mut names = FxHashSet::default();
    let mut is_certain = false;
    for line in tokens.split(|token| token.kind == TokenKind::LineEnd) {
        let is_formula = line.iter().all(|token| !matches!(token.kind, TokenKind::Colon | TokenKind::Backslash));
        let words = line.iter().filter_map(Token::word);
        let variables = FxHashSet::from_iter(words.map(|word| word.trim_start_matches(char::is_numeric)));
        for (place, token) in line.iter().enumerate().filter(|(_, token)| token.word().is_some()) {
            let Some((name, index)) = name_and_index(written(token)) else { continue };
            let next = line.get(place + 1);
            let goes_on = next.is_some_and(|next| token.touches(next) && ["{", "₋", "₊"].contains(&written(next)));
            let is_letter = INDEX_LETTERS.contains(&index.trim_start_matches(char::is_numeric));
            let is_undefined = variables.contains(&*index) && !defined.contains(&*index) && !has_declarations;
            let is_formula_in_index = is_letter && is_formula && is_undefined && place == 0;
            is_certain |= (goes_on && !super::typeset::is_fold_name(&name)) || is_formula_in_index;
            if goes_on || is_letter {
                names.insert(name);
            }
        }
    }
    if is_certain { names } else { FxHashSet::default() }
}

/// The parts of a token, each with its level.
fn split(text: &str, token: Token, indexed: &FxHashSet<String>) -> Vec<(Level, Token)> {
    let written = &text[token.span.clone()];
    if !matches!(token.kind, TokenKind::Word(_) | TokenKind::Stray) || (written.is_ascii() && indexed.is_empty()) {
        return vec![(Level::Base, token)];
    }
    let name = name_and_index(written).filter(|(name, _)| indexed.contains(name));
    let starts_lower = written.starts_with(|first| SUBSCRIPTS.contains(first));
    let has_index = name.is_some() || (starts_lower && !indexed.is_empty());
    // `xⁿ` is a name, and `2ⁿ` is none.
    let has_exponent =
        has_index || written.starts_with(|first: char| first.is_ascii_digit() || SUPERSCRIPTS.contains(first));
    let start = token.span.start;
    if let Some((_, index)) = name
        && let Some(joint) = written.rfind('_')
        && !index.is_empty()
    {
        let base = lexed(text, start..start + joint, Level::Base);
        return base.chain(lexed(text, start + joint + 1..token.span.end, Level::Lower)).collect();
    }
    let level_of = |letter: char| match letter {
        _ if has_index && SUBSCRIPTS.contains(letter) => Level::Lower,
        _ if has_exponent && SUPERSCRIPTS.contains(letter) => Level::Higher,
        _ => Level::Base,
    };
    let letters = Vec::from_iter(written.char_indices());
    if letters.iter().all(|(_, letter)| level_of(*letter) == Level::Base) {
        return vec![(Level::Base, token)];
    }
    let runs = letters.chunk_by(|one, other| level_of(one.1) == level_of(other.1));
    runs.flat_map(|run| {
        let (last, letter) = run[run.len() - 1];
        lexed(text, start + run[0].0..start + last + letter.len_utf8(), level_of(letter))
    })
    .collect()
}

/// The tokens of a part of the text, as if it stood on the line.
fn lexed(text: &str, span: Span, level: Level) -> impl Iterator<Item = (Level, Token)> {
    let plain = tokens(&folded(&text[span.clone()]));
    plain.into_iter().map(move |token| (level, Token { kind: token.kind, span: span.clone() }))
}
