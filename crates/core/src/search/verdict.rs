//! The strategy for the verdict.

use super::automaton;
use super::cases::{CaseSearch, prove_obs};
use super::contradiction::{self, by_own_equation};
use super::production::Analyser;
use super::simplification;
use super::witnesses::Witnesses;
use crate::checker::production::Reading;
use crate::checker::solution::transformed;
use crate::export::Dialect;
use crate::proof::{Argument, Cases, Coinduction, End, Solved, Totality};
use crate::spec::Spec;
use std::time::Duration;
use wellspring_rewriting::{Answer, Budget, Symbol, System, Termination};

/// Where a verdict is already sure, how long to look for the paper's kind of proof of it.
const TIME_FOR_OBS: Duration = Duration::from_millis(400);

pub struct VerdictSearch<'a> {
    spec: &'a Spec,
    pub budget: Budget,
    pub progress: &'a mut dyn FnMut(&str),
    /// Whether to prefer a proof by the termination of Obs, at some cost in time.
    pub prefers_obs: bool,
    /// What is known of the termination of Obs for the equations as typed.
    pub obs: Option<Termination>,
    obs_system: Option<System>,
    /// Whether a solution is known to exist, even if the verdict is not.
    pub has_solution: bool,
    /// The symbols that are not known to be total.
    pub suspects: Vec<Symbol>,
}

impl<'a> VerdictSearch<'a> {
    pub fn new(spec: &'a Spec, budget: Budget, progress: &'a mut dyn FnMut(&str)) -> Self {
        Self {
            spec,
            budget,
            progress,
            prefers_obs: true,
            obs: None,
            obs_system: None,
            has_solution: false,
            suspects: Vec::new(),
        }
    }

    pub fn run(&mut self) -> Option<Argument> {
        let (spec, budget) = (self.spec, self.budget);
        (self.progress)("bounds on production");
        let analysis = Analyser::new(Reading::Lazy, &budget).analyse(spec);
        self.suspects = analysis.failing.concat();
        let is_degenerate = spec.signature.data_count() == Some(1) || spec.sample_terms().is_empty();
        if self.prefers_obs || !self.suspects.is_empty() {
            self.obs_system = spec.unfold().ok().map(|proper| proper.lowered_obs(Dialect::Readable).system);
            self.obs =
                self.obs_system.as_ref().map(|system| system.find_short_loop(&budget.share(4).at_most(TIME_FOR_OBS)));
        }
        if self.suspects.is_empty() || is_degenerate {
            let sure = match spec.signature.data_count() {
                _ if self.suspects.is_empty() => at_once(Totality::Production(analysis.production)),
                Some(1) => Argument::OneValue,
                _ => Argument::NoGroundTerm,
            };
            return self
                .prefers_obs
                .then(|| self.by_obs(&budget.share(3).at_most(TIME_FOR_OBS)))
                .flatten()
                .or(Some(sure));
        }
        let total = &analysis.production.bounds;
        let open = Vec::from_iter(spec.signature.constants().filter(|constant| !total.contains_key(constant)));
        self.by_search(&open, Analyser { hints: total, ..Analyser::new(Reading::Lazy, &budget) })
    }

    /// Cheap attempts first, then the same with more effort. `open` are the constants that are suspects or rest on one.
    fn by_search(&mut self, open: &[Symbol], analyser: Analyser) -> Option<Argument> {
        let (spec, budget, suspects) = (self.spec, self.budget, self.suspects.clone());
        (self.progress)("short contradictions");
        let refute = |horizon, parts| contradiction::search(spec, &suspects, horizon, &budget.share(parts));
        let found = refute(2, 8).or_else(|| refute(8, 8)).or_else(|| refute(32, 8));
        if let Some(argument) = found.or_else(|| self.by_obs(&budget.share(6).at_most(TIME_FOR_OBS))) {
            return Some(argument);
        }

        (self.progress)("cases on the first elements");
        let slice = budget.share(3);
        let mut cases = CaseSearch::new(spec, None, Analyser { budget: &slice, ..analyser });
        if let Some(mut closed) = cases.run() {
            if self.prefers_obs {
                self.prefer_obs(&mut closed.tree, &budget.share(3).at_most(TIME_FOR_OBS));
            }
            return Some(Argument::Cases {
                unknowns: cases.constants().iter().copied().map(by_own_equation).collect(),
                tree: closed.tree,
            });
        }

        (self.progress)("periodic solutions");
        let slice = budget.share(2);
        let mut witnesses = Witnesses::new(spec, &suspects, Analyser { budget: &slice, ..analyser });
        let found = cases.solutions.into_iter().find_map(|(solved, derived)| witnesses.offer(solved, &derived));
        let found = found
            .or_else(|| witnesses.search(4))
            .or_else(|| {
                (self.progress)("demands that repeat");
                automaton::search(spec, &suspects, open, &Analyser { budget: &slice.share(3), ..analyser })
            })
            .or_else(|| self.by_simplification(open, &Analyser { budget: &slice, ..analyser }))
            .or_else(|| (!witnesses.has_one()).then(|| refute(100, 8)).flatten())
            .or_else(|| witnesses.search(20));
        self.has_solution |= witnesses.has_one();
        (self.progress)("long contradictions");
        let found = found.or_else(|| (!self.has_solution).then(|| refute(400, 2)).flatten());
        found.or_else(|| self.by_obs(&budget))
    }

    fn by_simplification(&mut self, open: &[Symbol], analyser: &Analyser) -> Option<Argument> {
        (self.progress)("simpler equations");
        let (step, simpler) = simplification::search(self.spec, &self.suspects, open, analyser)?;
        let mut search = VerdictSearch::new(&simpler, self.budget.share(2), self.progress);
        search.prefers_obs = self.prefers_obs;
        let rest = search.run();
        self.has_solution |= search.has_solution;
        Some(Argument::Simpler(step, rest?.into()))
    }

    fn by_obs(&mut self, budget: &Budget) -> Option<Argument> {
        let system = self
            .obs_system
            .as_ref()
            .filter(|_| self.obs.as_ref().is_none_or(|known| known.answer() == Answer::Maybe))?;
        let termination = self.obs.insert(system.prove_termination(budget, self.progress));
        (termination.answer() == Answer::Yes).then(|| at_once(Totality::Obs(termination.clone())))
    }

    fn prefer_obs(&self, tree: &mut Cases, budget: &Budget) {
        match &mut tree.end {
            End::Split(_, branches) => branches.iter_mut().for_each(|branch| self.prefer_obs(branch, budget)),
            End::Solution(solved) if matches!(solved.totality, Totality::Production(_)) && !budget.is_spent() => {
                if let Some(totality) =
                    transformed(self.spec, &solved.prefixes).ok().and_then(|derived| prove_obs(&derived, budget))
                {
                    solved.totality = totality;
                }
            }
            End::Solution(_) | End::Contradiction(_) => {}
        }
    }
}

/// The argument with no cases and no transformation.
fn at_once(totality: Totality) -> Argument {
    let solved = Solved {
        choices: Vec::new(),
        fallback: None,
        prefixes: Vec::new(),
        totality,
        equations: Coinduction::default(),
    };
    Argument::Cases { unknowns: Vec::new(), tree: Cases { forced: Vec::new(), end: End::Solution(solved.into()) } }
}
