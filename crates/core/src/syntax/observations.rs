//! Reads a stream that is defined by its head and its tail, as in Rutten's calculus and in Circ.

use super::tree::{Expression, Kind, Sides, Source};
use rustc_hash::{FxHashMap, FxHashSet};

/// Turns each pair `head(l) = a` and `tail(l) = b` into `l = a : b`.
pub fn join(source: &mut Source) {
    let constructors: FxHashSet<&str> = source.declarations.iter().flatten().filter_map(Expression::name).collect();
    // On `cons` or a constructor, the user is defining `head` or `tail` itself.
    let observed = |sides: &Sides, observer: &str| match &sides.left.arguments[..] {
        [stream] if sides.left.name() == Some(observer) => {
            stream.name().filter(|name| *name != "cons" && !constructors.contains(name)).map(|_| stream.written())
        }
        _ => None,
    };
    let places = |observer| {
        let numbered = source.equations.iter().enumerate();
        numbered.filter_map(move |(index, sides)| Some((observed(sides, observer)?, index)))
    };
    let mut tails: FxHashMap<String, usize> = places("tail").collect();
    let pairs = Vec::from_iter(places("head").filter_map(|(stream, head)| Some((head, tails.remove(&stream)?))));

    let mut equations = Vec::from_iter(source.equations.drain(..).map(Some));
    for (head, tail) in pairs {
        if let (Some(mut first), Some(rest)) = (equations[head].take(), equations[tail].take()) {
            let span = first.span.start.min(rest.span.start)..first.span.end.max(rest.span.end);
            let arguments = vec![first.right, rest.right];
            let right = Expression { kind: Kind::Chain, arguments, root_span: span.clone(), span };
            equations[head] = Some(Sides { left: first.left.arguments.remove(0), right, span: first.span });
        }
    }
    source.equations.extend(equations.into_iter().flatten());
}
