//! A few elements from far into a stream, computed in short turns. Those before them are not kept.

use crate::subject::Subject;
use crate::{Reply, refusal, reply, request};
use serde::Serialize;
use std::time::Duration;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use wellspring::{Budget, Index, Stop, Stream};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Passage {
    is_done: bool,
    /// How much of the way to the index is behind, from 0 to 1.
    progress: f64,
    /// With spaces between them.
    elements: String,
    /// Why there are fewer than were asked for.
    stop: Option<String>,
    /// Names the first element that rests on a convention, such as a division by 0.
    warning: Option<String>,
}

/// The element that passes this is the last one shown.
const BYTES_SHOWN: usize = 4000;

#[wasm_bindgen]
pub struct Excerpt {
    stream: Stream,
    /// The indices that are wanted and not yet in `text`.
    wanted: std::ops::Range<usize>,
    text: String,
}

#[wasm_bindgen]
impl Excerpt {
    /// At most `count` elements. The index is a text, since a number of JavaScript would round a large one.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Subject")] subject: JsValue,
        index: &str,
        count: usize,
    ) -> Result<Self, JsValue> {
        let (subject, hint) = (request::<Subject>(subject)?, "An index is a whole number, or a power such as 10^100.");
        let (index, mut stream) = (index.parse::<Index>().map_err(|_| refusal(hint))?, subject.stream()?);
        let Some(first) = index.to_usize().filter(|first| *first < Stream::MOST_ELEMENTS) else {
            return Ok(Self { stream, wanted: 0..0, text: by_automaton(&subject, &index, count)? });
        };
        let start = stream.first_index();
        let first =
            first.checked_sub(start).ok_or_else(|| refusal(format!("This sequence starts at index {start}.")))?;
        stream.forget_before(first);
        Ok(Self { stream, wanted: first..first.saturating_add(count).min(Stream::MOST_ELEMENTS), text: String::new() })
    }

    /// Works for about this long.
    #[wasm_bindgen(unchecked_return_type = "Passage")]
    pub fn advance(&mut self, milliseconds: u32) -> Reply {
        let stop = self.stream.extend(self.wanted.end, &Budget::new(Duration::from_millis(milliseconds.into()))).err();
        while self.text.len() <= BYTES_SHOWN
            && !self.wanted.is_empty()
            && let Some(element) = self.stream.element(self.wanted.start)
        {
            self.text.extend([if self.text.is_empty() { "" } else { " " }, &element]);
            self.wanted.start += 1;
        }
        let is_full = self.text.len() > BYTES_SHOWN;
        reply(&Passage {
            is_done: is_full || stop != Some(Stop::Budget),
            progress: (self.stream.len() as f64 / self.wanted.start.max(1) as f64).min(1.0),
            elements: self.text.clone(),
            stop: stop.filter(|stop| !is_full && *stop != Stop::Budget).map(|stop| stop.to_string()),
            warning: self.stream.warning().map(String::from),
        })
    }
}

fn by_automaton(subject: &Subject, index: &Index, count: usize) -> Result<String, JsValue> {
    let automaton = subject.automaton()?.map_err(|_| {
        let millions = Stream::MOST_ELEMENTS / 1_000_000;
        refusal(format!(
            "That is too far. Without an automaton, only the first {millions} million elements can be computed."
        ))
    })?;
    Ok(Vec::from_iter((0..count).map(|offset| automaton.element(&index.plus(offset)))).join(" "))
}
