//! A picture in pixels, drawn a part at a time.

use crate::dots::Dots;
use crate::palette::{Palette, mix};
use crate::path::{BLOCK, Path};
use crate::stroke::Canvas;
use crate::style::Style;
use crate::viewport::{Frame, Segment, Viewport};

/// A picture of a [`Path`], as far as it has been drawn.
pub struct Raster {
    viewport: Viewport,
    palette: Palette,
    canvas: Canvas,
    /// For steps too short to show a shape.
    dots: Option<Dots>,
    drawn: usize,
    /// Long segments drawn lately. A path that circles would otherwise pay for each of them again on every round.
    recent: Vec<([i32; 4], u8)>,
}

/// Steps that stay within this many pixels are merged, which the eye cannot tell.
const SHORTEST_SEGMENT: f64 = 0.7;
/// From this length of a step on, looking a segment up is cheaper than drawing it.
const LONG_SEGMENT: f64 = 12.0;
const RECENT_SEGMENTS: usize = 1 << 14;
/// Pixels and elements for one call of `draw`: a few milliseconds.
const SLICE: usize = 1 << 20;

impl Raster {
    /// Blank paper, with the path fitted to the frame and then moved by the style's camera.
    pub fn new(path: &Path, style: &Style, frame: Frame) -> Self {
        let style = style.sanitised();
        let viewport = Viewport::new(path, &style, frame);
        let canvas = Canvas::new(viewport.frame.width as usize, viewport.frame.height as usize, viewport.line_width);
        let recent = vec![([i32::MIN; 4], 0); if viewport.scale >= LONG_SEGMENT { RECENT_SEGMENTS } else { 0 }];
        let dots = Dots::new(viewport.scale, &canvas);
        Self { dots, viewport, palette: Palette::new(&style), canvas, drawn: 0, recent }
    }

    /// Draws some more of `elements`, which start the path's. Returns whether all of them are drawn.
    pub fn draw(&mut self, path: &Path, elements: &[u8]) -> bool {
        let Self { viewport, canvas, dots, recent, drawn, .. } = self;
        let elements = &elements[..elements.len().min(path.length())];
        canvas.work = 0;
        while *drawn < elements.len() && canvas.work < SLICE {
            let block = *drawn / BLOCK;
            match dots {
                Some(dots) => dots.draw(canvas, viewport, path, elements, block),
                None => viewport.trace(path, elements, block, SHORTEST_SEGMENT, |segment| {
                    if recent.is_empty() || !is_repeat(recent, &segment) {
                        canvas.stroke(segment);
                    }
                }),
            }
            canvas.work += BLOCK;
            *drawn = elements.len().min((block + 1) * BLOCK);
        }
        *drawn >= elements.len()
    }

    /// How many elements have been drawn.
    pub fn drawn(&self) -> usize {
        self.drawn
    }

    /// The frame, with its sides brought within the limit.
    pub fn frame(&self) -> Frame {
        self.viewport.frame
    }

    /// The pixel at a position of the turtle.
    pub fn pixel(&self, position: [f64; 2]) -> [f64; 2] {
        self.viewport.pixel(position)
    }

    /// How many pixels the camera's `x` or `y` moves the picture by when it changes by one.
    pub fn pixels_per_pan(&self) -> f64 {
        self.viewport.extent
    }

    /// The picture, row by row, as red, green, blue and alpha.
    pub fn rgba(&self) -> Vec<u8> {
        let Palette { paper, inks } = &self.palette;
        let colours: Box<[[u8; 4]; 1 << 16]> = (0..=u16::MAX)
            .map(u16::to_be_bytes)
            .map(|[coverage, shade]| {
                let [red, green, blue] = mix(*paper, inks[usize::from(shade)], coverage);
                [red, green, blue, 255]
            })
            .collect::<Vec<_>>()
            .try_into()
            .expect("there is a colour for each cell value");
        Vec::from_iter(self.canvas.cells.iter().map(|cell| colours[usize::from(*cell)])).into_flattened()
    }
}

fn is_repeat(recent: &mut [([i32; 4], u8)], segment: &Segment) -> bool {
    let ends = [segment.from[0], segment.from[1], segment.to[0], segment.to[1]].map(|at| (at * 8.0 + 0.37) as i32);
    let hash = ends.iter().fold(0u32, |hash, end| (hash ^ *end as u32).wrapping_mul(0x9e37_79b1).rotate_left(15));
    let entry = (ends, segment.shade);
    std::mem::replace(&mut recent[hash as usize % RECENT_SEGMENTS], entry) == entry
}
