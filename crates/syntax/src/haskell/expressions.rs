//! Expressions and patterns. Ranges and `do` become calls of the library here.

use super::lexer::Class;
use super::parser::{Parsed, Parser, check_width, outside};
use super::tree::{Clause, Expression, Kind, Statement};
use crate::MADE_UP;
use wellspring_spec::Span;

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<Expression> {
        let row = self.row()?;
        self.typed(row)
    }

    fn typed(&mut self, inner: Expression) -> Parsed<Expression> {
        if !self.eat("::") {
            return Ok(inner);
        }
        let declared = self.qualified_type()?;
        let span = self.since(inner.span.start);
        Ok(Expression::new(Kind::Typed(declared), vec![inner], &span))
    }

    /// It stops before an operator that a closing bracket follows.
    pub fn row(&mut self) -> Parsed<Expression> {
        self.nested(|parser| {
            let start = parser.start();
            let mut parts = Vec::new();
            loop {
                if parser.is("-") {
                    parts.push(Expression::new(Kind::Minus, Vec::new(), &parser.advance().span));
                }
                parts.push(parser.operand()?);
                let before = parser.position;
                match parser.operator()? {
                    Some(operator) if !parser.is(")") => parts.push(operator),
                    _ => break parser.position = before,
                }
            }
            Ok(if parts.len() == 1 { parts.remove(0) } else { Expression::new(Kind::Row, parts, &parser.since(start)) })
        })
    }

    pub fn operator(&mut self) -> Parsed<Option<Expression>> {
        let is_quoted = self.eat("`");
        match self.class() {
            Class::Variable | Class::Constructor if is_quoted => {}
            _ if is_quoted => return Err(self.unexpected("a name")),
            Class::Operator => {}
            _ => return Ok(None),
        }
        let token = self.advance();
        is_quoted.then(|| self.expect("`")).transpose()?;
        Ok(Some(Expression::named(token.text, &token.span)))
    }

    fn operand(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let (kind, parts) = if self.eat("\\") {
            if self.eat("case") {
                (self.alternatives()?, Vec::new())
            } else {
                let patterns = self.atoms()?;
                self.expect("->")?;
                return Ok(Expression::lambda(patterns, self.expression()?, &self.since(start)));
            }
        } else if self.eat("let") {
            let declarations = self.declarations()?;
            self.expect("in")?;
            (Kind::Let(declarations.into()), vec![self.expression()?])
        } else if self.eat("if") {
            if self.is("|") {
                return Err(outside(&self.since(start), "`MultiWayIf`", "Use guards, or `else if`.").into());
            }
            let mut parts = vec![self.expression()?];
            for word in ["then", "else"] {
                self.continue_with(word)?;
                parts.push(self.expression()?);
            }
            (Kind::If, parts)
        } else if self.eat("case") {
            let subject = self.expression()?;
            self.expect("of")?;
            (Kind::Apply, vec![Expression::new(self.alternatives()?, Vec::new(), &self.since(start)), subject])
        } else if self.eat("do") {
            return self.sequence(start);
        } else {
            let mut atoms = self.atoms()?;
            // With `BlockArguments`, the last argument needs no brackets.
            if self.is("\\") || self.is("do") {
                atoms.push(self.nested(Self::operand)?);
            }
            return Ok(atoms.remove(0).applied(atoms, &self.since(start)));
        };
        Ok(Expression::new(kind, parts, &self.since(start)))
    }

    fn alternatives(&mut self) -> Parsed<Kind> {
        let mut clauses = Vec::new();
        self.block(&mut |parser| {
            let start = parser.start();
            let pattern = parser.row()?;
            clauses.push(parser.right_side(vec![pattern], "->", start)?);
            Ok(())
        })?;
        if clauses.is_empty() { Err(self.unexpected("an alternative")) } else { Ok(Kind::Cases(clauses.into())) }
    }

    fn sequence(&mut self, start: usize) -> Parsed<Expression> {
        let mut statements = Vec::new();
        self.block(&mut |parser| {
            statements.push(parser.statement()?);
            parser.deepen()
        })?;
        let span = self.since(start);
        let Some(Statement::Test(last)) = statements.pop() else {
            return Err(self.unexpected("an expression to end the `do`"));
        };
        Ok(statements.into_iter().rfold(last, |rest, statement| match statement {
            Statement::Let(declarations) => Expression::new(Kind::Let(declarations.into()), vec![rest], &span),
            Statement::Test(first) => Expression::library(">>", vec![first, rest], &span),
            Statement::Bind(pattern, source) => {
                let otherwise = (pattern.variable().is_none()).then(|| {
                    Clause::plain(
                        vec![Expression::named("_", &span)],
                        Expression::library("no_match", Vec::new(), &span),
                        &span,
                    )
                });
                let clauses = [Clause::plain(vec![pattern], rest, &span)].into_iter().chain(otherwise).collect();
                Expression::library(
                    ">>=",
                    vec![source, Expression::new(Kind::Cases(clauses), Vec::new(), &span)],
                    &span,
                )
            }
        }))
    }

    pub fn statement(&mut self) -> Parsed<Statement> {
        let start = self.start();
        if self.eat("let") {
            let declarations = self.declarations()?;
            return Ok(if self.eat("in") {
                Statement::Test(Expression::new(
                    Kind::Let(declarations.into()),
                    vec![self.expression()?],
                    &self.since(start),
                ))
            } else {
                Statement::Let(declarations)
            });
        }
        let first = self.expression()?;
        Ok(if self.eat("<-") { Statement::Bind(first, self.expression()?) } else { Statement::Test(first) })
    }

    /// One or more.
    fn atoms(&mut self) -> Parsed<Vec<Expression>> {
        let mut atoms = vec![self.atom()?];
        while !matches!(self.class(), Class::Reserved | Class::Operator | Class::End)
            || ["(", "[", "~", "!"].contains(&self.token().text) && *self.class() == Class::Reserved
        {
            atoms.push(self.atom()?);
        }
        Ok(atoms)
    }

    /// With the braces of a record after it.
    fn atom(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let mut atom = self.plain_atom()?;
        while self.eat("{") {
            self.deepen()?;
            let fields = if self.is("}") { Vec::new() } else { self.separated(",", Self::field)? };
            self.expect("}")?;
            let (labels, values): (_, Vec<_>) = fields.into_iter().unzip();
            atom = Expression::new(Kind::Record(labels), [vec![atom], values].concat(), &self.since(start));
        }
        Ok(atom)
    }

    fn field(&mut self) -> Parsed<(String, Expression)> {
        let span = self.token().span.clone();
        if self.is("..") {
            return Err(outside(&span, "`RecordWildCards`", "Name the fields.").into());
        }
        let label = self.take(Class::Variable, "the name of a field")?;
        let value = if self.eat("=") { self.expression()? } else { Expression::named(&label, &span) };
        Ok((label, value))
    }

    fn plain_atom(&mut self) -> Parsed<Expression> {
        let (Some(class), start) =
            (Some(self.class().clone()).filter(|class| !matches!(class, Class::End | Class::Invalid(_))), self.start())
        else {
            return Err(self.unexpected("an expression"));
        };
        let (kind, parts) = match (class, self.token().text) {
            (Class::Reserved, "(") => return self.nested(Self::bracketed),
            (Class::Reserved, "[") => return self.nested(Self::list),
            (Class::Reserved, mark @ ("~" | "!")) => {
                self.advance();
                (if mark == "~" { Kind::Lazy } else { Kind::Bang }, vec![self.nested(Self::atom)?])
            }
            (Class::Reserved | Class::Operator, _) => return Err(self.unexpected("an expression")),
            (class, name) => {
                let span = self.advance().span;
                let integer = |digits| Expression::new(Kind::Integer(digits), Vec::new(), &span);
                match class {
                    Class::Integer(digits) => return Ok(integer(digits)),
                    Class::Decimal(over, under) => {
                        return Ok(Expression::library("from_decimal", vec![integer(over), integer(under)], &span));
                    }
                    Class::Char(code) => (Kind::Char(code), Vec::new()),
                    Class::Text(codes) => (Kind::Text(codes), Vec::new()),
                    Class::Variable if self.eat("@") => (Kind::As(name.into()), vec![self.nested(Self::atom)?]),
                    _ => (Kind::Name(name.into()), Vec::new()),
                }
            }
        };
        Ok(Expression::new(kind, parts, &self.since(start)))
    }

    fn bracketed(&mut self) -> Parsed<Expression> {
        let start = self.advance().span.start;
        let is_negation = self.is("-") && self.ahead(1).text != ")";
        let (kind, parts) = if self.is(",") {
            return self.tuple(None, start);
        } else if self.is(")") {
            (Kind::Library("Unit_"), Vec::new())
        } else if !is_negation && let Some(operator) = self.operator()? {
            if self.is(")") {
                (operator.kind, Vec::new())
            } else {
                (Kind::Section { is_right: true }, vec![operator, self.row()?])
            }
        } else {
            let first = self.expression()?;
            match self.operator()? {
                Some(operator) => (Kind::Section { is_right: false }, vec![operator, first]),
                None if self.is(",") => return self.tuple(Some(first), start),
                None if self.is("->") => {
                    return Err(outside(&self.token().span, "a view pattern", "Use a guard with `<-`.").into());
                }
                None => (first.kind, first.parts),
            }
        };
        self.expect(")")?;
        Ok(Expression::new(kind, parts, &self.since(start)))
    }

    /// From its first comma on. With parts left out, as in `(,)` and `(, 1)`, it is a function of those.
    fn tuple(&mut self, first: Option<Expression>, start: usize) -> Parsed<Expression> {
        let mut written = vec![first];
        while self.eat(",") {
            written.push((!self.is(",") && !self.is(")")).then(|| self.expression()).transpose()?);
        }
        self.expect(")")?;
        let span = self.since(start);
        let mut missing = Vec::new();
        let part = |(index, part): (usize, Option<Expression>)| {
            part.unwrap_or_else(|| {
                missing.push(Expression::named(&format!("{MADE_UP}x{index}"), &span));
                missing[missing.len() - 1].clone()
            })
        };
        let tuple = Expression::new(Kind::Tuple, written.into_iter().enumerate().map(part).collect(), &span);
        Ok(if missing.is_empty() { tuple } else { Expression::lambda(missing, tuple, &span) })
    }

    fn list(&mut self) -> Parsed<Expression> {
        let start = self.advance().span.start;
        let mut parts = if self.is("]") { Vec::new() } else { self.separated(",", Self::expression)? };
        let kind = if parts.len() == 1 && self.eat("|") {
            let branches = self.separated("|", |parser| parser.separated(",", Self::statement))?;
            check_width(branches.len(), &self.since(start))?;
            Kind::Comprehension(in_parallel(branches, &self.since(start)).into())
        } else if parts.len() <= 2 && self.eat("..") {
            let names = [["enumFrom", "enumFromTo"], ["enumFromThen", "enumFromThenTo"]][parts.len() - 1];
            let has_end = !self.is("]");
            parts.extend(has_end.then(|| self.expression()).transpose()?);
            self.expect("]")?;
            return Ok(Expression::library(names[usize::from(has_end)], parts, &self.since(start)));
        } else {
            Kind::List
        };
        self.expect("]")?;
        Ok(Expression::new(kind, parts, &self.since(start)))
    }
}

/// The branches of `[e | x <- s | y <- t]` as one generator, which goes through a `zip` of them.
fn in_parallel(mut branches: Vec<Vec<Statement>>, span: &Span) -> Vec<Statement> {
    if branches.len() == 1 {
        return branches.remove(0);
    }
    let pair = |one, other| Expression::new(Kind::Tuple, vec![one, other], span);
    let as_generator = |statements: Vec<Statement>| {
        let mut names = Vec::from_iter(statements.iter().flat_map(Statement::bound_names));
        let mut seen = rustc_hash::FxHashSet::default();
        names.retain(|name| seen.insert(*name));
        let variables = names.into_iter().map(|name| Expression::named(name, span)).reduce(pair);
        let variables = variables.unwrap_or_else(|| Expression::library("Unit_", Vec::new(), span));
        (variables.clone(), Expression::new(Kind::Comprehension(statements.into()), vec![variables], span))
    };
    let zipped = branches.into_iter().map(as_generator).reduce(|(pattern, source), (next, other)| {
        (pair(pattern, next), Expression::library("zip", vec![source, other], span))
    });
    Vec::from_iter(zipped.map(|(pattern, source)| Statement::Bind(pattern, source)))
}
