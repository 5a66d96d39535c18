//! What the page asks about a text. This serves `wellspring-web` alone, and is not part of the library's interface.
#![allow(missing_docs)]

mod analysis;
mod latex;
mod listing;
mod reduction;

pub use crate::link::{pack_link, unpack_link};
pub use analysis::{Analysis, Described, analyse, describe_at};
pub use listing::{Form, Listing, listing};
pub use reduction::{Reduction, Start, reduce};
