//! Lowers a right side.

use super::grounds::Ground;
use super::state::{Checked, Closure, Code, Environment, Lowering, Value};
use crate::limits;
use crate::program::{Form, FunctionId, LocalId, Node};
use wellspring_rewriting::{Head, Term, TermBuilder};
use wellspring_spec::terms::{head, iterated};
use wellspring_spec::{FALSE, Numbers, Sort, TRUE};

impl Lowering<'_> {
    pub fn value(&mut self, node: &Node, environment: &Environment) -> Checked<Value> {
        self.spend(1)?;
        self.depth += 1;
        let value = match &node.form {
            Form::Let(locals) => self.with_values(locals, &node.arguments, environment),
            _ => {
                let mut arguments = Vec::new();
                for argument in &node.arguments {
                    arguments.push(self.value(argument, environment)?);
                }
                self.combine(node, arguments, environment)
            }
        };
        self.depth -= 1;
        let value = value?;
        self.note_source(node, &value, environment);
        self.widened(node, value, environment)
    }

    /// A number, in the sort of the place where it stands.
    fn widened(&mut self, node: &Node, value: Value, environment: &Environment) -> Checked<Value> {
        let (Some(wanted), Value::Term(term, own)) = (self.typing.widenings.get(&node.id), &value) else {
            return Ok(value);
        };
        let wanted = self.ground(*wanted, environment.context)?;
        let Some((from, to)) = self.sort(*own)?.numbers().zip(self.sort(wanted)?.numbers()) else { return Ok(value) };
        self.check_fits(from, to, &node.span)?;
        Ok(Value::Term(self.converted((term.clone(), from), to), wanted))
    }

    fn with_values(&mut self, locals: &[LocalId], parts: &[Node], environment: &Environment) -> Checked<Value> {
        let mut environment = environment.clone();
        for (local, part) in locals.iter().zip(parts) {
            let value = self.value(part, &environment)?;
            environment.values.insert(*local, value);
        }
        self.value(&parts[locals.len()], &environment)
    }

    fn combine(&mut self, node: &Node, mut arguments: Vec<Value>, environment: &Environment) -> Checked<Value> {
        let ground = self.ground(self.typing.nodes[node.id], environment.context)?;
        let place = (!environment.is_in_library).then_some(&node.span);
        let function = match &node.form {
            Form::Local(local) => environment.values[local].clone(),
            Form::Function(function) => {
                let function = self.implementation(*function, ground, place)?;
                if let Some(fault) = self.fault(function) {
                    return Err(fault.clone().into());
                }
                Value::Closure(self.closure(function, ground, environment).into())
            }
            Form::Apply | Form::Typed(_) => arguments.remove(0),
            Form::Unwrap(_) => return self.unwrapped(&arguments[0], ground),
            Form::Failure(cause) => return self.failure(cause, ground),
            Form::Operations(operations) => return self.operations(node, operations, arguments, ground, environment),
            Form::Primitive(_) | Form::Evaluated | Form::IsNumeral => {
                return self.primitive(&node.form, &arguments, ground);
            }
            _ => return self.construction(node, arguments, ground),
        };
        let is_written =
            self.program.rules.semantics.is_operational && node.name_span.is_some() && !arguments.is_empty();
        let value = self.apply(function, arguments)?;
        if is_written && let (Value::Term(term, _), Some(place)) = (&value, place) {
            self.calls.extend(term.symbol().map(|root| (root, place.clone())));
        }
        Ok(value)
    }

    fn closure(&mut self, id: FunctionId, ground: Ground, environment: &Environment) -> Closure {
        let function = &self.program.functions[id];
        let context =
            if function.owner == id { self.grounds.context(id, ground, self.typing) } else { environment.context };
        let captured = function.captures.iter().map(|local| environment.values[local].clone()).collect();
        Closure { code: Code::Function(id, context), arguments: Vec::new(), captured, ground }
    }

    fn construction(&mut self, node: &Node, arguments: Vec<Value>, ground: Ground) -> Checked<Value> {
        let parts: Vec<Term> = arguments.iter().map(|argument| self.term(argument)).collect::<Checked<_>>()?;
        let ground = self.result_of(node, ground);
        let sort = self.sort(ground)?;
        let term = match &node.form {
            Form::Head => head(parts[0].clone()),
            Form::Tail(0) => parts[0].clone(),
            Form::Variant(..) if self.is_erased(ground) => parts[0].clone(),
            Form::Cast | Form::Index => {
                let [from, to] =
                    [self.sort(arguments[0].ground())?, sort].map(|sort| sort.numbers().unwrap_or_default());
                let number = (parts[0].clone(), from);
                let number = if node.form == Form::Index { self.narrowest(number) } else { number };
                self.converted(number, to)
            }
            Form::Tail(count) => iterated(self.tail(sort)?, *count, &parts[0]),
            _ => self.constructed(node, parts, sort)?.ok_or_else(|| {
                self.error(
                    "this is a finite list, but a stream is needed here, which never ends",
                    "Only a finite list can be `[]`.",
                )
            })?,
        };
        self.check_size(&term)?;
        Ok(Value::Term(term, ground))
    }

    /// The type of a node, given the one that is stored for it.
    pub fn result_of(&self, node: &Node, ground: Ground) -> Ground {
        let count =
            if matches!(node.form, Form::Constructor(_) | Form::Variant(..)) { node.arguments.len() } else { 0 };
        (0..count).fold(ground, |ground, _| self.grounds.arrow(ground).map_or(ground, |(_, result)| result))
    }

    /// The forms that expressions and patterns share. None for a finite list where a stream is wanted.
    pub fn constructed(&mut self, node: &Node, mut parts: Vec<Term>, sort: Sort) -> Checked<Option<Term>> {
        let first = self.signature.constructors(sort).first().copied();
        let root = match &node.form {
            Form::Constructor(name) => Some(self.constructor(name, sort)?),
            Form::Truth(is_true) => Some(if *is_true { TRUE } else { FALSE }),
            Form::Variant(_, index) => Some(self.signature.constructors(sort)[*index]),
            Form::Integer(digits) => Some(self.signature.numeral(digits, Numbers::Integer)),
            Form::Tuple => first,
            form => {
                let Some(end) = (if *form == Form::List { first.map(Term::constant) } else { parts.pop() }) else {
                    return Ok(None);
                };
                let mut builder = TermBuilder::default();
                for part in &parts {
                    builder.open(Head::Symbol(self.colon(sort)));
                    builder.push(part);
                }
                builder.push(&end);
                return Ok(Some(builder.finish()));
            }
        };
        Ok(root.map(|root| Term::apply(root, parts)))
    }

    /// Stops a term that doubles at each step before it fills the memory.
    pub fn check_size(&mut self, term: &Term) -> Checked<()> {
        const COPIES_PER_SYMBOL: usize = 64;
        self.spend(if term.size() > limits::EXPANDED_SIZE { term.size() } else { term.size() / COPIES_PER_SYMBOL })
    }
}
