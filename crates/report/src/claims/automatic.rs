//! Shows the automata of some streams and why they are right, or says why there are none.

use crate::verdicts;
use crate::wording::{Wording, rejection, sections};
use wellspring_automata::{Automaton, MOST_STATES};
use wellspring_kernel::Flaw;
use wellspring_kernel::claims::automatic::{Automata, Closure};
use wellspring_kernel::proof::Automatic;
use wellspring_kernel::verdicts::only_model;
use wellspring_rewriting::{Block, Budget, Line, Section};
use wellspring_search::{Obstacle, Trouble};
use wellspring_spec::{Spec, counted, listed};

const MOST_STATES_SHOWN: usize = 60;

/// All but the dead one. Their places here are their numbers in every form that is shown.
pub fn live_states(automaton: &Automaton) -> Vec<u32> {
    let dead = automaton.dead();
    (0..automaton.states() as u32).filter(|state| Some(*state) != dead).collect()
}

/// Which element a state gives. In the Pell system some states end no number, and any element will do for those.
pub fn place_of_element(label: u32) -> usize {
    (label as usize).saturating_sub(1)
}

/// Without its dead state. A letter has a digit for each track.
pub fn diagram(automaton: &Automaton, output: &dyn Fn(u32) -> String) -> Block {
    let live = live_states(automaton);
    let mut edges: Vec<(usize, String, usize)> = Vec::new();
    for (from, state) in live.iter().enumerate() {
        let first = edges.len();
        for (letter, to) in (0..automaton.letters())
            .filter_map(|letter| Some((letter, live.binary_search(&automaton.after(*state, letter)).ok()?)))
        {
            let digits = Vec::from_iter(automaton.digits(letter).map(|digit| digit.to_string())).join("/");
            match edges[first..].iter_mut().find(|(.., known)| *known == to) {
                Some((_, text, _)) => text.extend([", ", &digits]),
                None => edges.push((from, digits, to)),
            }
        }
    }
    Block::Automaton { states: live.iter().map(|state| output(automaton.label(*state))).collect(), edges }
}

/// The diagram, unless no one would read it.
pub fn small_diagram(automaton: &Automaton, output: &dyn Fn(u32) -> String) -> Block {
    if automaton.states() <= MOST_STATES_SHOWN {
        diagram(automaton, output)
    } else {
        Block::Text(format!("It has {} states, which are too many to draw.", automaton.states()))
    }
}

pub fn explain(spec: &Spec, proof: &Automatic, automata: &Automata) -> Option<Block> {
    let closure = Closure::new(spec, &proof.streams).ok()?;
    let names = listed(proof.streams.iter().map(|stream| spec.quote(stream)));
    let mut blocks = vec![Block::Text(format!(
        "Write the index in {}, and follow its digits from the highest down. The last state has the element.",
        proof.numeration
    ))];
    for (term, _) in closure.constants.iter().take(proof.streams.len().max(4)) {
        let (automaton, values) = automata.of(term)?;
        let show = |label: u32| spec.words(&values[place_of_element(label)..][..1], spec.elements_of(term));
        let count = counted(live_states(automaton).len(), "state");
        blocks.extend([Block::Text(format!("{} has {count}:", spec.quote(term))), small_diagram(automaton, &show)]);
    }
    let equations = closure
        .constants
        .iter()
        .map(|(_, constant)| closure.spec.signature().show_sides(&closure.spec.equations_of(*constant)[0]));
    let satisfied = "Each right side is run as a machine that reads its streams. A second automaton describes every state that the \
        machine can reach: it covers the first, and from each that it covers, a step gives the right element and leads to another.";
    let models = only_model(&closure.spec, &proof.is_unique, &Budget::unlimited()).ok()?;
    blocks.extend(sections(vec![
        Section::new(
            "They satisfy the equations",
            [Block::lines(equations.map(|[left, right]| Line::new(left, "=", right))), Block::text(satisfied)],
        ),
        Section::new(
            "Those equations have no other solution",
            sections(verdicts::argue(&closure.spec, &proof.is_unique, models.known()).1),
        ),
    ]));
    let verb = if proof.streams.len() == 1 { "has an automaton" } else { "have automata" };
    (!proof.streams.is_empty())
        .then(|| Block::Section(Section::new(format!("{names} {verb} in {}", proof.numeration), blocks)))
}

pub fn why_not(spec: &Spec, trouble: &Trouble) -> String {
    match trouble {
        Trouble::Stream(stream, obstacle) => {
            let reason = match obstacle {
                Obstacle::NotWellDefined => "its equations are not shown to have exactly one solution".into(),
                Obstacle::TooManyValues => "it, or a stream that it rests on, takes too many values".into(),
                Obstacle::NoGuess => {
                    "none was found that fits its first elements, and those of the streams that it rests on".into()
                }
                Obstacle::NoProof(numeration) => {
                    format!("one in {numeration} fits its first elements, but is not shown to satisfy its equations")
                }
            };
            format!("{} has no proved automaton: {reason}.", spec.quote(stream))
        }
        Trouble::Mix(streams) => {
            let each = listed(
                streams
                    .iter()
                    .map(|(stream, numeration)| format!("{} has an automaton in {numeration}", spec.quote(stream))),
            );
            format!("{each}. No one numeration system was found for all, and a mix cannot be decided.")
        }
        Trouble::Formula(Flaw::OutOfTime) => "The time ran out while the automata were being built.".into(),
        Trouble::Formula(Flaw::TooManyStates) => {
            format!(
                "An automaton would pass the limit of {MOST_STATES} states, or have too many variables at once. The same statement with fewer sums in its indices may need fewer."
            )
        }
        Trouble::Formula(Flaw::NotForAutomata) => {
            "Automata cannot decide it. They can add positions, compute with elements, and tell powers of their own base, but not mix those."
                .into()
        }
        Trouble::Formula(Flaw::DataMayNotTerminate) => "First, the functions on values must be shown to end.".into(),
        Trouble::Formula(flaw) => rejection(*flaw),
    }
}
