//! The definitions after `let` and `where`.
//!
//! A value that does not need itself is a variable, so it is computed once. The others are functions of what they use.

use super::clauses::Then;
use super::resolver::{Checked, Resolver};
use super::types::Variables;
use crate::limits;
use crate::program::{Form, LocalId, Node, Origin, Program};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use wellspring_syntax::haskell::{Declarations, too_deep};

impl Resolver<'_> {
    pub fn with_locals(&mut self, declarations: &Declarations, then: Then<'_, Self>) -> Checked<Node> {
        let bindings = &declarations.bindings;
        let Some(first) = bindings.first() else { return then(self) };
        if let Some(extra) = bindings.iter().filter(|binding| binding.arity() == 0).nth(limits::HASKELL_NESTING) {
            return Err(too_deep(&extra.span).into());
        }
        let mut graph = DiGraph::<(), ()>::new();
        let places: FxHashMap<&str, NodeIndex> =
            bindings.iter().map(|binding| (binding.name.as_str(), graph.add_node(()))).collect();
        for (place, binding) in bindings.iter().enumerate() {
            let used = binding.free_names().into_iter().filter_map(|name| places.get(name));
            for other in used {
                graph.add_edge(NodeIndex::new(place), *other, ());
            }
        }
        self.within(self.current, &first.span, |resolver| {
            let mut values = Vec::new();
            for group in petgraph::algo::kosaraju_scc(&graph) {
                let is_recursive = group.len() > 1 || graph.contains_edge(group[0], group[0]);
                let mut functions = Vec::new();
                for binding in group.into_iter().map(|place| &bindings[place.index()]) {
                    let is_value = binding.arity() == 0 && !is_recursive;
                    let function = resolver.add_inner(
                        &binding.name,
                        if is_value { Origin::Inner } else { Origin::Local },
                        binding.arity(),
                        &binding.span,
                    );
                    let declared = declarations
                        .signature(&binding.name)
                        .map(|declared| resolver.type_form(declared, &mut Variables::default()));
                    resolver.program.functions[function].declared = declared.transpose()?;
                    if is_value {
                        resolver.define_clauses(function, &binding.clauses)?;
                        let value = resolver.node(Form::Function(function), Vec::new(), &binding.span);
                        values.push((resolver.bind(&binding.name), value));
                    } else {
                        resolver.add_name(&binding.name, Form::Function(function));
                        functions.push((function, binding));
                    }
                }
                functions
                    .into_iter()
                    .try_for_each(|(function, binding)| resolver.define_clauses(function, &binding.clauses))?;
            }
            let body = then(resolver)?;
            Ok(resolver.with_values(values, body))
        })
    }

    /// Each value may use those before it.
    pub fn with_values(&mut self, values: Vec<(LocalId, Node)>, body: Node) -> Node {
        let (span, (locals, mut parts)): (_, (Vec<_>, Vec<_>)) = (body.span.clone(), values.into_iter().unzip());
        parts.push(body);
        self.node(Form::Let(locals), parts, &span)
    }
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
