//! Says why simpler equations have the same models.

use crate::claims::coinduction;
use crate::verdicts::solution;
use crate::wording::Wording;
use wellspring_kernel::proof::{Replacement, Simplification};
use wellspring_kernel::verdicts::simplification::Edited;
use wellspring_rewriting::{Block, Line, Section};
use wellspring_spec::abridged;

/// A sentence for the verdict, and the step of the proof.
pub fn explain(step: &Simplification, Edited { old, new, part, replacement }: &Edited) -> (String, Section) {
    let parts = &[part.clone(), replacement.clone()];
    let [part, mut replacement] = parts.each_ref().map(|term| old.signature().show(term, &[]));
    if let Replacement::Periodic(lasso) = &step.by {
        replacement = lasso.show(old.signature(), old.elements_of(&parts[0]));
    }
    let reason = "The proof of this holds by the old equations and by the new ones. So each set implies the other, and they \
        have the same solutions, as in the paper's Section 8.";
    let blocks = [
        Block::lines([Line::new(&part, "=", &replacement)]),
        Block::text(reason),
        Block::Section(Section::new("The two are equal", coinduction::explain(old, &step.proof))),
    ];
    (
        format!("By coinduction, `{} = {}`.", abridged(&part), abridged(&replacement)),
        Section::new(
            format!("Simplify {}", old.quote_names([step.constant])),
            blocks.into_iter().chain(solution::source(new)),
        ),
    )
}
