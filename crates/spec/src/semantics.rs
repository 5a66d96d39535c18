//! Where the equations of a program mean something else than the paper's.

/// How a specification is evaluated, judged and printed. A front end sets it, and the default is the paper's.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Semantics {
    /// A stream has just the elements that lazy evaluation gives. So there is none where that hangs, even if every
    /// solution of the equations agrees on one.
    pub is_operational: bool,
    /// A data value may hold itself, so one that does is no sign of a loop.
    pub has_infinite_values: bool,
    /// `0 * x` evaluates `x`. The paper's rule for it does not.
    pub is_product_strict: bool,
    /// Values and calls print as in a functional program: `Just 1`, `"abc"`, `f x y`.
    pub prints_as_program: bool,
}
