//! A lesson, as it was read.

use crate::prose::Node;
use serde::Serialize;
use wellspring::{Link, Notation, Span};

#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Step {
    /// Its name in addresses and in answers.
    pub id: String,
    /// If its heading ends in Pandoc's attributes, the name with their words in it, which stored answers and links may have.
    #[serde(rename = "formerId")]
    pub former_id: String,
    /// The heading as plain text.
    pub name: String,
    pub heading: Vec<Node>,
    /// The words up to its last block, and those after, which wait for what the step holds back.
    pub before: Vec<Node>,
    pub after: Vec<Node>,
    pub live: Option<Live>,
    /// From its heading to the next.
    #[cfg_attr(feature = "typescript", tsify(type = "Span"))]
    pub span: Span,
}

/// The block that a step opens in the editor.
#[derive(Clone, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Live {
    /// In an exercise, the text is what the student starts from, without what is given.
    pub contents: Link,
    /// The parts that wait for a key press, in order.
    #[cfg_attr(feature = "typescript", tsify(type = r#"("verdict" | "picture")[]"#))]
    pub holds: Vec<&'static str>,
    /// What its "Try it" needs on the screen.
    #[cfg_attr(feature = "typescript", tsify(type = r#""spec" | "verdict" | "details" | "picture" | "controls""#))]
    pub uses: &'static str,
    /// What stands in the large place instead of the picture.
    #[cfg_attr(
        feature = "typescript",
        tsify(
            type = r#""unfolded" | "obs" | "graph" | "rewriting" | "circ" | "copies" | "proof" | "elements" | "automaton" | undefined"#
        )
    )]
    pub shows: Option<&'static str>,
    /// The element that its rewriting asks for by Obs. Without one, rewriting is by the equations.
    pub element: Option<u32>,
    pub exercise: Option<Exercise>,
    /// Its settings that are not about the view, as they were written.
    pub directions: String,
    /// With its fences.
    #[cfg_attr(feature = "typescript", tsify(type = "Span"))]
    pub span: Span,
}

#[derive(Clone, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Exercise {
    Predict(Question),
    Write(Task),
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Question {
    /// The answer is `one`, `none` or `many`.
    Solutions,
    /// The answer is `yes` or `no`.
    Productive,
}

/// The answer is a text. It is read after `given`, and so are the solution and the target.
#[derive(Clone, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Task {
    /// The name of the stream to define.
    pub stream: String,
    pub given: String,
    pub solution: String,
    pub target: String,
}

impl Live {
    /// What its fence says. Outside an exercise, the page leaves equations to be detected.
    pub fn notation(&self) -> Notation {
        self.contents.notation.unwrap_or(Notation::Stream)
    }
}
