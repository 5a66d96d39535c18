//! Shows that the streams which the text names have one value each, where the verdict on all terms is not "one".

use crate::verdicts::VerdictSearch;
use std::time::Duration;
use wellspring_kernel::Knowledge;
use wellspring_rewriting::Budget;

const MOST_TRIED: usize = 12;
const TIME_PER_CONSTANT: Duration = Duration::from_millis(150);

/// `checking` gives the kernel its time.
pub fn search(knowledge: &mut Knowledge, budget: &Budget, checking: fn() -> Budget) {
    let typed = knowledge.typed().clone();
    let spec = &typed.program.spec;
    let modelled = typed.program.spec.modelled_symbols();
    let open = spec.signature().named_constants().filter(|constant| !knowledge.is_fixed(*constant));
    for constant in Vec::from_iter(open.take(MOST_TRIED)) {
        let needed = spec.reachable([constant]);
        // A constant that rests on all the equations is the verdict's business.
        let is_apart = modelled.iter().chain(knowledge.open_data()).any(|symbol| !needed.contains(symbol));
        if is_apart
            && !knowledge.is_fixed(constant)
            && needed.is_disjoint(knowledge.open_data())
            && let Some(argument) =
                VerdictSearch::new(&spec.restricted_to(&needed)).run(&budget.at_most(TIME_PER_CONSTANT), &mut |_| {})
        {
            _ = knowledge.learn_fixed(constant, &argument, &checking());
        }
    }
}
