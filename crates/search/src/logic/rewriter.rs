//! Rewrites a term that may hold variables, and records each step for the checker.

use wellspring_kernel::logic::arithmetic::{offset, simplified};
use wellspring_kernel::logic::steps::{Scope, match_left_side};
use wellspring_kernel::proof::{Rule, Step};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::{head, peeled, tail, unchained};
use wellspring_spec::{CONS, Equation, FALSE, HEAD, Place, Role, Sort, TAIL, TRUE, Within};

/// A term that is being rewritten, with the steps so far.
#[derive(Clone)]
pub struct Rewriter<'a> {
    pub scope: &'a Scope<'a>,
    pub term: Term,
    pub steps: Vec<Step>,
    /// Whether to rewrite by the equations alone, without `s = head(s) : tail(s)`.
    pub is_strict: bool,
    /// A constant that is left as it is, like a variable.
    pub frozen: Option<Symbol>,
    /// The first data term whose value was needed and not known.
    pub wanted: Option<Term>,
    /// The terms being worked on, to notice one that needs itself.
    active: Vec<Term>,
    /// How many terms have their arguments worked on, one within another.
    open_calls: usize,
    pub fuel: usize,
}

/// Rewriting cannot go on here.
pub struct Stuck;

/// Whether the steps that were asked for could be taken.
pub type Rewritten = Result<(), Stuck>;

/// For steps and for attempts, since attempts that fail can be exponentially many.
const FUEL: usize = 12_000;
const LARGEST_TERM: usize = 1500;
const DEEPEST_DEMAND: usize = 90;

impl<'a> Rewriter<'a> {
    pub fn new(scope: &'a Scope<'a>, term: Term) -> Self {
        Self {
            scope,
            term,
            steps: Vec::new(),
            is_strict: false,
            frozen: None,
            wanted: None,
            active: Vec::new(),
            open_calls: 0,
            fuel: FUEL,
        }
    }

    pub fn step(&mut self, position: usize, rule: Rule) -> Rewritten {
        self.step_with(position, rule, None)
    }

    pub fn step_with(&mut self, position: usize, rule: Rule, goal: Option<&Equation>) -> Rewritten {
        self.fuel = self.fuel.checked_sub(1).ok_or(Stuck)?;
        let step = Step { position, rule };
        self.term = self
            .scope
            .apply(&self.term, &step, |_| goal)
            .ok()
            .filter(|term| term.size() <= LARGEST_TERM)
            .ok_or(Stuck)?;
        self.steps.push(step);
        Ok(())
    }

    /// Does the work, or if it gets stuck undoes it. The subterm must not be one that is being worked on already.
    pub fn attempt(&mut self, position: usize, work: impl FnOnce(&mut Self) -> Rewritten) -> Rewritten {
        let before = self.term.clone();
        let step_count = self.steps.len();
        let depth = self.active.len();
        let outcome = self.enter(position).and_then(|()| work(self));
        self.active.truncate(depth);
        if outcome.is_err() {
            self.term = before;
            self.steps.truncate(step_count);
        }
        outcome
    }

    fn enter(&mut self, position: usize) -> Rewritten {
        self.fuel = self.fuel.checked_sub(1).ok_or(Stuck)?;
        let subterm = self.term.at(position);
        if self.active.len() + self.open_calls > DEEPEST_DEMAND || self.active.contains(&subterm) {
            return Err(Stuck);
        }
        self.active.push(subterm);
        Ok(())
    }

    pub fn child(&self, position: usize, index: usize) -> usize {
        self.term.position_of(&self.term.at(position).argument(index))
    }

    /// Brings the stream at this position to the form `x : s`.
    pub fn expose(&mut self, position: usize) -> Rewritten {
        while self.term.at(position).symbol() != Some(CONS) {
            match self.term.at(position).symbol() {
                _ if self.is_opaque(&self.term.at(position)) && !self.is_strict => self.step(position, Rule::Expand)?,
                Some(TAIL) => self.observe(position)?,
                _ => self.attempt(position, |rewriter| rewriter.apply_equation(position))?,
            }
        }
        Ok(())
    }

    fn observe(&mut self, position: usize) -> Rewritten {
        self.attempt(position, |rewriter| {
            rewriter.expose(position + 1).and_then(|()| rewriter.step(position, Rule::Observe))
        })
    }

    /// Whether this is a variable or the frozen constant, under any number of tails.
    fn is_opaque(&self, stream: &Term) -> bool {
        peeled(TAIL, stream).1.symbol().is_none_or(|base| Some(base) == self.frozen)
    }

