//! Solves the equations of constants for their elements, where those are numbers.

use wellspring_eval::Value;
use wellspring_kernel::claims::recurrence::is_numeric;
use wellspring_kernel::logic::algebra::{Index, Source};
use wellspring_kernel::logic::elimination::{Zeros, label};
use wellspring_kernel::proof::{Argument, Choice, ExistenceProof, Induction, OneChoice, Range, Totality};
use wellspring_kernel::verdicts::solving::NumberEquations;
use wellspring_kernel::verdicts::{decline, lifting};
use wellspring_rewriting::{Budget, Symbol};
use wellspring_spec::{Number, Spec};

const LOOKAHEAD: usize = 4;
const LATEST_SOLVED: usize = 12;
const SMALL_RANGES: [(i64, i64); 7] = [(0, -1), (0, 0), (1, 1), (0, 1), (-1, 1), (0, 3), (-4, 8)];

/// The few values that an element can have, if the equations leave only few.
pub fn range(
    system: &NumberEquations,
    element @ (constant, index): (Symbol, usize),
    budget: &Budget,
) -> Option<(Range, Vec<Value>)> {
    if index >= LATEST_SOLVED {
        return None;
    }
    let mut algebra = system.algebra(budget);
    let mut zeros = Zeros::default();
    let horizon = index + LOOKAHEAD;
    let unknown = algebra.element(&Source::constant(constant), Index::fixed(index)).ok()?;
    system.zeros(&mut algebra, (0..horizon).map(Index::fixed)).iter().try_for_each(|zero| zeros.add(zero, budget))?;
    let rest = zeros.reduced(unknown, budget)?;
    let only = rest.factors().all(|factor| label(factor).is_some()).then(|| rest.coefficient(&[]));
    let small = SMALL_RANGES.map(|(lowest, highest)| (Number::from(lowest), Number::from(highest)));
    let mut ends =
        small[..1].iter().cloned().chain(only.map(|only| (only.clone(), only))).chain(small[1..].iter().cloned());
    let check = |(lowest, highest): (Number, Number), horizon| {
        let range = Range { lowest, highest, horizon };
        system.checked_values(element, &range, budget).ok().map(|values| (range, values))
    };
    let ends = ends.find(|ends| check(ends.clone(), horizon).is_some())?;
    (1..=horizon).find_map(|shortest| check(ends.clone(), shortest))
}

/// That some constant's elements would have to fall for ever.
pub fn decline(spec: &Spec, suspects: &[Symbol], budget: &Budget) -> Option<Argument> {
    let constants =
        suspects.iter().copied().filter(|symbol| is_numeric(spec, *symbol)).take_while(|_| !budget.is_spent());
    for constant in constants {
        for start in 0..LOOKAHEAD {
            let indices = (1..=3).flat_map(|times| (start..start + LOOKAHEAD).map(move |plus| Index { times, plus }));
            for lower in indices {
                if decline::check(spec, constant, start, lower, budget).is_ok() {
                    return Some(Argument::Decline { constant, start, lower });
                }
            }
        }
    }
    None
}

/// That this solution is the only one.
pub fn lifting(spec: &Spec, solved: &ExistenceProof, budget: &Budget) -> Option<Argument> {
    let solution = with_one_choice(solved).filter(|solution| is_numeric(spec, solution.constant))?;
    let mut inductions = (0..=2 * LOOKAHEAD).flat_map(|start| [1, 2, 3].map(|modulus| Induction { modulus, start }));
    let induction = inductions
        .find(|induction| !budget.is_spent() && lifting::check(spec, *induction, &solution, budget).is_ok())?;
    Some(Argument::Lifting { induction, solution: solution.into() })
}

/// The same solution, if it chooses one constant and nothing else.
fn with_one_choice(solved: &ExistenceProof) -> Option<OneChoice> {
    let ExistenceProof { choices, redefined, fallback: None, prefixes, totality, equations, recurrence, .. } = solved
    else {
        return None;
    };
    let (constant, choice) = match (&choices[..], redefined) {
        ([(constant, lasso)], None) => (*constant, Choice::Periodic(lasso.clone())),
        ([], Some((constant, redefinition))) => (*constant, Choice::Redefined(redefinition.clone())),
        _ => return None,
    };
    let (Totality::Production(production), []) = (totality, &prefixes[..]) else { return None };
    let production = production.clone();
    let equations = equations.clone();
    let recurrence = recurrence.clone();
    Some(OneChoice { constant, choice, production, equations, recurrence })
}
