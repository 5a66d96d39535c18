//! The fast evaluator for numbers gives what the plain one does, and stops where that stops.

use crate::suite::{EVERYDAY, files};
use crate::{elements, seeds, spec};
use fastrand::Rng;
use wellspring::Budget;

const FUNCTIONS: &str = "data Int
    add(x : s, y : t) = x + y : add(s, t); sums(k, x : s) = k + x : sums(k + x, s); swap(k, m, s) = k : swap(m, k + head(s), tail(s))
    skip(k, x : s) = if k <= 0 then s else x : skip(k - 1, s); pairs(x : y : s) = x - y : pairs(s); stutter(x : s) = x : x : stutter(s)";

/// With those next to the edges of 32, 62 and 64 bits.
fn number(random: &mut Rng) -> String {
    let edge =
        random.choice([0, 0, 0, 0, 1 << 31, 1 << 32, 1 << 61, 1 << 62, -(1 << 62), 1 << 63, -(1i128 << 63)]).unwrap();
    format!("({})", edge - if edge == 0 { random.i128(-4..2) } else { random.i128(-3..200) })
}

fn stream(random: &mut Rng, depth: usize) -> String {
    let k = number(random);
    if depth == 0 {
        return random
            .choice(["c".into(), "d".into(), "tail(c)".into(), format!("from({k})"), format!("repeat({k})")])
            .unwrap();
    }
    let [s, t] = [(); 2].map(|()| stream(random, depth - 1));
    match random.usize(..15) {
        0 | 1 => format!("zip({s}, {t})"),
        2 | 3 => format!("add({s}, {t})"),
        4 => format!("({k} * {s} - {t})"),
        5 => format!("({s} mod {k})"),
        6 => format!("div({k}, {s})"),
        7 => format!("sums({k}, {s})"),
        8 => format!("swap({k}, 1, {s})"),
        9 => format!("skip({}, {s})", random.usize(..150)),
        10 => format!("pairs(stutter({k} : {s}))"),
        11 => format!("merge({s}, {t})"),
        12 => format!("map(\\x -> if x < {k} or x mod 3 == 1 then max(x, 2) else -x, {s})"),
        13 => format!("({k} : {s})"),
        _ => format!("zip(even({s}), stutter({t}))"),
    }
}

#[track_caller]
fn compare(text: &str, term: &str, count: usize) -> bool {
    let [mut fast, plain] = [(); 2].map(|()| spec(text).stream(term).unwrap());
    let mut plain = plain.without_network();
    let expected = elements(&mut plain, count);
    assert_eq!((elements(&mut fast, count), fast.warning()), (expected.clone(), plain.warning()), "{text}");
    expected.1.is_some()
}

#[test]
fn random_equations() {
    let stops = (0..seeds(250)).map(Rng::with_seed).map(|mut random| {
        let (first, c, d) = (number(&mut random), stream(&mut random, 2), stream(&mut random, 1));
        compare(&format!("c = {first} : 1 : {c}\nd = 2 : {d}\n{FUNCTIONS}"), "c", 300)
    });
    assert!((1..seeds(250) as usize).contains(&stops.filter(|has_stopped| *has_stopped).count()));
}

#[test]
fn terms_that_are_looked_up() {
    let stops = (0..seeds(150)).map(Rng::with_seed).map(|mut random| {
        let indices = ["a(n-1)", "n - a(n-1)", "n - a(n-2)", "floor(n/2)", "a(n-1) mod n + 1", "n - 2", "b(n-1)"];
        let [one, other, third] = [(); 3].map(|()| random.choice(indices).unwrap());
        let sign = random.choice(["+", "-"]).unwrap();
        let rules = format!("a(n) = a({one}) {sign} a({other}), b(n) = b({third}) + 1");
        compare(&format!("a(1) = b(1) = 1, a(2) = b(2) = {}, {rules}", random.u8(1..3)), "a", 300)
    });
    assert!((1..seeds(150) as usize).contains(&stops.filter(|has_stopped| *has_stopped).count()));
}

#[test]
fn everyday_streams() {
    for (_, text) in files(&[EVERYDAY]) {
        if let Some((term, _)) = crate::suite::header(&text, "prefix ").and_then(|line| line.split_once(": ")) {
            // The elements of some grow so fast that a hundred would take minutes.
            let mut stream = spec(&text).stream(term).unwrap();
            let is_small = |count: &usize| {
                stream.extend(*count, &Budget::unlimited()).is_ok() && stream.element(count - 1).unwrap().len() < 1000
            };
            compare(&text, term, (1..=100).take_while(is_small).count() + 1);
        }
    }
}

#[test]
fn long_queues_and_many_processes() {
    assert!(!compare("c = 1 : zip(c, c + tail(c))", "c", 150_000));
    assert!(!compare("c = f(from(2)); f(p : s) = p : f(filter(\\x -> x mod p != 0, s))", "c", 300));
    assert!(!compare("c = 1 : f(c, c); f(x : s, y : t) = x * y : f(s, y : t) + x * t", "c", 150));
}

#[test]
fn large_numbers_in_places_that_others_had() {
    assert!(!compare("c = 2 ^ 70 : merge(2 * c, merge(3 * c, 5 * c))", "c", 30_000));
    assert!(!compare(
        "data Int; c = -(3 ^ 90) : map(\\x -> if x < 0 then 1 - 2 * x else div(x, -2) + 7, c)",
        "c",
        20_000
    ));
    assert!(!compare("data Rat; c = 1 / 3 : merge(2 * c, 3 ^ 50 * c)", "c", 2000));
}

#[test]
fn haskell_stops_where_a_pattern_waits() {
    let text = "xs = [1 .. 200] ++ pad (drop 200 xs)\npad (_ : _ : rest) = 0 : pad rest\nys = map (\\n -> 600 `div` (300 - n)) [0 ..]";
    assert!(compare(text, "xs", 400) && compare(text, "ys", 400));
    assert!(compare(
        "xs = 1 : go 0 xs where go n (x : s) = if n < 200 then x : go (n + 1) s else go 0 (tail s)",
        "xs",
        400
    ));
}

#[test]
fn what_is_forgotten_takes_no_room() {
    // Kept, these would be 150 MB, which is past the limit.
    for is_plain in [false, true] {
        let stream = spec("c = 0 : 1 : c + tail(c)").stream("c").unwrap();
        let mut stream = if is_plain { stream.without_network() } else { stream };
        stream.forget_before(60_000);
        assert_eq!(stream.extend(60_001, &Budget::unlimited()), Ok(()));
        assert_eq!((stream.element(59_999), stream.element(60_000).map(|digits| digits.len())), (None, Some(12_539)));
    }
}
