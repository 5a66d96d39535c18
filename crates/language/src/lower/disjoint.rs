//! Turns equations that are tried in order into ones that do not overlap, and that look at the same parts of a call.

use crate::limits;
use wellspring_rewriting::{Head, Substitution, Symbol, Term, Variable};
use wellspring_spec::terms::variable;
use wellspring_spec::{CONS, Equation, Signature, Sort, Variables};

/// The constructors of a sort, each with the sorts of its fields.
pub fn forms(sort: Sort, signature: &Signature) -> Vec<(Symbol, Vec<Sort>)> {
    if sort.is_stream() {
        vec![(CONS, vec![sort.element(), sort])]
    } else {
        signature.constructors(sort).iter().map(|root| (*root, signature.entry(*root).parameters.clone())).collect()
    }
}

/// How a left side compares with a call that may still have variables.
enum Fit {
    Matches,
    Clashes,
    /// The left side looks at this variable of the call next.
    Needs(Variable),
}

/// None if there are too many cases, or one has no equation.
pub fn disjoint(equations: &[Equation], signature: &Signature) -> Option<Vec<Equation>> {
    let symbol = equations.first()?.left.symbol()?;
    let parameters = signature.entry(symbol).parameters.clone();
    let mut pending = vec![(Term::apply(symbol, (0..parameters.len()).map(variable)), parameters, 0)];
    let mut cases = Vec::new();
    let mut work_left = limits::EXPANDED_SIZE;
    while let Some((call, sorts, index)) = pending.pop() {
        work_left = work_left.checked_sub(call.size())?;
        let equation = equations.get(index)?;
        match fit(&equation.left, &call) {
            Fit::Matches => cases.push(case(&call, &sorts, equation)),
            Fit::Clashes => pending.push((call, sorts, index + 1)),
            Fit::Needs(needed) => {
                for (root, fields) in forms(sorts[needed.0 as usize], signature).into_iter().rev() {
                    let form = Term::apply(root, (sorts.len()..sorts.len() + fields.len()).map(variable));
                    pending.push((
                        call.substitute(&Substitution::from_iter([(needed, form)])),
                        [&sorts[..], &fields].concat(),
                        index,
                    ));
                }
            }
        }
    }
    Some(cases)
}

/// Goes through the left side in the order of its text.
fn fit(left: &Term, call: &Term) -> Fit {
    let mut position = 0;
    for expected in left.subterms() {
        let found = call.at(position);
        position += match (expected.head(), found.head()) {
            (Head::Variable(_), _) => found.size(),
            (_, Head::Variable(needed)) => return Fit::Needs(needed),
            (one, other) if one == other => 1,
            _ => return Fit::Clashes,
        };
    }
    Fit::Matches
}

/// The equation for one case, whose variables are numbered afresh and keep the names that they had.
fn case(call: &Term, sorts: &[Sort], source: &Equation) -> Equation {
    let mut variables = Variables::default();
    let call = call.replace_all(|part| {
        variables.sorts.push(sorts[part.as_variable()?.0 as usize]);
        variables.names.push(String::new());
        Some(variable(variables.sorts.len() - 1))
    });
    let bindings = Substitution::matching(&source.left, &call).unwrap_or_default();
    for (number, name) in source.variables.names.iter().enumerate().filter(|(_, name)| *name != "_") {
        if let Some(own) = bindings.get(Variable(number as u32)).and_then(Term::as_variable) {
            variables.names[own.0 as usize].clone_from(name);
        }
    }
    Equation { left: call, right: source.right.substitute(&bindings), variables, origins: source.origins.clone() }
}
