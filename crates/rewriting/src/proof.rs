//! Proofs of termination and of its opposite, as plain data. Nothing here is believed until the checker accepts it.

use crate::term::{Symbol, Term};
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub enum Proof {
    /// The steps work through a stack of sets of pairs, which starts as all pairs and must end empty.
    Terminates {
        pairs: Vec<Pair>,
        steps: Vec<Step>,
    },
    Loops(Loop),
}

/// A dependency pair, with marked symbols at both roots.
#[derive(Clone, Debug, PartialEq)]
pub struct Pair {
    pub left: Term,
    pub right: Term,
    /// The rule that names its variables.
    pub rule: usize,
}

/// Each takes the top set off the stack, and puts back what is left of it.
#[derive(Clone, Debug)]
pub enum Step {
    /// No edge leads to a higher rank, so each cycle stays within one. The ranks that hold an edge are left, with the
    /// lowest on top.
    Graph { edges: Vec<(usize, usize)>, ranks: BTreeMap<usize, usize> },
    /// The subterm criterion, with an argument for each marked symbol.
    Subterm { projection: BTreeMap<Symbol, usize>, removed: Vec<usize> },
    /// A reduction pair.
    Order { interpretation: Interpretation, usable_rules: Vec<usize>, removed: Vec<usize> },
}

/// Terms denote vectors of natural numbers, with a flag beside them.
#[derive(Clone, Debug)]
pub struct Interpretation {
    pub algebra: Algebra,
    pub dimension: usize,
    pub functions: BTreeMap<Symbol, Function>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Algebra {
    /// `max(c, x + a, y + b)`, where `a` and `b` may be negative.
    MaxPlus,
    /// `c + a·x + b·y`.
    Linear,
}

#[derive(Clone, Debug)]
pub struct Function {
    /// By component.
    pub constant: Vec<i64>,
    pub arguments: Vec<Argument>,
    /// Whether the flag is set whatever the arguments are.
    pub sets_flag: bool,
}

#[derive(Clone, Debug)]
pub struct Argument {
    /// By component of the result, then of the argument. None drops the entry.
    pub matrix: Vec<Vec<Option<i64>>>,
    /// Whether the argument's flag sets the result's.
    pub passes_flag: bool,
    /// Whether the argument's flag adds one to the result.
    pub adds_flag: bool,
}

/// `terms[0]` rewrites step by step to the last term, which holds an instance of it at `position`.
#[derive(Clone, Debug)]
pub struct Loop {
    pub terms: Vec<Term>,
    /// The rule and the position of each step.
    pub steps: Vec<(usize, usize)>,
    pub position: usize,
}
