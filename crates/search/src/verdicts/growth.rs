//! Where D is infinite no split can cover it, but an element may still come out as more than itself.

use crate::logic::rewriter::Rewriter;
use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::proof::{Argument, Derivation, Rule};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{head, iterated};
use wellspring_spec::{Spec, TAIL};

const GROWING_ELEMENTS: usize = 12;
const STEPS_PER_ELEMENT: usize = 1500;

pub fn search(spec: &Spec, suspects: &[Symbol], budget: &Budget) -> Option<Argument> {
    let is_candidate = |symbol: &&Symbol| {
        spec.signature().is_constant(**symbol) && spec.signature().size(spec.element_of(**symbol)).is_none()
    };
    suspects
        .iter()
        .filter(is_candidate)
        .take_while(|_| !budget.is_spent())
        .find_map(|constant| growing_element(spec, *constant))
        .map(Argument::Growth)
}

fn growing_element(spec: &Spec, constant: Symbol) -> Option<Derivation> {
    let scope = Scope::new(spec);
    (0..GROWING_ELEMENTS).find_map(|index| {
        let start = head(iterated(TAIL, index, &Term::constant(constant)));
        let mut rewriter = Rewriter::new(&scope, start.clone());
        rewriter.frozen = Some(constant);
        rewriter.fuel = STEPS_PER_ELEMENT;
        rewriter.step(index + 1, Rule::Equation(0)).ok()?;
        rewriter.evaluate(0);
        scope.is_larger(&rewriter.term, &start).then_some(Derivation { start, steps: rewriter.steps })
    })
}
