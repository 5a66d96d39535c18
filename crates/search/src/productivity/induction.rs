//! Tries strong induction on the constants that counting leaves open: that each element comes, or that one does not.

use crate::induction::ContractSearch;
use wellspring_eval::Mode;
use wellspring_kernel::proof::Aim;
use wellspring_kernel::{Knowledge, Model};
use wellspring_rewriting::{Budget, Symbol, Term};

const MOST_CONSTANTS: usize = 24;
const ELEMENTS_TRIED: usize = 2000;
const STEPS: u64 = 100_000;
/// Where the first missing element is out of reach, that this one is missing shows the stream to be finite.
const FAR_ELEMENT: u32 = 1 << 29;

/// Returns the functions at which it failed. `checking` gives the kernel its time.
pub fn prove_total(
    knowledge: &mut Knowledge,
    open: &[Symbol],
    budget: &Budget,
    checking: fn() -> Budget,
) -> Vec<Symbol> {
    let typed = knowledge.typed().clone();
    let spec = &typed.program.spec;
    let data = spec.data_functions();
    let mut constants = Vec::from_iter(open.iter().copied().take(MOST_CONSTANTS));
    // One that rests on another reaches more symbols, and so comes after it.
    constants.sort_by_cached_key(|constant| spec.reachable([*constant]).len());
    let mut culprits = Vec::new();
    for (place, constant) in constants.iter().enumerate() {
        let is_total = |symbol| {
            if data.contains(&symbol) {
                !knowledge.open_data().contains(&symbol)
            } else {
                knowledge.is_productive(symbol)
            }
        };
        let share = if place + 1 < constants.len() { budget.share(2) } else { *budget };
        let may_ignore_far_overflow = spec.signature().semantics.is_operational;
        let search = ContractSearch { may_ignore_far_overflow, ..ContractSearch::new(spec, &is_total, &share) };
        match search.run(Aim::Total(vec![*constant])) {
            Ok(proof) => _ = knowledge.learn_induction(proof, &checking()),
            Err(failure) => culprits.extend(failure.culprits),
        }
    }
    culprits
}

pub fn find_hangs(knowledge: &mut Knowledge, open: &[Symbol], budget: &Budget, checking: fn() -> Budget) {
    let strict = Model { mode: Mode::Strict, ..knowledge.typed().clone() };
    let spec = &strict.program.spec;
    for constant in open.iter().take(MOST_CONSTANTS).take_while(|_| !budget.is_spent()) {
        let mut machine = strict.machine();
        let root = machine.add_root(&Term::constant(*constant), &[]);
        machine.fuel = STEPS;
        let seen = (0..ELEMENTS_TRIED).take_while(|_| machine.next(root).is_ok()).count();
        let is_other = |symbol| symbol != *constant;
        let search = ContractSearch::new(spec, &is_other, budget);
        let mut indices = (seen < ELEMENTS_TRIED).then_some(seen as u32).into_iter().chain([FAR_ELEMENT]);
        if let Some(proof) = indices.find_map(|index| search.run(Aim::Hangs(*constant, index)).ok()) {
            _ = knowledge.learn_induction(proof, &checking());
        }
    }
}
