//! Checks that a filter never starves, or that it does.
//!
//! A *filter* takes one element off its stream, perhaps gives some, and goes on with the rest and the same data. A stream
//! *feeds* it if infinitely many of its elements are sure to make it give something.

use crate::algebra::{Algebra, Bindings, Index, Unknown};
use crate::arithmetic::to_term;
use crate::flaw::{Flaw, ensure};
use crate::model::Model;
use crate::polynomial::Polynomial;
use crate::proof::{Feed, Group, Production, ProductivityProof, Solved, Totality};
use crate::solution;
use crate::steps::sort_of;
use crate::symbolic::{Case, Cases, Symbolic};
use std::collections::BTreeSet;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{cons, converted, general_call, unchained, variable};
use wellspring_spec::{Role, Sort, Spec};

struct Filter<'a> {
    spec: &'a Spec,
    symbolic: Symbolic<'a>,
    symbol: Symbol,
    /// Of its one stream argument.
    place: usize,
}

static NOTHING_OPAQUE: BTreeSet<Symbol> = BTreeSet::new();
const LONGEST_WAY: usize = 6;
const WIDEST_WINDOW: usize = 16;
const LATEST_START: usize = 1 << 20;
/// The flaws of a feed that another index may not have.
pub const MAY_DEPEND_ON_INDEX: [Flaw; 2] = [UNKNOWN_ELEMENT, MAY_STARVE];
const UNKNOWN_ELEMENT: Flaw = "an element is not known";
const MAY_STARVE: Flaw = "a filter may starve";
const NO_FILTER: Flaw = "a function that may stall is not a filter";

/// That the stream in the call feeds its filter, for all values of the variables, which have these sorts.
pub fn check_feed(
    spec: &Spec,
    Feed { call, from, window, gap }: &Feed,
    sorts: &[Sort],
    budget: &Budget,
) -> Result<(), Flaw> {
    let is_fit = sort_of(call, spec.signature(), sorts).is_some() && sorts.iter().all(|sort| sort.is_data());
    let is_near = (1..=LATEST_START).contains(&from.times) && from.plus <= LATEST_START && *gap <= LATEST_START;
    ensure(is_fit && is_near && *window <= WIDEST_WINDOW, "a feed is malformed")?;
    let indices = Vec::from_iter((0..*window).map(|step| Index { plus: from.plus + step * gap, ..*from }));
    let (filter, start, elements) = read(spec, call, sorts, &indices, budget)?;
    let mut starving = vec![(start, ())];
    for element in &elements {
        starving = filter.symbolic.each(starving, |case, ()| filter.idle(case, call, element)).or(Err(MAY_STARVE))?;
    }
    ensure(starving.is_empty(), MAY_STARVE)
}

/// That the filter in this ground call gives nothing for any element of its stream.
pub fn check_starved(spec: &Spec, call: &Term, budget: &Budget) -> Result<(), Flaw> {
    let (filter, start, elements) = read(spec, call, &[], &[Index::N], budget)?;
    let cases = filter.on_element(start, call, &elements[0])?;
    let is_idle = |(case, given): &(Case, Vec<Term>)| given.is_empty() || filter.symbolic.excludes(case, None);
    ensure(cases.iter().all(is_idle), "a filter may let an element through")
}

/// The filter of a call, and the elements of its stream at these indices, in the case that assumes nothing of `n`.
fn read<'a>(
    spec: &'a Spec,
    call: &Term,
    sorts: &[Sort],
    indices: &[Index],
    budget: &Budget,
) -> Result<(Filter<'a>, Case, Vec<Term>), Flaw> {
    let (filter, mut algebra) = (Filter::new(spec, call.symbol().ok_or(NO_FILTER)?)?, Algebra::new(spec, &[], budget));
    let bindings =
        Bindings::new(sorts, (0..).zip(sorts).map(|(number, sort)| algebra.variable(number, *sort)).collect());
    let (mut start, mut elements) = (Case::default(), Vec::new());
    sorts.iter().for_each(|sort| drop(start.fresh(*sort)));
    let (n, sort) = (start.fresh(Sort::NAT), spec.signature().entry(filter.symbol).parameters[filter.place].element());
    for index in indices {
        let element = algebra.stream(&call.argument(filter.place), &bindings, *index).ok();
        elements.push(element.and_then(|element| written(&algebra, &element, sort, &n, 0)).ok_or(UNKNOWN_ELEMENT)?);
    }
    Ok((filter, start, elements))
}

