//! Lowers what only Haskell has: its lists as roots, methods, and the primitives of the library.

use super::disjoint::forms;
use super::grounds::{Context, Ground};
use super::refinement::{Sequence, refine};
use super::state::{Helper, Lowering, Outcome, Value};
use crate::diagnostic::Diagnostic;
use crate::haskell::outside;
use crate::program::{Con, Form, FunctionId, Origin, TypeForm};
use wellspring_rewriting::Term;
use wellspring_spec::terms::{operate, variable};
use wellspring_spec::{Cause, FALSE, Numbers, Operation, Role, Sort, Span, TRUE, small_number};

impl Lowering<'_> {
    pub fn lower_haskell(&mut self) -> Outcome<()> {
        let program = self.program;
        let typing = self.typing;
        let mut lists = Vec::new();
        for (id, function) in program
            .functions
            .iter()
            .enumerate()
            .filter(|(_, function)| function.origin == Origin::Written && function.arity == 0)
        {
            self.origin = function.span.clone();
            let own = *typing.uncalled.get(&id).unwrap_or(&typing.functions[id]);
            let ground = self.ground(own, Context::default())?;
            if matches!(self.grounds.spine(ground).0, Con::List | Con::Set(_))
                && self.sort(ground).map(|sort| Sequence::of(sort, &self.signature))?.is_some()
            {
                lists.extend(self.add_root(id, own)?);
            }
        }
        let mut statements = program.top_level().filter(|id| program.functions[*id].origin.is_statement());
        statements.try_for_each(|function| self.add_statement(function))?;
        self.work_off()?;
        refine(self, &lists)
    }

    /// The function itself, unless it is a method. `place` is none within the library.
    pub fn implementation(&self, id: FunctionId, ground: Ground, place: Option<&Span>) -> Outcome<FunctionId> {
        let functions = &self.program.functions;
        let Some((class, implementations)) = &functions[id].method else { return Ok(id) };
        let fits = |id: &FunctionId| {
            functions[*id].declared.as_ref().is_some_and(|declared| self.grounds.is_instance(ground, declared))
        };
        implementations.iter().copied().find(fits).ok_or_else(|| {
let span = place.unwrap_or(&self.origin).clone();
let name = &functions[id].name;
            let subject = functions[id].declared.as_ref().and_then(|declared| self.subject(declared, ground)).unwrap_or(ground);
            let shown = self.grounds.form(subject).show(self.program);
            let message = match name.as_str() {
                _ if self.grounds.parts(subject).0 == Con::Double || class == "Floating" => return self.no_doubles(span),
                "fromInteger" => format!("a number stands here, where `{shown}` is needed"),
                _ => format!("`{name}`, of the class `{class}`, is not defined for `{shown}` here"),
            };
            let hint = match class.as_str() {
                "Num" => "Check the arguments. Lists are added with `zipWith (+)`, unless the text has an `instance Num` for them.",
                "Integral" => "Use `/` on fractions, or round them first with `floor`.",
                "Fractional" | "RealFrac" => "Use `div` on whole numbers, or the type `Rational`.",
                _ => "Wellspring has this class for a few types only, and derives just `Eq`, `Ord` and `Enum`. Write a function for it.",
            };
            Diagnostic::new(span, message, hint).into()
        })
    }

    /// What the class's variable is, in one use of a method.
    fn subject(&self, declared: &TypeForm, ground: Ground) -> Option<Ground> {
        match declared {
            TypeForm::Variable { index, .. } => (*index == 0).then_some(ground),
            TypeForm::Known(_, forms) => {
                forms.iter().zip(self.grounds.parts(ground).1).find_map(|(form, part)| self.subject(form, *part))
            }
        }
    }

    pub fn no_doubles(&self, span: Span) -> Box<Diagnostic> {
        outside(&span, "`Double`, which this needs,", "For exact fractions, give it a signature with `Rational`.")
            .into()
    }

    pub fn failure(&mut self, cause: &str, ground: Ground) -> Outcome<Value> {
        let cause = if cause.is_empty() { Cause::Unreachable } else { Cause::Error(cause.into()) };
        let sort = self.sort(ground)?;
        let new = || self.signature.add("undefined".into(), Role::Failure(cause.clone()), Vec::new(), sort);
        Ok(Value::Term(
            Term::constant(*self.helpers.entry(Helper::Failure(cause.clone(), sort)).or_insert_with(new)),
            ground,
        ))
    }

    pub fn primitive(&mut self, form: &Form, values: &[Value], ground: Ground) -> Outcome<Value> {
        if self.grounds.holds_function(values[0].ground())
            && (*form != Form::Evaluated || self.grounds.arrow(values[0].ground()).is_some())
        {
            return Err(
                self.error("this compares functions, or evaluates one with `seq`", "Give the function its arguments.")
            );
        }
        let (terms, sort): (Vec<Term>, _) =
            (values.iter().map(|value| self.term(value)).collect::<Outcome<_>>()?, self.sort(values[0].ground())?);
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
