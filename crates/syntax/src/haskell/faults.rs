//! Works out which names a declaration costs, if it is not read or is given again.

use super::lexer::{Class, Token};
use super::parser::outside;
use super::tree::{Binding, Module};
use crate::diagnostic::{Diagnostic, ErrorKind};
use rustc_hash::FxHashSet;

/// Stands before the class and the types in the head of an instance that is not read.
const INSTANCE: &str = "instance ";

/// How much of a module comes from the inputs before the last.
pub struct Earlier {
    pub bindings: usize,
    pub signatures: usize,
    pub queries: usize,
}

/// `before` is the definition that these tokens follow. Where they define nothing, they may be meant as a part of it.
pub fn note_error(tokens: &[Token], error: Diagnostic, before: Option<&Binding>, module: &mut Module) {
    let mut names = declared_names(tokens);
    if error.kind() != ErrorKind::Unsupported && names != ["main"] {
        module.errors.push(error.clone());
    }
    let after_let = tokens.iter().skip_while(|token| token.text == "let");
    if after_let.map(|token| token.text).nth(1).is_some_and(|second| ["=", "|"].contains(&second)) {
        module.refused_constants.extend(names.iter().filter(|name| *name != "main").cloned());
    }
    let is_declaration = tokens.first().is_some_and(|first| ["import", "instance", "default"].contains(&first.text));
    if names.is_empty() && !is_declaration {
        names.extend(before.map(|binding| binding.name.clone()));
    }
    module.refused.extend(names.into_iter().map(|name| (name, error.clone())));
}

/// The names that a declaration which was not read may define.
fn declared_names(tokens: &[Token]) -> Vec<String> {
    let text = |token: &Token| token.text.to_owned();
    let Some((first, rest)) = tokens.split_first() else { return Vec::new() };
    match first.text {
        "let" => declared_names(rest),
        "instance" => {
            let head = rest.split(|token| token.text == "where").next().unwrap_or_default();
            let after_context = head.rsplit(|token| token.text == "=>").next().unwrap_or_default();
            let words =
                Vec::from_iter(after_context.iter().filter(|token| token.class == Class::Constructor).map(text));
            vec![format!("{INSTANCE}{}", words.join(" "))]
        }
        "data" | "type" | "newtype" | "class" | "foreign" => {
            let is_new = |pair: &&[Token]| {
                ["=", "|", "=>", first.text].contains(&pair[0].text) && pair[1].class == Class::Constructor
            };
            let is_member = |pair: &&[Token]| pair[0].class != Class::Reserved && ["::", ","].contains(&pair[1].text);
            let is_operator =
                |token: &&Token| token.class == Class::Operator && token.text.starts_with(':') && token.text != ":";
            let members = rest
                .windows(2)
                .filter(is_member)
                .filter(|pair| pair[0].class == Class::Variable || pair[1].text == "::");
            let constructors = tokens.windows(2).filter(is_new).map(|pair| &pair[1]);
            constructors.chain(members.map(|pair| &pair[0])).chain(rest.iter().filter(is_operator)).map(text).collect()
        }
        _ => defined_by_left_side(tokens),
    }
}

fn defined_by_left_side(tokens: &[Token]) -> Vec<String> {
    let length = tokens.iter().position(|token| ["=", "|", "::"].contains(&token.text));
    let left = &tokens[..length.unwrap_or(tokens.len())];
    let variables = || left.iter().filter(|token| token.class == Class::Variable).map(|token| token.text.to_owned());
    if length.is_none() {
        return variables().take(usize::from(tokens[0].class == Class::Variable)).collect();
    }
    let operator = left.iter().enumerate().find_map(|(place, token)| match token.class {
        Class::Operator if !token.text.starts_with(':') && left[place.saturating_sub(1)].text != "(" => Some(token),
        Class::Operator if place == 1 => Some(token),
        _ => left.get(place + 1).filter(|_| token.text == "`"),
    });
    match operator {
        Some(operator) => vec![operator.text.into()],
        None if left.first().is_some_and(|first| first.class == Class::Variable)
            && left.get(1).is_none_or(|second| second.text != ",") =>
        {
            variables().take(1).collect()
        }
        None => variables().collect(),
    }
}

/// Without an instance of `Eq` or `Ord`, its type would be compared as if that were derived. Without one of the text's own
/// class, the defaults would apply. Any other that is missing is noticed where it is needed.
pub fn refuse_for_instances(module: &mut Module, diagnostics: &mut Vec<Diagnostic>) {
    let is_comparison = |class: &str| ["Eq", "Ord"].contains(&class);
    for instance in module.instances.iter().filter(|instance| is_comparison(&instance.name)) {
        if !module.types.iter().any(|own| own.name == instance.subject.name && own.meaning.is_none())
            && module.refused.iter().all(|(name, _)| *name != instance.subject.name)
        {
            let what = format!("an instance of `{}` for a type that the text does not declare", instance.name);
            diagnostics.push(outside(&instance.subject.span, &what, "Wrap it in a `newtype`."));
        }
    }
    for (head, error) in module.refused.clone() {
        let Some((class, subject)) = head.strip_prefix(INSTANCE).and_then(|head| head.split_once(' ')) else {
            continue;
        };
        let types =
            module.types.iter().filter(|own| is_comparison(class) && subject.split(' ').next() == Some(&own.name));
        let constructors =
            types.flat_map(|own| own.constructors.iter().map(|constructor| &constructor.name).chain([&own.name]));
        let classes = module.classes.iter().filter(|own| own.name == class);
        let methods = classes.flat_map(|own| &own.methods.signatures).map(|(name, _)| name);
        module.refused.extend(constructors.chain(methods).map(|name| (name.clone(), error.clone())));
    }
}

/// As in GHCi, a name that is defined again has its new meaning from there on. What used the old one is given up.
pub fn replace_earlier_definitions(module: &mut Module, earlier: Earlier) {
    let (old, new) = module.values.bindings.split_at(earlier.bindings);
    let again = Vec::from_iter(new.iter().filter(|own| old.iter().any(|other| other.name == own.name)));
    let names = FxHashSet::from_iter(again.iter().map(|binding| binding.name.clone()));
    for Binding { name, span, .. } in again {
        let remark = format!("`{name}` is defined more than once. As in GHCi, only its last definition counts.");
        if !module.remarks.contains(&remark) {
            module.remarks.push(remark);
        }
        let message = format!("this defines `{name}` again, and an earlier definition uses the old one");
        let error = Diagnostic::new(span.clone(), message, "Give the two different names.");
        let users = old.iter().filter(|user| !names.contains(&user.name) && user.free_names().contains(name.as_str()));
        module.refused.extend(users.map(|user| (user.name.clone(), error.clone())));
    }
    let start = new.first().map_or(usize::MAX, |binding| binding.span.start);
    let is_mended =
        |name: &String, error: &Diagnostic| error.span.start < start && new.iter().any(|own| own.name == *name);
    module.refused.retain(|(name, error)| !is_mended(name, error));
    remove_among_first(&mut module.values.bindings, earlier.bindings, |binding| names.contains(&binding.name));
    remove_among_first(&mut module.values.signatures, earlier.signatures, |(name, _)| names.contains(name));
    if !names.is_empty() {
        module.queries.drain(..earlier.queries);
    }
}

fn remove_among_first<T>(items: &mut Vec<T>, count: usize, is_gone: impl Fn(&T) -> bool) {
    let later = items.split_off(count);
    items.retain(|item| !is_gone(item));
    items.extend(later);
}
