//! Finds where a sequence starts, which case gives each term, and which terms nothing gives.

use super::definition::{Case, Definition, Domain, INDEX};
use super::error;
use super::values::Values;
use crate::limits;
use crate::stream::build::At;
use crate::stream::expressions::Parsed;
use crate::stream::tree::Expression;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// So many terms after the first may be written out to get past the bounds of the cases. Later bounds are tested instead.
const MOST_WRITTEN_OUT: i64 = 100;
const MOST_MISSING_NAMED: usize = 8;

/// How the terms of a sequence come about.
pub struct Plan {
    /// The first terms. One that nothing gives is None.
    pub prefix: Vec<Option<Choice>>,
    /// For each index after those.
    pub rest: Choice,
    pub missing: Vec<i64>,
}

/// The first of the cases that fits, or else the fallback.
pub struct Choice {
    pub cases: Vec<Case>,
    pub fallback: Fallback,
}

/// What a term is if no case fits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fallback {
    /// That cannot happen, so the last case needs no test.
    NotNeeded,
    /// It depends on the values whether that happens. The equation then says nothing: the term equals itself.
    Itself,
    /// That is known to happen, and any value will do there.
    Free,
}

/// Sets the first index of each, and keeps each case to the indices at which the terms that it reads exist.
pub fn settle_first_indices(definitions: &mut [Definition]) {
    let mut firsts: FxHashMap<String, i64> = FxHashMap::default();
    let (with_given, without): (Vec<&Definition>, Vec<_>) = definitions.iter().partition(|own| !own.given.is_empty());
    for definition in with_given.into_iter().chain(without) {
        firsts.insert(definition.name.clone(), first_index(definition, &firsts));
    }
    for definition in definitions {
        definition.first = firsts[&definition.name];
        for case in &mut definition.cases {
            case.domain.lowest = least_readable(case, |name| Some(firsts.get(name).copied().unwrap_or(0)));
        }
    }
}

fn least_readable(case: &Case, first_of: impl Fn(&str) -> Option<i64>) -> i64 {
    let bounds = case.reads.iter().filter_map(|read| Some(read.own.at(read.read.reaching(first_of(&read.sequence)?))));
    bounds.fold(case.domain.lowest, i64::max)
}

/// The least index that is given. Without one, the least that a case covers or reads.
fn first_index(definition: &Definition, firsts: &FxHashMap<String, i64>) -> i64 {
    let least_given = definition.given.keys().next().copied();
    let mut least = least_given;
    // A case such as `for n <= 3` gives first terms too.
    for case in definition.cases.iter().filter(|case| least_given.is_none() || case.domain.highest.is_some()) {
        let lowest = least_readable(case, |name| firsts.get(name).copied()).max(0);
        let Some(covered) = (lowest..lowest + limits::SEQUENCE_PERIOD).find(|index| case.domain.contains(*index))
        else {
            continue;
        };
        let own_reads = case.reads.iter().filter(|read| read.sequence == definition.name);
        let read = own_reads.map(|read| read.read.at(read.own.reaching(covered)).max(0)).fold(covered, i64::min);
        if least_given.is_none() || case.reads.is_empty() {
            least = Some(least.map_or(read, |least| least.min(read)));
        }
    }
    least.unwrap_or(0).min(limits::TERM_INDEX)
}

pub fn plan<'a>(definition: &'a Definition, values: &mut Values<'a>) -> Parsed<Plan> {
    let first = definition.first;
    let period = period(definition)?;
    let mut cases = definition.cases.clone();
    for Case { domain, .. } in &mut cases {
        // A bound that keeps no index out need not be tested.
        if !(first.max(domain.lowest - period)..domain.lowest).any(|index| domain.has_residues(index)) {
            domain.lowest = first;
        }
    }
    let free = left_free(definition, values);
    let bounds =
        cases.iter().flat_map(|case| [Some(case.domain.lowest), case.domain.highest.map(|highest| highest + 1)]);
    let bounds = ascending(bounds.flatten().chain([first]).filter(|bound| *bound >= first));
    check_each_applies(&cases, &bounds, period)?;

    let given_in_a_row = (first..).find(|index| !definition.given.contains_key(index)).unwrap_or(first);
    let after_terms = definition.given.keys().chain(&free).map(|index| index + 1);
    let near = bounds.iter().copied().chain(after_terms).filter(|index| *index <= given_in_a_row + MOST_WRITTEN_OUT);
    let start = near.fold(given_in_a_row, i64::max);
    let prefix = Vec::from_iter(
        (first..start).map(|index| (!free.contains(&index)).then(|| term_at(definition, &cases, index))?),
    );

    let far_given = definition.given.range(start..).map(|(index, given)| Case {
        domain: Domain { lowest: *index, highest: Some(*index), residues: Vec::new() },
        ..Case::from(0, given.value.clone())
    });
    cases.retain(|case| case.domain.highest.is_none_or(|highest| highest >= start));
    cases.splice(..0, far_given);
    if cases.len() > limits::SEQUENCE_CASES {
        let message = format!(
            "`{}` has more than {} cases and given terms far from its first",
            definition.name,
            limits::SEQUENCE_CASES
        );
        return Err(error(&definition.span, message, "Give the first terms without a gap."));
    }
    // From each bound on, what fits repeats until the next.
    let after_given = definition.given.range(start..).map(|(index, _)| index + 1);
    let later = ascending(bounds.range(start..).copied().chain(after_given).chain([start]));
    let tried = ascending(later.iter().flat_map(|bound| *bound..bound + period));
    let fallback = tried.iter().map(|index| fallback_at(&cases, *index)).max().unwrap_or(Fallback::NotNeeded);

    let early = (first..).zip(&prefix).filter(|(_, term)| term.is_none()).map(|(index, _)| index);
    let is_free = |index: &i64| fallback_at(&cases, *index) == Fallback::Free;
    // If infinitely many are missing, this far on finds as many as can be named.
    let last_bound = later.last().copied().unwrap_or(start);
    let late = tried.into_iter().chain(last_bound..last_bound + MOST_MISSING_NAMED as i64 * period).filter(is_free);
    let missing = ascending(early.chain(late)).into_iter().take(MOST_MISSING_NAMED).collect();
    Ok(Plan { prefix, rest: Choice { cases, fallback }, missing })
}

