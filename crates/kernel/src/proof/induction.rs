//! Proofs by strong induction. Their rule is in [`induction`](crate::induction).

use crate::logic::symbolic::Extreme;
use wellspring_rewriting::{Symbol, Term};

/// A proof that some calls keep their contracts, each if those that it leads to do.
#[derive(Clone, Debug)]
pub struct StrongInduction {
    pub aim: Aim,
    /// The symbols that are taken to be total, and are not looked into.
    pub given: Vec<Symbol>,
    pub contracts: Vec<Contract>,
    /// One after the other, these cut every cycle of calls among the contracts.
    pub measures: Vec<Measure>,
    /// Whether Haskell's `Int` is taken not to wrap round where it grows no faster than the index. It then takes over 10¹⁵
    /// elements to overflow, as it does in `[1 ..]`, which counts as infinite too.
    pub ignores_far_overflow: bool,
}

/// What a proof by contracts is to show.
#[derive(Clone, Debug, PartialEq)]
pub enum Aim {
    /// On complete arguments, rewriting gives all of the result of each of these.
    Total(Vec<Symbol>),
    /// No element of these constants rests on a convention of arithmetic.
    Exact(Vec<Symbol>),
    /// Rewriting never gives this element of the constant.
    Hangs(Symbol, u32),
}

/// An invariant of a recursion: what holds at each call of one form, and what then holds of its result.
#[derive(Clone, Debug)]
pub struct Contract {
    /// Its variables are numbered in order from [`Contract::FIRST_ARGUMENT`]. A stream in it may be a
    /// [cursor](crate::induction::cursor).
    pub call: Term,
    /// Whether its level is its index. Otherwise it is that of its caller.
    pub sets_level: bool,
    pub requires: Vec<Condition>,
    pub ensures: Vec<Condition>,
}

impl Contract {
    /// The variable for the index of the element whose calculation led to the call.
    pub const LEVEL: usize = 0;
    /// The variable for the index of the element that is asked of the call. It is 0 if the call gives data.
    pub const INDEX: usize = 1;
    /// The variable for that element, or for the data.
    pub const RESULT: usize = 2;
    pub const FIRST_ARGUMENT: usize = 3;
}

/// One part of an invariant.
#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    AtLeastZero(Sum),
    AboveZero(Sum),
    /// The rational variable with this number is whole.
    Whole(usize),
}

/// A sum of multiples of quantities, and a constant.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sum {
    pub parts: Vec<(i64, Quantity)>,
    pub constant: i64,
}

/// A number that depends on the variables of a contract.
#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    /// Arithmetic on them. A number counts as itself, and other data as its size.
    Of(Term),
    /// That of the numbers in the variable with this number.
    Extreme(Extreme, usize),
}

/// A ranking function: a sum for each of some contracts, which are given by their places.
pub type Measure = Vec<(usize, Sum)>;

/// A proof of a claim by strong induction on some of its variables.
#[derive(Clone, Debug)]
pub struct ClaimInduction {
    /// What is known of the elements and the calls in it.
    pub invariants: Option<StrongInduction>,
    /// The numbers of those variables, the most important first. In a claim on streams, the index comes after its own.
    pub order: Vec<usize>,
    pub reasoning: Reasoning,
}

/// A step, and how each of the cases that it leaves open goes on.
#[derive(Clone, Debug)]
pub struct Reasoning {
    pub step: Inference,
    pub cases: Vec<Reasoning>,
}

/// One step in a case of an induction.
#[derive(Clone, Debug, PartialEq)]
pub enum Inference {
    /// Works out both sides. The cases in which they are equal are closed.
    Compare,
    /// Applies each equation that may fit the call or the element with this number, among those that are not worked out.
    /// A power or a factorial is split on whether its count is positive.
    Unfold(usize),
    /// The claim itself, with these values for its variables, which are smaller.
    Hypothesis(Vec<Term>),
    /// The earlier claim with this number, with these values.
    Lemma(usize, Vec<Term>),
}
