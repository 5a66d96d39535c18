//! Works out a term with variables in it, along one path through the equations at a time.
//!
//! It is lazy as evaluation is: an argument is worked out only once it is tested or computed with. A *value* is a term of
//! arithmetic and constructors, in which a variable stands for each result that the hypothesis gave. A stream is its own value.
//!
//! Where the equations branch, the work takes one branch and notes the others. It then starts again for each of those.

use super::contracts::Findings;
use super::unknowns::Unknown;
use crate::flaw::Flaw;
use crate::logic::arithmetic::{WRAP, computed};
use crate::logic::symbolic::{Case, Symbolic};
use crate::proof::{Aim, StrongInduction};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{cons, head, tail};
use wellspring_spec::{CONS, HEAD, Operation, Operator, Role, Sort, Spec};

const MOST_WORK: usize = 400_000;
const DEEPEST: usize = 400;
const LARGEST_TERM: usize = 20_000;

static NO_FUNCTIONS: BTreeSet<Symbol> = BTreeSet::new();

/// A call that gives data, or one element of a stream.
#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub term: Term,
    pub index: Option<Term>,
}

/// What is known on one path.
#[derive(Clone, Default)]
pub struct Path {
    pub case: Case,
    /// The recursive queries that have been answered, so that each gets one value.
    pub known: Vec<(Query, Term)>,
    /// In a claim, the queries that no equation is sure to fit.
    pub unknowns: Vec<Unknown>,
    /// In a claim, the variables that have turned out to equal other values.
    pub solved: Vec<(Term, Term)>,
}

/// Why a path ends without a result.
#[derive(Debug)]
pub enum Obstacle {
    /// Its assumptions contradict each other.
    Impossible,
    /// It would have to branch, and may not.
    Undecided,
    /// This call is part of a recursion, and no contract has its form.
    NoContract(Term),
    Flaw(Flaw),
}

pub(super) type Worked<T = Term> = Result<T, Obstacle>;

/// What stands in for a recursion.
#[derive(Clone, Copy)]
pub(super) enum Hypothesis<'a> {
    Contracts(&'a StrongInduction),
    /// With the contracts that are proved already.
    Claim(Option<&'a StrongInduction>),
}

/// The branches that a path takes.
#[derive(Default)]
struct Route {
    /// The first are planned, and those after them are added on the way.
    branches: Vec<usize>,
    taken: usize,
    /// The plans for the branches that it has passed by.
    others: Vec<Vec<usize>>,
}

pub(super) struct Execution<'a> {
    pub spec: &'a Spec,
    pub hypothesis: Hypothesis<'a>,
    pub path: Path,
    /// The recursive queries that are being unfolded, the innermost last.
    pub unfolding: Vec<Query>,
    /// Whether the query at the start is sure to need all of the value that is being worked out.
    pub is_needed: bool,
    pub may_branch: bool,
    /// The values of the variables of the contract that is being checked.
    pub own_values: Vec<Term>,
    pub findings: Findings,
    /// While the aim is worked out, those of its symbols that come before the current one.
    pub earlier: &'a [Symbol],
    /// How many comparisons of streams are under way, one within another.
    pub comparisons: usize,
    pub budget: &'a Budget,
    /// For each symbol that has been met, whether it leads back to itself.
    recursive: FxHashMap<Symbol, bool>,
    /// For each function that has been met in a claim, whether it is `drop` or indexing.
    pub counting: FxHashMap<Symbol, bool>,
    route: Route,
    work: usize,
    depth: usize,
}

impl From<Flaw> for Obstacle {
    fn from(flaw: Flaw) -> Self {
        Self::Flaw(flaw)
    }
}

impl From<Obstacle> for Flaw {
    fn from(obstacle: Obstacle) -> Self {
        if let Obstacle::Flaw(flaw) = obstacle { flaw } else { Self::RecursionNotFollowed }
    }
}

/// Each question gets a fresh one, since it gives up after a fixed amount of work.
pub(super) fn logic(spec: &Spec) -> Symbolic<'_> {
    Symbolic::new(spec, &NO_FUNCTIONS)
}

