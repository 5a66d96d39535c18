//! Holds every symbolic rule about an operation against the operation itself, on random terms and values.

use crate::induction::claims::Problem;
use crate::logic::algebra::{Algebra, Bindings, Unknown};
use crate::logic::arithmetic::simplified;
use crate::logic::linear::Linear;
use crate::logic::polynomial::{Polynomial, exactly};
use crate::logic::steps::Scope;
use crate::logic::symbolic::{Case, Symbolic};
use fastrand::Rng;
use std::collections::BTreeSet;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::Operation::{Over, Plus, Times};
use wellspring_spec::terms::{head, variable};
use wellspring_spec::{Equation, FALSE, Number, Numbers, Operator, Sort, Spec, TRUE, Variables, number_term};

/// Of the variables, by their numbers.
const SORTS: [Sort; 6] = [Sort::NAT, Sort::INT, Sort::RAT, Sort::NAT, Sort::INT, Sort::RAT];
const TERMS_PER_OPERATOR: u64 = 60;
const VALUATIONS_PER_TERM: usize = 12;

/// A term, and values for its variables.
struct Trial<'a> {
    spec: &'a Spec,
    term: Term,
    valuations: Vec<[Number; 6]>,
    /// A path may narrow an operator to the numbers of its own case, and is also tried on the values of the others.
    has_stray_operands: bool,
}

/// Runs a check on terms with each operator at the root. It says how often it compared something.
fn for_each_trial(check: impl Fn(&Trial) -> usize) {
    let spec = &wellspring_language::Reading::new("data Nat").unwrap().spec;
    let mut compared = 0;
    for (operator, seed) in Operator::all().flat_map(|one| (0..TERMS_PER_OPERATOR).map(move |seed| (one, seed))) {
        let random = &mut Rng::with_seed(seed << 16 | u64::from(operator.symbol().0));
        let term = call(random, operator, seed as usize % 3);
        let valuations =
            (0..VALUATIONS_PER_TERM).map(|_| SORTS.map(|sort| number(random, sort.numbers().unwrap(), true)));
        compared += check(&Trial { spec, term, valuations: valuations.collect(), has_stray_operands: false });
    }
    assert!(compared > 5000, "only {compared} comparisons");
}

fn number(random: &mut Rng, numbers: Numbers, may_be_large: bool) -> Number {
    let over = random.i64(if numbers == Numbers::Natural { 0 } else { -4 }..=4);
    let under = if numbers == Numbers::Rational { random.i64(1..=3) } else { 1 };
    // These are at the edges of a machine word.
    let scale = if may_be_large && random.usize(..12) == 0 { 1 << 62 } else { 1 };
    exactly(Times, &exactly(Over, &over.into(), &under.into()).unwrap(), &scale.into()).unwrap()
}

fn call(random: &mut Rng, operator: Operator, depth: usize) -> Term {
    let operands = (0..operator.operation.arity()).map(|_| operand(random, operator.numbers, depth));
    Term::apply(operator.symbol(), Vec::from_iter(operands))
}

fn operand(random: &mut Rng, numbers: Numbers, depth: usize) -> Term {
    let gives_these = Vec::from_iter(Operator::all().filter(|operator| operator.result() == numbers.sort()));
    let operator = match random.usize(..6) {
        0 | 1 => return number_term(&number(random, numbers, false), numbers).unwrap(),
        _ if depth == 0 => return variable(numbers as usize + 3 * random.usize(..2)),
        2 => Plus.on(numbers),
        3 => Times.on(numbers),
        _ => random.choice(gives_these).unwrap(),
    };
    call(random, operator, depth - 1)
}

/// None if an operand is not among the operator's numbers, or the result is too large.
fn applied(spec: &Spec, root: Symbol, operands: &[Number]) -> Option<Number> {
    let Some(operator) = Operator::of(root) else {
        return spec.signature().number(root).or_else(|| Some(i64::from(spec.signature().code(root)?).into()));
    };
    assert!(operands.iter().all(|operand| operator.numbers.contains(operand)), "{operator:?} of {operands:?}");
    operator.apply(&operands[0], &operands[operands.len() - 1])
}

