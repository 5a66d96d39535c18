//! Equations as LaTeX that needs no package, and fits the width of an `article`.

use crate::dialects::greek_name;
use crate::listing::ListedLine;
use wellspring_language::{decomposed, is_combining_mark};

/// An `array` cannot break across pages, so long listings become several.
const ROWS_PER_ARRAY: usize = 30;

/// What the relation and the gaps between columns leave of a 345 pt line. All widths here are points at 10 pt.
const ROOM: usize = 300;
/// What the left sides keep when both sides are too long.
const LEFT_SHARE: usize = 130;
/// The `\quad` before the rest of a broken side.
const INDENT: usize = 10;

/// Every TeX has the AMS's Cyrillic fonts, though not the packages that set them up.
const CYRILLIC_MACROS: &str = "\\providecommand{\\cyrsf}[1]{\\mbox{\\font\\cyr=wncyss10 at 1em \\cyr\\char#1}}
\\providecommand{\\cyrit}[1]{\\mbox{\\font\\cyr=wncyi10 at 1em \\cyr\\char#1\\/}}
";

/// Runs of letters in those fonts, each with the slot of its first.
const CYRILLIC: [(usize, &str); 5] = [
    (0, "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"),
    (65, "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"),
    (94, "ЬЪ"),
    (97, "абцдефгхијклмнопчрстувщшыз"),
    (126, "ьъ"),
];

/// The Greek letters that have no command, since they look like these Latin ones.
const GREEK_AS_LATIN: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];

/// Latin letters that are not another letter with a mark, as they are written outside formulas.
const TEXT_LETTERS: [(char, &str); 13] = [
    ('ß', "\\ss"),
    ('ẞ', "SS"),
    ('æ', "\\ae"),
    ('Æ', "\\AE"),
    ('œ', "\\oe"),
    ('Œ', "\\OE"),
    ('ø', "\\o"),
    ('Ø', "\\O"),
    ('ł', "\\l"),
    ('Ł', "\\L"),
    ('ı', "\\i"),
    ('đ', "d\\llap{\\raise.2ex\\hbox{\\char22}\\kern-.1em}"),
    ('Đ', "\\rlap{\\raise.3ex\\hbox{-}}D"),
];

const MATH_ACCENTS: [(char, &str); 10] = [
    ('\u{300}', "\\grave"),
    ('\u{301}', "\\acute"),
    ('\u{302}', "\\hat"),
    ('\u{303}', "\\tilde"),
    ('\u{304}', "\\bar"),
    ('\u{306}', "\\breve"),
    ('\u{307}', "\\dot"),
    ('\u{308}', "\\ddot"),
    ('\u{30a}', "\\mathring"),
    ('\u{30c}', "\\check"),
];

/// The marks that formulas lack, as what goes before and after the letter outside them.
const TEXT_ACCENTS: [(char, [&str; 2]); 6] = [
    ('\u{30b}', ["\\H{", "}"]),
    ('\u{323}', ["\\d{", "}"]),
    ('\u{326}', ["\\textcommabelow{", "}"]),
    ('\u{327}', ["\\c{", "}"]),
    ('\u{328}', ["", "\\llap{\\lower.85ex\\hbox{$\\scriptstyle\\lhook$}}"]),
    ('\u{331}', ["\\b{", "}"]),
];

/// What stands between names, with its LaTeX and its width. A sign comes before those that it starts with.
const SIGNS: [(&str, &str, usize); 18] = [
    (" ", " ", 0),
    ("(", "(", 4),
    (")", ")", 4),
    (",", ",", 5),
    (":", ":", 9),
    ("+", "+", 13),
    ("*", "\\cdot", 9),
    ("-", "-", 13),
    ("/", "/", 5),
    ("^", "\\mathbin{\\uparrow}", 10),
    ("==", "\\mathrel{{=}{=}}", 22),
    ("!=", "\\mathrel{\\neq}", 14),
    ("<=", "\\mathrel{\\leq}", 14),
    (">=", "\\mathrel{\\geq}", 14),
    ("<", "<", 14),
    (">", ">", 14),
    // At the start of a row, a bare bracket would open an argument of the `\\` before it.
    ("[", "{[}", 3),
    ("]", "{]}", 3),
];

/// A row cannot end within a superscript, so a longer exponent follows an arrow.
const LONGEST_SUPERSCRIPT: usize = 6;

/// TeX cannot nest without end, and no alphabet stacks more.
const MOST_MARKS: usize = 3;

/// A letter or sign, between any two of which a row may end.
struct Glyph {
    source: char,
    latex: String,
    /// An upper estimate.
    width: usize,
    /// Names of several letters are set in sans serif, and single letters in italics.
    is_in_word: bool,
}

pub fn array(lines: &[&ListedLine]) -> String {
    let widest =
        |side: fn(&ListedLine) -> &str| lines.iter().map(|line| width(&glyphs(side(line)))).max().unwrap_or_default();
    let left_room = widest(|line| &line.left).min(ROOM.saturating_sub(widest(|line| &line.right)).max(LEFT_SHARE));
    let rows = Vec::from_iter(lines.iter().flat_map(|line| rows(line, left_room)));
    let arrays = String::from_iter(
        rows.chunks(ROWS_PER_ARRAY)
            .map(|rows| format!("\\[\\begin{{array}}{{rcl}}\n{}\n\\end{{array}}\\]\n", rows.join(" \\\\\n"))),
    );
    with_macros(arrays)
}

/// With the definitions in front that its letters need.
pub fn with_macros(latex: String) -> String {
    if latex.contains("\\cyr") { CYRILLIC_MACROS.to_owned() + &latex } else { latex }
}

/// The relation stands where the left side ends and the right side begins.
fn rows(line: &ListedLine, left_room: usize) -> Vec<String> {
    let (mut left, mut right) = (broken(&line.left, left_room), broken(&line.right, ROOM - left_room).into_iter());
    let relation = if line.relation == "=" { "=" } else { "\\to" };
    let middle = format!("  {} & {relation} & {}", left.pop().unwrap_or_default(), right.next().unwrap_or_default());
    let before = left.into_iter().map(|part| format!("  {part} \\quad & &"));
    before.chain([middle]).chain(right.map(|part| format!("  & & \\quad {part}"))).collect()
}

/// The term in parts that fit the room: broken at a space, failing that after a bracket, and failing that anywhere.
fn broken(term: &str, room: usize) -> Vec<String> {
    let glyphs = glyphs(term);
    if width(&glyphs) <= room {
        return vec![formula(&glyphs)];
    }
    let (mut rest, mut parts) = (&glyphs[..], Vec::new());
    while !rest.is_empty() {
        let mut used = INDENT;
        let overflow = rest.iter().position(|glyph| {
            used += glyph.width;
            used > room
        });
        let end = overflow.map_or(rest.len(), |overflow| {
            let last = |sign| rest[..overflow].iter().rposition(|glyph| glyph.source == sign);
            last(' ').or(last('(')).map_or(overflow.max(1), |index| index + 1)
        });
        parts.push(formula(&rest[..end]));
        rest = &rest[end..];
    }
    parts
}

/// A name or a term, for use within a formula.
pub fn inline(term: &str) -> String {
    formula(&glyphs(term))
}

fn width(glyphs: &[Glyph]) -> usize {
    glyphs.iter().map(|glyph| glyph.width).sum()
}

fn formula(glyphs: &[Glyph]) -> String {
    let runs = glyphs.chunk_by(|one, next| one.is_in_word == next.is_in_word).map(|run| {
        let latex = String::from_iter(run.iter().map(|glyph| glyph.latex.as_str()));
        if run[0].is_in_word { format!("\\mathsf{{{latex}}}") } else { latex }
    });
    runs.collect()
}

fn glyphs(term: &str) -> Vec<Glyph> {
    let (mut glyphs, mut rest) = (Vec::new(), term);
    while !rest.is_empty() {
        let word = first_word(rest);
        let stem = word.trim_end_matches('\'');
        glyphs.extend(name(stem));
        glyphs.extend(word[stem.len()..].chars().map(|prime| sign(prime, prime.into(), 4)));
        rest = &rest[word.len()..];
        if let Some((exponent, after)) = superscript(rest) {
            glyphs.push(sign('^', format!("{{}}^{{{exponent}}}"), 9 * exponent.len()));
            rest = after;
        } else if let Some((source, latex, width)) = first_sign(rest) {
            glyphs.push(sign(source.as_bytes()[0].into(), latex.into(), width));
            rest = &rest[source.len()..];
        }
    }
    glyphs
}

fn first_sign(text: &str) -> Option<(&'static str, &'static str, usize)> {
    SIGNS.into_iter().find(|(source, ..)| text.starts_with(source))
}

/// The text up to its first sign.
fn first_word(text: &str) -> &str {
    let end = text.char_indices().map(|(index, _)| index).find(|index| first_sign(&text[*index..]).is_some());
    &text[..end.unwrap_or(text.len())]
}

/// If the text starts by raising to a numeral or a letter, that exponent and what follows it.
fn superscript(text: &str) -> Option<(&str, &str)> {
    let operand = text.strip_prefix(" ^ ")?;
    let (exponent, after) = operand.split_at(first_word(operand).len());
    let is_simple = match exponent.as_bytes() {
        [letter] => letter.is_ascii_alphanumeric(),
        digits => (1..=LONGEST_SUPERSCRIPT).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit),
    };
    (is_simple && !after.starts_with('(')).then_some((exponent, after))
}

