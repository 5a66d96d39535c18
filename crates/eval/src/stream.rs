//! A stream with the elements computed so far.

use crate::blockage::element_on_circle;
use crate::elements::Elements;
use crate::flow::Flow;
use crate::heap::NodeId;
use crate::limits;
use crate::machine::{Halt, Machine, Mode};
use crate::needs::{Needs, needs};
use crate::network::{Failure, Network};
use crate::program::Program;
use crate::show::is_char;
use crate::value::Value;
use crate::values::Element;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::{Cause, Number, Role, Shape, Signature, Sort, Spec, abridged, counted};

/// The value of a ground stream term, computed on demand. Asking for more continues from what is there.
pub struct Stream {
    term: Term,
    name: String,
    first_index: usize,
    element: Sort,
    warning: Option<String>,
    machine: Machine,
    /// How many elements the machine has passed. It lags while the network is at work.
    passed: usize,
    shortcut: Shortcut,
    kept: Kept,
    /// Steps since the last new element.
    stalled: u64,
    stuck: Option<Stop>,
}

/// Why a stream has fewer elements than were asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The time ran out. Asking again goes on.
    Budget,
    /// Rewriting cannot give the next element, for this reason.
    Stuck(String),
    /// The next element is past one of the evaluator's limits, which this names.
    Limit(String),
}

enum Shortcut {
    Untried(Term),
    Network(Network),
    Flow(Box<Flow>),
    /// It stopped, perhaps at a convention. Once the machine has warned of that, another can go past it.
    Stopped,
    None,
}

enum Kept {
    /// The codes from an index on, where D has at most 256 elements.
    Bytes {
        bytes: Vec<u8>,
        start: usize,
        first_kept: usize,
    },
    Values {
        elements: Elements,
        modulus: u32,
        remainders: Vec<u8>,
    },
}

/// Steps between looks at the clock.
const SLICE: u64 = 20_000;
const LONG_STALL: u64 = 50 * SLICE;
/// Fewer elements than this are there before a network would be built.
const WORTH_A_NETWORK: usize = 1000;
const WORTH_A_FLOW: usize = 100;

/// The stream that a ground term denotes.
pub fn stream(spec: Spec, term: &Term, mode: Mode) -> Stream {
    let name = abridged(&spec.signature().show(term, &[]));
    let element = spec.signature().sort_of_ground(term).element();
    let kept = match spec.signature().size(element) {
        Some(..=256) => Kept::Bytes { bytes: Vec::new(), start: 0, first_kept: 0 },
        _ => Kept::Values { elements: Elements::default(), modulus: 1, remainders: Vec::new() },
    };
    let is_of_sequence = spec.rests_on_sequence(term.symbols());
    let first_index = term.symbol().map_or(0, |root| spec.signature().first_index(root));
    let mut machine = Machine::new(Arc::new(Program::new(spec)), mode);
    machine.stops_at_conventions = is_of_sequence;
    machine.lets_constants_go = true;
    machine.add_root(term, &[]);
    Stream {
        term: term.clone(),
        name,
        first_index,
        element,
        warning: None,
        machine,
        passed: 0,
        shortcut: Shortcut::Untried(term.clone()),
        kept,
        stalled: 0,
        stuck: None,
    }
}

impl Stream {
    /// The most elements that a stream holds.
    pub const MOST_ELEMENTS: usize = limits::ELEMENTS;

    /// Computes elements until there are at least `count`.
    pub fn extend(&mut self, count: usize, budget: &Budget) -> Result<(), Stop> {
        if count > limits::ELEMENTS {
            return Err(Stop::Limit(format!("at most {} elements can be computed", limits::ELEMENTS)));
        }
        if let Kept::Bytes { bytes, first_kept: 0, .. } = &mut self.kept {
            bytes.reserve_exact(count.saturating_sub(bytes.len()));
        }
        while self.len() < count {
            if let Some(stop) = &self.stuck {
                return Err(stop.clone());
            }
            self.stuck = self.run_slice(count).err();
            self.forget_before(0);
            if self.len() < count && self.stuck.is_none() && budget.is_spent() {
                return Err(Stop::Budget);
            }
        }
        Ok(())
    }

    /// How many steps it has taken since its last element.
    #[doc(hidden)]
    pub fn steps_waited(&self) -> u64 {
        self.stalled
    }