fn sum_of(parts: impl Iterator<Item = Option<(Number, Number)>>) -> Option<Number> {
    parts.into_iter().try_fold(Number::default(), |sum, part| {
        let (coefficient, value) = part?;
        exactly(Plus, &sum, &exactly(Times, &coefficient, &value)?)
    })
}

impl Trial<'_> {
    fn value(&self, term: &Term, valuation: &[Number]) -> Option<Number> {
        let operands = term.arguments().map(|operand| self.value(&operand, valuation)).collect::<Option<Vec<_>>>()?;
        match term.as_variable() {
            Some(variable) => valuation.get(variable.0 as usize).cloned(),
            None => match Operator::of(term.symbol()?) {
                Some(own)
                    if self.has_stray_operands && !operands.iter().all(|operand| own.numbers.contains(operand)) =>
                {
                    applied(self.spec, own.operation.on(Numbers::Rational).symbol(), &operands)
                }
                _ => applied(self.spec, term.symbol()?, &operands),
            },
        }
    }

    fn value_of_polynomial(&self, algebra: &Algebra, polynomial: &Polynomial, valuation: &[Number]) -> Option<Number> {
        let factor = |factor: &Term| match algebra.meaning(factor) {
            Unknown::Variable(own) => Some(valuation[own.number()?].clone()),
            Unknown::Value(call) => {
                let operands = call.arguments.iter().map(|own| self.value_of_polynomial(algebra, own, valuation));
                applied(self.spec, call.symbol, &operands.collect::<Option<Vec<_>>>()?)
            }
            _ => panic!("an unknown that is not in the term"),
        };
        sum_of(polynomial.parts().map(|(factors, coefficient)| {
            let product = factors.iter().try_fold(1.into(), |product, own| exactly(Times, &product, &factor(own)?));
            Some((coefficient.clone(), product?))
        }))
    }

    fn value_of_linear(&self, linear: &Linear, valuation: &[Number]) -> Option<Number> {
        let parts = linear
            .multiples
            .iter()
            .map(|(term, times)| Some((Number::Whole((*times).into()), self.value(term, valuation)?)));
        sum_of(parts.chain([Some((Number::Whole(linear.constant.into()), 1.into()))]))
    }

    fn is_in(&self, case: &Case, valuation: &[Number]) -> bool {
        case.facts().iter().all(|fact| {
            let sum = self.value_of_linear(&fact.sum, valuation);
            sum.is_none_or(|sum| !(sum.is_negative() || fact.is_strict && sum.is_zero()))
        })
    }

    /// Asserts something of each valuation on which the term has a value, and counts those.
    fn expect(&self, agrees: impl Fn(&[Number], &Number) -> bool) -> usize {
        let names = ["m", "i", "p", "n", "j", "q"].map(String::from);
        let values = self.valuations.iter().filter_map(|own| Some((own, self.value(&self.term, own)?)));
        let check = |(valuation, value): &(&[Number; 6], Number)| {
            let shown = || self.spec.signature().show(&self.term, &names);
            assert!(agrees(*valuation, value), "`{}` is {value} where {names:?} are {valuation:?}", shown());
        };
        values.inspect(check).count()
    }
}

#[test]
fn a_simplified_term_has_the_same_sort_and_value() {
    for_each_trial(|trial| {
        let mut scope = Scope::new(trial.spec);
        SORTS.iter().for_each(|sort| drop(scope.variables.add_fresh(*sort, trial.spec.signature())));
        let Some(simpler) = simplified(&trial.term, &scope) else { return 0 };
        assert_eq!(scope.sort_of(&simpler), scope.sort_of(&trial.term));
        trial.expect(|valuation, value| trial.value(&simpler, valuation).is_none_or(|own| own == *value))
    });
}

#[test]
fn a_polynomial_has_the_value_of_its_term() {
    for_each_trial(|trial| {
        let mut algebra = Algebra::new(trial.spec, &[], &Budget::unlimited());
        let variables = SORTS.iter().enumerate().map(|(number, sort)| algebra.variable(number, *sort)).collect();
        let Ok(polynomial) = algebra.of(&trial.term, &Bindings::new(&SORTS, variables)) else { return 0 };
        trial.expect(|valuation, value| {
            let sign = value.cmp(&Number::default()) as i32;
            trial.value_of_polynomial(&algebra, &polynomial, valuation).is_none_or(|own| own == *value)
                && algebra.numbers_of(&polynomial).contains(value)
                && algebra.signs(&polynomial).contains(&sign)
        })
    });
}

