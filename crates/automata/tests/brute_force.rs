//! Holds the automata against plain counting, on seeded random formulas whose quantifiers are all bounded.

use fastrand::Rng;
use std::cmp::Ordering;
use wellspring_automata::{
    Automaton, Connective, Derived, Facts, Formula, Logic, Natural, Numeration, Overrun, Predicate, Question, Relation,
    Search, Sum,
};
use wellspring_rewriting::Budget;

const SYSTEMS: [Numeration; 5] =
    [Numeration::Base(2), Numeration::Base(3), Numeration::Fibonacci, Numeration::Tribonacci, Numeration::Pell];
const LESS: Relation = Relation([true, false, false]);

/// The sum of the digits modulo 2, and the last digit.
fn element(system: Numeration, sequence: usize, index: u64) -> u32 {
    let digits = system.digits(&index.into());
    1 + [digits.iter().map(|digit| u32::from(*digit)).sum::<u32>() % 2, digits.last().copied().unwrap_or(0).into()]
        [sequence]
}

struct Elements(Numeration);

impl Facts for Elements {
    fn compare(&mut self, places: [(usize, usize); 2]) -> Option<Ordering> {
        let [left, right] = places.map(|(sequence, index)| element(self.0, sequence, index as u64));
        Some(left.cmp(&right))
    }

    fn test(&mut self, _: usize, _: &[u64]) -> Option<bool> {
        None
    }
}

fn sequences(logic: &Logic) -> Vec<Automaton> {
    let sequence = |which: usize| {
        let mut step = |state: &[u32], digit: usize, next: &mut Vec<u32>| {
            next.push([(state[0] + digit as u32) % 2, digit as u32][which])
        };
        let own = Automaton::explore(
            logic.numeration.radix(),
            vec![0],
            &[0],
            &mut step,
            &|state| state[0] + 1,
            &logic.budget,
        );
        logic.adopt(&own.unwrap(), 1).unwrap()
    };
    vec![sequence(0), sequence(1)]
}

fn sum(random: &mut Rng, scope: &[u32], largest: u32) -> Sum {
    let mut variables = scope.to_vec();
    random.shuffle(&mut variables);
    let multiples = variables
        .into_iter()
        .take(random.usize(0..=2))
        .map(|variable| (variable, random.u32(1..=largest).into()))
        .collect();
    Sum { multiples, constant: random.u32(0..4).into() }
}

fn formula(random: &mut Rng, scope: &[u32], depth: usize, largest: u32, may_call: bool) -> Formula {
    let relation = Relation([(); 3].map(|()| random.bool()));
    let inner = |random: &mut Rng, scope: &[u32]| formula(random, scope, depth - 1, largest, may_call);
    match random.usize(0..if depth == 0 { 3 } else { 9 }) {
        0 => Formula::Indices([(); 2].map(|()| sum(random, scope, largest)), relation),
        2 if may_call => Formula::Call(0, vec![sum(random, scope, 1), sum(random, scope, 1)]),
        1 | 2 => Formula::Elements([(); 2].map(|()| (random.usize(0..2), sum(random, scope, largest))), relation),
        3 => Formula::Not(inner(random, scope).into()),
        4 | 5 => {
            let connective =
                [Connective::And, Connective::Or, Connective::Implies, Connective::Iff][random.usize(0..4)];
            Formula::Join(connective, [inner(random, scope), inner(random, scope)].into())
        }
        6 => {
            let variable = scope[scope.len() - 1] + 1;
            let [one, other] = [(); 2].map(|()| sum(random, scope, 1));
            let derived = match random.usize(0..3) {
                0 => Derived::Excess([one, other]),
                1 => Derived::Quotient(one, 2),
                _ => Derived::Remainder(one, 2),
            };
            Formula::Let(variable, derived, inner(random, &[scope[0], variable]).into())
        }
        _ => {
            let variable = scope[scope.len() - 1] + 1;
            let guard = Formula::Indices([Sum::unknown(variable), Sum::offset(scope[0], 3u32)], LESS);
            let outer = scope[random.usize(0..scope.len())];
            let body = inner(random, &[outer, variable]);
            Formula::Exists(variable, Formula::Join(Connective::And, [guard, body].into()).into())
        }
    }
}

