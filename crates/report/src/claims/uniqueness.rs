//! Says why a term is the constant whose equation it satisfies.

use crate::claims::coinduction;
use crate::verdicts;
use crate::wording::{Wording, sections};
use wellspring_kernel::claims::uniqueness::own_equations;
use wellspring_kernel::proof::{Argument, Coinduction};
use wellspring_kernel::verdicts::only_model;
use wellspring_rewriting::{Block, Budget, Section, Symbol};
use wellspring_spec::{Equation, Spec};

pub fn explain(
    spec: &Spec,
    claim: &Equation,
    constant: Symbol,
    satisfies: &Coinduction,
    is_unique: &Argument,
) -> Vec<Block> {
    let name = spec.quote_names([constant]);
    let unique = own_equations(spec, claim, constant).and_then(|(own, _)| {
        let models = only_model(&own, is_unique, &Budget::unlimited()).ok()?;
        Some(verdicts::argue(&own, is_unique, models.known()).1)
    });
    vec![
        Block::Text(format!(
            "The equation of {name} has one solution, and the other side satisfies it. So they are the same stream."
        )),
        Block::Section(Section::new(format!("{name} is well-defined"), sections(unique.unwrap_or_default()))),
        Block::Section(Section::new("The other side satisfies its equation", coinduction::explain(spec, satisfies))),
    ]
}