    /// Lets go of the elements before this index, those still to be computed too. Memory then follows what the
    /// equations need. Every other method speaks only of the elements that are kept, but indices stay as they are.
    pub fn forget_before(&mut self, index: usize) {
        match &mut self.kept {
            Kept::Bytes { bytes, start, first_kept } => {
                *first_kept = index.max(*first_kept);
                *start += bytes.drain(..bytes.len().min(*first_kept - *start)).len();
            }
            Kept::Values { elements, remainders, .. } => {
                remainders.drain(..remainders.len().min(index.saturating_sub(elements.first_kept)));
                elements.forget_before(index);
            }
        }
    }

    fn run_slice(&mut self, count: usize) -> Result<(), Stop> {
        let (program, is_strict) = (&self.machine.program, self.machine.mode == Mode::Strict);
        let outcome = match (&mut self.shortcut, &mut self.kept) {
            (Shortcut::Untried(term), kept)
                if count > if matches!(kept, Kept::Bytes { .. }) { WORTH_A_NETWORK } else { WORTH_A_FLOW } =>
            {
                // A network may read less than strict rewriting waits for.
                let network =
                    (matches!(kept, Kept::Bytes { .. }) && !is_strict).then(|| Network::new(program, term)).flatten();
                let is_flat = self.element.is_number() || program.spec.signature().size(self.element).is_some();
                let flow = || {
                    Flow::new(&program.spec, term, is_strict, self.warning.is_some())
                        .filter(|_| is_flat)
                        .map(|flow| Shortcut::Flow(flow.into()))
                };
                self.shortcut = network.map(Shortcut::Network).or_else(flow).unwrap_or(Shortcut::None);
                return self.run_slice(count);
            }
            (Shortcut::Network(network), Kept::Bytes { bytes, start, .. }) => network.run(bytes, *start, count),
            (Shortcut::Flow(flow), Kept::Bytes { bytes, start, .. }) => flow.run(count, &mut |first, words, _| {
                bytes.extend(words.iter().skip(*start + bytes.len() - first).map(|code| *code as u8));
                true
            }),
            (Shortcut::Flow(flow), Kept::Values { elements, .. }) => {
                flow.run(count, &mut |first, words, store| elements.push_words(first, words, store))
            }
            _ => return self.run_machine(count),
        };
        if outcome.is_err() {
            self.shortcut = Shortcut::Stopped;
        }
        if outcome == Err(Failure::OutOfMemory) { Err(self.memory_is_full()) } else { Ok(()) }
    }

    fn memory_is_full(&self) -> Stop {
        Stop::Limit(format!("the memory is full at element {} of {}", self.len(), self.name))
    }

    fn run_machine(&mut self, count: usize) -> Result<(), Stop> {
        self.machine.fuel = SLICE;
        self.stalled += SLICE;
        while self.len() < count && self.machine.fuel > 0 {
            match self.machine.next(0) {
                Ok(value) => {
                    self.machine.fuel = self.machine.fuel.saturating_sub(value.bytes() as u64 / 32 + 1);
                    if let Some(convention) = self.machine.convention.filter(|_| self.warning.is_none()) {
                        self.warning =
                            Some(format!("element {} of {} {}", self.passed, self.name, convention.describe()));
                        if matches!(self.shortcut, Shortcut::Stopped) {
                            self.shortcut = Shortcut::Untried(self.term.clone());
                        }
                    }
                    (self.passed, self.stalled) = (self.passed + 1, 0);
                    if self.passed > self.len() && !self.kept.push(value) {
                        return Err(self.memory_is_full());
                    }
                }
                Err(Halt::OutOfFuel) if self.stalled < limits::STEPS_PER_ELEMENT => break,
                Err(halt) => return Err(self.explain(halt)),
            }
        }
        Ok(())
    }

    /// Keeps to the general evaluator, to count steps, or to compare it with the shortcuts.
    #[doc(hidden)]
    pub fn without_network(self) -> Self {
        Self { shortcut: Shortcut::None, ..self }
    }

    /// The index that the text gives to its element 0. Only a sequence can start elsewhere than at 0.
    pub fn first_index(&self) -> usize {
        self.first_index
    }

    /// For a stream whose equations no longer say where its sequence starts.
    #[doc(hidden)]
    pub fn starting_at(self, first_index: usize) -> Self {
        Self { first_index, ..self }
    }

