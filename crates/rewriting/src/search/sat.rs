//! Small integers for a SAT solver, in the order encoding.

use crate::budget::Budget;
use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use std::cell::Cell;
use std::rc::Rc;

/// Minus infinity: a dropped argument of a `max`.
pub const ABSENT: i32 = -1000;
/// Too large to track, and so never less than anything.
const OVERFLOW: i32 = 1000;

const MOST_CLAUSES: usize = 2_000_000;

pub struct Formula {
    solver: Solver<Deadline>,
    pub truth: Lit,
    /// The least and greatest values that are tracked exactly.
    range: (i32, i32),
    budget: Budget,
    clause: Vec<Lit>,
    clause_count: usize,
}

/// The possible values in rising order, each with the literal for "at least this".
#[derive(Clone)]
pub struct Number(Rc<[(i32, Lit)]>);

/// Left sides only need a bound from below, and right sides from above. That halves the clauses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Bound {
    Lower,
    Upper,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Max,
    Add,
    Multiply,
}

struct Deadline(Budget, Cell<u32>);

impl Callbacks for Deadline {
    fn stop(&self) -> bool {
        // Reading the clock costs more than a decision. Once it has run out, the count stays where it is.
        let is_spent = self.1.get().is_multiple_of(64) && self.0.is_spent();
        self.1.set(self.1.get().wrapping_add(u32::from(!is_spent)));
        is_spent
    }
}

impl Formula {
    pub fn new(range: (i32, i32), budget: &Budget) -> Self {
        let mut solver = Solver::new(SolverOpts::default(), Deadline(*budget, Cell::new(1)));
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, truth, range, budget: *budget, clause: Vec::new(), clause_count: 0 }
    }

    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// Demands one of the literals.
    pub fn require(&mut self, literals: &[Lit]) {
        if !literals.contains(&self.truth) {
            self.clause.clear();
            self.clause.extend_from_slice(literals);
            self.solver.add_clause_reuse(&mut self.clause);
            self.clause_count += 1;
        }
    }

    pub fn is_over_budget(&self) -> bool {
        self.clause_count > MOST_CLAUSES || self.budget.is_spent()
    }

    pub fn and(&mut self, one: Lit, other: Lit) -> Lit {
        if one == !self.truth || other == self.truth {
            return one;
        }
        if other == !self.truth || one == self.truth {
            return other;
        }
        let both = self.fresh();
        [&[!both, one][..], &[!both, other], &[both, !one, !other]].into_iter().for_each(|clause| self.require(clause));
        both
    }

    pub fn or(&mut self, one: Lit, other: Lit) -> Lit {
        !self.and(!one, !other)
    }

    /// An unknown with these values, which rise.
    pub fn number(&mut self, values: impl IntoIterator<Item = i32>) -> Number {
        let mut steps: Vec<(i32, Lit)> = Vec::new();
        for value in values {
            let literal = if steps.is_empty() { self.truth } else { self.fresh() };
            steps.last().into_iter().for_each(|(_, below)| self.require(&[!literal, *below]));
            steps.push((value, literal));
        }
        Number(steps.into())
    }

    /// 1 if the literal holds, else 0.
    pub fn bit(&mut self, literal: Lit) -> Number {
        if literal == !self.truth { self.number([0]) } else { Number([(0, self.truth), (1, literal)].into()) }
    }

    pub fn at_least(&self, number: &Number, value: i32) -> Lit {
        number.0.iter().find(|(own, _)| *own >= value).map_or(!self.truth, |(_, literal)| *literal)
    }

    pub fn combine(&mut self, operation: Operation, one: &Number, other: &Number, bound: Bound) -> Number {
        let neutral = match operation {
            Operation::Max => ABSENT,
            Operation::Add => 0,
            Operation::Multiply => 1,
        };
        if let Some((_, kept)) = [(one, other), (other, one)]
            .into_iter()
            .find(|(number, _)| matches!(*number.0, [(only, _)] if only == neutral))
        {
            return kept.clone();
        }
        let range = self.range;
        let apply = |first: i32, second: i32| rounded(operation.apply(first, second), range, bound);
        let mut values = Vec::from_iter(
            one.0.iter().flat_map(|(first, _)| other.0.iter().map(|(second, _)| apply(*first, *second))),
        );
        values.sort_by_cached_key(|value| value.abs_diff(i32::MIN) as usize);
        values.dedup();
        let result = self.number(values);
        if operation == Operation::Max {
            for &(value, literal) in &result.0[1..] {
                let (first, second) = (self.at_least(one, value), self.at_least(other, value));
                match bound {
                    Bound::Lower => self.require(&[!literal, first, second]),
                    Bound::Upper => [first, second].into_iter().for_each(|operand| self.require(&[!operand, literal])),
                }
            }
            return result;
        }
        for &(first, first_literal) in one.0.iter() {
            for &(second, second_literal) in other.0.iter() {
                let value = apply(first, second);
                self.require(&match bound {
                    Bound::Upper => [!first_literal, !second_literal, self.at_least(&result, value)],
                    Bound::Lower => [
                        self.at_least(one, first + 1),
                        self.at_least(other, second + 1),
                        !self.at_least(&result, value + 1),
                    ],
                });
            }
        }
        result
    }

    /// Demands `greater ≥ lesser + gap` if the condition holds.
    pub fn require_at_least(&mut self, condition: Lit, greater: &Number, lesser: &Number, gap: i32) {
        for &(value, literal) in lesser.0.iter().filter(|(value, _)| *value != ABSENT) {
            self.require(&[!condition, !literal, self.at_least(greater, value + gap)]);
        }
    }

    pub fn solve(&mut self, assumptions: &[Lit]) -> bool {
        self.solver.solve_limited(assumptions) == lbool::TRUE
    }

    /// In the latest solution.
    pub fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// In the latest solution.
    pub fn value(&self, number: &Number) -> i32 {
        number.0.iter().rfind(|(_, literal)| self.holds(*literal)).map_or(ABSENT, |(value, _)| *value)
    }
}

impl Operation {
    fn apply(self, one: i32, other: i32) -> i32 {
        match self {
            Self::Max => one.max(other),
            Self::Add if one == ABSENT || other == ABSENT => ABSENT,
            Self::Add => one + other,
            Self::Multiply => one * other,
        }
    }
}

/// Rounds a value outside the range in the direction that keeps the bound true.
fn rounded(value: i32, (least, greatest): (i32, i32), bound: Bound) -> i32 {
    match bound {
        _ if value == ABSENT => ABSENT,
        Bound::Lower if value < least => ABSENT,
        Bound::Upper if value > greatest => OVERFLOW,
        _ => value.clamp(least, greatest),
    }
}
