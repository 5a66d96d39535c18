//! Tells from its syntax alone which notation a text is in.

use crate::diagnostic::ErrorKind;
use crate::haskell::lexer::{Class, Token, tokens};
use crate::haskell::pasted::unwrap;
use crate::stream::{Kind, Source};
use crate::{haskell, limits, stream};
use serde::{Deserialize, Serialize};

/// The ways to write a specification.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Notation {
    /// Equations, as in a `.stream` file.
    Stream,
    /// Haskell.
    Haskell,
}

/// The notation that the syntax of a text shows. None if that leaves it open: Haskell's grammar takes the text, but
/// nothing in it speaks for Haskell, as in `ones = 1 : ones`.
pub fn notation_of(text: &str) -> Option<Notation> {
    if text.len() > limits::SOURCE_BYTES {
        return Some(Notation::Stream);
    }
    let (source, errors) = stream::parse(text, None);
    // An `n % 2` that a comment swallows is a slip in equations, and no sign of Haskell.
    let parses = errors.iter().all(|error| error.kind() == ErrorKind::SwallowedByComment);
    // Haskell would take `f(x)` even with a case missing, but its author wants to hear of that.
    if parses && defines_a_function(&source) {
        return Some(Notation::Stream);
    }
    // To equations, the `%o` lines of the OEIS are comments.
    let is_all_comments = source.equations.is_empty() && text.lines().any(|line| line.starts_with("%o "));
    if (!errors.is_empty() || is_all_comments) && has_more_haskell_lines(text) {
        return Some(Notation::Haskell);
    }
    let (module, errors_as_haskell) = haskell::parse(text);
    // Among equations, an expression that stands alone is a title.
    let has_title = !module.queries.is_empty() && !module.values.bindings.is_empty();
    let is_haskell_too = errors_as_haskell.is_empty() && module.errors.is_empty() && !has_title;
    if is_haskell_too { None } else { Some(Notation::Stream) }
}

fn defines_a_function(source: &Source) -> bool {
    source.equations.iter().any(|equation| matches!(equation.left.kind, Kind::Call(_)))
}

/// Whether more of its lines could only be Haskell than could only be equations. That also serves for a text with errors.
pub fn has_more_haskell_lines(text: &str) -> bool {
    let pasted = unwrap(text);
    let tokens = tokens(&pasted.code, 0).tokens;
    let lines = tokens.chunk_by(|_, next| !next.starts_line);
    let (of_equations, others): (Vec<&[Token]>, Vec<&[Token]>) = lines.partition(|line| is_line_of_equations(line));
    // Prompts and the like speak for Haskell.
    others.into_iter().filter(|line| is_line_of_haskell(line)).count() + usize::from(pasted.is_wrapped)
        > of_equations.len()
}

/// Whether it starts as `f(x)`, a `#` comment or one of the keywords of equations does.
fn is_line_of_equations(line: &[Token]) -> bool {
    let first = &line[0];
    let is_name = matches!(first.class, Class::Variable | Class::Constructor);
    let is_call = is_name && line.get(1).is_some_and(|open| open.text == "(" && open.span.start == first.span.end);
    let is_keyword = ["claim", "morphism", "predicate"].contains(&first.text);
    first.column == 1 && (is_call || is_keyword || first.text.starts_with('#'))
}

fn is_line_of_haskell(line: &[Token]) -> bool {
    const FIRST_WORDS: [&str; 6] = ["import", "module", "instance", "main", "newtype", "let"];
    const HIGHER_ORDER: [&str; 6] = ["map", "zipWith", "iterate", "filter", "scanl", "foldr"];
    const OWN_TOKENS: [&str; 8] = ["<-", "where", "..", "$", "++", "!!", "deriving", "`"];
    let has = |text: &str| line.iter().any(|token| token.text == text);
    let is_signature = line.get(1).is_some_and(|second| second.text == "::") && !has("=") && !has("Stream");
    // A full stop may end an equation, but then it touches the term before it.
    let is_composition = |pair: &[Token]| pair[1].text == "." && pair[0].span.end < pair[1].span.start;
    let is_section = |pair: &[Token]| pair[0].text == "(" && ["+", "*"].contains(&pair[1].text);
    let has_section = line.windows(3).any(|three| is_section(three) && three[2].text != ",");
    let has_bare_operator =
        |pair: &[Token]| HIGHER_ORDER.contains(&pair[0].text) && ["+", "*", "-"].contains(&pair[1].text);
    FIRST_WORDS.contains(&line[0].text)
        || line.windows(2).any(has_bare_operator)
        || OWN_TOKENS.into_iter().any(has)
        || is_signature
        || has_section
        || line.windows(2).any(is_composition)
}
