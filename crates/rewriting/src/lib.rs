//! First-order terms and rewrite systems. This crate knows nothing of streams.

mod budget;
mod formats;
mod system;
mod term;

pub use budget::Budget;
pub use formats::Format;
pub use system::{Rule, System};
pub use term::{Head, Piece, Substitution, Symbol, Term, TermBuilder, Variable};
