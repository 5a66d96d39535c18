//! Why rewriting cannot give an element. It is for explanations: the kernel decides whether that is so.

use crate::heap::{Node, NodeId};
use crate::machine::{Halt, Machine, Mode};
use crate::program::Program;
use rustc_hash::FxHashSet;
use std::sync::Arc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Cause, Role};

pub enum Blockage {
    /// An element of a constant needs itself, by way of calls of these functions, the innermost first.
    Circle(Option<(Symbol, usize)>, Vec<Symbol>),
    /// A call of this function needs the same call.
    Repeats(Symbol),
    /// Each call of this function needs another.
    Endless(Symbol),
    Failure(Cause),
}

const STEPS: u64 = 1_000_000;

/// None if the elements up to this index come, or take long.
pub fn blockage(program: &Arc<Program>, term: &Term, index: usize) -> Option<Blockage> {
    let mut machine = Machine::new(program.clone(), Mode::Strict);
    let root = machine.add_root(term, &[]);
    (machine.fuel, machine.first_calls) = (STEPS, Some(Default::default()));
    match (0..=index).find_map(|_| machine.next(root).err())? {
        Halt::Circular(node) => {
            let (calls, circle) = (machine.first_calls.as_ref()?, machine.stack().iter().skip_while(|id| **id != node));
            let mut called = Vec::from_iter(circle.filter_map(|id| calls.get(id).copied()));
            called.reverse();
            Some(Blockage::Circle(element_on_circle(&machine, node, term.symbol()), called))
        }
        Halt::Repeats(symbol) => Some(Blockage::Repeats(symbol)),
        Halt::Endless(symbol) => Some(Blockage::Endless(symbol)),
        Halt::Failure(symbol) => match &program.spec.signature().entry(symbol).role {
            Role::Failure(cause) if *cause != Cause::Inexact => Some(Blockage::Failure(cause.clone())),
            _ => None,
        },
        _ => None,
    }
}

/// An element of a constant that lies on the circle through this node.
pub(crate) fn element_on_circle(machine: &Machine, node: NodeId, preferred: Option<Symbol>) -> Option<(Symbol, usize)> {
    let cycle: FxHashSet<NodeId> = machine.stack().iter().copied().skip_while(|id| *id != node).collect();
    let heap = &machine.heap;
    let mut seen = vec![false; heap.node_count()];
    let mut constants = Vec::from_iter(machine.program.spec.signature().constants());
    constants.sort_by_cached_key(|symbol| usize::from(Some(*symbol) != preferred));
    constants.into_iter().find_map(|symbol| {
        let (mut cell, mut index) = (symbol.0, 0);
        while let Node::Cons(first, rest) = heap[cell]
            && !cycle.contains(&first)
        {
            if std::mem::replace(&mut seen[cell as usize], true) {
                return None;
            }
            (cell, index) = (rest, index + 1);
        }
        (heap[cell].is_value() || cycle.contains(&cell)).then_some((symbol, index))
    })
}
