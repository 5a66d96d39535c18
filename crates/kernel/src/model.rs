//! Models that can be evaluated.

use std::sync::Arc;
use wellspring_eval::{Machine, Mode, Program, Value};
use wellspring_rewriting::Term;
use wellspring_spec::Spec;

/// A model, as equations that compute it and the way to evaluate them.
#[derive(Clone)]
pub struct Model {
    pub program: Arc<Program>,
    pub mode: Mode,
}

pub(crate) const STEPS_PER_PREFIX: u64 = 2_000_000;

impl Model {
    pub fn new(spec: Spec, fallback: Option<u32>) -> Self {
        Self { program: Arc::new(Program::new(spec)), mode: fallback.map_or(Mode::Lazy, Mode::Fallback) }
    }

    pub fn as_typed(spec: &Spec) -> Self {
        Self::new(spec.clone(), None)
    }

    pub fn machine(&self) -> Machine {
        Machine::new(self.program.clone(), self.mode)
    }

    /// As many of the first elements of a ground term as are found soon.
    pub fn prefix(&self, term: &Term, count: usize) -> Vec<Value> {
        let mut machine = self.machine();
        let root = machine.add_root(term, &[]);
        machine.fuel = STEPS_PER_PREFIX;
        (0..count).map_while(|_| machine.next(root).ok()).collect()
    }

    pub fn element(&self, term: &Term, index: usize) -> Option<Value> {
        self.prefix(term, index.checked_add(1)?).into_iter().nth(index)
    }
}

/// What is established of a specification's models. The default is nothing.
#[derive(Clone, Default)]
pub struct Models {
    pub(crate) known: Vec<Model>,
    pub(crate) is_complete: bool,
}

impl Models {
    pub(crate) fn none() -> Self {
        Self::exactly(Vec::new())
    }

    pub(crate) fn only(model: Model) -> Self {
        Self::exactly(vec![model])
    }

    pub(crate) fn exactly(known: Vec<Model>) -> Self {
        Self { known, is_complete: true }
    }

    pub(crate) fn at_least(known: Vec<Model>) -> Self {
        Self { known, is_complete: false }
    }

    /// Models that exist, no two the same.
    pub fn known(&self) -> &[Model] {
        &self.known
    }

    /// Whether there are no others.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}
