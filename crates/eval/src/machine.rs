//! Lazy graph reduction with sharing, on a stack of its own.
//!
//! As in the transformation P, a pattern `x : s` by itself demands nothing: `x` and `s` become observations of the
//! argument, made only when something needs them. Every step is an equation that holds in every model.

use crate::heap::{Heap, ListId, Node, NodeId};
use crate::lasso::Lasso;
use crate::limits;
use crate::partial::{self, Partial};
use crate::program::{Body, MEMO_ARGUMENTS, Program};
use crate::value::Value;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Binding, Convention, Numbers, Operation, Operator, Sort, Within};

#[derive(Clone)]
pub struct Machine {
    pub program: Arc<Program>,
    pub heap: Heap,
    pub mode: Mode,
    /// The nodes under evaluation. Each is needed by the one before it.
    stack: Vec<NodeId>,
    /// By node, whether it is on the stack.
    is_busy: Vec<bool>,
    /// Nodes that the caller holds on to. The collector updates them.
    pub roots: Vec<NodeId>,
    /// Steps left. Running out keeps the stack, so that work can go on after a refill.
    pub fuel: u64,
    /// The heap size at which to collect.
    collect_at: usize,
    watch: Watch,
    /// The calls of memoised functions so far.
    memo: FxHashMap<(Symbol, [i64; MEMO_ARGUMENTS]), NodeId>,
    /// The first convention of arithmetic that a result rested on.
    pub convention: Option<Convention>,
    /// Whether such a result is an error instead, as it is in a sequence. Then `0 * x` evaluates `x`.
    pub stops_at_conventions: bool,
    /// For each constant that `drop` has been applied to, what is left of it after 0, 1, 2, … elements.
    rests: FxHashMap<NodeId, Vec<NodeId>>,
    /// Set where no more roots will be added, so that a long constant need not be kept from its start.
    pub lets_constants_go: bool,
    /// If wanted, the function that each node was a call of when it was first needed, since the last collection.
    pub first_calls: Option<FxHashMap<NodeId, Symbol>>,
    /// The function and the number of its equation.
    pub last_applied: Option<(Symbol, usize)>,
    variables: Vec<NodeId>,
    operands: Vec<NodeId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Mode {
    #[default]
    Lazy,
    /// Rewrites by the equations as typed: every `:` of a left side must be there.
    Strict,
    /// Like `Lazy`, but a function that calls itself for ever without output gives this value for ever.
    Fallback(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    OutOfFuel,
    /// This node is needed to evaluate itself.
    Circular(NodeId),
    /// A call of this function needs the same call again.
    Repeats(Symbol),
    /// A call of this function, which is one of the [endless ones](wellspring_spec::Spec::endless_functions).
    Endless(Symbol),
    /// The element of an unknown stream that is needed.
    Hole(u32, u32),
    Failure(Symbol),
    Convention(Convention),
    OutOfMemory,
    ValueTooLarge,
}

/// A call still under evaluation, to compare later calls with. It is chosen anew at doubling intervals, as in
/// Brent's cycle detection.
#[derive(Clone, Default)]
struct Watch {
    symbol: Option<Symbol>,
    arguments: ListId,
    depth: usize,
    calls: u64,
}

const FIRST_COLLECTION_BYTES: usize = 4 << 20;
const ROOM_FOR_CONSTANTS: usize = 16 << 20;
const MOST_REMEMBERED: usize = 1 << 20;
/// More elements than this would not fit into the heap anyway.
const MOST_RESTS: usize = 1 << 23;
const FUEL_CHECK: usize = 1 << 12;

/// Either the node's new contents, or another node that must be evaluated first.
type Reduction = Result<Node, NodeId>;

impl Machine {
    pub fn new(program: Arc<Program>, mode: Mode) -> Self {
        let mut heap = Heap::default();
        let no_arguments = heap.add_list([].into_iter());
        program.spec.signature().symbols().for_each(|symbol| _ = heap.add(Node::Call(symbol, no_arguments)));
        Self {
            program,
            heap,
            mode,
            stack: Vec::new(),
            is_busy: Vec::new(),
            roots: Vec::new(),
            fuel: 0,
            collect_at: FIRST_COLLECTION_BYTES,
            watch: Watch::default(),
            memo: FxHashMap::default(),
            convention: None,
            stops_at_conventions: false,
            rests: FxHashMap::default(),
            lets_constants_go: false,
            first_calls: None,
            last_applied: None,
            variables: Vec::new(),
            operands: Vec::new(),
        }
    }

    /// Builds a term, with the given nodes for its variables, and returns its index in `roots`.
    pub fn add_root(&mut self, term: &Term, variables: &[NodeId]) -> usize {
        let node = Body::new(term, None, &self.program.spec).build(&mut self.heap, variables, 0, &mut self.operands);
        self.roots.push(if let Node::Alias(existing) = node { existing } else { self.heap.add(node) });
        self.roots.len() - 1
    }

    /// The stream of these elements, which goes back to the one at index `back` after the last.
    pub fn add_lasso(&mut self, elements: &[Node], back: usize) -> NodeId {
        let first = self.heap.node_count() as NodeId;
        for (index, element) in elements.iter().enumerate() {
            let next = if index + 1 == elements.len() { back } else { index + 1 };
            self.heap.add(Node::Cons(first + 2 * index as NodeId + 1, first + 2 * next as NodeId));
            self.heap.add(*element);
        }
        first
    }

    /// Builds a term, with these streams or values for its variables, and returns its index in `roots`.
    pub fn add_instance(&mut self, term: &Term, bindings: &[Lasso], sorts: &[Sort]) -> usize {
        let node = |(lasso, sort): (&Lasso, &Sort)| {
            let elements = Vec::from_iter(lasso.elements.iter().map(|value| self.heap.value_node(value)));
            if sort.is_data() { self.heap.add(elements[0]) } else { self.add_lasso(&elements, lasso.back) }
        };
        let nodes = Vec::from_iter(bindings.iter().zip(sorts).map(node));
        self.add_root(term, &nodes)
    }

    /// Evaluates the first element of a root, and moves the root on past it.
    pub fn next(&mut self, root: usize) -> Result<Value, Halt> {
        let value = self.first(root)?;
        self.skip(root).map(|()| value)
    }

    pub fn first(&mut self, root: usize) -> Result<Value, Halt> {
        loop {
            match self.heap.reach(self.roots[root], Within::Element(0)) {
                Ok(id) if self.heap[id].is_complete() => {
                    return self.heap.value(id).ok_or(Halt::ValueTooLarge);
                }
                Ok(needed) | Err(needed) => self.evaluate(needed)?,
            }
        }
    }

    /// Moves a root on by one element without evaluating that element.
    pub fn skip(&mut self, root: usize) -> Result<(), Halt> {
        loop {
            match self.heap.reach(self.roots[root], Within::Rest(1)) {
                Ok(rest) => break self.roots[root] = rest,
                Err(needed) => self.evaluate(needed)?,
            }
        }
        Ok(())
    }

    /// The nodes under evaluation when the machine last halted, outermost first.
    pub fn stack(&self) -> &[NodeId] {
        &self.stack
    }

    /// Whether it halted at a constructor that is known, and is a part of itself.
    pub fn is_completing_a_circle(&self, halt: Halt) -> bool {
        matches!(halt, Halt::Circular(node) if matches!(self.heap[node], Node::Construct(..)))
    }

    /// Gives up the evaluation under way. Nothing computed is lost.
    pub fn unwind(&mut self) {
        self.stack.drain(..).for_each(|id| self.is_busy[id as usize] = false);
    }

    fn evaluate(&mut self, id: NodeId) -> Result<(), Halt> {
        if self.stack.is_empty() {
            self.watch = Watch::default();
            self.push(id)?;
        }
        let program = self.program.clone();
        loop {
            match self.run(&program) {
                Err(Halt::Circular(_) | Halt::Repeats(_)) if self.resume_on_partial_number(&program) => {}
                outcome => return outcome,
            }
        }
    }

    /// Numbers are computed whole, but by the rules for `+`, `1 + x` matches `n + 1` whatever becomes of `x`. So where
    /// evaluation is blocked, this applies the equation of the innermost call that has seen enough.
    fn resume_on_partial_number(&mut self, program: &Program) -> bool {
        let Some((depth, symbol, list, equation)) = self.partial_numbers().ready_call else { return false };
        self.stack.drain(depth + 1..).for_each(|id| self.is_busy[id as usize] = false);
        self.watch = Watch::default();
        self.heap[self.stack[depth]] = self.apply(self.stack[depth], symbol, list, equation, program);
        if self.heap[self.stack[depth]].is_value() {
            self.stack.drain(depth..).for_each(|id| self.is_busy[id as usize] = false);
        }
        true
    }

    /// What the calls under evaluation can make of the numbers that they wait for.
    pub fn partial_numbers(&self) -> Partial {
        partial::survey(&self.program.spec, &self.heap, &self.stack, self.mode == Mode::Strict)
    }

    fn run(&mut self, program: &Program) -> Result<(), Halt> {
        while let Some(&top) = self.stack.last() {
            self.fuel = self.fuel.checked_sub(1).ok_or(Halt::OutOfFuel)?;
            match self.reduce(top, program)? {
                Ok(node) => {
                    self.heap[top] = node;
                    if node.is_value() {
                        self.stack.pop();
                        self.is_busy[top as usize] = false;
                        self.watch.symbol.take_if(|_| self.stack.len() < self.watch.depth);
                    }
                    if self.heap.bytes() > self.collect_at {
                        self.collect()?;
                    }
                }
                Err(needed) => self.push(needed)?,
            }
        }
        Ok(())
    }

    fn push(&mut self, id: NodeId) -> Result<(), Halt> {
        if self.is_busy.len() <= id as usize {
            self.is_busy.resize(self.heap.node_count() + 256, false);
        }
        if std::mem::replace(&mut self.is_busy[id as usize], true) {
            return Err(Halt::Circular(id));
        }
        self.stack.push(id);
        Ok(())
    }

    fn reduce(&mut self, id: NodeId, program: &Program) -> Result<Reduction, Halt> {
        let forward = |target: Result<NodeId, NodeId>| target.map(|id| self.evaluated(id).unwrap_or(Node::Alias(id)));
        Ok(match self.heap[id] {
            Node::Call(symbol, arguments) => return self.call(id, symbol, arguments, program),
            Node::Head(stream) => forward(self.heap.reach(stream, Within::Element(0))),
            Node::Tail(stream) => forward(self.heap.reach(stream, Within::Rest(1))),
            Node::Alias(target) => self.evaluated(target),
            Node::Operate(operator, left, right) => return self.arithmetic(operator, left, right, program),
            Node::Failure(symbol) => return Err(Halt::Failure(symbol)),
            Node::Less(number, count) => self.evaluated(number).map(|_| self.less(number, count)),
            // It is on the stack only when all of it is wanted.
            Node::Construct(code, fields) => {
                let pending = self.heap.list(fields).iter().find(|field| !self.heap[**field].is_complete());
                pending.map_or(Ok(Node::Constructed(code, fields)), |field| Err(*field))
            }
            Node::Hole(stream, index) => return Err(Halt::Hole(stream, index)),
            Node::Holes(stream, index) => {
                Ok(Node::Cons(self.heap.add(Node::Hole(stream, index)), self.heap.add(Node::Holes(stream, index + 1))))
            }
            value => Ok(value),
        })
    }

    fn call(&mut self, id: NodeId, symbol: Symbol, list: ListId, program: &Program) -> Result<Reduction, Halt> {
        let definition = program.spec.definition(symbol).ok_or(Halt::Repeats(symbol))?;
        if let Some(calls) = &mut self.first_calls {
            calls.entry(id).or_insert(symbol);
        }
        if program.is_drop(symbol)
            && let Some(rest) = self.dropped_at_once(list, program)
        {
            return Ok(rest);
        }
        if program.is_memoised(symbol)
            && let Some(earlier) = self.same_call(id, symbol, list)
        {
            return Ok(Ok(Node::Alias(earlier)));
        }
        let arguments = self.heap.list(list);
        let selected =
            definition.matcher.select(|place| match self.evaluated(self.heap.locate(arguments, place)?)? {
                Node::Small(code) | Node::Constructed(code, _) | Node::Construct(code, _) => Ok(code),
                Node::Cons(..) => Ok(0),
                _ => Ok(u32::MAX),
            });
        let equation = match selected {
            Ok(equation) => equation,
            Err(needed) => return Ok(Err(needed)),
        };
        let pattern = &definition.patterns[equation];
        if self.mode == Mode::Strict {
            let mut spelled_out = arguments.iter().zip(&pattern.depths);
            if let Some(needed) =
                spelled_out.find_map(|(argument, depth)| self.heap.reach(*argument, Within::Rest(*depth)).err())
            {
                return Ok(Err(needed));
            }
            if program.is_endless(symbol) {
                return Err(Halt::Endless(symbol));
            }
        }
        if self.is_repeated(symbol, list) {
            let is_tail_call =
                self.stack.len() == self.watch.depth && program.spec.signature().entry(symbol).result.is_stream();
            return match self.mode {
                Mode::Fallback(code) if is_tail_call => {
                    Ok(Ok(Node::Cons(self.heap.add(Node::Small(code)), self.stack[self.stack.len() - 1])))
                }
                _ => Err(Halt::Repeats(symbol)),
            };
        }
        Ok(Ok(self.apply(id, symbol, list, equation, program)))
    }

    #[inline(always)]
    fn apply(&mut self, id: NodeId, symbol: Symbol, list: ListId, equation: usize, program: &Program) -> Node {
        let definition = program.spec.definition(symbol).expect("the equation was selected from it");
        let pattern = &definition.patterns[equation];
        self.variables.resize(self.variables.len().max(definition.equations[equation].variables.names.len()), 0);
        for binding in &pattern.bindings {
            self.variables[binding.variable.0 as usize] = self.bind(list, binding);
        }
        self.last_applied = Some((symbol, equation));
        let body = program.body(symbol, equation);
        self.fuel = self.fuel.saturating_sub((body.size() + pattern.bindings.len()) as u64 / 8);
        body.build(&mut self.heap, &self.variables, id, &mut self.operands)
    }

    /// `drop(n, c)` for a constant `c`, without passing its elements again each time.
    fn dropped_at_once(&mut self, list: ListId, program: &Program) -> Option<Reduction> {
        let &[count, constant] = self.heap.list(list) else { return None };
        if constant as usize >= program.spec.signature().symbols().len() {
            return None;
        }
        let count = match self.evaluated(count) {
            Ok(count) => usize::try_from(count.integer()?).ok()?,
            Err(needed) => return Some(Err(needed)),
        };
        if count >= MOST_RESTS {
            return None;
        }
        let rests = self.rests.entry(constant).or_insert_with(|| vec![constant]);
        while rests.len() <= count {
            match self.heap.reach(rests[rests.len() - 1], Within::Rest(1)) {
                Err(needed) => return Some(Err(needed)),
                Ok(rest) => rests.push(rest),
            }
            // The call stays as it is, so that a long walk is paid for and can be stopped.
            if rests.len().is_multiple_of(FUEL_CHECK) {
                self.fuel = self.fuel.saturating_sub(FUEL_CHECK as u64);
                return Some(Ok(self.heap[self.stack[self.stack.len() - 1]]));
            }
        }
        Some(Ok(Node::Alias(rests[count])))
    }

    /// Another node for this call, if its arguments are known and it was made before.
    fn same_call(&mut self, id: NodeId, symbol: Symbol, list: ListId) -> Option<NodeId> {
        let mut arguments = [0; MEMO_ARGUMENTS];
        for (slot, argument) in arguments.iter_mut().zip(self.heap.list(list)) {
            *slot = self.heap[*argument].integer()?;
        }
        if self.memo.len() >= MOST_REMEMBERED {
            self.memo.clear();
        }
        Some(*self.memo.entry((symbol, arguments)).or_insert(id)).filter(|earlier| *earlier != id)
    }

    fn is_repeated(&mut self, symbol: Symbol, arguments: ListId) -> bool {
        let is_same = |(one, other): (&NodeId, &NodeId)| self.heap[*one] == self.heap[*other];
        if self.watch.symbol == Some(symbol)
            && self.heap.list(arguments).iter().zip(self.heap.list(self.watch.arguments)).all(is_same)
        {
            return true;
        }
        self.watch.calls += 1;
        if self.watch.symbol.is_none() || self.watch.calls.is_power_of_two() {
            self.watch = Watch { symbol: Some(symbol), arguments, depth: self.stack.len(), calls: self.watch.calls };
        }
        false
    }

    fn bind(&mut self, arguments: ListId, binding: &Binding) -> NodeId {
        let Binding { place, minus, .. } = binding;
        let id = self.heap.locate(self.heap.list(arguments), place).unwrap_or_else(|_| {
            let (Within::Rest(skipped) | Within::Element(skipped)) = place.within;
            let rest = (0..skipped).fold(self.heap.list(arguments)[place.argument], |stream, _| {
                self.heap.reach(stream, Within::Rest(1)).unwrap_or_else(|_| self.heap.add(Node::Tail(stream)))
            });
            if place.within == Within::Element(skipped) { self.heap.add(Node::Head(rest)) } else { rest }
        });
        if *minus == 0 {
            return id;
        }
        let difference = self.less(id, *minus);
        self.heap.add(difference)
    }

    fn less(&mut self, number: NodeId, count: u32) -> Node {
        match self.heap[number] {
            Node::Small(small) => Node::Small(small - count),
            Node::Wide(..) | Node::Big(_) => {
                let difference =
                    Operation::Minus.on(Numbers::Natural).apply(&self.heap.number(number), &i64::from(count).into());
                self.heap.number_node(difference.unwrap_or_default())
            }
            _ => Node::Less(number, count),
        }
    }

    fn arithmetic(
        &mut self,
        operator: Operator,
        left: NodeId,
        right: NodeId,
        program: &Program,
    ) -> Result<Reduction, Halt> {
        let skips_after_zero = operator.operation == Operation::Times
            && !program.spec.signature().semantics.is_product_strict
            && !self.stops_at_conventions;
        let quick = match (self.evaluated(left), self.evaluated(right)) {
            (Ok(Node::Small(0)), _) if skips_after_zero => Some(0),
            (Err(needed), _) | (_, Err(needed)) => return Ok(Err(needed)),
            (Ok(left), Ok(right)) => (left.integer().zip(right.integer()))
                .and_then(|(left, right)| operator.on_machine_integers(left, right)),
        };
        if let Some(integer) = quick {
            return Ok(Ok(Node::of_integer(integer)));
        }
        let (left, right) = (self.heap.number(left), self.heap.number(right));
        self.convention = self.convention.or_else(|| operator.convention(&left, &right));
        if let Some(convention) = self.convention.filter(|_| self.stops_at_conventions) {
            return Err(Halt::Convention(convention));
        }
        let number = operator.apply(&left, &right).ok_or(Halt::ValueTooLarge)?;
        self.fuel = self.fuel.saturating_sub(4 + operator.work([&left, &right, &number]));
        Ok(Ok(self.heap.number_node(number)))
    }

    fn evaluated(&self, id: NodeId) -> Reduction {
        if self.heap[id].is_value() { Ok(self.heap[id]) } else { Err(id) }
    }

    /// By symbol, whether an equation may yet ask for its node. While there is room, all stay, to be named in messages.
    fn needed_constants(&self) -> Vec<bool> {
        let (spec, lets_go) = (&self.program.spec, self.lets_constants_go && self.collect_at > ROOM_FOR_CONSTANTS);
        let is_waiting = |symbol: &Symbol| matches!(self.heap[symbol.0], Node::Call(own, _) if own == *symbol);
        let mut is_needed = Vec::from_iter(spec.signature().symbols().map(|symbol| !lets_go || is_waiting(&symbol)));
        for symbol in spec.signature().symbols().filter(is_waiting).filter(|_| lets_go) {
            spec.callees(symbol).for_each(|callee| is_needed[callee.0 as usize] = true);
        }
        is_needed
    }

    fn collect(&mut self) -> Result<(), Halt> {
        let is_pinned = self.needed_constants();
        self.rests.retain(|constant, _| is_pinned[*constant as usize]);
        let remembered = self.memo.values_mut().chain(self.rests.values_mut().flatten());
        self.heap.collect(&is_pinned, self.stack.iter_mut().chain(&mut self.roots).chain(remembered));
        self.watch = Watch::default();
        self.first_calls.iter_mut().for_each(FxHashMap::clear);
        self.is_busy = vec![false; self.heap.node_count()];
        self.stack.iter().for_each(|id| self.is_busy[*id as usize] = true);
        let live = self.heap.bytes() + self.stack.len() * size_of::<NodeId>();
        self.collect_at = (3 * live).clamp(FIRST_COLLECTION_BYTES, limits::EVALUATION_BYTES);
        // With less slack than this, the machine would do little else than collect.
        if live > limits::EVALUATION_BYTES / 4 * 3 { Err(Halt::OutOfMemory) } else { Ok(()) }
    }
}
