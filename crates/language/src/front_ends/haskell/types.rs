//! The types that a text writes, and the data sets that it declares.

use super::resolver::{Checked, Home, Resolver};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Con, Constructor, Set, SetId, TRUTHS, TypeForm, Wrapper};
use wellspring_spec::{Shown, counted};
use wellspring_syntax::haskell::{Constructor as WrittenConstructor, Type, TypeDeclaration, is_constructor, outside};

/// The type variables of one signature or declaration.
#[derive(Default)]
pub struct Variables {
    pub bound: Vec<(String, TypeForm)>,
    pub count: usize,
}

impl<'a> Resolver<'a> {
    pub fn type_form(&mut self, written: &Type, variables: &mut Variables) -> Checked<TypeForm> {
        self.within(self.current, &written.span, |resolver| {
            let mut arguments = Vec::new();
            for argument in &written.arguments {
                arguments.push(resolver.type_form(argument, variables)?);
            }
            let head = match written.name.as_str() {
                "->" if arguments.len() == 1 => return Ok(TypeForm::Known(Con::From, arguments)),
                "->" if arguments.len() == 2 => return Ok(TypeForm::Known(Con::Function, arguments)),
                "->" | "!" => {
                    return Err(
                        outside(&written.span, "this form of type", "Write the whole type, without a `!`.").into()
                    );
                }
                "(,)" => return Ok(TypeForm::Known(Con::Tuple, arguments)),
                "[]" => TypeForm::Known(Con::List, Vec::new()),
                name if is_constructor(name) => resolver.named_type(written, &mut arguments, variables)?,
                name => variables.named(name),
            };
            let form =
                arguments.into_iter().fold(head, |head, argument| TypeForm::known(Con::Apply, vec![head, argument]));
            let message = || format!("this type has more than {} parts", limits::TYPE_SIZE);
            (form.size() <= limits::TYPE_SIZE)
                .then_some(form)
                .ok_or_else(|| Diagnostic::new(written.span.clone(), message(), "Use `data`.").into())
        })
    }

    /// A synonym takes its own arguments away.
    fn named_type(
        &mut self,
        written: &Type,
        arguments: &mut Vec<TypeForm>,
        variables: &mut Variables,
    ) -> Checked<TypeForm> {
        let (home, name) = self.locate(&written.name, true, &written.span)?;
        let con = match self.index(home).types.get(name.as_str()).copied() {
            Some(TypeDeclaration { meaning: Some(meaning), parameters, .. }) => {
                if arguments.len() < parameters.len() {
                    let message = format!("`{name}` takes {}", counted(parameters.len(), "argument"));
                    return Err(Diagnostic::new(
                        written.span.clone(),
                        message,
                        "Give a `type` synonym all of its arguments.",
                    )
                    .into());
                }
                let bound = parameters.iter().cloned().zip(arguments.drain(..parameters.len())).collect();
                let outer = std::mem::replace(&mut variables.bound, bound);
                let form = self.at_home(home, |resolver| resolver.type_form(meaning, variables));
                variables.bound = outer;
                return form;
            }
            Some(declaration) => Con::Set(self.set(home, declaration)?),
            None if name == "Bool" => Con::Set(TRUTHS),
            None if name.starts_with("Ratio") => {
                if arguments.drain(..).any(|part| part == TypeForm::Known(Con::Int, Vec::new())) {
                    return Err(outside(&written.span, "`Ratio Int`", "Use `Rational`, which cannot overflow.").into());
                }
                Con::Ratio
            }
            None if name == "Int" => Con::Int,
            None => Con::Integer,
        };
        Ok(TypeForm::Known(con, Vec::new()))
    }

    pub fn set(&mut self, home: Home, declaration: &'a TypeDeclaration) -> Checked<SetId> {
        let id = self.program.sets.len();
        let known = *self.sets.entry((home, &declaration.name)).or_insert(id);
        if known != id {
            return self.program.sets[known].fault.clone().map_or(Ok(known), |fault| Err(fault.into()));
        }
        let plain = |name: &'a str| if home == Home::Library { name.trim_end_matches('_') } else { name };
        // Its constructors are there even if a field has an error.
        let without_fields = |written: &'a WrittenConstructor| Constructor {
            shown: Some(self.shown(home, written)),
            ..Constructor::named(plain(&written.name))
        };
        let constructors = declaration.constructors.iter().map(without_fields).collect();
        let instances = self.index(home).instances.iter().filter(|instance| instance.subject.name == declaration.name);
        let own_comparisons = instances.map(|instance| instance.name.clone()).collect();
        self.program.sets.push(Set {
            wrapper: match (declaration.is_newtype, home) {
                (false, _) => Wrapper::None,
                (true, Home::Text) => Wrapper::Shown,
                (true, Home::Library) => Wrapper::Invisible,
            },
            own_comparisons,
            fault: None,
            name: Some(plain(&declaration.name).into()),
            parameters: declaration.parameters.len(),
            constructors,
            span: declaration.span.clone(),
        });
        let mut variables = Variables::default();
        for parameter in declaration.parameters.iter() {
            variables.named(parameter);
        }
        for (index, constructor) in declaration.constructors.iter().enumerate() {
            for field in &constructor.fields {
                let field = self.at_home(home, |resolver| resolver.type_form(field, &mut variables));
                let set = &mut self.program.sets[id];
                let field = field.map_err(|error| set.fault = Some(*error)).unwrap_or(TypeForm::simple(Con::Integer));
                set.constructors[index].fields.push(field);
            }
        }
        self.set(home, declaration)
    }

    fn shown(&self, home: Home, constructor: &WrittenConstructor) -> Shown {
        let WrittenConstructor { name, labels, is_infix, .. } = constructor;
        let is_sign = name.starts_with(':');
        match (home, name.as_str()) {
            (Home::Library, "Char_") => Shown::Char,
            (Home::Library, "Unit_") => Shown::Prefix("()".into()),
            (Home::Library, "Set_") => Shown::Prefix("fromList".into()),
            _ if *is_infix => {
                let precedence = self.index(home).fixities.get(name.as_str()).map_or(9, |fixity| fixity.precedence);
                Shown::Infix(if is_sign { name.clone() } else { format!("`{name}`") }, precedence)
            }
            _ if !labels.is_empty() => Shown::Record(name.clone(), labels.clone()),
            _ => Shown::Prefix(if is_sign { format!("({name})") } else { name.clone() }),
        }
    }
}

impl Variables {
    fn named(&mut self, name: &str) -> TypeForm {
        if let Some((_, form)) = self.bound.iter().find(|(own, _)| own == name) {
            return form.clone();
        }
        let form = TypeForm::Variable { index: self.count, is_fractional: false };
        self.count += 1;
        self.bound.push((name.into(), form.clone()));
        form
    }
}
