use crate::oracle::Oracle;
use crate::{elements, prefix, spec};
use wellspring::Format;

#[test]
fn the_thousandth_fibonacci_number_is_exact() {
    let mut stream = spec(include_str!("../suite/numbers/fibonacci-numbers.stream")).stream("F").unwrap();
    let expected = (0..1000).fold([0u8, 1].map(num_bigint::BigUint::from), |[one, next], _| [next.clone(), one + next]);
    assert_eq!(elements(&mut stream, 1001).0[1000], expected[0].to_string());
}

#[test]
fn patterns_cover_numbers_of_any_size() {
    let spec = spec(
        "f(0 : s) = 7 : f(s); f(1 : s) = 8 : f(s); f(n + 2 : s) = n : f(s); c = 0 : 1 : 2 : 4294967297 : 100000000000000000000 : c",
    );
    assert_eq!(prefix(&spec, "f(c)", 5), "7 8 0 4294967295 99999999999999999998");
    assert_eq!(
        prefix(&spec, "2 + 3 * 4 : (2 + 3) * 4 : 65536 * 65536 : 123456789012345678901 : c", 4),
        "14 20 4294967296 123456789012345678901"
    );
}

#[test]
fn the_turtle_takes_numbers_modulo_its_angles() {
    let mut stream = spec("data Nat; c = 4 : 100000000000000000001 : 256 : c").stream("c").unwrap();
    elements(&mut stream, 3);
    assert_eq!(stream.turtle_input(3), [1, 2, 1]);
    assert_eq!(stream.turtle_input(5), [4, 1, 1]);
}

#[test]
fn exports_spell_out_arithmetic() {
    let spec = spec("c = 12 * 0 : c");
    let ten = format!("{}0{}", "succ(".repeat(10), ")".repeat(10));
    let obs = spec.unfold().unwrap().obs(Format::Wst);
    assert!(obs.contains(&format!("head(c) -> times(plus(times(succ(0),{ten}),succ(succ(0))),0)")), "{obs}");
    assert_eq!(Oracle::new(&spec).element("c", 1).as_deref(), Some("0"));
}
