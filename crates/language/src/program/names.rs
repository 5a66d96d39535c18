//! The names in a program, and how first-order equations can spell them.

use super::Program;
use crate::diagnostic::Diagnostic;
use wellspring_spec::{Operation, abridged};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::haskell::unqualified;

/// The name under which a term to evaluate joins the text.
pub const TERM: &str = "#term";

const OPERATORS: [(&str, &str); 12] = [
    ("++", "append"),
    ("!!", "at"),
    (":", "prefix"),
    (".", "compose"),
    ("$", "apply"),
    (">>=", "bind"),
    ("<$>", "fmap"),
    ("<*>", "ap"),
    ("&&", "and"),
    ("||", "or"),
    ("/=", "unequal"),
    ("\\\\", "without"),
];

pub fn is_numeral(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit())
}

/// A name as equations can show it.
pub fn spoken(name: &str) -> &str {
    name.split(MADE_UP).find(|part| !part.is_empty()).unwrap_or(name)
}

/// A word for an operator. Any other name stays.
pub fn word(name: &str) -> &str {
    let name = if name.trim_start_matches(MADE_UP).starts_with(|first: char| first.is_alphabetic() || first == '_') {
        spoken(name)
    } else {
        name
    };
    let name = unqualified(name).1;
    if name.chars().all(|letter| letter.is_alphanumeric() || letter == '_' || letter == '\'') {
        return name;
    }
    let mut known = Operation::all().map(|operation| (operation.spelling(), operation.word())).chain(OPERATORS);
    known.find(|(sign, _)| *sign == name).map_or("op", |(_, word)| word)
}

/// The same error, with the advice to declare the letters if the text looks as if it had some.
pub fn with_letters_declared(diagnostic: Diagnostic, program: &Program) -> Diagnostic {
    if program.undeclared_letters.is_empty() {
        return diagnostic;
    }
    let line = format!("data {}", program.undeclared_letters.join(" | "));
    let hint = format!("Undeclared letters are variables. To make them data values, add `{}`.", abridged(&line));
    diagnostic.with_hint(hint).with_fix("Declare these letters as data", 0..0, line + "\n")
}
