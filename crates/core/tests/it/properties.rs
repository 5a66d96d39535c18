use crate::generate::Generator;
use crate::oracle::Oracle;
use crate::suite::{CORRECT, files};
use crate::{elements, prefix, seeds, spec};
use std::time::Duration;
use wellspring::{Budget, Format, Stop};

fn texts() -> impl Iterator<Item = String> {
    (0..150).map(|seed| Generator::new(seed).spec().text())
}

#[test]
fn printing_then_parsing_changes_nothing() {
    for text in texts().chain(files(&CORRECT).into_iter().map(|(_, text)| text)) {
        let (original, printed) = (spec(&text), spec(&text).to_string());
        assert_eq!(spec(&printed).to_string(), printed);
        assert_eq!(spec(&printed).unfold().unwrap().obs(Format::Ari), original.unfold().unwrap().obs(Format::Ari));
        let statements = |text: &str| {
            Vec::from_iter(text.lines().filter(|line| line.contains(" = ") && !line.starts_with('#')).map(String::from))
        };
        assert_eq!(statements(&printed), statements(&text));
    }
}

#[test]
fn unfolding_keeps_prefixes_and_ends_proper() {
    for text in texts() {
        let unfolded = spec(&text).unfold().unwrap().to_string();
        assert_eq!(spec(&unfolded).unfold().unwrap().to_string(), unfolded);
        let mut oracle = Oracle::new(&spec(&text));
        // Past what the oracle finds quickly, an element may take the evaluator's whole budget.
        let count = (0..12).take_while(|index| oracle.element("A", *index).is_some()).count();
        assert_eq!(prefix(&spec(&unfolded), "A", count), prefix(&spec(&text), "A", count), "{text}");
    }
}

#[test]
fn the_evaluator_agrees_with_naive_rewriting_by_obs() {
    let mut compared = 0;
    for text in texts() {
        let mut oracle = Oracle::new(&spec(&text));
        let expected = Vec::from_iter((0..16).map_while(|index| oracle.element("A", index)));
        assert_eq!(prefix(&spec(&text), "A", expected.len()), expected.join(" "), "{text}");
        compared += expected.len();
    }
    assert!(compared > 1000, "only {compared} elements were compared");
}

#[test]
fn the_network_agrees_with_the_general_evaluator_even_on_where_it_stops() {
    let (mut whole, mut stuck) = (0, 0);
    let extra = [
        "A = 0 : f(A, B); B = 1 : inv(B); inv(0 : s) = 1 : inv(s); inv(1 : s) = 0 : inv(s); f(0 : s, x : t) = x : x : f(s, t); f(1 : s, t) = B",
    ];
    let generated = (0..seeds(300)).map(|seed| Generator::new(seed).spec().text());
    // Nested recursion and starved filters would take the general evaluator's whole budget.
    for text in
        generated.filter(|text| !text.contains("nest") && !text.contains("s) = word")).chain(extra.map(String::from))
    {
        let count = if whole % 20 == 0 { 150_000 } else { 3000 };
        let (mut fast, mut general) =
            (spec(&text).stream("A").unwrap(), spec(&text).stream("A").unwrap().without_network());
        if general.extend(count, &Budget::new(Duration::from_millis(200))) == Err(Stop::Budget) {
            continue;
        }
        let expected = elements(&mut general, count);
        // In parts, so that the network has to take over from the machine and then go on.
        [10, 1500].into_iter().for_each(|part| drop(elements(&mut fast, part)));
        assert!(elements(&mut fast, count) == expected, "{text}");
        *(if expected.1.is_some() { &mut stuck } else { &mut whole }) += 1;
    }
    assert!(whole > 20 && stuck > 5, "{whole} whole, {stuck} stuck");
}
