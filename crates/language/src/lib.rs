//! From text to first-order equations, or to diagnostics.
//!
//! A text is parsed into one syntax tree, its names are resolved, its types inferred, and then it is lowered. Every
//! input gets equations or diagnostics within the limits, and one run reports all the errors that it can.
//!
//! This crate is internal to Wellspring, and may change in any release.

mod analysis;
mod decode;
mod haskell;
mod lower;
mod names;
mod notation;
mod program;
mod reading;
mod remarks;
mod stream;
mod tree;
mod types;
mod unicode;

pub use analysis::{Analysis, Described, analyse, describe_at};
pub use decode::decode;
pub use diagnostic::{Diagnostic, Fix, too_large};
pub use limits::SOURCE_BYTES;
pub use lower::one_line;
pub use notation::Notation;
pub use reading::Reading;
pub use stream::{parse_expression, parse_index};
pub use tree::{Expression, Kind, Statement};
pub use unicode::{decomposed, is_combining_mark};
use wellspring_syntax::{diagnostic, limits};
