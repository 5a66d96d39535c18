//! Resolves patterns.
//!
//! Equations match only on constructors. A literal, a bang, a `newtype` or a lazy pattern becomes a variable, and is dealt with
//! on the right side. So is whatever Haskell would look at only after such a test.

use super::clauses::{Otherwise, Then};
use super::resolver::{Checked, Resolver};
use crate::diagnostic::Diagnostic;
use crate::program::{Clause, Form, LocalId, Node, Origin, SetId};
use rustc_hash::FxHashSet;
use wellspring_spec::counted;
use wellspring_syntax::haskell::{self as syntax, Expression, Kind};

/// Variables, each with the pattern that it is still to match.
pub type Deferred = Vec<(LocalId, Expression)>;

impl Resolver<'_> {
    pub fn patterns(&mut self, patterns: &[Expression]) -> Checked<(Vec<Node>, Deferred)> {
        let mut seen = FxHashSet::default();
        let mut deferred = Deferred::new();
        for pattern in patterns {
            if let Some(name) = pattern
                .bound_names()
                .into_iter()
                .find(|name| name.starts_with(char::is_alphabetic) && !seen.insert(*name))
            {
                let hint = "A pattern cannot compare values. Use two variables and a guard.";
                return Err(Diagnostic::new(
                    pattern.span.clone(),
                    format!("`{name}` occurs twice in these patterns"),
                    hint,
                )
                .into());
            }
        }
        let nodes = patterns.iter().map(|pattern| self.pattern(pattern, &mut deferred)).collect::<Checked<_>>()?;
        Ok((nodes, deferred))
    }

    fn pattern(&mut self, pattern: &Expression, deferred: &mut Deferred) -> Checked<Node> {
        let span = &pattern.span;
        let mut parts = &pattern.parts[..];
        let form = match (&pattern.kind, pattern.variable()) {
            (_, Some(name)) => {
                let local = self.bind(name);
                return Ok(Node { name_span: Some(span.clone()), ..self.variable(local, span) });
            }
            (Kind::Row, _) => return self.pattern(&self.associated(pattern)?, deferred),
            (Kind::Record(labels), _) => return self.pattern(&self.without_labels(pattern, labels, true)?, deferred),
            _ if is_literal(pattern)
                || matches!(pattern.kind, Kind::Lazy | Kind::Bang)
                || has_test(deferred)
                || self.wrapper_of(pattern)?.is_some() =>
            {
                deferred.push((self.bind("_"), pattern.clone()));
                return Ok(self.variable(deferred[deferred.len() - 1].0, span));
            }
            (Kind::As(name), _) => Form::As(self.bind(name)),
            (Kind::Typed(_), _) => {
                return Err(syntax::outside(span, "a type in a pattern", "Give the function a signature.").into());
            }
            (Kind::Chain, _) => Form::Chain,
            (Kind::Tuple, _) => Form::Tuple,
            (Kind::List, _) => Form::List,
            (kind, _) => {
                let constructor = if matches!(kind, Kind::Apply) { &parts[0] } else { pattern };
                parts = parts.get(1..).unwrap_or_default();
                let located = self.located(constructor)?.filter(|(_, name)| syntax::is_constructor(name));
                match located.map(|(home, name)| self.global(home, &name)).transpose()? {
                    Some((form, Some(arity))) if arity == parts.len() => form,
                    Some((_, Some(arity))) => {
                        let message = format!("this constructor has {}, not {}", counted(arity, "field"), parts.len());
                        return Err(Diagnostic::new(
                            span.clone(),
                            message,
                            "Put brackets round a constructor and its fields.",
                        )
                        .into());
                    }
                    _ => {
                        return Err(Diagnostic::new(
                            span.clone(),
                            "this is not a pattern",
                            "A pattern holds variables, literals and constructors.",
                        )
                        .into());
                    }
                }
            }
        };
        let arguments = parts.iter().map(|part| self.pattern(part, deferred)).collect::<Checked<_>>()?;
        Ok(self.node(form, arguments, span))
    }

    /// The set, if the pattern is the constructor of a `newtype` with its field. Matching that evaluates nothing.
    fn wrapper_of(&mut self, pattern: &Expression) -> Checked<Option<SetId>> {
        let (Kind::Apply, [constructor, _]) = (&pattern.kind, &pattern.parts[..]) else { return Ok(None) };
        let Some((home, name)) = self.located(constructor)? else { return Ok(None) };
        let found = self.index(home).constructors.get(name.as_str()).map(|(declaration, _)| *declaration);
        found.filter(|declaration| declaration.is_newtype).map(|declaration| self.set(home, declaration)).transpose()
    }

    /// Matches what was deferred, from the left, and then goes on.
    pub fn after(
        &mut self,
        deferred: &[(LocalId, Expression)],
        otherwise: &Otherwise,
        then: Then<'_, Self>,
    ) -> Checked<Node> {
        let Some(((local, pattern), rest)) = deferred.split_first() else { return then(self) };
        let span = &pattern.span;
        let then = &mut |resolver: &mut Self| resolver.after(rest, otherwise, then);
        self.within(self.current, span, |resolver| {
            let subject = resolver.variable(*local, span);
            match pattern.kind {
                Kind::Lazy => resolver.lazily(*local, &pattern.parts[0], then),
                Kind::Bang => {
                    let again = resolver.variable(*local, span);
                    let inner = &pattern.parts[0];
                    let body = resolver.matched(again, inner, otherwise, then)?;
                    resolver.call_library("seq", vec![subject, body], span)
                }
                _ if is_literal(pattern) => {
                    let literal = resolver.expression(pattern)?;
                    let condition = resolver.call_library("==", vec![subject, literal], span)?;
                    resolver.tested(condition, otherwise, then)
                }
                _ => match resolver.wrapper_of(pattern)? {
                    Some(set) => {
                        let field = resolver.node(Form::Unwrap(set), vec![subject], span);
                        resolver.matched(field, &pattern.parts[1], otherwise, then)
                    }
                    None => resolver.matched(subject, pattern, otherwise, then),
                },
            }
        })
    }

    /// `case subject of pattern -> then; _ -> otherwise`.
    pub fn matched(
        &mut self,
        subject: Node,
        pattern: &Expression,
        otherwise: &Otherwise,
        then: Then<'_, Self>,
    ) -> Checked<Node> {
        let span = &pattern.span;
        let function = self.add_inner("", Origin::Inner, 1, &pattern.span);
        let clause = self.within(function, span, |resolver| {
            let (patterns, deferred) = resolver.patterns(std::slice::from_ref(pattern))?;
            Ok(Clause { patterns, body: resolver.after(&deferred, otherwise, then)?, span: span.clone() })
        })?;
        self.program.functions[function].clauses.push(clause);
        self.add_last_clause(function, span, |_| otherwise.clone());
        Ok(self.node(Form::Function(function), vec![subject], span))
    }

    /// Each variable of the pattern matches all of it, once it is needed.
    fn lazily(&mut self, whole: LocalId, pattern: &Expression, then: Then<'_, Self>) -> Checked<Node> {
        let span = &pattern.span;
        let mut parts = Vec::new();
        let is_cell = matches!(&pattern.parts[..], [first, colon, rest] if matches!(pattern.kind, Kind::Row) && colon.name() == Some(":") && first.variable().and(rest.variable()).is_some());
        for name in pattern.bound_names() {
            let subject = self.variable(whole, span);
            let failure = Otherwise::Fail("a lazy pattern does not match".into());
            parts.push(if is_cell {
                self.call_library(
                    if pattern.parts[0].name() == Some(name) { "head" } else { "tail" },
                    vec![subject],
                    span,
                )?
            } else {
                self.matched(subject, pattern, &failure, &mut |resolver| {
                    resolver.expression(&Expression::named(name, span))
                })?
            });
        }
        let locals = Vec::from_iter(pattern.bound_names().into_iter().map(|name| self.bind(name)));
        let body = then(self)?;
        Ok(self.with_values(locals.into_iter().zip(parts).collect(), body))
    }
}

/// Whether a match may fail on the right side.
pub fn has_test(deferred: &Deferred) -> bool {
    deferred.iter().any(|(_, pattern)| !matches!(pattern.kind, Kind::Lazy))
}

fn is_literal(pattern: &Expression) -> bool {
    match &pattern.kind {
        Kind::Integer(_) | Kind::Char(_) | Kind::Text(_) => true,
        Kind::Apply => {
            matches!(pattern.parts[0].kind, Kind::Library("negate" | "from_decimal")) && is_literal(&pattern.parts[1])
        }
        _ => false,
    }
}
