//! Works out one element of a constant, for any index, and notes each condition that fails on the way.
//!
//! It is lazy as evaluation is: an argument is worked out only once it is tested or computed with. A *value* is a term of
//! arithmetic and constructors alone, in which a variable stands for each element that was read.

use super::loops::Round;
use super::streams::Place;
use super::{Gap, Goal, conventions};
use crate::flaw::{Flaw, ensure};
use crate::logic::symbolic::{Case, Symbolic};
use crate::proof::StrongInduction;
use std::collections::BTreeSet;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{chain, iterated};
use wellspring_spec::{HEAD, Numbers, Operator, Role, Sort, Spec, TAIL};

const MOST_WORK: usize = 20_000;
const DEEPEST: usize = 150;
const LARGEST_TERM: usize = 5_000;

/// A value calls no function, so there is none to leave as it is.
static NO_FUNCTIONS: BTreeSet<Symbol> = BTreeSet::new();

/// What is known on one way through the equations.
#[derive(Clone, Default)]
pub struct Path {
    pub case: Case,
    /// Terms with their values, so that one term gets one value.
    known: Vec<(Term, Term)>,
}

/// A result for each way. Together the ways cover all that can happen, but for those that go round a loop.
pub type Ways<T> = Result<Vec<(Path, T)>, Flaw>;

#[derive(Default)]
pub struct Findings {
    pub gaps: Vec<Gap>,
    /// The streams of which the element may read one of its own rank.
    pub read_at_same_rank: BTreeSet<usize>,
}

/// The state of the work on one constant.
pub struct Execution<'a> {
    pub spec: &'a Spec,
    pub proof: &'a StrongInduction,
    /// Its place in the proof, and the index of the element.
    pub stream: usize,
    pub index: Place,
    /// The loops under way, the innermost last.
    pub rounds: Vec<Round>,
    pub findings: Findings,
    goal: Goal,
    budget: &'a Budget,
    work: usize,
    depth: usize,
}

impl Path {
    pub fn in_case(&self, case: Case) -> Self {
        Self { case, known: self.known.clone() }
    }
}

impl<'a> Execution<'a> {
    pub fn run(
        spec: &'a Spec,
        proof: &'a StrongInduction,
        stream: usize,
        goal: Goal,
        budget: &'a Budget,
    ) -> Result<Findings, Flaw> {
        let mut path = Path::default();
        let index = Place::at(path.case.fresh(Sort::NAT), Numbers::Natural);
        let findings = Findings::default();
        let mut execution = Self {
            spec,
            proof,
            stream,
            index: index.clone(),
            rounds: Vec::new(),
            findings,
            goal,
            budget,
            work: 0,
            depth: 0,
        };
        let right = &spec.equations_of(proof.streams[stream].constant)[0].right;
        for (path, value) in execution.element(path, right, index)? {
            execution.check_invariant(&path.case, &value)?;
        }
        Ok(execution.findings)
    }

