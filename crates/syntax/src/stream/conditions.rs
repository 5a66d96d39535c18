//! Reads the condition of a case: `for n >= 2`, `if n is odd`, `when n ≡ 1 (mod 3)`, `otherwise`.

use super::build::At;
use super::expressions::{Parsed, Parser};
use super::lexer::{Token, TokenKind, closing, outermost};
use super::phrases::CONDITION_WORDS;
use super::tree::{Expression, Kind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use wellspring_spec::{Operation, Span, abridged};

/// What `otherwise` is read as.
pub const OTHERWISE: &str = "#otherwise";

/// Reads the conditions in one text.
struct Reader<'a> {
    text: &'a str,
    /// The whole condition.
    span: Span,
}

/// The truth values that must all hold. The tokens may start with a word such as `for`.
pub fn read(text: &str, mut tokens: &[Token]) -> Parsed<Vec<Expression>> {
    let reader = Reader { text, span: tokens[0].span.start..tokens[tokens.len() - 1].span.end };
    if tokens[0].word() == Some("otherwise") {
        return Ok(vec![At(reader.span).name(OTHERWISE)]);
    }
    tokens = &tokens[usize::from(tokens[0].is_one_of(&CONDITION_WORDS))..];
    let is_quantified = tokens.first().is_some_and(|first| first.is_one_of(&["all", "every", "each", "any"]));
    tokens = &tokens[usize::from(is_quantified)..];
    match tokens {
        [variable] if is_quantified && variable.word().is_some() => Ok(Vec::new()),
        _ => reader.alternatives(tokens, 0),
    }
}

/// The runs between the outermost tokens that pass the test.
fn parts(tokens: &[Token], is_between: impl Fn(&Token) -> bool) -> Vec<&[Token]> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (place, _) in outermost(tokens).filter(|(_, token)| is_between(token)) {
        parts.push(&tokens[start..place]);
        start = place + 1;
    }
    parts.push(&tokens[start..]);
    parts
}

fn relation(token: &Token) -> Option<Operation> {
    match token.kind {
        TokenKind::Equals => Some(Operation::Equal),
        TokenKind::Sign(sign) if sign.is_comparison() => Some(sign),
        _ => None,
    }
}

