//! From a typed program to first-order equations.
//!
//! Each function is copied for the types and the function values that it is called with. Lambdas and `if`s become
//! functions of the variables that they need. A function value that cannot be known beforehand becomes a constructor.

mod arithmetic;
mod calls;
mod clauses;
mod conversions;
mod coverage;
mod disjoint;
mod expressions;
mod finish;
mod grounds;
mod haskell;
mod helpers;
mod inlining;
mod naming;
mod refinement;
mod sorts;
mod sources;
mod state;
mod statements;

use crate::diagnostic::Diagnostic;
use crate::names::Suggestions;
use crate::program::{Dialect, Origin, Program};
use crate::types::Typing;
pub use finish::Lowered;
pub use sources::{one_line, with_sources};
use state::{Lowering, Outcome};

/// Functions with errors are left out, so that the others still have their cases checked.
pub fn lower(
    program: &Program,
    typing: &Typing,
    suggestions: &Suggestions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lowered> {
    let mut lowering = Lowering::new(program, typing, !diagnostics.is_empty());
    let outcome = if program.dialect == Dialect::Haskell { lowering.lower_haskell() } else { lower_all(&mut lowering) };
    match outcome {
        Ok(()) => Some(lowering.finish(suggestions, diagnostics)),
        Err(diagnostic) => {
            if !lowering.has_errors {
                diagnostics.push(*diagnostic);
            }
            None
        }
    }
}

fn lower_all(lowering: &mut Lowering) -> Outcome<()> {
    let program = lowering.program;
    let typing = lowering.typing;
    lowering.choose_default_data()?;
    let roots =
        |is_wanted: fn(Origin) -> bool| program.top_level().filter(move |id| is_wanted(program.functions[*id].origin));
    let mut fixed = roots(|origin| origin == Origin::Written).filter(|id| !typing.uncalled.contains_key(id));
    fixed.try_for_each(|function| lowering.add_root(function, typing.functions[function]).map(drop))?;
    lowering.work_off()?;
    if !lowering.has_errors {
        roots(Origin::is_statement).try_for_each(|function| lowering.add_statement(function))?;
        lowering.work_off()?;
    }
    // A verdict covers the functions that nothing calls too. Callers come first, since they decide the types of callees.
    for function in typing.callees_first.iter().rev().filter(|function| typing.uncalled.contains_key(function)) {
        if !lowering.has_instance(*function) {
            lowering.add_root(*function, typing.uncalled[function])?;
            lowering.work_off()?;
        }
    }
    Ok(())
}
