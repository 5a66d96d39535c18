//! Looks for simpler equations with the same models, where a recursion only seems to read too much.

use super::claims::prove_in;
use super::generalisation::verbatim;
use super::production::Analyser;
use super::testing::fingerprint;
use crate::checker::Model;
use crate::checker::simplification::{Edited, edited};
use crate::eval::Lasso;
use crate::proof::{Edit, Replacement, Simplification};
use crate::signature::Sort;
use crate::spec::{Equation, Spec, Variables};
use std::time::Duration;
use wellspring_rewriting::{Budget, Symbol, Term};

const LARGEST_RIGHT_SIDE: usize = 60;
const TIME_PER_PROOF: Duration = Duration::from_millis(300);

/// Replaces one part that equals a smaller or a periodic stream whatever the open constants are, as `swap(swap(c))` or
/// `xors(c, c)` does.
pub fn by_identity(spec: &Spec, suspects: &[Symbol], analyser: &Analyser) -> Option<(Simplification, Spec)> {
    let (model, total) = (Model::as_typed(spec), analyser.analyse(spec).production.bounds);
    suspects.iter().find_map(|&constant| {
        let right = &spec.equations_of(constant).first()?.right;
        let (mut open, mut variables) = (Vec::new(), Variables::default());
        for symbol in right.symbols().filter(|_| right.size() <= LARGEST_RIGHT_SIDE) {
            let is_open = spec.signature.constants().any(|known| known == symbol) && !total.contains_key(&symbol);
            if is_open && open.iter().all(|(known, _)| *known != symbol) {
                open.push((symbol, variables.add_fresh(Sort::Stream, &spec.signature)));
            }
        }
        let general = |term: &Term| {
            term.replace_all(|part| Some(open.iter().find(|(symbol, _)| part.symbol() == Some(*symbol))?.1.clone()))
        };
        let values = |term: &Term| {
            let is_stream = spec.signature.sort_of(term, |_| Sort::Stream) == Sort::Stream;
            (is_stream && !analyser.budget.is_spent()).then(|| fingerprint(&model, &general(term), &variables.sorts))?
        };
        right.subterms().enumerate().filter(|(_, part)| !general(part).is_ground()).find_map(|(position, part)| {
            let own = values(&part)?;
            let smaller = part.subterms().skip(1).filter(|inner| values(inner).as_ref() == Some(&own)).min();
            let periodic = Lasso::fitting(&own).map(Replacement::Periodic);
            periodic.into_iter().chain(smaller.map(Replacement::Term)).find_map(|by| {
                let edits = vec![Edit { constant, position, by }];
                let Edited { specs, parts } = edited(spec, &edits).ok()?;
                let identity = [verbatim(&variables, &general(&parts[0][0]), &general(&parts[0][1]))];
                prove(edits, specs, [&identity, &identity], analyser.budget)
            })
        })
    })
}

/// Shows that constants have these periodic streams in every model, given that they have them in one.
pub fn by_known_solution(spec: &Spec, streams: &[(Symbol, Lasso)], budget: &Budget) -> Option<(Simplification, Spec)> {
    let alone = streams.chunks(1).filter(|_| streams.len() > 1);
    [streams].into_iter().chain(alone).filter(|set| !set.is_empty()).find_map(|set| {
        let edit = |(constant, lasso): &(Symbol, Lasso)| Edit {
            constant: *constant,
            position: 0,
            by: Replacement::Periodic(lasso.clone()),
        };
        let edits = Vec::from_iter(set.iter().map(edit));
        let Edited { specs, parts } = edited(spec, &edits).ok()?;
        let ground = |left: &Term, right: &Term| verbatim(&Variables::default(), left, right);
        let names = edits.iter().zip(&parts).map(|(edit, [_, stream])| ground(&Term::constant(edit.constant), stream));
        let (names, sides) = (Vec::from_iter(names), parts.iter().map(|[right, stream]| ground(right, stream)));
        prove(edits, specs, [&names, &Vec::from_iter(sides)], budget)
    })
}

fn prove(
    edits: Vec<Edit>,
    specs: [Spec; 2],
    goals: [&[Equation]; 2],
    budget: &Budget,
) -> Option<(Simplification, Spec)> {
    let direction = |side: usize| {
        let model = Model::as_typed(&specs[side]);
        let attempt = |finds_lemmas| prove_in(&model, &[], goals[side], finds_lemmas, &budget.at_most(TIME_PER_PROOF));
        attempt(false).or_else(|| attempt(true))
    };
    let proofs = [direction(0)?, direction(1)?];
    let [_, simpler] = specs;
    Some((Simplification { edits, proofs }, simpler))
}
