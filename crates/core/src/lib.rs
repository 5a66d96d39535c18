//! Equations on infinite streams, after H. Zantema, *Well-definedness of Streams by Transformation and Termination*.
//!
//! ```
//! use wellspring::{Budget, Spec, Verdict};
//!
//! let spec = Spec::parse("P = zip(alt, P); alt = 0 : 1 : alt; zip(x : s, t) = x : zip(t, s)").unwrap();
//! let report = spec.check(&Budget::new(std::time::Duration::from_secs(60)), &mut |_| {});
//! assert_eq!(report.verdict, Verdict::WellDefined);
//!
//! let mut folds = spec.stream("P").unwrap();
//! folds.extend(7, &Budget::unlimited()).unwrap();
//! assert_eq!((0..7).filter_map(|index| folds.element(index)).collect::<String>(), "0010011");
//! ```

#![warn(missing_docs)]

#[doc(hidden)]
pub mod editor;
mod link;
mod picture_link;
#[doc(hidden)]
pub mod pictures;
mod spec;

pub use link::{Link, LinkError, View};
pub use spec::{ProperSpec, Spec};
pub use wellspring_eval::{Stop, Stream};
pub use wellspring_export::CircVariant;
pub use wellspring_language::{Diagnostic, Fix, Notation, decode};
pub use wellspring_report::{
    Automaton, Claim, ClaimStatus, Found, Index, ObsStatus, Productivity, ProductivityStatus, Report, Solution, Verdict,
};
pub use wellspring_rewriting::{Block, Budget, Format, Line, Section};
pub use wellspring_spec::Span;
