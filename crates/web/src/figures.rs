//! The whole figure of a stream, and the search for angles.

use crate::subject::Subject;
use crate::{Reply, reply, request};
use std::time::Duration;
use wasm_bindgen::prelude::*;
use wellspring::Budget;
use wellspring::figures::{Figures, Finder};

const TIME_FOR_SUBSTITUTION: Duration = Duration::from_secs(2);
const TIME_FOR_FIGURE: Duration = Duration::from_secs(5);
const TIME_FOR_ELEMENTS: Duration = Duration::from_millis(400);

#[wasm_bindgen]
pub struct StreamFigures {
    subject: Subject,
    figures: Figures,
    finder: Option<Finder>,
}

#[wasm_bindgen]
impl StreamFigures {
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Subject")] subject: JsValue) -> Result<Self, JsValue> {
        let subject: Subject = request(subject)?;
        Ok(Self { figures: subject.figures(&Budget::new(TIME_FOR_SUBSTITUTION))?, subject, finder: None })
    }

    #[wasm_bindgen(unchecked_return_type = "WholeFigure")]
    pub fn figure(&self, #[wasm_bindgen(unchecked_param_type = "Style")] style: JsValue) -> Reply {
        reply(&self.figures.figure(&request(style)?, &Budget::new(TIME_FOR_FIGURE)))
    }

    #[wasm_bindgen(js_name = beginFinding)]
    pub fn begin_finding(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Style")] style: JsValue,
    ) -> Result<(), JsValue> {
        let budget = Budget::new(TIME_FOR_ELEMENTS);
        self.finder = Some(self.figures.finder(&mut self.subject.stream()?, &request(style)?, &budget));
        Ok(())
    }

    /// Looks for about this long. Returns whether there is more to try.
    #[wasm_bindgen(js_name = findMore)]
    pub fn find_more(&mut self, milliseconds: u32) -> bool {
        let budget = Budget::new(Duration::from_millis(milliseconds.into()));
        while self.finder.as_mut().is_some_and(|finder| finder.advance(&budget)) {
            if budget.is_spent() {
                return true;
            }
        }
        false
    }

    #[wasm_bindgen(unchecked_return_type = "FoundAngles[]")]
    pub fn found(&self) -> Reply {
        reply(&self.finder.as_ref().map(Finder::best).unwrap_or_default())
    }
}
