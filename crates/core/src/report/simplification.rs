//! Says why simpler equations have the same models.

use super::wording::sections;
use super::{coinduction, solution};
use crate::checker::simplification::Edited;
use crate::diagnostic::abridged;
use crate::proof::{Edit, Replacement, Simplification};
use wellspring_rewriting::{Block, Line, Section, Term};

/// A sentence for the verdict, and the step of the proof.
pub fn explain(step: &Simplification, Edited { specs: [old, new], parts }: &Edited) -> (String, Section) {
    let sides = |(edit, [part, replacement]): (&Edit, &[Term; 2])| {
        let name = Term::constant(edit.constant);
        let replaced = if edit.position == 0 && *replacement != name { &name } else { part };
        let by = match &edit.by {
            Replacement::Periodic(lasso) => lasso.show(&old.signature),
            Replacement::Term(_) => old.signature.show(replacement, &[]),
        };
        [old.signature.show(replaced, &[]), by]
    };
    let equalities = Vec::from_iter(step.edits.iter().zip(parts).map(sides));
    let brief = equalities.first().map(|sides| format!("By coinduction, `{}`.", abridged(&sides.join(" = "))));
    let reason = "This holds by the old equations and by the new ones. So each set implies the other, and they have the \
        same solutions, as in the paper's Section 8.";
    let proof = |title: &str, spec, side: usize| Section::new(title, coinduction::explain(spec, &step.proofs[side]));
    let mut proofs = vec![proof("By either set of equations", old, 0)];
    if proofs[0] != proof("By either set of equations", new, 1) {
        proofs = vec![proof("By the old equations", old, 0), proof("By the new equations", new, 1)];
    }
    let lines = Block::lines(equalities.into_iter().map(|[left, right]| Line::new(left, "=", right)));
    let blocks = [lines, Block::text(reason)].into_iter().chain(sections(proofs)).chain(solution::source(new));
    let title = format!("Simplify {}", old.quote_names(step.edits.iter().map(|edit| edit.constant)));
    (brief.unwrap_or_default(), Section::new(title, blocks))
}
