//! Finds an invariant for a strong induction, by Houdini's method: it starts from all its guesses, and drops each that fails
//! until the rest hold together.

use std::collections::BTreeSet;
use wellspring_kernel::Flaw;
use wellspring_kernel::productivity::induction::{Gap, Goal, gaps};
use wellspring_kernel::proof::{Drift, Hypothesis, Inequality, LoopInvariant, StrongInduction};
use wellspring_rewriting::{Budget, Symbol};
use wellspring_spec::Operation::{AtLeast, AtMost, Greater};
use wellspring_spec::{Sort, Spec};

/// How often a stream that reads later elements is moved to a higher rank.
const MOST_SHIFTS: usize = 4;
const MOST_STREAMS_TIDIED: usize = 3;

/// A proof for these constants, or else the gaps that no guess closed.
pub fn search(spec: &Spec, constants: &[Symbol], goal: Goal, budget: &Budget) -> Result<StrongInduction, Vec<Gap>> {
    let needed = spec.reachable(constants.iter().copied());
    let is_in_recursion = |symbol: Symbol| constants.iter().any(|own| spec.reachable([symbol]).contains(own));
    let is_covered = |symbol: &&Symbol| {
        spec.signature().is_constant(**symbol)
            && (spec.signature().sequences.contains_key(symbol) || is_in_recursion(**symbol))
    };
    let hypothesis = |constant: &Symbol| Hypothesis {
        constant: *constant,
        shift: spec.signature().first_index(*constant) as u32,
        is_whole: false,
        bounds: Vec::new(),
    };
    let bare = StrongInduction {
        streams: needed.iter().filter(is_covered).map(hypothesis).collect(),
        loops: loops(spec, &needed),
    };
    let search = Search { spec, goal, budget };
    let mut left = Vec::new();
    for (guess, shifts) in [(bare.clone(), 0), (with_guesses(spec, bare.clone()), 0), (bare, MOST_SHIFTS)] {
        match search.weakened(guess, shifts) {
            Ok((proof, gaps)) if gaps.is_empty() => return Ok(search.tidied(proof)),
            Ok((_, gaps)) if shifts == 0 => left = gaps,
            _ => {}
        }
    }
    Err(left)
}

/// The functions on values that call themselves through helpers alone, each with all its arguments taken to be fixed.
fn loops(spec: &Spec, needed: &BTreeSet<Symbol>) -> Vec<LoopInvariant> {
    let signature = spec.signature();
    let on_values = needed.iter().copied().filter(|symbol| signature.entry(*symbol).result.is_data());
    let groups = spec.recursive_groups(on_values).into_iter();
    let is_loop = |group: &Vec<Symbol>| {
        spec.calls_itself(group[0]) && group.iter().all(|member| signature.entry(*member).is_helper)
    };
    let fixed = Drift { may_fall: false, may_rise: false, stays_whole: true };
    groups
        .filter(is_loop)
        .map(|group| LoopInvariant { function: group[0], drifts: vec![fixed; signature.arity(group[0])] })
        .collect()
}

/// That each term is whole, is positive, and lies between the first index and its own.
fn with_guesses(spec: &Spec, mut proof: StrongInduction) -> StrongInduction {
    for own in proof.streams.iter_mut().filter(|own| spec.element_of(own.constant).is_number()) {
        let first = own.shift as i32;
        own.is_whole = spec.element_of(own.constant) == Sort::RAT;
        let guesses = [
            (AtLeast, 0, first.max(2)),
            (AtLeast, 0, 1),
            (Greater, 0, 0),
            (AtLeast, 0, 0),
            (AtMost, 1, first),
            (AtMost, 1, first + 1),
        ];
        own.bounds =
            guesses.map(|(comparison, of_index, constant)| Inequality { comparison, of_index, constant }).into();
    }
    proof
}

struct Search<'a> {
    spec: &'a Spec,
    goal: Goal,
    budget: &'a Budget,
}

impl Search<'_> {
    /// What is left of a guess once all of it holds, and the gaps that weakening cannot close.
    fn weakened(&self, mut proof: StrongInduction, mut shifts: usize) -> Result<(StrongInduction, Vec<Gap>), Flaw> {
        loop {
            let gaps = gaps(self.spec, &proof, self.goal, self.budget)?;
            let mut has_changed = false;
            for (stream, own) in proof.streams.iter_mut().enumerate() {
                let holding =
                    (0..own.bounds.len()).filter(|bound| !gaps.contains(&Gap::BreaksBound { stream, bound: *bound }));
                let holding = Vec::from_iter(holding.map(|bound| own.bounds[bound]));
                has_changed |= holding.len() < own.bounds.len();
                own.bounds = holding;
            }
            for gap in &gaps {
                match *gap {
                    Gap::MayBeFraction { stream } => proof.streams[stream].is_whole = false,
                    Gap::ArgumentFalls { of_loop, place } => proof.loops[of_loop].drifts[place].may_fall = true,
                    Gap::ArgumentRises { of_loop, place } => proof.loops[of_loop].drifts[place].may_rise = true,
                    Gap::ArgumentMayBeFraction { of_loop, place } => {
                        proof.loops[of_loop].drifts[place].stays_whole = false
                    }
                    Gap::ReadsLater { stream } if shifts > 0 && proof.streams.len() > 1 && !has_changed => {
                        proof.streams[stream].shift += 1;
                        shifts -= 1;
                    }
                    _ => continue,
                }
                has_changed = true;
            }
            if !has_changed {
                return Ok((proof, gaps));
            }
        }
    }

    /// Without the parts of the invariant that the proof does not need.
    fn tidied(&self, mut proof: StrongInduction) -> StrongInduction {
        for stream in 0..proof.streams.len().min(MOST_STREAMS_TIDIED) {
            let count = proof.streams[stream].bounds.len();
            let mut keep_if_proof = |change: &dyn Fn(&mut Hypothesis) -> bool| {
                let mut leaner = proof.clone();
                let holds = change(&mut leaner.streams[stream])
                    && gaps(self.spec, &leaner, self.goal, self.budget).is_ok_and(|gaps| gaps.is_empty());
                if holds {
                    proof = leaner;
                }
                holds
            };
            keep_if_proof(&|own| std::mem::take(&mut own.is_whole));
            let mut place = 0;
            for _ in 0..count {
                let is_dropped =
                    keep_if_proof(&|own| (place < own.bounds.len()).then(|| own.bounds.remove(place)).is_some());
                place += usize::from(!is_dropped);
            }
        }
        proof
    }
}
