//! Guesses a closed form or a linear recurrence from the first elements of a constant, and proves it.

use crate::claims::recurrence::induction_for;
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::claims::recurrence::{Statement, is_numeric, with_lemmas};
use wellspring_kernel::logic::elimination::{Zeros, label};
use wellspring_kernel::logic::polynomial::{Polynomial, exactly};
use wellspring_kernel::proof::{Induction, Law, Lemma};
use wellspring_kernel::{Knowledge, Model};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{Number, Operation, Spec};

const SAMPLES: usize = 30;
const STEPS: u64 = 40_000;
const MOST_BITS: u64 = 400;
const HIGHEST_DEGREE: usize = 10;
const HIGHEST_ORDER: usize = 8;
const MOST_CONSTANTS: usize = 12;

/// `checking` gives the kernel its time.
pub fn search(knowledge: &mut Knowledge, budget: &Budget, checking: fn() -> Budget) {
    let typed = knowledge.typed().clone();
    let spec = &typed.program.spec;
    let constants = spec.signature().named_constants().filter(|constant| {
        is_numeric(spec, *constant) && knowledge.is_productive(*constant) && !spec.rests_on_sequence([*constant])
    });
    for constant in Vec::from_iter(constants.take(MOST_CONSTANTS)).into_iter().take_while(|_| !budget.is_spent()) {
        // Of a periodic stream, a recurrence says less than its elements do.
        let is_periodic = |numbers: &[Number]| {
            Lasso::fitting(&Vec::from_iter(numbers.iter().cloned().map(Value::of_number))).is_some()
        };
        let numbers = first_numbers(&typed, constant).filter(|numbers| !is_periodic(numbers));
        let guess = numbers
            .and_then(|numbers| closed_form(constant, &numbers).or_else(|| linear_recurrence(constant, &numbers)));
        if let Some((law, induction)) = guess.and_then(|law| prove(spec, &[], law, budget)) {
            _ = knowledge.learn_law(law, induction, &checking());
        }
    }
}

pub fn prove(spec: &Spec, lemmas: &[Lemma], law: Law, budget: &Budget) -> Option<(Law, Induction)> {
    let mut algebra = with_lemmas(spec, &[], lemmas, budget).ok()?;
    let statement = Statement::of_law(&mut algebra, &law).ok()?;
    induction_for(&mut algebra, &statement, 2 * HIGHEST_DEGREE, budget).map(|induction| (law, induction))
}

/// None if they are slow to come, or huge.
pub fn first_numbers(model: &Model, constant: Symbol) -> Option<Vec<Number>> {
    let mut machine = model.machine();
    let root = machine.add_root(&Term::constant(constant), &[]);
    machine.fuel = STEPS;
    (0..SAMPLES).map(|_| machine.next(root).ok()?.number().filter(|number| number.bits() < MOST_BITS)).collect()
}

pub fn closed_form(constant: Symbol, numbers: &[Number]) -> Option<Law> {
    Some(Law { constant, weights: Vec::new(), polynomial: interpolated(numbers)? })
}

/// The coefficients of a polynomial of low degree that takes these values at 0, 1, 2, …
pub fn interpolated(values: &[Number]) -> Option<Vec<Number>> {
    let mut differences = values.to_vec();
    let mut count = 0;
    while !differences.iter().all(Number::is_zero) {
        if count > HIGHEST_DEGREE || count + 3 >= values.len() {
            return None;
        }
        differences =
            differences.windows(2).map(|pair| exactly(Operation::Minus, &pair[1], &pair[0])).collect::<Option<_>>()?;
        count += 1;
    }
    let power = |exponent: usize| {
        (0..count as i64).map(|n| exactly(Operation::Power, &n.into(), &(exponent as i64).into())).collect()
    };
    combination(&values[..count], &(0..count).map(power).collect::<Option<Vec<Vec<_>>>>()?)
}

fn linear_recurrence(constant: Symbol, numbers: &[Number]) -> Option<Law> {
    (1..=HIGHEST_ORDER).find_map(|order| {
        let mut rows = Vec::from_iter((0..order).map(|plus| numbers[plus..][..SAMPLES - order].to_vec()));
        rows.push(vec![1.into(); SAMPLES - order]);
        let mut weights = combination(&numbers[order..], &rows)?;
        Some(Law { constant, polynomial: Vec::from_iter(weights.pop()), weights })
    })
}

/// The multiples of the rows that add up to the target, if there are such.
pub fn combination(target: &[Number], rows: &[Vec<Number>]) -> Option<Vec<Number>> {
    let vector = |numbers: &[Number]| {
        let mut parts = numbers.iter().enumerate();
        parts.try_fold(Polynomial::default(), |sum, (place, number)| {
            sum.plus(&Polynomial::monomial(vec![variable(place)], number.clone()))
        })
    };
    let mut zeros = Zeros::default();
    let mut multiples = vec![Number::default(); rows.len()];
    let budget = Budget::unlimited();
    rows.iter().try_for_each(|row| zeros.add(&vector(row)?, &budget))?;
    for (factors, multiple) in zeros.reduced(vector(target)?, &budget)?.parts() {
        multiples[label(&factors[0])?] = multiple.clone();
    }
    Some(multiples)
}