fn holds(system: Numeration, predicate: &Predicate, formula: &Formula, values: &mut [u64; 20]) -> bool {
    let value = |sum: &Sum, values: &[u64; 20]| {
        sum.multiples
            .iter()
            .map(|(variable, times)| values[*variable as usize] * u64::try_from(times).unwrap())
            .sum::<u64>()
            + u64::try_from(&sum.constant).unwrap()
    };
    match formula {
        Formula::Indices([left, right], relation) => relation.holds(value(left, values).cmp(&value(right, values))),
        Formula::Elements(sides, relation) => {
            let [left, right] =
                sides.each_ref().map(|(sequence, index)| element(system, *sequence, value(index, values)));
            relation.holds(left.cmp(&right))
        }
        Formula::Call(_, arguments) => {
            (values[10], values[11]) = (value(&arguments[0], values), value(&arguments[1], values));
            holds(system, predicate, &predicate.body, values)
        }
        Formula::Let(variable, derived, body) => {
            values[*variable as usize] = match derived {
                Derived::Excess([large, small]) => value(large, values).saturating_sub(value(small, values)),
                Derived::Quotient(dividend, divisor) => value(dividend, values) / u64::from(*divisor),
                Derived::Remainder(dividend, divisor) => value(dividend, values) % u64::from(*divisor),
                Derived::Power(..) => panic!("no automaton is built for a power"),
            };
            holds(system, predicate, body, values)
        }
        Formula::Test(..) => panic!("no automaton is built for a test"),
        Formula::Not(inner) => !holds(system, predicate, inner, values),
        Formula::Join(connective, parts) => {
            connective.holds(holds(system, predicate, &parts[0], values), holds(system, predicate, &parts[1], values))
        }
        Formula::Exists(variable, body) => {
            let Formula::Join(_, parts) = &**body else { panic!("each quantifier has its guard") };
            let Formula::Indices([_, end], _) = &parts[0] else { panic!("the guard comes first") };
            (0..value(end, values)).any(|number| {
                values[*variable as usize] = number;
                holds(system, predicate, &parts[1], values)
            })
        }
    }
}

fn contains(logic: &Logic, set: &Automaton, values: &[u64]) -> bool {
    let digits =
        Vec::from_iter(set.tracks().iter().map(|track| logic.numeration.digits(&values[*track as usize].into())));
    let letter = |from_end: usize| {
        let digit = |own: &Vec<u8>| own.iter().rev().nth(from_end).copied().unwrap_or(0);
        digits.iter().rev().fold(0, |letter, own| letter * set.radix() + usize::from(digit(own)))
    };
    set.label((0..12).rev().fold(0, |state, from_end| set.after(state, letter(from_end)))) != 0
}

#[test]
fn random_formulas_hold_exactly_where_counting_says() {
    let (mut random, mut mixed) = (Rng::with_seed(17), 0);
    for (system, round) in SYSTEMS.into_iter().flat_map(|system| (0..40).map(move |round| (system, round))) {
        let mut logic = Logic::new(system, &Budget::unlimited());
        let depth = if matches!(system, Numeration::Tribonacci | Numeration::Pell) { 1 } else { 2 };
        let largest = depth as u32;
        let predicate =
            Predicate { parameters: vec![10, 11], body: formula(&mut random, &[10, 11], depth - 1, 1, false) };
        let formula = formula(&mut random, &[0, 1], depth, largest, true);
        let question = Question {
            formula,
            sought: vec![0, 1],
            predicates: vec![predicate],
            sequences: sequences(&logic),
            names: Vec::new(),
        };
        let set = logic.satisfying(&question, &question.formula).unwrap();
        let mut facts = Elements(system);
        let (mut search, mut members) =
            (Search::new(&question.predicates, 20, &mut facts, 20, &Budget::unlimited()), Vec::new());
        for pair in (0..9).flat_map(|one| (0..9).map(move |other| [one, other])) {
            let mut values = [0; 20];
            values[..2].copy_from_slice(&pair);
            let expected = holds(system, &question.predicates[0], &question.formula, &mut values);
            assert_eq!(contains(&logic, &set, &pair), expected, "{system} {round} {pair:?} {:?}", question.formula);
            (0..2).for_each(|variable| search.set(variable, pair[variable as usize]));
            assert_eq!(search.exists(&[], &question.formula), Some(expected));
            members.extend(expected.then(|| pair.map(Natural::from).to_vec()));
        }
        let least = logic.least(&set, &[0, 1]).unwrap();
        assert!(
            least
                .as_ref()
                .filter(|least| least.iter().all(|number| *number < 9u32.into()))
                .is_none_or(|least| *least == members[0])
        );
        assert!(members.first().is_none_or(|first| least.is_some_and(|least| least <= *first)));
        mixed += usize::from((1..81).contains(&members.len()));
    }
    assert!(mixed > 40, "{mixed}");
}

