//! Compiles equations. A state is a function with an input for each of its streams, and calls are followed from it
//! until a function comes again. Everything returns None for what a process cannot do.

use super::code::{
    COPY, Call, Code, Instruction, LOOKAHEAD, MOST_SLOTS, MOST_TABLES, Operands, Plan, Register, Slot, Source,
};
use super::linking::linked;
use super::numbers::Store;
use super::symbolic::{as_input, at, bindings, input, simplified};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::{head, iterated, peeled, unchained, variable};
use wellspring_spec::{CONS, HEAD, Numbers, Operation, Operator, Role, SUCCESSOR, Sort, Spec, TAIL};

const MOST_INSTRUCTIONS: usize = 50_000;
const MOST_INLINED: usize = 2_000;
const LONGEST_PATH: usize = 12;
const LARGEST_TERM: usize = 400;
const MOST_REGISTERS: usize = 160;

/// A place at which a process can start or go round again.
enum State {
    Function(Symbol, Vec<Slot>),
    /// The right side of a constant, over this many inputs.
    Start(Term, usize),
}

/// What has been done since the state began.
#[derive(Clone)]
struct Path {
    known: Vec<(Term, Register)>,
    registers: usize,
    slots: usize,
    calls: Vec<Symbol>,
}

/// The code so far, and the states and constants that still need theirs.
struct Compiler<'a> {
    spec: &'a Spec,
    is_strict: bool,
    store: &'a mut Store,
    code: Code,
    states: Vec<State>,
    constants: Vec<Term>,
}

pub fn compile(spec: &Spec, term: &Term, is_strict: bool, store: &mut Store) -> Option<Code> {
    let code = Code::default();
    let mut compiler = Compiler {
        spec,
        is_strict,
        store,
        code,
        states: vec![State::Function(TAIL, vec![0])],
        constants: vec![term.clone()],
    };
    loop {
        if let Some(right) = compiler.constants.get(compiler.code.constants.len()).cloned() {
            compiler.start(&right)?;
        } else if compiler.code.entries.len() < compiler.states.len() {
            compiler.state(compiler.code.entries.len())?;
        } else {
            return Some(linked(compiler.code));
        }
    }
}

