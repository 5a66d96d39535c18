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

mod arithmetic;
mod bound;
mod checker;
mod decode;
mod diagnostic;
#[doc(hidden)]
pub mod editor;
mod elaborate;
mod eval;
mod export;
mod limits;
mod link;
mod matcher;
mod obs;
mod pattern;
mod print;
mod proof;
mod report;
mod search;
mod signature;
mod spec;
mod syntax;
mod terms;
mod unfold;
mod unicode;

pub use decode::decode;
pub use diagnostic::{Diagnostic, Fix, Span};
pub use eval::{Stop, Stream};
pub use export::CircVariant;
pub use link::{Link, LinkError, View};
pub use report::{Claim, ClaimStatus, ObsStatus, Productivity, ProductivityStatus, Report, Solution, Verdict};
pub use spec::Spec;
pub use unfold::ProperSpec;
pub use wellspring_rewriting::{Block, Budget, Format, Line, Section};
