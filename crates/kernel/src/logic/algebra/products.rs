//! Functions that earlier claims have shown to be commutative or associative.

use super::{Algebra, Calculated, Call, Index, Source, Unknown};
use wellspring_rewriting::{Substitution, Symbol, Term};
use wellspring_spec::terms::variable;

impl Algebra<'_> {
    /// The same product, one step nearer to being bracketed to the right with its factors in order. None if it is so.
    pub(super) fn rearranged(&mut self, Call { symbol, arguments }: &Call) -> Calculated<Option<Call>> {
        let [left, right] = &arguments[..] else { return Ok(None) };
        if self.lemmas.is_empty() {
            return Ok(None);
        }
        let product = |one: &Term, other: &Term| Term::apply(*symbol, [one.clone(), other.clone()]);
        let [a, b, c] = [0, 1, 2].map(variable);
        let commutes = self.has_lemma(*symbol, [product(&a, &b), product(&b, &a)]);
        let associates = self.has_lemma(*symbol, [product(&product(&a, &b), &c), product(&a, &product(&b, &c))]);
        let [in_left, in_right] = [left, right].map(|factor| match self.as_unknown(factor) {
            Some(Unknown::Element(Source::Call(inner), Index::N)) if associates && inner.symbol == *symbol => {
                Some(inner.arguments.clone())
            }
            _ => None,
        });
        let (first, rest) = match (in_left.as_deref(), in_right.as_deref()) {
            (Some([first, second]), _) => (first, [second, right]),
            (_, Some([second, third])) if commutes && second < left => (second, [left, third]),
            (_, None) if commutes && right < left => {
                return Ok(Some(Call { symbol: *symbol, arguments: vec![right.clone(), left.clone()] }));
            }
            _ => return Ok(None),
        };
        let rest = Source::Call(Call { symbol: *symbol, arguments: rest.map(Clone::clone).into() });
        Ok(Some(Call { symbol: *symbol, arguments: vec![first.clone(), self.element(&rest, Index::N)?] }))
    }

    fn has_lemma(&self, symbol: Symbol, [one, other]: [Term; 2]) -> bool {
        let entry = self.spec.signature().entry(symbol);
        let gives = |sides: [&Term; 2]| {
            let mut bindings = Substitution::default();
            sides[0].symbol() == Some(symbol)
                && bindings.extend_to_match(sides[0], &one)
                && bindings.extend_to_match(sides[1], &other)
        };
        entry.parameters == [entry.result; 2]
            && self.lemmas.iter().any(|lemma| gives([&lemma.left, &lemma.right]) || gives([&lemma.right, &lemma.left]))
    }
}
