//! Looks for the elements that keep a filter fed.

use crate::productivity::production::Analyser;
use wellspring_kernel::logic::algebra::Index;
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::productivity::filters::{MAY_DEPEND_ON_INDEX, check_feed, stalling_calls};
use wellspring_kernel::proof::{Argument, Feed, ProductivityProof};
use wellspring_kernel::verdicts::feeding::{check, general_feed};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{Sort, Spec, small_number};

const NARROW_WINDOWS: [usize; 2] = [2, 3];
/// Each element of a window multiplies the cases, so these are tried last.
const WIDE_WINDOWS: [usize; 2] = [5, 8];
/// Beyond this, only the numerals in the equations are tried.
const LONGEST_SMALL_STRIDE: usize = 12;
const LONGEST_STRIDE: usize = 1000;
const LATEST_START: usize = 1_000_001;
const MOST_CALLS: usize = 16;

/// That there is one solution, because no stream starves the filter.
pub fn search(spec: &Spec, analyser: Analyser) -> Option<Argument> {
    let analysis = Analyser { has_fallback: true, ..analyser }.analyse(spec);
    if !analysis.failing.is_empty() {
        return None;
    }
    let members = &analysis.production.groups.iter().find(|group| group.may_stall())?.members;
    let filter = *members.iter().find(|member| spec.signature().arity(**member) == 1)?;
    // Any other stream ends in one of these.
    let is_source = |symbol: &Symbol| !members.contains(symbol) && spec.is_recursive(*symbol);
    let sources = spec.stream_symbols().take(4 * MOST_CALLS).filter(is_source);
    let feed = |symbol| {
        feed_for(spec, general_feed(spec, filter, symbol), &spec.signature().entry(symbol).parameters, analyser.budget)
    };
    let feeds = Vec::from_iter(sources.filter_map(feed));
    let production = analysis.production;
    check(spec, filter, &feeds, &production, analyser.budget).ok()?;
    Some(Argument::Feeding { filter, feeds, production })
}

/// None if no call of a filter is found to be fed.
pub fn productivity(spec: &Spec, budget: &Budget) -> Option<ProductivityProof> {
    let production =
        Analyser { has_fallback: true, ..Analyser::new(Strictness::Strict, budget) }.analyse(spec).production;
    let calls = stalling_calls(spec, &production).into_iter().filter(|(_, call)| call.is_ground()).take(MOST_CALLS);
    let feeds = Vec::from_iter(calls.filter_map(|(_, call)| feed_for(spec, call, &[], budget)));
    (!feeds.is_empty()).then_some(ProductivityProof { prefixes: Vec::new(), production, feeds })
}

fn feed_for(spec: &Spec, call: Term, sorts: &[Sort], budget: &Budget) -> Option<Feed> {
    let equations = spec.reachable(call.symbols()).into_iter().flat_map(|symbol| spec.equations_of(symbol));
    let numerals =
        equations.flat_map(|equation| equation.right.symbols()).chain(call.symbols()).filter_map(small_number);
    let mut strides = Vec::from_iter(1..=LONGEST_SMALL_STRIDE);
    let mut late = 1;
    for numeral in numerals.map(|numeral| numeral as usize).filter(|numeral| (1..LATEST_START).contains(numeral)) {
        if numeral <= LONGEST_STRIDE && !strides.contains(&numeral) {
            strides.push(numeral);
        }
        // Past the largest numeral, a comparison with it is settled.
        late = late.max(numeral + 1);
    }
    let from = |start: usize, times| (start..start + times).map(move |plus| (Index { times, plus }, 1, 1));
    let single = |times| from(0, times).chain(from(late, times));
    let windows =
        |widths: [usize; 2]| widths.into_iter().flat_map(|width| [0, late].map(|plus| (Index::after(plus), width, 1)));
    // `mod(div(n, 100), 2)` changes with every hundredth element, wherever it starts.
    let spread = strides[1..].iter().flat_map(|gap| NARROW_WINDOWS.map(|window| (Index::N, window, *gap)));
    let strided = strides[1..].iter().flat_map(|times| single(*times));
    let choices = single(1).chain(windows(NARROW_WINDOWS)).chain(spread).chain(strided).chain(windows(WIDE_WINDOWS));
    for (from, window, gap) in choices.take_while(|_| !budget.is_spent()) {
        let feed = Feed { call: call.clone(), from, window, gap };
        match check_feed(spec, &feed, sorts, budget) {
            Ok(()) => return Some(feed),
            Err(flaw) if MAY_DEPEND_ON_INDEX.contains(&flaw) => {}
            Err(_) => return None,
        }
    }
    None
}
