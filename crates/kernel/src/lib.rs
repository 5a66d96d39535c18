//! Proofs as data, and the checker that accepts or rejects them.
//!
//! It calls no search and assumes nothing of one. [`Knowledge`] grows only through a check, and is all that a report
//! takes its answers from. Each rule is a module, whose public items are what its search and its explanation share with it.
//!
//! This crate is internal to Wellspring, and may change in any release.

pub mod algebra;
pub mod arithmetic;
pub mod automatic;
mod bound;
pub mod cases;
mod claims;
pub mod coinduction;
pub mod descent;
pub mod elimination;
pub mod feeding;
mod flaw;
pub mod growth;
mod knowledge;
mod linear;
mod model;
pub mod polynomial;
pub mod positions;
pub mod production;
mod productivity;
pub mod proof;
pub mod recurrence;
pub mod redefinition;
pub mod refutation;
#[cfg(test)]
mod rules_agree;
pub mod simplification;
pub mod solution;
pub mod solving;
pub mod stalls;
pub mod states;
pub mod steps;
pub mod supply;
mod symbolic;
mod termination;
pub mod transducer;
pub mod uniqueness;
mod verdict;
mod witnesses;

pub use bound::{Bound, INFINITE};
pub use claims::Setting;
pub use flaw::{Flaw, OPEN_DATA, OUT_OF_TIME};
pub use knowledge::{Knowledge, Settled};
pub use model::{Model, Models};
pub use termination::data_system;
pub use verdict::has_one_value;
