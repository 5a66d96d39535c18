//! Finds which lazy lists are streams: those that can never reach `[]`.
//!
//! It works on first-order equations. A *shape* says which constructors without fields a value may hold. Each function
//! is copied for the shapes that it is called with, and gives the least shape that its equations allow.

mod analysis;
mod shapes;
mod sorts;
mod writing;

use super::sources::after_refinement;
use super::state::{Checked, Lowering};
use crate::program::Origin;
use analysis::Analysis;
pub use shapes::Sequence;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Equation, Variables};
use writing::Writer;

/// Replaces all that has been lowered. Each of `lists` becomes a stream, which fails where the list ends. One that
/// comes with `true` is left out unless it is endless.
pub fn refine(lowering: &mut Lowering, lists: &[(Symbol, bool)]) -> Checked<()> {
    let too_many = || {
        lowering
            .error("telling streams from finite lists takes too many copies of functions", "Pass fewer lists at once.")
    };
    let as_equation = |list: &Symbol| {
        let origins = lowering.made[list].equations[0].origins.clone();
        Equation { left: Term::constant(*list), right: Term::constant(*list), variables: Variables::default(), origins }
    };
    let roots = Vec::from_iter(lists.iter().map(|(list, _)| as_equation(list)));
    let mut analysis = Analysis::new(&lowering.signature, &lowering.made);
    analysis
        .solve(roots.iter().chain(lowering.statements.iter().map(|(_, equation)| equation)))
        .ok_or_else(too_many)?;
    let is_wanted = |(list, must_be_endless): &&(Symbol, bool)| {
        let place = analysis.copy(*list, Vec::new());
        !must_be_endless
            || analysis.shapes.is_stream(lowering.signature.entry(*list).result, &analysis.copies[place].result)
    };
    let lists = Vec::from_iter(lists.iter().filter(is_wanted).map(|(list, _)| *list));
    let mut writer = Writer::new(analysis, &lists);
    lists.iter().for_each(|list| writer.add_list(&as_equation(list)));
    let statements = lowering
        .statements
        .iter()
        .map(|(origin, equation)| (*origin, writer.statement(equation, *origin == Origin::Term)));
    let statements = statements.collect();
    let (signature, made, copies) = writer.finish();
    let calls = lowering
        .calls
        .iter()
        .flat_map(|(old, span)| copies.get(old).into_iter().flatten().map(|new| (*new, span.clone())));
    lowering.calls = calls.collect();
    lowering.sources = after_refinement(lowering, &signature, &made, &copies);
    lowering.signature = signature;
    lowering.made = made;
    lowering.statements = statements;
    Ok(())
}
