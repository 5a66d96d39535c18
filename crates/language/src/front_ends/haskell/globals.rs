//! The outermost functions: the text's, the library's, the methods of classes, claims and the term to evaluate.

use super::resolver::{Checked, Home, Resolver};
use super::types::Variables;
use super::visibility::{INPUT_AND_OUTPUT, OTHER_NUMBERS, is_among};
use crate::diagnostic::Diagnostic;
use crate::program::TERM;
use crate::program::{Clause, Form, FunctionId, Origin, TypeForm};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::haskell::{Binding, Class, Expression, Kind, Type, is_constructor, unqualified};

/// A type that nothing decides is `Double` if a method of one of these is used at it.
const FRACTIONAL_CLASSES: [&str; 3] = ["Fractional", "Floating", "RealFrac"];

impl<'a> Resolver<'a> {
    /// The constants that neither their signatures nor IO show to be something else.
    pub fn possible_lists(&self) -> Vec<&'a Binding> {
        let text = self.index(Home::Text);
        let is_own = |name: &str| text.has_value(name) && name != "main";
        let may_be_list = |binding: &&Binding| match text
            .signatures
            .get(binding.name.as_str())
            .map(|declared| declared.name.as_str())
        {
            _ if binding.arity() > 0 || binding.name == "main" || binding.name.starts_with(MADE_UP) => false,
            Some(name) => {
                let name = unqualified(name).1;
                ["[]", "String"].contains(&name) || text.types.contains_key(name) || text.refused.contains_key(name)
            }
            None => binding.free_names().into_iter().all(|name| is_own(name) || !is_among(INPUT_AND_OUTPUT, name)),
        };
        self.module.values.bindings.iter().filter(may_be_list).collect()
    }

    /// The constants of a type that is not known here, and so may be one of lists.
    pub fn unread(&self) -> Vec<(String, String)> {
        let unknown_type = |binding: &Binding| {
            let declared = self.index(Home::Text).signatures.get(binding.name.as_str())?;
            let is_known = [INPUT_AND_OUTPUT, OTHER_NUMBERS].iter().any(|names| is_among(names, &declared.name));
            let is_foreign =
                is_constructor(&declared.name) && self.locate(&declared.name, true, &declared.span).is_err();
            let reason = format!("its type `{}` is not in Wellspring's library", declared.name);
            (binding.arity() == 0 && is_foreign && !is_known).then(|| (binding.name.clone(), reason))
        };
        self.module.values.bindings.iter().filter_map(unknown_type).collect()
    }

    pub fn add_root(&mut self, binding: &Binding) -> Checked<()> {
        let (home, name) = self.locate(&binding.name, false, &binding.span)?;
        self.function(home, &name).map(drop)
    }

    /// None for a constructor or a primitive.
    pub fn function(&mut self, home: Home, name: &str) -> Checked<Option<FunctionId>> {
        let index = self.index(home);
        let Some((&name, _)) = index.modules.get_key_value(name) else { return Ok(None) };
        if let Some(known) = self.functions.get(&(home, name)) {
            return Ok(Some(*known));
        }
        let binding = index.values.get(name).copied();
        let signature = index.signatures.get(name).copied();
        let function = match (binding, index.methods.get(name).copied()) {
            (Some(binding), _) => {
                let declared = signature.map(|declared| {
                    self.at_home(home, |resolver| resolver.type_form(declared, &mut Variables::default()))
                });
                self.add_outermost(binding, home, !name.starts_with(MADE_UP), declared.transpose()?)
            }
            (None, Some((class, signature))) => self.method(name, class, signature)?,
            (None, None) => return Ok(None),
        };
        self.functions.insert((home, name), function);
        Ok(Some(function))
    }

    fn add_outermost(
        &mut self,
        binding: &'a Binding,
        home: Home,
        is_named: bool,
        declared: Option<TypeForm>,
    ) -> FunctionId {
        let origin = match home {
            Home::Library => Origin::Library,
            Home::Text if is_named => Origin::Written,
            Home::Text => Origin::MadeUp,
        };
        let function = self.program.add_function(&binding.name, origin, None, binding.arity(), binding.span.clone());
        self.program.functions[function].declared = declared;
        self.pending.push_back((function, binding));
        function
    }

    /// Its implementations are those of the instances, and last the class's own.
    fn method(&mut self, name: &str, class: &'a Class, signature: &Type) -> Checked<FunctionId> {
        let typed = |resolver: &mut Self, subject: TypeForm, count| {
            let mut variables = Variables { bound: vec![(class.subject.name.clone(), subject)], count };
            resolver.at_home(Home::Library, |resolver| resolver.type_form(signature, &mut variables))
        };
        let general = typed(
            self,
            TypeForm::Variable { index: 0, is_fractional: FRACTIONAL_CLASSES.contains(&class.name.as_str()) },
            1,
        )?;
        let mut implementations = Vec::new();
        for home in [Home::Library, Home::Text] {
            for instance in
                self.index(home).instances.clone().into_iter().filter(|instance| instance.name == class.name)
            {
                let (Some(binding), mut variables) = (instance.methods.binding(name), Variables::default()) else {
                    continue;
                };
                // Nothing that is read can have a type that is not.
                let Ok(subject) = self.at_home(home, |resolver| resolver.type_form(&instance.subject, &mut variables))
                else {
                    continue;
                };
                let declared = typed(self, subject, variables.count)?;
                implementations.push(self.add_outermost(binding, home, false, Some(declared)));
            }
        }
        implementations.extend(
            class
                .methods
                .binding(name)
                .map(|binding| self.add_outermost(binding, Home::Library, false, Some(general.clone()))),
        );
        let method = self.program.add_function(name, Origin::Library, None, 0, 0..0);
        let function = &mut self.program.functions[method];
        function.declared = Some(general);
        function.method = Some((class.name.clone(), implementations));
        Ok(method)
    }

    pub fn define(&mut self, function: FunctionId, binding: &Binding) -> Checked<()> {
        let home = if self.program.is_in_library(function) { Home::Library } else { Home::Text };
        self.at_home(home, |resolver| resolver.define_clauses(function, &binding.clauses))
    }

    pub fn add_term(&mut self, term: &Expression) -> Checked<()> {
        let function = self.program.add_function(TERM, Origin::Term, None, 0, term.span.clone());
        let body = self.within(function, &term.span, |resolver| resolver.expression(term))?;
        self.program.functions[function].clauses.push(Clause { patterns: Vec::new(), body, span: term.span.clone() });
        Ok(())
    }

    /// A name that is not defined is a variable.
    pub fn add_claim(&mut self, claim: &Expression) -> Checked<()> {
        let span = &claim.span;
        let place = claim
            .parts
            .iter()
            .position(|part| part.name() == Some("=="))
            .filter(|place| matches!(claim.kind, Kind::Row) && *place > 0);
        let whole = place.map(|_| self.associated(claim)).transpose()?;
        let Some([_, left, right]) = whole
            .as_ref()
            .filter(|whole| whole.parts[0].name() == Some("=="))
            .and_then(|whole| whole.parts.first_chunk())
        else {
            return Err(Diagnostic::new(
                span.clone(),
                "a claim is two sides with `==` between them",
                "Put brackets round a side that has `$` or `&&`.",
            )
            .into());
        };
        let is_variable = |name: &&str| {
            name.starts_with(char::is_lowercase)
                && self.locate(name, false, span).is_err()
                && !self.index(Home::Text).refused.contains_key(name)
        };
        let mut names = Vec::from_iter(claim.free_names().into_iter().filter(is_variable));
        names.sort_by_cached_key(|name| name.to_string());
        let function = self.program.add_function("claim", Origin::Claim, None, names.len(), span.clone());
        let clause = self.within(function, span, |resolver| {
            let locals = Vec::from_iter(names.iter().map(|name| resolver.bind(name)));
            let sides = vec![resolver.expression(left)?, resolver.expression(right)?];
            Ok(Clause {
                patterns: resolver.variables(&locals, span),
                body: resolver.node(Form::Sides, sides, span),
                span: span.clone(),
            })
        })?;
        self.program.functions[function].clauses.push(clause);
        Ok(())
    }
}
