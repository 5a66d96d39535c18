//! Guesses bounds on production, after the data-oblivious analysis of Endrullis, Grabmayer and Hendriks.

use crate::induction::{ContractSearch, Effort};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use wellspring_kernel::logic::supply::{Bounds, Source, Strictness, supply_of};
use wellspring_kernel::productivity::production::{check_group, on_complete_arguments, relied_on};
use wellspring_kernel::proof::{Aim, Group, Production, Recursion};
use wellspring_kernel::{Bound, INFINITE};
use wellspring_rewriting::{Budget, Gather, Symbol};
use wellspring_spec::{Sort, Spec};

/// The bounds on production that were found, and the functions that have none.
pub struct Analysis {
    /// For the groups that neither fail nor rest on one that does.
    pub production: Production,
    /// The groups that fail even if all that they call is total, the lowest first.
    pub failing: Vec<Vec<Symbol>>,
}

/// The settings of a search for bounds on production.
#[derive(Clone, Copy)]
pub struct Analyser<'a> {
    pub strictness: Strictness,
    /// Whether functions that may stop producing are let through.
    pub has_fallback: bool,
    /// How hard to try an induction where counting fails.
    pub effort: Effort,
    /// Bounds to try first, from an analysis of similar equations.
    pub hints: &'a Bounds,
    pub budget: &'a Budget,
}

/// The descent looks for a period after each of these numbers of passes.
const CHECKPOINTS: [usize; 6] = [5, 10, 20, 40, 100, 300];
const LOOKAHEAD: usize = 8;
const LONGEST_TABLE: u64 = 1000;

static NO_HINTS: Bounds = Bounds::new();

impl<'a> Analyser<'a> {
    pub fn new(strictness: Strictness, budget: &'a Budget) -> Self {
        Self { strictness, has_fallback: false, effort: Effort::Quick, hints: &NO_HINTS, budget }
    }

    pub fn analyse(&self, spec: &Spec) -> Analysis {
        let mut production = Production::default();
        let mut failing = Vec::new();
        let mut unproved = FxHashSet::default();
        let counts =
            |symbol: &Symbol| self.strictness != Strictness::FunctionsOnly || spec.signature().arity(*symbol) > 0;
        let mut pending = spec.recursive_groups(spec.modelled_symbols().into_iter().filter(counts));
        pending.reverse();
        while let Some(members) = pending.pop() {
            // Counting elements cannot follow a recursion that looks elements up by their index.
            let looks_up = members.len() > 1 && spec.reachable([members[0]]).iter().any(|symbol| spec.is_drop(*symbol));
            let mut group = if looks_up { self.for_constants(spec, &members, &mut production.bounds) } else { None };
            group = group.or_else(|| self.settle(spec, &members, &mut production.bounds));
            if group.is_none() && !looks_up && self.effort == Effort::Full {
                group = self.for_constants(spec, &members, &mut production.bounds);
            }
            let members = match &group {
                // With its constants known, what is left of the group is a few plain functions.
                Some(group) if group.members.len() < members.len() => {
                    let functions = members.into_iter().filter(|member| !group.members.contains(member));
                    pending.extend(spec.recursive_groups(functions).into_iter().rev());
                    group.members.clone()
                }
                _ => members,
            };
            let rests_on_failure =
                group.iter().flat_map(|group| relied_on(spec, group)).any(|callee| unproved.contains(&callee));
            if group.is_none() {
                failing.push(members.clone());
            }
            match group {
                Some(group) if !rests_on_failure => production.groups.push(group),
                _ => unproved.extend(members),
            }
        }
        production.bounds.retain(|symbol, _| !unproved.contains(symbol));
        Analysis { production, failing }
    }

    fn for_constants(&self, spec: &Spec, members: &[Symbol], bounds: &mut Bounds) -> Option<Group> {
        let constants = Vec::from_iter(members.iter().copied().filter(|member| spec.signature().is_constant(*member)));
        if constants.is_empty() {
            return None;
        }
        Self { effort: Effort::Full, ..*self }.by_induction(spec, members, constants, bounds)
    }

    /// A group for some members of a recursion.
    fn by_induction(
        &self,
        spec: &Spec,
        recursion: &[Symbol],
        members: Vec<Symbol>,
        bounds: &mut Bounds,
    ) -> Option<Group> {
        // A function of the same recursion may still be waiting for its turn, and has no bounds yet.
        let data = spec.data_functions();
        let is_earlier =
            |symbol| bounds.contains_key(&symbol) || data.contains(&symbol) || spec.signature().arity(symbol) == 0;
        let is_total = |symbol| !recursion.contains(&symbol) && is_earlier(symbol);
        let search = ContractSearch {
            are_constants_given: self.strictness == Strictness::FunctionsOnly,
            effort: self.effort,
            ..ContractSearch::new(spec, &is_total, self.budget)
        };
        let proof = search.run(Aim::Total(members.clone())).ok()?;
        bounds.extend(members.iter().map(|member| (*member, on_complete_arguments(spec, *member))));
        Some(Group { members, recursion: Recursion::Inducts(proof) })
    }

