//! Value against index.

use super::{Figure, Lens};
use crate::palette::Palette;
use crate::style::Style;
use crate::viewport::Frame;
use std::f64::consts::LOG10_2;

pub struct Plot {
    heights: Vec<f64>,
    low: f64,
    high: f64,
    scale: Scale,
}

/// How a text writes the elements that are plotted.
pub struct Axes<'a> {
    pub name: &'a str,
    pub brackets: [&'a str; 2],
    pub first_index: usize,
}

#[derive(Clone, Copy)]
enum Scale {
    /// In units of this power of ten, so that any number fits.
    Linear(i32),
    Logarithmic,
    /// The same on both sides of 0, and linear from −1 to 1, where a height of 1 stands for 1.
    Symmetric,
}

/// From this distance between neighbours on, each point has a stem.
const ROOM_FOR_STEMS: f64 = 7.0;

/// The multiples of 1, 2 or 5 times a power of ten that lie in a range, at least `gap` apart, with their decimals.
fn ticks(low: f64, high: f64, gap: f64) -> impl Iterator<Item = (f64, usize)> {
    let power = 10f64.powf(gap.log10().floor());
    let step = power * [1.0, 2.0, 5.0, 10.0].into_iter().find(|times| times * power >= gap).unwrap_or(10.0);
    let (first, decimals) = ((low / step).ceil(), (-step.log10().floor()).clamp(0.0, 15.0) as usize);
    (0..40)
        .map(move |count| ((first + f64::from(count)) * step + 0.0, decimals))
        .take_while(move |(tick, _)| *tick <= high)
}

fn power_of_ten(exponent: f64) -> String {
    if (-3.0..=6.0).contains(&exponent) {
        format!("{:.*}", (-exponent).max(0.0) as usize, 10f64.powf(exponent))
    } else {
        format!("1e{exponent}")
    }
}

impl Plot {
    /// Each number is a factor and a power of two.
    pub fn new(count: usize, number: &dyn Fn(usize) -> (f64, i32), is_logarithmic: bool) -> Self {
        let digits = |(factor, power): (f64, i32)| factor.abs().log10() + f64::from(power) * LOG10_2;
        let numbers = || (0..count).map(number);
        let scale = match is_logarithmic {
            true if numbers().all(|(factor, _)| factor > 0.0) => Scale::Logarithmic,
            true => Scale::Symmetric,
            false => {
                let size = |(factor, power): &(f64, i32)| {
                    if *factor == 0.0 { (i32::MIN, 0) } else { (*power, factor.abs().to_bits()) }
                };
                let largest = numbers().max_by_key(size).map(digits).filter(|digits| digits.is_finite());
                Scale::Linear(
                    largest.filter(|digits| !(-3.0..9.0).contains(digits)).map_or(0, |digits| digits.floor() as i32),
                )
            }
        };
        let height = |number @ (factor, power): (f64, i32)| match scale {
            Scale::Linear(0) if power == 0 => factor,
            Scale::Linear(unit) => 10f64.powf(digits(number) - f64::from(unit)).copysign(factor),
            Scale::Logarithmic => digits(number),
            Scale::Symmetric if digits(number) < 0.0 => 10f64.powf(digits(number)).copysign(factor),
            Scale::Symmetric => (1.0 + digits(number)).copysign(factor),
        };
        let heights = Vec::from_iter(numbers().map(height));
        let start = if let Scale::Logarithmic = scale { heights.first().copied().unwrap_or(0.0) } else { 0.0 };
        let (low, high) = heights.iter().fold((start, start), |(low, high), own| {
            (if *own < low { *own } else { low }, if *own > high { *own } else { high })
        });
        Self { heights, low, high: if high > low { high } else { low + 1.0 }, scale }
    }

    fn name(&self, (height, decimals): (f64, usize)) -> String {
        match self.scale {
            Scale::Linear(unit) if unit != 0 && height != 0.0 => format!("{height:.decimals$}e{unit}"),
            Scale::Logarithmic => power_of_ten(height),
            Scale::Symmetric if height != 0.0 => {
                format!("{}{}", if height < 0.0 { "-" } else { "" }, power_of_ten(height.abs() - 1.0))
            }
            _ => format!("{height:.decimals$}"),
        }
    }

