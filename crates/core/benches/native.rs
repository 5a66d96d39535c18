//! The native half of `cargo xtask bench`. Prints JSON, with times in milliseconds, for `www/bench` to compare with.

use serde_json::json;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;
use wellspring::{Budget, ObsStatus, Spec};

const COUNT: usize = 10_000_000;

/// The name in the Haskell baseline, the file, the term, and a loop that computes the same elements.
type Subject = (&'static str, &'static str, &'static str, fn(&mut [u8]));

const STREAMS: [Subject; 4] = [
    ("morse", "morse", "morse", morse),
    ("folding", "paper-folding", "P", folding),
    ("fib", "fib-transformed", "Fib", fibonacci),
    ("kol", "kol-transformed", "Kol", kolakoski),
];

const TERMINATING: [&str; 7] =
    ["morse", "filter", "not-productive", "paper-folding", "identity", "fib-transformed", "kol-transformed"];

const NUMBERS: [&str; 7] = ["carry", "stern", "ones", "hamming", "primes", "catalan", "fibonacci"];

fn main() {
    let streams = STREAMS.map(|(name, file, term, by_hand)| {
        let (text, mut expected) = (source(file), Vec::new());
        let evaluate = |count| {
            let mut stream = Spec::parse(&text).unwrap().stream(term).unwrap();
            stream.extend(count, &Budget::unlimited()).unwrap();
            stream
        };
        let hand = median(|| {
            expected = vec![0; COUNT];
            by_hand(black_box(&mut expected));
        });
        assert!(evaluate(COUNT).turtle_input(2) == expected);
        let ones = expected.iter().filter(|element| **element == 1).count();
        json!({ "name": name, "text": text, "term": term, "ones": ones, "hand": hand, "native": median(|| drop(evaluate(COUNT))) })
    });
    let proofs = TERMINATING.map(|name| {
        let check = || {
            assert_eq!(
                Spec::parse(&source(name)).unwrap().check(&Budget::unlimited(), &mut |_| {}).obs,
                ObsStatus::Terminates
            )
        };
        json!({ "name": name, "text": source(name), "native": median(check) })
    });
    let sizes = [2000, 20_000].map(|count| {
        let text = String::from_iter(
            (0..count).map(|index| format!("c{index} = {} : zip(c{}, c0)\n", index % 2, (index + 1) % count)),
        );
        let text = text + "zip(x : s, t) = x : zip(t, s)";
        let decide = || assert!(!Spec::parse(&text).unwrap().solve(&Budget::unlimited()).1.is_empty());
        json!({ "read": median(|| drop(Spec::parse(&text).unwrap())), "decide": median(decide) })
    });
    let numbers = NUMBERS.map(numbers);
    println!(
        "{}",
        json!({ "streams": streams, "numbers": numbers, "conway": conway(), "proofs": proofs, "sizes": sizes })
    );
}

/// A recurrence that looks its terms up. Python times its own loop, so that its start does not count.
fn conway() -> serde_json::Value {
    const TERMS: usize = 3_000_000;
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../xtask/baseline/conway.py");
    let by_python = || {
        let output = Command::new("python3").args([script, &TERMS.to_string()]).output().unwrap().stdout;
        let output = String::from_utf8(output).unwrap();
        let (last, time) = output.trim().split_once(' ').unwrap();
        (last.to_owned(), time.parse::<f64>().unwrap())
    };
    let last = |count: usize| {
        let mut stream = Spec::parse("a(1) = a(2) = 1, a(n) = a(a(n-1)) + a(n - a(n-1))").unwrap().stream("a").unwrap();
        stream.forget_before(count - 1);
        stream.extend(count, &Budget::unlimited()).unwrap();
        stream.element(count - 1).unwrap()
    };
    let expected = by_python().0;
    let mut loops = Vec::new();
    let [_, native, tenth] =
        medians([&mut || loops.push(by_python().1), &mut || assert!(last(TERMS) == expected), &mut || {
            drop(last(TERMS / 10))
        }]);
    loops.sort_by(f64::total_cmp);
    json!({ "python": loops[loops.len() / 2], "native": native, "tenth": tenth })
}

/// Like GHC's program, it computes all the elements and keeps the last. The two take turns.
fn numbers(name: &str) -> serde_json::Value {
    let read =
        |ending| std::fs::read_to_string(format!("{}/benches/numbers/{name}.{ending}", env!("CARGO_MANIFEST_DIR")));
    let (text, haskell) = (read("stream").unwrap(), read("hs").unwrap());
    let count: usize = text.lines().find_map(|line| line.strip_prefix("# count: ")?.parse().ok()).unwrap();
    let last = |text: &str, term, count: usize| {
        let mut stream = Spec::parse(text).unwrap().stream(term).unwrap();
        stream.forget_before(count - 1);
        stream.extend(count, &Budget::unlimited()).unwrap();
        stream.element(count - 1).unwrap()
    };
    let baseline = std::env::var("WELLSPRING_BASELINE").expect("`cargo xtask bench` names GHC's program");
    let by_ghc =
        || String::from_utf8(Command::new(&baseline).args([name, &count.to_string()]).output().unwrap().stdout);
    let expected = by_ghc().unwrap().trim().to_owned();
    let [ghc, native, from_haskell, tenth] = medians([
        &mut || drop(by_ghc()),
        &mut || assert!(last(&text, "S", count) == expected),
        &mut || assert!(last(&haskell, "s", count) == expected),
        &mut || drop(last(&text, "S", count / 10)),
    ]);
    json!({
        "name": name, "text": text, "haskell": haskell, "count": count, "last": expected,
        "ghc": ghc, "native": native, "fromHaskell": from_haskell, "tenth": tenth,
    })
}

fn source(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/suite/paper/{name}.stream", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn median(mut work: impl FnMut()) -> f64 {
    medians([&mut work])[0]
}

fn medians<const COUNT: usize>(mut works: [&mut dyn FnMut(); COUNT]) -> [f64; COUNT] {
    let rounds = [(); 5].map(|()| {
        works.each_mut().map(|work| {
            let start = Instant::now();
            work();
            start.elapsed().as_secs_f64() * 1000.0
        })
    });
    std::array::from_fn(|index| {
        let mut times = rounds.map(|round| round[index]);
        times.sort_by(f64::total_cmp);
        times[2]
    })
}

fn morse(elements: &mut [u8]) {
    for half in (0..).map(|power| 1 << power).take_while(|half| *half < COUNT) {
        let (known, new) = elements.split_at_mut(half);
        new.iter_mut().zip(known).for_each(|(new, known)| *new = 1 - *known);
    }
}

fn folding(elements: &mut [u8]) {
    elements
        .iter_mut()
        .zip(1usize..)
        .for_each(|(element, index)| *element = (index >> (index.trailing_zeros() + 1) & 1) as u8);
}

fn fibonacci(elements: &mut [u8]) {
    let (mut shorter, mut length) = (1, 2);
    elements[1] = 1;
    while length < COUNT {
        elements.copy_within(..shorter.min(COUNT - length), length);
        (shorter, length) = (length, length + shorter);
    }
}

fn kolakoski(elements: &mut [u8]) {
    let (mut read, mut written) = (2, 3);
    elements[0] = 1;
    while written < COUNT {
        let value = (read + 1) as u8 & 1;
        (elements[written], elements[(written + 1).min(COUNT - 1)]) = (value, value);
        (read, written) = (read + 1, written + 2 - usize::from(elements[read]));
    }
}
