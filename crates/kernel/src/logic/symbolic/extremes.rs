//! The least and the greatest integer within a list or a tree, by which a fact can speak of all its numbers at once.

use super::{Case, Cases, Symbolic};
use crate::logic::linear::{Fact, Linear};
use wellspring_rewriting::Term;
use wellspring_spec::Sort;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extreme {
    Least,
    Greatest,
}

impl Extreme {
    /// It counts among the numbers of each value, so that `[]` has such an extreme too.
    pub fn of_nothing(self) -> i128 {
        if self == Self::Least { 2 } else { -1 }
    }
}

impl Symbolic<'_> {
    /// Of the integers in a value, outside any stream in it.
    pub fn extreme(&self, case: &Case, term: &Term, extreme: Extreme) -> Cases<Linear> {
        let form = case.form_of(term);
        if form.symbol().is_none_or(|root| self.spec.signature().code(root).is_none()) {
            return self.unfolded(case, term, |case, result| self.extreme(&case, &result, extreme)).unwrap_or_else(
                || {
                    let mut case = case.clone();
                    let unknown = case.unknown_for(term, extreme);
                    Ok(vec![(case, unknown)])
                },
            );
        }
        // It is one of these, and little is lost by not saying which.
        let mut cases = vec![(case.clone(), Linear::constant(extreme.of_nothing()))];
        for (field, is_number) in self.fields_with_integers(form) {
            cases.extend(if is_number { self.quantity(case, &field)? } else { self.extreme(case, &field, extreme)? });
        }
        Ok(cases)
    }

    /// Notes that the fields of a term stay within the extremes that it is known to have. The fields are fresh variables.
    pub(super) fn hand_down_extremes(&self, case: &mut Case, term: &Term, form: &Term) {
        for (_, extreme, whole) in case.extremes.clone().into_iter().filter(|(known, ..)| known == term) {
            let whole = Linear::unknown(whole);
            for (field, is_number) in self.fields_with_integers(form) {
                let own = if is_number { Linear::unknown(field) } else { case.unknown_for(&field, extreme) };
                *case = case.with([if extreme == Extreme::Least {
                    Fact::at_least(&own, &whole)
                } else {
                    Fact::at_least(&whole, &own)
                }]);
            }
        }
    }

    /// Each with whether it is an integer itself.
    fn fields_with_integers(&self, form: &Term) -> Vec<(Term, bool)> {
        let signature = self.spec.signature();
        let sorts = form.symbol().map_or(&[][..], |root| &signature.entry(root).parameters);
        let counts =
            |(_, sort): &(Term, &Sort)| sort.is_data() && **sort != Sort::RAT && signature.size(**sort).is_none();
        form.arguments().zip(sorts).filter(counts).map(|(field, sort)| (field, sort.is_number())).collect()
    }
}

impl Case {
    fn unknown_for(&mut self, term: &Term, extreme: Extreme) -> Linear {
        let known = self.extremes.iter().find(|(known, which, _)| (known, *which) == (term, extreme));
        Linear::unknown(known.map(|(.., unknown)| unknown.clone()).unwrap_or_else(|| {
            let unknown = self.fresh(Sort::INT);
            self.extremes.push((term.clone(), extreme, unknown.clone()));
            unknown
        }))
    }
}
