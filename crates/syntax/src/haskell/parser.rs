//! A cursor over tokens that follows the layout rule.
//!
//! A token that starts a line at or left of the block's column looks like the end. A block also closes at whatever its
//! item cannot use, which is the Report's rule on parse errors.

use super::lexer::{Class, Token};
use crate::diagnostic::{Diagnostic, ErrorKind};
use crate::limits;
use wellspring_spec::{Span, abridged};

/// A part of the tree, or the syntax error in it.
pub type Parsed<T> = Result<T, Box<Diagnostic>>;

/// A position in Haskell's tokens, within a layout block.
pub struct Parser<'a> {
    pub tokens: Vec<Token<'a>>,
    pub position: usize,
    /// The column of the innermost block, and where its present item starts.
    pub layout: (usize, usize),
    pub depth: usize,
}

/// Says that a feature is not read.
pub fn outside(span: &Span, what: &str, hint: &str) -> Diagnostic {
    let message = format!("{what} is outside the Haskell that Wellspring reads");
    Diagnostic::new(span.clone(), message, hint).of_kind(ErrorKind::Unsupported)
}

impl<'a> Parser<'a> {
    pub fn new(tokens: Vec<Token<'a>>) -> Self {
        Self { tokens, position: 0, layout: (0, 0), depth: 0 }
    }

    pub fn token(&self) -> &Token<'a> {
        &self.tokens[self.position]
    }

    pub fn ahead(&self, count: usize) -> &Token<'a> {
        &self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    pub fn class(&self) -> &Class {
        let token = self.token();
        let is_past = token.starts_line && token.column <= self.layout.0 && self.position != self.layout.1;
        if is_past { &Class::End } else { &token.class }
    }

    pub fn is(&self, text: &str) -> bool {
        *self.class() != Class::End && self.token().text == text
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.token().clone();
        self.position += usize::from(token.class != Class::End);
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.is(text).then(|| self.advance()).is_some()
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    /// A `then` or an `else` may stand in the column of its block, or after a `;`.
    pub fn continue_with(&mut self, word: &str) -> Parsed<()> {
        self.position += usize::from(self.is(";") && self.ahead(1).text == word);
        if self.token().text == word && self.token().column == self.layout.0 {
            self.layout.1 = self.position;
        }
        self.expect(word)
    }

    pub fn take(&mut self, class: Class, what: &str) -> Parsed<String> {
        if *self.class() == class { Ok(self.advance().text.into()) } else { Err(self.unexpected(what)) }
    }

    pub fn start(&self) -> usize {
        self.token().span.start
    }

    /// From there to the end of the last token.
    pub fn since(&self, start: usize) -> Span {
        start..self.tokens[self.position.saturating_sub(1)].span.end.max(start)
    }

    pub fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let token = self.token();
        Box::new(match self.class() {
            Class::Invalid(cause) => Diagnostic::new(token.span.clone(), *cause, "Mend it, or take it out."),
            Class::End => Diagnostic::new(
                self.tokens[self.position.saturating_sub(1)].span.clone(),
                format!("expected {wanted} after this"),
                "A line that goes on with a definition is indented further than its start.",
            ),
            _ => Diagnostic::new(
                token.span.clone(),
                format!("expected {wanted}, found `{}`", abridged(token.text)),
                "Check the brackets, and that the definitions of one block start in one column.",
            ),
        })
    }

    /// Counts a level of the tree, until the caller's `nested` returns.
    pub fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= limits::HASKELL_NESTING { Ok(()) } else { Err(too_deep(&self.token().span).into()) }
    }

    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let result = self.deepen().and_then(|()| work(self));
        self.depth = depth;
        result
    }

    pub fn separated<T>(&mut self, separator: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// The items after `where`, `let`, `of` or `do`.
    pub fn block(&mut self, item: &mut dyn FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if *self.class() == Class::End {
            return Ok(());
        }
        let outer = self.layout;
        let has_braces = self.eat("{");
        let column = if has_braces { 0 } else { self.token().column };
        let result = self.nested(|parser| {
            loop {
                let token = parser.token();
                let closes = token.class == Class::Reserved
                    && ["}", ")", "]", ",", "in", "where", "then", "else", "of"].contains(&token.text);
                // No item starts with an operator, so one in the block's column joins the whole block to what follows.
                let joins = column > 1 && (token.text == "`" || (token.class == Class::Operator && token.text != "-"));
                if closes || joins || token.class == Class::End || (token.starts_line && token.column < column) {
                    return Ok(());
                }
                parser.layout = (column, parser.position);
                if !parser.eat(";") {
                    item(parser)?;
                    let token = parser.token();
                    if token.text != ";" && !(token.starts_line && token.column == column) {
                        return Ok(());
                    }
                }
            }
        });
        let result = result.and_then(|()| if has_braces { self.expect("}") } else { Ok(()) });
        self.layout = outer;
        result
    }
}

pub fn too_deep(span: &Span) -> Diagnostic {
    let message = format!("this is nested more than {} deep", limits::HASKELL_NESTING);
    Diagnostic::new(span.clone(), message, "Give a part of it a name.")
}

/// Each label of a record, and each variable of a pattern that is a left side, gets a copy of the whole.
pub fn check_width(names: usize, span: &Span) -> Parsed<()> {
    let message = || format!("this defines more than {} names at once", limits::PATTERN_ELEMENTS);
    if names <= limits::PATTERN_ELEMENTS {
        Ok(())
    } else {
        Err(Diagnostic::new(span.clone(), message(), "Split it up.").into())
    }
}
