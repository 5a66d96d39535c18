//! Definitions of values and their signatures, at the top or after `let` and `where`.

use super::lexer::Class;
use super::parser::{Parsed, Parser, check_width, outside};
use super::tree::{Binding, Clause, Declarations, Expression, Kind, Type};
use crate::MADE_UP;
use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;

impl Parser<'_> {
    pub fn declarations(&mut self) -> Parsed<Declarations> {
        let mut declarations = Declarations::default();
        self.block(&mut |parser| parser.declaration(&mut declarations))?;
        duplicates(&declarations).into_iter().next().map_or(Ok(declarations), |(_, error)| Err(error.into()))
    }

    pub fn declaration(&mut self, into: &mut Declarations) -> Parsed<()> {
        if self.token().text.starts_with("infix") && *self.class() == Class::Reserved {
            return Err(outside(&self.token().span, "a local fixity", "Move the operator to the top level.").into());
        }
        let before = self.position;
        let start = self.start();
        let is_signature = self.separated(",", Self::bound_name).is_ok() && self.is("::");
        self.position = before;
        if is_signature {
            into.signatures.extend(self.signature()?);
            return Ok(());
        }
        let left = self.row()?;
        let Some((defined, patterns)) = defined_function(&left) else {
            if matches!(left.kind, Kind::Bang) {
                return Err(outside(&left.span, "a strict binding", "Use `seq`.").into());
            }
            check_width(left.bound_names().len(), &left.span)?;
            let whole = format!("{MADE_UP}parts{MADE_UP}{start}");
            let clause = self.right_side(Vec::new(), "=", start)?;
            for name in left.bound_names() {
                let part = Expression::lambda(vec![left.clone()], Expression::named(name, &left.span), &left.span);
                let body = part.applied(vec![Expression::named(&whole, &left.span)], &left.span);
                let clauses = vec![Clause::plain(Vec::new(), body, &clause.span)];
                into.bindings.push(Binding { name: name.into(), clauses, span: left.span.clone() });
            }
            into.bindings.push(Binding { name: whole, clauses: vec![clause], span: left.span });
            return Ok(());
        };
        let name = defined.name().unwrap_or_default();
        let clause = self.right_side(patterns, "=", start)?;
        match into.bindings.last_mut().filter(|last| last.name == name && last.arity() > 0) {
            Some(last) if last.arity() == clause.patterns.len() => last.clauses.push(clause),
            Some(last) => {
                let message = format!("the equations of `{name}` have different numbers of arguments");
                let diagnostic = Diagnostic::new(left.span, message, "Put brackets round a pattern such as `(x:xs)`.");
                return Err(diagnostic.related_to(last.span.clone(), "the first is here").into());
            }
            None => into.bindings.push(Binding { name: name.into(), clauses: vec![clause], span: defined.span }),
        }
        Ok(())
    }

    pub fn signature(&mut self) -> Parsed<Vec<(String, Type)>> {
        let names = self.separated(",", Self::bound_name)?;
        self.expect("::")?;
        let declared = self.qualified_type()?;
        Ok(names.into_iter().map(|name| (name, declared.clone())).collect())
    }

    /// `name` or `(+)`.
    pub fn bound_name(&mut self) -> Parsed<String> {
        if !self.eat("(") {
            return self.take(Class::Variable, "a name");
        }
        let name = self.take(Class::Operator, "an operator")?;
        self.expect(")").map(|()| name)
    }

    /// `sign` is `=`, or `->` in a `case`.
    pub fn right_side(&mut self, patterns: Vec<Expression>, sign: &str, start: usize) -> Parsed<Clause> {
        let mut bodies = Vec::new();
        while bodies.is_empty() || self.is("|") {
            let guards = if self.eat("|") { self.separated(",", Self::statement)? } else { Vec::new() };
            let is_last = guards.is_empty();
            self.expect(sign)?;
            bodies.push((guards, self.expression()?));
            if is_last {
                break;
            }
        }
        let span = self.since(start);
        let locals = if self.eat("where") { self.declarations()? } else { Declarations::default() };
        Ok(Clause { patterns, bodies, locals, span })
    }
}

/// The name and the patterns of a left side. None if all of it is a pattern.
fn defined_function(left: &Expression) -> Option<(Expression, Vec<Expression>)> {
    match &left.kind {
        Kind::Name(_) => left.variable().filter(|name| *name != "_").map(|_| (left.clone(), Vec::new())),
        Kind::Apply => {
            defined_function(&left.parts[0]).map(|(name, patterns)| (name, [&patterns, &left.parts[1..]].concat()))
        }
        Kind::Row => {
            let mut places = (0..left.parts.len())
                .filter(|place| !matches!(left.parts[*place].kind, Kind::Minus))
                .skip(1)
                .step_by(2);
            let place = places.find(|place| left.parts[*place].variable().is_some())?;
            let side = Expression::row;
            Some((left.parts[place].clone(), vec![side(&left.parts[..place]), side(&left.parts[place + 1..])]))
        }
        _ => None,
    }
}

/// The names that are defined twice, each with its error.
pub fn duplicates(declarations: &Declarations) -> Vec<(String, Diagnostic)> {
    let mut seen = FxHashMap::default();
    let again = |Binding { name, span, .. }: &Binding| {
        let first = seen.insert(name.clone(), span.clone())?;
        let hint = "The equations of a function stand together, and a constant has only one.";
        let diagnostic = Diagnostic::new(span.clone(), format!("`{name}` is defined twice"), hint);
        Some((name.clone(), diagnostic.related_to(first, "first defined here")))
    };
    declarations.bindings.iter().filter_map(again).collect()
}
