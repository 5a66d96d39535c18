//! Joins tokens into the signs that mathematicians write: `1.05`, `n!`, `2**n`, `⌊x⌋`, `Sum_{k=0..n}` and `G.f.:`.
//!
//! Each of these was an error among plain equations, so no word is taken from a text that uses it as a name.

use super::lexer::{Token, TokenKind, closing, outermost};
use super::scripts;
use wellspring_spec::Operation;

/// A range is looked for only so far, so that brackets which never close cost no quadratic time.
const LONGEST_RANGE: usize = 400;

/// The words that can announce a series, each spelt without its spaces and in lower case.
const SERIES_WORDS: [&str; 7] = ["expansionof", "the", "e.g.f.", "o.g.f.", "g.f.", "generatingfunction", "satisfies"];

pub fn rewrite(text: &str, tokens: Vec<Token>) -> Vec<Token> {
    let mut old = scripts::rewrite(text, tokens);
    mark_brackets(text, &mut old);
    let mut new: Vec<Token> = Vec::new();
    let mut next = 0;
    let mut ranges_open = 0;
    while next < old.len() {
        let rest = &old[next..];
        let starts_line = new.last().is_none_or(|last| matches!(last.kind, TokenKind::LineEnd | TokenKind::Stop));
        let heading = if starts_line { series_heading(text, rest) } else { None };
        let (count, made) = heading.unwrap_or_else(|| sign(text, new.last(), rest, ranges_open > 0));
        ranges_open = match rest[0].kind {
            TokenKind::Fold(_) => ranges_open + 1,
            TokenKind::LineEnd => 0,
            _ => ranges_open - usize::from(made.iter().any(|token| token.kind == TokenKind::Through)),
        };
        new.extend(made);
        next += count;
    }
    new
}

pub fn is_fold_name(name: &str) -> bool {
    fold_named(name).is_some()
}

fn fold_named(name: &str) -> Option<Operation> {
    match name {
        "Sum" | "sum" | "Σ" | "∑" => Some(Operation::Plus),
        "Product" | "product" | "Prod" | "prod" | "Π" | "∏" => Some(Operation::Times),
        _ => None,
    }
}

/// Makes brackets of the braces after `_` and `^`, and marks each sum with its range.
fn mark_brackets(text: &str, tokens: &mut Vec<Token>) {
    let mut open = Vec::new();
    for place in 0..tokens.len() {
        match &text[tokens[place].span.clone()] {
            "{" => open.push(place),
            "}" => {
                let is_script = |start: &usize| text[..tokens[*start].span.start].ends_with(['_', '^']);
                if let Some(start) = open.pop().filter(is_script) {
                    tokens[start].kind = TokenKind::Open;
                    tokens[place].kind = TokenKind::Close;
                    if let Some(TokenKind::Word(name)) = start.checked_sub(1).map(|before| &mut tokens[before].kind) {
                        name.pop();
                    }
                }
            }
            _ => {}
        }
    }
    // What is left of the `_` after `∑`.
    tokens.retain(|token| token.word() != Some(""));
    for place in 0..tokens.len() {
        mark_fold(text, &mut tokens[place..]);
    }
}

fn mark_fold(text: &str, tokens: &mut [Token]) -> Option<()> {
    let written = &text[tokens[0].span.clone()];
    let operation = fold_named(written.trim_end_matches('_'))?;
    let rest = &tokens[1..tokens.len().min(LONGEST_RANGE)];
    let [Token { kind: TokenKind::Open, span }, _, relation, ..] = rest else { return None };
    let has_range = matches!(relation.kind, TokenKind::Equals | TokenKind::Bar) || &text[span.clone()] == "{";
    if !has_range {
        return None;
    }
    let end = closing(rest);
    let holds_body = &text[span.clone()] == "("
        && end.is_none_or(|end| outermost(&rest[1..end]).any(|(_, token)| token.kind == TokenKind::Comma));
    tokens[0].kind = TokenKind::Fold(operation);
    if holds_body {
        return Some(());
    }
    let end = end? + 1;
    tokens[1].kind = TokenKind::OpenRange;
    tokens[end].kind = TokenKind::CloseRange;
    // The upper end of `Sum_{k=0}^{n}`.
    let [power, upper @ ..] = &tokens[end + 1..] else { return None };
    if power.kind == TokenKind::Sign(Operation::Power) {
        let last = end + 2 + closing(&upper[..upper.len().min(LONGEST_RANGE)])?;
        tokens[end + 2].kind = TokenKind::OpenRange;
        tokens[last].kind = TokenKind::CloseRange;
    }
    Some(())
}

