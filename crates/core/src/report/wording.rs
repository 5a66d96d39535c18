//! Turns of phrase that the explanations share.

use crate::diagnostic::abridged;
use crate::eval::Value;
use crate::spec::Spec;
use wellspring_rewriting::{Block, Section, Symbol, Term};

pub fn sections(sections: Vec<Section>) -> impl Iterator<Item = Block> {
    sections.into_iter().map(Block::Section)
}

/// `a`, `a and b`, `a, b and c`, or the first few and a count.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    const MOST_LISTED: usize = 6;
    let mut items = Vec::from_iter(items);
    if items.len() > MOST_LISTED {
        let others = items.drain(MOST_LISTED - 1..).count();
        items.push(format!("{others} more"));
    }
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

impl Spec {
    /// A ground term, marked for prose.
    pub(super) fn quote(&self, term: &Term) -> String {
        format!("`{}`", abridged(&self.signature.show(term, &[])))
    }

    pub(super) fn quote_names(&self, symbols: impl IntoIterator<Item = Symbol>) -> String {
        listed(symbols.into_iter().map(|symbol| format!("`{}`", self.signature.name(symbol))))
    }

    pub(super) fn words(&self, values: &[Value]) -> String {
        abridged(&Vec::from_iter(values.iter().map(|value| value.show(&self.signature))).join(" "))
    }
}
