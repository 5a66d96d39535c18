//! Turns the functions of school mathematics into operations, and refuses by name those that have no exact value.
//!
//! A text's own function or variable of the same name wins.

use super::build::{At, made_up};
use super::tree::{Expression, Kind, Sides, Source};
use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashSet;
use wellspring_spec::Operation;

/// The names that are read here and nowhere else.
pub const ROUNDING_FUNCTIONS: [&str; 3] = ["floor", "ceiling", "round"];

const INEXACT_FUNCTIONS: [&str; 16] = [
    "sqrt", "cbrt", "log", "log2", "log_2", "log10", "log_10", "ln", "exp", "sin", "cos", "tan", "sinh", "cosh",
    "arctan", "zeta",
];
const INEXACT_CONSTANTS: [&str; 4] = ["pi", "π", "phi", "φ"];

/// `taken` has the names that the text gives a meaning other than by equations and `data` lines.
pub fn expand(source: &mut Source, taken: &[&str], diagnostics: &mut Vec<Diagnostic>) {
    let mut defined = source.defined_names();
    defined.extend(taken.iter().map(|name| name.to_string()));
    let equations = source.equations.iter_mut().map(|sides| (sides, false));
    for (sides, is_claim) in equations.chain(source.claims.iter_mut().map(|sides| (sides, true))) {
        let Sides { left, right, conditions, .. } = sides;
        let lambdas = right.walk().filter(|part| part.kind == Kind::Lambda);
        let patterns = lambdas.flat_map(|lambda| &lambda.arguments[..lambda.arguments.len() - 1]);
        // In a claim, each name without brackets may be a variable.
        let binders = patterns.chain([&*left]).chain(is_claim.then_some(&*right));
        let bound = FxHashSet::from_iter(binders.flat_map(Expression::free_names).map(String::from));
        let is_ours = |name: &str| !defined.contains(name) && !bound.contains(name);
        let has_formula_on_left = is_claim || left.name().is_none();
        for side in has_formula_on_left.then_some(left).into_iter().chain([right]).chain(conditions) {
            side.change_each(&mut |part| replace(part, &is_ours));
            for part in side.walk() {
                if let Some(name) = part.name().filter(|name| is_ours(name) && is_inexact(part, name)) {
                    diagnostics.push(inexact(part, name));
                    source.half_defined.push(name.into());
                }
            }
        }
    }
}

pub fn is_inexact(part: &Expression, name: &str) -> bool {
    let names: &[&str] = if part.arguments.is_empty() { &INEXACT_CONSTANTS } else { &INEXACT_FUNCTIONS };
    names.contains(&&*name.to_lowercase())
}

pub fn inexact(part: &Expression, name: &str) -> Diagnostic {
    let hint = match name {
        "sqrt" => "Only `floor(sqrt(x))` is read, which is a whole number.",
        _ => "Every number here is a whole number or a fraction.",
    };
    Diagnostic::new(part.root_span.clone(), format!("`{name}` has no exact value"), hint)
}

fn replace(part: &mut Expression, is_ours: &dyn Fn(&str) -> bool) {
    let Some(name) = part.name().filter(|name| is_ours(name)).map(str::to_lowercase) else { return };
    let at = At::of(part);
    if matches!(part.kind, Kind::Name(_)) && ROUNDING_FUNCTIONS.contains(&&*name) {
        let variable = at.name(&made_up("x"));
        let mut body = at.call(&name, [variable.clone()]);
        replace(&mut body, &|_| true);
        *part = at.node(Kind::Lambda, [variable, body]);
        return;
    }
    let count = part.arguments.len();
    let chained = |operation| Kind::Operations(vec![operation; count - 1]);
    match (&*name, count) {
        ("floor", 1) => *part = Expression { span: at.0, ..floor(part.arguments.remove(0), is_ours) },
        ("ceiling" | "ceil", 1) => *part = Expression { span: at.0, ..ceiling(part.arguments.remove(0)) },
        ("round", 1) => {
            let doubled = at.binary(Operation::Times, at.integer(2), part.arguments.remove(0));
            *part = at.binary(Operation::Div, at.shifted(doubled, 1), at.integer(2));
        }
        ("binomial", 2) => part.kind = chained(Operation::Binomial),
        ("gcd", 3..) => part.kind = chained(Operation::Gcd),
        ("min", 3..) => part.kind = chained(Operation::Min),
        ("max", 3..) => part.kind = chained(Operation::Max),
        _ => {}
    }
}

/// The dividend and the divisor of a quotient, or else the number and 1.
fn as_quotient(mut number: Expression) -> (Expression, Expression) {
    let one = At::of(&number).integer(1);
    let Kind::Operations(operations) = &mut number.kind else { return (number, one) };
    if operations.pop_if(|last| *last == Operation::Over).is_none() {
        return (number, one);
    }
    let is_alone = operations.is_empty();
    let divisor = number.arguments.pop().unwrap_or(one);
    (if is_alone { number.arguments.remove(0) } else { number }, divisor)
}

/// With `div` in the place of `/`, a text on whole numbers needs no fractions.
fn floor(mut number: Expression, is_ours: &dyn Fn(&str) -> bool) -> Expression {
    let at = At::of(&number);
    if number.name() == Some("sqrt") && is_ours("sqrt") && number.arguments.len() == 1 {
        return at.unary(Operation::Root, number.arguments.remove(0));
    }
    let (dividend, divisor) = as_quotient(number);
    at.binary(Operation::Div, dividend, divisor)
}

pub fn ceiling(number: Expression) -> Expression {
    let at = At::of(&number);
    let (dividend, divisor) = as_quotient(number);
    at.unary(Operation::Negate, at.binary(Operation::Div, at.unary(Operation::Negate, dividend), divisor))
}
