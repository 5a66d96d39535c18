//! Runs each `.stream` file in this folder, and each example in the docs, as a test of its own.
//!
//! A text states what it expects in its comments. `expectations.rs` lists the kinds.

mod examples;
mod expectations;

use libtest_mimic::{Arguments, Trial};
use std::path::{Path, PathBuf};

fn main() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/suite");
    let mut trials = examples::trials();
    for path in entries(&folder).iter().filter(|path| path.is_dir()).flat_map(|inner| entries(inner)) {
        let name = path.strip_prefix(&folder).unwrap().display().to_string();
        trials.push(Trial::test(name, move || {
            let text = std::fs::read_to_string(path)?;
            assert!(expectations::check(&text, None) > 0, "it expects nothing");
            Ok(())
        }));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    paths.sort();
    paths
}
