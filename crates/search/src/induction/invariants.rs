//! Guesses what holds at all calls of a contract, or of all its results.
//!
//! It is the analysis by polyhedra of Cousot and Halbwachs. The guess starts as the convex hull of what the first rounds of the
//! recursion give. After those it only gives way, as in Houdini's method: a bound that fails is moved a few times, and then dropped.

use super::polyhedra::{Cone, Vector, opposite, product, unit};
use wellspring_kernel::induction::contracts::variable_sorts;
use wellspring_kernel::logic::symbolic::{Case, Extreme, Symbolic};
use wellspring_kernel::proof::{Aim, Condition, Contract, Quantity, StrongInduction, Sum};
use wellspring_rewriting::Term;
use wellspring_spec::terms::{operate, variable};
use wellspring_spec::{Operation, Sort, Spec, number_term, small_number};

const ROUNDS_FOR_HULL: usize = 3;
const MOST_MOVES: usize = 2;
/// Once it has moved so often, a bound can go only to these.
const LAST_STOPS: [i128; 3] = [1, 0, -1];
const MOST_QUANTITIES: usize = 10;
/// A side of the hull that is steeper, longer or more distant is most likely an accident of the first values.
const STEEPEST: i128 = 2;
const LONGEST_DIRECTION: usize = 5;
const FARTHEST: i128 = 1 << 40;
const LARGEST_MODULUS: u32 = 10;

/// A case, and the values of the contract's variables in it.
pub type Sample<'a> = (&'a Case, &'a [Term]);

/// The strongest guess that all samples so far meet.
#[derive(Default)]
pub struct Invariant {
    /// The coordinates of its vectors, which have one more for the constant. In a promise, those of the result come first.
    quantities: Vec<Quantity>,
    of_result: usize,
    are_whole: Vec<bool>,
    has_samples: bool,
    rounds_left: usize,
    /// The vectors that span the hull.
    spanned: Vec<Vector>,
    bounds: Vec<Bound>,
    /// The directions of all bounds so far. One that is dropped does not come back.
    tried: Vec<Vector>,
    /// The guesses that are not linear, or are strict.
    others: Vec<Condition>,
    conditions: Vec<Condition>,
}

/// That the sum of these multiples of the quantities is at least `least`.
struct Bound {
    direction: Vector,
    least: i128,
    moves: usize,
}

/// Whether the values of a sort are numbers, or have a size.
pub fn is_measurable(spec: &Spec, sort: Sort) -> bool {
    sort.is_data() && spec.signature().size(sort).is_none()
}

impl Invariant {
    /// The guess that says nothing.
    pub fn trivial() -> Self {
        Self { has_samples: true, ..Self::default() }
    }

