//! Shows an element that would be larger than itself.

use crate::wording::Wording;
use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::proof::Derivation;
use wellspring_rewriting::{Block, Line, Section};
use wellspring_spec::Spec;

pub fn explain(spec: &Spec, derivation: &Derivation) -> (String, Vec<Section>) {
    let end = Scope::new(spec).replay(&derivation.start, &derivation.steps).unwrap_or(derivation.start.clone());
    let line = Line::new(spec.signature().show(&derivation.start, &[]), "=", spec.signature().show(&end, &[]));
    let blocks = [Block::lines([line.noted("by the equations")]), Block::text("No value is larger than itself.")];
    (
        format!("{} would have to be larger than itself.", spec.quote(&derivation.start)),
        vec![Section::new("The contradiction", blocks)],
    )
}
