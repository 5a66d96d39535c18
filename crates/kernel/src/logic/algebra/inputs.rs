//! Reads the stream variables as the inputs of a transducer: some letters are known, and what has been passed is dropped.

use super::{Algebra, Calculated, Call, Halt, Index, Source, Unknown, Variable};
use crate::logic::polynomial::Polynomial;

impl Algebra<'_> {
    /// Forgets what followed from other letters. Each of these is an input, an index and a value.
    pub(crate) fn read(&mut self, letters: Vec<(Variable, usize, Polynomial)>) {
        self.asked = Some(Vec::new());
        self.work = 0;
        self.values.clear();
        for (input, index, value) in letters {
            self.assume(Source::Variable(input), index, value);
        }
    }

    /// The first letter since then that was asked for and not known.
    pub(crate) fn first_asked(&self) -> Option<(usize, usize)> {
        self.asked.as_ref()?.first().copied()
    }

    /// How far each input has been passed, and the same stream in terms of what is left of them.
    pub(crate) fn moved_on(&mut self, stream: &Polynomial, inputs: usize) -> Calculated<(Vec<usize>, Polynomial)> {
        let mut passed = vec![None; inputs];
        self.with_offsets(stream, &mut |input, offset| {
            passed[input] = Some(offset.min(passed[input].unwrap_or(offset)));
            offset
        })?;
        let passed = Vec::from_iter(passed.into_iter().map(|least| least.unwrap_or(0)));
        self.with_offsets(stream, &mut |input, offset| offset - passed[input]).map(|rest| (passed, rest))
    }

    /// Changes the `k` of each `input[n + k]`, however deep it lies. It is stuck if an input is read in any other way.
    fn with_offsets(&mut self, value: &Polynomial, change: &mut dyn FnMut(usize, usize) -> usize) -> Calculated {
        if value.factors().all(|factor| self.entry_of(factor).variables.is_empty()) {
            return Ok(value.clone());
        }
        let unknown = self.as_unknown(value).ok_or(Halt::Stuck)?.clone();
        let mut within = |call: Call| {
            let arguments =
                call.arguments.iter().map(|argument| self.deeper(|algebra| algebra.with_offsets(argument, change)));
            arguments.collect::<Calculated<_>>().map(|arguments| Call { arguments, ..call })
        };
        let changed = match unknown {
            Unknown::Element(Source::Call(call), index) => Unknown::Element(Source::Call(within(call)?), index),
            Unknown::Value(call) => Unknown::Value(within(call)?),
            Unknown::Element(source @ Source::Variable(input), Index { times: 1, plus }) => {
                Unknown::Element(source, Index::after(change(input.number().ok_or(Halt::Stuck)?, plus)))
            }
            _ => return Err(Halt::Stuck),
        };
        Ok(self.unknown(changed))
    }
}