fn sign(source: char, latex: String, width: usize) -> Glyph {
    Glyph { source, latex, width, is_in_word: false }
}

/// Every character is either known to be safe or spelled out, so a name can never become a command.
fn name(stem: &str) -> Vec<Glyph> {
    let characters = Vec::from_iter(stem.chars());
    let letters = Vec::from_iter(characters.chunk_by(|_, next| is_combining_mark(*next)));
    let is_in_word = letters.len() > 1 && !stem.starts_with(|first: char| first.is_ascii_digit());
    let mut glyphs = Vec::new();
    for letter in letters {
        let glyph = |source, latex, width| Glyph { source, latex, width, is_in_word };
        match marked_letter(letter, is_in_word) {
            Some(latex) => glyphs.push(glyph(letter[0], latex, letter_width(letter[0], is_in_word))),
            None => glyphs.extend(letter.iter().map(|&unknown| {
                let code = format!("{:X}", unknown as u32);
                glyph(unknown, format!("{{\\langle}}{code}{{\\rangle}}"), 8 + 9 * code.len())
            })),
        }
    }
    glyphs
}

fn letter_width(letter: char, is_in_word: bool) -> usize {
    match letter {
        '0'..='9' | '_' => 5,
        'm' | 'w' => 9,
        'a'..='z' if is_in_word && !"bdhnpqu".contains(letter) => 5,
        'a'..='z' => 6,
        'Щ' | 'Ш' | 'Ж' | 'Ю' | 'Љ' | 'Њ' => 13,
        _ if letter.is_uppercase() => 11,
        _ if "æœжмфшщыюљњ".contains(letter) || !is_in_word => 10,
        _ => 7,
    }
}

