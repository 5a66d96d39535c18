//! Finds the data sets and the functions of a text.

use super::resolver::{Meaning, Resolver};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Clause, Dialect, Form, FunctionId, Origin, Program, Set, is_numeral};
use crate::tree::{Declaration, Expression, Kind, MADE_UP, Sides, Source};
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::{Numbers, Operation, counted};

/// The name under which a term to evaluate joins the text.
pub const TERM: &str = "#term";

/// The numbers that these equations need: `-` brings the integers, and `/` the rationals.
pub fn numbers_of<'a>(lines: impl Iterator<Item = &'a Sides>) -> Numbers {
    let needed = lines.flat_map(Sides::walk).flat_map(Expression::operations).map(|operation| match operation {
        Operation::Over => Numbers::Rational,
        Operation::Minus | Operation::Negate => Numbers::Integer,
        _ => Numbers::Natural,
    });
    needed.max().unwrap_or_default()
}

/// A program with the data sets, and no functions yet.
pub fn data<'a>(source: &'a Source, dialect: Dialect, diagnostics: &mut Vec<Diagnostic>) -> Program<'a> {
    let mut program =
        Program::new(dialect, numbers_of(source.equations.iter().chain(&source.claims).chain(&source.atoms)));
    let mut declared_numbers = None;
    for declaration in &source.declarations {
        let Some(numbers) = as_numbers(declaration, source) else {
            add_set(&mut program, declaration, diagnostics);
            continue;
        };
        let span = declaration.alternatives[0].span.clone();
        if let Some((_, first)) =
            declared_numbers.replace((numbers, span.clone())).filter(|(other, _)| *other != numbers)
        {
            let diagnostic = Diagnostic::new(
                span,
                "the numbers are declared twice",
                "Keep one of the two. A signature gives a stream or a function another kind of number.",
            );
            diagnostics.push(diagnostic.related_to(first, "first declared here"));
        }
        program.numbers = numbers;
        program.has_arithmetic = true;
        program.are_numbers_declared = true;
    }
    let divides = |part: &&Expression| part.operations().contains(&Operation::Over);
    if let Some((division, (numbers, declared))) = source.expressions().find(divides).zip(declared_numbers)
        && numbers != Numbers::Rational
    {
        let message = format!("`/` needs the rational numbers, but this text has {}", numbers.describe());
        let diagnostic = Diagnostic::new(division.span.clone(), message, "Write `div` to round down, or `data Rat`.");
        diagnostics.push(diagnostic.related_to(declared, "declared here"));
    }
    program
}

/// `data Int` is a set of one letter only in a text that uses that letter.
fn as_numbers(declaration: &Declaration, source: &Source) -> Option<Numbers> {
    let [Expression { kind: kind @ Kind::Name(name), .. }] = &declaration.alternatives[..] else { return None };
    Numbers::named(name)
        .filter(|numbers| *numbers == Numbers::Natural || source.expressions().all(|part| part.kind != *kind))
}

fn add_set<'a>(program: &mut Program<'a>, declaration: &'a Declaration, diagnostics: &mut Vec<Diagnostic>) {
    let is_of_morphism = declaration.name.as_ref().is_some_and(|name| name.starts_with(MADE_UP));
    let mut set = Set {
        name: declaration.name.as_deref().filter(|_| !is_of_morphism),
        constructors: Vec::new(),
        span: declaration.alternatives.first().map(|first| first.span.clone()).unwrap_or_default(),
        parameters: 0,
        variants: Vec::new(),
    };
    let mut seen = FxHashSet::default();
    for alternative in &declaration.alternatives {
        let has_fields = |&(other, index): &(usize, usize)| !program.sets[other].constructors[index].1.is_empty();
        let is_shared = |name| {
            program
                .constructors
                .get(name)
                .is_some_and(|places| !alternative.arguments.is_empty() || places.iter().any(has_fields))
        };
        let (message, hint) =
            match alternative.word().filter(|name| *name != "_" && alternative.arguments.len() <= limits::ARGUMENTS) {
                Some(name) if !seen.insert(name) || is_shared(name) => {
                    (format!("`{name}` is declared twice"), "Remove one of them.")
                }
                Some(name) => {
                    set.constructors.push((name, &alternative.arguments));
                    continue;
                }
                None => (
                    "this is not a constructor".into(),
                    "Write a name or a numeral, with a `_` for each argument: `next(_)`.",
                ),
            };
        diagnostics.push(Diagnostic::new(alternative.span.clone(), message, hint));
    }
    let is_same = |other: &Set| {
        other.constructors.len() == seen.len() && other.constructors.iter().all(|(name, _)| seen.contains(name))
    };
    if set.constructors.is_empty() || (is_of_morphism && program.sets[1..].iter().any(is_same)) {
        return;
    }
    if let Some(name) = set.name.filter(|name| program.sets[1..].iter().any(|other| other.name == Some(name))) {
        diagnostics.push(Diagnostic::new(
            declaration.alternatives[0].span.clone(),
            format!("`{name}` is declared twice"),
            "Rename one of them.",
        ));
    }
    for (index, (name, _)) in set.constructors.iter().enumerate() {
        program.constructors.entry(name).or_default().push((program.sets.len(), index));
    }
    program.sets.push(set);
}

