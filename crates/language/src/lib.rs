//! From text to first-order equations, or to diagnostics.
//!
//! ```text
//! syntax tree → front_ends → program → types → lower → Spec
//! ```
//!
//! Each stage uses only those before it. A front end turns the tree of its notation into a `Program`, and the later
//! stages know no notation. `reading` takes a text through them all, and `analysis` answers the editor.
//!
//! Every input gets equations or diagnostics within the limits, and one run reports all the errors that it can.
//!
//! This crate is internal to Wellspring, and may change in any release.

mod analysis;
mod front_ends;
mod lower;
mod program;
mod reading;
mod types;

pub use analysis::{Analysis, Described, analyse, describe_at};
pub use diagnostic::{Diagnostic, Fix, too_large};
pub use limits::SOURCE_BYTES;
pub use lower::{Unread, one_line};
pub use reading::Reading;
pub use wellspring_syntax::MADE_UP;
pub use wellspring_syntax::decode::decode;
pub use wellspring_syntax::notation::Notation;
pub use wellspring_syntax::stream::{
    Expression, Kind, OTHERWISE, Plant, Sides, Statement, equations_as_typed, parse_expression, parse_index,
};
pub use wellspring_syntax::unicode::{decomposed, is_combining_mark};
use wellspring_syntax::{diagnostic, limits};