/// A character and the combining marks after it, if pdfLaTeX has a way to print them.
fn marked_letter(letter: &[char], is_in_word: bool) -> Option<String> {
    let is_whole = cyrillic_slot(letter[0]).is_some();
    let parts = if is_whole { letter.to_vec() } else { decomposed(&String::from_iter(letter)).chars().collect() };
    let (&base, marks) = parts.split_first().filter(|(_, marks)| marks.len() <= MOST_MARKS)?;
    let in_text = |text: &str| format!("\\text{}{{{text}}}", if is_in_word { "sf" } else { "it" });
    let text_accent = marks.first().and_then(|mark| entry(&TEXT_ACCENTS, *mark)).filter(|_| base.is_ascii_alphabetic());
    let (inner, math_marks) = match (text_accent, entry(&TEXT_LETTERS, base)) {
        (Some([before, after]), _) => (in_text(&format!("{before}{base}{after}")), &marks[1..]),
        (None, Some(text)) => (in_text(text), marks),
        // An accent takes the place of the dot, on the Cyrillic i too.
        (None, None) if "iі".contains(base) && !marks.is_empty() => (in_text("\\i"), marks),
        (None, None) if base == 'j' && !marks.is_empty() => (in_text("\\j"), marks),
        (None, None) => (math_letter(base, is_in_word)?, marks),
    };
    math_marks.iter().try_fold(inner, |inner, mark| Some(format!("{}{{{inner}}}", entry(&MATH_ACCENTS, *mark)?)))
}

fn math_letter(letter: char, is_in_word: bool) -> Option<String> {
    let [greek, latin] = GREEK_AS_LATIN;
    if let Some((_, twin)) = greek.chars().zip(latin.chars()).find(|(known, _)| *known == letter) {
        return Some(twin.into());
    }
    match letter {
        '_' => Some("\\_".into()),
        '\'' => Some("{}^\\prime{}".into()),
        _ if letter.is_ascii_alphanumeric() => Some(letter.into()),
        'Α'..='Ω' | 'α'..='ω' => greek_name(letter).map(|name| format!("{{\\{name}}}")),
        _ => cyrillic_slot(letter).map(|slot| format!("\\cyr{}{{{slot}}}", if is_in_word { "sf" } else { "it" })),
    }
}

fn cyrillic_slot(letter: char) -> Option<usize> {
    let runs = if letter.is_ascii() { &[][..] } else { &CYRILLIC };
    runs.iter().find_map(|(first, run)| Some(first + run.chars().position(|known| known == letter)?))
}

fn entry<Value: Copy>(table: &[(char, Value)], key: char) -> Option<Value> {
    table.iter().find(|(known, _)| *known == key).map(|(_, value)| *value)
}
