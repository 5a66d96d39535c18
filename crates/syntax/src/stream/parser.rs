//! Reads one statement at a time.

use super::expressions::{Parsed, Parser};
use super::indices::NoTracks;
use super::lexer::{Token, TokenKind, tokens};
use super::morphisms::{self, Morphism};
use super::sequences::{self, SeriesLine};
use super::statements::{has_logic, introduces_formula, is_morphism, is_signature, statements};
use super::tree::{Declaration, Expression, Kind, Sides, Source};
use super::{
    comments, conditions, derivatives, elementwise, formulas, functions, indices, lustre, observations, phrases,
    plants, premises, prose, questions, substitutions, sums, typeset,
};
use crate::diagnostic::{Diagnostic, ErrorKind};
use rustc_hash::FxHashSet;
use std::sync::LazyLock;
use wellspring_spec::{Operation, abridged};

const FARTHEST_BITS: u64 = 12;

/// `extra` is one more equation, such as that for a term to evaluate.
pub fn parse(text: &str, extra: Option<Sides>) -> (Source, Vec<Diagnostic>) {
    if let Some((mut source, mut diagnostics)) = plants::read(text) {
        source.equations.extend(extra);
        functions::expand(&mut source, &[], &mut diagnostics);
        elementwise::expand(&mut source);
        sums::expand(&mut source);
        return (source, diagnostics);
    }
    let (mut lines, mut diagnostics) = read_lines(text);
    lines.source.equations.extend(extra);
    let source = expand(text, lines, &mut diagnostics);
    (source, diagnostics)
}

/// The equations and the series of a text as they are written, in its order.
pub fn equations_as_typed(text: &str) -> Vec<Sides> {
    let (Lines { source, series, .. }, _) = read_lines(text);
    let mut all = source.equations;
    all.extend(series.into_iter().map(SeriesLine::into_sides));
    all.sort_by_cached_key(|sides| sides.span.start);
    all
}

fn read_lines(text: &str) -> (Lines, Vec<Diagnostic>) {
    let statements = statements(&typeset::rewrite(text, substitutions::rewrite(text, tokens(text))));
    let names = comments::Names::new(&statements);
    let swallowed = Vec::from_iter(statements.iter().filter_map(|tokens| {
        let span = tokens[0].span.start..tokens[tokens.len() - 1].span.end;
        Some((span, comments::swallowed(text, tokens, &names)?))
    }));
    let is_predicate = predicate_names(&statements);
    let vocabulary = prose::Vocabulary::new(&statements);
    let mut lines = Lines::default();
    let mut diagnostics = Vec::from_iter(swallowed.iter().map(|(_, error)| error.clone()));
    for line in phrases::lines(text, statements) {
        let tokens = &line.tokens;
        let error = lines.read(text, &line, &is_predicate).err();
        let after = swallowed.partition_point(|(span, _)| span.start <= tokens[0].span.start);
        let is_cut_short = after > 0 && swallowed[after - 1].0.contains(&tokens[0].span.start);
        if is_cut_short || error.is_some() {
            lines.source.half_defined.extend(name_defined_by(tokens));
        }
        if let Some(plain) = error.filter(|_| !is_cut_short) {
            diagnostics.push(lustre::arrow(text, tokens).or_else(|| vocabulary.error(text, tokens)).unwrap_or(*plain));
        }
    }
    diagnostics.sort_by_cached_key(|error| error.span.start);
    (lines, diagnostics)
}

/// What the lines of a text say, before its other notations are turned into equations.
#[derive(Default)]
struct Lines {
    source: Source,
    morphisms: Vec<Morphism>,
    series: Vec<SeriesLine>,
    formulas: Vec<formulas::Line>,
}