fn question(formula: Formula) -> Question<Automaton> {
    Question { formula, sought: Vec::new(), predicates: Vec::new(), sequences: Vec::new(), names: Vec::new() }
}

#[test]
fn members_are_listed_in_order_and_counted_as_finite_or_not() {
    for (system, digits) in SYSTEMS.into_iter().zip([30, 30, 9, 4, 4]) {
        let (mut logic, large) = (Logic::new(system, &Budget::unlimited()), Natural::from(10u32).pow(digits));
        let mut set = |left: Sum, relation, right: Sum| {
            let question = question(Formula::Exists(1, Formula::Indices([left, right], relation).into()));
            let set = logic.satisfying(&question, &question.formula).unwrap();
            (set.is_finite(), logic.members(&set, 4).unwrap().concat())
        };
        let numbers = |numbers: &[u32]| Vec::from_iter(numbers.iter().copied().map(Natural::from));
        let thrice = Sum { multiples: [(1, 3u32.into())].into(), constant: 2u32.into() };
        assert_eq!(set(Sum::unknown(0), Relation::EQUAL, thrice), (false, numbers(&[2, 5, 8, 11])));
        assert_eq!(set(Sum::offset(0, 2u32), LESS, Sum::constant(5u32.into())), (true, numbers(&[0, 1, 2])));
        let far = set(Sum::unknown(0), Relation::EQUAL, Sum::offset(1, large.clone()));
        assert_eq!(far.1[..2], [large.clone(), large + 1u32]);
    }
}

#[test]
fn the_powers_of_a_number_are_told_only_in_a_base_that_it_is_a_power_of() {
    let logic = Logic::new(Numeration::Base(2), &Budget::unlimited());
    let powers = logic.members(&logic.powers(4).unwrap(), 4).unwrap().concat();
    assert_eq!(powers, [1u32, 4, 16, 64].map(Natural::from));
    assert_eq!(logic.powers(6), Err(Overrun::Undecidable));
    assert_eq!(Logic::new(Numeration::Fibonacci, &Budget::unlimited()).powers(2), Err(Overrun::Undecidable));
}

#[test]
fn an_automaton_that_minds_leading_zeros_is_not_adopted() {
    let logic = Logic::new(Numeration::Base(2), &Budget::unlimited());
    let mut step = |state: &[u32], _, next: &mut Vec<u32>| next.push(1 - state[0]);
    let length = Automaton::explore(2, vec![0], &[0], &mut step, &|state| state[0] + 1, &logic.budget).unwrap();
    assert_eq!(logic.adopt(&length, 1), None);
    assert_eq!(logic.adopt(&sequences(&logic)[0], 2), None);
}

#[test]
fn the_states_have_a_limit() {
    let mut step = |state: &[u32], _, next: &mut Vec<u32>| next.push(state[0] + 1);
    assert_eq!(Automaton::explore(2, Vec::new(), &[0], &mut step, &|_| 1, &Budget::unlimited()), Err(Overrun::Size));
}
