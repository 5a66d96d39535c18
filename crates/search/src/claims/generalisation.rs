//! Makes a goal more general, so that it can be its own hypothesis.

use std::collections::BTreeMap;
use wellspring_rewriting::{Head, Term};
use wellspring_spec::terms::{iterated, peeled};
use wellspring_spec::{Equation, Spec, TAIL, Variables};

/// What becomes a variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// `tail(tail(s))`, if `s` occurs under no fewer tails, and elements that are not known.
    Variables,
    /// The same for constants under at least one tail.
    Tails,
    /// The same for all constants.
    Constants,
    /// The same, and the largest calls that both sides share.
    Shared,
    /// As `Constants`, and every data value in an argument.
    Values,
}

/// An equation of which `left = right` is an instance.
pub fn generalise(spec: &Spec, variables: &Variables, left: &Term, right: &Term, reach: Reach) -> Equation {
    let signature = spec.signature();
    let sort = |term: &Term| signature.sort_of(term, |index| variables.sorts[index]);
    let is_shared = |term: &Term| {
        reach == Reach::Shared
            && peeled(TAIL, term).1.size() > 1
            && sort(term).is_stream()
            && left.contains(term)
            && right.contains(term)
    };
    let is_abstract = |term: &Term| match term.head() {
        _ if sort(term).is_stream() => is_shared(term),
        Head::Variable(_) | Head::Symbol(wellspring_spec::HEAD) => true,
        Head::Symbol(_) => reach == Reach::Values && term.size() == 1,
    };
    let atom = |term: &Term| Some(peeled(TAIL, term)).filter(|(_, base)| base.size() == 1 && sort(base).is_stream());

    // For each variable and constant, the fewest and the most tails above it.
    let mut depths: BTreeMap<Term, (usize, usize)> = BTreeMap::new();
    for side in [left, right] {
        side.replace_all(|term| {
            if let Some((depth, base)) = atom(term) {
                let (fewest, most) = depths.entry(base).or_insert((depth, depth));
                *fewest = depth.min(*fewest);
                *most = depth.max(*most);
            }
            (atom(term).is_some() || is_abstract(term)).then(|| term.clone())
        });
    }
    depths.retain(|base, (_, most)| {
        base.symbol().is_none()
            || (reach == Reach::Tails && *most > 0)
            || !matches!(reach, Reach::Variables | Reach::Tails)
    });

    let mut fresh = Variables::default();
    let mut named = BTreeMap::new();
    let mut name =
        |term: &Term| named.entry(term.clone()).or_insert_with(|| fresh.add_fresh(sort(term), signature)).clone();
    let [left, right] = [left, right].map(|side| {
        side.replace_all(|term| match atom(term) {
            Some((depth, base)) => {
                Some(depths.get(&base).map_or(term.clone(), |(fewest, _)| iterated(TAIL, depth - fewest, &name(&base))))
            }
            None => is_abstract(term).then(|| name(term)),
        })
    });
    Equation { left, right, variables: fresh, origins: Vec::new() }
}

/// The equation as it stands. Unlike `generalise`, it keeps `head(s)` tied to `s`.
pub fn verbatim(variables: &Variables, left: &Term, right: &Term) -> Equation {
    Equation { left: left.clone(), right: right.clone(), variables: variables.clone(), origins: Vec::new() }
}

/// The same over just the variables that occur, numbered from the left.
pub fn tidied(spec: &Spec, variables: &Variables, left: &Term, right: &Term) -> Equation {
    let mut fresh = Variables::default();
    let mut named = BTreeMap::new();
    let [left, right] = [left, right].map(|side| {
        side.replace_all(|term| {
            let sort = variables.sorts[term.as_variable()?.0 as usize];
            Some(named.entry(term.clone()).or_insert_with(|| fresh.add_fresh(sort, spec.signature())).clone())
        })
    });
    Equation { left, right, variables: fresh, origins: Vec::new() }
}
