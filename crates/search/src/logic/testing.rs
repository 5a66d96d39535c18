//! Compares the two sides of an equation by evaluating them.

use wellspring_eval::{Lasso, Value};
use wellspring_kernel::Model;
use wellspring_kernel::claims::refutation::difference;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{converted, general_call, operate, variable};
use wellspring_spec::{Equation, Operation, Signature, Sort, Spec, Variables, number_symbol};

const STEPS_PER_FINGERPRINT: u64 = 30_000;
const TESTED_ELEMENTS: usize = 72;

/// Whether a few irregular streams for the variables show no difference.
pub fn is_plausible(model: &Model, equation: &Equation, budget: &Budget) -> bool {
    let trials = if equation.variables.sorts.is_empty() { 1 } else { 4 };
    let values = samples(model.program.spec.signature(), &equation.variables.sorts);
    let differs = |bindings: Vec<Lasso>| difference(model, equation, &bindings, TESTED_ELEMENTS, budget).is_some();
    !(0..trials).filter_map(|trial| irregular(&values, trial)).any(differs)
}

/// A few values, or elements, for each variable.
pub fn samples(signature: &Signature, sorts: &[Sort]) -> Vec<Vec<Value>> {
    sorts.iter().map(|sort| Value::samples(signature, sort.element())).collect()
}

/// For each variable, a stream of its values without a short period, the same each time for the same seed. The first
/// elements count through the values. None if some variable has none.
pub fn irregular(values: &[Vec<Value>], seed: usize) -> Option<Vec<Lasso>> {
    let mut state = seed as u64 + 1;
    let stream = |(variable, values): (usize, &Vec<Value>)| {
        let first = seed.checked_div(values.len().pow(variable as u32 % 2))?.checked_rem(values.len())?;
        let later = (0..96).map(|_| {
            // Knuth's linear congruential generator.

            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            (state >> 33) as usize % values.len()
        });
        Some(Lasso { elements: [first].into_iter().chain(later).map(|index| values[index].clone()).collect(), back: 0 })
    };
    values.iter().enumerate().map(stream).collect()
}

/// What a term gives on irregular streams, to sort terms into those that may be equal.
pub fn fingerprint(model: &Model, term: &Term, sorts: &[Sort]) -> Option<Vec<Value>> {
    let mut machine = model.machine();
    let root = machine.add_instance(term, &irregular(&samples(model.program.spec.signature(), sorts), 1)?, sorts);
    machine.fuel = STEPS_PER_FINGERPRINT;
    (0..40).map(|_| machine.next(root).ok()).collect()
}

/// A simple function for each open one: a sum of multiples of its arguments, a comparison, an argument or a letter.
pub fn sample_functions(spec: &Spec, open: &[Symbol], seed: usize) -> Vec<Equation> {
    let signature = spec.signature();
    let sample = |(place, &function): (usize, &Symbol)| {
        let entry = signature.entry(function);
        let choice = if place == 0 { seed % 3 } else { seed / 3 + place - 1 };
        let numeral = |number: usize, numbers| number_symbol(number as u32, numbers).map(Term::constant);
        let of_sort = |sort| (0..entry.parameters.len()).filter(move |at| entry.parameters[*at] == sort).map(variable);
        let mut numeric = entry.parameters.iter().enumerate().filter_map(|(at, sort)| Some((at, sort.numbers()?)));
        let right = match (entry.result, of_sort(entry.result).next(), numeric.clone().next()) {
            (sort, ..) if sort.is_number() => {
                let numbers = sort.numbers()?;
                numeric.try_fold(numeral(1 + choice, numbers)?, |sum, (at, own)| {
                    let factors = [numeral(2 + at + choice % 2, numbers)?, converted(variable(at), own, numbers)];
                    Some(operate(Operation::Plus, numbers, [operate(Operation::Times, numbers, factors), sum]))
                })?
            }
            (Sort::TRUTH, _, Some((at, numbers))) => {
                operate(Operation::Greater, numbers, [variable(at), numeral(choice, numbers)?])
            }
            (_, Some(argument), _) if choice == 2 => argument,
            (sort, ..) => Term::constant(*signature.constructors(sort).iter().cycle().nth(choice)?),
        };
        let left = general_call(function, entry.parameters.len());
        let variables = Variables::of_sorts(&entry.parameters, signature);
        Some(Equation { left, right, variables, origins: Vec::new() })
    };
    open.iter().enumerate().filter_map(sample).collect()
}
