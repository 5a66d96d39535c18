//! Looks for two different solutions, where the equations leave something free.
//!
//! What is free gets a periodic stream or another right side, the rest is computed or solved by cases, and coinduction
//! or a recurrence shows that the equations which were set aside still hold.

use crate::claims::coinduction::Prover;
use crate::claims::recurrence;
use crate::claims::refutation;
use crate::logic::testing::is_plausible;
use crate::productivity::production::Analyser;
use crate::verdicts::branch::Branch;
use crate::verdicts::cases::{CaseSearch, is_probeable};
use crate::verdicts::contradiction::small_calls;
use crate::verdicts::guesses;
use crate::verdicts::redefinition;
use crate::verdicts::stalls;
use std::time::Duration;
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::Model;
use wellspring_kernel::logic::derived::with_choices;
use wellspring_kernel::logic::supply::{Bounds, Strictness};
use wellspring_kernel::proof::{Argument, ExistenceProof, Redefinition};
use wellspring_kernel::verdicts::redefinition::redefined;
use wellspring_kernel::verdicts::stalls::{check as check_stall, without_stalls};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::unchained;
use wellspring_spec::{Equation, Spec};

const COMPARED_ELEMENTS: usize = 300;
const STEPS_PER_ELEMENT: u64 = 300;
const MOST_COMPARED_TERMS: usize = 60;
const CANDIDATES_PER_SHAPE: usize = 4;
const SPLITS_PER_SHAPE: usize = 400;
const MOST_REDEFINED: usize = 3;
/// Among the first so many free elements, a guess gives one an unusual value.
const LATEST_ODD_ELEMENT: usize = 6;
const PERIODS: [usize; 8] = [1, 2, 3, 4, 6, 8, 12, 16];
const TIME_PER_CANDIDATE: Duration = Duration::from_millis(250);

/// The periodic streams that take the place of some symbols' equations.
type Choices = Vec<(Symbol, Lasso)>;
/// The constant that gets another right side, if one does.
type Redefined = Option<(Symbol, Redefinition)>;

/// What a solution chooses, from which the rest of it has to follow.
#[derive(PartialEq)]
struct Candidate {
    choices: Choices,
    redefined: Redefined,
    fallback: Option<u32>,
}

/// The search for two solutions that differ, with the first once it is found.
pub struct Witnesses<'a> {
    spec: &'a Spec,
    /// The terms on which solutions are compared.
    terms: Vec<Term>,
    /// Those that are not known to be total.
    functions: Vec<Symbol>,
    first: Option<(ExistenceProof, Vec<Vec<Value>>)>,
    /// The first solution that has a fallback, with the equations of which it is the only model.
    with_fallback: Option<(ExistenceProof, Spec)>,
    tried: Vec<Candidate>,
    /// If there is one, the search is for a single solution in which this claim fails.
    pub against: Option<&'a Equation>,
}

impl<'a> Witnesses<'a> {
    pub fn new(spec: &'a Spec, suspects: &[Symbol]) -> Self {
        let (constants, functions): (Vec<Symbol>, Vec<Symbol>) = suspects
            .iter()
            .filter(|symbol| is_probeable(spec, **symbol))
            .partition(|symbol| spec.signature().arity(**symbol) == 0);
        let users = spec.stream_symbols().filter(|symbol| {
            spec.signature().arity(*symbol) == 0 && spec.callees(*symbol).any(|callee| functions.contains(&callee))
        });
        let terms = constants.iter().copied().chain(users).map(Term::constant).chain(small_calls(spec, &functions));
        let terms = terms.take(MOST_COMPARED_TERMS).collect();
        Self { spec, terms, functions, first: None, with_fallback: None, tried: Vec::new(), against: None }
    }

    pub fn first(&self) -> Option<&ExistenceProof> {
        self.first.as_ref().map(|(solved, _)| solved)
    }

    /// Takes a solution, and returns the proof if it differs from the one taken before.
    pub fn offer(&mut self, solved: ExistenceProof, derived: &Spec) -> Option<Argument> {
        if self.against.is_some() {
            return Some(Argument::Existence(solved.into()));
        }
        if solved.fallback.is_some() && self.with_fallback.is_none() {
            self.with_fallback = Some((solved.clone(), derived.clone()));
        }
        let prefixes = self.prefixes(derived, solved.fallback);
        let Some((first, known)) = &self.first else {
            self.first = Some((solved, prefixes));
            return None;
        };
        let (index, term) = first_difference(known, &prefixes)?;
        Some(Argument::Witnesses { solutions: vec![first.clone(), solved], term: self.terms[term].clone(), index })
    }

