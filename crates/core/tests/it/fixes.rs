//! One-click fixes leave a text that is correct, and means what the user meant.

use wellspring::{Spec, editor};

#[track_caller]
fn check(broken: &str, hint: &str, mended: &str) {
    let first = Spec::parse(broken).unwrap_err().remove(0);
    assert!(first.hint.contains(hint), "{first:?}");
    let mut text = broken.to_owned();
    text.replace_range(first.fixes[0].span.clone(), &first.fixes[0].text);
    assert_eq!(text, mended);
    crate::spec(&text);
}

#[test]
fn haskell_is_rewritten() {
    let line = "zip(x : xs, ys) = x : zip(ys, xs)";
    check("zip (x:xs) ys = x : zip ys xs\n# Zip", line, &format!("{line}\n# Zip"));
    check("f (x:y:s) = y : f (tail s) # swap, y first", "f(tail(s))", "f(x : y : s) = y : f(tail(s)) # swap, y first");
}

#[test]
fn a_title_becomes_a_comment() {
    check("The zero stream\nc = 0 : c", "`# The zero stream`", "# The zero stream\nc = 0 : c");
}

#[test]
fn equations_meant_in_order_are_written_out() {
    check("f(0 : s) = s\nf(x : s) = x : f(s)", "not tried in order", "f(0 : s) = s\nf(1 : s) = 1 : f(s)");
    check("g(0, y) = y\ng(n, y) = n * 2", "g(x + 1, y) = (x + 1) * 2", "g(0, y) = y\ng(x + 1, y) = (x + 1) * 2");
}

#[test]
fn a_near_name_is_offered() {
    check("morse = 0 : mores", "Did you mean `morse`?", "morse = 0 : morse");
    check("Fib = 0 : fib", "Did you mean `Fib`?", "Fib = 0 : Fib");
}

#[test]
fn a_missing_case_is_added() {
    check(
        "f(0 : s) = s # zero\nc = 0 : c",
        "Every case",
        "f(0 : s) = s # zero\nf(1 : s) = s  # a guess: put what you mean\nc = 0 : c",
    );
    check("not(0) = 1", "Every case", "not(0) = 1\nnot(1) = 0  # a guess: put what you mean");
}

#[test]
fn standard_definitions_are_added() {
    let added = [
        ("inv(c)", "inv(0 : s) = 1 : inv(s)\ninv(1 : s) = 0 : inv(s)"),
        ("add(c, c)", "add(x : s, y : t) = x + y : add(s, t)"),
    ];
    for (right, lines) in added {
        check(&format!("c = 0 : {right}"), "standard definition", &format!("c = 0 : {right}\n{lines}\n"));
    }
    check("s = 0 : add(s, s)\n", "standard", "s = 0 : add(s, s)\nadd(x : s1, y : t) = x + y : add(s1, t)\n");
}

#[test]
fn letters_are_declared() {
    for text in [
        "h(a : s) = a : b : h(s)\nh(b : s) = a : h(s)",
        "h(a : s) = a : h(s)\nh(b : s) = b : b : h(s)",
        "alt = a : b : alt",
    ] {
        check(text, "`data a | b`", &format!("data a | b\n{text}"));
    }
}

#[test]
fn types_are_known_even_in_a_text_with_errors() {
    let text = "rep(x, s) = x : rep(x, s)\nc = oops";
    assert_eq!(editor::describe_at(text, 1).unwrap().text, "rep : a × b → Stream(a)");
    assert_eq!(editor::describe_at(text, 4).unwrap().text, "x : a, a variable");
    assert_eq!(editor::analyse(text).names.len(), 2);
}
