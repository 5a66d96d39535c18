//! Simpler equations with the same models: a transformation that preserves semantics, as in the paper's Section 8.
//!
//! **Theorem.** Replacing a part of a constant's right side keeps the models if:
//! 1. every function is total, whatever the constants are. A periodic replacement gets a name, which makes new ground
//!    terms. So those bring no new choice and no new contradiction;
//! 2. one proof by coinduction holds by the old equations and by the new ones;
//! 3. it shows the part equal to its replacement. Then each set of equations implies the other.

use crate::claims::coinduction;
use crate::flaw::{Flaw, ensure};
use crate::logic::derived::define_periodic;
use crate::logic::steps::Scope;
use crate::logic::supply::Strictness;
use crate::productivity::production;
use crate::proof::{Replacement, Simplification};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::Spec;

/// The equations before and after a simplification. Both have the new constant, if the replacement is periodic.
pub struct Edited {
    pub old: Spec,
    pub new: Spec,
    pub part: Term,
    pub replacement: Term,
}

/// The new equations.
pub fn check(spec: &Spec, step: &Simplification, budget: &Budget) -> Result<Spec, Flaw> {
    let Edited { old, new, part, replacement } = edited(spec, step)?;
    let total = production::check(&old, &step.proof.contexts, Strictness::FunctionsOnly, budget)?;
    let is_total = |symbol| spec.signature().is_constant(symbol) || total.contains(&symbol);
    ensure(spec.modelled_symbols().into_iter().all(is_total), Flaw::FunctionNotTotal)?;
    coinduction::check(&old, &step.proof, &[], &[], budget)?;
    coinduction::check(&new, &step.proof, &[], &[], budget)?;
    let scope = Scope::new(&old);
    let is_proved = step.proof.goals.iter().any(|goal| scope.is_instance(&goal.equation, &part, &replacement));
    ensure(is_proved, Flaw::PartNotEqualToReplacement)?;
    Ok(new)
}

pub fn edited(spec: &Spec, Simplification { constant, position, by, .. }: &Simplification) -> Result<Edited, Flaw> {
    let equation = spec.equations_of(*constant).first().ok_or(Flaw::NoSuchPart)?;
    ensure(spec.signature().is_constant(*constant) && *position < equation.right.size(), Flaw::NoSuchPart)?;
    let part = equation.right.at(*position);
    let sort = Scope::new(spec).sort_of(&part).filter(|sort| sort.is_stream()).ok_or(Flaw::IllSortedReplacement)?;
    let mut old = spec.clone();
    let replacement = match by {
        Replacement::Term(term) => term.clone(),
        Replacement::Periodic(lasso) => {
            let cycle = old.add_primed(*constant, sort);
            define_periodic(&mut old, cycle, lasso, equation.origins.clone())?
        }
    };
    ensure(Scope::new(&old).sort_of(&replacement) == Some(sort), Flaw::IllSortedReplacement)?;
    let mut new = old.clone();
    new.define_constant(*constant, equation.right.replace(*position, &replacement), equation.origins.clone());
    Ok(Edited { old, new, part, replacement })
}
