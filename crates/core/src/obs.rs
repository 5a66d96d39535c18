//! The transformations P and Obs of the paper's Section 4.

use crate::signature::{CONS, Sort};
use crate::spec::{Equation, Variables};
use crate::terms::{cons, head, tail};
use crate::unfold::ProperSpec;
use wellspring_rewriting::Substitution;

impl ProperSpec {
    /// P(R_s): each argument `x : σ` becomes `σ`, and the right side observes it instead.
    pub(crate) fn p_rules(&self) -> Vec<Equation> {
        self.equations_of_sort(Sort::Stream).map(p_rule).collect()
    }

    /// Obs(R_s).
    pub(crate) fn obs_rules(&self) -> Vec<Equation> {
        let mut variables = Variables::default();
        let [first, rest] = [Sort::Data, Sort::Stream].map(|sort| variables.add_fresh(sort, &self.spec.signature));
        let stream = cons(first, rest);
        let constructor = Equation { left: stream.clone(), right: stream, variables, origins: Vec::new() };
        [constructor].into_iter().chain(self.p_rules()).flat_map(observations).collect()
    }

    /// R_d.
    pub(crate) fn data_rules(&self) -> Vec<Equation> {
        self.equations_of_sort(Sort::Data).cloned().collect()
    }

    fn equations_of_sort(&self, sort: Sort) -> impl Iterator<Item = &Equation> {
        self.spec.equations().into_iter().filter(move |equation| self.spec.sort_of(equation) == sort)
    }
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
