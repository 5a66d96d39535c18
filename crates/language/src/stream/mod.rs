//! Reads the `.stream` notation. Parsing never fails: it returns what it understood together with the errors.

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
mod written;

use crate::tree::Source;
pub use comments::STARTS_A_COMMENT;
pub use indices::number as parse_index;
pub use parser::{JUXTAPOSITION, parse, parse_expression};
use std::sync::LazyLock;

pub static LIBRARY: LazyLock<Source> = LazyLock::new(|| parse(include_str!("library.stream"), None).0);
