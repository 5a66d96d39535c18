//! Looks for a recurrence that the difference of a claim's sides satisfies, and for the lemmas that it takes.

use crate::claims::formulas;
use crate::claims::laws;
use crate::induction::claims;
use wellspring_kernel::Model;
use wellspring_kernel::claims::recurrence::{Statement, check, is_numeric, lower_bound, with_lemmas};
use wellspring_kernel::logic::algebra::{Algebra, Index};
use wellspring_kernel::proof::{Induction, Lemma, Recurrence};
use wellspring_rewriting::Budget;
use wellspring_spec::{Equation, Sort};

const STARTS: [usize; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 24, 32];
const LARGEST_MODULUS: usize = 72;
const MOST_MODULI: usize = 8;
const MOST_TAILS: usize = 2;
const MOST_LEMMAS: usize = 12;

pub fn search(model: &Model, proved: &[Equation], claim: &Equation, budget: &Budget) -> Option<Recurrence> {
    let spec = &model.program.spec;
    let sorts = &claim.variables.sorts;
    let has_index = spec.sort_of(claim).is_data();
    let indices = (0..sorts.len()).filter(|index| has_index && sorts[*index] == Sort::NAT).map(Some);
    let indices = Vec::from_iter([None].into_iter().chain(indices));
    let most_tails = if sorts.iter().any(|sort| sort.is_stream()) { MOST_TAILS } else { 0 };
    let attempt = |lemmas: &[Lemma], reach: usize| {
        let mut choices = (0..=most_tails).flat_map(|tails| indices.iter().map(move |index| (tails, *index)));
        choices.find_map(|(tails, index)| {
            let mut algebra = with_lemmas(spec, proved, lemmas, budget).ok()?;
            let statement = Statement::of_claim(&mut algebra, claim, index, tails).ok()?;
            let induction = induction_for(&mut algebra, &statement, reach >> tails, budget)?;
            let proof = Recurrence { lemmas: lemmas.into(), index, tails, induction };
            check(spec, claim, &proof, proved, budget).is_ok().then_some(proof)
        })
    };
    // A short recurrence with lemmas reads better than a long one without.
    attempt(&[], 4).or_else(|| {
        let mut proof = attempt(&lemmas(model, claim, budget), STARTS[STARTS.len() - 1])?;
        for place in (0..proof.lemmas.len()).rev() {
            let mut leaner = proof.clone();
            leaner.lemmas.remove(place);
            if check(spec, claim, &leaner, proved, budget).is_ok() {
                proof = leaner;
            }
        }
        Some(proof)
    })
}

/// Tries ever later starts, and the moduli that the functions ask for on the way.
pub fn induction_for(algebra: &mut Algebra, statement: &Statement, reach: usize, budget: &Budget) -> Option<Induction> {
    let mut moduli = vec![1];
    let mut tried = 0;
    while tried < MOST_MODULI
        && let Some(&modulus) = moduli.get(tried)
    {
        for start in STARTS.into_iter().take_while(|start| *start <= reach && !budget.is_spent()) {
            if start != 0 && !statement.difference(algebra, 0, Index::fixed(start - 1)).ok()?.is_zero() {
                return None;
            }
            if statement.calculate(algebra, Induction { modulus, start }, budget).is_ok() {
                return Some(Induction { modulus, start });
            }
        }
        for larger in algebra.periods.iter().map(|factor| factor * modulus).filter(|larger| *larger <= LARGEST_MODULUS)
        {
            if let Err(place) = moduli.binary_search(&larger) {
                moduli.insert(place, larger);
            }
        }
        tried += 1;
    }
    None
}

/// Formulas for the data functions that the claim rests on, then closed forms and lower bounds for its constants.
fn lemmas(model: &Model, claim: &Equation, budget: &Budget) -> Vec<Lemma> {
    let spec = &model.program.spec;
    let mut lemmas = Vec::new();
    let needed = spec.reachable(claim.left.symbols().chain(claim.right.symbols()));
    let data = spec.data_functions();
    let mut symbols =
        spec.recursive_groups(needed.into_iter().filter(|symbol| spec.definition(*symbol).is_some())).concat();
    symbols.retain(|symbol| data.contains(symbol) || is_numeric(spec, *symbol));
    for symbol in symbols.into_iter().take(MOST_LEMMAS).take_while(|_| !budget.is_spent()) {
        let holds = |lemma: &Lemma| {
            with_lemmas(spec, &[], &[&lemmas[..], std::slice::from_ref(lemma)].concat(), budget).is_ok()
        };
        let found = if data.contains(&symbol) {
            formulas::guesses(model, symbol)
                .into_iter()
                .map(|formula| Lemma::Formula { function: symbol, formula })
                .find(holds)
        } else {
            let Some(numbers) = laws::first_numbers(model, symbol) else { continue };
            let closed = laws::closed_form(symbol, &numbers).and_then(|law| laws::prove(spec, &lemmas, law, budget));
            closed.map(|(law, induction)| Lemma::Law(law, induction)).or_else(|| {
                let least = numbers.iter().min()?.to_i64()?.try_into().ok().filter(|least| *least > 0)?;
                let proof = claims::search(spec, &lower_bound(spec, symbol, least)?, &[], &budget.share(4))?;
                Some(Lemma::AtLeast { constant: symbol, least, proof })
            })
        };
        lemmas.extend(found);
    }
    lemmas
}
