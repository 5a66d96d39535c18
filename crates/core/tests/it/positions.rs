//! Statements about positions, and the automata that decide them.

use crate::kernel::{blank, parse};
use crate::{elements, generous, report, seeds, spec};
use std::time::Duration;
use wellspring::{Budget, Claim, ClaimStatus, Index, Spec};
use wellspring_automata::Numeration;
use wellspring_kernel::Flaw;
use wellspring_kernel::proof::Automatic;
use wellspring_rewriting::Term;
use wellspring_search::Inquiry;

const MORSE: &str = "M = fixpoint(h, 0)\nmorphism h: 0 -> 01, 1 -> 10";
const FIBONACCI: &str = "F = fixpoint(f, 0)\nmorphism f: 0 -> 01, 1 -> 0";
const KOLAKOSKI: &str = "data 1 | 2; K = 1 : 2 : L; L = 2 : f(L)
    f(1 : s) = 1 : g(s); f(2 : s) = 1 : 1 : g(s); g(1 : s) = 2 : f(s); g(2 : s) = 2 : 2 : f(s)";

fn answer(equations: &str, claim: &str) -> Claim {
    report(&format!("{equations}\nclaim {claim}")).claims.remove(0)
}

#[test]
fn connectives_and_spellings_mean_what_they_should() {
    for (claim, is_true) in [
        ("not M[0] = 0 or 1 = 1", true),
        ("forall n: n = 0 or n = 1 and n = 2 => n = 0", true),
        ("forall n: n > 0 => n > 1 => n > 0", true),
        ("exists n: n = 1 <=> n = 1 => n = 2", false),
        ("exists n: not n = n or n = 3", true),
        ("not exists n: n = 1 and n = 2", true),
        ("∀ n: ∃ m: m > n ∧ ¬(M[m] = 0 ∨ M[m + 1] = 0)", true),
        ("forall i, j: 2 * (i + 1) * 3 = j + j ⇔ j = 3 * i + 3", true),
        ("forall n: exists n: n = 4", true),
        ("M[2 * n + 1] != M[n]", true),
        ("M[2 * n] = M[n]", true),
        ("M[3 * n] = M[n]", false),
        ("M[10 ^ 100] = 1", true),
        ("forall n: M[n] <= 1 and (M[n] < M[n + 1] => M[n] = 0)", true),
        ("forall n: tail(M)[n] = M[n + 1]", true),
        ("exists i: M[i] = 1 and\n  M[i + 1] = 1 and (\n  M[i + 2] = 1)", false),
        (
            "cubefree(M) and overlapfree(M) and not squarefree(M) and not periodic(M) and not eventually_periodic(M)",
            true,
        ),
        ("palindrome(M, 0, 4) and not palindrome(M, 0, 3) and same(M, 0, 3, 2) and repeats(M, 1, 1, 1)", true),
    ] {
        let expected = if is_true { ClaimStatus::Proved } else { ClaimStatus::Refuted };
        assert_eq!(answer(MORSE, claim).status, expected, "{claim}");
    }
}

#[test]
fn numerals_compare_by_size_however_they_are_declared() {
    assert_eq!(answer("data 1 | 0\nK = 0 : 1 : K", "forall i: K[i] <= 0").status, ClaimStatus::Refuted);
    assert_eq!(answer("data 2 | 1\nK = 1 : 2 : K", "K[0] < K[1]").status, ClaimStatus::Proved);
    let morphic = "morphism h: 1 -> 10, 0 -> 01\nK = fixpoint(h, 1)";
    assert_eq!(answer(morphic, "forall i: K[i] = 1 => K[2 * i] > K[2 * i + 1]").status, ClaimStatus::Proved);
}

#[test]
fn a_text_keeps_its_own_words() {
    let own =
        "find = 0 : predicate(find); predicate(x : s) = not(x) : predicate(s); not(0) = 1; not(1) = 0; exists(s) = s
        claim exists(find) = find\nclaim not(not(x)) = x\nclaim not (exists n: find[n] = find[n + 1])";
    let statuses = Vec::from_iter(report(own).claims.iter().map(|claim| claim.status));
    assert_eq!(statuses, [ClaimStatus::Proved; 3]);
    let shadowing = format!("{MORSE}\npredicate square(i) = M[i] = 1");
    assert_eq!(answer(&shadowing, "square(1) and not squarefree(M)").status, ClaimStatus::Proved);
    let plain =
        "M = 0 : zip(inv(M), tail(M)); zip(x : s, t) = x : zip(t, s); inv(0 : s) = 1 : inv(s); inv(1 : s) = 0 : inv(s)";
    let with_claim = spec(&format!("{plain}\nclaim forall n: M[2 * n + 7] <= 1"));
    assert_eq!(with_claim.unfold().unwrap().to_string(), spec(plain).unfold().unwrap().to_string());
    assert_eq!(report(&with_claim.to_string()).claims[0].status, ClaimStatus::Proved);
}