    /// The first `shown` points, on axes that have room for all.
    pub fn figure(&self, shown: usize, axes: &Axes, style: &Style, frame: Frame) -> Figure {
        let (style, mut figure) = (style.sanitised(), Figure::new(frame, Palette::for_charts(style)));
        let (em, [width, height], density) = (figure.em(&style), figure.size(), figure.frame.density);
        let [left, top, right, bottom] = [(6.5 * em).min(width / 3.0), 5.4 * em, width - 2.0 * em, height - 3.2 * em];
        let (last, rise) =
            (self.heights.len().max(2) as f64 - 1.0, (bottom - top - 1.5 * em).max(1.0) / (self.high - self.low));
        let fitted = Lens {
            origin: [left + em, bottom - em + self.low * rise],
            scale: [(right - left - 2.0 * em).max(1.0) / last, -rise],
        };
        let lens = figure.lens(fitted, style.camera);
        let ([first_seen, highest], [last_seen, lowest]) = (lens.point([left, top]), lens.point([right, bottom]));

        let is_whole =
            !matches!(self.scale, Scale::Linear(_)) || self.heights.iter().take(1000).all(|own| own.fract() == 0.0);
        let gap = (3.0 * em / -lens.scale[1]).max(if is_whole { 1.0 } else { 0.0 });
        // On the symmetric scale a height is one more than its exponent, and it is the exponents that should be round.
        let shift = f64::from(matches!(self.scale, Scale::Symmetric) && gap > 1.0);
        let shifted = |(height, decimals): (f64, usize)| {
            (if height == 0.0 { 0.0 } else { height + shift.copysign(height) }, decimals)
        };
        for tick in ticks(lowest, highest, gap).map(shifted).filter(|(height, _)| (lowest..=highest).contains(height)) {
            let y = lens.pixel([0.0, tick.0])[1];
            figure.block([left, y - density / 2.0], [right, y + density / 2.0], Palette::RULE);
            figure.label([left - em / 2.0, y], 1.0, em, Palette::FAINT, self.name(tick));
        }
        let first = axes.first_index as f64;
        let gap = ((3.0 + 0.7 * (first + last).log10()) * em / lens.scale[0]).max(1.0);
        for (index, _) in ticks(first + first_seen.max(0.0), first + last_seen, gap) {
            let x = lens.pixel([index - first, 0.0])[0];
            figure.stroke(density, &[[x, bottom], [x, bottom + em / 3.0]], Palette::FAINT);
            figure.label([x, bottom + 1.1 * em], 0.5, em, Palette::FAINT, format!("{index}"));
        }
        figure.stroke(density, &[[left, top], [left, bottom], [right, bottom]], Palette::FAINT);
        figure.label([right, bottom + 2.3 * em], 1.0, em, Palette::TEXT, "n".into());
        let title = super::cut(axes.name, 30) + &axes.brackets.join("n");
        figure.label([left, top - em], 0.0, em, Palette::TEXT, title);

        let range = (first_seen.ceil().max(0.0) as usize).min(shown)
            ..((last_seen + 1.0).max(0.0) as usize).min(shown).min(self.heights.len());
        let points = range
            .clone()
            .zip(self.heights.get(range).unwrap_or_default())
            .map(|(index, own)| lens.pixel([index as f64, *own]));
        let (points, dot) = (points.filter(|[_, y]| (top..=bottom).contains(y)), style.line_width * density);
        if lens.scale[0] >= ROOM_FOR_STEMS * density {
            let base = lens.pixel([0.0, self.low.max(0.0).min(self.high)])[1].clamp(top.min(bottom), bottom);
            for point in points {
                figure.stroke(dot, &[[point[0], base], point], Palette::ACCENT);
                figure.stroke(5.5 * dot, &[point, point], Palette::ACCENT);
            }
        } else {
            // Points that share a pixel are drawn once. Each row remembers the last column that had one.
            let (mut taken, reach) = (
                vec![usize::MAX; height as usize + 1],
                dot * (0.6 + lens.scale[0] / density / 4.0).min(1.6).max(0.5 / dot),
            );
            for [x, y] in points.filter(|[x, y]| std::mem::replace(&mut taken[*y as usize], *x as usize) != *x as usize)
            {
                figure.block([x - reach, y - reach], [x + reach, y + reach], Palette::ACCENT);
            }
        }
        figure.marker =
            shown.checked_sub(1).and_then(|index| Some(lens.pixel([index as f64, *self.heights.get(index)?])));
        figure
    }
}
