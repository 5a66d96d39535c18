//! The fast way to evaluate streams of numbers: each call is a process with registers, which reads and gives blocks of words.
//!
//! A process computes an element as it gives it, and may run ahead. So it gives the same elements as the general
//! evaluator, but may get stuck sooner. The general evaluator then takes over.

mod bulk;
mod code;
mod compile;
mod linking;
mod numbers;
mod process;
mod queue;
mod symbolic;

use crate::limits;
use crate::network::Failure;
use code::{COPY, Call, Code, Source};
use numbers::is_small;
pub use numbers::{Store, excess};
use process::{Pause, Windows, Workspace};
use queue::Queue;
use std::sync::Arc;
use wellspring_rewriting::Term;
use wellspring_spec::Spec;

/// A running network of processes, which gives the elements of one term.
pub struct Flow {
    code: Arc<Code>,
    /// The constants come first. A process that nothing reads any more is free for the next.
    processes: Vec<Process>,
    free_processes: Vec<usize>,
    /// The first is the caller's.
    cursors: Vec<Cursor>,
    free_cursors: Vec<usize>,
    /// The processes that wait, each for the next.
    demands: Vec<usize>,
    workspace: Workspace,
    /// How many elements the caller has had.
    delivered: usize,
    /// The work since the last of them.
    stalled: usize,
    queue_bytes: usize,
}

/// One call of a function, which gives the elements of its stream in turn.
#[derive(Default)]
struct Process {
    place: usize,
    registers: Vec<i64>,
    inputs: Vec<usize>,
    output: Queue,
    readers: Vec<usize>,
    /// How many elements it gives in a turn. That grows as long as they are taken.
    batch: usize,
    /// The slot at which its last turn ended, and how far ahead it looked.
    awaited: Option<(u8, u8)>,
    /// The process and the index that it last looked up in vain.
    lacked: Option<(usize, usize)>,
    is_copy: bool,
    is_waiting: bool,
}

/// The place up to which one reader has read the output of a process.
#[derive(Clone, Copy)]
struct Cursor {
    source: usize,
    index: usize,
}

/// The work in one call of `run`: about a millisecond.
const SLICE: usize = 1 << 17;
const TURN: usize = 8;
const LARGEST_BATCH: usize = 2048;
/// For large numbers, which take more of the cache.
const HEAVY_BATCH: usize = 384;
const CROWD: usize = 256;
const CROWDED_BATCH: usize = 2;
const MOST_PROCESSES: usize = 1 << 18;

impl Flow {
    /// None if the term needs data with fields, or recursion on data.
    ///
    /// Unless it `follows_conventions`, it stops at the first result that rests on one, for the machine to warn of.
    pub fn new(spec: &Spec, term: &Term, is_strict: bool, follows_conventions: bool) -> Option<Self> {
        let mut workspace =
            Workspace { registers: [0; 256], output: Vec::new(), store: Store::default(), space: Vec::new() };
        workspace.store.follows_conventions = follows_conventions;
        let code = Arc::new(compile::compile(spec, term, is_strict, &mut workspace.store)?);
        workspace.registers.iter_mut().rev().zip(&code.numerals).for_each(|(register, numeral)| *register = *numeral);
        let processes = code.constants.iter().map(|_| Process::default()).collect();
        let mut flow = Self {
            code: code.clone(),
            processes,
            free_processes: Vec::new(),
            cursors: Vec::new(),
            free_cursors: Vec::new(),
            demands: Vec::new(),
            workspace,
            delivered: 0,
            stalled: 0,
            queue_bytes: 0,
        };
        code.tables.iter().for_each(|table| flow.processes[*table].output.is_table = true);
        for &source in [0].iter().chain(&code.pinned) {
            flow.open(Cursor { source, index: 0 });
        }
        code.constants.iter().enumerate().for_each(|(process, call)| flow.begin(process, call, process, &[]));
        Some(flow)
    }

