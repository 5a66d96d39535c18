//! Replaces the method of a class by its implementation for the type at hand.

use super::grounds::Ground;
use super::state::{Checked, Lowering};
use crate::diagnostic::Diagnostic;
use crate::program::{Con, FunctionId, TypeForm};
use wellspring_spec::Span;

impl Lowering<'_> {
    /// The function itself, unless it is a method. `place` is none within the library.
    pub fn implementation(&self, id: FunctionId, ground: Ground, place: Option<&Span>) -> Checked<FunctionId> {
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
        let message = "`Double`, which this needs, is outside the Haskell that Wellspring reads";
        Diagnostic::new(span, message, "For exact fractions, give it a signature with `Rational`.").into()
    }
}
