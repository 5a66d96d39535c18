//! What is known of a stream that its text defines term by term, or as a series.

use crate::signature::Signature;
use crate::spec::Spec;
use wellspring_rewriting::Symbol;

/// A constant that stands for a sequence. Unlike other streams, it has no term where arithmetic would need a
/// [convention](crate::Convention).
#[derive(Clone, Debug, Default)]
pub struct Sequence {
    /// The author's index of element 0.
    pub first: usize,
    /// The first few indices at which the text gives no term.
    pub missing: Vec<usize>,
    /// Whether an equation was solved for its last term by dividing. Then `0 / 0` leaves that term free.
    pub is_solved_by_dividing: bool,
    /// What its rules divide by, other than numerals, as the text has it.
    pub divisors: Vec<String>,
}

impl Signature {
    /// The author's index of element 0 of a constant.
    pub fn first_index(&self, constant: Symbol) -> usize {
        self.sequences.get(&constant).map_or(0, |sequence| sequence.first)
    }

    /// Whether the text of a sequence is known to leave this element out.
    pub fn is_missing(&self, constant: Symbol, element: usize) -> bool {
        self.sequences.get(&constant).is_some_and(|sequence| sequence.missing.contains(&(sequence.first + element)))
    }

    /// `a(3)`, for an element of a sequence that the text names.
    pub fn term_name(&self, constant: Symbol, element: usize) -> Option<String> {
        let sequence = self.sequences.get(&constant).filter(|_| !self.entry(constant).is_helper)?;
        Some(format!("{}({})", self.name(constant), sequence.first + element))
    }
}

impl Spec {
    /// Whether one of these symbols is a sequence, or needs one.
    pub fn rests_on_sequence(&self, symbols: impl IntoIterator<Item = Symbol>) -> bool {
        let sequences = &self.signature().sequences;
        !sequences.is_empty() && self.reachable(symbols).iter().any(|symbol| sequences.contains_key(symbol))
    }
}
