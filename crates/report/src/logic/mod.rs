//! What the other folders share.

pub mod algebra;
pub mod counts;
