//! The definitions after `let` and `where`.
//!
//! A value is a variable, so it is computed once. A function also takes the variables that it uses from around it.

use super::clauses::Then;
use super::resolver::{Checked, Resolver};
use super::types::Variables;
use crate::limits;
use crate::program::{Clause, Form, FunctionId, LocalId, Node, Origin, Program};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use wellspring_syntax::haskell::{Binding, Declarations, too_deep};

/// Each table doubles the code of those after it.
const MOST_TABLES: usize = 3;

/// Variables with their values. Each may use those before it.
type Values = Vec<(LocalId, Node)>;

impl Resolver<'_> {
    pub fn with_locals(&mut self, declarations: &Declarations, then: Then<'_, Self>) -> Checked<Node> {
        let bindings = Vec::from_iter(&declarations.bindings);
        let Some(first) = bindings.first() else { return then(self) };
        if let Some(extra) = bindings.iter().filter(|binding| binding.arity() == 0).nth(limits::HASKELL_NESTING) {
            return Err(too_deep(&extra.span).into());
        }
        self.within(self.current, &first.span, |resolver| {
            let mut values = Values::new();
            resolver.bind_all(&bindings, declarations, &mut values)?;
            let body = then(resolver)?;
            Ok(resolver.with_values(values, body))
        })
    }

    fn bind_all(&mut self, bindings: &[&Binding], block: &Declarations, values: &mut Values) -> Checked<()> {
        for (group, is_recursive) in groups(bindings) {
            let tables = Vec::from_iter(group.iter().filter(|binding| binding.arity() == 0));
            if !is_recursive && group[0].arity() == 0 {
                let value = self.value_of(group[0], block)?;
                values.push((self.bind(&group[0].name), value));
            } else if (1..=MOST_TABLES).contains(&tables.len()) && self.uses_a_variable(&group) {
                self.bind_table(tables[tables.len() - 1], &group, block, values)?;
            } else {
                let mut functions = Vec::new();
                for binding in &group {
                    let function = self.add_local_function(binding, Origin::Local, block)?;
                    self.add_name(&binding.name, Form::Function(function));
                    functions.push(function);
                }
                for (function, binding) in functions.into_iter().zip(&group) {
                    self.define_clauses(function, &binding.clauses)?;
                }
            }
        }
        Ok(())
    }

    /// Whether it needs something local from outside itself. If not, it becomes a constant, which is shared anyway.
    fn uses_a_variable(&self, group: &[&Binding]) -> bool {
        let is_outer = |name: &&str| group.iter().all(|binding| binding.name != *name);
        group.iter().flat_map(|binding| binding.free_names()).filter(is_outer).any(|name| self.local(name).is_some())
    }

    /// A value that needs itself becomes `t(x) = … t(x) …`, where evaluation shares the call with itself. The rest of its group
    /// gets it as a variable, so that no other call of `t` is made.
    fn bind_table(
        &mut self,
        table: &Binding,
        group: &[&Binding],
        block: &Declarations,
        values: &mut Values,
    ) -> Checked<()> {
        let span = &table.span;
        let others = Vec::from_iter(group.iter().copied().filter(|binding| binding.name != table.name));
        let function = self.add_local_function(table, Origin::Local, block)?;
        let bind = |resolver: &mut Self, values: &mut Values| {
            let call = resolver.node(Form::Function(function), Vec::new(), span);
            values.push((resolver.bind(&table.name), call));
            resolver.bind_all(&others, block, values)
        };
        let body = self.within(function, span, |resolver| {
            let mut inner = Values::new();
            bind(resolver, &mut inner)?;
            let body = resolver.value_of(table, block)?;
            Ok(resolver.with_values(inner, body))
        })?;
        let clause = Clause { patterns: Vec::new(), body, span: table.clauses[0].span.clone() };
        self.program.functions[function].clauses.push(clause);
        bind(self, values)
    }

    fn value_of(&mut self, binding: &Binding, block: &Declarations) -> Checked<Node> {
        let function = self.add_local_function(binding, Origin::Inner, block)?;
        self.define_clauses(function, &binding.clauses)?;
        Ok(self.node(Form::Function(function), Vec::new(), &binding.span))
    }

    fn add_local_function(&mut self, binding: &Binding, origin: Origin, block: &Declarations) -> Checked<FunctionId> {
        let function = self.add_inner(&binding.name, origin, binding.arity(), &binding.span);
        let declared =
            block.signature(&binding.name).map(|declared| self.type_form(declared, &mut Variables::default()));
        self.program.functions[function].declared = declared.transpose()?;
        Ok(function)
    }

    /// Each value may use those before it.
    pub fn with_values(&mut self, values: Vec<(LocalId, Node)>, body: Node) -> Node {
        let (span, (locals, mut parts)): (_, (Vec<_>, Vec<_>)) = (body.span.clone(), values.into_iter().unzip());
        parts.push(body);
        self.node(Form::Let(locals), parts, &span)
    }
}

/// The definitions that need each other, those that are needed first, and whether each group is recursive.
fn groups<'b>(bindings: &[&'b Binding]) -> Vec<(Vec<&'b Binding>, bool)> {
    let mut graph = DiGraph::<(), ()>::new();
    let places: FxHashMap<&str, NodeIndex> =
        bindings.iter().map(|binding| (binding.name.as_str(), graph.add_node(()))).collect();
    for (place, binding) in bindings.iter().enumerate() {
        for other in binding.free_names().into_iter().filter_map(|name| places.get(name)) {
            graph.add_edge(NodeIndex::new(place), *other, ());
        }
    }
    let members = |mut group: Vec<NodeIndex>| {
        group.sort_by_cached_key(|place| place.index());
        let is_recursive = group.len() > 1 || graph.contains_edge(group[0], group[0]);
        (group.into_iter().map(|place| bindings[place.index()]).collect(), is_recursive)
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(members).collect()
}

/// A local function that uses no variable from around it joins the outermost ones, and so may serve several types.
pub fn lift(program: &mut Program) {
    for id in 0..program.functions.len() {
        let function = &program.functions[id];
        let is_in_library = program.is_in_library(id);
        let Some(parent) = function.parent else { continue };
        if function.origin == Origin::Local && function.captures.is_empty() {
            let function = &mut program.functions[id];
            function.owner = id;
            function.origin = if is_in_library { Origin::Library } else { Origin::MadeUp };
        } else {
            program.functions[id].owner = program.functions[parent].owner;
        }
    }
}
