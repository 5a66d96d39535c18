//! The front end for equations: it turns the names in their syntax tree into functions, variables and constructors. It
//! goes on past an error, so that one run reports them all.

mod data;
mod declarations;
mod expressions;
mod patterns;
mod resolver;
mod suggestions;
mod types;

use super::{Notes, Resolved};
use crate::program::{Rules, find_captures};
pub use data::{declared_numbers, numbers_of};
use resolver::Resolver;
use std::sync::LazyLock;
use suggestions::Suggestions;
use wellspring_syntax::stream::{Sides, Source, parse};

/// The functions that every text may use.
pub static LIBRARY: LazyLock<Source> = LazyLock::new(|| parse(include_str!("library.stream"), None).0);

/// How much of the language a text may use.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// The paper's: one data set, no library, and each function at one type.
    Plain,
    Extended,
}

pub fn resolve(text: &str, source: &Source, dialect: Dialect) -> Resolved {
    let rules = Rules { has_one_data_set: dialect == Dialect::Plain, ..Rules::default() };
    let suggestions = Suggestions::new(text, source);
    let mut errors = Vec::new();
    let mut program = data::program_with_sets(source, rules, &mut errors);
    program.undeclared_letters = suggestions.letters();

    let mut resolver = Resolver::new(program, source, &suggestions, &mut errors);
    resolver.declare(source);
    while let Some((function, equations)) = resolver.pending.pop_front() {
        resolver.define(function, &equations);
    }
    let mut program = resolver.program;
    find_captures(&mut program);

    let on_one_line = |claim: &Sides| {
        let typed = &text[claim.left.span.start..claim.right.span.end];
        let equation = Vec::from_iter(typed.split_whitespace()).join(" ");
        if claim.demands.is_empty() { equation } else { format!("{equation} for {}", claim.demands.join(" and ")) }
    };
    let notes = Notes {
        claims: source.claims.iter().map(on_one_line).collect(),
        statements: source.statements.clone(),
        formula_lines: source.formula_lines.clone(),
        ..Notes::default()
    };
    Resolved { program, notes, errors }
}
