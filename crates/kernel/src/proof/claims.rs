//! Proofs and refutations of claims.

use super::{Argument, ClaimInduction, ExistenceProof, Induction, Production, Step};
use wellspring_automata::{Automaton, Numeration};
use wellspring_eval::{Lasso, Value};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Equation, Number};

/// A proof or a refutation of a claim. Each kind has its rule in [`claims`](crate::claims).
#[derive(Clone, Debug)]
pub enum ClaimProof {
    /// It follows from the equations as typed.
    Coinduction(Coinduction),
    /// The sides are ground data terms, and evaluate to the same value.
    Evaluation,
    /// The verdict says that there is no model.
    NoModel,
    /// One proof for each of the models that the verdict lists, where that is all of them.
    InEachModel(Vec<Coinduction>),
    /// One side is a well-defined constant, and the other satisfies its equation.
    Uniqueness {
        constant: Symbol,
        satisfies: Coinduction,
        is_unique: Box<Argument>,
    },
    Recurrence(Recurrence),
    Induction(ClaimInduction),
    Refutation(Refutation),
    /// The claim is a statement about positions, which this description of its streams decides.
    Positions {
        streams: Box<Description>,
        are_equal: bool,
    },
}

/// What is known of some streams, and decides statements about their positions.
#[derive(Clone, Debug)]
pub enum Description {
    Automata(Automatic),
    Factors(Factorisation),
}

/// A proof that a ground stream has only such words of one length as its equations give, from one another.
#[derive(Clone, Debug)]
pub struct Factorisation {
    pub stream: Term,
    pub length: usize,
    /// A proof that the equations which it rests on are total.
    pub production: Production,
    /// The same for their functions, whatever the constants are.
    pub functions: Production,
}

/// How a statement about positions is decided.
#[derive(Clone, Debug)]
pub enum Decision {
    /// By the numbers up to this one.
    Search(u64),
    /// By the automata at this place among those that are known.
    Automata(usize),
    Factors(Factorisation),
    /// By a proof of the claim that it has this truth value.
    Claim {
        truth: bool,
        witnesses: Vec<Term>,
        proof: ClaimProof,
    },
}

/// A proof by circular coinduction that some equations hold in every model.
#[derive(Clone, Debug, Default)]
pub struct Coinduction {
    pub goals: Vec<Goal>,
    /// The bounds of the functions, with the constants taken as given. They say under which a hypothesis is safe.
    pub contexts: Production,
}

/// One equation of a proof by coinduction, with its own proof.
#[derive(Clone, Debug)]
pub struct Goal {
    pub equation: Equation,
    /// Goals of one round are proved together and use each other only under a guard. Earlier rounds are lemmas.
    pub round: usize,
    /// The number of a data variable, if the proof is by induction on that. Of its own round, the goal then uses only
    /// itself, with a smaller value for the variable.
    pub induction: Option<usize>,
    pub proof: Meeting,
}

/// How the two sides of a goal come to the same term.
#[derive(Clone, Debug)]
pub enum Meeting {
    /// The steps for the left side, and those for the right.
    Steps([Vec<Step>; 2]),
    /// One branch for each form that this data term can have.
    Split(Term, Vec<Meeting>),
    /// The goal is a claim that has been proved.
    Cited,
}

/// A proof that the difference of a claim's sides starts with zeros and satisfies a recurrence.
#[derive(Clone, Debug)]
pub struct Recurrence {
    pub lemmas: Vec<Lemma>,
    /// In a claim on data, the number of the variable that serves as the index.
    pub index: Option<usize>,
    /// The hypothesis is also used with up to this many tails of each stream variable.
    pub tails: usize,
    pub induction: Induction,
}

/// A fact about one symbol that a recurrence rests on, with the plan of its proof.
#[derive(Clone, Debug)]
pub enum Lemma {
    Law(Law, Induction),
    /// No element of the constant is below `least`.
    AtLeast {
        constant: Symbol,
        least: u32,
        proof: ClaimInduction,
    },
    /// A data function is this arithmetic on its arguments.
    Formula {
        function: Symbol,
        formula: Term,
    },
}

/// The linear recurrence `c[n + k] = w₀·c[n] + … + wₖ₋₁·c[n + k − 1] + p₀ + p₁·n + p₂·n² + …`. Without weights, it is a
/// closed form.
#[derive(Clone, Debug)]
pub struct Law {
    pub constant: Symbol,
    pub weights: Vec<Number>,
    pub polynomial: Vec<Number>,
}

/// A proof that some ground streams, and all the constants that they rest on, are given by automata.
#[derive(Clone, Debug)]
pub struct Automatic {
    pub streams: Vec<Term>,
    pub numeration: Numeration,
    /// A proof that the equations which they rest on have one model.
    pub is_unique: Argument,
    /// A proof that the functions in those are total, whatever the constants are.
    pub functions: Production,
    pub constants: Vec<Guess>,
}

/// The automaton that is proposed for a constant, with the evidence that it satisfies the constant's equation.
#[derive(Clone, Debug)]
pub struct Guess {
    /// It reads an index. Label 0 rejects, and label `k` stands for `values[k − 1]`.
    pub automaton: Automaton,
    pub values: Vec<Value>,
    /// The inductive invariant: the configurations that the right side, run as a transducer, can reach.
    pub run: Automaton,
}

/// A counterexample: the sides of a claim first differ at `index`.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub model: Countermodel,
    /// Definitions for the functions that the claim leaves open.
    pub functions: Vec<Equation>,
    /// A value for each variable.
    pub bindings: Vec<Lasso>,
    pub index: usize,
}

/// The model in which a counterexample is evaluated.
#[derive(Clone, Debug)]
pub enum Countermodel {
    /// Every model, since the equations as typed give both elements.
    Any,
    /// The model with this number among the verdict's.
    Known(usize),
    Own(Box<ExistenceProof>),
}

/// Another way to write a linear recurrent sequence. Its index `n` is the author's, and polynomials start with their
/// constant.
#[derive(Clone, Debug)]
pub enum LinearForm {
    /// Term `n` is the coefficient of `xⁿ` in this quotient.
    Series { over: Vec<Number>, under: Vec<Number> },
    /// From this element on, term `n` is the sum of `polynomial(n) · baseⁿ` over the parts.
    Closed { from: usize, parts: Vec<(Number, Vec<Number>)> },
}

/// A proof that a constant is periodic, because its elements depend only on remainders.
#[derive(Clone, Copy, Debug)]
pub struct Periodicity {
    pub constant: Symbol,
    pub modulus: u32,
    /// So many elements in a row fix the remainders of the next.
    pub order: usize,
}
