//! Checks that an element would have to be larger than itself.

use crate::arithmetic::polynomial;
use crate::flaw::{Flaw, ensure};
use crate::proof::Derivation;
use crate::steps::Scope;
use wellspring_rewriting::Term;
use wellspring_spec::{Numbers, Sort, Spec};

pub(crate) fn check(spec: &Spec, derivation: &Derivation) -> Result<(), Flaw> {
    let scope = Scope::new(spec);
    ensure(scope.sort_of(&derivation.start).is_some_and(Sort::is_data), "the growing term is not a ground value")?;
    let end = scope.replay(&derivation.start, &derivation.steps)?;
    ensure(is_larger(&scope, &end, &derivation.start), "the element does not grow")
}

/// Whether `large` is `small` and more, and so not `small`, whatever values their other parts have. Among numbers
/// with a sign, it may also be less.
pub fn is_larger(scope: &Scope, large: &Term, small: &Term) -> bool {
    let spec = scope.spec;
    if let Some(numbers) = scope.sort_of(small).and_then(Sort::numbers) {
        let excess = polynomial(large).zip(polynomial(small)).and_then(|(one, other)| one.minus(&other));
        let signs = excess.map_or(-1..=1, |excess| excess.signs(&|unknown| scope.numbers_of(unknown)));
        return signs == (1..=1) || (signs == (-1..=-1) && numbers != Numbers::Natural);
    }
    let is_constructed = |term: &Term| term.symbol().is_some_and(|root| spec.signature().code(root).is_some());
    large != small
        && large.fold(|term, holds: Vec<bool>| term == small || (is_constructed(term) && holds.contains(&true)))
}