#[test]
fn the_cases_of_a_term_cover_its_values() {
    for_each_trial(|trial| {
        let nothing_opaque = BTreeSet::new();
        let mut start = Case::default();
        let symbolic = Symbolic::new(trial.spec, &nothing_opaque);
        SORTS.iter().for_each(|sort| drop(start.fresh(*sort)));
        if trial.term.symbol().and_then(Operator::of).is_some_and(|root| root.operation.is_comparison()) {
            // Only the arguments of the two calls are matched.
            let matching = |truth| symbolic.matches(&start, &head(Term::constant(truth)), &head(trial.term.clone()));
            let [Ok(if_false), Ok(if_true)] = [FALSE, TRUE].map(matching) else { return 0 };
            return trial.expect(|valuation, value| {
                let cases = if value.is_zero() { &if_false } else { &if_true };
                cases.iter().any(|(case, _)| trial.is_in(case, valuation) && !symbolic.excludes(case, None))
            });
        }
        let Ok(cases) = symbolic.quantity(&start, &trial.term) else { return 0 };
        trial.expect(|valuation, value| {
            cases.iter().any(|(case, result)| {
                trial.is_in(case, valuation)
                    && !symbolic.excludes(case, None)
                    && trial.value_of_linear(result, valuation).is_none_or(|own| own == *value)
            })
        })
    });
}

#[test]
fn some_path_of_an_induction_has_the_value_of_a_term() {
    for_each_trial(|trial| {
        let variables = Variables::of_sorts(&SORTS, trial.spec.signature());
        let claim = &Equation { left: trial.term.clone(), right: trial.term.clone(), variables, origins: Vec::new() };
        let budget = &Budget::unlimited();
        let problem = Problem { spec: trial.spec, claim, lemmas: &[], invariants: None, order: &[], budget };
        let Ok(paths) = problem.sides(&problem.start()) else { return 0 };
        let trial = Trial {
            term: trial.term.clone(),
            valuations: trial.valuations.clone(),
            has_stray_operands: true,
            ..*trial
        };
        trial.expect(|valuation, value| {
            paths.iter().any(|(path, [result, _])| {
                // The variables that the path has added get their values, as far as each stands for a term.
                let mut values = valuation.to_vec();
                for unknown in &path.unknowns {
                    let is_next = unknown.variable == variable(values.len());
                    values.extend(trial.value(&unknown.query.term, &values).filter(|_| is_next));
                }
                trial.is_in(&path.case, &values) && trial.value(result, &values).is_none_or(|own| own == *value)
            })
        })
    });
}

#[test]
fn what_is_shown_to_be_whole_or_not_zero_is_so() {
    for_each_trial(|trial| {
        let nothing_opaque = BTreeSet::new();
        let mut start = Case::default();
        let symbolic = Symbolic::new(trial.spec, &nothing_opaque);
        SORTS.iter().for_each(|sort| drop(start.fresh(*sort)));
        if !symbolic.sort_of(&start, &trial.term).is_number() {
            return 0;
        }
        let is_whole = symbolic.is_whole(&start, &trial.term);
        let is_nonzero = symbolic.is_nonzero(&start, &trial.term);
        trial.expect(|_, value| (!is_whole || value.is_whole()) && (!is_nonzero || !value.is_zero()))
    });
}

#[test]
fn machine_integers_give_the_same() {
    let edges = [i64::MIN, i64::MIN + 1, -(1 << 32), -7, -2, -1, 0, 1, 2, 3, 62, 63, 64, 1 << 32, i64::MAX];
    for operator in Operator::all() {
        let operands = || edges.into_iter().filter(|edge| operator.numbers.contains(&(*edge).into()));
        for (left, right) in operands().flat_map(|left| operands().map(move |right| (left, right))) {
            if let Some(quick) = operator.on_machine_integers(left, right) {
                let one = &left.into();
                let other = &right.into();
                assert_eq!(operator.apply(one, other), Some(quick.into()), "{operator:?} of {left} and {right}");
                assert_eq!(operator.convention(one, other), None, "{operator:?} of {left} and {right}");
            }
        }
    }
}
