//! The exports and listings of texts that go beyond the paper's notation.

use crate::exports::{check_typesetting, functional_module, latex, maude_results};
use crate::oracle::{Oracle, printed, read};
use crate::{elements, is_installed, prefix, spec};
use wellspring::editor::{Form, listing};
use wellspring::{CircVariant, Format};
use wellspring_rewriting::System;

/// Each defines `c`, and has an Obs on which innermost rewriting ends, as Maude needs.
const TERMINATING: [&str; 12] = [
    "c = 0 : c + 1",
    "c = 0 : 1 - 2 * c",
    "c = 0 : c + 1 / from(1)",
    "c = map(\\n -> (n - 2) ^ 2 - div(n - 3, 2), from(0))",
    "c = map(\\n -> n mod 4 == 0 and n mod 3 != 0 or n >= 3, from(0))",
    "step((a, b)) = (b, a + b); c = iterate(step, (0, 1))",
    "c = map(\\n -> ([n, 12], [n <= 1], (n, n) == (1, 1)), from(0))",
    "data Colour = red | green | blue; d = red : blue : green : d; c = map(\\x -> (x, x != red, x == blue), d)",
    "morphism h: a -> ab, b -> ba; morphism code: a -> 0, b -> 1; d = a : b : b : d; c = code(h(d))",
    "data Bit = 0 | 1; flip(Bit) :: Bit; flip(0) = 1; flip(1) = 0; c = zipWith(\\b, n -> (b, n + 1), iterate(flip, 0), from(0))",
    "d = 1 : 2 * d; c = map(\\n -> d[n] + 1, from(0)); claim head(c) = c[0]",
    // The names that the exports need for themselves.
    "data Truth = Nat0 | List; data Tuple = σ(Truth); pos(x) = x - 1; minusInt(x) = pos(x); hdTuple = σ(List) : hdTuple
     TupleStream = hdTuple; X = 1 : X; c = zipWith(\\x, y -> (minusInt(x), y), X, TupleStream); claim tail(X) = X",
];

const OTHERS: [&str; 12] = [
    "c = cycle [1, 0]",
    "c = [1, 2] ++ c",
    "c = map (div 60) [1 ..]",
    "c(0) = 0, c(n) = n - c(c(n-1))",
    "c(n) = Sum_{k=0..n} binomial(n, k) + n! - floor(sqrt(n))",
    "series c = 1 + x*c^2",
    "c = 1 : merge(2 * c, merge(3 * c, 5 * c))",
    "F(n) = if n < 2 then n else F(n - 1) + F(n - 2); c = map(F, from(0))",
    "morphism h: a -> ab, b -> ad, d -> a; c = fixpoint(h, a)",
    "head(c) = 0; head(tail(c)) = 1; tail(tail(c)) = c + tail(c)",
    "c = filter(\\n -> gcd(n, 6) == 1, from(0))",
    "rows = iterate(tail, from(0)); c = map(\\s -> s[1], rows)",
];

fn texts() -> impl Iterator<Item = &'static str> {
    TERMINATING.into_iter().chain(OTHERS)
}

#[test]
fn the_evaluator_agrees_with_naive_rewriting() {
    for text in texts() {
        let mut oracle = Oracle::new(&spec(text));
        let found = Vec::from_iter((0..5).map_while(|index| oracle.value("c", index)));
        assert_eq!(found.join(" ").replace("sigma", "σ"), prefix(&spec(text), "c", 5), "{text}");
    }
}

#[test]
fn maude_loads_the_theories_and_computes_the_same_elements() {
    if !is_installed("maude") {
        return;
    }
    let (mut script, mut expected) = (String::new(), Vec::new());
    for text in texts() {
        for variant in [CircVariant::Copies, CircVariant::Basic] {
            let theory = spec(text).unfold().unwrap().circ(variant);
            assert!(theory.is_ascii() && !theory.contains('_'), "{theory}");
            script += &functional_module(&theory);
            // Plain Maude has no goals, but it can check that they are well sorted.
            for goal in theory.lines().filter_map(|line| line.strip_prefix("(add goal ")?.strip_suffix(" .)")) {
                script += &format!("parse {} .\n", goal.replace(" = ", " == "));
            }
            let observer = |start: &str| {
                let rule = |line: &&str| line.starts_with(&format!("  eq {start}")) && line.contains("(c) = ");
                theory.lines().find(rule).unwrap()["  eq ".len()..].split('(').next().unwrap()
            };
            if TERMINATING.contains(&text) && variant == CircVariant::Basic {
                for index in 0..4 {
                    let tails = format!("{}(", observer("tl")).repeat(index);
                    script += &format!("red {}({tails}c{}) .\n", observer("hd"), ")".repeat(index));
                }
                expected.extend(elements(&mut spec(text).stream("c").unwrap(), 4).0);
            }
        }
    }
    let value = |result: &String| printed(&read(&result.replace(' ', ""))).replace("sigma", "σ");
    assert_eq!(Vec::from_iter(maude_results(script).iter().map(value)), expected);
}

