//! Coinduction with lemmas. It finds those unaided: it lists small terms, pairs those that evaluate alike, and proves
//! what it can of that.

use crate::claims::coinduction::{Effort, Prover};
use crate::claims::generalisation::{Reach, generalise};
use crate::logic::testing::fingerprint;
use rustc_hash::FxHashMap;
use std::time::Duration;
use wellspring_kernel::Model;
use wellspring_kernel::proof::Coinduction;
use wellspring_rewriting::{Budget, Substitution, Symbol, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{Equation, TAIL, Variables};

const LARGEST_SIDE: usize = 5;
const MOST_FUNCTIONS: usize = 8;
const MOST_CONSTANTS: usize = 3;
const MOST_LEMMAS: usize = 40;
const MOST_TERMS: usize = 4000;

/// Which lemmas a proof may use.
#[derive(Clone, Copy, PartialEq)]
pub enum Lemmas {
    EarlierClaims,
    Discovered,
}

pub const EFFORTS: [Effort; 4] = [
    Effort::Conjectures { depth: 0, goals: 4 },
    Effort::Conjectures { depth: 1, goals: 6 },
    Effort::Periodic,
    Effort::Conjectures { depth: 2, goals: 16 },
];

const FIRST_TIME_FOR_LEMMAS: Duration = Duration::from_millis(150);

pub fn prove_in(
    model: &Model,
    known: &[Equation],
    goal: &Equation,
    lemmas: Lemmas,
    budget: &Budget,
) -> Option<Coinduction> {
    let mut prover = Prover::new(model.clone(), &Default::default(), budget);
    known.iter().for_each(|lemma| prover.assume(lemma));
    let attempt = |prover: &mut Prover| {
        EFFORTS.iter().find_map(|effort| prover.prove(goal, *effort))?;
        Some(prover.proof_of(std::slice::from_ref(goal)))
    };
    if lemmas == Lemmas::EarlierClaims {
        return attempt(&mut prover);
    }
    // The search for lemmas pauses now and then, since those found so far may be enough.
    let mut time = FIRST_TIME_FOR_LEMMAS;
    loop {
        prover.budget = budget.at_most(time);
        discover(&mut prover, goal);
        let is_paused = prover.budget.is_spent();
        prover.budget = if is_paused { budget.at_most(time) } else { *budget };
        match attempt(&mut prover) {
            None if is_paused && !budget.is_spent() => time *= 4,
            outcome => return outcome,
        }
    }
}

/// Leaves the prover with lemmas about the symbols that the goal rests on.
fn discover(prover: &mut Prover, goal: &Equation) {
    let model = prover.model.clone();
    let spec = &model.program.spec;
    let signature = model.program.spec.signature();
    let needed = spec.reachable(goal.left.symbols().chain(goal.right.symbols()));
    let sort = Some(spec.sort_of(goal)).filter(|sort| sort.is_stream()).unwrap_or(signature.data.stream());
    let with_arities = |arities: std::ops::Range<usize>| {
        let is_on_streams = move |symbol: &Symbol| {
            let entry = signature.entry(*symbol);
            entry.parameters.iter().chain([&entry.result]).all(|own| *own == sort) && !spec.is_tail(*symbol)
        };
        spec.stream_symbols()
            .filter(|symbol| needed.contains(symbol))
            .filter(is_on_streams)
            .filter(move |symbol| arities.contains(&signature.arity(*symbol)))
    };
    let functions = Vec::from_iter(with_arities(1..3).take(MOST_FUNCTIONS).chain([TAIL]));
    let variables = Variables::of_sorts(&[sort; 2], signature);

    // Larger terms are built only from the first of each kind, so no conjecture merely restates a smaller one.
    let mut first_of_kind = FxHashMap::<_, Term>::default();
    let mut by_size = vec![Vec::<Term>::new(); LARGEST_SIDE + 1];
    let mut conjectured: Vec<Term> = Vec::new();
    for size in 1..=LARGEST_SIDE {
        let leaves =
            [0, 1].map(variable).into_iter().chain(with_arities(0..1).take(MOST_CONSTANTS).map(Term::constant));
        let calls = functions.iter().flat_map(|&function| {
            arguments(&by_size, signature.arity(function), size - 1)
                .into_iter()
                .map(move |list| Term::apply(function, list))
        });
        let terms: Vec<Term> = if size == 1 { leaves.collect() } else { calls.take(MOST_TERMS).collect() };
        for term in terms {
            if prover.budget.is_spent() || prover.lemma_count() >= MOST_LEMMAS {
                return;
            }
            if conjectured.iter().any(|left| left.size() > 1 && Substitution::matching(left, &term).is_some()) {
                continue;
            }
            let Some(kind) = fingerprint(&model, &term, &variables.sorts) else { continue };
            let Some(smaller) = first_of_kind.get(&kind) else {
                first_of_kind.insert(kind, term.clone());
                by_size[size].push(term);
                continue;
            };
            let conjecture = generalise(spec, &variables, &term, smaller, Reach::Variables);
            if prover.prove_if_new(&conjecture, Effort::Conjectures { depth: 1, goals: 4 })
                && smaller.size() < term.size()
            {
                conjectured.push(term);
            }
        }
    }
}

/// The lists of one or two known terms that have this size together.
fn arguments(by_size: &[Vec<Term>], arity: usize, size: usize) -> Vec<Vec<Term>> {
    if arity == 1 {
        return by_size[size].iter().map(|only| vec![only.clone()]).collect();
    }
    let pairs = |first: usize| {
        by_size[first]
            .iter()
            .flat_map(move |one| by_size[size - first].iter().map(|other| vec![one.clone(), other.clone()]))
    };
    (1..size).flat_map(pairs).take(MOST_TERMS).collect()
}
