//! Whether functions exist on all streams, and not only on those that terms denote.

use crate::productivity::production::Analyser;
use crate::verdicts::contradiction;
use wellspring_kernel::Knowledge;
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::proof::Argument;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::cons;
use wellspring_spec::{Equation, Sort, Spec};

const HORIZON: usize = 8;

/// Functions that a proved claim rests on, and that are not shown to exist on all streams, where its variables range.
pub struct Extension {
    pub functions: Vec<Symbol>,
    /// What is known of the equations with one more stream to apply the functions to.
    pub wider: Option<Knowledge>,
}

pub fn search(knowledge: &Knowledge, claim: &Equation, budget: &Budget) -> Option<Extension> {
    let sort = *claim.variables.sorts.iter().find(|sort| sort.is_stream())?;
    let functions = doubtful_functions(knowledge.spec(), claim, budget);
    if functions.is_empty() || budget.is_spent() {
        return None;
    }
    let wider = refute(knowledge.spec(), &functions, sort, budget).and_then(|(spec, argument)| {
        let mut wider = Knowledge::new(&spec);
        knowledge.data().iter().try_for_each(|proof| wider.learn_data(proof.clone(), budget)).ok()?;
        wider.learn_verdict(argument, budget).ok().map(|()| wider)
    });
    Some(Extension { functions, wider })
}

fn doubtful_functions(spec: &Spec, claim: &Equation, budget: &Budget) -> Vec<Symbol> {
    let own = spec.restricted_to(&spec.reachable(claim.left.symbols().chain(claim.right.symbols())));
    Analyser { has_fallback: true, ..Analyser::new(Strictness::FunctionsOnly, budget) }.analyse(&own).failing.concat()
}

/// The equations with one more stream to apply these functions to, and the proof that those have no solution.
fn refute(spec: &Spec, functions: &[Symbol], sort: Sort, budget: &Budget) -> Option<(Spec, Argument)> {
    spec.signature().simplest_values(sort.element(), 2).into_iter().find_map(|value| {
        let mut wider = spec.clone();
        let constant = wider.add_stream(|number| format!("c{number}"), Vec::new(), sort);
        wider.define_constant(constant, cons(value, Term::constant(constant)), Vec::new());
        contradiction::search(&wider, functions, HORIZON, budget).map(|argument| (wider, argument))
    })
}
