//! Numerals, characters and strings. Each reader takes the text from the literal's start, and gives its length too.

use super::lexer::Class;
use crate::limits;
use wellspring_spec::CONTROL_NAMES;

const HIGHEST_CHAR: u32 = 0x10_FFFF;
/// The names of the characters that `show` writes with one letter, such as `\n`, and of two more.
const OTHER_NAMES: [(u32, &str); 9] =
    [(7, "BEL"), (8, "BS"), (9, "HT"), (10, "LF"), (11, "VT"), (12, "FF"), (13, "CR"), (32, "SP"), (127, "DEL")];

pub fn number(text: &str) -> (Class, usize) {
    let digits = |from: usize, radix: u32| {
        let run = &text[from..];
        let end = run.find(|next: char| !next.is_digit(radix) && next != '_').unwrap_or(run.len());
        if run.starts_with('_') { from } else { from + run[..end].trim_end_matches('_').len() }
    };
    let clean = |from: usize, to: usize| text[from..to].replace('_', "");
    let too_long = || Class::Invalid("this numeral is too long");
    let prefix = text.get(..2).map(str::to_ascii_lowercase);
    if let Some((_, radix)) =
        [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find(|(own, _)| prefix.as_deref() == Some(own))
        && let end @ 3.. = digits(2, radix)
    {
        return (
            u128::from_str_radix(&clean(2, end), radix)
                .map_or_else(|_| too_long(), |value| Class::Integer(value.to_string())),
            end,
        );
    }
    let whole = digits(0, 10);
    let point = text[whole..].starts_with('.').then(|| digits(whole + 1, 10)).filter(|end| *end > whole + 1);
    let mantissa = point.unwrap_or(whole);
    let power =
        text[mantissa..].strip_prefix(['e', 'E']).map(|rest| mantissa + 1 + usize::from(rest.starts_with(['+', '-'])));
    let end = power.and_then(|from| Some(digits(from, 10)).filter(|end| *end > from)).unwrap_or(mantissa);
    let fraction = point.map_or(String::new(), |end| clean(whole + 1, end));
    let exponent = if end > mantissa { clean(mantissa + 1, end).parse::<i16>().ok() } else { Some(0) };
    let trimmed =
        |digits: String| Some(digits.trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0").to_owned();
    let class = match exponent.filter(|exponent| end + exponent.unsigned_abs() as usize <= limits::NUMERAL_DIGITS) {
        None => too_long(),
        Some(_) if end == whole => Class::Integer(trimmed(clean(0, end))),
        Some(exponent) => {
            let zeros = |count: isize| "0".repeat(count.max(0) as usize);
            let shift = exponent as isize - fraction.len() as isize;
            Class::Decimal(trimmed(clean(0, whole) + &fraction + &zeros(shift)), format!("1{}", zeros(-shift)))
        }
    };
    (class, end)
}

pub fn character(text: &str) -> (Class, usize) {
    match next_code(&text[1..]) {
        Some((Some(code), length)) if text[1 + length..].starts_with('\'') => (Class::Char(code), length + 2),
        _ => (Class::Invalid("this is not a character"), 1),
    }
}

pub fn string(text: &str) -> (Class, usize) {
    let mut codes = Vec::new();
    let mut end = 1;
    while !text[end..].starts_with('"') {
        let Some((code, length)) = next_code(&text[end..]) else {
            return (Class::Invalid("this string is not closed, or has an unknown escape"), end);
        };
        codes.extend(code);
        end += length;
    }
    (Class::Text(codes), end + 1)
}

/// No code for `\&` and for a gap.
fn next_code(text: &str) -> Option<(Option<u32>, usize)> {
    let first = text.chars().next().filter(|first| !['\n', '\r'].contains(first))?;
    let Some(escape) = text.strip_prefix('\\') else { return Some((Some(first.into()), first.len_utf8())) };
    let mark = escape.chars().next()?;
    let numeric = |from: usize, radix: u32| {
        let length = escape[from..].find(|next: char| !next.is_digit(radix))?;
        let code =
            u32::from_str_radix(&escape[from..from + length], radix).ok().filter(|code| *code <= HIGHEST_CHAR)?;
        Some((Some(code), 1 + from + length))
    };
    match mark {
        '\\' | '"' | '\'' => Some((Some(mark.into()), 2)),
        '&' => Some((None, 2)),
        '^' => escape
            .as_bytes()
            .get(1)
            .copied()
            .filter(|key| (b'@'..=b'_').contains(key))
            .map(|key| (Some((key - b'@').into()), 3)),
        'x' => numeric(1, 16),
        'o' => numeric(1, 8),
        '0'..='9' => numeric(0, 10),
        _ if mark.is_whitespace() => escape.trim_start().strip_prefix('\\').map(|rest| (None, text.len() - rest.len())),
        _ => {
            let names = (0..).zip(CONTROL_NAMES).chain(OTHER_NAMES);
            let (code, name) = names.filter(|(_, name)| escape.starts_with(name)).max_by_key(|(_, name)| name.len())?;
            Some((Some(code), 1 + name.len()))
        }
    }
}
