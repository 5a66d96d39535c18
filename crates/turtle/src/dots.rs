//! Draws very short steps as a row of dots, from a table. That is several times faster than working out each segment.

use crate::path::Path;
use crate::stroke::Canvas;
use crate::viewport::{Segment, Viewport};

/// In pixels.
const LONGEST_STEP: f64 = 2.0;
const WIDEST_DOT: usize = 4;
/// Positions within a pixel, along each axis.
const PHASES: usize = 8;

pub struct Dots {
    /// By phase down and then across, the dot's cells without their shade.
    shapes: Vec<[[u16; WIDEST_DOT]; WIDEST_DOT]>,
    side: usize,
    has_midpoints: bool,
}

impl Dots {
    /// None if steps of `scale` pixels are too long for this, or the line too wide.
    pub fn new(scale: f64, canvas: &Canvas) -> Option<Self> {
        let side = (2.0 * canvas.reach - 0.2).ceil() as usize;
        if scale > LONGEST_STEP || side > WIDEST_DOT {
            return None;
        }
        // A dot's middle is flattened just enough that the line is as wide between two dots as it should be.
        let half_gap = scale / scale.ceil() / 2.0;
        let distance =
            |cell: usize, phase: usize| cell as f64 + 1.0 - side as f64 / 2.0 - (phase as f64 + 0.5) / PHASES as f64;
        let shape = |phases: usize| {
            std::array::from_fn(|row| {
                std::array::from_fn(|column| {
                    let squared = distance(row, phases / PHASES).powi(2) + distance(column, phases % PHASES).powi(2);
                    let coverage = (canvas.reach - (squared - half_gap * half_gap).max(0.0).sqrt()).clamp(0.0, 1.0);
                    ((coverage as f32 * canvas.strength) as u16) << 8
                })
            })
        };
        Some(Self { shapes: (0..PHASES * PHASES).map(shape).collect(), side, has_midpoints: scale > 1.0 })
    }

    pub fn draw(&self, canvas: &mut Canvas, viewport: &Viewport, path: &Path, elements: &[u8], block: usize) {
        match self.side {
            2 => self.draw_sized::<2>(canvas, viewport, path, elements, block),
            3 => self.draw_sized::<3>(canvas, viewport, path, elements, block),
            _ => self.draw_sized::<WIDEST_DOT>(canvas, viewport, path, elements, block),
        }
    }

    fn draw_sized<const SIDE: usize>(
        &self,
        canvas: &mut Canvas,
        viewport: &Viewport,
        path: &Path,
        elements: &[u8],
        block: usize,
    ) {
        // Every step gets its dot: deciding which to skip would cost more than the dot.
        viewport.trace(path, elements, block, viewport.scale / 2.0, |Segment { from, to, shade }| {
            if self.has_midpoints {
                self.dot::<SIDE>(canvas, [(from[0] + to[0]) / 2.0, (from[1] + to[1]) / 2.0], shade);
            }
            self.dot::<SIDE>(canvas, to, shade);
        });
    }

    #[inline(always)]
    fn dot<const SIDE: usize>(&self, canvas: &mut Canvas, at: [f64; 2], shade: u8) {
        // Adding 2⁵² leaves the rounded number in the low bits, without the range checks of a cast. A position left
        // of or above the canvas wraps round to a large one.
        let fine = |at: f64| {
            ((at + 0.5 - SIDE as f64 / 2.0) * PHASES as f64 - 0.5 + 1.5 * (1u64 << 52) as f64).to_bits() as u32 as usize
        };
        let (across, down) = (fine(at[0]), fine(at[1]));
        let (column, row, width) = (across / PHASES, down / PHASES, canvas.width);
        if column + SIDE > width || row + SIDE > canvas.height {
            return canvas.stroke(Segment { from: at, to: at, shade });
        }
        for (offset, line) in self.shapes[down % PHASES * PHASES + across % PHASES][..SIDE].iter().enumerate() {
            for (cell, coverage) in canvas.cells[(row + offset) * width + column..][..SIDE].iter_mut().zip(line) {
                *cell = (*cell).max(coverage | u16::from(shade));
            }
        }
    }
}
