//! Finds what a text prints: in `main`, after a prompt of GHCi, or by standing alone.

use super::tree::{Binding, Expression, Kind, Module};
use crate::MADE_UP;
use wellspring_spec::Span;

/// Each is looked at by reading the text again.
const MOST_PRINTED: usize = 8;

/// An expression that is printed, and the made-up constants that stand for it.
#[derive(Clone, Debug)]
pub struct Printed {
    pub span: Span,
    pub is_in_main: bool,
    /// The expression itself, and the list that has it as its one element.
    pub names: [String; 2],
}

/// Adds those constants. It also names the list that each takes its elements from, and returns those names.
pub fn name_what_is_printed(module: &mut Module) -> (Vec<Printed>, Vec<String>) {
    let mut finder = Finder { module, bound: Vec::new(), found: Vec::new() };
    let main = module.values.binding("main").filter(|main| main.arity() == 0).map(|main| &main.clauses[0]);
    if let Some(main) = main.filter(|main| main.bodies.len() == 1) {
        finder.bound.extend(main.locals.bindings.iter().map(|binding| binding.name.as_str()));
        finder.action(&main.bodies[0].1, false);
    }
    let in_main = finder.found.len();
    for query in &module.queries {
        finder.bound.clear();
        finder.action(query, true);
    }
    let (mut all, mut lists) = (Vec::new(), Vec::new());
    for (place, expression) in finder.found.into_iter().enumerate().take(MOST_PRINTED) {
        let is_in_main = place < in_main;
        let names = ["whole", "single"].map(|word| format!("{MADE_UP}{word}{MADE_UP}{place}"));
        let span = expression.span.clone();
        let list = source_of(&expression);
        if list.name().is_none() {
            let stem = if is_in_main { "printed" } else { "it" };
            let mut candidates = [stem.to_owned()].into_iter().chain((2..).map(|number| format!("{stem}{number}")));
            let is_used = |name: &str| {
                module.values.bindings.iter().any(|own| own.name == name || own.free_names().contains(name))
            };
            let name = candidates
                .find(|name| !is_used(name) && !list.free_names().contains(name.as_str()))
                .expect("names never run out");
            module.values.bindings.push(Binding::constant(&name, list));
            lists.push(name);
        }
        module.values.bindings.push(Binding::constant(&names[0], expression.clone()));
        module.values.bindings.push(Binding::constant(&names[1], Expression::new(Kind::List, vec![expression], &span)));
        all.push(Printed { span, is_in_main, names });
    }
    (all, lists)
}

/// The `s` of `take 10 s`, `takeWhile p s` or `s !! n`.
fn source_of(expression: &Expression) -> Expression {
    let (function, arguments) = as_call(expression);
    match (&expression.kind, function.name(), &arguments[..], &expression.parts[..]) {
        (Kind::Let(block), _, _, [body]) if block.bindings.is_empty() => source_of(body),
        (_, Some("take" | "takeWhile"), [_, list], _) => list.clone(),
        (Kind::Row, _, _, [list, operator, _]) if operator.name() == Some("!!") => list.clone(),
        _ => expression.clone(),
    }
}

/// A function and its arguments, where `f . g $ x` counts as `f (g x)`.
fn as_call(expression: &Expression) -> (Expression, Vec<Expression>) {
    let parts = &expression.parts[..];
    let dollar = parts.iter().position(|part| part.name() == Some("$")).filter(|place| place % 2 == 1);
    let (function, later) = match (&expression.kind, dollar) {
        (Kind::Apply, _) => (&parts[..1], parts[1..].to_vec()),
        (Kind::Row, Some(place)) => (&parts[..place], vec![Expression::row(&parts[place + 1..])]),
        _ => return (expression.clone(), Vec::new()),
    };
    let function = if let [Expression { kind: Kind::Row, parts, .. }] = function { parts } else { function };
    let is_composition = function.iter().skip(1).step_by(2).all(|operator| operator.name() == Some("."));
    let later = match (function.get(2..), &later[..]) {
        (None, _) => later,
        (Some(inner), [argument]) if is_composition => {
            vec![Expression::row(inner).applied(later.clone(), &(inner[0].span.start..argument.span.end))]
        }
        _ => return (expression.clone(), Vec::new()),
    };
    let (function, earlier) = as_call(&function[0]);
    (function, [earlier, later].concat())
}

struct Finder<'a> {
    module: &'a Module,
    /// The names that mean nothing at the top level, such as what is read from the input.
    bound: Vec<&'a str>,
    found: Vec<Expression>,
}

impl<'a> Finder<'a> {
    /// At a prompt, an expression that is no action is printed too.
    fn action(&mut self, action: &'a Expression, is_at_prompt: bool) {
        match (&action.kind, &action.parts[..]) {
            (Kind::Apply, [Expression { kind: Kind::Library(">>" | ">>="), .. }, first, rest]) if !is_at_prompt => {
                self.action(first, false);
                self.action(rest, false);
            }
            (Kind::Cases(clauses), _) if !is_at_prompt => {
                self.bound.extend(clauses[0].patterns.iter().flat_map(Expression::bound_names));
                self.action(&clauses[0].bodies[0].1, false);
            }
            (Kind::Let(block), [body]) if !is_at_prompt => {
                self.bound.extend(block.bindings.iter().map(|binding| binding.name.as_str()));
                self.action(body, false);
            }
            _ => {
                let printed = self.printed_by(action).or_else(|| is_at_prompt.then(|| action.clone()));
                let is_closed = |own: &Expression| own.free_names().iter().all(|name| !self.bound.contains(name));
                self.found.extend(printed.filter(is_closed));
            }
        }
    }

    fn printed_by(&self, action: &Expression) -> Option<Expression> {
        let is_printer = |function: &Expression| matches!(function.name(), Some("print" | "putStrLn" | "putStr"));
        let (function, arguments) = as_call(action);
        let printed = match (function.name().filter(|name| self.module.values.binding(name).is_none())?, &arguments[..])
        {
            (_, [value]) if is_printer(&function) => value,
            ("mapM_" | "traverse_", [printer, list]) | ("forM_" | "for_", [list, printer]) if is_printer(printer) => {
                list
            }
            _ => return None,
        };
        Some(match as_call(printed) {
            (function, mut arguments) if function.name() == Some("show") && arguments.len() == 1 => arguments.remove(0),
            _ => printed.clone(),
        })
    }
}
