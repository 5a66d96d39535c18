//! Resolves the names in the lines about positions. A predicate is copied for each choice of streams that it is called with.
//!
//! Each comparison of elements also joins the text as a pair of sides, so that its terms are typed and lowered like any other.

use super::expressions::Parsed;
use super::formulas::{Line, Name, Purpose, Written};

use super::tree::{AtomSide, Expression, Kind, Sides, Source, Statement};
use crate::diagnostic::Diagnostic;
use crate::limits;
use rustc_hash::FxHashSet;
use wellspring_automata::{Connective, Derived, Formula, Predicate, Question, Track};
use wellspring_spec::{Span, counted, listed};

const MOST_COMPARISONS: usize = 2000;
const DEEPEST_CALL: usize = 16;

/// A predicate, with whether it is the library's.
type Definition<'a> = (&'a Line, bool);

/// The state of name resolution for one line about positions.
pub(super) struct Resolver<'a> {
    /// The text's, and then the library's.
    predicates: &'a [Definition<'a>],
    pub atoms: &'a mut Vec<Sides>,
    pub question: Question<AtomSide>,
    /// For each predicate of the question, its place above and its streams.
    copies: Vec<(usize, Vec<String>)>,
    /// The predicates that are being resolved.
    active: Vec<usize>,
    /// In a claim, a name in an index that nothing binds is a variable of the whole.
    pub free: Option<Vec<(String, Track)>>,
    /// Where each of those first stands.
    pub unbound: &'a mut Vec<Name>,
    /// The variables that stand in the index of an element, or in a call.
    pub placed: Vec<Track>,
    /// The numbers that the indices of the current comparison have worked out, the innermost first.
    pub derived: Vec<(Track, Derived)>,
    /// In a claim without a quantifier, that each of its indices exists.
    pub premises: Vec<Formula>,
    /// The names that the text defines.
    pub defined: &'a FxHashSet<String>,
    comparisons: usize,
}

/// The variables and the stream parameters in scope in a formula.
#[derive(Default)]
pub(super) struct Scope {
    pub indices: Vec<(String, Track)>,
    pub streams: Vec<(String, Expression)>,
    /// Within the library, the call in the text that led there.
    pub place: Option<Span>,
}

pub fn resolve(lines: &[Line], library: &[Line], source: &mut Source, diagnostics: &mut Vec<Diagnostic>) {
    let own = lines.iter().filter(|line| name_of(line).is_some()).map(|line| (line, false));
    let predicates = Vec::from_iter(own.chain(library.iter().map(|line| (line, true))));
    let defined = source.defined_names();
    for line in lines {
        // A predicate is resolved only for its errors. Its comparisons join the text where it is called.
        let mut unused = Vec::new();
        let resolver = Resolver {
            predicates: &predicates,
            atoms: if name_of(line).is_some() { &mut unused } else { &mut source.atoms },
            question: Question {
                formula: Formula::Call(0, Vec::new()),
                sought: Vec::new(),
                predicates: Vec::new(),
                sequences: Vec::new(),
                names: Vec::new(),
            },
            copies: Vec::new(),
            active: Vec::new(),
            free: None,
            unbound: &mut source.unbound_positions,
            placed: Vec::new(),
            derived: Vec::new(),
            premises: Vec::new(),
            defined: &defined,
            comparisons: 0,
        };
        match resolver.line(line) {
            Ok(question) if name_of(line).is_none() => source.statements.push(Statement {
                question,
                demands: line.demands.clone(),
                span: line.span.clone(),
                text_span: line.text_span.clone(),
            }),
            Ok(_) => {}
            Err(diagnostic) => diagnostics.push(*diagnostic),
        }
    }
    source.formula_lines = lines.iter().map(|line| line.span.clone()).collect();
}

pub fn name_of(line: &Line) -> Option<&str> {
    if let Purpose::Predicate((name, _)) = &line.purpose { Some(name) } else { None }
}

pub(super) fn error<T>(span: &Span, message: String, hint: impl Into<String>) -> Parsed<T> {
    Err(Diagnostic::new(span.clone(), message, hint).into())
}

