//! How many elements a term has, given bounds on the functions in it.
//!
//! A bound speaks of an argument that has so many elements. An argument that has all of them holds nothing back, even
//! where the bound levels off.

use crate::flaw::{Flaw, ensure};
use crate::logic::bound::{Bound, INFINITE};
use std::collections::{BTreeMap, BTreeSet};
use wellspring_rewriting::{Budget, Head, Symbol, Term};
use wellspring_spec::{CONS, Equation, HEAD, Pattern, Sort, Spec, TAIL, Within};

/// What a function is taken to wait for.
#[derive(Clone, Copy, PartialEq)]
pub enum Strictness {
    /// A pattern `x : s` waits only if `x` is used, as under Obs.
    Lazy,
    /// Every `:` of a left side waits for an element, as in rewriting by the equations.
    Strict,
    /// Lazy, and constants count as fully known.
    FunctionsOnly,
}

/// What the number of elements of a call depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// How many elements the argument at this place has.
    Argument(usize),
    /// How far a member of the same group is known to keep its bounds.
    Progress(Symbol),
}

/// A term has at least the least of these bounds, each applied to its source. With no source it is complete.
pub type Supply = BTreeMap<Source, Bound>;

/// For each function, a bound for each of its arguments.
pub type Bounds = BTreeMap<Symbol, Vec<Bound>>;

/// What a call of the symbol gives, in the worst case over its equations.
pub fn supply_of(
    spec: &Spec,
    symbol: Symbol,
    members: &BTreeSet<Symbol>,
    bounds: &Bounds,
    strictness: Strictness,
    budget: &Budget,
) -> Result<Supply, Flaw> {
    let definition = spec.definition(symbol).ok_or(Flaw::SymbolWithoutEquations)?;
    let mut supply = Supply::new();
    for (equation, pattern) in definition.equations.iter().zip(&definition.patterns) {
        let index_of = |within| if let Within::Element(index) = within { index } else { 0 };
        let tested = pattern.tests.iter().map(|test| (test.place.argument, index_of(test.place.within)));
        let spelled_out =
            pattern.depths.iter().enumerate().filter(|(_, depth)| strictness == Strictness::Strict && **depth > 0);
        for (argument, index) in tested.chain(spelled_out.map(|(argument, depth)| (argument, depth - 1))) {
            lower(&mut supply, Source::Argument(argument), Bound::after(index));
        }
        for (source, bound) in supply_of_term(spec, equation, pattern, members, bounds, budget)? {
            lower(&mut supply, source, bound);
        }
    }
    Ok(supply)
}

/// Goes down from the root, carrying how many elements the whole has for each number that the subterm has.
fn supply_of_term(
    spec: &Spec,
    equation: &Equation,
    pattern: &Pattern,
    members: &BTreeSet<Symbol>,
    bounds: &Bounds,
    budget: &Budget,
) -> Result<Supply, Flaw> {
    let mut supply = Supply::new();
    let mut pending = vec![(equation.right.clone(), Bound::plus(0))];
    while let Some((term, context)) = pending.pop() {
        ensure(term.size() < 64 || !budget.is_spent(), Flaw::OutOfTime)?;
        match term.head() {
            Head::Variable(variable) => {
                let place = &pattern
                    .bindings
                    .iter()
                    .find(|binding| binding.variable == variable)
                    .ok_or(Flaw::UnboundVariable)?
                    .place;
                let own = match place.within {
                    Within::Element(index) => Bound::after(index),
                    Within::Rest(skipped) => Bound::minus(skipped),
                };
                lower(&mut supply, Source::Argument(place.argument), context.of(&own));
            }
            Head::Symbol(symbol) => {
                let is_open = |argument: &Term| {
                    argument.size() > 1 || argument.symbol().is_none_or(|leaf| members.contains(&leaf))
                };
                for (index, argument) in term.arguments().enumerate().filter(|(_, argument)| is_open(argument)) {
                    let passed = passes(spec, symbol, (index, &argument), &equation.variables.sorts, bounds);
                    // An argument that is never read holds nothing back, however little the context lets through.
                    if passed.at(0) != INFINITE {
                        pending.push((argument, context.of(&passed)));
                    }
                }
                if members.contains(&symbol) {
                    lower(&mut supply, Source::Progress(symbol), context);
                }
            }
        }
    }
    Ok(supply)
}

/// How many elements a symbol gives for how many of one argument. A data value has none or all, and one that holds
/// a stream has all only if that stream does.
fn passes(spec: &Spec, symbol: Symbol, (index, argument): (usize, &Term), sorts: &[Sort], bounds: &Bounds) -> Bound {
    let signature = spec.signature();
    let is_data = || signature.sort_of(argument, |variable| sorts[variable]).is_data();
    match (symbol, index) {
        (CONS, 1) => Bound::plus(1),
        (TAIL, _) => Bound::minus(1),
        (HEAD, _) => Bound::after(0),
        _ => match bounds.get(&symbol).and_then(|own| own.get(index)) {
            Some(bound) => bound.clone(),
            None if (symbol == CONS || signature.entry(symbol).result.is_data()) && is_data() => Bound::after(0),
            None => Bound::constant(0),
        },
    }
}

/// How many elements a term has for each number that its subterm at this position has.
pub fn context_at(spec: &Spec, term: &Term, sorts: &[Sort], position: usize, bounds: &Bounds) -> Bound {
    let mut context = Bound::plus(0);
    let mut current = term.clone();
    let holds = |argument: &Term| {
        (term.position_of(argument)..term.position_of(argument) + argument.size()).contains(&position)
    };
    while let Some((symbol, (index, argument))) =
        current.symbol().zip(current.arguments().enumerate().find(|(_, argument)| holds(argument)))
    {
        context = context.of(&passes(spec, symbol, (index, &argument), sorts, bounds));
        current = argument;
    }
    context
}

pub(crate) fn lower<Key: Ord>(bounds: &mut BTreeMap<Key, Bound>, key: Key, bound: Bound) {
    bounds.entry(key).and_modify(|known| *known = known.min(&bound)).or_insert(bound);
}
