//! Points at words of prose in a formula, where the parser could only speak of a missing bracket.

use super::lexer::{Token, TokenKind};
use super::statements::is_quantifier;
use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;
use wellspring_spec::abridged;

/// What a text shows of which words are names.
pub struct Vocabulary {
    counts: FxHashMap<String, usize>,
    /// Whether it gives a term, as in `a(0) = 1`, or has a series.
    is_on_sequences: bool,
}

impl Vocabulary {
    pub fn new(statements: &[Vec<Token>]) -> Self {
        let mut counts = FxHashMap::default();
        for word in statements.iter().flatten().filter_map(Token::word) {
            *counts.entry(word.into()).or_default() += 1;
        }
        let gives_term = |tokens: &[Token]| {
            matches!(tokens, [open, index, _, equals] if open.depth_change() > 0
                && (index.is_numeral() || index.word() == Some("n"))
                && equals.kind == TokenKind::Equals)
        };
        let is_telling = |tokens: &Vec<Token>| tokens[0].kind == TokenKind::Series || tokens.windows(4).any(gives_term);
        Self { counts, is_on_sequences: statements.iter().any(is_telling) }
    }

    /// A better error for a formula that did not parse, if it has two words in a row that nothing else in the text knows.
    pub fn error(&self, text: &str, formula: &[Token]) -> Option<Diagnostic> {
        let is_formula = formula.iter().any(|token| matches!(token.kind, TokenKind::Equals | TokenKind::Series));
        if !self.is_on_sequences || !is_formula || formula.windows(2).any(is_quantifier) {
            return None;
        }
        let is_prose = |token: &&Token| {
            let is_unknown = |word: &str| self.counts.get(word).is_some_and(|count| *count == 1);
            let is_plain = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic);
            !token.is_infix_word() && token.word().is_some_and(|word| is_plain(word) && is_unknown(word))
        };
        // A product that was put in takes no room.
        let typed = Vec::from_iter(formula.iter().filter(|token| !token.span.is_empty()));
        let words = typed.split(|token| !is_prose(token)).find(|words| words.len() > 1)?;
        let span = words[0].span.start..words[words.len() - 1].span.end;
        let message = format!("the words `{}` are not understood", abridged(&text[span.clone()]));
        Some(Diagnostic::new(span, message, "If they are a remark, put it after a `#`, at the end of the line."))
    }
}
