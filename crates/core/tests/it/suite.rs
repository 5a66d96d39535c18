//! The `.stream` files in `tests/suite`, for tests of what holds of them all.

use std::path::Path;

pub const CORRECT: [&str; 5] = ["paper", "literature", "numbers", "random", "claims"];

/// Texts in the extended dialect.
pub const EVERYDAY: &str = "everyday";

/// Recurrences, series and substitutions.
pub const SEQUENCES: &str = "sequences";

/// The name and text of each file in these folders.
pub fn files(folders: &[&str]) -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/suite");
    let paths =
        folders.iter().flat_map(|folder| root.join(folder).read_dir().unwrap()).map(|entry| entry.unwrap().path());
    let mut files =
        Vec::from_iter(paths.map(|path| (path.display().to_string(), std::fs::read_to_string(path).unwrap())));
    files.sort();
    assert!(!files.is_empty());
    files
}

pub fn header<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    text.lines().find_map(|line| line.strip_prefix("# ")?.strip_prefix(key))
}
