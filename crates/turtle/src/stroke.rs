//! Draws anti-aliased segments with round ends.
//!
//! A pixel keeps the greatest coverage that any segment gave it, so joints and retraced lines do not darken.

use crate::viewport::Segment;

pub struct Canvas {
    pub width: usize,
    pub height: usize,
    /// Coverage in the high byte and shade in the low one, so that one comparison updates both.
    pub cells: Vec<u16>,
    /// The distance from a segment at which coverage ends.
    pub reach: f64,
    /// The coverage of a line's middle, which is less than full for one thinner than a pixel.
    pub strength: f32,
    /// Pixels looked at so far: the measure of work.
    pub work: usize,
}

impl Canvas {
    pub fn new(width: usize, height: usize, line_width: f64) -> Self {
        let (reach, strength) = (line_width.max(1.0) / 2.0 + 0.5, (line_width.min(1.0) * 255.0) as f32);
        Self { width, height, cells: vec![0; width * height], reach, strength, work: 0 }
    }

    pub fn stroke(&mut self, segment: Segment) {
        let Some(Segment { from, to, shade }) = self.clipped(segment) else { return };
        let ([x, y], [right, down]) = (from.map(|at| at as f32), [(to[0] - from[0]) as f32, (to[1] - from[1]) as f32]);
        let reach = self.reach as f32;
        let inverse_length = 1.0 / (right * right + down * down + 1e-12);
        // How far the segment moves sideways in a row, and how wide its band is there.
        let slope = if down.abs() > 1e-3 { right / down } else { 0.0 };
        let band = if down.abs() > 1e-3 { reach * (1.0 + slope * slope).sqrt() } else { f32::INFINITY };
        let (leftmost, rightmost) = (lesser(x, x + right) - reach, greater(x, x + right) + reach);
        for row in centres(lesser(y, y + down) - reach, greater(y, y + down) + reach, self.height) {
            let below = row as f32 + 0.5 - y;
            let middle = x + slope * below;
            let columns = centres(greater(leftmost, middle - band), lesser(rightmost, middle + band), self.width);
            self.work += columns.len() + 2;
            let mut beside = columns.start as f32 + 0.5 - x;
            for cell in &mut self.cells[row * self.width..][columns] {
                let along = lesser(greater((beside * right + below * down) * inverse_length, 0.0), 1.0);
                let (across, up) = (beside - along * right, below - along * down);
                let coverage = lesser(reach - (across * across + up * up).sqrt(), 1.0) * self.strength;
                *cell = (*cell).max(u16::from(coverage as u8) << 8 | u16::from(shade));
                beside += 1.0;
            }
        }
    }

    /// The part of the segment near the canvas, so that a deep zoom stays precise in `f32`.
    fn clipped(&self, segment: Segment) -> Option<Segment> {
        let (Segment { from, to, shade }, size) = (segment, [self.width as f64, self.height as f64]);
        let is_inside = |[x, y]: [f64; 2]| x >= 0.0 && y >= 0.0 && x <= size[0] && y <= size[1];
        if is_inside(from) && is_inside(to) {
            return Some(segment);
        }
        let (mut enters, mut leaves) = (0.0f64, 1.0f64);
        for axis in 0..2 {
            let [one, other] =
                [-self.reach, size[axis] + self.reach].map(|edge| (edge - from[axis]) / (to[axis] - from[axis]));
            (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
        }
        let at = |part: f64| [0, 1].map(|axis| from[axis] + part * (to[axis] - from[axis]));
        (enters <= leaves).then(|| Segment { from: at(enters), to: at(leaves), shade })
    }
}

/// The pixels whose centres lie between two coordinates.
#[inline(always)]
fn centres(low: f32, high: f32, count: usize) -> std::ops::Range<usize> {
    let end = ((high + 0.5) as usize).min(count);
    ((low + 0.5) as usize).min(end)..end
}

// `f32::min` and `max` mind NaN, which makes them library calls in wasm.
#[inline(always)]
fn lesser(one: f32, other: f32) -> f32 {
    if one < other { one } else { other }
}

#[inline(always)]
fn greater(one: f32, other: f32) -> f32 {
    if one > other { one } else { other }
}
