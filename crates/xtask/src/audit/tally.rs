//! Counts what the audit could confirm, so that a run which checks nothing does not pass for a clean one.

use std::collections::BTreeMap;

/// For each kind of answer, how many there were, and how many of those were confirmed.
#[derive(Default)]
pub struct Tally(BTreeMap<String, [usize; 2]>);

impl Tally {
    pub fn note(&mut self, kind: &str, is_confirmed: bool) {
        self.count(kind.into(), [1, is_confirmed.into()]);
    }

    pub fn add(&mut self, other: Self) {
        other.0.into_iter().for_each(|(kind, counts)| self.count(kind, counts));
    }

    fn count(&mut self, kind: String, [answers, confirmed]: [usize; 2]) {
        let counts = self.0.entry(kind).or_default();
        *counts = [counts[0] + answers, counts[1] + confirmed];
    }

    pub fn confirmed(&self) -> usize {
        self.0.values().map(|[_, confirmed]| confirmed).sum()
    }

    pub fn print(&self) {
        println!("{:>8} {:>10}", "answers", "confirmed");
        self.0.iter().for_each(|(kind, [answers, confirmed])| println!("{answers:>8} {confirmed:>10}  {kind}"));
    }
}
