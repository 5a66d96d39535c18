//! Goes through the functions, callees first, and checks each node against what its place needs.

use super::store::{Open, Store, Type, TypeId, Walk};
use super::typing::{COLON_HINT, Inference, Lift, Typing};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Con, Form, Function, FunctionId, Node, Origin, Program, is_numeral};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::Span;

const PLACE: &str = "this place needs";

pub fn infer(program: &Program, diagnostics: &mut Vec<Diagnostic>) -> Typing {
    let mut inference = Inference::new(program, diagnostics);
    inference.declare();
    let mut owned = vec![Vec::new(); program.functions.len()];
    for (id, function) in program.functions.iter().enumerate() {
        owned[function.owner].push(id);
    }
    let mut undecided = Vec::new();
    for (group, is_recursive) in groups(program) {
        let members = Vec::from_iter(group.iter().flat_map(|function| owned[*function].clone()));
        inference.check_group(&members);
        if is_recursive {
            inference.typing.recursive.extend(&group);
        }
        inference.decide_lifts(true);
        inference.generalise(&group);
        undecided.append(&mut inference.lifts);
        inference.typing.callees_first.extend(group);
    }
    inference.lifts = undecided;
    for function in program.top_level().filter(|function| program.functions[*function].origin == Origin::Written) {
        if inference.typing.lifts.contains_key(&function) {
            inference.current = function;
            let uncalled = inference.instance(function, &program.functions[function].span);
            inference.typing.uncalled.insert(function, uncalled);
        }
    }
    if program.rules.has_type_classes {
        inference.apply_standard_defaults();
    } else {
        inference.apply_defaults_by_use();
    }
    inference.reject_streams_as_elements();
    inference.typing
}

/// The outermost functions in groups that call each other, callees first, and whether each is recursive. In the
/// plain dialect they are all one.
fn groups(program: &Program) -> Vec<(Vec<FunctionId>, bool)> {
    if program.rules.has_one_data_set {
        return vec![(program.top_level().collect(), true)];
    }
    let mut graph = DiGraph::<(), ()>::new();
    for _ in program.functions.iter() {
        graph.add_node(());
    }
    for function in &program.functions {
        for callee in function.callees().filter(|callee| program.functions[*callee].owner == *callee) {
            graph.add_edge(NodeIndex::new(function.owner), NodeIndex::new(callee), ());
        }
    }
    let members = |mut group: Vec<NodeIndex>| {
        group.sort_by_cached_key(|node| node.index());
        let is_recursive = group.len() > 1 || graph.contains_edge(group[0], group[0]);
        (Vec::from_iter(group.into_iter().map(NodeIndex::index)), is_recursive)
    };
    let groups = petgraph::algo::kosaraju_scc(&graph).into_iter().map(members);
    groups.filter(|(group, _)| program.functions[group[0]].owner == group[0]).collect()
}

impl<'a> Inference<'a> {
    fn new(program: &'a Program, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        let mut typing = Typing { nodes: vec![0; program.node_count], ..Typing::default() };
        typing.default_data = typing.store.fresh();
        typing.locals = program.locals.iter().map(|_| typing.store.fresh()).collect();
        typing.functions = program.functions.iter().map(|_| typing.store.fresh()).collect();
        typing.default_kind = typing.store.known(Con::Kind(program.numbers), []);
        Self {
            program,
            typing,
            diagnostics,
            current: 0,
            lifts: Vec::new(),
            flows: Vec::new(),
            positions: FxHashSet::default(),
            shared_kind: None,
        }
    }

    /// `members` are functions that call each other, each followed by the functions within it.
    fn check_group(&mut self, members: &[FunctionId]) {
        let program = self.program;
        self.find_positions(members);
        // A lambda or an `if` is checked where it stands.
        let named = members.iter().copied().filter(|member| program.functions[*member].origin != Origin::Inner);
        for function in named.clone() {
            self.outline(function);
        }
        for function in named {
            self.current = program.functions[function].owner;
            self.shared_kind = self.kind_of_sequences(function);
            self.clauses(function);
        }
    }

