//! Looks for a finite contradiction.

use crate::logic::rewriter::Rewriter;
use crate::verdicts::branch::{Branch, Exploration};
use crate::verdicts::cases::is_probeable;
use std::collections::BTreeMap;
use wellspring_kernel::Model;
use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::proof::{Argument, Derivation, Rule, Step};
use wellspring_kernel::verdicts::cases;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::cons;
use wellspring_spec::{Sort, Spec};

const MOST_CALLS: usize = 40;
const LARGEST_CALL: usize = 16;

/// `suspects` are the symbols that are not known to be total.
pub fn search(spec: &Spec, suspects: &[Symbol], horizon: usize, budget: &Budget) -> Option<Argument> {
    let (constants, functions): (Vec<Symbol>, Vec<Symbol>) = suspects
        .iter()
        .filter(|symbol| is_probeable(spec, **symbol))
        .partition(|symbol| spec.signature().arity(**symbol) == 0);
    let own = Vec::from_iter(constants.iter().map(|constant| by_own_equation(*constant)));
    let with_calls = (!functions.is_empty()).then(|| [own.clone(), ground_calls(spec, &functions, budget)].concat());
    [own].into_iter().chain(with_calls).filter(|unknowns| !unknowns.is_empty()).find_map(|unknowns| {
        let root = Branch::new(&Model::as_typed(spec), &cases::unknowns(spec, &unknowns).ok()?);
        match root.explore(horizon, &mut (horizon * horizon + 200), budget) {
            Exploration::Refuted(closed) => Some(Argument::Cases { unknowns, tree: closed.tree }),
            Exploration::Open => None,
        }
    })
}

pub fn by_own_equation(constant: Symbol) -> Derivation {
    Derivation { start: Term::constant(constant), steps: vec![Step { position: 0, rule: Rule::Equation(0) }] }
}

/// Small ground calls of these functions, and the calls that they rewrite to.
fn ground_calls(spec: &Spec, functions: &[Symbol], budget: &Budget) -> Vec<Derivation> {
    let scope = Scope::new(spec);
    let mut derivations = Vec::<Derivation>::new();
    let mut pending = std::collections::VecDeque::from(small_calls(spec, functions));
    while derivations.len() < MOST_CALLS
        && !budget.is_spent()
        && let Some(start) = pending.pop_front()
    {
        let mut rewriter = Rewriter::new(&scope, start.clone());
        if derivations.iter().all(|known| known.start != start) && rewriter.apply_equation(0).is_ok() {
            rewriter.simplify(0);
            let is_call = |term: &Term| {
                term.size() <= LARGEST_CALL && term.symbol().is_some_and(|root| functions.contains(&root))
            };
            pending.extend(rewriter.term.subterms().filter(is_call));
            derivations.push(Derivation { start, steps: rewriter.steps });
        }
    }
    derivations
}

/// Each function on a few arguments, the same in every position of a sort.
pub fn small_calls(spec: &Spec, functions: &[Symbol]) -> Vec<Term> {
    const VALUES: usize = 3;
    const STREAMS: usize = 5;
    let signature = spec.signature();
    let samples = spec.sample_terms();
    let of_sort = |sort: Sort| {
        let values = signature.simplest_values(sort.element(), VALUES);
        let plain = samples.iter().filter(|sample| signature.sort_of(sample, |_| sort) == sort);
        let prefixed = values.iter().filter_map(|value| Some(cons(value.clone(), plain.clone().next()?.clone())));
        if sort.is_stream() { plain.clone().take(STREAMS).cloned().chain(prefixed).collect() } else { values }
    };
    let mut arguments = BTreeMap::<Sort, Vec<Term>>::new();
    let mut calls = Vec::new();
    for (stream, value) in (0..STREAMS + VALUES).flat_map(|stream| (0..VALUES).map(move |value| (stream, value))) {
        for &function in functions.iter().take(MOST_CALLS) {
            let argument = |sort: &Sort| {
                let choices = arguments.entry(*sort).or_insert_with(|| of_sort(*sort));
                choices.get(if sort.is_stream() { stream } else { value }).or(choices.last()).cloned()
            };
            let call = signature.entry(function).parameters.iter().map(argument).collect::<Option<Vec<_>>>();
            calls.extend(call.map(|arguments| Term::apply(function, arguments)).filter(|call| !calls.contains(call)));
        }
    }
    calls
}
