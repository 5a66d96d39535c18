//! Looks for a proof of a claim by strong induction.
//!
//! In each open case it tries the [instances](super::instances) of the hypothesis and of earlier claims that fit what the case
//! has. Where those do not close it, it unfolds one more call.

use super::instances::Source;
use super::{ContractSearch, Effort};
use std::cell::Cell;
use wellspring_kernel::induction::Path;
use wellspring_kernel::induction::claims::{Problem, variable_sorts};
use wellspring_kernel::proof::{Aim, ClaimInduction, Inference, Reasoning, StrongInduction};
use wellspring_rewriting::{Budget, Symbol};
use wellspring_spec::{Equation, Operation, Sort, Spec};

/// How many calls may be unfolded on the way to one case.
const DEPTHS: [usize; 3] = [2, 4, 7];
const MOST_ORDERS: usize = 4;
const MOST_LEMMAS: usize = 12;
const MOST_INSTANCES: usize = 12;
/// For one order and one depth.
const MOST_STEPS: usize = 600;
/// For the whole search. A step costs about the square of what its cases assume.
const MOST_EFFORT: usize = 600_000;

struct Search<'a> {
    problem: Problem<'a>,
    /// The claim itself comes first.
    sources: Vec<Source>,
    steps_left: usize,
    effort: &'a Cell<usize>,
}

pub fn search(spec: &Spec, claim: &Equation, lemmas: &[Equation], budget: &Budget) -> Option<ClaimInduction> {
    let orders = orders(spec, claim);
    let effort = Cell::new(0);

    let attempt = |invariants: Option<&StrongInduction>, depth: usize| {
        orders.iter().find_map(|order| {
            let problem = Problem { spec, claim, lemmas, invariants, order, budget };
            let reasoning = Search::new(problem, &effort)?.by_comparing(&problem.start(), depth)?;
            Some(ClaimInduction { invariants: invariants.cloned(), order: order.clone(), reasoning })
        })
    };
    let invariants = std::cell::LazyCell::new(|| invariants(spec, claim, &budget.share(2)));
    DEPTHS.into_iter().find_map(|depth| attempt(None, depth).or_else(|| attempt(Some(invariants.as_ref()?), depth)))
}

/// A case that neither the hypothesis nor an earlier claim closes, to show what a proof would still need.
pub fn stuck_case(spec: &Spec, claim: &Equation, lemmas: &[Equation], budget: &Budget) -> Option<Path> {
    let order = orders(spec, claim).swap_remove(0);
    let problem = Problem { spec, claim, lemmas, invariants: None, order: &order, budget };
    Search::new(problem, &Cell::new(0))?.stuck_case(&problem.start(), DEPTHS[0]).filter(|_| !budget.is_spent())
}

/// The variables that an induction may be on, with each of some in front.
fn orders(spec: &Spec, claim: &Equation) -> Vec<Vec<usize>> {
    let sorts = variable_sorts(spec, claim);
    let is_inductive =
        |number: &usize| sorts[*number] != Sort::RAT && super::invariants::is_measurable(spec, sorts[*number]);
    let mut inductive = Vec::from_iter((0..sorts.len()).filter(is_inductive));
    // The index of an element is the likeliest.
    if sorts.len() > claim.variables.sorts.len() {
        inductive.rotate_right(1);
    }
    (0..inductive.len().clamp(1, MOST_ORDERS))
        .map(|first| [&inductive[first..], &inductive[..first]].concat())
        .collect()
}

/// Bounds on the numbers that the claim's recursions give.
fn invariants(spec: &Spec, claim: &Equation, budget: &Budget) -> Option<StrongInduction> {
    let signature = spec.signature();
    let is_subject = |symbol: &Symbol| {
        let entry = signature.entry(*symbol);
        let is_plain = entry.parameters.is_empty()
            || (entry.result.is_data() && entry.parameters.iter().all(|sort| sort.is_data()));
        is_plain && entry.result.element().is_number() && signature.is_in_text(*symbol) && spec.is_recursive(*symbol)
    };
    let subjects = Vec::from_iter(
        spec.reachable(claim.left.symbols().chain(claim.right.symbols())).into_iter().filter(is_subject),
    );
    let search = ContractSearch { effort: Effort::Exploring, ..ContractSearch::new(spec, &|_| true, budget) };
    (!subjects.is_empty()).then(|| search.run(Aim::Total(subjects)).ok()).flatten()
}

