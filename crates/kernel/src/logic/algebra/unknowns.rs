//! What the factors of a polynomial stand for. Each is described in full, so that it cannot stand for two things.

use super::{Algebra, Index};
use crate::logic::polynomial::Polynomial;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{CONS, Numbers, Sort};

/// What a factor of a polynomial stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Unknown {
    /// `n`, a natural number.
    Index,
    Variable(Variable),
    Element(Source, Index),
    /// A constructor, or a call that gives data.
    Value(Call),
    /// A field of a value whose sort has this one constructor.
    Field(Polynomial, Symbol, usize),
}

/// A stream whose elements are unknowns.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Source {
    Variable(Variable),
    Call(Call),
    /// The values that a data argument takes, from one round of the call's cycle to the next.
    Register(Call, usize),
}

/// A symbol with its arguments. The `n` of a stream argument is its own. So no data within a stream depends on the `n` outside it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Call {
    pub symbol: Symbol,
    pub arguments: Vec<Polynomial>,
}

/// A variable that ranges over all values of its sort.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variable {
    owner: Owner,
    pub sort: Sort,
}

/// Who introduced a variable. Variables of different owners are never equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Owner {
    /// Whoever uses the algebra has a variable with this number, as a claim does.
    Caller(usize),
    /// The algebra made it, and makes no other with this number.
    Algebra(usize),
}

/// An unknown, with what is often asked about it.
pub(super) struct Entry {
    unknown: Unknown,
    /// Of its value, which for a stream is one element.
    sort: Sort,
    /// Whether it depends on `n`.
    pub varies: bool,
    /// The variables that it depends on.
    pub variables: Vec<Variable>,
    rests_on_frozen: bool,
}

impl Variable {
    pub fn given(number: usize, sort: Sort) -> Self {
        Self { owner: Owner::Caller(number), sort }
    }

    /// The number that the caller gave it. None if the algebra made it.
    pub fn number(self) -> Option<usize> {
        if let Owner::Caller(number) = self.owner { Some(number) } else { None }
    }
}

impl Source {
    pub fn constant(symbol: Symbol) -> Self {
        Self::Call(Call { symbol, arguments: Vec::new() })
    }
}