impl Lines {
    fn read(&mut self, text: &str, line: &phrases::Line, is_predicate: &dyn Fn(&str) -> bool) -> Parsed<()> {
        let tokens = &line.tokens;
        let mut parser = Parser::new(text, tokens);
        let conditions = line.conditions.iter().map(|condition| conditions::read(text, condition));
        let conditions = conditions.collect::<Parsed<Vec<_>>>()?.concat();
        let is_equation = !is_morphism(tokens) && tokens[0].kind != TokenKind::Series;
        let is_formula = is_equation && is_about_positions(text, tokens, is_predicate);
        if let Some(condition) = conditions.first().filter(|_| is_formula || !is_equation) {
            let hint = "Only a case of a sequence can, or a claim that is an equation.";
            return Err(Diagnostic::new(condition.span.clone(), "this line cannot have a condition", hint).into());
        }
        let outcome = if is_morphism(tokens) {
            Morphism::read(&mut parser).map(|morphism| self.morphisms.push(morphism))
        } else if !is_equation {
            sequences::read_series(&mut parser).map(|series| self.series.push(series))
        } else if is_formula {
            formula(&mut parser).map(|line| self.formulas.push(line))
        } else {
            statement(&mut parser, conditions, &mut self.source)
        };
        self.source.is_extended |= parser.has_infix_word;
        outcome
    }
}

fn formula(parser: &mut Parser) -> Parsed<formulas::Line> {
    let line = formulas::line(parser)?;
    if parser.saw_juxtaposition {
        let message = "an operator or a bracket is missing between these";
        let hint = "Write `2 * n` for a product, and `p(i, n)` for a call.";
        return Err(Diagnostic::new(line.span, message, hint).into());
    }
    Ok(line)
}

fn name_defined_by(tokens: &[Token]) -> Option<String> {
    let has_keyword = is_morphism(tokens) || tokens[0].kind == TokenKind::Series;
    tokens.get(usize::from(has_keyword))?.word().map(String::from)
}

/// Turns each notation into plain equations.
fn expand(text: &str, lines: Lines, diagnostics: &mut Vec<Diagnostic>) -> Source {
    let Lines { mut source, morphisms, series, mut formulas } = lines;
    derivatives::expand(&mut source);
    let of_morphisms = Vec::from_iter(morphisms.iter().flat_map(Morphism::names));
    let is_predicate =
        |name: &str| formulas.iter().chain(PREDICATES.iter()).any(|line| questions::name_of(line) == Some(name));
    let claims =
        Vec::from_iter(formulas.iter().map(|line| premises::as_claim(line, &source, &of_morphisms, &is_predicate)));
    let mut is_claim = claims.iter().map(Option::is_some);
    formulas.retain(|_| is_claim.next() == Some(false));
    source.claims.extend(claims.into_iter().flatten());
    source.claims.sort_by_cached_key(|claim| claim.span.start);
    functions::expand(&mut source, &of_morphisms, diagnostics);
    sequences::expand(text, series, &mut formulas, &mut source, diagnostics);
    if !formulas.is_empty() {
        questions::resolve(&formulas, &PREDICATES, &mut source, diagnostics);
    }
    let is_extended = |part: &Expression| match &part.kind {
        Kind::Name(_) | Kind::Call(_) | Kind::Numeral(_) | Kind::Chain => false,
        Kind::Operations(operations) => {
            part.arguments.is_empty()
                || operations.iter().any(|sign| !matches!(sign, Operation::Plus | Operation::Times))
        }
        // The first element that stands for any in a statement is not the text's own.
        Kind::Index => !part.arguments[1].span.is_empty(),
        _ => true,
    };
    let has_new_forms = source.expressions().any(is_extended);
    source.is_extended |= has_new_forms
        || !morphisms.is_empty()
        || !source.sequences.is_empty()
        || !source.signatures.is_empty()
        || source.declarations.len() > 1;
    morphisms::expand(morphisms, &mut source, diagnostics);
    observations::join(&mut source, diagnostics);
    elementwise::expand(&mut source);
    sums::expand(&mut source);
    source
}

static PREDICATES: LazyLock<Vec<formulas::Line>> = LazyLock::new(|| {
    let text = include_str!("predicates.stream");
    statements(&tokens(text)).iter().filter_map(|tokens| formulas::line(&mut Parser::new(text, tokens)).ok()).collect()
});

