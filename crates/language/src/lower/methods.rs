//! Replaces the method of a class by its implementation for the type at hand.

use super::grounds::Ground;
use super::state::{Checked, Lowering};
use crate::diagnostic::Diagnostic;
use crate::program::{Function, FunctionId, TypeForm};
use wellspring_spec::Span;

impl Lowering<'_> {
    /// The function itself, unless it is a method. `place` is none within the library.
    pub fn implementation(&self, id: FunctionId, ground: Ground, place: Option<&Span>) -> Checked<FunctionId> {
        let functions = &self.program.functions;
        let Some((class, implementations)) = &functions[id].method else { return Ok(id) };
        let fits = |id: &FunctionId| {
            functions[*id].declared.as_ref().is_some_and(|declared| self.grounds.is_instance(ground, declared))
        };
        let mut candidates = &implementations[..];
        if ["Eq", "Ord"].contains(&class.as_str()) {
            // The last compares as a derived instance does, which is right unless some part has its own.
            let (others, derived) = implementations.split_at(implementations.len() - 1);
            let sets = self.program.sets_within(&self.grounds.form(ground));
            let has_own = sets.iter().any(|set| self.program.sets[*set].own_comparisons.contains(class));
            candidates = if has_own { others } else { derived };
        }
        let span = || place.unwrap_or(&self.origin).clone();
        candidates.iter().copied().find(fits).ok_or_else(|| self.no_instance(id, class, ground, span()))
    }

    fn no_instance(&self, method: FunctionId, class: &str, ground: Ground, span: Span) -> Box<Diagnostic> {
        let Function { name, declared, .. } = &self.program.functions[method];
        let subject = declared.as_ref().and_then(|declared| self.subject(declared, ground)).unwrap_or(ground);
        if self.has_double(subject) || class == "Floating" {
            return self.no_doubles(span);
        }
        let shown = self.grounds.form(subject).show(self.program);
        let message = match (name.as_str(), class) {
            ("fromInteger", _) => format!("a number stands here, where `{shown}` is needed"),
            (_, "Eq" | "Ord") => format!(
                "a derived `{class}` for `{shown}`, a part of which has its own, is outside the Haskell that Wellspring reads"
            ),
            _ => format!("`{name}`, of the class `{class}`, is not defined for `{shown}` here"),
        };
        let hint = match class {
            "Num" => {
                "Check the arguments. Lists are added with `zipWith (+)`, unless the text has an `instance Num` for them."
            }
            "Integral" => "Use `/` on fractions, or round them first with `floor`.",
            "Fractional" | "RealFrac" => "Use `div` on whole numbers, or the type `Rational`.",
            _ => {
                "Wellspring has this class for a few types only, and derives just `Eq`, `Ord` and `Enum`. Write an instance for it."
            }
        };
        Diagnostic::new(span, message, hint).into()
    }

    pub fn has_double(&self, ground: Ground) -> bool {
        self.program.double.is_some_and(|double| self.program.sets_within(&self.grounds.form(ground)).contains(&double))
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
