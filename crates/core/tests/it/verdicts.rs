use crate::{elements, report, spec};
use wellspring::{Budget, ObsStatus, ProductivityStatus, Verdict};

const ADD: &str = "add(x : s, y : t) = x + y : add(s, t); rep(x) = x : rep(x)";

#[test]
fn the_papers_seven_have_obs_proofs() {
    for (name, text) in crate::suite::files(&["paper"]) {
        let is_one_of_them = ["transformed", "filter", "identity.", "morse.", "not-productive", "folding"]
            .iter()
            .any(|part| name.contains(part));
        assert_eq!(report(&text).obs, if is_one_of_them { ObsStatus::Terminates } else { ObsStatus::Loops }, "{name}");
    }
}

#[test]
fn the_stronger_claim_needs_data_independence() {
    assert!(report(include_str!("../suite/paper/identity.stream")).to_string().contains("even on all streams"));
    assert!(!report(include_str!("../suite/paper/filter.stream")).to_string().contains("even on all streams"));
}

#[test]
fn solutions_are_counted_where_the_cases_close() {
    let morphism = "f(0 : s) = 0 : 1 : f(s); f(1 : s) = 1 : 0 : f(s)";
    assert_eq!(report(&format!("m = f(m); {morphism}")).solution_count, Some(2));
    assert_eq!(report(&format!("m = f(m); n = f(n); {morphism}")).solution_count, Some(4));
    assert_eq!(report(&format!("m = f(n); n = f(m); {morphism}")).solution_count, Some(2));
    assert_eq!(report("c = c").solution_count, None);
}

#[test]
fn a_verdict_covers_every_ground_term() {
    let inv = "inv(x : s) = not(x) : inv(s); not(0) = 1; not(1) = 0";
    assert_eq!(report(&format!("c = 0 : c; f(x : s) = inv(f(s)); {inv}")).verdict, Verdict::NoSolution);
    assert_eq!(report("c = 0 : c; f(0, s) = s; f(1, s) = f(1, s)").verdict, Verdict::ManySolutions);
    assert_eq!(report("rep(0) = rep(1); rep(1) = rep(0)").verdict, Verdict::ManySolutions);
    assert_eq!(report("f(s) = f(s)").verdict, Verdict::WellDefined);
    assert_eq!(report("data a; c = c").verdict, Verdict::WellDefined);
}

#[test]
fn equations_that_only_seem_to_read_ahead_are_decided() {
    let functions = "xors(x : s, y : t) = xor(x, y) : xors(s, t); xor(0, x) = x; xor(1, 0) = 1; xor(1, 1) = 0
        even(x : y : s) = x : even(s); zip(x : s, t) = x : zip(t, s); inv(0 : s) = 1 : inv(s); inv(1 : s) = 0 : inv(s)";
    for (constants, start, method) in [
        ("c = even(even(xors(c, c)))", "00000000", "By coinduction"),
        ("m = 0 : zip(inv(m), tail(m)); c = xors(xors(m, c), c)", "01101001", "By coinduction"),
        ("alt = 0 : 1 : alt; c = zip(even(tail(c)), alt)", "00110011", "Element by element"),
        ("c = xors(inv(c), 1 : c)", "11111111", "Element by element"),
    ] {
        let report = report(&format!("{constants}; {functions}"));
        assert!(report.verdict == Verdict::WellDefined && report.reason.contains(method), "{report}");
        assert_eq!(elements(&mut report.solutions[0].stream("c").unwrap(), 8).0.concat(), start);
    }
    assert_ne!(report("A = f(A); f(x : s) = x * head(A) * 0 : f(s)").verdict, Verdict::NoSolution);
    // The same parts cancel here, but what is left is free.
    assert_eq!(report(&format!("c = xors(xors(c, c), c); {functions}")).verdict, Verdict::ManySolutions);
}

#[test]
fn infinite_data_gets_verdicts_too() {
    assert_eq!(report(&format!("n = add(n, rep(1)); {ADD}")).verdict, Verdict::NoSolution);
    assert_eq!(report(&format!("n = add(n, rep(0)); {ADD}")).verdict, Verdict::ManySolutions);
    assert_eq!(report("data z | next(_); c = up(c); up(x : s) = next(x) : up(s)").verdict, Verdict::NoSolution);
    // Only 5 fits, which no sample value shows. That must not pass for a contradiction.
    assert_ne!(report("data Nat; c = f(c); f(0 : s) = 5 : c; f(n + 1 : s) = 5 : c").verdict, Verdict::NoSolution);
}

#[test]
fn looping_data_rules_give_no_verdict() {
    let report = report("c = f(0) : c; f(0) = f(1); f(1) = f(0)");
    assert_eq!(report.verdict, Verdict::Unknown);
    assert!(report.to_string().contains("must always end"));
}

