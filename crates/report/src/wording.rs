//! Turns of phrase that the explanations share.

use wellspring_eval::Value;
use wellspring_kernel::Flaw;
use wellspring_rewriting::{Block, Section, Symbol, Term};
use wellspring_spec::{Sort, Spec, abridged, listed};

const MOST_STREAMS_TRIED: usize = 100;

pub fn sections(sections: Vec<Section>) -> impl Iterator<Item = Block> {
    sections.into_iter().map(Block::Section)
}

/// Some of the user's text, marked for prose. A backtick of its own would end the mark, so a look-alike takes its place.
pub fn marked(source: &str) -> String {
    format!("`{}`", abridged(&source.replace('`', "ˋ")))
}

pub trait Wording {
    /// A ground term, marked for prose.
    fn quote(&self, term: &Term) -> String;
    fn quote_names(&self, symbols: impl IntoIterator<Item = Symbol>) -> String;
    /// Without those that lowering made. If it made them all, the streams that need them.
    fn quote_own_names(&self, symbols: &[Symbol]) -> String;
    /// The sort of the elements of a ground stream.
    fn elements_of(&self, stream: &Term) -> Sort;
    fn words(&self, values: &[Value], sort: Sort) -> String;
}

impl Wording for Spec {
    fn elements_of(&self, stream: &Term) -> Sort {
        self.signature().sort_of_ground(stream).element()
    }

    fn quote(&self, term: &Term) -> String {
        marked(&self.signature().as_written(term).unwrap_or_else(|| self.signature().show(term, &[])))
    }

    fn quote_names(&self, symbols: impl IntoIterator<Item = Symbol>) -> String {
        listed(symbols.into_iter().map(|symbol| format!("`{}`", self.signature().name(symbol))))
    }

    fn quote_own_names(&self, symbols: &[Symbol]) -> String {
        let mut own: Vec<Symbol> =
            symbols.iter().copied().filter(|symbol| self.signature().is_in_text(*symbol)).collect();
        if own.is_empty() {
            let needs_them = |stream: &Symbol| self.reachable([*stream]).iter().any(|used| symbols.contains(used));
            own.extend(self.signature().named_constants().take(MOST_STREAMS_TRIED).filter(needs_them));
        }
        self.quote_names(if own.is_empty() { symbols.to_vec() } else { own })
    }

    fn words(&self, values: &[Value], sort: Sort) -> String {
        abridged(&Vec::from_iter(values.iter().map(|value| value.show(self.signature(), sort))).join(" "))
    }
}

pub fn rejection(flaw: Flaw) -> String {
    match flaw {
        Flaw::OutOfTime => "A proof was found, but it is too large to check in time.".into(),
        _ => format!("The checker rejected the proof that was found, because {flaw}. Please report this."),
    }
}
