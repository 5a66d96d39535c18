//! Which element needs which, as rewriting by the equations shows it.
//!
//! An element's right side is evaluated with holes for the named streams. Each hole that it runs into is filled from
//! the real evaluation, and is something that it needs.

use crate::heap::Node;
use crate::machine::{Halt, Machine, Mode};
use crate::program::Program;
use crate::value::Value;
use std::sync::Arc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Span, abridged};

/// A row and an index.
pub type Place = (usize, usize);

pub struct Needs {
    /// The stream itself, and then those that it rests on.
    pub rows: Vec<Row>,
    pub first: usize,
    /// From the first element that does not come, the ones that each waits for. A circle ends in one that came before.
    pub waiting: Vec<Place>,
}

pub struct Row {
    pub name: String,
    /// For a sequence, the index that its text gives to element 0.
    pub first_term: Option<usize>,
    /// From [`Needs::first`] on.
    pub elements: Vec<Element>,
}

impl Row {
    /// An element as its text would name it.
    pub fn element_name(&self, index: usize) -> String {
        match self.first_term {
            Some(first) => format!("{}({})", self.name, first + index),
            None => format!("{}[{index}]", self.name),
        }
    }
}

#[derive(Clone, Default)]
pub struct Element {
    pub value: Option<String>,
    pub needs: Vec<Place>,
    /// Whether it also needs all that the one before it does, which is left out.
    pub builds_on_last: bool,
    /// The equation that gives it, or that waits.
    pub origins: Vec<Span>,
}

struct Tracer {
    real: Machine,
    /// Each with the roots for its elements so far.
    streams: Vec<(Term, Vec<usize>)>,
    steps_left: u64,
}

const MOST_ROWS: usize = 6;
const MOST_COLUMNS: usize = 40;
const COLUMNS_BEFORE_STALL: usize = 6;
const COLUMNS_AFTER_STALL: usize = 5;
pub const FARTHEST: usize = 2100;
const LONGEST_WAIT: usize = 8;
const STEPS_PER_ELEMENT: u64 = 60_000;
const STEPS_IN_ALL: u64 = 6_000_000;
const MOST_ARROWS: usize = 3;

pub fn needs(program: &Arc<Program>, term: &Term, count: usize) -> Needs {
    let (spec, signature) = (&program.spec, program.spec.signature());
    let is_row = |symbol: &Symbol| {
        signature.is_constant(*symbol)
            && !signature.holds_streams(spec.element_of(*symbol))
            && (!signature.entry(*symbol).is_helper || spec.is_recursive(*symbol))
    };
    let others =
        spec.reachable(term.symbols()).into_iter().filter(is_row).map(Term::constant).filter(|other| other != term);
    let mut real = Machine::new(program.clone(), Mode::Strict);
    real.stops_at_conventions = spec.rests_on_sequence(term.symbols());
    let streams = [term.clone()]
        .into_iter()
        .chain(others)
        .take(MOST_ROWS)
        .map(|stream| (stream.clone(), vec![real.add_root(&stream, &[])]))
        .collect();
    let mut tracer = Tracer { real, streams, steps_left: STEPS_IN_ALL };

    let stall = (0..count.min(FARTHEST))
        .find(|index| tracer.value((0, *index)).is_none())
        .filter(|_| tracer.steps_left > STEPS_IN_ALL / 2);
    tracer.steps_left = STEPS_IN_ALL;
    let mut waiting = Vec::from_iter(stall.map(|index| (0, index)));
    while let Some((&last, earlier)) = waiting.split_last().filter(|(_, earlier)| earlier.len() < LONGEST_WAIT) {
        let next = tracer
            .trace(last)
            .needs
            .pop()
            .filter(|next| !earlier.contains(&last) && next.1 < FARTHEST && tracer.value(*next).is_none());
        let Some(next) = next else { break };
        waiting.push(next);
    }
    let first = stall.map_or(0, |stall| stall.saturating_sub(COLUMNS_BEFORE_STALL));
    let end = waiting
        .iter()
        .map(|(_, index)| index + COLUMNS_AFTER_STALL)
        .max()
        .unwrap_or(count)
        .clamp(first, first + MOST_COLUMNS);
    let rows = (0..tracer.streams.len()).map(|row| {
        let stream = tracer.streams[row].0.clone();
        Row {
            name: abridged(&signature.show(&stream, &[])),
            first_term: stream.symbol().and_then(|root| signature.sequences.get(&root)).map(|sequence| sequence.first),
            elements: tracer.row(row, first..end, &waiting),
        }
    });
    Needs { rows: rows.collect(), first, waiting }
}

impl Tracer {
    fn spend<T>(
        machine: &mut Machine,
        steps_left: &mut u64,
        work: impl FnOnce(&mut Machine) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let given = STEPS_PER_ELEMENT.min(*steps_left);
        machine.fuel = given;
        let outcome = work(machine);
        *steps_left = steps_left.saturating_sub(1 + given - machine.fuel);
        outcome
    }

