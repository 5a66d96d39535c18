//! Haskell's tokens, each with the column that layout goes by.

use super::literals;
use wellspring_spec::Span;

/// What kind of token it is, with the value of a literal.
#[derive(Clone, PartialEq)]
pub enum Class {
    Variable,
    Constructor,
    Operator,
    /// A keyword, a reserved operator or punctuation. So are `!` and `~` where they stand directly before a pattern.
    Reserved,
    Integer(String),
    /// As a fraction.
    Decimal(String, String),
    Char(u32),
    Text(Vec<u32>),
    Invalid(&'static str),
    End,
}

/// A token of Haskell, with its place.
#[derive(Clone)]
pub struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub span: Span,
    pub column: usize,
    pub starts_line: bool,
}

/// The tokens of a text, and the comments that matter.
#[derive(Default)]
pub struct Tokens<'a> {
    pub tokens: Vec<Token<'a>>,
    /// What follows each `-- claim:`.
    pub claims: Vec<Span>,
    pub pragmas: Vec<Span>,
}

const KEYWORDS: [&str; 22] = [
    "case", "class", "data", "default", "deriving", "do", "else", "foreign", "if", "import", "in", "infix", "infixl",
    "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where",
];
const RESERVED_OPERATORS: [&str; 10] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "=>", "~"];
const UNICODE_SPELLINGS: [(&str, &str); 4] = [("∷", "::"), ("→", "->"), ("←", "<-"), ("⇒", "=>")];
const TAB_STOP: usize = 8;
/// A space that takes no column. It stands where pasted text has been taken out, and belongs to a token that it follows.
pub const FILLER: char = '\u{b}';

/// `offset` is added to every place.
pub fn tokens(text: &str, offset: usize) -> Tokens<'_> {
    let mut found = Tokens::default();
    let mut at = 0;
    let mut column = 1;
    let mut starts_line = true;
    while at < text.len() {
        let rest = &text[at..];
        let (class, length) = next(rest, text[..at].chars().next_back());
        let piece = &rest[..length];
        let span = offset + at..offset + at + length;
        // The line ends in a string's gap do not count for layout.
        let is_token = class.is_some();
        match class {
            Some(class) => {
                let text = UNICODE_SPELLINGS.iter().find(|(own, _)| *own == piece).map_or(piece, |(_, plain)| plain);
                let span = span.start..span.end + run(&rest[length..], |next| next == FILLER);
                found.tokens.push(Token { class, text, span, column, starts_line: std::mem::take(&mut starts_line) });
            }
            None if piece.starts_with("{-#") => found.pragmas.push(span),
            None => {
                let claim = piece.strip_prefix("--").and_then(|words| words.trim_start().strip_prefix("claim:"));
                found
                    .claims
                    .extend(claim.filter(|claim| claim.contains('=')).map(|claim| span.end - claim.len()..span.end));
            }
        }
        for character in piece.chars() {
            match character {
                '\n' | '\r' => (column, starts_line) = (1, !is_token),
                '\t' => column += TAB_STOP - (column - 1) % TAB_STOP,
                _ => column += usize::from(!is_invisible(character)),
            }
        }
        at += length;
    }
    let end = found.tokens.last().map_or(offset, |last| last.span.end);
    found.tokens.push(Token { class: Class::End, text: "", span: end..end, column: 0, starts_line: true });
    found
}

/// The length of the token, the space or the comment that starts the text.
pub fn piece_length(text: &str, before: Option<char>) -> usize {
    next(text, before).1
}

/// No class for spaces and comments.
fn next(text: &str, before: Option<char>) -> (Option<Class>, usize) {
    let first = text.chars().next().unwrap_or(' ');
    let line = || text.find(['\n', '\r']).unwrap_or(text.len());
    let (class, length) = match first {
        _ if first.is_whitespace() || is_invisible(first) => return (None, first.len_utf8()),
        '{' if text.starts_with("{-") => match comment_length(text) {
            Some(length) => return (None, length),
            None => (Class::Invalid("this comment is not closed"), text.len()),
        },
        '#' if before.is_none() && text.starts_with("#!") => return (None, line()),
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' => (Class::Reserved, 1),
        '0'..='9' => literals::number(text),
        '\'' => literals::character(text),
        '"' => literals::string(text),
        _ if first.is_alphabetic() || first == '_' => name(text),
        _ if is_symbol(first) => {
            let sign = &text[..run(text, is_symbol)];
            if sign.len() > 1 && sign.bytes().all(|byte| byte == b'-') {
                return (None, line());
            }
            let is_bang = sign == "!"
                && before.is_none_or(|before| before.is_whitespace() || "([,;{".contains(before))
                && !text[1..].starts_with(|next: char| next.is_whitespace() || next == ')');
            let is_reserved =
                RESERVED_OPERATORS.contains(&sign) || UNICODE_SPELLINGS.iter().any(|(own, _)| *own == sign);
            (if is_bang || is_reserved { Class::Reserved } else { Class::Operator }, sign.len())
        }
        _ => (Class::Invalid("this character has no meaning in Haskell"), first.len_utf8()),
    };
    (Some(class), length)
}

/// The class and the length of the name that starts the text, with any qualifier such as `Data.List.` in front.
fn name(text: &str) -> (Class, usize) {
    let mut start = 0;
    loop {
        let end = start + run(&text[start..], |next| next.is_alphanumeric() || next == '_' || next == '\'');
        if !text[start..].starts_with(char::is_uppercase) {
            let is_keyword = KEYWORDS.contains(&&text[..end]);
            return (if is_keyword { Class::Reserved } else { Class::Variable }, end);
        }
        match text[end..].strip_prefix('.') {
            Some(rest) if rest.starts_with(char::is_alphabetic) => start = end + 1,
            Some(rest) if rest.starts_with(is_symbol) => return (Class::Operator, end + 1 + run(rest, is_symbol)),
            _ => return (Class::Constructor, end),
        }
    }
}

fn comment_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut depth = 0;
    let mut at = 0;
    loop {
        match bytes.get(at..at + 2)? {
            b"{-" => (depth, at) = (depth + 1, at + 2),
            b"-}" if depth == 1 => return Some(at + 2),
            b"-}" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}

fn run(text: &str, belongs: fn(char) -> bool) -> usize {
    text.find(|next| !belongs(next)).unwrap_or(text.len())
}

pub fn is_symbol(character: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:×÷·±¬¡¢£¤¥¦§©®°¶¿†‡•‣‰※‼".contains(character)
        || ('\u{2190}'..='\u{2bff}').contains(&character)
}

fn is_invisible(character: char) -> bool {
    matches!(character, '\u{feff}' | '\u{200b}' | FILLER)
}
