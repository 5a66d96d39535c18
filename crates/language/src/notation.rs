//! Which notation a text is in.

use crate::stream;
use crate::tree::Kind;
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

/// Whether it parses as equations, and defines a function as `f(x)`. Haskell would take such a text even with a case
/// missing, but its author wants to hear of that.
pub fn is_plainly_equations(text: &str) -> bool {
    let (source, errors) = stream::parse(text, None);
    errors.iter().all(|error| error.message.contains(stream::STARTS_A_COMMENT))
        && source.equations.iter().any(|sides| matches!(sides.left.kind, Kind::Call(_)))
}

/// For a text that reads as neither, by the lines that only one of them could have.
pub fn looks_like(text: &str) -> Notation {
    const HASKELL: [&str; 12] =
        [" <- ", " where", "..]", " .. ", " $ ", "(+)", "(*)", " ++ ", " !! ", " deriving", " . ", "` "];
    let mut haskell = 0;
    let mut equations = 0;
    for line in text.lines().filter_map(|line| line.split("--").next()) {
        let (first, rest) = line
            .split_at(line.find(|next: char| !next.is_alphanumeric() && !"_'".contains(next)).unwrap_or(line.len()));
        let is_call = !first.is_empty() && rest.starts_with('(');
        if is_call || line.starts_with('#') || ["claim", "morphism", "predicate"].contains(&first) {
            equations += 1;
        } else {
            let is_signature = rest.trim_start().starts_with("::") && !rest.contains('=') && !rest.contains("Stream(");
            haskell += usize::from(
                is_signature
                    || ["import", "module", "instance", "main"].contains(&first)
                    || HASKELL.iter().any(|mark| line.contains(mark)),
            );
        }
    }
    if haskell > equations { Notation::Haskell } else { Notation::Stream }
}
