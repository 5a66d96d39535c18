//! Turtle pictures: for each element the turtle turns, then draws a step. This crate knows nothing of specifications.
//!
//! A [`Path`] measures the walk, and a [`Raster`] or [`svg`] draws it. Elements are bytes, each taken modulo the
//! number of angles. The caller keeps them, so the same elements must be passed at each stage.

#![warn(missing_docs)]

#[doc(hidden)]
pub mod angle;
mod compass;
mod dots;
#[doc(hidden)]
#[allow(missing_docs)]
pub mod figure;
mod palette;
mod path;
mod raster;
mod stroke;
mod style;
mod svg;
mod viewport;

pub use path::Path;
pub use raster::Raster;
#[doc(hidden)]
pub use style::Look;
pub use style::{Camera, Colouring, Paper, Style};
pub use svg::svg;
pub use viewport::Frame;
