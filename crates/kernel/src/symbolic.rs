//! Evaluates data terms with variables in them, by cases. The cases of each result together cover all values.

mod operations;

use crate::flaw::{Flaw, ensure};
use crate::linear::{Fact, Linear, is_contradictory};
use std::cell::Cell;
use std::collections::BTreeSet;
use wellspring_rewriting::{Head, Substitution, Symbol, Term};
use wellspring_spec::terms::{cons, head, operate, peeled, tail, variable};
use wellspring_spec::{CONS, Numbers, Operation, Operator, SUCCESSOR, Sort, Spec, TRUE, ZERO, number_symbol};

/// What is assumed on one path. In its facts a number stands for itself, and other data for its size: how many
/// constructors with arguments it has, outside any stream in it.
#[derive(Clone, Default)]
pub struct Case {
    sorts: Vec<Sort>,
    facts: Vec<Fact>,
    /// Terms whose constructor is assumed, each with that constructor on fresh variables.
    forms: Vec<(Term, Term)>,
}

pub type Cases<T> = Result<Vec<(Case, T)>, Flaw>;

pub struct Symbolic<'a> {
    spec: &'a Spec,
    /// Calls of these are left as they are.
    opaque: &'a BTreeSet<Symbol>,
    work_left: Cell<usize>,
    depth: Cell<usize>,
}

const MOST_WORK: usize = 20_000;
const DEEPEST_UNFOLDING: usize = 5;
const LARGEST_TERM: usize = 120;
const TOO_MUCH: Flaw = "there are too many cases";

impl Case {
    pub fn fresh(&mut self, sort: Sort) -> Term {
        self.sorts.push(sort);
        variable(self.sorts.len() - 1)
    }

    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    fn with<const COUNT: usize>(&self, facts: [Option<Fact>; COUNT]) -> Self {
        let mut case = self.clone();
        case.facts.extend(facts.into_iter().flatten().filter(|fact| !self.facts.contains(fact)));
        case
    }
}

impl<'a> Symbolic<'a> {
    pub fn new(spec: &'a Spec, opaque: &'a BTreeSet<Symbol>) -> Self {
        Self { spec, opaque, work_left: Cell::new(MOST_WORK), depth: Cell::new(0) }
    }

    /// Whether the case cannot happen together with this fact.
    pub fn excludes(&self, case: &Case, fact: Option<Fact>) -> bool {
        is_contradictory(case.facts.iter().cloned().chain(fact), &|unknown| self.sort_of(case, unknown) != Sort::RAT)
    }

    /// The cases in which a left side matches a call, with what its variables are then.
    pub fn matches(&self, case: &Case, left: &Term, call: &Term) -> Cases<Substitution> {
        self.bind_arguments(vec![(case.clone(), Substitution::default())], left, call)
    }

    fn bind_arguments(&self, start: Vec<(Case, Substitution)>, pattern: &Term, term: &Term) -> Cases<Substitution> {
        pattern.arguments().zip(term.arguments()).try_fold(start, |cases, (pattern, term)| {
            self.each(cases, |case, bindings| self.bind(case, bindings, &pattern, &term))
        })
    }

    fn bind(&self, case: Case, mut bindings: Substitution, pattern: &Term, term: &Term) -> Cases<Substitution> {
        match pattern.head() {
            Head::Variable(variable) => {
                bindings.bind(variable, term.clone());
                Ok(vec![(case, bindings)])
            }
            Head::Symbol(CONS) => {
                let is_written = term.symbol() == Some(CONS);
                let observed = if is_written { term.clone() } else { cons(head(term.clone()), tail(term.clone())) };
                self.bind_arguments(vec![(case, bindings)], pattern, &observed)
            }
            Head::Symbol(SUCCESSOR | ZERO) => {
                let (count, base) = peeled(SUCCESSOR, pattern);
                let (least, numeral) =
                    (Linear::constant(count as i128), number_symbol(count as u32, Numbers::Natural).ok_or(TOO_MUCH)?);
                if let Some(variable) = base.as_variable() {
                    bindings.bind(
                        variable,
                        operate(Operation::Minus, Numbers::Natural, [term.clone(), Term::constant(numeral)]),
                    );
                }
                self.each(self.quantity(&case, term)?, |case, value| {
                    let at_most = Fact::at_least(&least, &value).filter(|_| base.symbol().is_some());
                    Ok(vec![(case.with([Fact::at_least(&value, &least), at_most]), bindings.clone())])
                })
            }
            Head::Symbol(constructor) => self.each(self.constructed(&case, term, constructor)?, |case, form| {
                self.bind_arguments(vec![(case, bindings.clone())], pattern, &form)
            }),
        }
    }

