//! Equations on infinite streams, after H. Zantema, *Well-definedness of Streams by Transformation and Termination*.
//!
//! ```
//! use wellspring::{Budget, Spec, Verdict};
//!
//! let spec = Spec::parse("P = zip(alt, P); alt = 0 : 1 : alt; zip(x : s, t) = x : zip(t, s)").unwrap();
//! let budget = Budget::new(std::time::Duration::from_secs(60));
//! assert_eq!(spec.report(&budget).verdict, Verdict::WellDefined);
//!
//! let mut folds = spec.stream("P").unwrap();
//! let first: Vec<i64> = folds.values(&budget).take(7).map(|fold| fold.unwrap().to_i64().unwrap()).collect();
//! assert_eq!(first, [0, 0, 1, 0, 0, 1, 1]);
//! ```

#![warn(missing_docs)]

#[doc(hidden)]
pub mod editor;
#[doc(hidden)]
pub mod figures;
mod link;
mod picture_link;
#[doc(hidden)]
pub mod pictures;
mod spec;

pub use link::{Link, LinkError, View};
pub use spec::{ProperSpec, Spec};
pub use wellspring_eval::{Element, Stop, Stream};
pub use wellspring_export::CircVariant;
pub use wellspring_language::{Diagnostic, Fix, Notation, decode};
pub use wellspring_report::{
    Automaton, Claim, ClaimStatus, Found, Index, ObsStatus, Productivity, ProductivityStatus, Report, Solution, Verdict,
};
pub use wellspring_rewriting::{Block, Budget, Format, Line, Section};
pub use wellspring_spec::Span;