/// After so many indices, all the remainders that its cases ask for repeat.
fn period(definition: &Definition) -> Parsed<i64> {
    let moduli =
        Vec::from_iter(definition.cases.iter().flat_map(|case| &case.domain.residues).map(|residue| residue.modulus));
    (1..=limits::SEQUENCE_PERIOD).find(|period| moduli.iter().all(|modulus| period % modulus == 0)).ok_or_else(|| {
        let message =
            format!("the cases of `{}` repeat only after more than {} terms", definition.name, limits::SEQUENCE_PERIOD);
        error(&definition.span, message, "Write one case, with `if … then … else …` in it.")
    })
}

/// The early indices at which an equation that was solved by dividing comes to `0 = 0`.
fn left_free<'a>(definition: &'a Definition, values: &mut Values<'a>) -> Vec<i64> {
    if !definition.notes.is_solved_by_dividing {
        return Vec::new();
    }
    let is_free = |index: &i64| {
        let parts = values.case_at(definition, *index).and_then(|case| case.unsolved.as_ref());
        let mut is_zero = |part: &Expression| values.at(part, *index).is_some_and(|value| value.is_zero());
        !definition.given.contains_key(index) && parts.is_some_and(|parts| parts.iter().all(&mut is_zero))
    };
    (definition.first..definition.first + MOST_WRITTEN_OUT).filter(is_free).collect()
}

/// A case that earlier ones hide is a slip, or is meant as a claim.
fn check_each_applies(cases: &[Case], bounds: &BTreeSet<i64>, period: i64) -> Parsed<()> {
    for (place, case) in cases.iter().enumerate() {
        let applies =
            |index: i64| case.domain.contains(index) && fallback_at(&cases[..place], index) != Fallback::NotNeeded;
        if !bounds.iter().flat_map(|bound| *bound..bound + period).any(applies) {
            let hint = "The first case that fits is taken, so put the special ones first. To assert an equality, start with `claim`.";
            return Err(error(&case.span, "this case never applies", hint));
        }
    }
    Ok(())
}

fn fallback_at(cases: &[Case], index: i64) -> Fallback {
    let fitting = cases.iter().filter(|case| case.domain.contains(index));
    fitting
        .map(|case| if case.tests.is_empty() { Fallback::NotNeeded } else { Fallback::Itself })
        .min()
        .unwrap_or(Fallback::Free)
}

/// What gives one term, with the numeral in the place of its index.
fn term_at(definition: &Definition, cases: &[Case], index: i64) -> Option<Choice> {
    if let Some(given) = definition.given.get(&index) {
        return Some(Choice { cases: vec![Case::from(0, given.value.clone())], fallback: Fallback::NotNeeded });
    }
    let at_index = |case: &Case| {
        let numeral = At(case.span.clone()).integer(index);
        let tests = case.tests.iter().map(|test| test.with(INDEX, &numeral)).collect();
        Case { tests, ..Case::from(0, case.value.with(INDEX, &numeral)) }
    };
    let fallback = Some(fallback_at(cases, index)).filter(|fallback| *fallback != Fallback::Free)?;
    Some(Choice { cases: cases.iter().filter(|case| case.domain.contains(index)).map(at_index).collect(), fallback })
}

/// `BTreeSet::from_iter` would put a copy of the sorting code into the page's wasm for each use.
fn ascending(indices: impl Iterator<Item = i64>) -> BTreeSet<i64> {
    let mut set = BTreeSet::new();
    set.extend(indices);
    set
}