    fn prefixes(&self, derived: &Spec, fallback: Option<u32>) -> Vec<Vec<Value>> {
        let model = Model::new(derived.clone(), fallback);
        let budget = Budget::new(TIME_PER_CANDIDATE);
        let terms = self.terms.iter().take_while(|_| !budget.is_spent());
        terms.map(|term| first_elements(&model, term, COMPARED_ELEMENTS)).collect()
    }

    /// Tries periodic streams of up to `reach` elements beyond what the equations spell out.
    pub fn search(&mut self, reach: usize, analyser: Analyser) -> Option<Argument> {
        let settings = self.settings(analyser);
        settings.iter().find_map(|(choices, fallback)| {
            if settings.len() > 1
                && let Some(argument) = self.complete(choices.clone(), None, *fallback, analyser)
            {
                return Some(argument);
            }
            self.search_constants(choices, *fallback, reach, analyser)
        })
    }

    /// Ways to settle the functions that are not known to be total: one value for some, or a fallback, or neither.
    fn settings(&self, analyser: Analyser) -> Vec<(Choices, Option<u32>)> {
        let loose = Analyser { strictness: Strictness::FunctionsOnly, ..analyser }.analyse(self.spec).failing.concat();
        let loose = Vec::from_iter(loose.into_iter().filter(|function| is_probeable(self.spec, *function)));
        let Some(&first) = loose.first() else { return vec![Default::default()] };
        let values = |function: Symbol| Value::samples(self.spec.signature(), self.spec.element_of(function));
        let stalling = values(first).into_iter().take(3).filter_map(|value| match value {
            Value::Small(code) => Some((Vec::new(), Some(code))),
            _ => None,
        });
        let constant = |functions: &[Symbol], index: usize| {
            let choice = |function: &Symbol| {
                Some((*function, Lasso::repeating(values(*function).into_iter().take(index + 1).next_back()?)))
            };
            (Vec::from_iter(functions.iter().filter_map(choice)), None)
        };
        let sets = [&loose[..]].into_iter().chain(loose.chunks(1).take(if loose.len() > 1 { 4 } else { 0 }));
        let may_hold = |(choices, _): &(Choices, _)| {
            with_choices(self.spec, choices).map(|chosen| Model::new(chosen, None)).is_ok_and(|model| {
                let mut replaced = choices.iter().flat_map(|(function, _)| self.spec.equations_of(*function));
                replaced.all(|equation| is_plausible(&model, equation, analyser.budget))
            })
        };
        let constants =
            sets.flat_map(|set| (0..3).map(move |index| (set, index))).map(|(set, index)| constant(set, index));
        constants.filter(may_hold).chain(stalling).chain([Default::default()]).collect()
    }

    /// Tries what long prefixes of the constants suggest.
    pub fn search_guessed(&mut self, analyser: Analyser) -> Option<Argument> {
        let mut starts = Vec::new();
        for (choices, fallback) in self.settings(analyser) {
            let spec = with_choices(self.spec, &choices).ok()?;
            let cases = CaseSearch::new(&spec, fallback, analyser);
            let root = Branch::new(&Model::new(spec.clone(), fallback), &cases.unknowns());
            let has_letters = |constant: &Symbol| spec.signature().size(spec.element_of(*constant)).is_some();
            if !cases.constants().is_empty() && cases.constants().iter().all(has_letters) {
                starts.push((choices, fallback, cases.constants().to_vec(), root));
            }
        }
        for habit in (0..=LATEST_ODD_ELEMENT).flat_map(|odd| (0..3).map(move |usual| (usual, odd))) {
            for (choices, fallback, constants, root) in &starts {
                let prefixes = guesses::prefixes(root, constants.len(), habit, analyser.budget);
                if let Some((lassos, morphic)) = prefixes.and_then(|prefixes| self.fitting(constants, &prefixes))
                    && let Some(argument) =
                        self.complete([&choices[..], &lassos].concat(), morphic, *fallback, analyser)
                {
                    return Some(argument);
                }
            }
        }
        None
    }

    /// A period for each constant that has one, and a morphism for the first other one. The rest must follow from those.
    fn fitting(&self, constants: &[Symbol], prefixes: &[Vec<Value>]) -> Option<(Choices, Redefined)> {
        let mut choices = Vec::new();
        let mut morphic = None;
        for (&constant, values) in constants.iter().zip(prefixes) {
            let letters = self.spec.signature().size(self.spec.element_of(constant))?;
            match Lasso::fitting(values) {
                Some(lasso) => choices.push((constant, lasso)),
                None => morphic = morphic.or_else(|| Some((constant, guesses::morphic(values, letters)?))),
            }
        }
        (!choices.is_empty() || morphic.is_some()).then_some((choices, morphic))
    }

