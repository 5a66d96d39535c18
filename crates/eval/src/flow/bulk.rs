//! Many rounds at once of a loop without tests, one operation after another over whole blocks.

use super::code::{Code, Instruction, MOST_SLOTS, Operands, Register};
use super::numbers::{excess, quickly};
use super::process::{Registers, Windows};
use wellspring_spec::{Numbers, Operation, Operator};

const LONGEST_LOOP: usize = 100;
const FEWEST_ROUNDS: usize = 8;
const MOST_ROUNDS: usize = 512;

/// A value in each round. It refers to others by their places in the list.
#[derive(Clone, Copy, PartialEq)]
enum Column {
    Input {
        slot: usize,
        ahead: usize,
    },
    /// As it is at the start of the round.
    Register(Register),
    Operate(Operator, usize, usize),
}

/// A loop without tests, in a form that does many rounds at once.
#[derive(Default)]
pub struct Loop {
    columns: Vec<Column>,
    outputs: Vec<usize>,
    /// For each input, how far a round moves on and how far it reads.
    strides: [usize; MOST_SLOTS],
    reaches: [usize; MOST_SLOTS],
    /// The registers that each round adds another to. That one, like all the others, stays as it is.
    counters: Vec<(Register, Register)>,
}

impl Loop {
    /// The loop from a state back to itself, in code whose jumps still name states.
    pub fn at(state: usize, code: &Code) -> Option<Self> {
        let mut found = Self::default();
        let mut held = [None; 256];
        let mut place = code.entries[state] as usize;
        for _ in 0..LONGEST_LOOP {
            place += 1;
            let mut read = |register: Register| {
                held[usize::from(register)].unwrap_or_else(|| found.column(Column::Register(register)))
            };
            match code.instructions[place] {
                Instruction::Load { to, slot, ahead } => {
                    let slot = usize::from(slot);
                    let ahead = found.strides[slot] + usize::from(ahead);
                    found.reaches[slot] = found.reaches[slot].max(ahead + 1);
                    held[usize::from(to)] = Some(found.column(Column::Input { slot, ahead }));
                }
                Instruction::Operate(Operands { to, operator, left, right }) => {
                    let column = Column::Operate(operator, read(left), read(right));
                    held[usize::from(to)] = Some(found.column(column));
                }
                Instruction::Move { to, from } => held[usize::from(to)] = Some(read(from)),
                Instruction::Emit(from) => {
                    let column = read(from);
                    found.outputs.push(column);
                }
                Instruction::Advance { slot, count } => found.strides[usize::from(slot)] += usize::from(count),
                Instruction::Skip(there) => place = there as usize - 1,
                Instruction::Jump(next) if next as usize == state => {
                    return found.closed(&held, code.parameter_counts[state]);
                }
                Instruction::Jump(next) => place = code.entries[next as usize] as usize,
                _ => return None,
            }
        }
        None
    }

    fn column(&mut self, column: Column) -> usize {
        let place = self.columns.iter().position(|known| *known == column).unwrap_or(self.columns.len());
        if place == self.columns.len() {
            self.columns.push(column);
        }
        place
    }

    /// None unless each of the state's registers stays or counts.
    fn closed(mut self, held: &[Option<usize>; 256], parameters: usize) -> Option<Self> {
        let stays = |register: Register| {
            held[usize::from(register)].is_none_or(|column| self.columns[column] == Column::Register(register))
        };
        for register in (0..parameters as Register).filter(|register| !stays(*register)) {
            let Column::Operate(Operator { operation: Operation::Plus, .. }, left, right) =
                self.columns[held[usize::from(register)]?]
            else {
                return None;
            };
            match (self.columns[left], self.columns[right]) {
                (Column::Register(own), Column::Register(step)) if own == register && stays(step) => {
                    self.counters.push((own, step))
                }
                _ => return None,
            }
        }
        (!self.outputs.is_empty()).then_some(self)
    }

