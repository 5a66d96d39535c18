//! Writes the equations of the copies that are needed, over the new sorts.

use super::analysis::Analysis;
use super::shapes::{ENDS, IS_EMPTY, Shape, join};
use super::sorts::Sorts;
use crate::lower::naming::{KEPT_NAMES, Names};
use crate::lower::state::Made;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, VecDeque};
use wellspring_rewriting::{Head, Symbol, Term, TermBuilder};
use wellspring_spec::terms::variable;
use wellspring_spec::{Cause, Equation, HEAD, Role, Signature, Sort, Span, Variables};

/// Writes the equations anew, with a copy of each function for each shape that it is called with.
pub struct Writer<'a> {
    analysis: Analysis<'a>,
    sorts: Sorts,
    /// By the place of the copy.
    symbols: FxHashMap<usize, Symbol>,
    /// By the sorts that they go from and to.
    conversions: FxHashMap<(Sort, Sort), Symbol>,
    failures: FxHashMap<(Cause, Sort), Symbol>,
    /// By the old symbol.
    open: FxHashMap<Symbol, Symbol>,
    /// For each old symbol, those made of it.
    copies: FxHashMap<Symbol, Vec<Symbol>>,
    lists: &'a [Symbol],
    pending: VecDeque<Task>,
    made: BTreeMap<Symbol, Made>,
    origins: Vec<Span>,
}

/// A new symbol, with old equations and the shapes to write them at.
struct Task {
    symbol: Symbol,
    equations: Vec<Equation>,
    arguments: Vec<Shape>,
    result: Shape,
}

impl<'a> Writer<'a> {
    pub fn new(analysis: Analysis<'a>, lists: &'a [Symbol]) -> Self {
        let old = analysis.shapes.signature;
        let names =
            Names::new(lists.iter().map(|list| old.entry(*list).name.as_str()).chain(KEPT_NAMES).chain(["undefined"]));
        let sorts = Sorts::new(old.numbers, names);
        Self {
            analysis,
            sorts,
            symbols: FxHashMap::default(),
            conversions: FxHashMap::default(),
            failures: FxHashMap::default(),
            open: FxHashMap::default(),
            copies: FxHashMap::default(),
            lists,
            pending: VecDeque::new(),
            made: BTreeMap::new(),
            origins: Vec::new(),
        }
    }

    pub fn add_list(&mut self, root: &Equation) {
        let old = self.analysis.shapes.signature;
        let list = root.left.symbol().expect("it is a constant");
        let place = self.analysis.copy(list, Vec::new());
        let sort = old.entry(list).result;
        let mut shape = self.analysis.copies[place].result.clone();
        if self.analysis.shapes.is_stream(sort, &shape) {
            self.symbol(place);
            return;
        }
        shape[ENDS] = false;
        shape[IS_EMPTY] = false;
        let stream = self.sort(sort, &shape);
        let symbol = self.sorts.signature.add(old.name(list).into(), Role::Defined, Vec::new(), stream);
        self.pending.push_back(Task { symbol, equations: vec![root.clone()], arguments: Vec::new(), result: shape });
    }

    pub fn statement(&mut self, old: &Equation, is_term: bool) -> Equation {
        self.origins.clone_from(&old.origins);
        let variables = self.analysis.open_variables(old);
        let [left, right] = [&old.left, &old.right].map(|side| self.analysis.of(side, &variables, None).swap_remove(0));
        let mut shape = join(&left, &right);
        if is_term && self.analysis.shapes.sequence(self.old_sort(&old.left, old)).is_some() {
            shape[ENDS] = false;
            shape[IS_EMPTY] = false;
        }
        let [left, right] = [&old.left, &old.right].map(|side| self.term(side, old, &variables, shape.clone()));
        self.equation(left, right, old, &variables)
    }

