//! Finds proofs by strong induction.
//!
//! The [forms] of the contracts come from the calls that recur. Their [invariants] come from the values that the first
//! rounds of the recursion have, and the [measures] from a list of likely ones.

pub mod claims;
mod forms;
mod instances;
mod invariants;
mod measures;
mod polyhedra;

use invariants::Invariant;
use wellspring_kernel::induction::Obstacle;
use wellspring_kernel::induction::contracts::{Findings, check_for_program, needs_measures, work_out};
use wellspring_kernel::induction::ranking::Edge;
use wellspring_kernel::proof::{Aim, Condition, Contract, StrongInduction, Sum};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{Convention, Operation, Spec};

/// So often, a total function that the proof cannot follow is taken as given after all.
const MOST_RETRIES: usize = 4;
const MOST_ROUNDS: usize = 200;
const MOST_CONDITIONS_TRIED_WITHOUT: usize = 40;

/// How hard to try.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// With measures alone.
    Quick,
    Full,
    /// For a claim: with all the invariants that are found, whether the aim needs them or not.
    Exploring,
}

/// Why there is no proof.
#[derive(Default)]
pub struct Failure {
    /// One that is not ruled out.
    pub convention: Option<Convention>,
    /// The functions whose recursion could not be followed, or is not shown to end.
    pub culprits: Vec<Symbol>,
}

/// The settings of a search for a proof by contracts.
pub struct ContractSearch<'a> {
    pub spec: &'a Spec,
    /// The symbols that may be taken as given, and those that must.
    pub is_total: &'a dyn Fn(Symbol) -> bool,
    pub are_constants_given: bool,
    pub may_ignore_far_overflow: bool,
    pub effort: Effort,
    pub budget: &'a Budget,
}

/// Which parts of the contracts are guessed.
#[derive(Clone, Copy, PartialEq)]
enum Guessed {
    Nothing,
    Requirements,
    Everything,
}

impl<'a> ContractSearch<'a> {
    pub fn new(spec: &'a Spec, is_total: &'a dyn Fn(Symbol) -> bool, budget: &'a Budget) -> Self {
        Self {
            spec,
            is_total,
            are_constants_given: false,
            may_ignore_far_overflow: false,
            effort: Effort::Full,
            budget,
        }
    }

    pub fn run(&self, aim: Aim) -> Result<StrongInduction, Failure> {
        let spec = self.spec;
        let subjects = match &aim {
            Aim::Total(symbols) | Aim::Exact(symbols) => symbols.clone(),
            Aim::Hangs(constant, _) => vec![*constant],
        };
        let is_total = |symbol: &Symbol| !subjects.contains(symbol) && (self.is_total)(*symbol);
        let mut proof = StrongInduction {
            aim,
            given: Vec::new(),
            contracts: Vec::new(),
            measures: Vec::new(),
            ignores_far_overflow: false,
        };
        if let (Aim::Total(_), [only], true) = (&proof.aim, &subjects[..], self.effort != Effort::Exploring)
            && spec.callees(*only).all(|callee| is_total(&callee))
        {
            proof.given.extend(spec.callees(*only));
            return Ok(proof);
        }
        proof.given.extend(spec.reachable(subjects.iter().copied()).into_iter().filter(is_total));
        let equations =
            spec.reachable(subjects.iter().copied()).into_iter().flat_map(|symbol| spec.equations_of(symbol));
        let mut operations = equations.flat_map(|equation| equation.right.symbols()).filter_map(Operation::of);
        proof.ignores_far_overflow = self.may_ignore_far_overflow && operations.any(|own| own == Operation::Wrap);
        let mut failure = Failure::default();
        let mut attempt = |proof: &StrongInduction, guessed| {
            let outcome = self.attempt(proof.clone(), guessed);
            outcome.map_err(|own| {
                failure = Failure { convention: own.convention.or(failure.convention), ..own };
                failure.culprits.clone()
            })
        };

        let is_for_totality = !matches!(proof.aim, Aim::Hangs(..)) && self.effort != Effort::Exploring;
        if is_for_totality {
            let mut guesses = vec![Guessed::Nothing];
            guesses.extend((self.effort == Effort::Full).then_some(Guessed::Everything));
            guesses.extend(matches!(proof.aim, Aim::Exact(_)).then_some(Guessed::Requirements));
            if let Some(found) = guesses.into_iter().find_map(|guessed| attempt(&proof, guessed).ok()) {
                return Ok(found);
            }
        }

        // The values that the total symbols give may matter, so those are looked into as well.
        let total = proof.given.clone();
        proof.given.retain(|symbol| self.is_plain(*symbol));
        let mut retries = if self.effort == Effort::Quick { 0 } else { MOST_RETRIES };
        while retries > 0 && (proof.given.len() < total.len() || !is_for_totality) {
            match attempt(&proof, Guessed::Everything) {
                Ok(found) => return Ok(found),
                Err(mut culprits) => {
                    culprits.retain(|culprit| total.contains(culprit) && !proof.given.contains(culprit));
                    retries = if culprits.is_empty() { 0 } else { retries - 1 };
                    proof.given.extend(culprits);
                }
            }
        }
        Err(failure)
    }