    /// Each question gets a fresh one, since it gives up after a fixed amount of work.
    pub fn logic(&self) -> Symbolic<'a> {
        Symbolic::new(self.spec, &NO_FUNCTIONS)
    }

    pub fn require(&mut self, holds: bool, gap: Gap) {
        if !holds && !self.findings.gaps.contains(&gap) {
            self.findings.gaps.push(gap);
        }
    }

    /// Goes on in each way, and joins the results.
    pub fn each<T, U>(
        &mut self,
        ways: Vec<(Path, T)>,
        mut go_on: impl FnMut(&mut Self, Path, T) -> Ways<U>,
    ) -> Ways<U> {
        let mut all = Vec::new();
        for (path, found) in ways {
            self.work += 1;
            ensure(!self.budget.is_spent(), Flaw::OutOfTime)?;
            ensure(self.work < MOST_WORK && self.depth < DEEPEST, Flaw::TooManyCases)?;
            self.depth += 1;
            all.extend(go_on(self, path, found)?);
            self.depth -= 1;
        }
        Ok(all)
    }

    /// Does the same with each item in turn, and gives all the results of each way.
    pub fn in_turn<Item>(
        &mut self,
        path: Path,
        items: &[Item],
        work: impl Fn(&mut Self, Path, &Item) -> Ways<Term>,
    ) -> Ways<Vec<Term>> {
        let mut ways = vec![(path, Vec::new())];
        for item in items {
            ways = self.each(ways, |execution, path, earlier: Vec<Term>| {
                let results = work(execution, path, item)?.into_iter();
                Ok(results.map(|(path, result)| (path, [&earlier[..], &[result]].concat())).collect())
            })?;
        }
        Ok(ways)
    }

    /// The value of a data term. `is_last` says whether that is also the result of the innermost loop.
    pub fn value(&mut self, path: Path, term: &Term, is_last: bool) -> Ways<Term> {
        let Some(root) = term.symbol() else { return Ok(vec![(path, term.clone())]) };
        if let Some((_, value)) = path.known.iter().find(|(known, value)| known == term || value == term) {
            let value = value.clone();
            return Ok(vec![(path, value)]);
        }
        let signature = self.spec.signature();
        ensure(term.size() < LARGEST_TERM, Flaw::TooManyCases)?;
        ensure(!signature.holds_streams(self.logic().sort_of(&path.case, term)), Flaw::ElementsHoldStreams)?;
        let mut ways = match signature.entry(root).role {
            _ if root == HEAD => self.element(path, &term.argument(0), Place::fixed(0))?,
            Role::Failure(_) => self.unknown(path, term)?,
            Role::Defined => self.call(path, term, root, is_last)?,
            _ if term.size() == 1 => return Ok(vec![(path, term.clone())]),
            _ => self.built_from_values(path, term, root)?,
        };
        for (path, value) in &mut ways {
            ensure(value.size() < LARGEST_TERM, Flaw::TooManyCases)?;
            path.known.push((term.clone(), value.clone()));
        }
        Ok(ways)
    }

    /// An operation or a constructor.
    fn built_from_values(&mut self, path: Path, term: &Term, root: Symbol) -> Ways<Term> {
        let arguments = Vec::from_iter(term.arguments());
        let ways =
            self.in_turn(path, &arguments, |execution, path, argument| execution.value(path, argument, false))?;
        self.each(ways, |execution, path, operands| {
            if let Some(operator) = Operator::of(root).filter(|_| execution.goal == Goal::Exact)
                && let Some(convention) =
                    conventions::not_ruled_out(&execution.logic(), &path.case, operator, &operands)
            {
                execution.require(false, Gap::MeetsConvention { stream: execution.stream, convention });
            }
            Ok(vec![(path, Term::apply(root, operands))])
        })
    }

    fn call(&mut self, path: Path, call: &Term, function: Symbol, is_last: bool) -> Ways<Term> {
        if let Some(place) = self.proof.loops.iter().position(|own| own.function == function) {
            return self.loop_call(path, call, place, is_last);
        }
        let is_in_loop =
            self.rounds.last().is_some_and(|round| self.spec.reachable([function]).contains(&round.function));
        if self.spec.calls_itself(function) && !is_in_loop {
            let arguments = Vec::from_iter(call.arguments());
            let ways = self.in_turn(path, &arguments, Self::value_or_stream)?;
            return self
                .each(ways, |execution, path, arguments| execution.unknown(path, &Term::apply(function, arguments)));
        }
        let rights = self.right_sides(path, call)?;
        self.each(rights, |execution, path, right| execution.value(path, &right, is_last))
    }

    /// The value of a data term. A stream stays as it is.
    pub fn value_or_stream(&mut self, path: Path, term: &Term) -> Ways<Term> {
        if self.logic().sort_of(&path.case, term).is_stream() {
            Ok(vec![(path, term.clone())])
        } else {
            self.value(path, term, false)
        }
    }

    pub fn leads_back(&self, term: &Term) -> bool {
        self.spec.reachable(term.symbols()).contains(&self.proof.streams[self.stream].constant)
    }

    /// Any value, for a term or for an element of it. By condition 4 it has one.
    pub fn unknown(&mut self, mut path: Path, term: &Term) -> Ways<Term> {
        ensure(!self.leads_back(term), Flaw::RecursionNotFollowed)?;
        // A function that lowering made may hold arithmetic of the sequence itself.
        let is_made = term.size() > 1 && term.symbol().is_some_and(|root| self.spec.signature().entry(root).is_helper);
        ensure(self.goal == Goal::Total || !is_made, Flaw::RecursionNotFollowed)?;
        let sort = self.logic().sort_of(&path.case, term);
        let value = path.case.fresh(if sort.is_stream() { sort.element() } else { sort });
        Ok(vec![(path, value)])
    }

    /// What a call is rewritten to. All that any of its left sides tests or spells out is worked out first.
    pub fn right_sides(&mut self, path: Path, call: &Term) -> Ways<Term> {
        let spec = self.spec;
        let function = call.symbol().ok_or(Flaw::CallWithoutSymbol)?;
        let definition = spec.definition(function).ok_or(Flaw::SymbolWithoutEquations)?;
        let arguments = Vec::from_iter(call.arguments().enumerate());
        let ways = self.in_turn(path, &arguments, |execution, path, (place, argument)| {
            if definition.equations.iter().all(|equation| equation.left.argument(*place).as_variable().is_some()) {
                return Ok(vec![(path, argument.clone())]);
            }
            let depth = definition.patterns.iter().map(|pattern| pattern.depths[*place]).max().unwrap_or(0);
            if depth == 0 {
                return execution.value(path, argument, false);
            }
            let ways = execution.elements(path, argument, &Place::fixed(0), depth)?.into_iter();
            Ok(ways.map(|(path, elements)| (path, chain(&elements, &iterated(TAIL, depth, argument)))).collect())
        })?;
        self.each(ways, |execution, path, arguments| {
            let call = Term::apply(function, arguments);
            let logic = execution.logic();
            let rights = logic
                .each_right_side(&path.case, &definition.equations, &call, |case, right| Ok(vec![(case, right)]))?;
            let possible = rights.into_iter().filter(|(case, _)| !logic.excludes(case, None));
            Ok(possible.map(|(case, right)| (path.in_case(case), right)).collect())
        })
    }
}
