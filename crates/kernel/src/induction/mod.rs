//! Strong induction with an invariant: on the index of an element, and on the arguments of a call.
//!
//! One element or one call is worked out for any values of its variables, by [symbolic execution](execution). What it
//! needs of its own recursion is not worked out again, but taken from the hypothesis. That has two forms:
//!
//! - A [contract](contracts) bounds the arguments and the results of a recursion by linear inequalities. It shows that
//!   elements have values, that none rests on a convention, or that one never comes.
//! - A [claim](claims) is its own hypothesis.

mod calls;
pub mod claims;
pub mod contracts;
mod conventions;
mod execution;
mod numbers;
pub mod ranking;
mod streams;
mod unknowns;

pub use conventions::may_meet_convention;
pub use execution::{Obstacle, Path, Query};
pub use numbers::written;
pub use streams::{cursor, cursor_parts};
