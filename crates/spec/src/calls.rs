//! Which symbols call which.

use crate::equation::Equation;
use crate::number::Numbers;
use crate::operation::Operation;
use crate::signature::{CONS, Cause, HEAD, PLUS, Role, TAIL, TIMES};
use crate::spec::Spec;
use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use wellspring_rewriting::{Gather, Symbol};

impl Spec {
    /// The defined symbols in the right sides of a symbol's equations.
    pub fn callees(&self, symbol: Symbol) -> impl Iterator<Item = Symbol> {
        let used = self.equations_of(symbol).iter().flat_map(|equation| equation.right.symbols());
        used.filter(|callee| self.signature.entry(*callee).role == Role::Defined)
    }

    /// These symbols and all that their equations lead to.
    pub fn reachable(&self, symbols: impl IntoIterator<Item = Symbol>) -> BTreeSet<Symbol> {
        let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(symbols));
        while let Some(symbol) = pending.pop() {
            if reached.insert(symbol) {
                pending.extend(self.callees(symbol));
            }
        }
        reached
    }

    /// Whether its equations lead back to it.
    pub fn is_recursive(&self, symbol: Symbol) -> bool {
        self.reachable(self.callees(symbol)).contains(&symbol)
    }

    /// Whether its equations lead back to it without passing a constant.
    pub fn calls_itself(&self, function: Symbol) -> bool {
        let mut reached = BTreeSet::new();
        let mut pending = Vec::from_iter(self.callees(function));
        while let Some(symbol) = pending.pop() {
            if !self.signature.is_constant(symbol) && reached.insert(symbol) {
                pending.extend(self.callees(symbol));
            }
        }
        reached.contains(&function)
    }

    /// The run-time errors and the ends of lists in the equations that a symbol rests on.
    pub fn failures(&self, symbol: Symbol) -> Vec<&Cause> {
        let cause = |symbol| match &self.signature.entry(symbol).role {
            Role::Failure(cause) if cause.stops_evaluation() => Some(cause),
            _ => None,
        };
        // This is asked of every list, and most texts have no failure to look for.
        if self.signature.symbols().all(|symbol| cause(symbol).is_none()) {
            return Vec::new();
        }
        let equations = self.reachable([symbol]).into_iter().flat_map(|symbol| self.equations_of(symbol));
        let used: BTreeSet<Symbol> = equations.flat_map(|equation| equation.right.symbols()).gather();
        used.into_iter().filter_map(cause).collect()
    }

    /// Whether one of these symbols is a run-time error, or rests on one.
    pub fn may_fail(&self, mut symbols: impl Iterator<Item = Symbol>) -> bool {
        symbols.any(|symbol| match &self.signature.entry(symbol).role {
            Role::Failure(cause) => cause.stops_evaluation(),
            role => *role == Role::Defined && !self.failures(symbol).is_empty(),
        })
    }

    /// The open functions that a claim rests on.
    pub fn open_functions_in(&self, claim: &Equation) -> Vec<Symbol> {
        let is_used = |open: &Symbol| {
            let reached = self.reachable(claim.left.symbols().chain(claim.right.symbols()));
            reached.iter().flat_map(|symbol| self.equations_of(*symbol)).chain([claim]).any(|line| line.mentions(*open))
        };
        self.signature.open_functions().filter(is_used).collect()
    }

    /// These symbols in groups that call each other, callees before callers.
    pub fn recursive_groups(&self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Vec<Symbol>> {
        let mut graph = DiGraph::<Symbol, ()>::new();
        let nodes: FxHashMap<_, _> = symbols.into_iter().map(|symbol| (symbol, graph.add_node(symbol))).collect();
        for node in graph.node_indices() {
            let callees = self.callees(graph[node]).filter_map(|callee| nodes.get(&callee));
            callees.for_each(|callee| _ = graph.add_edge(node, *callee, ()));
        }
        let members = |group: Vec<_>| Vec::from_iter(group.into_iter().map(|node| graph[node]).gather::<BTreeSet<_>>());
        petgraph::algo::kosaraju_scc(&graph).into_iter().map(members).collect()
    }

    /// The data functions in the paper's sense: neither they nor anything that they call involves a stream.
    pub fn data_functions(&self) -> BTreeSet<Symbol> {
        let signature = self.signature();
        let with_streams: FxHashSet<_> = signature.sorts().filter(|sort| signature.holds_streams(*sort)).collect();
        let involves_stream = |symbol: Symbol| {
            let entry = signature.entry(symbol);
            [CONS, HEAD, TAIL].contains(&symbol)
                || entry
                    .parameters
                    .iter()
                    .chain([&entry.result])
                    .any(|sort| sort.is_stream() || with_streams.contains(sort))
        };
        let candidates =
            signature.defined().filter(|symbol| self.definition(*symbol).is_some() && !involves_stream(*symbol));
        let mut functions = BTreeSet::new();
        for group in self.recursive_groups(candidates) {
            let mut used = group
                .iter()
                .flat_map(|member| self.equations_of(*member))
                .flat_map(|equation| equation.right.symbols());
            let is_data = |symbol: Symbol| match signature.entry(symbol).role {
                Role::Defined => functions.contains(&symbol) || group.binary_search(&symbol).is_ok(),
                _ => !involves_stream(symbol),
            };
            if used.all(is_data) {
                functions.extend(group);
            }
        }
        functions
    }

    /// The symbols that a model interprets: those that give streams, and those that get data out of streams.
    pub fn modelled_symbols(&self) -> Vec<Symbol> {
        let data = self.data_functions();
        self.signature()
            .defined()
            .filter(|symbol| self.definition(*symbol).is_some() && !data.contains(symbol))
            .collect()
    }

    /// Whether the paper's theorem speaks of these equations: only streams are made from streams, and the only
    /// arithmetic is `+` and `*` on the natural numbers, whose rules are spelled out.
    pub fn is_in_the_papers_form(&self) -> bool {
        let signature = self.signature();
        let is_allowed = |symbol: Symbol| match signature.entry(symbol).role {
            Role::Failure(_) => false,
            _ => Operation::of(symbol).is_none() || [PLUS, TIMES].contains(&symbol),
        };
        let is_flat = |symbol: Symbol| {
            let entry = signature.entry(symbol);
            entry.parameters.iter().chain([&entry.result]).all(|sort| !signature.holds_streams(sort.element()))
        };
        let mut equations = signature.defined().flat_map(|symbol| self.equations_of(symbol));
        signature.is_plain
            || (signature.numbers == Numbers::Natural
                && equations.all(|equation| equation.right.symbols().all(is_allowed))
                && self
                    .modelled_symbols()
                    .iter()
                    .all(|symbol| signature.entry(*symbol).result.is_stream() && is_flat(*symbol)))
    }
}
