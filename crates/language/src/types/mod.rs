//! Hindley-Milner type inference, by unification. Functions are generalised group by group, callees first.

mod arithmetic;
mod declared;
mod defaults;
mod forms;
mod inference;
mod kinds;
mod positions;
mod store;
mod typing;
mod wording;

pub use inference::infer;
pub use store::{Type, TypeId};
pub use typing::{CONVERSION_HINT, Typing};
