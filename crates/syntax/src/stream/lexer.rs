//! Splits text into tokens, and folds the spellings of each token into one.

use crate::unicode::{folded, is_combining_mark};
use wellspring_automata::Connective;
use wellspring_spec::{Operation, Span};

/// What a token is, whichever way it is spelt.
#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    /// A name or a numeral, normalised.
    Word(String),
    Colon,
    Equals,
    Sign(Operation),
    /// `⋎`
    Interleave,
    /// `∧`, `∨`, `=>` or `<=>`.
    Connective(Connective),
    /// `∀`, `∃` or `¬`, as the word for it.
    Logical(&'static str),
    Backslash,
    /// The `->` of a lambda.
    Arrow,
    OpenSquare,
    CloseSquare,
    Open,
    Close,
    Comma,
    Bar,
    /// `;` or `.`
    Stop,
    LineEnd,
    Stray,

    // Only [`typeset`](super::typeset) makes the rest.
    /// Its digits before and after the point.
    Decimal(String, String),
    /// The `!` of a factorial.
    Bang,
    /// `Sum_` or `Product_`, by what joins the parts.
    Fold(Operation),
    /// The brackets round the range of a sum, and the `..` in it.
    OpenRange,
    CloseRange,
    Through,
    /// `series`, `Expansion of`, `G.f.:` and the like.
    Series,
}

/// A token of the `.stream` notation, with its place.
#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl Token {
    pub fn word(&self) -> Option<&str> {
        if let TokenKind::Word(word) = &self.kind { Some(word) } else { None }
    }

    /// The word, or the one that a sign of logic stands for.
    pub fn spoken(&self) -> Option<&str> {
        if let TokenKind::Logical(word) = self.kind { Some(word) } else { self.word() }
    }

    pub fn connective(&self) -> Option<Connective> {
        match (&self.kind, self.word()) {
            (TokenKind::Connective(connective), _) => Some(*connective),
            (_, Some("and")) => Some(Connective::And),
            (_, Some("or")) => Some(Connective::Or),
            _ => None,
        }
    }

    /// Whether an operand can end with it.
    pub fn ends_operand(&self) -> bool {
        use TokenKind::{Bang, Close, CloseSquare, Decimal, Word};
        matches!(self.kind, Word(_) | Close | CloseSquare | Decimal(..) | Bang)
    }

    /// 1 for a bracket that opens, and −1 for one that closes.
    pub fn depth_change(&self) -> isize {
        match self.kind {
            TokenKind::Open | TokenKind::OpenSquare | TokenKind::OpenRange => 1,
            TokenKind::Close | TokenKind::CloseSquare | TokenKind::CloseRange => -1,
            _ => 0,
        }
    }

    pub fn is_one_of(&self, words: &[&str]) -> bool {
        self.word().is_some_and(|word| words.contains(&word))
    }

    /// Whether no space comes between it and the next token.
    pub fn touches(&self, next: &Token) -> bool {
        self.span.end >= next.span.start
    }

    /// Whether it is a word that joins two operands where it stands between them. Anywhere else it is a name.
    pub fn is_infix_word(&self) -> bool {
        matches!(self.word(), Some("and" | "or" | "mod" | "div" | "fby" | "then" | "else"))
    }

    pub fn is_numeral(&self) -> bool {
        self.word().is_some_and(|word| word.bytes().all(|digit| digit.is_ascii_digit()))
    }
}

/// The tokens that no bracket holds, with their places. The outermost brackets themselves are left out.
pub fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0;
    tokens.iter().enumerate().filter(move |(_, token)| {
        depth += token.depth_change();
        depth <= 0 && token.depth_change() == 0
    })
}

/// The place of the bracket that closes the first token.
pub fn closing(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    let end = tokens.iter().position(|token| {
        depth += token.depth_change();
        depth <= 0
    });
    end.filter(|end| *end > 0)
}

/// Scala's `:`. It also starts a comment, so what is around it decides.
const HASH_COLON: &str = "#::";

const COMMENT_STARTS: [&str; 4] = ["#", "//", "--", "%"];

/// Longer spellings come before their prefixes.
const PUNCTUATION: [(&[&str], TokenKind); 29] = [
    (&["<=>", "⇔", "⟺"], TokenKind::Connective(Connective::Iff)),
    (&["=>", "⇒", "⟹"], TokenKind::Connective(Connective::Implies)),
    (&["∧"], TokenKind::Connective(Connective::And)),
    (&["∨"], TokenKind::Connective(Connective::Or)),
    (&["∀"], TokenKind::Logical("forall")),
    (&["∃"], TokenKind::Logical("exists")),
    (&["¬"], TokenKind::Logical("not")),
    (&["=="], TokenKind::Sign(Operation::Equal)),
    (&["!=", "/=", "≠"], TokenKind::Sign(Operation::Unequal)),
    (&["<=", "≤", "⩽"], TokenKind::Sign(Operation::AtMost)),
    (&[">=", "≥", "⩾"], TokenKind::Sign(Operation::AtLeast)),
    (&[":=", "=", "->", "→", "⟶", "−>", "↦"], TokenKind::Equals),
    (&["::", ":", "∷", "∶", "≺"], TokenKind::Colon),
    (&["<"], TokenKind::Sign(Operation::Less)),
    (&[">"], TokenKind::Sign(Operation::Greater)),
    (&["+"], TokenKind::Sign(Operation::Plus)),
    (&["-", "−"], TokenKind::Sign(Operation::Minus)),
    (&["*", "×", "·", "⋅", "∗"], TokenKind::Sign(Operation::Times)),
    (&["/", "÷"], TokenKind::Sign(Operation::Over)),
    (&["^"], TokenKind::Sign(Operation::Power)),
    (&["⋎"], TokenKind::Interleave),
    (&["\\"], TokenKind::Backslash),
    (&["("], TokenKind::Open),
    (&[")"], TokenKind::Close),
    (&["["], TokenKind::OpenSquare),
    (&["]"], TokenKind::CloseSquare),
    (&[","], TokenKind::Comma),
    (&["|"], TokenKind::Bar),
    (&[";", "."], TokenKind::Stop),
];

