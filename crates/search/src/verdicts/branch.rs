//! One branch of a case analysis: what is assumed of the unknown streams, and all that follows from it.

use std::collections::BTreeSet;
use std::rc::Rc;
use wellspring_eval::{Probe, Unknown, Value};
use wellspring_kernel::Model;
use wellspring_kernel::proof::{Cases, Element, End, Range};
use wellspring_rewriting::{Budget, Gather};
use wellspring_spec::{Signature, Sort};

/// The elements that are assumed in one case, and those that follow, as in a DPLL solver's trail.
#[derive(Clone)]
pub struct Branch {
    /// With nothing assumed.
    blank: Rc<Probe>,
    pub probe: Probe,
    stream_count: usize,
    /// For each stream, the values to split its elements on.
    values: Rc<[CaseValues]>,
    /// The elements with a value, in the order that they got it.
    trail: Vec<Element>,
    /// Where the latest choice ends in the trail.
    since: usize,
    /// How many choices have been made.
    depth: usize,
    /// The right sides' elements that have no value yet, each with the element that it waits for.
    waiting: Vec<(Element, Option<Element>)>,
    horizon: usize,
    /// For each right side, how often it has failed to give an element for want of steps or by needing itself.
    failures: Vec<u8>,
}

/// The values that a case split tries.
#[derive(Clone)]
pub struct CaseValues {
    pub values: Vec<Value>,
    /// Whether the data set has no others.
    pub is_all: bool,
}

/// A finished case analysis, with the earlier elements that it relies on.
pub struct Closed {
    pub tree: Cases,
    pub uses: BTreeSet<Element>,
}

/// How the attempt to refute a branch went.
pub enum Exploration {
    Refuted(Closed),
    /// Some way of going on meets no contradiction, or the search gave up.
    Open,
}

const MOST_FAILURES: u8 = 4;
const DEEPEST_SPLIT: usize = 160;

impl Branch {
    pub fn new(model: &Model, unknowns: &[Unknown]) -> Self {
        let probe = Probe::new(&model.program, model.mode, unknowns);
        Self {
            blank: Rc::new(probe.clone()),
            probe,
            stream_count: unknowns.len(),
            values: unknowns
                .iter()
                .map(|unknown| case_values(model.program.spec.signature(), unknown.element))
                .collect(),
            trail: Vec::new(),
            since: 0,
            depth: 0,
            waiting: Vec::new(),
            horizon: 0,
            failures: vec![0; unknowns.len()],
        }
    }

    pub fn choose(&self, (stream, index): Element, value: &Value) -> Self {
        let mut branch = self.clone();
        branch.probe.assume(stream, index, value);
        branch.trail.push((stream, index));
        Self { since: branch.trail.len(), depth: self.depth + 1, ..branch }
    }

    /// Derives all it can of the elements before `horizon`. Fails with one that contradicts what is known.
    pub fn propagate(&mut self, horizon: usize, budget: &Budget) -> Result<(), Element> {
        let new =
            (self.horizon..horizon).flat_map(|index| (0..self.stream_count).map(move |stream| ((stream, index), None)));
        self.waiting.extend(new);
        self.horizon = self.horizon.max(horizon);
        loop {
            let known = self.trail.len();
            for (element @ (stream, index), awaited) in std::mem::take(&mut self.waiting) {
                let is_ready = awaited.is_none_or(|(stream, index)| self.probe.assumed(stream, index).is_some());
                if self.failures[stream] >= MOST_FAILURES || (is_ready && budget.is_spent()) {
                    continue;
                }
                match if is_ready { self.probe.derive(stream, index) } else { Err(awaited) } {
                    Err(Some(awaited)) => self.waiting.push((element, Some(awaited))),
                    Err(None) => self.failures[stream] += 1,
                    Ok(value) if self.probe.assumed(stream, index).is_none() => {
                        self.probe.assume(stream, index, &value);
                        self.trail.push(element);
                    }
                    Ok(value) if self.probe.assumed(stream, index) != Some(&value) => return Err(element),
                    Ok(_) => {}
                }
            }
            if self.trail.len() == known || budget.is_spent() {
                return Ok(());
            }
        }
    }

    pub fn values_for(&self, (stream, _): Element) -> &CaseValues {
        &self.values[stream]
    }

