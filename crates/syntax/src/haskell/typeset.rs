//! Straightens the quotes and minus signs that a PDF or a word processor has set.

use super::lexer::{FILLER, is_symbol, piece_length};

const MINUS_SIGNS: [char; 3] = ['−', '–', '∗'];

/// Each piece keeps its length: filler follows what has become shorter.
pub fn straightened(code: String) -> String {
    if code.is_ascii() {
        return code;
    }
    let mut done = String::with_capacity(code.len());
    let keeps_minus = code.lines().any(defines_typeset_operator);
    while done.len() < code.len() {
        let rest = &code[done.len()..];
        let (length, plain) = match typeset(rest).filter(|_| !keeps_minus || !rest.starts_with(is_sign)) {
            Some((length, plain)) => (length, plain),
            None => (0, rest[..piece_length(rest, code[..done.len()].chars().next_back())].into()),
        };
        let padding = length.saturating_sub(plain.len());
        done.push_str(&plain);
        done.extend(std::iter::repeat_n(FILLER, padding));
    }
    done
}

fn is_sign(character: char) -> bool {
    is_symbol(character) || MINUS_SIGNS.contains(&character)
}

/// To Haskell, `−` is an operator like any other, which a text may define.
fn defines_typeset_operator(line: &str) -> bool {
    let left = line.split(['=', '|']).next().unwrap_or_default();
    line.contains('=') && !line.starts_with([' ', '-']) && left.contains(MINUS_SIGNS)
}

/// The length of the typeset piece that starts the text, and its plain form.
fn typeset(text: &str) -> Option<(usize, String)> {
    let first = text.chars().next()?;
    let run = |start: usize, belongs: &dyn Fn(char) -> bool| {
        &text[start..text[start..].find(|own| !belongs(own)).map_or(text.len(), |end| start + end)]
    };
    let is_in_name = |own: char| own.is_alphanumeric() || ['_', '\'', '’'].contains(&own);
    match first {
        '“' | '”' => {
            let inner = run(first.len_utf8(), &|own| !['”', '“', '\n'].contains(&own));
            text[first.len_utf8() + inner.len()..]
                .starts_with(['”', '“'])
                .then(|| (inner.len() + 6, format!("\"{inner}\"")))
        }
        '‘' | '’' => {
            let inner = run(first.len_utf8(), &|own| !['‘', '’', '\n'].contains(&own));
            let close = text[first.len_utf8() + inner.len()..].chars().next().filter(|close| *close != '\n')?;
            let is_character = close == '’' && (inner.chars().count() == 1 || inner.starts_with('\\'));
            let gap = String::from_iter([FILLER; 2]);
            Some((inner.len() + 6, if is_character { format!("'{inner}'") } else { format!("`{gap}{inner}`") }))
        }
        _ if first.is_alphabetic() => {
            let name = run(0, &is_in_name);
            name.contains('’').then(|| (name.len(), name.replace('’', "'")))
        }
        _ => {
            let sign = run(0, &is_sign);
            let is_typeset = sign.contains(MINUS_SIGNS) && !sign.starts_with("--");
            is_typeset.then(|| (sign.len(), sign.replace('∗', "*").replace(MINUS_SIGNS, "-")))
        }
    }
}
