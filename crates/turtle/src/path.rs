//! The measured walk. It stores no points, only where each block of elements starts and what it covers.

use crate::compass::{Compass, Turtle};
use crate::style::Style;

pub(crate) const BLOCK: usize = 4096;

/// A turtle's walk over the first elements of a stream.
pub struct Path {
    pub(crate) compass: Compass,
    pub(crate) blocks: Vec<Block>,
    end: Turtle,
    length: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Block {
    pub start: Turtle,
    pub bounds: Bounds,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub low: [f64; 2],
    pub high: [f64; 2],
}

impl Path {
    /// The empty walk under a style's angles.
    pub fn new(style: &Style) -> Self {
        Self { compass: Compass::new(&style.sanitised()), blocks: Vec::new(), end: Turtle::default(), length: 0 }
    }

    /// Makes this the walk of `elements`, which must agree with those measured before as far as both go.
    pub fn measure(&mut self, elements: &[u8]) {
        if elements.len() == self.length {
            return;
        }
        let kept = self.length.min(elements.len()) / BLOCK;
        self.end = self.blocks.get(kept).map_or(self.end, |block| block.start);
        self.blocks.truncate(kept);
        for block in elements[kept * BLOCK..].chunks(BLOCK) {
            let (start, mut bounds) = (self.end, Bounds::around(self.end.position));
            self.end = self.compass.walk(start, block, |_, point| bounds.include(point));
            self.blocks.push(Block { start, bounds });
        }
        self.length = elements.len();
    }

    /// How many elements have been measured.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Where the turtle is after the first `count` measured elements, in steps east and south of its start.
    pub fn position(&self, elements: &[u8], count: usize) -> [f64; 2] {
        let count = count.min(elements.len());
        match self.blocks.get(count / BLOCK).filter(|_| count < self.length) {
            Some(block) => self.compass.walk(block.start, &elements[count / BLOCK * BLOCK..count], |_, _| {}).position,
            None => self.end.position,
        }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        let mut bounds = Bounds::around([0.0; 2]);
        self.blocks
            .iter()
            .flat_map(|block| [block.bounds.low, block.bounds.high])
            .for_each(|corner| bounds.include(corner));
        bounds
    }
}

impl Bounds {
    fn around(point: [f64; 2]) -> Self {
        Self { low: point, high: point }
    }

    /// Plain comparisons, because `f64::min` is a library call in wasm.
    #[inline(always)]
    fn include(&mut self, [x, y]: [f64; 2]) {
        self.low = [if x < self.low[0] { x } else { self.low[0] }, if y < self.low[1] { y } else { self.low[1] }];
        self.high = [if x > self.high[0] { x } else { self.high[0] }, if y > self.high[1] { y } else { self.high[1] }];
    }
}