    /// Applies the equation for the call at this position, evaluating what it tests.
    pub fn apply_equation(&mut self, position: usize) -> Rewritten {
        let spec = self.scope.spec;
        let definition = self.term.at(position).symbol().and_then(|root| spec.definition(root)).ok_or(Stuck)?;
        let mut unsure = None;
        let index = definition.matcher.select(|place| {
            let value = self.evaluate_place(position, place).map(|at| self.term.at(at))?;
            // Of `x + 2`, only that it is at least 2 is known. The match below fails if that is not enough.
            let (unknown, least) = offset(&value);
            match value.symbol().and_then(|root| spec.signature().code(root)) {
                Some(code) => Ok(code),
                None if least > 0 => {
                    unsure = unknown;
                    Ok(least)
                }
                None => Err(self.want(&value)),
            }
        })?;
        for (argument, depth) in definition.patterns[index].depths.iter().enumerate() {
            self.spell_out(position, argument, *depth)?;
        }
        match match_left_side(&definition.equations[index].left, &self.term.at(position)) {
            Some(_) => self.step(position, Rule::Equation(index)),
            None => Err(unsure.map_or(Stuck, |unknown| self.want(&unknown))),
        }
    }

    fn want(&mut self, value: &Term) -> Stuck {
        self.wanted = self.wanted.take().or_else(|| first_unknown(value, self.scope));
        Stuck
    }

    /// Writes an argument with this many `:`, and returns the position of the last.
    fn spell_out(&mut self, call: usize, argument: usize, depth: usize) -> Result<usize, Stuck> {
        let mut position = self.child(call, argument);
        for index in 0..depth {
            position = if index == 0 { position } else { self.child(position, 1) };
            match self.term.at(position).symbol() {
                Some(CONS) => {}
                _ if self.is_strict => self.expose(position)?,
                _ => self.step(position, Rule::Expand)?,
            }
        }
        Ok(position)
    }

    fn evaluate_place(&mut self, call: usize, place: &Place) -> Result<usize, Stuck> {
        let position = match place.within {
            Within::Element(index) => self.spell_out(call, place.argument, index + 1)? + 1,
            Within::Rest(_) => self.child(call, place.argument),
        };
        self.evaluate(position);
        Ok(place.fields.iter().fold(position, |position, field| self.child(position, *field)))
    }

    /// Evaluates the data term at this position as far as it goes.
    pub fn evaluate(&mut self, position: usize) {
        loop {
            let subterm = self.term.at(position);
            if self.sort_of(&subterm).is_stream() {
                return;
            }
            let outcome = match (self.scope.cases.iter().position(|(subject, _)| *subject == subterm), subterm.symbol())
            {
                (Some(depth), _) => self.step(position, Rule::Case(depth)),
                (None, None) => return,
                (None, Some(HEAD)) if self.is_opaque(&subterm.argument(0)) => return,
                (None, Some(HEAD)) => self.observe(position),
                (None, Some(root)) if self.scope.spec.signature().entry(root).role == Role::Defined => {
                    let wanted = self.wanted.clone();
                    let outcome = self.attempt(position, |rewriter| rewriter.apply_equation(position));
                    // A data function that waits is no obstacle: the other side may wait in the same way.
                    self.wanted = wanted;
                    outcome.or_else(|Stuck| {
                        self.each_argument(position, Self::evaluate);
                        self.use_case(position)
                    })
                }
                (None, Some(_)) => {
                    self.each_argument(position, Self::evaluate);
                    let subterm = self.term.at(position);
                    if simplified(&subterm, self.scope).is_some_and(|simpler| simpler != subterm) {
                        _ = self.step(position, Rule::Arithmetic);
                    }
                    self.use_case(position)
                }
            };
            if outcome.is_err() {
                return;
            }
        }
    }

    fn use_case(&mut self, position: usize) -> Rewritten {
        let depth = self.scope.cases.iter().position(|(subject, _)| *subject == self.term.at(position));
        self.step(position, Rule::Case(depth.ok_or(Stuck)?))
    }

    fn sort_of(&self, term: &Term) -> Sort {
        self.scope.spec.signature().sort_of(term, |index| self.scope.variables.sorts[index])
    }

    pub fn each_argument(&mut self, position: usize, mut work: impl FnMut(&mut Self, usize)) {
        if self.active.len() + self.open_calls > DEEPEST_DEMAND || self.fuel == 0 {
            return;
        }
        self.open_calls += 1;
        for index in 0..self.term.at(position).arguments().count() {
            work(self, self.child(position, index));
        }
        self.open_calls -= 1;
    }