impl<'a> Resolver<'a, '_> {
    /// Gives each defined name and each claim its function, whose clauses are then pending.
    pub fn declare(&mut self, source: &'a Source) {
        let mut by_name: FxHashMap<&str, Vec<&Sides>> = FxHashMap::default();
        for sides in &source.equations {
            by_name.entry(sides.left.name().unwrap_or_default()).or_default().push(sides);
        }
        for sides in &source.equations {
            let left = &sides.left;
            let Some(name) = left.name().filter(|name| *name != "_") else {
                let hint =
                    "Write the name being defined first, as in `c = 0 : c`. To assert an equality, start with `claim`.";
                self.report(Diagnostic::new(left.span.clone(), "a left side must start with a name", hint));
                continue;
            };
            if self.program.constructors.contains_key(name) {
                let hint = "Constructors have no equations. Take it out of the `data` line, or choose another name.";
                self.report(Diagnostic::new(left.root_span.clone(), format!("`{name}` is declared as data"), hint));
            } else if left.arguments.len() > limits::ARGUMENTS {
                let message = format!("`{name}` has more than {}", counted(limits::ARGUMENTS, "argument"));
                self.report(Diagnostic::new(left.root_span.clone(), message, "Split it into smaller functions."));
            } else if let Some(equations) = by_name.remove(name) {
                let has_signature = || source.signatures.iter().any(|signature| signature.left.name() == Some(name));
                if equations.len() == 1 && self.is_projection(sides) && !has_signature() {
                    self.globals.insert(name, Meaning::Head);
                    self.program.projections.push(name);
                    continue;
                }
                let origin = match name {
                    TERM => Origin::Term,
                    _ if name.starts_with(MADE_UP) => Origin::MadeUp,
                    _ => Origin::Written,
                };
                let function = self.add_function(name, origin, left.arguments.len(), left.root_span.clone());
                self.program.functions[function].is_sound = !self.suggestions.is_half_defined(name);
                self.globals.insert(name, Meaning::Function(function));
                self.pending.push_back((function, equations));
            }
        }
        source.signatures.iter().for_each(|signature| self.add_signature(signature, source));
        for (name, span) in &source.unbound_positions {
            if self.globals.contains_key(name.as_str()) || self.program.constructors.contains_key(name.as_str()) {
                let message =
                    format!("`{name}` is defined in the text, so it cannot also stand for any position in this index");
                let hint = "Write a numeral there, or another name for all positions.";
                self.report(Diagnostic::new(span.clone(), message, hint));
            }
        }
        for (origin, pairs) in [(Origin::Claim, &source.claims), (Origin::Atom, &source.atoms)] {
            for sides in pairs {
                let function = self.add_function("claim", origin, 0, sides.span.clone());
                self.pending.push_back((function, vec![sides]));
            }
        }
    }

    /// Whether this is `hd(x : s) = x`, under any names.
    fn is_projection(&self, sides: &Sides) -> bool {
        let [pattern] = &sides.left.arguments[..] else { return false };
        let [first, rest] = &pattern.arguments[..] else { return false };
        let is_variable = |part: &Expression| matches!(&part.kind, Kind::Name(name) if !self.globals.contains_key(name.as_str()) && (self.is_plain() || !["true", "false"].contains(&name.as_str())));
        (pattern.kind == Kind::Chain || pattern.name() == Some("cons"))
            && is_variable(first)
            && is_variable(rest)
            && first.kind != rest.kind
            && first.kind == sides.right.kind
    }

    fn add_signature(&mut self, Sides { left, right, span }: &'a Sides, source: &Source) {
        let name = left.name().filter(|name| !is_numeral(name)).unwrap_or_default();
        let is_in_claim = || source.claims.iter().flat_map(Sides::walk).any(|part| part.kind == left.kind);
        let message = match self.globals.get(name) {
            Some(&Meaning::Function(id)) => {
                let function = &mut self.program.functions[id];
                if function.arity == left.arguments.len()
                    && function.signature.replace((&left.arguments, right)).is_none()
                {
                    return;
                }
                format!(
                    "`{name}` takes {}, and needs just one signature that has as many",
                    counted(function.arity, "argument")
                )
            }
            _ if self.suggestions.is_half_defined(name) => return,
            None if left.arguments.is_empty() && is_in_claim() => match self.variable_types.insert(name, right) {
                Some(_) => format!("`{name}` has two signatures"),
                None => return,
            },
            _ => format!("`{name}` has a signature, but no equations"),
        };
        let diagnostic = Diagnostic::new(
            span.clone(),
            message,
            "Types are inferred, so make it a comment. Or write `f(Nat, Stream(Nat)) :: Stream(Nat)`.",
        );
        self.report(diagnostic.with_fix("Make it a comment", span.start..span.start, "# "));
    }

    pub fn define(&mut self, function: FunctionId, equations: &[&'a Sides]) {
        for sides in equations {
            let clause = self.within(function, |resolver| match resolver.program.functions[function].origin {
                origin @ (Origin::Claim | Origin::Atom) => resolver.claim(sides, origin == Origin::Claim),
                _ => {
                    resolver.has_error = false;
                    let patterns = resolver.left_side(&sides.left);
                    resolver.program.functions[function].is_sound &= !resolver.has_error;
                    Clause { patterns, body: resolver.expression(&sides.right), span: sides.span.clone() }
                }
            });
            self.program.functions[function].clauses.push(clause);
        }
    }

    fn claim(&mut self, Sides { left, right, span }: &'a Sides, has_variables: bool) -> Clause {
        self.claim_variables = has_variables.then(Vec::new);
        let bare = left.walk().chain(right.walk()).filter(|part| matches!(part.kind, Kind::Name(_)));
        self.bare_names = bare.filter_map(Expression::name).collect();
        let sides = vec![self.expression(left), self.expression(right)];
        let variables = self.claim_variables.take().unwrap_or_default();
        let patterns =
            Vec::from_iter(variables.into_iter().map(|variable| self.node(Form::Local(variable), Vec::new(), span)));
        self.program.functions[self.current].arity = patterns.len();
        Clause { patterns, body: self.node(Form::Sides, sides, span), span: span.clone() }
    }
}
