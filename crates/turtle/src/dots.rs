//! Draws very short steps as a row of dots, from a table. That is several times faster than working out each segment.

use crate::path::Path;
use crate::stroke::Canvas;
use crate::viewport::{Segment, Viewport};

/// In pixels.
const LONGEST_STEP: f64 = 2.0;
/// Steps share a dot as long as they cannot have led further than this.
const WIDEST_GAP: f64 = 0.75;
const WIDEST_DOT: usize = 4;
/// Positions within a pixel, along each axis.
const PHASES: usize = 8;

pub struct Dots {
    /// By phase down and then across, the dot's cells without their shade.
    shapes: Box<[[[u16; WIDEST_DOT]; WIDEST_DOT]; PHASES * PHASES]>,
    side: usize,
    has_midpoints: bool,
    steps_per_dot: usize,
}

impl Dots {
    /// None if steps of `scale` pixels are too long for this, or the line too wide.
    pub fn new(scale: f64, canvas: &Canvas) -> Option<Self> {
        let side = (2.0 * canvas.reach - 0.2).ceil() as usize;
        if scale > LONGEST_STEP || side > WIDEST_DOT {
            return None;
        }
        // A dot's middle is flattened just enough that the line is as wide between two dots as it should be.
        let steps_per_dot = ((WIDEST_GAP / scale) as usize).clamp(1, 64);
        let half_gap = scale * steps_per_dot as f64 / scale.ceil() / 2.0;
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
        Some(Self { shapes: Box::new(std::array::from_fn(shape)), side, steps_per_dot, has_midpoints: scale > 1.0 })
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
        let Some((start, own)) = viewport.visible_block(path, elements, block) else { return };
        let (width, height, shader) = (canvas.width, canvas.height, viewport.shader(path, block));
        let (cells, shapes, mut at_edges) = (&mut canvas.cells[..], &*self.shapes, Vec::new());
        // Adding 1.5 · 2⁵² leaves the rounded number in the low bits, without the range checks of a cast. A position
        // left of or above the canvas wraps round to a large one.
        let origin = viewport.pixel([0.0; 2]).map(|at| (at + 0.5 - SIDE as f64 / 2.0) * PHASES as f64 - 0.5);
        let (scale, rounder) = (viewport.scale * PHASES as f64, 1.5 * (1u64 << 52) as f64);
        let mut dot = |[x, y]: [f64; 2], shade: u8| {
            let across = (x * scale + origin[0] + rounder).to_bits() as u32 as usize;
            let down = (y * scale + origin[1] + rounder).to_bits() as u32 as usize;
            let (column, row) = (across / PHASES, down / PHASES);
            if column + SIDE > width || row + SIDE > height {
                return at_edges.push(([x, y], shade));
            }
            let shape = &shapes[down % PHASES * PHASES + across % PHASES];
            for (offset, line) in shape[..SIDE].iter().enumerate() {
                let cells: &mut [u16; SIDE] =
                    cells[(row + offset) * width + column..].first_chunk_mut().expect("the dot is inside");
                *cells = std::array::from_fn(|index| cells[index].max(line[index] | u16::from(shade)));
            }
        };
        // Counting steps costs less than measuring how far they have led, which the processor cannot predict.
        let (mut previous, mut skipped) = (start.position, self.steps_per_dot);
        path.compass.walk(start, own, |offset, to| {
            skipped += usize::from(path.compass.draws(own[offset]));
            if skipped >= self.steps_per_dot {
                let points = [[(previous[0] + to[0]) / 2.0, (previous[1] + to[1]) / 2.0], to];
                for point in &points[usize::from(!self.has_midpoints)..] {
                    dot(*point, shader.shade(offset, own[offset]));
                }
                (previous, skipped) = (to, 0);
            }
        });
        for (position, shade) in at_edges {
            canvas.stroke(Segment { from: viewport.pixel(position), to: viewport.pixel(position), shade });
        }
    }
}
