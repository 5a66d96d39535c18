//! Checks a split of the dependency graph into components.

use super::{Flaw, ensure};
use crate::proof::Pair;
use crate::system::System;
use crate::term::{Head, Term, Variable};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

pub struct Estimate<'a> {
    pairs: &'a [Pair],
    /// For each pair, the top of its right side that no rewriting can change. Variables stand for the rest.
    caps: Vec<Term>,
}

impl<'a> Estimate<'a> {
    pub fn new(system: &System, pairs: &'a [Pair]) -> Self {
        let cap = |pair: &Pair| {
            pair.right.fold(|term, arguments| {
                let kept = term.symbol().map(|root| Term::apply(root, arguments));
                let is_stable = |kept: &Term| !system.rules().iter().any(|rule| may_agree(kept, &rule.left));
                kept.filter(is_stable).unwrap_or(Term::variable(Variable(0)))
            })
        };
        Self { pairs, caps: pairs.iter().map(cap).collect() }
    }

    /// The sets of pairs that can still hold a cycle, by rising rank.
    pub fn components(
        &self,
        set: &[usize],
        edges: &[(usize, usize)],
        ranks: &BTreeMap<usize, usize>,
    ) -> Result<Vec<Vec<usize>>, Flaw> {
        let (listed, mut cyclic): (FxHashSet<_>, BTreeMap<usize, Vec<usize>>) =
            (edges.iter().collect(), BTreeMap::new());
        ensure(set.iter().all(|pair| ranks.contains_key(pair)), "a pair has no rank")?;
        for &from in set {
            for &to in set {
                if listed.contains(&(from, to)) {
                    ensure(ranks[&to] <= ranks[&from], "an edge leads out of order")?;
                    if ranks[&to] == ranks[&from] {
                        cyclic.entry(ranks[&to]).or_default();
                    }
                } else {
                    ensure(!may_agree(&self.caps[from], &self.pairs[to].left), "an edge is missing")?;
                }
            }
        }
        set.iter().for_each(|pair| _ = cyclic.entry(ranks[pair]).and_modify(|members| members.push(*pair)));
        Ok(cyclic.into_values().collect())
    }
}

/// Whether the two have the same symbol wherever both have one.
fn may_agree(one: &Term, other: &Term) -> bool {
    let (mut here, mut there) = (0, 0);
    while here < one.size() && there < other.size() {
        let (this, that) = (one.at(here), other.at(there));
        match (this.head(), that.head()) {
            (Head::Symbol(first), Head::Symbol(second)) if first != second => return false,
            (Head::Symbol(_), Head::Symbol(_)) => (here, there) = (here + 1, there + 1),
            _ => (here, there) = (here + this.size(), there + that.size()),
        }
    }
    true
}