/// A term for a value of this sort. None if it rests on other elements.
fn written(algebra: &Algebra, value: &Polynomial, sort: Sort, n: &Term, depth: usize) -> Option<Term> {
    (depth < LONGEST_WAY).then_some(())?;
    let sum = match value.as_unknown().filter(|factor| !algebra.sort_of_factor(factor).is_number()) {
        Some(other_data) => other_data.clone(),
        // A natural number may be a polynomial such as `1 - mod(n, 2)`, which takes the `-` of the integers.
        None => {
            let own = algebra.numbers_of(value);
            converted(to_term(value, own, &|factor| algebra.numbers_of_factor(factor))?, own, sort.numbers()?)
        }
    };
    let mut is_known = true;
    let term = sum.replace_all(|factor| {
        let meaning = match algebra.meaning(factor.as_variable().map(|_| factor)?) {
            Unknown::Index => Some(n.clone()),
            Unknown::Variable(own) => own.number().map(variable),
            Unknown::Value(call) if algebra.parameters(call.symbol).iter().all(|sort| sort.is_data()) => {
                let arguments = call.arguments.iter().zip(algebra.parameters(call.symbol));
                let arguments = arguments.map(|(argument, sort)| written(algebra, argument, *sort, n, depth + 1));
                arguments.collect::<Option<Vec<_>>>().map(|arguments| Term::apply(call.symbol, arguments))
            }
            _ => None,
        };
        is_known &= meaning.is_some();
        meaning
    });
    is_known.then_some(term)
}

impl<'a> Filter<'a> {
    fn new(spec: &'a Spec, symbol: Symbol) -> Result<Self, Flaw> {
        let parameters = &spec.signature().entry(symbol).parameters;
        let mut streams = (0..parameters.len()).filter(|place| parameters[*place].is_stream());
        let (Some(place), None, Some(_)) = (streams.next(), streams.next(), spec.definition(symbol)) else {
            return Err(NO_FILTER);
        };
        let filter = Self { spec, symbolic: Symbolic::new(spec, &NOTHING_OPAQUE), symbol, place };
        filter.on_any_element().map(|_| filter)
    }

    fn on_any_element(&self) -> Cases<Vec<Term>> {
        let (mut case, parameters) = (Case::default(), &self.spec.signature().entry(self.symbol).parameters);
        let call = Term::apply(self.symbol, Vec::from_iter(parameters.iter().map(|sort| case.fresh(*sort))));
        let element = case.fresh(parameters[self.place].element());
        self.on_element(case, &call, &element)
    }

    /// What it gives for this element in each case, with the data of this call.
    fn on_element(&self, mut case: Case, call: &Term, element: &Term) -> Cases<Vec<Term>> {
        let rest = case.fresh(self.spec.signature().entry(self.symbol).parameters[self.place]);
        let with = |stream: &Term| call.replace(call.position_of(&call.argument(self.place)), stream);
        self.symbolic.each(self.ways(case, &with(&cons(element.clone(), rest.clone())), 0)?, |case, (given, next)| {
            ensure(next == with(&rest), NO_FILTER).map(|()| vec![(case, given)])
        })
    }

    /// Follows a call to the next call of the filter, and gathers the elements on the way.
    fn ways(&self, case: Case, call: &Term, depth: usize) -> Cases<(Vec<Term>, Term)> {
        let equations = call.symbol().map_or(&[][..], |root| self.spec.equations_of(root));
        ensure(depth < LONGEST_WAY && !equations.is_empty(), NO_FILTER)?;
        self.symbolic.each(equations.iter().map(|equation| (case.clone(), equation)).collect(), |case, equation| {
            self.symbolic.each(self.symbolic.matches(&case, &equation.left, call)?, |case, bindings| {
                let (given, rest) = unchained(&equation.right.substitute(&bindings));
                if rest.symbol() == Some(self.symbol) {
                    return Ok(vec![(case, (given, rest))]);
                }
                let later = self.ways(case, &rest, depth + 1)?.into_iter();
                Ok(later.map(|(case, (more, end))| (case, ([&given[..], &more].concat(), end))).collect())
            })
        })
    }

    /// The cases in which it may give nothing for this element.
    fn idle(&self, case: Case, call: &Term, element: &Term) -> Cases<()> {
        let cases = self.on_element(case, call, element)?.into_iter();
        Ok(cases
            .filter(|(case, given)| given.is_empty() && !self.symbolic.excludes(case, None))
            .map(|(case, _)| (case, ()))
            .collect())
    }
}

