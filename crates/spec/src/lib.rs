//! First-order equations on streams and data, and the paper's unfolding and Obs.
//!
//! It knows no parser and no prover. A [`Spec`] takes a symbol's equations only if they cover each case exactly once,
//! and only unfolding makes a [`ProperSpec`].
//!
//! This crate is internal to Wellspring, and may change in any release.

mod calls;
mod endless;
mod equation;
mod exact;
mod indexing;
pub mod limits;
mod matcher;
mod names;
mod number;
mod obs;
mod operation;
mod pairing;
mod pattern;
mod precedence;
mod print;
mod prose;
mod semantics;
mod sequence;
mod shown;
mod signature;
mod sort;
mod spec;
mod spelling;
pub mod terms;
mod unfold;
mod written;

pub use equation::{Equation, Span, Variables, observer_rules};
pub use matcher::{CoverageProblem, Matcher};
pub use names::{Dialect, READABLE};
pub use number::{Number, Numbers};
pub use operation::{Convention, Operation, Operator};
pub use pairing::Pairing;
pub use pattern::{Binding, Pattern, Place, Test, Within, example_call};
pub use precedence::Precedence;
pub use prose::{abridged, counted, listed};
pub use semantics::Semantics;
pub use sequence::Sequence;
pub use shown::{CONTROL_NAMES, Shown};
pub use signature::{
    CONS, Cause, FALSE, HEAD, PLUS, Role, SUCCESSOR, Signature, TAIL, TIMES, TRUE, ZERO, number_symbol, number_term,
    primed, small_number,
};
pub use sort::{Shape, Sort};
pub use spec::Spec;
pub use spelling::{Spelled, spell_numbers};
pub use unfold::{ProperSpec, Step, TooLarge, Unfolding};
pub use written::Written;
