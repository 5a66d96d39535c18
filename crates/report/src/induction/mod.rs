//! Tells proofs by strong induction.

pub mod claims;
pub mod contracts;
pub mod hangs;
mod notation;
