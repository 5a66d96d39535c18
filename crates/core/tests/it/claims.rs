use crate::generate::Generator;
use crate::oracle::Oracle;
use crate::{elements, report, seeds, spec};
use std::time::Duration;
use wellspring::ClaimStatus::{self, Proved, Refuted};
use wellspring::{Budget, Verdict};

const FIBONACCI: &str = "Fib = f(Fib); f(0 : s) = 0 : 1 : f(s); f(1 : s) = 0 : f(s)";
const HALVES: &str = "even(x : s) = x : odd(s); odd(x : s) = even(s); zip(x : s, t) = x : zip(t, s)";

#[track_caller]
fn check(text: &str, status: ClaimStatus, phrase: &str) {
    let claim = report(text).claims.pop().unwrap();
    assert!(claim.status == status && claim.proof.to_string().contains(phrase), "{}", claim.proof);
}

#[test]
fn a_proof_gives_the_relation_then_heads_and_tails() {
    let proof = report(&format!("{HALVES}; claim even(zip(s, t)) = s")).claims[0].proof.to_string();
    let places = ["Suppose that", "head(even(zip(s, t))) = head(s)", "tail(even(zip(s, t))) = ", "(by R1)"]
        .map(|part| proof.find(part));
    assert!(places[0].is_some() && places.is_sorted(), "{proof}");
}

#[test]
fn a_refutation_gives_values_and_a_place() {
    check(&format!("{HALVES}; claim zip(s, t) = zip(t, s)"), Refuted, "`s = (1)^ω` and `t = (0)^ω`");
    check(
        "late(0) = 1 : late(0); late(n + 1) = 0 : late(n); z = 0 : z; claim late(30000) = z",
        Refuted,
        "at element 30000",
    );
    check("and(0, x) = 0; and(1, x) = x; claim and(x, y) = x", Refuted, "`x = 1` and `y = 0`");
}

#[test]
fn refutation_tries_larger_values() {
    check("data z | s(_); p(z) = z; p(s(x)) = x; claim p(x) = z", Refuted, "`x = s(s(z))`.");
    check("p(0) = 0; p(1) = 0; p(2) = 0; p(3) = 0; p(n + 4) = 1; claim p(n) = 0", Refuted, "`n = 4`.");
    check("data l | b(_, _); m(l) = l; m(b(x, y)) = b(m(y), m(x)); claim m(x) = x", Refuted, "`x = b(b(l,l),l)`.");
    check("zeros = 0 : zeros; claim zeroes = zeros", Refuted, "`zeroes` is not defined");
}

#[test]
fn values_of_any_size_are_compared() {
    check("claim 65536 * 65536 + 1 = 4294967297", Proved, "Both sides evaluate to `4294967297`");
    check("claim 65536 * 65536 = 4294967297", Refuted, "4294967296");
}

#[test]
fn a_call_that_keeps_waiting_for_a_number_does_not_hang_the_search() {
    let text = "p(0) = 0; p(n + 1) = n + 1; f(n) = n : f(p(n)); claim f(a) = a : f(a)";
    assert_ne!(spec(text).check(&Budget::new(Duration::from_millis(500)), &mut |_| {}).claims[0].status, Refuted);
}

#[test]
fn without_a_model_everything_holds_and_that_is_said() {
    check(
        "c = f(c); f(0 : s) = 1 : s; f(1 : s) = 0 : s; claim 0 : c = 1 : c",
        Proved,
        "the equations have no solution",
    );
}

#[test]
fn a_claim_must_hold_in_every_solution() {
    let two = "m = f(m); f(0 : s) = 0 : 1 : f(s); f(1 : s) = 1 : 0 : f(s)";
    check(&format!("{two}; claim head(m) = 0"), Refuted, "in solution 2");
    check(&format!("{two}; {HALVES}; claim even(m) = m"), Proved, "");
}

#[test]
fn what_satisfies_a_well_defined_constant_is_that_constant() {
    // The free constant keeps the verdict from listing all models.
    check(
        &format!("{FIBONACCI}; G = f(G); free = free; claim G = Fib"),
        Proved,
        "has one solution, and the other side satisfies it",
    );
}

