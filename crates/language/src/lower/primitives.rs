//! Lowers the primitives that a library is built on: failure, strict evaluation, and operations on values of one type.

use super::disjoint::forms;
use super::grounds::Ground;
use super::state::{Checked, Helper, Lowering, Value};
use crate::limits;
use crate::program::Form;
use wellspring_rewriting::Term;
use wellspring_spec::terms::{operate, variable};
use wellspring_spec::{Cause, FALSE, Numbers, Operation, Role, Sort, TRUE, small_number};

/// The library's word for a result that only floating point could give.
const INEXACT: &str = "inexact";

impl Lowering<'_> {
    pub fn failure(&mut self, cause: &str, ground: Ground) -> Checked<Value> {
        let cause = match cause {
            "" => Cause::Unreachable,
            INEXACT => Cause::Inexact,
            _ => Cause::Error(cause.into()),
        };
        let sort = self.sort(ground)?;
        let new = || self.signature.add("undefined".into(), Role::Failure(cause.clone()), Vec::new(), sort);
        Ok(Value::Term(
            Term::constant(*self.helpers.entry(Helper::Failure(cause.clone(), sort)).or_insert_with(new)),
            ground,
        ))
    }

    pub fn primitive(&mut self, form: &Form, values: &[Value], ground: Ground) -> Checked<Value> {
        // A wrapper is evaluated as far as its field is.
        if *form == Form::Evaluated
            && self.depth < limits::TYPE_DEPTH
            && let Some(field) = self.wrapped_ground(values[0].ground())
        {
            let inner = self.unwrapped(&values[0], field)?;
            self.depth += 1;
            let value = self.primitive(form, &[inner], ground);
            self.depth -= 1;
            return value;
        }
        if self.grounds.holds_function(values[0].ground())
            && (*form != Form::Evaluated || self.grounds.arrow(values[0].ground()).is_some())
        {
            return Err(
                self.error("this compares functions, or evaluates one with `seq`", "Give the function its arguments.")
            );
        }
        let (terms, sort): (Vec<Term>, _) =
            (values.iter().map(|value| self.term(value)).collect::<Checked<_>>()?, self.sort(values[0].ground())?);
        let numerals: Option<Vec<u32>> = terms.iter().map(|term| small_number(term.symbol()?)).collect();
        let truth = |is_true: bool| Term::constant(if is_true { TRUE } else { FALSE });
        let term = match (form, numerals.as_deref(), sort.numbers()) {
            (Form::IsNumeral, numerals, _) => {
                self.counts_with_int = true;
                truth(numerals.is_some())
            }
            (Form::Primitive(operation), Some([left, right]), _) if operation.is_comparison() => {
                truth(operation.holds(left.cmp(right)))
            }
            (Form::Primitive(Operation::Wrap), ..) => self.wrapped(&terms[0]),
            (Form::Primitive(operation), _, Some(numbers)) => operate(*operation, numbers, terms),
            (Form::Primitive(comparison), _, None) => {
                self.compare_data(*comparison, [terms[0].clone(), terms[1].clone()], sort)?
            }
            _ if terms[0].symbol().is_some_and(|root| self.signature.code(root).is_some()) => truth(true),
            (_, _, Some(numbers)) => operate(Operation::Equal, numbers, [terms[0].clone(), terms[0].clone()]),
            _ => {
                let rule = |(root, fields): (_, Vec<Sort>)| {
                    (vec![Term::apply(root, (0..fields.len()).map(variable))], Term::constant(TRUE), fields)
                };
                let rules =
                    |lowering: &mut Self, _| Ok(forms(sort, &lowering.signature).into_iter().map(rule).collect());
                Term::apply(self.helper(Helper::Evaluated(sort), "evaluated", vec![sort], Sort::TRUTH, rules)?, terms)
            }
        };
        self.check_size(&term).map(|()| Value::Term(term, ground))
    }

    /// An integer as an `Int`. A sum or a product wraps round alike whether or not its parts did, so once is enough.
    fn wrapped(&mut self, number: &Term) -> Term {
        use Operation::{Minus, Negate, Plus, Times, Wrap};
        let operation = |term: &Term| term.symbol().and_then(Operation::of);
        let unwrapped = |term: Term| if operation(&term) == Some(Wrap) { term.argument(0) } else { term };
        let size = if operation(number) == Some(Negate) { number.argument(0) } else { number.clone() };
        if size.symbol().and_then(small_number).is_some() {
            return number.clone();
        }
        self.counts_with_int = true;
        let inner = match operation(number) {
            Some(own @ (Plus | Minus | Times | Negate)) => {
                operate(own, Numbers::Integer, number.arguments().map(unwrapped))
            }
            _ => unwrapped(number.clone()),
        };
        operate(Wrap, Numbers::Integer, [inner])
    }
}
