//! What a reader should know about how a text was taken.

use super::Tree;
use crate::diagnostic::Diagnostic;
use crate::front_ends::stream::numbers_of;
use crate::limits;
use crate::lower::Lowered;
use crate::program::{Form, Origin, Program};
use crate::types::Typing;
use std::collections::BTreeSet;
use wellspring_rewriting::Gather;
use wellspring_spec::{Signature, Spec, abridged};
use wellspring_syntax::stream::{Kind, Sides, Source};

const MOST_ERRORS_TOLD: usize = 3;

pub fn remarks(text: &str, tree: &Tree, lowered: &Lowered) -> Vec<String> {
    match tree {
        Tree::Stream(source) => {
            source.remarks.iter().cloned().chain(enlarged_by_claims(source, lowered.spec.signature())).collect()
        }
        Tree::Haskell(module) => {
            let is_told = |error: &Diagnostic| lowered.unread.iter().any(|own| own.error == *error && !own.is_aside);
            let others = module.errors.iter().filter(|error| !is_told(error)).take(MOST_ERRORS_TOLD).map(|error| {
                let line = text[..error.span.start].matches('\n').count() + 1;
                format!("Line {line} is not read, and no list needs it: {}.", error.message)
            });
            module
                .remarks
                .iter()
                .cloned()
                .chain(others)
                .chain(on_haskell(&lowered.spec, lowered.counts_with_int))
                .collect()
        }
    }
}

/// A remark, if D would be smaller without the claims.
fn enlarged_by_claims(source: &Source, signature: &Signature) -> Option<String> {
    // The terms of a sequence are the same in any set of numbers that holds them.
    if !source.declarations.is_empty()
        || !source.sequences.is_empty()
        || (source.claims.is_empty() && source.atoms.is_empty())
    {
        return None;
    }
    let parts = || source.equations.iter().flat_map(Sides::walk);
    let alone = match numbers_of(source.equations.iter()) {
        numbers
            if numbers != signature.numbers
                && signature.data == signature.numbers.sort()
                && numbers_of(source.claims.iter().chain(&source.atoms)) > numbers
                && parts().any(|part| !part.operations().is_empty()) =>
        {
            numbers.describe().into()
        }
        _ if parts().any(|part| !part.operations().is_empty()) || !signature.is_plain => return None,
        _ => {
            let numerals = parts()
                .filter_map(|part| if let Kind::Numeral(digits) = &part.kind { Some(digits.as_str()) } else { None });
            let ascending: BTreeSet<_> = numerals.chain(["0", "1"]).map(|digits| (digits.len(), digits)).gather();
            if signature.size(signature.data) == Some(ascending.len()) {
                return None;
            }
            format!("{{{}}}", abridged(&Vec::from_iter(ascending.into_iter().map(|(_, digits)| digits)).join(", ")))
        }
    };
    Some(format!(
        "The claims make D {}, where the equations alone have {alone}. That can change the count of solutions. A `data` line fixes D.",
        signature.describe(signature.data)
    ))
}

/// The variables that are streams only because nothing says otherwise.
pub fn guessed_streams(program: &Program, typing: &Typing) -> Vec<String> {
    let written = program.functions.iter().filter(|function| function.origin == Origin::Written);
    let mut names = Vec::new();
    for pattern in written.flat_map(|function| &function.clauses).flat_map(|clause| &clause.patterns) {
        if let Form::Local(local) = pattern.form
            && typing.guessed_streams.contains(&typing.store.find(typing.locals[local]))
            && names.len() < limits::DIAGNOSTICS
            && !names.contains(&program.locals[local].name)
        {
            names.push(program.locals[local].name.clone());
        }
    }
    names
}

fn on_haskell(spec: &Spec, counts_with_int: bool) -> Vec<String> {
    let has_lists = spec.claims().iter().flat_map(|claim| &claim.variables.sorts).any(|sort| sort.is_stream());
    let mut remarks = Vec::new();
    if counts_with_int {
        remarks.push("This computes with `Int`, which wraps round past 2⁶³ − 1, as in GHC. A range such as `[1 ..]` counts as endless.".into());
    }
    if has_lists {
        remarks.push(
            "In a claim, a variable for a list ranges over the infinite lists whose elements all have a value.".into(),
        );
    }
    remarks
}
