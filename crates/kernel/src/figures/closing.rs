//! The figure of a walk whose motions repeat.
//!
//! A block is made of blocks of the generation before. Since the motions repeat, the generations can be counted modulo their
//! period. The places of the turtle are then the motions along the paths of a finite graph, whose nodes are a letter and a
//! generation.
//!
//! **Theorem.** The figure is finite exactly if, within each strongly connected component, any two paths between the same nodes
//! that turn alike also end at the same point. Otherwise some loop is a shift, and going round it again and again is unbounded.

use super::Extent;
use super::exact::{Exact, Point};
use super::walk::{Plane, Walk};
use crate::flaw::{Flaw, ensure};
use crate::proof::Period;
use rustc_hash::{FxHashMap, FxHashSet};
use std::f64::consts::TAU;
use std::rc::Rc;
use wellspring_rewriting::Budget;

pub const MOST_SEGMENTS: usize = 200_000;
const MOST_BLOCKS: usize = 3_000_000;
/// For all the points that are kept.
const MOST_COEFFICIENTS: usize = 40_000_000;
const BLOCKS_PER_LOOK_AT_CLOCK: usize = 1024;

/// A finite figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rosette {
    /// The different ones, whichever way they are drawn.
    pub segments: usize,
    /// It is proved to be the same after a turn by this fraction of the circle.
    pub symmetry: usize,
}

/// A block at the place where it is drawn.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Block {
    letter: usize,
    generation: usize,
    heading: usize,
    /// By its number.
    start: usize,
}

/// From a point in a direction, the point that a segment leads to. Each segment is there both ways.
type Segments = FxHashMap<(usize, usize), usize>;

struct Graph<'a> {
    walk: &'a Walk<'a>,
    plane: Exact,
    period: Period,
    /// By generation, and then by letter.
    displacements: Vec<Vec<Point>>,
    points: Vec<Rc<Point>>,
    numbers: FxHashMap<Rc<Point>, usize>,
    blocks_opened: usize,
    budget: &'a Budget,
}

pub fn decide(walk: &Walk, period: Period, budget: &Budget) -> Result<Extent, Flaw> {
    ensure(walk.is_whole_rounds(period), Flaw::OtherCourse)?;
    let plane = Exact::new(walk.directions());
    let end = period.from + period.length;
    ensure(end * walk.letters() <= MOST_COEFFICIENTS / plane.dimension(), Flaw::TooManyGenerations)?;
    let mut displacements = Vec::new();
    walk.displacements(&plane, end, budget, &mut |_, own| displacements.push(own.to_vec()))?;
    ensure(displacements[period.from] == displacements[end], Flaw::OtherCourse)?;
    let mut graph = Graph {
        walk,
        plane,
        period,
        displacements,
        points: Vec::new(),
        numbers: FxHashMap::default(),
        blocks_opened: 0,
        budget,
    };
    graph.number(graph.plane.origin())?;
    if graph.has_shift()? {
        return Ok(Extent::Shifted);
    }
    let segments = graph.segments()?;
    Ok(Extent::Finite(Rosette { segments: segments.len() / 2, symmetry: symmetry(&segments, walk.directions()) }))
}

