//! Writes the `*` that a formula leaves out, as in `2n`, `3 a(n-1)`, `(n+1)(n+2)` and `n(n+1)`.
//!
//! The token that it adds takes no room in the text, which is how the parser knows it.

use super::lexer::{Token, TokenKind};
use rustc_hash::FxHashSet;
use wellspring_spec::Operation;

/// The words that a formula or its condition can have between operands.
const JOINING_WORDS: [&str; 16] = [
    "and",
    "or",
    "not",
    "mod",
    "div",
    "if",
    "then",
    "else",
    "is",
    "even",
    "odd",
    "divides",
    "divisible",
    "by",
    "of",
    "claim",
];

/// `defined` has the names of the functions, the sequences and the series in the text.
pub fn with_products(tokens: &[Token], defined: &FxHashSet<String>) -> Vec<Token> {
    let tokens = Vec::from_iter(tokens.iter().flat_map(number_and_name));
    let variables = variables(&tokens, defined);
    let is_variable = |token: &Token| token.word().is_some_and(|word| variables.contains(word));
    let mut new: Vec<Token> = Vec::new();
    for (place, token) in tokens.iter().enumerate() {
        new.push(token.clone());
        let is_name = token.word().is_some() && !token.is_numeral();
        let is_argument = place > 0 && is_operand_name(&tokens[place - 1]) && !is_variable(&tokens[place - 1]);
        let ends_factor = token.ends_operand() && (!is_name || is_variable(token)) && !is_argument;
        if ends_factor && starts_factor(&tokens[place + 1..]) {
            new.push(Token { kind: TokenKind::Sign(Operation::Times), span: token.span.end..token.span.end });
        }
    }
    new
}

/// `2n` as two tokens.
fn number_and_name(token: &Token) -> Vec<Token> {
    let word = token.word().unwrap_or_default();
    let name = word.trim_start_matches(|digit: char| digit.is_ascii_digit());
    if name.is_empty() || name == word {
        return vec![token.clone()];
    }
    let digits = &word[..word.len() - name.len()];
    let Token { span, .. } = token;
    // A subscript has other lengths in the text than in its word.
    let spans = match span.len() == word.len() {
        true => [span.start..span.start + digits.len(), span.start + digits.len()..span.end],
        false => [span.clone(), span.clone()],
    };
    [digits, name]
        .into_iter()
        .zip(spans)
        .map(|(word, span)| Token { kind: TokenKind::Word(word.into()), span })
        .collect()
}

fn is_operand_name(token: &Token) -> bool {
    token.word().is_some() && !token.is_numeral() && !token.is_one_of(&JOINING_WORDS)
}

fn starts_factor(tokens: &[Token]) -> bool {
    match tokens {
        [Token { kind: TokenKind::Open, .. }, next, ..] => {
            next.word() != Some("mod") || tokens.get(2).is_some_and(is_open)
        }
        [first, ..] => is_operand_name(first) || matches!(first.kind, TokenKind::Fold(_)),
        [] => false,
    }
}

fn is_open(token: &Token) -> bool {
    token.kind == TokenKind::Open
}

/// The names that stand for numbers, as is seen from a sign beside them and no bracket after them.
fn variables<'a>(tokens: &'a [Token], defined: &FxHashSet<String>) -> FxHashSet<&'a str> {
    let is_sign = |token: Option<&Token>| token.is_some_and(|token| matches!(token.kind, TokenKind::Sign(_)));
    let is_number = |place: &usize| {
        let before = place.checked_sub(1).map(|before| &tokens[before]);
        let after = tokens.get(place + 1);
        let is_applied = after.is_some_and(|after| after.depth_change() > 0 || is_operand_name(after));
        let is_multiple =
            before.is_some_and(Token::is_numeral) && before.is_some_and(|before| before.touches(&tokens[*place]));
        is_operand_name(&tokens[*place]) && !is_applied && (is_sign(before) || is_sign(after) || is_multiple)
    };
    // A variable has one letter. That keeps `fib + fib(3)` from being a product.
    let names = (0..tokens.len()).filter(is_number).filter_map(|place| tokens[place].word());
    names.filter(|name| name.chars().count() == 1 && !defined.contains(*name)).collect()
}
