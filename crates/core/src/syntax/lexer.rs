//! Splits text into tokens, and folds the spellings of each token into one.

use crate::diagnostic::Span;
use crate::unicode::{folded, is_combining_mark};

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    /// A name or a numeral, normalised.
    Word(String),
    Colon,
    Equals,
    Plus,
    Star,
    Open,
    Close,
    Comma,
    Bar,
    /// `;` or `.`
    Stop,
    LineEnd,
    Stray,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

const COMMENT_STARTS: [&str; 4] = ["#", "//", "--", "%"];

/// Longer spellings come before their prefixes.
const PUNCTUATION: [(&[&str], TokenKind); 9] = [
    (&[":=", "=", "->", "→", "⟶", "−>"], TokenKind::Equals),
    (&["::", ":", "∷", "∶"], TokenKind::Colon),
    (&["+"], TokenKind::Plus),
    (&["*", "×", "·", "⋅", "∗"], TokenKind::Star),
    (&["("], TokenKind::Open),
    (&[")"], TokenKind::Close),
    (&[","], TokenKind::Comma),
    (&["|"], TokenKind::Bar),
    (&[";", "."], TokenKind::Stop),
];

pub fn tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let (kind, length) = next_token(&text[start..], first);
        tokens.extend(kind.map(|kind| Token { kind, span: start..start + length }));
        start += length;
    }
    tokens
}

fn next_token(rest: &str, first: char) -> (Option<TokenKind>, usize) {
    if is_line_end(first) {
        return (Some(TokenKind::LineEnd), first.len_utf8());
    }
    if first.is_whitespace() || is_invisible(first) {
        return (None, first.len_utf8());
    }
    if is_in_word(first) {
        let end = rest.find(|letter| !is_in_word(letter) && !is_invisible(letter)).unwrap_or(rest.len());
        return (Some(TokenKind::Word(normalised(&rest[..end]))), end);
    }
    if COMMENT_STARTS.iter().any(|start| rest.starts_with(start)) {
        return (None, rest.find(is_line_end).unwrap_or(rest.len()));
    }
    for (spellings, kind) in &PUNCTUATION {
        if let Some(spelling) = spellings.iter().find(|spelling| rest.starts_with(**spelling)) {
            return (Some(kind.clone()), spelling.len());
        }
    }
    (Some(TokenKind::Stray), first.len_utf8())
}

pub fn is_line_end(letter: char) -> bool {
    matches!(letter, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Zero-width spaces and joiners, direction marks, the soft hyphen and the byte-order mark.
fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{feff}')
}

fn is_prime(letter: char) -> bool {
    matches!(letter, '\'' | '’' | '′' | '″' | '‴' | 'ʹ' | 'ʼ')
}

/// Superscripts and fractions stay out: `x²` must not quietly become the name `x2`.
fn is_in_word(letter: char) -> bool {
    let is_other_number = matches!(letter, '²' | '³' | '¹' | '⁰'..='⁹' | '¼'..='¾' | '⅐'..='⅟' | '①'..='⓿');
    (letter.is_alphanumeric() && !is_other_number) || letter == '_' || is_prime(letter) || is_combining_mark(letter)
}

/// NFKC makes accents, subscripts, ligatures and the italic letters of PDFs equal to their plain forms.
fn normalised(word: &str) -> String {
    // A few letters decompose into spaces or punctuation, which a name cannot hold.
    let plain = |letter: char| {
        if is_prime(letter) {
            '\''
        } else if is_in_word(letter) {
            letter
        } else {
            '_'
        }
    };
    folded(&word.replace(is_invisible, "")).chars().map(plain).collect()
}
