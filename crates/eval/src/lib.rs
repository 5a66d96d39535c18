//! Computes the elements of streams.
//!
//! Each step of the [`Machine`] is an equation that holds in every model, and the kernel relies on that. The networks
//! and flows behind [`Stream`] only make it faster, and the kernel does not use them.
//!
//! This crate is internal to Wellspring, and may change in any release.

mod blockage;
mod elements;
mod flow;
mod heap;
mod lasso;
mod limits;
mod machine;
pub mod needs;
mod network;
mod partial;
mod probe;
mod program;
mod show;
mod stream;
mod value;
mod values;

pub use blockage::{Blockage, blockage};
pub use lasso::Lasso;
pub use machine::{Halt, Machine, Mode};
pub use probe::{Probe, Unknown};
pub use program::Program;
pub use stream::{Stop, Stream, stream};
pub use value::Value;
pub use values::Element;
