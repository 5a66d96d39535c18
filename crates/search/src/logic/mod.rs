//! What the other folders share.

pub mod rewriter;
pub mod testing;
