//! The file formats of the termination community.

mod write;

/// A file format for rewrite systems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `(VAR x) (RULES f(x) -> x)`, usually in `.trs` files.
    Wst,
    /// `(format TRS) (fun f 1) (rule (f x) x)`.
    Ari,
}
