//! From Haskell text to its syntax tree.

mod declarations;
mod derived;
mod expressions;
mod faults;
mod free;
mod hoisting;
pub(crate) mod lexer;
mod literals;
mod modules;
mod parser;
pub(crate) mod pasted;
mod printing;
mod tree;
mod types;
mod typeset;

pub use hoisting::hoist;
pub use modules::{parse, parse_library, parse_term};
pub use parser::{outside, too_deep};
pub use printing::{Printed, name_what_is_printed};
pub use tree::*;
