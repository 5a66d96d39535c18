//! The stream that the page asks about.

use crate::{automaton, refusal, spec};
use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use wellspring::figures::Figures;
use wellspring::{Automaton, Budget, Notation, Solution, Stream};

#[derive(Clone, Deserialize, PartialEq, Tsify)]
pub struct Subject {
    pub text: String,
    #[serde(default)]
    notation: Option<Notation>,
    pub term: String,
    /// The model to evaluate in, where rewriting by the text itself gets stuck.
    #[serde(default)]
    solution: Option<Solution>,
}

impl Subject {
    pub fn stream(&self) -> Result<Stream, JsValue> {
        self.solution.as_ref().map_or_else(|| self.as_typed(), |solution| solution.stream(&self.term).map_err(refusal))
    }

    pub fn as_typed(&self) -> Result<Stream, JsValue> {
        spec(&self.text, self.notation)?.stream(&self.term).map_err(refusal)
    }

    pub fn figures(&self, budget: &Budget) -> Result<Figures, JsValue> {
        Figures::new(&spec(&self.text, self.notation)?, &self.term, budget).map_err(refusal)
    }

    /// The inner error says why it has none.
    pub fn automaton(&self) -> Result<Result<Automaton, String>, JsValue> {
        automaton::find(&self.text, &self.term, self.notation)
    }
}
