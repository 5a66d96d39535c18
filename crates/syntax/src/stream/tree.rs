//! The syntax tree. Its depth is bounded by `limits::NESTING`, so passes over it may recurse.

use super::plants::Plant;
use rustc_hash::FxHashSet;
use wellspring_automata::Question;
use wellspring_spec::{Numbers, Operation, Sequence, Span};

/// A text in the `.stream` notation, with its statements sorted by kind.
#[derive(Debug, Default)]
pub struct Source {
    pub equations: Vec<Sides>,
    pub claims: Vec<Sides>,
    pub statements: Vec<Statement<AtomSide>>,
    /// The comparisons of elements in the statements about positions.
    pub atoms: Vec<Sides>,
    /// The names in those that no quantifier binds. Each stands for all positions, so none may be defined.
    pub unbound_positions: Vec<(String, Span)>,
    /// The statements and the predicates.
    pub formula_lines: Vec<Span>,
    /// On the left a name with the types of its arguments, and on the right the type of its result.
    pub signatures: Vec<Sides>,
    pub declarations: Vec<Declaration>,
    /// Names that start a line which did not parse. Complaints about them would only be echoes.
    pub half_defined: Vec<String>,
    /// What a reader should know of how it was taken.
    pub remarks: Vec<String>,
    /// Whether it goes beyond the paper's notation, with `+` and `*` for the only arithmetic.
    pub is_extended: bool,
    /// The constants that were defined term by term or as series, by their names.
    pub sequences: Vec<(String, Sequence)>,
    /// The functions of one number that can also be shown as sequences.
    pub functions_of_an_index: Vec<String>,
    /// The functions that stand for sums and products. Each takes the two ends of its range first.
    pub loops: Vec<String>,
    /// The functions that `morphism` lines define.
    pub morphisms: Vec<String>,
    /// The numbers that its sequences need, where its signs do not show that.
    pub least_numbers: Option<Numbers>,
    /// The stream that `a` asks for, where that name is a letter.
    pub stands_for_a: Option<String>,
    pub plant: Option<Box<Plant>>,
}

/// A line with two sides, such as an equation or a claim.
#[derive(Debug)]
pub struct Sides {
    pub left: Expression,
    pub right: Expression,
    pub span: Span,
    /// What `for` and `if` demand. None are left once the text is parsed.
    pub conditions: Vec<Expression>,
    /// What a claim about terms demands of its variables, as it is to be shown: `n >= 2`.
    pub demands: Vec<String>,
}

/// A `find` line, or a claim about positions.
#[derive(Clone, Debug)]
pub struct Statement<Side> {
    pub question: Question<Side>,
    /// What it demands of its variables so that its terms exist, as that is to be shown: `n >= 2`.
    pub demands: Vec<String>,
    pub span: Span,
    /// Without its keyword.
    pub text_span: Span,
}

/// One side of a comparison of elements, such as the `M[i]` of `M[i] = M[i + n]`.
#[derive(Clone, Copy, Debug)]
pub struct AtomSide {
    /// The place of the comparison in [`Source::atoms`].
    pub atom: usize,
    pub is_left: bool,
    pub role: AtomRole,
}

/// What a statement takes from a side of an atom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AtomRole {
    /// The stream that it is an element of.
    Element,
    Value,
    /// A truth value, whose variables are named by [`position_name`].
    Test,
}

/// The name of the variable with this number, in an atom that is a test.
pub fn position_name(number: usize) -> String {
    format!("{}p{number}", crate::MADE_UP)
}

/// A `data` line, or the letters of a morphism.
#[derive(Debug)]
pub struct Declaration {
    pub name: Option<String>,
    pub alternatives: Vec<Expression>,
}

/// A node of the syntax tree. Patterns and types are expressions too.
#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: Kind,
    pub arguments: Vec<Expression>,
    /// The name or numeral; for the other kinds, the whole expression.
    pub root_span: Span,
    pub span: Span,
}

/// What is at the root of an expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name(String),
    /// A name with brackets after it, even empty ones.
    Call(String),
    Numeral(String),
    /// `a : b : s`, as one node with all its parts.
    Chain,
    /// `a + b - c`, from the left. An operation with one operand stands alone, and with none it is a function value.
    Operations(Vec<Operation>),
    /// A condition and two branches.
    If,
    Tuple,
    List,
    /// Patterns, then the body.
    Lambda,
    /// `s[n]`.
    Index,
    /// A sum or a product: its variable, the first and the last value of that, and its body. None are left once the text is
    /// parsed.
    Fold(Fold),
}

/// What kind of finite sum or product an expression is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fold {
    pub operation: Operation,
    pub is_over_divisors: bool,
}

impl Source {
    /// The names that its equations and `data` lines give a meaning, and those of lines that did not parse.
    pub(crate) fn defined_names(&self) -> FxHashSet<String> {
        let defined = self.equations.iter().filter_map(|sides| match &sides.left.kind {
            Kind::Index => sides.left.arguments[0].name(),
            _ => sides.left.name(),
        });
        let declared = self.declarations.iter().flat_map(|line| &line.alternatives).filter_map(Expression::name);
        defined.chain(declared).map(String::from).chain(self.half_defined.iter().cloned()).collect()
    }

    pub fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.equations.iter().chain(&self.claims).chain(&self.atoms).flat_map(Sides::walk)
    }
}

impl Sides {
    pub fn new(left: Expression, right: Expression, span: Span) -> Self {
        Self { left, right, span, conditions: Vec::new(), demands: Vec::new() }
    }

    pub fn walk(&self) -> impl Iterator<Item = &Expression> {
        self.left.walk().chain(self.right.walk())
    }
}

impl Expression {
    pub fn new(kind: Kind, arguments: Vec<Expression>, span: Span) -> Self {
        Self { kind, arguments, root_span: span.clone(), span }
    }

    /// A node that reaches from its first argument to its last.
    pub fn around(kind: Kind, arguments: Vec<Expression>) -> Self {
        let span = arguments[0].span.start..arguments[arguments.len() - 1].span.end;
        Self::new(kind, arguments, span)
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) | Kind::Call(name) = &self.kind { Some(name) } else { None }
    }

    /// The name or the numeral.
    pub fn word(&self) -> Option<&str> {
        if let Kind::Numeral(digits) = &self.kind { Some(digits) } else { self.name() }
    }

    pub fn operations(&self) -> &[Operation] {
        if let Kind::Operations(operations) = &self.kind { operations } else { &[] }
    }

    /// Whether the two are the same but for their places.
    pub fn is_like(&self, other: &Expression) -> bool {
        let shape = |part: &'_ Expression| part.arguments.len();
        self.walk().zip(other.walk()).all(|(one, other)| one.kind == other.kind && shape(one) == shape(other))
    }

    /// Moves all its places further on in the text.
    pub fn shift(&mut self, offset: usize) {
        for span in [&mut self.span, &mut self.root_span] {
            *span = span.start + offset..span.end + offset;
        }
        for argument in &mut self.arguments {
            argument.shift(offset);
        }
    }

    /// This expression and all within it, in the order of the text.
    pub fn walk(&self) -> impl Iterator<Item = &Expression> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.arguments.iter().rev());
            Some(next)
        })
    }
}
