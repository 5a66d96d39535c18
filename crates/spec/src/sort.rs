//! Sorts: the data sets, and the streams over them.

use crate::number::Numbers;
use wellspring_rewriting::Symbol;

/// A data set of the signature, or the streams over a sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sort {
    pub(crate) set: u32,
    /// How many times "stream of" stands before the set.
    pub(crate) depth: u32,
}

impl Sort {
    pub const NAT: Self = Numbers::Natural.sort();
    pub const INT: Self = Numbers::Integer.sort();
    pub const RAT: Self = Numbers::Rational.sort();
    pub const TRUTH: Self = Self { set: Numbers::ALL.len() as u32, depth: 0 };

    /// Which numbers it is, if it is numbers and not a stream of them.
    pub fn numbers(self) -> Option<Numbers> {
        Numbers::ALL.get(self.set as usize).copied().filter(|_| self.is_data())
    }

    pub fn is_number(self) -> bool {
        self.numbers().is_some()
    }

    /// The data set under all its "stream of".
    pub fn bottom(self) -> Self {
        Self { depth: 0, ..self }
    }

    pub fn is_stream(self) -> bool {
        self.depth > 0
    }

    pub fn is_data(self) -> bool {
        self.depth == 0
    }

    pub fn stream(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// Of a stream, its elements. Of data, itself.
    pub fn element(self) -> Self {
        Self { depth: self.depth.saturating_sub(1), ..self }
    }
}

#[derive(Clone, Debug)]
pub struct DataSet {
    /// As a signature line has it.
    pub name: String,
    pub shape: Shape,
    pub constructors: Vec<Symbol>,
}

/// How the values of a data set are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Numbers,
    Truths,
    /// `next(z)`, as a `data` line declares them.
    Declared,
    /// `(a, b)`.
    Tuple,
    /// `[a, b]`. The constructors are the empty list and `:`, in that order.
    List,
}
