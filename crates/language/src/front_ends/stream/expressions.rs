//! Resolves right sides, where every name must be known, and claims, where an unknown bare name is a variable.

use super::resolver::{Meaning, Resolver};
use super::types::TypeReader;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Clause, Form, Node, Origin};
use wellspring_spec::{Operation, Span, counted};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::stream::{Expression, Kind};

/// Up to this, `drop(3, s)` and `s[3]` are written with `tail`, so that proofs see how far they read.
const MOST_TAILS: usize = 32;

impl<'a> Resolver<'a, '_> {
    pub fn expression(&mut self, expression: &'a Expression) -> Node {
        let form = match (&expression.kind, &expression.arguments[..]) {
            (Kind::Name(name) | Kind::Call(name), _) => return self.named(expression, name, false),
            (Kind::Numeral(digits), _) => Form::Constructor(digits.clone()),
            (Kind::Operations(operations), []) => {
                return self.as_function(
                    Meaning::Operation(operations[0]),
                    operations[0].word(),
                    Vec::new(),
                    &expression.span,
                );
            }
            (Kind::Operations(operations), _) => self.operations(operations),
            (Kind::If, [condition, then, otherwise]) => {
                return self.conditional(expression, condition, [then, otherwise]);
            }
            (Kind::Lambda, [patterns @ .., body]) => return self.lambda(expression, patterns, body),
            (Kind::Index, [stream, index]) => {
                let rest = self.dropped(index, stream, &expression.span);
                return self.node(Form::Head, vec![rest], &expression.span);
            }
            (Kind::Chain, _) => Form::Chain,
            (Kind::List, _) => Form::List,
            _ => Form::Tuple,
        };
        let arguments = expression.arguments.iter().map(|part| self.expression(part)).collect();
        self.node_for(expression, form, arguments)
    }

    fn operations(&mut self, operations: &[Operation]) -> Form {
        self.program.has_arithmetic |=
            operations.iter().any(|operation| !matches!(operation, Operation::Equal | Operation::Unequal));
        Form::Operations(operations.into())
    }

    /// `may_be_partial` lets a function have too few arguments, as one that is passed to another may.
    fn named(&mut self, expression: &'a Expression, name: &'a str, may_be_partial: bool) -> Node {
        let is_called = matches!(expression.kind, Kind::Call(_));
        let local = if is_called && self.is_plain() { None } else { self.local(name).map(Meaning::Local) };
        let meaning = local.or_else(|| self.global(name, is_called));
        if let (Some(Meaning::Drop), [count, stream]) = (meaning, &expression.arguments[..]) {
            return self.dropped(count, stream, &expression.span);
        }
        let arguments = Vec::from_iter(expression.arguments.iter().map(|argument| match argument.name() {
            Some(name) => self.named(argument, name, true),
            None => self.expression(argument),
        }));
        // A name that is only ever called is more likely misspelt than a function left open.
        let may_be_variable = !is_called || (!self.is_plain() && self.bare_names.contains(name));
        let Some(meaning) = meaning.or_else(|| may_be_variable.then(|| self.claim_variable(name))?) else {
            return self.undefined(expression, name);
        };
        let arity = self.arity(meaning).unwrap_or(arguments.len());
        let may_differ = !self.is_plain()
            && if arguments.len() < arity { may_be_partial || !is_called } else { self.gives_function(meaning) };
        if arguments.len() != arity && !may_differ {
            return self.wrong_arity(expression, arity);
        }
        let node = if arguments.len() < arity && !matches!(meaning, Meaning::Function(_)) {
            self.as_function(meaning, name, arguments, &expression.span)
        } else {
            self.call(meaning, name, arguments, &expression.span)
        };
        let is_written = expression.root_span.len() < expression.span.len() || expression.arguments.is_empty();
        Node { name_span: is_written.then(|| expression.root_span.clone()), ..node }
    }

    fn claim_variable(&mut self, name: &'a str) -> Option<Meaning> {
        let claim = self.program.functions[self.current].owner;
        // The only variables of a comparison in a statement are its positions.
        let is_in_statement = self.program.functions[claim].origin == Origin::Atom;
        if is_in_statement && !name.starts_with(MADE_UP) {
            return None;
        }
        let known = self
            .claim_variables
            .as_ref()?
            .iter()
            .copied()
            .find(|local| name != "_" && self.program.locals[*local].name == name);
        let local = known.or_else(|| {
            (!self.suggestions.is_half_defined(name) || name == "fixpoint").then(|| self.program.add_local(name, claim))
        })?;
        if known.is_none() {
            self.claim_variables.as_mut()?.push(local);
            if is_in_statement {
                let at = Expression::new(Kind::Name("Nat".into()), Vec::new(), 0..0);
                let natural = TypeReader::new(&self.program).form(&at, None);
                self.program.typed_variables.push((local, natural));
            } else if let Some(written) = self.variable_types.get(name) {
                let mut reader = TypeReader::new(&self.program);
                let declared = reader.form(written, None);
                self.diagnostics.extend(reader.errors);
                self.program.typed_variables.push((local, declared));
            }
        }
        Some(Meaning::Local(local))
    }

    /// None for a variable, which takes what its type allows.
    fn arity(&self, meaning: Meaning) -> Option<usize> {
        Some(match meaning {
            Meaning::Local(_) => return None,
            Meaning::Function(function) => self.program.functions[function].arity,
            Meaning::Constructor(arity) => arity,
            Meaning::Operation(operation) => operation.arity(),
            Meaning::Truth(_) | Meaning::Undefined => 0,
            Meaning::Head | Meaning::Tail => 1,
            Meaning::Cons | Meaning::Drop => 2,
        })
    }

    /// Whether it is a name that may stand for a function, as in `double = \n -> 2 * n`.
    fn gives_function(&self, meaning: Meaning) -> bool {
        !self.is_from_library(meaning) && matches!(meaning, Meaning::Function(_)) && self.arity(meaning) == Some(0)
    }

    fn call(&mut self, meaning: Meaning, name: &str, mut arguments: Vec<Node>, span: &Span) -> Node {
        let form = match meaning {
            Meaning::Local(local) => Form::Local(local),
            Meaning::Function(function) => Form::Function(function),
            Meaning::Constructor(_) => Form::Constructor(name.into()),
            Meaning::Truth(is_true) => Form::Truth(is_true),
            Meaning::Undefined => Form::Failure("it needs `undefined`".into()),
            Meaning::Head => Form::Head,
            Meaning::Tail => Form::Tail(1),
            Meaning::Cons => Form::Chain,
            Meaning::Drop => {
                let count_span = arguments[0].span.clone();
                let count = arguments.remove(0);
                arguments.insert(0, self.node(Form::Index, vec![count], &count_span));
                Form::Function(self.in_library("drop").expect("the library has it"))
            }
            Meaning::Operation(operation) => self.operations(&[operation]),
        };
        self.node(form, arguments, span)
    }

    /// Something built in, as a lambda that takes all its arguments, applied to those that it has.
    fn as_function(&mut self, meaning: Meaning, name: &str, arguments: Vec<Node>, span: &Span) -> Node {
        let arity = self.arity(meaning).unwrap_or(0);
        let function = self.add_function(name, Origin::Inner, arity, span.clone());
        let locals = Vec::from_iter((0..arity).map(|_| self.program.add_local("x", function)));
        let [patterns, operands] =
            [(); 2].map(|()| locals.iter().map(|local| self.node(Form::Local(*local), Vec::new(), span)).collect());
        let clause = Clause { patterns, body: self.call(meaning, name, operands, span), span: span.clone() };
        self.program.functions[function].clauses.push(clause);
        self.node(Form::Function(function), arguments, span)
    }

    fn lambda(&mut self, lambda: &Expression, patterns: &'a [Expression], body: &'a Expression) -> Node {
        let function = self.add_function("", Origin::Inner, patterns.len(), lambda.span.clone());
        let clause = self.within(function, |resolver| Clause {
            patterns: resolver.patterns(patterns),
            body: resolver.expression(body),
            span: lambda.span.clone(),
        });
        self.program.functions[function].clauses.push(clause);
        self.node(Form::Function(function), Vec::new(), &lambda.span)
    }

    /// An `if` is a function of its condition, with one clause for each branch.
    fn conditional(&mut self, whole: &Expression, condition: &'a Expression, branches: [&'a Expression; 2]) -> Node {
        let condition = self.expression(condition);
        let function = self.add_function("", Origin::Inner, 1, whole.span.clone());
        for (is_true, branch) in [true, false].into_iter().zip(branches) {
            let patterns = vec![self.node(Form::Truth(is_true), Vec::new(), &condition.span)];
            let body = self.within(function, |resolver| resolver.expression(branch));
            self.program.functions[function].clauses.push(Clause { patterns, body, span: branch.span.clone() });
        }
        self.node(Form::Function(function), vec![condition], &whole.span)
    }

    fn dropped(&mut self, count: &'a Expression, stream: &'a Expression, span: &Span) -> Node {
        let stream = self.expression(stream);
        if let Kind::Numeral(digits) = &count.kind
            && let Ok(count @ ..=MOST_TAILS) = digits.parse()
        {
            return self.node(Form::Tail(count), vec![stream], span);
        }
        let count = self.expression(count);
        self.call(Meaning::Drop, "drop", vec![count, stream], span)
    }

    pub fn wrong_arity(&mut self, expression: &Expression, wanted: usize) -> Node {
        let name = expression.name().unwrap_or_default();
        let given = expression.arguments.len();
        let message = format!("`{name}` takes {}, but has {given} here", counted(wanted, "argument"));
        self.fail(
            expression,
            Diagnostic::new(
                expression.root_span.clone(),
                message,
                "A name has the same number of arguments everywhere.",
            ),
        )
    }

    pub fn undefined(&mut self, expression: &Expression, name: &str) -> Node {
        self.has_error = true;
        if self.diagnostics.len() < 2 * limits::DIAGNOSTICS && !self.suggestions.is_half_defined(name) {
            let diagnostic = self.suggestions.undefined(expression, name, self.variables_in_scope(), &self.program);
            self.diagnostics.push(diagnostic);
        }
        self.node(Form::Invalid, Vec::new(), &expression.span)
    }
}