    /// Whether further choices would take too much stack.
    pub fn is_deep(&self) -> bool {
        self.depth >= DEEPEST_SPLIT
    }

    /// An element to split on: the one that the earliest open right side waits for.
    pub fn awaited(&self) -> Option<Element> {
        self.waiting
            .iter()
            .filter_map(|(_, awaited)| *awaited)
            .find(|(stream, index)| self.probe.assumed(*stream, *index).is_none())
    }

    /// Tries to refute every way of going on to `horizon`, in at most `effort` splits.
    pub fn explore(mut self, horizon: usize, effort: &mut usize, budget: &Budget) -> Exploration {
        if let Err(element) = self.propagate(horizon, budget) {
            return Exploration::Refuted(self.contradiction(element));
        }
        let Some(element) = self.awaited() else { return Exploration::Open };
        if self.is_deep() || *effort == 0 || !self.values_for(element).is_all || budget.is_spent() {
            return Exploration::Open;
        }
        *effort -= 1;
        let mut branches = Vec::new();
        for value in &self.values_for(element).values {
            match self.choose(element, value).explore(horizon, effort, budget) {
                // The choice played no part, so the other values need no look.
                Exploration::Refuted(closed) if !closed.uses.contains(&element) => {
                    return Exploration::Refuted(self.extend(closed));
                }
                Exploration::Refuted(closed) => branches.push(closed),
                Exploration::Open => return Exploration::Open,
            }
        }
        Exploration::Refuted(self.split(element, branches))
    }

    pub fn contradiction(&self, element: Element) -> Closed {
        self.close(End::Contradiction(element), self.reasons(element).into_iter().chain([element]).gather())
    }

    /// The range may rest on any element that is known.
    pub fn solved(&self, element: Element, range: Range, branches: Vec<Closed>) -> Closed {
        let trees = branches.into_iter().map(|closed| closed.tree).collect();
        self.close(End::Solve(element, range, trees), self.trail.iter().copied().gather())
    }

    pub fn split(&self, element: Element, branches: Vec<Closed>) -> Closed {
        let uses =
            branches.iter().flat_map(|closed| closed.uses.iter().copied()).filter(|used| *used != element).gather();
        self.close(End::Split(element, branches.into_iter().map(|closed| closed.tree).collect()), uses)
    }

    pub fn close(&self, end: End, uses: BTreeSet<Element>) -> Closed {
        self.extend(Closed { tree: Cases { forced: Vec::new(), end }, uses })
    }

    /// Puts in front those elements forced since the latest choice that the rest of the proof needs.
    fn extend(&self, Closed { tree, mut uses }: Closed) -> Closed {
        let mut forced = Vec::new();
        for element @ (stream, index) in self.trail[self.since..].iter().rev().copied() {
            if uses.remove(&element) {
                uses.extend(self.reasons(element));
                forced.extend(self.probe.assumed(stream, index).map(|value| (element, value.clone())));
            }
        }
        Closed { tree: Cases { forced: forced.into_iter().rev().chain(tree.forced).collect(), end: tree.end }, uses }
    }

    /// The elements that a right side's element reads, found by deriving it again and supplying only what it asks for.
    fn reasons(&self, (stream, index): Element) -> BTreeSet<Element> {
        let mut probe = Probe::clone(&self.blank);
        let mut reasons = BTreeSet::new();
        // Running out of steps keeps what was computed, so a few more tries finish what took several before.
        let mut tries_left = index + 1;
        loop {
            match probe.derive(stream, index).map_err(|awaited| awaited.map(|at| (at, self.probe.assumed(at.0, at.1))))
            {
                Err(Some((at, Some(value)))) if reasons.insert(at) => probe.assume(at.0, at.1, value),
                Err(None) if tries_left > 0 => tries_left -= 1,
                _ => return reasons,
            }
        }
    }
}

fn case_values(signature: &Signature, sort: Sort) -> CaseValues {
    match signature.size(sort) {
        Some(count @ ..=256) => CaseValues { values: (0..count as u32).map(Value::Small).collect(), is_all: true },
        _ => CaseValues { values: Value::samples(signature, sort).into_iter().take(3).collect(), is_all: false },
    }
}