impl Reader<'_> {
    fn at(&self) -> At {
        At(self.span.clone())
    }

    fn not_understood(&self) -> Box<Diagnostic> {
        let message = format!("the condition `{}` is not understood", abridged(&self.text[self.span.clone()]));
        let hint = "Write a comparison, as in `n >= 2` or `n mod 3 = 1`, or `n is odd`, `n is even` or `3 divides n`.";
        Diagnostic::new(self.span.clone(), message, hint).into()
    }

    fn alternatives(&self, tokens: &[Token], depth: usize) -> Parsed<Vec<Expression>> {
        if depth > limits::NESTING / 10 {
            return Err(self.not_understood());
        }
        let mut alternatives = Vec::new();
        for alternative in parts(tokens, |token| token.word() == Some("or")) {
            let mut all = Vec::new();
            for part in parts(alternative, |token| token.word() == Some("and") || token.kind == TokenKind::Comma) {
                all.extend(self.statement(part, depth)?);
            }
            alternatives.push(all);
        }
        if alternatives.len() == 1 {
            return Ok(alternatives.remove(0));
        }
        let each = alternatives.into_iter().filter_map(|all| self.at().joined("and", all));
        Ok(Vec::from_iter(self.at().joined("or", each.collect())))
    }

    fn statement(&self, tokens: &[Token], depth: usize) -> Parsed<Vec<Expression>> {
        if tokens.first().is_some_and(|first| first.kind == TokenKind::Open)
            && closing(tokens) == Some(tokens.len() - 1)
        {
            return self.alternatives(&tokens[1..tokens.len() - 1], depth + 1);
        }
        // `odd n > 1`
        if let [adjective, variable, rest @ ..] = tokens
            && adjective.is_one_of(&["even", "odd"])
            && variable.word().is_some()
        {
            let parity = self.property(self.number(&tokens[1..2])?, &tokens[..1])?;
            let others = if rest.is_empty() { Vec::new() } else { self.comparisons(&tokens[1..])? };
            return Ok([parity].into_iter().chain(others).collect());
        }
        if let [divisor, multiple] =
            parts(tokens, |token| token.kind == TokenKind::Bar || token.word() == Some("divides"))[..]
        {
            return Ok(vec![self.has_remainder(self.number(multiple)?, self.number(divisor)?, 0)]);
        }
        match outermost(tokens).find(|(_, token)| token.is_one_of(&["is", "even", "odd"])) {
            Some((place, _)) if place > 0 => Ok(vec![self.property(self.number(&tokens[..place])?, &tokens[place..])?]),
            _ => self.comparisons(tokens),
        }
    }

    /// `is odd`, `even`, `is not divisible by 3`, `is a multiple of 3`.
    fn property(&self, number: Expression, mut words: &[Token]) -> Parsed<Expression> {
        let mut skip = |word: &str| {
            let is_next = words.first().is_some_and(|first| first.word() == Some(word));
            words = &words[usize::from(is_next)..];
            is_next
        };
        skip("is");
        let is_negated = skip("not");
        skip("a");
        let test = match words {
            [only] if only.word() == Some("even") => self.has_remainder(number, self.at().integer(2), 0),
            [only] if only.word() == Some("odd") => self.has_remainder(number, self.at().integer(2), 1),
            [adjective, word, divisor @ ..]
                if adjective.is_one_of(&["divisible", "multiple"]) && word.is_one_of(&["by", "of"]) =>
            {
                self.has_remainder(number, self.number(divisor)?, 0)
            }
            _ => return Err(self.not_understood()),
        };
        Ok(if is_negated { Expression { kind: Kind::Operations(vec![Operation::Unequal]), ..test } } else { test })
    }

    fn has_remainder(&self, number: Expression, divisor: Expression, remainder: i64) -> Expression {
        let at = self.at();
        at.binary(Operation::Equal, at.binary(Operation::Mod, number, divisor), at.integer(remainder))
    }

    /// `0 <= n < 3`, `n = 1 (mod 3)`, or a call that gives a truth value.
    fn comparisons(&self, tokens: &[Token]) -> Parsed<Vec<Expression>> {
        let at = self.at();
        let (tokens, modulus) = self.without_modulus(tokens)?;
        let signs = Vec::from_iter(outermost(tokens).filter_map(|(_, token)| relation(token)));
        let numbers = parts(tokens, |token| relation(token).is_some()).into_iter().map(|part| self.number(part));
        let mut numbers = numbers.collect::<Parsed<Vec<_>>>()?;
        if let Some(modulus) = modulus {
            if !matches!(signs[..], [Operation::Equal | Operation::Unequal]) {
                return Err(self.not_understood());
            }
            numbers = numbers.into_iter().map(|number| at.binary(Operation::Mod, number, modulus.clone())).collect();
        }
        if signs.is_empty() {
            let is_call = matches!(numbers[0].kind, Kind::Call(_));
            return if is_call { Ok(numbers) } else { Err(self.not_understood()) };
        }
        Ok(signs
            .iter()
            .zip(numbers.windows(2))
            .map(|(sign, pair)| at.binary(*sign, pair[0].clone(), pair[1].clone()))
            .collect())
    }

    /// Takes off the `(mod m)` of a congruence. In `n = 1 mod 3` it needs no brackets, since `1 mod 3` would be pointless.
    fn without_modulus<'t>(&self, tokens: &'t [Token]) -> Parsed<(&'t [Token], Option<Expression>)> {
        let opens_modulus = |pair: &[Token]| pair[0].kind == TokenKind::Open && pair[1].word() == Some("mod");
        if let Some(start) = tokens.windows(2).rposition(opens_modulus)
            && closing(&tokens[start..]) == Some(tokens.len() - start - 1)
            && start > 0
            && tokens[start - 1].ends_operand()
        {
            return Ok((&tokens[..start], Some(self.number(&tokens[start + 2..tokens.len() - 1])?)));
        }
        if let [_, right] = parts(tokens, |token| relation(token).is_some())[..]
            && let [remainder, modulus] = parts(right, |token| token.word() == Some("mod"))[..]
            && remainder.iter().all(|token| token.is_numeral() || token.kind == TokenKind::Sign(Operation::Minus))
        {
            return Ok((&tokens[..tokens.len() - modulus.len() - 1], Some(self.number(modulus)?)));
        }
        Ok((tokens, None))
    }

    fn number(&self, tokens: &[Token]) -> Parsed<Expression> {
        if tokens.is_empty() {
            return Err(self.not_understood());
        }
        let mut parser = Parser::new(self.text, tokens);
        let number = parser.expression()?;
        if parser.peek().is_some() || parser.saw_juxtaposition { Err(self.not_understood()) } else { Ok(number) }
    }
}
