//! From terms to polynomials, by the equations.

use super::{Algebra, Calculated, Call, Form, Halt, Index, Source, Unknown, within_limits};
use crate::logic::polynomial::Polynomial;
use wellspring_rewriting::{Head, Symbol, Term};
use wellspring_spec::terms::{peeled, unchained};
use wellspring_spec::{CONS, HEAD, Operator, SUCCESSOR, Sort, TAIL};

/// What the variables of an equation stand for.
pub struct Bindings<'e> {
    sorts: &'e [Sort],
    values: Vec<Polynomial>,
    /// Each `x : s` of the left side with the stream that it matched, for a right side that writes it again.
    patterns: Vec<(Term, Polynomial)>,
}

impl<'e> Bindings<'e> {
    pub fn new(sorts: &'e [Sort], values: Vec<Polynomial>) -> Self {
        Self { sorts, values, patterns: Vec::new() }
    }
}

impl<'a> Algebra<'a> {
    /// The value of a data term, or element `n` of a stream.
    pub fn of(&mut self, term: &Term, bindings: &Bindings) -> Calculated {
        if self.sort_of(term, bindings).is_data() {
            self.deeper(|algebra| algebra.value(term, bindings))
        } else {
            self.stream(term, bindings, Index::N)
        }
    }

    fn sort_of(&self, term: &Term, bindings: &Bindings) -> Sort {
        self.spec.signature().sort_of(term, |index| bindings.sorts[index])
    }

    fn value(&mut self, term: &Term, bindings: &Bindings) -> Calculated {
        match term.head() {
            Head::Variable(variable) => Ok(bindings.values[variable.0 as usize].clone()),
            Head::Symbol(HEAD) => self.first_of(&term.argument(0), bindings),
            Head::Symbol(SUCCESSOR) => {
                let (count, base) = peeled(SUCCESSOR, term);
                within_limits(self.of(&base, bindings)?.plus(&Polynomial::constant(count as i64)))
            }
            Head::Symbol(symbol) => match self.spec.signature().number(symbol) {
                Some(number) => Ok(Polynomial::constant(number)),
                None => self.call(term, bindings).and_then(|call| self.apply(call)),
            },
        }
    }

    pub(crate) fn call(&mut self, term: &Term, bindings: &Bindings) -> Calculated<Call> {
        let arguments = term.arguments().map(|argument| self.of(&argument, bindings)).collect::<Calculated<_>>()?;
        Ok(Call { symbol: term.symbol().ok_or(Halt::Stuck)?, arguments })
    }

    /// The first element. This is the one place where a stream may depend on `n`: in `drop(n, s)`.
    fn first_of(&mut self, stream: &Term, bindings: &Bindings) -> Calculated {
        if let Some(root) = stream.symbol().filter(|root| self.is_counting(*root)) {
            let call = self.call(stream, bindings)?;
            if let Some(element) = self.counted(root, &call.arguments)? {
                return Ok(element);
            }
        }
        self.stream(stream, bindings, Index::fixed(0))
    }

    pub fn stream(&mut self, term: &Term, bindings: &Bindings, index: Index) -> Calculated {
        let varies = |number: usize| bindings.sorts[number].is_data() && self.varies(&bindings.values[number]);
        if self.sort_of(term, bindings).element().is_stream() || term.variables().any(|found| varies(found.0 as usize))
        {
            return Err(Halt::Stuck);
        }
        if let Some((_, matched)) = bindings.patterns.iter().find(|(pattern, _)| pattern == term) {
            return self.at(matched, index);
        }
        self.deeper(|algebra| match term.head() {
            Head::Variable(variable) => algebra.at(&bindings.values[variable.0 as usize], index),
            Head::Symbol(TAIL) => algebra.stream(&term.argument(0), bindings, Index { plus: index.plus + 1, ..index }),
            Head::Symbol(CONS) if index.plus > 0 || index.times == 0 => match index.plus.checked_sub(1) {
                Some(plus) => algebra.stream(&term.argument(1), bindings, Index { plus, ..index }),
                None => algebra.of(&term.argument(0), bindings),
            },
            Head::Symbol(_) => {
                algebra.call(term, bindings).and_then(|call| algebra.element(&Source::Call(call), index))
            }
        })
    }

