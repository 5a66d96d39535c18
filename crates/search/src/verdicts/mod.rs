//! The strategy for the verdict.

pub mod branch;
pub mod cases;
pub mod contradiction;
pub mod extension;
pub mod feeding;
pub mod growth;
pub mod guesses;
pub mod named;
pub mod redefinition;
pub mod simplification;
pub mod solving;
pub mod stalls;
pub mod states;
pub mod transformation;
pub mod undefined;
pub mod witnesses;

use crate::induction::Effort;
use crate::inquiry::Progress;
use crate::productivity::production::Analyser;
use crate::verdicts::cases::{CaseSearch, prove_obs};
use crate::verdicts::witnesses::Witnesses;
use contradiction::by_own_equation;
use std::cell::OnceCell;
use std::time::Duration;
use wellspring_kernel::has_one_value;
use wellspring_kernel::logic::derived::transformed;
use wellspring_kernel::logic::supply::{Bounds, Strictness};
use wellspring_kernel::proof::{Argument, Cases, Continuation, End, Totality};
use wellspring_kernel::verdicts::simplification::{Edited, edited};
use wellspring_rewriting::{Answer, Budget, Rounds, Symbol, System, Termination};
use wellspring_spec::Spec;

/// A method to try on the verdict.
#[derive(Clone, Copy)]
enum Attempt {
    Production,
    Growth,
    /// Within this many elements.
    Contradiction(usize),
    Obs,
    Induction,
    Cases,
    /// With this many elements beyond those that the equations spell out.
    Witnesses(usize),
    Guesses,
    Stalling,
    Redefinition,
    Decline,
    Feeding,
    States,
    Simplification,
}

/// Each attempt with its name, and its first turn in milliseconds.
const STRATEGY: [(Attempt, &str, u64); 19] = [
    // Every other attempt starts from what this one finds.
    (Attempt::Production, "bounds on production", 1000),
    (Attempt::Growth, "elements that exceed themselves", 100),
    (Attempt::Contradiction(2), "short contradictions", 100),
    (Attempt::Contradiction(8), "short contradictions", 100),
    (Attempt::Contradiction(32), "short contradictions", 100),
    (Attempt::Decline, "elements that fall for ever", 100),
    (Attempt::Obs, "the termination of Obs", 400),
    (Attempt::Feeding, "filters that never starve", 150),
    (Attempt::Cases, "cases on the first elements", 300),
    (Attempt::Induction, "induction with an invariant", 200),
    (Attempt::Witnesses(4), "periodic solutions", 400),
    (Attempt::States, "demands that repeat", 150),
    (Attempt::Guesses, "solutions guessed from long prefixes", 400),
    (Attempt::Stalling, "calls that stop producing", 200),
    (Attempt::Redefinition, "solutions computed from free elements", 400),
    (Attempt::Simplification, "simpler equations", 400),
    (Attempt::Contradiction(100), "long contradictions", 100),
    (Attempt::Witnesses(20), "periodic solutions", 400),
    (Attempt::Contradiction(400), "long contradictions", 100),
];

/// Where a verdict is already sure, how long to look for the paper's kind of proof of it.
const TIME_FOR_OBS: Duration = Duration::from_millis(400);

const TIME_FOR_LIFTING: Duration = Duration::from_millis(50);

/// The search for the verdict, which goes on round by round.
pub struct VerdictSearch<'a> {
    rounds: Rounds,
    findings: Findings<'a>,
}

/// What the attempts have learnt so far.
struct Findings<'a> {
    spec: &'a Spec,
    obs_system: OnceCell<Option<System>>,
    obs: Option<Termination>,
    /// Those of the symbols that are known to be total.
    bounds: Bounds,
    suspects: Vec<Symbol>,
    witnesses: Option<Witnesses<'a>>,
    /// That simpler equations have a solution.
    simpler_existence: Option<Argument>,
}

