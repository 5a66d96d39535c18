//! The outermost functions: the text's, the library's, claims and the term to evaluate.

use super::resolver::{Checked, Home, Resolver};
use super::types::Variables;
use crate::diagnostic::Diagnostic;
use crate::program::{Clause, Form, FunctionId, Origin, TERM, TypeForm};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::haskell::{Binding, Expression, Kind};

impl<'a> Resolver<'a> {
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
            (None, Some((class, signature))) => self.method(home, name, class, signature)?,
            (None, None) => return Ok(None),
        };
        self.functions.insert((home, name), function);
        Ok(Some(function))
    }

    pub fn add_outermost(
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

    /// An error stays with the function, until a list needs that.
    pub fn define(&mut self, function: FunctionId, binding: &Binding) {
        let home = if self.program.is_in_library(function) { Home::Library } else { Home::Text };
        let outcome = self.at_home(home, |resolver| resolver.define_clauses(function, &binding.clauses));
        let functions = &mut self.program.functions;
        if outcome.is_err() {
            functions.iter_mut().filter(|own| own.owner == function).for_each(|own| own.clauses.clear());
        }
        functions[function].fault = self.unknown_name.take().or(outcome.err()).map(|error| *error);
    }

    /// The first error of a claim or a term.
    pub fn with_unknown_name(&mut self, outcome: Checked<()>) -> Checked<()> {
        self.unknown_name.take().map_or(outcome, Err)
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
