//! Looks for measures that fall along the calls among some contracts.

use super::invariants::is_measurable;
use rustc_hash::FxHashMap;
use wellspring_kernel::induction::contracts::variable_sorts;
use wellspring_kernel::induction::ranking::{Change, Edge, change, on_cycles, reached_from};
use wellspring_kernel::logic::steps::sort_of;
use wellspring_kernel::proof::{Contract, Measure, Quantity, Sum};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::terms::{operate, variable};
use wellspring_spec::{Numbers, Operation, Spec};

const MOST_CHOICES_TRIED: usize = 3000;
const MOST_QUANTITIES_PAIRED: usize = 8;

/// The search for one measure, on contracts that all lead to one another.
struct Ranking<'a> {
    spec: &'a Spec,
    members: Vec<usize>,
    /// Each with the places of its caller and its callee among the members.
    edges: Vec<(&'a Edge, [usize; 2])>,
    /// For each member. All start with the level and then the index.
    candidates: Vec<Vec<Sum>>,
    /// By the edge, and the candidates at its two ends.
    changes: FxHashMap<[usize; 3], Option<Change>>,
    tries_left: usize,
    budget: &'a Budget,
}

/// The measures, or else the contracts for which none was found.
pub fn search(
    spec: &Spec,
    contracts: &[Contract],
    edges: &[Edge],
    budget: &Budget,
) -> Result<Vec<Measure>, Vec<usize>> {
    let mut open = on_cycles(edges.iter().collect());
    let mut measures = Vec::new();
    while let Some((first, _)) = open.first() {
        let members = reached_from(&open, *first);
        let place = |contract: usize| members.iter().position(|member| *member == contract);
        let mut ranking = Ranking {
            spec,
            edges: open.iter().filter_map(|edge| Some((*edge, [place(edge.0)?, place(edge.1.contract)?]))).collect(),
            candidates: members.iter().map(|member| candidates(spec, &contracts[*member], *member, &open)).collect(),
            members: members.clone(),
            changes: FxHashMap::default(),
            tries_left: MOST_CHOICES_TRIED,
            budget,
        };
        let alike = (0..2).rev().find_map(|candidate| ranking.with_offsets(&vec![candidate; members.len()]));
        let (measure, fallen) = alike.or_else(|| ranking.extend(&mut Vec::new())).ok_or(members)?;
        open.retain(|edge| !fallen.iter().any(|other| std::ptr::eq(*edge, *other)));
        open = on_cycles(open);
        measures.push(measure);
    }
    Ok(measures)
}

impl<'a> Ranking<'a> {
    /// Chooses a candidate for each further member, by backtracking.
    fn extend(&mut self, chosen: &mut Vec<usize>) -> Option<(Measure, Vec<&'a Edge>)> {
        let Some(own) = self.candidates.get(chosen.len()) else { return self.with_offsets(chosen) };
        for candidate in 0..own.len() {
            self.tries_left = self.tries_left.checked_sub(1).filter(|_| !self.budget.is_spent())?;
            chosen.push(candidate);
            let may_do = (0..self.edges.len()).all(|edge| {
                let [caller, callee] = self.edges[edge].1;
                caller.max(callee) >= chosen.len()
                    || self.change(edge, chosen).is_some_and(|own| caller != callee || own.rise <= 0)
            });
            if may_do && let Some(found) = self.extend(chosen) {
                return Some(found);
            }
            chosen.pop();
        }
        None
    }

    fn change(&mut self, edge: usize, chosen: &[usize]) -> Option<Change> {
        let ((_, call), ends) = self.edges[edge];
        let [before, after] = ends.map(|end| &self.candidates[end][chosen[end]]);
        *self
            .changes
            .entry([edge, chosen[ends[0]], chosen[ends[1]]])
            .or_insert_with(|| change(self.spec, call, before, after))
    }

    /// The measure with constants added such that it never rises, by Bellman and Ford, and the calls on which it then falls.
    fn with_offsets(&mut self, chosen: &[usize]) -> Option<(Measure, Vec<&'a Edge>)> {
        let changes: Vec<Change> =
            (0..self.edges.len()).map(|edge| self.change(edge, chosen)).collect::<Option<_>>()?;
        let mut offsets = vec![0; chosen.len()];
        for _ in 0..chosen.len() {
            for ((_, [caller, callee]), change) in self.edges.iter().zip(&changes) {
                offsets[*caller] = offsets[*caller].max(change.rise.saturating_add(offsets[*callee]));
            }
        }
        let mut fallen = Vec::new();
        for ((edge, [caller, callee]), change) in self.edges.iter().zip(&changes) {
            let change = Change { rise: change.rise.saturating_add(offsets[*callee]) - offsets[*caller], ..*change };
            if change.rise > 0 {
                return None;
            }
            fallen.extend(change.is_fall().then_some(*edge));
        }
        let sum = |place: usize| {
            Some(Sum { constant: offsets[place].try_into().ok()?, ..self.candidates[place][chosen[place]].clone() })
        };
        let measure = (0..chosen.len()).map(|place| Some((self.members[place], sum(place)?))).collect::<Option<_>>()?;
        (!fallen.is_empty()).then_some((measure, fallen))
    }
}

/// The simplest first: one quantity, the sums and differences of two, and what the conditions keep above 0.
fn candidates(spec: &Spec, contract: &Contract, place: usize, edges: &[&Edge]) -> Vec<Sum> {
    let sorts = variable_sorts(spec, &contract.call).unwrap_or_default();
    let mut numbers = Vec::from_iter(Contract::FIRST_ARGUMENT..sorts.len());
    numbers.retain(|number| is_measurable(spec, sorts[*number]));
    let mut sums: Vec<Vec<(i64, Term)>> =
        [Contract::LEVEL, Contract::INDEX].map(|number| vec![(1, variable(number))]).into();
    for sign in [1, -1] {
        sums.extend(numbers.iter().map(|number| vec![(sign, variable(*number))]));
    }
    sums.push(Vec::new());
    for (number, numbers) in numbers.iter().filter_map(|number| Some((*number, sorts[*number].numbers()?))) {
        sums.extend(
            (numbers != Numbers::Natural).then(|| vec![(1, operate(Operation::Abs, numbers, [variable(number)]))]),
        );
    }
    numbers.extend(spec.signature().sort_of_ground(&contract.call).is_stream().then_some(Contract::INDEX));
    numbers.truncate(MOST_QUANTITIES_PAIRED);
    for (one, other) in numbers.iter().flat_map(|one| numbers.iter().map(move |other| (*one, *other))) {
        let pair = |sign| vec![(1, variable(one)), (sign, variable(other))];
        sums.extend((one != other && sorts[one].is_number()).then(|| pair(-1)));
        sums.extend((one < other).then(|| pair(1)));
    }
    for fact in edges.iter().filter(|(caller, _)| *caller == place).flat_map(|(_, call)| call.case.facts()) {
        let part = |(term, times): (&Term, &i128)| {
            let is_built_in = term.symbols().all(|symbol| spec.definition(symbol).is_none());
            sort_of(term, spec.signature(), &sorts).filter(|_| is_built_in)?;
            Some(((*times).try_into().ok()?, term.clone()))
        };
        let sum: Option<Vec<_>> = fact.sum.multiples.iter().map(part).collect();
        sums.extend(sum.filter(|sum| !sums.contains(sum)));
    }
    let as_sum = |parts: Vec<(i64, Term)>| Sum {
        parts: parts.into_iter().map(|(times, term)| (times, Quantity::Of(term))).collect(),
        constant: 0,
    };
    sums.into_iter().map(as_sum).collect()
}