    /// Works for a short while towards `count` elements. `take` gets each new block with the index of its first, and
    /// returns whether it had room for it. A block is lent, since a copy would cost as much as computing it.
    pub fn run(&mut self, count: usize, take: &mut dyn FnMut(usize, &[i64], &Store) -> bool) -> Result<(), Failure> {
        let code = self.code.clone();
        let mut work = 0;
        while self.delivered < count && work < SLICE {
            if self.demands.is_empty() {
                let Cursor { source, index } = self.shortened(0)?;
                let ready = self.processes[source].output.from(index);
                let ready = &ready[..ready.len().min(count - self.delivered)];
                if !ready.is_empty() {
                    if !take(self.delivered, ready, &self.workspace.store) {
                        return Err(Failure::OutOfMemory);
                    }
                    self.cursors[0].index = index + ready.len();
                    self.delivered += ready.len();
                    self.stalled = 0;
                    continue;
                }
                self.demand(source)?;
            }
            let own = TURN + self.turn(&code)?;
            work += own;
            self.stalled += own;
            if self.workspace.store.wants_collection() {
                let held =
                    self.processes.iter().flat_map(|process| process.output.segments().chain([&process.registers[..]]));
                self.workspace.store.collect(held.chain([&code.numerals[..]]));
            }
        }
        let is_full = self.queue_bytes + self.workspace.store.bytes > limits::FLOW_BYTES;
        if is_full && self.stalled < SLICE {
            return Err(Failure::OutOfMemory);
        }
        // Elements that pile up while none comes out are a sign of a loop.
        if is_full || self.stalled as u64 > limits::STEPS_PER_ELEMENT {
            return Err(Failure::Stuck);
        }
        Ok(())
    }

    /// Runs the process that is most urgently waited for, and returns the work done.
    fn turn(&mut self, code: &Code) -> Result<usize, Failure> {
        let index = self.demands[self.demands.len() - 1];
        // In a long chain of processes, most would run only to find that they still have to wait.
        if let Some(source) = self.lacking(index)? {
            return self.demand(source).map(|()| 0);
        }
        for slot in 0..self.processes[index].inputs.len() {
            self.shortened(self.processes[index].inputs[slot])?;
        }
        let process = &self.processes[index];
        let tables = Vec::from_iter(code.tables.iter().map(|table| self.processes[*table].output.from(0)));
        let own_table = code.tables.iter().position(|table| *table == index).map(|place| place as u8);
        let mut windows = Windows { tables: &tables, own_table, ..Windows::default() };
        for (ready, cursor) in windows.ready.iter_mut().zip(&process.inputs) {
            *ready = self.processes[self.cursors[*cursor].source].output.from(self.cursors[*cursor].index);
        }
        let mut place = process.place;
        self.workspace.registers[..code.register_count].copy_from_slice(&process.registers);
        self.workspace.output.clear();
        let (pause, work) = self.workspace.run(code, &mut place, &mut windows, process.batch);
        process.inputs.iter().zip(windows.read).for_each(|(cursor, read)| self.cursors[*cursor].index += read);

        let is_crowded = self.processes.len() > CROWD;
        let process = &mut self.processes[index];
        let given = self.workspace.output.len();
        process.place = place;
        process.awaited = if let Pause::Waits { slot, ahead } = pause { Some((slot as u8, ahead as u8)) } else { None };
        process.lacked =
            if let Pause::Lacks { table, index } = pause { Some((code.tables[table], index)) } else { None };
        process.registers.copy_from_slice(&self.workspace.registers[..code.register_count]);
        if given > 0 {
            let before = process.output.bytes();
            let first_needed = process.readers.iter().map(|cursor| self.cursors[*cursor].index).min();
            process.output.append(&self.workspace.output, first_needed.unwrap_or(0));
            self.queue_bytes = self.queue_bytes + process.output.bytes() - before;
            // Many processes that each ran ahead on large numbers would leave none of them in the cache.
            let largest = if is_small(self.workspace.output[given - 1]) {
                LARGEST_BATCH
            } else if is_crowded {
                CROWDED_BATCH
            } else {
                HEAVY_BATCH
            };
            process.batch = process.batch.max(2 * given).min(largest);
            process.is_waiting = false;
            self.demands.pop();
        }
        match pause {
            Pause::Rewires(plan) => self.rewire(index, &code.plans[plan])?,
            Pause::Fails if given == 0 => return Err(Failure::Stuck),
            _ => {}
        }
        Ok(work)
    }

    /// The process that has yet to give what this one waits for.
    fn lacking(&mut self, process: usize) -> Result<Option<usize>, Failure> {
        if let Some((source, index)) = self.processes[process].lacked {
            return Ok((self.processes[source].output.end() <= index).then_some(source));
        }
        let Some((slot, ahead)) = self.processes[process].awaited else { return Ok(None) };
        let Cursor { source, index } = self.shortened(self.processes[process].inputs[usize::from(slot)])?;
        Ok((self.processes[source].output.end() <= index + usize::from(ahead)).then_some(source))
    }

