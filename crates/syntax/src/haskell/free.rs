//! The names that a piece of Haskell uses without binding them.

use super::tree::{Binding, Clause, Declarations, Expression, Kind, Statement};
use rustc_hash::FxHashSet;

/// A set of names in an expression.
pub type Names<'a> = FxHashSet<&'a str>;

impl Binding {
    pub fn free_names(&self) -> Names<'_> {
        self.clauses.iter().flat_map(of_clause).collect()
    }
}

impl Expression {
    pub fn free_names(&self) -> Names<'_> {
        let mut names: Names = self.parts.iter().flat_map(Self::free_names).collect();
        match &self.kind {
            Kind::Name(name) => _ = names.insert(name),
            Kind::Cases(clauses) => names.extend(clauses.iter().flat_map(of_clause)),
            Kind::Let(declarations) => return under(declarations, names),
            Kind::Comprehension(statements) => return after(statements, names),
            _ => {}
        }
        names
    }

    /// The variables of a pattern, from the left.
    pub fn bound_names(&self) -> Vec<&str> {
        let own = if let Kind::As(name) = &self.kind { Some(name.as_str()) } else { self.variable() };
        own.filter(|name| *name != "_").into_iter().chain(self.parts.iter().flat_map(Self::bound_names)).collect()
    }
}

impl Statement {
    pub fn bound_names(&self) -> Vec<&str> {
        match self {
            Self::Bind(pattern, _) => pattern.bound_names(),
            Self::Let(declarations) => declarations.bindings.iter().map(|binding| binding.name.as_str()).collect(),
            Self::Test(_) => Vec::new(),
        }
    }
}

pub fn of_clause(clause: &Clause) -> Names<'_> {
    let used = clause.bodies.iter().flat_map(|(guards, body)| after(guards, body.free_names())).collect();
    let mut names = under(&clause.locals, used);
    for name in clause.patterns.iter().flat_map(Expression::bound_names) {
        names.remove(name);
    }
    names
}

fn under<'a>(declarations: &'a Declarations, mut names: Names<'a>) -> Names<'a> {
    names.extend(declarations.bindings.iter().flat_map(Binding::free_names));
    for binding in declarations.bindings.iter() {
        names.remove(binding.name.as_str());
    }
    names
}

fn after<'a>(statements: &'a [Statement], mut names: Names<'a>) -> Names<'a> {
    for statement in statements.iter().rev() {
        match statement {
            Statement::Bind(pattern, source) => {
                for name in pattern.bound_names() {
                    names.remove(name);
                }
                names.extend(source.free_names());
            }
            Statement::Let(declarations) => names = under(declarations, names),
            Statement::Test(test) => names.extend(test.free_names()),
        }
    }
    names
}
