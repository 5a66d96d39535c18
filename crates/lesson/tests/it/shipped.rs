//! The lessons that come with the page. The command's tests check their steps.

use crate::lesson;
use wellspring_lesson::Lesson;

pub const TEXTS: [&str; 5] = [
    include_str!("../../../../lessons/tour.md"),
    include_str!("../../../../lessons/lazy-lists.md"),
    include_str!("../../../../lessons/thue-morse.md"),
    include_str!("../../../../lessons/figures.md"),
    include_str!("../../../../lessons/recurrences.md"),
];

#[test]
fn addresses_never_go_away() {
    let addresses = [
        "stream picture no-solution many-solutions guess unfolding obs termination not-productive fibonacci mend kolakoski",
        "nats fibs one-seed factorials patterns weave filter hamming sums primes",
        "parity zip define coinduction morphism changes automaton squares cubes three-letters",
        "koch blocks turns closed fixed rosette",
        "hanoi missing stairs closed-form pancake roots rule divides series trees",
    ];
    for (text, ids) in TEXTS.iter().zip(addresses) {
        let Lesson { steps, .. } = lesson(text);
        ids.split(' ').for_each(|id| assert!(steps.iter().any(|step| step.id == id), "{id}"));
    }
}
