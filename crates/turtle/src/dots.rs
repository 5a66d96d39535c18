//! Draws very short steps as a row of dots, from a table. That is several times faster than working out each segment.

use crate::compass::{Compass, Turtle};
use crate::path::{BLOCK, Path};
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
    places: Vec<Place>,
}

/// A dot's top left corner in phases, and the step of the block that it belongs to.
#[derive(Clone, Copy, Default)]
struct Place {
    across: i32,
    down: i32,
    offset: u32,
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
        let (shapes, places) = (Box::new(std::array::from_fn(shape)), vec![Place::default(); 2 * BLOCK]);
        Some(Self { shapes, places, side, steps_per_dot, has_midpoints: scale > 1.0 })
    }

    pub fn draw(&mut self, canvas: &mut Canvas, viewport: &Viewport, path: &Path, elements: &[u8], block: usize) {
        let Some((start, own)) = viewport.visible_block(path, elements, block) else { return };
        let count = self.place(viewport, &path.compass, start, own);
        let (places, shader) = (&self.places[..count], viewport.shader(path, block));
        let shade = |place: &Place| shader.shade(place.offset as usize, own[place.offset as usize]);
        match self.side {
            2 => self.stamp::<2>(canvas, places, shade),
            3 => self.stamp::<3>(canvas, places, shade),
            _ => self.stamp::<WIDEST_DOT>(canvas, places, shade),
        }
    }

    /// Lists the dots of a block and returns their number. In one loop with `stamp`, this would run out of registers.
    #[inline(never)]
    fn place(&mut self, viewport: &Viewport, compass: &Compass, start: Turtle, elements: &[u8]) -> usize {
        let origin = viewport.pixel([0.0; 2]).map(|at| (at + 0.5 - self.side as f64 / 2.0) * PHASES as f64 - 0.5);
        // Adding 1.5 · 2⁵² leaves the rounded number in the low bits, without the range checks of a cast.
        let (scale, rounder) = (viewport.scale * PHASES as f64, 1.5 * (1u64 << 52) as f64);
        let place = |[x, y]: [f64; 2], offset: usize| Place {
            across: (x * scale + origin[0] + rounder).to_bits() as i32,
            down: (y * scale + origin[1] + rounder).to_bits() as i32,
            offset: offset as u32,
        };
        let (places, steps_per_dot, mut count) = (&mut *self.places, self.steps_per_dot, 0);
        if self.has_midpoints {
            let mut from = start.position;
            compass.walk(start, elements, |offset, to| {
                places[count] = place([(from[0] + to[0]) / 2.0, (from[1] + to[1]) / 2.0], offset);
                places[count + 1] = place(to, offset);
                (from, count) = (to, count + 2 * usize::from(compass.draws(elements[offset]) || offset == 0));
            });
        } else {
            // Counting steps costs less than measuring how far they have led, which the processor cannot predict.
            let mut skipped = steps_per_dot;
            compass.walk(start, elements, |offset, to| {
                skipped += usize::from(compass.draws(elements[offset]));
                if skipped >= steps_per_dot {
                    places[count] = place(to, offset);
                    (count, skipped) = (count + 1, 0);
                }
            });
        }
        count
    }

    #[inline(never)]
    fn stamp<const SIDE: usize>(&self, canvas: &mut Canvas, places: &[Place], shade: impl Fn(&Place) -> u8) {
        let (width, height, shapes) = (canvas.width, canvas.height, &*self.shapes);
        let (cells, mut at_edges) = (&mut canvas.cells[..], Vec::new());
        for place in places {
            // A place left of or above the canvas wraps round to a large one.
            let (across, down, shade) = (place.across as u32 as usize, place.down as u32 as usize, shade(place));
            let (column, row) = (across / PHASES, down / PHASES);
            if column + SIDE > width || row + SIDE > height {
                at_edges.push((place, shade));
                continue;
            }
            let shape = &shapes[down % PHASES * PHASES + across % PHASES];
            for (offset, line) in shape[..SIDE].iter().enumerate() {
                let cells: &mut [u16; SIDE] =
                    cells[(row + offset) * width + column..].first_chunk_mut().expect("the dot is inside");
                *cells = std::array::from_fn(|index| cells[index].max(line[index] | u16::from(shade)));
            }
        }
        for (place, shade) in at_edges {
            let centre =
                [place.across, place.down].map(|at| (f64::from(at) + 0.5) / PHASES as f64 - 0.5 + SIDE as f64 / 2.0);
            canvas.stroke(Segment { from: centre, to: centre, shade });
        }
    }
}
