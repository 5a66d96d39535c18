//! Finds the constants that may be lists, which is where resolving starts.

use super::resolver::{Checked, Home, Resolver};
use super::types::Variables;
use super::visibility::{INPUT_AND_OUTPUT, OTHER_NUMBERS, is_among};
use crate::diagnostic::Diagnostic;
use crate::lower::Unread;
use crate::program::{Con, Origin, TypeForm};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::haskell::{
    Binding, Clause, Expression, Kind, Type, TypeDeclaration, is_constructor, unqualified,
};

impl<'a> Resolver<'a> {
    /// The constants that neither their signatures nor IO show to be something else.
    pub fn possible_lists(&self) -> Vec<&'a Binding> {
        let is_own = |name: &str| self.index(Home::Text).has_value(name) && name != "main";
        let may_be_list = |binding: &&Binding| {
            let is_pure =
                || binding.free_names().into_iter().all(|name| is_own(name) || !is_among(INPUT_AND_OUTPUT, name));
            let is_constant = binding.arity() == 0 && binding.name != "main" && !binding.name.starts_with(MADE_UP);
            is_constant && self.is_declared_a_list(&binding.name).unwrap_or_else(is_pure)
        };
        self.module.values.bindings.iter().filter(may_be_list).collect()
    }

    /// None if it has no signature.
    fn is_declared_a_list(&self, name: &str) -> Option<bool> {
        let text = self.index(Home::Text);
        let name = unqualified(&text.signatures.get(name)?.name).1;
        Some(
            ["[]", "String", "NonEmpty"].contains(&name)
                || text.types.contains_key(name)
                || text.refused.contains_key(name),
        )
    }

    /// Those whose definitions did not parse.
    pub fn refused_constants(&self) -> Vec<Unread> {
        let text = self.index(Home::Text);
        let unread = |name: &String| {
            let error = Diagnostic::clone(text.refused.get(name.as_str())?);
            let may_be_list = !text.has_value(name) && self.is_declared_a_list(name) != Some(false);
            may_be_list.then(|| Unread { name: name.clone(), error, is_aside: false })
        };
        self.module.refused_constants.iter().filter_map(unread).collect()
    }

    pub fn of_unknown_type(&self) -> Vec<Unread> {
        let unknown_type = |binding: &Binding| {
            let declared = self.index(Home::Text).signatures.get(binding.name.as_str())?;
            let is_known = [INPUT_AND_OUTPUT, OTHER_NUMBERS].iter().any(|names| is_among(names, &declared.name))
                || self.is_declared_a_list(&binding.name) == Some(true);
            let is_foreign =
                is_constructor(&declared.name) && self.locate(&declared.name, true, &declared.span).is_err();
            let message = format!("its type `{}` is not in Wellspring's library", declared.name);
            let error = Diagnostic::new(declared.span.clone(), message, "Declare it in the text.");
            (binding.arity() == 0 && is_foreign && !is_known).then(|| Unread {
                name: binding.name.clone(),
                error,
                is_aside: false,
            })
        };
        self.module.values.bindings.iter().filter_map(unknown_type).collect()
    }

    pub fn add_root(&mut self, binding: &Binding, is_incidental: bool) -> Checked<()> {
        let (home, name) = self.locate(&binding.name, false, &binding.span)?;
        let Some(mut function) = self.function(home, &name)? else { return Ok(()) };
        if let Some(elements) = self.elements_of(binding) {
            // The list of its elements takes its name.
            self.program.functions[function].origin = Origin::MadeUp;
            function = self.program.add_function(&name, Origin::Written, None, 0, binding.span.clone());
            self.define(function, &Binding::constant(&name, elements));
        }
        self.program.functions[function].is_incidental = is_incidental;
        Ok(())
    }

    /// The elements of a constant, as a list, where its type holds a row of them in another way than a list does.
    fn elements_of(&self, binding: &Binding) -> Option<Expression> {
        let span = &binding.span;
        let text = self.index(Home::Text);
        let declared = text.signatures.get(binding.name.as_str())?;
        let whole = Expression::named(&binding.name, span);
        let Some(declaration) = text.types.get(declared.name.as_str()) else {
            return (unqualified(&declared.name).1 == "NonEmpty")
                .then(|| Expression::library("nonEmpty_toList", vec![whole], span));
        };
        if !holds_a_row(declaration) {
            return None;
        }
        let name = format!("{MADE_UP}elements");
        let clause = |constructor: &wellspring_syntax::haskell::Constructor| {
            let mut fields = Vec::from_iter(
                (0..constructor.fields.len()).map(|place| Expression::named(&format!("x{place}"), span)),
            );
            let pattern = Expression::named(&constructor.name, span).applied(fields.clone(), span);
            let rest = match constructor.fields.last().map(|last| last.name.as_str()) {
                Some("[]") => fields.pop(),
                Some(last) if last == declaration.name => {
                    fields.pop().map(|rest| Expression::named(&name, span).applied(vec![rest], span))
                }
                _ => None,
            };
            let rest = rest.unwrap_or_else(|| Expression::new(Kind::List, Vec::new(), span));
            let body =
                fields.into_iter().rfold(rest, |rest, first| Expression::new(Kind::Chain, vec![first, rest], span));
            Clause::plain(vec![pattern], body, span)
        };
        let function = Binding {
            name: name.clone(),
            clauses: declaration.constructors.iter().map(clause).collect(),
            span: span.clone(),
        };
        let block = wellspring_syntax::haskell::Declarations { bindings: vec![function], signatures: Vec::new() };
        Some(Expression::new(
            Kind::Let(block.into()),
            vec![Expression::named(&name, span).applied(vec![whole], span)],
            span,
        ))
    }

    /// For a whole number, the first type of the `default` declaration. For a fraction, the first that has fractions.
    pub fn choose_defaults(&mut self) -> Checked<()> {
        let double = self.index(Home::Library).types["Double"];
        let double = self.set(Home::Library, double)?;
        self.program.double = Some(double);
        for written in &self.module.defaults {
            let form = self.type_form(written, &mut Variables::default())?;
            if [Con::Ratio, Con::Set(double)].map(TypeForm::simple).contains(&form) {
                self.program.defaults[1].get_or_insert(form.clone());
            }
            if written.name != "Unit_" {
                self.program.defaults[0].get_or_insert(form);
            }
        }
        Ok(())
    }
}

/// Whether each constructor has elements of one type, and perhaps the rest of them last. One that is built like a list, or is a
/// `newtype`, is taken as it is.
fn holds_a_row(declaration: &TypeDeclaration) -> bool {
    let is_rest = |field: &Type| field.name == declaration.name;
    let mut elements = Vec::new();
    let mut goes_on = false;
    for constructor in &declaration.constructors {
        let Some((last, earlier)) = constructor.fields.split_last() else { continue };
        goes_on |= is_rest(last) || last.name == "[]";
        elements.extend(earlier);
        if !is_rest(last) {
            elements.push(if last.name == "[]" { last.arguments.first().unwrap_or(last) } else { last });
        }
    }
    let with_fields = Vec::from_iter(declaration.constructors.iter().filter(|own| !own.fields.is_empty()));
    let is_like_a_list = declaration.constructors.len() <= 2
        && matches!(with_fields[..], [link] if link.fields.len() == 2 && is_rest(&link.fields[1]));
    let are_alike =
        elements.iter().all(|own| own.name == elements[0].name && own.arguments.is_empty() && !is_rest(own));
    goes_on && are_alike && !elements.is_empty() && !is_like_a_list && !declaration.is_newtype
}
