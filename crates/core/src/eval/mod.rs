//! Computes the elements of streams.

mod heap;
mod machine;
mod program;
mod stream;
mod value;

pub use stream::{Stop, Stream};
