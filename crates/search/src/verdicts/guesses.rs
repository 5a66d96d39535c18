//! Guesses a solution from a long prefix of one: a period, or a morphism that makes the stream out of itself.

use crate::verdicts::branch::Branch;
use wellspring_eval::Value;
use wellspring_kernel::proof::Redefinition;
use wellspring_rewriting::Budget;

const LENGTH: usize = 128;
/// The last elements may fit only because the equations that would refute them lie further on.
const UNSURE: usize = 16;
const SPLITS_PER_STREAM: usize = 6 * LENGTH;
const WIDEST_BLOCK: usize = 9;
const LONGEST_START: usize = 8;

/// The first elements of each of `count` streams, with no contradiction among them. A free element gets the value at
/// place `usual` if it can, but the one with the number `odd` gets the value after that.
pub fn prefixes(root: &Branch, count: usize, (usual, odd): (usize, usize), budget: &Budget) -> Option<Vec<Vec<Value>>> {
    let mut pending = vec![(root.clone(), 1)];
    for _ in 0..SPLITS_PER_STREAM * count {
        if budget.is_spent() {
            return None;
        }
        let (mut branch, number) = pending.pop()?;
        if branch.propagate(LENGTH, budget).is_err() {
            continue;
        }
        let mut elements = (0..LENGTH * count).map(|place| (place % count, place / count));
        let Some(element) = elements.find(|(stream, index)| branch.probe.assumed(*stream, *index).is_none()) else {
            let prefix = |stream| {
                (0..LENGTH - UNSURE).filter_map(|index| branch.probe.assumed(stream, index)).cloned().collect()
            };
            return Some((0..count).map(prefix).collect());
        };
        let values = &branch.values_for(element).values;
        let first = usual + usize::from(number == odd);
        for place in (first..first + values.len()).rev() {
            pending.push((branch.choose(element, &values[place % values.len()]), number + 1));
        }
    }
    None
}

/// The simplest way to read these letters, of which there are so many kinds, as the image of their own tail.
pub fn morphic(values: &[Value], letters: usize) -> Option<Redefinition> {
    let fit = |width: usize, start: usize, end: usize| {
        let mut known: Vec<Option<&[Value]>> = vec![None; letters];
        for (letter, block) in values[start..].iter().zip(values[end..].chunks_exact(width)) {
            let Value::Small(code) = letter else { return None };
            if *known[*code as usize].get_or_insert(block) != block {
                return None;
            }
        }
        let block = |(known, code): (Option<&[Value]>, u32)| known.map_or(vec![Value::Small(code); width], Vec::from);
        let blocks = known.into_iter().zip(0..).map(block).collect();
        Some(Redefinition::Morphic { start: values[..start].into(), seed: values[start..end].into(), blocks })
    };
    (2..=WIDEST_BLOCK).find_map(|width| {
        (1..=LONGEST_START + 2 * width)
            .find_map(|end| (0..end.min(LONGEST_START)).find_map(|start| fit(width, start, end)))
    })
}
