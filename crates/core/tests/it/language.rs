//! The extended dialect: what each form means, and what is proved of it.

use crate::{elements, prefix, report, spec};
use wellspring::{ClaimStatus, ProductivityStatus, Spec, Verdict};

#[track_caller]
fn check(text: &str, expected: &str) {
    let (original, count) = (spec(text), expected.split(' ').count());
    assert_eq!(prefix(&original, "c", count), expected, "{text}");
    let lowered = spec(&original.to_string());
    assert_eq!((prefix(&lowered, "c", count), lowered.to_string()), (expected.into(), original.to_string()), "{text}");
}

#[test]
fn numbers_are_exact() {
    check("c = 3 - 5 : -2 ^ 2 : (-2) ^ 3 : 2 ^ 3 ^ 2 : div(-7, 2) : -7 mod 2 : 7 mod -2 : c", "-2 -4 -8 512 -4 1 -1");
    check("c = abs(-3) : min(2, -1) : max(2, -1) : gcd(-12, 18) : 10 - 3 - 2 : 7 div 2 * 2 : c", "3 -1 2 6 5 6");
    check("c = 1 / 3 - 1 / 2 : 4 / 2 : (2 / 3) ^ -2 : div(7 / 2, 1) : (7 / 2) mod 1 : c", "-1/6 2 9/4 3 1/2");
    check("data Nat; c = 3 - 5 : 5 - 3 : c", "0 2");
    check(
        "c = 2 ^ 63 - 1 : 2 ^ 63 : -(2 ^ 63) - 1 : c",
        "9223372036854775807 9223372036854775808 -9223372036854775809",
    );
    assert_eq!(
        ["data Int; c = c", "c = 0 - 1 : c", "c = 1 / 2 : c"].map(|text| spec(text).data_set()),
        ["the integers", "the integers", "the rational numbers"]
    );
}

#[test]
fn division_by_zero_has_a_value_and_a_warning() {
    let mut stream = spec("c = 1 : 5 / 0 : div(5, 0) : mod(5, 0) : c").stream("c").unwrap();
    assert_eq!((elements(&mut stream, 1).0.len(), stream.warning()), (1, None));
    assert_eq!(elements(&mut stream, 4).0, ["1", "0", "0", "5"]);
    assert_eq!(stream.warning(), Some("element 1 of c divides by 0, which gives 0"));
    let mut guarded = spec("c = map(\\n -> if n == 0 then 1 else 1 / n, from(0))").stream("c").unwrap();
    assert_eq!((elements(&mut guarded, 3).0.join(" "), guarded.warning()), ("1 1 1/2".into(), None));
}

#[test]
fn truth_and_choice() {
    check("c = 1 < 2 : 1 ≥ 2 : 1 ≠ 1 : 1 /= 2 : not 1 == 1 or true and false : c", "true false false true false");
    check("c = 0 : if 1 < 2 then 1 : c else 2 : c", "0 1 0 1");
    check("f(n) =\n  if n < 1\n  then 7\n  else\n    8\nc = map(f, from(0))", "7 8");
    check("data a | b; w = a : b : w; c = map(\\x -> x == a, w)", "true false");
    check("c = (1, [2]) == (1, [2]) : (1, [2]) == (1, [2, 3]) : (1 : []) == [1] : c", "true false true");
}

#[test]
fn streams_in_arithmetic() {
    check("nat = 0 : nat + 1; c = -nat * 2 + 1", "1 -1 -3");
    check("square(x) = x * x; c = square(3) : square(from(1))", "9 1 4 9");
    check("c = from(0) mod 2 == 0", "true false true");
    check("morphism h: 0 -> 01, 1 -> 10; c = 0 : c + fixpoint(h, 0)", "0 0 1 2 2 3");
    check("inv(0 : s) = 1 : inv(s); inv(1 : s) = 0 : inv(s); m = 0 : inv(m); c = zip(from(5), 2 * m)", "5 0 6 2");
}

