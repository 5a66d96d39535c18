//! What is in scope, and the program so far.

use super::index::{Index, LIBRARY};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Form, FunctionId, LocalId, Node, Origin, Program, SetId};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use wellspring_spec::{Numbers, Span};
use wellspring_syntax::haskell::{Binding, Module, too_deep};

/// A result, or the error that ends a declaration.
pub type Checked<T> = Result<T, Box<Diagnostic>>;

/// Where a name is declared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Home {
    Text,
    Library,
}

/// The state of name resolution for a Haskell module.
pub struct Resolver<'a> {
    pub program: Program,
    pub module: &'a Module,
    text: Index<'a>,
    library: &'a Index<'a>,
    pub functions: FxHashMap<(Home, &'a str), FunctionId>,
    pub sets: FxHashMap<(Home, &'a str), SetId>,
    /// Functions whose clauses are still to be resolved.
    pub pending: VecDeque<(FunctionId, &'a Binding)>,
    /// The variables and local functions in scope. Of two with one name, the later counts.
    scope: FxHashMap<String, Vec<Form>>,
    bound: Vec<String>,
    pub current: FunctionId,
    /// Where the names that are being resolved were written.
    pub home: Home,
    pub strict_patterns: Vec<Span>,
    /// The first name that is not known, in the definition at hand. Resolving goes on after it, so that the rest has its types.
    pub unknown_name: Option<Box<Diagnostic>>,
    depth: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(module: &'a Module) -> Self {
        Self {
            program: Program::new(super::RULES, Numbers::Integer),
            module,
            text: Index::new(std::slice::from_ref(module)),
            library: LIBRARY.with(|library| **library),
            functions: FxHashMap::default(),
            sets: FxHashMap::default(),
            pending: VecDeque::new(),
            scope: FxHashMap::default(),
            bound: Vec::new(),
            current: 0,
            home: Home::Text,
            strict_patterns: Vec::new(),
            unknown_name: None,
            depth: 0,
        }
    }

    pub fn index(&self, home: Home) -> &Index<'a> {
        if home == Home::Text { &self.text } else { self.library }
    }

    pub fn local(&self, name: &str) -> Option<Form> {
        self.scope.get(name)?.last().cloned()
    }

    pub fn add_name(&mut self, name: &str, meaning: Form) {
        if name != "_" {
            self.scope.entry(name.into()).or_default().push(meaning);
            self.bound.push(name.into());
        }
    }

    pub fn bind(&mut self, name: &str) -> LocalId {
        let local = self.program.add_local(if name == "_" { "" } else { name }, self.current);
        self.add_name(name, Form::Local(local));
        local
    }

    /// A function within the present one.
    pub fn add_inner(&mut self, name: &str, origin: Origin, arity: usize, span: &Span) -> FunctionId {
        self.program.add_function(name, origin, Some(self.current), arity, span.clone())
    }

    /// Does the work one level deeper, within a function. What it binds goes out of scope afterwards.
    pub fn within<T>(
        &mut self,
        function: FunctionId,
        span: &Span,
        work: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        let outer = std::mem::replace(&mut self.current, function);
        let count = self.bound.len();
        self.depth += 1;
        let result = if self.depth > 2 * limits::HASKELL_NESTING { Err(too_deep(span).into()) } else { work(self) };
        for name in self.bound.drain(count..) {
            self.scope.get_mut(&name).and_then(Vec::pop);
        }
        self.current = outer;
        self.depth -= 1;
        result
    }

    pub fn at_home<T>(&mut self, home: Home, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.home, home);
        let result = work(self);
        self.home = outer;
        result
    }

    pub fn node(&mut self, form: Form, arguments: Vec<Node>, span: &Span) -> Node {
        self.program.node(form, arguments, span)
    }

    pub fn variables(&mut self, locals: &[LocalId], span: &Span) -> Vec<Node> {
        locals.iter().map(|local| self.variable(*local, span)).collect()
    }

    pub fn variable(&mut self, local: LocalId, span: &Span) -> Node {
        self.node(Form::Local(local), Vec::new(), span)
    }
}
