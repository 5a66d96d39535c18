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
    /// Any other condition: the one with this number among the sequences, on these numbers. No automaton is built for it.
    Test(usize, Vec<Sum>),
    /// The formula, with a variable that stands for a result of arithmetic.
    Let(Track, Derived, Box<Formula>),
    /// A predicate by its number.
    Call(usize, Vec<Sum>),
    Not(Box<Formula>),
    Join(Connective, Box<[Formula; 2]>),
    Exists(Track, Box<Formula>),
}

/// A natural number that is worked out from others.
#[derive(Clone, Debug)]
pub enum Derived {
    /// The first less the second, or 0 if that is negative.
    Excess([Sum; 2]),
    /// By a positive divisor, as is the remainder.
    Quotient(Sum, u32),
    Remainder(Sum, u32),
    /// A base of at least 2, to the power of a variable. No automaton is built for it.
    Power(u32, Track),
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
    pub const AT_LEAST: Self = Self([false, true, true]);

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
    pub fn constant(truth: bool) -> Self {
        Self::Indices([Sum::default(), Sum::default()], Relation([truth; 3]))
    }

    pub fn and(self, other: Self) -> Self {
        Self::Join(Connective::And, [self, other].into())
    }

    pub fn or(self, other: Self) -> Self {
        Self::Join(Connective::Or, [self, other].into())
    }

    /// The formulas that it is made of.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Not(inner) | Self::Exists(_, inner) | Self::Let(.., inner) => std::slice::from_ref(inner),
            Self::Join(_, both) => &both[..],
            Self::Indices(..) | Self::Elements(..) | Self::Test(..) | Self::Call(..) => &[],
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Not(inner) | Self::Exists(_, inner) | Self::Let(.., inner) => std::slice::from_mut(inner),
            Self::Join(_, both) => &mut both[..],
            Self::Indices(..) | Self::Elements(..) | Self::Test(..) | Self::Call(..) => &mut [],
        }
    }

    /// The sums that stand in it, outside its parts.
    pub fn sums(&self) -> Vec<&Sum> {
        match self {
            Self::Indices(sums, _) | Self::Let(_, Derived::Excess(sums), _) => sums.iter().collect(),
            Self::Elements(sides, _) => sides.iter().map(|(_, index)| index).collect(),
            Self::Test(_, sums) | Self::Call(_, sums) => sums.iter().collect(),
            Self::Let(_, Derived::Quotient(sum, _) | Derived::Remainder(sum, _), _) => vec![sum],
            Self::Let(_, Derived::Power(..), _) | Self::Not(_) | Self::Join(..) | Self::Exists(..) => Vec::new(),
        }
    }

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

    /// Its formula, the bodies of its predicates, and all that those are made of.
    pub fn all_parts(&self) -> Vec<&Formula> {
        let mut all = Vec::from_iter([&self.formula].into_iter().chain(self.predicates.iter().map(|own| &own.body)));
        let mut done = 0;
        while let Some(next) = all.get(done) {
            all.extend(next.parts());
            done += 1;
        }
        all
    }

    /// Changes each of those parts, the innermost first. None as soon as a change gives None.
    pub fn change_parts(&mut self, change: &mut dyn FnMut(&mut Formula) -> Option<()>) -> Option<()> {
        fn within(formula: &mut Formula, change: &mut dyn FnMut(&mut Formula) -> Option<()>) -> Option<()> {
            formula.parts_mut().iter_mut().try_for_each(|part| within(part, change))?;
            change(formula)
        }
        within(&mut self.formula, change)?;
        self.predicates.iter_mut().try_for_each(|own| within(&mut own.body, change))
    }

    pub fn with_sequences<Other>(self, sequences: Vec<Other>) -> Question<Other> {
        let Self { formula, sought, predicates, names, .. } = self;
        Question { formula, sought, predicates, sequences, names }
    }
}
