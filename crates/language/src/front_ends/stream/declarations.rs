//! Finds the functions and the claims of a text.

use super::resolver::{Meaning, Resolver};
use super::types::TypeReader;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Clause, Form, FunctionId, Origin, TERM, is_numeral};
use rustc_hash::FxHashMap;
use wellspring_spec::counted;
use wellspring_syntax::MADE_UP;
use wellspring_syntax::stream::{Expression, Kind, Sides, Source};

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
                    self.program.projections.push(name.into());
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
                if let Some((_, sequence)) = source.sequences.iter().find(|(own, _)| own == name) {
                    self.program.sequences.insert(function, sequence.clone().into());
                }
                if source.loops.iter().any(|own| own == name) {
                    self.program.loops.push(function);
                }
                if source.morphisms.iter().any(|own| own == name) {
                    self.program.morphisms.push(function);
                }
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

    fn add_signature(&mut self, Sides { left, right, span, .. }: &'a Sides, source: &Source) {
        let name = left.name().filter(|name| !is_numeral(name)).unwrap_or_default();
        let is_in_claim = || source.claims.iter().flat_map(Sides::walk).any(|part| part.kind == left.kind);
        let message = match self.globals.get(name) {
            Some(&Meaning::Function(id)) => {
                let function = &self.program.functions[id];
                if function.arity == left.arguments.len() && function.declared.is_none() {
                    let mut reader = TypeReader::new(&self.program);
                    let declared = reader.function(&left.arguments, right);
                    let errors = reader.errors;
                    self.program.functions[id].declared = Some(declared);
                    self.program.functions[id].is_sound &= errors.is_empty();
                    self.diagnostics.extend(errors);
                    return;
                }
                let arguments = counted(function.arity, "argument");
                format!("`{name}` takes {arguments}, and needs just one signature that has as many")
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
                Origin::Claim | Origin::Atom => resolver.claim(sides),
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

    fn claim(&mut self, Sides { left, right, span, .. }: &'a Sides) -> Clause {
        self.claim_variables = Some(Vec::new());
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
