//! Claims that take a recurrence or an induction, and the ways in which those could go wrong.

use crate::kernel::{blank, damaged_claim};
use crate::{elements, report, seeds, spec};
use std::time::Duration;
use wellspring::{Budget, ClaimStatus};
use wellspring_kernel::Flaw;
use wellspring_kernel::claims::recurrence;
use wellspring_kernel::logic::algebra::{Algebra, Bindings, Index};
use wellspring_kernel::proof::{
    ClaimInduction, ClaimProof, Goal, Induction, Inference, Law, Lemma, Meeting, Reasoning, Recurrence, Rule, Step,
};
use wellspring_rewriting::Term;
use wellspring_spec::terms::variable;
use wellspring_spec::{Operation, PLUS};

const NAT: &str = "nat = 0 : nat + 1; sum(s) = 0 : s + sum(s); fib = 0 : 1 : fib + tail(fib)";
const PRODUCTS: &str =
    "conv(x : s, y : t) = x * y : conv(s, y : t) + x * t; shuf(x : s, y : t) = x * y : shuf(s, y : t) + shuf(x : s, t)";
const LISTS: &str = "app([], m) = m; app(x : l, m) = x : app(l, m); len([]) = 0; len(x : l) = len(l) + 1";
const DOUBLE: &str = "double(0) = 0; double(n + 1) = double(n) + 2";

fn statuses(text: &str) -> Vec<ClaimStatus> {
    report(text).claims.iter().map(|claim| claim.status).collect()
}

fn assert_proved(equations: &str, claims: &[&str]) {
    for claim in claims {
        assert!(
            statuses(&format!("{equations}\nclaim {claim}")).iter().all(|status| *status == ClaimStatus::Proved),
            "{claim}"
        );
    }
}

#[test]
fn laws_hold_in_the_textbook_notation() {
    assert_proved(
        NAT,
        &[
            "sum(nat ^ 3) = sum(nat) ^ 2",
            "sum(nat) = nat * (nat - 1) / 2",
            "tail(fib) ^ 2 - fib * tail(tail(fib)) = (-1) ^ nat",
            "odd(fib) = fib ^ 2 + tail(fib) ^ 2",
            "nat[n] = n",
            "scanl(+, a, s) = a + scanl(+, 0, s)",
        ],
    );
    assert_proved(
        PRODUCTS,
        &[
            "shuf(shuf(s, t), u) = shuf(s, shuf(t, u))",
            "conv(s, t) = conv(t, s); claim conv(conv(s, t), u) = conv(s, conv(t, u)); claim conv(conv(s, t), conv(u, v)) = conv(conv(v, t), conv(u, s))",
        ],
    );
}

#[test]
fn laws_hold_in_haskell() {
    let lists = "fibs = 0 : 1 : zipWith (+) fibs (tail fibs)\npairs = iterate (\\(a, b) -> (b, a + b)) (0, 1)";
    for claim in ["scanl (+) 1 fibs == tail fibs", "map fst pairs == fibs", "map f (map g s) == map (f . g) s"] {
        assert_eq!(statuses(&format!("{lists}\n-- claim: {claim}")), [ClaimStatus::Proved], "{claim}");
    }
}

#[test]
fn induction_works_within_and_around_coinduction() {
    assert_proved(LISTS, &["len(app(l, m)) = len(l) + len(m)", "app(app(l, m), k) = app(l, app(m, k))"]);
    assert_proved("", &["drop(n, from(m)) = from(m + n)", "drop(n, drop(m, s)) = drop(n + m, s)"]);
    let peano = "data z | succ(_); plus(z, y) = y; plus(succ(x), y) = succ(plus(x, y)); add(x : s, y : t) = plus(x, y) : add(s, t)";
    assert_proved(peano, &["add(s, t) = add(t, s)"]);
    let factorials = "fact(0) = 1; fact(n + 1) = (n + 1) * fact(n); go(0, a) = a; go(n + 1, a) = go(n, a * (n + 1))";
    assert_proved(factorials, &["go(n, 1) = fact(n)"]);
}

#[test]
fn a_function_may_be_left_open() {
    assert_proved("", &[r"map(f, map(g, s)) = map(\x -> f(g(x)), s)", "map(f, iterate(f, x)) = iterate(f, f(x))"]);
    let commuted = "nat = 0 : nat + 1; claim map(f, map(g, nat)) = map(g, map(f, nat))";
    let answer = &report(commuted).claims[0];
    assert!(
        answer.status == ClaimStatus::Refuted && answer.proof.to_string().contains("Take `f(x) = "),
        "{}",
        answer.proof
    );
    assert_eq!(spec(&spec(commuted).to_string()).constants(), ["nat"]);
    let misspelt = wellspring::Spec::parse(&format!("{DOUBLE}; claim doubel(n) = n + n")).unwrap_err();
    assert!(misspelt[0].message.contains("`doubel` is not defined"), "{misspelt:?}");
}

