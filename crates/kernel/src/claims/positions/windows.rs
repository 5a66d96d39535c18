//! Decides a statement about a window of bounded length from the [factors](crate::claims::factors) of its stream.
//!
//! **Theorem.** No `i` satisfies a formula if:
//! 1. moving `i` on moves all that the formula reads as far, and changes nothing else;
//! 2. with `i = 0`, it is false on each factor.
//!
//! For 1, each variable has a weight: 1 if it moves with `i`, and 0 if it stays. An index must have the weight 1, and the sides
//! of a comparison the same weight. An inner variable moves only if it is bounded below by something that does.

use super::{Answer, comparable, is_data, places_by_size, translation};
use crate::claims::factors::Factors;
use crate::flaw::{Flaw, ensure};
use crate::model::Model;
use std::cmp::Ordering;
use wellspring_automata::{Connective, Derived, Facts, Formula, Natural, Question, Search, Sum, Track};
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Term};
use wellspring_spec::terms::cons;

/// The elements of one factor, and the fixed values of the question.
struct Window<'a> {
    word: &'a [Value],
    /// By the number of the sequence. None for the stream.
    values: &'a [Option<Value>],
}

impl Facts for Window<'_> {
    fn compare(&mut self, elements: [(usize, usize); 2]) -> Option<Ordering> {
        let [one, other] = elements.map(|(sequence, index)| self.values[sequence].as_ref().or(self.word.get(index)));
        Some(one?.order(other?))
    }

    fn test(&mut self, _: usize, _: &[u64]) -> Option<bool> {
        None
    }
}

/// It can prove a `forall` in front, or refute an `exists`.
pub fn by_factors(
    model: &Model,
    question: &Question<Term>,
    factors: &Factors,
    budget: &Budget,
) -> Result<Answer, Flaw> {
    let values_of = &mut |stream: &Term| (stream == factors.stream()).then(|| factors.letters().to_vec());
    let question = translation::without_tests(model, question, values_of, budget).ok_or(Flaw::NotAWindow)?;
    let mut values = Vec::new();
    for term in &question.sequences {
        let value = || model.element(&cons(term.clone(), term.clone()), 0).ok_or(Flaw::NotAWindow);
        values.push(match term {
            _ if term == factors.stream() || !term.is_ground() => None,
            _ if is_data(model, term) => Some(comparable(value()?, places_by_size(model, term).as_deref())),
            _ => return Err(Flaw::NotAWindow),
        });
    }

    let (mut variables, body, is_wanted) = question.opened();
    let is_moving = |position: &Track| {
        let mut weights =
            Weights { question: &question, values: &values, of_variables: vec![Natural::ZERO; question.names.len()] };
        weights.of_variables[*position as usize] = 1u32.into();
        weights.fit(body)
    };
    let place = variables.iter().position(is_moving).filter(|_| question.sought.is_empty()).ok_or(Flaw::NotAWindow)?;
    let position = variables.remove(place);

    let places = places_by_size(model, factors.stream());
    for word in factors.words() {
        let word = Vec::from_iter(word.into_iter().map(|letter| comparable(letter, places.as_deref())));
        let mut window = Window { word: &word, values: &values };
        let mut search =
            Search::new(&question.predicates, question.names.len(), &mut window, word.len() as u64, budget);
        search.set(position, 0);
        ensure(search.exists(&variables, body) == Some(false), Flaw::FactorBreaksStatement.unless_out_of_time(budget))?;
    }
    Ok(Answer::Truth { is_true: !is_wanted, witness: None })
}

struct Weights<'a> {
    question: &'a Question<Term>,
    values: &'a [Option<Value>],
    of_variables: Vec<Natural>,
}

impl Weights<'_> {
    fn of(&self, sum: &Sum) -> Natural {
        sum.multiples.iter().map(|(variable, times)| times * &self.of_variables[*variable as usize]).sum()
    }

    /// Condition 1.
    fn fit(&mut self, formula: &Formula) -> bool {
        let is_fit = match formula {
            Formula::Indices([left, right], _) | Formula::Let(_, Derived::Excess([left, right]), _) => {
                self.of(left) == self.of(right)
            }
            Formula::Elements(sides, _) => {
                sides.iter().all(|(sequence, index)| self.values[*sequence].is_some() || self.of(index) == 1u32.into())
            }
            Formula::Let(_, Derived::Quotient(sum, _) | Derived::Remainder(sum, _), _) => self.of(sum) == Natural::ZERO,
            Formula::Let(_, Derived::Power(_, exponent), _) => self.of_variables[*exponent as usize] == Natural::ZERO,
            Formula::Test(..) => false,
            Formula::Call(number, arguments) => {
                let predicate = &self.question.predicates[*number];
                for (parameter, argument) in predicate.parameters.iter().zip(arguments) {
                    self.of_variables[*parameter as usize] = self.of(argument);
                }
                self.fit(&predicate.body)
            }
            Formula::Exists(variable, body) => {
                // It and the variables within still have their weights from an earlier call of this predicate.
                self.clear(formula);
                self.of_variables[*variable as usize] = u32::from(self.moves(*variable, body, true)).into();
                true
            }
            Formula::Not(_) | Formula::Join(..) => true,
        };
        is_fit && formula.parts().iter().all(|part| self.fit(part))
    }

    fn clear(&mut self, formula: &Formula) {
        if let Formula::Exists(variable, _) = formula {
            self.of_variables[*variable as usize] = Natural::ZERO;
        }
        formula.parts().iter().for_each(|part| self.clear(part));
    }

    /// Whether the formula has this truth value only where the variable is at least a sum that moves.
    fn moves(&self, variable: Track, formula: &Formula, truth: bool) -> bool {
        match formula {
            Formula::Not(inner) => self.moves(variable, inner, !truth),
            Formula::Exists(_, inner) => truth && self.moves(variable, inner, true),
            Formula::Join(connective, parts)
                if *connective != Connective::Iff && truth == (*connective == Connective::And) =>
            {
                self.moves(variable, &parts[0], *connective != Connective::Or) || self.moves(variable, &parts[1], truth)
            }
            Formula::Indices([left, right], relation) => {
                let is_above = |own: &Sum, other: &Sum, order| {
                    own.as_unknown() == Some(variable)
                        && self.of(other) == 1u32.into()
                        && relation.holds(order) != truth
                };
                is_above(left, right, Ordering::Less) || is_above(right, left, Ordering::Greater)
            }
            _ => false,
        }
    }
}
