//! A stream's automaton, and the way of an index through it.

use crate::{Reply, named, refusal, reply, spec};
use serde::Serialize;
use std::time::Duration;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use wellspring::{Automaton, Budget, Index, Notation, Section};

const TIME_TO_FIND: Duration = Duration::from_secs(5);

/// The inner error says why there is none.
pub fn find(text: &str, term: &str, notation: Option<Notation>) -> Result<Result<Automaton, String>, JsValue> {
    spec(text, notation)?.automaton(term, &Budget::new(TIME_TO_FIND)).map_err(refusal)
}

#[wasm_bindgen]
pub struct StreamAutomaton(Automaton);

#[derive(Serialize, Tsify)]
pub struct AutomatonForms {
    section: Section,
    dot: String,
    walnut: String,
    /// What the outputs in that stand for.
    #[serde(rename = "walnutKey")]
    walnut_key: Option<String>,
}

#[derive(Serialize, Tsify)]
pub struct Trace {
    digits: Vec<u8>,
    /// One more than the digits, from the start on.
    states: Vec<usize>,
    element: String,
}

#[wasm_bindgen]
impl StreamAutomaton {
    /// Refuses with the reason, where there is none.
    #[wasm_bindgen(constructor)]
    pub fn new(
        text: &str,
        term: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "Notation")] notation: Option<String>,
    ) -> Result<Self, JsValue> {
        find(text, term, named(notation)?)?.map(Self).map_err(refusal)
    }

    #[wasm_bindgen(unchecked_return_type = "AutomatonForms")]
    pub fn forms(&self) -> Reply {
        reply(&AutomatonForms {
            section: self.0.describe(),
            dot: self.0.dot(),
            walnut: self.0.walnut(),
            walnut_key: self.0.walnut_key(),
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Trace")]
    pub fn trace(&self, index: &str) -> Reply {
        let index: Index = index.parse().map_err(|_| "Write a whole number, or a power such as 10^100.")?;
        let (digits, states) = self.0.trace(&index);
        let states = states.into_iter().map(|state| self.0.shown_number(state)).collect();
        reply(&Trace { digits, states, element: self.0.element(&index).into() })
    }
}
