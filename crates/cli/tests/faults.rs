//! Small texts on which it is easy to give a wrong answer, each with the right one. They are in `faults/`.

use std::process::Command;

/// Runs the command in `faults/`, and gives its status and all that it prints.
fn run(arguments: &str) -> (i32, String) {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults");
    let mut command = Command::new(env!("CARGO_BIN_EXE_wellspring"));
    let done = command.current_dir(folder).args(arguments.split(' ')).output().unwrap();
    (done.status.code().unwrap(), String::from_utf8([done.stdout, done.stderr].concat()).unwrap())
}

#[track_caller]
fn expect(arguments: &str, status: i32, words: &[&str]) {
    let (found, printed) = run(arguments);
    assert!(found == status && words.iter().all(|own| printed.contains(own)), "{arguments}: {found}\n{printed}");
}

/// For a text on which some search goes on until the time is up. `unknown` is no wrong answer.
#[track_caller]
fn never_says(file: &str, wrong: &[&str]) {
    let (status, printed) = run(&format!("check --timeout 2 {file}"));
    assert!(status != 2 && !wrong.iter().any(|own| printed.contains(own)), "{file}\n{printed}");
}

#[test]
fn a_filter_that_starves_is_not_productive() {
    for file in ["starved-filter.stream", "filter-of-min.stream"] {
        expect(&format!("check {file}"), 1, &["many-solutions"]);
        never_says(file, &["`c` is productive"]);
    }
    expect("lesson check stalling-answer.md", 3, &["Element 20000 did not come"]);
}

#[test]
fn a_filter_that_is_fed_late_is_productive() {
    expect("check fed-filter.stream", 3, &["well-defined", "`c` and `zeros` are productive", "Unknown: `c = zeros`"]);
}

#[test]
fn two_counts_are_kept_apart() {
    never_says("counting-confused.stream", &["no-solution", "well-defined\n"]);
}

#[test]
fn an_index_is_a_natural_number() {
    for file in ["negative-index.stream", "own-law.stream", "law-refuted.stream"] {
        expect(&format!("check {file}"), 0, &["Proved: ", "`n` ranges over the natural numbers"]);
    }
}

#[test]
fn the_natural_numbers_have_no_sign() {
    expect("check law-misprinted.stream", 1, &["`c[n] + 3 * n = n ^ 2 + 3`", "subtracts a larger natural number"]);
    expect("check minus-on-naturals.stream", 2, &["`-` needs the integers", "stream:3:29"]);
}

#[test]
fn no_part_of_a_term_is_taken_for_a_comment() {
    expect("check scala-lambda.stream", 1, &["no-solution"]);
    expect("check double-minus.stream", 2, &["`--` starts a comment, and is no letter"]);
    expect("check percent-as-ratio.stream", 2, &["`%` starts a comment", "mod"]);
}

#[test]
fn equations_are_read_as_they_were_meant() {
    expect("check narrowed-variable.stream", 1, &["`x` ranges over the natural numbers", "Take `x = 2`"]);
    expect("check zero-times.stream", 0, &["`c` is productive"]);
    expect("check erasing-morphism-ends.stream", 1, &["many-solutions", "the finite word `x y z z z`"]);
    expect("check lustre-arrow.stream", 2, &["4 fby level + 3"]);
    let vacuous = ["`M = inv(M)`", "`forall i: M[i] = inv(M)[i]`"];
    let [one, twin] = vacuous.map(|claim| format!("Proved: {claim}, but only because the equations have no solution"));
    expect("check proved-and-refuted.stream", 1, &[&one, &twin]);
}

#[test]
fn haskell_has_three_types_of_number() {
    let refuted = ["Refuted: `floor x ==", "Refuted: `floor (x + y)", "Refuted: `fromInteger"];
    expect("check rational-claims.hs", 1, &refuted);
    expect("check rational-list.hs", 1, &["have exactly one solution"]);
    expect("check integer-list.hs", 1, &["have no solution", "== repeat 0`, wherever no list hangs"]);
    expect("check inferred-int-claim.hs", 1, &["Refuted: ", "wraps round"]);
    expect("check inferred-int-range.hs", 1, &["not-productive"]);
    expect("eval inferred-int-wraps.hs xs -n 2", 0, &["2432902008176640000 -4249290049419214848"]);
}

#[test]
fn haskell_is_as_strict_as_ghc() {
    for file in ["lazy-show.hs", "lazy-fraction.hs", "far-element.hs"] {
        expect(&format!("check {file}"), 1, &["`xs` stalls at element 0"]);
    }
    expect("check --timeout 3 sort.hs", 1, &["`xs` stalls at element 1"]);
    expect("eval far-element.hs xs -n 1 --from 10000000", 3, &["needs itself"]);
    expect("eval strict-bits.hs xs -n 3", 0, &["0 0 0"]);
    expect("check options-pragma.hs", 2, &["the extension `Strict`"]);
    expect("check section.hs", 2, &["in this section"]);
}

#[test]
fn haskell_claims_speak_of_ghcs_values() {
    expect("check function-in-data.hs", 1, &["Refuted: `run p 0 == 1`"]);
    expect("check --timeout 3 vacuous-claim.hs", 1, &["Refuted: `xs == repeat 7`"]);
    expect("eval show-pairs.hs s -n 2", 0, &["(P 1 23) (P 12 3)"]);
}

#[test]
fn what_is_not_judged_is_no_success() {
    expect("check foreign-type-skipped.hs", 1, &["`climb` stalls at element 1, which needs itself"]);
    expect("check no-list.hs", 1, &["`printed` stalls at element 0"]);
    expect("check two-instances.hs", 0, &["`doubles` is productive"]);
}

#[test]
fn what_ghc_reads_is_read() {
    for (name, elements) in [
        ("esc-LF", "10 7 9"),
        ("esc-caret", "1 26 1"),
        ("gap", "97 98 99"),
        ("layout-case-op", "1 1 1"),
        ("layout-do-op", "1 2 1"),
        ("tuple-section", "(1,1) (2,1) (3,1)"),
        ("uniop", "1 2 4"),
    ] {
        assert_eq!(run(&format!("eval valid-haskell/{name}.hs xs -n 3")), (0, format!("{elements}\n")), "{name}");
    }
}

#[test]
fn exports_keep_our_order() {
    let (_, circ) = run("circ --copies circ-enum-order.stream");
    assert!(circ.find("enum Letter").unwrap() < circ.find("enum Digit").unwrap(), "{circ}");
    expect("automaton walnut-order.stream M --format walnut", 0, &["0 is `lo`", "1 is `hi`"]);
}
