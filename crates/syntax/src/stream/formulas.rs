//! Reads the lines about positions: `predicate`, `find`, and a `claim` that is more than an equation.

use super::expressions::{Parsed, Parser};
use super::lexer::{Token, TokenKind};
use super::statements::{introduces_formula, is_quantifier};
use super::tree::{Expression, Kind};
use crate::diagnostic::Diagnostic;
use wellspring_automata::{Connective, Relation};
use wellspring_spec::{Operation, Span};

/// A name with its place.
pub type Name = (String, Span);

/// A line about positions, before its names are resolved.
pub struct Line {
    pub purpose: Purpose,
    pub variables: Vec<Name>,
    pub formula: Written,
    pub has_quantifier: bool,
    /// What it demands of its variables so that its terms exist, as that is to be shown.
    pub demands: Vec<String>,
    pub span: Span,
    /// Without the keyword.
    pub text_span: Span,
}

/// The keyword that a line about positions starts with.
pub enum Purpose {
    Claim,
    Find,
    Predicate(Name),
}

/// A formula as the text has it, with `forall` as a negated `exists`.
pub enum Written {
    Comparison(Box<[Expression; 2]>, Relation),
    Call(Expression),
    Not(Box<Written>),
    Join(Connective, Box<[Written; 2]>),
    Exists(Name, Box<Written>),
}

impl Written {
    /// The two sides of each comparison, and each call.
    pub fn atoms(&self) -> Vec<&[Expression]> {
        match self {
            Self::Comparison(sides, _) => vec![&sides[..]],
            Self::Call(call) => vec![std::slice::from_ref(call)],
            Self::Not(inner) | Self::Exists(_, inner) => inner.atoms(),
            Self::Join(_, both) => both.iter().flat_map(Self::atoms).collect(),
        }
    }

    /// The variables of the `forall` that it starts with, but for those that a later quantifier binds again.
    pub fn universal_names(&self) -> Vec<&str> {
        let Self::Not(inner) = self else { return Vec::new() };
        let mut body = &**inner;
        let mut names = Vec::new();
        while let Self::Exists((name, _), inner) = body {
            names.push(&name[..]);
            body = inner;
        }
        names.retain(|name| !body.binds(name));
        names
    }

    fn binds(&self, name: &str) -> bool {
        match self {
            Self::Comparison(..) | Self::Call(_) => false,
            Self::Not(inner) => inner.binds(name),
            Self::Exists((own, _), inner) => own == name || inner.binds(name),
            Self::Join(_, both) => both.iter().any(|part| part.binds(name)),
        }
    }

    /// Gives the `forall` that it starts with one more bound.
    pub fn assume(&mut self, bound: Self) {
        let Self::Not(inner) = self else { return };
        let mut body = &mut **inner;
        while let Self::Exists(_, inner) = body {
            body = inner;
        }
        let placeholder = Self::Call(Expression::new(Kind::Tuple, Vec::new(), 0..0));
        *body = within(vec![bound], std::mem::replace(body, placeholder));
    }
}

/// From loose to tight.
const CONNECTIVES: [Connective; 4] = [Connective::Iff, Connective::Implies, Connective::Or, Connective::And];

pub fn line(parser: &mut Parser) -> Parsed<Line> {
    parser.next = 1;
    let mut bounds = Vec::new();
    let (purpose, variables) = match parser.tokens[0].word() {
        _ if !introduces_formula(parser.tokens) => (Purpose::Claim, Vec::new()),
        Some("find") => {
            let (names, own) = bound_names(parser)?;
            bounds = own;
            (Purpose::Find, names)
        }
        _ => heading(parser)?,
    };
    let formula = within(bounds, joined(parser, 0)?);
    if parser.peek().is_some() {
        let mut diagnostic = parser.unexpected("the end of the line");
        diagnostic.hint = "Join comparisons with `and`, `or`, `=>` or `<=>`.".into();
        return Err(diagnostic);
    }
    let span = parser.whole_span();
    let has_quantifier = parser.tokens.windows(2).any(is_quantifier);
    let text_span = parser.tokens[1].span.start..span.end;
    Ok(Line { purpose, variables, formula, has_quantifier, demands: Vec::new(), text_span, span })
}

