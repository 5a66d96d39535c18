//! Notices `n % 2`, `n // 2` and `F -> F--F`. Each ends in a comment, which nobody who writes them means.

use super::lexer::{Token, TokenKind, is_line_end, tokens};
use super::statements::{has_logic, introduces_formula, is_morphism};
use crate::diagnostic::{Diagnostic, ErrorKind};
use rustc_hash::FxHashMap;
use wellspring_spec::Operation;

/// The names that a text defines or declares, each with whether it takes arguments.
pub struct Names<'a>(FxHashMap<&'a str, bool>);

impl<'a> Names<'a> {
    pub fn new(statements: &'a [Vec<Token>]) -> Self {
        let built_in = ["head", "tail", "from"].into_iter().chain(Operation::named().map(Operation::spelling));
        let mut names = FxHashMap::from_iter(built_in.map(|name| (name, true)));
        for statement in statements {
            let count = if statement[0].word() == Some("data") { statement.len() } else { 1 };
            for (index, token) in statement.iter().enumerate().take(count) {
                let is_called = statement.get(index + 1).is_some_and(|next| next.kind == TokenKind::Open);
                names.extend(token.word().map(|name| (name, is_called)));
            }
        }
        Self(names)
    }
}

/// The error for the first comment in a statement that reads as more of it.
pub fn swallowed(text: &str, statement: &[Token], names: &Names) -> Option<Diagnostic> {
    let error = match statement[0].word() {
        _ if is_morphism(statement) => swallowed_letters(text, statement),
        Some("data" | "morphism") => None,
        _ => swallowed_arithmetic(text, statement, names).or_else(|| swallowed_negation(text, statement, names)),
    };
    error.map(|error| error.of_kind(ErrorKind::SwallowedByComment))
}

/// The text from the next thing after a token on, or from the end of its line.
fn after_spaces<'a>(text: &'a str, token: &Token) -> &'a str {
    text[token.span.end..].trim_start_matches(|letter: char| letter.is_whitespace() && !is_line_end(letter))
}

/// A sign that touches a letter of a morphism, on either side.
fn swallowed_letters(text: &str, morphism: &[Token]) -> Option<Diagnostic> {
    let rules = &morphism[3..];
    let is_letter = |letter: char| rules.iter().filter_map(Token::word).any(|word| word.contains(letter));
    rules.iter().find_map(|last| {
        let after = after_spaces(text, last);
        let sign = ["--", "//", "%"].into_iter().find(|sign| after.starts_with(sign))?;
        let start = text.len() - after.len();
        let next = after[sign.len()..].split(|next: char| next.is_whitespace() || next == ',').next()?;
        let mut letters = next.chars().filter(|letter| letter.is_alphanumeric()).peekable();
        let touches =
            (start == last.span.end && last.word().is_some()) || (letters.peek().is_some() && letters.all(is_letter));
        let span = start..start + sign.len();
        let message = format!("`{sign}` starts a comment, and is no letter");
        let hint = "Letters are names or numerals: write `R` for a turn, say. For a comment, write `#`.";
        touches.then(|| Diagnostic::new(span.clone(), message, hint).with_fix("Make it a comment", span, " #"))
    })
}

/// `5--1`.
fn swallowed_negation(text: &str, statement: &[Token], names: &Names) -> Option<Diagnostic> {
    statement.iter().enumerate().filter(|(_, last)| last.ends_operand()).find_map(|(index, last)| {
        let comment = text[last.span.end..].strip_prefix("--")?.split(is_line_end).next()?;
        let is_operand = !comment.starts_with(' ') && continues(&statement[..=index], comment, false, names);
        let span = last.span.end..last.span.end + 2;
        let message = "`--` starts a comment";
        let hint = "To subtract a negative number, write `- -`.";
        is_operand.then(|| {
            Diagnostic::new(span.clone(), message, hint).with_fix("Write - -", span.clone(), " - -").with_fix(
                "Make it a comment",
                span,
                " # ",
            )
        })
    })
}

