//! Single steps of equational reasoning. Each keeps a term's value in every model.

use crate::flaw::{Flaw, ensure};
use crate::logic::arithmetic::{computed, is_polynomial, polynomial, simplified, subtract};
use crate::proof::{Rule, Step};
use wellspring_rewriting::{Head, Substitution, Term, Variable};
use wellspring_spec::terms::{cons, head, peeled, tail};
use wellspring_spec::{
    CONS, Equation, HEAD, Numbers, PLUS, SUCCESSOR, Signature, Sort, Spec, TAIL, Variables, ZERO, number_symbol,
};

const LARGEST_TERM: usize = 100_000;

/// What may be used at one place in a proof.
#[derive(Clone)]
pub struct Scope<'a> {
    pub spec: &'a Spec,
    pub variables: Variables,
    /// Each data term that was split on, with the form that it has in this branch.
    pub cases: Vec<(Term, Term)>,
    /// Whether only the steps of plain rewriting count, and not every law that holds in a model.
    pub is_plain: bool,
}

impl<'a> Scope<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self { spec, variables: Variables::default(), cases: Vec::new(), is_plain: false }
    }

    /// A scope for each form that a data term can have. None where no patterns cover its sort.
    pub fn split(&self, subject: &Term) -> Option<Vec<Self>> {
        let signature = self.spec.signature();
        let sort = self.sort_of(subject)?;
        let roots = if sort == Sort::NAT { &[ZERO, SUCCESSOR] } else { signature.constructors(sort) };
        let branch = |&root| {
            let mut scope = self.clone();
            let fields =
                signature.entry(root).parameters.iter().map(|field| scope.variables.add_fresh(*field, signature));
            let form = match root {
                SUCCESSOR => Term::apply(PLUS, fields.chain(number_symbol(1, Numbers::Natural).map(Term::constant))),
                _ => Term::apply(root, fields),
            };
            scope.cases.push((subject.clone(), form));
            scope
        };
        (!roots.is_empty()).then(|| roots.iter().map(branch).collect())
    }

    pub fn sort_of(&self, term: &Term) -> Option<Sort> {
        sort_of(term, self.spec.signature(), &self.variables.sorts)
    }

    /// The numbers that a well-sorted term ranges over. Other data counts as a number of which nothing is known.
    pub fn numbers_of(&self, term: &Term) -> Numbers {
        let sort = self.spec.signature().sort_of(term, |index| self.variables.sorts[index]);
        sort.numbers().unwrap_or(Numbers::Rational)
    }

    /// Whether `large` is `small` and more, and so not `small`, whatever values their other parts have. Among numbers
    /// with a sign, it may also be less.
    pub fn is_larger(&self, large: &Term, small: &Term) -> bool {
        if let Some(numbers) = self.sort_of(small).and_then(Sort::numbers) {
            let (Some(large), Some(small)) = (polynomial(large), polynomial(small)) else { return false };
            let Some(excess) = large.minus(&small) else { return false };
            let signs = excess.signs(&|unknown| self.numbers_of(unknown));
            return signs == (1..=1) || (signs == (-1..=-1) && numbers != Numbers::Natural);
        }
        let is_constructed = |term: &Term| term.symbol().is_some_and(|root| self.spec.signature().code(root).is_some());
        let holds_small =
            |term: &Term, parts: Vec<bool>| term == small || (is_constructed(term) && parts.contains(&true));
        large != small && large.fold(holds_small)
    }

    /// The term after all the steps, none of which may use a goal.
    pub fn replay(&self, start: &Term, steps: &[Step]) -> Result<Term, Flaw> {
        steps.iter().try_fold(start.clone(), |term, step| self.apply(&term, step, |_| None))
    }

    /// The term after one step. `goal` has the equation of the goal with a number, if the step may use that.
    pub fn apply<'g>(
        &self,
        term: &Term,
        step: &Step,
        goal: impl FnOnce(usize) -> Option<&'g Equation>,
    ) -> Result<Term, Flaw> {
        ensure(step.position < term.size() && term.size() <= LARGEST_TERM, Flaw::NoSuchPosition)?;
        let redex = term.at(step.position);
        let sort = self.spec.signature().sort_of(&redex, |index| self.variables.sorts[index]);
        ensure(!self.is_plain || self.is_rewrite_step(&redex, &step.rule), Flaw::NotARewriteStep)?;
        let result = match &step.rule {
            Rule::Equation(number) => self.by_equation(&redex, *number),
            Rule::Observe => observed(&redex),
            Rule::Expand => sort.is_stream().then(|| expanded(&redex)),
            Rule::Contract => contracted(&redex),
            Rule::Arithmetic => simplified(&redex, self),
            Rule::Case(depth) => match self.cases.get(*depth) {
                Some((subject, form)) if *subject == redex => Some(form.clone()),
                _ => None,
            },
            Rule::Goal { index, result } => {
                let goal = goal(*index).ok_or(Flaw::StepBreaksRule)?;
                let follows = self.sort_of(result) == Some(sort)
                    && self.spec.sort_of(goal) == sort
                    && (self.is_instance(goal, &redex, result) || self.is_instance(goal, result, &redex));
                follows.then(|| result.clone())
            }
        };
        Ok(term.replace(step.position, &result.ok_or(Flaw::StepBreaksRule)?))
    }

    fn equation_for(&self, redex: &Term, number: usize) -> Option<&Equation> {
        self.spec.equations_of(redex.symbol()?).get(number)
    }

    fn by_equation(&self, redex: &Term, number: usize) -> Option<Term> {
        let equation = self.equation_for(redex, number)?;
        Some(equation.right.substitute(&match_left_side(&equation.left, redex)?))
    }

    /// The laws of `+` and `*` may drop or reorder an operand that rewriting has to evaluate first, as in `x * 0`. So
    /// only numerals are computed with, and only numerals match the pattern `n + 1`.
    fn is_rewrite_step(&self, redex: &Term, rule: &Rule) -> bool {
        match rule {
            Rule::Equation(number) => self
                .equation_for(redex, *number)
                .is_some_and(|equation| match_with(&equation.left, redex, |number| number.size() == 1).is_some()),
            Rule::Observe => true,
            Rule::Arithmetic => computed(redex, self.spec.signature()).is_some(),
            _ => false,
        }
    }

    /// Whether one substitution turns the equation into `left = right`, up to the laws of arithmetic.
    pub fn is_instance(&self, equation: &Equation, left: &Term, right: &Term) -> bool {
        self.instance(equation, left, right).is_some()
    }

    /// The substitution that turns the equation into `left = right`, up to the laws of arithmetic.
    pub fn instance(&self, equation: &Equation, left: &Term, right: &Term) -> Option<Substitution> {
        let signature = self.spec.signature();
        let mut bindings = Substitution::default();
        let is_plain =
            bindings.extend_to_match(&equation.left, left) && bindings.extend_to_match(&equation.right, right);
        let pairs = [(&equation.left, left), (&equation.right, right)];
        // `:`, the observers and the comparisons serve several sorts, so a match by itself does not keep the sorts.
        let is_well_sorted = |bindings: &Substitution| {
            equation.variables.sorts.iter().zip(0..).all(|(sort, number)| {
                let sort_of = |term| signature.sort_of(term, |index| self.variables.sorts[index]);
                bindings.get(Variable(number)).is_none_or(|term| sort_of(term) == *sort)
            })
        };
        is_plain.then_some(bindings).or_else(|| match_by_arithmetic(pairs)).filter(is_well_sorted)
    }
}

