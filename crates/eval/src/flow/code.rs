//! The compiled form of the equations: code for a machine with registers and input streams.

use super::bulk::Loop;
use wellspring_spec::Operator;

/// The number of a register of a process.
pub type Register = u8;
/// An input of a process.
pub type Slot = u8;

pub const MOST_SLOTS: usize = 8;
pub const MOST_TABLES: usize = 16;
/// How far past its place an input may be read.
pub const LOOKAHEAD: usize = 32;

/// One instruction of a process.
#[derive(Clone, Copy)]
pub enum Instruction {
    /// Waits for the element this far on.
    Load {
        to: Register,
        slot: Slot,
        ahead: u8,
    },
    /// Waits for the element of a table whose index is in a register.
    LookUp {
        to: Register,
        table: u8,
        index: Register,
    },
    Operate(Operands),
    Move {
        to: Register,
        from: Register,
    },
    Emit(Register),
    Advance {
        slot: Slot,
        count: u8,
    },
    /// Goes on there unless the code is between the two.
    Unless {
        tested: Register,
        lowest: u32,
        highest: u32,
        there: u32,
    },
    /// The same as `Operate` on small integers, without a second choice of what to do. In `Compare`, bits 0 to 2 of
    /// `holds` are for less, equal and greater, and the `Unless` after it is taken at once.
    Plus(Operands),
    Minus(Operands),
    Mod(Operands),
    Compare {
        operands: Operands,
        holds: u8,
        expected: bool,
        there: u32,
    },
    /// Forwards, within one call.
    Skip(u32),
    /// To the start of a state. It is the one place where a turn is cut short.
    Jump(u32),
    /// Makes many rounds of this loop at once, if it can.
    Bulk(u32),
    /// Goes on as this plan says, with other inputs.
    Rewire(u32),
    Fail,
}

/// An operation, with the registers that it reads and writes.
#[derive(Clone, Copy)]
pub struct Operands {
    pub to: Register,
    pub operator: Operator,
    pub left: Register,
    pub right: Register,
}

/// A call that needs new processes, or the old inputs in a new way.
pub struct Plan {
    /// Each may read those before it.
    pub spawned: Vec<Call>,
    pub next: Call,
}

/// How a process starts: its state, its first registers and its inputs.
pub struct Call {
    pub state: usize,
    pub data: Vec<Register>,
    /// Each with how many of its elements are skipped.
    pub inputs: Vec<(Source, usize)>,
}

/// Where an input of a new process comes from.
#[derive(Clone, Copy)]
pub enum Source {
    Slot(Slot),
    Constant(usize),
    Spawned(usize),
}

/// The state that passes its one input on.
pub const COPY: usize = 0;

/// The code that all the processes of one term share.
#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// Where each state starts.
    pub entries: Vec<u32>,
    /// How many registers each state starts with.
    pub parameter_counts: Vec<usize>,
    pub plans: Vec<Plan>,
    pub loops: Vec<Loop>,
    /// The first is the term. Their inputs are other constants.
    pub constants: Vec<Call>,
    /// The constants that a function may read from the start at any time.
    pub pinned: Vec<usize>,
    /// The constants whose elements are looked up by index. They are pinned too.
    pub tables: Vec<usize>,
    /// A process has this many registers from the first on. Those from the last down hold numerals.
    pub register_count: usize,
    pub numerals: Vec<i64>,
}
