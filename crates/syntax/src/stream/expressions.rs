//! Reads expressions, by precedence climbing.
//!
//! No word is reserved. `if`, `not`, `mod` and the others are keywords only where a name could not stand.

use super::build::At;
use super::lexer::{Token, TokenKind};
use super::tree::{Expression, Kind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use wellspring_spec::{Operation, Precedence, Span, abridged};

/// A part of the tree, or the syntax error in it.
pub type Parsed<T> = Result<T, Box<Diagnostic>>;

/// A position in the tokens of one statement.
pub struct Parser<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub next: usize,
    pub nesting: usize,
    /// Where the last `then` is.
    last_then: Option<usize>,
    /// Whether Haskell's `f a b` occurred. It is parsed only to show the line as we would write it.
    pub saw_juxtaposition: bool,
    /// Whether a function was called by a word or a sign between its arguments.
    pub has_infix_word: bool,
}

/// What stands between two operands.
enum Infix {
    Colon,
    Sign(Operation),
    Call(&'static str),
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        let is_then = |pair: &[Token]| pair[0].ends_operand() && pair[1].word() == Some("then");
        let last_then = tokens.windows(2).rposition(is_then);
        Self { text, tokens, next: 0, nesting: 0, last_then, saw_juxtaposition: false, has_infix_word: false }
    }

    pub fn expression(&mut self) -> Parsed<Expression> {
        self.nested(Precedence::Chain)
    }

    /// What a comparison can have on one side.
    pub fn comparand(&mut self) -> Parsed<Expression> {
        self.nested(Precedence::Interleaving)
    }

    pub fn nested(&mut self, level: Precedence) -> Parsed<Expression> {
        let outer = self.nesting;
        self.descend()?;
        let expression = self.climb(level);
        self.nesting = outer;
        expression
    }

    /// An operand, and what follows it by operators of at least this level.
    fn climb(&mut self, level: Precedence) -> Parsed<Expression> {
        let mut left = self.operand()?;
        let mut open = None;
        while let Some((infix, own)) = self.infix().filter(|(_, own)| *own >= level) {
            if own == Precedence::Comparison && open == Some(own) {
                return Err(self
                    .error_here("comparisons do not chain", "Join two of them with `and`, as in `a < b and b < c`."));
            }
            if own == Precedence::Product && self.tokens[self.next].span.is_empty() {
                self.check_unwritten_product(&left, open)?;
            }
            self.next += 1;
            let is_flat = !matches!(infix, Infix::Call(_) | Infix::Sign(Operation::Power));
            if !is_flat {
                self.descend()?;
            }
            let [left_level, right_level] = own.operands();
            // A chain is read element by element into one node, so that a long one needs no deep recursion.
            let right = self.climb(if own == Precedence::Chain { left_level } else { right_level })?;
            left = self.join(left, infix, right, open == Some(own));
            open = is_flat.then_some(own);
        }
        Ok(left)
    }

    /// `1/2n` and `2^2n` are each meant in two ways.
    fn check_unwritten_product(&self, left: &Expression, open: Option<Precedence>) -> Parsed<()> {
        let follows_division = (open == Some(Precedence::Product)
            && left.operations().last() == Some(&Operation::Over))
            || (matches!(left.name(), Some("mod" | "div")) && left.root_span == left.span && left.arguments.len() == 2);
        let after = &self.tokens[self.next + 1..];
        let is_variable = after[0].word().is_some() && after.get(1).is_none_or(|next| next.depth_change() <= 0);
        let follows_exponent = matches!(&self.tokens[..self.next], [.., power, exponent]
            if power.kind == TokenKind::Sign(Operation::Power) && exponent.is_numeral() && exponent.touches(&after[0]));
        let is_ambiguous = follows_division || (follows_exponent && is_variable);
        if !is_ambiguous {
            return Ok(());
        }
        let gap = self.tokens[self.next].span.clone();
        let start = match left.arguments.last().filter(|_| follows_division) {
            Some(divisor) => divisor.span.start,
            None => self.tokens[self.next - 1].span.start,
        };
        let mut rest = Parser::new(self.text, after);
        rest.nesting = self.nesting;
        let both = start..rest.nested(Precedence::Power)?.span.end;
        let bracketed = format!("({})", self.text.get(both.clone()).unwrap_or_default());
        let hint = "Write `*` between the two, or brackets round them.";
        let error = Diagnostic::new(both.clone(), "this product can be read in two ways", hint);
        Err(error
            .with_fix("Multiply afterwards", gap, "*")
            .with_fix(format!("Write {}", abridged(&bracketed)), both, bracketed)
            .into())
    }