    fn search_constants(
        &mut self,
        choices: &Choices,
        fallback: Option<u32>,
        reach: usize,
        analyser: Analyser,
    ) -> Option<Argument> {
        let spec = with_choices(self.spec, choices).ok()?;
        let cases = CaseSearch::new(&spec, fallback, analyser);
        let model = Model::new(spec.clone(), fallback);
        let constants = cases.constants();
        let spelled_out = |constant: &Symbol| unchained(&spec.equations_of(*constant)[0].right).0.len();
        let lead = constants.iter().map(spelled_out).max()?.min(100);
        let mut shapes =
            Vec::from_iter(PERIODS.iter().flat_map(|period| (0..=lead + reach).map(move |back| (back, back + period))));
        shapes.retain(|(back, length)| *length <= lead + reach && length - back <= reach);
        shapes.sort_by_cached_key(|(_, length)| *length);
        // All that are not productive become periodic, or just one of them and the others follow from it.
        let alone = (0..constants.len()).take(if constants.len() > 1 { 6 } else { 0 }).map(|stream| stream..stream + 1);
        let sets = Vec::from_iter(std::iter::once(0..constants.len()).chain(alone));
        for (shape @ (back, length), set) in
            shapes.into_iter().flat_map(|shape| sets.iter().map(move |set| (shape, set.clone())))
        {
            if analyser.budget.is_spent() {
                return None;
            }
            let mut unknowns = cases.unknowns();
            unknowns[set.clone()].iter_mut().for_each(|unknown| unknown.shape = Some(shape));
            let mut pending = vec![Branch::new(&model, &unknowns)];
            let mut found = 0;
            for _ in 0..SPLITS_PER_SHAPE {
                let most = CANDIDATES_PER_SHAPE * if self.against.is_some() { 4 } else { 1 };
                if found >= most {
                    break;
                }
                let Some(mut branch) = pending.pop() else { break };
                if branch.propagate(6 * length + 40, analyser.budget).is_err() {
                    continue;
                }
                let mut slots = (0..length).flat_map(|index| set.clone().map(move |stream| (stream, index)));
                if let Some(element) = slots.find(|(stream, index)| branch.probe.assumed(*stream, *index).is_none()) {
                    pending.extend(
                        branch
                            .values_for(element)
                            .values
                            .iter()
                            .take(16)
                            .rev()
                            .map(|value| branch.choose(element, value)),
                    );
                    continue;
                }
                let elements =
                    |stream| (0..length).filter_map(|index| branch.probe.assumed(stream, index).cloned()).collect();
                let lassos = set
                    .clone()
                    .map(|stream| (constants[stream], Lasso { elements: elements(stream), back }.shortest()));
                let candidate = Vec::from_iter(choices.iter().cloned().chain(lassos));
                found += usize::from(!self.tried.contains(&Candidate {
                    choices: candidate.clone(),
                    redefined: None,
                    fallback,
                }));
                if let Some(argument) = self.complete(candidate, None, fallback, analyser) {
                    return Some(argument);
                }
            }
        }
        None
    }

    /// Tries a solution with another fallback.
    pub fn search_stalling(&self, budget: &Budget) -> Option<Argument> {
        self.with_fallback.as_ref().and_then(|(solved, derived)| stalls::free_call(self.spec, solved, derived, budget))
    }

    /// Tries other right sides for each constant that is not productive.
    pub fn search_redefined(&mut self, analyser: Analyser) -> Option<Argument> {
        let constants = CaseSearch::new(self.spec, None, analyser).constants().to_vec();
        constants.into_iter().take(MOST_REDEFINED).find_map(|constant| {
            let computed = redefinition::computed(self.spec, constant, analyser.budget).unwrap_or_default();
            let mut ways = computed.into_iter().chain(redefinition::seeded(self.spec, constant));
            ways.find_map(|way| self.complete(Vec::new(), Some((constant, way)), None, analyser))
        })
    }

    /// Tries each candidate once, unless the end of a turn cut it short.
    fn complete(
        &mut self,
        choices: Choices,
        redefined: Redefined,
        fallback: Option<u32>,
        analyser: Analyser,
    ) -> Option<Argument> {
        let candidate = Candidate { choices, redefined, fallback };
        if self.tried.contains(&candidate) || analyser.budget.is_spent() {
            return None;
        }
        let argument = self.solve_rest(&candidate.choices, &candidate.redefined, fallback, analyser);
        if !analyser.budget.is_spent() && argument.is_none() {
            self.tried.push(candidate);
        }
        argument
    }

