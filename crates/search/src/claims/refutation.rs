//! Looks for values of a claim's variables on which its sides differ.

use crate::logic::testing::{irregular, sample_functions, samples};
use crate::productivity::production::Analyser;
use crate::verdicts::witnesses::Witnesses;
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::claims::refutation::{countermodel, difference, with_functions};
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::proof::{Argument, Countermodel, Refutation};
use wellspring_kernel::{Model, Setting};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::{Equation, Numbers, Operation, Sort, Spec, small_number};

/// Elements to compare for each one of `count`, over all choices of the variables.
const EFFORT: usize = 40_000;
/// A claim on data has one value to compare, so a trial costs little.
const TRIALS_ON_DATA: usize = 1000;
const SAMPLE_FUNCTIONS: usize = 9;
const FURTHER_VALUES: usize = 16;

/// Compares `count` elements, in the equations as typed and in each solution that is known.
pub fn search(setting: &Setting, claim: &Equation, count: usize, budget: &Budget) -> Option<Refutation> {
    let models = Vec::from_iter([&setting.typed].into_iter().chain(setting.models.known()).cloned());
    let (place, found) = in_models(&models, claim, count, budget)?;
    let mut sources = [Countermodel::Any].into_iter().chain((0..).map(Countermodel::Known));
    Some(Refutation { model: sources.nth(place)?, ..found })
}

/// Looks for a solution in which the claim fails, where the verdict does not list them all.
pub fn by_own_model(setting: &Setting, claim: &Equation, budget: &Budget) -> Option<Refutation> {
    let spec = &setting.typed.program.spec;
    if setting.models.is_complete() {
        return None;
    }
    let analyser = Analyser::new(Strictness::Lazy, budget);
    let mut witnesses = Witnesses::new(spec, &analyser.analyse(spec).failing.concat());
    witnesses.against = Some(claim);
    let found = witnesses.search(4, analyser).or_else(|| witnesses.search_redefined(analyser));
    let Argument::Existence(solved) = found.or_else(|| witnesses.search(12, analyser))? else { return None };
    let mut refutation =
        Refutation { model: Countermodel::Own(solved), functions: Vec::new(), bindings: Vec::new(), index: 0 };
    let (_, found) = in_models(&[countermodel(setting, &refutation, budget).ok()?], claim, 400, budget)?;
    refutation = Refutation { model: refutation.model, ..found };
    Some(refutation)
}

/// The place of a model in which the sides differ, and where they do, with a few functions tried for the open ones.
pub fn in_models(models: &[Model], claim: &Equation, count: usize, budget: &Budget) -> Option<(usize, Refutation)> {
    let spec = &models.first()?.program.spec;
    let open = spec.open_functions_in(claim);
    (0..if open.is_empty() { 1 } else { SAMPLE_FUNCTIONS }).find_map(|seed| {
        let functions = sample_functions(spec, &open, seed);
        let models: Vec<Model> =
            models.iter().map(|model| with_functions(model.clone(), &functions).ok()).collect::<Option<_>>()?;
        let (place, bindings, index) = first_difference(&models, claim, count, budget)?;
        Some((place, Refutation { model: Countermodel::Any, functions, bindings, index }))
    })
}

fn first_difference(
    models: &[Model],
    claim: &Equation,
    count: usize,
    budget: &Budget,
) -> Option<(usize, Vec<Lasso>, usize)> {
    let spec = &models[0].program.spec;
    let sorts = &claim.variables.sorts;
    let is_on_streams = spec.signature().sort_of(&claim.left, |variable| sorts[variable]).is_stream();
    let trials = (EFFORT / count).max(if is_on_streams { 2 } else { TRIALS_ON_DATA });
    let values = samples(spec.signature(), sorts);
    if !values.iter().all(|own| !own.is_empty()) {
        return None;
    }
    let streams = Vec::from_iter(values.iter().map(|own| small_streams(own)));
    let most = streams.iter().map(Vec::len).max().unwrap_or(1);
    // Counting in a small base first tries all the simplest streams together.
    let small = [2, 4, most].into_iter().flat_map(|base| {
        let streams = &streams;
        (0..base.saturating_pow(sorts.len() as u32).min(trials / 4).max(1)).map(move |number| {
            let digits = std::iter::successors(Some(number), move |rest| Some(rest / base));
            Vec::from_iter(streams.iter().zip(digits).map(|(own, rest)| own[rest % base % own.len()].clone()))
        })
    });
    let mixed = (0..trials.min(12)).filter_map(|seed| irregular(&values, seed));
    let further = Vec::from_iter(sorts.iter().map(|sort| further_values(spec, claim, sort.element())));
    let widest = further
        .iter()
        .zip(&values)
        .filter(|(further, own)| further.len() > own.len().min(4))
        .map(|(further, _)| further.len())
        .max();
    let wider = (0..widest.map_or(0, |widest| widest.pow(sorts.len().min(2) as u32).min(trials)))
        .filter_map(|seed| irregular(&further, seed));
    let mut choices = Vec::from_iter(small.chain(mixed).chain(wider));
    choices.dedup();

    let attempts = choices.iter().flat_map(|bindings| models.iter().enumerate().map(move |model| (bindings, model)));
    attempts.take_while(|_| !budget.is_spent()).find_map(|(bindings, (place, model))| {
        let refutation = |bindings: Vec<Lasso>| {
            difference(model, claim, &bindings, count, budget).map(|found| (place, bindings, found.index))
        };
        let found = refutation(bindings.clone())?;
        let cut = |length: usize| {
            Vec::from_iter(
                bindings.iter().map(|lasso| Lasso { elements: lasso.elements[..length].into(), back: length - 1 }),
            )
        };
        let shortest =
            bindings.iter().map(|lasso| lasso.elements.len()).min().filter(|length| *length > 8 && count <= 1000);
        (1..shortest.unwrap_or(0)).find_map(|length| refutation(cut(length))).or(Some(found))
    })
}

