//! Finds ground calls that stop producing, by rewriting until a call comes back or a filter starves.

use crate::logic::rewriter::Rewriter;
use crate::verdicts::witnesses::first_elements;
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::Model;
use wellspring_kernel::logic::derived::with_choices;
use wellspring_kernel::logic::steps::{Scope, sort_of};
use wellspring_kernel::productivity::filters::check_starved;
use wellspring_kernel::proof::{Argument, Derivation, ExistenceProof, Stall};
use wellspring_kernel::verdicts::stalls::without_stalls;
use wellspring_kernel::verdicts::witnesses::check_two_fallbacks;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{cons, tail};
use wellspring_spec::{CONS, Spec};

const MOST_CALLS: usize = 12;
const LONGEST_WAY: usize = 400;
/// After so many calls without an element, a filter is suspected of starving. It may be any of the last few calls.
const PATIENCE: [usize; 3] = [8, 32, 128];
const MOST_STREAMS: usize = 60;
const COMPARED_ELEMENTS: usize = 48;

/// The calls of these functions in the constants' equations that stall, once the choices are made.
pub fn in_constants(
    spec: &Spec,
    functions: &[Symbol],
    (choices, fallback): (&[(Symbol, Lasso)], u32),
    budget: &Budget,
) -> Option<Vec<Stall>> {
    let chosen = with_choices(spec, choices).ok()?;
    let mut calls = Vec::new();
    for constant in spec.stream_symbols().filter(|symbol| spec.signature().is_constant(*symbol)) {
        for part in spec.equations_of(constant)[0].right.subterms() {
            let is_due = calls.len() < MOST_CALLS && part.symbol().is_some_and(|root| functions.contains(&root));
            if is_due && !calls.contains(&part) {
                calls.push(part);
            }
        }
    }
    let found = Vec::from_iter(calls.iter().filter_map(|call| stall(&chosen, call, budget)));
    // The steps must hold by the equations from which the calls are gone.
    let settled = with_choices(&without_stalls(spec, &found, Some(fallback)).ok()?, choices).ok()?;
    let again = |first: &Stall| stall(&settled, &first.lead.start, budget).filter(|again| again.word == first.word);
    found.iter().map(again).collect()
}

/// That some ground call stalls in this solution, and another fallback does as well. It builds ever larger terms out of
/// those whose streams look different.
pub fn free_call(spec: &Spec, solved: &ExistenceProof, derived: &Spec, budget: &Budget) -> Option<Argument> {
    let signature = spec.signature();
    let model = Model::as_typed(derived);
    let other = u32::from(solved.fallback? == 0);
    let mut streams = Vec::new();
    let mut seen = Vec::new();
    let mut done = 0;
    let mut fresh = spec.sample_terms();
    let mut tries_left = MOST_CALLS;
    loop {
        for term in fresh.into_iter().take_while(|_| !budget.is_spent()) {
            let elements = first_elements(&model, &term, COMPARED_ELEMENTS);
            if elements.len() < COMPARED_ELEMENTS {
                tries_left = tries_left.checked_sub(1)?;
                let stall = stall(derived, &term, budget)
                    .filter(|stall| check_two_fallbacks(spec, solved, other, stall, budget).is_ok());
                if let Some(stall) = stall {
                    return Some(Argument::Stalling { solved: solved.clone().into(), other, stall });
                }
            } else if streams.len() < MOST_STREAMS && !seen.contains(&elements) {
                seen.push(elements);
                streams.push(term);
            }
        }
        done += 1;
        if budget.is_spent() {
            return None;
        }
        fresh = terms_on(spec, streams.get(..done)?);
        fresh.retain(|term| sort_of(term, signature, &[]).is_some());
    }
}

/// Small terms on the last of these streams and the others. They need not be well sorted.
fn terms_on(spec: &Spec, streams: &[Term]) -> Vec<Term> {
    let signature = spec.signature();
    let last = &streams[streams.len() - 1];
    let mut terms = Vec::new();
    for function in spec.stream_symbols().take(4 * MOST_CALLS) {
        let parameters = &signature.entry(function).parameters;
        let places = Vec::from_iter((0..parameters.len()).filter(|place| parameters[*place].is_stream()));
        for (own, other) in places.iter().flat_map(|own| streams.iter().map(move |other| (*own, other))) {
            let argument = |place: usize| match parameters[place] {
                sort if sort.is_data() => signature.simplest_values(sort, 1).pop(),
                _ => Some(if place == own { last } else { other }.clone()),
            };
            let call = (0..parameters.len()).map(argument).collect::<Option<Vec<_>>>();
            terms.extend(call.map(|arguments| Term::apply(function, arguments)).filter(|call| !terms.contains(call)));
        }
    }
    let element = signature.sort_of(last, |_| signature.data).element();
    terms.push(tail(last.clone()));
    terms.extend(signature.simplest_values(element, 3).into_iter().map(|value| cons(value, last.clone())));
    terms
}

fn stall(spec: &Spec, call: &Term, budget: &Budget) -> Option<Stall> {
    let scope = Scope::new(spec);
    let mut rewriter = Rewriter::new(&scope, call.clone());
    rewriter.is_strict = true;
    let mut position = 0;
    let mut word = Vec::new();
    // The calls since the last element, each with the number of steps before it.

    let mut idle = Vec::<(Term, usize)>::new();
    for _ in (0..LONGEST_WAY).take_while(|_| !budget.is_spent()) {
        let rest = rewriter.term.at(position);
        if rest.symbol() == Some(CONS) {
            rewriter.evaluate(position + 1);
            word.push(Value::of_term(&rewriter.term.at(position + 1), spec.signature())?);
            position = rewriter.child(position, 1);
            idle.clear();
            continue;
        }
        let back = idle.iter().find(|(earlier, _)| *earlier == rest);
        let latest = idle.iter().rev().take(if PATIENCE.contains(&idle.len()) { 4 } else { 0 });
        let starved = || latest.rev().find(|(call, _)| check_starved(spec, call, budget).is_ok());
        if let Some((_, count)) = back.or_else(starved) {
            let mut round = rewriter.steps.split_off(*count);
            round.iter_mut().for_each(|step| step.position -= position);
            let lead = Derivation { start: call.clone(), steps: rewriter.steps };
            return Some(Stall { word, lead, round: back.map(|_| round) });
        }
        idle.push((rest, rewriter.steps.len()));
        rewriter.attempt(position, |rewriter| rewriter.apply_equation(position)).ok()?;
    }
    None
}