impl Resolver<'_> {
    fn line(mut self, line: &Line) -> Parsed<Question<AtomSide>> {
        let mut scope = Scope::default();
        if let Purpose::Predicate((name, span)) = &line.purpose {
            let number = self.find(name, false).filter(|number| self.predicates[*number].0.span == line.span);
            let Some(number) = number else {
                return error(span, format!("the predicate `{name}` is defined twice"), "Rename one of them.");
            };
            let own = |(name, span): &Name| Expression::new(Kind::Name(name.clone()), Vec::new(), span.clone());
            let streams = line
                .variables
                .iter()
                .filter(|(name, _)| self.is_stream(number, name, 0))
                .map(|name| (name.0.clone(), own(name)));
            return self.copy(number, Scope { streams: streams.collect(), ..scope }, span).map(|_| self.question);
        }
        self.question.sought = line.variables.iter().map(|(name, _)| self.bind(name, &mut scope)).collect();
        // With a quantifier in the line, a name that none binds is more likely a slip.
        self.free = (matches!(line.purpose, Purpose::Claim) && !line.has_quantifier).then(Vec::new);
        let mut formula = self.formula(&line.formula, &mut scope)?;
        for premise in self.premises.drain(..) {
            formula = Formula::Join(Connective::Implies, [premise, formula].into());
        }
        let free = self.free.take().unwrap_or_default();
        if let Some(number) = free.iter().position(|(_, variable)| !self.placed.contains(variable)) {
            let (name, span) = self.unbound.drain(self.unbound.len() - free.len()..).nth(number).unwrap_or_default();
            let hint = format!(
                "Write `forall {name}:` first, for all natural numbers. To compare the text's own data, write `claim (…) = true`."
            );
            return error(&span, format!("`{name}` is in no index, and no quantifier binds it"), hint);
        }
        let formula = free
            .into_iter()
            .rev()
            .fold(formula.negated(), |body, (_, variable)| Formula::Exists(variable, body.into()))
            .negated();
        Ok(Question { formula, ..self.question })
    }

    fn bind(&mut self, name: &str, scope: &mut Scope) -> Track {
        self.question.names.push(name.into());
        scope.indices.push((name.into(), self.question.names.len() as Track - 1));
        self.question.names.len() as Track - 1
    }

    fn formula(&mut self, written: &Written, scope: &mut Scope) -> Parsed<Formula> {
        Ok(match written {
            Written::Not(inner) => self.formula(inner, scope)?.negated(),
            Written::Join(connective, parts) => {
                Formula::Join(*connective, [self.formula(&parts[0], scope)?, self.formula(&parts[1], scope)?].into())
            }
            Written::Exists((name, _), body) => {
                let variable = self.bind(name, scope);
                let body = self.formula(body, scope)?;
                scope.indices.pop();
                Formula::Exists(variable, body.into())
            }
            Written::Call(call) => {
                let call = self.call(call, scope)?;
                self.with_derived(call, scope)
            }
            Written::Comparison(sides, relation) => {
                let span = scope.place.clone().unwrap_or(sides[0].span.start..sides[1].span.end);
                self.comparisons += 1;
                if self.comparisons.max(self.atoms.len()) > MOST_COMPARISONS {
                    let message = format!("the statements make more than {MOST_COMPARISONS} comparisons");
                    return error(&span, message, "Use fewer or smaller ones.");
                }
                let comparison = self.comparison(sides, *relation, scope, span)?;
                self.with_derived(comparison, scope)
            }
        })
    }

    /// A term that does not depend on a position, with the streams of the call in the place of the parameters.
    pub fn fixed(&self, term: &Expression, scope: &Scope) -> Parsed<Expression> {
        if let Kind::Name(name) = &term.kind {
            if scope.indices.iter().chain(self.free.iter().flatten()).any(|(known, _)| known == name) {
                let hint =
                    "A stream that a predicate is given cannot depend on a position. Add that to the index instead.";
                return error(&term.span, format!("`{name}` is a position, and can stand only in an index"), hint);
            } else if let Some((_, stream)) = scope.streams.iter().find(|(known, _)| known == name) {
                return Ok(stream.clone());
            }
        }
        if let (Kind::Lambda, [patterns @ .., _]) = (&term.kind, &term.arguments[..]) {
            let is_taken = |name: &str| {
                let mentions = |stream: &Expression| stream.walk().any(|part| part.name() == Some(name));
                scope.streams.iter().any(|(parameter, stream)| parameter == name || mentions(stream))
            };
            let mut names = patterns.iter().flat_map(Expression::walk).filter_map(|part| part.name().zip(Some(part)));
            if let Some((name, part)) = names.find(|(name, _)| is_taken(name)) {
                let message = format!("`{name}` is also a name in a stream that this predicate is given");
                return error(&part.span, message, "Give this variable another name.");
            }
        }
        let arguments = term.arguments.iter().map(|argument| self.fixed(argument, scope)).collect::<Parsed<_>>()?;
        let whole = Expression {
            kind: term.kind.clone(),
            arguments,
            root_span: term.root_span.clone(),
            span: term.span.clone(),
        };
        if !scope.streams.is_empty() && whole.walk().count() > limits::NESTING {
            return error(
                &term.span,
                "the stream that this stands for is too large".into(),
                "Give it a name and an equation of its own.",
            );
        }
        Ok(whole)
    }

    fn find(&self, name: &str, is_in_library: bool) -> Option<usize> {
        self.predicates
            .iter()
            .position(|(line, is_library)| name_of(line) == Some(name) && (*is_library || !is_in_library))
    }

    /// Whether a parameter is indexed, or handed on to one that is.
    fn is_stream(&self, number: usize, name: &str, depth: usize) -> bool {
        let (line, is_library) = self.predicates[number];
        let has_name = |term: &Expression| term.walk().any(|part| part.kind == Kind::Name(name.into()));
        let mut pending = vec![&line.formula];
        while let Some(written) = pending.pop() {
            let is_found = match written {
                Written::Comparison(sides, _) => sides
                    .iter()
                    .flat_map(Expression::walk)
                    .any(|part| part.kind == Kind::Index && has_name(&part.arguments[0])),
                Written::Call(_) if depth >= DEEPEST_CALL => false,
                Written::Call(call) => self.find(call.name().unwrap_or_default(), is_library).is_some_and(|callee| {
                    // The first call that has the name decides, so that this takes linear time.
                    let handed = call
                        .arguments
                        .iter()
                        .zip(&self.predicates[callee].0.variables)
                        .find(|(argument, _)| has_name(argument));
                    handed.is_some_and(|(_, (parameter, _))| {
                        pending.clear();
                        self.is_stream(callee, parameter, depth + 1)
                    })
                }),
                Written::Join(_, parts) => {
                    pending.extend(parts.iter());
                    false
                }
                Written::Exists((bound, _), _) if bound == name => false,
                Written::Not(inner) | Written::Exists(_, inner) => {
                    pending.push(inner);
                    false
                }
            };
            if is_found {
                return true;
            }
        }
        false
    }

    fn call(&mut self, call: &Expression, scope: &Scope) -> Parsed<Formula> {
        let name = call.name().unwrap_or_default();
        let Some(number) = self.find(name, scope.place.is_some()) else {
            let known = self.predicates.iter().rev().filter_map(|(line, _)| Some(format!("`{}`", name_of(line)?)));
            return error(
                &call.root_span,
                format!("`{name}` is not a predicate"),
                format!(
                    "Define it with `predicate {name}(…) = …`, or compare it with something. There are {}.",
                    listed(known)
                ),
            );
        };
        let (line, is_library) = self.predicates[number];
        let span = scope.place.clone().unwrap_or(call.span.clone());
        if line.variables.len() != call.arguments.len() {
            let message = format!(
                "`{name}` takes {}, but has {} here",
                counted(line.variables.len(), "argument"),
                call.arguments.len()
            );
            return error(
                &span,
                message,
                format!(
                    "It is `{name}({})`.",
                    Vec::from_iter(line.variables.iter().map(|(name, _)| &name[..])).join(", ")
                ),
            );
        }
        let mut inner = Scope { place: is_library.then(|| span.clone()), ..Scope::default() };
        let mut indices = Vec::new();
        for ((parameter, _), argument) in line.variables.iter().zip(&call.arguments) {
            if self.is_stream(number, parameter, 0) {
                inner.streams.push((parameter.clone(), self.fixed(argument, scope)?))
            } else {
                let hint = "It may add, subtract, multiply and divide by a numeral, and raise a numeral to a power.";
                let Some(index) = self.position(argument, scope)? else {
                    return error(&argument.span, "this is not an index".into(), hint);
                };
                indices.push(index)
            }
        }
        Ok(Formula::Call(self.copy(number, inner, &span)?, indices))
    }

    /// The place in the question of a predicate with the streams of this scope.
    fn copy(&mut self, number: usize, mut scope: Scope, span: &Span) -> Parsed<usize> {
        let (line, _) = self.predicates[number];
        let key = (number, Vec::from_iter(scope.streams.iter().map(|(_, stream)| stream.written())));
        if let Some(place) = self.copies.iter().position(|known| *known == key) {
            return Ok(place);
        } else if self.active.contains(&number) || self.active.len() > DEEPEST_CALL {
            let message = format!(
                "`{}` leads back to itself, or through more than {DEEPEST_CALL} other predicates",
                name_of(line).unwrap_or_default()
            );
            return error(span, message, "A predicate cannot be recursive.");
        }
        let indices = Vec::from_iter(
            line.variables.iter().filter(|(name, _)| scope.streams.iter().all(|(stream, _)| stream != name)),
        );
        let parameters = indices.iter().map(|(name, _)| self.bind(name, &mut scope)).collect();
        let free = self.free.take();
        let derived = std::mem::take(&mut self.derived);
        self.active.push(number);
        let body = self.formula(&line.formula, &mut scope)?;
        self.active.pop();
        self.free = free;
        self.derived = derived;
        self.question.predicates.push(Predicate { parameters, body });
        self.copies.push(key);
        Ok(self.copies.len() - 1)
    }
}
