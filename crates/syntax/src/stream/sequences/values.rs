//! Works out constants and the first few terms while a text is read. It gives up on whatever is long or not plain.

use super::definition::{Case, Definition, INDEX};
use crate::MADE_UP;
use crate::limits;
use crate::stream::tree::{Expression, Kind, Source};
use rustc_hash::FxHashMap;
use wellspring_spec::{Number, Numbers, Operation};

const MOST_WORK: u64 = 300_000;
const DEEPEST: usize = 300;
/// A result has to fit into a numeral.
const MOST_BITS: u64 = 3 * limits::NUMERAL_DIGITS as u64;

/// The numbers that a text gives names to, as in `r = 3`.
#[derive(Default)]
pub struct Constants(FxHashMap<String, Number>);

/// The terms that have been worked out.
pub struct Values<'a> {
    pub definitions: &'a [Definition],
    pub constants: &'a Constants,
    terms: FxHashMap<(&'a str, i64), Option<Number>>,
    work: u64,
    depth: usize,
}

/// The value of each variable. Of two with one name, the later counts.
type Bindings<'e> = Vec<(&'e str, Number)>;

/// None where the result is too large, or rests on a convention.
pub fn calculate(operation: Operation, left: &Number, right: &Number) -> Option<Number> {
    let operator = operation.on(Numbers::Rational);
    let is_costly = match operation {
        Operation::Power => right.bits() > 16 || left.bits() << right.bits() > 2 * MOST_BITS,
        Operation::Factorial => left.bits() > 11,
        Operation::Binomial => right.bits() > 11,
        _ => false,
    };
    if is_costly || operator.convention(left, right).is_some() {
        return None;
    }
    operator.apply(left, right).filter(|result| result.bits() <= MOST_BITS)
}

impl Constants {
    pub fn new(source: &Source) -> Self {
        let mut constants = Self::default();
        // Under `data Nat` or `data Int`, arithmetic is not that of fractions.
        let is_exact = source.declarations.is_empty();
        for sides in source.equations.iter().take(limits::SEQUENCES) {
            if let Kind::Name(name) = &sides.left.kind
                && (is_exact || sides.right.arguments.is_empty())
                && let Some(value) = constants.value(&sides.right)
            {
                constants.0.insert(name.clone(), value);
            }
        }
        constants
    }

    pub fn value(&self, expression: &Expression) -> Option<Number> {
        Values { work: MOST_WORK - MOST_WORK / 100, ..Values::new(&[], self) }.of(expression, &mut Vec::new())
    }
}

impl<'a> Values<'a> {
    pub fn new(definitions: &'a [Definition], constants: &'a Constants) -> Self {
        Self { definitions, constants, terms: FxHashMap::default(), work: 0, depth: 0 }
    }

    pub fn definition(&self, name: &str) -> Option<&'a Definition> {
        self.definitions.iter().find(|definition| definition.name == name)
    }

    /// The value of a part of a case, at this index.
    pub fn at(&mut self, expression: &Expression, index: i64) -> Option<Number> {
        self.of(expression, &mut vec![(INDEX, index.into())])
    }

    /// Works out the terms up to an index in their order, so that none needs a deep recursion.
    pub fn work_up_to(&mut self, definition: &'a Definition, index: i64) {
        for earlier in (definition.first..index).take(limits::PREFIX_TERMS as usize) {
            self.term(definition, earlier);
        }
    }

    pub fn term(&mut self, definition: &'a Definition, index: i64) -> Option<Number> {
        if let Some(known) = self.terms.get(&(&*definition.name, index)) {
            return known.clone();
        }
        // A term that needs itself finds this.
        self.terms.insert((&definition.name, index), None);
        let expression = match definition.given.get(&index) {
            Some(given) => &given.value,
            None => &self.case_at(definition, index).filter(|_| index >= definition.first)?.value,
        };
        let value = self.at(expression, index);
        self.terms.insert((&definition.name, index), value.clone());
        value
    }

    /// The first case that fits, if it is known which that is.
    pub fn case_at(&mut self, definition: &'a Definition, index: i64) -> Option<&'a Case> {
        for case in definition.cases.iter().filter(|case| case.domain.contains(index)) {
            if self.passes(case, index)? {
                return Some(case);
            }
        }
        None
    }

    fn passes(&mut self, case: &Case, index: i64) -> Option<bool> {
        for test in &case.tests {
            if self.at(test, index)?.is_zero() {
                return Some(false);
            }
        }
        Some(true)
    }

    /// A truth value is 0 or 1.
    fn of<'e>(&mut self, expression: &'e Expression, bindings: &mut Bindings<'e>) -> Option<Number> {
        self.work += 1;
        if self.work > MOST_WORK || self.depth > DEEPEST {
            return None;
        }
        self.depth += 1;
        let value = self.of_root(expression, bindings);
        self.depth -= 1;
        value
    }

    fn of_root<'e>(&mut self, expression: &'e Expression, bindings: &mut Bindings<'e>) -> Option<Number> {
        match (&expression.kind, &expression.arguments[..]) {
            (Kind::Numeral(digits), _) => digits.parse().ok().map(Number::Whole),
            (Kind::Name(name), _) => {
                let bound = bindings.iter().rfind(|(variable, _)| variable == name).map(|(_, value)| value);
                bound.or_else(|| self.constants.0.get(name)).cloned()
            }
            (Kind::Operations(operations), [first, others @ ..]) => {
                let mut total = self.of(first, bindings)?;
                for (place, operation) in operations.iter().enumerate() {
                    let operand = others.get(place).map_or(Some(Number::default()), |own| self.of(own, bindings))?;
                    total = self.operate(*operation, &total, &operand)?;
                }
                Some(total)
            }
            (Kind::If, [condition, then, otherwise]) => {
                let branch = if self.of(condition, bindings)?.is_zero() { otherwise } else { then };
                self.of(branch, bindings)
            }
            (Kind::Fold(fold), [variable, first, last, body]) => {
                let [first, last] = [self.of(first, bindings)?.to_i64()?, self.of(last, bindings)?.to_i64()?];
                let mut total = i64::from(fold.operation == Operation::Times).into();
                for value in first..=if fold.is_over_divisors { last.checked_abs()? } else { last } {
                    bindings.push((variable.name()?, value.into()));
                    let part = self.of(body, bindings);
                    bindings.pop();
                    total = self.operate(fold.operation, &total, &part?)?;
                }
                Some(total)
            }
            (Kind::Call(name), [index]) | (Kind::Index, [Expression { kind: Kind::Name(name), .. }, index]) => {
                let index = self.of(index, bindings)?.to_i64()?;
                self.term(self.definition(name)?, index)
            }
            (Kind::Call(name), [left, right]) => {
                let operation = match name.strip_prefix(MADE_UP)? {
                    "and" => Operation::Min,
                    "or" => Operation::Max,
                    _ => return None,
                };
                calculate(operation, &self.of(left, bindings)?, &self.of(right, bindings)?)
            }
            _ => None,
        }
    }

    fn operate(&mut self, operation: Operation, left: &Number, right: &Number) -> Option<Number> {
        let result = calculate(operation, left, right)?;
        self.work += operation.on(Numbers::Rational).work([left, right, &result]);
        Some(result)
    }
}