    fn join(&mut self, mut left: Expression, infix: Infix, right: Expression, goes_on: bool) -> Expression {
        match (&mut left.kind, infix) {
            (Kind::Chain, Infix::Colon) if goes_on => {}
            (Kind::Operations(signs), Infix::Sign(sign)) if goes_on => signs.push(sign),
            (_, Infix::Colon) => return Expression::around(Kind::Chain, vec![left, right]),
            (_, Infix::Sign(sign)) => return Expression::around(Kind::Operations(vec![sign]), vec![left, right]),
            (_, Infix::Call(name)) => {
                self.has_infix_word = true;
                return Expression::around(Kind::Call(name.into()), vec![left, right]);
            }
        }
        (left.span.end, left.root_span.end) = (right.span.end, right.span.end);
        left.arguments.push(right);
        left
    }

    /// The next token as an infix sign, with its precedence.
    fn infix(&self) -> Option<(Infix, Precedence)> {
        Some(match self.peek()? {
            TokenKind::Colon => (Infix::Colon, Precedence::Chain),
            TokenKind::Interleave => (Infix::Call("zip"), Precedence::Interleaving),
            TokenKind::Sign(sign) => (Infix::Sign(*sign), sign.precedence()),
            TokenKind::Word(word) => match word.as_str() {
                "fby" => (Infix::Colon, Precedence::Chain),
                "or" => (Infix::Call("or"), Precedence::Or),
                "and" => (Infix::Call("and"), Precedence::And),
                "mod" => (Infix::Call("mod"), Precedence::Product),
                "div" => (Infix::Call("div"), Precedence::Product),
                _ => return None,
            },
            _ => return None,
        })
    }

    fn operand(&mut self) -> Parsed<Expression> {
        let Some(token) = self.tokens.get(self.next) else { return Err(self.unexpected("a term")) };
        let after = self.tokens.get(self.next + 1);
        let stands_alone = after.is_some_and(|after| matches!(after.kind, TokenKind::Comma | TokenKind::Close));
        let (kind, arguments) = match &token.kind {
            TokenKind::Sign(sign) if stands_alone => {
                (Kind::Operations(vec![*sign]), self.past_keyword(|_| Ok(Vec::new()))?)
            }
            TokenKind::Sign(Operation::Minus) => (
                Kind::Operations(vec![Operation::Negate]),
                self.past_keyword(|parser| Ok(vec![parser.nested(Precedence::Power)?]))?,
            ),
            TokenKind::Fold(operation) => self.fold(*operation)?,
            TokenKind::Backslash => (Kind::Lambda, self.past_keyword(Self::lambda)?),
            TokenKind::Word(word) if word == "if" && self.is_conditional() => {
                (Kind::If, self.past_keyword(Self::conditional)?)
            }
            TokenKind::Word(word)
                if word == "not" && after.is_some_and(|after| after.word().is_some() && !after.is_infix_word()) =>
            {
                self.has_infix_word = true;
                (
                    Kind::Call("not".into()),
                    self.past_keyword(|parser| Ok(vec![parser.nested(Precedence::Comparison)?]))?,
                )
            }
            _ => return self.indexed(),
        };
        Ok(Expression::new(kind, arguments, token.span.start..self.tokens[self.next - 1].span.end))
    }

    fn past_keyword(&mut self, rest: fn(&mut Self) -> Parsed<Vec<Expression>>) -> Parsed<Vec<Expression>> {
        self.next += 1;
        rest(self)
    }

    /// Whether this `if` is the keyword, and not a name of the user's.
    fn is_conditional(&self) -> bool {
        let rest = &self.tokens[self.next + 1..];
        let mut depth = 0;
        let has_then = self.last_then.is_some_and(|then| then > self.next);
        match rest.first().map(|next| &next.kind) {
            Some(TokenKind::Word(_)) => has_then || !rest[0].is_infix_word(),
            Some(TokenKind::OpenSquare | TokenKind::Sign(Operation::Minus)) => has_then,
            // `if(a, b, c)` is a call, unless that is a tuple to compare.
            Some(TokenKind::Open) if has_then => {
                let is_call = rest[0].span.start == self.tokens[self.next].span.end;
                let mut bracket = rest.iter().map_while(|token| {
                    depth += i32::from(token.kind == TokenKind::Open) - i32::from(token.kind == TokenKind::Close);
                    (depth > 0).then_some(depth == 1 && token.kind == TokenKind::Comma)
                });
                !(is_call && bracket.any(|is_comma| is_comma))
            }
            _ => false,
        }
    }

