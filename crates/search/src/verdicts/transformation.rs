//! The paper's transformation: given how some constants start, derives equations for the rest of each.

use crate::logic::rewriter::{Rewriter, Stuck};
use rustc_hash::FxHashSet;
use wellspring_eval::Value;
use wellspring_kernel::logic::derived::{transformed, with_prefixes};
use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::proof::Prefix;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::limits::NESTING;
use wellspring_spec::{CONS, Spec};

/// `is_plain` keeps to the steps of plain rewriting.
pub fn transform(spec: &Spec, starts: Vec<(Symbol, Vec<Value>)>, is_plain: bool) -> Option<(Vec<Prefix>, Spec)> {
    let mut prefixes =
        Vec::from_iter(starts.into_iter().map(|(constant, values)| Prefix { constant, values, steps: Vec::new() }));
    let (split, rests) = with_prefixes(spec, &prefixes).ok()?;
    let open: FxHashSet<Symbol> = prefixes.iter().map(|prefix| prefix.constant).chain(rests).collect();
    let scope = Scope { is_plain, ..Scope::new(&split) };
    for prefix in &mut prefixes {
        let mut rewriter = Rewriter::new(&scope, spec.equations_of(prefix.constant)[0].right.clone());
        rewriter.is_strict = true;
        consume(&mut rewriter, 0, &open, 6 * prefix.values.len() + 12);
        // What is left may be a stream that needs no prefix to go on.
        _ = prefix.values.iter().try_fold(0, |position, _| {
            rewriter.expose(position)?;
            rewriter.evaluate(position + 1);
            Ok::<_, Stuck>(rewriter.child(position, 1))
        });
        prefix.steps = rewriter.steps;
    }
    let derived = transformed(spec, &prefixes).ok()?;
    // A solution is handed on as text, which must parse again.
    let fits = |rest: &Symbol| derived.equations_of(*rest).iter().all(|equation| nesting(&equation.right) < NESTING);
    open.iter().all(fits).then_some((prefixes, derived))
}

/// At least as deep as the brackets go when the term is written out.
fn nesting(term: &Term) -> usize {
    term.fold(|term, depths: Vec<usize>| match depths[..] {
        [element, rest] if term.symbol() == Some(CONS) => element.max(rest),
        _ => depths.into_iter().max().map_or(0, |deepest| deepest + 1),
    })
}

/// Feeds the known elements through the term, from the inside out. Each call makes at most `rounds` steps.
fn consume(rewriter: &mut Rewriter, mut position: usize, open: &FxHashSet<Symbol>, rounds: usize) {
    let mut steps_left = rounds;
    while let Some(root) = rewriter.term.at(position).symbol() {
        if rewriter.scope.spec.signature().entry(root).result.is_data() {
            return rewriter.evaluate(position);
        }
        if root == CONS {
            rewriter.evaluate(position + 1);
            position = rewriter.child(position, 1);
            continue;
        }
        if steps_left == 0 || !rewriter.term.at(position).symbols().any(|symbol| open.contains(&symbol)) {
            return;
        }
        rewriter.each_argument(position, |rewriter, argument| consume(rewriter, argument, open, rounds));
        if rewriter.attempt(position, |rewriter| rewriter.apply_equation(position)).is_err() {
            return;
        }
        steps_left -= 1;
    }
}
