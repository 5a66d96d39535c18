//! The searches for proofs. Nothing here is trusted: each proof goes to the kernel, which alone can add to what is known.
//!
//! The strategies are lists of attempts that take growing turns, so no result depends on the time limit.
//!
//! This crate is internal to Wellspring, and may change in any release.

mod claims;
pub mod figures;
mod induction;
mod inquiry;
mod logic;
mod productivity;
mod verdicts;

pub use claims::automatic::Obstacle;
pub use claims::positions::Trouble;
pub use inquiry::{Inquiry, Question};
pub use verdicts::extension::Extension;
pub use verdicts::undefined::Doubt;
pub use verdicts::witnesses::first_difference;