    fn conditional(&mut self) -> Parsed<Vec<Expression>> {
        let mut parts = vec![self.expression()?];
        for keyword in ["then", "else"] {
            if !self.eat(&TokenKind::Word(keyword.into())) {
                let mut diagnostic = self.unexpected(&format!("`{keyword}`"));
                diagnostic.hint = "A choice is written `if a == b then x else y`.".into();
                return Err(diagnostic);
            }
            parts.push(self.expression()?);
        }
        Ok(parts)
    }

    fn lambda(&mut self) -> Parsed<Vec<Expression>> {
        let mut parts = vec![self.atom(false)?];
        while !self.eat(&TokenKind::Arrow) {
            if !self.eat(&TokenKind::Comma) && !matches!(self.peek(), Some(TokenKind::Word(_) | TokenKind::Open)) {
                let mut diagnostic = self.unexpected("`->`");
                diagnostic.hint = "A function without a name is written `\\n -> n + 1`.".into();
                return Err(diagnostic);
            }
            parts.push(self.atom(false)?);
        }
        parts.push(self.expression()?);
        Ok(parts)
    }

    fn indexed(&mut self) -> Parsed<Expression> {
        let mut stream = self.application()?;
        while let Some(open) = self.tokens.get(self.next).filter(|open| open.kind == TokenKind::OpenSquare) {
            self.next += 1;
            self.descend()?;
            let index = self.expression()?;
            let span = stream.span.start..self.close(open)?;
            stream = Expression::new(Kind::Index, vec![stream, index], span);
        }
        if self.eat(&TokenKind::Bang) {
            if self.peek() == Some(&TokenKind::Bang) {
                return Err(
                    self.error_here("the double factorial is not read", "Write it as a `Product_`, or write `(n!)!`.")
                );
            }
            let span = stream.span.start..self.tokens[self.next - 1].span.end;
            stream = At(span).unary(Operation::Factorial, stream);
        }
        Ok(stream)
    }

    pub fn application(&mut self) -> Parsed<Expression> {
        let is_bracketed = self.peek() == Some(&TokenKind::Open);
        let mut function = self.atom(true)?;
        while !is_bracketed
            && let Some(name) = function.name()
            && matches!(self.peek(), Some(TokenKind::Word(_) | TokenKind::Open))
            && !self.tokens[self.next].is_infix_word()
        {
            function.kind = Kind::Call(name.to_owned());
            function.arguments.push(self.atom(false)?);
            function.span.end = self.tokens[self.next - 1].span.end;
            self.saw_juxtaposition = true;
        }
        Ok(function)
    }

    fn atom(&mut self, takes_spaced_bracket: bool) -> Parsed<Expression> {
        let Some(token) = self.tokens.get(self.next) else { return Err(self.unexpected("a term")) };
        let bracket_follows = self.tokens.get(self.next + 1).is_some_and(|next| {
            next.kind == TokenKind::Open && (takes_spaced_bracket || next.span.start == token.span.end)
        });
        let kind = match &token.kind {
            TokenKind::Decimal(whole, fraction) => {
                self.next += 1;
                return decimal(whole, fraction, &token.span);
            }
            TokenKind::Open => Kind::Tuple,
            TokenKind::OpenSquare => Kind::List,
            TokenKind::Word(word) if word.starts_with(|first: char| first.is_ascii_digit()) => {
                numeral(word, &token.span)?
            }
            TokenKind::Word(word) if bracket_follows => Kind::Call(word.clone()),
            TokenKind::Word(word) => Kind::Name(word.clone()),
            TokenKind::Colon if bracket_follows => Kind::Call("cons".into()),
            _ => return Err(self.unexpected("a term")),
        };
        let mut atom = Expression::new(kind, Vec::new(), token.span.clone());
        self.next += usize::from(!matches!(atom.kind, Kind::Tuple | Kind::List));
        if matches!(atom.kind, Kind::Name(_) | Kind::Numeral(_)) {
            return Ok(atom);
        }
        let open = &self.tokens[self.next];
        self.next += 1;
        let is_empty =
            matches!(self.peek(), Some(TokenKind::Close | TokenKind::CloseSquare)) && atom.kind != Kind::Tuple;
        while !is_empty && (atom.arguments.is_empty() || self.eat(&TokenKind::Comma)) {
            atom.arguments.push(self.expression()?);
        }
        atom.span.end = self.close(open)?;
        Ok(match atom.arguments.pop_if(|_| atom.kind == Kind::Tuple) {
            Some(only) if atom.arguments.is_empty() => Expression { span: atom.span, ..only },
            last => {
                atom.arguments.extend(last);
                atom
            }
        })
    }

