//! The value of a call that stops producing, in a solution with a fallback.
//!
//! A function that calls its own group only as the last thing that it does gives a word, and then perhaps nothing
//! more. Going on from there with one fixed value, the *fallback*, satisfies its equations.
//!
//! **Theorem.** In such a solution, a ground call is a word and then the fallback for ever if:
//! 1. it rewrites to some elements in front of a call of such a function;
//! 2. those elements are the word;
//! 3. that call is a filter that [starves](crate::productivity::filters), or it rewrites to itself, with no step at
//!    its root but the group's own last calls, and at least one of those.

use crate::flaw::{Flaw, ensure};
use crate::logic::derived::{define_periodic, terms_of};
use crate::logic::steps::Scope;
use crate::productivity::filters::check_starved;
use crate::proof::{Rule, Stall, Step, Totality};
use wellspring_eval::{Lasso, Value};
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::Spec;
use wellspring_spec::terms::unchained;

/// Checks that the call stalls as it says, in a solution that satisfies these equations and is total in this way.
pub fn check(spec: &Spec, totality: &Totality, stall: &Stall, budget: &Budget) -> Result<(), Flaw> {
    let Stall { word, lead, round } = stall;
    let (given, call) = unchained(&Scope::new(spec).replay(&lead.start, &lead.steps)?);
    ensure(may_stall(totality, &call), Flaw::NoFallback)?;
    let function = call.symbol().ok_or(Flaw::NoFallback)?;
    ensure(given == terms_of(word, spec, function)?, Flaw::OtherElementsBeforeStall)?;
    match round {
        None => check_starved(spec, &call, budget),
        Some(steps) => check_round(spec, totality, &call, steps),
    }
}

fn check_round(spec: &Spec, totality: &Totality, call: &Term, steps: &[Step]) -> Result<(), Flaw> {
    let scope = Scope::new(spec);
    let mut current = call.clone();
    for step in steps {
        // A step below the root keeps the values of the arguments.
        if step.position == 0 {
            let (Some(function), Rule::Equation(number)) = (current.symbol(), &step.rule) else {
                return Err(Flaw::RoundGivesElement);
            };
            let equation = spec.equations_of(function).get(*number);
            ensure(equation.is_some_and(|used| may_stall(totality, &used.right)), Flaw::RoundGivesElement)?;
        }
        current = scope.apply(&current, step, |_| None)?;
    }
    ensure(current == *call && steps.iter().any(|step| step.position == 0), Flaw::CallDoesNotComeBack)
}

/// Whether the root of the term is a function that has the fallback.
fn may_stall(totality: &Totality, term: &Term) -> bool {
    let (Totality::Production(proof), Some(root)) = (totality, term.symbol()) else { return false };
    proof.groups.iter().any(|group| group.may_stall() && group.members.contains(&root))
}

/// The specification in which the constants have, for each of these calls, its word and then the fallback for ever.
pub fn without_stalls(spec: &Spec, stalls: &[Stall], fallback: Option<u32>) -> Result<Spec, Flaw> {
    let mut settled = spec.clone();
    for Stall { word, lead, .. } in stalls {
        let call = &lead.start;
        let (Some(sort), Some(function), Some(code)) = (Scope::new(spec).sort_of(call), call.symbol(), fallback) else {
            return Err(Flaw::MalformedStall);
        };
        ensure(sort.is_stream(), Flaw::MalformedStall)?;
        let cycle = settled.add_primed(function, sort);
        let origins = spec.equations_of(function).first().ok_or(Flaw::MalformedStall)?.origins.clone();
        let lasso = Lasso { elements: [word, &[Value::Small(code)][..]].concat(), back: word.len() };
        let stream = define_periodic(&mut settled, cycle, &lasso, origins)?;
        for constant in spec.stream_symbols().filter(|symbol| spec.signature().is_constant(*symbol)) {
            let equation = settled.equations_of(constant)[0].clone();
            let right = equation.right.replace_all(|part| (part == call).then(|| stream.clone()));
            settled.define_constant(constant, right, equation.origins);
        }
    }
    Ok(settled)
}
