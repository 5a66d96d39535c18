//! Proofs about specifications, as plain data. Nothing here is believed until the checker accepts it.
//!
//! A proof's type holds just what its rule checks. The module of the rule says why it is sound.

mod claims;
mod figures;
mod induction;
mod productivity;
mod solutions;
mod steps;
mod verdicts;

pub use claims::*;
pub use figures::*;
pub use induction::*;
pub use productivity::*;
pub use solutions::*;
pub use steps::*;
pub use verdicts::*;
