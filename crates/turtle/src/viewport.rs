//! From the turtle's plane to pixels, and from steps to the segments that are worth drawing.

use crate::compass::Turtle;
use crate::path::{BLOCK, Bounds, Path};
use crate::style::{Colouring, Style};

/// The size of a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// Pixels to a unit of line width: 2 on a high-density screen.
    pub density: f64,
}

impl Frame {
    /// The longest side that a picture can have.
    pub const LONGEST_SIDE: u32 = 8192;

    pub(crate) fn sanitised(self) -> Self {
        let [width, height] = [self.width, self.height].map(|side| side.clamp(1, Self::LONGEST_SIDE));
        Self { width, height, density: if self.density.is_nan() { 1.0 } else { self.density.clamp(0.1, 16.0) } }
    }
}

/// The part of the shorter side that stays empty on each edge.
const MARGIN: f64 = 0.05;

pub(crate) struct Viewport {
    pub frame: Frame,
    pub line_width: f64,
    /// Pixels to a step.
    pub scale: f64,
    /// Pixels to the path's longer side.
    pub extent: f64,
    origin: [f64; 2],
    colouring: Colouring,
    /// All zero unless colour goes by value.
    value_shades: [u8; 256],
}

/// In pixels, with an index into the palette.
#[derive(Clone, Copy)]
pub(crate) struct Segment {
    pub from: [f64; 2],
    pub to: [f64; 2],
    pub shade: u8,
}

/// Gives each step of a block its index into the palette.
pub(crate) struct Shader<'a> {
    /// How far along the path the block starts, and how much each step adds, with 40 bits after the point.
    first: u64,
    rate: u64,
    by_element: &'a [u8; 256],
}

impl Shader<'_> {
    #[inline(always)]
    pub fn shade(&self, offset: usize, element: u8) -> u8 {
        ((self.first + offset as u64 * self.rate) >> 40) as u8 | self.by_element[usize::from(element)]
    }
}

impl Viewport {
    /// The style must be sanitised.
    pub fn new(path: &Path, style: &Style, frame: Frame) -> Self {
        let (frame, Bounds { low, high }) = (frame.sanitised(), path.bounds());
        let (size, sides) =
            ([f64::from(frame.width), f64::from(frame.height)], [0, 1].map(|axis| (high[axis] - low[axis]).max(1.0)));
        let (margin, longer) = (2.0 * MARGIN * size[0].min(size[1]), sides[0].max(sides[1]));
        let scale = ((size[0] - margin) / sides[0]).min((size[1] - margin) / sides[1]) * style.camera.zoom;
        let pan = [style.camera.x, style.camera.y];
        let origin =
            [0, 1].map(|axis| size[axis] / 2.0 - ((low[axis] + high[axis]) / 2.0 + pan[axis] * longer) * scale);
        let line_width = style.line_width * frame.density;
        Self {
            frame,
            line_width,
            scale,
            extent: longer * scale,
            origin,
            colouring: style.colouring,
            value_shades: std::array::from_fn(|element| {
                if style.colouring == Colouring::Value { (element % style.angles.len()) as u8 } else { 0 }
            }),
        }
    }

    #[inline(always)]
    pub fn pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.origin[0] + x * self.scale, self.origin[1] + y * self.scale]
    }

    /// Whether anything within these corners can show.
    pub fn sees(&self, [left, top]: [f64; 2], [right, bottom]: [f64; 2]) -> bool {
        let reach = self.line_width + 1.0;
        right > -reach
            && bottom > -reach
            && left < f64::from(self.frame.width) + reach
            && top < f64::from(self.frame.height) + reach
    }

    /// Where a block starts and its part of `elements`, unless none of it can show.
    pub fn visible_block<'a>(&self, path: &Path, elements: &'a [u8], index: usize) -> Option<(Turtle, &'a [u8])> {
        let block = &path.blocks[index];
        let own = &elements[index * BLOCK..elements.len().min((index + 1) * BLOCK)];
        self.sees(self.pixel(block.bounds.low), self.pixel(block.bounds.high)).then_some((block.start, own))
    }

    pub fn shader(&self, path: &Path, block: usize) -> Shader<'_> {
        let rate = if self.colouring == Colouring::Path { (256 << 40) / path.length() as u64 } else { 0 };
        Shader { first: (block * BLOCK) as u64 * rate, rate, by_element: &self.value_shades }
    }

    /// The segments of one block of `elements`. Steps are merged until they are `shortest` pixels from where they began.
    #[inline(always)]
    pub fn trace(&self, path: &Path, elements: &[u8], index: usize, shortest: f64, mut draw: impl FnMut(Segment)) {
        let Some((start, own)) = self.visible_block(path, elements, index) else { return };
        let (mut from, mut latest, shader) = (start.position, 0, self.shader(path, index));
        let (shortest_squared, shade) =
            ((shortest / self.scale).powi(2), |offset: usize| shader.shade(offset, own[offset]));
        let end = path.compass.walk(start, own, |offset, to| {
            let [right, down] = [to[0] - from[0], to[1] - from[1]];
            if right * right + down * down >= shortest_squared {
                draw(Segment { from: self.pixel(from), to: self.pixel(to), shade: shade(offset) });
                (from, latest) = (to, offset + 1);
            }
        });
        if let Some(offset) = (latest..own.len()).rfind(|offset| path.compass.draws(own[*offset])) {
            draw(Segment { from: self.pixel(from), to: self.pixel(end.position), shade: shade(offset) });
        }
    }
}
