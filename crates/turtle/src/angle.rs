//! Angles that are fractions of a turn, such as 360/7 degrees.
//!
//! A style keeps each angle as the nearest `f64`. No two fractions with a small denominator share one, so nothing is lost.

/// The largest denominator that is recognised.
const LARGEST: i64 = 1_000_000;

/// The degrees for `51.5`, `360/7` or `7π/9`.
pub fn parse(text: &str) -> Option<f64> {
    let text = text.replace('−', "-").replace("pi", "π").replace([' ', '°', '*'], "");
    let (over, under) = text.split_once('/').unwrap_or((&text, "1"));
    let over: f64 = match over.strip_suffix('π') {
        Some("" | "+") => 180.0,
        Some("-") => -180.0,
        Some(times) => times.parse::<f64>().ok()? * 180.0,
        None => over.parse().ok()?,
    };
    Some(over / under.parse::<f64>().ok().filter(|under| under.is_finite())?).filter(|degrees| degrees.is_finite())
}

/// A text that [`parse`] reads as the same angle.
pub fn show(degrees: f64) -> String {
    let decimal = degrees.to_string();
    let is_short = decimal.split_once('.').is_none_or(|(_, places)| places.len() <= 8);
    fraction(degrees).filter(|_| !is_short).map_or(decimal, |(over, under)| format!("{over}/{under}"))
}

/// The angle as a fraction of degrees, in lowest terms, by its continued fraction.
fn fraction(degrees: f64) -> Option<(i64, i64)> {
    let mut rest = Some(degrees).filter(|own| own.abs() <= LARGEST as f64)?;
    let (mut before, mut last) = ((0, 1), (1, 0));
    loop {
        let whole = rest.floor();
        (before, last) = (last, (whole as i64 * last.0 + before.0, whole as i64 * last.1 + before.1));
        // A quotient of decimals, as in `22.1/7`, is rounded twice.
        if (last.0 as f64 / last.1 as f64 - degrees).abs() <= degrees.abs() * 4.0 * f64::EPSILON {
            return Some(last).filter(|(_, under)| *under <= LARGEST);
        }
        rest = 1.0 / (rest - whole);
        if last.1 > LARGEST || rest > LARGEST as f64 {
            return None;
        }
    }
}

/// The least number of directions of which each angle is a whole multiple, and those multiples, from 0 up. None if it
/// would be more than `most`.
pub fn in_directions(angles: &[f64], most: u32) -> Option<(u32, Vec<u32>)> {
    let fractions: Vec<(i64, i64)> = angles.iter().map(|own| fraction(*own)).collect::<Option<_>>()?;
    let fits = |count: &i64| fractions.iter().all(|(over, under)| over * count % (360 * under) == 0);
    let count = (1..=i64::from(most)).find(fits)?;
    Some((
        count as u32,
        fractions.iter().map(|(over, under)| (over * count / (360 * under)).rem_euclid(count) as u32).collect(),
    ))
}

/// So many of `count` directions, in degrees from -180 to 180.
pub fn of_directions(turn: u32, count: u32) -> f64 {
    let signed = if 2 * turn > count { f64::from(turn) - f64::from(count) } else { turn.into() };
    signed * 360.0 / f64::from(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_fraction_of_a_turn_survives_being_shown_and_read() {
        for count in (1..200).chain([360, 1001, 3599, 3600]) {
            for turn in 0..count {
                let degrees = of_directions(turn, count);
                assert_eq!(parse(&show(degrees)), Some(degrees));
                let (least, turns) = in_directions(&[degrees], 3600).unwrap();
                assert_eq!(turns[0] * count, turn * least, "{turn} of {count}");
            }
        }
    }

    #[test]
    fn spellings() {
        assert_eq!(
            ["7π/9", "-pi / 2", "2*pi", "−45/2", "12.5°"].map(parse),
            [140.0, -90.0, 360.0, -22.5, 12.5].map(Some)
        );
        assert_eq!(["", "1/0", "π/", "1/2/3", "nan", "1/inf", "ππ"].map(parse), [None; 7]);
        assert_eq!(show(360.0 / 7.0), "360/7");
        assert_eq!(in_directions(&[51.428571], 3600), None);
    }
}