/// Each call of a function that may stall from outside its group, with the symbol in whose equation it is.
pub fn stalling_calls(spec: &Spec, production: &Production) -> Vec<(Symbol, Term)> {
    let mut calls = Vec::new();
    for Group { members, .. } in production.groups.iter().filter(|group| group.may_stall()) {
        for caller in production.bounds.keys().filter(|caller| !members.contains(caller)) {
            let parts = spec.equations_of(*caller).iter().flat_map(|equation| equation.right.subterms());
            calls.extend(
                parts
                    .filter(|part| part.symbol().is_some_and(|root| members.contains(&root)))
                    .map(|call| (*caller, call)),
            );
        }
    }
    calls
}

/// The functions that may stall, and all that rests on a call of one for which the proof has no feed.
pub fn starving(spec: &Spec, ProductivityProof { production, feeds, .. }: &ProductivityProof) -> Vec<Symbol> {
    let mut unfed = stalling_calls(spec, production);
    unfed.retain(|(_, call)| feeds.iter().all(|feed| feed.call != *call));
    let rests_on_one = |symbol: &&Symbol| {
        !unfed.is_empty()
            && spec.reachable([**symbol]).iter().any(|reached| unfed.iter().any(|(caller, _)| caller == reached))
    };
    let stalling = production.groups.iter().filter(|group| group.may_stall()).flat_map(|group| &group.members);
    production.bounds.keys().filter(rests_on_one).chain(stalling).copied().collect()
}

/// The filter's call on the general call of a symbol.
pub fn general_feed(spec: &Spec, filter: Symbol, symbol: Symbol) -> Term {
    Term::apply(filter, [general_call(symbol, spec.signature().arity(symbol))])
}

/// The only model: the solution's fallback is never reached, since every stream that a term denotes feeds the filter.
///
/// That is shown group by group. A symbol gives a stream that feeds it outright, or ends in an argument or an earlier call.
pub fn check(spec: &Spec, symbol: Symbol, feeds: &[Feed], solved: &Solved, budget: &Budget) -> Result<Model, Flaw> {
    let (signature, filter) = (spec.signature(), Filter::new(spec, symbol)?);
    let (Totality::Production(production), &[sort]) = (&solved.totality, &signature.entry(symbol).parameters[..])
    else {
        return Err(NO_FILTER);
    };
    let is_plain = solved.prefixes.is_empty() && solved.stalls.is_empty() && solved.chosen().next().is_none();
    ensure(is_plain, "a solution rests on a free choice")?;
    let model = solution::check(spec, solved, budget)?;
    let hides_streams = |symbol| signature.holds_streams(signature.entry(symbol).result.element());
    let fails = |symbol| {
        signature.entry(symbol).result == sort
            && spec.definition(symbol).is_none()
            && signature.entry(symbol).role != Role::BuiltIn
    };
    ensure(
        !signature.symbols().any(|symbol| hides_streams(symbol) || fails(symbol)),
        "some stream is not accounted for",
    )?;
    for group in &production.groups {
        ensure(group.may_stall() == group.members.contains(&symbol), "another function may stall")?;
        for &member in &group.members {
            let (entry, general) = (signature.entry(member), general_feed(spec, symbol, member));
            let ends_earlier =
                |right: &Term| !unchained(right).1.symbols().any(|callee| group.members.contains(&callee));
            if group.may_stall() {
                let mut case = Case::default();
                let call = Term::apply(member, Vec::from_iter(entry.parameters.iter().map(|sort| case.fresh(*sort))));
                filter.ways(case, &call, 0)?;
            } else if entry.result == sort
                && !spec.equations_of(member).iter().all(|equation| ends_earlier(&equation.right))
            {
                let feed = feeds.iter().find(|feed| feed.call == general).ok_or("a stream may starve the filter")?;
                check_feed(spec, feed, &entry.parameters, budget)?;
            }
        }
    }
    for (case, given) in filter.on_any_element()?.into_iter().filter(|_| signature.entry(symbol).result == sort) {
        let starves = |last| filter.idle(case, &general_call(symbol, 1), last).map(|idle| !idle.is_empty());
        ensure(!given.last().map_or(Ok(false), starves)?, "the filter may starve itself")?;
    }
    Ok(model)
}