/// Whether a name is that of one of the text's predicates, or of the library's.
fn predicate_names(statements: &[Vec<Token>]) -> impl Fn(&str) -> bool + use<> {
    let is_own = |tokens: &&Vec<Token>| introduces_formula(tokens) && tokens[0].word() == Some("predicate");
    let own =
        FxHashSet::from_iter(statements.iter().filter(is_own).filter_map(|tokens| tokens[1].word()).map(String::from));
    move |name| own.contains(name) || PREDICATES.iter().any(|line| questions::name_of(line) == Some(name))
}

/// A claim that reads as an equation is one, unless it asks for an element too far on to be evaluated.
fn is_about_positions(text: &str, tokens: &[Token], is_predicate: &dyn Fn(&str) -> bool) -> bool {
    if tokens[0].word() != Some("claim") || tokens.len() < 2 {
        return introduces_formula(tokens);
    }
    let mut alone = Source::default();
    if statement(&mut Parser::new(text, tokens), Vec::new(), &mut alone).is_err() {
        let is_sign = |token: &Token| match &token.kind {
            TokenKind::Word(word) => is_predicate(word),
            TokenKind::Sign(sign) => sign.is_comparison() && *sign != Operation::Equal,
            _ => false,
        };
        let has_element =
            tokens.windows(2).skip(1).any(|pair| pair[0].ends_operand() && pair[1].kind == TokenKind::OpenSquare);
        let is_call =
            tokens.iter().all(|token| !matches!(token.kind, TokenKind::Equals | TokenKind::Sign(_) | TokenKind::Colon))
                && tokens.get(2).is_some_and(|token| token.kind == TokenKind::Open);
        let reads = || formulas::line(&mut Parser::new(text, tokens)).is_ok();
        return has_logic(tokens) || ((has_element || is_call || tokens.iter().any(is_sign)) && reads());
    }
    let is_far = |side: &Expression| {
        side.kind == Kind::Index
            && matches!(indices::sum(&side.arguments[1], &mut NoTracks), Ok(Some(index)) if index.constant.bits() > FARTHEST_BITS)
    };
    alone.claims.iter().any(|claim| is_far(&claim.left) || is_far(&claim.right))
}

pub fn parse_expression(text: &str) -> Parsed<Expression> {
    let mut tokens = typeset::rewrite(text, tokens(text));
    tokens.retain(|token| token.kind != TokenKind::LineEnd);
    if tokens.is_empty() {
        return Err(Diagnostic::new(0..0, "the term is empty", "Name a stream, such as one of the constants.").into());
    }
    if let Some(diagnostic) = comments::swallowed(text, &tokens, &comments::Names::new(&[])) {
        return Err(diagnostic.into());
    }
    let mut parser = Parser::new(text, &tokens);
    let expression = parser.expression()?;
    finish(&parser, || expression.written()).map(|()| expression)
}

fn statement(parser: &mut Parser, conditions: Vec<Expression>, source: &mut Source) -> Parsed<()> {
    if keyword(parser, "data") {
        return declaration(parser).map(|declaration| source.declarations.push(declaration));
    }
    let is_claim = keyword(parser, "claim");
    if !is_claim && let Some(sides) = signature(parser) {
        source.signatures.push(sides);
        return Ok(());
    }
    reject_prose(parser, is_claim)?;
    let left = parser.expression()?;
    if !parser.eat(&TokenKind::Equals) {
        return Err(parser.unexpected("`=`"));
    }
    let right = parser.expression()?;
    let keyword = if is_claim { "claim " } else { "" };
    let outcome = finish(parser, || format!("{keyword}{} = {}", left.written(), right.written()));
    if parser.peek().is_none() {
        let list = if is_claim { &mut source.claims } else { &mut source.equations };
        list.push(Sides { conditions, ..Sides::new(left, right, parser.whole_span()) });
    }
    outcome
}

