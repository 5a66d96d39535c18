//! First-order formulas over the natural numbers, with sums, order, and the elements of some sequences.

use crate::Natural;
use crate::automaton::Track;
use std::cmp::Ordering;
use wellspring_rewriting::LinearSum;

/// An index: a sum of multiples of variables, and a constant.
pub type Sum = LinearSum<Track, Natural>;

/// Whether it holds for less, for equal and for greater.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relation(pub [bool; 3]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Debug)]
pub enum Formula {
    Indices([Sum; 2], Relation),
    /// Each by the number of its sequence, and its index.
    Elements([(usize, Sum); 2], Relation),
    /// A predicate by its number.
    Call(usize, Vec<Sum>),
    Not(Box<Formula>),
    Join(Connective, Box<[Formula; 2]>),
    Exists(Track, Box<Formula>),
}

/// Its body has no other free variables, and calls only earlier predicates.
#[derive(Clone, Debug)]
pub struct Predicate {
    pub parameters: Vec<Track>,
    pub body: Formula,
}

/// A formula with all that it refers to.
#[derive(Clone, Debug)]
pub struct Question<Sequence> {
    pub formula: Formula,
    /// The variables whose values are sought. Without any, the question is whether the formula is true.
    pub sought: Vec<Track>,
    pub predicates: Vec<Predicate>,
    pub sequences: Vec<Sequence>,
    /// Of each variable. No two quantifiers bind the same one.
    pub names: Vec<String>,
}

impl Relation {
    pub const EQUAL: Self = Self([false, true, false]);

    pub fn holds(self, order: Ordering) -> bool {
        self.0[(order as i8 + 1) as usize]
    }
}

impl Connective {
    pub fn holds(self, left: bool, right: bool) -> bool {
        match self {
            Self::And => left && right,
            Self::Or => left || right,
            Self::Implies => !left || right,
            Self::Iff => left == right,
        }
    }
}

impl Formula {
    pub fn negated(self) -> Self {
        if let Self::Not(inner) = self { *inner } else { Self::Not(self.into()) }
    }
}

impl<Sequence> Question<Sequence> {
    /// The variables to find values for, the formula that those must satisfy, and whether finding some makes the
    /// question true. So a `forall` in front asks for a counterexample.
    pub fn opened(&self) -> (Vec<Track>, &Formula, bool) {
        let (mut variables, mut body, mut is_wanted) = (self.sought.clone(), &self.formula, true);
        while self.sought.is_empty() {
            body = match body {
                Formula::Not(inner) if variables.is_empty() => {
                    is_wanted = !is_wanted;
                    inner
                }
                Formula::Exists(variable, inner) => {
                    variables.push(*variable);
                    inner
                }
                Formula::Call(predicate, arguments) if arguments.is_empty() => &self.predicates[*predicate].body,
                _ => break,
            };
        }
        (variables, body, is_wanted)
    }

    pub fn with_sequences<Other>(self, sequences: Vec<Other>) -> Question<Other> {
        let Self { formula, sought, predicates, names, .. } = self;
        Question { formula, sought, predicates, sequences, names }
    }
}