    /// Solves what the choices leave, and proves the equations that they replace.
    fn solve_rest(
        &mut self,
        choices: &Choices,
        change: &Redefined,
        fallback: Option<u32>,
        analyser: Analyser,
    ) -> Option<Argument> {
        let stalls = match (fallback, change) {
            (Some(code), None) => stalls::in_constants(self.spec, &self.functions, (choices, code), analyser.budget),
            _ => None,
        };
        let stalls = stalls.unwrap_or_default();
        let typed = without_stalls(self.spec, &stalls, fallback).ok()?;
        let chosen = redefined(with_choices(&typed, choices).ok()?, change.as_ref()).ok()?;
        let own = change.as_ref().map(|(constant, _)| &typed.equations_of(*constant)[0]);
        let budget = analyser.budget.at_most(TIME_PER_CANDIDATE);
        if !own.is_none_or(|equation| is_plausible(&Model::as_typed(&chosen), equation, &budget)) {
            return None;
        }
        let mut cases = CaseSearch::new(&chosen, fallback, Analyser { budget: &budget, ..analyser });
        cases.run();
        cases.solutions.into_iter().find_map(|(solved, derived)| {
            let model = Model::new(derived.clone(), fallback);
            let is_new = match (self.against, &self.first) {
                (Some(claim), _) => {
                    refutation::in_models(std::slice::from_ref(&model), claim, COMPARED_ELEMENTS, &budget).is_some()
                }
                _ if fallback.is_some() && self.with_fallback.is_none() => true,
                (_, Some((_, known))) => first_difference(known, &self.prefixes(&derived, fallback)).is_some(),
                _ => true,
            };
            if !is_new {
                return None;
            }
            // The comparison may have taken all the candidate's time, on calls that stall.
            let budget = analyser.budget.at_most(TIME_PER_CANDIDATE);
            let mut solved = ExistenceProof {
                choices: choices.clone(),
                redefined: change.clone(),
                stalls: stalls.clone(),
                ..solved
            };
            stalls.iter().try_for_each(|stall| check_stall(&chosen, &solved.totality, stall, &budget)).ok()?;
            justify(&mut solved, &typed, &model, analyser.hints, &budget)?;
            self.offer(solved, &derived)
        })
    }
}

/// Adds the proofs that the typed equations which gave way hold in the model.
fn justify(solved: &mut ExistenceProof, typed: &Spec, model: &Model, hints: &Bounds, budget: &Budget) -> Option<()> {
    let chosen = Vec::from_iter(solved.chosen());
    let prover = || Prover::new(model.clone(), hints, budget);
    let by_coinduction = |symbols: &[Symbol]| prover().prove_replaced(typed, symbols);
    let last = chosen.split_last().filter(|(last, _)| typed.signature().is_constant(**last));
    let by_recurrence = |budget: &Budget| {
        let (last, others) = last?;
        let recurrence = recurrence::search(model, &[], &typed.equations_of(*last)[0], budget)?;
        Some((by_coinduction(others)?, Some(recurrence)))
    };
    let by_unfolding = || {
        let (last, others) = last?;
        let mut prover = prover();
        prover.prove_replaced(typed, others)?;
        redefinition::prove_unfolded(&mut prover, typed, *last, others)
    };
    let plainly = || Some((by_coinduction(&chosen)?, None));
    (solved.equations, solved.recurrence) = match solved.redefined {
        Some(_) => {
            by_recurrence(&budget.share(3)).or_else(|| by_unfolding().map(|proof| (proof, None))).or_else(plainly)?
        }
        None => plainly().or_else(|| by_recurrence(budget))?,
    };
    Some(())
}

/// As many as are found at once, since a call that stalls takes all the steps that it is given.
pub fn first_elements(model: &Model, term: &Term, count: usize) -> Vec<Value> {
    let mut machine = model.machine();
    let root = machine.add_root(term, &[]);
    machine.fuel = STEPS_PER_ELEMENT * count as u64;
    (0..count).map_while(|_| machine.next(root).ok()).collect()
}

/// The earliest index at which some term differs, and that term's place in the list.
pub fn first_difference(some: &[Vec<Value>], others: &[Vec<Value>]) -> Option<(usize, usize)> {
    let differs = |(term, (one, other)): (usize, (&Vec<Value>, &Vec<Value>))| {
        Some((one.iter().zip(other).position(|(one, other)| one != other)?, term))
    };
    some.iter().zip(others).enumerate().filter_map(differs).min()
}