    /// Whether nothing is gained by following it. The kernel sees through a function on data that has no recursion.
    fn is_plain(&self, symbol: Symbol) -> bool {
        let signature = self.spec.signature();
        let is_flat = |own: &Symbol| {
            let entry = signature.entry(*own);
            let has_streams = entry.parameters.iter().chain([&entry.result]).any(|sort| signature.holds_streams(*sort));
            !has_streams && !self.spec.is_recursive(*own)
        };
        (self.are_constants_given && signature.is_constant(symbol)) || self.spec.reachable([symbol]).iter().all(is_flat)
    }

    fn attempt(&self, mut proof: StrongInduction, guessed: Guessed) -> Result<StrongInduction, Failure> {
        let findings = loop {
            let outcome = self.stabilised(&mut proof, guessed);
            match outcome {
                Ok(findings) => break findings,
                Err((Obstacle::NoContract(call), _)) if forms::add(self.spec, &mut proof, &call) => {}
                Err((Obstacle::NoContract(call), _)) => return Err(Failure::in_calls([&call])),
                Err((_, start)) => return Err(Failure::in_calls(start.map(|place| &proof.contracts[place].call))),
            }
        };
        let convention = findings.iter().find_map(|own| own.convention);
        let has_result = matches!(proof.aim, Aim::Hangs(..)) && !findings[0].results.is_empty();
        if convention.is_some() || has_result {
            return Err(Failure { convention, culprits: Vec::new() });
        }
        if needs_measures(&proof) {
            let calls = findings.into_iter().skip(1).enumerate();
            let edges: Vec<Edge> =
                calls.flat_map(|(own, found)| found.calls.into_iter().map(move |call| (own, call))).collect();
            proof.measures = measures::search(self.spec, &proof.contracts, &edges, self.budget)
                .map_err(|stuck| Failure::in_calls(stuck.iter().map(|place| &proof.contracts[*place].call)))?;
        }
        if guessed == Guessed::Nothing && !proof.ignores_far_overflow {
            return Ok(proof);
        }
        check_for_program(self.spec, &proof, &|_| true, self.budget).map_err(|_| Failure::default())?;
        Ok(if self.effort == Effort::Exploring { proof } else { self.tidied(proof) })
    }