impl Compiler<'_> {
    /// The constants that it names are its inputs, so that they are let go of as it reads on.
    fn start(&mut self, right: &Term) -> Option<()> {
        if right.size() > LARGEST_TERM || self.states.len() > MOST_INLINED {
            return None;
        }
        let mut named = Vec::new();
        let right = right.replace_all(|part| {
            let constant = part.symbol().filter(|root| self.spec.signature().is_constant(*root))?;
            if !named.contains(&constant) && named.len() < MOST_SLOTS {
                named.push(constant);
            }
            named.iter().position(|known| *known == constant).map(|slot| input(slot as Slot))
        });
        let inputs = named
            .iter()
            .map(|constant| Some((Source::Constant(self.constant(*constant)?), 0)))
            .collect::<Option<_>>()?;
        self.code.constants.push(Call { state: self.states.len(), data: Vec::new(), inputs });
        self.states.push(State::Start(simplified(&right, self.spec), named.len()));
        Some(())
    }

    fn constant(&mut self, symbol: Symbol) -> Option<usize> {
        let right = &self.spec.equations_of(symbol).first()?.right;
        Some(self.constants.iter().position(|known| known == right).unwrap_or_else(|| {
            self.constants.push(right.clone());
            self.constants.len() - 1
        }))
    }

    fn state(&mut self, index: usize) -> Option<()> {
        self.code.entries.push(self.code.instructions.len() as u32);
        self.add(Instruction::Fail)?;
        let mut path = Path { known: Vec::new(), registers: 0, slots: 0, calls: Vec::new() };
        let term = match &self.states[index] {
            State::Start(right, slots) => {
                path.slots = *slots;
                right.clone()
            }
            State::Function(TAIL, _) => {
                self.code.parameter_counts.push(0);
                let first = self.data(&head(input(0)), &mut path)?;
                self.add(Instruction::Emit(first))?;
                self.add(Instruction::Advance { slot: 0, count: 1 })?;
                self.add(Instruction::Jump(COPY as u32))?;
                return Some(());
            }
            State::Function(symbol, slots) => {
                let mut arguments = Vec::new();
                for sort in &self.spec.signature().entry(*symbol).parameters {
                    if sort.is_stream() {
                        arguments.push(input(slots[path.slots]));
                        path.slots += 1;
                    } else {
                        arguments.push(variable(path.registers));
                        path.registers += 1;
                    }
                }
                Term::apply(*symbol, arguments)
            }
        };
        self.code.parameter_counts.push(path.registers);
        self.register(&mut path)?;
        self.stream(&term, path)
    }

    fn add(&mut self, instruction: Instruction) -> Option<usize> {
        self.code.instructions.push(instruction);
        Some(self.code.instructions.len() - 1).filter(|place| *place < MOST_INSTRUCTIONS)
    }

    fn register(&mut self, path: &mut Path) -> Option<Register> {
        path.registers += 1;
        self.code.register_count = self.code.register_count.max(path.registers);
        (path.registers <= MOST_REGISTERS).then_some(path.registers as Register - 1)
    }

    fn stream(&mut self, term: &Term, mut path: Path) -> Option<()> {
        let (elements, rest) = unchained(term);
        for element in elements {
            let value = self.data(&element, &mut path)?;
            self.add(Instruction::Emit(value))?;
        }
        let signature = self.spec.signature();
        let function = match rest.symbol() {
            Some(root) if matches!(signature.entry(root).role, Role::Failure(_)) => {
                return self.add(Instruction::Fail).map(drop);
            }
            root => root.filter(|root| *root != TAIL && rest.size() > 1),
        };
        let Some(function) = function else { return self.rewire(None, &rest, path) };
        let (data, streams) = self.arguments(&rest)?;
        let is_small =
            path.calls.is_empty() || (path.calls.len() < LONGEST_PATH && self.code.instructions.len() < MOST_INLINED);
        if is_small
            && !path.calls.contains(&function)
            && streams.iter().all(|stream| as_input(&unchained(stream).1).is_some())
        {
            return self.cases(&rest, &mut path, None);
        }
        let inputs = Vec::from_iter(streams.iter().filter_map(as_input).filter(|(_, skipped)| *skipped <= LOOKAHEAD));
        let slots = Vec::from_iter(inputs.iter().map(|(slot, _)| *slot));
        if streams.len() != path.slots || !(0..path.slots as Slot).all(|slot| slots.contains(&slot)) {
            return self.rewire(Some(function), &rest, path);
        }
        let mut values: Vec<Register> = data.iter().map(|value| self.data(value, &mut path)).collect::<Option<_>>()?;
        for index in 0..values.len() {
            let from = values[index];
            if usize::from(from) < index && values[usize::from(from)] != from {
                values[index] = self.register(&mut path)?;
                self.add(Instruction::Move { to: values[index], from })?;
            }
        }
        let moves = (0..).zip(values).filter(|(to, from)| to != from).map(|(to, from)| Instruction::Move { to, from });
        let advances = inputs
            .into_iter()
            .filter(|(_, count)| *count > 0)
            .map(|(slot, count)| Instruction::Advance { slot, count: count as u8 });
        let jump = Instruction::Jump(self.state_for(function, slots) as u32);
        moves.chain(advances).chain([jump]).try_for_each(|next| self.add(next).map(drop))
    }

    /// The data and the streams of a call, if all hold numbers or letters.
    fn arguments(&self, call: &Term) -> Option<(Vec<Term>, Vec<Term>)> {
        let signature = self.spec.signature();
        let root = call.symbol().filter(|root| *root != HEAD)?;
        let is_flat = |sort: &Sort| sort.element().is_number() || signature.size(sort.element()).is_some();
        let entry = signature.entry(root);
        let mut data = Vec::new();
        let mut streams = Vec::new();
        for (argument, sort) in call.arguments().zip(&entry.parameters) {
            if sort.is_stream() {
                streams.push(argument);
            } else {
                data.push(argument);
            }
        }
        let fits = entry.parameters.iter().chain([&entry.result]).all(is_flat) && streams.len() <= MOST_SLOTS;
        fits.then_some((data, streams))
    }

    fn state_for(&mut self, function: Symbol, slots: Vec<Slot>) -> usize {
        self.states
            .iter()
            .position(|state| matches!(state, State::Function(own, known) if *own == function && *known == slots))
            .unwrap_or_else(|| {
                self.states.push(State::Function(function, slots));
                self.states.len() - 1
            })
    }

    /// Without a function, the term is passed on as it is.
    fn rewire(&mut self, function: Option<Symbol>, term: &Term, mut path: Path) -> Option<()> {
        let mut spawned = Vec::new();
        let next = match function {
            Some(_) => self.call(term, &mut path, &mut spawned)?,
            None => Call { state: COPY, data: Vec::new(), inputs: vec![self.source(term, &mut path, &mut spawned)?] },
        };
        self.code.plans.push(Plan { spawned: spawned.into_iter().map(|(_, call)| call).collect(), next });
        self.add(Instruction::Rewire(self.code.plans.len() as u32 - 1)).map(drop)
    }

    fn call(&mut self, call: &Term, path: &mut Path, spawned: &mut Vec<(Term, Call)>) -> Option<Call> {
        let (data, streams) = self.arguments(call)?;
        let data = data.iter().map(|value| self.data(value, path)).collect::<Option<_>>()?;
        let inputs = streams.iter().map(|stream| self.source(stream, path, spawned)).collect::<Option<_>>()?;
        Some(Call { state: self.state_for(call.symbol()?, (0..streams.len() as Slot).collect()), data, inputs })
    }

    fn source(&mut self, stream: &Term, path: &mut Path, spawned: &mut Vec<(Term, Call)>) -> Option<(Source, usize)> {
        let (skipped, base) = peeled(TAIL, stream);
        let source = match (as_input(&base), base.symbol()) {
            (Some((slot, _)), _) => Source::Slot(slot),
            (_, Some(root)) if self.spec.signature().is_constant(root) => {
                let constant = self.constant(root)?;
                self.code.pinned.push(constant);
                Source::Constant(constant)
            }
            _ => Source::Spawned(match spawned.iter().position(|(known, _)| *known == base) {
                Some(known) => known,
                None => {
                    let call = self.call(&base, path, spawned)?;
                    spawned.push((base, call));
                    spawned.len() - 1
                }
            }),
        };
        Some((source, skipped))
    }

    /// Tests the equations of a call in turn, and compiles each right side. The value of a data call goes to `result`,
    /// unless there is just one equation: then this changes `result` to where that value already is.
    fn cases(&mut self, call: &Term, path: &mut Path, mut result: Option<&mut Register>) -> Option<()> {
        // The jumps from the end of each data right side to the code after them all.
        let mut ends = Vec::new();
        let spec = self.spec;
        let root = call.symbol()?;
        let definition = spec.definition(root)?;
        for (index, (equation, pattern)) in definition.equations.iter().zip(&definition.patterns).enumerate() {
            // The graph shares such a call with itself, where processes would multiply.
            let (elements, rest) = unchained(&equation.right);
            if elements.into_iter().chain(rest.arguments()).any(|part| part.contains(&equation.left)) {
                return None;
            }
            let mut own = path.clone();
            let mut exits = Vec::new();
            for test in &pattern.tests {
                let tested = self.data(&simplified(&at(call, &test.place), spec), &mut own)?;
                if exits.is_empty() {
                    path.clone_from(&own);
                }
                if index + 1 < definition.equations.len() {
                    exits.push(self.add(Instruction::Unless {
                        tested,
                        lowest: test.lowest,
                        highest: test.highest,
                        there: 0,
                    })?);
                }
            }
            for (argument, depth) in call.arguments().zip(&pattern.depths).filter(|(_, depth)| **depth > 0) {
                let last = simplified(&head(iterated(TAIL, depth - 1, &argument)), spec);
                if self.is_strict && last.symbol() == Some(HEAD) {
                    self.data(&last, &mut own)?;
                }
            }
            own.calls.push(root);
            let right = equation.right.substitute(&bindings(call, pattern));
            if right.size() > LARGEST_TERM {
                return None;
            }
            let right = simplified(&right, spec);
            match result.as_deref_mut() {
                None => self.stream(&right, own)?,
                Some(to) if definition.equations.len() == 1 => {
                    *to = self.data(&right, &mut own)?;
                    own.calls.pop();
                    *path = own;
                }
                Some(&mut to) => {
                    let from = self.data(&right, &mut own)?;
                    self.add(Instruction::Move { to, from })?;
                    ends.push(self.add(Instruction::Skip(0))?);
                }
            }
            self.land(exits);
        }
        self.land(ends);
        Some(())
    }

    /// Points these instructions at the next one.
    fn land(&mut self, places: Vec<usize>) {
        let here = self.code.instructions.len() as u32;
        for place in places {
            if let Instruction::Unless { there, .. } | Instruction::Skip(there) = &mut self.code.instructions[place] {
                *there = here;
            }
        }
    }

    fn data(&mut self, term: &Term, path: &mut Path) -> Option<Register> {
        let Some(root) = term.symbol() else { return term.as_variable()?.0.try_into().ok() };
        if Operator::of(root).is_some_and(Operator::is_widening) {
            return self.data(&term.argument(0), path);
        }
        if let Some((_, register)) = path.known.iter().find(|(known, _)| known == term) {
            return Some(*register);
        }
        let signature = self.spec.signature();
        if let Some(value) =
            signature.code(root).map(i64::from).or_else(|| Some(self.store.add(signature.number(root)?)))
        {
            return if term.size() == 1 { self.numeral(value) } else { None };
        }
        let mut to = self.register(path)?;
        match Operator::of(root) {
            _ if root == SUCCESSOR => {
                let left = self.data(&term.argument(0), path)?;
                let right = self.numeral(1)?;
                let operator = Operation::Plus.on(Numbers::Natural);
                self.add(Instruction::Operate(Operands { to, operator, left, right }))?;
            }
            Some(operator) => {
                let last = operator.operation.arity() - 1;
                let left = self.data(&term.argument(0), path)?;
                let right = self.data(&term.argument(last), path)?;
                self.add(Instruction::Operate(Operands { to, operator, left, right }))?;
            }
            None if root == HEAD && term.argument(0).symbol().is_some_and(|inner| self.spec.is_drop(inner)) => {
                let dropped = term.argument(0);
                let table = self.table(&dropped.argument(1))?;
                // A look-up fails on all that is no natural number, so a conversion to one need not be run.
                let index = dropped.argument(0);
                let is_converted = index.symbol().and_then(Operation::of) == Some(Operation::ToNat);
                let is_redundant = is_converted && !self.store.follows_conventions;
                let index = self.data(&if is_redundant { index.argument(0) } else { index }, path)?;
                self.add(Instruction::LookUp { to, table, index })?;
            }
            None if root == HEAD => {
                let (slot, ahead) = as_input(&term.argument(0)).filter(|(_, ahead)| *ahead < LOOKAHEAD)?;
                self.add(Instruction::Load { to, slot, ahead: ahead as u8 })?;
            }
            None if matches!(signature.entry(root).role, Role::Failure(_)) => {
                self.add(Instruction::Fail)?;
            }
            None => {
                if root == CONS || self.spec.calls_itself(root) || self.arguments(term).is_none() {
                    return None;
                }
                self.cases(term, path, Some(&mut to))?;
            }
        }
        path.known.push((term.clone(), to));
        Some(to)
    }

    fn table(&mut self, stream: &Term) -> Option<u8> {
        let constant = self.constant(stream.symbol().filter(|root| self.spec.signature().is_constant(*root))?)?;
        if !self.code.tables.contains(&constant) {
            self.code.tables.push(constant);
            self.code.pinned.push(constant);
        }
        self.code.tables.iter().take(MOST_TABLES).position(|known| *known == constant).map(|place| place as u8)
    }

    fn numeral(&mut self, value: i64) -> Option<Register> {
        let numerals = &mut self.code.numerals;
        let place = numerals.iter().position(|known| *known == value).unwrap_or(numerals.len());
        if place == numerals.len() {
            numerals.push(value);
        }
        Register::MAX.checked_sub(place.try_into().ok()?).filter(|register| usize::from(*register) >= MOST_REGISTERS)
    }
}
