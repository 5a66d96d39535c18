//! What is in scope, and the program so far.

use super::LIBRARY;
use super::suggestions::Suggestions;
use crate::diagnostic::Diagnostic;
use crate::program::{Form, FunctionId, LocalId, Node, Origin, Program};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;
use wellspring_spec::{Operation, Span};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::stream::{Expression, Sides, Source};

/// The built-in names that the first release lacked. Without brackets after it in a claim, such a name is still a variable.
const LATER_NAMES: [&str; 5] = ["factorial", "binomial", "isqrt", "lcm", "ifEach"];

/// The state of name resolution for equations.
pub struct Resolver<'a, 'r> {
    pub program: Program,
    pub suggestions: &'r Suggestions<'a>,
    pub diagnostics: &'r mut Vec<Diagnostic>,
    /// What the text defines.
    pub globals: FxHashMap<&'a str, Meaning>,
    library: FxHashMap<&'a str, FunctionId>,
    /// Functions whose clauses are still to be resolved.
    pub pending: VecDeque<(FunctionId, Vec<&'a Sides>)>,
    /// The variables in scope. Of two with one name, the later counts.
    pub scope: FxHashMap<&'a str, Vec<LocalId>>,
    bound: Vec<&'a str>,
    pub current: FunctionId,
    /// The variables of the claim that is being resolved, if one is.
    pub claim_variables: Option<Vec<LocalId>>,
    /// The names that stand in that claim without brackets after them.
    pub bare_names: FxHashSet<&'a str>,
    /// The types that signature lines give to the variables of claims.
    pub variable_types: FxHashMap<&'a str, &'a Expression>,
    pub has_error: bool,
}

/// What a name stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Local(LocalId),
    Function(FunctionId),
    /// With its number of fields.
    Constructor(usize),
    Truth(bool),
    Undefined,
    Head,
    Tail,
    Cons,
    /// The library's `drop`, which takes any number as an index.
    Drop,
    Operation(Operation),
}

impl<'a, 'r> Resolver<'a, 'r> {
    pub fn new(
        program: Program,
        source: &'a Source,
        suggestions: &'r Suggestions<'a>,
        diagnostics: &'r mut Vec<Diagnostic>,
    ) -> Self {
        let declared = source.declarations.iter().flat_map(|declaration| &declaration.alternatives);
        let with_meaning = |name: &'a str| {
            let (set, index) = program.constructors.get(name)?[0];
            Some((name, Meaning::Constructor(program.sets[set].constructors[index].fields.len())))
        };
        let globals = declared.filter_map(Expression::word).filter_map(with_meaning).collect();
        Self {
            program,
            suggestions,
            diagnostics,
            globals,
            library: FxHashMap::default(),
            pending: VecDeque::new(),
            scope: FxHashMap::default(),
            bound: Vec::new(),
            current: 0,
            claim_variables: None,
            bare_names: FxHashSet::default(),
            variable_types: FxHashMap::default(),
            has_error: false,
        }
    }

    pub fn is_plain(&self) -> bool {
        self.program.rules.has_one_data_set
    }

    /// What a name means outside all variables. `is_called` says whether brackets follow it.
    pub fn global(&mut self, name: &'a str, is_called: bool) -> Option<Meaning> {
        if let Some(meaning) = self.globals.get(name)
            && !self.program.is_in_library(self.current)
        {
            return Some(*meaning);
        }
        let is_made_up = name.starts_with(MADE_UP);
        let name = name.trim_start_matches(MADE_UP);
        match name {
            _ if self.is_plain() && !is_called => None,
            "cons" => Some(Meaning::Cons),
            "head" => Some(Meaning::Head),
            "tail" => Some(Meaning::Tail),
            _ if self.is_plain() => None,
            _ if self.suggestions.is_half_defined(name) && !is_made_up && !self.program.is_in_library(self.current) => {
                None
            }
            _ if LATER_NAMES.contains(&name) && self.claim_variables.is_some() && self.bare_names.contains(name) => {
                None
            }
            "drop" => Some(Meaning::Drop),
            "undefined" => Some(Meaning::Undefined),
            "true" | "false" => Some(Meaning::Truth(name == "true")),
            _ => Operation::all()
                .find(|operation| operation.spelling() == name)
                .map(Meaning::Operation)
                .or_else(|| self.in_library(name).map(Meaning::Function)),
        }
    }

    pub fn in_library(&mut self, name: &'a str) -> Option<FunctionId> {
        if !self.library.contains_key(name) {
            let equations = Vec::from_iter(LIBRARY.equations.iter().filter(|sides| sides.left.name() == Some(name)));
            let function = self.add_function(name, Origin::Library, equations.first()?.left.arguments.len(), 0..0);
            self.library.insert(name, function);
            self.pending.push_back((function, equations));
        }
        self.library.get(name).copied()
    }

    pub fn is_from_library(&self, meaning: Meaning) -> bool {
        matches!(meaning, Meaning::Function(function) if self.program.functions[function].origin == Origin::Library)
    }

    pub fn local(&self, name: &str) -> Option<LocalId> {
        self.scope.get(name)?.last().copied()
    }

    pub fn add_function(&mut self, name: &str, origin: Origin, arity: usize, span: Span) -> FunctionId {
        self.program.add_function(name, origin, (origin == Origin::Inner).then_some(self.current), arity, span)
    }

    pub fn bind(&mut self, name: &'a str) -> LocalId {
        let local = self.program.add_local(name, self.current);
        if name != "_" {
            self.scope.entry(name).or_default().push(local);
            self.bound.push(name);
        }
        local
    }

    /// Does the work within a function. The variables that it binds go out of scope afterwards.
    pub fn within<T>(&mut self, function: FunctionId, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.current, function);
        let count = self.bound.len();
        let result = work(self);
        for name in self.bound.drain(count..) {
            self.scope.get_mut(name).and_then(Vec::pop);
        }
        self.current = outer;
        result
    }

    pub fn variables_in_scope(&self) -> &[&'a str] {
        &self.bound
    }

    pub fn node(&mut self, form: Form, arguments: Vec<Node>, span: &Span) -> Node {
        self.program.node(form, arguments, span)
    }

    pub fn node_for(&mut self, expression: &Expression, form: Form, arguments: Vec<Node>) -> Node {
        let is_named = expression.name().is_some() && (expression.root_span != expression.span || arguments.is_empty());
        Node {
            name_span: is_named.then(|| expression.root_span.clone()),
            ..self.node(form, arguments, &expression.span)
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.has_error = true;
        self.diagnostics.push(diagnostic);
    }

    pub fn fail(&mut self, expression: &Expression, diagnostic: Diagnostic) -> Node {
        self.report(diagnostic);
        self.node(Form::Invalid, Vec::new(), &expression.span)
    }
}
