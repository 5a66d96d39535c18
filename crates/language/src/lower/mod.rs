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
mod helpers;
mod inlining;
mod isolation;
mod methods;
mod naming;
mod primitives;
mod refinement;
mod roots;
mod sorts;
mod sources;
mod state;
mod statements;
mod wrappers;

use crate::diagnostic::Diagnostic;
use crate::program::Program;
use crate::types::Typing;
pub use finish::Lowered;
pub use isolation::Unread;
pub use sources::{one_line, with_sources};
use state::Lowering;

/// If there are errors already, the functions that have them are left out, and the others still have their cases
/// checked. The text serves only to place fixes.
pub fn lower(program: &Program, typing: &Typing, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Lowered> {
    if program.rules.isolates_errors {
        let outcome = isolation::lower_each_list(program, typing, text, diagnostics);
        return outcome.map_err(|error| diagnostics.push(*error)).ok();
    }
    let mut lowering = Lowering::new(program, typing, !diagnostics.is_empty());
    match lowering.lower_every_function() {
        Ok(()) => Some(lowering.finish(text, diagnostics)),
        Err(diagnostic) => {
            if !lowering.has_errors {
                diagnostics.push(*diagnostic);
            }
            None
        }
    }
}
