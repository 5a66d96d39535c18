//! Looks for measures that fall along a recursion.

use std::collections::BTreeSet;
use wellspring_kernel::productivity::descent::{Change, Site, Way, change, cuts_all_cycles, ways};
use wellspring_kernel::proof::{Descent, Measure};
use wellspring_rewriting::{Budget, Gather, Symbol, Term};
use wellspring_spec::terms::{operate, variable};
use wellspring_spec::{Numbers, Operation, Sort, Spec, number_term};

const MOST_MEASURES_TRIED: usize = 3000;
const MOST_ARGUMENTS_PAIRED: usize = 8;

/// A candidate for the measure of one function: multiples of terms in its arguments.
type Sum = Vec<(i64, Term)>;

pub fn search(spec: &Spec, members: &BTreeSet<Symbol>, sites: &[Site], budget: &Budget) -> Option<Descent> {
    if cuts_all_cycles(sites, &[]) {
        return Some(Descent::default());
    }
    if !members.iter().any(|member| !measurable(spec, *member).is_empty()) {
        return None;
    }
    // Helpers come after the function that they were lifted from, so that is the one to stay.
    let mut anchors = Vec::from_iter(members.iter().copied());
    for member in members.iter().rev().take_while(|_| !budget.is_spent()) {
        let others = Vec::from_iter(anchors.iter().copied().filter(|anchor| anchor != member));
        if cuts_all_cycles(sites, &others) {
            anchors = others;
        }
    }
    let mut open = ways(spec, members, sites, &anchors).ok()?;
    let candidates = Vec::from_iter(anchors.iter().map(|anchor| candidates(spec, *anchor, &open, anchors.len())));
    let count = candidates.iter().fold(1, |count: usize, own| count.saturating_mul(own.len()));
    let nth = |mut number: usize| -> Measure {
        let pick = |(anchor, own): (&Symbol, &Vec<Sum>)| {
            let index = number % own.len();
            number /= own.len();
            (*anchor, own[index].clone())
        };
        anchors.iter().zip(&candidates).map(pick).gather()
    };
    let mut measures = Vec::new();
    while !open.is_empty() {
        let mut tried = (0..count.min(MOST_MEASURES_TRIED)).take_while(|_| !budget.is_spent()).map(nth);
        let (measure, changes) = tried.find_map(|measure| {
            let changes = open
                .iter()
                .map(|way| Some(change(spec, members, way, &measure)).filter(|found| *found != Change::MayRise));
            let changes: Vec<Change> = changes.collect::<Option<_>>()?;
            changes.contains(&Change::Falls).then_some((measure, changes))
        })?;
        let mut changes = changes.into_iter();
        open.retain(|_| changes.next() != Some(Change::Falls));
        measures.push(measure);
    }
    Some(Descent { anchors, measures })
}

/// The arguments that are numbers or have a size.
fn measurable(spec: &Spec, symbol: Symbol) -> Vec<(Term, Sort)> {
    let signature = spec.signature();
    let parameters = signature.entry(symbol).parameters.iter().enumerate();
    parameters
        .filter(|(_, sort)| sort.is_data() && signature.size(**sort).is_none())
        .map(|(index, sort)| (variable(index), *sort))
        .collect()
}

/// The simplest first: one argument, what the conditions keep above 0, and sums and differences of two.
fn candidates(spec: &Spec, anchor: Symbol, ways: &[Way], anchor_count: usize) -> Vec<Sum> {
    let arguments = measurable(spec, anchor);
    let arity = spec.signature().arity(anchor);
    let mut sums = Vec::from_iter(arguments.iter().map(|(argument, _)| vec![(1, argument.clone())]));
    let numeric = || arguments.iter().filter_map(|(argument, sort)| Some((argument.clone(), sort.numbers()?)));
    sums.extend(numeric().map(|(number, _)| vec![(-1, number)]));
    let signed = numeric().filter(|(_, numbers)| *numbers != Numbers::Natural);
    sums.extend(signed.map(|(number, numbers)| vec![(1, operate(Operation::Abs, numbers, [number]))]));
    let paired = || arguments.iter().take(MOST_ARGUMENTS_PAIRED);
    for ((one, sort), (other, _)) in paired().flat_map(|one| paired().map(move |other| (one, other))) {
        if one != other && sort.is_number() {
            sums.push(vec![(1, one.clone()), (-1, other.clone())]);
        }
        if one < other {
            sums.push(vec![(1, one.clone()), (1, other.clone())]);
        }
    }
    for fact in ways.iter().filter(|way| way.from.symbol() == Some(anchor)).flat_map(|way| way.case.facts()) {
        let part = |(term, times): (&Term, &i128)| {
            if term.variable_bound() as usize > arity {
                return None;
            }
            Some(((*times).try_into().ok()?, term.clone()))
        };
        let sum: Option<Sum> = fact.sum.multiples.iter().map(part).collect();
        sums.extend(sum.filter(|sum| !sum.is_empty() && !sums.contains(sum)));
    }
    // Constants put the anchors in order, where one hands its arguments on to another.
    let constants = (0..anchor_count.min(3)).filter_map(|value| number_term(&(value as i64).into(), Numbers::Natural));
    sums.into_iter().chain(constants.map(|constant| vec![(1, constant)])).collect()
}
