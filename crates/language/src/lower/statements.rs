//! Lowers claims, and the term to evaluate.

use super::grounds::{Context, Ground};
use super::state::{Checked, Closure, Code, Lowering, Value};
use crate::program::{Con, Form, FunctionId, Origin, spoken};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{Cause, Equation, Numbers, Operation, Role, Sort};

impl Lowering<'_> {
    pub fn add_statement(&mut self, id: FunctionId) -> Checked<()> {
        let program = self.program;
        let function = &program.functions[id];
        let clause = &program.functions[id].clauses[0];
        self.origin = clause.span.clone();
        self.host = spoken(&function.name).into();
        let mut left = self.left(id, Context::default());
        for pattern in &clause.patterns {
            let Form::Local(local) = pattern.form else { continue };
            let name = &program.locals[local].name;
            let ground = self.ground(self.typing.nodes[pattern.id], Context::default())?;
            if self.grounds.holds_function(ground) {
                let code = Code::Open(self.open_function(name, None, ground)?);
                let function = Closure { code, arguments: Vec::new(), captured: Vec::new(), ground };
                left.environment.values.insert(local, Value::Closure(function.into()));
            } else {
                self.pattern(pattern, &mut left)?;
                self.open_functions_within(name, ground)?;
            }
        }
        let sides = if function.origin != Origin::Term {
            [0, 1].map(|side| &clause.body.arguments[side])
        } else {
            [&clause.body; 2]
        };
        let one = self.value(sides[0], &left.environment)?;
        let other = self.value(sides[1], &left.environment)?;
        if self.grounds.holds_function(one.ground()) {
            return Err(self.error("this is a function, not a stream or a value", "Give it its arguments."));
        }
        let terms = [self.term(&one)?, self.term(&other)?];
        let sorts = [self.sort(one.ground())?, self.sort(other.ground())?];
        let [one, other] = if function.origin == Origin::Claim { self.at_one_sort(terms, sorts)? } else { terms };
        let origins = vec![clause.span.clone()];
        self.statements
            .push((function.origin, Equation { left: one, right: other, variables: left.variables, origins }));
        Ok(())
    }

    /// The sides of a claim, with numbers widened and digits turned into numbers where the other side needs that.
    fn at_one_sort(&mut self, [one, other]: [Term; 2], sorts: [Sort; 2]) -> Checked<[Term; 2]> {
        let mut as_numbers = |side: Term, sort: Sort, numbers: Numbers| {
            self.operate(Operation::conversion_to(numbers), vec![(side, sort)], numbers.sort()).map(|(term, _)| term)
        };
        Ok(match sorts.map(|sort| sort.element().numbers()) {
            [None, Some(numbers)] => [as_numbers(one, sorts[0], numbers)?, other],
            [Some(numbers), None] => [one, as_numbers(other, sorts[1], numbers)?],
            [Some(first), Some(second)] if sorts[0].is_data() => self.side_by_side([(one, first), (other, second)]).0,
            _ => [one, other],
        })
    }

    /// A function in data is a constructor for each lambda of the text. But a variable ranges over all functions, so
    /// each such type gets one more: a number, which picks from a family of functions that is left open.
    fn open_functions_within(&mut self, name: &str, ground: Ground) -> Checked<()> {
        let sort = self.sort(ground)?;
        for inner in self.signature.sorts_within(sort) {
            let is_it = |(ground, own): &(&Ground, &Sort)| **own == inner && self.grounds.arrow(**ground).is_some();
            let Some((&ground, _)) = self.sorts.iter().find(is_it) else { continue };
            let mut known = self.constructed.get(&ground).into_iter().flatten();
            if !known.any(|(closure, _)| matches!(closure.code, Code::Open(_))) {
                let code = Code::Open(self.open_function(&format!("in_{name}"), Some(Sort::INT), ground)?);
                let arguments = vec![Value::Term(variable(0), self.grounds.add(Con::Integer, Vec::new()))];
                self.term(&Value::Closure(Closure { code, arguments, captured: Vec::new(), ground }.into()))?;
            }
        }
        Ok(())
    }

    /// A symbol without equations, for a function of this type. `first` is one more argument, in front of its own.
    fn open_function(&mut self, name: &str, first: Option<Sort>, ground: Ground) -> Checked<Symbol> {
        let mut parts = Vec::new();
        let mut rest = ground;
        while let Some((parameter, result)) = self.grounds.arrow(rest) {
            parts.push(parameter);
            rest = result;
        }
        let mut parameters = Vec::from_iter(first);
        let result = self.sort(rest)?;
        for part in &parts {
            parameters.push(self.sort(*part)?);
        }
        let is_simple = |sort: &Sort| sort.is_number() || self.signature.size(*sort).is_some();
        let is_first_order = parts.iter().chain([&rest]).all(|part| !self.grounds.holds_function(*part));
        if !is_first_order || !parameters.iter().chain([&result]).all(is_simple) {
            let subject =
                if first.is_some() { "a variable holds a function".into() } else { format!("`{name}` is not defined") };
            let message = format!("{subject}, and a claim can leave open only a function on numbers or letters");
            return Err(self.error(message, "Name a function that is defined."));
        }
        let name = self.fresh_name(name);
        Ok(self.signature.add(name, Role::Failure(Cause::Open), parameters, result))
    }
}
