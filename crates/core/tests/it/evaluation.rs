use crate::{elements, prefix, spec};
use std::time::Duration;
use wellspring::{Budget, Stop};

fn stop(text: &str, term: &str) -> (String, String) {
    let (found, stop) = elements(&mut spec(text).stream(term).unwrap(), 100);
    (found.join(" "), stop.unwrap().to_string())
}

#[test]
fn a_stuck_stream_gives_what_it_has_and_says_why() {
    let stall = "N = 0 : even(N); even(x : s) = x : odd(s); odd(x : s) = even(s)";
    assert_eq!(stop(stall, "N"), ("0 0".into(), "element 2 of N needs itself".into()));
    assert_eq!(stop(stall, "1 : N").1, "element 3 of 1 : N needs element 2 of N, which needs itself");
    assert_eq!(stop("c = c", "c").1, "element 0 of c needs itself");
    let starved = stop("z = 0 : z; f(0 : s) = f(s); f(1 : s) = 1 : f(s)", "f(1 : z)");
    assert_eq!(
        starved,
        ("1".into(), "element 1 of f(1 : z) needs a call of f that leads back to the same call".into())
    );
    assert!(stop("c = 0 : c; f(s) = f(0 : s)", "f(c)").1.starts_with("element 0 of f(c) did not come"));
}

#[test]
fn an_element_may_depend_on_a_later_one() {
    let text = "A = zip(odd(A), ones); ones = 1 : ones; zip(x : s, t) = x : zip(t, s); odd(x : y : s) = y : odd(s)";
    assert_eq!(prefix(&spec(text), "A", 6), "1 1 1 1 1 1");
}

#[test]
fn deep_demands_use_no_machine_stack() {
    let text = "nat = from(0); from(n) = n : from(n + 1); drop(0, s) = s; drop(n + 1, x : s) = drop(n, s)";
    assert_eq!(prefix(&spec(text), "drop(300000, nat)", 2), "300000 300001");
}

#[test]
fn asking_again_goes_on() {
    let mut stream = spec("nat = 0 : up(nat); up(x : s) = x + 1 : up(s)").stream("nat").unwrap();
    assert_eq!(stream.extend(400_000, &Budget::new(Duration::ZERO)), Err(Stop::Budget));
    assert!((1..400_000).contains(&stream.len()));
    assert_eq!(elements(&mut stream, 400_000).0, Vec::from_iter((0..400_000).map(|number| number.to_string())));
}

#[test]
fn terms_are_checked() {
    let message = |term| spec("c = 0 : c; f(s) = 0 : s").stream(term).err().unwrap().message;
    assert_eq!(message("f(d)"), "`d` is not defined");
    assert_eq!(message("0"), "this is a data value, not a stream");
    assert_eq!(message("2 : c"), "`2` is not in the data set {0, 1}");
    assert_eq!(message("f(0)"), "this is a number, but this place needs a stream of numbers");
    assert_eq!(message(" "), "the term is empty");
}

#[test]
fn values_come_one_by_one_and_end_with_the_reason() {
    let budget = crate::generous();
    let mut halves = spec("h = 1 : h / 2").stream("h").unwrap();
    let first = Vec::from_iter(halves.values(&budget).take(3).map(Result::unwrap));
    assert_eq!(Vec::from_iter(first.iter().map(|half| half.to_i64())), [Some(1), None, None]);
    assert_eq!((first[2].to_fraction(), first[2].to_string()), (Some((1, 4)), "1/4".into()));
    halves.forget_before(200);
    assert_eq!(halves.values(&budget).next().unwrap().unwrap().to_fraction(), None);

    let mut stalling = spec("data 2 | 7; c = 7 : tail(c)").stream("c").unwrap();
    let all = Vec::from_iter(stalling.values(&budget).map(|value| value.map(|letter| letter.to_i64())));
    assert!(matches!(all[..], [Ok(Some(7)), Err(wellspring::Stop::Stuck(_))]), "{all:?}");
}