#[test]
fn functions_as_arguments() {
    check("scale(k, s) = map(\\n -> k * n, s); c = scale(3, from(1))", "3 6 9");
    check("add(x, y) = x + y; c = map(add(10), scanl(+, 0, from(1)))", "10 11 13 16");
    check("twice(f) = \\x -> f(f(x)); inc = \\x -> x + 1; c = inc(0) : map(twice(twice(inc)), c)", "1 5 9");
    check("fs = iterate(\\f -> \\x -> f(f(x)), \\x -> x + 1); c = map(\\f -> f(0), fs)", "1 2 4 8");
    check("go(f, n) = f(n) : go(\\x -> 2 * f(x), n); c = go(\\x -> x, 1)", "1 2 4 8 16 32 64 128 256 512");
    check(
        "data a | b; w = a : b : w; c = zipWith(\\x y -> (x, y), zip(w, w), zip(from(0), from(5)))",
        "(a,0) (a,5) (b,1)",
    );
    check("c = map(head, iterate(tail, from(5)))", "5 6 7");
}

#[test]
fn lists_tuples_and_elements() {
    check(
        "c = iterate(\\r -> zipWith(+, 0 : r, pad(r)), [1]); pad([]) = [0]; pad(x : r) = x : pad(r)",
        "[1] [1,1] [1,2,1]",
    );
    check("data leaf | node(Nat, _, _); c = iterate(\\t -> node(7, t, leaf), leaf)", "leaf node(7,leaf,leaf)");
    check("at(s, n) = s[2 * n]; c = map(\\n -> at(from(1), n), from(0))", "1 3 5");
    check("c = 0 : 1 : zipWith(+, c, drop(1, c))", "0 1 1 2 3 5");
    check("c = [[], [[1]]] : c", "[[],[[1]]]");
}

#[test]
fn morphisms() {
    check("morphism h: lo → lo hi,\n  hi → lo\nc = fixpoint(h, lo)", "lo hi lo lo hi");
    check(
        "morphism f: 0 -> 01, 1 -> 0; morphism t: 0 -> 01, 1 -> 02, 2 -> 0; u = fixpoint(f, 0); c = fixpoint(t, 0)",
        "0 1 0 2",
    );
    check("morphism h: a -> ab, b -> a; morphism e: a -> ε, b -> 1; c = e(fixpoint(h, a))", "1 1 1");
}

#[test]
fn a_texts_own_words_win() {
    check("mod(x, y) = x; c = 7 mod 2 : mod(7, 2) : div(7, 2) : c", "7 7 3");
    check("if(0, x, y) = y; if(1, x, y) = x; c = (if 1 == 1 then if(0, 1, 0) else 1) : c", "0 0");
    check("then = 0 : else\nelse = 1 : and\nand = then\ndata 0 | 1\nc = then", "0 1 0");
    check("f(true) = true; c = f(1) : c", "1 1");
    check("data true | false; c = true : false : c", "true false");
    check("zip(s, t) = t; c = 0 : from(1) ⋎ from(5)", "0 5 6");
    assert_eq!(report("c = 0 : c; claim c = even").claims[0].status, ClaimStatus::Refuted);
}

#[test]
fn a_term_may_use_all_of_the_language() {
    let spec = spec("nat = 0 : nat + 1; each(f, x : s) = f(x) : each(f, s)");
    assert_eq!(prefix(&spec, "each(\\n -> n / 2, filter(\\n -> n mod 3 == 0, nat)) - 1", 3), "-1 1/2 2");
    assert!(spec.stream("iterate(tail, nat)").err().unwrap().message.contains("hold streams"));
}

#[test]
fn a_type_error_names_both_types_and_both_places() {
    let text = "data a | b\nw = a : w\nc = zip(w, from(0))";
    let error = Spec::parse(text).unwrap_err().remove(0);
    assert_eq!(error.message, "this is a number, but this place needs an element of {a, b}");
    assert_eq!([&text[error.span], &text[error.related.unwrap().0]], ["from(0)", "a"]);
    assert!(Spec::parse("data a | b; c = a + 1 : c").unwrap_err()[0].message.contains("`+` needs numbers"));
}

#[test]
fn a_fix_is_offered_only_if_the_line_then_reads() {
    assert!(
        Spec::parse("z = let y be z")
            .unwrap_err()
            .iter()
            .all(|error| error.fixes.iter().all(|fix| !fix.text.contains("let(")))
    );
}

