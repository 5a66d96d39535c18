//! Reads Rutten's stream differential equations, in which `s(0)` is the head of a stream and `s'` its tail.

use super::build::{At, made_up};
use super::tree::{Expression, Kind, Sides, Source};
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::Operation;

/// Turns `s(0) = 1` into `s = 1 : s'`, where that is the only equation for `s` and there is one for `s'`.
pub fn expand(source: &mut Source) {
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for name in source.equations.iter().filter_map(|sides| sides.left.name()) {
        *counts.entry(name.into()).or_default() += 1;
    }
    let is_stream = |sides: &&Sides| matches!(sides.left.kind, Kind::Name(_)) || head_of(&sides.left).is_some();
    let streams = FxHashSet::from_iter(
        source.equations.iter().filter(is_stream).filter_map(|sides| sides.left.name()).map(String::from),
    );
    let has_tail = |name: &&str| counts[*name] == 1 && streams.contains(&format!("{name}'"));
    let started = FxHashSet::from_iter(
        source.equations.iter().filter_map(|sides| head_of(&sides.left)).filter(has_tail).map(String::from),
    );
    if started.is_empty() {
        return;
    }
    for sides in &mut source.equations {
        let is_tail =
            sides.left.name().and_then(|name| name.strip_suffix('\'')).is_some_and(|name| started.contains(name));
        if is_tail
            && sides.right.walk().any(is_read_otherwise_by_rutten)
            && !source.remarks.iter().any(|remark| remark == ON_PRODUCTS)
        {
            source.remarks.push(ON_PRODUCTS.into());
        }
        if let Some(name) = head_of(&sides.left).filter(|name| started.contains(*name)) {
            let at = At(sides.span.clone());
            sides.right = at.chain(vec![sides.right.clone()], at.name(&format!("{name}'")));
            sides.left = At(sides.left.root_span.clone()).name(name);
        }
    }
    let rights = source.equations.iter_mut().map(|sides| &mut sides.right);
    for side in rights.chain(source.claims.iter_mut().flat_map(|claim| [&mut claim.left, &mut claim.right])) {
        side.change_each(&mut |part| {
            let Some(name) = part.name().filter(|name| !counts.contains_key(*name) || streams.contains(*name)) else {
                return;
            };
            let stem = (0..=name.len() - name.trim_end_matches('\'').len())
                .map(|primes| &name[..name.len() - primes])
                .find(|stem| streams.contains(*stem));
            let Some(stem) = stem.filter(|_| part.arguments.len() <= 1) else { return };
            let at = At::of(part);
            let primes = (name.len() - stem.len()) as i64;
            let stream = if primes == 0 {
                At(part.root_span.clone()).name(stem)
            } else {
                at.call(&made_up("drop"), [at.integer(primes), at.name(stem)])
            };
            *part = match part.arguments.pop() {
                Some(index) => at.node(Kind::Index, [stream, index]),
                None => Expression { span: at.0, ..stream },
            };
        });
    }
    source.is_extended = true;
}

const ON_PRODUCTS: &str = "Arithmetic on streams goes element by element, and a number in it is the constant stream. For the \
    convolution product of stream calculus, write a `series` line.";

/// The `s` of `s(0)`.
fn head_of(left: &Expression) -> Option<&str> {
    let is_zero = |index: &Expression| index.kind == Kind::Numeral("0".into());
    left.name().filter(|_| matches!(&left.arguments[..], [index] if is_zero(index)))
}

/// A product of two streams, or a number that is added to one.
fn is_read_otherwise_by_rutten(part: &Expression) -> bool {
    let streams = part.arguments.iter().filter(|operand| !operand.free_names().is_empty()).count();
    match part.operations().first() {
        Some(Operation::Plus | Operation::Minus) => 0 < streams && streams < part.arguments.len(),
        Some(Operation::Times) => streams > 1,
        Some(Operation::Over | Operation::Power) => streams > 0,
        _ => false,
    }
}