/// `same(i, j, n) =`
fn heading(parser: &mut Parser) -> Parsed<(Purpose, Vec<Name>)> {
    let name = name(parser)?;
    let mut parameters = Vec::new();
    if parser.eat(&TokenKind::Open) {
        let open = &parser.tokens[parser.next - 1];
        parameters = if parser.peek() == Some(&TokenKind::Close) { parameters } else { names(parser)? };
        parser.close(open)?;
    }
    if parser.eat(&TokenKind::Equals) {
        Ok((Purpose::Predicate(name), parameters))
    } else {
        Err(expected(parser, "`=`"))
    }
}

fn expected(parser: &Parser, what: &str) -> Box<Diagnostic> {
    let mut diagnostic = parser.unexpected(what);
    diagnostic.hint = "A statement reads like `forall i, n: n >= 1 => M[i] = M[i + n]`.".into();
    diagnostic
}

fn name(parser: &mut Parser) -> Parsed<Name> {
    let token = parser.tokens.get(parser.next).filter(|token| !token.is_numeral());
    let name = token
        .and_then(|token| Some((token.word()?.into(), token.span.clone())))
        .ok_or_else(|| expected(parser, "a name"))?;
    parser.next += 1;
    Ok(name)
}

fn names(parser: &mut Parser) -> Parsed<Vec<Name>> {
    let mut names = Vec::new();
    while names.is_empty() || parser.eat(&TokenKind::Comma) {
        add_name(parser, &mut names)?;
    }
    Ok(names)
}

fn add_name(parser: &mut Parser, names: &mut Vec<Name>) -> Parsed<()> {
    let (name, span) = name(parser)?;
    if names.iter().any(|(other, _)| *other == name) {
        return Err(Diagnostic::new(
            span,
            format!("`{name}` is listed twice"),
            "Give each variable a name of its own.",
        )
        .into());
    }
    parser.descend()?;
    names.push((name, span));
    Ok(())
}

/// `i, j:` or `n >= 1, i < n:`, as the names and their bounds.
fn bound_names(parser: &mut Parser) -> Parsed<(Vec<Name>, Vec<Written>)> {
    let mut names = Vec::new();
    let mut bounds = Vec::new();
    // The names before this place have a bound, or are mentioned in one.
    let mut settled = 0;
    while names.is_empty() || parser.eat(&TokenKind::Comma) {
        add_name(parser, &mut names)?;
        let Some(&TokenKind::Sign(sign)) =
            parser.peek().filter(|kind| matches!(kind, TokenKind::Sign(sign) if sign.is_comparison()))
        else {
            continue;
        };
        parser.next += 1;
        let limit = parser.comparand()?;
        let (name, span) = &names[names.len() - 1];
        if let Some((other, _)) =
            names[settled..names.len() - 1].iter().find(|(other, _)| !limit.free_names().contains(&&other[..]))
        {
            let message = format!("this bound may be meant for `{other}` too, or for `{name}` alone");
            let hint = format!("Give `{other}` a bound of its own, or a quantifier of its own.");
            return Err(Diagnostic::new(span.start..limit.span.end, message, hint).into());
        }
        let variable = Expression::new(Kind::Name(name.clone()), Vec::new(), span.clone());
        bounds.push(Written::Comparison([variable, limit].into(), relation_of(sign)));
        settled = names.len();
    }
    if parser.eat(&TokenKind::Colon) { Ok((names, bounds)) } else { Err(expected(parser, "`,` or `:`")) }
}

fn within(bounds: Vec<Written>, formula: Written) -> Written {
    bounds.into_iter().rev().fold(formula, |formula, bound| Written::Join(Connective::And, [bound, formula].into()))
}

fn relation_of(comparison: Operation) -> Relation {
    Relation([-1, 0, 1].map(|sign: i32| comparison.holds(sign.cmp(&0))))
}

