//! Convex cones, by the double description method of Motzkin and Chernikova.
//!
//! A cone is given either by inequalities `a · x ≥ 0` or by the vectors that span it. One algorithm turns each into the other.

use wellspring_kernel::logic::linear::gcd;

pub type Vector = Vec<i128>;

/// The solutions of the inequalities so far.
pub struct Cone {
    /// It holds each multiple of these.
    lines: Vec<Vector>,
    /// It holds each positive multiple of these. Each has a bit for every inequality that it meets with equality.
    rays: Vec<(Vector, u128)>,
    inequalities: u32,
}

const MOST_RAYS: usize = 200;
/// With no larger entries, a product of two vectors cannot overflow.
pub const LARGEST_ENTRY: i128 = 1 << 56;

pub fn product(one: &[i128], other: &[i128]) -> i128 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

pub fn opposite(vector: &[i128]) -> Vector {
    vector.iter().map(|entry| -entry).collect()
}

pub fn unit(dimension: usize, place: usize) -> Vector {
    (0..dimension).map(|own| i128::from(own == place)).collect()
}

/// The multiple of `vector` plus that of `towards` on which the inequality is exact. `towards` meets it strictly.
fn onto(inequality: &[i128], vector: &[i128], towards: &[i128]) -> Option<Vector> {
    let (own, other) = (product(inequality, towards), product(inequality, vector));
    let entries =
        vector.iter().zip(towards).map(|(one, two)| one.checked_mul(own)?.checked_sub(two.checked_mul(other)?));
    let entries: Vector = entries.collect::<Option<_>>()?;
    let common = entries.iter().fold(0, |common, entry| gcd(entry.saturating_abs(), common)).max(1);
    entries.iter().map(|entry| Some(entry / common).filter(|entry| entry.saturating_abs() <= LARGEST_ENTRY)).collect()
}

impl Cone {
    /// The cone of these inequalities. Given the vectors that span a cone instead, its own vectors are that cone's inequalities.
    pub fn of(dimension: usize, inequalities: &[Vector]) -> Self {
        let lines = (0..dimension).map(|place| unit(dimension, place)).collect();
        let mut cone = Self { lines, rays: Vec::new(), inequalities: 0 };
        for inequality in inequalities {
            cone.cut(inequality);
        }
        cone
    }

    /// The vectors that span it, with each line in both directions.
    pub fn vectors(&self) -> Vec<Vector> {
        let lines = self.lines.iter().flat_map(|line| [line.clone(), opposite(line)]);
        lines.chain(self.rays.iter().map(|(ray, _)| ray.clone())).collect()
    }

    /// Adds an inequality, unless that would pass a limit. Returns whether it says anything new.
    pub fn cut(&mut self, inequality: &[i128]) -> bool {
        let crosses = |line: &Vector| product(inequality, line) != 0;
        if !self.lines.iter().any(crosses) && self.rays.iter().all(|(ray, _)| product(inequality, ray) >= 0) {
            return false;
        }
        let cut = 1u128.checked_shl(self.inequalities).and_then(|bit| match self.lines.iter().position(crosses) {
            Some(place) => self.across_line(inequality, place, bit),
            None => self.across_rays(inequality, bit),
        });
        if let Some(cut) = cut {
            *self = cut;
        }
        true
    }

    fn across_line(&self, inequality: &[i128], place: usize, bit: u128) -> Option<Self> {
        let mut lines = self.lines.clone();
        let mut half = lines.remove(place);
        if product(inequality, &half) < 0 {
            half = opposite(&half);
        }
        let lines = lines.iter().map(|line| onto(inequality, line, &half)).collect::<Option<_>>()?;
        let rays = self.rays.iter().map(|(ray, exact)| Some((onto(inequality, ray, &half)?, exact | bit)));
        let mut rays: Vec<_> = rays.collect::<Option<_>>()?;
        rays.push((half, bit - 1));
        Some(Self { lines, rays, inequalities: self.inequalities + 1 })
    }

    fn across_rays(&self, inequality: &[i128], bit: u128) -> Option<Self> {
        let mut rays = Vec::new();
        for (inside, on_inside) in &self.rays {
            let slack = product(inequality, inside);
            if slack >= 0 {
                rays.push((inside.clone(), if slack == 0 { on_inside | bit } else { *on_inside }));
            }
            for (outside, on_outside) in self.rays.iter().filter(|(ray, _)| slack > 0 && product(inequality, ray) < 0) {
                // Two rays are neighbours if no third lies on all the faces that they share.
                let shared = on_inside & on_outside;
                if self.rays.iter().filter(|(_, exact)| exact & shared == shared).count() == 2 {
                    rays.push((onto(inequality, outside, inside)?, shared | bit));
                }
            }
        }
        (rays.len() <= MOST_RAYS).then(|| Self { lines: self.lines.clone(), rays, inequalities: self.inequalities + 1 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hull_of_some_points_has_the_sides_that_one_would_draw() {
        let points = [[0, 0, 1], [2, 0, 1], [1, 1, 1], [0, 4, 1], [1, 0, 1]].map(Vector::from);
        let mut sides = Cone::of(3, &points).vectors();
        sides.sort();
        assert_eq!(sides, [[-2, -1, 4], [0, 1, 0], [1, 0, 0]]);
        let mut corners = Cone::of(3, &sides).vectors();
        corners.sort();
        assert_eq!(corners, [[0, 0, 1], [0, 4, 1], [2, 0, 1]]);
    }
}
