//! Whether rewriting by the equations as typed gives every element.

pub mod data;
mod induction;
pub mod production;

use crate::productivity::production::Analyser;
use crate::verdicts::cases::LENGTHS;
use crate::verdicts::contradiction::small_calls;
use crate::verdicts::feeding;
use crate::verdicts::transformation::transform;
use wellspring_eval::Mode;
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::productivity::filters::starving;
use wellspring_kernel::proof::ProductivityProof;
use wellspring_kernel::{Knowledge, Model};
use wellspring_rewriting::{Budget, Rounds, Symbol, Term};
use wellspring_spec::{Role, Spec};

/// A method to try on productivity.
#[derive(Clone, Copy)]
enum Attempt {
    Production,
    Stalls,
    Transformation,
    Feeding,
    Induction,
    Hangs,
}

/// Each attempt with its first turn in milliseconds.
const STRATEGY: [(Attempt, u64); 6] = [
    (Attempt::Production, 1000),
    (Attempt::Feeding, 100),
    (Attempt::Stalls, 200),
    (Attempt::Transformation, 200),
    (Attempt::Induction, 300),
    (Attempt::Hangs, 200),
];

const ELEMENTS_TRIED: usize = 2000;
const FUNCTIONS_TRIED: usize = 20;
const CALLS_TRIED: usize = 6;

/// The search for which streams are productive, which goes on round by round.
pub struct ProductivitySearch {
    rounds: Rounds,
    /// The functions at which the last induction failed.
    pub unbounded_recursions: Vec<Symbol>,
}

impl Default for ProductivitySearch {
    fn default() -> Self {
        Self { rounds: Rounds::new(STRATEGY.map(|(_, first_turn)| first_turn)), unbounded_recursions: Vec::new() }
    }
}

impl ProductivitySearch {
    /// `checking` gives the kernel its time.
    pub fn round(&mut self, knowledge: &mut Knowledge, budget: &Budget, checking: fn() -> Budget) {
        let typed = knowledge.typed().clone();
        let spec = &typed.program.spec;
        self.rounds.one(budget, |index, turn| {
            let proof = match STRATEGY[index].0 {
                Attempt::Production => {
                    let production = Analyser::new(Strictness::Strict, turn).analyse(spec).production;
                    Some(ProductivityProof { prefixes: Vec::new(), production, feeds: Vec::new() })
                }
                Attempt::Stalls => {
                    find_stalls(knowledge, spec, turn);
                    None
                }
                _ if open_constants(knowledge).is_empty() => None,
                Attempt::Induction => {
                    let known = knowledge.inductions().len();
                    self.unbounded_recursions =
                        induction::prove_total(knowledge, &open_constants(knowledge), turn, checking);
                    if knowledge.inductions().len() > known {
                        find_stalls(knowledge, spec, turn);
                    }
                    None
                }
                Attempt::Hangs => {
                    induction::find_hangs(knowledge, &open_constants(knowledge), turn, checking);
                    None
                }
                Attempt::Transformation => Some(by_transformation(spec, turn)),
                Attempt::Feeding => feeding::productivity(spec, turn),
            };
            let is_better =
                |proof: &_| knowledge.productivity().is_none_or(|known| covered(spec, proof) > covered(spec, known));
            if proof.filter(is_better).is_some_and(|proof| knowledge.learn_productivity(proof, &checking()).is_ok())
                && index > 0
            {
                find_stalls(knowledge, spec, turn);
            }
            None::<()>
        });
    }

    /// Whether more time might help.
    pub fn has_more(&self) -> bool {
        self.rounds.has_more()
    }
}

fn covered(spec: &Spec, proof: &ProductivityProof) -> usize {
    let starving = starving(spec, proof);
    spec.signature()
        .constants()
        .filter(|symbol| proof.production.bounds.contains_key(symbol) && !starving.contains(symbol))
        .count()
}

fn is_open(knowledge: &Knowledge, symbol: Symbol) -> bool {
    !knowledge.is_productive(symbol) && !has_stall(knowledge, symbol)
}

fn has_stall(knowledge: &Knowledge, symbol: Symbol) -> bool {
    knowledge.stalls().iter().any(|(term, _)| term.symbol() == Some(symbol))
}

fn open_constants(knowledge: &Knowledge) -> Vec<Symbol> {
    knowledge.spec().signature().named_constants().filter(|constant| is_open(knowledge, *constant)).collect()
}

fn find_stalls(knowledge: &mut Knowledge, spec: &Spec, budget: &Budget) {
    let has_failures =
        spec.signature().symbols().any(|symbol| matches!(spec.signature().entry(symbol).role, Role::Failure(_)));
    for constant in spec.signature().named_constants().take_while(|_| !budget.is_spent()) {
        let may_stop = !knowledge.is_productive(constant) || (has_failures && !spec.failures(constant).is_empty());
        if may_stop && !has_stall(knowledge, constant) {
            _ = knowledge.learn_stall(&Term::constant(constant), ELEMENTS_TRIED);
        }
    }
    if spec.signature().semantics.is_operational {
        return;
    }
    let functions = spec.stream_symbols().filter(|symbol| {
        spec.signature().arity(*symbol) > 0 && !spec.signature().entry(*symbol).is_helper && is_open(knowledge, *symbol)
    });
    for function in Vec::from_iter(functions.take(FUNCTIONS_TRIED)) {
        // A call says something new only if its arguments are productive.
        let mut calls = small_calls(spec, &[function]);
        calls.retain(|call| {
            call.symbols().skip(1).all(|symbol| knowledge.is_productive(symbol) || spec.definition(symbol).is_none())
        });
        let mut calls = calls.iter().take(CALLS_TRIED).take_while(|_| !budget.is_spent());
        calls.find(|call| knowledge.learn_stall(call, ELEMENTS_TRIED).is_ok());
    }
}

/// The proof that covers the most constants.
fn by_transformation(spec: &Spec, budget: &Budget) -> ProductivityProof {
    let analyser = Analyser::new(Strictness::Strict, budget);
    let analysis = analyser.analyse(spec);
    let suspects =
        Vec::from_iter(analysis.failing.concat().into_iter().filter(|symbol| spec.signature().is_constant(*symbol)));
    let hints = analysis.production.bounds.clone();
    let mut best = ProductivityProof { prefixes: Vec::new(), production: analysis.production, feeds: Vec::new() };

    // The first elements may be known well enough to pay for what the worst case over all data would lose.
    let strict = Model { mode: Mode::Strict, ..Model::as_typed(spec) };
    for &length in LENGTHS.iter().take(10) {
        let open = suspects
            .iter()
            .take_while(|_| !budget.is_spent())
            .map(|constant| (*constant, strict.prefix(&Term::constant(*constant), length)));
        let starts: Vec<(Symbol, _)> = open.filter(|(_, values)| values.len() == length).collect();
        if starts.iter().all(|(constant, _)| best.production.bounds.contains_key(constant)) {
            break;
        }
        if let Some((prefixes, derived)) = transform(spec, starts, true) {
            let proof = ProductivityProof {
                prefixes,
                production: Analyser { hints: &hints, ..analyser }.analyse(&derived).production,
                feeds: Vec::new(),
            };
            if covered(spec, &proof) > covered(spec, &best) {
                best = proof;
            }
        }
    }
    best
}