#[test]
fn recursion_on_numbers_and_lists_is_proved_to_end() {
    for function in [
        "f(n) = if n < 2 then n else f(n - 1) + f(n - 2)",
        "f(n) = if n == 0 then 0 else f(div(n, 2)) + n mod 2",
        "f(n) = g(n, 12 - n); g(x, y) = if y == 0 then x else g(y, x mod y)",
        "f(n) = up(2, n); up(d, n) = if d * d > n or n mod d == 0 then d else up(d + 1, n)",
        "f(n) = ack(2, n); ack(m, n) = if m <= 0 then n + 1 else if n <= 0 then ack(m - 1, 1) else ack(m - 1, ack(m, n - 1))",
        "f(n) = if n < 1 then 0 else g(n - 1); g(n) = if n < 1 then 1 else f(n - 1) + g(n / 2 - 1)",
        "f(n) = count(mix([n], [n, n])); count([]) = 0; count(x : r) = 1 + count(r); mix([], t) = t; mix(x : s, t) = x : mix(t, s)",
    ] {
        assert_eq!(report(&format!("c = map(f, from(0)); {function}")).verdict, Verdict::WellDefined, "{function}");
    }
}

#[test]
fn a_function_that_may_not_end_is_named_and_the_streams_still_evaluate() {
    for function in [
        "f(n) = if n == 0 then 1 else n * f(n - 1)",
        "f(n) = if n <= 1 then 1 else f(if n mod 2 == 0 then div(n, 2) else 3 * n + 1)",
        "f(n) = if n <= 0 then 1 else if n < 1 / 2 then f(n / 2) else f(n - 1)",
        "data Nat; f(n) = if n < 5 then 1 else f(n - 1 + n mod 2)",
    ] {
        let text = format!("c = map(f, from(0)); d = 0 : d; {function}");
        // Two of these end on all the arguments that `c` gives them, which are whole and not negative.
        let may_be_productive = function.contains("n * f(n - 1)") || function.contains("1 / 2");
        let report = report(&text);
        assert!(report.verdict == Verdict::Unknown && report.reason.contains("`f` is not shown to end"), "{report}");
        let statuses = Vec::from_iter(report.productivity.iter().map(|entry| entry.status));
        assert!(
            (may_be_productive || statuses[0] != ProductivityStatus::Productive)
                && statuses[1] == ProductivityStatus::Productive,
            "{report}"
        );
        assert_eq!(prefix(&spec(&text), "c", 2), "1 1");
    }
}

#[test]
fn a_branching_recursion_is_not_computed_again() {
    let text = "F(n) = if n < 2 then n else F(n - 1) + F(n - 2); c = F(1000) : c";
    assert!(prefix(&spec(text), "c", 1).ends_with("66849228875"));
}

#[test]
fn reading_an_element_by_its_number_is_no_proof_of_productivity() {
    for text in ["c = map(\\n -> c[n + 1], from(0))", "c = 0 : drop(head(from(1)), c)", "f(s) = s[1]; c = 0 : f(c) : c"]
    {
        let report = report(text);
        assert!(
            report.verdict != Verdict::WellDefined && report.productivity[0].status != ProductivityStatus::Productive,
            "{report}"
        );
    }
    assert_eq!(report("f(s) = s[0]; c = 0 : f(c) : c").verdict, Verdict::WellDefined);
}

#[test]
fn the_named_streams_come_first() {
    let report = report("zeros = 0 : zeros; f(0 : s) = f(s); f(1 : s) = 1 : f(s)");
    assert_eq!((report.verdict, &report.fixed[..]), (Verdict::ManySolutions, &["zeros".to_owned()][..]));
    assert!(report.headline.starts_with("The named streams are well-defined"), "{report}");
    assert!(report.reason.starts_with("`zeros` has exactly one value. The call `f(zeros)` is free"), "{report}");
    let unproductive = crate::report("w = h(w); morphism h: 0 -> 01, 1 -> 0; free = free");
    assert_eq!(unproductive.fixed, ["w"]);
}

#[test]
fn claims_in_the_extended_dialect() {
    use ClaimStatus::{Proved, Refuted};
    for (claim, expected) in [
        ("nat = from(0)", Proved),
        ("2 * nat = nat + nat", Proved),
        ("s - s = repeat(0)", Proved),
        ("map(\\x -> if x < 0 then 0 else 0, s) = repeat(0)", Proved),
        ("abs(x) = x", Refuted),
        ("x / 2 * 2 = div(x, 2) * 2", Refuted),
        ("map(\\x -> x == 50, nat) = repeat(false)", Refuted),
    ] {
        let found = report(&format!("data Rat; nat = 0 : nat + 1; claim {claim}")).claims.remove(0);
        assert_eq!((found.equation.as_str(), found.status), (claim, expected));
    }
    assert_eq!(report("data Nat; claim x - y + y = x").claims[0].status, Refuted);
}
