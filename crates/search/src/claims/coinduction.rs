//! Circular coinduction: grows a relation until the heads of each pair agree and their tails are related again.
//! The verdicts use it for periodic solutions, and the claims for everything.

use crate::claims::generalisation::{Reach, generalise, verbatim};
use crate::claims::invariant;
use crate::claims::variants::{Usable, variants};
use crate::logic::rewriter::{Rewriter, first_unknown};
use crate::logic::testing::is_plausible;
use crate::productivity::production::Analyser;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use wellspring_kernel::Model;
use wellspring_kernel::claims::coinduction::is_guarded;
use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::logic::supply::{Bounds, Strictness};
use wellspring_kernel::proof::{Coinduction, Goal, Meeting, Production, Rule};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{CONS, Equation, Sort, Spec, TAIL};

/// How widely to search.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// A large relation, found by following the tails.
    Periodic,
    /// A small one, with conjectures within conjectures to this depth.
    Conjectures { depth: usize, goals: usize },
}

/// A relation that grows towards a bisimulation, and the lemmas proved so far.
pub struct Prover {
    pub model: Model,
    contexts: Production,
    pub budget: Budget,
    goals: Vec<Pair>,
    round: usize,
    implausible: FxHashSet<(Term, Term)>,

    /// Equations at which proofs have failed, and from which lemmas may be made.
    pub stuck: Vec<Equation>,
}

/// One pair of the relation: a goal, a lemma or a claim that is cited.
struct Pair {
    equation: Equation,
    /// The pairs of earlier rounds are lemmas for those of later ones.
    round: usize,
    /// The variable, if it is proved by induction.
    induction: Option<usize>,
    /// None while it is still open.
    proof: Option<Meeting>,
}

const MOST_PERIODIC_GOALS: usize = 600;
const DEEPEST_SPLIT: usize = 6;
const MOST_BRANCHES: usize = 64;
const CONJECTURES_TESTED: usize = 24;
const CONJECTURES_TRIED: usize = 3;
const MOST_STUCK: usize = 100;
const LARGEST_GOAL: usize = 300;

/// The two sides of a goal, as far as each has been rewritten.
type Sides<'a> = [Rewriter<'a>; 2];

impl Prover {
    pub fn new(model: Model, hints: &Bounds, budget: &Budget) -> Self {
        let contexts = Analyser { hints, ..Analyser::new(Strictness::FunctionsOnly, budget) }
            .analyse(&model.program.spec)
            .production;
        Self {
            model,
            contexts,
            budget: *budget,
            goals: Vec::new(),
            round: 0,
            implausible: FxHashSet::default(),

            stuck: Vec::new(),
        }
    }

    /// Proves an equation, which from then on serves as a lemma.
    pub fn prove(&mut self, equation: &Equation, effort: Effort) -> Option<()> {
        if !is_plausible(&self.model, equation, &self.budget) {
            return None;
        }
        self.round += 1;
        self.establish(equation.clone(), effort).map(drop)
    }

    /// Proves the equations that these symbols have in `typed`.
    pub fn prove_replaced(&mut self, typed: &Spec, symbols: &[Symbol]) -> Option<Coinduction> {
        let replaced = Vec::from_iter(symbols.iter().flat_map(|symbol| typed.equations_of(*symbol)).cloned());
        replaced.iter().try_for_each(|equation| self.prove(equation, Effort::Periodic))?;
        Some(self.proof_of(&replaced))
    }

    /// Takes a proved claim as a lemma.
    pub fn assume(&mut self, claim: &Equation) {
        self.round += 1;
        self.add(claim.clone(), None, Some(Meeting::Cited));
    }

    fn add(&mut self, equation: Equation, induction: Option<usize>, proof: Option<Meeting>) {
        self.goals.push(Pair { equation, round: self.round, induction, proof });
    }

    /// Returns whether the equation is proved, but keeps it as a lemma only if it took coinduction.
    pub fn prove_if_new(&mut self, equation: &Equation, effort: Effort) -> bool {
        let first = self.goals.len();
        let is_proved = self.prove(equation, effort).is_some();
        let mut proofs = self.goals[first..].iter_mut().filter_map(|goal| goal.proof.as_mut());
        let is_circular = proofs.any(|proof| uses(proof).into_iter().any(|used| *used >= first));
        if !is_circular {
            self.goals.truncate(first);
        }
        is_proved
    }