    /// `a(3)`, for an element of a sequence that its text defines term by term.
    #[doc(hidden)]
    pub fn term_name(&self, element: usize) -> Option<String> {
        self.signature().term_name(self.term.symbol()?, element)
    }

    /// How many elements have been computed.
    pub fn len(&self) -> usize {
        match &self.kept {
            Kept::Bytes { bytes, start, .. } => start + bytes.len(),
            Kept::Values { elements, .. } => elements.len,
        }
    }

    /// Whether no element has been computed.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A computed element, as it stands in a row. The first has index 0.
    ///
    /// Only a Haskell value has spaces, and those are within brackets or quotes, as in `(P 1 23)`.
    pub fn element(&self, index: usize) -> Option<String> {
        self.value(index).map(|value| value.show(self.signature(), self.element))
    }

    pub(crate) fn value(&self, index: usize) -> Option<Value> {
        match &self.kept {
            Kept::Bytes { bytes, start, .. } => {
                bytes.get(index.checked_sub(*start)?).map(|code| Value::Small((*code).into()))
            }
            Kept::Values { elements, .. } => elements.get(index),
        }
    }

    pub(crate) fn typed_value(&self, index: usize) -> Option<Element> {
        Some(Element { value: self.value(index)?, sort: self.element, program: self.machine.program.clone() })
    }

    pub(crate) fn first_kept(&self) -> usize {
        match &self.kept {
            Kept::Bytes { first_kept, .. } => *first_kept,
            Kept::Values { elements, .. } => elements.first_kept,
        }
    }

    /// The values that its elements can have, in the order that angles are given in, if they are letters.
    pub fn letters(&self) -> Option<Vec<String>> {
        self.machine.program.spec.letters(self.element)
    }

    /// What the first elements need, by rewriting with the equations as typed.
    #[doc(hidden)]
    pub fn needs(&self, count: usize) -> Needs {
        needs(&self.machine.program, &self.term, count)
    }

    #[doc(hidden)]
    pub fn has_numbers(&self) -> bool {
        self.element.is_number()
    }

    /// A computed element as a factor times a power of two. A letter counts as its place in D.
    #[doc(hidden)]
    pub fn approximation(&self, index: usize) -> (f64, i32) {
        match self.value(index) {
            Some(Value::Small(code)) => (code.into(), 0),
            Some(Value::Big(number)) => number.approximation(),
            Some(Value::Tree(parts)) => (parts.len() as f64 - 1.0, 0),
            None => (0.0, 0),
        }
    }

    /// The first computed element that rests on a convention, such as that division by 0 gives 0.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// How often each value occurs among the first `count` computed elements, in the order of D.
    pub fn tally(&self, count: usize) -> Vec<(String, usize)> {
        let mut totals: Vec<(Value, usize)> = match &self.kept {
            Kept::Bytes { bytes, start, .. } => {
                let count = count.saturating_sub(*start);
                // Four tables, so that runs of one value do not wait on one counter.
                let mut tables = [[0; 256]; 4];
                bytes.iter().take(count).enumerate().for_each(|(index, code)| tables[index % 4][*code as usize] += 1);
                (0..256).map(|code| (Value::Small(code as u32), tables.iter().map(|table| table[code]).sum())).collect()
            }
            Kept::Values { elements, .. } => {
                let mut totals: FxHashMap<Value, usize> = FxHashMap::default();
                (elements.first_kept..count)
                    .map_while(|index| elements.get(index))
                    .for_each(|value| *totals.entry(value).or_default() += 1);
                totals.into_iter().collect()
            }
        };
        totals.retain(|(_, total)| *total > 0);
        totals.sort_by_cached_key(|(value, _)| match value {
            Value::Small(code) => (0, i64::from(*code).into(), String::new()),
            Value::Big(number) => (0, (**number).clone(), String::new()),
            Value::Tree(parts) => (parts.len(), Number::default(), value.show(self.signature(), self.element)),
        });
        totals.into_iter().map(|(value, total)| (value.show(self.signature(), self.element), total)).collect()
    }