    /// Whether each `:` in a function builds a stream or a list, if that is the same for all of them.
    fn kind_of_sequences(&mut self, function: FunctionId) -> Option<TypeId> {
        let store = &mut self.typing.store;
        if self.program.rules.has_lazy_lists {
            Some(store.known(Con::List, []))
        } else if !self.program.is_in_library(function) {
            None
        } else if self.program.functions[function].nodes().any(|node| node.form == Form::List) {
            Some(store.fresh())
        } else {
            Some(store.known(Con::Stream, []))
        }
    }

    /// Gives a function one arrow for each argument, and its signature if it has one.
    fn outline(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        self.current = function.owner;
        let parameters = Vec::from_iter((0..function.arity).map(|_| self.typing.store.fresh()));
        let result = self.typing.store.fresh();
        let outline = self.typing.store.function(&parameters, result);
        if let Some(declared) = &function.declared {
            let declared = self.instantiate(declared, &mut FxHashMap::default());
            self.expect(declared, self.typing.functions[id], &function.span, PLACE);
        }
        self.expect(
            outline,
            self.typing.functions[id],
            &function.span,
            if function.declared.is_some() { "its signature says" } else { PLACE },
        );
    }

    fn clauses(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        for clause in &function.clauses {
            let (parameters, result) = self.applied(self.typing.functions[id], clause.patterns.len(), &clause.span);
            for (pattern, wanted) in clause.patterns.iter().zip(parameters) {
                self.check(pattern, wanted, PLACE, true);
            }
            let context = match function.origin {
                Origin::Inner if function.clauses.len() > 1 => "this `if` has to give",
                Origin::Inner => PLACE,
                _ => "the left side is",
            };
            self.check(&clause.body, result, context, false);
        }
    }

    /// The types of so many arguments of a function, and of what it then gives.
    fn applied(&mut self, mut function: TypeId, count: usize, span: &Span) -> (Vec<TypeId>, TypeId) {
        let mut parameters = Vec::new();
        for _ in 0..count {
            if !matches!(self.typing.store.parts(function), Some((Con::Function, _))) {
                let parts = [(); 2].map(|()| self.typing.store.fresh());
                let arrow = self.typing.store.known(Con::Function, parts);
                self.expect(function, arrow, span, "it is given arguments, so it has to be");
                function = arrow;
            }
            if let Some((_, &[parameter, result])) = self.typing.store.parts(function) {
                parameters.push(parameter);
                function = result;
            }
        }
        (parameters, function)
    }

    /// The result comes before the arguments, so that a slip within a term does not decide what the term is.
    pub fn check(&mut self, node: &Node, wanted: TypeId, context: &str, is_pattern: bool) {
        if let Form::Operations(operations) = &node.form {
            return self.operations(node, operations, None, wanted, context);
        }
        let (parameters, result) = self.own_type(node, is_pattern);
        if is_pattern || !self.widen(node, result, wanted, context) {
            self.expect(result, wanted, &node.span, context);
        }
        if let Form::Function(inner) = node.form
            && self.program.functions[inner].origin == Origin::Inner
        {
            self.clauses(inner);
        }
        for (index, (argument, wanted)) in node.arguments.iter().zip(parameters).enumerate() {
            if node.form == Form::Sides && index > 0 {
                self.check_right_side(&node.arguments, wanted);
            } else {
                self.check(argument, wanted, PLACE, is_pattern);
            }
        }
    }

    /// Whether it is a letter that is a numeral, or a stream of such.
    fn has_digits(&mut self, id: TypeId) -> bool {
        let element = self.typing.store.stream_element(id).unwrap_or(id);
        match self.typing.store.parts(element) {
            Some((Con::Set(set), _)) => self.program.sets[set].constructors.iter().all(|own| is_numeral(&own.name)),
            Some(_) => false,
            None => self.typing.store.open(self.typing.store.find(element)).is_some_and(|open| {
                open.is_tested && !open.letters.is_empty() && open.letters.iter().all(|(_, letter)| is_numeral(letter))
            }),
        }
    }