    fn settle(&self, spec: &Spec, members: &[Symbol], bounds: &mut Bounds) -> Option<Group> {
        let uniform = |bound: Bound| {
            members
                .iter()
                .map(|member| (*member, vec![bound.clone(); spec.signature().arity(*member)]))
                .gather::<Bounds>()
        };
        let attempt = |bounds: &mut Bounds, candidate: Bounds, recursion| {
            let group = Group { members: members.into(), recursion };
            bounds.extend(candidate);
            (!self.budget.is_spent() && check_group(spec, &group, bounds, self.strictness, self.budget).is_ok())
                .then_some(group)
        };
        let complete: Bounds = members.iter().map(|member| (*member, on_complete_arguments(spec, *member))).gather();
        let descending = |bounds: &mut Bounds| {
            let is_plain_data = |sort: &Sort| sort.is_data() && spec.signature().size(*sort).is_none();
            let has_data = |member: &Symbol| spec.signature().entry(*member).parameters.iter().any(is_plain_data);
            let may_descend = members.iter().any(has_data) || self.effort == Effort::Full;
            let are_functions = members.iter().all(|member| spec.signature().arity(*member) > 0);
            (may_descend && are_functions).then(|| self.by_induction(spec, members, members.into(), bounds)).flatten()
        };
        let keeps_producing = |candidate: &Bounds| candidate.values().flatten().all(Bound::is_unbounded);
        let hint = |member: &Symbol| {
            Some((
                *member,
                if spec.signature().arity(*member) == 0 { Vec::new() } else { self.hints.get(member)?.clone() },
            ))
        };
        let hinted: Bounds = members.iter().filter_map(hint).gather();
        if hinted.len() == members.len() {
            let has_functions = hinted.values().any(|own| !own.is_empty());
            let is_descending = has_functions && hinted == complete;
            let mut group = attempt(bounds, hinted, Recursion::Gains);
            if group.is_none() && is_descending {
                group = descending(bounds);
            }
            if group.is_some() || !has_functions {
                return group;
            }
        }

        // From infinity down, the bounds become exact on ever more inputs. They may never stop changing, so a period
        // is guessed from the part that has.
        let mut current = uniform(Bound::constant(INFINITE));
        let mut earlier = current.clone();
        let mut refuted = Bounds::new();
        for pass in 1..=CHECKPOINTS[CHECKPOINTS.len() - 1] {
            let next = self.lowered(spec, &current, bounds)?;
            let is_last = next == current || next.values().flatten().any(|bound| bound.start() > LONGEST_TABLE);
            if is_last || CHECKPOINTS.contains(&pass) {
                let guess = |member: &Symbol, index: usize| match &next[member][index] {
                    steady if next == current || *steady == earlier[member][index] => steady.clone(),
                    moving => extrapolated(moving, &current[member][index]),
                };
                let guesses = next
                    .iter()
                    .map(|(member, own)| (*member, (0..own.len()).map(|index| guess(member, index)).collect()));
                let guesses: Bounds = guesses.gather();
                if (next == current || keeps_producing(&guesses))
                    && let Some(group) = attempt(bounds, guesses.clone(), Recursion::Gains)
                {
                    return Some(group);
                }
                // A guess that twice the passes have not changed is the true bound, and it is not good enough.
                if guesses == refuted && pass > 4 * members.len() + LOOKAHEAD {
                    break;
                }
                earlier = next.clone();
                refuted = guesses;
            }
            current = next;
            if is_last {
                break;
            }
        }
        // What grows faster than any line has no period, but is above the identity.
        let mut modest = uniform(Bound::plus(0));
        for _ in 0..3 {
            modest = self.lowered(spec, &modest, bounds)?;
        }
        if keeps_producing(&modest)
            && let Some(group) = attempt(bounds, modest, Recursion::Gains)
        {
            return Some(group);
        }
        // Bounds that level off are no help to a recursion, but still make the members total.
        let group = attempt(bounds, refuted, Recursion::Gains)
            .or_else(|| attempt(bounds, complete.clone(), Recursion::Gains))
            .or_else(|| descending(bounds));
        if group.is_none() && self.has_fallback {
            return attempt(bounds, uniform(Bound::constant(0)), Recursion::MayStall);
        }
        group
    }

    /// The members' bounds, cut down to what their equations give if the calls in them have those bounds.
    fn lowered(&self, spec: &Spec, current: &Bounds, bounds: &mut Bounds) -> Option<Bounds> {
        bounds.extend(current.clone());
        let mut next = Bounds::new();
        for (&member, own) in current {
            let supply = supply_of(spec, member, &BTreeSet::new(), bounds, self.strictness, self.budget).ok()?;
            if self.budget.is_spent() {
                return None;
            }
            let cut = |(index, bound): (usize, &Bound)| {
                supply.get(&Source::Argument(index)).map_or(bound.clone(), |found| found.min(bound))
            };
            next.insert(member, own.iter().enumerate().map(cut).collect());
        }
        Some(next)
    }
}

/// The simplest eventually periodic function that fits where the two passes agree.
fn extrapolated(latest: &Bound, before: &Bound) -> Bound {
    let settled = (0..LONGEST_TABLE)
        .map(|read| (latest.at(read), before.at(read)))
        .take_while(|(one, other)| one == other && *one != INFINITE);
    let values = Vec::from_iter(settled.map(|(value, _)| value));
    let fits = |period: usize| {
        let rise = |from: usize| values[from + period] - values[from];
        let last = values.len() - 1 - period;
        let start = (0..last).rfind(|from| rise(*from) != rise(last)).map_or(0, |from| from + 1);
        (start + 2 * period < values.len()).then_some((start, period))
    };
    let best = (1..values.len().div_ceil(2)).filter_map(fits).min_by_key(|(start, period)| start + period);
    best.map_or(Bound::constant(0), |(start, period)| {
        Bound::new(start as u64, period as u64, |read| values[read as usize])
    })
}
