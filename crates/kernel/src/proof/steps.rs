//! The parts that proofs of all kinds are made of.

use wellspring_rewriting::Term;

/// A term, and the steps that rewrite it.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub start: Term,
    pub steps: Vec<Step>,
}

/// One step of equational reasoning: a rule, applied to the subterm at a position.
#[derive(Clone, Debug)]
pub struct Step {
    pub position: usize,
    pub rule: Rule,
}

/// What justifies a step.
#[derive(Clone, Debug)]
pub enum Rule {
    /// The equation with this number, among those of the symbol at the position.
    Equation(usize),
    /// `head(x : s) = x` or `tail(x : s) = s`.
    Observe,
    /// `s = head(s) : tail(s)`.
    Expand,
    /// `head(s) : tail(s) = s`.
    Contract,
    /// The laws of arithmetic.
    Arithmetic,
    /// What the case distinction at this depth assumes.
    Case(usize),
    /// An instance of a goal, in either direction.
    Goal { index: usize, result: Term },
}

/// The plan of a strong induction on the index of an element. The indices before `start` are taken one by one, and the
/// others by their remainders.
#[derive(Clone, Copy, Debug)]
pub struct Induction {
    pub modulus: usize,
    pub start: usize,
}
