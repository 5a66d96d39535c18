//! Compares the sides of a claim by evaluating them.

use crate::claims::Setting;
use crate::flaw::{Flaw, OUT_OF_TIME, ensure};
use crate::model::Model;
use crate::proof::{Countermodel, Refutation};
use crate::solution;
use crate::steps::sort_of;
use wellspring_eval::{Lasso, Value};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::terms::{cons, general_call};
use wellspring_spec::{Cause, Convention, Equation, Role, Sort};

const STEPS_PER_ELEMENT: u64 = 3000;
const STEPS_TO_START: u64 = 30_000;
const STEPS_SAVED_UP: u64 = 3_000_000;

pub(crate) fn check(setting: &Setting, claim: &Equation, proof: &Refutation, budget: &Budget) -> Result<(), Flaw> {
    let (model, bindings, index) = (&countermodel(setting, proof, budget)?, &proof.bindings, proof.index);
    let signature = model.program.spec.signature();
    let is_value = |(lasso, sort): (&Lasso, &Sort)| {
        lasso.back < lasso.elements.len()
            && lasso.elements.iter().all(|value| value.is_of_sort(signature, sort.element()))
    };
    let is_whole =
        bindings.len() == claim.variables.sorts.len() && bindings.iter().zip(&claim.variables.sorts).all(is_value);
    ensure(is_whole, "a variable has no value")?;
    let found = difference(model, claim, bindings, index.saturating_add(1), budget);
    let flaw = if budget.is_spent() { OUT_OF_TIME } else { "the sides do not differ there" };
    ensure(found.is_some_and(|found| found.index == index), flaw)
}

pub fn countermodel(setting: &Setting, proof: &Refutation, budget: &Budget) -> Result<Model, Flaw> {
    let model = match &proof.model {
        Countermodel::Any => setting.typed.clone(),
        Countermodel::Known(number) => setting.models.known.get(*number).ok_or("that model does not exist")?.clone(),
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
        let (root, sorts) = (open.ok_or("a function is not open")?, &equation.variables.sorts);
        let is_fit = equation.left == general_call(root, sorts.len())
            && signature.entry(root).parameters == *sorts
            && sort_of(&equation.right, signature, sorts) == Some(signature.entry(root).result)
            && equation.right.symbols().all(|symbol| spec.definition(symbol).is_none() && symbol != root);
        ensure(is_fit, "a function is malformed")?;
        spec.define_open(equation.clone());
    }
    Ok(Model { mode: model.mode, ..Model::as_typed(&spec) })
}

/// The value of both sides, if they are ground data terms.
pub fn common_value(model: &Model, claim: &Equation) -> Option<Value> {
    (model.program.spec.sort_of(claim).is_data() && claim.variables.sorts.is_empty()).then_some(())?;
    let [left, right] = [&claim.left, &claim.right].map(|side| model.element(&starting_with(side), 0));
    left.filter(|value| right.as_ref() == Some(value))
}

/// Only its first element may be looked at.
fn starting_with(value: &Term) -> Term {
    cons(value.clone(), value.clone())
}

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
    let pair = |index: usize| {
        machine.fuel = (machine.fuel + STEPS_PER_ELEMENT).min(STEPS_SAVED_UP);
        (index % 32 != 31 || !budget.is_spent()).then_some(())?;
        Some((index, [machine.next(left).ok()?, machine.next(right).ok()?]))
    };
    let indices = 0..if is_data { count.min(1) } else { count };
    let (index, values) = indices.map_while(pair).find(|(_, [left, right])| left != right)?;
    let is_no_index = matches!(machine.convention, Some(Convention::NegativeIndex | Convention::FractionalIndex));
    (bindings.is_empty() || !is_no_index).then_some(Difference { index, values, convention: machine.convention })
}
