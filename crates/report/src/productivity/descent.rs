//! Says which measure makes a recursion end.

use crate::wording::Wording;
use wellspring_kernel::proof::Descent;
use wellspring_rewriting::{Block, Line, Symbol, Term};
use wellspring_spec::terms::general_call;
use wellspring_spec::{Spec, Variables};

/// Nothing where there is no recursion.
pub fn explain(spec: &Spec, proof: &Descent) -> Vec<Block> {
    if proof.anchors.is_empty() {
        return Vec::new();
    }
    let line = |anchor: &Symbol| {
        let variables = parameters(spec, *anchor);
        let measures = Vec::from_iter(
            proof.measures.iter().filter_map(|measure| Some(sum(spec, measure.get(anchor)?, &variables))),
        );
        let call = spec.signature().show(&general_call(*anchor, variables.names.len()), &variables.names);
        Line::new(call, "↦", if measures.is_empty() { "0".into() } else { measures.join(", then ") })
    };
    let names = spec.quote_names(proof.anchors.iter().copied());
    let order = if proof.measures.len() > 1 {
        "one of these measures falls while those before it do not rise"
    } else {
        "this measure falls"
    };
    let reason = format!(
        "From one call of {names} to the next, {order}. The conditions on the way keep it from falling for ever."
    );
    vec![Block::Text(reason), Block::lines(proof.anchors.iter().map(line))]
}

/// With the names that the equations give them, where they do.
fn parameters(spec: &Spec, symbol: Symbol) -> Variables {
    let mut variables = Variables::of_sorts(&spec.signature().entry(symbol).parameters, spec.signature());
    let typed = spec.equations_of(symbol).iter().find_map(|equation| {
        let name = |argument: Term| Some(equation.variables.names[argument.as_variable()?.0 as usize].clone());
        equation.left.arguments().map(name).collect::<Option<Vec<_>>>()
    });
    variables.names = typed.unwrap_or(variables.names);
    variables
}

fn sum(spec: &Spec, parts: &[(i64, Term)], variables: &Variables) -> String {
    let mut text = String::new();
    for (times, term) in parts {
        let shown = spec.signature().show(term, &variables.names);
        let is_number = spec.signature().sort_of(term, |index| variables.sorts[index]).is_number();
        text += match (text.is_empty(), *times < 0) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        if times.abs() != 1 {
            text.push_str(&format!("{}·", times.abs()));
        }
        text += &if is_number { shown } else { format!("the size of {shown}") };
    }
    text
}
