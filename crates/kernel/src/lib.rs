//! Proofs as data, and the checker that accepts or rejects them.
//!
//! It calls no search and assumes nothing of one. [`Knowledge`] grows only through a check, and is all that a report
//! takes its answers from. Start reading there.
//!
//! | Folder | Holds |
//! |---|---|
//! | [`proof`] | the proofs, as plain data |
//! | [`logic`] | what the rules reason with: steps on terms, arithmetic, polynomials, inequalities and bounds |
//! | [`induction`] | the rule of strong induction, which serves all three below |
//! | [`verdicts`] | the rules on how many models there are |
//! | [`productivity`] | the rules on what rewriting gives, and on termination |
//! | [`claims`] | the rules on equations and statements |
//!
//! Each rule is a module. It opens with its theorem, and with the conditions that its `check` then goes through in that
//! order. Its other public items are what its search and its explanation share with it.
//!
//! This crate is internal to Wellspring, and may change in any release.

pub mod claims;
pub mod figures;
mod flaw;
pub mod induction;
mod knowledge;
pub mod logic;
mod model;
pub mod productivity;
pub mod proof;
pub mod verdicts;

pub use claims::Setting;
pub use flaw::Flaw;
pub use knowledge::{Knowledge, Settled};
pub use logic::bound::{Bound, INFINITE};
pub use model::{Model, Models};
pub use productivity::termination::data_system;
pub use verdicts::has_one_value;
