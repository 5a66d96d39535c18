//! From a stream to a figure. This serves the page and the command alone, and is not part of the library's interface.
#![allow(missing_docs)]

use serde::Serialize;
use wellspring_eval::Stream;
pub use wellspring_eval::needs::FARTHEST as FARTHEST_NEED;
use wellspring_eval::needs::{Element, Needs};
use wellspring_spec::{Span, listed};
use wellspring_turtle::figure::{Axes, Board, Cell, Figure, Place, Plot, Row, branches, grid};
use wellspring_turtle::{Frame, Look, Style};

/// A figure is drawn at once, and a plot keeps eight bytes for each element.
pub const MOST_ELEMENTS: usize = 10_000_000;

/// Keeps what does not depend on the camera, for one stream.
#[derive(Default)]
pub struct Studio {
    plot: Option<((usize, bool), Plot)>,
    needs: Option<(usize, Needs)>,
}

pub struct Request<'a> {
    pub name: &'a str,
    /// How many elements were asked for, and how many of those to show.
    pub count: usize,
    pub shown: usize,
    pub pointed: Option<Place>,
    pub style: &'a Style,
    pub frame: Frame,
}

/// What goes with the figure of the needs.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Legend {
    /// Why the stream stalls, in a sentence. Backticks mark terms.
    pub stall: Option<String>,
    pub spots: Vec<Spot>,
    /// The index after the last one that has a box.
    pub end: usize,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Spot {
    pub place: (usize, usize),
    /// Left, top, right and bottom, in pixels.
    pub corners: [f64; 4],
    pub sentence: String,
    #[cfg_attr(feature = "typescript", tsify(type = "Span[]"))]
    pub origins: Vec<Span>,
}

impl Studio {
    /// If so, drawing them does not look at the stream.
    pub fn has_needs(&self, count: usize) -> bool {
        self.needs.as_ref().is_some_and(|(known, _)| *known == count)
    }

    /// But for the needs, the elements must have been computed.
    pub fn draw(&mut self, stream: &mut Stream, request: &Request) -> (Figure, Option<Legend>) {
        let &Request { name, count, shown, style, frame, .. } = request;
        let computed = stream.len().min(count).min(MOST_ELEMENTS);
        let figure = match style.look {
            Look::Needs => {
                self.needs.take_if(|(known, _)| *known != count);
                let (figure, legend) =
                    board(&self.needs.get_or_insert_with(|| (count, stream.needs(count))).1, request);
                return (figure, Some(legend));
            }
            Look::Plot => {
                let key = (computed, style.is_logarithmic);
                self.plot.take_if(|(known, _)| *known != key);
                let (_, plot) = self
                    .plot
                    .get_or_insert_with(|| (key, Plot::new(computed, &|index| stream.approximation(index), key.1)));
                let brackets = if stream.term_name(0).is_some() { ["(", ")"] } else { ["[", "]"] };
                let axes = Axes { name, brackets, first_index: stream.first_index() };
                plot.figure(shown.min(computed), &axes, style, frame)
            }
            Look::Grid => {
                let codes = stream.turtle_input(style.angles.len())[..computed].to_vec();
                grid(&codes, shown, &|index| stream.element(index), style, frame)
            }
            Look::Auto | Look::Turtle => {
                branches(&stream.turtle_input(style.angles.len())[..computed], shown, style, frame)
            }
        };
        (figure, None)
    }
}

/// Whether a linear plot of the first numbers would show most of them as 0, because the largest is so much larger.
pub fn spans_many_powers(stream: &Stream, count: usize) -> bool {
    /// A thousandth of a plot's height is less than a pixel.
    const BITS_THAT_SHOW: f64 = 10.0;
    let numbers = (0..stream.len().min(count)).map(|index| stream.approximation(index));
    let nonzero = numbers.filter(|(factor, _)| *factor != 0.0);
    let mut bits: Vec<f64> = nonzero.map(|(factor, power)| factor.abs().log2() + f64::from(power)).collect();
    // In whole bits, and from far below the least number, since a key has to be natural.
    bits.sort_by_cached_key(|own| (own + f64::from(1 << 24)) as usize);
    bits.last().is_some_and(|largest| largest - bits[bits.len() / 2] > BITS_THAT_SHOW)
}

fn board(needs: &Needs, request: &Request) -> (Figure, Legend) {
    let cell = |element: &Element| Cell { text: element.value.clone(), needs: element.needs.clone() };
    let rows = needs.rows.iter().map(|row| Row {
        name: row.name.clone(),
        first_label: needs.first + row.first_term.unwrap_or(0),
        cells: row.elements.iter().map(cell).collect(),
    });
    let board = Board { rows: rows.collect(), first: needs.first, trouble: needs.waiting.clone() };
    let (figure, corners) = board.figure(request.shown, request.pointed, request.style, request.frame);
    let name = |(row, index): &Place| format!("`{}`", needs.rows[*row].element_name(*index));
    let spot = |(place, corners): (Place, [f64; 4])| {
        let Element { value, needs: needed, builds_on_last, origins } =
            &needs.rows[place.0].elements[place.1 - needs.first];
        let others = needed.iter().map(name).chain(builds_on_last.then(|| "all that the one before it needs".into()));
        let sentence = match (value, listed(others)) {
            (Some(value), others) if others.is_empty() => {
                format!("{} is `{value}`, and needs no other element.", name(&place))
            }
            (Some(value), others) => format!("{} is `{value}`, and needs {others}.", name(&place)),
            (None, others) if others.is_empty() => format!("{} does not come.", name(&place)),
            (None, others) => format!("{} does not come. It needs {others}.", name(&place)),
        };
        Spot { place, corners, sentence: sentence.chars().take(400).collect(), origins: origins.clone() }
    };
    let stall = needs.waiting.split_last().map(|(last, earlier)| {
        let way = |places: &[Place]| {
            Vec::from_iter(places.iter().map(name)).join(", which needs ").replacen(", which needs", " needs", 1)
        };
        match earlier.last() {
            Some(before) if before == last && earlier.len() == 1 => format!("{} needs itself.", name(last)),
            Some(before) if before == last => format!("{}, which needs itself.", way(earlier)),
            Some(_) if earlier.contains(last) => format!("{} again.", way(&needs.waiting)),
            Some(_) if earlier.len() > 3 => format!("{}, and so on, as far as that was followed.", way(&earlier[..4])),
            Some(_) => format!("{}, which its equation does not give.", way(&needs.waiting)),
            None => format!("The equation of `{}` does not give {}.", needs.rows[0].name, name(last)),
        }
    });
    (
        figure,
        Legend {
            stall,
            spots: corners.into_iter().map(spot).collect(),
            end: needs.first + needs.rows[0].elements.len(),
        },
    )
}
