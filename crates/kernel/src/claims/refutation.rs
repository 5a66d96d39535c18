//! Counterexamples.
//!
//! **Theorem.** A claim is false if:
//! 1. a model is given: one that is known to exist, or the equations as typed, whose values hold in every model;
//! 2. each open function has a well-sorted definition, and each variable a value of its sort;
//! 3. with those, evaluation gives the two sides different elements.

use crate::claims::Setting;
use crate::flaw::{Flaw, ensure};
use crate::logic::steps::sort_of;
use crate::model::Model;
use crate::proof::{Countermodel, Refutation};
use crate::verdicts::solution;
use wellspring_eval::{Lasso, Value};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::terms::{cons, general_call};
use wellspring_spec::{Cause, Convention, Equation, Role, Sort};

const STEPS_PER_ELEMENT: u64 = 3000;
const ELEMENTS_PER_LOOK_AT_CLOCK: usize = 32;
const STEPS_TO_START: u64 = 30_000;
const STEPS_SAVED_UP: u64 = 3_000_000;

pub(crate) fn check(setting: &Setting, claim: &Equation, proof: &Refutation, budget: &Budget) -> Result<(), Flaw> {
    let model = &countermodel(setting, proof, budget)?;
    let Refutation { bindings, index, .. } = proof;
    let signature = model.program.spec.signature();
    let is_value = |(lasso, sort): (&Lasso, &Sort)| {
        lasso.back < lasso.elements.len()
            && lasso.elements.iter().all(|value| value.is_of_sort(signature, sort.element()))
    };
    let is_whole =
        bindings.len() == claim.variables.sorts.len() && bindings.iter().zip(&claim.variables.sorts).all(is_value);
    ensure(is_whole, Flaw::VariableWithoutValue)?;
    let found = difference(model, claim, bindings, index.saturating_add(1), budget);
    let flaw = Flaw::SidesDoNotDiffer.unless_out_of_time(budget);
    ensure(found.is_some_and(|found| found.index == *index), flaw)
}

pub fn countermodel(setting: &Setting, proof: &Refutation, budget: &Budget) -> Result<Model, Flaw> {
    let model = match &proof.model {
        Countermodel::Any => setting.typed.clone(),
        Countermodel::Known(number) => setting.models.known.get(*number).ok_or(Flaw::NoSuchModel)?.clone(),
        Countermodel::Own(solved) => solution::check(&setting.typed.program.spec, solved, budget)?,
    };
    with_functions(model, &proof.functions)
}

/// The model in which each of these open functions is a term in its arguments.
pub fn with_functions(model: Model, functions: &[Equation]) -> Result<Model, Flaw> {
    if functions.is_empty() {
        return Ok(model);
    }
    let mut spec = model.program.spec.clone();
    for equation in functions {
        let signature = spec.signature();
        let open = equation.left.symbol().filter(|root| signature.entry(*root).role == Role::Failure(Cause::Open));
        let root = open.ok_or(Flaw::FunctionNotOpen)?;
        let sorts = &equation.variables.sorts;
        let is_fit = equation.left == general_call(root, sorts.len())
            && signature.entry(root).parameters == *sorts
            && sort_of(&equation.right, signature, sorts) == Some(signature.entry(root).result)
            && equation.right.symbols().all(|symbol| spec.definition(symbol).is_none() && symbol != root);
        ensure(is_fit, Flaw::MalformedFunction)?;
        spec.define_open(equation.clone());
    }
    Ok(Model { mode: model.mode, ..Model::as_typed(&spec) })
}

/// The value of both sides, if they are ground data terms.
pub fn common_value(model: &Model, claim: &Equation) -> Option<Value> {
    if !model.program.spec.sort_of(claim).is_data() || !claim.variables.sorts.is_empty() {
        return None;
    }
    let [left, right] = [&claim.left, &claim.right].map(|side| model.element(&starting_with(side), 0));
    left.filter(|value| right.as_ref() == Some(value))
}

/// Only its first element may be looked at.
fn starting_with(value: &Term) -> Term {
    cons(value.clone(), value.clone())
}

/// The first place at which the sides of an equation differ.
pub struct Difference {
    pub index: usize,
    pub values: [Value; 2],
    /// The first convention of arithmetic on the way there.
    pub convention: Option<Convention>,
}

/// The first place below `count` at which the sides differ.
///
/// Values of the variables that make an index negative or a fraction show nothing: `s[n - 1]` is not meant of `n = 0`.
pub fn difference(
    model: &Model,
    equation: &Equation,
    bindings: &[Lasso],
    count: usize,
    budget: &Budget,
) -> Option<Difference> {
    let is_data = model.program.spec.sort_of(equation).is_data();
    let mut machine = model.machine();
    let [left, right] = [&equation.left, &equation.right].map(|side| {
        let stream = if is_data { starting_with(side) } else { side.clone() };
        machine.add_instance(&stream, bindings, &equation.variables.sorts)
    });
    machine.fuel = STEPS_TO_START;
    for index in 0..if is_data { count.min(1) } else { count } {
        if index % ELEMENTS_PER_LOOK_AT_CLOCK == ELEMENTS_PER_LOOK_AT_CLOCK - 1 && budget.is_spent() {
            return None;
        }
        machine.fuel = (machine.fuel + STEPS_PER_ELEMENT).min(STEPS_SAVED_UP);
        let values = [machine.next(left).ok()?, machine.next(right).ok()?];
        if values[0] != values[1] {
            let convention = machine.convention;
            let is_no_index = matches!(convention, Some(Convention::NegativeIndex | Convention::FractionalIndex));
            return (bindings.is_empty() || !is_no_index).then_some(Difference { index, values, convention });
        }
    }
    None
}
