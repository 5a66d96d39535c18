//! Proofs about specifications, as plain data. Nothing here is believed until the checker accepts it.
//! `docs/verdicts.md` and `docs/claims.md` say why each kind is sound.

use crate::algebra::Index;
use crate::bound::Bound;
use std::collections::BTreeMap;
use wellspring_automata::{Automaton, Numeration};
use wellspring_eval::{Lasso, Value};
use wellspring_rewriting::{Symbol, Term, Termination};
use wellspring_spec::{Equation, Number};

/// That some data functions, which call only each other and earlier ones, give a value for all arguments.
#[derive(Clone, Debug)]
pub struct DataProof {
    pub members: Vec<Symbol>,
    pub reason: DataReason,
}

#[derive(Clone, Debug)]
pub enum DataReason {
    Descent(Descent),
    /// Their rules terminate, together with all that they call.
    Rewriting(Termination),
}

/// That a recursion cannot go on for ever.
#[derive(Clone, Debug, Default)]
pub struct Descent {
    /// Every way round the recursion passes one of these.
    pub anchors: Vec<Symbol>,
    /// From one anchor to the next, some measure falls while those before it do not rise.
    pub measures: Vec<Measure>,
}

/// For each anchor, a sum of multiples of terms in its arguments. A number counts as itself, and other data as its size.
pub type Measure = BTreeMap<Symbol, Vec<(i64, Term)>>;

#[derive(Clone, Debug)]
pub enum Argument {
    /// D has one element, so there is only one stream.
    OneValue,
    /// No ground term is a stream, so the only model is empty.
    NoGroundTerm,
    /// Every model falls into one leaf, so the leaves with a solution count the models.
    Cases { unknowns: Vec<Derivation>, tree: Cases },
    /// An element equals something larger than itself.
    Growth(Derivation),
    /// Solutions of which the first two differ at an element of a term.
    Witnesses { solutions: Vec<Solved>, term: Term, index: usize },
    /// A solution, which may not be the only one.
    Existence(Box<Solved>),
    /// The constants that this solution chooses can follow only one endless path through the states.
    States { states: Vec<State>, solved: Box<Solved> },
    /// Simpler equations have the same models, and this is the argument for those.
    Simplification(Simplification, Box<Argument>),
    /// Element `n + start` of a stream of natural numbers is always above a later one.
    Decline { constant: Symbol, start: usize, lower: Index },
    /// The equation of the constant that this solution chooses can be solved for each element in turn.
    Lifting { constant: Symbol, induction: Induction, solved: Box<Solved> },
    /// No stream starves the one filter, so this solution never needs its fallback.
    Feeding { filter: Symbol, feeds: Vec<Feed>, solved: Box<Solved> },
    /// The solution holds with this other fallback too, and a ground call tells the two apart.
    Stalling { solved: Box<Solved>, other: u32, stall: Stall },
}

/// That for each `n`, one of `window` elements from this index on, `gap` apart, makes a filter give something.
#[derive(Clone, Debug)]
pub struct Feed {
    /// The filter on the stream.
    pub call: Term,
    pub from: Index,
    pub window: usize,
    pub gap: usize,
}

/// The indices before the start are taken one by one, and the others by their remainders.
#[derive(Clone, Copy, Debug)]
pub struct Induction {
    pub modulus: usize,
    pub start: usize,
}

#[derive(Clone, Debug)]
pub struct Recurrence {
    pub lemmas: Vec<Lemma>,
    /// In a claim on data, the variable that serves as the index.
    pub index: Option<usize>,
    /// The hypothesis is also used with up to this many tails of each stream variable.
    pub tails: usize,
    pub induction: Induction,
}

#[derive(Clone, Debug)]
pub enum Lemma {
    Law(Law, Induction),
    AtLeast {
        constant: Symbol,
        least: u32,
        induction: Induction,
    },
    /// A data function is this arithmetic on its arguments.
    Formula {
        function: Symbol,
        formula: Term,
    },
}

/// `c[n + k] = w₀·c[n] + … + wₖ₋₁·c[n + k − 1] + p₀ + p₁·n + p₂·n² + …`. Without weights, it is a closed form.
#[derive(Clone, Debug)]
pub struct Law {
    pub constant: Symbol,
    pub weights: Vec<Number>,
    pub polynomial: Vec<Number>,
}

/// What is demanded of the rests of some constants, after some of their elements. Variable `i` is the rest of constant `i`.
#[derive(Clone, Debug)]
pub struct State {
    pub equations: Vec<[Term; 2]>,
    /// One for each way to pick the next element of every constant.
    pub moves: Vec<Move>,
}

