//! Reads the types that a text writes out, in `data` lines and signatures.

use crate::diagnostic::Diagnostic;
use crate::program::{Con, Program, SetId, TypeForm};
use wellspring_spec::{Numbers, abridged};
use wellspring_syntax::stream::{Expression, Kind};

/// Reads the types of one signature or constructor, and collects the errors in them.
pub struct TypeReader<'a> {
    program: &'a Program,
    pub errors: Vec<Diagnostic>,
}

impl<'a> TypeReader<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program, errors: Vec::new() }
    }

    pub fn function(&mut self, parameters: &[Expression], result: &Expression) -> TypeForm {
        let parameters = Vec::from_iter(parameters.iter().map(|parameter| self.form(parameter, None)));
        let arrow = |result, parameter| TypeForm::Known(Con::Function, vec![parameter, result]);
        parameters.into_iter().rfold(self.form(result, None), arrow)
    }

    /// In a field of the set `own`, a name that is no type stands for that set, as `_` does. What is no type at all
    /// becomes a variable, which fits anywhere and so causes no further errors.
    pub fn form(&mut self, written: &Expression, own: Option<SetId>) -> TypeForm {
        let parts = Vec::from_iter(written.arguments.iter().map(|argument| self.form(argument, own)));
        let sequence = |kind: Con| Some(TypeForm::Known(Con::Apply, vec![TypeForm::simple(kind), parts[0].clone()]));
        let own_set = own.map(|set| TypeForm::simple(Con::Set(set)));
        let is_plain = self.program.rules.has_one_data_set;
        let form = match &written.kind {
            Kind::Name(_) if is_plain => own_set,
            _ if is_plain => None,
            Kind::Name(name) => self.named(name).or(own_set),
            Kind::Call(name) if name == "Stream" && parts.len() == 1 => sequence(Con::Stream),
            Kind::List if parts.len() == 1 => sequence(Con::List),
            Kind::Tuple => Some(TypeForm::Known(Con::Tuple, parts)),
            _ => None,
        };
        form.unwrap_or_else(|| {
            let message = format!("`{}` is not a type", abridged(&written.written()));
            let hint = "The types are `Nat`, `Int`, `Rat`, `Bool`, a declared name, `Stream(T)`, `[T]` and `(T, U)`. Outside a `data` line they are inferred.";
            self.errors.push(Diagnostic::new(written.span.clone(), message, hint));
            TypeForm::Variable { index: written.span.start, is_fractional: false }
        })
    }

    /// A declared set, or else a kind of number.
    fn named(&self, name: &str) -> Option<TypeForm> {
        if let Some(set) = self.program.sets.iter().rposition(|set| set.name.as_deref() == Some(name)) {
            return Some(TypeForm::simple(Con::Set(set)));
        }
        let kind = TypeForm::simple(Con::Kind(Numbers::named(name)?));
        Some(TypeForm::Known(Con::Number, vec![kind]))
    }
}
