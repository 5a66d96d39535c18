//! Uniqueness by a finite automaton that accepts just one infinite word.
//!
//! A *state* is what the equations demand of the unread rests of some constants. A *move* picks the next element of
//! each, rewrites, and drops the elements that both sides then start with.
//!
//! **Theorem.** For some constants over one finite set of letters, there is exactly one model if:
//! 1. the first state is the equations of the constants, as they are written;
//! 2. every state is well-sorted and has a move for each pick, which ends in two different values or in a listed state. So
//!    each model follows an endless path;
//! 3. there is exactly one endless path. So all models agree on the constants;
//! 4. a [solution](super::solution) exists that chooses just those constants, and is total by production. So the
//!    constants fix the other symbols too.

use crate::flaw::{Flaw, ensure};
use crate::logic::steps::Scope;
use crate::model::Model;
use crate::proof::{PeriodicSolution, State};
use crate::verdicts::solution;
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{cons, variable};
use wellspring_spec::{CONS, Sort, Spec, Variables};

/// A limit on the work: three constants over three letters have this many.
const MOST_MOVES: usize = 27;

/// What the states of some constants are built from.
pub struct StateSpace<'a> {
    /// Its variables are the rests of the constants.
    pub scope: Scope<'a>,
    /// The equations of the first state.
    pub start: Vec<[Term; 2]>,
    /// For each move, the code of each constant's next element.
    pub picks: Vec<Vec<u32>>,
}

/// The only model.
pub(crate) fn check(
    spec: &Spec,
    states: &[State],
    solution: &PeriodicSolution,
    budget: &Budget,
) -> Result<Model, Flaw> {
    let constants: Vec<Symbol> = solution.choices.iter().map(|(constant, _)| *constant).collect();
    let space = StateSpace::new(spec, &constants).ok_or(Flaw::ConstantsUnfitForStates)?;
    ensure(states.first().is_some_and(|first| first.equations == space.start), Flaw::FirstStateNotAsTyped)?;
    for state in states {
        ensure(!budget.is_spent(), Flaw::OutOfTime)?;
        check_moves(&space, state, states)?;
    }
    ensure(only_path(states).is_some(), Flaw::NotOneEndlessPath)?;
    solution::check(spec, &solution.into(), budget)
}

fn check_moves(space: &StateSpace, State { equations, moves }: &State, states: &[State]) -> Result<(), Flaw> {
    let is_stream = |side: &Term| space.scope.sort_of(side) == Some(space.element().stream());
    ensure(equations.as_flattened().iter().all(is_stream), Flaw::IllSortedState)?;
    ensure(moves.len() == space.picks.len(), Flaw::MissingCase)?;
    for (a_move, pick) in moves.iter().zip(&space.picks) {
        ensure(a_move.steps.len() == equations.len(), Flaw::MissingCase)?;
        let mut rests = Vec::new();
        for ([left, right], [left_steps, right_steps]) in equations.iter().zip(&a_move.steps) {
            let left = space.scope.replay(&space.put(pick, left), left_steps)?;
            let right = space.scope.replay(&space.put(pick, right), right_steps)?;
            rests.push(space.cancel([left, right]));
        }
        // None if some equation is contradictory.
        let reached: Option<Vec<[Term; 2]>> = rests.into_iter().collect();
        let claimed = match a_move.target {
            Some(target) => Some(&states.get(target).ok_or(Flaw::NoSuchState)?.equations),
            None => None,
        };
        ensure(reached.as_ref() == claimed, Flaw::MoveLeadsElsewhere)?;
    }
    Ok(())
}

/// The numbers of the moves on the only endless path, and the place among them to which it returns.
///
/// There has to be a first state, and each target has to be a state. Conditions 1 and 2 see to that.
pub fn only_path(states: &[State]) -> Option<(Vec<usize>, usize)> {
    // A state is alive if an endless path starts there.
    let mut is_alive = vec![true; states.len()];
    while let Some(dead) =
        (0..states.len()).rfind(|state| is_alive[*state] && live_moves(&states[*state], &is_alive).is_empty())
    {
        is_alive[dead] = false;
    }
    let mut visited = vec![0];
    let mut path = Vec::new();
    loop {
        let current = &states[visited[path.len()]];
        let [(number, target)] = live_moves(current, &is_alive)[..] else { return None };
        path.push(number);
        if let Some(back) = visited.iter().position(|state| *state == target) {
            return Some((path, back));
        }
        visited.push(target);
    }
}

/// The number and the target of each move to a state that is alive.
fn live_moves(state: &State, is_alive: &[bool]) -> Vec<(usize, usize)> {
    let targets = state.moves.iter().enumerate().filter_map(|(number, a_move)| Some((number, a_move.target?)));
    targets.filter(|(_, target)| is_alive[*target]).collect()
}

impl<'a> StateSpace<'a> {
    /// None unless they are constants over one set of letters, and there are few ways to pick an element for each.
    pub fn new(spec: &'a Spec, constants: &[Symbol]) -> Option<Self> {
        let signature = spec.signature();
        let sort = signature.entry(*constants.first()?).result;
        let letters = signature.size(sort.element())?;
        let moves = letters.checked_pow(constants.len().try_into().ok()?)?;
        let is_fit = |constant: &Symbol| signature.is_constant(*constant) && signature.entry(*constant).result == sort;
        if moves > MOST_MOVES || !constants.iter().all(is_fit) {
            return None;
        }
        let as_rest =
            |term: &Term| constants.iter().position(|constant| term.symbol() == Some(*constant)).map(variable);
        let mut start = Vec::new();
        for constant in constants {
            let typed = spec.equations_of(*constant).first()?;
            start.push([typed.left.replace_all(as_rest), typed.right.replace_all(as_rest)]);
        }
        // The picks of a move are the digits of its number.
        let digit = |number: usize, place: usize| (number / letters.pow(place as u32) % letters) as u32;
        let picks = (0..moves).map(|number| (0..constants.len()).map(|place| digit(number, place)).collect()).collect();
        let variables = Variables::of_sorts(&vec![sort; constants.len()], signature);
        Some(Self { scope: Scope { variables, ..Scope::new(spec) }, start, picks })
    }

    pub fn element(&self) -> Sort {
        self.scope.variables.sorts[0].element()
    }

    /// Writes the picked element in front of each variable.
    pub fn put(&self, pick: &[u32], side: &Term) -> Term {
        let letters = self.scope.spec.signature().constructors(self.element());
        side.replace_all(|term| {
            let code = pick[term.as_variable()?.0 as usize];
            Some(cons(Term::constant(letters[code as usize]), term.clone()))
        })
    }

    /// Drops the elements with which both sides start. None if two values differ there.
    pub fn cancel(&self, mut sides: [Term; 2]) -> Option<[Term; 2]> {
        while sides.iter().all(|side| side.symbol() == Some(CONS)) {
            match sides.each_ref().map(|side| self.code(&side.argument(0))) {
                [Some(one), Some(other)] if one == other => sides = sides.map(|side| side.argument(1)),
                [Some(_), Some(_)] => return None,
                _ => break,
            }
        }
        Some(sides)
    }

    pub fn code(&self, element: &Term) -> Option<u32> {
        self.scope.spec.signature().code(element.symbol()?)
    }
}
