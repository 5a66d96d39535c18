//! Notices `0 -> 01, 1 -> 10` without the word `morphism`, and writes it as such a line.

use super::lexer::{Token, TokenKind};
use rustc_hash::FxHashSet;
use wellspring_spec::Operation;

/// The name that such a morphism has until it gets one that no letter has.
pub const UNNAMED: &str = "#morphism";

const HEADING: [&str; 7] = ["the", "fixed", "point", "of", "morphism", "substitution", "map"];

pub fn rewrite(text: &str, tokens: Vec<Token>) -> Vec<Token> {
    let lines = Vec::from_iter(tokens.split(|token| token.kind == TokenKind::LineEnd).filter(|line| !line.is_empty()));
    let Some(first) = lines.iter().position(|line| heading_length(line) > 0 || is_of_rules(text, line)) else {
        return tokens;
    };
    let heading = heading_length(lines[first]);
    let is_in_morphism = lines[..first]
        .last()
        .is_some_and(|before| matches!(before[before.len() - 1].kind, TokenKind::Comma | TokenKind::Colon));
    let end = first + 1 + lines[first + 1..].iter().take_while(|line| is_of_rules(text, line)).count();
    let own = Vec::from_iter([&lines[first][heading..]].into_iter().chain(lines[first + 1..end].iter().copied()));
    let is_alone =
        lines[..first].iter().chain(&lines[end..]).all(|line| line[0].is_one_of(&["claim", "find", "predicate"]));
    let starts_with_number = own[0].first().is_some_and(|first| first.is_numeral() || first.word().is_none());
    if heading == 0 && (is_in_morphism || !(starts_with_number || (is_alone && has_word_of_letters(&own)))) {
        return tokens;
    }

    let start = lines[first][0].span.start;
    let made = |kind: TokenKind, place: usize| Token { kind, span: place..place };
    let mut morphism = vec![TokenKind::Word("morphism".into()), TokenKind::Word(UNNAMED.into()), TokenKind::Colon]
        .into_iter()
        .map(|kind| made(kind, start))
        .collect::<Vec<_>>();
    for line in own {
        for token in line.iter().filter(|token| !["{", "}"].contains(&&text[token.span.clone()])) {
            let is_between = matches!(token.kind, TokenKind::Stop | TokenKind::Comma) || token.word() == Some("and");
            morphism.push(if is_between { Token { kind: TokenKind::Comma, ..token.clone() } } else { token.clone() });
        }
        morphism.push(made(TokenKind::Comma, line.last().map_or(start, |last| last.span.end)));
    }
    morphism.dedup_by(|later, earlier| {
        later.kind == TokenKind::Comma && matches!(earlier.kind, TokenKind::Comma | TokenKind::Colon)
    });
    morphism.pop_if(|last| last.kind == TokenKind::Comma);
    let all = lines[..first].iter().copied().chain([&morphism[..]]).chain(lines[end..].iter().copied());
    all.flat_map(|line| line.iter().cloned().chain([made(TokenKind::LineEnd, line[line.len() - 1].span.end)])).collect()
}

/// How many tokens `Fixed point of the morphism` takes. Without those words it is 0.
fn heading_length(line: &[Token]) -> usize {
    let words = line.iter().map_while(|token| token.word().map(str::to_lowercase));
    let words = Vec::from_iter(words.take_while(|word| HEADING.contains(&word.as_str())));
    if !words.windows(2).any(|pair| pair == ["fixed", "point"]) {
        return 0;
    }
    words.len() + usize::from(line.get(words.len()).is_some_and(|next| next.kind == TokenKind::Colon))
}

pub fn is_arrow(text: &str, token: &Token) -> bool {
    token.kind == TokenKind::Equals && !text[token.span.clone()].ends_with('=')
}

/// Whether it starts with a letter and an arrow, and has nothing but more of those.
fn is_of_rules(text: &str, line: &[Token]) -> bool {
    let is_minus = |token: &Token| token.kind == TokenKind::Sign(Operation::Minus);
    let fits = |token: &Token| {
        token.word().is_some()
            || is_arrow(text, token)
            || is_minus(token)
            || matches!(token.kind, TokenKind::Comma | TokenKind::Stop)
    };
    line.get(1 + usize::from(is_minus(&line[0]))).is_some_and(|arrow| is_arrow(text, arrow)) && line.iter().all(fits)
}

/// Whether some image cannot be a term: it is several letters in a row. `c -> d` is an equation.
fn has_word_of_letters(lines: &[&[Token]]) -> bool {
    let pairs = || lines.iter().flat_map(|line| line.windows(2));
    let letters = FxHashSet::from_iter(
        pairs().filter(|pair| pair[1].kind == TokenKind::Equals).filter_map(|pair| pair[0].word()),
    );
    let is_letter = |token: &Token| token.word().is_some_and(|word| letters.contains(word));
    let is_run = |word: &str| {
        !letters.contains(word) && word.chars().any(|own| letters.contains(own.encode_utf8(&mut [0; 4]) as &str))
    };
    pairs().any(|pair| {
        pair.iter().all(is_letter) || (pair[0].kind == TokenKind::Equals && pair[1].word().is_some_and(is_run))
    })
}
