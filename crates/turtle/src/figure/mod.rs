//! The pictures other than a plain path, as lists of blocks, strokes and labels. This serves the page and the command.

mod board;
mod branches;
mod grid;
mod plot;

use crate::palette::{Colour, Palette, mix};
use crate::stroke::Canvas;
use crate::style::{Camera, Style};
use crate::svg::{BYTES_PER_PATH, MOST_BYTES, escaped, hex};
use crate::viewport::{Frame, Segment};
pub use board::{Board, Cell, Place, Row};
pub use branches::branches;
pub use grid::grid;
pub use plot::{Axes, Plot};
use std::fmt::Write;

/// All in pixels. Blocks lie under strokes, and labels on top.
pub struct Figure {
    pub frame: Frame,
    palette: Palette,
    /// Each from its top left corner to its bottom right one.
    blocks: Vec<([f32; 4], u8)>,
    /// Each with its width.
    layers: Vec<(f64, Vec<Segment>)>,
    /// Whoever shows the pixels draws these, in a font whose letters are all [`Label::ADVANCE`] wide.
    pub labels: Vec<Label>,
    pub pixels_per_pan: f64,
    /// Where the last element that is shown is.
    pub marker: Option<[f64; 2]>,
}

pub struct Label {
    /// The left end of its baseline.
    pub at: [f64; 2],
    pub size: f64,
    pub colour: Colour,
    pub text: String,
}

/// Fits a picture of some size into a part of the frame, and then moves it by the camera.
struct Lens {
    origin: [f64; 2],
    scale: [f64; 2],
}

const LABEL_SIZE: f64 = 13.0;

impl Label {
    /// As a part of the size.
    pub const ADVANCE: f64 = 0.602;

    pub fn css_colour(&self) -> String {
        hex(self.colour)
    }
}

impl Lens {
    fn pixel(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + point[axis] * self.scale[axis])
    }

    fn point(&self, pixel: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| (pixel[axis] - self.origin[axis]) / self.scale[axis])
    }
}

impl Figure {
    fn new(frame: Frame, palette: Palette) -> Self {
        Self {
            frame: frame.sanitised(),
            palette,
            blocks: Vec::new(),
            layers: Vec::new(),
            labels: Vec::new(),
            pixels_per_pan: 1.0,
            marker: None,
        }
    }

    fn size(&self) -> [f64; 2] {
        [self.frame.width, self.frame.height].map(f64::from)
    }

    /// The size of a label. A heavier line brings larger ones, as for a projector.
    fn em(&self, style: &Style) -> f64 {
        LABEL_SIZE * self.frame.density * style.line_width.clamp(1.0, 1.5)
    }

    /// The camera zooms about the middle of the frame, whatever part of it the picture is fitted to.
    fn lens(&mut self, fitted: Lens, Camera { zoom, x, y }: Camera) -> Lens {
        let size = self.size();
        self.pixels_per_pan = size[0].max(size[1]) * zoom;
        let origin = [0, 1].map(|axis| {
            size[axis] / 2.0 + (fitted.origin[axis] - size[axis] / 2.0) * zoom - [x, y][axis] * self.pixels_per_pan
        });
        Lens { origin, scale: fitted.scale.map(|scale| scale * zoom) }
    }

    fn block(&mut self, [left, top]: [f64; 2], [right, bottom]: [f64; 2], ink: u8) {
        let [width, height] = self.size();
        if right > 0.0 && bottom > 0.0 && left < width && top < height {
            self.blocks
                .push(([left.max(0.0), top.max(0.0), right.min(width), bottom.min(height)].map(|at| at as f32), ink));
        }
    }

    fn stroke(&mut self, width: f64, points: &[[f64; 2]], shade: u8) {
        let place = self.layers.iter().position(|(own, _)| *own == width).unwrap_or(self.layers.len());
        self.layers.extend((place == self.layers.len()).then(|| (width, Vec::new())));
        self.layers[place].1.extend(points.windows(2).map(|pair| Segment { from: pair[0], to: pair[1], shade }));
    }