    /// Takes a goal whose proof calls it the next after the lemmas.
    pub fn add_inductive(&mut self, goal: &Equation, variable: usize, proof: Meeting) {
        self.round += 1;
        self.add(goal.clone(), Some(variable), Some(proof));
    }

    pub fn lemmas(&self) -> impl Iterator<Item = &Equation> {
        self.goals.iter().map(|goal| &goal.equation)
    }

    pub fn knows(&self, equation: &Equation) -> bool {
        self.lemmas().any(|lemma| lemma.is_same(equation))
    }

    pub fn lemma_count(&self) -> usize {
        self.goals.len()
    }

    /// The goals that these proved equations rest on.
    pub fn proof_of(&self, equations: &[Equation]) -> Coinduction {
        let find = |wanted: &Equation| self.lemmas().position(|goal| goal.is_same(wanted));
        let mut pending = Vec::from_iter(equations.iter().filter_map(find));
        let mut needed = BTreeSet::new();
        while let Some(index) = pending.pop() {
            if let Some(mut proof) = self.goals[index].proof.clone()
                && needed.insert(index)
            {
                pending.extend(uses(&mut proof).into_iter().map(|used| *used));
            }
        }
        let needed = Vec::from_iter(needed);
        let goals = needed.iter().filter_map(|index| {
            let goal = &self.goals[*index];
            let mut proof = goal.proof.clone()?;
            for used in uses(&mut proof) {
                *used = needed.partition_point(|other| other < used);
            }
            Some(Goal { equation: goal.equation.clone(), round: goal.round, induction: goal.induction, proof })
        });
        Coinduction {
            goals: goals.collect(),
            contexts: if needed.is_empty() { Production::default() } else { self.contexts.clone() },
        }
    }

    /// Adds a goal and closes it with all that it leads to, or else takes them all away again.
    fn establish(&mut self, equation: Equation, effort: Effort) -> Option<usize> {
        let first = self.goals.len();
        let program = self.model.program.clone();
        let most = if let Effort::Conjectures { goals, .. } = effort { goals } else { MOST_PERIODIC_GOALS };
        self.add(equation, None, None);
        let mut closed = 0;
        while let Some(index) = (first..self.goals.len()).find(|index| self.goals[*index].proof.is_none()) {
            let goal = self.goals[index].equation.clone();
            let scope = Scope { variables: goal.variables.clone(), ..Scope::new(&program.spec) };
            closed += 1;
            let is_within_reach = closed <= most && goal.size() <= LARGEST_GOAL && !self.budget.is_spent();
            let proof = if is_within_reach { self.meet(&goal, &scope, effort, index == first) } else { None };
            if proof.is_none() {
                self.goals.truncate(first);
                return None;
            }
            self.goals[index].proof = proof;
        }
        Some(first)
    }

    fn meet(&mut self, goal: &Equation, scope: &Scope, effort: Effort, is_first: bool) -> Option<Meeting> {
        let mut sides = [&goal.left, &goal.right].map(|side| Rewriter::new(scope, side.clone()));
        if is_first && scope.cases.is_empty() && effort != Effort::Periodic {
            let mut simplified = sides.clone();
            simplified.iter_mut().for_each(|side| side.simplify(0));
            if let Ok(meeting) = self.by_variants(&simplified) {
                return Some(meeting);
            }
        }
        let is_stream = scope.spec.sort_of(goal).is_stream();
        for side in &mut sides {
            if is_stream && side.term.symbol() != Some(CONS) {
                side.step(0, Rule::Expand).ok()?;
            }
            side.simplify(0);
        }
        let head = |side: &Rewriter| if is_stream { side.term.argument(0) } else { side.term.clone() };
        if head(&sides[0]) != head(&sides[1]) && is_stream {
            sides = self.with_equal_heads(&sides).unwrap_or(sides);
        }
        let heads = sides.each_ref().map(head);
        if heads[0] != heads[1] && scope.cases.is_empty() && self.stuck.len() < MOST_STUCK {
            self.stuck.push(generalise(scope.spec, &scope.variables, &heads[0], &heads[1], Reach::Variables));
        }
        let stuck_call = |side: &Rewriter| {
            side.term
                .subterms()
                .any(|term| term.symbol() == Some(TAIL) && term.at(1).symbol() != Some(TAIL) && term.size() > 2)
        };
        let do_heads_differ = heads[0] != heads[1];
        let mut subject =
            sides.iter().filter(|side| do_heads_differ || stuck_call(side)).find_map(|side| side.wanted.clone());
        if subject.is_none() && do_heads_differ {
            subject = heads.iter().find_map(|value| first_unknown(value, scope));
        }
        let split = match subject {
            Some(subject) if scope.cases.len() < DEEPEST_SPLIT => {
                scope.split(&subject).filter(|scopes| scopes.len() <= MOST_BRANCHES).map(|scopes| (scopes, subject))
            }
            _ => None,
        };
        match split {
            _ if sides[0].term == sides[1].term => Some(Meeting::Steps(sides.map(|side| side.steps))),
            Some((scopes, subject)) if !self.budget.is_spent() => {
                let branches =
                    scopes.iter().map(|branch| self.meet(goal, branch, effort, false)).collect::<Option<_>>()?;
                Some(Meeting::Split(subject, branches))
            }
            _ if heads[0] == heads[1] => self.relate_tails(sides, effort),
            _ => None,
        }
    }

