//! The methods of classes, each with the functions that may stand for it.

use super::resolver::{Checked, Home, Resolver};
use super::types::Variables;
use crate::program::{FunctionId, Origin, TypeForm};
use wellspring_syntax::haskell::{Binding, Class, Type};

/// A type that nothing decides is `Double` if a method of one of these is used at it.
const FRACTIONAL_CLASSES: [&str; 3] = ["Fractional", "Floating", "RealFrac"];

/// The defaults of `Eq` and `Ord` in the library are the derived comparisons. An instance that leaves a method out gets these.
const COMPARISONS: [(&str, &str); 7] = [
    ("==", "equal_by_default"),
    ("/=", "unequal_by_default"),
    ("compare", "compare_by_default"),
    ("<", "less_by_default"),
    ("<=", "atMost_by_default"),
    (">", "greater_by_default"),
    (">=", "atLeast_by_default"),
];

impl<'a> Resolver<'a> {
    /// Its implementations are those of the instances, and last the class's own. `home` is that of the class.
    pub fn method(&mut self, home: Home, name: &str, class: &'a Class, signature: &Type) -> Checked<FunctionId> {
        let typed = |resolver: &mut Self, subject: TypeForm, count| {
            let mut variables = Variables { bound: vec![(class.subject.name.clone(), subject)], count };
            resolver.at_home(home, |resolver| resolver.type_form(signature, &mut variables))
        };
        let is_fractional = FRACTIONAL_CLASSES.contains(&class.name.as_str());
        let general = typed(self, TypeForm::Variable { index: 0, is_fractional }, 1)?;
        let is_hidden = self.module.classes.iter().any(|own| own.name == class.name);
        let homes: &[Home] = match home {
            Home::Library if is_hidden => &[Home::Library],
            Home::Library => &[Home::Library, Home::Text],
            Home::Text => &[Home::Text],
        };
        let mut implementations = Vec::new();
        for &place in homes {
            for instance in
                self.index(place).instances.clone().into_iter().filter(|instance| instance.name == class.name)
            {
                let Some((written_in, binding)) = self.implementation(place, instance, name) else { continue };
                // Nothing that is read can have a type that is not.
                let mut variables = Variables::default();
                let Ok(subject) = self.at_home(place, |resolver| resolver.type_form(&instance.subject, &mut variables))
                else {
                    continue;
                };
                let declared = typed(self, subject, variables.count)?;
                implementations.push(self.add_outermost(binding, written_in, false, Some(declared)));
            }
        }
        if let Some(binding) = class.methods.binding(name) {
            implementations.push(self.add_outermost(binding, home, false, Some(general.clone())));
        }
        let method = self.program.add_function(name, Origin::Library, None, 0, 0..0);
        let function = &mut self.program.functions[method];
        function.declared = Some(general);
        function.method = Some((class.name.clone(), implementations));
        Ok(method)
    }

    fn implementation(&self, home: Home, instance: &'a Class, name: &str) -> Option<(Home, &'a Binding)> {
        if let Some(own) = instance.methods.binding(name) {
            return Some((home, own));
        }
        let (_, default) = COMPARISONS.iter().find(|(method, _)| *method == name)?;
        Some((Home::Library, self.index(Home::Library).values.get(default)?))
    }
}
