//! First-order terms, rewrite systems and their termination. This crate knows nothing of streams.
//!
//! ```
//! use wellspring_rewriting::{Answer, Budget, System};
//!
//! let system = System::read("(VAR x y) (RULES add(0,y) -> y  add(s(x),y) -> s(add(x,y)))").unwrap();
//! assert_eq!(system.prove_termination(&Budget::unlimited(), &mut |_| {}).answer(), Answer::Yes);
//! ```

#![warn(missing_docs)]

mod budget;
mod checker;
mod explain;
mod explanation;
mod formats;
mod gather;
mod linear_sum;
mod proof;
mod rounds;
mod search;
mod system;
mod term;
mod termination;

pub use budget::Budget;
pub use explanation::{Block, Line, Section};
pub use formats::{Format, ReadError};
#[doc(hidden)]
pub use gather::Gather;
#[doc(hidden)]
pub use linear_sum::LinearSum;
#[doc(hidden)]
pub use rounds::Rounds;
pub use system::{Rule, System};
pub use term::{Head, Piece, Substitution, Symbol, Term, TermBuilder, Variable};
pub use termination::{Answer, Termination};
