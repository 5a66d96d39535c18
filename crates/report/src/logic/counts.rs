//! Writes a bound on production as a formula, such as `2n + 1`.

use wellspring_kernel::{Bound, INFINITE};

const MOST_VALUES_LISTED: u64 = 12;

/// How many elements there are, where `input` is at least `from`. A formula may go below 0, and then says nothing.
pub fn formula(bound: &Bound, input: &str, from: u64) -> String {
    if bound.at(from) == INFINITE {
        return "all".into();
    }
    let start = bound.start().max(from);
    if *bound == Bound::constant(0) {
        return format!("none unless {input} is all");
    }
    let closed = |from| in_steps(bound, input, from).or_else(|| as_quotient(bound, input, from));
    let late = || if bound.slope().0 == 0 { Some(value(bound, start)) } else { closed(start) };
    closed(from)
        .or_else(|| Some(format!("{} once {input} ≥ {start}", late()?)))
        .unwrap_or_else(|| listed(bound, input, from))
}

fn value(bound: &Bound, read: u64) -> String {
    if bound.at(read) == INFINITE { "all".into() } else { bound.at(read).to_string() }
}

pub fn least(parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ => format!("min({})", parts.join(", ")),
    }
}

/// `a⌊(n + b)/p⌋ + c`.
fn in_steps(bound: &Bound, input: &str, from: u64) -> Option<String> {
    let (increase, period) = bound.slope();
    (0..period).find_map(|shift| {
        let constant = offset(bound, from, |read| increase * ((read + shift) / period))?;
        let steps = match (period, shift) {
            (1, _) => input.to_owned(),
            (_, 0) => format!("⌊{input}/{period}⌋"),
            _ if shift + 1 == period => format!("⌈{input}/{period}⌉"),
            _ => format!("⌊({input} + {shift})/{period}⌋"),
        };
        let times = if increase == 1 { String::new() } else { increase.to_string() };
        Some(format!("{times}{steps}{}", signed(constant)))
    })
}

/// `⌊(an + b)/p⌋ + c`.
fn as_quotient(bound: &Bound, input: &str, from: u64) -> Option<String> {
    let (increase, period) = bound.slope();
    (0..period).find_map(|shift| {
        let constant = offset(bound, from, |read| (increase * read + shift) / period)?;
        let above = if shift == 0 { format!("{increase}{input}") } else { format!("({increase}{input} + {shift})") };
        Some(format!("⌊{above}/{period}⌋{}", signed(constant)))
    })
}

/// The constant by which the bound differs from a function of the same slope, if it does so by a constant.
fn offset(bound: &Bound, from: u64, shape: impl Fn(u64) -> u64) -> Option<i64> {
    let (increase, period) = bound.slope();
    if increase == 0 {
        return None;
    }
    let late = bound.start().max(from) + period;
    let constant = bound.at(late) as i64 - shape(late) as i64;
    (from..late + period)
        .all(|read| (shape(read) as i64 + constant).max(0) as u64 == bound.at(read))
        .then_some(constant)
}

fn signed(number: i64) -> String {
    match number {
        ..0 => format!(" − {}", -number),
        0 => String::new(),
        1.. => format!(" + {number}"),
    }
}

fn listed(bound: &Bound, input: &str, from: u64) -> String {
    let count = (bound.start().saturating_sub(from) + bound.slope().1 + 2).min(MOST_VALUES_LISTED);
    let values: Vec<String> = (from..from + count).map(|read| value(bound, read)).collect();
    format!("({}, … as {input} is {from}, {}, …)", values.join(", "), from + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_gets_the_plainest_formula_that_is_exact() {
        let after_tail = Bound::plus(2).of(&Bound::minus(1));
        for (bound, from, expected) in [
            (Bound::minus(1), 0, "n − 1"),
            (Bound::new(0, 1, |read| 2 * read + 1), 0, "2n + 1"),
            (Bound::new(0, 2, |read| read.div_ceil(2)), 0, "⌈n/2⌉"),
            (Bound::new(0, 2, |read| 3 * read / 2), 0, "⌊3n/2⌋"),
            (after_tail.clone(), 2, "n + 1"),
            (after_tail, 0, "n + 1 once n ≥ 1"),
            (Bound::new(0, 3, |read| read / 3 * 4 + read % 3), 0, "⌊4n/3⌋"),
            (Bound::new(0, 3, |read| read / 3 * 9 + read % 3), 0, "(0, 1, 2, 9, 10, … as n is 0, 1, …)"),
            (Bound::after(1), 0, "all once n ≥ 2"),
            (Bound::after(1), 2, "all"),
        ] {
            assert_eq!(formula(&bound, "n", from), expected);
        }
    }
}