    /// Weakens the contracts until all hold, and gives what is then found of the aim and of each. An obstacle comes with the
    /// contract in which it was met.
    fn stabilised(
        &self,
        proof: &mut StrongInduction,
        guessed: Guessed,
    ) -> Result<Vec<Findings>, (Obstacle, Option<usize>)> {
        let count = proof.contracts.len();
        let guess = |is_promise: bool, place| {
            let is_guessed = guessed == Guessed::Everything || (guessed == Guessed::Requirements && !is_promise);
            if is_guessed { Invariant::new(self.spec, proof, place, is_promise) } else { Invariant::trivial() }
        };
        let mut required = Vec::from_iter((0..count).map(|place| guess(false, place)));
        let mut ensured = Vec::from_iter((0..count).map(|place| guess(true, place)));
        for (place, contract) in proof.contracts.iter_mut().enumerate() {
            contract.requires = required[place].conditions();
            contract.ensures = ensured[place].conditions();
        }

        // The aim comes first in these two.
        let mut findings = vec![Findings::default(); count + 1];
        let mut is_stale = vec![true; count + 1];
        for _ in 0..MOST_ROUNDS {
            if !is_stale.contains(&true) {
                return Ok(findings);
            }
            for own in 0..=count {
                if !std::mem::take(&mut is_stale[own]) {
                    continue;
                }
                let start = own.checked_sub(1);
                findings[own] = work_out(self.spec, proof, start, self.budget).map_err(|obstacle| (obstacle, start))?;
                for callee in 0..count {
                    let calls = findings[own].calls.iter().filter(|call| call.contract == callee);
                    if required[callee]
                        .admit(self.spec, &Vec::from_iter(calls.map(|call| (&call.case, &call.values[..]))))
                    {
                        proof.contracts[callee].requires = required[callee].conditions();
                        ensured[callee].expect_more();
                        is_stale[callee + 1] = true;
                    }
                }
                let results = Vec::from_iter(findings[own].results.iter().map(|(case, values)| (case, &values[..])));
                if let Some(place) = start.filter(|place| ensured[*place].admit(self.spec, &results)) {
                    proof.contracts[place].ensures = ensured[place].conditions();
                    for (caller, found) in findings.iter().enumerate() {
                        is_stale[caller] |= found.calls.iter().any(|call| call.contract == place);
                    }
                }
            }
        }
        Err((Obstacle::Undecided, None))
    }

    /// Without the conditions that the proof does not need. They go by whole lists first, and then from the last on.
    fn tidied(&self, mut proof: StrongInduction) -> StrongInduction {
        let lists: [fn(&mut Contract) -> &mut Vec<Condition>; 2] = [|own| &mut own.ensures, |own| &mut own.requires];
        let mut trials = MOST_CONDITIONS_TRIED_WITHOUT;
        if std::mem::take(&mut proof.ignores_far_overflow) {
            proof.ignores_far_overflow = check_for_program(self.spec, &proof, &|_| true, self.budget).is_err();
        }
        for is_whole_list in [true, false] {
            for (list, place) in lists
                .iter()
                .flat_map(|list| (0..proof.contracts.len()).map(move |place| (list, place)))
                .collect::<Vec<_>>()
            {
                let count = list(&mut proof.contracts[place]).len();
                // That a variable keeps one value is what explains a hang.
                let is_hang = matches!(proof.aim, Aim::Hangs(..));
                let all = list(&mut proof.contracts[place]).clone();
                let may_go =
                    |at: &usize| !is_whole_list && count > 1 && !(is_hang && is_half_of_equality(&all[*at], &all));
                let cuts = (0..count).rev().filter(may_go).map(|at| at..at + 1);
                for cut in cuts.chain((is_whole_list && count > 0).then_some(0..count)).take(trials) {
                    trials -= 1;
                    let mut leaner = proof.clone();
                    list(&mut leaner.contracts[place]).drain(cut);
                    if check_for_program(self.spec, &leaner, &|_| true, self.budget).is_ok() {
                        proof = leaner;
                    }
                }
            }
        }
        proof
    }
}

impl Failure {
    fn in_calls<'t>(calls: impl IntoIterator<Item = &'t Term>) -> Self {
        Self { convention: None, culprits: calls.into_iter().filter_map(Term::symbol).collect() }
    }
}

fn is_half_of_equality(condition: &Condition, all: &[Condition]) -> bool {
    let Condition::AtLeastZero(Sum { parts, constant }) = condition else { return false };
    let [(times, quantity)] = &parts[..] else { return false };
    all.contains(&Condition::AtLeastZero(Sum { parts: vec![(-times, quantity.clone())], constant: -constant }))
}
