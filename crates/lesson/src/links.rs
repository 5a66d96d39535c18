//! Links that hold a lesson, or a lesson and one student's answers. Both are packed like any other link.

use serde::{Deserialize, Serialize};
use wellspring::LinkError;
use wellspring::editor::unpack_up_to;

/// `lesson1.` is followed by the Markdown, and `answers1.` by the JSON of a [`HandIn`].
pub const LESSON_LINK: &str = "lesson";
pub const ANSWERS_LINK: &str = "answers";
/// In version 2, a hand-in names its lesson and does not hold it.
pub const NEWEST_ANSWERS: u32 = 2;

#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct HandIn {
    /// The Markdown, as the student had it. Empty if the lesson is only named.
    pub lesson: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional))]
    pub source: Option<LessonSource>,
    pub name: String,
    pub answers: Vec<Answer>,
}

/// A lesson that the site has.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LessonSource {
    /// Such as `tour` or `lesson/week1.md`.
    pub address: String,
    /// The [`lesson_hash`] of the Markdown, as the student had it.
    pub hash: String,
}

/// Tells whether a lesson has been edited: the CRC-32 of its text. The kind of line end does not count.
pub fn lesson_hash(text: &str) -> String {
    format!("{:08x}", crc32fast::hash(text.replace("\r\n", "\n").as_bytes()))
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Answer {
    pub step: String,
    pub text: String,
}

impl HandIn {
    /// Takes a whole address or just its fragment, with or without a step.
    pub fn decode(address: &str) -> Result<Self, LinkError> {
        let fragment = address.trim().rsplit('#').next().unwrap_or_default();
        let json = unpack_up_to(ANSWERS_LINK, NEWEST_ANSWERS, fragment.split('/').next().unwrap_or_default())?;
        serde_json::from_str(&json).map_err(|_| LinkError::Damaged)
    }

    /// The oldest version of the link that can hold it.
    pub fn version(&self) -> u32 {
        if self.source.is_some() { NEWEST_ANSWERS } else { 1 }
    }

    /// Whether the student had this very text.
    pub fn is_for(&self, lesson: &str) -> bool {
        self.source.as_ref().map_or(self.lesson == lesson, |source| source.hash == lesson_hash(lesson))
    }

    pub fn answer_to(&self, step: &str) -> Option<&str> {
        self.answers.iter().find(|answer| answer.step == step).map(|answer| answer.text.as_str())
    }
}
