//! Proofs of how many models a specification has.

use super::{
    Coinduction, Continuation, Derivation, ExistenceProof, Feed, Induction, OneChoice, PeriodicSolution, Production,
    Stall, Step,
};
use crate::logic::algebra::Index;
use wellspring_eval::{Lasso, Value};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::Number;

/// A proof of a verdict. Each kind has its rule in [`verdicts`](crate::verdicts).
#[derive(Clone, Debug)]
pub enum Argument {
    /// An element can have only one value, so there is only one stream.
    OneValue,
    /// No ground term is a stream, so the only model is empty.
    NoGroundTerm,
    /// Every model falls into one leaf of the tree, so the leaves with a solution count the models.
    Cases { unknowns: Vec<Derivation>, tree: Cases },
    /// An element equals something larger than itself, so there is no model.
    Growth(Derivation),
    /// Two solutions differ at an element of a term.
    Witnesses { solutions: Vec<ExistenceProof>, term: Term, index: usize },
    /// There is a solution, which may not be the only one.
    Existence(Box<ExistenceProof>),
    /// The constants that the solution chooses can follow only one endless path through the states.
    States { states: Vec<State>, solution: Box<PeriodicSolution> },
    /// Simpler equations have the same models, and this is the argument for those.
    Simplification(Simplification, Box<Argument>),
    /// Element `n + start` of a stream of natural numbers is always above a later one, so there is no model.
    Decline { constant: Symbol, start: usize, lower: Index },
    /// The equation of the constant that the solution chooses can be solved for each element in turn.
    Lifting { induction: Induction, solution: Box<OneChoice> },
    /// All symbols but the filter are total by production, and no stream starves the filter.
    Feeding { filter: Symbol, feeds: Vec<Feed>, production: Production },
    /// This element of a sequence would rest on a convention, so there is no model.
    Undefined { sequence: Symbol, element: usize },
    /// The solution holds with this other fallback too, and a ground call tells the two apart.
    Stalling { solved: Box<ExistenceProof>, other: u32, stall: Stall },
}

/// An element of an unknown stream, by the stream's place in the list of unknowns and then its index.
pub type Element = (usize, usize);

/// A case analysis on the elements of some unknown streams.
#[derive(Clone, Debug)]
pub struct Cases {
    /// Elements whose value follows from the right side of their stream, in the order in which it does.
    pub forced: Vec<(Element, Value)>,
    pub end: End,
}

/// How a case goes on, once its forced elements are known.
#[derive(Clone, Debug)]
pub enum End {
    /// The right side gives this element another value than it has.
    Contradiction(Element),
    /// One branch for each value that the element's sort has.
    Split(Element, Vec<Cases>),
    /// One branch for each number in the range.
    Solve(Element, Range, Vec<Cases>),
    /// The case has exactly one model.
    Solution(Box<Continuation>),
}

/// The numbers that an element may be, with both ends included.
#[derive(Clone, Debug)]
pub struct Range {
    pub lowest: Number,
    pub highest: Number,
    /// The equations for so many first elements allow no other value.
    pub horizon: usize,
}

/// What the equations demand of the unread rests of some constants. Variable `i` is the rest of constant `i`.
#[derive(Clone, Debug)]
pub struct State {
    pub equations: Vec<[Term; 2]>,
    /// One for each way to pick the next element of every constant.
    pub moves: Vec<Move>,
}

/// Where a state leads, once the next element of every constant is picked.
#[derive(Clone, Debug)]
pub struct Move {
    /// They rewrite the two sides of each equation, with the picked elements in front of the variables.
    pub steps: Vec<[Vec<Step>; 2]>,
    /// The number of the next state. None for a contradiction.
    pub target: Option<usize>,
}

/// An edit that replaces a part of a constant's right side by what it equals.
#[derive(Clone, Debug)]
pub struct Simplification {
    pub constant: Symbol,
    pub position: usize,
    pub by: Replacement,
    /// A proof that the two are equal. It must hold by the old equations and by the new ones.
    pub proof: Coinduction,
}

/// What a simplification puts in the place of a part.
#[derive(Clone, Debug)]
pub enum Replacement {
    Term(Term),
    Periodic(Lasso),
}
