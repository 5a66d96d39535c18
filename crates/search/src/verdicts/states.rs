//! Reads the open constants element by element, until what is demanded of their rests repeats.

use crate::claims::coinduction::Prover;
use crate::logic::rewriter::Rewriter;
use crate::productivity::production::Analyser;
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::Model;
use wellspring_kernel::logic::derived::with_choices;
use wellspring_kernel::proof::{Argument, Move, PeriodicSolution, State};
use wellspring_kernel::verdicts::states::{StateSpace, only_path};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::Spec;

const MOST_STATES: usize = 300;
const MOST_ELEMENTS_AT_ONCE: usize = 64;

/// The proof that there is one solution, if that is periodic and the states are few.
pub fn search(spec: &Spec, suspects: &[Symbol], open: &[Symbol], analyser: &Analyser) -> Option<Argument> {
    let needed = spec.reachable(suspects.iter().copied());
    let constants = Vec::from_iter(open.iter().copied().filter(|constant| needed.contains(constant)));
    let space = StateSpace::new(spec, &constants)?;
    let states = explore(&space, analyser.budget)?;
    let (path, back) = only_path(&states)?;
    let elements = |place: usize| path.iter().map(|pick| Value::Small(space.picks[*pick][place])).collect();
    let lassos = (0..constants.len()).map(|place| Lasso { elements: elements(place), back }.shortest());
    let choices = Vec::from_iter(constants.iter().copied().zip(lassos));

    let chosen = with_choices(spec, &choices).ok()?;
    let analysis = analyser.analyse(&chosen);
    if !analysis.failing.is_empty() {
        return None;
    }
    let production = analysis.production;
    let mut prover = Prover::new(Model::new(chosen, None), analyser.hints, analyser.budget);
    let equations = prover.prove_replaced(spec, &constants)?;
    Some(Argument::States { states, solution: PeriodicSolution { choices, production, equations }.into() })
}

fn explore(space: &StateSpace, budget: &Budget) -> Option<Vec<State>> {
    let mut known = vec![space.start.clone()];
    let mut states = Vec::new();
    while let Some(equations) = known.get(states.len()).cloned() {
        if known.len() > MOST_STATES || budget.is_spent() {
            return None;
        }
        let mut moves = Vec::new();
        for pick in &space.picks {
            let mut steps = Vec::new();
            let mut rests = Vec::new();
            for sides in &equations {
                let sides = advance(space, sides.each_ref().map(|side| space.put(pick, side)));
                rests.push(space.cancel(sides.each_ref().map(|side| side.term.clone())));
                steps.push(sides.map(|side| side.steps));
            }
            let target = rests.into_iter().collect::<Option<Vec<_>>>().map(|rests| {
                known.iter().position(|state| *state == rests).unwrap_or_else(|| {
                    known.push(rests);
                    known.len() - 1
                })
            });
            moves.push(Move { steps, target });
        }
        states.push(State { equations, moves });
    }
    Some(states)
}

/// Brings out the elements that both sides can give, and tidies what is left.
fn advance<'a>(space: &'a StateSpace, sides: [Term; 2]) -> [Rewriter<'a>; 2] {
    let mut sides = sides.map(|side| Rewriter::new(&space.scope, side));
    sides.iter_mut().for_each(|side| side.is_strict = true);
    // Each element that is out takes two positions: its `:` and its value.
    let mut position = 0;
    while position < 2 * MOST_ELEMENTS_AT_ONCE {
        let mut further = sides.clone();
        let gives = |side: &mut Rewriter| {
            side.expose(position).ok()?;
            side.evaluate(position + 1);
            space.code(&side.term.at(position + 1))
        };
        if further.each_mut().map(gives).contains(&None) {
            break;
        }
        sides = further;
        position += 2;
    }
    sides.iter_mut().for_each(|side| side.simplify(position));
    sides
}
