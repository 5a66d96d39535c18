//! Lessons: Markdown files whose steps have live equations and exercises.
//!
//! A lesson comes from a stranger. Its words leave here as a tree of a few fixed tags, in which all else is text. An
//! answer is marked right only on the kernel's word, or if its equations are the target's own.
//!
//! This crate is internal to Wellspring, and may change in any release.

mod blocks;
mod damage;
mod given;
mod lesson;
mod links;
mod marking;
mod pandoc;
mod plain_tex;
mod prose;
mod read;
mod settings;
mod writing;

pub use damage::MOST_BYTES;
pub use lesson::{Exercise, Lesson, Live, Question, Step, Task};
pub use links::{ANSWERS_LINK, Answer, HandIn, LESSON_LINK, LessonSource, NEWEST_ANSWERS, lesson_hash};
pub use marking::{Grade, Mark};
pub use prose::Node;
pub use read::MOST_STEPS;
pub use settings::view_settings;
