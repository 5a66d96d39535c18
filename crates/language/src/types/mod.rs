//! Infers types, by unification. Functions are generalised group by group, callees first.

mod arithmetic;
mod defaults;
mod haskell;
mod inference;
mod kinds;
mod positions;
mod store;
mod typing;
mod wording;
mod written;

pub use inference::infer;
pub use store::{Type, TypeId};
pub use typing::{CONVERSION_HINT, Typing};
