//! The parser for the `.stream` notation. Parsing never fails: it returns what it understood together with the errors.

mod build;
mod comments;
mod comparisons;
mod conditions;
mod derivatives;
mod elementwise;
mod expressions;
mod formulas;
mod functions;
mod indices;
mod lexer;
mod lustre;
mod morphisms;
mod observations;
mod parser;
mod phrases;
mod plants;
mod premises;
mod products;
mod prose;
mod questions;
mod scripts;
mod sequences;
mod statements;
mod substitutions;
mod sums;
mod tree;
mod typeset;
mod written;

pub use conditions::OTHERWISE;
pub use functions::ROUNDING_FUNCTIONS;
pub use indices::number as parse_index;
pub use parser::{equations_as_typed, parse, parse_expression};
pub use plants::Plant;
pub use tree::*;
