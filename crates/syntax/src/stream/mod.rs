//! The parser for the `.stream` notation. Parsing never fails: it returns what it understood together with the errors.

mod comments;
mod expressions;
mod formulas;
mod indices;
mod lexer;
mod lustre;
mod morphisms;
mod observations;
mod parser;
mod questions;
mod statements;
mod tree;
mod written;

pub use indices::number as parse_index;
pub use parser::{parse, parse_expression};
pub use tree::*;