    /// The guess that nothing meets, for what the contract at this place requires or promises.
    pub fn new(spec: &Spec, proof: &StrongInduction, place: usize, is_promise: bool) -> Self {
        let contract = &proof.contracts[place];
        let sorts = variable_sorts(spec, &contract.call).unwrap_or_default();
        let needed = spec.reachable(contract.call.symbols());
        let leads_to_level =
            |other: &Contract| other.sets_level && other.call.symbol().is_some_and(|root| needed.contains(&root));
        let is_hang = matches!(proof.aim, Aim::Hangs(..));
        let has_level = !is_promise
            && !is_hang
            && !contract.sets_level
            && (proof.ignores_far_overflow || proof.contracts.iter().any(leads_to_level));
        let mut numbers = Vec::from_iter(is_promise.then_some(Contract::RESULT));
        numbers.extend(has_level.then_some(Contract::LEVEL));
        numbers.extend(spec.signature().sort_of_ground(&contract.call).is_stream().then_some(Contract::INDEX));
        numbers.extend(Contract::FIRST_ARGUMENT..sorts.len());

        let mut invariant = Self { rounds_left: ROUNDS_FOR_HULL, conditions: vec![never()], ..Self::default() };
        let moduli = if is_hang { moduli(spec) } else { Vec::new() };
        // A list may hold the indices at which a constant reads itself.
        let is_read = |call: &Term| proof.contracts.iter().any(|own| own.call.size() == 1 && call.contains(&own.call));
        let may_hold_indices = proof
            .contracts
            .iter()
            .any(|own| spec.signature().sort_of_ground(&own.call).is_data() && is_read(&own.call));
        for &number in &numbers {
            invariant.quantities.extend(is_measurable(spec, sorts[number]).then(|| Quantity::Of(variable(number))));
            invariant.are_whole.resize(invariant.quantities.len(), sorts[number] != Sort::RAT);
            if number == Contract::RESULT {
                invariant.of_result = invariant.quantities.len();
            }
            if !is_promise || number == Contract::RESULT {
                invariant.others.extend(other_guesses(spec, number, sorts[number], &moduli));
                let limits = numbers.iter().filter(|other| sorts[**other].is_number() && **other != Contract::INDEX);
                for other in limits.filter(|_| may_hold_indices && holds_integers(spec, sorts[number])) {
                    let parts =
                        vec![(-1, Quantity::Extreme(Extreme::Greatest, number)), (1, Quantity::Of(variable(*other)))];
                    invariant
                        .others
                        .extend([0, -1].map(|constant| Condition::AtLeastZero(Sum { parts: parts.clone(), constant })));
                }
            }
        }
        invariant.quantities.truncate(if is_promise && invariant.of_result == 0 { 0 } else { MOST_QUANTITIES });
        invariant
    }

    /// As few as say all of it, the simplest first.
    pub fn conditions(&self) -> Vec<Condition> {
        self.conditions.clone()
    }

    /// More calls are allowed now, so the results so far say little of those to come.
    pub fn expect_more(&mut self) {
        self.rounds_left = if self.quantities.is_empty() { 0 } else { ROUNDS_FOR_HULL };
    }

    /// Gives way to the samples of one round. Returns whether it had to.
    pub fn admit(&mut self, spec: &Spec, samples: &[Sample]) -> bool {
        let holds = |condition: &Condition, samples: &[&Sample]| {
            samples.iter().all(|(case, values)| condition.holds(spec, case, values))
        };
        let is_new = |sample: &&Sample| !self.conditions.iter().all(|condition| holds(condition, &[sample]));
        let new = Vec::from_iter(samples.iter().filter(is_new));
        if new.is_empty() {
            return false;
        }
        let vectors = Vec::from_iter(new.iter().flat_map(|sample| self.spanning(spec, sample)));
        self.others.retain(|condition| holds(condition, &new));
        self.spanned.extend(vectors.iter().cloned());
        if self.rounds_left > 0 {
            self.rounds_left -= 1;
            self.add_directions();
        }
        self.has_samples = true;

        for mut bound in std::mem::take(&mut self.bounds) {
            let condition = self.condition(&bound);
            let least = self.least(&bound.direction, &vectors);
            // The kernel may know better by rounding, or less by a limit. It has the last word on the bounds that it is given.
            let is_in_use = self.conditions.contains(&condition);
            let seems_kept = least.is_some_and(|least| least >= bound.least);
            if if is_in_use || (!seems_kept && self.rounds_left == 0) { holds(&condition, &new) } else { seems_kept } {
                self.bounds.push(bound);
            } else if let Some(least) = least.filter(|_| !seems_kept) {
                bound.moves += 1;
                let stop = if bound.moves <= MOST_MOVES {
                    Some(least)
                } else {
                    LAST_STOPS.into_iter().find(|stop| *stop <= least)
                };
                self.bounds.extend(stop.map(|least| Bound { least, ..bound }));
            }
        }
        self.conditions = self.fewest_conditions();
        true
    }

