//! A text with its names resolved: functions, their clauses, and the data sets that it declares.
//!
//! Every front end makes a [`Program`], and it is all that type inference and lowering see of a text.

mod captures;
mod names;
mod rules;
mod type_form;

use crate::diagnostic::Diagnostic;
pub use captures::find_captures;
pub use names::{TERM, is_numeral, spoken, with_letters_declared, word};
pub use rules::Rules;
use rustc_hash::FxHashMap;
use std::sync::Arc;
pub use type_form::{Con, TypeForm};
use wellspring_spec::{Numbers, Operation, Sequence, Shown, Span};

/// A place in `Program::functions`.
pub type FunctionId = usize;
/// A place in `Program::locals`.
pub type LocalId = usize;
/// A place in `Program::sets`.
pub type SetId = usize;

/// The set `false | true`.
pub const TRUTHS: SetId = 0;

/// The functions, claims and data sets of a text, in no particular notation.
#[derive(Default)]
pub struct Program {
    pub rules: Rules,
    /// Those of the text come first, in its order.
    pub functions: Vec<Function>,
    pub locals: Vec<Local>,
    pub sets: Vec<Set>,
    /// For each constructor's name, the sets that have it, with its place in each.
    pub constructors: FxHashMap<String, Vec<(SetId, usize)>>,
    /// Names that the text gives to `head`.
    pub projections: Vec<String>,
    /// The kind of each number that nothing says to be of another.
    pub numbers: Numbers,
    pub are_numbers_declared: bool,
    /// The variables of claims that have a signature line, with their types.
    pub typed_variables: Vec<(LocalId, TypeForm)>,
    /// Whether a numeral is a number unless something shows it to be a letter.
    pub has_arithmetic: bool,
    /// The numerals that are letters, where a term is added to a text that has been read before and must not add any.
    pub fixed_digits: Option<Vec<String>>,
    /// Names and numerals that look meant as the data set, where none is declared. They serve only for hints.
    pub undeclared_letters: Vec<String>,
    /// The constants that stand for sequences.
    pub sequences: FxHashMap<FunctionId, Arc<Sequence>>,
    /// The functions that stand for sums and products. Each takes the two ends of its range first.
    pub loops: Vec<FunctionId>,
    /// The functions that leave a letter as it is where they have no clause for it.
    pub morphisms: Vec<FunctionId>,
    /// The set that stands for Haskell's `Double`, of which only a few uses are exact.
    pub double: Option<SetId>,
    /// What a whole number and a fraction are in the text where nothing decides that, if the text says so.
    pub defaults: [Option<TypeForm>; 2],
    pub node_count: usize,
}

/// A function or a constant. Lambdas, conditionals and claims are functions too.
pub struct Function {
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
    /// The type that its signature gives it.
    pub declared: Option<TypeForm>,
    /// For a method, its class and the functions that may stand for it. The first whose type fits does.
    pub method: Option<(String, Vec<FunctionId>)>,
    /// Whether all its left sides are patterns, so that its cases can be analysed.
    pub is_sound: bool,
    /// Why it is not read, where that costs only the lists which need it.
    pub fault: Option<Diagnostic>,
    /// Whether it is a constant that the text does not define at the top level. It is judged only if it is an endless list.
    pub is_incidental: bool,
    pub span: Span,
}

/// Where a function comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// The text defines it, at the top level.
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

/// One equation of a function.
pub struct Clause {
    pub patterns: Vec<Node>,
    pub body: Node,
    pub span: Span,
}

/// A variable.
pub struct Local {
    pub name: String,
    pub binder: FunctionId,
}

/// A declared data set.
#[derive(Default)]
pub struct Set {
    pub name: Option<String>,
    /// How many types it takes, as `Maybe` takes one.
    pub parameters: usize,
    pub constructors: Vec<Constructor>,
    pub span: Span,
    pub wrapper: Wrapper,
    /// The classes of comparison for which it has an instance of its own.
    pub own_comparisons: Vec<String>,
    pub fault: Option<Diagnostic>,
}

/// Whether the values of a set are just those of its one field.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Wrapper {
    #[default]
    None,
    /// Its constructor shows where a value is printed.
    Shown,
    Invisible,
}

/// One alternative of a data set.
pub struct Constructor {
    pub name: String,
    pub fields: Vec<TypeForm>,
    /// How its values print, if not as a call.
    pub shown: Option<Shown>,
}

impl Constructor {
    /// Without fields.
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), fields: Vec::new(), shown: None }
    }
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

/// What is at the root of a node.
#[derive(Clone, PartialEq)]
pub enum Form {
    Local(LocalId),
    Function(FunctionId),
    /// A constructor or a numeral. Its type says of which set.
    Constructor(String),
    Truth(bool),
    Head,
    /// `tail`, so many times.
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
    /// A constructor whose set is known, by its place in that.
    Variant(SetId, usize),
    /// The field of a [`Wrapper`].
    Unwrap(SetId),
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

impl Program {
    pub fn new(rules: Rules, numbers: Numbers) -> Self {
        let constructors = vec![Constructor::named("false"), Constructor::named("true")];
        let truths = Set { name: Some("Bool".into()), constructors, ..Set::default() };
        Self { rules, numbers, sets: vec![truths], ..Self::default() }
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
        self.functions.push(Function {
            name,
            origin,
            owner,
            parent,
            arity,
            clauses: Vec::new(),
            captures: Vec::new(),
            declared: None,
            method: None,
            is_sound: true,
            fault: None,
            is_incidental: false,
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

    /// The sets in a type, and in the fields of those.
    pub fn sets_within(&self, form: &TypeForm) -> Vec<SetId> {
        let mut found = Vec::new();
        let mut pending = vec![form];
        while let Some(form) = pending.pop() {
            let TypeForm::Known(con, parts) = form else { continue };
            pending.extend(parts);
            if let Con::Set(set) = con
                && !found.contains(set)
            {
                found.push(*set);
                pending.extend(self.sets[*set].constructors.iter().flat_map(|own| &own.fields));
            }
        }
        found
    }

    pub fn top_level(&self) -> impl Iterator<Item = FunctionId> {
        (0..self.functions.len()).filter(|id| self.functions[*id].owner == *id)
    }
}

impl Function {
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        let mut pending =
            Vec::from_iter(self.clauses.iter().flat_map(|clause| clause.patterns.iter().chain([&clause.body])));
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(&node.arguments)))
    }

    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.nodes().filter_map(|node| if let Form::Function(callee) = node.form { Some(callee) } else { None })
    }
}