/// One side of a comparison. Where no quantifier has a use for `:`, it may be a stream such as `0 : s`.
fn side(parser: &mut Parser) -> Parsed<Expression> {
    let mut parts = vec![parser.comparand()?];
    while parser.peek() == Some(&TokenKind::Colon) && !parser.tokens.windows(2).any(is_quantifier) {
        parser.next += 1;
        parts.push(parser.comparand()?);
    }
    Ok(if parts.len() == 1 { parts.remove(0) } else { Expression::around(Kind::Chain, parts) })
}

/// Every connective groups to the right.
fn joined(parser: &mut Parser, level: usize) -> Parsed<Written> {
    let outer = parser.nesting;
    parser.descend()?;
    let mut left = negation(parser)?;
    let level_of = |token: &Token| CONNECTIVES.iter().position(|known| Some(*known) == token.connective());
    while let Some(own) = parser.tokens.get(parser.next).and_then(level_of).filter(|own| *own >= level) {
        parser.next += 1;
        left = Written::Join(CONNECTIVES[own], [left, joined(parser, own)?].into());
    }
    parser.nesting = outer;
    Ok(left)
}

fn negation(parser: &mut Parser) -> Parsed<Written> {
    let rest = &parser.tokens[parser.next..];
    match rest.first() {
        Some(first)
            if is_quantifier(rest) || (first.word().is_none() && first.spoken().is_some_and(|word| word != "not")) =>
        {
            parser.next += 1;
            let is_universal = first.spoken() == Some("forall");
            let (names, bounds) = bound_names(parser)?;
            let negated = |formula: Written| if is_universal { Written::Not(formula.into()) } else { formula };
            let body = within(bounds, negated(joined(parser, 0)?));
            Ok(negated(names.into_iter().rev().fold(body, |body, name| Written::Exists(name, body.into()))))
        }
        Some(first) if first.spoken() == Some("not") && (first.word().is_none() || !is_operand(&rest[1..])) => {
            parser.next += 1;
            joined(parser, CONNECTIVES.len()).map(|inner| Written::Not(inner.into()))
        }
        Some(open) if open.kind == TokenKind::Open && !is_operand(rest) => {
            parser.next += 1;
            let inner = joined(parser, 0)?;
            parser.close(open).map(|_| inner)
        }
        _ => comparison(parser),
    }
}

/// Whether a bracket opens here that holds part of a term, and no formula.
fn is_operand(tokens: &[Token]) -> bool {
    let mut depth = 0;
    let end = tokens.iter().position(|token| {
        depth += i32::from(token.kind == TokenKind::Open) - i32::from(token.kind == TokenKind::Close);
        depth <= 0
    });
    let after = end.filter(|end| *end > 0).and_then(|end| tokens.get(end + 1));
    after.is_some_and(|after| {
        matches!(after.kind, TokenKind::Sign(_) | TokenKind::Equals | TokenKind::OpenSquare | TokenKind::Bang)
            || after.is_one_of(&["mod", "div"])
    })
}

fn comparison(parser: &mut Parser) -> Parsed<Written> {
    let left = side(parser)?;
    let comparison = match parser.tokens.get(parser.next).map(|token| (&token.kind, &parser.text[token.span.clone()])) {
        Some((TokenKind::Equals, "=")) => Operation::Equal,
        Some((TokenKind::Equals, _)) => {
            return Err(parser.error_here(
                "this sign cannot be used after `forall`, `exists` or `find`",
                "Write `=` to compare, or `=>` for an implication.",
            ));
        }
        Some((TokenKind::Sign(sign), _)) if sign.is_comparison() => *sign,
        _ if matches!(left.kind, Kind::Name(_) | Kind::Call(_)) => return Ok(Written::Call(left)),
        _ => return Err(expected(parser, "a comparison")),
    };
    parser.next += 1;
    let right = side(parser)?;
    let relation = relation_of(comparison);
    if matches!(parser.peek(), Some(TokenKind::Sign(_))) {
        return Err(
            parser.error_here("comparisons do not chain", "Join two of them with `and`, as in `i <= j and j < n`.")
        );
    }
    Ok(Written::Comparison([left, right].into(), relation))
}
