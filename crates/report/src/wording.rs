//! Turns of phrase that the explanations share.

use wellspring_eval::Value;
use wellspring_kernel::{Flaw, OUT_OF_TIME};
use wellspring_rewriting::{Block, Section, Symbol, Term};
use wellspring_spec::{Sort, Spec, abridged, listed};

pub fn sections(sections: Vec<Section>) -> impl Iterator<Item = Block> {
    sections.into_iter().map(Block::Section)
}

pub trait Wording {
    /// A ground term, marked for prose.
    fn quote(&self, term: &Term) -> String;
    fn quote_names(&self, symbols: impl IntoIterator<Item = Symbol>) -> String;
    /// The sort of the elements of a ground stream.
    fn elements_of(&self, stream: &Term) -> Sort;
    fn words(&self, values: &[Value], sort: Sort) -> String;
}

impl Wording for Spec {
    fn elements_of(&self, stream: &Term) -> Sort {
        self.signature().sort_of_ground(stream).element()
    }

    fn quote(&self, term: &Term) -> String {
        format!("`{}`", abridged(&self.signature().show(term, &[])))
    }

    fn quote_names(&self, symbols: impl IntoIterator<Item = Symbol>) -> String {
        listed(symbols.into_iter().map(|symbol| format!("`{}`", self.signature().name(symbol))))
    }

    fn words(&self, values: &[Value], sort: Sort) -> String {
        abridged(&Vec::from_iter(values.iter().map(|value| value.show(self.signature(), sort))).join(" "))
    }
}

pub fn rejection(flaw: Flaw) -> String {
    match flaw {
        OUT_OF_TIME => "A proof was found, but it is too large to check in time.".into(),
        _ => format!("The checker rejected the proof that was found, because {flaw}. Please report this."),
    }
}
