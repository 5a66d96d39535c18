//! Splits on the first elements of the constants that are not productive, until each case is contradictory or has a
//! prefix from which it goes on in exactly one way.

use crate::productivity::production::Analyser;
use crate::verdicts::branch::{Branch, CaseValues, Closed, Exploration};
use crate::verdicts::solving;
use crate::verdicts::transformation::transform;
use std::time::Duration;
use wellspring_eval::{Unknown, Value};
use wellspring_kernel::Model;
use wellspring_kernel::claims::recurrence::is_numeric;
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::proof::{Continuation, Element, End, ExistenceProof, Prefix, Totality};
use wellspring_kernel::verdicts::cases::system;
use wellspring_rewriting::{Answer, Budget, Gather, Symbol, System, Term};
use wellspring_spec::Spec;

/// The lengths of prefix to try.
pub const LENGTHS: [usize; 14] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];

/// How often a path may fork into several cases that stay possible.
const MOST_FORKS: usize = 5;
const SPLITS_PER_REFUTATION: usize = 300;
const TIME_PER_TERMINATION_PROOF: Duration = Duration::from_millis(150);

/// The search for a tree of cases, with the solutions that it has met.
pub struct CaseSearch<'a> {
    spec: &'a Spec,
    fallback: Option<u32>,
    analyser: Analyser<'a>,
    constants: Vec<Symbol>,
    /// Whether some function has no bounds, so that only termination can close a case.
    needs_termination: bool,
    /// The search ends once it has this many solutions and cannot be complete.
    pub enough: usize,
    pub solutions: Vec<(ExistenceProof, Spec)>,
    is_open: bool,
}

impl<'a> CaseSearch<'a> {
    pub fn new(spec: &'a Spec, fallback: Option<u32>, analyser: Analyser<'a>) -> Self {
        let analyser = Analyser { has_fallback: fallback.is_some(), ..analyser };
        let failing = analyser.analyse(spec).failing;
        let constants = Vec::from_iter(
            failing
                .into_iter()
                .flatten()
                .filter(|symbol| is_probeable(spec, *symbol) && spec.signature().is_constant(*symbol)),
        );
        let needs_termination =
            !Analyser { strictness: Strictness::FunctionsOnly, ..analyser }.analyse(spec).failing.is_empty();
        Self {
            spec,
            fallback,
            analyser,
            constants,
            needs_termination,
            enough: 2,
            solutions: Vec::new(),
            is_open: false,
        }
    }

    pub fn constants(&self) -> &[Symbol] {
        &self.constants
    }

    pub fn unknowns(&self) -> Vec<Unknown> {
        let unknown = |&constant| Unknown {
            left: Term::constant(constant),
            right: self.spec.equations_of(constant)[0].right.clone(),
            element: self.spec.element_of(constant),
            shape: None,
        };
        self.constants.iter().map(unknown).collect()
    }

    /// A complete case analysis, if one is found. Either way, `solutions` has those met on the way.
    pub fn run(&mut self) -> Option<Closed> {
        let root = Branch::new(&Model::new(self.spec.clone(), self.fallback), &self.unknowns());
        if self.constants.is_empty() { self.close(&root, 0) } else { self.solve(root, 0, 0) }
    }

    fn solve(&mut self, mut branch: Branch, first_level: usize, forks: usize) -> Option<Closed> {
        let budget = self.analyser.budget;
        for (level, &length) in LENGTHS.iter().enumerate().skip(first_level) {
            if budget.is_spent() || (self.is_open && self.solutions.len() >= self.enough) {
                break;
            }
            if let Err(element) = branch.propagate(length, budget) {
                return Some(branch.contradiction(element));
            }
            if let Some(element) =
                self.elements(length).find(|(stream, index)| branch.probe.assumed(*stream, *index).is_none())
            {
                return self.split(&branch, element, level, forks);
            }
            if let Some(closed) = self.close(&branch, length) {
                return Some(closed);
            }
        }
        self.is_open = true;
        None
    }