    /// The vectors that span the values of the quantities in a sample.
    fn spanning(&self, spec: &Spec, (case, values): &Sample) -> Vec<Vector> {
        let nothing_opaque = Default::default();
        let logic = Symbolic::new(spec, &nothing_opaque);
        let dimension = self.quantities.len() + 1;
        let mut cases = Ok(vec![((*case).clone(), Vec::new())]);
        for quantity in &self.quantities {
            cases = cases.and_then(|cases| {
                logic.each(cases, |case, earlier| {
                    let own = Sum::of(quantity.clone()).at(spec, &case, values)?;
                    Ok(own.into_iter().map(|(case, sum)| (case, [&earlier[..], &[sum]].concat())).collect())
                })
            });
        }
        let is_point = unit(dimension, dimension - 1);
        let Ok(cases) = cases else { return Cone::of(dimension, &[is_point]).vectors() };
        let mut spanning = Vec::new();
        for rows in cases.iter().filter_map(|(case, sums)| logic.projected(case, sums)) {
            let mut inequalities = vec![is_point.clone()];
            inequalities.extend(rows.iter().map(|row| [&row.multiples[..], &[row.constant.max(-FARTHEST)]].concat()));
            inequalities.retain(|inequality| inequality.iter().all(|entry| entry.abs() <= FARTHEST));
            let vectors = Cone::of(dimension, &inequalities).vectors();
            if vectors.iter().any(|vector| vector[dimension - 1] > 0) {
                spanning.extend(vectors);
            }
        }
        spanning
    }

    /// Bounds each quantity, the difference of each two, and the sides that the hull has now.
    fn add_directions(&mut self) {
        let count = self.quantities.len();
        let mut directions = Vec::new();
        if !self.has_samples {
            for one in 0..count {
                directions.push(unit(count, one));
                for other in 0..one {
                    let mut pair = unit(count, one);
                    pair[other] = -1;
                    directions.push(pair);
                }
            }
            directions = directions.into_iter().flat_map(|direction| [opposite(&direction), direction]).collect();
            directions.extend(self.leads());
        }
        for mut side in Cone::of(count + 1, &self.spanned).vectors() {
            side.pop();
            directions.push(side);
        }
        for direction in directions {
            let is_relevant =
                direction[..if self.of_result > 0 { self.of_result } else { count }].iter().any(|times| *times != 0);
            let is_plain =
                length(&direction) <= LONGEST_DIRECTION && direction.iter().all(|times| times.abs() <= STEEPEST);
            if is_relevant && is_plain && !self.tried.contains(&direction) {
                self.tried.push(direction.clone());
                self.bounds.extend(self.least(&direction, &self.spanned).map(|least| Bound {
                    direction,
                    least,
                    moves: 0,
                }));
            }
        }
        self.bounds.sort_by_cached_key(|bound| length(&bound.direction));
    }

    /// What may bound the lead of a recursion over what it reads: the level, less the elements that are still to be given, less
    /// one quantity, and perhaps with another.
    fn leads(&self) -> Vec<Vector> {
        let count = self.quantities.len();
        let is_at = |place: usize, number| self.quantities.get(place) == Some(&Quantity::Of(variable(number)));
        let first = if is_at(1, Contract::INDEX) { 2 } else { 1 };
        let mut leads = Vec::new();
        for read in (first..count).filter(|_| is_at(0, Contract::LEVEL)) {
            let mut lead = unit(count, 0);
            if first == 2 {
                lead[1] = -1;
            }
            lead[read] = -1;
            for (other, sign) in
                (first..count).filter(|other| *other != read).flat_map(|other| [(other, 1), (other, -1)])
            {
                let mut longer = lead.clone();
                longer[other] = sign;
                leads.push(longer);
            }
            leads.push(lead);
        }
        leads
    }

    /// The least value of a sum on what the vectors span. None if there is no such.
    fn least(&self, direction: &[i128], vectors: &[Vector]) -> Option<i128> {
        let is_whole = direction.iter().zip(&self.are_whole).all(|(times, is_whole)| *times == 0 || *is_whole);
        let mut least = FARTHEST;
        for vector in vectors {
            match (product(direction, vector), vector[direction.len()]) {
                (..0, 0) => return None,
                (_, 0) => {}
                (sum, scale) if is_whole => least = least.min(-(-sum).div_euclid(scale)),
                (sum, scale) => least = least.min(sum.div_euclid(scale)),
            }
        }
        (least >= -FARTHEST).then_some(least)
    }