#[derive(Clone, Debug)]
pub struct Move {
    /// They rewrite the sides of each equation, once the picked elements are in front of the variables.
    pub steps: Vec<[Vec<Step>; 2]>,
    /// None for a contradiction.
    pub target: Option<usize>,
}

/// Replaces a part of a constant's right side by what it equals.
#[derive(Clone, Debug)]
pub struct Simplification {
    pub constant: Symbol,
    pub position: usize,
    pub by: Replacement,
    /// That the two are equal. It must hold by the old equations and by the new ones.
    pub proof: Coinduction,
}

#[derive(Clone, Debug)]
pub enum Replacement {
    Term(Term),
    Periodic(Lasso),
}

/// A term and the steps that rewrite it.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub start: Term,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub position: usize,
    pub rule: Rule,
}

#[derive(Clone, Debug)]
pub enum Rule {
    /// This equation of the symbol at the position.
    Equation(usize),
    /// `head(x : s) = x` or `tail(x : s) = s`.
    Observe,
    /// `s = head(s) : tail(s)`.
    Expand,
    /// The same, backwards.
    Contract,
    /// The laws of arithmetic.
    Arithmetic,
    /// What the case distinction at this depth assumes.
    Case(usize),
    /// An instance of a goal, in either direction.
    Goal { index: usize, result: Term },
}

/// An element of an unknown stream, by the stream's place in the list and then the index.
pub type Element = (usize, usize);

#[derive(Clone, Debug)]
pub struct Cases {
    /// Elements whose value follows from the right side of their stream, in the order in which it does.
    pub forced: Vec<(Element, Value)>,
    pub end: End,
}

#[derive(Clone, Debug)]
pub enum End {
    /// The right side gives this element another value than it has.
    Contradiction(Element),
    /// One branch for each value in D.
    Split(Element, Vec<Cases>),
    /// One branch for each number in the range.
    Solve(Element, Range, Vec<Cases>),
    Solution(Box<Solved>),
}

/// Both ends are included. The equations for the elements before the horizon allow no value outside it.
#[derive(Clone, Debug)]
pub struct Range {
    pub lowest: Number,
    pub highest: Number,
    pub horizon: usize,
}

/// A model, as the only one of a specification that is derived from the typed one.
#[derive(Clone, Debug)]
pub struct Solved {
    /// Symbols whose equations give way to a periodic stream, whatever their arguments.
    pub choices: Vec<(Symbol, Lasso)>,
    /// A constant that gets another right side.
    pub redefined: Option<(Symbol, Redefinition)>,
    /// What a function gives for ever once it stops producing.
    pub fallback: Option<u32>,
    /// Calls in the constants' equations that give way to what they come to with that fallback.
    pub stalls: Vec<Stall>,
    pub prefixes: Vec<Prefix>,
    pub totality: Totality,
    /// That the equations which gave way still hold.
    pub equations: Coinduction,
    /// The same for the redefined constant, unless it is among those.
    pub recurrence: Option<Recurrence>,
}

