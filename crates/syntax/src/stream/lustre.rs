//! Explains Lustre's `a -> pre s`, whose arrow is another spelling of `=` here.

use super::lexer::{Token, TokenKind};
use crate::diagnostic::Diagnostic;
use wellspring_spec::abridged;

/// The error for a statement that has such an arrow.
pub fn arrow(text: &str, statement: &[Token]) -> Option<Diagnostic> {
    let mut relations = (0..statement.len()).filter(|place| statement[*place].kind == TokenKind::Equals);
    let equals = relations.next()?;
    let arrow = relations.next()?;
    let later = &statement[arrow + 1..];
    let is_pre = |token: &Token| token.word() == Some("pre");
    if &text[statement[arrow].span.clone()] != "->" || !later.iter().any(is_pre) {
        return None;
    }
    let message = "`->` is another spelling of `=` here, and there is no `pre`";
    let diagnostic =
        Diagnostic::new(statement[arrow].span.clone(), message, "For Lustre's `a -> pre s`, write `a fby s`.");
    // `fby` delays all that follows, so it is the same only where each name has a `pre`.
    let is_name = |token: &Token| token.word().is_some() && !token.is_numeral() && !token.is_infix_word();
    let is_delayed = |pair: &[Token]| !is_name(&pair[1]) || is_pre(&pair[0]) != is_pre(&pair[1]);
    if relations.next().is_some() || !statement[arrow..].windows(2).all(is_delayed) {
        return Some(diagnostic);
    }
    let start = statement[equals + 1].span.start;
    let end = statement[statement.len() - 1].span.end;
    let mut written = format!("{} fby ", text[start..statement[arrow].span.start].trim_end());
    for (place, token) in later.iter().enumerate().filter(|(_, token)| !is_pre(token)) {
        written.push_str(&text[token.span.start..later.get(place + 1).map_or(end, |next| next.span.start)]);
    }
    Some(diagnostic.with_hint(format!("Write `{}`.", abridged(&written))).with_fix("Write fby", start..end, written))
}
