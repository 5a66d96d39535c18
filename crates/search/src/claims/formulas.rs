//! Guesses the arithmetic that a data function on numbers stands for, such as `2 * n` for a hand-written `double`.

use crate::claims::laws::interpolated;
use wellspring_kernel::Model;
use wellspring_kernel::logic::arithmetic::to_term;
use wellspring_kernel::logic::polynomial::Polynomial;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::Operation::{Div, Max, Min, Minus, Mod, Plus, Power, Times};
use wellspring_spec::terms::{cons, variable};
use wellspring_spec::{Number, Numbers, Operation, number_term};

const SAMPLES: i64 = 10;

/// None for a function that is written without cases, and so is its own formula.
pub fn guesses(model: &Model, function: Symbol) -> Vec<Term> {
    let spec = &model.program.spec;
    let [x, y] = [0, 1].map(variable);
    let entry = spec.signature().entry(function);
    let is_uniform = entry.parameters.iter().all(|sort| *sort == entry.result) && spec.equations_of(function).len() > 1;
    if !is_uniform {
        return Vec::new();
    }
    let Some(numbers) = entry.result.numbers() else { return Vec::new() };
    let operate = |operation: Operation, left: &Term, right: &Term| {
        Term::apply(operation.on(numbers).symbol(), [left.clone(), right.clone()])
    };
    match entry.parameters.len() {
        1 => {
            let numerals = (1..=4).filter_map(|number| number_term(&number.into(), numbers));
            let with = |numeral: Term| {
                [
                    operate(Minus, &x, &numeral),
                    operate(Mod, &x, &numeral),
                    operate(Div, &x, &numeral),
                    operate(Power, &numeral, &x),
                ]
            };
            polynomial_for(model, function, numbers).into_iter().chain(numerals.flat_map(with)).collect()
        }
        2 => {
            let both = |operation| [operate(operation, &x, &y), operate(operation, &y, &x)];
            [Plus, Times, Minus, Min, Max, Power].into_iter().flat_map(both).collect()
        }
        _ => Vec::new(),
    }
}

fn polynomial_for(model: &Model, function: Symbol, numbers: Numbers) -> Option<Term> {
    let value = |argument: i64| {
        let call = Term::apply(function, number_term(&argument.into(), numbers));
        model.element(&cons(call.clone(), call), 0)?.number()
    };
    let coefficients = interpolated(&(0..SAMPLES).map(value).collect::<Option<Vec<Number>>>()?)?;
    let mut monomials = coefficients
        .into_iter()
        .enumerate()
        .map(|(degree, times)| Polynomial::monomial(vec![variable(0); degree], times));
    let sum = monomials.try_fold(Polynomial::default(), |sum, monomial| sum.plus(&monomial))?;
    to_term(&sum, numbers, &|_| numbers)
}
