//! Turns a formula into the automaton for the numbers that satisfy it.

use crate::automaton::{Automaton, Built, Overrun, Track};
use crate::formula::{Connective, Derived, Formula, Question, Relation, Sum};
use crate::numeration::Numeration;
use wellspring_rewriting::Budget;

pub struct Logic {
    pub numeration: Numeration,
    pub budget: Budget,
    /// Each with its multiples and then its constant.
    pub(crate) adders: Vec<(Vec<u32>, Automaton)>,
    last_track: Track,
}

impl Logic {
    pub fn new(numeration: Numeration, budget: &Budget) -> Self {
        Self { numeration, budget: *budget, adders: Vec::new(), last_track: Track::MAX / 2 }
    }

    pub(crate) fn new_track(&mut self) -> Track {
        self.last_track += 1;
        self.last_track
    }

    /// An automaton from elsewhere, if it reads so many tracks from 0 on and ignores leading zeros.
    pub fn adopt(&self, automaton: &Automaton, tracks: usize) -> Option<Automaton> {
        let fits =
            automaton.radix() == self.numeration.radix() && automaton.tracks().iter().copied().eq(0..tracks as Track);
        fits.then(|| self.valid(automaton).ok())?.filter(|valid| valid.after(0, 0) == 0)
    }

    /// With the label 0 for digits that are no number's.
    pub(crate) fn valid(&self, automaton: &Automaton) -> Built {
        match self.numeration {
            Numeration::Base(_) => Ok(automaton.clone()),
            _ => self.both(automaton, &self.all(automaton.tracks())?),
        }
    }

    /// The first's labels, where the second's are not 0.
    pub fn both(&self, one: &Automaton, other: &Automaton) -> Built {
        one.product(other, true, &|label, _| label, &self.budget)
    }

    pub fn not(&self, set: &Automaton) -> Built {
        self.valid(&set.renamed(&|track| track, &|label| (label == 0).into(), &self.budget)?)
    }

    /// The automaton with a sum in the place of each of its tracks.
    pub fn applied(&mut self, automaton: &Automaton, arguments: &[(Track, &Sum)]) -> Built {
        let names =
            Vec::from_iter(arguments.iter().map(|(_, sum)| sum.as_unknown().unwrap_or_else(|| self.new_track())));
        let name = |track| arguments.iter().position(|(own, _)| *own == track).map_or(track, |place| names[place]);
        let mut applied = automaton.renamed(&name, &|label| label, &self.budget)?;
        for ((_, sum), name) in arguments.iter().zip(names).filter(|((_, sum), _)| sum.as_unknown().is_none()) {
            let graph = self.graph(sum, name)?;
            applied = self.both(&applied, &graph)?.without(name, &self.budget)?;
        }
        Ok(applied)
    }

    /// The values of its free variables that satisfy a formula of this question. Each sequence reads track 0, and gives
    /// every number a label. Elements are compared by their labels.
    pub fn satisfying(&mut self, question: &Question<Automaton>, formula: &Formula) -> Built {
        Compiler { logic: self, question, predicates: vec![None; question.predicates.len()] }.compile(formula, true)
    }
}

struct Compiler<'a> {
    logic: &'a mut Logic,
    question: &'a Question<Automaton>,
    predicates: Vec<Option<Automaton>>,
}

impl Compiler<'_> {
    /// That the variable has the derived value.
    fn definition(&mut self, variable: Track, derived: &Derived) -> Built {
        let own = Sum::unknown(variable);
        let sum = |sum: &Sum, times: u32, other: &Sum| sum.plus(times.into(), other).ok_or(Overrun::Size);
        let at_least = |large: &Sum, small: &Sum| Formula::Indices([large.clone(), small.clone()], Relation::AT_LEAST);
        let equal = |one: Sum, other: &Sum| Formula::Indices([one, other.clone()], Relation::EQUAL);
        let formula = match derived {
            Derived::Excess([large, small]) => {
                equal(sum(small, 1, &own)?, large).or(at_least(small, large).and(equal(own, &Sum::default())))
            }
            Derived::Quotient(dividend, divisor) | Derived::Remainder(dividend, divisor) => {
                let other = self.logic.new_track();
                let mut parts = [own, Sum::unknown(other)];
                if matches!(derived, Derived::Remainder(..)) {
                    parts.reverse();
                }
                let [quotient, remainder] = parts;
                let is_small = at_least(&Sum::constant((divisor - 1).into()), &remainder);
                Formula::Exists(other, is_small.and(equal(sum(&remainder, *divisor, &quotient)?, dividend)).into())
            }
            Derived::Power(..) => return Err(Overrun::Undecidable),
        };
        self.compile(&formula, true)
    }

    /// Where the formula has this truth value. Negations go inward, since a conjunction makes the fewest states.
    fn compile(&mut self, formula: &Formula, truth: bool) -> Built {
        let budget = self.logic.budget;
        let positive = match formula {
            Formula::Not(inner) => return self.compile(inner, !truth),
            Formula::Indices([left, right], relation) => {
                let order = self.logic.order(Relation(relation.0.map(|holds| holds == truth)))?;
                return self.logic.applied(&order, &[(0, left), (1, right)]);
            }
            Formula::Elements(sides, relation) => {
                let [left, right] = sides
                    .each_ref()
                    .map(|(sequence, index)| self.logic.applied(&self.question.sequences[*sequence], &[(0, index)]));
                return left?.product(
                    &right?,
                    true,
                    &|one, other| (relation.holds(one.cmp(&other)) == truth).into(),
                    &budget,
                );
            }
            Formula::Join(Connective::Iff, parts) => {
                let (left, right) = (self.compile(&parts[0], true)?, self.compile(&parts[1], truth)?);
                return self.logic.valid(&left.product(&right, false, &|one, other| (one == other).into(), &budget)?);
            }
            Formula::Join(connective, parts) => {
                // There is one way for the parts to make a conjunction true, and one to make the others false.
                let (left, right) = (*connective != Connective::Or, *connective == Connective::And);
                let (left, other) = (self.compile(&parts[0], left)?, self.compile(&parts[1], right)?);
                let both = self.logic.both(&left, &other)?;
                return if right == truth { Ok(both) } else { self.logic.not(&both) };
            }
            Formula::Test(..) => return Err(Overrun::Undecidable),
            Formula::Let(variable, derived, body) => {
                let (definition, body) = (self.definition(*variable, derived)?, self.compile(body, truth)?);
                return self.logic.both(&body, &definition)?.without(*variable, &budget);
            }
            Formula::Exists(variable, body) => self.compile(body, true)?.without(*variable, &budget)?,
            Formula::Call(number, arguments) => {
                let predicate = &self.question.predicates[*number];
                let body = self.predicates[*number].take().map_or_else(|| self.compile(&predicate.body, true), Ok)?;
                let arguments = Vec::from_iter(predicate.parameters.iter().copied().zip(arguments));
                self.logic.applied(self.predicates[*number].insert(body), &arguments)?
            }
        };
        if truth { Ok(positive) } else { self.logic.not(&positive) }
    }
}
