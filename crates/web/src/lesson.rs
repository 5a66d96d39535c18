//! Lessons, their links and their marks.

use crate::offsets::Offsets;
use crate::{Reply, budget, from_json, refusal, reply, request, to_json};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use wellspring::{Diagnostic, editor};
use wellspring_lesson::{ANSWERS_LINK, HandIn, LESSON_LINK, Lesson, Live, NEWEST_ANSWERS, lesson_hash, view_settings};

/// The lesson is whole only if there are no problems.
#[derive(Serialize, Tsify)]
pub struct LessonReading {
    lesson: Lesson,
    problems: Vec<Diagnostic>,
}

#[wasm_bindgen(js_name = readLesson, unchecked_return_type = "LessonReading")]
pub fn read_lesson(text: &str) -> Reply {
    let ((mut lesson, mut problems), offsets) = (Lesson::read(text), Offsets::new(text));
    for step in &mut lesson.steps {
        offsets.convert(&mut step.span);
        step.live.iter_mut().for_each(|live| offsets.convert(&mut live.span));
    }
    problems.iter_mut().for_each(|problem| offsets.convert(&mut problem.span));
    reply(&LessonReading { lesson, problems })
}

#[wasm_bindgen(js_name = markAnswer, unchecked_return_type = "Mark")]
pub fn mark_answer(lesson: &str, step: &str, answer: Option<String>, seconds: u32) -> Reply {
    reply(&live(lesson, step)?.mark(answer.as_deref(), &budget(seconds)).ok_or("This step is no exercise.")?)
}

#[wasm_bindgen(js_name = checkStep, unchecked_return_type = "Mark")]
pub fn check_step(lesson: &str, step: &str, seconds: u32) -> Reply {
    reply(&live(lesson, step)?.check(&budget(seconds)))
}

#[wasm_bindgen(js_name = viewSettings)]
pub fn settings_of(#[wasm_bindgen(unchecked_param_type = "View")] view: JsValue) -> Result<String, JsValue> {
    Ok(view_settings(&request(view)?))
}

#[wasm_bindgen(js_name = encodeLesson)]
pub fn encode_lesson(text: &str) -> Result<String, JsValue> {
    editor::pack_link(LESSON_LINK, text).map_err(refusal)
}

#[wasm_bindgen(js_name = decodeLesson)]
pub fn decode_lesson(fragment: &str) -> Result<String, JsValue> {
    editor::unpack_link(LESSON_LINK, fragment).map_err(refusal)
}

#[wasm_bindgen(js_name = encodeHandIn)]
pub fn encode_hand_in(#[wasm_bindgen(unchecked_param_type = "HandIn")] hand_in: JsValue) -> Result<String, JsValue> {
    let hand_in: HandIn = request(hand_in)?;
    editor::pack_version(ANSWERS_LINK, hand_in.version(), &to_json(&hand_in)?).map_err(refusal)
}

#[wasm_bindgen(js_name = decodeHandIn, unchecked_return_type = "HandIn")]
pub fn decode_hand_in(fragment: &str) -> Reply {
    from_json::<HandIn>(&editor::unpack_up_to(ANSWERS_LINK, NEWEST_ANSWERS, fragment).map_err(refusal)?)
}

#[wasm_bindgen(js_name = lessonHash)]
pub fn hash_of_lesson(text: &str) -> String {
    lesson_hash(text)
}

fn live(lesson: &str, step: &str) -> Result<Live, JsValue> {
    let found = Lesson::read(lesson).0.steps.into_iter().find(|known| known.id == step);
    found.and_then(|step| step.live).ok_or_else(|| "This step has no equations.".into())
}
