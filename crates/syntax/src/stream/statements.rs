//! Groups tokens into statements, so that one broken line cannot take the next down with it.

use super::lexer::{Token, TokenKind};

pub fn statements(tokens: &[Token]) -> Vec<Vec<Token>> {
    let mut done = Vec::new();
    let mut current = Statement::default();
    for line in tokens.split(|token| token.kind == TokenKind::LineEnd).filter(|line| !line.is_empty()) {
        if !current.continues_with(line) {
            done.push(std::mem::take(&mut current).tokens);
        }
        let last_equals = line.iter().rposition(|token| token.kind == TokenKind::Equals);
        for (index, token) in line.iter().enumerate() {
            let is_separator = match token.kind {
                TokenKind::Stop => !line.get(index + 1).is_some_and(|next| is_decimal_point(&current, token, next)),
                TokenKind::Comma if is_morphism(&current.tokens) || current.is_formula => false,
                TokenKind::Comma => {
                    current.depth == 0 && (index + 1 == line.len() || (current.has_equals && Some(index) < last_equals))
                }
                _ => false,
            };
            if is_separator {
                done.push(std::mem::take(&mut current).tokens);
            } else {
                current.push(token);
            }
        }
    }
    done.push(current.tokens);
    done.retain(|tokens| !tokens.is_empty());
    done
}

pub fn is_morphism(tokens: &[Token]) -> bool {
    matches!(tokens, [keyword, name, colon, ..] if keyword.word() == Some("morphism") && name.word().is_some() && colon.kind == TokenKind::Colon)
}

/// Whether it starts as `predicate p` or `find n` does.
pub fn introduces_formula(tokens: &[Token]) -> bool {
    matches!(tokens, [keyword, name, ..] if matches!(keyword.word(), Some("predicate" | "find")) && name.word().is_some() && !name.is_infix_word())
}

/// Whether it has a quantifier or a sign of logic.
pub fn has_logic(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| matches!(token.kind, TokenKind::Connective(_) | TokenKind::Logical(_)))
        || tokens.windows(2).any(is_quantifier)
}

pub fn is_quantifier(tokens: &[Token]) -> bool {
    matches!(tokens, [word, name, ..] if matches!(word.spoken(), Some("forall" | "exists")) && name.word().is_some() && !name.is_infix_word())
}

/// Whether it has one `::`, and nothing that an equation has.
pub fn is_signature(tokens: &[Token]) -> bool {
    let is_of_type =
        |token: &Token| !token.is_numeral() && !matches!(token.kind, TokenKind::Equals | TokenKind::Sign(_));
    let mut colons = tokens.iter().filter(|token| token.kind == TokenKind::Colon);
    tokens.iter().all(is_of_type) && colons.next().is_some_and(|colon| colon.span.len() == 2) && colons.next().is_none()
}

fn is_decimal_point(before: &Statement, stop: &Token, next: &Token) -> bool {
    let is_digits = matches!(&next.kind, TokenKind::Word(word) if word.starts_with(|first: char| first.is_numeric()));
    is_digits && stop.span.end == next.span.start && !before.tokens.is_empty()
}

/// The tokens of a statement so far.
#[derive(Default)]
struct Statement {
    tokens: Vec<Token>,
    depth: usize,
    has_equals: bool,
    /// Whether it is plainly about positions, so that more `=` and commas belong to it.
    is_formula: bool,
}

impl Statement {
    fn push(&mut self, token: &Token) {
        self.depth = self.depth.saturating_add_signed(token.depth_change());
        self.has_equals |= token.kind == TokenKind::Equals;
        self.tokens.push(token.clone());
        let is_claim = self.tokens[0].word() == Some("claim");
        self.is_formula |= introduces_formula(&self.tokens)
            || (is_claim && self.tokens.len() > 2 && has_logic(&self.tokens[self.tokens.len() - 2..]));
    }

    fn continues_with(&self, line: &[Token]) -> bool {
        let is_operator = |token: &Token| {
            use TokenKind::{Arrow, Bar, Colon, Equals, Interleave, Sign};
            matches!(token.kind, Colon | Equals | Sign(_) | Interleave | Arrow | Bar)
        };
        if is_morphism(&self.tokens) {
            let is_open =
                self.tokens.last().is_some_and(|last| matches!(last.kind, TokenKind::Comma | TokenKind::Colon));
            // `=` is one byte long, and an arrow more.
            let sign = usize::from(line[0].word().is_none());
            return is_open
                && line.get(sign + 1).is_some_and(|arrow| arrow.kind == TokenKind::Equals && arrow.span.len() > 1);
        }
        let joins = |token: &Token| token.connective().is_some();
        let is_joined = self.tokens.last().is_some_and(joins)
            || (joins(&line[0])
                && !line
                    .get(1)
                    .is_some_and(|next| next.kind == TokenKind::Open && next.span.start == line[0].span.end));
        if self.is_formula {
            let is_open = self.depth > 0
                || self.tokens.last().is_some_and(|last| is_operator(last) || last.kind == TokenKind::Comma);
            return (is_open || is_joined) && !introduces_formula(line) && line[0].word() != Some("claim");
        }
        let is_hanging = match &self.tokens[..] {
            [.., operand, last] if last.is_infix_word() => {
                operand.ends_operand() && operand.word().is_none_or(|word| !["data", "claim"].contains(&word))
            }
            tokens => tokens.last().is_some_and(is_operator),
        };
        let left_side = line.iter().position(|token| token.kind == TokenKind::Equals).map(|end| &line[..end]);
        let stands_alone = |left: &[Token]| {
            let count = |kind: TokenKind| left.iter().filter(|token| token.kind == kind).count();
            !is_operator(&line[0]) && count(TokenKind::Open) >= count(TokenKind::Close)
        };
        let is_next_equation = left_side.is_some_and(|left| self.has_equals || stands_alone(left));
        !is_next_equation
            && (self.depth > 0
                || is_hanging
                || is_operator(&line[0])
                || (line[0].is_infix_word() && !is_signature(line)))
    }
}