    pub fn finish(mut self) -> (Signature, BTreeMap<Symbol, Made>, FxHashMap<Symbol, Vec<Symbol>>) {
        while let Some(Task { symbol, equations, arguments, result }) = self.pending.pop_front() {
            let mut written = Vec::new();
            for old in &equations {
                self.origins.clone_from(&old.origins);
                let Some((patterns, variables)) = self.patterns(old, &arguments) else { continue };
                let right = match self.analysis.variables(old, &arguments) {
                    Some(_) => self.term(&old.right, old, &variables, result.clone()),
                    None => Term::constant(self.failure(Cause::Unreachable, self.sorts.signature.entry(symbol).result)),
                };
                written.push(self.equation(Term::apply(symbol, patterns), right, old, &variables));
            }
            self.made.insert(symbol, Made { equations: written, is_as_typed: false });
        }
        (self.sorts.signature, self.made, self.copies)
    }

    fn equation(&mut self, left: Term, right: Term, old: &Equation, shapes: &[Shape]) -> Equation {
        let sorts = old.variables.sorts.iter().zip(shapes).map(|(sort, shape)| self.sort(*sort, shape)).collect();
        Equation {
            left,
            right,
            variables: Variables { names: old.variables.names.clone(), sorts },
            origins: old.origins.clone(),
        }
    }

    /// With the shapes of their variables. None if they have a constructor that its sort has lost.
    fn patterns(&mut self, old: &Equation, arguments: &[Shape]) -> Option<(Vec<Term>, Vec<Shape>)> {
        let mut variables = vec![Shape::new(); old.variables.sorts.len()];
        let mut patterns = Vec::new();
        for (pattern, shape) in old.left.arguments().zip(arguments) {
            let mut shapes = vec![shape.clone()];
            let mut heads = Vec::new();
            for part in pattern.subterms() {
                let shape = shapes.pop()?;
                heads.push(match part.head() {
                    Head::Symbol(root) => {
                        shapes.extend(self.analysis.shapes.fields(&shape, root).into_iter().rev());
                        let sort = self.sort(self.old_sort(&part, old), &shape);
                        Head::Symbol(self.sorts.constructor(sort, root, &self.analysis.shapes)?)
                    }
                    own @ Head::Variable(variable) => {
                        variables[variable.0 as usize] = shape;
                        own
                    }
                });
            }
            let mut heads = heads.into_iter();
            patterns.push(pattern.rename(|own| heads.next().unwrap_or(own)));
        }
        Some((patterns, variables))
    }

    fn term(&mut self, term: &Term, within: &Equation, variables: &[Shape], wanted: Shape) -> Term {
        let old = self.analysis.shapes.signature;
        let shapes = self.analysis.of(term, variables, None);
        let mut builder = TermBuilder::default();
        let mut pending = vec![Some((term.clone(), wanted))];
        while let Some(next) = pending.pop() {
            let Some((part, wanted)) = next else {
                builder.close();
                continue;
            };
            let old_sort = self.old_sort(&part, within);
            let shape = &shapes[term.position_of(&part)];
            let sort = self.sort(old_sort, &wanted);
            let role = part.symbol().map(|root| &old.entry(root).role);
            if matches!(role, None | Some(Role::Defined)) && self.sort(old_sort, shape) != sort {
                builder.open(Head::Symbol(self.conversion(old_sort, shape, &wanted)));
                pending.push(None);
            }
            let mut arguments =
                Vec::from_iter(part.arguments().map(|argument| shapes[term.position_of(&argument)].clone()));
            let root = part.symbol().map(|root| match &old.entry(root).role {
                Role::Defined => {
                    let place = self.analysis.copy(root, arguments.clone());
                    self.symbol(place)
                }
                Role::Constructor(_) => {
                    arguments = self.analysis.shapes.fields(&wanted, root);
                    self.sorts
                        .constructor(sort, root, &self.analysis.shapes)
                        .unwrap_or_else(|| self.failure(Cause::End, sort))
                }
                Role::Failure(Cause::Open) => self.open_function(root, &arguments, sort),
                Role::Failure(cause) => self.failure(cause.clone(), sort),
                Role::Number => self.sorts.signature.numeral(&old.name(root), sort.numbers().unwrap_or_default()),
                Role::BuiltIn => root,
            });
            builder.open(root.map_or(part.head(), Head::Symbol));
            pending.push(None);
            pending.extend(Vec::from_iter(part.arguments().zip(arguments)).into_iter().rev().map(Some));
        }
        builder.finish()
    }

