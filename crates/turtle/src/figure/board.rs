//! What a lecturer draws: rows of boxes, with arrows from each to those that it needs.

use super::{Figure, Label, Lens, cut};
use crate::palette::Palette;
use crate::style::Style;
use crate::viewport::Frame;

/// A row and an index.
pub type Place = (usize, usize);

pub struct Board {
    pub rows: Vec<Row>,
    /// The index of the first box in each row.
    pub first: usize,
    /// The arrows that stand out, as a way from box to box.
    pub trouble: Vec<Place>,
}

pub struct Row {
    pub name: String,
    /// The number under its first box.
    pub first_label: usize,
    pub cells: Vec<Cell>,
}

pub struct Cell {
    /// None where there is no element.
    pub text: Option<String>,
    pub needs: Vec<Place>,
}

/// In units of a box's side.
const PITCH: [f64; 2] = [1.45, 3.1];
const NAME_ROOM: f64 = 2.0;
const MOST_FITTED: usize = 12;
const NARROWEST_BOX: f64 = 2.4;
const CURVE_STEPS: usize = 20;

impl Board {
    /// The boxes before index `shown`, and the corners of each in pixels.
    pub fn figure(
        &self,
        shown: usize,
        pointed: Option<Place>,
        style: &Style,
        frame: Frame,
    ) -> (Figure, Vec<(Place, [f64; 4])>) {
        let (style, mut figure) = (style.sanitised(), Figure::new(frame, Palette::for_charts(style)));
        let (em, [width, height], line) = (figure.em(&style), figure.size(), style.line_width * figure.frame.density);
        let longest = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(1).clamp(6, MOST_FITTED);
        let size = [NAME_ROOM + longest as f64 * PITCH[0], self.rows.len() as f64 * PITCH[1] + 1.5];
        let side = (width / size[0]).max(NARROWEST_BOX * em).min(height / size[1]).min(5.0 * em);
        let origin = [
            ((width - side * size[0]) / 2.0).max(0.0) + side * (NAME_ROOM + 0.5),
            (height - side * PITCH[1] * (self.rows.len() as f64 - 1.0)) / 2.0,
        ];
        let lens = figure.lens(Lens { origin, scale: [side; 2] }, style.camera);
        let side = lens.scale[0];
        let centre = |(row, index): Place| {
            lens.pixel([(index as f64 - self.first as f64).clamp(-1.0, 1e3) * PITCH[0], row as f64 * PITCH[1]])
        };
        let lit = pointed
            .and_then(|(row, index)| self.rows.get(row)?.cells.get(index.checked_sub(self.first)?))
            .map_or(&[][..], |own| &own.needs);
        let mut corners = Vec::new();
        for (row, Row { name, first_label, cells }) in self.rows.iter().enumerate() {
            let name = cut(name, 10);
            let size = (0.4 * side).min((NAME_ROOM - 0.4) * side / Label::ADVANCE / name.chars().count() as f64);
            figure.label(lens.pixel([-0.75, row as f64 * PITCH[1]]), 1.0, size, Palette::TEXT, name);
            for (index, Cell { text, needs }) in (self.first..shown).zip(cells) {
                let (place, [x, y]) = ((row, index), centre((row, index)));
                let [left, top, right, bottom] = [x - side / 2.0, y - side / 2.0, x + side / 2.0, y + side / 2.0];
                let (is_pointed, is_troubled) = (pointed == Some(place), self.trouble.contains(&place));
                let emphasis = |is_troubled, is_lit| match (is_troubled, is_lit) {
                    (true, _) => (3.0 * line, Palette::ALARM),
                    (_, true) => (2.2 * line, Palette::ACCENT),
                    _ => (line, Palette::FAINT),
                };
                if is_pointed {
                    figure.block([left, top], [right, bottom], Palette::TINT);
                }
                let (thickness, ink) = emphasis(is_troubled, is_pointed || lit.contains(&place));
                let ink = if text.is_none() && ink == Palette::FAINT { Palette::RULE } else { ink };
                figure.stroke(
                    thickness,
                    &[[left, top], [right, top], [right, bottom], [left, bottom], [left, top]],
                    ink,
                );
                let (text, ink) = text.as_deref().map_or(("?".into(), ink), |text| (cut(text, 7), Palette::TEXT));
                let size = (0.45 * side).min(0.88 * side / Label::ADVANCE / text.chars().count() as f64);
                figure.label([x, y], 0.5, size, ink, text);
                let label = (first_label + index - self.first).to_string();
                figure.label([right + 0.04 * side, bottom], 0.0, 0.22 * side, Palette::FAINT, label);
                for &needed in needs {
                    let (thickness, ink) =
                        emphasis(self.trouble.windows(2).any(|pair| pair == [place, needed]), is_pointed);
                    let ink = if pointed.is_some() && ink == Palette::FAINT { Palette::RULE } else { ink };
                    arrow(&mut figure, [[x, y], centre(needed)], side, thickness, ink);
                }
                corners.push((place, [left, top, right, bottom]));
            }
        }
        (figure, corners)
    }
}

/// Within a row, it goes over the boxes to an earlier one, and under them to a later one.
fn arrow(figure: &mut Figure, [[x, y], [to_x, to_y]]: [[f64; 2]; 2], side: f64, thickness: f64, ink: u8) {
    let (half, span) = (side / 2.0, (to_x - x) / side);
    let curve = if to_y != y {
        let (down, sideways) = ((to_y - y).signum(), 0.12 * side * (to_y - y).signum());
        let (start, end) = ([x + sideways, y + down * half], [to_x + sideways, to_y - down * half]);
        [start, [start[0], start[1] + down * 0.8 * side], [end[0], end[1] - down * 0.8 * side], end]
    } else if span == 0.0 {
        [
            [x + 0.25 * side, y - half],
            [x + 0.9 * side, y - 1.9 * side],
            [x - 0.9 * side, y - 1.9 * side],
            [x - 0.25 * side, y - half],
        ]
    } else {
        let (edge, lift) =
            (y + span.signum() * half, span.signum() * side * (0.25 + 0.36 * span.abs().sqrt()).min(1.7));
        let (start, end) = (x + 0.22 * side * span.signum(), to_x - 0.22 * side * span.signum() / span.abs().sqrt());
        [[start, edge], [start + 0.1 * side * span, edge + lift], [end - 0.1 * side * span, edge + lift], [end, edge]]
    };
    let point = |step: usize| {
        let (done, left) = (step as f64 / CURVE_STEPS as f64, 1.0 - step as f64 / CURVE_STEPS as f64);
        let weights = [left * left * left, 3.0 * left * left * done, 3.0 * left * done * done, done * done * done];
        [0, 1].map(|axis| curve.iter().zip(weights).map(|(control, weight)| control[axis] * weight).sum::<f64>())
    };
    figure.stroke(thickness, &Vec::from_iter((0..=CURVE_STEPS).map(point)), ink);
    let (tip, before) = (point(CURVE_STEPS), point(CURVE_STEPS - 1));
    let back = (before[1] - tip[1]).atan2(before[0] - tip[0]);
    let barb = |angle: f64| [tip[0] + 0.17 * side * (back + angle).cos(), tip[1] + 0.17 * side * (back + angle).sin()];
    figure.stroke(thickness, &[barb(0.45), tip, barb(-0.45)], ink);
}