    /// An element of a right side. It is stuck where that would only trade the call for an unknown that has no name.
    pub(super) fn unfolded(&mut self, right: &Term, bindings: &Bindings, index: Index) -> Calculated {
        let (elements, rest) = unchained(right);
        match (index.plus.checked_sub(elements.len()), index.times) {
            (None, 0) => self.element_of_value(&elements[index.plus], bindings),
            (None, _) => Err(Halt::Stuck),
            (Some(plus), times) => {
                if let Some(cycle) = rest.symbol().and_then(|root| self.cycle(root)) {
                    self.rounds(&cycle, times)?;
                }
                self.stream(&rest, bindings, Index { times, plus })
            }
        }
    }

    pub(crate) fn element_of_value(&mut self, element: &Term, bindings: &Bindings) -> Calculated {
        if self.sort_of(element, bindings).is_data() { self.of(element, bindings) } else { Err(Halt::Stuck) }
    }

    pub fn apply(&mut self, call: Call) -> Calculated {
        if let Some(operator) = Operator::of(call.symbol) {
            return self.operate(operator, call.arguments);
        }
        self.settle(Unknown::Value(call.clone()), &|algebra| {
            if let Some(Form::Formula(formula)) = algebra.forms.get(&call.symbol).cloned() {
                return algebra.of(&formula, &Bindings::new(algebra.parameters(call.symbol), call.arguments.clone()));
            }
            if algebra.is_counting(call.symbol)
                && let Some(element) = algebra.counted(call.symbol, &call.arguments)?
            {
                return Ok(element);
            }
            let (right, bindings) = algebra.select(&call)?;
            algebra.of(right, &bindings)
        })
    }

    /// The right side of the equation that applies to a call.
    pub(crate) fn select(&mut self, call: &Call) -> Calculated<(&'a Term, Bindings<'a>)> {
        let entry = self.spec.signature().entry(call.symbol);
        if self.frozen.contains(&call.symbol) || entry.parameters.iter().any(|sort| sort.element().is_stream()) {
            return Err(Halt::Stuck);
        }
        for equation in self.spec.equations_of(call.symbol) {
            let sorts = &equation.variables.sorts;
            let mut bindings = Bindings::new(sorts, vec![Polynomial::default(); sorts.len()]);
            if self.all_match(&equation.left, &call.arguments, &mut bindings)? {
                return Ok((&equation.right, bindings));
            }
        }
        Err(Halt::Stuck)
    }

