//! Looks for loops by narrowing: grows derivations `s →+ C[t]`, smallest first, until `t` is an instance of `s`.

use super::dependency_graph::clash;
use super::unification::{shifted, unify};
use crate::budget::Budget;
use crate::gather::Gather;
use crate::proof::{Loop, Pair};
use crate::system::System;
use crate::term::{Head, Substitution, Symbol, Term, Variable};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

const LARGEST_DERIVATION: usize = 90;
const MOST_DERIVATIONS: usize = 300_000;

/// `start` rewrites to a term that holds `focus`.
struct Derivation {
    start: Term,
    focus: Term,
    parent: Option<usize>,
    /// The last step, and where in the parent's focus it took place. Paths are argument indices, which unlike
    /// positions survive instantiation.
    rule: usize,
    redex: Vec<usize>,
    /// Where this focus is in the result of that step.
    descent: Vec<usize>,
    cost: usize,
}

struct Search<'a> {
    system: &'a System,
    /// Only calls of these can lead back to a start.
    roots: FxHashSet<Symbol>,
    derivations: Vec<Derivation>,
    seen: FxHashSet<(Term, Term)>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

/// A rule loops at once if its left side is a variable, or its right side has a new one.
pub fn malformed_rule(system: &System) -> Option<Loop> {
    system.rules().iter().enumerate().find_map(|(index, rule)| {
        let bound: FxHashSet<Variable> = rule.left.variables().collect();
        let is_new = |term: &Term| term.as_variable().is_some_and(|variable| !bound.contains(&variable));
        let position =
            if rule.left.symbol().is_none() { 0 } else { rule.right.subterms().position(|term| is_new(&term))? };
        let new = rule.right.at(position);
        let result = rule.right.replace_all(|term| (is_new(term) && *term == new).then(|| rule.left.clone()));
        Some(Loop { terms: vec![rule.left.clone(), result], steps: vec![(index, 0)], position })
    })
}

pub fn search(system: &System, pairs: &[Pair], set: &[usize], effort: usize, budget: &Budget) -> Option<Loop> {
    let rules = set.iter().map(|index| pairs[*index].rule).gather::<BTreeSet<_>>();
    let roots = rules.iter().filter_map(|index| system.rules()[*index].left.symbol()).collect();
    let mut search =
        Search { system, roots, derivations: Vec::new(), seen: FxHashSet::default(), queue: BinaryHeap::new() };
    if let Some(found) = rules
        .iter()
        .find_map(|&index| search.add(&system.rules()[index].left, &system.rules()[index].right, None, index, &[], 0))
    {
        return Some(found);
    }
    for _ in (0..effort).take_while(|_| !budget.is_spent()) {
        let Reverse((_, index)) = search.queue.pop().filter(|_| search.derivations.len() < MOST_DERIVATIONS)?;
        if let Some(found) = search.narrow(index) {
            return Some(found);
        }
    }
    None
}

impl Search<'_> {
    fn narrow(&mut self, index: usize) -> Option<Loop> {
        let Derivation { start, focus, cost, .. } = &self.derivations[index];
        let (start, focus, cost) = (start.clone(), focus.clone(), *cost);
        for (position, subterm) in focus.subterms().enumerate() {
            // Rewriting inside a variable matters only where the copies of that variable then part ways.
            let step_cost = match subterm.as_variable() {
                Some(variable) if focus.variables().filter(|other| *other == variable).count() < 2 => continue,
                Some(_) => 8,
                None => 1,
            };
            for (number, rule) in
                self.system.rules().iter().enumerate().filter(|(_, rule)| !clash(&subterm, &rule.left))
            {
                let offset = start.variable_bound();
                let Some(unifier) = unify(&subterm, &shifted(&rule.left, offset)) else { continue };
                let result = focus.replace(position, &shifted(&rule.right, offset)).substitute(&unifier);
                let found = self.add(
                    &start.substitute(&unifier),
                    &result,
                    Some(index),
                    number,
                    &path_to(&focus, position),
                    cost + step_cost,
                );
                if found.is_some() {
                    return found;
                }
            }
        }
        None
    }

    /// Queues a derivation for each call in `result`, unless one closes a loop.
    fn add(
        &mut self,
        start: &Term,
        result: &Term,
        parent: Option<usize>,
        rule: usize,
        redex: &[usize],
        cost: usize,
    ) -> Option<Loop> {
        for (position, call) in result.subterms().enumerate() {
            if !call.symbol().is_some_and(|root| self.roots.contains(&root))
                || start.size() + call.size() > LARGEST_DERIVATION
            {
                continue;
            }
            let (start, focus) = renumbered(start, &call);
            if !self.seen.insert((start.clone(), focus.clone())) {
                continue;
            }
            let closed = match Substitution::matching(&start, &focus) {
                _ if clash(&start, &focus) => None,
                Some(_) => Some(start.clone()),
                None => unify(&start, &focus).map(|unifier| start.substitute(&unifier)),
            };
            self.queue.push(Reverse((2 * start.size() + focus.size() + cost, self.derivations.len())));
            self.derivations.push(Derivation {
                start,
                focus,
                parent,
                rule,
                redex: redex.into(),
                descent: path_to(result, position),
                cost,
            });
            if let Some(found) = closed.and_then(|start| self.replay(start)) {
                return Some(found);
            }
        }
        None
    }

    /// Runs the newest derivation from an instance of its start.
    fn replay(&self, start: Term) -> Option<Loop> {
        let history =
            std::iter::successors(self.derivations.last(), |derivation| self.derivations.get(derivation.parent?));
        let (mut found, mut term) = (Loop { terms: vec![start.clone()], steps: Vec::new(), position: 0 }, start);
        for derivation in Vec::from_iter(history).into_iter().rev() {
            let (rule, position) =
                (&self.system.rules()[derivation.rule], follow(&term, found.position, &derivation.redex)?);
            term = term
                .replace(position, &rule.right.substitute(&Substitution::matching(&rule.left, &term.at(position))?));
            found.position = follow(&term, found.position, &derivation.descent).filter(|_| term.size() < 100_000)?;
            found.steps.push((derivation.rule, position));
            found.terms.push(term.clone());
        }
        Some(found)
    }
}

fn path_to(term: &Term, position: usize) -> Vec<usize> {
    let (mut path, mut current) = (Vec::new(), term.clone());
    let holds = |argument: &Term| {
        (term.position_of(argument)..term.position_of(argument) + argument.size()).contains(&position)
    };
    while let Some((index, argument)) = current.arguments().enumerate().find(|(_, argument)| holds(argument)) {
        path.push(index);
        current = argument;
    }
    path
}

fn follow(term: &Term, position: usize, path: &[usize]) -> Option<usize> {
    path.iter()
        .try_fold(term.at(position), |current, index| current.arguments().nth(*index))
        .map(|end| term.position_of(&end))
}

/// Numbers the variables by first occurrence, so that variants are recognised.
fn renumbered(start: &Term, focus: &Term) -> (Term, Term) {
    let mut order: Vec<Variable> = Vec::new();
    let mut rename = |head| match head {
        Head::Variable(variable) => {
            order.extend((!order.contains(&variable)).then_some(variable));
            Head::Variable(Variable(order.iter().take_while(|other| **other != variable).count() as u32))
        }
        symbol => symbol,
    };
    (start.rename(&mut rename), focus.rename(&mut rename))
}