impl<'a> VerdictSearch<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self {
            rounds: Rounds::new(STRATEGY.map(|(.., first_turn)| first_turn)),
            findings: Findings {
                spec,
                obs_system: OnceCell::new(),
                obs: None,
                bounds: Bounds::default(),
                suspects: Vec::new(),
                witnesses: None,
                simpler_existence: None,
            },
        }
    }

    pub fn round(&mut self, budget: &Budget, progress: Progress) -> Option<Argument> {
        self.rounds.one(budget, |index, turn| {
            let (attempt, name, _) = STRATEGY[index];
            progress(name);
            self.findings.attempt(attempt, turn, progress)
        })
    }

    /// Puts the termination of Obs, the paper's kind of proof, in the place of others where it is found soon.
    /// Returns whether it did.
    pub fn prefer_obs(&mut self, argument: &mut Argument, budget: &Budget, progress: Progress) -> bool {
        self.findings.prefer_obs(argument, &budget.at_most(TIME_FOR_OBS), progress)
    }

    pub fn run(&mut self, budget: &Budget, progress: Progress) -> Option<Argument> {
        let mut argument = None;
        while argument.is_none() && self.has_more() && !budget.is_spent() {
            argument = self.round(budget, progress);
        }
        argument
    }

    /// Whether more time might help.
    pub fn has_more(&self) -> bool {
        self.rounds.has_more()
    }

    /// That there is a solution, which may be known even if the verdict is not.
    pub fn existence(&self) -> Option<Argument> {
        let solved = self.findings.witnesses.as_ref().and_then(Witnesses::first);
        solved
            .map(|solved| Argument::Existence(solved.clone().into()))
            .or_else(|| self.findings.simpler_existence.clone())
    }

    /// What is known of the termination of Obs for the equations as typed.
    pub fn obs(&self) -> Option<&Termination> {
        self.findings.obs.as_ref()
    }

    /// The symbols that are not known to be total.
    pub fn suspects(&self) -> &[Symbol] {
        &self.findings.suspects
    }
}

