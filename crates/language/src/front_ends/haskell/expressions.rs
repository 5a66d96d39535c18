//! Resolves expressions.

use super::clauses::Otherwise;
use super::resolver::{Checked, Home, Resolver};
use crate::diagnostic::Diagnostic;
use crate::program::{Clause, Form, Node, Origin};
use wellspring_spec::{Operation, Span, abridged};
use wellspring_syntax::haskell::{Expression, Kind};

use super::types::Variables;
use super::visibility::is_among;

/// Up to this, `drop 3` and `!! 3` are written out, so that proofs see how far they read.
const MOST_TAILS: usize = 32;
/// The functions whose first argument is a function, with how many arguments that takes.
const TAKING_OPERATORS: [(&str, usize); 2] =
    [("map iterate fmap", 1), ("zipWith scanl scanl1 scanr foldl foldl1 foldr foldr1", 2)];

impl Resolver<'_> {
    pub fn expression(&mut self, expression: &Expression) -> Checked<Node> {
        self.within(self.current, &expression.span, |resolver| resolver.unguarded(expression))
    }

    fn unguarded(&mut self, expression: &Expression) -> Checked<Node> {
        let parts = &expression.parts[..];
        let span = &expression.span;
        let form = match &expression.kind {
            Kind::Name(_) | Kind::Library(_) | Kind::Cases(_) => return self.application(expression, &[], span),
            Kind::Apply => return self.application(&parts[0], &parts[1..], span),
            Kind::Row => {
                self.check_no_bare_operator(expression)?;
                return self.unguarded(&self.associated(expression)?);
            }
            Kind::Record(labels) => return self.unguarded(&self.without_labels(expression, labels, false)?),
            Kind::Integer(digits) => {
                let whole = self.node(Form::Integer(digits.clone()), Vec::new(), span);
                return self.call_library("fromInteger", vec![whole], span);
            }
            Kind::Char(code) => return self.character(*code, span),
            Kind::Text(codes) => {
                let characters = codes.iter().map(|code| self.character(*code, span)).collect::<Checked<_>>()?;
                let text = self.node(Form::List, characters, span);
                return self.call_library("as_string", vec![text], span);
            }
            Kind::Section { is_right } => return self.section(&parts[0], &parts[1], *is_right, span),
            Kind::If => {
                let condition = self.expression(&parts[0])?;
                return self.conditional(condition, span, &mut |resolver, is_true| {
                    resolver.expression(&parts[2 - usize::from(is_true)])
                });
            }
            Kind::Let(declarations) => {
                return self.with_locals(declarations, &mut |resolver| resolver.expression(&parts[0]));
            }
            Kind::Comprehension(statements) => return self.comprehension(&parts[0], statements, &Otherwise::Empty),
            Kind::Typed(declared) => Form::Typed(self.type_form(declared, &mut Variables::default())?),
            Kind::Chain => Form::Chain,
            Kind::Tuple => Form::Tuple,
            Kind::List => Form::List,
            Kind::As(_) | Kind::Lazy | Kind::Bang | Kind::Minus => {
                return Err(Diagnostic::new(
                    span.clone(),
                    "this can stand only in a pattern",
                    "Take out the `@`, `~` or `!`.",
                )
                .into());
            }
        };
        let arguments = self.expressions(parts)?;
        Ok(self.node(form, arguments, span))
    }

    fn expressions(&mut self, parts: &[Expression]) -> Checked<Vec<Node>> {
        parts.iter().map(|part| self.expression(part)).collect()
    }

    fn character(&mut self, code: u32, span: &Span) -> Checked<Node> {
        let code = self.node(Form::Integer(code.to_string()), Vec::new(), span);
        self.call_library("Char_", vec![code], span)
    }

    pub fn call_library(&mut self, name: &str, arguments: Vec<Node>, span: &Span) -> Checked<Node> {
        let (form, _) = self.global(Home::Library, name)?;
        Ok(self.node(form, arguments, span))
    }

    /// Where a name that is not local is defined.
    pub fn located(&self, name: &Expression) -> Checked<Option<(Home, String)>> {
        match &name.kind {
            Kind::Library(name) => Ok(Some((Home::Library, (*name).into()))),
            Kind::Name(colon) if colon == ":" => Ok(Some((Home::Library, colon.clone()))),
            Kind::Name(written) if self.local(written).is_none() => self.locate(written, false, &name.span).map(Some),
            _ => Ok(None),
        }
    }

    /// With the number of arguments, if it must have just that many.
    pub fn global(&mut self, home: Home, name: &str) -> Checked<(Form, Option<usize>)> {
        if let Some((declaration, index)) = self.index(home).constructors.get(name).copied() {
            return Ok((
                Form::Variant(self.set(home, declaration)?, index),
                Some(declaration.constructors[index].fields.len()),
            ));
        } else if let Some(function) = self.function(home, name)? {
            return Ok((Form::Function(function), None));
        }
        let (form, arity) = match name {
            ":" => (Form::Chain, 2),
            "True" | "False" => (Form::Truth(name == "True"), 0),
            "prim_cast" => (Form::Cast, 1),
            "prim_is_numeral" => (Form::IsNumeral, 1),
            "prim_evaluated" => (Form::Evaluated, 1),
            _ => {
                let operation = Operation::all().find(|operation| name.strip_prefix("prim_") == Some(operation.word()));
                let operation = operation
                    .ok_or_else(|| Diagnostic::new(0..0, format!("the library has no `{name}`"), "Define it."))?;
                (Form::Primitive(operation), operation.arity())
            }
        };
        Ok((form, Some(arity)))
    }

    fn application(&mut self, function: &Expression, given: &[Expression], span: &Span) -> Checked<Node> {
        let located = match self.located(function) {
            Ok(located) => located,
            Err(error) => {
                self.unknown_name.get_or_insert(error);
                let unknown = self.node(Form::Invalid, Vec::new(), &function.span);
                let parts = [unknown].into_iter().chain(self.expressions(given)?).collect();
                return Ok(self.node(Form::Apply, parts, span));
            }
        };
        if let Some((Home::Library, name)) = &located
            && let Some(node) = self.written_out(name, given, span)?
        {
            return Ok(node);
        }
        let strict = self.constructor_named(function)?.filter(|constructor| !constructor.strict_fields.is_empty());
        let (form, arity) = match (&function.kind, located) {
            (_, Some((home, name))) => match (self.global(home, &name)?, strict) {
                ((form, Some(arity)), Some(strict)) => {
                    (self.as_function(form, arity, &strict.strict_fields, function)?, None)
                }
                (global, _) => global,
            },
            (Kind::Name(name), _) => (self.local(name).unwrap_or(Form::Invalid), None),
            (Kind::Cases(clauses), _) => {
                let inner = self.add_inner("", Origin::Inner, clauses[0].patterns.len(), &function.span);
                self.define_clauses(inner, clauses)?;
                (Form::Function(inner), None)
            }
            _ => {
                let arguments = [self.expression(function)?].into_iter().chain(self.expressions(given)?).collect();
                return Ok(self.node(Form::Apply, arguments, span));
            }
        };
        let form = match arity.filter(|arity| *arity != given.len()) {
            Some(arity) => self.as_function(form, arity, &[], function)?,
            None => form,
        };
        let arguments = self.expressions(given)?;
        let name_span = function.name().map(|_| function.span.clone());
        Ok(Node { name_span, ..self.node(form, arguments, span) })
    }

    /// The calls of the library that say more with their literals.
    fn written_out(&mut self, name: &str, given: &[Expression], span: &Span) -> Checked<Option<Node>> {
        let count = |literal: &Expression| match &literal.kind {
            Kind::Integer(digits) => digits.parse().ok().filter(|count| *count <= MOST_TAILS),
            _ => None,
        };
        let repeated = |step, count, list: &Expression| {
            (0..count).fold(list.clone(), |list, _| Expression::library(step, vec![list], span))
        };
        let written = match (name, given) {
            ("error", [Expression { kind: Kind::Text(codes), .. }]) => {
                let words = abridged(&String::from_iter(codes.iter().filter_map(|code| char::from_u32(*code))));
                let cause = if self.home == Home::Library {
                    words
                } else {
                    format!("it calls `error \"{}\"`", words.replace('`', "'"))
                };
                return Ok(Some(self.node(Form::Failure(cause), Vec::new(), span)));
            }
            ("drop", [literal, list]) => {
                count(literal).filter(|count| *count > 0).map(|count| repeated("drop_one", count, list))
            }
            ("drop", [literal]) => count(literal).map(|_| {
                let list = Expression::named("#s", span);
                Expression::lambda(
                    vec![list.clone()],
                    Expression::library("drop", vec![literal.clone(), list], span),
                    span,
                )
            }),
            ("!!", [list, literal]) => {
                count(literal).map(|count| Expression::library("head", vec![repeated("tail", count, list)], span))
            }
            _ => None,
        };
        written.map(|written| self.expression(&written)).transpose()
    }

    /// A constructor, as a lambda that takes all its arguments, and first evaluates those at these places.
    fn as_function(&mut self, form: Form, arity: usize, strict: &[usize], written: &Expression) -> Checked<Form> {
        let span = &written.span;
        let function = self.add_inner(written.name().unwrap_or_default(), Origin::Inner, arity, &written.span);
        let locals = Vec::from_iter((0..arity).map(|_| self.program.add_local("", function)));
        let patterns = self.variables(&locals, span);
        let fields = self.variables(&locals, span);
        let mut body = self.node(form, fields, span);
        for place in strict.iter().rev() {
            let field = self.variable(locals[*place], span);
            body = self.call_library("seq", vec![field, body], span)?;
        }
        self.program.functions[function].clauses.push(Clause { patterns, body, span: span.clone() });
        Ok(Form::Function(function))
    }

    /// `zipWith + xs ys` is valid syntax, and its type error would not say what is wrong.
    fn check_no_bare_operator(&self, row: &Expression) -> Checked<()> {
        for three in row.parts.windows(3) {
            let (Some(function), Some(sign @ ("+" | "-" | "*" | "/" | "^"))) = (three[0].name(), three[1].name())
            else {
                continue;
            };
            let Some((_, operands)) = TAKING_OPERATORS.iter().find(|(names, _)| is_among(names, function)) else {
                continue;
            };
            if !matches!(self.located(&three[0]), Ok(Some((Home::Library, _)))) {
                continue;
            }
            let message = format!("an operator that is passed to `{function}` needs brackets");
            let place = three[1].span.clone();
            let first = if matches!(three[2].kind, Kind::Apply) { &three[2].parts[0] } else { &three[2] };
            let (span, written) = match (operands, &first.kind) {
                (2, _) => (place.clone(), format!("({sign})")),
                (_, Kind::Integer(digits)) if sign == "-" => {
                    (place.start..first.span.end, format!("(subtract {digits})"))
                }
                (_, Kind::Integer(digits)) => (place.start..first.span.end, format!("({sign} {digits})")),
                _ => return Err(Diagnostic::new(place, message, "Write it with its operand, as in `(+ 1)`.").into()),
            };
            let error = Diagnostic::new(place, message, format!("Write `{function} {written}`."));
            return Err(error.with_fix(format!("Write {written}"), span, written).into());
        }
        Ok(())
    }

    /// An operand that takes work is computed once, outside the function.
    fn section(&mut self, operator: &Expression, operand: &Expression, is_right: bool, span: &Span) -> Checked<Node> {
        self.check_section(operator, operand, is_right)?;
        let is_simple = matches!(operand.kind, Kind::Integer(_) | Kind::Char(_) | Kind::Name(_));
        let open = Expression::named("#x", span);
        let shared = Expression::named("#y", span);
        let kept = (!is_simple).then(|| self.expression(operand)).transpose()?.map(|value| (self.bind("#y"), value));
        let given = if is_simple { operand.clone() } else { shared };
        let body = operator
            .clone()
            .applied(if is_right { vec![open.clone(), given] } else { vec![given, open.clone()] }, span);
        let function = self.add_inner(operator.name().unwrap_or_default(), Origin::Inner, 1, span);
        self.define_clauses(function, &[wellspring_syntax::haskell::Clause::plain(vec![open], body, span)])?;
        let node = self.node(Form::Function(function), Vec::new(), span);
        Ok(match kept {
            Some(kept) => self.with_values(vec![kept], node),
            None => node,
        })
    }

    /// An `if` is a function of its condition, with one clause for each branch.
    pub fn conditional(
        &mut self,
        condition: Node,
        span: &Span,
        branch: &mut dyn FnMut(&mut Self, bool) -> Checked<Node>,
    ) -> Checked<Node> {
        let function = self.add_inner("", Origin::Inner, 1, span);
        for is_true in [true, false] {
            let patterns = vec![self.node(Form::Truth(is_true), Vec::new(), &condition.span)];
            let body = self.within(function, span, |resolver| branch(resolver, is_true))?;
            self.program.functions[function].clauses.push(Clause { patterns, span: body.span.clone(), body });
        }
        Ok(self.node(Form::Function(function), vec![condition], span))
    }
}