    /// The root of the stream from this place on.
    fn rest(&mut self, (row, index): Place) -> Option<usize> {
        let (real, (_, roots)) = (&mut self.real, &mut self.streams[row]);
        while roots.len() <= index {
            real.unwind();
            real.roots.push(real.roots[roots[roots.len() - 1]]);
            let root = real.roots.len() - 1;
            Self::spend(real, &mut self.steps_left, |real| real.skip(root)).ok()?;
            roots.push(root);
        }
        Some(roots[index])
    }

    fn value(&mut self, place: Place) -> Option<Value> {
        let root = self.rest(place)?;
        self.real.unwind();
        Self::spend(&mut self.real, &mut self.steps_left, |real| real.first(root)).ok()
    }

    fn row(&mut self, row: usize, indices: std::ops::Range<usize>, waiting: &[Place]) -> Vec<Element> {
        let (mut all_before, mut shown_before) = (Vec::new(), Vec::new());
        let element = |index: usize| {
            let value = self.value((row, index));
            let mut element = if value.is_some() || waiting.contains(&(row, index)) {
                self.trace((row, index))
            } else {
                Element::default()
            };
            let signature = self.real.program.spec.signature();
            element.value =
                value.map(|value| value.show(signature, signature.sort_of_ground(&self.streams[row].0).element()));
            let all = element.needs.clone();
            element.builds_on_last =
                all.len() > MOST_ARROWS && !all_before.is_empty() && all_before.iter().all(|place| all.contains(place));
            if element.builds_on_last {
                element.needs.retain(|place| !all_before.contains(place));
                element.needs.extend(shown_before.last().filter(|_| element.needs.is_empty()));
            }
            (all_before, shown_before) = (all, element.needs.clone());
            element
        };
        indices.map(element).collect()
    }

    /// The last need of an element that does not come is the one that it waits for.
    fn trace(&mut self, (row, index): Place) -> Element {
        let (program, rows) = (self.real.program.clone(), self.streams.len() as u32);
        let mut machine = Machine::new(program.clone(), Mode::Strict);
        // A hole in row `r` stands for the rest of that stream, and one in row `rows + r` for just an element.
        for (number, constant) in (0..)
            .zip(&self.streams)
            .filter_map(|(number, (stream, _))| Some((number, stream.symbol().filter(|_| stream.size() == 1)?)))
        {
            machine.heap[constant.0] = Node::Hole(number, 0);
        }
        let stream = self.streams[row].0.clone();
        let own = stream
            .symbol()
            .filter(|_| stream.size() == 1)
            .and_then(|constant| program.spec.equations_of(constant).first());
        let root = machine.add_root(own.map_or(&stream, |own| &own.right), &[]);
        let mut element =
            Element { origins: own.map(|own| own.origins.clone()).unwrap_or_default(), ..Element::default() };
        let (mut passed, mut last) = (0, None);
        loop {
            let outcome = Self::spend(&mut machine, &mut self.steps_left, |machine| match passed.cmp(&index) {
                std::cmp::Ordering::Greater => machine.first(root + 1).map(drop),
                _ => {
                    machine.roots.truncate(root + 1);
                    machine.roots.push(machine.roots[root]);
                    machine.skip(root)
                }
            });
            match (outcome, machine.stack().last().copied()) {
                (Ok(()), _) if passed > index => break,
                (Ok(()), _) => (passed, last) = (passed + 1, machine.last_applied),
                (Err(Halt::Hole(number, at)), Some(hole)) if (at as usize) < FARTHEST => {
                    let place = ((number % rows) as usize, at as usize);
                    let filling = match number < rows {
                        true => self.rest((place.0, place.1 + 1)).map(|_| {
                            Node::Cons(
                                machine.heap.add(Node::Hole(number + rows, at)),
                                machine.heap.add(Node::Hole(number, at + 1)),
                            )
                        }),
                        false => self.value(place).map(|value| machine.heap.value_node(&value)),
                    };
                    element.needs.extend((number >= rows || filling.is_none()).then_some(place));
                    let Some(filling) = filling else {
                        let call = |node: &_| {
                            if let Node::Call(symbol, _) = machine.heap[*node] { Some((symbol, 0)) } else { None }
                        };
                        last = machine.stack().iter().find_map(call).or(machine.last_applied);
                        break;
                    };
                    machine.heap[hole] = filling;
                }
                _ => break,
            }
        }
        let equation = last.and_then(|(symbol, number)| program.spec.equations_of(symbol).get(number));
        if let Some(equation) = equation.filter(|equation| !equation.origins.is_empty()) {
            element.origins.clone_from(&equation.origins);
        }
        element
    }
}