    /// A form in which equal streams tend to look alike: data is evaluated, and `tail` is pushed in as far as the
    /// variables and the recursive constants.
    pub fn simplify(&mut self, mut position: usize) {
        if self.sort_of(&self.term.at(position)).is_data() {
            return self.evaluate(position);
        }
        loop {
            let subterm = self.term.at(position);
            let is_split_on = |(subject, _): &(Term, Term)| *subject == head(subterm.clone());
            let outcome = match subterm.symbol() {
                Some(CONS)
                    if position > 0
                        && subterm.size() > 2
                        && subterm.argument(0) == head(subterm.at(2))
                        && subterm.argument(1) == tail(subterm.at(2))
                        && !self.scope.cases.iter().any(|(subject, _)| *subject == subterm.argument(0)) =>
                {
                    self.step(position, Rule::Contract)
                }
                Some(CONS) => {
                    self.evaluate(position + 1);
                    position = self.child(position, 1);
                    Ok(())
                }
                _ if self.scope.cases.iter().any(is_split_on) => self.step(position, Rule::Expand),
                None => return,
                Some(TAIL) => self.simplify_tail(position),
                Some(_) => self.simplify_call(position),
            };
            if outcome.is_err() {
                return;
            }
        }
    }

    fn simplify_tail(&mut self, position: usize) -> Rewritten {
        // Under a tail, a name is not expanded for its head's sake: that would only bring the same tail back.
        match peeled(TAIL, &self.term.at(position)) {
            (depth, name) if name.size() == 1 && self.simplify_call(position + depth).is_ok() => return Ok(()),
            (_, name) if name.size() == 1 => {}
            _ => self.each_argument(position, Self::simplify),
        }
        let base = peeled(TAIL, &self.term.at(position)).1;
        let is_periodic = |constant| {
            self.scope.spec.reachable([constant]).iter().all(|symbol| {
                self.scope
                    .spec
                    .equations_of(*symbol)
                    .iter()
                    .all(|equation| equation.left.size() == 1 && unchained(&equation.right).1.size() == 1)
            })
        };
        match base.symbol() {
            Some(root) if Some(root) != self.frozen && (base.size() > 1 || is_periodic(root)) => self.observe(position),
            _ => Err(Stuck),
        }
    }

    /// Applies an equation that only hands its work on, or one that uses up elements which are there already.
    fn simplify_call(&mut self, position: usize) -> Rewritten {
        self.each_argument(position, Self::simplify);
        let spec = self.scope.spec;
        let call = self.term.at(position);
        let root = call.symbol().filter(|root| Some(*root) != self.frozen).ok_or(Stuck)?;
        let colons = |term: &Term| term.symbols().filter(|symbol| *symbol == CONS).count();
        let is_alias = |equation: &Equation| match call.size() {
            1 => !spec.is_recursive(root),
            _ => {
                equation.right.symbol() != Some(CONS)
                    && equation.right.symbols().all(|callee| is_guarded_or_other(spec, callee, root))
            }
        };
        match spec.equations_of(root) {
            [only] if is_alias(only) => self.attempt(position, |rewriter| rewriter.apply_equation(position)),
            equations => {
                let consumes = |equation: &Equation| colons(&unchained(&equation.right).1) < colons(&equation.left);
                // In front of anything but a variable, more elements could turn up without end.
                let is_finite = call
                    .arguments()
                    .map(|argument| unchained(&argument))
                    .all(|(elements, rest)| elements.is_empty() || self.is_opaque(&rest));
                let ready = equations.iter().position(|equation| {
                    is_finite && consumes(equation) && match_left_side(&equation.left, &call).is_some()
                });
                self.step(position, Rule::Equation(ready.ok_or(Stuck)?))
            }
        }
    }
}

/// Whether inlining `root` cannot come straight back to it through this callee.
fn is_guarded_or_other(spec: &wellspring_spec::Spec, callee: Symbol, root: Symbol) -> bool {
    callee != root
        && spec.equations_of(callee).iter().all(|equation| {
            equation.right.symbol() == Some(CONS) || !equation.right.symbols().any(|symbol| symbol == root)
        })
}

/// What to split on to learn more of a data term: an unknown letter or tree, else a condition, else an unknown number.
pub fn first_unknown(value: &Term, scope: &Scope) -> Option<Term> {
    let sort = |term: &Term| scope.spec.signature().sort_of(term, |index| scope.variables.sorts[index]);
    let is_new = |term: &Term| !scope.cases.iter().any(|(subject, _)| subject == term);
    let mut unknowns =
        value.subterms().filter(|term| matches!(term.symbol(), None | Some(HEAD)) && sort(term).is_data());
    let first = unknowns.next()?;
    let is_condition =
        |term: &Term| ![TRUE, FALSE, TAIL, CONS].map(Some).contains(&term.symbol()) && sort(term) == Sort::TRUTH;
    let condition = if sort(&first).is_number() { value.subterms().find(is_condition) } else { None };
    condition.or(Some(first)).filter(is_new)
}
