//! The native half of `cargo xtask bench`. Prints JSON, with times in milliseconds, for `www/bench` to compare with.

use serde_json::json;
use std::hint::black_box;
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
    println!("{}", json!({ "streams": streams, "proofs": proofs, "sizes": sizes }));
}

fn source(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/suite/paper/{name}.stream", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn median(mut work: impl FnMut()) -> f64 {
    let mut times = [0.0; 5].map(|_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64() * 1000.0
    });
    times.sort_by(f64::total_cmp);
    times[2]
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
