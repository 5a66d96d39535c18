//! Whether a filter is fed, or starves.
//!
//! A *filter* takes one element off its stream, perhaps gives some, and goes on with the rest and the same data. A stream
//! *feeds* it if infinitely many of its elements make it give something.
//!
//! **Theorem.** A stream feeds a filter if, for a window of indices `a·n + b` with `a ≥ 1`:
//! 1. the elements there are [polynomials](crate::logic::algebra) in `n`;
//! 2. by the filter's equations and [linear inequalities](crate::logic::symbolic), it cannot give nothing for all of them.
//!
//! It *starves* the filter if element `n` is such a polynomial, and the filter gives nothing for that.

use crate::flaw::{Flaw, ensure};
use crate::logic::algebra::{Algebra, Bindings, Index, Unknown};
use crate::logic::arithmetic::to_term;
use crate::logic::polynomial::Polynomial;
use crate::logic::steps::sort_of;
use crate::logic::symbolic::{Case, Cases, Symbolic};
use crate::proof::{Feed, Group, Production, ProductivityProof};
use std::collections::BTreeSet;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{cons, converted, general_call, unchained, variable};
use wellspring_spec::{Sort, Spec};

/// A function that is known to be a filter.
pub(crate) struct Filter<'a> {
    spec: &'a Spec,
    symbolic: Symbolic<'a>,
    symbol: Symbol,
    /// The place of its one stream argument.
    place: usize,
}

/// Some elements of the stream that a filter is called on, as terms in `n` and the variables of the call.
struct Window<'a> {
    filter: Filter<'a>,
    /// It has those variables, and assumes nothing of them.
    case: Case,
    elements: Vec<Term>,
}

/// What a filter does between two of its calls.
struct FilterRound {
    given: Vec<Term>,
    next_call: Term,
}

static NOTHING_OPAQUE: BTreeSet<Symbol> = BTreeSet::new();
const LONGEST_WAY: usize = 6;
const WIDEST_WINDOW: usize = 16;
const LATEST_START: usize = 1 << 20;
/// The flaws of a feed that another index may not have.
pub const MAY_DEPEND_ON_INDEX: [Flaw; 2] = [Flaw::ElementNotKnown, Flaw::FilterMayStarve];

/// Checks that the stream in the call feeds its filter, for all values of the variables, which have these sorts.
pub fn check_feed(spec: &Spec, feed: &Feed, sorts: &[Sort], budget: &Budget) -> Result<(), Flaw> {
    let Feed { call, from, window, gap } = feed;
    let is_fit = sort_of(call, spec.signature(), sorts).is_some() && sorts.iter().all(|sort| sort.is_data());
    let is_near = (1..=LATEST_START).contains(&from.times) && from.plus <= LATEST_START && *gap <= LATEST_START;
    ensure(is_fit && is_near && *window <= WIDEST_WINDOW, Flaw::MalformedFeed)?;
    let indices: Vec<Index> = (0..*window).map(|step| Index { plus: from.plus + step * gap, ..*from }).collect();
    let Window { filter, case, elements } = Window::new(spec, call, sorts, &indices, budget)?;

    // The cases in which it has given nothing so far.
    let mut starving = vec![(case, ())];
    for element in &elements {
        let still = filter.symbolic.each(starving, |case, ()| filter.idle(case, call, element));
        starving = still.map_err(|_| Flaw::FilterMayStarve)?;
    }
    ensure(starving.is_empty(), Flaw::FilterMayStarve)
}

/// Checks that the filter in this ground call gives nothing for any element of its stream.
pub fn check_starved(spec: &Spec, call: &Term, budget: &Budget) -> Result<(), Flaw> {
    let Window { filter, case, elements } = Window::new(spec, call, &[], &[Index::N], budget)?;
    for (case, given) in filter.on_element(case, call, &elements[0])? {
        ensure(given.is_empty() || filter.symbolic.excludes(&case, None), Flaw::FilterMayPass)?;
    }
    Ok(())
}

impl<'a> Window<'a> {
    fn new(spec: &'a Spec, call: &Term, sorts: &[Sort], indices: &[Index], budget: &Budget) -> Result<Self, Flaw> {
        let filter = Filter::new(spec, call.symbol().ok_or(Flaw::NotAFilter)?)?;
        let mut algebra = Algebra::new(spec, &[], budget);
        let mut case = Case::default();
        let mut variables = Vec::new();
        for (number, sort) in sorts.iter().enumerate() {
            variables.push(algebra.variable(number, *sort));
            case.fresh(*sort);
        }
        let bindings = Bindings::new(sorts, variables);
        let n = case.fresh(Sort::NAT);
        let stream = call.argument(filter.place);
        let mut elements = Vec::new();
        for index in indices {
            let element = algebra.stream(&stream, &bindings, *index).map_err(|_| Flaw::ElementNotKnown)?;
            let sort = filter.stream_sort().element();
            elements.push(written(&algebra, &element, sort, &n, 0).ok_or(Flaw::ElementNotKnown)?);
        }
        Ok(Self { filter, case, elements })
    }
}