/// `data` and `claim` are ordinary names in `data = …` and `claim(…) = …`.
fn keyword(parser: &mut Parser, keyword: &str) -> bool {
    let [first, second, ..] = parser.tokens else { return false };
    let starts_term = match second.kind {
        TokenKind::Open | TokenKind::OpenSquare | TokenKind::Sign(Operation::Minus) => {
            second.span.start > first.span.end
        }
        TokenKind::Fold(_) | TokenKind::Decimal(..) => true,
        _ => false,
    };
    let is_keyword = first.word() == Some(keyword) && (second.word().is_some() || (keyword == "claim" && starts_term));
    parser.next += usize::from(is_keyword);
    is_keyword
}

fn declaration(parser: &mut Parser) -> Parsed<Declaration> {
    let is_named = parser.tokens.get(2).is_some_and(|token| token.kind == TokenKind::Equals);
    let name = if is_named { parser.tokens[1].word().map(String::from) } else { None };
    parser.next = if is_named { 3 } else { 1 };
    let mut alternatives = vec![parser.application()?];
    while parser.eat(&TokenKind::Bar) || parser.eat(&TokenKind::Comma) {
        alternatives.push(parser.application()?);
    }
    let written = || {
        let name = name.as_ref().map_or(String::new(), |name| format!("{name} = "));
        format!("data {name}{}", Vec::from_iter(alternatives.iter().map(Expression::written)).join(" | "))
    };
    finish(parser, written).map(|()| Declaration { name, alternatives })
}

/// `f(Nat, Stream(Nat)) :: Stream(Nat)`.
fn signature(parser: &Parser) -> Option<Sides> {
    let mut own = Parser::new(parser.text, parser.tokens);
    let mut parts = is_signature(parser.tokens).then(|| own.expression().ok())??.arguments;
    let right = parts.pop()?;
    let left = parts.pop()?;
    let is_plain = own.peek().is_none() && !own.saw_juxtaposition && left.name().is_some();
    is_plain.then(|| Sides::new(left, right, parser.whole_span()))
}

fn reject_prose(parser: &Parser, is_claim: bool) -> Parsed<()> {
    let span = parser.whole_span();
    let text_of = |token: &Token| &parser.text[token.span.clone()];
    let mut relations = parser.tokens.iter().filter(|token| token.kind == TokenKind::Equals).peekable();
    let has_relation = relations.peek().is_some();
    let is_signature = parser.tokens.get(1).is_some_and(|token| text_of(token) == "::")
        && !relations.any(|token| text_of(token) == "=");
    if !has_relation
        && let Some(sign) = parser.tokens.iter().find(|token| token.kind == TokenKind::Sign(Operation::Equal))
    {
        let diagnostic = Diagnostic::new(
            sign.span.clone(),
            "this line has no `=`",
            "`==` gives a truth value. An equation or a claim has one `=`.",
        );
        return Err(diagnostic.with_fix("Write =", sign.span.clone(), "=").into());
    }
    let (message, advice) = match (is_claim, is_signature, has_relation) {
        (false, true, _) => ("this looks like a type signature", "Types are inferred, so make it a comment"),
        (false, false, false) => ("this line has no `=`", "If it is a title or a remark, make it a comment"),
        _ => return Ok(()),
    };
    let hint = format!("{advice}: `# {}`", abridged(&parser.text[span.clone()]));
    Err(Diagnostic::new(span.clone(), message, hint).with_fix("Make it a comment", span.start..span.start, "# ").into())
}

fn finish(parser: &Parser, written: impl FnOnce() -> String) -> Parsed<()> {
    if parser.peek().is_some() {
        return Err(parser.unexpected("the end of the line"));
    }
    if !parser.saw_juxtaposition {
        return Ok(());
    }
    let span = parser.whole_span();
    let written = written();
    let message = "arguments go in brackets, with commas between them";
    let diagnostic = Diagnostic::new(span.clone(), message, format!("Write `{}`.", abridged(&written)));
    Err(diagnostic.of_kind(ErrorKind::Juxtaposition).with_fix("Rewrite the line", span, written).into())
}
