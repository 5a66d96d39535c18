//! What reading ARI and WST has in common: tokens, and building rules from names.

use super::{Format, ReadError};
use crate::system::{Rule, System};
use crate::term::{Head, Symbol, Term, Variable};
use rustc_hash::FxHashMap;
use std::ops::Range;

#[derive(Clone)]
pub struct Reader<'a> {
    text: &'a str,
    offset: usize,
    format: Format,
}

#[derive(Clone)]
pub struct Token<'a> {
    /// Without its quotes. Empty at the end of the text.
    pub text: &'a str,
    pub is_name: bool,
    pub span: Range<usize>,
}

impl Token<'_> {
    pub fn is(&self, punctuation: &str) -> bool {
        !self.is_name && self.text == punctuation
    }

    pub fn unexpected(&self, expected: &str) -> ReadError {
        let shown = String::from_iter(self.text.chars().take(40).flat_map(char::escape_debug));
        let found = if self.is("") { "the end of the text".into() } else { format!("`{shown}`") };
        let hint = "ARI reads `(format TRS) (fun f 1) (rule (f x) x)`, and WST `(VAR x) (RULES f(x) -> x)`.";
        ReadError::new(self.span.clone(), format!("expected {expected}, found {found}"), hint)
    }
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, format: Format) -> Self {
        Self { text, offset: 0, format }
    }

    pub fn next(&mut self) -> Token<'a> {
        let mut rest = self.text[self.offset..].trim_start();
        while self.format == Format::Ari && rest.starts_with(';') {
            rest = rest.trim_start_matches(|letter| letter != '\n').trim_start();
        }
        let punctuation: &[&str] = match self.format {
            Format::Ari => &["(", ")", "|", ";"],
            Format::Wst => &["(", ")", ",", "->=", "->", "|"],
        };
        let mark_at = |offset: usize| punctuation.iter().find(|mark| rest[offset..].starts_with(**mark));
        let quoted =
            rest.strip_prefix('|').filter(|_| self.format == Format::Ari).and_then(|inner| inner.split_once('|'));
        let (text, length, is_name) = match (quoted, mark_at(0)) {
            (Some((name, _)), _) => (name, name.len() + 2, true),
            (None, Some(mark)) => (*mark, mark.len(), false),
            (None, None) => {
                let end =
                    rest.char_indices().find(|(offset, letter)| letter.is_whitespace() || mark_at(*offset).is_some());
                let end = end.map_or(rest.len(), |(offset, _)| offset);
                (&rest[..end], end, end > 0)
            }
        };
        self.offset = self.text.len() - rest.len() + length;
        Token { text, is_name, span: self.offset - length..self.offset }
    }

    pub fn peek(&self) -> Token<'a> {
        self.clone().next()
    }

    pub fn eat(&mut self, punctuation: &str) -> bool {
        self.peek().is(punctuation) && self.next().is(punctuation)
    }

    pub fn expect(&mut self, punctuation: &str) -> Result<(), ReadError> {
        if self.eat(punctuation) { Ok(()) } else { Err(self.peek().unexpected(&format!("`{punctuation}`"))) }
    }

    pub fn name(&mut self) -> Result<Token<'a>, ReadError> {
        let token = self.next();
        if token.is_name { Ok(token) } else { Err(token.unexpected("a name")) }
    }

    /// Passes over the rest of the bracket that is open.
    pub fn skip_bracket(&mut self) -> Result<(), ReadError> {
        let mut depth = 1;
        while depth > 0 {
            match self.next() {
                token if token.is("") => return Err(token.unexpected("`)`")),
                token => depth += i32::from(token.is("(")) - i32::from(token.is(")")),
            }
        }
        Ok(())
    }
}

#[derive(Default)]
pub struct Assembler<'a> {
    pub system: System,
    pub symbols: FxHashMap<&'a str, Symbol>,
    variables: FxHashMap<&'a str, Variable>,
}

impl<'a> Assembler<'a> {
    /// The symbol of this name, which is added if it is new.
    pub fn symbol(&mut self, name: &Token<'a>, arity: usize) -> Result<Head, ReadError> {
        let symbol = *self.symbols.entry(name.text).or_insert_with(|| self.system.add_symbol(name.text.into(), arity));
        match self.system.arity(symbol) {
            known if known == arity => Ok(Head::Symbol(symbol)),
            known => {
                let message = format!("`{}` has arity {known}, but {arity} here", name.text);
                Err(ReadError::new(name.span.clone(), message, "A symbol has the same number of arguments everywhere."))
            }
        }
    }

    pub fn variable(&mut self, name: &Token<'a>, arity: usize) -> Result<Head, ReadError> {
        if arity > 0 {
            let message = format!("`{}` is a variable, so it takes no arguments", name.text);
            return Err(ReadError::new(
                name.span.clone(),
                message,
                "Declare it with `fun` in ARI, or take it out of `VAR` in WST.",
            ));
        }
        let next = Variable(self.variables.len() as u32);
        Ok(Head::Variable(*self.variables.entry(name.text).or_insert(next)))
    }

    pub fn add_rule(&mut self, left: Term, right: Term) {
        let mut variables = vec![String::new(); self.variables.len()];
        std::mem::take(&mut self.variables)
            .into_iter()
            .for_each(|(name, variable)| variables[variable.0 as usize] = name.into());
        self.system.add_rule(Rule { left, right, variables });
    }
}

/// A term in preorder, as names with the number of arguments that each was given.
#[derive(Default)]
pub struct Outline<'a> {
    nodes: Vec<(Token<'a>, usize)>,
    open: Vec<usize>,
}

impl<'a> Outline<'a> {
    pub fn add(&mut self, name: Token<'a>, has_arguments: bool) {
        if let Some(&parent) = self.open.last() {
            self.nodes[parent].1 += 1;
        }
        self.open.extend(has_arguments.then_some(self.nodes.len()));
        self.nodes.push((name, 0));
    }

    /// Ends each open argument list for which a `)` comes next. Returns whether the term is complete.
    pub fn close(&mut self, reader: &mut Reader) -> bool {
        while self.open.pop_if(|_| reader.eat(")")).is_some() {}
        self.open.is_empty()
    }

    pub fn build(&self, mut head: impl FnMut(&Token<'a>, usize) -> Result<Head, ReadError>) -> Result<Term, ReadError> {
        let (mut builder, mut missing) = (crate::term::TermBuilder::default(), Vec::new());
        for (name, arity) in &self.nodes {
            builder.open(head(name, *arity)?);
            missing.last_mut().into_iter().for_each(|count| *count -= 1);
            missing.push(*arity);
            while missing.pop_if(|count| *count == 0).is_some() {
                builder.close();
            }
        }
        Ok(builder.finish())
    }
}
