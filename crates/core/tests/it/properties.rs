use crate::generate::Generator;
use crate::oracle::Oracle;
use crate::suite::{CORRECT, files};
use crate::{prefix, spec};
use wellspring::Format;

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
