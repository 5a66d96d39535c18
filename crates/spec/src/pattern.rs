//! A left side, flattened into what it tests and what it binds.

use crate::equation::Variables;
use crate::signature::{CONS, SUCCESSOR, Signature, ZERO};
use crate::sort::Sort;
use crate::terms::{chain, iterated, peeled, unchained};
use wellspring_rewriting::{Head, Symbol, Term, Variable};

#[derive(Debug, Default)]
pub struct Pattern {
    /// A constructor's test comes before the tests of its fields.
    pub tests: Vec<Test>,
    pub bindings: Vec<Binding>,
    /// For each argument, how many `:` the left side spells out.
    pub depths: Vec<usize>,
}

/// A part of a call's arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub argument: usize,
    pub within: Within,
    /// From there, a path down through constructors.
    pub fields: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Within {
    /// The argument without this many elements. A data argument is `Rest(0)`.
    Rest(usize),
    Element(usize),
}

/// Demands that the code of the value at a place lies between two bounds, both included.
#[derive(Clone, Debug)]
pub struct Test {
    pub place: Place,
    pub lowest: u32,
    pub highest: u32,
    /// The highest code that a value there can have.
    pub last: u32,
}

#[derive(Debug)]
pub struct Binding {
    pub variable: Variable,
    pub place: Place,
    /// The `k` of `n + k`.
    pub minus: u32,
}

impl Pattern {
    pub fn new(left: &Term, signature: &Signature) -> Self {
        let mut pattern = Self::default();
        for (argument, term) in left.arguments().enumerate() {
            let (elements, rest) = unchained(&term);
            let place = |within| Place { argument, within, fields: Vec::new() };
            pattern.depths.push(elements.len());
            for (index, element) in elements.iter().enumerate() {
                pattern.add(element, place(Within::Element(index)), signature);
            }
            pattern.add(&rest, place(Within::Rest(elements.len())), signature);
        }
        pattern
    }

    fn add(&mut self, term: &Term, place: Place, signature: &Signature) {
        let (minus, inner) = peeled(SUCCESSOR, term);
        let minus = minus as u32;
        match inner.head() {
            Head::Variable(variable) => {
                if minus > 0 {
                    self.tests.push(Test { place: place.clone(), lowest: minus, highest: u32::MAX, last: u32::MAX });
                }
                self.bindings.push(Binding { variable, place, minus });
            }
            Head::Symbol(symbol) => {
                // A stream within a value is tested like a value with one constructor.
                let code = signature.code(symbol).unwrap_or(0) + minus;
                let count =
                    if symbol == CONS { 1 } else { signature.constructors(signature.entry(symbol).result).len() };
                let last = (count as u32).wrapping_sub(1);
                self.tests.push(Test { place: place.clone(), lowest: code, highest: code, last });
                for (index, field) in inner.arguments().enumerate() {
                    self.add(&field, place.field(index), signature);
                }
            }
        }
    }
}

impl Place {
    fn field(&self, index: usize) -> Self {
        Self { fields: [&self.fields[..], &[index]].concat(), ..*self }
    }

    pub fn is_above(&self, other: &Place) -> bool {
        (self.argument, self.within) == (other.argument, other.within)
            && self.fields.len() < other.fields.len()
            && other.fields.starts_with(&self.fields)
    }
}

/// A call of `symbol` that passes the tests and is otherwise as general as can be. Of two tests on a place, the
/// one with the higher lower bound counts.
pub fn example_call(symbol: Symbol, tests: &[Test], signature: &Signature) -> (Term, Variables) {
    let mut example = Example { tests, signature, variables: Variables::default() };
    let arguments = signature.entry(symbol).parameters.iter().enumerate().map(|(argument, sort)| {
        let place = |within| Place { argument, within, fields: Vec::new() };
        if sort.is_data() {
            return example.value(&place(Within::Rest(0)), *sort);
        }
        let tested = tests.iter().filter(|test| test.place.argument == argument).map(|test| test.place.within);
        let depth = tested.map(|within| if let Within::Element(index) = within { index + 1 } else { 0 }).max();
        let elements = Vec::from_iter(
            (0..depth.unwrap_or(0)).map(|index| example.value(&place(Within::Element(index)), sort.element())),
        );
        chain(&elements, &example.variables.add_fresh(*sort, signature))
    });
    (Term::apply(symbol, arguments), example.variables)
}

struct Example<'a> {
    tests: &'a [Test],
    signature: &'a Signature,
    variables: Variables,
}

impl Example<'_> {
    fn value(&mut self, place: &Place, sort: Sort) -> Term {
        let here = self.tests.iter().filter(|test| test.place == *place);
        let Some(test) = here.max_by_key(|test| (test.lowest, !test.highest)) else {
            return self.variables.add_fresh(sort, self.signature);
        };
        if sort == Sort::NAT {
            let is_open = test.highest == u32::MAX;
            let base = if is_open { self.variables.add_fresh(sort, self.signature) } else { Term::constant(ZERO) };
            return iterated(SUCCESSOR, test.lowest as usize, &base);
        }
        let (root, fields) = match self.signature.with_code(sort, test.lowest) {
            Some(constructor) => (constructor, self.signature.entry(constructor).parameters.clone()),
            None => (CONS, vec![sort.element(), sort]),
        };
        Term::apply(root, fields.into_iter().enumerate().map(|(index, sort)| self.value(&place.field(index), sort)))
    }
}
