//! What a proof by production says.

use crate::report;

/// The report, with each run of spaces and line ends as one space.
fn told(text: &str) -> String {
    report(text).to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_count_goes_through_the_expressions_of_the_text_once() {
    for (text, count) in [
        (
            "fibs = 0 : 1 : zipWith (+) fibs (tail fibs)",
            "tail fibs has n − 1 zipWith (+) fibs (tail fibs) has n − 1 fibs has n + 1",
        ),
        ("h = 1 : merge(2 * h, 3 * h)", "2 * h has n 3 * h has n merge(2 * h, 3 * h) has n h has n + 1"),
        ("P = zip(alt, P); alt = 0 : 1 : alt; zip(x : s, t) = x : zip(t, s)", "zip(alt, P) has 2n + 1 P has 2n + 1"),
        ("xs = [1, 2] ++ map (* 2) xs", "map (* 2) xs has n [1, 2] ++ map (* 2) xs has n + 1 xs has n + 1"),
    ] {
        let told = told(text);
        assert_eq!(told.matches(count).count(), 1, "{told}");
        assert!(!told.contains('_'), "{told}");
    }
}

#[test]
fn streams_that_need_one_another_are_counted_without_their_helpers() {
    let told = told("a = 0 : f(b); b = 1 : a; f(x : s) = if x > 0 then x : f(s) else 1 + x : a");
    assert!(told.contains("b has n + 1 (if a has n)") && !told.contains("f_if"), "{told}");
}

#[test]
fn an_unknown_answer_says_what_evaluation_showed() {
    let reason = report("xs = [x | x <- [1 ..], x < 10 || 2 ^ (x `mod` 50) == 3]").reason;
    assert!(reason.starts_with("9 elements of `xs` came, and the next did not in "), "{reason}");
}
