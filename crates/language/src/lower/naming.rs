//! Names for what lowering makes, which read back as `.stream` text.

use crate::program::spoken;
use rustc_hash::FxHashMap;

/// Words that the printed equations need for themselves.
pub const KEPT_NAMES: [&str; 12] =
    ["true", "false", "head", "cons", "div", "mod", "min", "max", "gcd", "abs", "data", "claim"];
pub const KEPT_SET_NAMES: [&str; 5] = ["Nat", "Int", "Rat", "Bool", "Stream"];

/// The names that are taken, each with the next number to try after it.
pub struct Names(FxHashMap<String, usize>);

impl Names {
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self(taken.into_iter().map(|name| (name.into(), 1)).collect())
    }

    /// This name, or else the first free one of `name1`, `name2`, …
    pub fn fresh(&mut self, wanted: &str) -> String {
        let (wanted, mut name) = (spoken(wanted), spoken(wanted).to_owned());
        let joint = if wanted.ends_with(|last: char| last.is_numeric() || last == '\'') { "_" } else { "" };
        while self.0.contains_key(&name) {
            let number = self.0.get_mut(wanted).expect("it was the first to be tried");
            name = format!("{wanted}{joint}{}", std::mem::replace(number, *number + 1));
        }
        self.0.insert(name.clone(), 1);
        name
    }
}