#[test]
fn earlier_claims_are_lemmas() {
    check(
        &format!("{HALVES}; claim even(zip(s, t)) = s; claim even(even(zip(zip(s, t), u))) = s"),
        Proved,
        "This is an earlier claim",
    );
}

#[test]
fn sums_and_products_obey_their_laws() {
    let text = "add(x : s, y : t) = x + y : add(s, t); mul(x : s, y : t) = x * y : mul(s, t)";
    check(&format!("{text}; claim mul(s, add(t, u)) = add(mul(u, s), mul(s, t))"), Proved, "");
}

const COUNTERS: &str = "add(x : s, y : t) = x + y : add(s, t); mul(x : s, y : t) = x * y : mul(s, t)
    by(k, n) = n : by(k, n + k); sums(a, x : s) = a : sums(a + x, s); fib(a, b) = a : fib(b, a + b)";

#[test]
fn invariants_on_numbers_are_found() {
    for claim in [
        "nat = 0 : add(nat, by(0, 1)); claim nat = by(1, 0)",
        "fibs = 0 : 1 : add(fibs, tail(fibs)); claim fibs = fib(0, 1)",
        "claim mul(by(1, 0), by(1, 0)) = sums(0, by(2, 1))",
    ] {
        check(&format!("{COUNTERS}; {claim}"), Proved, "");
    }
}

#[test]
fn a_product_of_counters_is_proved_a_sum_only_where_it_is_one() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..seeds(12) {
        let [start, first] = [(); 2].map(|()| random.u32(0..4));
        // (start + i)(first + i) starts at start × first, and grows by start + first + 1 + 2i.
        let error = random.u32(0..2);
        let right = format!("sums({}, by({}, {}))", start * first, 2 + error, start + first + 1);
        let expected = if error == 0 { Proved } else { Refuted };
        check(&format!("{COUNTERS}; claim mul(by(1, {start}), by(1, {first})) = {right}"), expected, "");
    }
}

#[test]
fn nothing_proved_ever_differs() {
    let (mut proved, mut refuted) = (0, 0);
    let streams = "a = 0 : 1 : 1 : 0 : 0 : 0 : 1 : a; b = 1 : 1 : 0 : 1 : 0 : b";
    for seed in 0..seeds(40) {
        let mut generator = Generator::new(seed);
        let terms = Vec::from_iter(
            (0..30)
                .map(|_| generator.term(&["S", "S", "T", "A", "alt"], 2))
                .filter(|term| !term.contains("nest") && !term.contains("word")),
        );
        let own = generator.term(&["alt"], 1).replace("nest", "tail").replace("word", "tail");
        let text = format!(
            "A = 1 : both({own}, A); both(x : s, t) = x : both(t, s); alt = 0 : 1 : alt; {streams}\n{}",
            generator.functions()
        );
        let (text, ground) = (generator.declaration() + &text, |term: &str| term.replace('S', "a").replace('T', "b"));
        let start = |term: &str, count| elements(&mut spec(&text).stream(&ground(term)).unwrap(), count).0;
        // Terms that start alike make claims of which some are true, and some are false only further on.
        let starts = Vec::from_iter(terms.iter().map(|term| start(term, 4)));
        let pairs = (0..terms.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
        for (one, other) in
            pairs.filter(|(one, other)| starts[*one] == starts[*other] && terms[*one] != terms[*other]).take(4)
        {
            let (left, right) = (&terms[one], &terms[other]);
            let report = spec(&format!("{text}claim {left} = {right}"))
                .check(&Budget::new(Duration::from_millis(150)), &mut |_| {});
            assert!(
                report.verdict != Verdict::NoSolution && !report.to_string().contains("checker rejected"),
                "{report}"
            );
            refuted += usize::from(report.claims[0].status == Refuted);
            if report.claims[0].status == Proved {
                assert!(start(left, 3000) == start(right, 3000), "{text}claim {left} = {right}");
                let mut oracle =
                    Oracle::new(&spec(&format!("{text}left = {}; right = {}", ground(left), ground(right))));
                assert!((0..10).all(|index| {
                    oracle
                        .element("left", index)
                        .zip(oracle.element("right", index))
                        .is_none_or(|(one, other)| one == other)
                }));
                proved += 1;
            }
        }
    }
    assert!(proved > 10 && refuted > 10, "{proved} proved, {refuted} refuted");
}
