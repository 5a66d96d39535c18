//! Decides first-order formulas about sums of natural numbers and automatic sequences. It knows nothing of streams.
//!
//! Every [`Automaton`] reads numbers from their highest digit down. Those that a [`Logic`] makes or adopts ignore
//! leading zeros, and give the label 0 to digits that are no number's. No adder is used before it is verified.
//!
//! This crate is internal to Wellspring, and may change in any release.

mod automaton;
mod bounded;
mod formula;
mod logic;
mod members;
mod numeration;
mod sums;

pub use automaton::{Automaton, Built, MOST_STATES, Overrun, Track};
pub use bounded::{Facts, Search};
pub use formula::{Connective, Derived, Formula, Predicate, Question, Relation, Sum};
pub use logic::Logic;
pub use num_bigint::BigUint as Natural;
pub use numeration::Numeration;