impl<'a> Search<'a> {
    fn new(problem: Problem<'a>, effort: &'a Cell<usize>) -> Option<Self> {
        let lemmas =
            (0..problem.lemmas.len()).rev().take(MOST_LEMMAS).filter_map(|number| Source::new(problem, Some(number)));
        let sources = [Source::new(problem, None)?].into_iter().chain(lemmas).collect();
        Some(Self { problem, sources, steps_left: MOST_STEPS, effort })
    }

    fn apply(&mut self, path: &Path, step: &Inference) -> Option<Vec<Path>> {
        self.steps_left = self.steps_left.checked_sub(1).filter(|_| self.effort.get() < MOST_EFFORT)?;
        let open = self.problem.apply(path, step).ok();
        let size = |path: &Path| (path.case.facts().len() + path.known.len() + 1).pow(2);
        self.effort.set(self.effort.get() + size(path) + open.iter().flatten().map(size).sum::<usize>());
        open
    }

    fn by_comparing(&mut self, path: &Path, depth: usize) -> Option<Reasoning> {
        let open = self.apply(path, &Inference::Compare)?;
        let cases = open.iter().map(|path| self.by_instances(path).or_else(|| self.by_unfolding(path, depth)));
        Some(Reasoning { step: Inference::Compare, cases: cases.collect::<Option<_>>()? })
    }

    fn stuck_case(&mut self, path: &Path, depth: usize) -> Option<Path> {
        let mut open = self.apply(path, &Inference::Compare)?.into_iter();
        let stuck =
            open.rfind(|path| self.by_instances(path).or_else(|| self.by_unfolding(path, DEPTHS[0])).is_none())?;
        let unfolded = self.unfolding(&stuck).filter(|_| depth > 1).and_then(|step| self.apply(&stuck, &step));
        unfolded.into_iter().flatten().rev().find_map(|path| self.stuck_case(&path, depth - 1)).or(Some(stuck))
    }

    /// The oldest unknown that can be unfolded comes first, since the others may be waiting for it.
    fn unfolding(&self, path: &Path) -> Option<Inference> {
        let can_unfold = |root| {
            self.problem.spec.definition(root).is_some()
                || matches!(Operation::of(root), Some(Operation::Power | Operation::Factorial))
        };
        let mut unknowns = path.unknowns.iter();
        unknowns
            .position(|own| !own.is_unfolded && own.query.term.symbol().is_some_and(can_unfold))
            .map(Inference::Unfold)
    }

    fn by_unfolding(&mut self, path: &Path, depth: usize) -> Option<Reasoning> {
        let depth = depth.checked_sub(1)?;
        let step = self.unfolding(path)?;
        let cases =
            self.apply(path, &step)?.iter().map(|path| self.by_comparing(path, depth)).collect::<Option<_>>()?;
        Some(Reasoning { step, cases })
    }

    fn by_instances(&mut self, path: &Path) -> Option<Reasoning> {
        let mut instances = Vec::new();
        for step in Vec::from_iter(self.sources.iter().flat_map(|source| source.instances(self.problem, path))) {
            if instances.len() < MOST_INSTANCES && !instances.contains(&step) && self.apply(path, &step).is_some() {
                instances.push(step);
            }
        }
        if instances.is_empty() {
            return None;
        }
        let mut reasoning = self.by_all(path, &instances)?;
        let steps_left = std::mem::replace(&mut self.steps_left, MOST_STEPS);
        for place in (0..instances.len()).rev() {
            let fewer = [&instances[..place], &instances[place + 1..]].concat();
            if let Some(shorter) = self.by_all(path, &fewer) {
                (reasoning, instances) = (shorter, fewer);
            }
        }
        self.steps_left = steps_left;
        Some(reasoning)
    }

    fn by_all(&mut self, path: &Path, steps: &[Inference]) -> Option<Reasoning> {
        let step = steps.first().unwrap_or(&Inference::Compare);
        let open = self.apply(path, step)?;
        let cases = open.iter().map(|path| self.by_all(path, steps.get(1..)?)).collect::<Option<_>>()?;
        Some(Reasoning { step: step.clone(), cases })
    }
}