/// That a ground call gives some elements, and then goes round without giving any.
#[derive(Clone, Debug)]
pub struct Stall {
    pub word: Vec<Value>,
    /// From the call to those elements, in front of another call.
    pub lead: Derivation,
    /// From that one back to itself. None if it is a filter that lets no element of its stream through.
    pub round: Option<Vec<Step>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Redefinition {
    /// Its own, with a periodic stream in the place of this part.
    Seeded { position: usize, seed: Lasso },
    /// Some elements, and then a function of one element of each input at a time.
    Computed { start: Vec<Value>, inputs: Vec<Term>, next: Next },
    /// `start : c'`, where `c'` is `seed` and then the block of each of its own letters in turn.
    Morphic { start: Vec<Value>, seed: Vec<Value>, blocks: Vec<Vec<Value>> },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Next {
    /// Variable `i` is the element of input `i`.
    Formula(Term),
    /// A letter for each choice of the inputs' letters and then of the stream's own last ones. The first changes fastest.
    Table(Vec<u32>),
}

impl Solved {
    /// With nothing chosen and no transformation.
    pub fn new(totality: Totality) -> Self {
        let (choices, redefined, fallback, stalls, prefixes, equations, recurrence) = Default::default();
        Self { choices, redefined, fallback, stalls, prefixes, totality, equations, recurrence }
    }

    /// The symbols whose equations give way.
    pub fn chosen(&self) -> impl Iterator<Item = Symbol> {
        self.choices.iter().map(|(symbol, _)| *symbol).chain(self.redefined.iter().map(|(constant, _)| *constant))
    }
}

/// Replaces `c = r` by `c = d1 : … : dn : c'` and an equation for `c'`.
#[derive(Clone, Debug)]
pub struct Prefix {
    pub constant: Symbol,
    pub values: Vec<Value>,
    /// They rewrite `r`, and what is left after `n` elements defines `c'`.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub enum Totality {
    /// Obs of the unfolded specification terminates.
    Obs(Termination),
    Production(Production),
}

#[derive(Clone, Debug, Default)]
pub struct Production {
    /// For each argument of a function, how many elements it gives for how many of that argument.
    pub bounds: BTreeMap<Symbol, Vec<Bound>>,
    /// Each group calls only itself and those before it.
    pub groups: Vec<Group>,
}

#[derive(Clone, Debug)]
pub struct Group {
    pub members: Vec<Symbol>,
    pub recursion: Recursion,
}

/// Why a group is total.
#[derive(Clone, Debug)]
pub enum Recursion {
    /// Every way round gives more elements than it reads.
    Gains,
    /// On complete arguments, the calls that give nothing cannot go on for ever.
    Descends(Descent),
    /// The members may stop producing, and then give the fallback.
    MayStall,
}

impl Group {
    pub fn may_stall(&self) -> bool {
        matches!(self.recursion, Recursion::MayStall)
    }
}

/// Equations that hold in every model.
#[derive(Clone, Debug, Default)]
pub struct Coinduction {
    pub goals: Vec<Goal>,
    /// With the constants taken as given. It says under which functions a hypothesis is safe.
    pub contexts: Production,
}

#[derive(Clone, Debug)]
pub struct Goal {
    pub equation: Equation,
    /// Goals of one round are proved together and use each other only under a guard. Earlier rounds are lemmas.
    pub round: usize,
    /// If there is such a variable, the goal uses of its own round only itself, with a smaller value for that.
    pub induction: Option<usize>,
    pub proof: Meeting,
}

/// How the two sides of a goal come to the same term.
#[derive(Clone, Debug)]
pub enum Meeting {
    Steps([Vec<Step>; 2]),
    /// One branch for each form that this data term can have.
    Split(Term, Vec<Meeting>),
    /// The goal is a claim that has been proved.
    Cited,
}

/// That constants are productive by the equations as typed.
#[derive(Clone, Debug)]
pub struct ProductivityProof {
    pub prefixes: Vec<Prefix>,
    pub production: Production,
    /// For calls of the functions that may stall.
    pub feeds: Vec<Feed>,
}

#[derive(Clone, Debug)]
pub enum ClaimProof {
    /// From the equations as typed.
    Coinduction(Coinduction),
    /// The sides are ground data terms, and evaluate to the same value.
    Evaluation,
    /// The verdict says that there is no model.
    NoModel,
    /// One for each of the models that the verdict lists, where that is all of them.
    InEachModel(Vec<Coinduction>),
    /// One side is a well-defined constant, and the other satisfies its equation.
    Uniqueness {
        constant: Symbol,
        satisfies: Coinduction,
        is_unique: Box<Argument>,
    },
    Recurrence(Recurrence),
    /// The sort of the elements has one value.
    OneValue,
    Refutation(Refutation),
    /// The sides have automata, which agree everywhere or do not.
    Automatic {
        proof: Box<Automatic>,
        are_equal: bool,
    },
}

/// That some ground streams, and all the constants that they rest on, are given by automata.
#[derive(Clone, Debug)]
pub struct Automatic {
    pub streams: Vec<Term>,
    pub numeration: Numeration,
    /// That the equations which they rest on have one model.
    pub is_unique: Argument,
    /// That the functions in those are total, whatever the constants are.
    pub functions: Production,
    pub constants: Vec<Guess>,
}

#[derive(Clone, Debug)]
pub struct Guess {
    /// Label `k` stands for value `k − 1`.
    pub automaton: Automaton,
    pub values: Vec<Value>,
    /// How the constant's right side reads the constants in it.
    pub run: Automaton,
}

/// The sides first differ at this index, for these values of the variables and these functions for the open ones.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub model: Countermodel,
    pub functions: Vec<Equation>,
    pub bindings: Vec<Lasso>,
    pub index: usize,
}

#[derive(Clone, Debug)]
pub enum Countermodel {
    /// Every model, since the equations as typed give both elements.
    Any,
    /// One of the verdict's.
    Known(usize),
    Own(Box<Solved>),
}