    pub fn close(&mut self, open: &Token) -> Parsed<usize> {
        let (wanted, sign) =
            if open.kind == TokenKind::Open { (TokenKind::Close, ')') } else { (TokenKind::CloseSquare, ']') };
        match self.peek() {
            Some(found) if *found == wanted => self.next += 1,
            found @ (Some(TokenKind::Equals) | None) => {
                let comparing =
                    if found.is_some() { " To compare two values inside brackets, write `==`." } else { "" };
                return Err(Diagnostic::new(
                    open.span.clone(),
                    "this bracket is never closed",
                    format!("Add a `{sign}`.{comparing}"),
                )
                .into());
            }
            Some(_) => return Err(self.unexpected(&format!("`,` or `{sign}`"))),
        }
        Ok(self.tokens[self.next - 1].span.end)
    }

    pub fn descend(&mut self) -> Parsed<()> {
        self.nesting += 1;
        if self.nesting <= limits::NESTING + 1 {
            return Ok(());
        }
        let message = format!("brackets are nested more than {} deep", limits::NESTING);
        let hint = "Give an inner part a name and an equation of its own.";
        Err(Diagnostic::new(self.tokens[self.next - 1].span.clone(), message, hint).into())
    }

    pub fn error_here(&self, message: &str, hint: &str) -> Box<Diagnostic> {
        Diagnostic::new(self.tokens[self.next].span.clone(), message, hint).into()
    }

    pub fn unexpected(&self, expected: &str) -> Box<Diagnostic> {
        let Some(token) = self.tokens.get(self.next) else {
            let last = self.tokens[self.tokens.len() - 1].span.clone();
            let message = format!("expected {expected} after `{}`", abridged(&self.text[last.clone()]));
            return Diagnostic::new(last, message, "Finish the line.").into();
        };
        let found = &self.text[token.span.clone()];
        let hint = match (&token.kind, found) {
            (TokenKind::Equals, _) => {
                "An equation has one `=`. Put each on its own line, or `;` between them. To compare, write `==`."
            }
            (TokenKind::Close | TokenKind::CloseSquare, _) if expected == "the end of the line" => {
                "This bracket was never opened."
            }
            (TokenKind::Bar, _) => "There are no guards. Write `if … then … else …`, or one equation for each case.",
            (TokenKind::Stop, _) => "A full stop ends an equation. A decimal is written `0.5`.",
            (_, "then" | "else") => "A choice is written `if a == b then x else y`.",
            (_, "&" | "!") => "Truth values are joined by `and`, `or` and `not`.",
            (TokenKind::Stray, _) => "Names hold letters, digits, `_` and `'`. A comment starts with `#`.",
            _ => "Elements are joined by `:` and arguments by `,`, as in `0 : f(s, t)`.",
        };
        self.error_here(&format!("expected {expected}, found `{}`", abridged(found)), hint)
    }

    pub fn peek(&self) -> Option<&'a TokenKind> {
        self.tokens.get(self.next).map(|token| &token.kind)
    }

    pub fn eat(&mut self, kind: &TokenKind) -> bool {
        let is_next = self.peek() == Some(kind);
        self.next += usize::from(is_next);
        is_next
    }

    pub fn whole_span(&self) -> Span {
        self.tokens[0].span.start..self.tokens[self.tokens.len() - 1].span.end
    }
}

/// The exact fraction.
fn decimal(whole: &str, fraction: &str, span: &Span) -> Parsed<Expression> {
    let digits = format!("{whole}{fraction}");
    let over = Some(digits.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
    let under = format!("1{}", "0".repeat(fraction.len()));
    let at = At(span.clone());
    Ok(at.binary(Operation::Over, at.node(numeral(over, span)?, []), at.node(numeral(&under, span)?, [])))
}

pub fn numeral(word: &str, span: &Span) -> Parsed<Kind> {
    let (message, hint) = if let Some(end) = word.find(|letter: char| !letter.is_ascii_digit()) {
        let product = abridged(&format!("{} * {}", &word[..end], &word[end..]));
        ("a name cannot start with a digit".to_owned(), format!("For a product, write `{product}`."))
    } else if word.len() > limits::NUMERAL_DIGITS {
        (format!("this numeral has more than {} digits", limits::NUMERAL_DIGITS), "Use a smaller one.".to_owned())
    } else if word.len() > 1 && word.starts_with('0') {
        let elements = abridged(&Vec::from_iter(word.chars().map(String::from)).join(" : "));
        ("a numeral cannot start with 0".to_owned(), format!("For several elements, write `{elements}`."))
    } else {
        return Ok(Kind::Numeral(word.to_owned()));
    };
    Err(Diagnostic::new(span.clone(), message, hint).into())
}