impl<'a> Execution<'a> {
    pub fn new(spec: &'a Spec, hypothesis: Hypothesis<'a>, budget: &'a Budget) -> Self {
        Self {
            spec,
            hypothesis,
            path: Path::default(),
            unfolding: Vec::new(),
            is_needed: true,
            may_branch: true,
            own_values: Vec::new(),
            findings: Findings::default(),
            earlier: &[],
            comparisons: 0,
            budget,
            recursive: FxHashMap::default(),
            counting: FxHashMap::default(),
            route: Route::default(),
            work: 0,
            depth: 0,
        }
    }

    pub fn logic(&self) -> Symbolic<'a> {
        logic(self.spec)
    }

    pub fn sort_of(&self, term: &Term) -> Sort {
        self.logic().sort_of(&self.path.case, term)
    }

    pub fn aim(&self) -> Option<&'a Aim> {
        if let Hypothesis::Contracts(proof) = self.hypothesis { Some(&proof.aim) } else { None }
    }

    pub fn is_on_claim(&self) -> bool {
        self.aim().is_none()
    }

    pub fn is_recursive(&mut self, symbol: Symbol) -> bool {
        *self.recursive.entry(symbol).or_insert_with(|| self.spec.is_recursive(symbol))
    }

    /// Does the work once for each path that goes on from this one, and then comes back to this one.
    pub fn on_each_path(&mut self, work: &mut dyn FnMut(&mut Self) -> Worked<()>) -> Worked<()> {
        let start = self.path.clone();
        let outer = std::mem::take(&mut self.route);
        let could_branch = std::mem::replace(&mut self.may_branch, true);
        let mut plans = vec![Vec::new()];
        let mut outcome = Ok(());
        while outcome.is_ok()
            && let Some(branches) = plans.pop()
        {
            self.route = Route { branches, ..Route::default() };
            outcome = match work(self) {
                Err(Obstacle::Impossible) => Ok(()),
                other => other,
            };
            plans.append(&mut self.route.others);
            self.path = start.clone();
        }
        self.route = outer;
        self.may_branch = could_branch;
        outcome
    }

    /// Whether an earlier path has been here already.
    pub fn is_retracing(&self) -> bool {
        self.route.taken < self.route.branches.len()
    }

    /// Goes on in one of these cases, which together cover the current one.
    pub fn choose<T>(&mut self, mut cases: Vec<(Case, T)>) -> Worked<T> {
        if cases.len() > 1 {
            cases.retain(|(case, _)| !self.logic().excludes(case, None));
        }
        let branch = self.branch(cases.len())?;
        let (case, result) = cases.swap_remove(branch);
        self.path.case = case;
        Ok(result)
    }

    /// Picks one of so many branches.
    pub fn branch(&mut self, count: usize) -> Worked<usize> {
        match count {
            0 => return Err(Obstacle::Impossible),
            1 => return Ok(0),
            _ if !self.may_branch => return Err(Obstacle::Undecided),
            _ => {}
        }
        let Route { branches, taken, others } = &mut self.route;
        if *taken == branches.len() {
            others.extend((1..count).rev().map(|other| [&branches[..], &[other]].concat()));
            branches.push(0);
        }
        *taken += 1;
        Ok(branches[*taken - 1])
    }

    /// Keeps the work within its limits.
    pub fn deeper(&mut self, term: &Term, work: &mut dyn FnMut(&mut Self) -> Worked) -> Worked {
        self.work += 1;
        if self.budget.is_spent() {
            return Err(Flaw::OutOfTime.into());
        }
        if self.work > MOST_WORK || self.depth > DEEPEST || term.size() > LARGEST_TERM {
            return Err(Flaw::TooManyCases.into());
        }
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    pub fn is_deep(&self) -> bool {
        self.depth > DEEPEST / 4 * 3
    }

    /// The value of a term that evaluation might never look at.
    pub fn idle_value(&mut self, term: &Term) -> Worked {
        self.value_if(false, term)
    }

    fn value_if(&mut self, is_needed: bool, term: &Term) -> Worked {
        let was_needed = self.is_needed;
        self.is_needed &= is_needed;
        let value = self.value(term);
        self.is_needed = was_needed;
        value
    }

    pub fn value(&mut self, term: &Term) -> Worked {
        let Some(root) = term.symbol() else { return self.resolved(term) };
        if root != HEAD && self.sort_of(term).is_stream() {
            return Ok(term.clone());
        }
        self.deeper(term, &mut |execution| match execution.spec.signature().entry(root).role {
            _ if root == HEAD => execution.first_element(&term.argument(0)),
            Role::Defined | Role::Failure(_) => execution.answer(Query { term: term.clone(), index: None }),
            _ if term.size() == 1 => Ok(term.clone()),
            _ => execution.built(term, root),
        })
    }

    /// An operation or a constructor, on the values of its arguments.
    fn built(&mut self, term: &Term, root: Symbol) -> Worked {
        let signature = self.spec.signature();
        let skips_second = Operation::of(root) == Some(Operation::Times) && !signature.semantics.is_product_strict;
        let mut operands = Vec::new();
        for argument in term.arguments() {
            operands.push(self.value_if(operands.is_empty() || !skips_second, &argument)?);
        }
        if let Some(operator) = Operator::of(root) {
            self.check_convention(operator, &operands);
            if operator == WRAP && self.is_far_from_overflow(&operands[0])? {
                return Ok(operands.remove(0));
            }
        }
        let built = Term::apply(root, operands);
        match computed(&built, signature) {
            Some(value) => Ok(value),
            None if self.is_on_claim() => self.simplified(built),
            None => Ok(built),
        }
    }

    /// Applies the equation that fits, and goes on with its right side.
    pub fn unfold(&mut self, Query { term: call, index }: &Query) -> Worked {
        let root = call.symbol().ok_or(Flaw::CallWithoutSymbol)?;
        let equations = self.spec.equations_of(root);
        if equations.is_empty() {
            return Err(Flaw::SymbolWithoutEquations.into());
        }
        let mut arguments = Vec::new();
        for (place, argument) in call.arguments().enumerate() {
            let patterns = equations.iter().map(|equation| equation.left.argument(place)).collect();
            arguments.push(self.exposed(argument, patterns, true)?);
        }
        let call = Term::apply(root, arguments);
        let rights =
            self.logic().each_right_side(&self.path.case, equations, &call, |case, right| Ok(vec![(case, right)]));
        let right = self.choose(rights?)?;
        match index {
            Some(index) => self.element(&right, index),
            None => self.value(&right),
        }
    }

    /// An argument, with all that any of these patterns tests or spells out worked out. `is_met_by_all` says whether each
    /// equation has one of them.
    fn exposed(&mut self, argument: Term, mut patterns: Vec<Term>, mut is_met_by_all: bool) -> Worked {
        is_met_by_all &= patterns.iter().all(|pattern| pattern.symbol().is_some());
        patterns.retain(|pattern| pattern.symbol().is_some());
        let written = match patterns.first().and_then(Term::symbol) {
            None => return Ok(argument),
            Some(CONS) => {
                self.need_cell(&head(argument.clone()))?;
                cons(head(argument.clone()), tail(argument))
            }
            Some(_) => {
                // A test on anything but a letter may get its answer from a part of the value.
                let is_letter = self.spec.signature().size(self.sort_of(&argument)).is_some();
                self.value_if(is_met_by_all && is_letter, &argument)?
            }
        };
        patterns.retain(|pattern| pattern.head() == written.head());
        let Some(root) = written.symbol().filter(|_| !patterns.is_empty()) else { return Ok(written) };
        let mut parts = Vec::new();
        for (place, part) in written.arguments().enumerate() {
            let inner = Vec::from_iter(patterns.iter().map(|pattern| pattern.argument(place)));
            parts.push(self.deeper(&part, &mut |execution| {
                execution.exposed(part.clone(), inner.clone(), is_met_by_all && root == CONS)
            })?);
        }
        Ok(Term::apply(root, parts))
    }

    /// A pattern `x : s` waits for its `:`. To be total, it is enough that the element there has a value.
    pub fn need_cell(&mut self, element: &Term) -> Worked<()> {
        if matches!(self.aim(), Some(Aim::Total(_) | Aim::Exact(_))) {
            self.value(element)?;
        }
        Ok(())
    }

    /// The value of a call, or of an element that no shortcut leads to.
    pub fn answer(&mut self, query: Query) -> Worked {
        match self.hypothesis {
            Hypothesis::Contracts(proof) => self.by_contracts(proof, query),
            Hypothesis::Claim(_) => self.by_equations(query),
        }
    }

    pub fn remembered(&self, query: &Query) -> Option<Term> {
        self.path.known.iter().find(|(known, _)| known == query).map(|(_, value)| value.clone())
    }

    pub fn result_sort(&self, query: &Query) -> Sort {
        let sort = self.sort_of(&query.term);
        if query.index.is_some() { sort.element() } else { sort }
    }
}