#[test]
fn closed_forms_and_recurrences_are_reported() {
    let laws = report(&format!("{NAT}; squares = sum(2 * nat + 1); alt = 0 : 1 : alt; fac = 1 : tail(nat) * fac")).laws;
    assert_eq!(laws, ["nat[n] = n", "fib[n + 2] = fib[n + 1] + fib[n]", "squares[n] = n ^ 2"]);
    // Its first billion elements are those of `nat`.
    assert_eq!(report("capped = 0 : min(capped + 1, 1000000000)").laws, [""; 0]);
}

#[test]
fn what_first_fails_beyond_all_testing_is_not_proved() {
    for claim in [
        "min(nat, 1000000000) = nat",
        "div(sum(nat), 1000000000000000) = 0 * nat",
        "nat mod 1000000000 = nat",
        r"map(\n -> if n == 123456789 then 0 else n, nat) = nat",
        "capped(n) = n",
        "drop(n, from(0)) = from(capped(n))",
        "len(l) mod 1000000 = len(l)",
    ] {
        let text = format!(
            "data Nat; {NAT}; {LISTS}; capped(0) = 0; capped(n + 1) = min(capped(n) + 1, 1000000000); claim {claim}"
        );
        let answer = spec(&text).check(&Budget::new(Duration::from_millis(1500)), &mut |_| {}).claims.remove(0);
        assert!(
            answer.status != ClaimStatus::Proved && !answer.proof.to_string().contains("checker"),
            "{}",
            answer.proof
        );
    }
}

fn damaged_recurrence(found_for: &str, checked_for: &str, damage: impl FnOnce(&mut Recurrence)) -> Result<(), Flaw> {
    damaged_claim(found_for, checked_for, |proof| match proof {
        ClaimProof::Recurrence(proof) => damage(proof),
        _ => panic!("it takes a recurrence"),
    })
}

#[test]
fn damaged_recurrences_are_rejected() {
    let cubes = &format!("{NAT}; claim sum(nat ^ 3) = sum(nat) ^ 2");
    assert_eq!(damaged_recurrence(cubes, cubes, |_| {}), Ok(()));
    assert_eq!(
        damaged_recurrence(cubes, cubes, |proof| proof.induction.modulus = 0),
        Err(Flaw::InductionLeavesIndicesOut)
    );
    assert_eq!(damaged_recurrence(cubes, cubes, |proof| proof.induction.start = 0), Err(Flaw::DifferenceDoesNotFollow));
    assert_eq!(damaged_recurrence(cubes, &format!("{cubes} + 1"), |_| {}), Err(Flaw::FirstElementsMayDiffer));
    let mut integers = blank("data Int; f(n) = abs(n); claim f(n) = n");
    let on_naturals =
        Recurrence { lemmas: Vec::new(), index: Some(0), tails: 0, induction: Induction { modulus: 1, start: 0 } };
    assert_eq!(
        integers.learn_claim(0, ClaimProof::Recurrence(on_naturals), &Budget::unlimited()),
        Err(Flaw::ElementsNotWorkedOut)
    );
}

#[test]
fn false_lemmas_are_rejected() {
    let knowledge = blank(&format!("{NAT}; {DOUBLE}"));
    let (spec, induction) = (knowledge.spec(), Induction { modulus: 1, start: 1 });
    let [nat, double] = ["nat", "double"].map(|name| spec.signature().find(name).unwrap());
    let holds = |lemma| recurrence::with_lemmas(spec, &[], &[lemma], &Budget::unlimited()).is_ok();
    let closed = |polynomial: &[i64]| {
        Lemma::Law(
            Law {
                constant: nat,
                weights: Vec::new(),
                polynomial: polynomial.iter().map(|own| (*own).into()).collect(),
            },
            induction,
        )
    };
    assert_eq!(
        [&[0, 1][..], &[1, 1], &[0, 2], &[0, 0, 1]].map(|polynomial| holds(closed(polynomial))),
        [true, false, false, false]
    );
    let reasoning = Reasoning { step: Inference::Compare, cases: Vec::new() };
    let proof = ClaimInduction { invariants: None, order: Vec::new(), reasoning };
    assert_eq!([0, 1].map(|least| holds(Lemma::AtLeast { constant: nat, least, proof: proof.clone() })), [true, false]);
    let formulas = [
        Term::apply(PLUS, [0, 0].map(variable)),
        Term::apply(Operation::Times.on(wellspring_spec::Numbers::Natural).symbol(), [0, 0].map(variable)),
        Term::apply(double, [variable(0)]),
    ];
    assert_eq!(formulas.map(|formula| holds(Lemma::Formula { function: double, formula })), [true, false, false]);
}

