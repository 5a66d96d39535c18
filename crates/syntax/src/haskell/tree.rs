//! A Haskell module as it is written. Operators are still in a row, since their fixities depend on what is in scope.

use crate::diagnostic::Diagnostic;
use std::rc::Rc;
use wellspring_spec::Span;

/// A Haskell file, with its declarations sorted by kind.
#[derive(Default)]
pub struct Module {
    pub name: String,
    pub imports: Vec<Import>,
    pub values: Declarations,
    pub types: Vec<TypeDeclaration>,
    pub classes: Vec<Class>,
    pub instances: Vec<Class>,
    pub fixities: Vec<(String, Fixity)>,
    pub claims: Vec<Expression>,
    /// The types of a `default` declaration.
    pub defaults: Vec<Type>,
    /// Names whose declarations are not read. That costs only the lists that need them.
    pub refused: Vec<(String, Diagnostic)>,
    /// Those of them that have no arguments, and so may be lists.
    pub refused_constants: Vec<String>,
    /// The syntax errors in single declarations.
    pub errors: Vec<Diagnostic>,
    /// The expressions that stand alone, as after a prompt of GHCi.
    pub queries: Vec<Expression>,
    /// What a reader should know of how it was taken.
    pub remarks: Vec<String>,
}

/// An `import` line.
pub struct Import {
    pub module: String,
    pub alias: String,
    pub is_qualified: bool,
    pub is_hiding: bool,
    pub listed: Option<Vec<String>>,
}

/// How tightly an operator binds, and which way it groups.
#[derive(Clone, Copy, PartialEq)]
pub struct Fixity {
    pub precedence: u8,
    pub side: Side,
}

/// Which way an operator groups.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
    Neither,
}

/// A `data` or a `type` declaration.
pub struct TypeDeclaration {
    pub name: String,
    pub parameters: Vec<String>,
    pub constructors: Vec<Constructor>,
    /// What it stands for, if it is a synonym.
    pub meaning: Option<Type>,
    pub is_newtype: bool,
    pub derives_enum: bool,
    pub span: Span,
}

/// One alternative of a `data` declaration.
pub struct Constructor {
    pub name: String,
    pub fields: Vec<Type>,
    pub labels: Vec<String>,
    /// The places of the fields that have a `!`.
    pub strict_fields: Vec<usize>,
    pub is_infix: bool,
}

/// A class with its variable, or an instance with its type.
pub struct Class {
    pub name: String,
    pub subject: Type,
    pub methods: Declarations,
}

/// A variable or a type's name, applied to arguments. The built-in names are `[]`, `->` and `(,)`.
#[derive(Clone)]
pub struct Type {
    pub name: String,
    pub arguments: Vec<Type>,
    pub span: Span,
}

/// The definitions and signatures of one block.
#[derive(Clone, Default)]
pub struct Declarations {
    pub bindings: Vec<Binding>,
    pub signatures: Vec<(String, Type)>,
}

/// A name with all the clauses that define it.
#[derive(Clone)]
pub struct Binding {
    pub name: String,
    pub clauses: Vec<Clause>,
    pub span: Span,
}

/// One equation of a definition.
#[derive(Clone)]
pub struct Clause {
    pub patterns: Vec<Expression>,
    /// Each body with its guards.
    pub bodies: Vec<(Vec<Statement>, Expression)>,
    pub locals: Declarations,
    pub span: Span,
}

/// A part of a comprehension, a guard or a `do` block.
#[derive(Clone)]
pub enum Statement {
    /// `pattern <- expression`.
    Bind(Expression, Expression),
    Let(Declarations),
    Test(Expression),
}

/// Patterns are expressions too.
#[derive(Clone)]
pub struct Expression {
    pub kind: Kind,
    pub parts: Vec<Expression>,
    pub span: Span,
}