    fn condition(&self, Bound { direction, least, .. }: &Bound) -> Condition {
        let parts = direction.iter().map(|times| *times as i64).zip(self.quantities.iter().cloned());
        Condition::AtLeastZero(Sum {
            parts: parts.filter(|(times, _)| *times != 0).collect(),
            constant: -*least as i64,
        })
    }

    fn fewest_conditions(&self) -> Vec<Condition> {
        let dimension = self.quantities.len() + 1;
        let inequality = |bound: &Bound| [&bound.direction[..], &[-bound.least]].concat();
        let mut needed = Vec::from_iter(&self.bounds);
        // The first pass leaves out what simpler bounds imply, and the second what the others do.
        for _ in 0..2 {
            let mut cone = Cone::of(dimension, &[unit(dimension, dimension - 1)]);
            needed.retain(|bound| cone.cut(&inequality(bound)));
            needed.reverse();
        }
        self.others.iter().cloned().chain(needed.into_iter().map(|bound| self.condition(bound))).collect()
    }
}

fn length(direction: &[i128]) -> usize {
    direction
        .iter()
        .fold(0, |sum: usize, times| sum.saturating_add(times.unsigned_abs().try_into().unwrap_or(usize::MAX)))
}

fn holds_integers(spec: &Spec, sort: Sort) -> bool {
    let is_integer = |inner: &Sort| [Sort::NAT, Sort::INT].contains(inner);
    sort.is_data() && !sort.is_number() && spec.signature().sorts_within(sort).iter().any(is_integer)
}

fn never() -> Condition {
    Condition::AtLeastZero(Sum { parts: Vec::new(), constant: -1 })
}

/// The small numerals that the equations take remainders by.
fn moduli(spec: &Spec) -> Vec<u32> {
    let mut moduli = Vec::new();
    for part in spec.equations().iter().flat_map(|equation| equation.right.subterms()) {
        if part.symbol().and_then(Operation::of) == Some(Operation::Mod) {
            let modulus = part.argument(1).symbol().and_then(small_number);
            moduli.extend(modulus.filter(|own| (2..=LARGEST_MODULUS).contains(own) && !moduli.contains(own)));
        }
    }
    moduli
}

/// That the numbers in a list are not small, that a rational number is whole or positive, or that a whole one keeps its remainder.
fn other_guesses(spec: &Spec, number: usize, sort: Sort, moduli: &[u32]) -> Vec<Condition> {
    if holds_integers(spec, sort) {
        let at_least = |least: i64| {
            Condition::AtLeastZero(Sum {
                parts: vec![(1, Quantity::Extreme(Extreme::Least, number))],
                constant: -least,
            })
        };
        return (0..=2).map(at_least).collect();
    }
    if sort == Sort::RAT {
        return vec![Condition::Whole(number), Condition::AboveZero(Sum::of(Quantity::Of(variable(number))))];
    }
    let mut guesses = Vec::new();
    for (numbers, modulus) in
        sort.numbers().into_iter().flat_map(|numbers| moduli.iter().map(move |own| (numbers, i64::from(*own))))
    {
        let Some(divisor) = number_term(&modulus.into(), numbers).filter(|_| number > Contract::INDEX) else {
            continue;
        };
        let remainder = Quantity::Of(operate(Operation::Mod, numbers, [variable(number), divisor]));
        for value in 1..modulus {
            guesses.push(Condition::AtLeastZero(Sum { parts: vec![(1, remainder.clone())], constant: -value }));
            guesses.push(Condition::AtLeastZero(Sum { parts: vec![(-1, remainder.clone())], constant: value - 1 }));
        }
    }
    guesses
}
