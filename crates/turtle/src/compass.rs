//! Headings as whole fractions of a turn, so that they never drift.

use crate::angle;
use crate::style::Style;

const MICRODEGREES: i64 = 360_000_000;

/// Up to this many headings, each one's step is in a table.
const TABLE_SIZE: u32 = 4096;

pub struct Compass {
    /// How many headings the turtle can have.
    count: u32,
    /// By element, the turn in headings.
    turns: [u32; 256],
    /// By element, 1 for a step and 0 for none.
    strides: [f64; 256],
    /// Unit steps, with y down. Where there are too many headings, a step is a `coarse` one turned by a `fine` one.
    fine: Vec<[f64; 2]>,
    coarse: Vec<[f64; 2]>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Turtle {
    pub position: [f64; 2],
    heading: u32,
}

impl Compass {
    pub fn new(style: &Style) -> Self {
        // A fraction such as 360/7 is no whole number of microdegrees. A turn is then cut into so many more.
        let fractions =
            angle::in_directions(&style.angles, TABLE_SIZE).filter(|(count, _)| MICRODEGREES % i64::from(*count) != 0);
        let parts = fractions.as_ref().map_or(1, |(count, _)| i64::from(*count));
        let whole_turn = MICRODEGREES * parts;
        let exact = |degrees: f64| ((degrees * 1e6).round() as i64).rem_euclid(MICRODEGREES) * parts;
        let (count, turns) = fractions.unwrap_or_else(|| {
            let unit = style.angles.iter().fold(whole_turn, |unit, angle| greatest_common_divisor(unit, exact(*angle)));
            ((whole_turn / unit) as u32, style.angles.iter().map(|angle| (exact(*angle) / unit) as u32).collect())
        });
        let step =
            |start: i64, headings: u32| unit_step(start + whole_turn / i64::from(count) * i64::from(headings), parts);
        let value = |element: usize| element % style.angles.len();
        Self {
            count,
            turns: std::array::from_fn(|element| turns[value(element)]),
            strides: std::array::from_fn(
                |element| if style.turn_only.contains(&(value(element) as u32)) { 0.0 } else { 1.0 },
            ),
            fine: (0..count.min(TABLE_SIZE)).map(|index| step(exact(style.heading), index)).collect(),
            coarse: (0..count.div_ceil(TABLE_SIZE)).map(|index| step(0, index * TABLE_SIZE)).collect(),
        }
    }

    /// Walks the elements, telling `visit` of each one's offset and the position after it.
    #[inline(always)]
    pub fn walk(&self, turtle: Turtle, elements: &[u8], visit: impl FnMut(usize, [f64; 2])) -> Turtle {
        if self.count <= TABLE_SIZE {
            return self.walk_with(turtle, elements, visit, |heading| self.fine[heading as usize]);
        }
        self.walk_with(turtle, elements, visit, |heading| {
            let ([a, b], [c, d]) =
                (self.coarse[(heading / TABLE_SIZE) as usize], self.fine[(heading % TABLE_SIZE) as usize]);
            [a * c - b * d, a * d + b * c]
        })
    }

    #[inline(always)]
    fn walk_with(
        &self,
        turtle: Turtle,
        elements: &[u8],
        mut visit: impl FnMut(usize, [f64; 2]),
        step: impl Fn(u32) -> [f64; 2],
    ) -> Turtle {
        let Turtle { position: [mut x, mut y], mut heading } = turtle;
        for (offset, &element) in elements.iter().enumerate() {
            heading += self.turns[element as usize];
            heading = heading.min(heading.wrapping_sub(self.count));
            let ([right, down], stride) = (step(heading), self.strides[element as usize]);
            (x, y) = (x + right * stride, y + down * stride);
            visit(offset, [x, y]);
        }
        Turtle { position: [x, y], heading }
    }

    pub fn draws(&self, element: u8) -> bool {
        self.strides[element as usize] > 0.0
    }
}

/// Computed within one quadrant and then turned, so that right angles are exact and opposite steps cancel.
/// The angle is in so many parts of a microdegree.
fn unit_step(angle: i64, parts: i64) -> [f64; 2] {
    let quarter = MICRODEGREES * parts / 4;
    let (sine, cosine) = ((angle % quarter) as f64 / (1e6 * parts as f64)).to_radians().sin_cos();
    [[cosine, -sine], [-sine, -cosine], [-cosine, sine], [sine, cosine]][(angle / quarter % 4) as usize]
}

fn greatest_common_divisor(one: i64, other: i64) -> i64 {
    if other == 0 { one } else { greatest_common_divisor(other, one % other) }
}
