//! The walk of a turtle that can also move without drawing, and save its place and go back to it.

use super::{Figure, Lens};
use crate::palette::Palette;
use crate::style::{Colouring, Style};
use crate::viewport::Frame;
use std::ops::Range;

const MARGIN: f64 = 0.05;
/// Steps that stay within this many pixels are merged.
const SHORTEST_SEGMENT: f64 = 0.7;

/// Calls `visit` after each element with its index, the place before and after it, and whether it draws.
fn walk(elements: &[u8], style: &Style, visit: &mut dyn FnMut(usize, [[f64; 2]; 2], bool)) {
    let action = |(value, angle): (usize, &f64)| {
        let kinds = [&style.restores, &style.saves, &style.moves, &style.turn_only];
        (angle.to_radians().sin_cos(), kinds.iter().position(|values| values.contains(&(value as u32))))
    };
    let actions = Vec::from_iter(style.angles.iter().enumerate().map(action));
    let (mut place, mut heading, mut saved) = ([0.0; 2], style.heading.to_radians().sin_cos(), Vec::new());
    for (index, element) in elements.iter().enumerate() {
        let (((sine, cosine), kind), before) = (actions[usize::from(*element) % actions.len()], place);
        heading = (heading.0 * cosine + heading.1 * sine, heading.1 * cosine - heading.0 * sine);
        match kind {
            Some(0) => (place, heading) = saved.pop().unwrap_or((place, heading)),
            Some(1) => saved.push((place, heading)),
            Some(3) => {}
            _ => place = [place[0] + heading.1, place[1] - heading.0],
        }
        visit(index, [before, place], kind.is_none());
    }
}

/// The places of the elements that share a picture with the last one shown: those between two that clear.
fn current_picture(elements: &[u8], shown: usize, style: &Style) -> Range<usize> {
    let clears = |element: &u8| style.clears.contains(&(u32::from(*element) % style.angles.len() as u32));
    let (before, after) = elements.split_at(shown);
    let start = before.iter().rposition(clears).map_or(0, |place| place + 1);
    start..shown + after.iter().position(clears).unwrap_or(after.len())
}

/// The first `shown` elements, in room for all.
pub fn branches(elements: &[u8], shown: usize, style: &Style, frame: Frame) -> Figure {
    let style = style.sanitised();
    let shown = shown.min(elements.len());
    let current = current_picture(elements, shown, &style);
    let shown = shown - current.start;
    let elements = &elements[current];
    let mut low = [0.0f64; 2];
    let mut high = [0.0f64; 2];
    walk(elements, &style, &mut |_, [_, place], _| {
        low = [0, 1].map(|axis| if place[axis] < low[axis] { place[axis] } else { low[axis] });
        high = [0, 1].map(|axis| if place[axis] > high[axis] { place[axis] } else { high[axis] });
    });
    let mut figure = Figure::new(frame, Palette::new(&style));
    let (size, width) = (figure.size(), style.line_width * figure.frame.density);
    let [across, down] =
        [0, 1].map(|axis| (size[axis] - 2.0 * MARGIN * size[0].min(size[1])) / (high[axis] - low[axis]).max(1.0));
    let origin = [0, 1].map(|axis| (size[axis] - (low[axis] + high[axis]) * across.min(down)) / 2.0);
    let lens = figure.lens(Lens { origin, scale: [across.min(down); 2] }, style.camera);
    let mut pen = [f64::INFINITY; 2];
    walk(&elements[..shown], &style, &mut |index, places, draws| {
        let [from, to] = places.map(|place| lens.pixel(place));
        let is_seen =
            (0..2).all(|axis| from[axis].max(to[axis]) > -width && from[axis].min(to[axis]) < size[axis] + width);
        if draws && is_seen && (to[0] - pen[0]).abs() + (to[1] - pen[1]).abs() >= SHORTEST_SEGMENT {
            let shade = match style.colouring {
                Colouring::Path => (index as u64 * 256 / elements.len() as u64) as usize,
                _ => usize::from(elements[index]) % style.angles.len(),
            };
            figure.stroke(width, &[from, to], shade as u8);
            pen = to;
        }
        figure.marker = Some(to);
    });
    figure
}