/// A term for a value of this sort. None if it rests on other elements.
fn written(algebra: &Algebra, value: &Polynomial, sort: Sort, n: &Term, depth: usize) -> Option<Term> {
    if depth >= LONGEST_WAY {
        return None;
    }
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
    /// Fails unless the function is a filter.
    pub fn new(spec: &'a Spec, symbol: Symbol) -> Result<Self, Flaw> {
        let parameters = &spec.signature().entry(symbol).parameters;
        let streams: Vec<usize> = (0..parameters.len()).filter(|place| parameters[*place].is_stream()).collect();
        let [place] = streams[..] else { return Err(Flaw::NotAFilter) };
        ensure(spec.definition(symbol).is_some(), Flaw::NotAFilter)?;
        let filter = Self { spec, symbolic: Symbolic::new(spec, &NOTHING_OPAQUE), symbol, place };
        filter.on_any_element()?;
        Ok(filter)
    }

    /// Checks that any call of this function comes to a call of the filter, after some elements.
    pub fn check_leads_back(&self, function: Symbol) -> Result<(), Flaw> {
        let mut case = Case::default();
        let call = case.any_call(self.spec, function);
        self.steps(case, &call, 0)?;
        Ok(())
    }

    /// Checks that in each step which gives elements, one of them would pass it again.
    pub fn check_feeds_itself(&self) -> Result<(), Flaw> {
        for (case, given) in self.on_any_element()? {
            ensure(given.is_empty() || self.passes_one_of(&case, &given), Flaw::FilterMayStarveItself)?;
        }
        Ok(())
    }

    /// Whether one of these elements is sure to pass a filter that has no data.
    pub fn passes_one_of(&self, case: &Case, elements: &[Term]) -> bool {
        let call = general_call(self.symbol, 1);
        elements.iter().any(|element| self.idle(case.clone(), &call, element).is_ok_and(|idle| idle.is_empty()))
    }

    fn stream_sort(&self) -> Sort {
        self.spec.signature().entry(self.symbol).parameters[self.place]
    }

    fn on_any_element(&self) -> Cases<Vec<Term>> {
        let mut case = Case::default();
        let call = case.any_call(self.spec, self.symbol);
        let element = case.fresh(self.stream_sort().element());
        self.on_element(case, &call, &element)
    }

    /// What it gives for this element in each case, with the data of this call.
    fn on_element(&self, mut case: Case, call: &Term, element: &Term) -> Cases<Vec<Term>> {
        let rest = case.fresh(self.stream_sort());
        let called_on = |stream: &Term| call.replace(call.position_of(&call.argument(self.place)), stream);
        let steps = self.steps(case, &called_on(&cons(element.clone(), rest.clone())), 0)?;
        self.symbolic.each(steps, |case, FilterRound { given, next_call }| {
            ensure(next_call == called_on(&rest), Flaw::NotAFilter)?;
            Ok(vec![(case, given)])
        })
    }

    /// Follows a call to the next call of the filter, and gathers the elements on the way.
    fn steps(&self, case: Case, call: &Term, depth: usize) -> Cases<FilterRound> {
        let equations = self.spec.equations_of(call.symbol().ok_or(Flaw::NotAFilter)?);
        ensure(depth < LONGEST_WAY && !equations.is_empty(), Flaw::NotAFilter)?;
        self.symbolic.each_right_side(&case, equations, call, |case, right| {
            let (given, rest) = unchained(&right);
            if rest.symbol() == Some(self.symbol) {
                return Ok(vec![(case, FilterRound { given, next_call: rest })]);
            }
            let mut later = self.steps(case, &rest, depth + 1)?;
            for (_, step) in &mut later {
                step.given.splice(..0, given.iter().cloned());
            }
            Ok(later)
        })
    }

    /// The cases in which it may give nothing for this element.
    fn idle(&self, case: Case, call: &Term, element: &Term) -> Cases<()> {
        let mut idle = Vec::new();
        for (case, given) in self.on_element(case, call, element)? {
            if given.is_empty() && !self.symbolic.excludes(&case, None) {
                idle.push((case, ()));
            }
        }
        Ok(idle)
    }
}

/// Each call of a function that may stall from outside its group, with the symbol in whose equation it is.
pub fn stalling_calls(spec: &Spec, production: &Production) -> Vec<(Symbol, Term)> {
    let mut calls = Vec::new();
    for Group { members, .. } in production.groups.iter().filter(|group| group.may_stall()) {
        for caller in production.bounds.keys().filter(|caller| !members.contains(caller)) {
            for part in spec.equations_of(*caller).iter().flat_map(|equation| equation.right.subterms()) {
                if part.symbol().is_some_and(|root| members.contains(&root)) {
                    calls.push((*caller, part));
                }
            }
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
