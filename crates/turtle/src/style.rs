//! Everything about a picture but its elements.

use serde::{Deserialize, Serialize};

/// How elements become a picture. A link may lack any field, so the defaults never change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Style {
    /// The turn for each value, in degrees, exact to a millionth, or as a simple fraction such as `360.0 / 7.0`.
    /// Positive is left.
    pub angles: Vec<f64>,
    /// The values, by their place in `angles`, that turn without a step.
    pub turn_only: Vec<u32>,
    /// Where the turtle looks at the start, in degrees left of east.
    pub heading: f64,
    /// What decides a segment's colour.
    pub colouring: Colouring,
    /// In the frame's units.
    pub line_width: f64,
    /// The background.
    pub paper: Paper,
    /// The part that is shown.
    pub camera: Camera,
    /// The kind of picture. This field and those after it are for the page and the command, and a `Path` ignores them.
    #[doc(hidden)]
    pub look: Look,
    /// The values that step without drawing, that save the turtle's place, and that go back to the last saved one.
    #[doc(hidden)]
    pub moves: Vec<u32>,
    #[doc(hidden)]
    pub saves: Vec<u32>,
    #[doc(hidden)]
    pub restores: Vec<u32>,
    /// The values that wipe the picture and start again, as between the generations of an L-system.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub clears: Vec<u32>,
    #[doc(hidden)]
    pub is_logarithmic: bool,
    /// Of the grid.
    #[doc(hidden)]
    pub columns: u32,
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Look {
    /// Left to the viewer, and the turtle where there is none.
    Auto,
    Turtle,
    Needs,
    Plot,
    Grid,
}

/// What decides a segment's colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Colouring {
    /// One ink.
    Plain,
    /// How far along the path it is.
    Path,
    /// The element that drew it.
    Value,
}

/// The background of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Paper {
    /// Left to the viewer, and light where there is none.
    Auto,
    /// Dark ink on light paper.
    Light,
    /// Light ink on dark paper.
    Dark,
}

/// A zoom and a pan, relative to the fitted picture so that they suit any frame.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Camera {
    /// 1 fits the whole path.
    pub zoom: f64,
    /// How far right of the path's centre to look, in units of the path's longer side.
    pub x: f64,
    /// How far down from it, likewise.
    pub y: f64,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            angles: vec![90.0, -90.0],
            turn_only: Vec::new(),
            heading: 0.0,
            colouring: Colouring::Path,
            line_width: 1.0,
            paper: Paper::Auto,
            camera: Camera { zoom: 1.0, x: 0.0, y: 0.0 },
            look: Look::Turtle,
            moves: Vec::new(),
            saves: Vec::new(),
            restores: Vec::new(),
            clears: Vec::new(),
            is_logarithmic: false,
            columns: 32,
        }
    }
}

impl Style {
    /// The most angles that count.
    pub const MOST_ANGLES: usize = 256;

    #[doc(hidden)]
    pub const MOST_COLUMNS: u32 = 100_000;

    /// Whether it is drawn as a [`Path`](crate::Path), and not as a figure.
    #[doc(hidden)]
    pub fn is_path(&self) -> bool {
        matches!(self.look, Look::Auto | Look::Turtle)
            && self.moves.is_empty()
            && self.saves.is_empty()
            && self.restores.is_empty()
            && self.clears.is_empty()
    }

    /// The same style with every number in its range, whatever a link held.
    pub fn sanitised(&self) -> Self {
        let within = |number: f64, lowest: f64, highest: f64| {
            if number.is_nan() { lowest.max(0.0) } else { number.clamp(lowest, highest) }
        };
        let turn = |degrees: &f64| {
            if degrees.is_finite() { if degrees.abs() > 360.0 { degrees % 360.0 } else { *degrees } } else { 0.0 }
        };
        let angles = if self.angles.is_empty() { &Self::default().angles } else { &self.angles };
        let few = |values: &[u32]| values[..values.len().min(Self::MOST_ANGLES)].to_vec();
        let Camera { zoom, x, y } = self.camera;
        Self {
            angles: angles.iter().take(Self::MOST_ANGLES).map(turn).collect(),
            turn_only: few(&self.turn_only),
            moves: few(&self.moves),
            saves: few(&self.saves),
            restores: few(&self.restores),
            clears: few(&self.clears),
            columns: self.columns.clamp(1, Self::MOST_COLUMNS),
            heading: turn(&self.heading),
            line_width: within(self.line_width, 0.1, 20.0),
            camera: Camera { zoom: within(zoom, 0.1, 1e8), x: within(x, -1e3, 1e3), y: within(y, -1e3, 1e3) },
            ..*self
        }
    }

    /// Whether the turtle walks the same way under both.
    pub fn walks_like(&self, other: &Self) -> bool {
        (&self.angles, &self.turn_only, self.heading) == (&other.angles, &other.turn_only, other.heading)
    }
}