#[test]
fn a_witness_is_the_least_and_is_shown_in_its_stream() {
    let cube = answer(FIBONACCI, "cubefree(F)").proof.to_string();
    assert!(
        cube.contains("by `i = 5` and `n = 3`") && cube.contains("confirms") && cube.contains("[0 1 0 0 1 0 0 1 0]"),
        "{cube}"
    );
    let far = answer(MORSE, "exists n: n > 10 ^ 30 and M[n] = M[n + 1]").proof.to_string();
    assert!(far.contains("by `n = 1000000000000000000000000000001`") && !far.contains("confirms"), "{far}");
}

#[test]
fn find_gives_the_set() {
    let folding = "P = zip(alt, P); alt = 0 : 1 : alt";
    let finds = report(&format!(
        "{folding}\nfind n: exists i: square(P, i, n)\nfind i, j: i + j = 2\nfind n: P[n] = 1\nfind n: n < n"
    ))
    .finds;
    let members =
        |index: usize| Vec::from_iter(finds[index].members.iter().flatten().take(4).map(|member| member.join(",")));
    assert_eq!([0, 1, 2, 3].map(members), [&["1", "3", "5"][..], &["0,2", "1,1", "2,0"], &["2", "5", "6", "10"], &[]]);
    assert_eq!(Vec::from_iter(finds.iter().map(|found| found.is_whole)), [true, true, false, true]);
    assert!(finds[2].proof.to_string().contains("q0 (no)"));
}

#[test]
fn without_an_automaton_small_positions_may_still_settle_it() {
    let three = answer(KOLAKOSKI, "forall n: K[n] != K[n + 1] or K[n + 1] != K[n + 3]");
    assert!(
        three.status == ClaimStatus::Refuted && three.proof.to_string().contains("Trying small positions"),
        "{}",
        three.proof
    );
    assert_eq!(
        answer(KOLAKOSKI, "forall n: n < 50 => K[n] != K[n + 1] or K[n + 1] != K[n + 2]").status,
        ClaimStatus::Proved
    );
    let by_factors = answer(KOLAKOSKI, "forall n: K[n] != K[n + 1] or K[n + 1] != K[n + 2]");
    assert!(by_factors.proof.to_string().contains("one of 6 words"), "{}", by_factors.proof);
    let open = answer(KOLAKOSKI, "forall n: exists m: m > 2 * n and K[m] = K[n] and K[m + 1] = K[n + 1]");
    assert!(
        open.status == ClaimStatus::Unknown && open.proof.to_string().contains("`K` has no proved automaton"),
        "{}",
        open.proof
    );
    let mixed = answer(&format!("{MORSE}\n{FIBONACCI}"), "forall n: exists m: m > n and M[m] = F[m]");
    assert!(
        mixed.status == ClaimStatus::Unknown && mixed.proof.to_string().contains("a mix cannot be decided"),
        "{}",
        mixed.proof
    );
}

#[test]
fn errors_say_why() {
    for (line, place, message) in [
        ("claim forall i, n >= 1: M[i] = M[n]", "n >= 1", "may be meant for `i` too"),
        ("claim forall i: M[j] = 0", "j", "no quantifier binds `j`"),
        ("claim forall i: N[i] = 0", "N", "`N` is not defined"),
        ("claim cubfree(M)", "cubfree", "is not a predicate"),
        ("claim square(M, 1)", "square(M, 1)", "takes 3 arguments"),
        ("predicate p(i) = p(i + 1)", "p(i + 1)", "leads back to itself"),
        ("claim forall i: 0 < i < 3", "<", "do not chain"),
        ("A = 0 : A\nclaim A != M", "A != M", "a stream of truth values"),
        ("N = 10\nclaim M[N] < 1", "N", "is defined in the text"),
        ("claim forall n: 0 = n % 2 => M[n] != M[n + 1]", "%", "starts a comment"),
        ("find n: n < 9 and 0 = n % 2 ∧ M[n] = 0", "%", "starts a comment"),
        ("find n: n < 9 and 0 = n % 2 and M[n] = 0", "%", "starts a comment"),
        ("x = 1\npredicate p(s) = map(\\x -> head(s), M)[0] = 0\nclaim p(repeat(x))", "x", "is also a name"),
        ("find i, i: i = i", "i", "listed twice"),
        ("claim forall i: i > 1 -> i > 0", "->", "expected the end of the line"),
        ("claim M[10 ^ 10 ^ 10] != 0", "10 ^ 10 ^ 10", "at most 10000 digits"),
    ] {
        let text = format!("{MORSE}\n{line}");
        let errors = Spec::parse(&text).unwrap_err();
        assert!(&text[errors[0].span.clone()] == place && errors[0].message.contains(message), "{line}: {errors:?}");
    }
    for deep in [
        "(".repeat(5000) + "exists n: n = n" + &")".repeat(5000),
        "not ".repeat(5000) + "exists n: n = n",
        "∃ n: n = n ∧ ".repeat(5000) + "0 = 0",
    ] {
        assert!(Spec::parse(&format!("claim {deep}")).is_err());
    }
}