    /// The cases in which a term has this constructor at its root, with the term that it then equals.
    fn constructed(&self, case: &Case, term: &Term, constructor: Symbol) -> Cases<Term> {
        let signature = self.spec.signature();
        let known = case.forms.iter().find(|(known, _)| known == term).map_or(term, |(_, form)| form);
        if let Some(root) = known.symbol().filter(|root| signature.code(*root).is_some()) {
            return Ok(Vec::from_iter((root == constructor).then(|| (case.clone(), known.clone()))));
        }
        let mut case = case.clone();
        let fields = Vec::from_iter(signature.entry(constructor).parameters.iter().map(|sort| case.fresh(*sort)));
        let form = Term::apply(constructor, fields);
        if let Some(comparison) = term.symbol().and_then(Operation::of)
            && self.sort_of(&case, &term.argument(0)).is_number()
        {
            return self.each(self.operands(&case, term)?, |case, [left, right]| {
                let holds = |order| comparison.holds(order) == (constructor == TRUE);
                let facts = match [-1, 0, 1].map(|sign: i32| holds(sign.cmp(&0))) {
                    [false, true, false] => vec![[Fact::at_least(&left, &right), Fact::at_least(&right, &left)]],
                    [true, true, _] => vec![[Fact::at_least(&right, &left), None]],
                    [_, true, true] => vec![[Fact::at_least(&left, &right), None]],
                    [is_less, _, is_greater] => Vec::from_iter(
                        [(is_less, Fact::above(&right, &left)), (is_greater, Fact::above(&left, &right))]
                            .into_iter()
                            .filter_map(|(is_possible, fact)| is_possible.then_some([fact, None])),
                    ),
                };
                Ok(facts.into_iter().map(|facts| (case.with(facts), form.clone())).collect())
            });
        }
        if let Some(cases) = self.unfolded(&case, term, |case, result| self.constructed(&case, &result, constructor)) {
            return cases;
        }
        case.forms.push((term.clone(), form.clone()));
        self.each(self.quantity(&case, &form)?, |case, size| {
            let own = Linear::unknown(term.clone());
            Ok(vec![(case.with([Fact::at_least(&own, &size), Fact::at_least(&size, &own)]), form.clone())])
        })
    }

    /// A number's value, or other data's size.
    pub fn quantity(&self, case: &Case, term: &Term) -> Cases<Linear> {
        let (signature, sort) = (self.spec.signature(), self.sort_of(case, term));
        let only = |value: Linear| Ok(vec![(case.clone(), value)]);
        match term.symbol().filter(|_| term.size() <= LARGEST_TERM) {
            _ if sort.is_stream() || signature.size(sort).is_some() => return only(Linear::default()),
            Some(root) if signature.number(root).is_some() => {
                if let Some(number) = signature.number(root).and_then(|number| number.to_i64()) {
                    return only(Linear::constant(number.into()));
                }
            }
            Some(root) if signature.code(root).is_some() => {
                let own = vec![(case.clone(), Linear::constant((term.size() > 1).into()))];
                let mut fields = term.arguments().filter(|field| !self.sort_of(case, field).is_number());
                return fields.try_fold(own, |cases, field| {
                    self.each(cases, |case, sum| {
                        self.each(self.quantity(&case, &field)?, |case, size| {
                            Ok(vec![(case, sum.plus(1, &size).ok_or(TOO_MUCH)?)])
                        })
                    })
                });
            }
            Some(root) => {
                if let Some(operator) = Operator::of(root) {
                    return self.each(self.operands(case, term)?, |case, operands| {
                        let exact = self.operate(&case, operator, term, &operands);
                        Ok(exact.unwrap_or_else(|| vec![self.unknown(&case, term)]))
                    });
                }
                if let Some(cases) = self.unfolded(case, term, |case, result| self.quantity(&case, &result)) {
                    return cases;
                }
            }
            None => {}
        }
        Ok(vec![self.unknown(case, term)])
    }

    fn unknown(&self, case: &Case, term: &Term) -> (Case, Linear) {
        let own = Linear::unknown(term.clone());
        let is_signed = [Sort::INT, Sort::RAT].contains(&self.sort_of(case, term));
        (case.with([Fact::at_least(&own, &Linear::default()).filter(|_| !is_signed)]), own)
    }

    fn operands(&self, case: &Case, term: &Term) -> Cases<[Linear; 2]> {
        self.each(self.quantity(case, &term.argument(0))?, |case, left| match term.arguments().nth(1) {
            Some(right) => {
                self.each(self.quantity(&case, &right)?, |case, right| Ok(vec![(case, [left.clone(), right])]))
            }
            None => Ok(vec![(case, [left, Linear::default()])]),
        })
    }

    /// Goes on with each right side that a call may rewrite to. None for a call that is left as it is.
    fn unfolded<T>(&self, case: &Case, call: &Term, go_on: impl Fn(Case, Term) -> Cases<T>) -> Option<Cases<T>> {
        let root = call.symbol().filter(|root| !self.opaque.contains(root) && self.depth.get() < DEEPEST_UNFOLDING)?;
        let equations = self.spec.equations_of(root);
        let is_simple = (1..=8).contains(&equations.len()) && !self.spec.is_recursive(root);
        is_simple.then(|| {
            self.depth.set(self.depth.get() + 1);
            let cases =
                self.each(equations.iter().map(|equation| (case.clone(), equation)).collect(), |case, equation| {
                    self.each(self.matches(&case, &equation.left, call)?, |case, bindings| {
                        go_on(case, equation.right.substitute(&bindings))
                    })
                });
            self.depth.set(self.depth.get() - 1);
            cases
        })
    }

    pub fn each<T, U>(&self, cases: Vec<(Case, T)>, mut go_on: impl FnMut(Case, T) -> Cases<U>) -> Cases<U> {
        let (mut all, branches) = (Vec::new(), cases.len() > 1);
        for (case, found) in cases {
            ensure(self.work_left.replace(self.work_left.get().saturating_sub(1)) > 0, TOO_MUCH)?;
            if !(branches && self.excludes(&case, None)) {
                all.extend(go_on(case, found)?);
            }
        }
        Ok(all)
    }

    fn sort_of(&self, case: &Case, term: &Term) -> Sort {
        self.spec.signature().sort_of(term, |index| case.sorts[index])
    }
}
