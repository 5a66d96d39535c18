//! Writes the equations of each instance.

use super::disjoint::disjoint;
use super::grounds::Context;
use super::state::{Checked, Closure, Code, Environment, Lowering, Made, Value};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::word;
use crate::program::{Clause, Form, FunctionId, LocalId, Node};
use crate::types::TypeId;
use rustc_hash::FxHashMap;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::{cons, iterated, variable};
use wellspring_spec::{Equation, Numbers, SUCCESSOR, Sort, Variables, ZERO};

/// A left side that is being built.
pub struct Left {
    pub environment: Environment,
    pub variables: Variables,
}

impl Lowering<'_> {
    /// Asks for a function of the text at this type, unless it takes or gives functions.
    pub fn add_root(&mut self, function: FunctionId, own: TypeId) -> Checked<Option<Symbol>> {
        self.origin = self.program.functions[function].span.clone();
        let whole = self.ground(own, Context::default())?;
        let mut arguments = Vec::new();
        let mut ground = whole;
        while let Some((parameter, result)) = self.grounds.arrow(ground) {
            arguments.push(Value::Term(variable(arguments.len()), parameter));
            ground = result;
        }
        let is_sound = self.program.functions[function].is_sound && !self.typing.unsound.contains_key(&function);
        if is_sound
            && !arguments.iter().map(Value::ground).chain([ground]).any(|part| self.grounds.holds_function(part))
        {
            let code = Code::Function(function, self.grounds.context(function, whole, self.typing));
            return self.instance(Closure { code, arguments, captured: Vec::new(), ground }).map(Some);
        }
        Ok(None)
    }

    /// Writes equations until every symbol has all of its own.
    pub fn work_off(&mut self) -> Checked<()> {
        loop {
            if let Some((symbol, call, origin)) = self.pending.pop_front() {
                self.origin = origin;
                self.define(symbol, &call)?;
            } else if !self.extend_dispatchers()? {
                return Ok(());
            }
        }
    }

    fn define(&mut self, symbol: Symbol, call: &Closure) -> Checked<()> {
        let Code::Function(id, context) = call.code else { return Ok(()) };
        let function = &self.program.functions[id];
        let name = self.signature.name(symbol).into_owned();
        self.host = if function.name.is_empty() {
            name.rsplit_once("_if").map_or(&*name, |(host, _)| host).into()
        } else {
            name
        };
        let mut equations = Vec::new();
        for clause in &function.clauses {
            if !self.program.is_in_library(id) {
                self.origin = clause.span.clone();
            }
            equations.extend(self.equation(symbol, call, (id, context), clause)?);
        }
        if self.program.morphisms.contains(&id) {
            equations.extend(self.for_other_letters(symbol, &equations));
        }
        let are_ordered = self.program.rules.are_clauses_ordered;
        if are_ordered {
            equations = disjoint(&equations, &self.signature)
                .ok_or_else(|| self.error("this has too many cases", "Match on less at once."))?;
        }
        self.spend(equations.iter().map(Equation::size).sum())?;
        let is_as_typed =
            !are_ordered && !self.signature.entry(symbol).is_helper && self.signature.name(symbol) == function.name;
        self.made.insert(symbol, Made { equations, is_as_typed });
        Ok(())
    }

    /// `h(c : s) = c : h(s)` for each letter without a rule. A morphism gets such letters where its streams meet
    /// those of a larger alphabet.
    fn for_other_letters(&self, morphism: Symbol, rules: &[Equation]) -> Vec<Equation> {
        let entry = self.signature.entry(morphism);
        let Some(first) = rules.first().filter(|_| entry.parameters == [entry.result]) else { return Vec::new() };
        if self.signature.size(entry.result.element()).is_none() {
            return Vec::new();
        }
        let has_rule = |letter: &Term| rules.iter().any(|rule| rule.left.argument(0).argument(0) == *letter);
        let kept = |letter: Term| Equation {
            left: Term::apply(morphism, [cons(letter.clone(), variable(0))]),
            right: cons(letter, Term::apply(morphism, [variable(0)])),
            ..first.clone()
        };
        let letters = self.signature.constructors(entry.result.element()).iter().copied().map(Term::constant);
        letters.filter(|letter| !has_rule(letter)).map(kept).collect()
    }

    pub fn left(&self, function: FunctionId, context: Context) -> Left {
        let environment =
            Environment { context, values: FxHashMap::default(), is_in_library: self.program.is_in_library(function) };
        Left { environment, variables: Variables::default() }
    }

    /// None if the clause is for finite lists, and this instance for streams.
    fn equation(
        &mut self,
        symbol: Symbol,
        call: &Closure,
        (id, context): (FunctionId, Context),
        clause: &Clause,
    ) -> Checked<Option<Equation>> {
        let mut left = self.left(id, context);
        let mut arguments = Vec::new();
        let mut extra = Vec::new();
        for (index, value) in call.arguments.iter().enumerate() {
            match (clause.patterns.get(index), value) {
                (Some(pattern), Value::Term(..)) => {
                    let Some(term) = self.pattern(pattern, &mut left)? else { return Ok(None) };
                    arguments.push(term);
                }
                (Some(Node { form: Form::Local(local), .. }), _) => {
                    _ = self.take_whole(value, Some(*local), &mut left, &mut arguments)?
                }
                _ => extra.push(self.take_whole(value, None, &mut left, &mut arguments)?),
            }
        }
        for (value, local) in call.captured.iter().zip(&self.program.functions[id].captures) {
            self.take_whole(value, Some(*local), &mut left, &mut arguments)?;
        }
        let call = Term::apply(symbol, arguments);
        let right = if self.has_errors {
            call.clone()
        } else {
            let body = self.value(&clause.body, &left.environment)?;
            let applied = self.apply(body, extra)?;
            self.term(&applied)?
        };
        Ok(Some(Equation { left: call, right, variables: left.variables, origins: vec![self.origin.clone()] }))
    }

    /// Takes a value that no pattern looks into, with one variable for each term in it.
    fn take_whole(
        &mut self,
        value: &Value,
        local: Option<LocalId>,
        left: &mut Left,
        arguments: &mut Vec<Term>,
    ) -> Checked<Value> {
        let mut fresh = Vec::new();
        let mut next = |ground, local: Option<LocalId>| {
            fresh.push((ground, local));
            variable(left.variables.sorts.len() + fresh.len() - 1)
        };
        let own = match value {
            Value::Term(_, ground) => Value::Term(next(*ground, local), *ground),
            Value::Closure(closure) => {
                Value::Closure(closure.with_terms(self.program, &mut |_, ground, local| next(ground, local)).into())
            }
        };
        for (ground, local) in fresh {
            let sort = self.sort(ground)?;
            arguments.push(self.add_variable(local, sort, left));
        }
        left.environment.values.extend(local.map(|local| (local, own.clone())));
        Ok(own)
    }

    /// One without a name gets a customary one at the end.
    fn add_variable(&self, local: Option<LocalId>, sort: Sort, left: &mut Left) -> Term {
        left.variables.names.push(local.map_or("", |local| word(&self.program.locals[local].name)).into());
        left.variables.sorts.push(sort);
        variable(left.variables.sorts.len() - 1)
    }

    pub fn pattern(&mut self, node: &Node, left: &mut Left) -> Checked<Option<Term>> {
        let ground = self.ground(self.typing.nodes[node.id], left.environment.context)?;
        let ground = self.result_of(node, ground);
        let sort = self.sort(ground)?;
        let mut parts = Vec::new();
        for argument in &node.arguments {
            let Some(part) = self.pattern(argument, left)? else { return Ok(None) };
            parts.push(part);
        }
        match &node.form {
            Form::Local(local) => {
                let term = self.add_variable(Some(*local), sort, left);
                left.environment.values.insert(*local, Value::Term(term.clone(), ground));
                Ok(Some(term))
            }
            Form::As(local) => {
                left.environment.values.insert(*local, Value::Term(parts[0].clone(), ground));
                Ok(parts.pop())
            }
            Form::Offset(count) => self.successors(node, *count, &parts[0], sort).map(Some),
            Form::Constructor(digits) if sort.is_number() => {
                self.successors(node, digits.parse().unwrap_or(u32::MAX), &Term::constant(ZERO), sort).map(Some)
            }
            _ => self.constructed(node, parts, sort),
        }
    }

    /// Patterns on numbers are in unary.
    fn successors(&mut self, node: &Node, count: u32, base: &Term, sort: Sort) -> Checked<Term> {
        let (message, hint) = match sort.numbers().unwrap_or_default() {
            Numbers::Natural if count <= limits::PATTERN_NUMBER => {
                return self.spend(count as usize).map(|()| iterated(SUCCESSOR, count as usize, base));
            }
            Numbers::Natural => {
                (format!("numbers in left sides go up to {}", limits::PATTERN_NUMBER), "Compare with `if` instead.")
            }
            numbers => (
                format!("this argument ranges over {}, so a left side cannot test it for a number", numbers.describe()),
                "Use `if n == 0 then … else …`. Or write the other case as `n + 1`, which makes it a natural number.",
            ),
        };
        Err(Diagnostic::new(node.span.clone(), message, hint).into())
    }

    /// Gives each dispatcher an equation for each constructor that it lacks one for. Returns whether there was any.
    fn extend_dispatchers(&mut self) -> Checked<bool> {
        let mut has_changed = false;
        for (symbol, function) in self.dispatchers.clone() {
            let done =
                self.made.entry(symbol).or_insert(Made { equations: Vec::new(), is_as_typed: false }).equations.len();
            for (closure, constructor) in self.constructed.get(&function).map_or(Vec::new(), |all| all[done..].to_vec())
            {
                let mut left = self.left(0, Context::default());
                let mut fields = Vec::new();
                let mut arguments = Vec::new();
                let mut values = Vec::new();
                let mut ground = function;
                let known = self.take_whole(&Value::Closure(closure.into()), None, &mut left, &mut fields)?;
                while let Some((parameter, result)) = self.grounds.arrow(ground) {
                    values.push(self.take_whole(
                        &Value::Term(variable(0), parameter),
                        None,
                        &mut left,
                        &mut arguments,
                    )?);
                    ground = result;
                }
                let result = self.apply(known, values)?;
                let call = Term::apply(symbol, [Term::apply(constructor, fields)].into_iter().chain(arguments));
                let equation = Equation {
                    left: call,
                    right: self.term(&result)?,
                    variables: left.variables,
                    origins: vec![self.origin.clone()],
                };
                self.spend(equation.size())?;
                self.made.entry(symbol).and_modify(|made| made.equations.push(equation));
                has_changed = true;
            }
        }
        Ok(has_changed)
    }
}
