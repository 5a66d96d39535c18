//! Moves to the top level each local list that uses no variable from around it, so that it is judged, and computed once.

use super::free::of_clause;
use super::tree::{Binding, Clause, Declarations, Expression, Kind, Module, Statement};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A constant without any of these, and without a name of the text, is left where it is.
const ENDLESS: [&str; 7] = ["iterate", "repeat", "cycle", "unfoldr", "fix", "enumFrom", "enumFromThen"];
/// A block that is larger stays as it is, since finding what it needs would take long.
const LARGEST_BLOCK: usize = 100;

struct Hoister {
    own: FxHashSet<String>,
    /// The names that mean something at the top level.
    taken: FxHashSet<String>,
    /// The local names in scope.
    scope: Vec<String>,
    /// The top-level definition at hand.
    host: String,
    hoisted: Declarations,
}

/// Returns the names of what it has moved.
pub fn hoist(module: &mut Module) -> Vec<String> {
    let bindings = &module.values.bindings;
    let refused = module.refused.iter().map(|(name, _)| name.clone());
    let own = FxHashSet::from_iter(bindings.iter().map(|binding| binding.name.clone()).chain(refused));
    let methods = module.instances.iter().chain(&module.classes).flat_map(|class| &class.methods.bindings);
    let used = bindings.iter().chain(methods).flat_map(Binding::free_names);
    let used = used.chain(module.claims.iter().chain(&module.queries).flat_map(Expression::free_names));
    let taken = used.map(String::from).chain(own.iter().cloned()).collect();
    let mut hoister = Hoister { own, taken, scope: Vec::new(), host: "it".into(), hoisted: Declarations::default() };
    module.queries.iter_mut().for_each(|query| hoister.expression(query));
    for binding in &mut module.values.bindings {
        hoister.host.clone_from(&binding.name);
        binding.clauses.iter_mut().for_each(|clause| hoister.clause(clause));
    }
    let Declarations { bindings, signatures } = hoister.hoisted;
    let names = bindings.iter().map(|binding| binding.name.clone()).collect();
    module.values.bindings.extend(bindings);
    module.values.signatures.extend(signatures);
    names
}

fn has_endless_name(expression: &Expression) -> bool {
    let is_own = matches!(&expression.kind, Kind::Library(name) if ENDLESS.contains(name));
    let is_in_generator =
        |statement: &Statement| matches!(statement, Statement::Bind(_, source) if has_endless_name(source));
    is_own
        || matches!(&expression.kind, Kind::Comprehension(statements) if statements.iter().any(is_in_generator))
        || expression.parts.iter().any(has_endless_name)
}

impl Hoister {
    fn scoped(&mut self, work: impl FnOnce(&mut Self)) {
        let count = self.scope.len();
        work(self);
        self.scope.truncate(count);
    }

    fn bind(&mut self, pattern: &Expression) {
        self.scope.extend(pattern.bound_names().into_iter().map(String::from));
    }

    fn clause(&mut self, clause: &mut Clause) {
        self.scoped(|hoister| {
            clause.patterns.iter().for_each(|pattern| hoister.bind(pattern));
            hoister.block(&mut clause.locals);
            for (guards, body) in &mut clause.bodies {
                hoister.scoped(|hoister| {
                    guards.iter_mut().for_each(|guard| hoister.statement(guard));
                    hoister.expression(body);
                });
            }
        });
    }

    fn statement(&mut self, statement: &mut Statement) {
        match statement {
            Statement::Bind(pattern, source) => {
                self.expression(source);
                self.bind(pattern);
            }
            Statement::Let(declarations) => self.block(declarations),
            Statement::Test(test) => self.expression(test),
        }
    }