    /// The sides of a claim may be numbers of two kinds. Opposite to arithmetic, digits count as their numbers.
    fn check_right_side(&mut self, sides: &[Node], left: TypeId) {
        const CONTEXT: &str = "the left side is";
        let right = &sides[1];
        let is_arithmetic =
            |side: &Node| matches!(&side.form, Form::Operations(operations) if !operations[0].is_comparison());
        let may_convert =
            self.program.functions[self.current].origin == Origin::Claim && !self.program.rules.has_one_data_set;
        if may_convert && is_arithmetic(right) && self.has_digits(left) {
            let numbers = self.numbers_like(left);
            return self.check(right, numbers, CONTEXT, false);
        }
        if may_convert && is_arithmetic(&sides[0]) && !is_arithmetic(right) && right.form != Form::Chain {
            let own = self.typing.store.fresh();
            self.check(right, own, CONTEXT, false);
            let is_number = self.typing.store.kind_of(left).is_some();
            let own = if self.has_digits(own) { self.numbers_like(own) } else { own };
            let wanted = if is_number { self.any_number() } else { left };
            return self.expect(own, wanted, &right.span, CONTEXT);
        }
        if self.typing.store.kind_of(left).is_none() {
            return self.check(right, left, CONTEXT, false);
        }
        let own = self.typing.store.fresh();
        let number = self.any_number();
        self.check(right, own, CONTEXT, false);
        self.expect(own, number, &right.span, CONTEXT);
    }

    /// A stream of any numbers if the type is a stream, and otherwise any number.
    fn numbers_like(&mut self, id: TypeId) -> TypeId {
        let number = self.any_number();
        if self.typing.store.stream_element(id).is_some() {
            self.typing.store.sequence(Con::Stream, number)
        } else {
            number
        }
    }

    /// What a node wants of its arguments, and what it gives.
    fn own_type(&mut self, node: &Node, is_pattern: bool) -> (Vec<TypeId>, TypeId) {
        let count = node.arguments.len();
        let named = match &node.form {
            Form::Local(local) => self.typing.locals[*local],
            Form::Function(function) => self.instance(*function, &node.span),
            Form::Constructor(name) => self.constructor(name, is_pattern),
            Form::Variant(set, index) => self.variant(*set, *index),
            Form::Unwrap(set) => {
                let constructor = self.variant(*set, 0);
                let (fields, whole) = self.applied(constructor, 1, &node.span);
                self.typing.nodes[node.id] = fields[0];
                return (vec![whole], fields[0]);
            }
            form => {
                let (parameters, result) = self.built_in_type(form, count);
                self.typing.nodes[node.id] = result;
                return (parameters, result);
            }
        };
        self.typing.nodes[node.id] = named;
        self.applied(named, count, node.name_span.as_ref().unwrap_or(&node.span))
    }

    /// A numeral, or a letter of several sets, leaves its type open until all that it meets is known.
    fn constructor(&mut self, name: &str, is_tested: bool) -> TypeId {
        match self.program.constructors.get(name).map(Vec::as_slice) {
            Some(&[(set, index)]) if !is_numeral(name) => self.typing.constructors[set][index],
            _ => {
                let mut open = Open { is_data: true, is_pinned: true, is_tested, ..Open::default() };
                open.letters.insert((name.len(), name.into()));
                self.typing.store.add(Type::Open(open))
            }
        }
    }

    /// The type of one use of a function.
    fn instance(&mut self, function: FunctionId, span: &Span) -> TypeId {
        if self.program.functions[function].origin == Origin::Inner {
            self.outline(function);
        }
        let Typing { store, lifts, functions, .. } = &mut self.typing;
        let Some(lifts) = lifts.get(&function) else { return functions[function] };
        let mut copies = FxHashMap::default();
        let mut walk = Walk::new();
        let mut copy = |id: TypeId| store.instance(id, &mut copies, &mut walk);
        let copied = copy(functions[function]).and_then(|own| {
            for lift in lifts {
                let operands = lift.operands.iter().map(|operand| copy(*operand)).collect::<Result<_, _>>()?;
                let result = copy(lift.result)?;
                let operand_kind = copy(lift.operand_kind)?;
                let result_kind = lift.result_kind.map(&mut copy).transpose()?;
                self.lifts.push(Lift { operands, result, operand_kind, result_kind, span: span.clone(), ..*lift });
            }
            Ok(own)
        });
        match copied {
            Ok(own) if self.typing.store.len() < 4 * limits::EXPANDED_SIZE => own,
            _ => {
                self.too_large(span);
                self.typing.store.fresh()
            }
        }
    }

