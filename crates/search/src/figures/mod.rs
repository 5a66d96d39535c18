//! Finds what a turtle's figure is, and angles that give a fine one.

pub mod angles;
mod course;
mod looks;
mod survey;

pub use course::decide;
pub use survey::elements_needed;
