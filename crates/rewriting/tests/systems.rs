use std::time::Duration;
use wellspring_rewriting::{Answer, Budget, Format, Substitution, System, Term};

fn prove(system: &System, milliseconds: u64) -> (Answer, String) {
    let termination = system.prove_termination(&Budget::new(Duration::from_millis(milliseconds)), &mut |_| {});
    (termination.answer(), termination.explain().iter().map(ToString::to_string).collect())
}

#[track_caller]
fn check(rules: &str, answer: Answer, phrase: &str) {
    let (found, proof) = prove(&System::read(&format!("(VAR x y) (RULES {rules})")).unwrap(), 120_000);
    assert!(found == answer && proof.contains(phrase), "{found:?}\n{proof}");
}

#[test]
fn each_technique_has_its_case() {
    check("", Answer::Yes, "no dependency pairs");
    check(
        "a(0,y) -> s(y)  a(s(x),0) -> a(x,s(0))  a(s(x),s(y)) -> a(x,a(s(x),y))",
        Answer::Yes,
        "The subterm criterion",
    );
    check("p(s(x)) -> x  f(s(x)) -> f(p(s(x)))", Answer::Yes, "A max-plus interpretation");
    check("f(s(x),y) -> f(y,x)", Answer::Yes, "interpretation");
    let fibonacci_word = "hd(c(x,y)) -> x  tl(c(x,y)) -> y  hd(S) -> 0  tl(S) -> t(h(S))  hd(t(x)) -> hd(tl(x))  tl(t(x)) -> tl(tl(x))
        hd(h(x)) -> hd(g(hd(x),tl(x)))  tl(h(x)) -> tl(g(hd(x),tl(x)))  hd(g(x,y)) -> 0  tl(g(0,y)) -> c(1,h(y))  tl(g(1,y)) -> h(y)";
    check(fibonacci_word, Answer::Yes, "with flags");
}

#[test]
fn loops_are_shown_as_reductions() {
    check("f(x) -> g(f(s(x)))", Answer::No, "`f(s(x))`, an instance of the first");
    check("f(0,1,x) -> f(x,x,x)  g(x,y) -> x  g(x,y) -> y", Answer::No, "g(0, 1)");
    check("f(x) -> g(y)", Answer::No, "g(f(x))");
    check("x -> f(x)", Answer::No, "loops");
}

#[test]
fn both_formats_read_back() {
    let system =
        System::read("; a remark\n(format TRS) (fun |0| 0) (fun |f'| 2) (fun |rule| 1) (rule (|f'| x |0|) (|rule| x))")
            .unwrap();
    assert_eq!(System::read(&system.write(Format::Ari)).unwrap(), system);
    let wst = system.write(Format::Wst);
    assert_eq!(wst, "(VAR x)\n(RULES\n  f'(x,0) -> rule(x)\n)\n");
    assert_eq!(System::read(&wst).unwrap().write(Format::Wst), wst);
}

#[test]
fn what_is_not_plain_rewriting_is_refused() {
    let cases = [
        ("(format CTRS oriented)", "CTRS", "not supported"),
        ("(format TRS :number 2)", ":number", "not supported"),
        ("(format TRS) (fun + 2 :theory AC)", ":theory", "not supported"),
        ("(format TRS) (fun a 0) (rule a a :cost 0)", ":cost", "not supported"),
        ("(format TRS) (fun a 0) (rule a a (= a a))", "(", "conditions"),
        ("(VAR x) (STRATEGY INNERMOST) (RULES f(x) -> x)", "STRATEGY", "strategies"),
        ("(THEORY (AC plus)) (RULES a -> b)", "THEORY", "theories"),
        ("(RULES a ->= b)", "->=", "relative"),
        ("(RULES a -> b | c -> d)", "|", "conditions"),
        ("(RULES f(a) -> f(a,a))", "f", "arity 1, but 2"),
        ("(format TRS) (rule (g x) x)", "g", "is a variable"),
        ("(RULES a -> ", "", "the end of the text"),
    ];
    for (text, place, cause) in cases {
        let error = System::read(text).unwrap_err();
        assert!(&text[error.span.clone()] == place && error.message.contains(cause), "{text}: {error:?}");
    }
}

fn random_term(random: &mut fastrand::Rng, depth: u32, variables: &[&str]) -> String {
    let choice = random.usize(..if depth == 0 { 3 } else { 7 });
    let mut inner = || random_term(random, depth - 1, variables);
    match choice {
        0 | 1 => variables.get(choice).unwrap_or(&"b").to_string(),
        2 => "a".into(),
        3..6 => format!("{}({})", ["f", "g", "s"][choice - 3], inner()),
        _ => format!("h({},{})", inner(), inner()),
    }
}

/// Whether plain rewriting soon leads from the term to one that holds an instance of it.
fn comes_back(system: &System, start: &Term) -> bool {
    let reducts = |term: &Term| {
        Vec::from_iter(term.subterms().enumerate().flat_map(|(position, redex)| {
            system.rules().iter().filter_map(move |rule| {
                Some(term.replace(position, &rule.right.substitute(&Substitution::matching(&rule.left, &redex)?)))
            })
        }))
    };
    let levels = std::iter::successors(Some(reducts(start)), |level| {
        Some(level.iter().filter(|term| term.size() < 30).take(40).flat_map(reducts).collect())
    });
    levels
        .take(5)
        .flatten()
        .any(|term| term.subterms().any(|subterm| Substitution::matching(start, &subterm).is_some()))
}

#[test]
fn nothing_that_plainly_loops_is_proved_to_terminate() {
    let (mut random, mut counts) = (fastrand::Rng::with_seed(3), [0; 2]);
    for _ in 0..300 {
        let rules = String::from_iter((0..3).map(|_| {
            let left = format!("{}({})", ["f", "g"][random.usize(..2)], random_term(&mut random, 2, &["x", "y"]));
            let variables = Vec::from_iter(["x", "y"].into_iter().filter(|name| left.contains(name)));
            format!("{left} -> {} ", random_term(&mut random, 3, &variables))
        }));
        let system = System::read(&format!("(VAR x y) (RULES {rules})")).unwrap();
        let (answer, proof) = prove(&system, 50);
        assert!(!proof.contains("rejected"), "{rules}\n{proof}");
        assert!(answer != Answer::Yes || !system.rules().iter().any(|rule| comes_back(&system, &rule.left)), "{rules}");
        counts[usize::from(answer == Answer::Yes)] += 1;
    }
    assert!(counts.iter().all(|count| *count > 30), "{counts:?}");
}
