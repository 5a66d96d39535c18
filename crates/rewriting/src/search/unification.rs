//! Syntactic unification.

use crate::term::{Head, Substitution, Term, Variable};

/// Unifiers can be exponential in size. No use of one here is worth more than this.
const LARGEST_BINDING: usize = 400;

/// The most general unifier, with no bound variable left in its bindings.
pub fn unify(one: &Term, other: &Term) -> Option<Substitution> {
    let (mut bindings, mut pending) = (Vec::<(Variable, Term)>::new(), vec![(one.clone(), other.clone())]);
    while let Some((one, other)) = pending.pop() {
        let (variable, term) = match (one.head(), other.head()) {
            (Head::Symbol(first), Head::Symbol(second)) if first != second => return None,
            (Head::Symbol(_), Head::Symbol(_)) => {
                pending.extend(one.arguments().zip(other.arguments()));
                continue;
            }
            _ if one == other => continue,
            (_, Head::Variable(variable)) => (variable, one),
            (Head::Variable(variable), _) => (variable, other),
        };
        if term.variables().any(|found| found == variable) {
            return None;
        }
        let others =
            pending.iter_mut().flat_map(|(one, other)| [one, other]).chain(bindings.iter_mut().map(|(_, bound)| bound));
        for other in others.filter(|other| other.variables().any(|found| found == variable)) {
            *other = other.replace_all(|subterm| (subterm.as_variable() == Some(variable)).then(|| term.clone()));
            if other.size() > LARGEST_BINDING {
                return None;
            }
        }
        bindings.push((variable, term));
    }
    Some(bindings.into_iter().collect())
}

/// The term with `offset` added to each variable's number.
pub fn shifted(term: &Term, offset: u32) -> Term {
    term.rename(|head| {
        if let Head::Variable(Variable(number)) = head { Head::Variable(Variable(number + offset)) } else { head }
    })
}
