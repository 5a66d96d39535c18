//! Shows the factors of a stream, and why there are no others.

use crate::wording::Wording;
use std::collections::BTreeSet;
use wellspring_kernel::claims::factors::check;
use wellspring_kernel::proof::Factorisation;
use wellspring_rewriting::{Block, Budget, Gather};
use wellspring_spec::{Spec, counted};

const MOST_WORDS_SHOWN: usize = 24;

pub fn explain(spec: &Spec, proof: &Factorisation) -> Vec<Block> {
    let Ok(factors) = check(spec, proof, &Budget::unlimited()) else { return Vec::new() };
    let sort = spec.elements_of(&proof.stream);
    let words = factors.words().into_iter().map(|word| format!("`{}`", spec.words(&word, sort)));
    let words = Vec::from_iter(words.gather::<BTreeSet<String>>());
    let list = if words.len() <= MOST_WORDS_SHOWN { format!(": {}", words.join(", ")) } else { String::new() };
    let (length, name) = (proof.length, spec.quote(&proof.stream));
    let summary = format!(
        "Any {length} elements in a row of {name} are one of {}{list}. The statement looks at no more than those, and is checked on each.",
        counted(words.len(), "word"),
    );
    let reason = "That is by induction on the index. The first elements are such a word. And from streams that have only such words, \
        the equations make no other.";
    vec![Block::Text(summary), Block::text(reason)]
}
