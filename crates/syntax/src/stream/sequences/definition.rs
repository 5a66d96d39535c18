//! A sequence as its given terms and its general cases.

use crate::stream::build::At;
use crate::stream::tree::{Expression, Kind};
use std::collections::BTreeMap;
use wellspring_spec::{Operation, Sequence, Span};

/// The variable for the index of the term that a case gives. It is the author's `n + 2` in `a(n + 2) = …`.
pub const INDEX: &str = "#n";

/// In all its expressions a term of a sequence, `a(e)` or `a[e]`, has the author's index.
pub struct Definition {
    pub name: String,
    pub span: Span,
    pub first: i64,
    pub given: BTreeMap<i64, Given>,
    /// The first that fits applies.
    pub cases: Vec<Case>,
    /// What the later stages are told.
    pub notes: Sequence,
    /// Whether it was worked out from a series, so that nobody wrote its given terms.
    pub is_from_series: bool,
}

pub struct Given {
    pub value: Expression,
    pub span: Span,
}

#[derive(Clone)]
pub struct Case {
    pub domain: Domain,
    /// The conditions that the domain cannot express.
    pub tests: Vec<Expression>,
    pub value: Expression,
    pub span: Span,
    /// The terms that it always reads, where their index rises with its own.
    pub reads: Vec<Read>,
    /// If it was solved for its last term: what that was multiplied by, and what the product equals.
    pub unsolved: Option<[Expression; 2]>,
    pub is_otherwise: bool,
}

/// A set of indices that repeats between two bounds.
#[derive(Clone, Default)]
pub struct Domain {
    pub lowest: i64,
    pub highest: Option<i64>,
    pub residues: Vec<Residue>,
}

/// That an index has a remainder, or has another.
#[derive(Clone, Copy)]
pub struct Residue {
    pub modulus: i64,
    pub remainder: i64,
    pub is_equal: bool,
}

/// `stride · v + offset`, for a natural number `v`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    pub stride: i64,
    pub offset: i64,
}

/// The term at index `own` reads the term `read` of a sequence.
#[derive(Clone)]
pub struct Read {
    pub sequence: String,
    pub own: Line,
    pub read: Line,
}

impl Definition {
    pub fn new(name: &str, span: &Span) -> Self {
        Self {
            name: name.into(),
            span: span.clone(),
            first: 0,
            given: BTreeMap::new(),
            cases: Vec::new(),
            notes: Sequence::default(),
            is_from_series: false,
        }
    }
}

impl Case {
    /// The case for each index from `lowest` on.
    pub fn from(lowest: i64, value: Expression) -> Self {
        Self {
            domain: Domain { lowest, ..Domain::default() },
            tests: Vec::new(),
            span: value.span.clone(),
            value,
            reads: Vec::new(),
            unsolved: None,
            is_otherwise: false,
        }
    }
}

impl Domain {
    pub fn contains(&self, index: i64) -> bool {
        self.lowest <= index && self.highest.is_none_or(|highest| index <= highest) && self.has_residues(index)
    }

    pub fn has_residues(&self, index: i64) -> bool {
        self.residues.iter().all(|residue| (index.rem_euclid(residue.modulus) == residue.remainder) == residue.is_equal)
    }

    /// The conditions that say so of an index which is `start` or more.
    pub fn conditions(&self, start: i64, at: &At) -> Vec<Expression> {
        let compare = |operation, left, number| at.binary(operation, left, at.integer(number));
        let lowest = (self.lowest > start).then(|| compare(Operation::AtLeast, at.name(INDEX), self.lowest));
        let highest = self.highest.map(|highest| compare(Operation::AtMost, at.name(INDEX), highest));
        let residues = self.residues.iter().map(|residue| {
            let remainder = compare(Operation::Mod, at.name(INDEX), residue.modulus);
            compare(if residue.is_equal { Operation::Equal } else { Operation::Unequal }, remainder, residue.remainder)
        });
        lowest.into_iter().chain(highest).chain(residues).collect()
    }
}

impl Line {
    pub fn at(self, variable: i64) -> i64 {
        self.stride * variable + self.offset
    }

    /// The least value of the variable at which it reaches this number. Its stride has to be positive.
    pub fn reaching(self, number: i64) -> i64 {
        -(self.offset - number).div_euclid(self.stride)
    }

    /// The same with this expression for the variable.
    pub fn written(self, variable: Expression, at: &At) -> Expression {
        match self.stride {
            0 => at.integer(self.offset),
            1 => at.shifted(variable, self.offset),
            stride => at.shifted(at.binary(Operation::Times, at.integer(stride), variable), self.offset),
        }
    }
}

impl Expression {
    /// The name and the index, if it is like `a(e)` or `a[e]`.
    pub fn as_term(&self) -> Option<(&str, &Expression)> {
        match (&self.kind, &self.arguments[..]) {
            (Kind::Call(name), [index]) | (Kind::Index, [Expression { kind: Kind::Name(name), .. }, index]) => {
                Some((name, index))
            }
            _ => None,
        }
    }
}
