//! Shows what the equations say of single elements, where those are numbers.

use crate::logic::algebra::Writer;
use crate::wording::Wording;
use wellspring_kernel::logic::algebra::{Algebra, Index};
use wellspring_kernel::proof::Induction;
use wellspring_kernel::verdicts::lifting::solved_for;
use wellspring_kernel::verdicts::solving::NumberEquations;
use wellspring_rewriting::{Block, Budget, Line, Section, Symbol};
use wellspring_spec::Spec;

/// The equations at these indices, but for those that say nothing.
pub fn equations(system: &NumberEquations, indices: impl Iterator<Item = Index>) -> Block {
    let mut algebra = system.algebra(&Budget::unlimited());
    let places = indices.flat_map(|index| system.constants.iter().map(move |constant| (*constant, index)));
    let sides = Vec::from_iter(
        places.filter_map(|(constant, index)| NumberEquations::sides(&mut algebra, constant, index).ok()),
    );
    let writer = Writer::new(&algebra);
    Block::lines(
        sides
            .iter()
            .filter(|[left, right]| left != right)
            .map(|[left, right]| Line::new(writer.show(left), "=", writer.show(right))),
    )
}

pub fn explain_decline(spec: &Spec, constant: Symbol, start: usize, lower: Index) -> (String, Vec<Section>) {
    let algebra = Algebra::new(spec, &[], &Budget::unlimited());
    let name = spec.signature().name(constant);
    let [high, low] =
        [Index::after(start), lower].map(|index| format!("{name}[{}]", Writer::new(&algebra).index(index)));
    let reason = format!("`{high} > {low}` for every `n`, and natural numbers cannot fall for ever.");
    let blocks = [
        equations(&NumberEquations::of(spec, constant), (start..=lower.plus.max(start + 1) - 1).map(Index::after)),
        Block::Text(format!("So {reason}")),
    ];
    (reason, vec![Section::new("The contradiction, by infinite descent", blocks)])
}

pub fn explain_lifting(spec: &Spec, constant: Symbol, induction: Induction) -> (String, Section) {
    let system = NumberEquations::of(spec, constant);
    let name = spec.quote_names([constant]);
    let mut algebra = system.algebra(&Budget::unlimited());
    let solved =
        Vec::from_iter(induction.steps().filter_map(|index| Some((index, solved_for(&mut algebra, constant, index)?))));
    let writer = Writer::new(&algebra);
    let line = |(index, (_, value)): &(Index, (_, _))| {
        Line::new(format!("{}[{}]", spec.signature().name(constant), writer.index(*index)), "=", writer.show(value))
    };
    let mut blocks = vec![
        Block::text("For every `n`, the equation says:"),
        equations(&system, solved.iter().map(|(_, (place, _))| *place)),
        Block::text("Solving that gives each element from those before it:"),
        Block::lines(solved.iter().map(line)),
    ];
    if induction.start > 0 {
        blocks.extend([
            Block::text("The first elements have one value each, by:"),
            equations(&system, (0..=induction.start).map(Index::fixed)),
        ]);
    }
    (
        format!("The equation of {name} can be solved for each element in turn."),
        Section::new(format!("Each element of {name} has only one possible value"), blocks),
    )
}