impl Graph<'_> {
    fn number(&mut self, point: Point) -> Result<usize, Flaw> {
        if let Some(number) = self.numbers.get(&point) {
            return Ok(*number);
        }
        ensure(self.points.len() * self.plane.dimension() < MOST_COEFFICIENTS, Flaw::FigureTooLarge)?;
        let point = Rc::new(point);
        self.numbers.insert(point.clone(), self.points.len());
        self.points.push(point);
        Ok(self.points.len() - 1)
    }

    /// The blocks of this generation that a block is made of.
    fn parts(&mut self, block: Block, generation: usize) -> Result<Vec<Block>, Flaw> {
        self.blocks_opened += 1;
        ensure(self.blocks_opened <= MOST_BLOCKS, Flaw::FigureTooLarge)?;
        ensure(
            !self.blocks_opened.is_multiple_of(BLOCKS_PER_LOOK_AT_CLOCK) || !self.budget.is_spent(),
            Flaw::OutOfTime,
        )?;
        let mut parts: Vec<Block> = Vec::new();
        for &letter in &self.walk.substitution.images()[block.letter] {
            let mut part = Block { letter, generation, ..block };
            if let Some(before) = parts.last() {
                let mut start = Point::clone(&self.points[before.start]);
                self.plane.add_turned(&mut start, &self.displacements[generation][before.letter], before.heading)?;
                part.start = self.number(start)?;
                part.heading = (before.heading + self.walk.turns(generation)[before.letter]) % self.walk.directions();
            }
            parts.push(part);
        }
        Ok(parts)
    }

    fn generations_in_period(&self) -> std::ops::Range<usize> {
        self.period.from..self.period.from + self.period.length
    }

    fn has_shift(&mut self) -> Result<bool, Flaw> {
        let period = self.generations_in_period();
        let reached =
            Vec::from_iter((0..self.walk.letters()).map(|letter| self.walk.substitution.reached_from(letter)));
        let mut seen = FxHashSet::default();
        for (letter, generation) in (0..reached.len()).flat_map(|letter| period.clone().map(move |own| (letter, own))) {
            if seen.contains(&(letter, generation)) {
                continue;
            }
            let mut starts = FxHashMap::default();
            let mut pending = vec![Block { letter, generation, heading: 0, start: 0 }];
            while let Some(block) = pending.pop() {
                match starts.insert((block.letter, block.generation, block.heading), block.start) {
                    Some(other) if other != block.start => return Ok(true),
                    Some(_) => continue,
                    None => seen.insert((block.letter, block.generation)),
                };
                let before = if block.generation == period.start { period.end } else { block.generation } - 1;
                pending.extend(self.parts(block, before)?.into_iter().filter(|part| reached[part.letter][letter]));
            }
        }
        Ok(false)
    }

    fn segments(&mut self) -> Result<Segments, Flaw> {
        let period = self.generations_in_period();
        let mut segments = Segments::default();
        let mut seen = FxHashSet::default();
        let mut pending =
            Vec::from_iter(period.clone().map(|generation| Block { letter: 0, generation, heading: 0, start: 0 }));
        while let Some(block) = pending.pop() {
            if !seen.insert(block) {
                continue;
            }
            // The first generation of the period stands for itself, and for each that is a whole period later.
            if block.generation == period.start {
                pending.extend(self.parts(block, period.end - 1)?);
            }
            match block.generation.checked_sub(1) {
                Some(before) => pending.extend(self.parts(block, before)?),
                None => self.draw(block, &mut segments)?,
            }
        }
        Ok(segments)
    }

    fn draw(
        &mut self,
        Block { letter, mut heading, mut start, .. }: Block,
        segments: &mut Segments,
    ) -> Result<(), Flaw> {
        let directions = self.walk.directions();
        for value in &self.walk.substitution.codings()[letter] {
            let action = self.walk.action(value);
            heading = (heading + action.turn) % directions;
            if !action.steps {
                continue;
            }
            if let Some(end) = segments.get(&(start, heading)) {
                start = *end;
                continue;
            }
            let mut end = Point::clone(&self.points[start]);
            self.plane.add_turned(&mut end, &self.plane.unit(), heading)?;
            let end = self.number(end)?;
            if action.draws {
                segments.extend([((start, heading), end), ((end, (heading + directions / 2) % directions), start)]);
            }
            start = end;
        }
        ensure(segments.len() <= 2 * MOST_SEGMENTS, Flaw::FigureTooLarge)
    }
}

/// The highest order of a turn that maps the figure to itself, or 1 if the figure is not connected to the start.
///
/// Coordinates only suggest where the start goes. From there the segments are matched exactly: each with the one that leaves
/// the image of its point in the turned direction.
fn symmetry(segments: &Segments, directions: usize) -> usize {
    let mut leaving: FxHashMap<usize, Vec<(usize, usize)>> = FxHashMap::default();
    segments.iter().for_each(|((start, direction), end)| leaving.entry(*start).or_default().push((*direction, *end)));
    let sine_and_cosine = |direction: usize| (TAU * direction as f64 / directions as f64).sin_cos();
    // Each segment that first reaches a point comes after the one that reaches its start.
    let mut coordinates = FxHashMap::from_iter([(0, [0.0; 2])]);
    let mut order = vec![0];
    let mut done = 0;
    while let Some(&point) = order.get(done) {
        for (direction, end) in leaving.get(&point).into_iter().flatten() {
            if !coordinates.contains_key(end) {
                let ([x, y], (sine, cosine)) = (coordinates[&point], sine_and_cosine(*direction));
                coordinates.insert(*end, [x + cosine, y + sine]);
                order.push(*end);
            }
        }
        done += 1;
    }
    if order.len() != leaving.len() {
        return 1;
    }
    let [x, y] = [0, 1].map(|axis| coordinates.values().map(|own| own[axis]).sum::<f64>() / order.len() as f64);
    let maps_to_itself = |turn: usize, image_of_start: usize| {
        let mut images = FxHashMap::from_iter([(0, image_of_start)]);
        order.iter().all(|point| {
            leaving[point].iter().all(|(direction, end)| {
                let image = segments.get(&(images[point], (direction + turn) % directions));
                image.is_some_and(|image| images.entry(*end).or_insert(*image) == image)
            })
        })
    };
    let has_order = |fold: &usize| {
        let (sine, cosine) = sine_and_cosine(directions / fold);
        let target = [x - x * cosine + y * sine, y - x * sine - y * cosine];
        let is_near =
            |point: &&usize| (coordinates[*point][0] - target[0]).hypot(coordinates[*point][1] - target[1]) < 1e-6;
        order.iter().filter(is_near).any(|point| maps_to_itself(directions / fold, *point))
    };
    (2..=directions).rev().filter(|fold| directions.is_multiple_of(*fold)).find(has_order).unwrap_or(1)
}
