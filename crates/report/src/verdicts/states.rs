//! Shows the states that reading some constants leads through.

use crate::wording::Wording;
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::proof::{Move, State};
use wellspring_kernel::verdicts::states::StateSpace;
use wellspring_rewriting::{Block, Line, Section, Symbol};
use wellspring_spec::{Spec, abridged, listed};

const MOST_STATES_SHOWN: usize = 40;

/// A sentence for the verdict, and the step of the proof.
pub fn explain(spec: &Spec, states: &[State], choices: &[(Symbol, Lasso)]) -> (String, Section) {
    let signature = spec.signature();
    let constants = Vec::from_iter(choices.iter().map(|(constant, _)| *constant));
    let names = spec.quote_names(constants.iter().copied());
    let mut blocks = Vec::new();
    if let Some(StateSpace { scope, picks, .. }) = StateSpace::new(spec, &constants) {
        let rests = listed(scope.variables.names.iter().map(|name| format!("`{name}`")));
        blocks.push(Block::Text(format!(
            "Write {rests} for what is not yet read of {names}. Each state is what the equations demand of that. Trying each \
            next element leads to a state or to a contradiction."
        )));
        let outcome = |(next, pick): (&Move, &Vec<u32>)| {
            let values =
                spec.words(&Vec::from_iter(pick.iter().copied().map(Value::Small)), spec.element_of(constants[0]));
            format!(
                "`{values}` {}",
                next.target.map_or("contradicts".into(), |target| format!("leads to {}", target + 1))
            )
        };
        for (number, State { equations, moves }) in states.iter().enumerate().take(MOST_STATES_SHOWN) {
            let show = |side| signature.show(side, &scope.variables.names);
            blocks.extend([
                Block::Text(format!("State {}: {}.", number + 1, listed(moves.iter().zip(&picks).map(outcome)))),
                Block::lines(equations.iter().map(|[left, right]| Line::new(show(left), "=", show(right)))),
            ]);
        }
    }
    blocks
        .extend((states.len() > MOST_STATES_SHOWN).then(|| Block::Text(format!("There are {} states.", states.len()))));
    blocks.push(Block::text("A solution follows an endless path from state 1, and there is only one."));
    let streams = choices.iter().map(|(name, lasso)| {
        format!("`{} = {}`", signature.name(*name), abridged(&lasso.show(signature, spec.element_of(*name))))
    });
    (
        format!("Element by element, every choice but one runs into a contradiction. That leaves {}.", listed(streams)),
        Section::new(format!("There is at most one way to go through {names}"), blocks),
    )
}