    /// Makes the open types of a group generic, but for those that a constant or a claim shares.
    fn generalise(&mut self, group: &[FunctionId]) {
        let store = &self.typing.store;
        // The monomorphism restriction holds only for what the text names without a signature.
        let is_free_constant = |function: &Function| {
            self.program.rules.has_type_classes && (function.declared.is_some() || function.origin != Origin::Written)
        };
        let is_function = |id: &FunctionId| {
            !self.program.rules.has_one_data_set
                && !self.program.functions[*id].origin.is_statement()
                && (matches!(store.parts(self.typing.functions[*id]), Some((Con::Function, _)))
                    || is_free_constant(&self.program.functions[*id]))
        };
        let (functions, constants): (Vec<FunctionId>, Vec<FunctionId>) = group.iter().partition(|id| is_function(id));
        let types_of = |ids: &[FunctionId]| Vec::from_iter(ids.iter().map(|id| self.typing.functions[*id]));
        let own = types_of(&functions);
        let fixed = types_of(&constants);
        // A constant that never mentions `[]` is a stream, whatever is done with it later.
        for &constant in &fixed {
            if !self.program.rules.has_lazy_lists
                && let Some((Con::Apply, &[kind, _])) = self.typing.store.parts(constant)
            {
                let stream = self.typing.store.known(Con::Stream, []);
                _ = self.typing.store.unify(kind, stream, None, self.program);
            }
        }
        self.mark(&fixed, |open| open.is_pinned = true);
        let mut free = std::mem::take(&mut self.lifts);
        let parts = |lift: &Lift| [&lift.operands[..], &[lift.result, lift.operand_kind]].concat();
        let is_pinned =
            |store: &Store, id: TypeId| matches!(store.get(id), Type::Open(open) if open.is_pinned && !open.is_data);
        while let Some(index) = free.iter().position(|lift| {
            functions.is_empty() || parts(lift).into_iter().any(|id| is_pinned(&self.typing.store, id))
        }) {
            self.mark(&parts(&free[index]), |open| open.is_pinned = true);
            self.lifts.push(free.swap_remove(index));
        }
        let generic = own.into_iter().chain(free.iter().flat_map(parts));
        if self.mark(&Vec::from_iter(generic), |open| open.is_generic = !open.is_pinned) {
            free.truncate(limits::TYPE_SIZE);
            if free.len() == limits::TYPE_SIZE {
                self.too_large(&self.program.functions[self.current].span);
                free.clear();
            }
            self.typing.lifts.extend(functions.into_iter().map(|function| (function, free.clone())));
        }
    }

    /// In a constant, a stream before a `:` is a slip far more often than it is meant. A signature says that it is meant.
    fn reject_streams_as_elements(&mut self) {
        let is_plain_constant = |function: &&Function| {
            function.origin == Origin::Written && function.arity == 0 && function.declared.is_none()
        };
        for function in self.program.functions.iter().filter(is_plain_constant) {
            let store = &self.typing.store;
            if let Some(Node { form: Form::Chain, arguments, .. }) = function.clauses.first().map(|clause| &clause.body)
                && store
                    .stream_element(self.typing.functions[function.owner])
                    .is_some_and(|element| !store.is_data(element))
            {
                self.current = function.owner;
                self.report(Diagnostic::new(
                    arguments[0].span.clone(),
                    "this is a stream, but this place needs a data value",
                    COLON_HINT,
                ));
            }
        }
    }

    /// Changes each open type within these, and returns whether one of them is generic then.
    fn mark(&mut self, types: &[TypeId], change: fn(&mut Open)) -> bool {
        let mut has_generic = false;
        for variable in Vec::from_iter(types.iter().flat_map(|id| self.typing.store.variables(*id).unwrap_or_default()))
        {
            if let Some(open) = self.typing.store.open(variable) {
                change(open);
                has_generic |= open.is_generic;
            }
        }
        has_generic
    }
}
