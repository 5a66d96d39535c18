//! A contradiction by the occurs check.
//!
//! **Theorem.** No value is larger than itself. So there is no model if:
//! 1. a term is ground, and is data;
//! 2. the equations rewrite it to itself plus a positive number, or to itself under a constructor.

use crate::flaw::{Flaw, ensure};
use crate::logic::steps::Scope;
use crate::proof::Derivation;
use wellspring_spec::{Sort, Spec};

pub(crate) fn check(spec: &Spec, derivation: &Derivation) -> Result<(), Flaw> {
    let scope = Scope::new(spec);
    ensure(scope.sort_of(&derivation.start).is_some_and(Sort::is_data), Flaw::NotAGroundValue)?;
    let end = scope.replay(&derivation.start, &derivation.steps)?;
    ensure(scope.is_larger(&end, &derivation.start), Flaw::ElementDoesNotGrow)
}
