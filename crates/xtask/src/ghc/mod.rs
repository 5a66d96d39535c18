//! Compares Wellspring's reading of Haskell with GHC's: the elements, where they stop, and productivity.
//!
//! `WELLSPRING` names the command to test. Without it, the project's own is built.

mod probes;
mod programs;
mod reference;

use crate::limited::run_within;
use crate::shell::{project_root, wellspring};
use anyhow::{Context, Result, ensure};
use reference::{Ending, Reference};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

/// Ends each top-level name of a program, so that many programs can share a module. The list to compare is `it§`.
const MARK: &str = "§";
const HEADER: &str = include_str!("Header.hs");
const ELEMENTS: usize = 16;
/// Silence for this long counts as a hang. A difference is tried again with more patience.
const PATIENCE: [Duration; 2] = [Duration::from_millis(100), Duration::from_secs(2)];
/// How long Wellspring may overrun its own time limit.
const GRACE: Duration = Duration::from_secs(10);

enum Finding {
    Same(String),
    Different(String),
}

pub fn compare(arguments: &[String]) -> Result<()> {
    let number = |place: usize, usual| arguments.get(place).map_or(Ok(usual), |text| text.parse::<u64>());
    let is_library = arguments.first().is_some_and(|word| word == "library");
    let programs = if is_library {
        probes::containing(arguments.get(1).map_or("", String::as_str))
    } else {
        let (seed, count) = (number(0, 0).context("SEED is a number")?, number(1, 300).context("COUNT is a number")?);
        (0..count).map(|offset| programs::program(seed.wrapping_add(offset))).collect()
    };
    let folder = project_root().join("target/ghc").join(if is_library { "library" } else { "programs" });
    std::fs::create_dir_all(&folder)?;
    let comparison = Comparison {
        wellspring: wellspring("dev")?,
        reference: Reference::compile(&programs, &folder)?,
        file: folder.join("case.hs"),
        checks_productivity: !is_library,
    };
    let (mut tally, mut differences) = (BTreeMap::<String, usize>::new(), 0);
    for (index, program) in programs.iter().enumerate() {
        let program = program.replace(MARK, "");
        std::fs::write(&comparison.file, as_pasted(&format!("{HEADER}{program}"), index))?;
        let finding = match comparison.finding(index, PATIENCE[0])? {
            Finding::Different(_) => comparison.finding(index, PATIENCE[1])?,
            same => same,
        };
        match finding {
            Finding::Same(kind) => *tally.entry(kind).or_default() += 1,
            Finding::Different(how) => {
                differences += 1;
                println!("{program}-- {how}\n");
            }
        }
    }
    tally.iter().for_each(|(kind, count)| println!("{count:6}  {kind}"));
    println!("{} programs, {differences} differences", programs.len());
    ensure!(differences == 0, "Wellspring and GHC differ");
    Ok(())
}

/// One text in two gets a wrapping, which must make no difference.
fn as_pasted(code: &str, index: usize) -> String {
    let each_line = |start: &str| String::from_iter(code.lines().map(|line| format!("{start}{line}\n")));
    match index % 10 {
        0 => format!("It's here:\n```haskell\n{code}```\nWhy?\n"),
        1 => format!("Some prose.\n\n{}\nAnd more.\n", each_line("> ")),
        2 => format!("ghci> :{{\n{}ghci| :}}\nghci> :t it\nit :: [a]\n", each_line("ghci| ")),
        3 => format!("Prose.\n\\begin{{code}}\n{code}\\end{{code}}\n"),
        4 => each_line("%o A000001 "),
        _ => code.into(),
    }
}

struct Comparison {
    wellspring: PathBuf,
    reference: Reference,
    /// Holds the program at hand.
    file: PathBuf,
    checks_productivity: bool,
}

impl Comparison {
    fn finding(&self, index: usize, patience: Duration) -> Result<Finding> {
        let (expected, ending) = self.reference.elements(index, ELEMENTS, patience)?;
        let mut eval = self.command("eval", patience);
        let ours = run_within(eval.args(["it", "-n", &ELEMENTS.to_string()]), patience + GRACE)?;
        let found = ours.output.trim_end_matches('\n');
        // A list that can never end counts as a stream, even if it has no element at all.
        if expected.is_empty() && ours.errors.contains("hold streams") {
            return Ok(Finding::Same(format!("GHC {ending} at once, and the list is refused as one of streams")));
        } else if ours.errors.contains("`Double`, which this needs") && self.checks_productivity {
            return Ok(Finding::Same("a fraction whose type nothing decides is a `Double`, and is refused".into()));
        } else if !matches!(ours.status, Some(0 | 1 | 3)) || found != expected.join(" ") {
            let (expected, errors) = (expected.join(" "), ours.errors.trim());
            return Ok(Finding::Different(format!("GHC {ending}: {expected}\n-- Wellspring: {found} ({errors})")));
        } else if !self.checks_productivity {
            return Ok(Finding::Same(format!("GHC {ending}")));
        }
        self.productivity(index, ending, patience)
    }

    fn productivity(&self, index: usize, ending: Ending, patience: Duration) -> Result<Finding> {
        let checked = run_within(self.command("check", patience * 2).arg("--json"), patience + GRACE)?;
        let report: serde_json::Value = serde_json::from_str(&checked.output).unwrap_or_default();
        let entry = report["productivity"].as_array().into_iter().flatten().find(|entry| entry["term"] == "it");
        let Some((status, reason)) = entry.and_then(|entry| entry["status"].as_str().zip(entry["reason"].as_str()))
        else {
            return Ok(Finding::Different(format!("`check` says nothing of `it` ({})", checked.errors.trim())));
        };
        let is_wrong = match (status, ending) {
            ("productive", Ending::GoesOn) => self.reference.elements(index, 4 * ELEMENTS, patience)?.1 == Ending::Ends,
            ("productive", Ending::Fails) => !reason.contains("error"),
            ("productive", _) => true,
            ("not-productive", Ending::GoesOn) => {
                let count = place_named(reason).unwrap_or(0) + 4 * ELEMENTS;
                self.reference.elements(index, count, patience)?.1 == Ending::GoesOn
            }
            _ => false,
        };
        Ok(match is_wrong {
            true => Finding::Different(format!("GHC {ending}, but {reason}")),
            false => Finding::Same(format!("GHC {ending}, and the answer is {status}")),
        })
    }

    fn command(&self, subcommand: &str, timeout: Duration) -> Command {
        let mut command = Command::new(&self.wellspring);
        command.arg(subcommand).arg(&self.file).args(["--timeout", &timeout.as_secs_f64().to_string()]);
        command
    }
}

/// The first number in a sentence such as "`it` stalls at element 40".
fn place_named(reason: &str) -> Option<usize> {
    reason.split([' ', ',']).find_map(|word| word.parse().ok())
}