#[test]
fn circ_has_derivatives_for_each_sort_and_copies_whatever_takes_a_stream() {
    let theory = spec("second(x : y : s) = y; d = from(0); c = (second(d) < 2) : c").unfold().unwrap();
    let theory = theory.circ(CircVariant::Copies);
    for line in [
        "  enum Truth is false0 true0 .",
        "  derivative hdNat(*:NatStream) .",
        "  derivative tlTruth(*:TruthStream) .",
        "(add goal second(S:NatStream) = second'(S:NatStream) .)",
    ] {
        assert!(theory.lines().any(|found| found == line), "{line} in {theory}");
    }
}

#[test]
fn wst_and_ari_read_back_as_the_same_system() {
    for text in texts() {
        let files = [Format::Wst, Format::Ari].map(|format| spec(text).unfold().unwrap().obs(format));
        let [wst, ari] = files.each_ref().map(|file| System::read(file).unwrap().write(Format::Wst));
        assert!(wst == ari && files[0].starts_with(&wst) && files[0].is_ascii(), "{}", files[0]);
    }
}

#[test]
fn obs_says_where_the_theorem_does_not_reach() {
    for form in [Form::Obs, Form::Wst, Form::Ari] {
        let listed = |text| listing(&spec(text), form, None).unwrap().text;
        assert!(listed("second(x : y : s) = y").contains("does not cover functions that get data out of streams"));
        assert!(listed("rows = iterate(tail, from(0))").contains("does not cover streams of streams"));
        assert!(!listed("c = 0 : c - 1").contains("does not cover"));
    }
}

#[test]
fn step_0_is_the_lowered_text_with_its_origins() {
    for text in texts() {
        let listed = listing(&spec(text), Form::Unfolded, Some(0)).unwrap();
        let shown = listed.lines.iter().map(|line| [&*line.left, &line.relation, &line.right].join(" "));
        assert!(shown.map(|line| line.trim_end().to_owned()).eq(listed.text.lines()), "{}", listed.text);
        assert!(listed.is_lowered && listed.text == spec(text).to_string());
        assert_eq!(prefix(&spec(&listed.text), "c", 5), prefix(&spec(text), "c", 5));
        for line in listed.lines.iter().filter(|line| !line.left.starts_with("data ")) {
            let is_traced = !line.origins.is_empty() && line.origins.iter().all(|span| span.end <= text.len());
            assert!(is_traced, "{} in {text}", line.left);
        }
    }
    assert!(!listing(&spec("c = 0 : c"), Form::Unfolded, Some(0)).unwrap().is_lowered);
}

#[test]
fn the_lowered_equations_are_shown_even_if_they_are_too_large_to_unfold() {
    let swelling = spec(&format!("f({}s) = -1 : {}s", "_ : ".repeat(100), "0 : ".repeat(20_000)));
    let listed = listing(&swelling, Form::Unfolded, None).unwrap();
    assert!(listed.is_lowered && listed.step_count == 0 && listed.text == swelling.to_string());
    assert!(listed.step.unwrap().contains("more than 3000000 symbols"));
}

#[test]
fn a_stream_inside_data_is_refused_with_the_reason() {
    let text = "d = 0 : d\nf((x : s, n)) = x + n : f((s, n))";
    let proper = spec(text).unfold().unwrap();
    let refusal = proper.check_exportable().unwrap_err();
    assert!(refusal.message.contains("a stream inside a data value") && text[refusal.span.clone()].starts_with("f(("));
    for form in [Form::P, Form::Obs, Form::Wst, Form::Ari, Form::Circ, Form::Copies] {
        assert_eq!(listing(&spec(text), form, None).err().as_ref(), Some(&refusal));
    }
    for file in [proper.obs(Format::Wst), proper.obs(Format::Ari)] {
        assert!(file.contains(&refusal.message) && System::read(&file).is_err(), "{file}");
    }
    assert_eq!(proper.circ(CircVariant::Basic), format!("--- Not exported: {refusal}\n"));
    assert!(listing(&spec(text), Form::Unfolded, Some(0)).unwrap().is_lowered);
}

#[test]
fn an_error_is_a_constant_without_rules_and_what_cannot_occur_is_left_out() {
    let obs = |text| spec(text).unfold().unwrap().obs(wellspring::Format::Wst);
    let failing = obs("c = map (div 6) [-2 ..]");
    assert!(failing.contains("-> undefined") && failing.contains("stands for a run-time error"), "{failing}");
    assert!(!obs("c = cycle [1, 0]").contains("undefined"));
}

#[test]
fn latex_sets_the_signs() {
    let signs = "f(x', y) = (x' ^ 2, x' ^ (y - 1), -x' / y, [x' == y, x' != y, x' <= y, x' >= y, x' < y, x' > y])";
    let long = format!("c = [{}] : c", vec!["[true]"; 30].join(", "));
    let body = latex(&format!("{signs}; c = f(1, 2) : c"));
    for part in ["x'{}^{2}", "\\mathbin{\\uparrow} (y - 1)", "\\mathrel{\\leq}", "\\mathrel{\\neq}", "{[}x'"] {
        assert!(body.contains(part), "{part} in {body}");
    }
    let body = body + &latex(&long) + &String::from_iter(texts().map(latex));
    assert!(!body.contains("\\langle"), "{body}");
    check_typesetting(&body);
}
