//! That data functions give a value for all arguments, on which the meaning of the data sets rests.
//!
//! **Theorem.** A group of data functions is total if:
//! 1. outside itself, it calls only data functions that are known to be total;
//! 2. its recursion ends by [induction](crate::induction::contracts), or its rules terminate by a proof that the rewriting crate has checked.

use crate::flaw::{Flaw, ensure};
use crate::induction::contracts;
use crate::proof::{Aim, DataProof, DataReason};
use std::collections::BTreeSet;
use wellspring_rewriting::{Answer, Budget, Gather, Symbol, System, Termination};
use wellspring_spec::{READABLE, Spec, Spelled};

/// `open` are the data functions that are not yet known to be total.
pub(crate) fn check_data(spec: &Spec, proof: &DataProof, open: &BTreeSet<Symbol>, budget: &Budget) -> Result<(), Flaw> {
    let members: BTreeSet<Symbol> = proof.members.iter().copied().gather();
    ensure(members.is_subset(open), Flaw::SymbolOutOfPlace)?;
    let mut callees = members.iter().flat_map(|member| spec.callees(*member));
    ensure(callees.all(|callee| members.contains(&callee) || !open.contains(&callee)), Flaw::CallsLaterGroup)?;
    match &proof.reason {
        DataReason::Induction(induction) => {
            ensure(induction.aim == Aim::Total(proof.members.clone()), Flaw::OtherAim)?;
            contracts::check(spec, induction, &|symbol| !open.contains(&symbol), budget)
        }
        DataReason::Rewriting(termination) => {
            check(termination, &data_system(spec, &proof.members).ok_or(Flaw::ArithmeticWithoutRules)?)
        }
    }
}

/// The rules of these data functions and all that they call, unless they use arithmetic beyond `+` and `*`.
pub fn data_system(spec: &Spec, members: &[Symbol]) -> Option<System> {
    let own = spec.restricted_to(&spec.reachable(members.iter().copied()));
    let equations = Vec::from_iter(own.equations().into_iter().cloned());
    own.is_in_the_papers_form().then(|| Spelled::new(spec.signature(), &READABLE, &equations, &[]).system)
}

/// A `Termination` that says yes has passed the checker of the rewriting crate.
pub(crate) fn check(termination: &Termination, system: &System) -> Result<(), Flaw> {
    ensure(termination.answer() == Answer::Yes && termination.system() == system, Flaw::TerminationOfOtherRules)
}
