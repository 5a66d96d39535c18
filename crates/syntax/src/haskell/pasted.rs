//! Takes off what surrounds pasted code: prompts, Markdown, literate prose and the tags of the OEIS.
//!
//! The code keeps its length and its places, so that each error points into the text as it was pasted. What goes is
//! overwritten with [`FILLER`].

use super::lexer::{FILLER, tokens};
use super::typeset;
use wellspring_spec::Span;

/// A text without its wrapping.
pub struct Pasted {
    pub code: String,
    /// The parts that are parsed one by one, as GHCi's inputs are. A later one may define a name again.
    pub inputs: Vec<Span>,
    pub is_wrapped: bool,
}

const LANGUAGES: [&str; 6] = ["", "haskell", "hs", "lhs", "ghci", "lang-hs"];
const OEIS_TAG: &str = "(Haskell)";

pub fn unwrap(text: &str) -> Pasted {
    let mut unwrapper = Unwrapper { text, bytes: text.into(), inputs: Vec::new(), is_wrapped: false };
    unwrapper.document(&lines(text, 0..text.len()));
    let Unwrapper { bytes, inputs, is_wrapped, .. } = unwrapper;
    let code = typeset::straightened(String::from_utf8(bytes).expect("whole characters were overwritten"));
    Pasted { code, inputs, is_wrapped }
}

struct Unwrapper<'a> {
    text: &'a str,
    bytes: Vec<u8>,
    inputs: Vec<Span>,
    is_wrapped: bool,
}

/// Without their line ends.
fn lines(text: &str, within: Span) -> Vec<Span> {
    let mut start = within.start;
    let place = |line: &str| {
        let own = start..start + line.trim_end_matches(['\n', '\r']).len();
        start += line.len();
        own
    };
    let end = if text.contains('\n') { '\n' } else { '\r' };
    text[within].split_inclusive(end).map(place).collect()
}

/// The length of a prompt such as `ghci> ` or `*Main| `, and whether it goes on with the line before.
fn prompt(line: &str) -> Option<(usize, bool)> {
    let trimmed = line.trim_start_matches([' ', '\u{feff}']);
    let name = &trimmed[..if trimmed.starts_with(">>>") { 2 } else { trimmed.find(['>', '|'])? }];
    let is_module = |word: &str| {
        let word = word.trim_start_matches('*');
        word.starts_with(char::is_uppercase) && word.chars().all(|own| own.is_alphanumeric() || own == '.')
    };
    let is_prompt = ["ghci", "λ", "λ ", ">>"].contains(&name) || name.split(' ').all(is_module);
    let after = &trimmed[name.len() + 1..];
    let length = line.len() - after.len() + usize::from(after.starts_with(' '));
    (is_prompt && (after.is_empty() || after.starts_with([' ', ':'])))
        .then(|| (length, trimmed[name.len()..].starts_with('|')))
}

fn is_indented(line: &str) -> bool {
    line.starts_with("    ") || line.starts_with('\t')
}

/// `(PARI)`, or another such name of a language at the start of a line.
fn has_language_tag(line: &str) -> bool {
    let tag = line.strip_prefix('(').and_then(|rest| rest.split_once(')')).map(|(tag, _)| tag);
    tag.is_some_and(|tag| tag.starts_with(char::is_uppercase) && !tag.contains([':', ',']) && !line.contains(" <- "))
}