/// How many tokens the next sign takes, and what it becomes.
fn sign(text: &str, before: Option<&Token>, rest: &[Token], is_in_range: bool) -> (usize, Vec<Token>) {
    let first = &rest[0];
    let written = |token: &Token| &text[token.span.clone()];
    let joined = |count: usize, kind| (count, vec![Token { kind, span: first.span.start..rest[count - 1].span.end }]);
    let run = |sign: &str| rest.iter().take(3).take_while(|token| written(token) == sign).count();
    let call = |name: &str| {
        let open = Token { kind: TokenKind::Open, span: first.span.end..first.span.end };
        (1, vec![Token { kind: TokenKind::Word(name.into()), span: first.span.clone() }, open])
    };
    match written(first) {
        "." if is_in_range && run(".") > 1 => joined(run("."), TokenKind::Through),
        "…" if is_in_range => joined(1, TokenKind::Through),
        "*" if run("*") == 2 && first.touches(&rest[1]) => joined(2, TokenKind::Sign(Operation::Power)),
        "!" if before.is_some_and(|before| before.ends_operand() && before.touches(first)) => {
            joined(1, TokenKind::Bang)
        }
        "≡" => joined(1, TokenKind::Sign(Operation::Equal)),
        "⌊" => call("floor"),
        "⌈" => call("ceiling"),
        "⌋" | "⌉" => joined(1, TokenKind::Close),
        _ => decimal(text, rest).map_or_else(|| (1, vec![first.clone()]), |made| (3, made)),
    }
}

/// `1.05`, and the name after it in `1.05n`.
fn decimal(text: &str, tokens: &[Token]) -> Option<Vec<Token>> {
    let [whole, point, after, ..] = tokens else { return None };
    let is_joined = &text[point.span.clone()] == "." && whole.touches(point) && point.touches(after);
    let word = after.word().filter(|_| is_joined && whole.is_numeral())?;
    let name = word.trim_start_matches(|digit: char| digit.is_ascii_digit());
    let digits = Some(&word[..word.len() - name.len()]).filter(|digits| !digits.is_empty())?;
    let kind = TokenKind::Decimal(whole.word()?.into(), digits.into());
    let number = Token { kind, span: whole.span.start..after.span.end };
    let factor = (!name.is_empty()).then(|| Token { kind: TokenKind::Word(name.into()), span: after.span.clone() });
    Some([number].into_iter().chain(factor).collect())
}

/// The words before a series, as one token.
fn series_heading(text: &str, tokens: &[Token]) -> Option<(usize, Vec<Token>)> {
    let mut count = 0;
    let mut is_heading = false;
    if let [keyword, name, ..] = tokens
        && keyword.word() == Some("series")
        && name.word().is_some()
    {
        (count, is_heading) = (1, true);
    }
    while let Some((word, length)) =
        SERIES_WORDS.iter().find_map(|word| Some((word, spelt(text, &tokens[count..], word)?)))
        && tokens[0].word() != Some("series")
    {
        // Alone, each of these could be a name.
        is_heading |= length > 1;
        count += length;
        // The `A(x)` of `G.f. A(x) satisfies`.
        if *word != "satisfies" && tokens.get(count + 4).is_some_and(|next| next.word() == Some("satisfies")) {
            count += 4;
        }
        count += usize::from(tokens.get(count).is_some_and(|next| next.kind == TokenKind::Colon));
    }
    let span = tokens[0].span.start..tokens[count.max(1) - 1].span.end;
    is_heading.then(|| (count, vec![Token { kind: TokenKind::Series, span }]))
}

/// How many of the first tokens spell this word.
fn spelt(text: &str, tokens: &[Token], word: &str) -> Option<usize> {
    let mut rest = word;
    for (place, token) in tokens.iter().enumerate().take(word.len()) {
        let written = &text[token.span.clone()];
        rest.get(..written.len()).filter(|start| start.eq_ignore_ascii_case(written))?;
        rest = &rest[written.len()..];
        if rest.is_empty() {
            return Some(place + 1);
        }
    }
    None
}
