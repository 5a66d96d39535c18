//! Turns a claim with a premise or an inequality into an equation, where it is about more than positions.
//!
//! `p => l = r` is `(if p then l else r) = r`, and any other condition `c` is `c = true`.

use super::build::{At, made_up};
use super::formulas::{Line, Purpose, Written};
use super::tree::{Expression, Kind, Sides, Source};
use wellspring_automata::{Connective, Relation};
use wellspring_spec::Operation;

/// The library's names that can stand without arguments, beside those of arithmetic.
const BARE_NAMES: [&str; 15] = [
    "true",
    "false",
    "undefined",
    "not",
    "and",
    "or",
    "lcm",
    "head",
    "tail",
    "zip",
    "even",
    "odd",
    "from",
    "repeat",
    "merge",
];

/// None if the line is a statement about positions. `letters` has the names that morphisms bring.
pub fn as_claim(line: &Line, source: &Source, letters: &[&str], is_predicate: &dyn Fn(&str) -> bool) -> Option<Sides> {
    let atoms = line.formula.atoms();
    let calls_predicate = atoms.iter().any(|atom| matches!(atom, [call] if call.name().is_some_and(is_predicate)));
    if !matches!(line.purpose, Purpose::Claim) || line.has_quantifier || calls_predicate {
        return None;
    }
    let defined = source.defined_names();
    let is_known = |name: &str| {
        defined.contains(name)
            || letters.contains(&name)
            || BARE_NAMES.contains(&name)
            || Operation::named().any(|own| own.spelling() == name)
    };
    let parts = || atoms.iter().flat_map(|atom| atom.iter()).flat_map(Expression::walk);
    let positions =
        Vec::from_iter(parts().filter(|part| part.kind == Kind::Index).flat_map(|part| part.arguments[1].free_names()));
    let is_about_positions = |atom: &&[Expression]| {
        let names = Vec::from_iter(atom.iter().flat_map(Expression::free_names));
        let has_element = atom.iter().flat_map(Expression::walk).any(|part| part.kind == Kind::Index);
        match atom {
            // A call that is no predicate's and not defined gets its error as a statement.
            [call] => !call.name().is_some_and(is_known),
            _ => names.iter().all(|name| positions.contains(name) || (has_element && is_known(name))),
        }
    };
    if atoms.iter().all(is_about_positions) {
        return None;
    }

    let at = At(line.text_span.clone());
    let (premises, conclusion) = premises_of(&line.formula);
    let [mut left, mut right] = match conclusion {
        Written::Comparison(sides, Relation::EQUAL) => (**sides).clone(),
        _ => [condition(conclusion, &at), at.name("true")],
    };
    if let Some(premise) = at.joined("and", premises.into_iter().map(|own| condition(own, &at)).collect()) {
        left = at.choice(premise.clone(), left, right.clone());
        right = at.choice(premise, right.clone(), right);
    }
    (left.span.start, right.span.end) = (line.text_span.start, line.text_span.end);
    Some(Sides::new(left, right, line.span.clone()))
}

fn premises_of(mut formula: &Written) -> (Vec<&Written>, &Written) {
    let mut premises = Vec::new();
    while let Written::Join(Connective::Implies, both) = formula {
        premises.push(&both[0]);
        formula = &both[1];
    }
    (premises, formula)
}

/// The comparison that holds for just these orders.
pub fn comparison(relation: Relation) -> Operation {
    let holds_alike =
        |own: &Operation| own.is_comparison() && [-1, 0, 1].map(|sign: i32| own.holds(sign.cmp(&0))) == relation.0;
    Operation::all().find(holds_alike).unwrap_or(Operation::Equal)
}

/// A formula without quantifiers, as a truth value.
fn condition(formula: &Written, at: &At) -> Expression {
    let not = |inner: Expression| at.call(&made_up("not"), [inner]);
    match formula {
        Written::Comparison(sides, relation) => {
            Expression::around(Kind::Operations(vec![comparison(*relation)]), sides.to_vec())
        }
        Written::Call(call) => call.clone(),
        Written::Not(inner) | Written::Exists(_, inner) => not(condition(inner, at)),
        Written::Join(connective, both) => {
            let [left, right] = both.each_ref().map(|part| condition(part, at));
            match connective {
                Connective::And => at.call(&made_up("and"), [left, right]),
                Connective::Or => at.call(&made_up("or"), [left, right]),
                Connective::Implies => at.call(&made_up("or"), [not(left), right]),
                Connective::Iff => at.binary(Operation::Equal, left, right),
            }
        }
    }
}
