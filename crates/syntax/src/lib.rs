//! All the parsers: from a text to the syntax tree of its notation.
//!
//! It knows nothing of types, or of what a defined name means. Every input gets a tree within the limits on nesting,
//! and diagnostics for what is left out of it.
//!
//! This crate is internal to Wellspring, and may change in any release.

pub mod decode;
pub mod diagnostic;
pub mod haskell;
pub mod limits;
pub mod notation;
pub mod stream;
pub mod unicode;

/// The names that the readers make up start with this, which no name in a text can.
pub const MADE_UP: char = '#';
