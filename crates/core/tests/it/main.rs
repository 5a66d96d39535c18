//! The library's tests, as one program so that they link once.

mod arithmetic_rules;
mod claims;
mod differential;
mod evaluation;
mod exports;
mod figures;
mod fixes;
mod flows;
mod fuzz;
mod generate;
mod haskell;
mod haskell_input;
mod induction;
mod kernel;
mod language;
mod laws;
mod limits;
mod links;
mod lowered_exports;
mod lowering;
mod notation;
mod numbers;
mod oracle;
mod pasted;
mod pictures;
mod positions;
mod properties;
mod sequences;
mod solving;
mod stepper;
mod suite;
mod verdicts;
mod wording;

use wellspring::{Budget, Report, Spec, Stop, Stream};

fn spec(text: &str) -> Spec {
    Spec::parse(text).unwrap_or_else(|diagnostics| panic!("{diagnostics:#?}\nin\n{text}"))
}

/// Far more time than any of these needs, so that a slow machine gives the same answers.
fn generous() -> Budget {
    Budget::new(std::time::Duration::from_secs(120))
}

/// How many seeds a property test tries.
fn seeds(usual: u64) -> u64 {
    std::env::var("WELLSPRING_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

fn report(text: &str) -> Report {
    spec(text).check(&generous(), &mut |_| {})
}

fn elements(stream: &mut Stream, count: usize) -> (Vec<String>, Option<Stop>) {
    let stop = stream.extend(count, &Budget::unlimited()).err();
    ((0..count).map_while(|index| stream.element(index)).collect(), stop)
}

/// As many of the first elements as rewriting gives, with spaces between them.
fn prefix(spec: &Spec, term: &str, count: usize) -> String {
    elements(&mut spec.stream(term).unwrap(), count).0.join(" ")
}

/// Whether an outside program is there to test against. In CI it must be.
fn is_installed(program: &str) -> bool {
    let is_found = std::process::Command::new(program).arg("--version").output().is_ok();
    assert!(is_found || std::env::var_os("CI").is_none(), "{program} is missing");
    if !is_found {
        eprintln!("skipped: {program} is not installed");
    }
    is_found
}
