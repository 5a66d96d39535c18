//! Proofs that rewriting gives every element, or that a recursion ends.

use super::{Prefix, StrongInduction};
use crate::logic::algebra::Index;
use crate::logic::bound::Bound;
use std::collections::BTreeMap;
use wellspring_rewriting::{Symbol, Term, Termination};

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
    /// On complete arguments, each element of a member has a value by induction.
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
    Induction(StrongInduction),
    /// Their rules terminate, together with all that they call.
    Rewriting(Termination),
}