/// More of a data set than the samples have: deeper trees, or larger numbers and those that the equations mention.
fn further_values(spec: &Spec, claim: &Equation, sort: Sort) -> Vec<Value> {
    let signature = spec.signature();
    if let Some(numbers) = sort.numbers() {
        let definitions = || signature.symbols().filter_map(|symbol| spec.definition(symbol));
        let tested =
            definitions().flat_map(|found| &found.patterns).flat_map(|pattern| &pattern.tests).map(|test| test.lowest);
        let written = definitions().flat_map(|found| &found.equations).flat_map(|equation| equation.right.symbols());
        let written = claim.left.symbols().chain(claim.right.symbols()).chain(written);
        let mentioned = tested.chain(written.filter_map(small_number).flat_map(|number| [number, number + 1]));
        let naturals = (0..10).chain(mentioned.filter(|number| *number > 9).take(FURTHER_VALUES)).chain([37, 1001]);
        let fraction =
            |(over, under): (i64, i64)| Operation::Over.on(Numbers::Rational).apply(&over.into(), &under.into());
        let others = [(-1, 1), (-2, 1), (-7, 1), (1, 2), (-3, 2), (5, 3)].into_iter().filter_map(fraction);
        let others = others.filter(|number| numbers.contains(number)).map(Value::of_number);
        return naturals.map(Value::Small).chain(others).collect();
    }
    let mut values = signature.simplest_values(sort, 4 * FURTHER_VALUES);
    let plain = values.len();
    let mut next = 0;
    while values.len() < plain + FURTHER_VALUES
        && let Some(inner) = values.get(next).cloned()
    {
        for &root in signature.constructors(sort).iter().take(FURTHER_VALUES) {
            let fields = &signature.entry(root).parameters;
            for place in 0..fields.len().min(3) {
                let field = |(at, field): (usize, &Sort)| {
                    if *field == sort {
                        return if at == place {
                            Some(inner.clone())
                        } else {
                            signature.simplest_values(sort, 1).pop()
                        };
                    }
                    let count = 1 + (next + at + place) % 4;
                    let shallow = signature.values_within(*field, count, 1).pop();
                    shallow.or_else(|| signature.simplest_values(*field, count).pop())
                };
                let value = fields
                    .iter()
                    .enumerate()
                    .map(field)
                    .collect::<Option<Vec<_>>>()
                    .map(|fields| Term::apply(root, fields));
                values.extend(value.filter(|value| !values.contains(value)));
            }
        }
        next += 1;
    }
    values.iter().filter_map(|term| Value::of_term(term, signature)).collect()
}

/// The constant streams, then a few more with two or three elements.
fn small_streams(values: &[Value]) -> Vec<Lasso> {
    let lasso = |indices: &[usize], back| Lasso {
        elements: indices.iter().map(|index| values[index % values.len()].clone()).collect(),
        back,
    };
    let shapes: [(&[usize], usize); 8] = [
        (&[0, 1], 1),
        (&[1, 0], 1),
        (&[0, 1], 0),
        (&[1, 0], 0),
        (&[0, 0, 1], 2),
        (&[0, 0, 1], 0),
        (&[0, 1, 1], 0),
        (&[0, 1, 2], 0),
    ];
    values.iter().cloned().map(Lasso::repeating).chain(shapes.map(|(indices, back)| lasso(indices, back))).collect()
}