    fn symbol(&mut self, place: usize) -> Symbol {
        if let Some(symbol) = self.symbols.get(&place) {
            return *symbol;
        }
        let copy = &self.analysis.copies[place];
        let old = copy.symbol;
        let arguments = copy.arguments.clone();
        let result = copy.result.clone();
        let entry = self.analysis.shapes.signature.entry(old);
        let equations = self.analysis.equations(old);
        let parameters =
            Vec::from_iter(entry.parameters.iter().zip(&arguments).map(|(sort, shape)| self.sort(*sort, shape)));
        let sort = self.sort(entry.result, &result);
        let is_list = self.lists.contains(&old);
        let takes_first = |Equation { left, right, .. }: &Equation| {
            left.size() == 4 && left.symbols().count() == 2 && *right == left.at(2)
        };
        if entry.is_helper && parameters == [sort.stream()] && equations.iter().any(takes_first) {
            return HEAD;
        }
        let name = match (is_list, entry.name.as_str()) {
            (true, name) if sort.is_stream() => name.into(),
            (true, name) => self.sorts.names.fresh(&format!("{name}_list")),
            (false, "head") => self.sorts.names.fresh("first"),
            (false, name) => self.sorts.names.fresh(name),
        };
        let is_named = name == entry.name && !entry.is_helper && (is_list || !parameters.is_empty());
        let symbol = self.sorts.signature.add(name, Role::Defined, parameters, sort);
        if !is_named {
            self.sorts.signature.mark_helper(symbol);
        }
        self.symbols.insert(place, symbol);
        self.copies.entry(old).or_default().push(symbol);
        self.pending.push_back(Task { symbol, equations: equations.into(), arguments, result });
        symbol
    }

    /// The identity, between two sorts for one type. It is as lazy as no call at all.
    fn conversion(&mut self, sort: Sort, from: &[bool], to: &[bool]) -> Symbol {
        let old = self.analysis.shapes.signature;
        let key = (self.sort(sort, from), self.sort(sort, to));
        if let Some(symbol) = self.conversions.get(&key) {
            return *symbol;
        }
        let name = self.sorts.names.fresh(if key.1.is_stream() { "as_stream" } else { "as_list" });
        let symbol = self.sorts.signature.add(name, Role::Defined, vec![key.0], key.1);
        self.sorts.signature.mark_helper(symbol);
        self.conversions.insert(key, symbol);
        let equation = |root: &Symbol| {
            let sorts = old.entry(*root).parameters.clone();
            let right = Term::apply(*root, (0..sorts.len()).map(variable));
            let variables = Variables { names: vec![String::new(); sorts.len()], sorts };
            Equation { left: Term::apply(symbol, [right.clone()]), right, variables, origins: self.origins.clone() }
        };
        let equations = old.constructors(sort).iter().map(equation).collect();
        let arguments = vec![self.analysis.shapes.blurred(sort, from.into())];
        self.pending.push_back(Task { symbol, equations, arguments, result: to.into() });
        symbol
    }

    /// It takes and gives numbers or letters, whose sorts do not depend on their shapes.
    fn open_function(&mut self, old: Symbol, arguments: &[Shape], result: Sort) -> Symbol {
        let entry = self.analysis.shapes.signature.entry(old);
        let parameters = entry.parameters.iter().zip(arguments).map(|(sort, shape)| self.sort(*sort, shape)).collect();
        let signature = &mut self.sorts.signature;
        let name = signature.unused_name(wellspring_spec::primed(&entry.name));
        *self.open.entry(old).or_insert_with(|| signature.add(name, Role::Failure(Cause::Open), parameters, result))
    }

    fn failure(&mut self, cause: Cause, sort: Sort) -> Symbol {
        let new = |(cause, _): &(Cause, Sort)| {
            self.sorts.signature.add("undefined".into(), Role::Failure(cause.clone()), Vec::new(), sort)
        };
        *self.failures.entry((cause, sort)).or_insert_with_key(new)
    }

    fn sort(&mut self, old: Sort, shape: &[bool]) -> Sort {
        self.sorts.of(old, shape, &self.analysis.shapes)
    }

    fn old_sort(&self, term: &Term, within: &Equation) -> Sort {
        self.analysis.shapes.signature.sort_of(term, |index| within.variables.sorts[index])
    }
}