#[test]
fn productivity_is_by_the_equations_as_typed() {
    use ProductivityStatus::{NotProductive, Productive};
    let answers =
        |text: &str| Vec::from_iter(report(text).productivity.into_iter().map(|entry| (entry.term, entry.status)));
    assert_eq!(
        answers(include_str!("../suite/paper/not-productive.stream")),
        [("c".into(), Productive), ("f(c)".into(), NotProductive)]
    );
    assert_eq!(answers(include_str!("../suite/literature/strict-zip-folding.stream"))[0], ("P".into(), NotProductive));
    assert_eq!(answers(include_str!("../suite/literature/fibonacci-word.stream")), [("S".into(), Productive)]);
}

#[test]
fn a_starved_filter_can_be_evaluated_both_ways() {
    let solutions = report(include_str!("../suite/literature/filter-starved.stream")).solutions;
    let mut prefixes = Vec::from_iter(
        solutions.iter().map(|solution| elements(&mut solution.stream("f(0 : 1 : zeros)").unwrap(), 3).0.concat()),
    );
    prefixes.sort();
    assert_eq!(prefixes, ["100", "111"]);
}

#[test]
fn without_time_it_says_what_to_try() {
    let report =
        spec(include_str!("../suite/paper/kol.stream")).check(&Budget::new(std::time::Duration::ZERO), &mut |_| {});
    assert_eq!(report.verdict, Verdict::Unknown);
    assert!(report.to_string().contains("What to try next"));
}

#[test]
fn productivity_follows_plain_rewriting_on_data() {
    use ProductivityStatus::{NotProductive, Productive, Unknown};
    let (tree, step) = ("data z | next(_); f(z) = z; f(next(x)) = z", "f(0) = 0; f(n + 1) = 1");
    for (text, expected) in [
        (format!("{tree}; c = f(next(head(c))) : c"), Productive),
        (format!("{tree}; c = next(head(c)) : c"), NotProductive),
        (format!("{step}; c = f(1 + head(c)) : c"), Productive),
        (format!("{step}; c = f(2 * up(head(c))) : c; up(x) = 1 + x"), Productive),
        (format!("{step}; c = f(p(2 + head(c))) : c; p(0) = 0; p(n + 1) = n"), Productive),
        (format!("{step}; c = f(p(1 + head(c))) : c; p(0) = 0; p(n + 1) = n"), NotProductive),
        (format!("{step}; c = f(head(c) + 1) : c"), NotProductive),
        ("c = 0 : head(tail(c)) * 0 : c".into(), NotProductive),
        ("c = 0 : 0 * head(tail(c)) : c".into(), Productive),
    ] {
        assert_eq!(report(&text).productivity[0].status, expected, "{text}");
    }
    // The second argument would settle it, but the evaluator waits for all of the first.
    let late = "c = g(1 + head(c), 0 + 0) : c; g(0, y) = 0; g(n + 1, 0) = 1; g(1, y + 1) = 0; g(n + 2, y + 1) = 0";
    assert!([Productive, Unknown].contains(&report(late).productivity[0].status));
}

#[test]
fn what_might_mislead_gets_a_remark() {
    let flip = "not(0) = 1; not(1) = 0; f(s) = not(head(f(s))) : s";
    for (text, phrase) in [
        ("c = c; claim head(c) = 2".into(), "The claims make D {0, 1, 2}, where the equations alone have {0, 1}"),
        ("c = 0 : c; claim head(c) + 0 = 0".into(), "The claims make D the natural numbers"),
        ("f(n) = inc(f(n)); inc(x : s) = x + 1 : inc(s)".into(), "Nothing shows `n` to be data"),
        (format!("{flip}; claim head(f(s)) = not(head(f(s)))"), "only because no such `f` exists on all streams"),
    ] {
        assert!(report(&text).to_string().contains(phrase), "{}", report(&text));
    }
    assert_eq!(report("c = 0 : f(c); f(x : s) = x : f(s); claim f(s) = s").remarks, [""; 0]);
}

#[test]
fn more_time_is_advised_only_where_it_might_help() {
    let looping = report("c = f(0) : c; f(0) = f(1); f(1) = f(0)");
    let hurried = spec("c = c").check(&Budget::new(std::time::Duration::ZERO), &mut |_| {});
    let exhausted = report("p = f(p); f(x : s) = 2 * x * x : f(s)");
    for (report, expected) in [(looping, false), (hurried, true), (exhausted, false)] {
        assert_eq!(report.verdict, Verdict::Unknown);
        assert_eq!([report.out_of_time, report.to_string().contains("more time")], [expected; 2], "{report}");
    }
}

#[test]
fn proofs_speak_to_a_student_first() {
    let stern = report("S = 0 : T\nT = 1 : zip(T, T + tail(T))");
    assert!(stern.reason.contains("`zip` gives two elements for each one that it reads"), "{}", stern.reason);
    assert!(stern.proof.iter().all(|step| !step.title.contains("pair")), "{stern}");
    let two = report("m = f(m); f(0 : s) = 0 : 1 : f(s); f(1 : s) = 1 : 0 : f(s)").proof[0].to_string();
    assert!(two.contains("»0« 1 1 0") && two.contains("»1« 0 0 1"), "{two}");
    let none = report("c = f(c); f(0 : s) = 1 : f(s); f(1 : s) = 0 : f(s)");
    assert_eq!(none.proof[0].title, "Element 0 of `c` would need two values");
}
