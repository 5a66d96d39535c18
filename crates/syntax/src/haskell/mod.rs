//! From Haskell text to its syntax tree.

mod declarations;
mod derived;
mod expressions;
mod free;
pub(crate) mod lexer;
mod literals;
mod modules;
mod parser;
mod tree;
mod types;

pub use modules::{parse, parse_term};
pub use parser::{outside, too_deep};
pub use tree::*;