/// `x` for `head(x : s)`, and `s` for `tail(x : s)`.
fn observed(term: &Term) -> Option<Term> {
    let part = match term.symbol()? {
        HEAD => 0,
        TAIL => 1,
        _ => return None,
    };
    let stream = term.argument(0);
    (stream.symbol() == Some(CONS)).then(|| stream.argument(part))
}

fn expanded(stream: &Term) -> Term {
    cons(head(stream.clone()), tail(stream.clone()))
}

/// `s` for `head(s) : tail(s)`.
pub(crate) fn contracted(term: &Term) -> Option<Term> {
    let stream = term.arguments().next()?.arguments().next()?;
    (expanded(&stream) == *term).then_some(stream)
}

/// The variables are bound where they stand alone. Then each sum and product must be the right polynomial.
fn match_by_arithmetic(pairs: [(&Term, &Term); 2]) -> Option<Substitution> {
    let mut bindings = Substitution::default();
    let mut sums = Vec::new();
    for (pattern, term) in pairs {
        let mut in_pattern = 0;
        let mut in_term = 0;
        while in_pattern < pattern.size() {
            let part = pattern.at(in_pattern);
            let found = term.at(in_term);
            let mut skipped = (part.size(), found.size());
            match part.symbol() {
                None if bindings.extend_to_match(&part, &found) => {}
                Some(_) if is_polynomial(&part) => sums.push((part, found)),
                Some(root) if found.symbol() == Some(root) => skipped = (1, 1),
                _ => return None,
            }
            in_pattern += skipped.0;
            in_term += skipped.1;
        }
    }
    let is_right = |(sum, found): &(Term, Term)| {
        sum.variables().all(|variable| bindings.get(variable).is_some())
            && polynomial(&sum.substitute(&bindings)).is_some_and(|expected| polynomial(found) == Some(expected))
    };
    sums.iter().all(is_right).then_some(bindings)
}

/// Plain matching, except that the patterns `2` and `n + 1` also match numerals and sums.
pub fn match_left_side(pattern: &Term, term: &Term) -> Option<Substitution> {
    match_with(pattern, term, |_| true)
}

fn match_with(pattern: &Term, term: &Term, may_subtract_from: fn(&Term) -> bool) -> Option<Substitution> {
    let mut bindings = Substitution::default();
    let mut pending = vec![(pattern.clone(), term.clone())];
    while let Some((pattern, term)) = pending.pop() {
        match pattern.head() {
            Head::Variable(variable) => bindings.bind(variable, term),
            Head::Symbol(SUCCESSOR) if may_subtract_from(&term) => {
                let (count, base) = peeled(SUCCESSOR, &pattern);
                pending.push((base, subtract(&term, count as u32)?));
            }
            root if root == term.head() => pending.extend(pattern.arguments().zip(term.arguments())),
            _ => return None,
        }
    }
    Some(bindings)
}

/// None if the term is ill-sorted, or has a symbol or variable that does not exist.
pub fn sort_of(term: &Term, signature: &Signature, variables: &[Sort]) -> Option<Sort> {
    term.fold(|term, given: Vec<Option<Sort>>| match term.head() {
        Head::Variable(_) if !given.is_empty() => None,
        Head::Variable(variable) => variables.get(variable.0 as usize).copied(),
        Head::Symbol(symbol) => signature.sort_of_call(symbol, &given.into_iter().collect::<Option<Vec<_>>>()?),
    })
}
