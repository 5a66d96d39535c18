//! Builds the specifications that proofs derive from the typed one. Building one claims nothing about it.

use super::steps::Scope;
use crate::flaw::{Flaw, ensure};
use crate::proof::Prefix;
use rustc_hash::FxHashSet;
use wellspring_eval::{Lasso, Value};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::{chain, general_call, iterated, unchained};
use wellspring_spec::{Equation, Sort, Span, Spec, Variables};

/// The specification in which each chosen symbol is its periodic stream.
pub fn with_choices(spec: &Spec, choices: &[(Symbol, Lasso)]) -> Result<Spec, Flaw> {
    let mut chosen = spec.clone();
    for (symbol, lasso) in choices {
        ensure(spec.stream_symbols().any(|known| known == *symbol), Flaw::MalformedChoice)?;
        let entry = spec.signature().entry(*symbol);
        let origins = spec.equations_of(*symbol)[0].origins.clone();
        if lasso.back == 0 && entry.parameters.is_empty() {
            define_periodic(&mut chosen, *symbol, lasso, origins)?;
        } else {
            let cycle = chosen.add_primed(*symbol, entry.result);
            let right = define_periodic(&mut chosen, cycle, lasso, origins.clone())?;
            let variables = Variables::of_sorts(&entry.parameters, chosen.signature());
            let left = general_call(*symbol, entry.parameters.len());
            chosen.define_outright(Equation { left, right, variables, origins });
        }
    }
    Ok(chosen)
}

/// Defines `cycle` as the part of the stream that repeats, and returns a term for the whole.
pub fn define_periodic(spec: &mut Spec, cycle: Symbol, lasso: &Lasso, origins: Vec<Span>) -> Result<Term, Flaw> {
    ensure(lasso.back < lasso.elements.len(), Flaw::NoPeriod)?;
    let elements = terms_of(&lasso.elements, spec, cycle)?;
    let (start, period) = elements.split_at(lasso.back);
    let name = Term::constant(cycle);
    spec.define_constant(cycle, chain(period, &name), origins);
    Ok(chain(start, &name))
}

/// The specification in which each `c` is `d1 : … : dn : c'`, and the symbols `c'`, which have no equations yet.
pub fn with_prefixes(spec: &Spec, prefixes: &[Prefix]) -> Result<(Spec, Vec<Symbol>), Flaw> {
    let mut split = spec.clone();
    let mut rests = Vec::new();
    let mut seen = FxHashSet::default();
    for Prefix { constant, values, .. } in prefixes {
        let entry = spec.signature().entry(*constant);
        let is_stream_constant = entry.parameters.is_empty() && entry.result.is_stream();
        ensure(is_stream_constant && !values.is_empty() && seen.insert(*constant), Flaw::MalformedPrefix)?;
        let typed = spec.equations_of(*constant).first().ok_or(Flaw::MalformedPrefix)?;
        let rest = split.add_primed(*constant, entry.result);
        let right = chain(&terms_of(values, spec, *constant)?, &Term::constant(rest));
        split.define_constant(*constant, right, typed.origins.clone());
        rests.push(rest);
    }
    Ok((split, rests))
}

/// The specification in which each `c` is `d1 : … : dn : c'`, and `c'` is what is left of the right side of `c` after
/// `n` elements.
pub fn transformed(spec: &Spec, prefixes: &[Prefix]) -> Result<Spec, Flaw> {
    let (split, rests) = with_prefixes(spec, prefixes)?;
    let mut derived = split.clone();
    for (Prefix { constant, values, steps }, rest) in prefixes.iter().zip(rests) {
        let typed = &spec.equations_of(*constant)[0];
        let (elements, after) = unchained(&Scope::new(&split).replay(&typed.right, steps)?);
        let right = if values.len() <= elements.len() {
            chain(&elements[values.len()..], &after)
        } else {
            let tail = tail_function(&mut derived, spec.signature().entry(*constant).result);
            iterated(tail, values.len() - elements.len(), &after)
        };
        derived.define_constant(rest, right, typed.origins.clone());
    }
    Ok(derived)
}

/// A defined function that drops one element. It is added if the specification has none on this sort.
pub(crate) fn tail_function(spec: &mut Spec, sort: Sort) -> Symbol {
    let is_fit = |symbol: &Symbol| spec.is_tail(*symbol) && spec.signature().entry(*symbol).result == sort;
    if let Some(known) = spec.stream_symbols().find(is_fit) {
        return known;
    }
    let name = |number| if number == 1 { "tail".into() } else { format!("tail{number}") };
    let symbol = spec.add_stream(name, vec![sort], sort);
    spec.define_tail(symbol);
    symbol
}

/// The values as terms for elements of this stream.
pub(crate) fn terms_of(values: &[Value], spec: &Spec, stream: Symbol) -> Result<Vec<Term>, Flaw> {
    let sort = spec.element_of(stream);
    values.iter().map(|value| value.to_term(spec.signature(), sort).ok_or(Flaw::NotAValue)).collect()
}