    /// Rewrites the heads by the lemmas on data, of which there mostly are none.
    fn with_equal_heads<'s>(&self, sides: &Sides<'s>) -> Option<Sides<'s>> {
        let is_usable = |goal, round| round < self.round && sides[0].scope.spec.sort_of(goal).is_data();
        if !self.goals.iter().any(|goal| is_usable(&goal.equation, goal.round)) {
            return None;
        }
        let goals = Vec::from_iter(self.goals.iter().map(|goal| (&goal.equation, goal.round < self.round)));
        let usable = Usable { goals: &goals, contexts: &self.contexts.bounds, induction: None };
        let [lefts, rights] = sides.each_ref().map(|side| variants(side, &usable, &self.budget));
        let head = |side: &Rewriter| (side.term.symbol() == Some(CONS)).then(|| side.term.argument(0));
        lefts.iter().find_map(|left| {
            Some([
                left.clone(),
                rights.iter().find(|right| head(right).is_some() && head(right) == head(left))?.clone(),
            ])
        })
    }

    /// Both sides are `x : …` with the same `x`.
    fn relate_tails(&mut self, sides: Sides, effort: Effort) -> Option<Meeting> {
        let scope = sides[0].scope;
        let (position, [left, right]) = tails(&sides);
        let is_known =
            |goal: &Equation| scope.is_instance(goal, &left, &right) || scope.is_instance(goal, &right, &left);
        if let Some(index) = self.lemmas().position(is_known) {
            return self.by_goal(&sides, position, index, &right);
        }
        let general = |reach| generalise(scope.spec, &scope.variables, &left, &right, reach);
        let mut on_numbers = None;
        let reaches = match effort {
            Effort::Periodic => &[Reach::Tails, Reach::Variables][..],
            Effort::Conjectures { depth, goals } => {
                let forms = match self.by_variants(&sides) {
                    Ok(meeting) => return Some(meeting),
                    Err(forms) => forms,
                };
                if depth > 0
                    && let Some(meeting) = self.by_conjecture(&forms, Effort::Conjectures { depth: depth - 1, goals })
                {
                    return Some(meeting);
                }
                on_numbers = invariant::guess(scope, &[left.clone(), right.clone()]);
                &[Reach::Variables]
            }
        };
        // A ground goal that follows from a true one is true, and needs no test.
        let mut candidates = (on_numbers.into_iter())
            .chain(reaches.iter().map(|reach| general(*reach)))
            .chain([verbatim(&scope.variables, &left, &right)]);
        let goal = candidates
            .find(|goal| (goal.variables.sorts.is_empty() && scope.cases.is_empty()) || self.is_plausible(goal))?;
        self.add(goal, None, None);
        self.by_goal(&sides, position, self.goals.len() - 1, &right)
    }

    fn by_goal(&self, sides: &Sides, position: usize, index: usize, result: &Term) -> Option<Meeting> {
        let [mut left, right] = sides.clone();
        left.step_with(position, Rule::Goal { index, result: result.clone() }, Some(&self.goals[index].equation))
            .ok()?;
        (left.term == right.term).then_some(Meeting::Steps([left.steps, right.steps]))
    }

    /// Looks for a form that both sides can take. Failing that, returns the forms of each.
    fn by_variants<'s>(&self, sides: &Sides<'s>) -> Result<Meeting, [Vec<Rewriter<'s>>; 2]> {
        let goals = Vec::from_iter(self.goals.iter().map(|goal| (&goal.equation, goal.round < self.round)));
        let usable = Usable { goals: &goals, contexts: &self.contexts.bounds, induction: None };
        let [lefts, rights] = sides.each_ref().map(|side| variants(side, &usable, &self.budget));
        let met = lefts.iter().find_map(|left| Some([left, rights.iter().find(|right| right.term == left.term)?]));
        met.map(|sides| Meeting::Steps(sides.map(|side| side.steps.clone()))).ok_or([lefts, rights])
    }

    /// Generalises the place where two forms differ, and tries to prove what survives a test.
    fn by_conjecture(&mut self, [lefts, rights]: &[Vec<Rewriter>; 2], effort: Effort) -> Option<Meeting> {
        let scope = lefts[0].scope;
        let mut conjectures = Vec::new();
        for (left, right) in
            lefts.iter().take(12).flat_map(|left| rights.iter().take(12).map(move |right| (left, right)))
        {
            for (position, [one, other]) in self.differing_parts(left, right) {
                for reach in [Reach::Shared, Reach::Constants, Reach::Tails, Reach::Values] {
                    let goal = generalise(scope.spec, &scope.variables, &one, &other, reach);
                    let is_more_general = goal.variables.sorts.len()
                        > FxHashSet::from_iter(one.variables().chain(other.variables())).len()
                        || goal.size() < one.size() + other.size();
                    if is_more_general {
                        conjectures.push((goal, [left, right], position, other.clone()));
                    }
                }
            }
        }
        conjectures.sort_by_cached_key(|(goal, ..)| goal.size());
        let mut passed_over = self.implausible.clone();
        conjectures.retain(|(goal, ..)| passed_over.insert((goal.left.clone(), goal.right.clone())));
        let mut tries_left = CONJECTURES_TRIED;
        for (goal, sides, position, result) in conjectures.into_iter().take(CONJECTURES_TESTED) {
            if tries_left > 0 && self.is_plausible(&goal) {
                tries_left -= 1;
                if let Some(index) = self.establish(goal, effort) {
                    return self.by_goal(&sides.map(Rewriter::clone), position, index, &result);
                }
            }
        }
        None
    }

    /// The guarded positions at which replacing one subterm makes the two terms equal, with the two subterms.
    fn differing_parts(&self, left: &Rewriter, right: &Rewriter) -> Vec<(usize, [Term; 2])> {
        let mut parts = Vec::new();
        let mut current = [left.term.clone(), right.term.clone()];
        while current[0].head() == current[1].head() {
            let differing =
                Vec::from_iter(current[0].arguments().zip(current[1].arguments()).filter(|(one, other)| one != other));
            let Ok([(one, other)]) = <[_; 1]>::try_from(differing) else { break };
            let position = left.term.position_of(&one);
            current = [one, other];
            if left.scope.sort_of(&current[0]).is_some_and(Sort::is_stream)
                && is_guarded(left.scope, &left.term, position, &self.contexts.bounds)
            {
                parts.push((position, current.clone()));
            }
        }
        parts
    }

    fn is_plausible(&mut self, goal: &Equation) -> bool {
        let key = (goal.left.clone(), goal.right.clone());
        if self.implausible.contains(&key) {
            return false;
        }
        let is_plausible = is_plausible(&self.model, goal, &self.budget);
        if !is_plausible {
            self.implausible.insert(key);
        }
        is_plausible
    }
}

/// The two streams after all the elements that they plainly share, and their position.
fn tails([left, right]: &Sides) -> (usize, [Term; 2]) {
    let mut rests = [left.term.clone(), right.term.clone()];
    while rests.iter().all(|rest| rest.symbol() == Some(CONS)) && rests[0].argument(0) == rests[1].argument(0) {
        rests = rests.map(|rest| rest.argument(1));
    }
    (left.term.position_of(&rests[0]), rests)
}

/// The index of the goal at each step that uses one.
fn uses(meeting: &mut Meeting) -> Vec<&mut usize> {
    match meeting {
        Meeting::Cited => Vec::new(),
        Meeting::Split(_, branches) => branches.iter_mut().flat_map(uses).collect(),
        Meeting::Steps(sides) => {
            let rules = sides.iter_mut().flatten().map(|step| &mut step.rule);
            rules.filter_map(|rule| if let Rule::Goal { index, .. } = rule { Some(index) } else { None }).collect()
        }
    }
}