    fn split(&mut self, branch: &Branch, element: Element, level: usize, forks: usize) -> Option<Closed> {
        let CaseValues { mut values, mut is_all } = branch.values_for(element).clone();
        let (stream, index) = element;
        let constant = self.constants[stream];
        // The equations may leave only a few of all the numbers.
        let mut range = None;
        if self.fallback.is_none() && is_numeric(self.spec, constant) {
            let system = system(self.spec, &self.unknowns(), &branch.probe);
            if let Some((found, allowed)) = solving::range(&system, (constant, index), self.analyser.budget) {
                range = Some(found);
                values = allowed;
                is_all = true;
            }
        }
        let refute = |value: &Value| {
            branch.choose(element, value).explore(
                2 * LENGTHS[level] + 12,
                &mut { SPLITS_PER_REFUTATION },
                self.analyser.budget,
            )
        };
        let explored = Vec::from_iter(values.iter().map(refute));
        let forks = forks + usize::from(explored.iter().filter(|found| matches!(found, Exploration::Open)).count() > 1);
        self.is_open |= !is_all;
        if forks > MOST_FORKS || branch.is_deep() {
            self.is_open = true;
            return None;
        }
        let branches = Vec::from_iter(explored.into_iter().zip(&values).map(|(found, value)| match found {
            Exploration::Refuted(closed) => Some(closed),
            Exploration::Open => self.solve(branch.choose(element, value), level, forks),
        }));
        if !is_all {
            return None;
        }
        let branches = branches.into_iter().collect::<Option<_>>()?;
        Some(match range {
            Some(range) => branch.solved(element, range, branches),
            None => branch.split(element, branches),
        })
    }

    fn elements(&self, length: usize) -> impl Iterator<Item = Element> + use<> {
        let count = self.constants.len();
        (0..length).flat_map(move |index| (0..count).map(move |stream| (stream, index)))
    }

    /// Tries to show that the known prefixes of this length go on in exactly one way.
    fn close(&mut self, branch: &Branch, length: usize) -> Option<Closed> {
        let start = |(stream, constant): (usize, &Symbol)| {
            Some((
                *constant,
                (0..length).map(|index| branch.probe.assumed(stream, index).cloned()).collect::<Option<_>>()?,
            ))
        };
        let (prefixes, derived) =
            transform(self.spec, self.constants.iter().enumerate().map(start).collect::<Option<_>>()?, false)?;
        let totality = match self.analyser.analyse(&derived) {
            analysis if analysis.failing.is_empty() => Totality::Production(analysis.production),
            _ if self.needs_termination && length <= 4 => {
                prove_obs(&derived, &self.analyser.budget.at_most(TIME_PER_TERMINATION_PROOF))?
            }
            _ => return None,
        };
        let model = Model::new(derived.clone(), self.fallback);
        let starts_right = |Prefix { constant, values, .. }: &Prefix| {
            model.prefix(&self.spec.equations_of(*constant)[0].right, length) == *values
        };
        if !prefixes.iter().all(starts_right) {
            return None;
        }
        let continuation = Continuation { prefixes, totality };
        self.solutions.push((ExistenceProof { fallback: self.fallback, ..(&continuation).into() }, derived));
        Some(branch.close(End::Solution(continuation.into()), self.elements(length).gather()))
    }
}

pub fn prove_obs(spec: &Spec, budget: &Budget) -> Option<Totality> {
    let termination = obs_system(spec)?.prove_termination(budget, &mut |_| {});
    (termination.answer() == Answer::Yes).then_some(Totality::Obs(termination))
}

/// None if the paper's theorem does not apply.
pub fn obs_system(spec: &Spec) -> Option<System> {
    if !spec.is_in_the_papers_form() {
        return None;
    }
    spec.unfold().ok()?.obs_system()
}

/// Whether it gives a stream whose elements can be written out.
pub fn is_probeable(spec: &Spec, symbol: Symbol) -> bool {
    spec.signature().entry(symbol).result.is_stream() && !spec.signature().holds_streams(spec.element_of(symbol))
}
