//! Functions that come back to themselves with each stream argument some fixed way further on.
//!
//! One round is worked out on variables. By induction on the rounds, round `m` of any call gives the same, with each
//! stream moved on `m` times as far, and each data argument as it is after `m` rounds.

use super::{Algebra, Calculated, Call, Halt, Index, Source, Unknown, Variable, within_limits};
use crate::logic::polynomial::Polynomial;
use std::rc::Rc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::Spec;
use wellspring_spec::terms::unchained;

/// One round of such a function, worked out on variables.
pub struct Cycle {
    /// One for each argument.
    variables: Vec<Variable>,
    outputs: Vec<Polynomial>,
    changes: Vec<Change>,
}

/// What a round does to an argument.
enum Change {
    /// A stream is moved on by so many elements.
    Advances(usize),
    Stays,
    /// A number grows by something that stays.
    Grows(Polynomial),
    Becomes(Polynomial),
}

const LONGEST_CYCLE: usize = 24;

impl<'a> Algebra<'a> {
    /// Applies one equation: the elements that it writes out, and the rest of its right side.
    fn step(&mut self, call: &Call) -> Calculated<(Vec<Polynomial>, Term, super::Bindings<'a>)> {
        let (right, bindings) = self.select(call)?;
        let (elements, rest) = unchained(right);
        let outputs =
            elements.iter().map(|element| self.element_of_value(element, &bindings)).collect::<Calculated<_>>()?;
        Ok((outputs, rest, bindings))
    }

    pub(super) fn cycle(&mut self, symbol: Symbol) -> Option<Rc<Cycle>> {
        if !self.cycles.contains_key(&symbol) {
            self.cycles.insert(symbol, None);
            let cycle =
                (self.asked.is_none() && comes_back(self.spec, symbol)).then(|| self.find_cycle(symbol).ok()).flatten();
            self.cycles.insert(symbol, cycle.map(Rc::new));
        }
        self.cycles[&symbol].clone()
    }

    fn find_cycle(&mut self, symbol: Symbol) -> Calculated<Cycle> {
        let (variables, arguments) = self.fresh(self.parameters(symbol));
        let start = Call { symbol, arguments };
        let mut call = start.clone();
        let mut outputs = Vec::new();
        for _ in 0..LONGEST_CYCLE {
            let (given, rest, bindings) = self.step(&call)?;
            outputs.extend(given);
            call = self.call(&rest, &bindings)?;
            if call.symbol == symbol
                && !outputs.is_empty()
                && let Some(changes) = self.changes(&variables, &start, &call)
            {
                // This fails if a variable stands where it cannot be replaced.
                let cycle = Cycle { variables, outputs, changes };
                let data = call.arguments.iter().zip(self.parameters(symbol)).filter(|(_, sort)| sort.is_data());
                for value in cycle.outputs.iter().chain(data.map(|(value, _)| value)) {
                    self.in_round(value, &start, &cycle, Index::fixed(0))?;
                }
                return Ok(cycle);
            }
        }
        Err(Halt::Stuck)
    }

    /// None if a stream argument does anything but move on.
    fn changes(&self, variables: &[Variable], start: &Call, next: &Call) -> Option<Vec<Change>> {
        let sorts = self.parameters(start.symbol);
        let is_unchanged = |place: usize| sorts[place].is_data() && start.arguments[place] == next.arguments[place];
        let stays = |value: &Polynomial| {
            (0..sorts.len()).all(|place| is_unchanged(place) || !self.depends(value, variables[place]))
        };
        let mut changes = Vec::new();
        for (place, sort) in sorts.iter().enumerate() {
            let new = &next.arguments[place];
            changes.push(if is_unchanged(place) {
                Change::Stays
            } else if sort.is_data() {
                match new.minus(&start.arguments[place]) {
                    Some(step) if sort.is_number() && stays(&step) => Change::Grows(step),
                    _ => Change::Becomes(new.clone()),
                }
            } else {
                match self.as_unknown(new)? {
                    Unknown::Element(Source::Variable(own), Index { times: 1, plus }) if *own == variables[place] => {
                        Change::Advances(*plus)
                    }
                    _ => return None,
                }
            });
        }
        Some(changes)
    }

