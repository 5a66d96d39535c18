//! Holds the rules that exports give for arithmetic against the built-in operations.

use crate::oracle::Oracle;
use crate::{generous, seeds, spec};
use wellspring::Format;
use wellspring_rewriting::{Answer, System};
use wellspring_spec::{Number, Numbers, Operation};

const ALL_NUMBERS: [Numbers; 3] = [Numbers::Natural, Numbers::Integer, Numbers::Rational];

/// A text can have `/` only with the rational numbers, and a sign only with those or the integers.
fn operations(numbers: Numbers) -> impl Iterator<Item = Operation> {
    Operation::all().filter(move |operation| match operation {
        Operation::Over => numbers == Numbers::Rational,
        Operation::Negate | Operation::Wrap => numbers != Numbers::Natural,
        _ => true,
    })
}

fn call(operation: Operation, left: &str, right: &str) -> String {
    match operation.spelling() {
        sign if operation.arity() == 1 => format!("{sign}({left})"),
        sign if sign == operation.word() => format!("{sign}({left}, {right})"),
        sign => format!("({left}) {sign} ({right})"),
    }
}

fn operand(random: &mut fastrand::Rng, numbers: Numbers, largest: i64) -> Number {
    let over = random.i64(if numbers == Numbers::Natural { 0 } else { -largest }..=largest);
    let under = if numbers == Numbers::Rational { random.i64(1..=3) } else { 1 };
    Operation::Over.on(numbers).apply(&over.into(), &under.into()).unwrap()
}

#[test]
fn the_rules_agree_with_every_operation() {
    for (numbers, operation) in ALL_NUMBERS.into_iter().flat_map(|all| operations(all).map(move |one| (all, one))) {
        let largest = match (operation, numbers) {
            (Operation::Power | Operation::Factorial | Operation::Binomial, _) => 3,
            (_, Numbers::Rational) => 5,
            _ => 13,
        };
        let mut pairs = Vec::from_iter((0..seeds(30)).map(|seed| {
            let mut random = fastrand::Rng::with_seed(seed);
            [(); 2].map(|()| operand(&mut random, numbers, largest))
        }));
        let edges = [-2, -1, 0, 1, 2].map(Number::from).into_iter().filter(|edge| numbers.contains(edge));
        pairs.extend(edges.clone().flat_map(|left| edges.clone().map(move |right| [left.clone(), right])));
        for pairs in pairs.chunks(100) {
            let calls = pairs.iter().map(|[left, right]| call(operation, &left.to_string(), &right.to_string()));
            let lines = calls.enumerate().map(|(index, call)| format!("c{index} = ({call}) : c{index}\n"));
            let mut oracle = Oracle::new(&spec(&format!("data {}\n{}", numbers.name(), String::from_iter(lines))));
            for (index, [left, right]) in pairs.iter().enumerate() {
                let result = operation.on(numbers).apply(left, right).unwrap();
                let expected =
                    if operation.is_comparison() { (!result.is_zero()).to_string() } else { result.to_string() };
                let found = oracle.value(&format!("c{index}"), 0);
                assert_eq!(found, Some(expected), "{operation:?} of {left} and {right} in {numbers:?}");
            }
        }
    }
}

#[test]
fn the_rules_terminate() {
    for numbers in ALL_NUMBERS {
        let calls = Vec::from_iter(operations(numbers).map(|operation| call(operation, "1", "2"))).join(", ");
        let text = format!("data {}\nc = ({calls}) : c", numbers.name());
        let system = System::read(&spec(&text).unfold().unwrap().obs(Format::Wst)).unwrap();
        assert_eq!(system.prove_termination(&generous(), &mut |_| {}).answer(), Answer::Yes, "{numbers:?}");
    }
}

#[test]
fn only_the_operations_in_use_get_rules() {
    let wst = spec("data Nat; c = 3 - 1 : c").unfold().unwrap().obs(Format::Wst);
    let roots = Vec::from_iter(wst.lines().filter_map(|line| line.strip_prefix("  ")?.split('(').next()));
    assert_eq!(roots, ["head", "tail", "head", "tail", "minusNat", "minusNat", "minusNat"]);
}
