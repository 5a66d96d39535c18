//! Symbolic execution of data terms with variables in them, with linear inequalities for path conditions.
//!
//! Each result is a list of cases, which together cover all values of the variables.

mod extremes;
mod operations;
mod questions;
mod signs;

pub use extremes::Extreme;
pub use questions::integer;

use crate::flaw::Flaw;
use crate::logic::linear::{Fact, Limits, Linear, Row, projected};
use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::rc::Rc;
use wellspring_rewriting::{Head, Substitution, Symbol, Term};
use wellspring_spec::terms::{cons, head, operate, peeled, tail, variable};
use wellspring_spec::{CONS, Equation, Numbers, Operation, Operator, SUCCESSOR, Sort, Spec, TRUE, ZERO, number_symbol};

/// What is assumed on one path. In its facts a number stands for itself, and other data for its size: how many
/// constructors with arguments it has, outside any stream in it.
#[derive(Clone, Default)]
pub struct Case {
    sorts: Vec<Sort>,
    /// Shared, since a case is copied wherever it splits.
    facts: Vec<Rc<Fact>>,
    /// Terms whose constructor is assumed, each with that constructor on fresh variables.
    forms: Vec<(Term, Term)>,
    /// Terms of which an extreme was asked for, each with the variable that stands for that.
    extremes: Vec<(Term, Extreme, Term)>,
}

/// A result for each case.
pub type Cases<T> = Result<Vec<(Case, T)>, Flaw>;

/// The executor. It gives up after a fixed amount of work.
pub struct Symbolic<'a> {
    spec: &'a Spec,
    /// Calls of these are left as they are.
    opaque: &'a BTreeSet<Symbol>,
    work_left: Cell<usize>,
    depth: Cell<usize>,
}

const MOST_WORK: usize = 20_000;
const DEEPEST_UNFOLDING: usize = 5;
const MOST_EQUATIONS_UNFOLDED: usize = 8;
const LARGEST_TERM: usize = 120;

impl Case {
    pub fn fresh(&mut self, sort: Sort) -> Term {
        self.sorts.push(sort);
        variable(self.sorts.len() - 1)
    }

    /// A call of the function on fresh variables.
    pub fn any_call(&mut self, spec: &Spec, function: Symbol) -> Term {
        Term::apply(function, spec.signature().entry(function).parameters.iter().map(|sort| self.fresh(*sort)))
    }

    pub fn facts(&self) -> &[Rc<Fact>] {
        &self.facts
    }

    /// Those of its variables, by their numbers.
    pub fn sorts(&self) -> &[Sort] {
        &self.sorts
    }

    pub fn forms(&self) -> &[(Term, Term)] {
        &self.forms
    }

    /// The constructor term that this one is assumed to be, or else itself.
    pub fn form_of<'t>(&'t self, term: &'t Term) -> &'t Term {
        self.forms.iter().find(|(known, _)| known == term).map_or(term, |(_, form)| form)
    }

    pub(crate) fn with<const COUNT: usize>(&self, facts: [Option<Fact>; COUNT]) -> Self {
        let mut case = self.clone();
        case.facts.extend(facts.into_iter().flatten().map(Rc::new).filter(|fact| !self.facts.contains(fact)));
        case
    }
}

impl<'a> Symbolic<'a> {
    pub fn new(spec: &'a Spec, opaque: &'a BTreeSet<Symbol>) -> Self {
        Self { spec, opaque, work_left: Cell::new(MOST_WORK), depth: Cell::new(0) }
    }

    /// Whether the case cannot happen together with this fact.
    pub fn excludes(&self, case: &Case, fact: Option<Fact>) -> bool {
        let facts = Vec::from_iter(case.facts.iter().map(Rc::as_ref).chain(&fact));
        projected(&facts, &[], &|unknown| self.is_plainly_whole(case, unknown)).is_none()
    }

    /// What the case says of some sums. None if it cannot happen.
    pub fn projected(&self, case: &Case, sums: &[Linear]) -> Option<Vec<Row>> {
        projected(&Vec::from_iter(case.facts.iter().map(Rc::as_ref)), sums, &|unknown| {
            self.is_plainly_whole(case, unknown)
        })
    }

