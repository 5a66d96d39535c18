//! Functions that are linear in an argument, as convolution and shuffle are in both.
//!
//! Each element must come out as a sum in which every part has just one factor from that argument: an element of it, or
//! an earlier element of the function on something linear in it. By induction on the index, every element is linear.

use super::{Algebra, Calculated, Call, Index, Source, Unknown, Variable, within_limits};
use crate::logic::polynomial::Polynomial;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::Sort;
use wellspring_spec::terms::unchained;

/// The argument in question, and the elements of its function that may be taken for linear already.
#[derive(Clone, Copy)]
struct Subject {
    symbol: Symbol,
    place: usize,
    variable: Variable,
    before: Index,
}

const LONGEST_LEAD: usize = 8;

impl Algebra<'_> {
    /// The element as a sum of elements of simpler calls. None if there is nothing to take out.
    pub(super) fn distributed(&mut self, call: &Call, index: Index) -> Calculated<Option<Polynomial>> {
        let is_plain = |algebra: &Self, argument: &Polynomial| {
            argument.parts().len() == 1
                && argument.parts().all(|(_, times)| times.to_i64() == Some(1))
                && argument.factors().all(|factor| algebra.entry_of(factor).varies)
        };
        if call.arguments.iter().all(|argument| is_plain(self, argument)) {
            return Ok(None);
        }
        let places = self.linear_places(call.symbol);
        let Some(place) = places.into_iter().find(|place| !is_plain(self, &call.arguments[*place])) else {
            return Ok(None);
        };
        let mut sum = Polynomial::default();
        for (factors, coefficient) in call.arguments[place].parts() {
            let (varying, fixed): (Vec<Term>, _) =
                factors.iter().cloned().partition(|factor| self.entry_of(factor).varies);
            let mut simpler = call.clone();
            simpler.arguments[place] = Polynomial::monomial(varying, 1.into());
            sum = within_limits(sum.plus_multiple(&fixed, coefficient, &self.element(&Source::Call(simpler), index)?))?;
        }
        Ok(Some(sum))
    }

    /// The functions that have been found linear in some argument.
    pub fn linear_functions(&self) -> Vec<Symbol> {
        self.spec.stream_symbols().filter(|symbol| self.linear.get(symbol).is_some_and(|own| !own.is_empty())).collect()
    }

    fn linear_places(&mut self, symbol: Symbol) -> Vec<usize> {
        if !self.linear.contains_key(&symbol) {
            self.linear.insert(symbol, Vec::new());
            let places = self.find_linear_places(symbol).unwrap_or_default();
            self.linear.insert(symbol, places);
        }
        self.linear[&symbol].clone()
    }

    fn find_linear_places(&mut self, symbol: Symbol) -> Option<Vec<usize>> {
        let entry = self.spec.signature().entry(symbol);
        let is_numeric = |sort: Sort| sort.is_stream() && sort.element().is_number();
        let [equation] = self.spec.equations_of(symbol) else { return None };
        let lead = Some(unchained(&equation.right).0.len()).filter(|lead| (1..=LONGEST_LEAD).contains(lead))?;
        if !is_numeric(entry.result) {
            return None;
        }
        let (variables, arguments) = self.fresh(&entry.parameters);
        let source = Source::Call(Call { symbol, arguments });
        let indices = (0..lead).map(Index::fixed).chain([Index::after(lead)]);
        let elements: Vec<_> =
            indices.map(|index| Some((index, self.element(&source, index).ok()?))).collect::<Option<_>>()?;
        let places = (0..entry.parameters.len()).filter(|place| {
            let subject = |before| Subject { symbol, place: *place, variable: variables[*place], before };
            is_numeric(entry.parameters[*place])
                && elements.iter().all(|(index, element)| self.is_linear(element, subject(*index), 0))
        });
        Some(places.collect())
    }

    fn is_linear(&mut self, value: &Polynomial, subject: Subject, depth: usize) -> bool {
        value.parts().all(|(factors, _)| {
            let mut own = factors.iter().filter(|factor| self.entry_of(factor).variables.contains(&subject.variable));
            let (Some(only), None) = (own.next(), own.next()) else { return false };
            let (call, index) = match self.meaning(only).clone() {
                Unknown::Element(Source::Variable(_), _) => return true,
                Unknown::Element(Source::Call(call), index) if depth < 3 => (call, index),
                _ => return false,
            };
            let mut places =
                (0..call.arguments.len()).filter(|place| self.depends(&call.arguments[*place], subject.variable));
            let (Some(place), None) = (places.next(), places.next()) else { return false };
            let is_earlier =
                (call.symbol, place, depth) == (subject.symbol, subject.place, 0) && index.is_before(subject.before);
            (is_earlier || self.linear_places(call.symbol).contains(&place))
                && self.is_linear(&call.arguments[place], subject, depth + 1)
        })
    }
}
