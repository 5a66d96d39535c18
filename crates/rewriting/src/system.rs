//! Rewrite systems.

use crate::term::{Head, Piece, Symbol, Term};
use std::borrow::Cow;

/// A finite set of rules with the names of their symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct System {
    symbols: Vec<(String, usize)>,
    rules: Vec<Rule>,
}

/// A rewrite rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    /// What is replaced.
    pub left: Term,
    /// What replaces it.
    pub right: Term,
    /// The name of each variable, by number.
    pub variables: Vec<String>,
}

impl System {
    /// Adds a symbol. One named `:` with two arguments is shown infix.
    pub fn add_symbol(&mut self, name: String, arity: usize) -> Symbol {
        self.symbols.push((name, arity));
        Symbol(self.symbols.len() as u32 - 1)
    }

    /// Adds a rule over the symbols added so far.
    pub fn add_rule(&mut self, rule: Rule) {
        self.rules.push(rule);
    }

    /// The rules, in the order they were added.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub(crate) fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + use<> {
        (0..self.symbols.len() as u32).map(Symbol)
    }

    /// The twin `f#` of a symbol, which dependency pairs have at their roots.
    pub(crate) fn marked(&self, symbol: Symbol) -> Symbol {
        Symbol(symbol.0 + self.symbols.len() as u32)
    }

    pub(crate) fn name(&self, symbol: Symbol) -> Cow<'_, str> {
        let name = &self.symbols[symbol.0 as usize % self.symbols.len()].0;
        if (symbol.0 as usize) < self.symbols.len() { name.into() } else { format!("{name}#").into() }
    }

    pub(crate) fn arity(&self, symbol: Symbol) -> usize {
        self.symbols[symbol.0 as usize % self.symbols.len()].1
    }

    /// The term as a person would write it.
    pub fn show(&self, term: &Term, variables: &[String]) -> String {
        term.print(|term| self.layout(term, variables))
    }

    /// How `show` writes one node.
    pub fn layout<'a>(&'a self, term: &Term, variables: &'a [String]) -> Vec<Piece<'a>> {
        let is_infix = |term: &Term| term.symbol().is_some_and(|root| self.name(root) == ":" && self.arity(root) == 2);
        match term.head() {
            Head::Variable(variable) => match variables.get(variable.0 as usize) {
                Some(name) => term.call_layout(name, ""),
                None => term.call_layout(format!("x{}", variable.0 + 1), ""),
            },
            Head::Symbol(_) if is_infix(term) => {
                let (open, colon) = if is_infix(&term.argument(0)) { ("(", ") : ") } else { ("", " : ") };
                let [first, rest] = [0, 1].map(|index| Piece::Term(term.argument(index)));
                vec![Piece::Text(open.into()), first, Piece::Text(colon.into()), rest]
            }
            Head::Symbol(symbol) => term.call_layout(self.name(symbol), ", "),
        }
    }
}
