//! Proofs that a solution exists.
//!
//! The general one may choose whatever the equations leave free. A rule that goes on to call its solution the only one
//! cannot allow that, and so takes one of the narrower types. Each of those is a special case of the general one.

use super::{Coinduction, Derivation, Production, Recurrence, Step};
use wellspring_eval::{Lasso, Value};
use wellspring_rewriting::{Symbol, Term, Termination};

/// A proof that a model exists: it is the only model of a specification that is derived from the typed one.
#[derive(Clone, Debug)]
pub struct ExistenceProof {
    /// Symbols whose equations give way to a periodic stream, whatever their arguments.
    pub choices: Vec<(Symbol, Lasso)>,
    /// A constant that gets another right side.
    pub redefined: Option<(Symbol, Redefinition)>,
    /// The code of the value that a function gives for ever once it stops producing.
    pub fallback: Option<u32>,
    /// Calls in the constants' equations that give way to what they come to with that fallback.
    pub stalls: Vec<Stall>,
    pub prefixes: Vec<Prefix>,
    pub totality: Totality,
    /// A proof that the equations which gave way still hold.
    pub equations: Coinduction,
    /// The same for the last chosen symbol, if it is not among those.
    pub recurrence: Option<Recurrence>,
}

/// A solution that chooses nothing: it is the only one with these first elements.
#[derive(Clone, Debug)]
pub struct Continuation {
    pub prefixes: Vec<Prefix>,
    pub totality: Totality,
}

/// A solution that chooses a periodic stream for some constants, and nothing else.
#[derive(Clone, Debug)]
pub struct PeriodicSolution {
    pub choices: Vec<(Symbol, Lasso)>,
    pub production: Production,
    /// A proof that the equations of those constants hold.
    pub equations: Coinduction,
}

/// A solution that chooses one constant, and nothing else.
#[derive(Clone, Debug)]
pub struct OneChoice {
    pub constant: Symbol,
    pub choice: Choice,
    pub production: Production,
    /// A proof that the equation of the constant holds, unless `recurrence` has one.
    pub equations: Coinduction,
    pub recurrence: Option<Recurrence>,
}

/// What a constant gets in the place of its equation.
#[derive(Clone, Debug)]
pub enum Choice {
    Periodic(Lasso),
    Redefined(Redefinition),
}

/// One constant's part in the paper's transformation, which replaces `c = r` by `c = d1 : … : dn : c'` and an equation
/// for `c'`.
#[derive(Clone, Debug)]
pub struct Prefix {
    pub constant: Symbol,
    pub values: Vec<Value>,
    /// They rewrite `r`, and what is left after `n` elements defines `c'`.
    pub steps: Vec<Step>,
}

/// Why a specification has exactly one model.
#[derive(Clone, Debug)]
pub enum Totality {
    /// Obs of the unfolded specification terminates.
    Obs(Termination),
    Production(Production),
}

/// A proof that a ground call gives some elements, and then goes round without giving any.
#[derive(Clone, Debug)]
pub struct Stall {
    pub word: Vec<Value>,
    /// From the call to those elements, in front of another call.
    pub lead: Derivation,
    /// From that call back to itself. None if it is a filter that lets no element of its stream through.
    pub round: Option<Vec<Step>>,
}

/// A new right side for a constant.
#[derive(Clone, Debug, PartialEq)]
pub enum Redefinition {
    /// Its own, with a periodic stream in the place of the part at this position.
    Seeded { position: usize, seed: Lasso },
    /// Some elements, and then a function of one element of each input at a time.
    Computed { start: Vec<Value>, inputs: Vec<Term>, next: Next },
    /// `start : c'`, where `c'` is `seed` and then the block of each of its own letters in turn.
    Morphic { start: Vec<Value>, seed: Vec<Value>, blocks: Vec<Vec<Value>> },
}

/// How a computed stream gets its next element.
#[derive(Clone, Debug, PartialEq)]
pub enum Next {
    /// Variable `i` is the element of input `i`.
    Formula(Term),
    /// A letter for each choice of the inputs' letters and then of the stream's own last ones. The first changes fastest.
    Table(Vec<u32>),
}

impl ExistenceProof {
    /// With nothing chosen and no transformation.
    pub fn new(totality: Totality) -> Self {
        Self {
            choices: Vec::new(),
            redefined: None,
            fallback: None,
            stalls: Vec::new(),
            prefixes: Vec::new(),
            totality,
            equations: Coinduction::default(),
            recurrence: None,
        }
    }

    /// The symbols whose equations give way.
    pub fn chosen(&self) -> impl Iterator<Item = Symbol> {
        let periodic = self.choices.iter().map(|(symbol, _)| *symbol);
        periodic.chain(self.redefined.iter().map(|(constant, _)| *constant))
    }
}

impl From<&Continuation> for ExistenceProof {
    fn from(Continuation { prefixes, totality }: &Continuation) -> Self {
        Self { prefixes: prefixes.clone(), ..Self::new(totality.clone()) }
    }
}

impl From<&PeriodicSolution> for ExistenceProof {
    fn from(PeriodicSolution { choices, production, equations }: &PeriodicSolution) -> Self {
        let total = Self::new(Totality::Production(production.clone()));
        Self { choices: choices.clone(), equations: equations.clone(), ..total }
    }
}

impl From<&OneChoice> for ExistenceProof {
    fn from(OneChoice { constant, choice, production, equations, recurrence }: &OneChoice) -> Self {
        let total = Self::new(Totality::Production(production.clone()));
        let mut solved = Self { equations: equations.clone(), recurrence: recurrence.clone(), ..total };
        match choice {
            Choice::Periodic(lasso) => solved.choices.push((*constant, lasso.clone())),
            Choice::Redefined(redefinition) => solved.redefined = Some((*constant, redefinition.clone())),
        }
        solved
    }
}
