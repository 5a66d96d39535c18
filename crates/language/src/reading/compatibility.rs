//! The two rules that keep the meaning of texts which earlier releases read. Nothing else tries two readings.
//!
//! The language has grown twice in ways that overlap with what was there, and each time the older reading wins:
//!
//! 1. A text that the paper's notation can express is read as that, and not in the extended dialect.
//! 2. A text whose syntax is both equations and Haskell is read as equations, if it can be. The exception is one that
//!    only a signature such as `ones :: [Int]` makes a text on integers, which its author meant as Haskell.
//!
//! A new notation should need no rule here: give it a syntax that the others lack.

use super::stages::{Attempt, Stages, Tree, Typed};
use crate::diagnostic::Diagnostic;
use crate::front_ends::stream::{Dialect, declared_numbers, numbers_of, resolve};
use crate::lower::Lowered;
use wellspring_rewriting::Term;
use wellspring_spec::{Numbers, Sort};
use wellspring_syntax::notation::{Notation, has_more_haskell_lines};
use wellspring_syntax::stream::{Expression, Kind, Sides, Source};

/// The first rule. A text is in the extended dialect if:
/// - it uses syntax that only that has;
/// - its names or types do not fit the paper's notation;
/// - its equations come out with more sorts than the paper has;
/// - or its cases are wrong in the paper's notation, and right in the extended dialect.
pub fn read_in_its_dialect(
    text: &str,
    source: &Source,
    syntax_errors: &[Diagnostic],
    digits: Option<&[String]>,
) -> Attempt {
    let typed_in = |dialect| {
        let mut resolved = resolve(text, source, dialect);
        resolved.program.fixed_digits = digits.map(Vec::from);
        Typed::new(resolved)
    };
    let extended = || typed_in(Dialect::Extended).lower(text, syntax_errors);
    if source.is_extended {
        return extended();
    }
    let typed = typed_in(Dialect::Plain);
    // The paper's arithmetic is on the natural numbers.
    if !typed.errors.is_empty() || typed.program.numbers != Numbers::Natural {
        return extended();
    }
    let plain = typed.lower(text, syntax_errors);
    if plain.lowered.as_ref().is_some_and(|lowered| !has_only_the_papers_sorts(lowered, plain.errors.is_empty())) {
        return extended();
    }
    if plain.is_success() {
        return plain;
    }
    let extended = extended();
    if extended.is_success() { extended } else { plain }
}

/// The second rule, for a text such as `ones = 1 : ones` or `xs = True : xs`. It is Haskell if it does not read as
/// equations, and as Haskell has a list or a claim. If it reads as neither, it gets the errors of the likelier one.
pub fn read_shared_syntax(text: &str) -> Stages {
    let equations = Stages::run(text, Some(Notation::Stream));
    let is_int_list = matches!(&equations.tree, Tree::Stream(source) if has_int_only_in_a_signature(source));
    if equations.lowered.is_ok() && !(is_int_list && has_more_haskell_lines(text)) {
        return equations;
    }
    let haskell = Stages::run(text, Some(Notation::Haskell));
    let has_content = haskell
        .lowered
        .as_ref()
        .is_ok_and(|Lowered { spec, .. }| spec.signature().constants().next().is_some() || !spec.claims().is_empty());
    // `from n = n : from (n + 1)` has no list yet, and gets a call to try.
    let has_only_functions = haskell.lowered.is_ok()
        && matches!(&haskell.tree, Tree::Haskell(module) if module.values.bindings.iter().all(|own| own.arity() > 0) && !module.values.bindings.is_empty());
    if has_content
        || (equations.lowered.is_err() && has_only_functions)
        || (equations.lowered.is_err() && has_more_haskell_lines(text))
    {
        haskell
    } else {
        equations
    }
}

/// Both notations can read `ones :: [Int]`. Where nothing else asks for the integers, its author meant Haskell's.
fn has_int_only_in_a_signature(source: &Source) -> bool {
    let lines = source.equations.iter().chain(&source.claims).chain(&source.atoms);
    let is_int = |part: &Expression| matches!(&part.kind, Kind::Name(name) if name == "Int");
    declared_numbers(source).unwrap_or_else(|| numbers_of(lines)) != Numbers::Integer
        && source.signatures.iter().flat_map(Sides::walk).any(is_int)
}

/// Whether it has one data set, and no function from streams to data. After an error some equations are missing, and a
/// data function without them would look like one of those.
fn has_only_the_papers_sorts(Lowered { spec, term, atoms, .. }: &Lowered, has_all_equations: bool) -> bool {
    let signature = spec.signature();
    let is_own = |sort: Sort| sort.element() == signature.data;
    let fits = |side: &Term, sorts: &[Sort]| {
        side.subterms().all(|part| is_own(signature.sort_of(&part, |index| sorts[index])))
    };
    let mut equations = spec.equations().into_iter().chain(spec.claims()).chain(atoms);
    signature
        .defined()
        .map(|symbol| signature.entry(symbol))
        .all(|entry| entry.parameters.iter().copied().chain([entry.result]).all(is_own))
        && equations
            .all(|equation| [&equation.left, &equation.right].iter().all(|side| fits(side, &equation.variables.sorts)))
        && term.iter().all(|term| fits(term, &[]))
        && (!has_all_equations
            || spec.modelled_symbols().iter().all(|symbol| signature.entry(*symbol).result.is_stream()))
}