/// What is at the root of an expression or a pattern.
#[derive(Clone)]
pub enum Kind {
    Name(String),
    /// The library's meaning of a name, whatever the text defines.
    Library(&'static str),
    Integer(String),
    Char(u32),
    Text(Vec<u32>),
    /// A function, then its arguments.
    Apply,
    /// Operands and operators by turns.
    Row,
    /// In a row, a minus before an operand.
    Minus,
    /// An operator, and its right operand or else its left one.
    Section {
        is_right: bool,
    },
    /// `a : b : s`.
    Chain,
    Tuple,
    List,
    If,
    /// A function without a name: a lambda, or the alternatives of a `case`.
    Cases(Rc<[Clause]>),
    Let(Rc<Declarations>),
    Comprehension(Rc<[Statement]>),
    Typed(Type),
    /// A constructor or a value, and then a part for each of these labels.
    Record(Vec<String>),
    As(String),
    Lazy,
    Bang,
}

impl Expression {
    pub fn new(kind: Kind, parts: Vec<Expression>, span: &Span) -> Self {
        Self { kind, parts, span: span.clone() }
    }

    /// `left op right`, for an operator that has yet to be looked up.
    pub fn row(parts: &[Expression]) -> Self {
        match parts {
            [only] => only.clone(),
            _ => Self::new(Kind::Row, parts.into(), &(parts[0].span.start..parts[parts.len() - 1].span.end)),
        }
    }

    pub fn named(name: &str, span: &Span) -> Self {
        Self::new(Kind::Name(name.into()), Vec::new(), span)
    }

    pub fn library(name: &'static str, arguments: Vec<Expression>, span: &Span) -> Self {
        Self::new(Kind::Library(name), Vec::new(), span).applied(arguments, span)
    }

    pub fn applied(self, arguments: Vec<Expression>, span: &Span) -> Self {
        if arguments.is_empty() {
            self
        } else {
            Self::new(Kind::Apply, [self].into_iter().chain(arguments).collect(), span)
        }
    }

    pub fn lambda(patterns: Vec<Expression>, body: Expression, span: &Span) -> Self {
        Self::new(Kind::Cases([Clause::plain(patterns, body, span)].into()), Vec::new(), span)
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// Its name, if that is not a constructor's.
    pub fn variable(&self) -> Option<&str> {
        self.name().filter(|name| !is_constructor(name))
    }
}

impl Type {
    /// Whether this name is anywhere in it.
    pub fn mentions(&self, name: &str) -> bool {
        self.name == name || self.arguments.iter().any(|argument| argument.mentions(name))
    }
}

impl Import {
    pub fn lists(&self, name: &str) -> bool {
        !self.is_hiding && self.listed.iter().flatten().any(|own| own == name)
    }

    pub fn may_bring(&self, name: &str) -> bool {
        self.listed.as_ref().is_none_or(|listed| listed.iter().any(|own| own == name) != self.is_hiding)
    }
}

impl Clause {
    pub fn plain(patterns: Vec<Expression>, body: Expression, span: &Span) -> Self {
        Self { patterns, bodies: vec![(Vec::new(), body)], locals: Declarations::default(), span: span.clone() }
    }
}

impl Binding {
    pub fn constant(name: &str, body: Expression) -> Self {
        let span = body.span.clone();
        Self { name: name.into(), clauses: vec![Clause::plain(Vec::new(), body, &span)], span }
    }

    pub fn arity(&self) -> usize {
        self.clauses[0].patterns.len()
    }
}

impl Declarations {
    pub fn binding(&self, name: &str) -> Option<&Binding> {
        self.bindings.iter().find(|binding| binding.name == name)
    }

    pub fn signature(&self, name: &str) -> Option<&Type> {
        self.signatures.iter().find(|(own, _)| own == name).map(|(_, declared)| declared)
    }
}

/// The module before a name, if there is one, and the name itself.
pub fn unqualified(name: &str) -> (Option<&str>, &str) {
    let mut start = 0;
    while name[start..].starts_with(char::is_uppercase)
        && let Some(dot) = name[start..].find('.')
    {
        start += dot + 1;
    }
    (start.checked_sub(1).map(|end| &name[..end]), &name[start..])
}

pub fn is_constructor(name: &str) -> bool {
    unqualified(name).1.starts_with(|first: char| first.is_uppercase() || first == ':')
}
