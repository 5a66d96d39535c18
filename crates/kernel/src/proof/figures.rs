//! Proofs about turtle figures. Their rules are in [`figures`](crate::figures).

use super::Argument;
use wellspring_rewriting::Term;

/// A proof that a ground stream is made by a substitution.
#[derive(Clone, Debug)]
pub enum Generation {
    /// Its equations say so. The argument shows that they have one model.
    Equations(Term, Argument),
    /// It has an automaton, among those that are known at this place.
    Automaton(Term, usize),
}

/// How the motions of the blocks go on from one generation to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Course {
    /// They come again.
    Repeats(Period),
    /// Taken so many generations apart, their displacements are a polynomial of at most this degree, and not constant.
    Drifts { span: Period, degree: usize },
    /// After so many rounds of their turns, some displacement has outgrown every polynomial that it might have been.
    Escapes { rounds: usize, scaled_copy: Option<ScaledCopy> },
    /// They never come again.
    Wanders,
}

/// An outline has a corner for each block of one generation. Over this period, it is said to be multiplied by one number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScaledCopy {
    pub period: Period,
    /// Whether a corner is one step before the end of its block, where the block's last turn is made.
    pub is_at_last_turn: bool,
}

/// A generation, and how much later another one is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    pub from: usize,
    pub length: usize,
}
