//! Checks that simpler equations have the same models, in both directions, as the paper's Section 8 demands.

use super::production::{self, Reading};
use super::solution::define_periodic;
use super::steps::{Scope, is_instance};
use super::{Flaw, coinduction, ensure};
use crate::proof::{Edit, Replacement, Simplification};
use crate::signature::Sort;
use crate::spec::Spec;
use wellspring_rewriting::{Budget, Term};

/// The equations before and after the edits. Both have the new constants for the periodic streams.
pub struct Edited {
    pub specs: [Spec; 2],
    /// For each edit, the part and its replacement.
    pub parts: Vec<[Term; 2]>,
}

/// The new equations.
pub fn check(spec: &Spec, simplification: &Simplification, budget: &Budget) -> Result<Spec, Flaw> {
    let Edited { specs, parts } = edited(spec, &simplification.edits)?;
    // A new constant makes new ground terms. They add no choice and no contradiction if each function is total.
    let total = production::check(&specs[0], &simplification.proofs[0].contexts, Reading::FunctionsOnly, budget)?;
    let is_total = |symbol| spec.signature.arity(symbol) == 0 || total.contains(&symbol);
    ensure(spec.stream_symbols().all(is_total), "a function is not shown to be total")?;

    for (side, proof) in simplification.proofs.iter().enumerate() {
        coinduction::check(&specs[side], proof, [].into_iter(), &[], budget)?;
        let holds = |left: &Term, right: &Term| proof.goals.iter().any(|goal| is_instance(&goal.equation, left, right));
        let follows = |(Edit { constant, .. }, [part, replacement]): (&Edit, &[Term; 2])| {
            holds(part, replacement)
                || holds(&Term::constant(*constant), &specs[1 - side].equations_of(*constant)[0].right)
        };
        ensure(simplification.edits.iter().zip(&parts).all(follows), "a part is not shown to equal its replacement")?;
    }
    let [_, simpler] = specs;
    Ok(simpler)
}

pub fn edited(spec: &Spec, edits: &[Edit]) -> Result<Edited, Flaw> {
    let (mut old, mut parts, mut equations) = (spec.clone(), Vec::new(), Vec::new());
    for (index, Edit { constant, position, by }) in edits.iter().enumerate() {
        let is_fit = spec.signature.constants().any(|known| known == *constant)
            && edits[..index].iter().all(|other| other.constant != *constant);
        let equation = (spec.equations_of(*constant).first())
            .filter(|equation| is_fit && *position < equation.right.size())
            .ok_or("an edit is malformed")?;
        let replacement = match by {
            Replacement::Term(term) => term.clone(),
            Replacement::Periodic(lasso) => {
                let cycle = old.add_primed(*constant);
                define_periodic(&mut old, cycle, lasso, equation.origins.clone())?
            }
        };
        let pair = [equation.right.at(*position), replacement];
        let is_stream = |term: &Term| Scope::new(&old).sort_of(term) == Some(Sort::Stream);
        ensure(pair.iter().all(is_stream), "an edit is ill-sorted")?;
        equations.push((*constant, equation.right.replace(*position, &pair[1]), equation.origins.clone()));
        parts.push(pair);
    }
    let mut new = old.clone();
    equations.into_iter().for_each(|(constant, right, origins)| new.define_constant(constant, right, origins));
    Ok(Edited { specs: [old, new], parts })
}
