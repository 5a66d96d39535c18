//! Dependency pairs, and an estimate of which can follow which.

use crate::budget::Budget;
use crate::proof::{Pair, Step};
use crate::system::System;
use crate::term::{Symbol, Term, Variable};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// None if there are more than `most`.
pub fn dependency_pairs(system: &System, most: usize) -> Option<Vec<Pair>> {
    let (lefts, mut seen, mut pairs) = (left_sides(system), FxHashSet::default(), Vec::new());
    for (index, rule) in system.rules().iter().enumerate() {
        let root = rule.left.symbol()?;
        for call in rule.right.subterms().filter(|call| *call == rule.left || !rule.left.contains(call)) {
            if let Some(callee) = call.symbol().filter(|callee| lefts.contains_key(callee)) {
                let left = Term::apply(system.marked(root), rule.left.arguments());
                let right = Term::apply(system.marked(callee), call.arguments());
                pairs.extend(seen.insert((left.clone(), right.clone())).then_some(Pair { left, right, rule: index }));
            }
        }
        if pairs.len() > most {
            return None;
        }
    }
    Some(pairs)
}

fn left_sides(system: &System) -> FxHashMap<Symbol, Vec<&Term>> {
    let mut lefts: FxHashMap<Symbol, Vec<&Term>> = FxHashMap::default();
    for rule in system.rules() {
        rule.left.symbol().into_iter().for_each(|root| lefts.entry(root).or_default().push(&rule.left));
    }
    lefts
}

pub struct Graph {
    successors: Vec<Vec<usize>>,
}

impl Graph {
    pub fn new(system: &System, pairs: &[Pair], budget: &Budget) -> Option<Self> {
        let lefts = left_sides(system);
        let successors = |pair: &Pair| {
            let cap = pair.right.fold(|term, arguments| {
                match term.symbol().map(|root| (lefts.get(&root), Term::apply(root, arguments))) {
                    Some((rules, kept)) if rules.into_iter().flatten().all(|left| clash(&kept, left)) => kept,
                    _ => Term::variable(Variable(0)),
                }
            });
            (!budget.is_spent())
                .then(|| Vec::from_iter((0..pairs.len()).filter(|next| !clash(&cap, &pairs[*next].left))))
        };
        Some(Self { successors: pairs.iter().map(successors).collect::<Option<_>>()? })
    }

    /// The step that splits a set of pairs, and the components that it leaves in the order of the proof's stack.
    pub fn split(&self, set: &[usize]) -> (Step, Vec<Vec<usize>>) {
        let mut graph = DiGraph::<usize, ()>::new();
        let nodes: FxHashMap<usize, NodeIndex> = set.iter().map(|&pair| (pair, graph.add_node(pair))).collect();
        let targets =
            |from: usize| self.successors[from].iter().filter(|to| nodes.contains_key(to)).map(move |&to| (from, to));
        let edges = Vec::from_iter(set.iter().copied().flat_map(targets));
        graph.extend_with_edges(edges.iter().map(|(from, to)| (nodes[from], nodes[to])));

        let (mut ranks, mut components) = (BTreeMap::new(), Vec::new());
        for (rank, component) in petgraph::algo::kosaraju_scc(&graph).into_iter().enumerate() {
            let mut members = Vec::from_iter(component.iter().map(|node| graph[*node]));
            members.sort_by_cached_key(|pair| *pair);
            ranks.extend(members.iter().map(|&pair| (pair, rank)));
            if members.len() > 1 || self.successors[members[0]].contains(&members[0]) {
                components.push(members);
            }
        }
        components.reverse();
        (Step::Graph { edges, ranks }, components)
    }
}

/// Whether the two have different symbols at some position.
pub fn clash(one: &Term, other: &Term) -> bool {
    match (one.symbol(), other.symbol()) {
        (Some(first), Some(second)) => {
            first != second || one.arguments().zip(other.arguments()).any(|(one, other)| clash(&one, &other))
        }
        _ => false,
    }
}