    fn expression(&mut self, expression: &mut Expression) {
        self.scoped(|hoister| {
            match &mut expression.kind {
                Kind::Cases(clauses) => Rc::make_mut(clauses).iter_mut().for_each(|clause| hoister.clause(clause)),
                Kind::Let(declarations) => hoister.block(Rc::make_mut(declarations)),
                Kind::Comprehension(all) => {
                    Rc::make_mut(all).iter_mut().for_each(|statement| hoister.statement(statement))
                }
                _ => {}
            }
            expression.parts.iter_mut().for_each(|part| hoister.expression(part));
        });
    }

    /// What stays comes into scope.
    fn block(&mut self, block: &mut Declarations) {
        let moving = if block.bindings.len() > LARGEST_BLOCK { Vec::new() } else { self.to_move(block) };
        let (mut moved, staying): (Vec<_>, _) =
            std::mem::take(&mut block.bindings).into_iter().partition(|own| moving.contains(&own.name));
        block.bindings = staying;
        // Where its name is taken, it gets another, and the old one stands for that.
        let mut aliases = Vec::new();
        for binding in &mut moved {
            let name = self.free_name(&binding.name);
            self.hoisted
                .signatures
                .extend(block.signature(&binding.name).map(|declared| (name.clone(), declared.clone())));
            if name != binding.name {
                aliases.push(Binding::constant(&binding.name, Expression::named(&name, &binding.span)));
            }
            binding.name = name;
        }
        let outer = std::mem::take(&mut self.scope);
        for clause in moved.iter_mut().flat_map(|binding| &mut binding.clauses) {
            let needed =
                Vec::from_iter(aliases.iter().filter(|alias| of_clause(clause).contains(alias.name.as_str())).cloned());
            self.scope = needed.iter().map(|alias| alias.name.clone()).collect();
            self.clause(clause);
            clause.locals.bindings.extend(needed);
        }
        self.scope = outer;
        self.hoisted.bindings.extend(moved);
        self.scope.extend(block.bindings.iter().chain(&aliases).map(|binding| binding.name.clone()));
        block.bindings.iter_mut().flat_map(|binding| &mut binding.clauses).for_each(|clause| self.clause(clause));
        block.bindings.extend(aliases);
    }

    /// The constants that may be endless lists, with the definitions that they need. In `main`, all that can be moved is.
    fn to_move(&self, block: &Declarations) -> Vec<String> {
        let mut closed = Vec::from_iter(block.bindings.iter().map(|binding| (binding, binding.free_names())));
        let is_local = |name: &str| block.binding(name).is_some() || self.scope.iter().any(|own| own == name);
        while let Some(open) = closed.iter().position(|(_, names)| {
            names.iter().any(|name| is_local(name) && closed.iter().all(|(other, _)| other.name != *name))
        }) {
            closed.remove(open);
        }
        let may_be_endless = |(binding, names): &&(&Binding, FxHashSet<&str>)| {
            let is_telling = |name: &&str| ENDLESS.contains(name) || self.own.contains(*name) || is_local(name);
            let mut bodies = binding.clauses.iter().flat_map(|clause| &clause.bodies);
            binding.arity() == 0 && (names.iter().any(is_telling) || bodies.any(|(_, body)| has_endless_name(body)))
        };
        let mut moving = Vec::from_iter(closed.iter().filter(|own| self.host == "main" || may_be_endless(own)));
        while let Some(needed) = closed.iter().find(|(binding, _)| {
            moving.iter().all(|(own, _)| own.name != binding.name)
                && moving.iter().any(|(_, names)| names.contains(binding.name.as_str()))
        }) {
            moving.push(needed);
        }
        moving.into_iter().map(|(binding, _)| binding.name.clone()).collect()
    }

    fn free_name(&mut self, wanted: &str) -> String {
        let stem = if wanted.starts_with(char::is_alphabetic) { wanted } else { "local" };
        let others = (1..).map(|number| format!("{stem}_{number}"));
        let is_free = |name: &String| !self.taken.contains(name) && !self.scope.contains(name);
        let name = [wanted.to_owned()].into_iter().chain(others).find(is_free).expect("names never run out");
        self.taken.insert(name.clone());
        self.own.insert(name.clone());
        name
    }
}
