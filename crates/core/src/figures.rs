//! The whole figure of a stream, and angles for it. This serves the page and the command alone, and is not part of the
//! library's interface.
#![allow(missing_docs)]

use crate::spec::Spec;
use serde::Serialize;
use wellspring_eval::Stream;
use wellspring_language::Diagnostic;
use wellspring_report::figures::{Action, AngleSearch, Find, MOST_DIRECTIONS, Morphic, Turtle};
pub use wellspring_report::figures::{FigureKind, WholeFigure};
use wellspring_rewriting::Budget;
use wellspring_turtle::{Style, angle};

/// A figure that is found needs at most so many elements.
const ELEMENTS_TO_FIND_WITH: usize = 300_000;

/// A stream with its substitution, or with the reason why it has none. That does not depend on the angles.
pub struct Figures(Result<Morphic, String>);

/// Goes on a step at a time, and has the best angles so far after each.
pub struct Finder(AngleSearch);

/// Angles, and how many elements show their figure.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct FoundAngles {
    pub angles: Vec<f64>,
    pub count: usize,
    /// Of a figure that is proved finite.
    pub segments: Option<usize>,
}

impl Figures {
    pub fn new(spec: &Spec, term: &str, budget: &Budget) -> Result<Self, Box<Diagnostic>> {
        let (spec, term) = spec.0.term(term)?;
        Ok(Self(Morphic::new(&spec, &term, budget)))
    }

    pub fn figure(&self, style: &Style, budget: &Budget) -> WholeFigure {
        let style = style.sanitised();
        if [&style.saves, &style.restores, &style.clears].iter().any(|values| !values.is_empty()) {
            return WholeFigure::unknown(
                "That is not decided for a turtle that saves its place, goes back, or starts again.",
            );
        }
        let Some((directions, turns)) = angle::in_directions(&style.angles, MOST_DIRECTIONS as u32) else {
            return too_fine();
        };
        // Each direction needs its opposite.
        let parts = 1 + directions as usize % 2;
        let turtle = turtle(&style, directions as usize * parts, &|place| turns[place] as usize * parts);
        match &self.0 {
            _ if turtle.directions > MOST_DIRECTIONS => too_fine(),
            Ok(morphic) => morphic.figure(&turtle, budget),
            Err(reason) => WholeFigure::unknown(reason),
        }
    }

    /// It keeps the style's number of angles, and which values step. The stream is evaluated for at most this budget.
    pub fn finder(&self, stream: &mut Stream, style: &Style, budget: &Budget) -> Finder {
        let style = style.sanitised();
        // Whatever stops it early, the elements before that are what would be drawn.
        _ = stream.extend(ELEMENTS_TO_FIND_WITH, budget);
        let elements = stream.turtle_input(style.angles.len());
        let elements = elements[..elements.len().min(ELEMENTS_TO_FIND_WITH)].to_vec();
        let substitution = self.0.as_ref().ok().map(|morphic| morphic.substitution.clone());
        Finder(AngleSearch::new(substitution, turtle(&style, 2, &|_| 0), elements))
    }
}

impl Finder {
    /// Returns false once there is nothing left to try.
    pub fn advance(&mut self, budget: &Budget) -> bool {
        self.0.advance(budget)
    }

    /// The best first.
    pub fn best(&self) -> Vec<FoundAngles> {
        let degrees = |turtle: &Turtle| {
            turtle
                .actions
                .iter()
                .map(|action| angle::of_directions(action.turn as u32, turtle.directions as u32))
                .collect()
        };
        let found =
            |find: &Find| FoundAngles { angles: degrees(&find.turtle), count: find.count, segments: find.segments };
        self.0.best().into_iter().map(found).collect()
    }
}

fn turtle(style: &Style, directions: usize, turn: &dyn Fn(usize) -> usize) -> Turtle {
    let action = |place: usize| {
        let moves = style.moves.contains(&(place as u32));
        let steps = moves || !style.turn_only.contains(&(place as u32));
        Action { turn: turn(place), steps, draws: steps && !moves }
    };
    Turtle { directions, actions: (0..style.angles.len()).map(action).collect() }
}

fn too_fine() -> WholeFigure {
    WholeFigure::unknown(format!(
        "That is decided where the angles, and a half turn, are multiples of one angle of at least 360/{MOST_DIRECTIONS} degrees. \
        Write a fraction as `360/7`, and not by its first digits."
    ))
}
