//! Equations in other forms: for termination provers, Circ and LaTeX, as listings, and a rewrite step at a time.
//!
//! Whatever a user named stays text in each of them, and no two symbols come to share a name.
//!
//! This crate is internal to Wellspring, and may change in any release.

mod arithmetic;
mod circ;
mod dialects;
mod formulas;
mod latex;
mod listing;
mod provers;
mod reduction;
mod rules;
mod scope;

pub use circ::{CircVariant, circ};
pub use formulas::as_typed as latex_as_typed;
pub use listing::{Form, Listing, listing};
pub use provers::obs;
pub use reduction::{Reduction, Start, reduce};
pub use scope::check_exact;
