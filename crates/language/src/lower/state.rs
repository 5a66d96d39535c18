//! What lowering works on and has made so far.

use super::grounds::{Context, Ground, Grounds};
use super::naming::{KEPT_NAMES, Names};
use super::sources::Sources;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::word;
use crate::program::{FunctionId, LocalId, Origin, Program, SetId};
use crate::types::Typing;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Cause, Equation, Numbers, Operation, Role, Signature, Sort, Span};

/// A result, or the error that ends lowering.
pub type Checked<T> = Result<T, Box<Diagnostic>>;

/// What an expression comes to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value {
    Term(Term, Ground),
    Closure(Rc<Closure>),
}

/// A function that is known, and is still short of arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Closure {
    pub code: Code,
    pub arguments: Vec<Value>,
    pub captured: Vec<Value>,
    /// Its type, given the arguments so far.
    pub ground: Ground,
}

/// What a closure does once it has all its arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Code {
    Function(FunctionId, Context),
    /// Applies its first argument, a function value that has become a constructor.
    Dispatch,
    /// A variable of a claim that stands for a function.
    Open(Symbol),
}

/// The variables in scope, and the types at which their function is being lowered.
#[derive(Clone)]
pub struct Environment {
    pub context: Context,
    pub values: FxHashMap<LocalId, Value>,
    /// Whether spans are in the library's text.
    pub is_in_library: bool,
}

/// A function that lowering writes itself, by what it is for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Helper {
    Tail(Sort),
    Elementwise(Operation, Vec<Sort>, Sort),
    Digit(Sort, Numbers),
    Rank(Sort),
    Order(Sort),
    Choice,
    Evaluated(Sort),
    Unwrap(Sort),
    Failure(Cause, Sort),
}

/// A symbol with its equations.
pub struct Made {
    pub equations: Vec<Equation>,
    /// Whether they are the user's own, as typed, so that a fix can add to them.
    pub is_as_typed: bool,
}