    fn all_match(&mut self, pattern: &Term, values: &[Polynomial], bindings: &mut Bindings) -> Calculated<bool> {
        for (pattern, value) in pattern.arguments().zip(values) {
            if !self.deeper(|algebra| algebra.matches(&pattern, value, bindings))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the pattern is sure to match.
    fn matches(&mut self, pattern: &Term, value: &Polynomial, bindings: &mut Bindings) -> Calculated<bool> {
        let signature = self.spec.signature();
        let (count, base) = peeled(SUCCESSOR, pattern);
        let is_sure = match (base.head(), self.as_unknown(value).cloned()) {
            (Head::Variable(variable), _) => {
                let rest = within_limits(value.minus(&Polynomial::constant(count as i64)))?;
                let is_large = count == 0 || *self.signs(&rest).start() >= 0;
                bindings.values[variable.0 as usize] = rest;
                is_large
            }
            (Head::Symbol(CONS), _) => {
                bindings.patterns.push((pattern.clone(), value.clone()));
                let parts = [self.at(value, Index::fixed(0))?, self.at(value, Index::after(1))?];
                return self.all_match(pattern, &parts, bindings);
            }
            (Head::Symbol(root), _) if signature.entry(root).result.is_number() => {
                value.as_constant() == signature.code(root).map(|code| (i64::from(code) + count as i64).into())
            }
            (Head::Symbol(root), Some(Unknown::Value(call))) if signature.code(call.symbol).is_some() => {
                return Ok(call.symbol == root && self.all_match(pattern, &call.arguments, bindings)?);
            }
            (Head::Symbol(root), _) => {
                let entry = signature.entry(root);
                let count = signature.arity(root);
                if signature.constructors(entry.result) == [root] && entry.parameters.iter().all(|sort| sort.is_data())
                {
                    let fields = Vec::from_iter((0..count).map(|place| self.field(value.clone(), root, place)));
                    return self.all_match(pattern, &fields, bindings);
                }
                false
            }
        };
        Ok(is_sure)
    }

    pub(super) fn field(&mut self, whole: Polynomial, constructor: Symbol, place: usize) -> Polynomial {
        match self.as_unknown(&whole) {
            Some(Unknown::Value(call)) if self.spec.signature().code(call.symbol).is_some() => {
                call.arguments[place].clone()
            }
            _ => self.unknown(Unknown::Field(whole, constructor, place)),
        }
    }

    /// Whether it takes a natural number `k` and a stream `s`, and is `drop(k, s)` or `s[k]`, by induction on `k`.
    pub(crate) fn is_counting(&mut self, symbol: Symbol) -> bool {
        let parameters = self.parameters(symbol);
        let Some(place) = parameters.iter().position(|sort| sort.is_stream()) else { return false };
        if self.asked.is_some()
            || parameters.len() != 2
            || !parameters[1 - place].is_number()
            || self.spec.definition(symbol).is_none()
        {
            return false;
        }
        if !self.counting.contains_key(&symbol) {
            self.counting.insert(symbol, false);
            let is_counting = self.counts(symbol, place) == Ok(true);
            self.counting.insert(symbol, is_counting);
        }
        self.counting[&symbol]
    }

    fn counts(&mut self, symbol: Symbol, place: usize) -> Calculated<bool> {
        let stream = self.arbitrary(self.parameters(symbol)[place]);
        let count = self.arbitrary(Sort::NAT);
        let gives_stream = self.spec.signature().entry(symbol).result.is_stream();
        let rest = self.at(&stream, Index::after(1))?;
        let first = self.at(&stream, Index::fixed(0))?;
        let mut called = |count: Polynomial, stream: &Polynomial, index| {
            let mut call = Call { symbol, arguments: vec![count; 2] };
            call.arguments[place] = stream.clone();
            if gives_stream { self.element(&Source::Call(call), index) } else { self.apply(call) }
        };
        let next = called(within_limits(count.plus(&Polynomial::constant(1)))?, &stream, Index::N)?;
        Ok(called(Polynomial::default(), &stream, Index::N)? == if gives_stream { stream.clone() } else { first }
            && (next == called(count.clone(), &rest, Index::N)?
                || (gives_stream && next == called(count, &stream, Index::after(1))?)))
    }

    /// The element that a counting function picks, if the count is an index.
    fn counted(&mut self, symbol: Symbol, arguments: &[Polynomial]) -> Calculated<Option<Polynomial>> {
        let place = usize::from(self.parameters(symbol)[1].is_stream());
        let count = &arguments[1 - place];
        let n = self.unknown(Unknown::Index);
        let small =
            |factors: &[Term]| count.coefficient(factors).to_i64().and_then(|number| u16::try_from(number).ok());
        let Some((times, plus)) = small(&Vec::from_iter(n.factors().cloned())).zip(small(&[])) else { return Ok(None) };
        let index = Index { times: times.into(), plus: plus.into() };
        (self.index(index)? == *count).then(|| self.at(&arguments[place], index)).transpose()
    }
}
