//! Reads a stream that is defined by its head and its tail, as in Rutten's calculus and in Circ.

use super::tree::{Expression, Kind, Sides, Source};
use crate::diagnostic::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::abridged;

/// Turns each pair `head(l) = a` and `tail(l) = b` into `l = a : b`, and reports those that lack a partner.
pub fn join(source: &mut Source, diagnostics: &mut Vec<Diagnostic>) {
    let constructors: FxHashSet<&str> = source
        .declarations
        .iter()
        .flat_map(|declaration| &declaration.alternatives)
        .filter_map(Expression::name)
        .collect();
    // On `cons` or a constructor, the user is defining `head` or `tail` itself.
    let observed = |sides: &Sides| match (sides.left.name(), &sides.left.arguments[..]) {
        (Some(observer @ ("head" | "tail")), [stream]) => (stream.name())
            .filter(|name| *name != "cons" && !constructors.contains(name))
            .map(|_| (observer == "head", stream.written())),
        _ => None,
    };

    // A joined equation may be half of a pair itself, as `tail(c) = 1 : c` is.
    let mut equations = Vec::<Option<(Sides, bool)>>::new();
    let mut waiting = FxHashMap::<_, usize>::default();
    for sides in source.equations.drain(..) {
        let mut current = (sides, false);
        while let Some((is_head, stream)) = observed(&current.0) {
            let Some((other, _)) = waiting.remove(&(!is_head, stream.clone())).and_then(|at| equations[at].take())
            else {
                waiting.insert((is_head, stream), equations.len());
                break;
            };
            current = (if is_head { joined(current.0, other) } else { joined(other, current.0) }, true);
        }
        equations.push(Some(current));
    }

    for (sides, is_joined) in equations.into_iter().flatten() {
        match observed(&sides).filter(|(is_head, _)| is_joined || !defines_observer(&sides, *is_head)) {
            Some((is_head, stream)) => {
                let wanted = abridged(&format!("{}({stream})", if is_head { "tail" } else { "head" }));
                let hint = "A stream needs one equation for its head and one for its tail, with the same call in both.";
                diagnostics.push(Diagnostic::new(
                    sides.span,
                    format!("this needs an equation for `{wanted}` as well"),
                    hint,
                ));
                source.half_defined.extend(sides.left.walk().filter_map(Expression::name).map(String::from));
            }
            None => source.equations.push(sides),
        }
    }
}

fn joined(mut first: Sides, rest: Sides) -> Sides {
    let span = first.span.start.min(rest.span.start)..first.span.end.max(rest.span.end);
    let arguments = vec![first.right, rest.right];
    let right = Expression { kind: Kind::Chain, arguments, root_span: span.clone(), span };
    Sides::new(first.left.arguments.remove(0), right, first.span)
}

/// Whether an equation without a partner reads as one for a function of the user's own, with a variable as argument.
fn defines_observer(sides: &Sides, is_head: bool) -> bool {
    let Kind::Name(variable) = &sides.left.arguments[0].kind else { return false };
    !is_head || sides.right.walk().any(|part| part.name() == Some(variable))
}
