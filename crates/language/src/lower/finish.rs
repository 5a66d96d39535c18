//! Names the variables, and checks that each function's equations cover each case once.

use super::coverage;
use super::naming::KEPT_NAMES;
use super::sources::Sources;
use super::state::{Lowering, Made};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::Origin;
use rustc_hash::FxHashSet;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{CONS, Equation, HEAD, Operation, Role, Signature, Span, Spec, TAIL, Variables, primed};

/// The first-order equations of a program, and what else lowering found.
pub struct Lowered {
    pub spec: Spec,
    /// The term to evaluate, if the program has one.
    pub term: Option<Term>,
    /// The comparisons of elements in the statements about positions.
    pub atoms: Vec<Equation>,
    /// Under an operational semantics, each call that the text writes out, so that a hang can be shown at one.
    pub calls: Vec<(Symbol, Span)>,
    pub sources: Sources,
    /// Whether some result depends on the size of an `Int`.
    pub counts_with_int: bool,
    pub unread: Vec<super::Unread>,
}

impl Lowering<'_> {
    pub fn finish(self, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
        let Self { program, mut signature, mut made, mut statements, has_errors, calls, counts_with_int, .. } = self;
        let is_plain = program.rules.has_one_data_set;
        signature.is_plain = is_plain;
        signature.semantics = program.rules.semantics;
        if is_plain {
            program.projections.iter().for_each(|name| signature.add_alias(name.clone(), HEAD));
        } else {
            let elements = signature
                .named_constants()
                .chain(signature.defined_streams())
                .map(|symbol| signature.entry(symbol).result.element());
            let first = { elements }.find(|sort| sort.is_data());
            signature.data = first.unwrap_or(program.numbers.sort());
        }
        let all = made.values().flat_map(|made| &made.equations).chain(statements.iter().map(|(_, own)| own));
        note_numbers(&mut signature, all);
        signature.declared_numbers = program.are_numbers_declared.then_some(program.numbers);
        let equations = made.values_mut().flat_map(|made| &mut made.equations);
        for equation in equations.chain(statements.iter_mut().map(|(_, equation)| equation)) {
            name_variables(&mut equation.variables, &mut signature);
        }
        let mut spec = Spec::without_equations(signature);
        for (symbol, Made { equations, is_as_typed }) in made {
            if equations.is_empty() {
                let message = format!("no function is ever passed to `{}`", spec.signature().name(symbol));
                diagnostics.push(Diagnostic::new(self.origin.clone(), message, "Leave out what uses it."));
            } else if let Err(problems) = spec.define(symbol, equations.clone()) {
                let room = limits::DIAGNOSTICS.saturating_sub(diagnostics.len()).max(1);
                for problem in problems.iter().take(room) {
                    let mut diagnostic =
                        coverage::explain(problem, symbol, &equations, spec.signature(), program, text, !has_errors);
                    diagnostic.fixes.retain(|_| is_as_typed);
                    diagnostics.push(diagnostic);
                }
            }
        }
        let mut term = None;
        let mut atoms = Vec::new();
        for (origin, equation) in statements {
            match origin {
                Origin::Term => term = Some(equation.left),
                Origin::Atom => atoms.push(equation),
                _ => spec.add_claim(equation),
            }
        }
        Lowered {
            calls,
            sources: self.sources,
            counts_with_int,
            spec: with_observers_named(spec),
            term,
            atoms,
            unread: Vec::new(),
        }
    }
}

/// Records the widest numbers in use. Where conversions will be printed, names of the text step aside for them.
fn note_numbers<'a>(signature: &mut Signature, equations: impl Iterator<Item = &'a Equation>) {
    let declared = signature.symbols().filter(|symbol| signature.entry(*symbol).role != Role::BuiltIn);
    let mut sorts = FxHashSet::default();
    for entry in declared.map(|symbol| signature.entry(symbol)) {
        sorts.extend(entry.parameters.iter().chain([&entry.result]).copied());
    }
    let mut operations = FxHashSet::default();
    for equation in equations {
        sorts.extend(equation.variables.sorts.iter().copied());
        let symbols = || equation.left.symbols().chain(equation.right.symbols());
        sorts.extend(
            symbols().filter(|symbol| ![CONS, HEAD, TAIL].contains(symbol)).map(|own| signature.entry(own).result),
        );
        operations.extend(symbols().filter_map(Operation::of));
    }
    let in_use = || sorts.iter().filter_map(|sort| sort.bottom().numbers());
    signature.numbers = in_use().fold(signature.numbers, Ord::max);
    let is_mixed = in_use().any(|numbers| numbers != signature.numbers);
    let is_printed = |operation: &Operation| match operation.target() {
        Some(_) => is_mixed,
        None => operations.contains(operation),
    };
    for name in Operation::named().filter(is_printed).map(Operation::spelling) {
        if let Some(own) = signature.find(name) {
            signature.rename(own, signature.unused_name(primed(name)));
        }
    }
}

/// Keeps the names that the text gave, unless two would be the same or one would be read as something else.
fn name_variables(variables: &mut Variables, signature: &mut Signature) {
    let is_taken = |name: &str| !signature.is_plain && (signature.find(name).is_some() || KEPT_NAMES.contains(&name));
    let mut seen = FxHashSet::default();
    let renamed = Vec::from_iter(
        variables
            .names
            .iter()
            .map(|name| name.is_empty() || name == "_" || is_taken(name) || !seen.insert(name.clone())),
    );
    for index in (0..renamed.len()).filter(|index| renamed[*index]) {
        let old = &variables.names[index];
        let sort = variables.sorts[index];
        let customary: &[&str] = if sort.is_data() { &["x", "y", "z"] } else { &["s", "t", "u"] };
        let candidate = |attempt: usize| match (old.as_str(), customary.get(attempt)) {
            ("_", _) => format!("_{index}{}", "'".repeat(attempt)),
            ("", Some(letter)) => (*letter).into(),
            ("", None) => format!("{}{}", customary[0], index + attempt - customary.len()),
            _ => format!("{old}{}", "'".repeat(attempt + 1)),
        };
        let name = (0..).map(candidate).find(|name| signature.find(name).is_none() && seen.insert(name.clone()));
        variables.names[index] = name.expect("names never run out");
    }
    let is_noted = |index: &usize| !signature.is_plain || !renamed[*index];
    for index in Vec::from_iter((0..renamed.len()).filter(is_noted)) {
        signature.note_variable(&variables.names[index]);
    }
}

/// Proofs speak of the built-in `head` and `tail`, so these step aside where the user means something else by them.
fn with_observers_named(spec: Spec) -> Spec {
    let mut signature = spec.signature().clone();
    for observer in [HEAD, TAIL] {
        let name = signature.name(observer).into_owned();
        let agrees = |symbol| symbol == observer || (observer == TAIL && spec.is_tail(symbol));
        if signature.find(&name).is_some_and(|symbol| !agrees(symbol)) {
            signature.rename(observer, signature.unused_name(|primes| format!("{name}{}", "'".repeat(primes))));
        }
    }
    spec.with_signature(signature)
}