pub fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::<Token>::new();
    let mut start = 0;
    // Up to here, each `#::` is known to be a colon.
    let mut colons_end = 0;
    let mut awaits_arrow = false;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        if rest.starts_with(HASH_COLON) && start >= colons_end {
            let line = rest.split(is_line_end).next().unwrap_or_default();
            colons_end = start + if is_chain(line, &tokens) { line.len() } else { 0 };
        }
        let is_colon = start < colons_end && rest.starts_with(HASH_COLON);
        let (kind, length) =
            if is_colon { (Some(TokenKind::Colon), HASH_COLON.len()) } else { next_token(rest, first) };
        let kind = match kind {
            Some(TokenKind::Equals) if awaits_arrow && !rest[..length].ends_with('=') => Some(TokenKind::Arrow),
            kind => kind,
        };
        awaits_arrow = match kind {
            Some(TokenKind::Backslash) => true,
            Some(TokenKind::Arrow | TokenKind::Equals | TokenKind::LineEnd) => false,
            _ => awaits_arrow,
        };
        tokens.extend(kind.map(|kind| Token { kind, span: start..start + length }));
        start += length;
    }
    tokens
}

/// Whether a `#::` goes on with a term. After one on its line it always does. At the start of a line it may begin prose,
/// a banner or a heading instead.
fn is_chain(line: &str, before: &[Token]) -> bool {
    let Some(operand) = before.iter().rposition(|token| token.kind != TokenKind::LineEnd) else { return false };
    if !before[operand].ends_operand() || operand + 1 == before.len() {
        return before[operand].ends_operand();
    }
    let after = tokens(&line.replace(HASH_COLON, " : "));
    let has = |word: &str| after.iter().any(|token| token.word() == Some(word));
    let has_words_in_a_row = (has("if") && has("else")) || after.iter().any(|token| token.kind == TokenKind::Arrow);
    let is_odd = |pair: &[Token]| match (&pair[0].kind, &pair[1].kind) {
        (TokenKind::Word(_), TokenKind::Word(_)) => {
            !has_words_in_a_row && !pair.iter().any(|word| matches!(word.word(), Some("mod" | "div")))
        }
        (one, other) => *one == TokenKind::Colon && *other == TokenKind::Colon,
    };
    let is_used = |token: &Token| {
        let is_called =
            after.get(2).is_some_and(|open| open.kind == TokenKind::Open && open.span.start == token.span.end);
        token.is_numeral() || is_called || before.iter().rev().take(200).any(|old| old.kind == token.kind)
    };
    !after.windows(2).any(is_odd) && after.get(1).is_some_and(is_used)
}

fn next_token(rest: &str, first: char) -> (Option<TokenKind>, usize) {
    if is_line_end(first) {
        return (Some(TokenKind::LineEnd), first.len_utf8());
    }
    if first.is_whitespace() || is_invisible(first) {
        return (None, first.len_utf8());
    }
    if is_in_word(first) {
        let end = rest.find(|letter| !is_in_word(letter) && !is_invisible(letter)).unwrap_or(rest.len());
        return (Some(TokenKind::Word(normalised(&rest[..end]))), end);
    }
    if COMMENT_STARTS.iter().any(|start| rest.starts_with(start)) {
        return (None, rest.find(is_line_end).unwrap_or(rest.len()));
    }
    for (spellings, kind) in &PUNCTUATION {
        if let Some(spelling) = spellings.iter().find(|spelling| rest.starts_with(**spelling)) {
            return (Some(kind.clone()), spelling.len());
        }
    }
    (Some(TokenKind::Stray), first.len_utf8())
}

pub fn is_line_end(letter: char) -> bool {
    matches!(letter, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Zero-width spaces and joiners, direction marks, the soft hyphen and the byte-order mark.
fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{feff}')
}

fn is_prime(letter: char) -> bool {
    matches!(letter, '\'' | '’' | '′' | '″' | '‴' | 'ʹ' | 'ʼ')
}

/// Superscripts and fractions stay out: `x²` must not quietly become the name `x2`.
fn is_in_word(letter: char) -> bool {
    let is_other_number = matches!(letter, '²' | '³' | '¹' | '⁰'..='⁹' | '¼'..='¾' | '⅐'..='⅟' | '①'..='⓿');
    (letter.is_alphanumeric() && !is_other_number) || letter == '_' || is_prime(letter) || is_combining_mark(letter)
}

/// NFKC makes accents, subscripts, ligatures and the italic letters of PDFs equal to their plain forms.
fn normalised(word: &str) -> String {
    // A few letters decompose into spaces or punctuation, which a name cannot hold.
    let plain = |letter: char| {
        if is_prime(letter) {
            '\''
        } else if is_in_word(letter) {
            letter
        } else {
            '_'
        }
    };
    folded(&word.replace(is_invisible, "")).chars().map(plain).collect()
}