    /// How many rounds give this many elements.
    pub(super) fn rounds(&mut self, cycle: &Cycle, elements: usize) -> Calculated<usize> {
        let period = cycle.outputs.len();
        let is_enough = |factor: &usize| factor.checked_mul(elements).is_some_and(|all| all.is_multiple_of(period));
        let factor = (1..=period).find(is_enough).unwrap_or(period);
        self.note_period(factor);
        if factor == 1 { Ok(elements / period) } else { Err(Halt::Stuck) }
    }

    pub(super) fn note_period(&mut self, factor: usize) {
        if factor > 1 && !self.periods.contains(&factor) {
            self.periods.push(factor);
        }
    }

    pub(super) fn by_cycle(&mut self, call: &Call, cycle: &Cycle, index: Index) -> Calculated {
        let period = cycle.outputs.len();
        let round = Index { times: self.rounds(cycle, index.times)?, plus: index.plus / period };
        self.in_round(&cycle.outputs[index.plus % period], call, cycle, round)
    }

    pub(super) fn register(&mut self, call: &Call, place: usize, round: Index) -> Calculated {
        let cycle = self.cycle(call.symbol).ok_or(Halt::Stuck)?;
        match (&cycle.changes[place], round.plus.checked_sub(1)) {
            (_, None) if round.times == 0 => Ok(call.arguments[place].clone()),
            (Change::Becomes(next), Some(plus)) => self.in_round(next, call, &cycle, Index { plus, ..round }),
            _ => Err(Halt::Stuck),
        }
    }

    /// A value of the round on variables, in this round of the call.
    fn in_round(&mut self, value: &Polynomial, call: &Call, cycle: &Cycle, round: Index) -> Calculated {
        let place_of = |variable: &Variable| cycle.variables.iter().position(|own| own == variable);
        let is_open =
            |algebra: &Self, value: &Polynomial| cycle.variables.iter().any(|own| algebra.depends(value, *own));
        self.replaced(value, &mut |algebra, unknown| match unknown {
            Unknown::Variable(variable) => {
                let Some(place) = place_of(variable) else { return Ok(None) };
                let start = call.arguments[place].clone();
                Ok(Some(match &cycle.changes[place] {
                    // This is also asked while the cycle is being found, and so is not yet known.
                    Change::Becomes(_) if round != Index::fixed(0) => {
                        algebra.element(&Source::Register(call.clone(), place), round)?
                    }
                    Change::Grows(step) => {
                        let step = algebra.in_round(step, call, cycle, round)?;
                        let rounds = algebra.index(round)?;
                        within_limits(step.times(&rounds).and_then(|way| way.plus(&start)))?
                    }
                    _ => start,
                }))
            }
            Unknown::Element(Source::Variable(variable), Index { times: 0, plus }) => {
                let place = place_of(variable).ok_or(Halt::Stuck)?;
                let Change::Advances(times) = cycle.changes[place] else { return Err(Halt::Stuck) };
                algebra.at(&call.arguments[place], Index { times, plus: *plus }.of(round)?).map(Some)
            }
            Unknown::Element(..) => {
                let own = algebra.unknown(unknown.clone());
                if is_open(algebra, &own) { Err(Halt::Stuck) } else { Ok(None) }
            }
            Unknown::Value(inner) => {
                let mut arguments = inner.arguments.iter().zip(algebra.parameters(inner.symbol));
                if arguments.any(|(value, sort)| sort.is_stream() && is_open(algebra, value)) {
                    Err(Halt::Stuck)
                } else {
                    Ok(None)
                }
            }
            _ => Ok(None),
        })
    }
}

/// Whether the calls that end its right sides lead back to it.
pub(crate) fn comes_back(spec: &Spec, symbol: Symbol) -> bool {
    let mut reached = vec![symbol];
    let mut done = 0;
    while done < LONGEST_CYCLE
        && let Some(&caller) = reached.get(done)
    {
        for callee in spec.equations_of(caller).iter().filter_map(|equation| unchained(&equation.right).1.symbol()) {
            if callee == symbol {
                return spec.signature().entry(symbol).result.is_stream();
            }
            if !reached.contains(&callee) {
                reached.push(callee);
            }
        }
        done += 1;
    }
    false
}