fn assert_gives_its_stream(text: &str, term: &str, automaton: &wellspring::Automaton) {
    let spec = spec(text);
    let mut stream =
        spec.solve(&generous()).1.first().map_or_else(|| spec.stream(term), |solution| solution.stream(term)).unwrap();
    let given = Vec::from_iter((0..3000).map(|index| automaton.element(&Index::default().plus(index))));
    assert_eq!(given, elements(&mut stream, 3000).0, "{text}");
}

#[test]
fn it_does_not_matter_how_a_stream_is_written() {
    for (text, title) in [
        ("c = 0 : zip(1 - c, tail(c))", "2 states in base 2"),
        ("c = f(c); f(0 : s) = 0 : 1 : f(s); f(1 : s) = 0 : f(s)", "2 states in the Fibonacci system"),
        ("c = fixpoint(h, x)\nmorphism h: x -> xy, y -> xz, z -> x", "3 states in the Tribonacci system"),
        ("c = toeplitz(alt); toeplitz(s) = zip(s, toeplitz(s)); alt = 0 : 1 : alt", "4 states in base 2"),
        ("c = fixpoint(h, 0)\nmorphism h: 0 -> 01110, 1 -> 10001", "2 states in base 5"),
        ("c = 0 : 1 : concatMap (\\x -> [x, 1 - x]) (tail c)", "2 states in base 2"),
        ("c = weave (cycle [True, False]) c\nweave (x : xs) ys = x : weave ys xs", "4 states in base 2"),
    ] {
        let automaton =
            spec(text).automaton("c", &generous()).unwrap().unwrap_or_else(|reason| panic!("{text}: {reason}"));
        assert_eq!(automaton.describe().title, title, "{text}");
        assert_gives_its_stream(text, "c", &automaton);
    }
    assert!(spec("c = 0 : even(c)").automaton("c", &generous()).unwrap().unwrap_err().contains("exactly one solution"));
}

#[test]
fn random_morphisms_get_no_wrong_automaton() {
    let mut found = 0;
    for seed in 0..seeds(12) {
        let random = &mut fastrand::Rng::with_seed(seed);
        let mut word = |least| {
            String::from_iter(
                (0..random.usize(least..=least + usize::from(seed % 3 == 0))).map(|_| random.char('a'..='c')),
            )
        };
        let text = format!("w = fixpoint(h, a)\nmorphism h: a -> a{}, b -> {}, c -> {}", word(1), word(2), word(2));
        if let Ok(automaton) =
            spec(&text).automaton("w", &Budget::new(Duration::from_secs(if seed % 3 == 0 { 1 } else { 120 }))).unwrap()
        {
            assert_gives_its_stream(&text, "w", &automaton);
            found += 1;
        }
    }
    assert!(found >= seeds(12) * 2 / 3);
}

#[test]
fn damaged_automata_are_rejected() {
    let morse =
        "c = 0 : zip(inv(c), tail(c)); zip(x : s, t) = x : zip(t, s); inv(0 : s) = 1 : inv(s); inv(1 : s) = 0 : inv(s)";
    let proof_for = |text: &str| {
        let spec = parse(text);
        let found = Inquiry::automaton(&spec, &Term::constant(spec.signature().find("c").unwrap()), &generous());
        found.ok().unwrap().automata()[0].0.clone()
    };
    let check = |text: &str, damage: &dyn Fn(&mut Automatic)| {
        let mut proof = proof_for(morse);
        damage(&mut proof);
        blank(text).learn_automata(proof, &generous())
    };
    let not_closed = Err(Flaw::AutomatonBreaksEquation);
    assert_eq!(check(morse, &|_| {}), Ok(()));
    assert_eq!(check(morse, &|proof| proof.constants[0].values.reverse()), not_closed);
    assert_eq!(check(morse, &|proof| proof.numeration = Numeration::Fibonacci), not_closed);
    assert_eq!(check(morse, &|proof| proof.numeration = Numeration::Base(3)), Err(Flaw::MalformedAutomaton));
    assert_eq!(check(morse, &|proof| proof.constants[0].values.truncate(1)), Err(Flaw::AutomatonNotTotal));
    assert_eq!(check(morse, &|proof| proof.constants.clear()), Err(Flaw::ConstantWithoutAutomaton));
    assert_eq!(check(morse, &|proof| proof.functions = Default::default()), Err(Flaw::FunctionNotTotalAlone));
    let nowhere = |proof: &mut Automatic| {
        let run = &mut proof.constants[0].run;
        *run = run.renamed(&|track| track, &|label| u32::from(label == 1), &generous()).unwrap();
    };
    assert_eq!(check(morse, &nowhere), not_closed);
    assert_eq!(check(&morse.replace("inv(1 : s) = 0", "inv(1 : s) = 1"), &|_| {}), not_closed);
    // The automaton satisfies this equation too, but so does its inverse.
    assert!(check(&morse.replace("0 : zip(inv(c), tail(c))", "zip(c, inv(c))"), &|_| {}).is_err());
}
