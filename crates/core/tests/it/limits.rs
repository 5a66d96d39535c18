//! Below the limits nothing overflows the stack, and past them the answer is a clear error.

use crate::{generous, prefix, spec};
use wellspring::{Budget, CircVariant, Format, Link, LinkError, Spec, Stop, Verdict};

/// About half of what a wasm worker has.
const STACK_BYTES: usize = 512 << 10;

fn goes_through_everything(text: String) {
    let work = move || {
        let (spec, proper) = (spec(&text), spec(&text).unfold().unwrap());
        assert!(proper.obs(Format::Ari).len().min(proper.circ(CircVariant::Copies).len()) > text.len());
        assert_eq!(prefix(&spec, "c", 30_000).len(), 59_999);
        assert_eq!(spec.check(&generous(), &mut |_| {}).verdict, Verdict::WellDefined);
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_chain_of_ten_thousand() {
    goes_through_everything(format!("c = {}c", "0 : 1 : ".repeat(5000)));
}

#[test]
fn two_thousand_equations() {
    let equations = (0..2000)
        .map(|index| format!("c{index} = {} : zip(c{}, c{})\n", index % 2, (index + 1) % 2000, index * 7 % 2000));
    goes_through_everything(String::from_iter(equations) + "c = c0; zip(x : s, t) = x : zip(t, s)");
}

#[test]
fn the_deepest_nesting_and_a_long_sum() {
    goes_through_everything(format!("c = 0 : {}c{}; f(x : s) = x : f(s)", "f(".repeat(200), ")".repeat(200)));
    goes_through_everything(format!("c = {}1 : c", "0 + ".repeat(10_000)));
}

#[test]
fn past_a_limit_the_message_names_it() {
    let wide = |row: usize| {
        Vec::from_iter((0..60).map(|column| if column % 30 == row { "1".into() } else { format!("x{column}") }))
            .join(", ")
    };
    let cases = [
        ("#".repeat(1_000_001), "limit of 1000000 bytes"),
        (format!("c = {}c", "(".repeat(100_000)), "nested more than 200"),
        (format!("c = {} : c", "9".repeat(10_001)), "more than 10000 digits"),
        ("f(n + 1001, s) = s".into(), "go up to 1000"),
        (format!("f({}s) = s", "_ : ".repeat(101)), "more than 100 elements"),
        (format!("f({}s) = s", "_, ".repeat(100)), "more than 100 arguments"),
        ((0..30).map(|row| format!("f({}) = 0\n", wide(row))).collect(), "too many cases"),
    ];
    for (text, cause) in cases {
        assert!(Spec::parse(&text).unwrap_err().iter().any(|found| found.message.contains(cause)), "{cause}");
    }
    let swelling = format!("f({}s) = {}s", "_ : ".repeat(100), "0 : ".repeat(20_000));
    assert!(spec(&swelling).unfold().unwrap_err().message.contains("more than 3000000 symbols"));
    assert_eq!(Spec::parse(&"@\n".repeat(1000)).unwrap_err().len(), 50);
}

#[test]
fn evaluation_stops_at_its_limits() {
    let stop = |text: &str, count| spec(text).stream("c").unwrap().extend(count, &Budget::unlimited()).unwrap_err();
    assert!(matches!(stop("c = 0 : c", 200_000_001), Stop::Limit(_)));
    assert!(stop("c = 2 : f(c); f(x : s) = x * x : f(s)", 99).to_string().contains("more than 1048576 bits"));
    assert!(
        stop("data l | n(_, _); c = l : f(c); f(x : s) = n(x, x) : f(s)", 99)
            .to_string()
            .contains("100000 constructors")
    );
}

#[test]
fn a_link_cannot_blow_up() {
    use base64::Engine;
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 20_000_000], 1);
    assert_eq!(
        Link::decode(&format!("v1.{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb))),
        Err(LinkError::TooLarge)
    );
    assert_eq!(Link::new("x".repeat(3_000_000)).encode(), Err(LinkError::TooLarge));
}