/// The state of lowering while it runs.
pub struct Lowering<'a> {
    pub program: &'a Program,
    pub typing: &'a Typing,
    /// If so, only the left sides are lowered.
    pub has_errors: bool,
    pub grounds: Grounds,
    pub signature: Signature,
    pub sorts: FxHashMap<Ground, Sort>,
    /// Each call that has been met, with variables for its terms.
    pub instances: FxHashMap<Closure, Symbol>,
    pub instantiated: FxHashSet<FunctionId>,
    /// Instances without equations yet, each with the place that asked for it.
    pub pending: VecDeque<(Symbol, Closure, Span)>,
    /// For each function type, the closures that have become its constructors.
    pub constructed: FxHashMap<Ground, Vec<(Closure, Symbol)>>,
    /// The symbols that apply such constructors, each with the type of those.
    pub dispatchers: Vec<(Symbol, Ground)>,
    pub helpers: FxHashMap<Helper, Symbol>,
    /// The wrappers whose values are lowered as those of their field.
    pub erased: Vec<SetId>,
    pub made: BTreeMap<Symbol, Made>,
    /// The claims, and the term to evaluate as both sides of an equation.
    pub statements: Vec<(Origin, Equation)>,
    /// The place in the text that is being lowered.
    pub origin: Span,
    /// The name of the outermost function that is being lowered, for its inner functions to be named after.
    pub host: String,
    /// Under an operational semantics, each call that the text writes out, so that a hang can be shown at one.
    pub calls: Vec<(Symbol, Span)>,
    pub sources: Sources,
    /// Whether some result depends on the size of an `Int`.
    pub counts_with_int: bool,
    names: Names,
    pub depth: usize,
    work: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing, has_errors: bool) -> Self {
        let written = program
            .functions
            .iter()
            .filter(|function| function.origin == Origin::Written)
            .map(|function| function.name.as_str());
        let kept = if program.rules.has_one_data_set { Vec::new() } else { KEPT_NAMES.to_vec() };
        let names = Names::new(written.chain(program.constructors.keys().map(String::as_str)).chain(kept));
        let signature = Signature::new(program.numbers);
        Self {
            program,
            typing,
            has_errors,
            grounds: Grounds::default(),
            signature,
            sorts: FxHashMap::default(),
            instances: FxHashMap::default(),
            instantiated: FxHashSet::default(),
            pending: VecDeque::new(),
            constructed: FxHashMap::default(),
            dispatchers: Vec::new(),
            helpers: FxHashMap::default(),
            erased: Vec::new(),
            made: BTreeMap::new(),
            statements: Vec::new(),
            origin: 0..0,
            host: String::new(),
            calls: Vec::new(),
            sources: Sources::default(),
            counts_with_int: false,
            names,
            depth: 0,
            work: 0,
        }
    }

    pub fn has_instance(&self, function: FunctionId) -> bool {
        self.instantiated.contains(&function)
    }

    /// With lazy lists, refinement makes the names unique, once it is known which are needed.
    pub fn fresh_name(&mut self, wanted: &str) -> String {
        if self.program.rules.has_lazy_lists { word(wanted).into() } else { self.names.fresh(wanted) }
    }

    /// A name of the text stays as it is, unless the printed equations need it.
    pub fn own_name(&mut self, name: &str) -> String {
        let is_kept = !self.program.rules.has_one_data_set && KEPT_NAMES.contains(&name);
        if is_kept || self.program.rules.has_lazy_lists || self.signature.find(name).is_some() {
            self.fresh_name(name)
        } else {
            name.into()
        }
    }

    pub fn add_symbol(
        &mut self,
        name: String,
        parameters: Vec<Sort>,
        result: Sort,
        is_helper: bool,
    ) -> Checked<Symbol> {
        self.check_count()?;
        let symbol = self.signature.add(name, Role::Defined, parameters, result);
        if is_helper {
            self.signature.mark_helper(symbol);
        }
        Ok(symbol)
    }

    pub fn check_count(&self) -> Checked<()> {
        if self.instances.len() + self.sorts.len() <= limits::SPECIALISATIONS + 4 * self.program.functions.len() {
            return Ok(());
        }
        let message = format!(
            "translating this to plain equations would make more than {} extra copies of functions and data sets",
            limits::SPECIALISATIONS
        );
        Err(self.error(message, "Each new type or function argument makes a copy. Pass data instead."))
    }

    /// Counts symbols that are written.
    pub fn spend(&mut self, size: usize) -> Checked<()> {
        self.work += size;
        if self.work <= limits::EXPANDED_SIZE {
            return Ok(());
        }
        Err(self.error(
            format!("translating this to plain equations would write more than {} symbols", limits::EXPANDED_SIZE),
            "Give repeated parts a name of their own.",
        ))
    }

    pub fn error(&self, message: impl Into<String>, hint: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::new(self.origin.clone(), message, hint).into()
    }
}

impl Value {
    pub fn ground(&self) -> Ground {
        match self {
            Self::Term(_, ground) => *ground,
            Self::Closure(closure) => closure.ground,
        }
    }

    /// How many closures lie within one another.
    pub fn depth(&self) -> usize {
        match self {
            Self::Term(..) => 0,
            Self::Closure(closure) => 1 + closure.values().map(Self::depth).max().unwrap_or(0),
        }
    }
}

impl Closure {
    /// In the order of the arguments of its instance.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.arguments.iter().chain(&self.captured)
    }

    /// The same with other terms. `replace` also gets the variable that captured each, if one did.
    pub fn with_terms(
        &self,
        program: &Program,
        replace: &mut dyn FnMut(&Term, Ground, Option<LocalId>) -> Term,
    ) -> Self {
        let mut value = |value: &Value, local| match value {
            Value::Term(term, ground) => Value::Term(replace(term, *ground, local), *ground),
            Value::Closure(inner) => Value::Closure(inner.with_terms(program, replace).into()),
        };
        let captures =
            if let Code::Function(function, _) = self.code { &program.functions[function].captures[..] } else { &[] };
        let arguments = self.arguments.iter().map(|argument| value(argument, None)).collect();
        let captured =
            self.captured.iter().zip(captures).map(|(captured, local)| value(captured, Some(*local))).collect();
        Self { arguments, captured, ..*self }
    }
}