    /// Does nothing if the inputs are short, or a number is not small. Returns whether it is worth trying again.
    #[inline(never)]
    pub fn run(
        &self,
        registers: &mut Registers,
        windows: &mut Windows,
        output: &mut Vec<i64>,
        room: usize,
        space: &mut Vec<i64>,
    ) -> bool {
        // Most turns of a process in a long chain have one element to work on.
        if room < FEWEST_ROUNDS {
            return false;
        }
        let possible = |slot: usize| match windows.rest(slot).len().checked_sub(self.reaches[slot]) {
            Some(spare) if self.reaches[slot] > 0 => {
                spare.checked_div(self.strides[slot]).map_or(usize::MAX, |more| more + 1)
            }
            Some(_) => usize::MAX,
            None => 0,
        };
        let rounds = (0..MOST_SLOTS).map(possible).fold(MOST_ROUNDS.min(room / self.outputs.len()), usize::min);
        if rounds < FEWEST_ROUNDS {
            return false;
        }
        space.resize(space.len().max(self.columns.len() * rounds), 0);
        for (place, column) in self.columns.iter().enumerate() {
            let (earlier, own) = space[..(place + 1) * rounds].split_at_mut(place * rounds);
            let is_exact = match *column {
                Column::Input { slot, ahead } => gather(own, &windows.rest(slot)[ahead..], self.strides[slot]),
                Column::Register(register) => {
                    let step = self
                        .counters
                        .iter()
                        .find(|(own, _)| *own == register)
                        .map_or(0, |(_, step)| registers[usize::from(*step)]);
                    count(own, registers[usize::from(register)], step)
                }
                Column::Operate(operator, left, right) => {
                    operate(own, operator, &earlier[left * rounds..][..rounds], &earlier[right * rounds..][..rounds])
                }
            };
            if !is_exact {
                return false;
            }
        }
        let column = |place: usize| &space[place * rounds..][..rounds];
        match self.outputs[..] {
            [only] => output.extend_from_slice(column(only)),
            [one, other] => {
                output.extend(column(one).iter().zip(column(other)).flat_map(|(one, other)| [*one, *other]))
            }
            _ => (0..rounds).for_each(|round| output.extend(self.outputs.iter().map(|place| column(*place)[round]))),
        }
        for (own, step) in &self.counters {
            registers[usize::from(*own)] += rounds as i64 * registers[usize::from(*step)];
        }
        for (read, stride) in windows.read.iter_mut().zip(self.strides) {
            *read += rounds * stride;
        }
        true
    }
}

fn gather(column: &mut [i64], input: &[i64], stride: usize) -> bool {
    match stride {
        1 => column.copy_from_slice(&input[..column.len()]),
        _ => column.iter_mut().enumerate().for_each(|(round, word)| *word = input[round * stride]),
    }
    true
}

fn count(column: &mut [i64], first: i64, step: i64) -> bool {
    let whole_way = quickly(Operation::Times.on(Numbers::Integer), step, column.len() as i64);
    let is_exact =
        step == 0 || whole_way.and_then(|way| quickly(Operation::Plus.on(Numbers::Integer), first, way)).is_some();
    column.iter_mut().zip(0i64..).for_each(|(word, round)| *word = first.wrapping_add(round.wrapping_mul(step)));
    is_exact
}

fn operate(column: &mut [i64], operator: Operator, left: &[i64], right: &[i64]) -> bool {
    let mut triples = column.iter_mut().zip(left).zip(right);
    if operator.operation != Operation::Plus {
        return triples
            .all(|((word, left), right)| quickly(operator, *left, *right).map(|result| *word = result).is_some());
    }
    let excesses = triples.fold(0, |excesses, ((word, left), right)| {
        *word = left.wrapping_add(*right);
        excesses | excess(*word) | excess(*left) | excess(*right)
    });
    // One test of all the sign bits together lets the loop be vectorised.
    excesses >= 0
}
