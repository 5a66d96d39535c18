//! The transformations P and Obs of the paper's Section 4.

use crate::signature::{CONS, Signature, Sort};
use crate::spec::{Equation, Variables};
use crate::terms::{cons, head, tail, variable};
use crate::unfold::ProperSpec;
use wellspring_rewriting::Substitution;

impl ProperSpec {
    /// P(R_s): each argument `x : σ` becomes `σ`, and the right side observes it instead.
    pub(crate) fn p_rules(&self) -> Vec<Equation> {
        self.equations_of_sort(Sort::Stream).map(p_rule).collect()
    }

    /// Obs(R_s).
    pub(crate) fn obs_rules(&self) -> Vec<Equation> {
        observer_rules(&self.spec.signature)
            .into_iter()
            .chain(self.p_rules().into_iter().flat_map(observations))
            .collect()
    }

    /// R_d.
    pub(crate) fn data_rules(&self) -> Vec<Equation> {
        self.equations_of_sort(Sort::Data).cloned().collect()
    }

    fn equations_of_sort(&self, sort: Sort) -> impl Iterator<Item = &Equation> {
        self.spec.equations().into_iter().filter(move |equation| self.spec.sort_of(equation) == sort)
    }
}

/// `head(x : s) → x` and `tail(x : s) → s`.
pub fn observer_rules(signature: &Signature) -> [Equation; 2] {
    let stream = cons(variable(0), variable(1));
    let variables = Variables::of_sorts(&[Sort::Data, Sort::Stream], signature);
    observations(Equation { left: stream.clone(), right: stream, variables, origins: Vec::new() })
}

fn p_rule(equation: &Equation) -> Equation {
    let mut observed = Substitution::default();
    let left = equation.left.replace_all(|argument| {
        let [first, rest] = (argument.symbol() == Some(CONS)).then(|| [0, 1].map(|index| argument.argument(index)))?;
        observed.bind(first.as_variable()?, head(rest.clone()));
        observed.bind(rest.as_variable()?, tail(rest.clone()));
        Some(rest)
    });
    Equation { left, right: equation.right.substitute(&observed), ..equation.clone() }
}

fn observations(rule: Equation) -> [Equation; 2] {
    let (first, rest) = match rule.right.symbol() {
        Some(CONS) => (rule.right.argument(0), rule.right.argument(1)),
        _ => (head(rule.right.clone()), tail(rule.right.clone())),
    };
    [
        Equation { left: head(rule.left.clone()), right: first, ..rule.clone() },
        Equation { left: tail(rule.left.clone()), right: rest, ..rule },
    ]
}