impl Findings<'_> {
    fn attempt(&mut self, attempt: Attempt, turn: &Budget, progress: Progress) -> Option<Argument> {
        let spec = self.spec;
        let hints = self.bounds.clone();
        let analyser = Analyser { hints: &hints, ..Analyser::new(Strictness::Lazy, turn) };
        let open = Vec::from_iter(
            spec.signature()
                .constants()
                .filter(|constant| !hints.contains_key(constant) && spec.definition(*constant).is_some()),
        );
        let has_solution = self.witnesses.as_ref().is_some_and(|found| found.first().is_some());
        match attempt {
            Attempt::Production => self.by_production(turn),
            Attempt::Growth => growth::search(spec, &self.suspects, turn),
            Attempt::Contradiction(_) if has_solution || self.simpler_existence.is_some() => None,
            Attempt::Contradiction(horizon) => contradiction::search(spec, &self.suspects, horizon, turn),
            Attempt::Obs => self.by_obs(turn, progress),
            Attempt::Induction => {
                let analysis = Analyser { effort: Effort::Full, ..analyser }.analyse(spec);
                analysis.failing.is_empty().then(|| at_once(Totality::Production(analysis.production)))
            }
            Attempt::Cases => self.by_cases(analyser),
            Attempt::Witnesses(reach) => {
                self.witnesses.as_mut()?.search(reach, analyser).or_else(|| self.by_lifting(turn))
            }
            Attempt::Guesses => self.witnesses.as_mut()?.search_guessed(analyser),
            Attempt::Stalling => self.witnesses.as_ref()?.search_stalling(turn),
            Attempt::Redefinition => {
                self.witnesses.as_mut()?.search_redefined(analyser).or_else(|| self.by_lifting(turn))
            }
            Attempt::Decline => solving::decline(spec, &self.suspects, turn),
            Attempt::Feeding => feeding::search(spec, analyser),
            Attempt::States => states::search(spec, &self.suspects, &open, &analyser),
            Attempt::Simplification => self.by_simplification(&open, &analyser, progress),
        }
    }

    fn by_production(&mut self, turn: &Budget) -> Option<Argument> {
        let spec = self.spec;
        let analysis = Analyser::new(Strictness::Lazy, turn).analyse(spec);
        self.suspects = analysis.failing.concat();
        if self.suspects.is_empty() {
            return Some(at_once(Totality::Production(analysis.production)));
        }
        self.bounds = analysis.production.bounds;
        self.look_for_loop(turn);
        self.witnesses = Some(Witnesses::new(spec, &self.suspects));
        if has_one_value(spec) {
            Some(Argument::OneValue)
        } else if spec.has_no_ground_stream() {
            Some(Argument::NoGroundTerm)
        } else {
            None
        }
    }

    fn obs_system(&self) -> Option<&System> {
        self.obs_system.get_or_init(|| cases::obs_system(self.spec)).as_ref()
    }

    fn look_for_loop(&mut self, budget: &Budget) {
        if self.obs.is_none() {
            self.obs = self.obs_system().map(|system| system.find_short_loop(&budget.at_most(TIME_FOR_OBS)));
        }
    }

    fn by_obs(&mut self, budget: &Budget, progress: Progress) -> Option<Argument> {
        self.look_for_loop(budget);
        if self.obs.as_ref()?.answer() != Answer::Maybe {
            return None;
        }
        let termination = self.obs.insert(self.obs_system()?.prove_termination(budget, progress));
        (termination.answer() == Answer::Yes).then(|| at_once(Totality::Obs(termination.clone())))
    }

    fn by_cases(&mut self, analyser: Analyser) -> Option<Argument> {
        let mut cases = CaseSearch::new(self.spec, None, analyser);
        if let Some(closed) = cases.run() {
            let unknowns = cases.constants().iter().copied().map(by_own_equation).collect();
            return Some(Argument::Cases { unknowns, tree: closed.tree });
        }
        let witnesses = self.witnesses.as_mut()?;
        cases.solutions.into_iter().find_map(|(solved, derived)| witnesses.offer(solved, &derived))
    }

    /// The search for a second solution may have taken the whole turn.
    fn by_lifting(&self, turn: &Budget) -> Option<Argument> {
        let budget = if turn.is_spent() { Budget::new(TIME_FOR_LIFTING) } else { *turn };
        solving::lifting(self.spec, self.witnesses.as_ref()?.first()?, &budget)
    }

    fn by_simplification(&mut self, open: &[Symbol], analyser: &Analyser, progress: Progress) -> Option<Argument> {
        let (step, simpler) = simplification::search(self.spec, &self.suspects, open, analyser)?;
        let mut search = VerdictSearch::new(&simpler);
        let rest = search.run(analyser.budget, progress);
        let simplified = |rest: Argument| Argument::Simplification(step.clone(), rest.into());
        self.simpler_existence = search.existence().map(simplified).or(self.simpler_existence.take());
        rest.map(simplified)
    }

    fn prefer_obs(&mut self, argument: &mut Argument, budget: &Budget, progress: Progress) -> bool {
        match argument {
            Argument::Cases { unknowns, tree } if !unknowns.is_empty() => prefer_obs_in_leaves(self.spec, tree, budget),
            Argument::Cases { .. } | Argument::OneValue | Argument::NoGroundTerm => {
                let Some(by_obs) = self.by_obs(budget, progress) else { return false };
                *argument = by_obs;
                true
            }
            Argument::Simplification(step, rest) => {
                edited(self.spec, step).is_ok_and(|Edited { new: simpler, .. }| {
                    VerdictSearch::new(&simpler).prefer_obs(rest, budget, progress)
                })
            }
            _ => false,
        }
    }
}

fn prefer_obs_in_leaves(spec: &Spec, tree: &mut Cases, budget: &Budget) -> bool {
    match &mut tree.end {
        End::Split(_, branches) | End::Solve(.., branches) => {
            let mut has_changed = false;
            for branch in branches {
                has_changed |= prefer_obs_in_leaves(spec, branch, budget);
            }
            has_changed
        }
        End::Solution(solved) if matches!(solved.totality, Totality::Production(_)) && !budget.is_spent() => {
            let by_obs = transformed(spec, &solved.prefixes).ok().and_then(|derived| prove_obs(&derived, budget));
            let Some(totality) = by_obs else { return false };
            solved.totality = totality;
            true
        }
        End::Solution(_) | End::Contradiction(_) => false,
    }
}

/// The argument with no cases and no transformation.
fn at_once(totality: Totality) -> Argument {
    let only = Continuation { prefixes: Vec::new(), totality };
    Argument::Cases { unknowns: Vec::new(), tree: Cases { forced: Vec::new(), end: End::Solution(only.into()) } }
}
