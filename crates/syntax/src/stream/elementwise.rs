//! Lets `if`, `not`, `and` and `or` work element by element, where a condition is plainly a stream.
//!
//! Where that is not plain to see they stay what they are on truth values, and a stream there is a type error.

use super::build::{At, made_up};
use super::tree::{Expression, Kind, Sides, Source};
use rustc_hash::FxHashSet;
use wellspring_spec::Operation;

const LOGIC: [&str; 3] = ["not", "and", "or"];
const ALWAYS_STREAMS: [&str; 3] = ["from", "repeat", "iterate"];
/// These also serve finite lists.
const ON_STREAMS: [&str; 10] = ["tail", "zip", "even", "odd", "drop", "scanl", "merge", "map", "zipWith", "filter"];
/// How far what is known is passed from equation to equation.
const MOST_ROUNDS: usize = 12;

/// What is plainly a stream.
struct Streams {
    defined: FxHashSet<String>,
    /// Whether a `:` may also build a finite list.
    has_lists: bool,
    /// The names that give one, whatever their arguments are.
    results: FxHashSet<String>,
    /// The functions and places at which some call passes one.
    parameters: FxHashSet<(String, usize)>,
}

/// Whether each variable in scope is a stream. Of two with one name, the later counts.
type Scope = Vec<(String, bool)>;

pub fn expand(source: &mut Source) {
    let is_logic = |part: &Expression| part.kind == Kind::If || part.name().is_some_and(|name| LOGIC.contains(&name));
    if !source.expressions().any(is_logic) {
        return;
    }
    let streams = Streams::new(source);
    for sides in &mut source.equations {
        let mut scope = streams.scope(&sides.left, true);
        source.is_extended |= streams.lift(&mut sides.right, &mut scope);
    }
    for side in source.claims.iter_mut().flat_map(|claim| [&mut claim.left, &mut claim.right]) {
        source.is_extended |= streams.lift(side, &mut Scope::new());
    }
}

impl Streams {
    fn new(source: &Source) -> Self {
        let mut streams = Self {
            defined: source.defined_names(),
            has_lists: source
                .expressions()
                .chain(source.signatures.iter().flat_map(Sides::walk))
                .any(|part| part.kind == Kind::List),
            results: FxHashSet::default(),
            parameters: FxHashSet::default(),
        };
        for _ in 0..MOST_ROUNDS {
            let known = streams.results.len() + streams.parameters.len();
            for Sides { left, right, .. } in &source.equations {
                if streams.is_stream(right, &streams.scope(left, false)) {
                    streams.results.extend(left.name().map(String::from));
                }
                streams.note_calls(right, &streams.scope(left, true));
            }
            if known == streams.results.len() + streams.parameters.len() {
                break;
            }
        }
        streams
    }

    fn note_calls(&mut self, expression: &Expression, scope: &Scope) {
        for (place, argument) in expression.arguments.iter().enumerate().filter(|_| expression.kind != Kind::Lambda) {
            if let Some(name) = expression.name().filter(|_| self.is_stream(argument, scope)) {
                self.parameters.insert((name.into(), place));
            }
            self.note_calls(argument, scope);
        }
    }

    /// The variables of a left side.
    fn scope(&self, left: &Expression, counts_calls: bool) -> Scope {
        let mut scope = Scope::new();
        for (place, pattern) in left.arguments.iter().enumerate() {
            scope.extend(pattern.walk().filter_map(Expression::name).map(|name| (name.into(), false)));
            let is_passed = counts_calls && self.parameters.contains(&(left.name().unwrap_or_default().into(), place));
            let stream = match &pattern.kind {
                Kind::Chain if is_passed || !self.has_lists => pattern.arguments.last(),
                _ => is_passed.then_some(pattern),
            };
            scope.extend(stream.and_then(Expression::name).map(|name| (name.into(), true)));
        }
        scope
    }

    fn is_stream(&self, expression: &Expression, scope: &Scope) -> bool {
        let has_stream = || expression.arguments.iter().any(|argument| self.is_stream(argument, scope));
        match &expression.kind {
            Kind::Chain => {
                !self.has_lists || expression.arguments.last().is_some_and(|rest| self.is_stream(rest, scope))
            }
            Kind::Operations(_) | Kind::If => has_stream(),
            Kind::Name(name) | Kind::Call(name) => match scope.iter().rfind(|(variable, _)| variable == name) {
                Some((_, is_stream)) => *is_stream,
                None if self.defined.contains(name) => self.results.contains(name),
                None if expression.arguments.is_empty() => false,
                None => match name.trim_start_matches(crate::MADE_UP) {
                    name if ALWAYS_STREAMS.contains(&name) || name == "ifEach" => true,
                    name if ON_STREAMS.contains(&name) => {
                        !self.has_lists || expression.arguments.last().is_some_and(|last| self.is_stream(last, scope))
                    }
                    name => {
                        (LOGIC.contains(&name) || Operation::named().any(|own| own.spelling() == name)) && has_stream()
                    }
                },
            },
            _ => false,
        }
    }

    /// Returns whether anything has changed.
    fn lift(&self, expression: &mut Expression, scope: &mut Scope) -> bool {
        let outer = scope.len();
        if let (Kind::Lambda, [patterns @ .., _]) = (&expression.kind, &expression.arguments[..]) {
            scope.extend(patterns.iter().flat_map(Expression::free_names).map(|name| (name.into(), false)));
        }
        let has_changed =
            expression.arguments.iter_mut().fold(false, |changed, argument| self.lift(argument, scope) | changed);
        scope.truncate(outer);

        let at = At::of(expression);
        let is_library =
            |name: &str| !self.defined.contains(name) && scope.iter().all(|(variable, _)| variable != name);
        let (function, logic) = match (&expression.kind, &expression.arguments[..]) {
            (Kind::If, [condition, ..]) if self.is_stream(condition, scope) => ("ifEach", None),
            (Kind::Call(name), operands)
                if LOGIC.contains(&name.as_str()) && is_library(name) && self.is_stream(expression, scope) =>
            {
                (if operands.len() == 1 { "map" } else { "zipWith" }, Some(at.name(&made_up(name))))
            }
            _ => return has_changed,
        };
        let as_stream = |operand: Expression| match self.is_stream(&operand, scope) {
            true => operand,
            false => At::of(&operand).call(&made_up("repeat"), [operand]),
        };
        let operands = std::mem::take(&mut expression.arguments).into_iter().map(as_stream);
        *expression = at.call(&made_up(function), logic.into_iter().chain(operands));
        true
    }
}
