//! Uniqueness where a filter is fed by every stream that the text can build.
//!
//! **Theorem.** There is exactly one model if:
//! 1. a [solution](super::solution) exists by production, with a fallback for the filter and no other choice;
//! 2. every stream of the filter's sort comes from a defined symbol: none is a run-time error, or is kept in data;
//! 3. only the filter's group may stall, and each of its members leads back to the filter;
//! 4. each other symbol of that sort ends in an argument or in calls of earlier groups, or else
//!    [feeds](crate::productivity::filters) the filter for all its arguments. It plainly does if it goes from call to call
//!    for ever, and writes out an element that passes each time round;
//! 5. in each step in which the filter gives elements, one of them would pass it again.
//!
//! By induction on the groups and on terms, every ground stream then feeds the filter. So the solution never uses its
//! fallback, and every model agrees with it.

use super::solution;
use crate::flaw::{Flaw, ensure};
use crate::logic::symbolic::Case;
use crate::model::Model;
use crate::productivity::filters::{Filter, check_feed};
use crate::proof::{ExistenceProof, Feed, Group, Production, Totality};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{general_call, unchained};
use wellspring_spec::{Role, Sort, Spec};

/// It is never used, so any value will do.
const FALLBACK: u32 = 0;

/// The only model.
pub fn check(
    spec: &Spec,
    symbol: Symbol,
    feeds: &[Feed],
    production: &Production,
    budget: &Budget,
) -> Result<Model, Flaw> {
    let signature = spec.signature();
    let filter = Filter::new(spec, symbol)?;
    let [sort] = signature.entry(symbol).parameters[..] else { return Err(Flaw::NotAFilter) };

    let total = ExistenceProof::new(Totality::Production(production.clone()));
    let model = solution::check(spec, &ExistenceProof { fallback: Some(FALLBACK), ..total }, budget)?;

    ensure(!signature.symbols().any(|own| hides_stream(spec, own, sort)), Flaw::StreamNotAccountedFor)?;

    for group in &production.groups {
        ensure(group.may_stall() == group.members.contains(&symbol), Flaw::AnotherFunctionMayStall)?;
        for &member in &group.members {
            let entry = signature.entry(member);
            if group.may_stall() {
                filter.check_leads_back(member)?;
            } else if entry.result == sort && !ends_outside(spec, member, group) && !writes_food(spec, &filter, member)
            {
                let call = general_feed(spec, symbol, member);
                let feed = feeds.iter().find(|feed| feed.call == call).ok_or(Flaw::StreamMayStarveFilter)?;
                check_feed(spec, feed, &entry.parameters, budget)?;
            }
        }
    }

    if signature.entry(symbol).result == sort {
        filter.check_feeds_itself()?;
    }
    Ok(model)
}

/// Whether the symbol may bring in a stream that no equation builds.
fn hides_stream(spec: &Spec, symbol: Symbol, sort: Sort) -> bool {
    let entry = spec.signature().entry(symbol);
    let is_failure = entry.result == sort && spec.definition(symbol).is_none() && entry.role != Role::BuiltIn;
    is_failure || spec.signature().holds_streams(entry.result.element())
}

/// Whether each of its equations, after the elements that it writes out, calls nothing of its own group.
fn ends_outside(spec: &Spec, member: Symbol, group: &Group) -> bool {
    spec.equations_of(member).iter().all(|equation| {
        let (_, rest) = unchained(&equation.right);
        !rest.symbols().any(|callee| group.members.contains(&callee))
    })
}

/// Whether each call that it leads to ends in another, and each cycle of those calls writes out an element that passes.
fn writes_food(spec: &Spec, filter: &Filter, member: Symbol) -> bool {
    let mut reached = vec![member];
    // From a symbol to the one that it calls, where nothing on the way is known to pass.
    let mut unfed: Vec<(Symbol, Symbol)> = Vec::new();
    let mut done = 0;
    while let Some(&caller) = reached.get(done) {
        if spec.definition(caller).is_none() {
            return false;
        }
        for equation in spec.equations_of(caller) {
            let (mut written, rest) = unchained(&equation.right);
            let Some(callee) = rest.symbol() else { return false };
            written.retain(Term::is_ground);
            if !filter.passes_one_of(&Case::default(), &written) {
                unfed.push((caller, callee));
            }
            if !reached.contains(&callee) {
                reached.push(callee);
            }
        }
        done += 1;
    }
    // Without a cycle, some call always leads to a symbol that makes none.
    while let Some(last) = unfed.iter().position(|(_, callee)| unfed.iter().all(|(caller, _)| caller != callee)) {
        unfed.swap_remove(last);
    }
    unfed.is_empty()
}

/// The filter, applied to the call of a symbol on variables.
pub fn general_feed(spec: &Spec, filter: Symbol, symbol: Symbol) -> Term {
    Term::apply(filter, [general_call(symbol, spec.signature().arity(symbol))])
}
