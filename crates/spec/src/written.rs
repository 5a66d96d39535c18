//! How the text wrote what lowering has renamed, so that a proof can quote the text.

use crate::signature::Signature;
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_rewriting::{Symbol, Term};

#[derive(Debug, Default)]
pub struct Written {
    /// The source of small terms without variables: `zipWith (+) fibs (tail fibs)` for `zipWith_plus(fibs, tail(fibs))`.
    pub terms: FxHashMap<Term, String>,
    /// The symbols that lowering made, but under a name that the text has, as for a function of the library.
    pub names: FxHashSet<Symbol>,
}

impl Signature {
    /// Whether the author of the text knows this symbol by its name.
    pub fn is_in_text(&self, symbol: Symbol) -> bool {
        !self.entry(symbol).is_helper || self.written.names.contains(&symbol)
    }

    /// A term without variables in the words of the text. None if that would take a name that lowering made.
    pub fn as_written(&self, term: &Term) -> Option<String> {
        if let Some(source) = self.written.terms.get(term) {
            return Some(source.clone());
        }
        term.symbols().all(|symbol| self.is_in_text(symbol)).then(|| self.show(term, &[]))
    }
}
