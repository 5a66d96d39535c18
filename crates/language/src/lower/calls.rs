//! Applies function values. One that is known is written into the code of whatever it is passed to.

use super::grounds::Ground;
use super::state::{Checked, Closure, Code, Lowering, Value};
use crate::program::Origin;
use crate::program::word;
use std::rc::Rc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{Cause, Role, Sort};

/// A closure with more than this within one another becomes data, or else a recursion could make ever larger ones.
const DEEPEST_CLOSURE: usize = 6;
const LONGEST_NAME: usize = 24;

impl Lowering<'_> {
    pub fn apply(&mut self, function: Value, arguments: Vec<Value>) -> Checked<Value> {
        if let Value::Term(term, ground) = &function
            && let Some(Role::Failure(Cause::Error(cause))) =
                term.symbol().map(|root| self.signature.entry(root).role.clone())
        {
            let result = arguments
                .iter()
                .fold(*ground, |ground, _| self.grounds.arrow(ground).map_or(ground, |(_, result)| result));
            return self.failure(&cause, result);
        }
        let mut closure = match function {
            Value::Closure(closure) => Rc::unwrap_or_clone(closure),
            term if arguments.is_empty() => return Ok(term),
            term => {
                Closure { code: Code::Dispatch, ground: term.ground(), arguments: vec![term], captured: Vec::new() }
            }
        };
        for argument in arguments {
            closure.ground = self.grounds.arrow(closure.ground).map_or(closure.ground, |(_, result)| result);
            closure.arguments.push(argument);
        }
        let is_dispatch = closure.code == Code::Dispatch;
        for value in closure.arguments.iter_mut().chain(&mut closure.captured) {
            if value.depth() > if is_dispatch { 0 } else { DEEPEST_CLOSURE } {
                *value = Value::Term(self.term(value)?, value.ground());
            }
        }
        let is_function = self.grounds.arrow(closure.ground).is_some();
        if (!is_function || self.program.rules.inlines_library)
            && let Some(value) = self.inlined(&closure)?
        {
            return Ok(value);
        } else if is_function {
            return Ok(Value::Closure(closure.into()));
        }
        let (general, terms) = self.generalised(&closure);
        let call = Term::apply(self.instance(general)?, terms);
        self.check_size(&call).map(|()| Value::Term(call, closure.ground))
    }

    /// The closure with variables for its terms, and those terms.
    pub fn generalised(&self, closure: &Closure) -> (Closure, Vec<Term>) {
        let mut terms = Vec::new();
        let general = closure.with_terms(self.program, &mut |term, _, _| {
            terms.push(term.clone());
            variable(terms.len() - 1)
        });
        (general, terms)
    }

    /// The sorts of the terms in a closure.
    pub fn parameters(&mut self, closure: &Closure) -> Checked<Vec<Sort>> {
        let mut grounds: Vec<Ground> = Vec::new();
        closure.with_terms(self.program, &mut |term, ground, _| {
            grounds.push(ground);
            term.clone()
        });
        self.spend(grounds.len())?;
        grounds.into_iter().map(|ground| self.sort(ground)).collect()
    }

    /// The symbol for a call that has all its arguments.
    pub fn instance(&mut self, call: Closure) -> Checked<Symbol> {
        if let Code::Open(symbol) = call.code {
            return Ok(symbol);
        }
        if let Some(symbol) = self.instances.get(&call) {
            return Ok(*symbol);
        }
        let parameters = self.parameters(&call)?;
        let result = self.sort(call.ground)?;
        let is_first_order = call.values().all(|value| value.depth() == 0);
        let own = match call.code {
            Code::Function(function, _)
                if is_first_order
                    && self.program.functions[function].origin == Origin::Written
                    && !self.has_instance(function) =>
            {
                Some(&self.program.functions[function].name)
            }
            _ => None,
        };
        let name = match own {
            Some(name) => self.own_name(name),
            None => self.fresh_name(&self.name_for(&call)),
        };
        let symbol = self.add_symbol(name, parameters, result, own.is_none())?;
        match call.code {
            Code::Function(function, _) => {
                self.instantiated.insert(function);
                self.signature.sequences.extend(self.program.sequences.get(&function).map(|own| (symbol, own.clone())));
                self.pending.push_back((symbol, call.clone(), self.origin.clone()));
            }
            _ => self.dispatchers.push((symbol, call.arguments[0].ground())),
        }
        self.instances.insert(call, symbol);
        Ok(symbol)
    }

    /// `zipWith_plus`. A function without a name has that of the one that it is in.
    fn name_for(&self, call: &Closure) -> String {
        let name_of = |closure: &Closure| match closure.code {
            Code::Function(function, _) => word(&self.program.functions[function].name),
            Code::Dispatch => "apply",
            Code::Open(symbol) => &self.signature.entry(symbol).name,
        };
        let host = match call.code {
            Code::Function(function, _)
                if self.program.is_in_library(function) && self.program.rules.inlines_library =>
            {
                word(&self.program.functions[self.program.functions[function].owner].name)
            }
            _ => &self.host,
        };
        let mut name = match name_of(call) {
            "" => format!("{host}_if"),
            "_each" => format!("{}_each", host.trim_end_matches("_each")),
            own => own.into(),
        };
        if name_of(call).is_empty() {
            return name;
        }
        for value in &call.arguments {
            let Value::Closure(closure) = value else { continue };
            let part = if name_of(closure).is_empty() { &self.host } else { name_of(closure) };
            if name.len() + part.len() < LONGEST_NAME && part != name {
                name = format!("{name}_{part}");
            }
        }
        name
    }

    /// A value as a term. A function becomes a constructor, with the terms in it as fields.
    pub fn term(&mut self, value: &Value) -> Checked<Term> {
        let closure = match value {
            Value::Term(term, _) => return Ok(term.clone()),
            Value::Closure(closure) => closure,
        };
        let (general, terms) = self.generalised(closure);
        let mut known = self.constructed.get(&closure.ground).into_iter().flatten();
        let symbol = match known.find(|(other, _)| *other == general) {
            Some((_, symbol)) => *symbol,
            None => {
                let sort = self.sort(closure.ground)?;
                let fields = self.parameters(&general)?;
                let name = self.fresh_name(&format!("{}_fn", self.name_for(&general).trim_end_matches("_if")));
                let symbol = self.signature.add_constructor(sort, name, fields);
                self.spend(self.signature.constructors(sort).len())?;
                self.constructed.entry(closure.ground).or_default().push((general, symbol));
                symbol
            }
        };
        Ok(Term::apply(symbol, terms))
    }
}