impl Unwrapper<'_> {
    fn line(&self, line: &Span) -> &str {
        self.text[line.clone()].trim_start_matches('\u{feff}')
    }

    fn hide(&mut self, span: Span) {
        self.is_wrapped = true;
        self.bytes[span].fill(FILLER as u8);
    }

    /// Whether such a line is there, outside all block comments.
    fn has(&self, lines: &[Span], is_wanted: impl Fn(&str) -> bool) -> bool {
        let wanted = Vec::from_iter(lines.iter().filter(|line| is_wanted(self.line(line))));
        let (Some(first), false) = (lines.first(), wanted.is_empty()) else { return false };
        let found = tokens(&self.text[first.start..lines[lines.len() - 1].end], first.start).tokens;
        wanted.iter().any(|line| {
            let next = found.partition_point(|token| token.span.start < line.start);
            found.get(next).is_some_and(|token| token.span.start < line.end)
        })
    }

    fn document(&mut self, all: &[Span]) {
        let is_fence = |line: &str| line.trim_start().starts_with("```") || line.trim_end() == "~~~";
        if self.has(all, is_fence) {
            self.fenced(all, is_fence);
        } else if self.has(all, |line| line.trim_end() == "\\begin{code}") {
            self.between_environments(all);
        } else if self.has(all, |line| line.trim_start().starts_with(OEIS_TAG) || line.starts_with("%o ")) {
            self.entry_of_the_oeis(all);
        } else if self.is_prose_around_indented_code(all) {
            self.indented(all);
        } else {
            self.listing(all);
        }
    }

    /// As in older Markdown. In a Haskell file, some line at the margin would declare something.
    fn is_prose_around_indented_code(&self, all: &[Span]) -> bool {
        let lines = || all.iter().map(|line| self.line(line));
        let is_declaration = |line: &str| {
            let first = line.split(' ').next().unwrap_or_default();
            [" = ", " :: ", " | "].iter().any(|sign| line.contains(sign))
                || ["module", "import", "let", "class", "instance", ">"].contains(&first)
        };
        let is_sentence =
            |line: &str| line.starts_with(char::is_uppercase) && line.split(' ').count() > 2 && prompt(line).is_none();
        let starts_block = |pair: &[Span]| {
            let before = self.line(&pair[0]).trim();
            (before.is_empty() || before.starts_with("{%")) && is_indented(self.line(&pair[1]))
        };
        all.windows(2).any(starts_block)
            && self.has(all, is_sentence)
            && !lines()
                .any(|line| !is_indented(line) && !is_sentence(line) && (is_declaration(line) || line.ends_with('=')))
    }

    fn indented(&mut self, all: &[Span]) {
        let text = self.text;
        let is_code = |line: &Span| {
            let line = &text[line.clone()];
            line.trim().is_empty() || (is_indented(line) && !line.trim_start().starts_with("{%"))
        };
        for block in all.chunk_by(|one, next| is_code(one) == is_code(next)) {
            if is_code(&block[0]) { self.listing(block) } else { self.hide_all(block) }
        }
    }

    fn fenced(&mut self, all: &[Span], is_fence: impl Fn(&str) -> bool) {
        let fences = Vec::from_iter((0..all.len()).filter(|place| is_fence(self.line(&all[*place]))));
        let mut prose = 0;
        for pair in fences.chunks(2) {
            let language = self.line(&all[pair[0]]).trim_matches(['`', '~', ' ', '{', '.', '}']).to_lowercase();
            if LANGUAGES.contains(&language.as_str()) {
                let end = pair.get(1).copied().unwrap_or(all.len());
                self.hide_all(&all[prose..=pair[0]]);
                self.listing(&all[pair[0] + 1..end]);
                prose = end;
            }
        }
        self.hide_all(&all[prose..]);
    }

    fn between_environments(&mut self, all: &[Span]) {
        let mut is_code = false;
        for line in all {
            is_code &= !self.line(line).starts_with("\\end{code}");
            if !is_code {
                self.hide(line.clone());
            }
            is_code |= self.line(line).starts_with("\\begin{code}");
        }
        self.add_input(all);
    }

    fn entry_of_the_oeis(&mut self, all: &[Span]) {
        let has_fields = all.iter().any(|line| self.line(line).starts_with("%o "));
        let mut is_haskell = !self.text.contains(OEIS_TAG);
        for line in all {
            let whole = self.line(line);
            let program = whole.strip_prefix("%o ").map(|rest| match rest.split_once(' ') {
                Some((number, rest)) if number.starts_with('A') && number[1..].parse::<u32>().is_ok() => rest,
                _ => rest,
            });
            let mut code = if has_fields { program.unwrap_or_default() } else { whole };
            if let Some(rest) = code.trim_start().strip_prefix(OEIS_TAG) {
                is_haskell = true;
                code = rest.trim_start();
            } else if has_language_tag(code) && !code.contains('=') || is_haskell && is_other_program(code) {
                is_haskell = false;
            }
            let end = line.end - if is_haskell { code.len() } else { 0 };
            self.hide(line.start..end);
        }
        self.add_input(all);
    }

    /// Plain code, a transcript of GHCi, or literate Haskell with a `>` before each line of code.
    fn listing(&mut self, all: &[Span]) {
        let is_bird_track = |line: &str| line.starts_with("> ");
        if self.has(all, |line| prompt(line).is_some_and(|(_, continues)| !continues)) {
            return self.transcript(all);
        }
        if self.has(all, is_bird_track) {
            for line in all {
                let code = self
                    .line(line)
                    .strip_prefix('>')
                    .filter(|code| !code.trim_start().starts_with(':') || code.starts_with("  "));
                let end = line.end - code.map_or(0, str::len);
                self.hide(line.start..end);
            }
        }
        self.add_input(all);
    }

    /// What follows an input is its output, up to an empty line.
    fn transcript(&mut self, all: &[Span]) {
        let mut start = 0;
        let mut is_output = false;
        let mut is_in_braces = false;
        for (place, line) in all.iter().enumerate() {
            let whole = &self.text[line.clone()];
            let (length, continues) = prompt(whole).unwrap_or((0, true));
            let code = whole[length..].trim();
            let is_banner = ["GHCi, version", "$ ", "Loaded ", "Ok, "].iter().any(|start| whole.starts_with(start));
            if !is_in_braces && (!continues || (is_output && code.is_empty())) {
                self.add_input(&all[start..place]);
                start = place;
                is_output = !continues;
            }
            let is_command = code.starts_with(':') && (!continues || code == ":}");
            let is_hidden = is_command || is_banner || (length == 0 && is_output && !is_in_braces);
            self.hide(line.start..if is_hidden { line.end } else { line.start + length });
            is_in_braces = (is_in_braces || code == ":{") && code != ":}";
        }
        self.add_input(&all[start..]);
    }

    fn hide_all(&mut self, all: &[Span]) {
        all.iter().for_each(|line| self.hide(line.clone()));
    }

    fn add_input(&mut self, all: &[Span]) {
        self.inputs.extend(all.first().zip(all.last()).map(|(first, last)| first.start..last.end));
    }
}

/// A tag with its program on the same line, as in `(PARI) a(n) = n^2`. In Haskell, an `=` or an operator would come next.
fn is_other_program(line: &str) -> bool {
    has_language_tag(line)
        && line.split_once(')').is_some_and(|(tag, rest)| !tag.contains(' ') && !rest.trim_start().starts_with('='))
}
