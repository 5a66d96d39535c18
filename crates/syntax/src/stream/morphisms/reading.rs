//! Reads a `morphism` line.

use super::{Morphism, Word};
use crate::stream::expressions::{Parsed, Parser};
use crate::stream::lexer::{Token, TokenKind};
use crate::stream::substitutions::UNNAMED;
use wellspring_spec::Operation;

const FORM: &str = "A morphism is written `morphism h: a -> ab, b -> a`. Its letters are names or numerals.";

impl Morphism {
    pub fn read(parser: &mut Parser) -> Parsed<Self> {
        let expected = |parser: &Parser, what: &str| Box::new(parser.unexpected(what).with_hint(FORM));
        parser.next = 1;
        let name = word(parser).ok_or_else(|| expected(parser, "a name"))?;
        let mut morphism = Self { name, rules: Vec::new(), has_letters_apart: false, start: None };
        parser.next += 1;
        if morphism.name.0 == UNNAMED {
            morphism.start = take_start(parser);
        }
        while morphism.rules.is_empty() || (parser.eat(&TokenKind::Comma) && parser.peek().is_some()) {
            let letter = word(parser).ok_or_else(|| expected(parser, "a letter"))?;
            if parser.eat(&TokenKind::Equals) {
                morphism.rules.push((letter, std::iter::from_fn(|| word(parser)).collect()));
                continue;
            }
            // As in `3 -> 3,2`.
            let goes_on =
                |image: &[Word]| !image.is_empty() && parser.peek().is_none_or(|next| *next == TokenKind::Comma);
            match morphism.rules.last_mut().filter(|(_, image)| goes_on(image)) {
                Some((_, image)) => image.push(letter),
                None => return Err(expected(parser, "`->`")),
            }
            morphism.has_letters_apart = true;
        }
        let has_negative = morphism.letters().any(|(letter, _)| letter.starts_with('-'));
        morphism.has_letters_apart |= has_negative;
        if parser.peek().is_some() { Err(expected(parser, "a letter or `,`")) } else { Ok(morphism) }
    }
}

/// A name, a numeral or a negative number.
fn word(parser: &mut Parser) -> Option<Word> {
    let (count, word) = match &parser.tokens[parser.next.min(parser.tokens.len())..] {
        [Token { kind: TokenKind::Sign(Operation::Minus), .. }, digits, ..] if digits.is_numeral() => {
            (2, format!("-{}", digits.word()?))
        }
        tokens => (1, tokens.first()?.word()?.into()),
    };
    parser.next += count;
    Some((word, parser.tokens[parser.next - count].span.start..parser.tokens[parser.next - 1].span.end))
}

/// Takes `starting with 1` off the end.
fn take_start(parser: &mut Parser) -> Option<Word> {
    let is_phrase =
        |pair: &[Token]| pair[0].is_one_of(&["starting", "start"]) && pair[1].is_one_of(&["with", "from", "at"]);
    let place = parser.tokens.windows(2).position(is_phrase)?;
    let mut rest = Parser::new(parser.text, &parser.tokens[place + 2..]);
    let letter = word(&mut rest).filter(|_| rest.peek().is_none())?;
    parser.tokens = &parser.tokens[..place];
    Some(letter)
}
