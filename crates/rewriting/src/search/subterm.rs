//! The subterm criterion: one argument for each marked symbol, in which no pair grows and some shrink.

use super::sat::Formula;
use crate::budget::Budget;
use crate::gather::Gather;
use crate::proof::{Pair, Step};
use crate::term::{Symbol, Term};
use batsat::Lit;
use std::collections::BTreeMap;

pub fn search(pairs: &[Pair], set: &[usize], budget: &Budget) -> Option<Step> {
    let (mut formula, mut choices) = (Formula::new((0, 0), budget), BTreeMap::<Symbol, Vec<Lit>>::new());
    let mut shrinks = Vec::new();
    for Pair { left, right, .. } in set.iter().map(|index| &pairs[*index]) {
        let mut choose = |term: &Term| {
            Some(
                choices
                    .entry(term.symbol()?)
                    .or_insert_with(|| exactly_one(&mut formula, term.arguments().count()))
                    .clone(),
            )
        };
        let (from, to) = (choose(left)?, choose(right)?);
        for (outer, first) in left.arguments().zip(&from) {
            for (inner, second) in right.arguments().zip(&to) {
                match outer.contains(&inner) {
                    true => shrinks.extend((outer != inner).then(|| formula.and(*first, *second))),
                    false => formula.require(&[!*first, !*second]),
                }
            }
        }
        if formula.is_over_budget() {
            return None;
        }
    }
    formula.require(&shrinks);
    formula.solve(&[]).then_some(())?;
    let chosen = |(symbol, literals): (Symbol, Vec<Lit>)| {
        Some((symbol, literals.iter().position(|literal| formula.holds(*literal))?))
    };
    let projection: BTreeMap<Symbol, usize> = choices.into_iter().filter_map(chosen).gather();
    let project = |term: &Term| term.symbol().map(|root| term.argument(projection[&root]));
    let removed =
        set.iter().copied().filter(|index| project(&pairs[*index].left) != project(&pairs[*index].right)).collect();
    Some(Step::Subterm { projection, removed })
}

fn exactly_one(formula: &mut Formula, count: usize) -> Vec<Lit> {
    let literals = Vec::from_iter((0..count).map(|_| formula.fresh()));
    formula.require(&literals);
    for (index, one) in literals.iter().enumerate() {
        literals[..index].iter().for_each(|other| formula.require(&[!*one, !*other]));
    }
    literals
}
