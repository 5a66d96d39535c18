//! A text with its names resolved: functions, their clauses, and the data sets that it declares.

mod type_form;

use crate::tree::{Expression, MADE_UP};
use rustc_hash::FxHashMap;
pub use type_form::{Con, TypeForm};
use wellspring_spec::{Numbers, Operation, Shown, Span};

pub type FunctionId = usize;
pub type LocalId = usize;
pub type SetId = usize;

/// The set `false | true`.
pub const TRUTHS: SetId = 0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// The paper's: one data set, no library, and each function at one type. A text that reads this way means just that.
    Plain,
    Extended,
    Haskell,
}

pub struct Program<'a> {
    pub dialect: Dialect,
    /// Those of the text come first, in its order.
    pub functions: Vec<Function<'a>>,
    pub locals: Vec<Local>,
    pub sets: Vec<Set<'a>>,
    /// For each constructor's name, the sets that have it, with its place in each.
    pub constructors: FxHashMap<&'a str, Vec<(SetId, usize)>>,
    /// Names that the text gives to `head`.
    pub projections: Vec<&'a str>,
    /// The kind of each number that nothing says to be of another.
    pub numbers: Numbers,
    pub are_numbers_declared: bool,
    /// The variables of claims that have a signature line, with their types.
    pub typed_variables: Vec<(LocalId, &'a Expression)>,
    /// Whether a numeral is a number unless something shows it to be a letter.
    pub has_arithmetic: bool,
    pub node_count: usize,
}

pub struct Function<'a> {
    pub name: String,
    pub origin: Origin,
    /// The outermost function around it, or itself.
    pub owner: FunctionId,
    /// The function that it is written in.
    pub parent: Option<FunctionId>,
    pub arity: usize,
    pub clauses: Vec<Clause>,
    /// The variables of the functions around it that it needs.
    pub captures: Vec<LocalId>,
    /// The types of its arguments, and of its result.
    pub signature: Option<(&'a [Expression], &'a Expression)>,
    /// Its Haskell signature.
    pub declared: Option<TypeForm>,
    /// For a method, its class and the functions that may stand for it. The first whose type fits does.
    pub method: Option<(String, Vec<FunctionId>)>,
    /// Whether all its left sides are patterns, so that its cases can be analysed.
    pub is_sound: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Written,
    /// It stands for something written, such as the fixed point of a morphism.
    MadeUp,
    Library,
    /// A lambda, or the two branches of an `if`.
    Inner,
    /// It is named by `let` or `where`, or is the loop of a comprehension.
    Local,
    /// The clauses or guards that are left when one fails.
    Rest,
    /// Its patterns are the variables, and its body has the two sides.
    Claim,
    /// The two elements that a statement about positions compares.
    Atom,
    /// The term to evaluate.
    Term,
}

impl Origin {
    /// Whether it is something to prove or evaluate, and defines nothing.
    pub fn is_statement(self) -> bool {
        matches!(self, Self::Claim | Self::Atom | Self::Term)
    }
}

pub struct Clause {
    pub patterns: Vec<Node>,
    pub body: Node,
    pub span: Span,
}

pub struct Local {
    pub name: String,
    pub binder: FunctionId,
}

pub struct Set<'a> {
    pub name: Option<&'a str>,
    /// Each name with the types of its fields.
    pub constructors: Vec<(&'a str, &'a [Expression])>,
    pub span: Span,
    /// In Haskell, how many types it takes, and what each constructor is.
    pub parameters: usize,
    pub variants: Vec<Variant>,
}

pub struct Variant {
    pub fields: Vec<TypeForm>,
    pub shown: Shown,
}

/// An expression or a pattern. The forms that are named take their arguments by application.
pub struct Node {
    pub id: usize,
    pub form: Form,
    pub arguments: Vec<Node>,
    pub span: Span,
    /// Where the text has its name.
    pub name_span: Option<Span>,
}

#[derive(Clone, PartialEq)]
pub enum Form {
    Local(LocalId),
    Function(FunctionId),
    /// A constructor or a numeral. Its type says of which set.
    Constructor(String),
    Truth(bool),
    Head,
    /// So many times.
    Tail(usize),
    Chain,
    Operations(Vec<Operation>),
    /// Any number, as the natural number that it counts as in `s[n]` and `drop(n, s)`.
    Index,
    Tuple,
    List,
    /// The pattern `n + k`.
    Offset(u32),
    /// The two sides of a claim.
    Sides,
    /// A run-time error, with its cause.
    Failure(String),
    /// A constructor of a Haskell type, by its place.
    Variant(SetId, usize),
    Integer(String),
    /// An operation on values of one type.
    Primitive(Operation),
    /// A number under another type, rounded down if that has no fractions.
    Cast,
    /// Whether its argument is a small numeral. Lowering answers that.
    IsNumeral,
    /// True, once the root of its argument is known.
    Evaluated,
    /// A function, then its arguments.
    Apply,
    /// A value for each variable, then the body.
    Let(Vec<LocalId>),
    /// The pattern `name@pattern`.
    As(LocalId),
    Typed(TypeForm),
    /// In the place of something that has been reported.
    Invalid,
}

impl Program<'_> {
    pub fn new(dialect: Dialect, numbers: Numbers) -> Self {
        let truths = Set {
            name: Some("Bool"),
            constructors: vec![("false", &[]), ("true", &[])],
            span: 0..0,
            parameters: 0,
            variants: Vec::new(),
        };
        let (functions, locals, constructors, projections, has_arithmetic, node_count) = Default::default();
        Self {
            dialect,
            functions,
            locals,
            sets: vec![truths],
            constructors,
            projections,
            numbers,
            are_numbers_declared: false,
            typed_variables: Vec::new(),
            has_arithmetic,
            node_count,
        }
    }

    pub fn add_function(
        &mut self,
        name: &str,
        origin: Origin,
        parent: Option<FunctionId>,
        arity: usize,
        span: Span,
    ) -> FunctionId {
        let id = self.functions.len();
        let name = name.into();
        let owner = parent.map_or(id, |parent| self.functions[parent].owner);
        let (clauses, captures, signature, declared, method) = Default::default();
        self.functions.push(Function {
            name,
            origin,
            owner,
            parent,
            arity,
            clauses,
            captures,
            signature,
            declared,
            method,
            is_sound: true,
            span,
        });
        id
    }

    pub fn add_local(&mut self, name: &str, binder: FunctionId) -> LocalId {
        self.locals.push(Local { name: name.into(), binder });
        self.locals.len() - 1
    }

    pub fn node(&mut self, form: Form, arguments: Vec<Node>, span: &Span) -> Node {
        self.node_count += 1;
        Node { id: self.node_count - 1, form, arguments, span: span.clone(), name_span: None }
    }

    /// Whether its spans are in the library's text.
    pub fn is_in_library(&self, function: FunctionId) -> bool {
        self.functions[self.functions[function].owner].origin == Origin::Library
    }

    pub fn top_level(&self) -> impl Iterator<Item = FunctionId> {
        (0..self.functions.len()).filter(|id| self.functions[*id].owner == *id)
    }
}

impl Function<'_> {
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        let mut pending =
            Vec::from_iter(self.clauses.iter().flat_map(|clause| clause.patterns.iter().chain([&clause.body])));
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(&node.arguments)))
    }

    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.nodes().filter_map(|node| if let Form::Function(callee) = node.form { Some(callee) } else { None })
    }
}

pub fn is_numeral(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit())
}

/// A name as equations can show it.
pub fn spoken(name: &str) -> &str {
    name.split(MADE_UP).find(|part| !part.is_empty()).unwrap_or(name)
}
