//! The least shapes that the equations allow.

use super::shapes::{ENDS, IS_EMPTY, Shape, Shapes, join};
use crate::limits;
use crate::lower::state::Made;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use wellspring_rewriting::{Head, Symbol, Term};
use wellspring_spec::{Cause, Equation, Role, Signature};

/// A function on arguments of some shapes.
pub struct Copy {
    pub symbol: Symbol,
    pub arguments: Vec<Shape>,
    pub result: Shape,
    callers: BTreeSet<usize>,
}

/// The shape that each copy of a function gives, as a least fixed point.
pub struct Analysis<'a> {
    pub shapes: Shapes<'a>,
    pub made: &'a BTreeMap<Symbol, Made>,
    pub copies: Vec<Copy>,
    places: FxHashMap<(Symbol, Vec<Shape>), usize>,
    /// The copies whose results may have grown.
    pending: BTreeSet<usize>,
}

impl<'a> Analysis<'a> {
    pub fn new(signature: &'a Signature, made: &'a BTreeMap<Symbol, Made>) -> Self {
        Self {
            shapes: Shapes::new(signature),
            made,
            copies: Vec::new(),
            places: FxHashMap::default(),
            pending: BTreeSet::new(),
        }
    }

    pub fn equations(&self, symbol: Symbol) -> &'a [Equation] {
        self.made.get(&symbol).map_or(&[], |made| &made.equations)
    }

    /// None if it takes too many copies.
    pub fn solve<'e>(&mut self, statements: impl Iterator<Item = &'e Equation> + Clone) -> Option<()> {
        let mut work_left = 8 * limits::EXPANDED_SIZE;
        loop {
            for statement in statements.clone() {
                let variables = self.open_variables(statement);
                for side in [&statement.left, &statement.right] {
                    self.of(side, &variables, None);
                }
            }
            if self.pending.is_empty() {
                return Some(());
            }
            while let Some(place) = self.pending.pop_last() {
                if self.copies.len() > limits::SPECIALISATIONS + 4 * self.made.len() {
                    return None;
                }
                for equation in self.equations(self.copies[place].symbol) {
                    work_left = work_left.checked_sub(equation.size())?;
                    let Some(variables) = self.variables(equation, &self.copies[place].arguments) else { continue };
                    let found = self.of(&equation.right, &variables, Some(place)).swap_remove(0);
                    let copy = &mut self.copies[place];
                    if join(&found, &copy.result) != copy.result {
                        copy.result = join(&found, &copy.result);
                        self.pending.extend(&copy.callers);
                    }
                }
            }
        }
    }

    /// In a claim, a variable for a list ranges over the infinite ones.
    pub fn open_variables(&self, statement: &Equation) -> Vec<Shape> {
        let shape = |sort: &_| {
            let mut shape = self.shapes.uniform(*sort, true);
            if self.shapes.sequence(*sort).is_some() {
                shape[ENDS] = false;
                shape[IS_EMPTY] = false;
            }
            shape
        };
        statement.variables.sorts.iter().map(shape).collect()
    }

    /// The shapes of an equation's variables. None if it matches no arguments of these shapes.
    pub fn variables(&self, equation: &Equation, arguments: &[Shape]) -> Option<Vec<Shape>> {
        let mut variables = vec![Shape::new(); equation.variables.sorts.len()];
        let mut pending = Vec::from_iter(equation.left.arguments().zip(arguments.iter().cloned()));
        while let Some((pattern, shape)) = pending.pop() {
            match pattern.head() {
                Head::Variable(variable) => variables[variable.0 as usize] = shape,
                Head::Symbol(root) if self.shapes.allows(&shape, root) => {
                    pending.extend(pattern.arguments().zip(self.shapes.fields(&shape, root)))
                }
                Head::Symbol(_) => return None,
            }
        }
        Some(variables)
    }

    /// The shape at each position of a term.
    pub fn of(&mut self, term: &Term, variables: &[Shape], caller: Option<usize>) -> Vec<Shape> {
        let signature = self.shapes.signature;
        let mut shapes = vec![Shape::new(); term.size()];
        for (position, part) in term.subterms().enumerate().rev() {
            let arguments =
                Vec::from_iter(part.arguments().map(|argument| shapes[term.position_of(&argument)].clone()));
            shapes[position] = match part.head() {
                Head::Variable(variable) => variables[variable.0 as usize].clone(),
                Head::Symbol(root) => match signature.entry(root).role {
                    Role::Constructor(_) => self.shapes.built(root, &arguments),
                    Role::Defined => {
                        let place = self.copy(root, arguments);
                        self.copies[place].callers.extend(caller);
                        self.copies[place].result.clone()
                    }
                    ref role => self.shapes.uniform(signature.entry(root).result, *role == Role::Failure(Cause::Open)),
                },
            };
        }
        shapes
    }

    /// That a list is not empty is worth a copy only where it may feed a stream, or rule out a failure.
    pub fn copy(&mut self, symbol: Symbol, mut arguments: Vec<Shape>) -> usize {
        let signature = self.shapes.signature;
        let entry = signature.entry(symbol);
        let fails = |equation: &Equation| {
            equation.right.symbol().is_some_and(|root| matches!(signature.entry(root).role, Role::Failure(_)))
        };
        let has_stream = |(sort, shape): (&_, &Shape)| {
            self.shapes.is_stream(*sort, shape)
                || self
                    .shapes
                    .sequence(*sort)
                    .is_some_and(|list| !shape[IS_EMPTY] && self.shapes.is_stream(list.element, &shape[2..]))
        };
        if !entry.parameters.iter().zip(&arguments).any(has_stream) && !self.equations(symbol).iter().any(fails) {
            arguments =
                entry.parameters.iter().zip(arguments).map(|(sort, shape)| self.shapes.blurred(*sort, shape)).collect();
        }
        *self.places.entry((symbol, arguments)).or_insert_with_key(|(_, arguments)| {
            self.pending.insert(self.copies.len());
            self.copies.push(Copy {
                symbol,
                arguments: arguments.clone(),
                result: self.shapes.uniform(entry.result, false),
                callers: BTreeSet::new(),
            });
            self.copies.len() - 1
        })
    }
}
