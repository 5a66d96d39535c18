//! What the rules reason with. Nothing here knows what a proof is for: each step holds in every model.

pub mod algebra;
pub mod arithmetic;
pub(crate) mod bound;
pub mod derived;
pub mod elimination;
pub mod linear;
pub mod polynomial;
#[cfg(test)]
mod rules_agree;
pub mod steps;
pub mod supply;
pub mod symbolic;