#[test]
fn an_induction_hypothesis_needs_a_smaller_value() {
    let text = &format!("{LISTS}; claim len(app(l, m)) = len(l) + len(m)");
    let damaged = |damage: fn(&mut Goal)| {
        damaged_claim(text, text, |proof| match proof {
            ClaimProof::Coinduction(proof) => damage(&mut proof.goals[0]),
            _ => panic!("it takes an induction"),
        })
    };
    assert_eq!(damaged(|_| {}), Ok(()));
    for damage in [
        (|goal| goal.induction = None) as fn(&mut Goal),
        |goal| goal.induction = Some(1),
        |goal| {
            let step = Step { position: 0, rule: Rule::Goal { index: 0, result: goal.equation.right.clone() } };
            goal.proof = Meeting::Steps([vec![step], Vec::new()]);
        },
    ] {
        assert_eq!(damaged(damage), Err(Flaw::UnguardedHypothesis));
    }
}

#[test]
fn a_countermodel_must_be_a_model() {
    assert_eq!(damaged_claim("c = c; claim c = tail(c)", "c = c; claim c = tail(c)", |_| {}), Ok(()));
    assert!(damaged_claim("c = c; claim c = tail(c)", "c = tail(c); claim c = tail(c)", |_| {}).is_err());
}

/// With the operations that the algebra has rules for.
fn term(random: &mut fastrand::Rng, depth: usize) -> String {
    let forms = [
        "(A + B)",
        "(A * B)",
        "(A - B)",
        "tail(A)",
        "(N : A)",
        "zip(A, B)",
        "even(A)",
        "sum(A)",
        "conv(A, B)",
        "shuf(A, B)",
        "(A mod 2)",
        "div(A, 3)",
        "min(A, B)",
        "max(A, B)",
        "(N * A)",
        "(A ^ 2)",
        "abs(A)",
        "scanl(+, N, A)",
        "(N ^ (A mod 3))",
        "map(double, abs(A))",
    ];
    let leaves = ["nat", "fib", "from(N)", "repeat(N)", "c", "(N ^ nat)", "iterate(double, N)"];
    let form = if depth == 0 { leaves[random.usize(..leaves.len())] } else { forms[random.usize(..forms.len())] };
    let part = |letter| match letter {
        'A' | 'B' => {
            let depth = random.usize(..depth);
            term(random, depth)
        }
        'N' => random.u8(0..4).to_string(),
        _ => letter.to_string(),
    };
    form.chars().map(part).collect()
}

/// The algebra's element at a symbolic index, taken at a number, is the evaluator's.
#[test]
fn elements_as_polynomials_agree_with_evaluation() {
    let mut compared = 0;
    for seed in 0..seeds(150) {
        let random = &mut fastrand::Rng::with_seed(seed);
        let numbers = ["Nat", "Int", "Rat"][seed as usize % 3];
        let text = format!(
            "data {numbers}; {NAT}; {PRODUCTS}; double(n) = n + n; c = 1 : zip(c + 1, 2 * c); w = {}",
            term(random, 3)
        );
        let (expected, lowered) = (elements(&mut spec(&text).stream("w").unwrap(), 20).0, crate::kernel::parse(&text));
        let (mut algebra, t) =
            (Algebra::new(&lowered, &[], &Budget::unlimited()), Term::constant(lowered.signature().find("w").unwrap()));
        for (times, plus, n) in [(1, 0, 3), (1, 2, 0), (2, 1, 2), (4, 3, 1), (6, 5, 2)] {
            let general = algebra.stream(&t, &Bindings::new(&[], Vec::new()), Index { times, plus });
            if let Some(value) = general
                .and_then(|general| algebra.at(&general, Index::fixed(n)))
                .ok()
                .and_then(|value| value.as_constant())
            {
                assert_eq!(value.to_string(), expected[times * n + plus], "{text} at {times} * {n} + {plus}");
                compared += 1;
            }
        }
    }
    assert!(compared > 4 * seeds(150), "{compared}");
}

#[test]
fn a_run_time_error_is_not_proved_away() {
    let text = "nats = 0 : map (+1) nats\na = map (\\n -> 0 * (1 `div` (n - 3))) nats\n-- claim: a == repeat 0";
    let report = report(text);
    let claim = &report.claims[0];
    assert!(claim.status != ClaimStatus::Proved || claim.proof.title.contains("no run-time error"), "{}", claim.proof);
    assert!(report.laws.iter().all(|law| !law.starts_with('a')), "{:?}", report.laws);
}
