//! Runs the code of one process for a turn.

use super::code::{Code, Instruction, MOST_SLOTS, Operands};
use super::numbers::{Store, are_small, quickly};

/// The registers of the process whose turn it is.
pub type Registers = [i64; 256];

/// What each input has ready, and how far it has been read in this turn.
#[derive(Default)]
pub struct Windows<'a> {
    pub ready: [&'a [i64]; MOST_SLOTS],
    pub read: [usize; MOST_SLOTS],
    /// All that each table has so far, and the one that this process adds to, if it does.
    pub tables: &'a [&'a [i64]],
    pub own_table: Option<u8>,
}

/// What all processes take turns with.
pub struct Workspace {
    pub registers: Registers,
    pub output: Vec<i64>,
    pub store: Store,
    pub space: Vec<i64>,
}

/// Why a turn ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Pause {
    /// It has given or done enough for one turn.
    Yields,
    Waits {
        slot: usize,
        ahead: usize,
    },
    /// It needs an element that a table does not have yet.
    Lacks {
        table: usize,
        index: usize,
    },
    Rewires(usize),
    /// It meets a failure, a convention or a number that is too large.
    Fails,
}

const WORK_PER_TURN: usize = 4096;
/// Work on large numbers counts up to this much more towards the turn, since little of it should be done on a guess.
const HEAVY: usize = 16;

impl Windows<'_> {
    pub fn rest(&self, slot: usize) -> &[i64] {
        self.ready[slot].get(self.read[slot]..).unwrap_or_default()
    }
}

impl Workspace {
    /// Goes on from `place` until it has about `wanted` elements. Also returns the work done.
    pub fn run(&mut self, code: &Code, place: &mut usize, windows: &mut Windows, wanted: usize) -> (Pause, usize) {
        let Self { registers, output, store, space } = self;
        let mut next = *place;
        let mut work = 0;
        let mut may_bulk = true;
        let pause = loop {
            let both =
                |operands: Operands| [operands.left, operands.right].map(|register| registers[usize::from(register)]);
            match code.instructions[next] {
                Instruction::Load { to, slot, ahead } => {
                    let slot = usize::from(slot) % MOST_SLOTS;
                    let ahead = usize::from(ahead);
                    let Some(word) = windows.ready[slot].get(windows.read[slot] + ahead) else {
                        break Pause::Waits { slot, ahead };
                    };
                    registers[usize::from(to)] = *word;
                }
                Instruction::LookUp { to, table, index } => {
                    // A handle is negative, and so too far.
                    let Ok(index) = usize::try_from(registers[usize::from(index)]) else { break Pause::Fails };
                    let known = windows.tables[usize::from(table)];
                    let just_given = || output.get(index - known.len()).filter(|_| windows.own_table == Some(table));
                    let Some(word) = known.get(index).or_else(just_given) else {
                        break Pause::Lacks { table: table.into(), index };
                    };
                    registers[usize::from(to)] = *word;
                }
                Instruction::Plus(operands) if both(operands).iter().all(|word| (0..1 << 61).contains(word)) => {
                    registers[usize::from(operands.to)] = both(operands).iter().sum();
                }
                Instruction::Minus(operands) if (0..=both(operands)[0]).contains(&both(operands)[1]) => {
                    let [left, right] = both(operands);
                    registers[usize::from(operands.to)] = left - right;
                }
                Instruction::Mod(operands) if matches!(both(operands), [0..=0xffff_ffff, 1..=0xffff_ffff]) => {
                    let [left, right] = both(operands);
                    registers[usize::from(operands.to)] = (left as u32 % right as u32).into();
                }
                Instruction::Compare { operands, holds, expected, there } => {
                    let [left, right] = both(operands);
                    let order =
                        if are_small(left, right) { left.cmp(&right) } else { store.order(left, right, &mut work) };
                    let is_true = holds >> (order as i8 + 1) & 1 == 1;
                    registers[usize::from(operands.to)] = is_true.into();
                    next = if is_true == expected { next + 2 } else { there as usize };
                    continue;
                }
                Instruction::Operate(operands)
                | Instruction::Plus(operands)
                | Instruction::Minus(operands)
                | Instruction::Mod(operands) => {
                    let [left, right] = both(operands);
                    let operator = operands.operator;
                    let result = quickly(operator, left, right).map(|word| (word, 0));
                    let Some((word, own)) = result.or_else(|| store.operate(operator, left, right)) else {
                        break Pause::Fails;
                    };
                    registers[usize::from(operands.to)] = word;
                    work += own * (1 + own).min(HEAVY);
                }
                Instruction::Move { to, from } => registers[usize::from(to)] = registers[usize::from(from)],
                Instruction::Emit(from) => output.push(registers[usize::from(from)]),
                Instruction::Advance { slot, count } => {
                    windows.read[usize::from(slot) % MOST_SLOTS] += usize::from(count)
                }
                Instruction::Unless { tested, lowest, highest, there } => {
                    if !(lowest..=highest).contains(&u32::try_from(registers[usize::from(tested)]).unwrap_or(u32::MAX))
                    {
                        next = there as usize;
                        continue;
                    }
                }
                Instruction::Skip(there) => {
                    next = there as usize;
                    continue;
                }
                Instruction::Jump(there) => {
                    next = there as usize;
                    work += 1;
                    if work > WORK_PER_TURN || output.len() >= wanted {
                        break Pause::Yields;
                    }
                    continue;
                }
                Instruction::Bulk(index) => {
                    while may_bulk && output.len() < wanted {
                        may_bulk =
                            code.loops[index as usize].run(registers, windows, output, wanted - output.len(), space);
                    }
                    if output.len() >= wanted {
                        break Pause::Yields;
                    }
                }
                Instruction::Rewire(plan) => break Pause::Rewires(plan as usize),
                Instruction::Fail => break Pause::Fails,
            }
            next += 1;
        };
        *place = next;
        (pause, work.min(2 * WORK_PER_TURN) + output.len() / 8)
    }
}