impl Algebra<'_> {
    pub fn unknown(&mut self, unknown: Unknown) -> Polynomial {
        let number = self.places.get(&unknown).copied().unwrap_or(self.entries.len());
        if number == self.entries.len() {
            self.entries.push(self.entry(unknown.clone()));
            self.places.insert(unknown, number);
        }
        Polynomial::unknown(variable(number))
    }

    /// The caller's variable with this number.
    pub fn variable(&mut self, number: usize, sort: Sort) -> Polynomial {
        self.value_of(Variable::given(number, sort))
    }

    /// Variables that nothing has used yet, one for each sort, and their values.
    pub(crate) fn fresh(&mut self, sorts: &[Sort]) -> (Vec<Variable>, Vec<Polynomial>) {
        let numbered = sorts.iter().zip(self.made_variables..);
        let variables =
            Vec::from_iter(numbered.map(|(&sort, number)| Variable { owner: Owner::Algebra(number), sort }));
        self.made_variables += sorts.len();
        let values = variables.iter().map(|variable| self.value_of(*variable)).collect();
        (variables, values)
    }

    /// Any value of this sort.
    pub(crate) fn arbitrary(&mut self, sort: Sort) -> Polynomial {
        self.fresh(&[sort]).1.remove(0)
    }

    fn value_of(&mut self, variable: Variable) -> Polynomial {
        if variable.sort.is_data() {
            self.unknown(Unknown::Variable(variable))
        } else {
            self.unknown(Unknown::Element(Source::Variable(variable), Index::N))
        }
    }

    fn entry(&self, unknown: Unknown) -> Entry {
        let (own, call, parts) = match &unknown {
            Unknown::Index => (None, None, &[][..]),
            Unknown::Variable(own) | Unknown::Element(Source::Variable(own), _) => (Some(*own), None, &[][..]),
            Unknown::Field(whole, ..) => (None, None, std::slice::from_ref(whole)),
            Unknown::Value(call) | Unknown::Element(Source::Call(call) | Source::Register(call, _), _) => {
                (None, Some(call), &call.arguments[..])
            }
        };
        let mut variables = Vec::from_iter(own);
        for found in parts.iter().flat_map(Polynomial::factors).flat_map(|factor| &self.entry_of(factor).variables) {
            if !variables.contains(found) {
                variables.push(*found);
            }
        }
        let varies = match &unknown {
            Unknown::Index => true,
            Unknown::Variable(_) => false,
            Unknown::Element(_, index) => index.times > 0,
            Unknown::Field(whole, ..) => self.varies(whole),
            Unknown::Value(call) => {
                let mut arguments = call.arguments.iter().zip(self.parameters(call.symbol));
                arguments.any(|(argument, sort)| sort.is_data() && self.varies(argument))
            }
        };
        let rests_on_frozen = call.is_some_and(|call| self.reaches_frozen(call.symbol))
            || parts.iter().any(|part| self.rests_on_frozen(part));
        Entry { sort: self.sort_of_unknown(&unknown), unknown, varies, variables, rests_on_frozen }
    }

    fn sort_of_unknown(&self, unknown: &Unknown) -> Sort {
        match unknown {
            Unknown::Index => Sort::NAT,
            Unknown::Variable(own) | Unknown::Element(Source::Variable(own), _) => own.sort.element(),
            // `:` serves every sort, so its parts have to tell.
            Unknown::Element(Source::Call(Call { symbol: CONS, arguments }), _) => {
                let letter = arguments[0].as_unknown().map(|factor| self.sort_of_factor(factor));
                let numbers = self.numbers_of(&arguments[0]).max(self.numbers_of(&arguments[1]));
                letter.filter(|sort| !sort.is_number()).unwrap_or(numbers.sort())
            }
            Unknown::Value(call) | Unknown::Element(Source::Call(call), _) => {
                self.spec.signature().entry(call.symbol).result.element()
            }
            Unknown::Element(Source::Register(Call { symbol, .. }, place), _) | Unknown::Field(_, symbol, place) => {
                self.parameters(*symbol)[*place]
            }
        }
    }

    pub(super) fn entry_of(&self, factor: &Term) -> &Entry {
        &self.entries[factor.as_variable().expect("the algebra makes every factor").0 as usize]
    }

    /// What a factor of a polynomial stands for.
    pub fn meaning(&self, factor: &Term) -> &Unknown {
        &self.entry_of(factor).unknown
    }

    pub fn as_unknown(&self, value: &Polynomial) -> Option<&Unknown> {
        value.as_unknown().map(|factor| self.meaning(factor))
    }

    pub fn sort_of_factor(&self, factor: &Term) -> Sort {
        self.entry_of(factor).sort
    }

    /// Other data counts as a number of which nothing is known.
    pub fn numbers_of_factor(&self, factor: &Term) -> Numbers {
        self.sort_of_factor(factor).numbers().unwrap_or(Numbers::Rational)
    }

    pub(super) fn varies(&self, value: &Polynomial) -> bool {
        value.factors().any(|factor| self.entry_of(factor).varies)
    }

    pub(super) fn depends(&self, value: &Polynomial, variable: Variable) -> bool {
        value.factors().any(|factor| self.entry_of(factor).variables.contains(&variable))
    }

    pub(crate) fn rests_on_frozen(&self, value: &Polynomial) -> bool {
        value.factors().any(|factor| self.entry_of(factor).rests_on_frozen)
    }

    pub(crate) fn reaches_frozen(&self, symbol: Symbol) -> bool {
        !self.frozen.is_empty() && self.spec.reachable([symbol]).iter().any(|found| self.frozen.contains(found))
    }
}
