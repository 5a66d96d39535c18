//! Random texts in the extended dialect, each made together with the elements that it must have.

use crate::suite::{EVERYDAY, files};
use crate::{prefix, seeds, spec};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;
use wellspring::{Budget, Spec, Verdict};

/// A text, and its meaning as a function of a number: of `n` for a value, and of the index for a stream.
type Made = (String, Rc<dyn Fn(i128) -> i128>);

const HELPERS: &str = "each(f, x : s) = f(x) : each(f, s); twice(f, x) = f(f(x)); second((x, y)) = y; data Int
    total([]) = 0; total(x : r) = x + total(r); square(x) = x * x";

fn floor(over: i128, under: i128) -> i128 {
    if under == 0 { 0 } else { (over * under.signum()).div_euclid(under.abs()) }
}

fn operation(random: &mut Rng) -> (&'static str, fn(i128, i128) -> i128) {
    let all: [(_, fn(_, _) -> _); 5] = [
        ("+", |x, y| x + y),
        ("-", |x, y| x - y),
        ("*", |x, y| x * y),
        ("div", floor),
        ("mod", |x, y| x - y * floor(x, y)),
    ];
    random.choice(all).unwrap()
}

fn value(random: &mut Rng, depth: usize) -> Made {
    let (choice, number) = (random.usize(..if depth == 0 { 2 } else { 8 }), random.i128(0..6));
    match choice {
        0 => return ("n".into(), Rc::new(|n| n)),
        1 => return (number.to_string(), Rc::new(move |_| number)),
        _ => {}
    }
    let [(a, one), (b, other)] = [(); 2].map(|()| value(random, depth - 1));
    let (sign, operate) = operation(random);
    match choice {
        2 => (
            format!("(if {a} < {b} or n == 2 then {a} else -{b})"),
            Rc::new(move |n| if one(n) < other(n) || n == 2 { one(n) } else { -other(n) }),
        ),
        3 => (format!("twice(\\k -> k + {a}, {b})"), Rc::new(move |n| 2 * one(n) + other(n))),
        4 => (format!("second(({a} > 0, {b}))"), other),
        5 => (format!("total(map(\\k -> k - n, [{a}, {b}]))"), Rc::new(move |n| one(n) + other(n) - 2 * n)),
        _ => (format!("({a} {sign} {b})"), Rc::new(move |n| operate(one(n), other(n)))),
    }
}

fn stream(random: &mut Rng, depth: usize) -> Made {
    let number = random.i128(0..4);
    if depth == 0 {
        return (format!("from({number})"), Rc::new(move |index| number + index));
    }
    let [(s, one), (t, other)] = [(); 2].map(|()| stream(random, depth - 1));
    let ((body, function), (sign, operate)) = (value(random, 2), operation(random));
    match random.usize(..9) {
        0 => (format!("map(\\n -> {body}, {s})"), Rc::new(move |index| function(one(index)))),
        1 => (format!("each(\\n -> {body}, {s})"), Rc::new(move |index| function(one(index)))),
        2 => (format!("({s} {sign} {t})"), Rc::new(move |index| operate(one(index), other(index)))),
        3 => (format!("({number} {sign} {s})"), Rc::new(move |index| operate(number, one(index)))),
        4 => (
            format!("({s} ⋎ {t})"),
            Rc::new(move |index| if index % 2 == 0 { one(index / 2) } else { other(index / 2) }),
        ),
        5 => (
            format!("({s}[{number}] : drop({number} + 1, {t}))"),
            Rc::new(move |index| if index == 0 { one(number) } else { other(index + number) }),
        ),
        6 => (
            format!("scanl(+, {number}, {s})"),
            Rc::new(move |index| number + (0..index).map(|at| one(at)).sum::<i128>()),
        ),
        7 => (format!("map(\\i -> {s}[2 * i], from(0))"), Rc::new(move |index| one(2 * index))),
        _ => (format!("twice(tail, square({s}))"), Rc::new(move |index| one(index + 2).pow(2))),
    }
}

#[track_caller]
fn read_back(original: &Spec) -> Spec {
    let lowered = spec(&original.to_string());
    assert_eq!(lowered.to_string(), original.to_string());
    let unfolded = |spec: &Spec| BTreeSet::from_iter(spec.unfold().unwrap().to_string().lines().map(String::from));
    assert_eq!(unfolded(&lowered), unfolded(original));
    lowered
}

#[test]
fn lowered_equations_compute_what_the_text_means() {
    for seed in 0..seeds(200) {
        let (term, meaning) = stream(&mut Rng::with_seed(seed), 2);
        let (text, expected) = (
            format!("c = {term}\n{HELPERS}"),
            Vec::from_iter((0..8).map(|index| meaning(index).to_string())).join(" "),
        );
        let original = spec(&text);
        assert_eq!(
            [prefix(&original, "c", 8), prefix(&read_back(&original), "c", 8)],
            [expected.clone(), expected],
            "{text}"
        );
        assert_eq!(original.solve(&Budget::new(Duration::from_secs(60))).0, Verdict::WellDefined, "{text}");
    }
}

#[test]
fn lowered_equations_read_back_the_same() {
    files(&[EVERYDAY]).iter().for_each(|(_, text)| drop(read_back(&spec(text))));
}

#[test]
fn what_explodes_is_refused_at_a_limit() {
    let doubling = |line: fn(usize) -> String| String::from_iter((1..60).map(line));
    for (text, cause) in [
        (
            doubling(|k| format!("f{k}(x) = f{0}(f{0}(x))\n", k - 1)) + "f0(x) = (x, x); c = f59(0) : c",
            "more than 4000 parts",
        ),
        (doubling(|k| format!("a{k} = (a{0}, a{0})\n", k - 1)) + "a0 = (0, 0)", "more than 4000 parts"),
        (
            doubling(|k| {
                format!("f{k}(g, x) = f{0}(\\y -> g(y), f{0}(\\y -> g(g(y)), f{0}(\\y -> g(g(g(y))), x)))\n", k - 1)
            }) + "f0(g, x) = g(x); c = f59(abs, 0) : c",
            "plain equations would",
        ),
        ("f(n, x) = if n == 0 then 0 else f(n - 1, [x])".into(), "and as something inside"),
    ] {
        let errors = Spec::parse(&text).unwrap_err();
        assert!(errors.iter().any(|error| error.message.contains(cause)), "{cause}: {errors:?}");
    }
}
