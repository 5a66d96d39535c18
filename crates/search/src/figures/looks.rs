//! How a picture looks at the size of a thumbnail.

use std::f64::consts::TAU;
use wellspring_kernel::figures::walk::Turtle;

/// The picture is inked on a square of so many cells a side.
const SIDE: usize = 128;
const RINGS: usize = 8;
/// A long step is inked at no more than so many places.
const MOST_DOTS_PER_STEP: f64 = 40.0;

/// Measures that do not change when the picture is turned or mirrored.
#[derive(Clone, Debug)]
pub struct Looks {
    /// From the centre of the ink to its farthest point, in steps.
    pub radius: f64,
    /// The width across its main axis, as a part of that along it.
    pub breadth: f64,
    /// The part of the inked cells that have ink on all sides.
    pub blot: f64,
    /// The part of each ring round the centre that is inked.
    rings: [f64; RINGS],
}

impl Looks {
    /// Each element picks its action by its remainder.
    pub fn of(turtle: &Turtle, elements: &[u8]) -> Self {
        let steps =
            Vec::from_iter((0..turtle.directions).map(|own| (TAU * own as f64 / turtle.directions as f64).sin_cos()));
        let mut points = vec![[0.0; 2]];
        let mut heading = 0;
        for action in elements.iter().map(|element| turtle.actions[*element as usize % turtle.actions.len()]) {
            heading = (heading + action.turn) % turtle.directions;
            let [x, y] = points[points.len() - 1];
            points.extend(action.steps.then(|| [x + steps[heading].1, y + steps[heading].0]));
        }
        let (cells, steps_per_cell) = inked(&points);
        let is_inked = |x: usize, y: usize| x < SIDE && y < SIDE && cells[y * SIDE + x];
        let ink = Vec::from_iter((0..SIDE * SIDE).filter(|cell| cells[*cell]).map(|cell| (cell % SIDE, cell / SIDE)));
        let mean = |value: &dyn Fn(f64, f64) -> f64| {
            ink.iter().map(|(x, y)| value(*x as f64, *y as f64)).sum::<f64>() / ink.len() as f64
        };
        let (left, top) = (mean(&|x, _| x), mean(&|_, y| y));
        let (across, down) = (mean(&|x, _| (x - left).powi(2)), mean(&|_, y| (y - top).powi(2)));
        let spread = (across - down).hypot(2.0 * mean(&|x, y| (x - left) * (y - top)));

        let distances = Vec::from_iter(ink.iter().map(|(x, y)| (*x as f64 - left).hypot(*y as f64 - top)));
        let radius = distances.iter().copied().fold(1.0, f64::max);
        let mut rings = [0.0; RINGS];
        for distance in distances {
            let ring = ((distance / radius * RINGS as f64) as usize).min(RINGS - 1);
            rings[ring] += (RINGS * RINGS) as f64 / (TAU / 2.0 * radius * radius * (2 * ring + 1) as f64);
        }
        let is_surrounded = |&&(x, y): &&(usize, usize)| {
            (0..9).all(|place| is_inked((x + place % 3).wrapping_sub(1), (y + place / 3).wrapping_sub(1)))
        };
        Self {
            radius: radius * steps_per_cell,
            breadth: ((across + down - spread).max(0.0) / (across + down + spread).max(1.0)).sqrt(),
            blot: ink.iter().filter(is_surrounded).count() as f64 / ink.len() as f64,
            rings,
        }
    }

    /// The part of its disc that is inked.
    pub fn fill(&self) -> f64 {
        self.rings.iter().zip(0..).map(|(own, ring)| own * f64::from(2 * ring + 1)).sum::<f64>()
            / (RINGS * RINGS) as f64
    }

    /// 0 for the same picture, and about 1 for two that have nothing in common.
    pub fn distance(&self, other: &Self) -> f64 {
        let apart: f64 = self.rings.iter().zip(&other.rings).map(|(one, other)| (one - other).abs()).sum();
        apart / self.rings.iter().chain(&other.rings).sum::<f64>() + (self.breadth - other.breadth).abs() / 2.0
    }
}

/// The cells that a path touches when it is fitted to the square, and the size of one.
fn inked(points: &[[f64; 2]]) -> (Vec<bool>, f64) {
    let extreme = |pick: fn(f64, f64) -> f64| [0, 1].map(|axis| points.iter().map(|own| own[axis]).fold(0.0, pick));
    let (low, high) = (extreme(f64::min), extreme(f64::max));
    let size = (high[0] - low[0]).max(high[1] - low[1]).max(1.0) / (SIDE - 1) as f64;
    let dots = (1.0 / size).ceil().min(MOST_DOTS_PER_STEP);
    let mut cells = vec![false; SIDE * SIDE];
    for (start, end) in points.iter().zip(points.iter().skip(1).chain(points.last())) {
        for part in (0..dots as usize).map(|dot| dot as f64 / dots) {
            let [x, y] =
                [0, 1].map(|axis| ((start[axis] + (end[axis] - start[axis]) * part - low[axis]) / size) as usize);
            cells[y.min(SIDE - 1) * SIDE + x.min(SIDE - 1)] = true;
        }
    }
    (cells, size)
}