    /// For each computed element, a byte that is congruent to its place in D modulo `modulus`, which is 1 to 256.
    pub fn turtle_input(&mut self, modulus: usize) -> &[u8] {
        let is_sum = is_char(self.signature(), self.element)
            || matches!(self.signature().set(self.element).shape, Shape::Tuple | Shape::List);
        let remainder = |value: &Value, modulus| match value {
            Value::Tree(parts) if is_sum => parts
                .iter()
                .filter(|(_, arity)| *arity == 0)
                .fold(0, |sum, (leaf, _)| (sum + leaf.remainder(modulus)) % modulus),
            _ => value.remainder(modulus),
        };
        match &mut self.kept {
            Kept::Bytes { bytes, .. } => bytes,
            Kept::Values { elements, modulus: known, remainders, .. } => {
                let modulus = modulus.clamp(1, 256) as u32;
                if std::mem::replace(known, modulus) != modulus {
                    remainders.clear();
                }
                elements.extend_remainders(remainders, modulus, &|value| remainder(value, modulus));
                remainders
            }
        }
    }

    fn signature(&self) -> &Signature {
        self.machine.program.spec.signature()
    }

    fn explain(&self, halt: Halt) -> Stop {
        let subject = self.term_name(self.len()).unwrap_or_else(|| format!("element {} of {}", self.len(), self.name));
        let is_missing = self.term.symbol().is_some_and(|root| self.signature().is_missing(root, self.len()));
        match halt {
            Halt::Circular(_) | Halt::Repeats(_) if is_missing => Stop::Stuck(format!("{subject} is not given")),
            Halt::Convention(convention) => {
                Stop::Stuck(format!("{subject} has no value, because it {}", convention.obstacle()))
            }
            Halt::Circular(node) => Stop::Stuck(match self.name_cycle(node) {
                Some(culprit) if culprit != subject => format!("{subject} needs {culprit}, which needs itself"),
                _ => format!("{subject} needs itself"),
            }),
            Halt::Repeats(symbol) => Stop::Stuck(format!(
                "{subject} needs a call of {} that leads back to the same call",
                self.signature().name(symbol)
            )),
            Halt::Failure(symbol) if self.signature().entry(symbol).role == Role::Failure(Cause::Inexact) => {
                Stop::Limit(format!(
                    "{subject} needs a `Double` that may not be exact, or the class of a character past ASCII"
                ))
            }
            Halt::Endless(_) => Stop::Stuck(format!("{subject} needs a call that never ends")),
            Halt::Failure(symbol) => Stop::Stuck(match &self.signature().entry(symbol).role {
                Role::Failure(Cause::Error(cause)) => format!("{subject} fails, because {cause}"),
                Role::Failure(Cause::End) => format!("{} ends after {}", self.name, counted(self.len(), "element")),
                _ => format!("{subject} fails"),
            }),
            Halt::OutOfFuel | Halt::Hole(..) => {
                Stop::Stuck(format!("{subject} did not come in {} steps", limits::STEPS_PER_ELEMENT))
            }
            // Memory that fills with no element coming is a sign of a loop, and a solution may get past that.
            Halt::OutOfMemory if self.stalled > LONG_STALL => {
                Stop::Stuck(format!("{subject} did not come within {} MB", limits::EVALUATION_BYTES >> 20))
            }
            Halt::OutOfMemory => self.memory_is_full(),
            Halt::ValueTooLarge => Stop::Limit(format!(
                "{subject} needs a value of more than {} bits or {} constructors",
                limits::NUMBER_BITS,
                limits::ELEMENT_SIZE
            )),
        }
    }

    /// An element of a constant that lies on the cycle through this node.
    fn name_cycle(&self, node: NodeId) -> Option<String> {
        let (constant, index) = element_on_circle(&self.machine, node, self.signature().find(&self.name))?;
        let signature = self.signature();
        signature
            .term_name(constant, index)
            .or_else(|| Some(format!("element {index} of {}", signature.name(constant))))
    }
}

impl Kept {
    /// Returns whether there was room.
    fn push(&mut self, value: Value) -> bool {
        match self {
            Self::Bytes { bytes, .. } => bytes.push(value.remainder(256) as u8),
            Self::Values { elements, .. } => return elements.push(value),
        }
        true
    }
}

impl std::fmt::Display for Stop {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::Budget => "the time ran out",
            Self::Stuck(reason) | Self::Limit(reason) => reason,
        })
    }
}

impl std::error::Error for Stop {}
