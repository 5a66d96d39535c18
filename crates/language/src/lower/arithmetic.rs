//! Lowers arithmetic and comparisons: on numbers, on digits, on other data, and element by element on streams.

use super::conversions::Numeric;
use super::grounds::Ground;
use super::state::{Checked, Environment, Helper, Lowering, Value};
use crate::diagnostic::Diagnostic;
use crate::program::{Node, is_numeral};
use wellspring_rewriting::{Head, Symbol, Term, TermBuilder};
use wellspring_spec::terms::{cons, operate, variable};
use wellspring_spec::{Numbers, Operation, Sort, Span};

/// A lowered operand, with its sort.
type Operand = (Term, Sort);

impl Lowering<'_> {
    pub fn operations(
        &mut self,
        node: &Node,
        operations: &[Operation],
        values: Vec<Value>,
        ground: Ground,
        environment: &Environment,
    ) -> Checked<Value> {
        let mut operands = Vec::new();
        let result = self.sort(ground)?.element();
        let place = |span: &Span| if environment.is_in_library { self.origin.clone() } else { span.clone() };
        let whole = place(&node.span);
        let spans = Vec::from_iter(node.arguments.iter().map(|part| place(&part.span)));
        let numbers = if operations[0].target().is_none() { result.numbers() } else { None };
        if let Some(numbers) = numbers {
            operations.iter().try_for_each(|operation| self.check_operation(*operation, numbers, &whole))?;
        }
        for (value, span) in values.iter().zip(&spans) {
            let term = self.term(value)?;
            let sort = self.sort(value.ground())?;
            let element = |value: &Value| self.grounds.stream_element(value.ground()).unwrap_or(value.ground());
            let is_comparable = matches!(operations, [Operation::Equal | Operation::Unequal])
                && element(&values[0]) == element(&values[1])
                && !self.signature.holds_streams(sort.element())
                && !self.grounds.holds_function(value.ground());
            if !is_comparable && !self.is_numeric(sort.element()) {
                let message = format!(
                    "`{}` needs numbers, but here it gets {}",
                    operations[0].spelling(),
                    self.signature.describe(sort.element())
                );
                return Err(Diagnostic::new(
                    span.clone(),
                    message,
                    "Define a function that gives a number for each of them.",
                )
                .into());
            }
            sort.element().numbers().zip(numbers).map_or(Ok(()), |(own, all)| self.check_fits(own, all, span))?;
            operands.push((term, sort));
        }
        let term = match numbers {
            // A long sum is built in one go, since term by term would take quadratic time.
            Some(numbers) if operands.len() > 2 && operands.iter().all(|(_, sort)| sort.is_data()) => {
                let mut builder = TermBuilder::default();
                operations
                    .iter()
                    .rev()
                    .for_each(|operation| builder.open(Head::Symbol(operation.on(numbers).symbol())));
                for (index, operand) in operands.into_iter().enumerate() {
                    builder.push(&self.among(operand, numbers)?);
                    if index > 0 {
                        builder.close();
                    }
                }
                builder.finish()
            }
            _ if operands.len() <= 2 => self.operate(operations[0], operands, result)?.0,
            _ => {
                let mut so_far = operands[0].clone();
                for (operation, operand) in operations.iter().zip(&operands[1..]) {
                    so_far = self.operate(*operation, vec![so_far, operand.clone()], result)?;
                    self.check_size(&so_far.0)?;
                }
                so_far.0
            }
        };
        self.check_size(&term).map(|()| Value::Term(term, ground))
    }

    /// Only `data Nat` makes a `-` stop at 0, and nothing makes a `/` round.
    fn check_operation(&self, operation: Operation, numbers: Numbers, span: &Span) -> Checked<()> {
        let needed = match operation {
            Operation::Minus => self.program.numbers.min(Numbers::Integer),
            Operation::Power => Numbers::Natural,
            _ => operation.exact_on(Numbers::Natural, Numbers::Natural),
        };
        if needed <= numbers {
            return Ok(());
        }
        let message =
            format!("`{}` needs {}, but only {} fit here", operation.spelling(), needed.describe(), numbers.describe());
        let hint = if numbers == self.program.numbers {
            format!("Write `data {}` for the numbers of the text.", needed.name())
        } else {
            format!("Write `{}(…)` round it, which rounds down.", Operation::conversion_to(numbers).spelling())
        };
        Err(Diagnostic::new(span.clone(), message, hint).into())
    }

    /// Whether it is the numbers, or a set of numerals.
    fn is_numeric(&self, sort: Sort) -> bool {
        let letters = self.signature.constructors(sort);
        sort.is_number()
            || (!letters.is_empty() && letters.iter().all(|letter| is_numeral(&self.signature.name(*letter))))
    }

    /// `result` is the sort that it gives on single numbers.
    pub fn operate(&mut self, operation: Operation, operands: Vec<Operand>, result: Sort) -> Checked<Operand> {
        let sorts = Vec::from_iter(operands.iter().map(|(_, sort)| *sort));
        if sorts.iter().any(|sort| sort.is_stream()) {
            let symbol = self.elementwise(operation, sorts, result)?;
            return Ok((Term::apply(symbol, operands.into_iter().map(|(term, _)| term)), result.stream()));
        }
        let term = match result.numbers() {
            None => self.comparison(operation, [operands[0].clone(), operands[1].clone()])?,
            Some(numbers) if operation.target().is_some() => {
                let number = self.as_number(operands[0].clone(), numbers)?;
                let number = self.narrowest(number);
                self.converted(number, numbers)
            }
            Some(numbers) => {
                let terms = operands.into_iter().map(|operand| self.among(operand, numbers));
                operate(operation, numbers, terms.collect::<Checked<Vec<_>>>()?)
            }
        };
        Ok((term, result))
    }

    fn comparison(&mut self, operation: Operation, [left, right]: [Operand; 2]) -> Checked<Term> {
        let is_equality = matches!(operation, Operation::Equal | Operation::Unequal);
        if left.1 == right.1 && !left.1.is_number() && (is_equality || !self.is_numeric(left.1)) {
            return self.compare_data(operation, [left.0, right.0], left.1);
        }
        let both = [self.as_number(left, self.program.numbers)?, self.as_number(right, self.program.numbers)?];
        let (terms, numbers) = self.side_by_side(both);
        Ok(operate(operation, numbers, terms))
    }

    fn among(&mut self, operand: Operand, numbers: Numbers) -> Checked<Term> {
        self.as_number(operand, numbers).map(|number| self.converted(number, numbers))
    }

    /// A digit becomes one of these numbers, and a number stays as it is.
    fn as_number(&mut self, (term, sort): Operand, numbers: Numbers) -> Checked<Numeric> {
        Ok(match (sort.numbers(), term.symbol().filter(|root| self.signature.code(*root).is_some())) {
            (Some(own), _) => (term, own),
            (None, Some(digit)) => (self.digit_value(digit, numbers), numbers),
            (None, None) => (Term::apply(self.digit(sort, numbers)?, [term]), numbers),
        })
    }

    /// `plus(x : s, y : t) = x + y : plus(s, t)`. An operand that is no stream is passed on as it is.
    fn elementwise(&mut self, operation: Operation, sorts: Vec<Sort>, result: Sort) -> Checked<Symbol> {
        let name = if sorts.iter().all(|sort| sort.is_stream()) && operation.target().is_none() {
            operation.word().into()
        } else {
            format!("{}_each", operation.word())
        };
        let key = Helper::Elementwise(operation, sorts.clone(), result);
        self.helper(key, &name, sorts.clone(), result.stream(), |lowering, symbol| {
            let mut variables = Vec::new();
            let mut patterns = Vec::new();
            let mut elements = Vec::new();
            let mut rests = Vec::new();
            for sort in sorts {
                let first = variable(variables.len());
                let rest = variable(variables.len() + usize::from(sort.is_stream()));
                variables.extend([sort.element()].into_iter().chain(sort.is_stream().then_some(sort)));
                patterns.push(if sort.is_stream() { cons(first.clone(), rest.clone()) } else { first.clone() });
                elements.push((first, sort.element()));
                rests.push(rest);
            }
            let right = cons(lowering.operate(operation, elements, result)?.0, Term::apply(symbol, rests));
            Ok(vec![(patterns, right, variables)])
        })
    }
}
