//! Asks the `wellspring` command, as a script would.

use crate::limited::run_within;
use anyhow::{Result, bail};
use serde::Deserialize;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

/// A command that takes this long has not kept its time limit.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Product {
    pub command: PathBuf,
    /// Holds the text at hand.
    pub file: PathBuf,
    /// In seconds.
    pub timeout: &'static str,
}

#[derive(Clone, Deserialize)]
pub struct Report {
    pub verdict: String,
    pub reason: String,
    pub productivity: Vec<Productivity>,
    pub claims: Vec<Claim>,
    pub laws: Vec<String>,
    #[serde(default)]
    pub series: Vec<String>,
}

#[derive(Clone, Deserialize)]
pub struct Productivity {
    pub term: String,
    pub status: String,
    pub reason: String,
}

#[derive(Clone, Deserialize)]
pub struct Claim {
    pub claim: String,
    pub status: String,
    pub proof: String,
}

impl Product {
    pub fn check(&self, text: &str) -> Result<Report> {
        Ok(serde_json::from_str(&self.ask("check", text, &["--json", "--timeout", self.timeout])?)?)
    }

    /// As many of the first elements as it gives.
    pub fn elements(&self, text: &str, term: &str, count: usize) -> Result<Vec<String>> {
        let output = self.ask("eval", text, &[term, "--count", &count.to_string(), "--timeout", self.timeout])?;
        Ok(output.split_whitespace().map(String::from).collect())
    }

    pub fn unfolded(&self, text: &str) -> Result<String> {
        self.ask("unfold", text, &[])
    }

    /// An error if it refuses the text, crashes or hangs.
    fn ask(&self, task: &str, text: &str, arguments: &[&str]) -> Result<String> {
        std::fs::write(&self.file, text)?;
        let outcome = run_within(Command::new(&self.command).arg(task).arg(&self.file).args(arguments), PATIENCE)?;
        match outcome.status {
            Some(0 | 1 | 3) => Ok(outcome.output),
            Some(2) => bail!("`{task}` refuses the text: {}", outcome.errors.lines().next().unwrap_or_default()),
            Some(_) => bail!("`{task}` crashes: {}", outcome.errors),
            None => bail!("`{task}` hangs, or is killed"),
        }
    }
}