    /// The point is halfway up the text, and this part of the way along it.
    fn label(&mut self, [x, y]: [f64; 2], along: f64, size: f64, ink: u8, text: String) {
        let at = [x - along * Label::ADVANCE * size * text.chars().count() as f64, y + 0.36 * size];
        self.labels.push(Label { at, size, colour: self.palette.inks[usize::from(ink)], text });
    }

    /// Row by row, as red, green, blue and alpha, without the labels.
    pub fn rgba(&self) -> Vec<u8> {
        let (width, height) = (self.frame.width as usize, self.frame.height as usize);
        let opaque = |[red, green, blue]: Colour| [red, green, blue, 255];
        let mut pixels = vec![opaque(self.palette.paper); width * height];
        for (corners, ink) in &self.blocks {
            let [left, top, right, bottom] = corners.map(|at| (at + 0.5) as usize);
            for row in top..bottom.min(height) {
                pixels[row * width..][left.min(width)..right.min(width)]
                    .fill(opaque(self.palette.inks[usize::from(*ink)]));
            }
        }
        for (line_width, segments) in &self.layers {
            let mut canvas = Canvas::new(width, height, *line_width);
            segments.iter().for_each(|segment| canvas.stroke(*segment));
            for (pixel, cell) in pixels.iter_mut().zip(canvas.cells).filter(|(_, cell)| *cell > 255) {
                let [coverage, shade] = cell.to_be_bytes();
                *pixel = opaque(mix([pixel[0], pixel[1], pixel[2]], self.palette.inks[usize::from(shade)], coverage));
            }
        }
        pixels.into_flattened()
    }

    /// None if it would pass 64 MB.
    pub fn svg(&self, title: &str) -> Option<String> {
        let (Frame { width, height, .. }, paper) = (self.frame, hex(self.palette.paper));
        let mut text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
             <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"{paper}\"/>\n",
            escaped(title)
        );
        let mut outlines = self.blocks.iter().map(|([left, top, right, bottom], ink)| {
            (*ink, format!("M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}z"))
        });
        self.write_paths(&mut text, "shape-rendering=\"crispEdges\" fill", &mut outlines)?;
        for (line_width, segments) in &self.layers {
            let mut lines = segments.iter().map(|Segment { from, to, shade }| {
                (*shade, format!("M{:.1} {:.1} {:.1} {:.1}", from[0], from[1], to[0], to[1]))
            });
            self.write_paths(
                &mut text,
                &format!("fill=\"none\" stroke-linecap=\"round\" stroke-width=\"{line_width:.2}\" stroke"),
                &mut lines,
            )?;
        }
        for Label { at: [x, y], size, colour, text: own } in &self.labels {
            let font = "font-family=\"DejaVu Sans Mono, Menlo, monospace\"";
            _ = writeln!(
                text,
                "<text x=\"{x:.1}\" y=\"{y:.1}\" {font} font-size=\"{size:.1}\" fill=\"{}\">{}</text>",
                hex(*colour),
                escaped(own)
            );
        }
        Some(text + "</svg>\n")
    }

    /// A path for each ink. The last of the attributes takes its colour.
    fn write_paths(
        &self,
        text: &mut String,
        attributes: &str,
        parts: &mut dyn Iterator<Item = (u8, String)>,
    ) -> Option<()> {
        let mut open = vec![String::new(); self.palette.inks.len()];
        let mut close = |ink: usize, data: &mut String| {
            _ = writeln!(
                text,
                "<path {attributes}=\"{}\" d=\"{}\"/>",
                hex(self.palette.inks[ink]),
                std::mem::take(data)
            );
            (text.len() <= MOST_BYTES).then_some(())
        };
        for (ink, part) in parts {
            let data = &mut open[usize::from(ink)];
            data.push_str(&part);
            if data.len() > BYTES_PER_PATH {
                close(ink.into(), data)?;
            }
        }
        open.iter_mut().enumerate().filter(|(_, data)| !data.is_empty()).try_for_each(|(ink, data)| close(ink, data))
    }
}

/// With `…` for what does not fit.
fn cut(text: &str, letters: usize) -> String {
    match text.chars().count() > letters {
        true => text.chars().take(letters.saturating_sub(1)).chain(['…']).collect(),
        false => text.into(),
    }
}
