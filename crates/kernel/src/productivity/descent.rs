//! Termination by a lexicographic ranking function.
//!
//! An `if` lowers to a helper function, so a call and its condition are in different equations. The calls are therefore
//! followed from one *anchor* (a cut point) to the next, with all the conditions on the way.
//!
//! **Theorem.** A recursion ends if:
//! 1. every cycle of calls passes an anchor;
//! 2. on each way from one anchor to the next, some measure falls by at least 1 from above a fixed floor, and those before
//!    it do not rise. [Linear inequalities](crate::logic::symbolic) show that.

use crate::flaw::{Flaw, ensure};
use crate::logic::linear::{Fact, Linear};
use crate::logic::steps::sort_of;
use crate::logic::symbolic::{Case, Cases, Symbolic};
use crate::proof::{Descent, Measure};
use petgraph::graphmap::DiGraphMap;
use std::collections::BTreeSet;
use wellspring_rewriting::{Budget, Substitution, Symbol, Term, Variable};
use wellspring_spec::Spec;

/// Where one member of a group calls another.
#[derive(Clone, Copy)]
pub struct Site {
    pub caller: Symbol,
    pub equation: usize,
    pub position: usize,
    pub callee: Symbol,
}

/// A call of an anchor on variables, and the next call of an anchor that it leads to in this case.
pub struct Way {
    pub from: Term,
    pub to: Term,
    pub case: Case,
}

/// What a measure does on a way, from the worst to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    MayRise,
    DoesNotRise,
    /// By at least 1, and from no lower than the floor.
    Falls,
}

/// Any floor will do, so it is one below which no written constant is likely.
const FLOOR: i128 = -(1 << 40);
const MOST_WAYS: usize = 500;
const LARGEST_CALL: usize = 2000;

pub(crate) fn check(
    spec: &Spec,
    members: &BTreeSet<Symbol>,
    sites: &[Site],
    proof: &Descent,
    budget: &Budget,
) -> Result<(), Flaw> {
    for way in ways(spec, members, sites, &proof.anchors)? {
        ensure(!budget.is_spent(), Flaw::OutOfTime)?;
        let mut changes = proof.measures.iter().map(|measure| change(spec, members, &way, measure));
        ensure(changes.find(|change| *change != Change::DoesNotRise) == Some(Change::Falls), Flaw::MeasureDoesNotFall)?;
    }
    Ok(())
}

pub fn sites(spec: &Spec, members: &BTreeSet<Symbol>) -> Vec<Site> {
    let mut sites = Vec::new();
    for &caller in members {
        for (equation, found) in spec.equations_of(caller).iter().enumerate() {
            for (position, call) in found.right.subterms().enumerate() {
                if let Some(callee) = call.symbol()
                    && members.contains(&callee)
                {
                    sites.push(Site { caller, equation, position, callee });
                }
            }
        }
    }
    sites
}

/// Whether every cycle of these calls passes an anchor.
pub fn cuts_all_cycles(sites: &[Site], anchors: &[Symbol]) -> bool {
    let free = sites.iter().filter(|site| !anchors.contains(&site.callee)).map(|site| (site.caller.0, site.callee.0));
    petgraph::algo::toposort(&DiGraphMap::<u32, ()>::from_edges(free), None).is_ok()
}

pub fn ways(spec: &Spec, members: &BTreeSet<Symbol>, sites: &[Site], anchors: &[Symbol]) -> Result<Vec<Way>, Flaw> {
    ensure(cuts_all_cycles(sites, anchors), Flaw::CycleWithoutAnchor)?;
    let symbolic = Symbolic::new(spec, members);
    let mut ways = Vec::new();
    for &anchor in anchors {
        let mut case = Case::default();
        let from = case.any_call(spec, anchor);
        let mut pending = vec![(case, from.clone())];
        while let Some((case, call)) = pending.pop() {
            for site in sites.iter().filter(|site| call.symbol() == Some(site.caller)) {
                let equation = &spec.equations_of(site.caller)[site.equation];
                for (case, bindings) in symbolic.matches(&case, &equation.left, &call)? {
                    let to = equation.right.at(site.position).substitute(&bindings);
                    ensure(ways.len() + pending.len() < MOST_WAYS && to.size() < LARGEST_CALL, Flaw::TooManyCases)?;
                    if symbolic.excludes(&case, None) {
                        continue;
                    }
                    if anchors.contains(&site.callee) {
                        ways.push(Way { from: from.clone(), to, case });
                    } else {
                        pending.push((case, to));
                    }
                }
            }
        }
    }
    Ok(ways)
}

/// The worst that the measure may do on this way.
pub fn change(spec: &Spec, members: &BTreeSet<Symbol>, way: &Way, measure: &Measure) -> Change {
    match changes(spec, &Symbolic::new(spec, members), way, measure) {
        Ok(changes) => changes.into_iter().map(|(_, change)| change).min().unwrap_or(Change::Falls),
        Err(_) => Change::MayRise,
    }
}

fn changes(spec: &Spec, symbolic: &Symbolic, way: &Way, measure: &Measure) -> Cases<Change> {
    symbolic.each(measured(spec, symbolic, way.case.clone(), &way.from, measure)?, |case, before| {
        symbolic.each(measured(spec, symbolic, case, &way.to, measure)?, |case, after| {
            let change = compare(symbolic, &case, &before, &after);
            Ok(vec![(case, change)])
        })
    })
}

/// The measure of a call of an anchor, in each case.
fn measured(spec: &Spec, symbolic: &Symbolic, case: Case, call: &Term, measure: &Measure) -> Cases<Linear> {
    let anchor = call.symbol().ok_or(Flaw::CallWithoutSymbol)?;
    let arguments: Substitution = (0..).map(Variable).zip(call.arguments()).collect();
    let mut sums = vec![(case, Linear::default())];
    for (times, part) in measure.get(&anchor).ok_or(Flaw::MissingMeasure)? {
        // A function in a measure might be one whose termination is in question.
        let is_built_in = part.symbols().all(|symbol| spec.definition(symbol).is_none());
        let sort = sort_of(part, spec.signature(), &spec.signature().entry(anchor).parameters);
        ensure(is_built_in && sort.is_some(), Flaw::MalformedMeasure)?;
        sums = symbolic.each(sums, |case, sum| {
            symbolic.each(symbolic.quantity(&case, &part.substitute(&arguments))?, |case, value| {
                Ok(vec![(case, sum.plus((*times).into(), &value).ok_or(Flaw::MeasureTooLarge)?)])
            })
        })?;
    }
    Ok(sums)
}

fn compare(symbolic: &Symbolic, case: &Case, before: &Linear, after: &Linear) -> Change {
    let is_excluded = |fact: Option<Fact>| fact.is_some() && symbolic.excludes(case, fact);
    if !is_excluded(Fact::above(after, before)) {
        return Change::MayRise;
    }
    let falls_by_less = after.plus(1, &Linear::constant(1)).and_then(|raised| Fact::above(&raised, before));
    let is_below_floor = Fact::above(&Linear::constant(FLOOR), before);
    if is_excluded(falls_by_less) && is_excluded(is_below_floor) { Change::Falls } else { Change::DoesNotRise }
}
