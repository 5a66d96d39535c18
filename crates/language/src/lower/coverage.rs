//! Explains missing and overlapping cases.

use crate::diagnostic::Diagnostic;
use crate::program::{Program, with_letters_declared};
use wellspring_rewriting::{Substitution, Symbol, Term};
use wellspring_spec::{
    CoverageProblem, Equation, Matcher, Pattern, SUCCESSOR, Signature, Sort, Test, abridged, example_call, terms,
};

/// `has_right_sides` is false where other errors kept those from being lowered.
pub fn explain(
    problem: &CoverageProblem,
    symbol: Symbol,
    equations: &[Equation],
    signature: &Signature,
    program: &Program,
    text: &str,
    has_right_sides: bool,
) -> Diagnostic {
    let name = signature.name(symbol);
    let last = equations[equations.len() - 1].origins[0].clone();
    match problem {
        CoverageProblem::TooComplex => {
            let message = format!("the left sides of `{name}` fall into too many cases");
            Diagnostic::new(last, message, "Test fewer values at once, with a helper function.")
        }
        CoverageProblem::Missing(cases) => {
            let calls = Vec::from_iter(cases.iter().map(|tests| example_call(symbol, tests, signature)));
            let shown = Vec::from_iter(calls.iter().map(|(call, variables)| signature.show(call, &variables.names)));
            let message = format!("`{name}` has no equation for `{}`", abridged(&shown.join("`, `")));
            let data = signature.describe(tested_sort(&calls[0].0, signature));
            let hint = format!("Every case needs one. The data set is {data}; a `data` line sets another.");
            let lines = calls.iter().zip(&shown).map(|((call, variables), left)| {
                let sort = signature.entry(symbol).result;
                let passed_on =
                    call.variables().map(|found| found.0 as usize).find(|&index| variables.sorts[index] == sort);
                let filler = signature.simplest_values(sort, 1).pop().map(|value| signature.show(&value, &[]));
                format!(
                    "\n{left} = {}  # a guess: put what you mean",
                    passed_on.map(|index| variables.names[index].clone()).or(filler).unwrap_or(left.clone())
                )
            });
            let title = if cases.len() == 1 { "Add the missing case" } else { "Add the missing cases" };
            let end = line_end(text, last.end);
            Diagnostic::new(last, message, hint).with_fix(title, end..end, String::from_iter(lines))
        }
        CoverageProblem::Overlap(earlier, later) => {
            let earlier = &equations[*earlier];
            let later = &equations[*later];
            let tests =
                Vec::from_iter([earlier, later].iter().flat_map(|found| Pattern::new(&found.left, signature).tests));
            let (call, variables) = example_call(symbol, &tests, signature);
            let message =
                format!("two equations both apply to `{}`", abridged(&signature.show(&call, &variables.names)));
            let diagnostic = Diagnostic::new(
                later.origins[0].clone(),
                message,
                "Equations are not tried in order. Remove one, narrow its left side, or use `if`.",
            )
            .related_to(earlier.origins[0].clone(), "this is the other one");
            // Only plain equations print as they were typed.
            let is_printable = has_right_sides
                && (signature.is_plain || later.right.symbols().all(|root| !signature.entry(root).is_helper));
            match remaining_cases(later, equations, signature) {
                Some(lines) if is_printable => diagnostic
                    .with_fix("Write out the remaining cases", later.origins[0].clone(), lines.join("\n"))
                    .with_hint(format!(
                        "Equations are not tried in order. Write out what is left: `{}`.",
                        abridged(&lines.join("; "))
                    )),
                _ => with_letters_declared(diagnostic, program),
            }
        }
    }
}

fn line_end(text: &str, offset: usize) -> usize {
    let length = text.get(offset..).and_then(|rest| rest.find(['\n', '\r']));
    length.map_or(text.len(), |length| offset + length)
}

/// The sort of the last value that a missing case spells out.
fn tested_sort(call: &Term, signature: &Signature) -> Sort {
    let values = call.symbols().filter(|symbol| signature.code(*symbol).is_some() || *symbol == SUCCESSOR);
    values.last().map_or(signature.data, |value| signature.entry(value).result)
}

/// The instances of `equation` that the equations above it leave over.
fn remaining_cases(equation: &Equation, all: &[Equation], signature: &Signature) -> Option<Vec<String>> {
    let above = all.iter().take_while(|other| other.origins != equation.origins);
    let patterns = Vec::from_iter(above.map(|other| Pattern::new(&other.left, signature)));
    let problems = Matcher::new(&patterns).err()?;
    let [CoverageProblem::Missing(cases)] = &problems[..] else { return None };
    let own = Pattern::new(&equation.left, signature);
    let is_compatible = |case: &&Vec<Test>| {
        let clash = |one: &Test, other: &Test| {
            one.place == other.place && (one.highest < other.lowest || other.highest < one.lowest)
        };
        !case.iter().any(|test| own.tests.iter().any(|other| clash(test, other)))
    };
    let instance = |case: &Vec<Test>| {
        let (call, mut variables) = example_call(equation.left.symbol()?, &[&case[..], &own.tests].concat(), signature);
        let deepened = call.arguments().zip(&own.depths).zip(&signature.entry(call.symbol()?).parameters).map(
            |((argument, &depth), sort)| {
                let (mut elements, rest) = terms::unchained(&argument);
                elements.extend((elements.len()..depth).map(|_| variables.add_fresh(sort.element(), signature)));
                terms::chain(&elements, &rest)
            },
        );
        let left = Term::apply(call.symbol()?, deepened);
        let bindings = Substitution::matching(&equation.left, &left)?;
        let is_closed = equation.right.variables().all(|variable| bindings.get(variable).is_some());
        is_closed.then(|| {
            signature.show_equation(&Equation {
                left,
                right: equation.right.substitute(&bindings),
                variables,
                origins: Vec::new(),
            })
        })
    };
    cases.iter().filter(is_compatible).map(instance).collect::<Option<Vec<_>>>().filter(|lines| !lines.is_empty())
}
