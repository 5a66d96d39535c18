//! Proofs that rewriting gives every element, or that a recursion ends.

use super::Prefix;
use crate::logic::algebra::Index;
use crate::logic::bound::Bound;
use std::collections::BTreeMap;
use wellspring_rewriting::{Symbol, Term, Termination};
use wellspring_spec::Operation;

/// A proof that some constants are productive by the equations as typed.
#[derive(Clone, Debug)]
pub struct ProductivityProof {
    pub prefixes: Vec<Prefix>,
    pub production: Production,
    /// One for each call of a function that may stall.
    pub feeds: Vec<Feed>,
}

/// A proof by counting elements: how many each function gives, and why no recursion runs out of them.
#[derive(Clone, Debug, Default)]
pub struct Production {
    /// For each argument of a function, how many elements it gives for how many of that argument.
    pub bounds: BTreeMap<Symbol, Vec<Bound>>,
    /// Each group calls only itself and those before it.
    pub groups: Vec<Group>,
}

/// Symbols that may call one another.
#[derive(Clone, Debug)]
pub struct Group {
    pub members: Vec<Symbol>,
    pub recursion: Recursion,
}

/// Why a group is total.
#[derive(Clone, Debug)]
pub enum Recursion {
    /// Every cycle of calls gives more elements than it reads.
    Gains,
    /// On complete arguments, the calls that give nothing cannot go on for ever.
    Descends(Descent),
    /// The members are constants, each of whose elements needs only earlier ones. Their functions follow in later groups.
    Inducts(StrongInduction),
    /// The members may stop producing, and then give the fallback.
    MayStall,
}

impl Group {
    pub fn may_stall(&self) -> bool {
        matches!(self.recursion, Recursion::MayStall)
    }
}

/// A proof that a filter never starves: for each `n`, it lets through one of `window` elements, which start at index
/// `from` and are `gap` apart.
#[derive(Clone, Debug)]
pub struct Feed {
    /// The filter, applied to the stream.
    pub call: Term,
    pub from: Index,
    pub window: usize,
    pub gap: usize,
}

/// A proof that some data functions, which call only each other and earlier ones, give a value for all arguments.
#[derive(Clone, Debug)]
pub struct DataProof {
    pub members: Vec<Symbol>,
    pub reason: DataReason,
}

/// Why some data functions terminate.
#[derive(Clone, Debug)]
pub enum DataReason {
    Descent(Descent),
    /// Their rules terminate, together with all that they call.
    Rewriting(Termination),
}

/// A proof that a recursion ends, by a lexicographic ranking function.
#[derive(Clone, Debug, Default)]
pub struct Descent {
    /// The cut points: every cycle of calls passes one of these.
    pub anchors: Vec<Symbol>,
    /// From one anchor to the next, some measure falls while those before it do not rise.
    pub measures: Vec<Measure>,
}

/// For each anchor, a sum of multiples of terms in its arguments. A number counts as itself, and other data as its size.
pub type Measure = BTreeMap<Symbol, Vec<(i64, Term)>>;

/// A proof by strong induction on the index, that each element of some constants needs only earlier ones.
#[derive(Clone, Debug, Default)]
pub struct StrongInduction {
    pub streams: Vec<Hypothesis>,
    pub loops: Vec<LoopInvariant>,
}

/// What is assumed of the earlier elements of a constant, and shown of the next.
#[derive(Clone, Debug)]
pub struct Hypothesis {
    pub constant: Symbol,
    /// Its element `i` has the rank `i + shift`.
    pub shift: u32,
    pub is_whole: bool,
    pub bounds: Vec<Inequality>,
}

/// That element `i` compares so with `of_index · i + constant`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inequality {
    pub comparison: Operation,
    pub of_index: i32,
    pub constant: i32,
}

/// How the arguments of a function that calls itself last may change from one round to the next.
#[derive(Clone, Debug)]
pub struct LoopInvariant {
    pub function: Symbol,
    pub drifts: Vec<Drift>,
}

/// An argument that may neither fall nor rise stays the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Drift {
    pub may_fall: bool,
    pub may_rise: bool,
    pub stays_whole: bool,
}