    pub fn limits(&self, case: &Case, sum: &Linear) -> Limits {
        Limits::of(&self.projected(case, std::slice::from_ref(sum)).unwrap_or_default())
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
                let least = Linear::constant(count as i128);
                let numeral = number_symbol(count as u32, Numbers::Natural).ok_or(Flaw::TooManyCases)?;
                if let Some(variable) = base.as_variable() {
                    bindings.bind(
                        variable,
                        operate(Operation::Minus, Numbers::Natural, [term.clone(), Term::constant(numeral)]),
                    );
                }
                self.each(self.quantity(&case, term)?, |case, value| {
                    let is_numeral = base.symbol().is_some();
                    let at_most = if is_numeral { Fact::at_least(&least, &value) } else { None };
                    Ok(vec![(case.with([Fact::at_least(&value, &least), at_most]), bindings.clone())])
                })
            }
            Head::Symbol(constructor) => self.each(self.constructed(&case, term, constructor)?, |case, form| {
                self.bind_arguments(vec![(case, bindings.clone())], pattern, &form)
            }),
        }
    }

    /// The cases in which a term has this constructor at its root, with the term that it then equals.
    pub(crate) fn constructed(&self, case: &Case, term: &Term, constructor: Symbol) -> Cases<Term> {
        let signature = self.spec.signature();
        let known = case.form_of(term);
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
                let cases = compared(&case, comparison, constructor == TRUE, &left, &right);
                Ok(cases.into_iter().map(|case| (case, form.clone())).collect())
            });
        }
        if let Some(cases) = self.unfolded(&case, term, |case, result| self.constructed(&case, &result, constructor)) {
            return cases;
        }
        case.forms.push((term.clone(), form.clone()));
        self.hand_down_extremes(&mut case, term, &form);
        self.each(self.quantity(&case, &form)?, |case, size| {
            let own = Linear::unknown(term.clone());
            Ok(vec![(case.with([Fact::at_least(&own, &size), Fact::at_least(&size, &own)]), form.clone())])
        })
    }

    /// A number's value, or other data's size.
    pub fn quantity(&self, case: &Case, term: &Term) -> Cases<Linear> {
        let signature = self.spec.signature();
        let sort = self.sort_of(case, term);
        if sort.is_stream() || signature.size(sort).is_some() {
            return Ok(vec![(case.clone(), Linear::default())]);
        }
        let as_unknown = || Ok(vec![self.unknown(case, term)]);
        let Some(root) = term.symbol() else { return as_unknown() };
        if term.size() > LARGEST_TERM {
            return as_unknown();
        }
        if let Some(number) = signature.number(root) {
            let Some(small) = number.to_i64() else { return as_unknown() };
            return Ok(vec![(case.clone(), Linear::constant(small.into()))]);
        }
        if signature.code(root).is_some() {
            return self.size_of_constructed(case, term);
        }
        if let Some(operator) = Operator::of(root) {
            return self.each(self.operands(case, term)?, |case, operands| {
                let exact = self.operate(&case, operator, term, &operands);
                Ok(exact.unwrap_or_else(|| vec![self.unknown(&case, term)]))
            });
        }
        self.unfolded(case, term, |case, result| self.quantity(&case, &result)).unwrap_or_else(as_unknown)
    }

    fn size_of_constructed(&self, case: &Case, term: &Term) -> Cases<Linear> {
        let own = if term.size() > 1 { 1 } else { 0 };
        let mut sums = vec![(case.clone(), Linear::constant(own))];
        for field in term.arguments().filter(|field| !self.sort_of(case, field).is_number()) {
            sums = self.each(sums, |case, sum| {
                self.each(self.quantity(&case, &field)?, |case, size| {
                    Ok(vec![(case, sum.plus(1, &size).ok_or(Flaw::TooManyCases)?)])
                })
            })?;
        }
        Ok(sums)
    }

    /// The term as a quantity of which only its sign may be known.
    fn unknown(&self, case: &Case, term: &Term) -> (Case, Linear) {
        let own = Linear::unknown(term.clone());
        let is_signed = [Sort::INT, Sort::RAT].contains(&self.sort_of(case, term));
        let not_negative = if is_signed { None } else { Fact::at_least(&own, &Linear::default()) };
        (case.with([not_negative]), own)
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
        if !(1..=MOST_EQUATIONS_UNFOLDED).contains(&equations.len()) || self.spec.is_recursive(root) {
            return None;
        }
        self.depth.set(self.depth.get() + 1);
        let cases = self.each_right_side(case, equations, call, go_on);
        self.depth.set(self.depth.get() - 1);
        Some(cases)
    }

    /// Goes on with the right side of each equation, in the cases in which it matches the call.
    pub fn each_right_side<T>(
        &self,
        case: &Case,
        equations: &[Equation],
        call: &Term,
        go_on: impl Fn(Case, Term) -> Cases<T>,
    ) -> Cases<T> {
        let tried = equations.iter().map(|equation| (case.clone(), equation)).collect();
        self.each(tried, |case, equation| {
            let matching = self.matches(&case, &equation.left, call)?;
            self.each(matching, |case, bindings| go_on(case, equation.right.substitute(&bindings)))
        })
    }

    /// Goes on in each case, and joins the results. Where there are several, those that cannot happen are left out.
    pub fn each<T, U>(&self, cases: Vec<(Case, T)>, mut go_on: impl FnMut(Case, T) -> Cases<U>) -> Cases<U> {
        let has_branched = cases.len() > 1;
        let mut all = Vec::new();
        for (case, found) in cases {
            self.work_left.set(self.work_left.get().checked_sub(1).ok_or(Flaw::TooManyCases)?);
            if !(has_branched && self.excludes(&case, None)) {
                all.extend(go_on(case, found)?);
            }
        }
        Ok(all)
    }

    pub fn sort_of(&self, case: &Case, term: &Term) -> Sort {
        self.spec.signature().sort_of(term, |index| case.sorts[index])
    }
}

/// The cases in which a comparison of two numbers has this answer.
fn compared(case: &Case, comparison: Operation, answer: bool, left: &Linear, right: &Linear) -> Vec<Case> {
    let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater];
    let [may_be_less, may_be_equal, may_be_greater] = orders.map(|order| comparison.holds(order) == answer);
    if may_be_equal {
        let at_least = if may_be_less { None } else { Fact::at_least(left, right) };
        let at_most = if may_be_greater { None } else { Fact::at_least(right, left) };
        return vec![case.with([at_least, at_most])];
    }
    let mut cases = Vec::new();
    if may_be_less {
        cases.push(case.with([Fact::above(right, left)]));
    }
    if may_be_greater {
        cases.push(case.with([Fact::above(left, right)]));
    }
    cases
}