fn swallowed_arithmetic(text: &str, statement: &[Token], names: &Names) -> Option<Diagnostic> {
    statement.iter().enumerate().find_map(|(index, last)| {
        let after = after_spaces(text, last);
        let (sign, operator) = [("%", "mod"), ("//", "div")].into_iter().find(|(sign, _)| after.starts_with(sign))?;
        let comment = after[sign.len()..].split(is_line_end).next()?;
        let is_operand = last.ends_operand();
        let before = &statement[..=index];
        let goes_on = index + 1 < statement.len();
        (is_operand && continues(before, comment, goes_on, names)).then(|| {
            let start = text.len() - after.len();
            let end = text.len() - after.len() + sign.len();
            let message = format!("`{sign}` starts a comment, and does not divide");
            let gap = |is_wanted: bool| if is_wanted { " " } else { "" };
            let spaced = [gap(start == last.span.end), operator, gap(!comment.starts_with(' '))].concat();
            Diagnostic::new(start..end, message, format!("To divide, write `{operator}`. For a comment, write `#`."))
                .with_fix(format!("Write {operator}"), start..end, spaced)
                .with_fix("Make it a comment", start..end, "#")
        })
    })
}

/// Whether the comment is operands and operators in turn, on names in scope.
fn continues(before: &[Token], comment: &str, goes_on: bool, names: &Names) -> bool {
    let words = tokens(comment);
    let mut wants_operand = true;
    let count = |kind: TokenKind| before.iter().filter(|token| token.kind == kind).count();
    let mut depth = (count(TokenKind::Open) + count(TokenKind::OpenSquare))
        .saturating_sub(count(TokenKind::Close) + count(TokenKind::CloseSquare));
    let has_if = before.iter().any(|token| token.word() == Some("if"));
    let compares = words.iter().any(|token| matches!(token.kind, TokenKind::Sign(sign) if sign.is_comparison()));
    let is_claim = before[0].word() == Some("claim");
    let is_statement = introduces_formula(before) || (is_claim && (has_logic(before) || has_logic(&words)));
    let is_keyword = |token: &Token| match token.word() {
        Some("then" | "else") => has_if,
        word => (compares || is_statement) && matches!(word, Some("and" | "or")),
    };
    let is_label = matches!(&words[..], [open, number, _] if open.kind == TokenKind::Open && number.is_numeral());
    let is_element = depth > 0 || ends_in_element(before);
    if is_label && !is_element {
        return false;
    }
    for (index, token) in words.iter().enumerate() {
        let is_called = words.get(index + 1).is_some_and(|next| next.kind == TokenKind::Open);
        let is_sign = matches!(token.kind, TokenKind::Sign(_)) || matches!(token.word(), Some("mod" | "div"));
        match (&token.kind, wants_operand) {
            (TokenKind::Word(word), true) => {
                let is_variable = before[1..].iter().any(|other| other.word() == Some(word)) || token.is_numeral();
                if !names.0.get(word.as_str()).map_or(is_variable && !is_called, |takes| *takes == is_called) {
                    return false;
                }
                wants_operand = is_called;
            }
            (TokenKind::Word(_), false) if is_keyword(token) => return true,
            (TokenKind::Connective(_) | TokenKind::Logical(_) | TokenKind::Equals, false) if is_statement => {
                return true;
            }
            (TokenKind::Open, true) => depth += 1,
            (TokenKind::OpenSquare, false) => (depth, wants_operand) = (depth + 1, true),
            (TokenKind::Close | TokenKind::CloseSquare, false) if depth > 0 => depth -= 1,
            (TokenKind::Stop, false) => return &comment[token.span.clone()] == ";" || index + 1 == words.len(),
            (TokenKind::Comma, false) if depth == 0 => return index + 1 == words.len(),
            (TokenKind::Equals, false) if count(TokenKind::Equals) == 0 => wants_operand = true,
            (TokenKind::Colon, false) if depth > 0 || is_element => wants_operand = true,
            (TokenKind::Comma, false) => wants_operand = true,
            (_, false) if is_sign => wants_operand = true,
            _ => return false,
        }
    }
    !words.is_empty() && (goes_on || !wants_operand)
}

/// Whether the last token is plainly no stream: a numeral, or a variable that follows no `:` on the left.
fn ends_in_element(tokens: &[Token]) -> bool {
    let last = &tokens[tokens.len() - 1];
    let left = tokens.split(|token| token.kind == TokenKind::Equals).next().unwrap_or_default();
    let binding = left.windows(3).find(|around| last.word().is_some() && around[1].kind == last.kind);
    last.is_numeral()
        || binding.is_some_and(|around| around[0].kind != TokenKind::Colon || around[2].kind == TokenKind::Colon)
}
