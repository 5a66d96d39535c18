//! Looks for values of a claim's variables on which its sides differ.

use super::testing::irregular;
use crate::checker::claims::{Setting, difference};
use crate::eval::{Lasso, Value};
use crate::proof::ClaimProof;
use crate::spec::Equation;
use wellspring_rewriting::Budget;

/// Elements to compare for each one of `count`, over all choices of the variables.
const EFFORT: usize = 40_000;

/// Compares `count` elements, in the equations as typed and in each solution that is known.
pub fn refute(setting: &Setting, claim: &Equation, count: usize, budget: &Budget) -> Option<ClaimProof> {
    let (signature, variables) = (&setting.typed.program.spec.signature, claim.variables.sorts.len());
    let (streams, trials) = (small_streams(&Value::samples(signature)), (EFFORT / count).max(2));
    // Counting in a small base first tries all the simplest streams together.
    let small = [2, 4, streams.len()].into_iter().flat_map(|base| {
        let (base, streams) = (base.min(streams.len()), &streams);
        let digits = move |number: usize| {
            std::iter::successors(Some(number), move |rest| Some(rest / base))
                .map(move |rest| streams[rest % base].clone())
        };
        (0..base.saturating_pow(variables as u32).min(trials / 4))
            .map(move |number| Vec::from_iter(digits(number).take(variables)))
    });
    let mut choices =
        Vec::from_iter(small.chain((0..trials.min(12)).map(|seed| irregular(signature, variables, seed))));
    choices.dedup();

    let known = setting.established.models.iter().enumerate().map(|(number, model)| (Some(number), model));
    let models = Vec::from_iter([(None, setting.typed)].into_iter().chain(known));
    let attempts = choices.iter().flat_map(|bindings| models.iter().map(move |model| (bindings, model)));
    attempts.take_while(|_| !budget.is_spent()).find_map(|(bindings, &(number, model))| {
        let refutation = |bindings: Vec<Lasso>| {
            difference(model, claim, &bindings, count, budget).map(|(index, _)| ClaimProof::Refutation {
                model: number,
                bindings,
                index,
            })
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
