//! A loop is a function that calls itself last, as that of a finite sum does.
//!
//! One round is worked out for any arguments that its invariant allows, given those of the first call. A way that goes round
//! again has to keep the invariant, and ends there. The other ways give the result.
//!
//! The loop ends if in each round its first argument rises by 1 or more, and is no higher than one that stays the same.

use super::Gap;
use super::execution::{Execution, Path, Ways};
use super::streams::fresh_value;
use crate::flaw::{Flaw, ensure};
use crate::logic::symbolic::{Case, integer};
use crate::proof::Drift;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::Numbers;
use wellspring_spec::Operation::{AtLeast, AtMost, Plus};
use wellspring_spec::terms::operate;

/// The call that stands for any round of a loop.
pub struct Round {
    pub function: Symbol,
    arguments: Vec<Term>,
}

impl Drift {
    pub fn is_fixed(self) -> bool {
        !self.may_fall && !self.may_rise
    }
}

impl Execution<'_> {
    pub fn loop_call(&mut self, path: Path, call: &Term, of_loop: usize, is_last: bool) -> Ways<Term> {
        let invariant = &self.proof.loops[of_loop];
        let arguments = Vec::from_iter(call.arguments());
        ensure(invariant.drifts.len() == arguments.len(), Flaw::MalformedInvariant)?;
        let ways = self.in_turn(path, &arguments, Self::value_or_stream)?;
        for (path, arguments) in &ways {
            for (place, (argument, drift)) in arguments.iter().zip(&invariant.drifts).enumerate() {
                let is_whole = !drift.stays_whole || drift.is_fixed() || self.logic().is_whole(&path.case, argument);
                self.require(is_whole, Gap::ArgumentMayBeFraction { of_loop, place });
            }
        }
        match self.rounds.iter().position(|round| round.function == invariant.function) {
            None => self.each(ways, |execution, path, first| execution.any_round(path, &first, of_loop)),
            Some(depth) => {
                ensure(is_last && depth + 1 == self.rounds.len(), Flaw::RecursionNotFollowed)?;
                ways.iter().try_for_each(|(path, next)| self.check_next_round(&path.case, next, of_loop))?;
                Ok(Vec::new())
            }
        }
    }

    fn any_round(&mut self, mut path: Path, first: &[Term], of_loop: usize) -> Ways<Term> {
        let invariant = &self.proof.loops[of_loop];
        let mut arguments = Vec::new();
        let mut bounds = Vec::new();
        for (first, drift) in first.iter().zip(&invariant.drifts) {
            let sort = self.logic().sort_of(&path.case, first);
            ensure(drift.is_fixed() || sort.is_number(), Flaw::MalformedInvariant)?;
            let own =
                if drift.is_fixed() { first.clone() } else { fresh_value(&mut path.case, sort, drift.stays_whole) };
            if drift.may_fall != drift.may_rise {
                bounds.push((own.clone(), if drift.may_rise { AtLeast } else { AtMost }, first));
            }
            arguments.push(own);
        }
        let mut cases = vec![path.case.clone()];
        for (own, comparison, first) in bounds {
            let narrowed = cases.iter().map(|case| self.logic().where_true(case, &own, comparison, first));
            cases = narrowed.collect::<Result<Vec<_>, _>>()?.concat();
        }
        let call = Term::apply(invariant.function, arguments.iter().cloned());
        self.rounds.push(Round { function: invariant.function, arguments });
        let starts = cases.into_iter().map(|case| (path.in_case(case), ())).collect();
        let rights = self.each(starts, |execution, path, ()| execution.right_sides(path, &call))?;
        let results = self.each(rights, |execution, path, right| execution.value(path, &right, true));
        self.rounds.pop();
        results
    }

    /// Condition 2.
    fn check_next_round(&mut self, case: &Case, next: &[Term], of_loop: usize) -> Result<(), Flaw> {
        let drifts = &self.proof.loops[of_loop].drifts;
        let current = self.rounds.last().ok_or(Flaw::RecursionNotFollowed)?.arguments.clone();
        let is_number = Vec::from_iter(current.iter().map(|own| self.logic().sort_of(case, own).is_number()));
        let one = integer(1, Numbers::Rational)?;
        let mut ends = false;
        for (place, (next, own)) in next.iter().zip(&current).enumerate().filter(|(_, (next, own))| next != own) {
            let compares =
                |comparison, other: &Term| is_number[place] && self.logic().is_true(case, next, comparison, other);
            let is_below = |limit: usize| {
                drifts[limit].is_fixed() && is_number[limit] && self.logic().is_true(case, own, AtMost, &current[limit])
            };
            if place == 0 && is_number[0] {
                let raised = operate(Plus, Numbers::Rational, [self.logic().as_rational(case, own), one.clone()]);
                ends = compares(AtLeast, &raised) && (0..current.len()).any(is_below);
            }
            let falls = !drifts[place].may_fall && !compares(AtLeast, own);
            let rises = !drifts[place].may_rise && !compares(AtMost, own);
            self.require(!falls, Gap::ArgumentFalls { of_loop, place });
            self.require(!rises, Gap::ArgumentRises { of_loop, place });
        }
        self.require(ends, Gap::LoopMayNotEnd);
        Ok(())
    }
}
