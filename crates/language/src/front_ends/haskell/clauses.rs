//! Clauses that are tried in order, their guards, and comprehensions.

use super::patterns::has_test;
use super::resolver::{Checked, Home, Resolver};
use crate::program::{Clause, Form, FunctionId, LocalId, Node, Origin, spoken};
use wellspring_spec::Span;
use wellspring_syntax::haskell::{self as syntax, Expression, Kind, Statement};

/// What a failed match or guard gives.
#[derive(Clone)]
pub enum Otherwise {
    Call(FunctionId, Vec<LocalId>),
    Fail(String),
    Empty,
}

/// Makes what comes next, in the scope that it is called in.
pub type Then<'t, R> = &'t mut dyn FnMut(&mut R) -> Checked<Node>;

impl Resolver<'_> {
    /// Where a clause may still fail after its constructors have matched, those after it form a function of their own.
    pub fn define_clauses(&mut self, first: FunctionId, clauses: &[syntax::Clause]) -> Checked<()> {
        let arity = self.program.functions[first].arity;
        let name = spoken(&self.program.functions[first].name).to_owned();
        let failure = Otherwise::Fail(if name.is_empty() {
            "no pattern matches".into()
        } else {
            format!("no equation of `{name}` matches")
        });
        if let ([only], Home::Text, false) = (clauses, self.home, name.is_empty()) {
            let strict =
                only.patterns.iter().filter(|pattern| matches!(pattern.kind, Kind::Row | Kind::Apply | Kind::Tuple));
            self.strict_patterns.extend(strict.map(|pattern| pattern.span.clone()));
        }
        let mut function = first;
        for (index, clause) in clauses.iter().enumerate() {
            let span = &clause.span;
            let mut next = None;
            let made = self.within(function, span, |resolver| {
                let (mut patterns, deferred) = resolver.patterns(&clause.patterns)?;
                let mut otherwise = failure.clone();
                if index + 1 < clauses.len()
                    && (has_test(&deferred) || !clause.bodies.iter().any(|(guards, _)| resolver.always_hold(guards)))
                {
                    let rest = resolver.program.add_function(&name, Origin::Rest, Some(first), arity, span.clone());
                    otherwise =
                        Otherwise::Call(rest, patterns.iter_mut().map(|pattern| resolver.whole(pattern)).collect());
                    next = Some(rest);
                }
                let body = resolver.after(&deferred, &otherwise, &mut |resolver| {
                    resolver.with_locals(&clause.locals, &mut |resolver| resolver.guarded(&clause.bodies, &otherwise))
                })?;
                Ok(Clause { patterns, body, span: span.clone() })
            })?;
            self.program.functions[function].clauses.push(made);
            if let Some(next) = next {
                self.add_last_clause(function, span, |arguments| Otherwise::Call(next, arguments));
                function = next;
            }
        }
        self.add_last_clause(function, &clauses[clauses.len() - 1].span, |_| failure);
        Ok(())
    }

    /// A variable for all that a pattern matches.
    fn whole(&mut self, pattern: &mut Node) -> LocalId {
        if let Form::Local(local) = pattern.form {
            return local;
        }
        let local = self.bind("_");
        let wrapper = self.node(Form::As(local), Vec::new(), &pattern.span);
        let inner = std::mem::replace(pattern, wrapper);
        pattern.arguments.push(inner);
        local
    }

    /// A clause for all arguments, unless there is one.
    pub fn add_last_clause(
        &mut self,
        function: FunctionId,
        span: &Span,
        otherwise: impl FnOnce(Vec<LocalId>) -> Otherwise,
    ) {
        let own = &self.program.functions[function];
        if !own
            .clauses
            .iter()
            .any(|clause| clause.patterns.iter().all(|pattern| matches!(pattern.form, Form::Local(_))))
        {
            let locals = Vec::from_iter((0..own.arity).map(|_| self.program.add_local("", function)));
            let patterns = self.variables(&locals, span);
            let body = self.fallen(&otherwise(locals), span);
            self.program.functions[function].clauses.push(Clause { patterns, body, span: span.clone() });
        }
    }

    fn fallen(&mut self, otherwise: &Otherwise, span: &Span) -> Node {
        let (form, arguments) = match otherwise {
            Otherwise::Call(function, locals) => (Form::Function(*function), self.variables(locals, span)),
            Otherwise::Fail(cause) => (Form::Failure(cause.clone()), Vec::new()),
            Otherwise::Empty => (Form::List, Vec::new()),
        };
        self.node(form, arguments, span)
    }

    /// Only `True` and no guard at all count, since the clause may bind its own `otherwise`. Lowering sees through the rest.
    fn always_hold(&self, guards: &[Statement]) -> bool {
        guards.iter().all(|guard| matches!(guard, Statement::Test(test) if matches!(self.located(test), Ok(Some((Home::Library, name))) if name == "True")))
    }

    fn guarded(&mut self, bodies: &[(Vec<Statement>, Expression)], otherwise: &Otherwise) -> Checked<Node> {
        let (guards, body) = &bodies[0];
        let others = &bodies[1..];
        let mut next = otherwise.clone();
        if !others.is_empty() {
            let span = &others[0].1.span;
            let rest = self.add_inner("", Origin::Rest, 0, &body.span);
            let body = self.within(rest, span, |resolver| resolver.guarded(others, otherwise))?;
            self.program.functions[rest].clauses.push(Clause { patterns: Vec::new(), body, span: span.clone() });
            next = Otherwise::Call(rest, Vec::new());
        }
        self.guards(guards, body, &next)
    }

    fn guards(&mut self, guards: &[Statement], body: &Expression, otherwise: &Otherwise) -> Checked<Node> {
        match guards.split_first() {
            Some((guard, rest)) => self.guard(guard, otherwise, &mut |resolver| resolver.guards(rest, body, otherwise)),
            None => self.expression(body),
        }
    }

    fn guard(&mut self, guard: &Statement, otherwise: &Otherwise, then: Then<'_, Self>) -> Checked<Node> {
        match guard {
            Statement::Let(declarations) => self.with_locals(declarations, then),
            Statement::Test(test) => {
                self.expression(test).and_then(|condition| self.tested(condition, otherwise, then))
            }
            Statement::Bind(pattern, source) => {
                self.expression(source).and_then(|subject| self.matched(subject, pattern, otherwise, then))
            }
        }
    }

    pub fn tested(&mut self, condition: Node, otherwise: &Otherwise, then: Then<'_, Self>) -> Checked<Node> {
        let span = condition.span.clone();
        self.conditional(condition, &span, &mut |resolver, is_true| {
            if is_true { then(resolver) } else { Ok(resolver.fallen(otherwise, &span)) }
        })
    }

    /// The elements, and after them `rest`. Each generator is one loop, so no list is appended to another.
    pub fn comprehension(&mut self, element: &Expression, statements: &[Statement], rest: &Otherwise) -> Checked<Node> {
        let (pattern, source, others) = match statements.split_first() {
            Some((Statement::Bind(pattern, source), others)) => (pattern, self.expression(source)?, others),
            Some((guard, others)) => {
                return self.guard(guard, rest, &mut |resolver| resolver.comprehension(element, others, rest));
            }
            None => {
                let parts = vec![self.expression(element)?, self.fallen(rest, &element.span)];
                return Ok(self.node(Form::Chain, parts, &element.span));
            }
        };
        let span = &(pattern.span.start..source.span.end);
        let function = self.add_inner("#_each", Origin::Local, 1, span);
        let end = Clause {
            patterns: vec![self.node(Form::List, Vec::new(), span)],
            body: self.fallen(rest, span),
            span: span.clone(),
        };
        self.program.functions[function].clauses.push(end);
        for has_matched in [true, false] {
            let clause = self.within(function, span, |resolver| {
                let (mut parts, deferred) =
                    resolver.patterns(&[if has_matched { pattern.clone() } else { Expression::named("_", span) }])?;
                let later = resolver.bind("_");
                let next = Otherwise::Call(function, vec![later]);
                let body = if has_matched {
                    resolver.after(&deferred, &next, &mut |resolver| resolver.comprehension(element, others, &next))?
                } else {
                    resolver.fallen(&next, span)
                };
                parts.push(resolver.variable(later, span));
                Ok(Clause { patterns: vec![resolver.node(Form::Chain, parts, span)], body, span: span.clone() })
            })?;
            self.program.functions[function].clauses.push(clause);
        }
        Ok(self.node(Form::Function(function), vec![source], span))
    }
}
