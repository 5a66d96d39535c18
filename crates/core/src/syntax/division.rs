//! Notices `n % 2` and `n // 2`. They are `n` and a comment, which nobody who writes them means.

use super::lexer::{Token, TokenKind, is_line_end, tokens};
use crate::diagnostic::Diagnostic;

/// `has_arithmetic` tells whether the text has a `+` or a `*` anywhere.
pub fn taken_for_comment(text: &str, statement: &[Token], has_arithmetic: bool) -> Option<Diagnostic> {
    let last = statement.last().filter(|last| matches!(last.kind, TokenKind::Word(_) | TokenKind::Close))?;
    let after = text[last.span.end..].trim_start_matches([' ', '\t']);
    let sign = ["%", "//"].into_iter().find(|sign| after.starts_with(sign))?;
    let (left, right) = statement.split_at(statement.iter().position(|token| token.kind == TokenKind::Equals)?);
    let place_in_left = |kind: &TokenKind| left.iter().skip(1).position(|token| token.kind == *kind);

    let count = |kind: TokenKind| right.iter().filter(|token| token.kind == kind).count();
    let is_number_before = match right {
        [_, only] if place_in_left(&only.kind).is_some_and(|place| left[place].kind != TokenKind::Colon) => true,
        _ => {
            count(TokenKind::Open) > count(TokenKind::Close)
                || (has_arithmetic && left.len() > 1 && count(TokenKind::Colon) == 0)
        }
    };
    let comment =
        Vec::from_iter(tokens(after[sign.len()..].split(is_line_end).next()?).into_iter().map(|token| token.kind));
    let is_prose = comment.windows(2).any(|pair| matches!(pair, [TokenKind::Word(_), TokenKind::Word(_)]));
    let is_list = matches!(&comment[..], [TokenKind::Word(_), TokenKind::Comma | TokenKind::Colon, TokenKind::Word(_), next, ..] if *next == comment[1]);
    let first = comment.iter().find(|kind| **kind != TokenKind::Open)?;
    let is_number_after = match (first, comment.get(1)) {
        (TokenKind::Word(word), _) if word.parse::<u64>().is_ok() => true,
        (TokenKind::Word(_), Some(TokenKind::Open)) => comment.get(2).and_then(place_in_left).is_some(),
        (word @ TokenKind::Word(_), _) => place_in_left(word).is_some(),
        _ => false,
    };

    let hint = "Numbers have only `+` and `*`. Define the rest by cases, as in `parity(n + 2) = parity(n)`. For a \
        comment, use `#`.";
    let start = text.len() - after.len();
    (is_number_before && is_number_after && !is_prose && !is_list && !comment.contains(&TokenKind::Stray)).then(|| {
        Diagnostic::new(start..start + sign.len(), format!("`{sign}` starts a comment, and does not divide"), hint)
    })
}
