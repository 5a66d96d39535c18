//! Resolves left sides, where a bare name binds a variable.

use super::resolver::{Meaning, Resolver};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Form, Node, Origin};
use wellspring_spec::Operation;
use wellspring_syntax::stream::{Expression, Kind};

impl<'a> Resolver<'a, '_> {
    pub fn left_side(&mut self, left: &'a Expression) -> Vec<Node> {
        let colons = |part: &Expression| match part.kind {
            Kind::Chain => part.arguments.len() - 1,
            Kind::List => part.arguments.len(),
            _ => usize::from(part.name() == Some("cons")),
        };
        if left.walk().map(colons).sum::<usize>() > limits::PATTERN_ELEMENTS {
            let message = format!("this left side reads more than {} elements at once", limits::PATTERN_ELEMENTS);
            self.report(Diagnostic::new(left.span.clone(), message, "Read them in stages, with a helper function."));
        }
        let arity = self.program.functions[self.current].arity;
        let mut patterns = self.patterns(&left.arguments);
        if patterns.len() != arity {
            self.wrong_arity(left, arity);
            patterns = (0..arity).map(|_| self.node(Form::Invalid, Vec::new(), &left.span)).collect();
        }
        patterns
    }

    pub fn patterns(&mut self, patterns: &'a [Expression]) -> Vec<Node> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn pattern(&mut self, pattern: &'a Expression) -> Node {
        let form = match &pattern.kind {
            Kind::Name(name) | Kind::Call(name) => return self.named_pattern(pattern, name),
            Kind::Numeral(digits) => Form::Constructor(digits.clone()),
            Kind::Chain => Form::Chain,
            Kind::Tuple => Form::Tuple,
            Kind::List => Form::List,
            Kind::Operations(operations) => return self.offset_pattern(pattern, operations),
            _ => {
                let hint = "Its arguments hold only variables, data values and `:`. To assert an equality, start with `claim`.";
                return self.reject_pattern(pattern, "a left side cannot match on this".into(), hint);
            }
        };
        let arguments = self.patterns(&pattern.arguments);
        self.node_for(pattern, form, arguments)
    }

    fn named_pattern(&mut self, pattern: &'a Expression, name: &'a str) -> Node {
        let is_called = matches!(pattern.kind, Kind::Call(_));
        let is_known = is_called || self.globals.contains_key(name) || ["true", "false"].contains(&name);
        let (form, arity) = match is_known.then(|| self.global(name, is_called)).flatten() {
            Some(Meaning::Constructor(arity)) => (Form::Constructor(name.into()), arity),
            Some(Meaning::Truth(is_true)) => (Form::Truth(is_true), 0),
            Some(Meaning::Cons) if is_called => (Form::Chain, 2),
            Some(_) if is_called => {
                let hint = "Its arguments hold only variables, data values and `:`. To assert an equality, start with `claim`.";
                return self.reject_pattern(
                    pattern,
                    format!("a left side cannot match on the function `{name}`"),
                    hint,
                );
            }
            None if is_called => {
                self.patterns(&pattern.arguments);
                return self.undefined(pattern, name);
            }
            meaning => return self.variable(pattern, name, meaning),
        };
        let arguments = self.patterns(&pattern.arguments);
        if arguments.len() == arity {
            self.node_for(pattern, form, arguments)
        } else {
            self.wrong_arity(pattern, arity)
        }
    }

    fn variable(&mut self, pattern: &Expression, name: &'a str, meaning: Option<Meaning>) -> Node {
        let span = pattern.span.clone();
        let is_constant =
            matches!(meaning, Some(Meaning::Function(function)) if self.program.functions[function].arity == 0);
        if self.local(name).is_some_and(|earlier| self.program.locals[earlier].binder == self.current) {
            let hint =
                "A left side cannot compare its arguments. Use two variables, and `if` or one equation for each value.";
            return self.fail(pattern, Diagnostic::new(span, format!("`{name}` occurs twice in this left side"), hint));
        }
        if is_constant && self.program.functions[self.current].origin != Origin::Inner {
            let message = format!("`{name}` would be a variable here, but it is also a defined constant");
            self.report(Diagnostic::new(span, message, "Rename the variable. A left side cannot match on a constant."));
        }
        let local = self.bind(name);
        self.node_for(pattern, Form::Local(local), Vec::new())
    }

    /// `n + 2` or `2 + n`.
    fn offset_pattern(&mut self, pattern: &'a Expression, operations: &[Operation]) -> Node {
        self.program.has_arithmetic = true;
        if let ([Operation::Plus], [first, second]) = (operations, &pattern.arguments[..]) {
            for (base, offset) in [(first, second), (second, first)] {
                if let (Kind::Name(_), Kind::Numeral(digits)) = (&base.kind, &offset.kind) {
                    let base = self.pattern(base);
                    return self.node_for(pattern, Form::Offset(digits.parse().unwrap_or(u32::MAX)), vec![base]);
                }
            }
        }
        let hint = "The patterns for numbers are a numeral, as in `0`, and a variable plus a numeral, as in `n + 1`. For more, use `if`.";
        self.reject_pattern(pattern, "a left side cannot match on this arithmetic".into(), hint)
    }

    /// Its variables are bound all the same, so that the right side does not echo the error.
    fn reject_pattern(&mut self, pattern: &'a Expression, message: String, hint: &str) -> Node {
        for part in pattern.walk() {
            if let Kind::Name(name) = &part.kind
                && !self.globals.contains_key(name.as_str())
            {
                self.bind(name);
            }
        }
        self.fail(pattern, Diagnostic::new(pattern.span.clone(), message, hint))
    }
}
