//! That a recurrence is periodic modulo a number, by the pigeonhole principle.
//!
//! The *state* at `n` holds remainders by the modulus: of `order` elements from `n` on, for the constant and for each that
//! it rests on, and of `n` and each `baseⁿ` that their equations have.
//!
//! **Theorem.** The constant is periodic in the end if:
//! 1. element `n + order` of each of those constants is a whole polynomial in the state, and in such elements of the ones
//!    before it. So each state fixes the next;
//! 2. that of the constant itself depends on remainders alone;
//! 3. a state comes again.

use crate::claims::recurrence::is_numeric;
use crate::flaw::{Flaw, ensure};
use crate::logic::algebra::{Algebra, Index, Source, Unknown};
use crate::logic::polynomial::Polynomial;
use crate::model::{Model, STEPS_PER_PREFIX};
use crate::proof::Periodicity;
use crate::verdicts::solving::NumberEquations;
use rustc_hash::FxHashMap;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{Number, Operation};

const MOST_STATES: usize = 20_000;
const HIGHEST_ORDER: usize = 64;

/// The least period of a constant, and the first element from which it holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    pub length: usize,
    pub from: usize,
}

/// What the state holds beside elements.
#[derive(Default)]
struct Extras {
    has_index: bool,
    bases: Vec<Number>,
}

/// Decides whether a polynomial has the same remainder wherever the state is the same.
struct Judge<'a> {
    algebra: &'a Algebra<'a>,
    proof: Periodicity,
    /// Their elements at `n + order` are known to be fixed.
    earlier: &'a [Symbol],
    constants: &'a [Symbol],
    extras: &'a mut Extras,
}

pub fn check(model: &Model, proof: Periodicity, budget: &Budget) -> Result<Period, Flaw> {
    let spec = &model.program.spec;
    ensure(proof.modulus > 0 && (1..=HIGHEST_ORDER).contains(&proof.order), Flaw::MalformedInvariant)?;
    ensure(spec.definition(proof.constant).is_some() && is_numeric(spec, proof.constant), Flaw::ElementNotANumber)?;
    let mut constants = spec.recursive_groups(spec.reachable([proof.constant])).concat();
    constants.retain(|symbol| spec.signature().is_constant(*symbol));
    let mut algebra = NumberEquations { spec, constants: constants.clone(), assumed: Vec::new() }.algebra(budget);
    let mut extras = Extras::default();
    for (place, constant) in constants.iter().enumerate() {
        let [_, next] = NumberEquations::sides(&mut algebra, *constant, Index::after(proof.order))
            .map_err(|_| Flaw::ElementsNotWorkedOut)?;
        let mut judge = Judge {
            algebra: &algebra,
            proof,
            earlier: &constants[..place],
            constants: &constants,
            extras: &mut extras,
        };
        ensure(judge.is_fixed(&next), Flaw::RemaindersDoNotSuffice)?;
        let are_remainders = next.factors().all(|factor| judge.dividend(factor).is_some());
        ensure(*constant != proof.constant || are_remainders, Flaw::RemaindersDoNotSuffice)?;
    }
    let (elements, Period { length, from }) = run_until_repeat(model, proof, &constants, &extras, budget)?;
    let cycle = &elements[from..];
    let length = (1..=length)
        .find(|own| length % own == 0 && (0..length).all(|place| cycle[place] == cycle[place % own]))
        .unwrap_or(length);
    let from = (0..from).rfind(|place| elements[*place] != elements[place + length]).map_or(0, |place| place + 1);
    Ok(Period { length, from })
}

impl<'a> Judge<'a> {
    fn is_fixed(&mut self, polynomial: &Polynomial) -> bool {
        polynomial.has_whole_coefficients() && polynomial.factors().all(|factor| self.is_factor_fixed(factor))
    }

    fn is_factor_fixed(&mut self, factor: &Term) -> bool {
        if let Some(dividend) = self.dividend(factor) {
            return self.is_fixed(dividend);
        }
        match self.algebra.meaning(factor) {
            Unknown::Index => {
                self.extras.has_index = true;
                true
            }
            Unknown::Element(source, Index { times: 1, plus }) => {
                let known = if *plus < self.proof.order { self.constants } else { self.earlier };
                *plus <= self.proof.order && known.iter().any(|constant| *source == Source::constant(*constant))
            }
            Unknown::Value(call) if Operation::of(call.symbol) == Some(Operation::Power) => {
                let is_of_index = self.algebra.as_unknown(&call.arguments[1]) == Some(&Unknown::Index);
                let base = call.arguments[0].as_constant().filter(|base| base.is_whole() && is_of_index);
                self.extras.bases.extend(base.clone());
                base.is_some()
            }
            _ => false,
        }
    }

    /// The `x` of a factor `x mod m`, where `m` divides the modulus.
    fn dividend(&self, factor: &Term) -> Option<&'a Polynomial> {
        let Unknown::Value(call) = self.algebra.meaning(factor) else { return None };
        let [dividend, divisor] = &call.arguments[..] else { return None };
        let divisor = divisor.as_constant()?.to_i64().filter(|divisor| *divisor > 0)?;
        (Operation::of(call.symbol) == Some(Operation::Mod) && i64::from(self.proof.modulus) % divisor == 0)
            .then_some(dividend)
    }
}

/// The elements of the constant up to the end of one round, and a period of them that need not be the least.
fn run_until_repeat(
    model: &Model,
    proof: Periodicity,
    constants: &[Symbol],
    extras: &Extras,
    budget: &Budget,
) -> Result<(Vec<Number>, Period), Flaw> {
    let modulus = u64::from(proof.modulus);
    let mut machine = model.machine();
    machine.fuel = STEPS_PER_PREFIX;
    let roots = Vec::from_iter(constants.iter().map(|constant| machine.add_root(&Term::constant(*constant), &[])));
    let mut powers = vec![1 % modulus; extras.bases.len()];
    let mut remainders = Vec::new();
    let mut elements = Vec::new();
    let mut seen = FxHashMap::default();
    for count in (1..MOST_STATES).take_while(|_| !budget.is_spent()) {
        for (constant, root) in constants.iter().zip(&roots) {
            let element = machine
                .next(*root)
                .ok()
                .and_then(|value| value.number())
                .filter(Number::is_whole)
                .ok_or(Flaw::NoPeriodSoon)?;
            remainders.push(u64::from(element.remainder(proof.modulus)));
            elements.extend((*constant == proof.constant).then_some(element));
        }
        let Some(index) = count.checked_sub(proof.order) else { continue };
        let of_index = if extras.has_index { index as u64 % modulus } else { 0 };
        let state = [&remainders[index * constants.len()..], &powers, &[of_index]].concat();
        if let Some(before) = seen.insert(state, index) {
            return Ok((elements, Period { length: index - before, from: before + proof.order }));
        }
        powers
            .iter_mut()
            .zip(&extras.bases)
            .for_each(|(power, base)| *power = *power * u64::from(base.remainder(proof.modulus)) % modulus);
    }
    Err(Flaw::NoPeriodSoon)
}
