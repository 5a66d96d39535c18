//! What the exports can express, and what the paper's theorem says of them. No message holds a user's text, so each can
//! stand in a comment of any format.

use crate::arithmetic;
use std::collections::BTreeSet;
use wellspring_language::Diagnostic;
use wellspring_rewriting::Gather;
use wellspring_spec::{Equation, Role, Sort, Spec};

/// Fails, with the reason, if no rewrite rules mean exactly what the equations do.
pub fn check_exact(spec: &Spec) -> Result<(), Box<Diagnostic>> {
    check_observable(spec)?;
    refuse_any(
        spec,
        |equation| spec.signature().open_functions().any(|open| equation.mentions(open)),
        "this rests on a function that a claim leaves open, which rewrite rules cannot express",
        "To export the equations, make that claim a comment.",
    )
}

/// Fails if there is no Obs: it observes the streams that are arguments, and not those within values.
pub(crate) fn check_observable(spec: &Spec) -> Result<(), Box<Diagnostic>> {
    let signature = spec.signature();
    let holders: BTreeSet<Sort> = signature.sorts().filter(|sort| signature.holds_streams(*sort)).gather();
    let has_holder = |equation: &Equation| {
        let results = equation.left.symbols().chain(equation.right.symbols()).map(|root| signature.entry(root).result);
        results.chain(equation.variables.sorts.iter().copied()).any(|sort| holders.contains(&sort.bottom()))
    };
    refuse_any(
        spec,
        has_holder,
        "this keeps a stream inside a data value, where Obs cannot observe it",
        "To export the equations, pass each stream as an argument of its own.",
    )
}

fn refuse_any(
    spec: &Spec,
    is_at_fault: impl Fn(&Equation) -> bool,
    message: &str,
    hint: &str,
) -> Result<(), Box<Diagnostic>> {
    match spec.equations().into_iter().chain(spec.claims()).find(|equation| is_at_fault(equation)) {
        Some(found) => Err(Diagnostic::new(found.origins.first().cloned().unwrap_or_default(), message, hint).into()),
        None => Ok(()),
    }
}

pub(crate) fn remark_on_failures(spec: &Spec) -> Option<&'static str> {
    let rights = spec.equations().into_iter().flat_map(|equation| equation.right.symbols());
    let mut roles = rights.map(|symbol| &spec.signature().entry(symbol).role);
    let can_fail = roles.any(|role| matches!(role, Role::Failure(cause) if cause.stops_evaluation()));
    can_fail.then_some("A constant named undefined has no rule. It stands for a run-time error, or the end of a list.")
}

/// What a reader of Obs has to know, a line at a time.
pub(crate) fn remarks_on_obs(spec: &Spec) -> Vec<&'static str> {
    let entries = Vec::from_iter(spec.modelled_symbols().into_iter().map(|symbol| spec.signature().entry(symbol)));
    let mut sorts = entries.iter().flat_map(|entry| entry.parameters.iter().chain([&entry.result]));
    let mut lines = Vec::new();
    if entries.iter().any(|entry| entry.result.is_data()) {
        lines.push("The main theorem on Obs does not cover functions that get data out of streams.");
    }
    if sorts.any(|sort| sort.element().is_stream()) {
        lines.push("The main theorem on Obs does not cover streams of streams.");
    }
    lines.extend(remark_on_failures(spec));
    if !lines.is_empty() {
        lines.push("Every rule holds, but their termination is not known to give one solution.");
    }
    [&lines[..], arithmetic::legend(spec.signature().numbers)].concat()
}
