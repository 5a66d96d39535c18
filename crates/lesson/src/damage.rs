//! What is wrong with a text as a whole, and the slips after which Markdown reads on in silence.

use crate::blocks::notation_named;
use wellspring::{Diagnostic, Span};

pub const MOST_BYTES: usize = 200_000;
pub const FENCE_SIGNS: [char; 2] = ['`', '~'];

/// A problem after which reading on makes no sense.
pub type Fatal<T> = Result<T, Box<Diagnostic>>;

pub fn fatal<T>(text: &str, at: usize, message: impl Into<String>, hint: &str) -> Fatal<T> {
    Err(Diagnostic::new(rest_of_line(text, at), message, hint).into())
}

pub fn rest_of_line(text: &str, start: usize) -> Span {
    start..text[start..].find('\n').map_or(text.len(), |length| start + length)
}

/// Checks the text as a whole, and passes over its front matter, which may give the version. Also gives the title there.
pub fn body_start(text: &str) -> Fatal<(usize, Option<&str>)> {
    if let Some((at, _)) = text.char_indices().find(|(at, next)| at + next.len_utf8() > MOST_BYTES) {
        let message = format!("the lesson is longer than the limit of {MOST_BYTES} bytes");
        return fatal(text, at, message, "Split it in two.");
    }
    if let Some(at) = text.find(['\0', char::REPLACEMENT_CHARACTER]) {
        return fatal(text, at, "this is not text", "The file is damaged. Get it again.");
    }
    let mut lines = text.split_inclusive('\n');
    let Some(mut start) = lines.next().filter(|first| first.trim_end() == "---").map(str::len) else {
        return Ok((0, None));
    };
    let (mut title, mut has_comment, mut has_key) = (None, false, false);
    for line in lines {
        // A comment looks like a heading. If it was one, words soon follow that are no YAML, or there is no key at all.
        has_comment |= is_heading(line);
        has_key |= !is_heading(line) && line.contains(':');
        let is_last = ["---", "..."].contains(&line.trim_end());
        if has_comment && (!is_yaml(line) || (is_last && !has_key)) {
            break;
        }
        title = title.or(line.strip_prefix("title:").map(|words| words.trim().trim_matches(['"', '\''])));
        let value = line.strip_prefix("wellspring:").and_then(|rest| rest.split('#').next());
        match value.map(|version| version.trim().trim_matches(['"', '\'']).parse::<u32>()) {
            None if is_last => return Ok((start + line.len(), title)),
            None | Some(Ok(1)) => start += line.len(),
            Some(Ok(2..)) => {
                return fatal(text, start, "this lesson is for a newer Wellspring", "Update it, or reload the page.");
            }
            Some(_) => return fatal(text, start, "this is no version of the format", "Write `wellspring: 1`."),
        }
    }
    fatal(text, 0, "this front matter is never closed", "End it with a line `---` before the first heading.")
}

/// Fails if a block of raw HTML or of indented code has taken in what was meant for the lesson.
pub fn check_unfenced(text: &str, block: &Span, is_html: bool) -> Fatal<()> {
    let mut start = block.start;
    for line in text[block.clone()].split_inclusive('\n') {
        let bare = line.trim_start();
        let is_fence = ["```", "~~~"].iter().any(|signs| bare.starts_with(signs));
        if is_html && (is_fence || is_heading(line)) {
            return fatal(text, start, "this is inside raw HTML", "End the HTML, and leave an empty line after it.");
        }
        if is_fence && bare.trim_start_matches(FENCE_SIGNS).split_whitespace().next().and_then(notation_named).is_some()
        {
            return fatal(text, start, "this fence is indented, and so only quoted", "Start it at the margin.");
        }
        start += line.len();
    }
    Ok(())
}

/// Fails if a line of a paragraph lacks only the plain space that would make it a heading.
pub fn check_paragraph(text: &str, paragraph: &Span) -> Fatal<()> {
    let is_near_miss = |line: &&str| line.starts_with("#\u{a0}") || (line.starts_with("##") && !is_heading(line));
    let Some(line) = text[paragraph.clone()].lines().find(is_near_miss) else { return Ok(()) };
    let at = line.as_ptr().addr() - text.as_ptr().addr();
    fatal(
        text,
        at,
        "this is no heading",
        "Put a plain space after the `#`, not a no-break one. For words, write `\\#`.",
    )
}

/// Fails unless the block has a closing fence of its own. Without one, it runs on to that of the next block.
pub fn check_closed(text: &str, block: &Span, signs: &str, body: &str) -> Fatal<()> {
    let last = text[block.clone()].rsplit_once('\n').map_or("", |(_, last)| last.trim_start_matches([' ', '\t', '>']));
    let is_closed = last.starts_with(signs) && last.trim_matches(FENCE_SIGNS).is_empty();
    if is_closed && !body.lines().any(|line| line.trim_start().starts_with(signs)) {
        return Ok(());
    }
    let hint = "End it with a line like its first, without the words. The lesson may be cut off.";
    fatal(text, block.start, "this block is never closed", hint)
}

fn is_heading(line: &str) -> bool {
    line.starts_with('#') && line.trim_start_matches('#').starts_with(' ')
}

fn is_yaml(line: &str) -> bool {
    let is_key = |key: &str| key.chars().all(|next| next.is_alphanumeric() || "-_".contains(next));
    line.starts_with(['#', ' ', '\t', '-', '.', '\n']) || line.split_once(':').is_some_and(|(key, _)| is_key(key))
}

/// Whether some raw HTML is one comment and nothing else.
pub fn is_comment(html: &str) -> bool {
    html.trim().strip_prefix("<!--").and_then(|rest| rest.split_once("-->")).is_some_and(|(_, after)| after.is_empty())
}
