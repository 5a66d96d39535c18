//! Puts the body of a small function in the place of its call, where the arguments show which clause applies.

use super::state::{Checked, Closure, Code, Environment, Lowering, Value};
use crate::program::{Form, FunctionId, Node, Origin};
use wellspring_rewriting::{Substitution, Term};

const DEEPEST_INLINING: usize = 60;

impl Lowering<'_> {
    pub fn inlined(&mut self, closure: &Closure) -> Checked<Option<Value>> {
        let Code::Function(id, context) = closure.code else { return Ok(None) };
        let function = &self.program.functions[id];
        if self.depth >= DEEPEST_INLINING || !self.is_small(id) {
            return Ok(None);
        }
        let Some((own, extra)) = closure.arguments.split_at_checked(function.arity) else { return Ok(None) };
        'clauses: for clause in &function.clauses {
            let values = function.captures.iter().copied().zip(closure.captured.iter().cloned()).collect();
            let mut environment = Environment { context, values, is_in_library: self.program.is_in_library(id) };
            for (pattern, value) in clause.patterns.iter().zip(own) {
                match self.fits(pattern, value, &mut environment)? {
                    Some(true) => {}
                    Some(false) => continue 'clauses,
                    None => return Ok(None),
                }
            }
            let body = self.value(&clause.body, &environment)?;
            self.depth += 1;
            let value = if extra.is_empty() { Ok(body) } else { self.apply(body, extra.into()) };
            self.depth -= 1;
            return value.map(Some);
        }
        Ok(None)
    }

    fn is_small(&self, id: FunctionId) -> bool {
        let function = &self.program.functions[id];
        match function.origin {
            _ if !self.program.rules.inlines_library => function.origin == Origin::Inner && function.clauses.len() == 1,
            Origin::Library => !self.typing.recursive.contains(&id),
            origin => matches!(origin, Origin::Inner | Origin::Rest),
        }
    }

    /// None if it takes evaluation to tell. The pattern's variables join the environment.
    fn fits(&mut self, pattern: &Node, value: &Value, environment: &mut Environment) -> Checked<Option<bool>> {
        if let Form::Local(local) = pattern.form {
            environment.values.insert(local, value.clone());
            return Ok(Some(true));
        }
        let is_constructed =
            |lowering: &Self, term: &Term| term.symbol().is_some_and(|root| lowering.signature.code(root).is_some());
        let Value::Term(term, _) = value else { return Ok(None) };
        // Only ordered clauses say which one applies as soon as it matches.
        if !self.program.rules.are_clauses_ordered {
            return Ok(None);
        }
        let mut left = self.left(0, environment.context);
        let Some(wanted) = is_constructed(self, term).then(|| self.pattern(pattern, &mut left)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        let mut position = 0;
        let mut bindings = Substitution::default();
        for expected in wanted.subterms() {
            let found = term.at(position);
            position += if expected.symbol().is_some() { 1 } else { found.size() };
            match expected.as_variable() {
                Some(variable) => bindings.bind(variable, found),
                None if !is_constructed(self, &found) => return Ok(None),
                None if found.head() != expected.head() => return Ok(Some(false)),
                None => {}
            }
        }
        for (local, value) in left.environment.values {
            if let Value::Term(part, ground) = value {
                environment.values.insert(local, Value::Term(part.substitute(&bindings), ground));
            }
        }
        Ok(Some(true))
    }
}