    fn demand(&mut self, process: usize) -> Result<(), Failure> {
        self.demands.push(process);
        if std::mem::replace(&mut self.processes[process].is_waiting, true) { Err(Failure::Stuck) } else { Ok(()) }
    }

    /// Moves a cursor past the processes that only pass on what it would read next.
    #[inline(always)]
    fn shortened(&mut self, cursor: usize) -> Result<Cursor, Failure> {
        let own = self.cursors[cursor];
        if self.processes[own.source].is_copy { self.past_copies(cursor) } else { Ok(own) }
    }

    #[inline(never)]
    fn past_copies(&mut self, cursor: usize) -> Result<Cursor, Failure> {
        for _ in 0..=self.processes.len() {
            let own = self.cursors[cursor];
            let process = &self.processes[self.cursors[cursor].source];
            if !process.is_copy || own.index < process.output.end() {
                return Ok(own);
            }
            let beyond = own.index - process.output.end();
            let Cursor { source, index } = self.cursors[process.inputs[0]];
            self.processes[source].readers.push(cursor);
            self.cursors[cursor] = Cursor { source, index: index + beyond };
            self.leave(vec![(cursor, own.source)]);
        }
        Err(Failure::Stuck)
    }

    fn rewire(&mut self, process: usize, plan: &code::Plan) -> Result<(), Failure> {
        let mut spawned = Vec::new();
        for call in &plan.spawned {
            let new = self.free_processes.pop().unwrap_or(self.processes.len());
            self.processes.resize_with(self.processes.len().max(new + 1), Process::default);
            self.begin(new, call, process, &spawned);
            spawned.push(new);
        }
        let old = self.processes[process].inputs.clone();
        self.begin(process, &plan.next, process, &spawned);
        self.leave(old.iter().map(|cursor| (*cursor, self.cursors[*cursor].source)).collect());
        self.free_cursors.extend(old);
        if self.processes.len() > MOST_PROCESSES { Err(Failure::Stuck) } else { Ok(()) }
    }

    /// Sets a process to a call that `caller` makes, with the registers of the turn that has just ended.
    fn begin(&mut self, process: usize, call: &Call, caller: usize, spawned: &[usize]) {
        let inputs = call.inputs.iter().map(|&(source, skipped)| {
            let Cursor { source, index } = match source {
                Source::Slot(slot) => self.cursors[self.processes[caller].inputs[usize::from(slot)]],
                Source::Constant(source) => Cursor { source, index: 0 },
                Source::Spawned(place) => Cursor { source: spawned[place], index: 0 },
            };
            self.open(Cursor { source, index: index + skipped })
        });
        let inputs = inputs.collect();
        let own = &mut self.processes[process];
        own.registers.clear();
        own.registers.extend(call.data.iter().map(|register| self.workspace.registers[usize::from(*register)]));
        own.registers.resize(self.code.register_count, 0);
        own.place = self.code.entries[call.state] as usize;
        own.inputs = inputs;
        own.is_copy = call.state == COPY;
        own.batch = own.batch.max(1);
    }

    fn open(&mut self, cursor: Cursor) -> usize {
        let place = self.free_cursors.pop().unwrap_or(self.cursors.len());
        self.cursors.resize(self.cursors.len().max(place + 1), cursor);
        self.cursors[place] = cursor;
        self.processes[cursor.source].readers.push(place);
        place
    }

    /// Takes each cursor off the readers of a process, and ends the processes that are left with none.
    fn leave(&mut self, mut leaving: Vec<(usize, usize)>) {
        while let Some((cursor, source)) = leaving.pop() {
            let process = &mut self.processes[source];
            if let Some(place) = process.readers.iter().rposition(|reader| *reader == cursor) {
                process.readers.swap_remove(place);
            }
            if process.readers.is_empty() && !process.is_waiting {
                let ended = std::mem::take(process);
                self.queue_bytes -= ended.output.bytes();
                if source >= self.code.constants.len() {
                    self.free_processes.push(source);
                }
                leaving.extend(ended.inputs.iter().map(|cursor| (*cursor, self.cursors[*cursor].source)));
                self.free_cursors.extend(ended.inputs);
            }
        }
    }
}
