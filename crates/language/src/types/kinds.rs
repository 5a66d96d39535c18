//! Decides of each number whether it is a natural number, an integer or a rational.
//!
//! It has the text's own kind, unless a pattern, an index, a signature or a conversion says otherwise. A single number
//! may stand where a wider one is needed, and lowering then writes the conversion.

use super::store::{Open, Store, Type, TypeId};
use super::typing::Inference;
use crate::program::{Con, Form, Node, Origin};
use rustc_hash::FxHashMap;
use wellspring_spec::Numbers;

impl Inference<'_> {
    /// Only the library's functions serve several kinds, so that a function of the text means one thing.
    pub fn fresh_kind(&mut self) -> TypeId {
        if self.program.rules.has_one_data_set {
            return self.typing.default_kind;
        }
        let is_pinned = self.program.functions.is_empty() || !self.program.is_in_library(self.current);
        self.typing.store.add(Type::Open(Open { is_kind: true, is_data: true, is_pinned, ..Open::default() }))
    }

    pub fn any_number(&mut self) -> TypeId {
        let kind = self.fresh_kind();
        self.typing.store.known(Con::Number, [kind])
    }

    pub fn number(&mut self, numbers: Numbers) -> TypeId {
        let kind = self.typing.store.known(Con::Kind(numbers), []);
        self.typing.store.known(Con::Number, [kind])
    }

    /// Lets a node that gives a number have a kind of its own, at most as wide as that of its place. Returns whether it did.
    pub fn widen(&mut self, node: &Node, found: TypeId, wanted: TypeId, context: &str) -> bool {
        let has_own_type = match node.form {
            Form::Function(function) => self.program.functions[function].origin != Origin::Inner,
            ref form => matches!(form, Form::Local(_) | Form::Head),
        };
        let store = &self.typing.store;
        let is_number = |id: &TypeId| store.kind_of(*id).is_some();
        let may_be_number = |id: &TypeId| matches!(store.get(*id), Type::Open(open) if open.letters.is_empty());
        let both = [found, wanted];
        let are_numbers = both.iter().any(is_number) && both.iter().all(|id| is_number(id) || may_be_number(id));
        if !has_own_type || !are_numbers || self.program.is_in_library(self.current) {
            return false;
        }
        for id in both {
            if self.typing.store.kind_of(id).is_none() {
                let number = self.any_number();
                self.expect(id, number, &node.span, context);
            }
        }
        self.flows.extend(self.typing.store.kind_of(wanted).map(|kind| (found, kind)));
        self.typing.widenings.insert(node.id, wanted);
        true
    }

    /// A kind that is still open is the text's, or else the nearest to that which the flows allow.
    pub fn decide_kinds(&mut self) {
        let store = &mut self.typing.store;
        let own = self.program.numbers;
        let flows =
            self.flows.iter().filter_map(|(from, to)| Some((store.find(store.kind_of(*from)?), store.find(*to))));
        let upwards = Vec::from_iter(flows);
        let downwards = Vec::from_iter(upwards.iter().map(|(from, to)| (*to, *from)));
        let narrower = Numbers::ALL.into_iter().filter(|numbers| *numbers < own).map(|numbers| (numbers, &downwards));
        let wider = Numbers::ALL.into_iter().rev().filter(|numbers| *numbers > own).map(|numbers| (numbers, &upwards));
        narrower.for_each(|(numbers, edges)| spread(store, numbers, edges));
        // Were it left to the text's kind, a claim's variable would range over less than the function that it is given to takes.
        let claims = self.program.functions.iter().filter(|function| function.origin == Origin::Claim);
        for variable in claims.flat_map(|claim| &claim.clauses).flat_map(|clause| &clause.patterns) {
            let Some(kind) = store.kind_of(self.typing.nodes[variable.id]).map(|kind| store.find(kind)) else {
                continue;
            };
            let places = upwards.iter().filter(|(from, _)| *from == kind).map(|(_, to)| *to);
            let narrowest =
                places.filter(|place| store.numbers(*place).is_some()).min_by_key(|place| store.numbers(*place));
            if let Some(place) = narrowest.filter(|_| store.open(kind).is_some_and(|open| !open.is_generic)) {
                store.settle(kind, place);
            }
        }
        wider.for_each(|(numbers, edges)| spread(store, numbers, edges));
        for id in 0..store.len() {
            if store.open(id).is_some_and(|open| open.is_kind && !open.is_generic) {
                store.settle(id, self.typing.default_kind);
            }
        }
    }
}

/// Gives this kind to each open one that the edges lead to from it.
fn spread(store: &mut Store, numbers: Numbers, edges: &[(TypeId, TypeId)]) {
    let mut next: FxHashMap<TypeId, Vec<TypeId>> = FxHashMap::default();
    edges.iter().for_each(|(from, to)| next.entry(*from).or_default().push(*to));
    let mut pending = Vec::from_iter(next.keys().copied().filter(|kind| store.numbers(*kind) == Some(numbers)));
    while let Some(known) = pending.pop() {
        for kind in next.remove(&known).unwrap_or_default() {
            if store.open(kind).is_some_and(|open| !open.is_generic) {
                store.settle(kind, known);
                pending.push(kind);
            }
        }
    }
}
