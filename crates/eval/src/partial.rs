//! What is known of a natural number whose evaluation is blocked. The rules for `+` look at the first operand alone, so `2 + x`
//! is at least 2 even if `x` has no value.

use crate::heap::{Heap, ListId, Node, NodeId};
use rustc_hash::FxHashMap;
use wellspring_rewriting::Symbol;
use wellspring_spec::{PLUS, Pattern, Spec, TIMES, Test, Within};

#[derive(Default)]
pub struct Partial {
    /// The innermost call to which an equation applies all the same: its depth, symbol, arguments and equation.
    pub ready_call: Option<(usize, Symbol, ListId, usize)>,
    /// Whether some test is passed by a blocked number, so that another order of evaluation might get further.
    pub passes_a_test: bool,
}

pub fn survey(spec: &Spec, heap: &Heap, stack: &[NodeId], is_strict: bool) -> Partial {
    let mut partial = Partial::default();
    // Each node waits for the next on the stack, so going outwards finds the bounds of the operands first.
    let mut least: FxHashMap<NodeId, u32> = FxHashMap::default();
    for (depth, &id) in stack.iter().enumerate().rev() {
        let at_least = |id: NodeId| match heap[id] {
            Node::Small(number) => number,
            Node::Wide(..) | Node::Big(_) => u32::MAX,
            _ => least.get(&id).copied().unwrap_or(0),
        };
        let own = match heap[id] {
            Node::Operate(operator, left, right) if operator.symbol() == PLUS && heap[left].is_value() => {
                at_least(left).saturating_add(at_least(right))
            }
            Node::Operate(operator, left, right) if operator.symbol() == TIMES && heap[left].is_value() => {
                at_least(right)
            }
            Node::Operate(operator, first, _) if operator.symbol() == PLUS => at_least(first),
            Node::Alias(first) => at_least(first),
            Node::Less(number, count) => at_least(number).saturating_sub(count),
            Node::Call(symbol, list) if !least.is_empty() => {
                let arguments = heap.list(list);
                let mut passes = |test: &Test| {
                    let Ok(id) = heap.locate(arguments, &test.place) else { return false };
                    let is_whole = heap[id].is_value();
                    let code = if let Node::Construct(code, _) | Node::Constructed(code, _) = heap[id] {
                        code
                    } else {
                        at_least(id)
                    };
                    let is_passed =
                        code >= test.lowest && (test.highest == u32::MAX || (is_whole && code <= test.highest));
                    partial.passes_a_test |= is_passed && !is_whole;
                    is_passed
                };
                let is_spelled_out = |pattern: &Pattern| {
                    let mut depths = arguments.iter().zip(&pattern.depths);
                    !is_strict || depths.all(|(argument, depth)| heap.reach(*argument, Within::Rest(*depth)).is_ok())
                };
                let patterns = spec.definition(symbol).map_or(&[][..], |found| &found.patterns);
                for (equation, pattern) in patterns.iter().enumerate() {
                    let passed = pattern.tests.iter().filter(|test| passes(test)).count();
                    if passed == pattern.tests.len() && passed > 0 && is_spelled_out(pattern) {
                        partial.ready_call = Some((depth, symbol, list, equation));
                        return partial;
                    }
                }
                0
            }
            _ => 0,
        };
        least.extend((own > 0).then_some((id, own)));
    }
    partial
}
