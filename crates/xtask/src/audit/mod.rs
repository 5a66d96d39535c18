//! `cargo xtask audit`: holds the command's answers on random texts against an interpreter of our own.

mod arithmetic;
mod claims;
mod generate;
mod judge;
mod oracle;
mod product;
mod recurrences;
mod series;
mod solutions;
mod syntax;
mod tally;
#[cfg(test)]
mod tests;
mod variants;

use crate::shell::project_root;
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use generate::Generator;
use judge::{HORIZON, holds, judge, rewritten};
use product::{Product, Productivity, Report};
use std::ops::Range;
use std::path::Path;
use std::sync::Mutex;
use syntax::Text;
use tally::Tally;

const USUAL_COUNT: u64 = 2000;
/// The oracle recurses.
const STACK_BYTES: usize = 256 << 20;

/// The seeds that `[SEED] [COUNT]` stand for. Each makes one text, so a finding is seen again with a count of 1.
pub fn seeds(arguments: &[String]) -> Result<Range<u64>> {
    let number = |place: usize, usual| arguments.get(place).map_or(Ok(usual), |given| given.parse::<u64>());
    let (first, count) =
        (number(0, 0).context("SEED is a number")?, number(1, USUAL_COUNT).context("COUNT is a number")?);
    Ok(first..first.saturating_add(count))
}

pub fn audit(command: &Path, seeds: Range<u64>) -> Result<()> {
    let folder = project_root().join(format!("target/audit/{}", std::process::id()));
    std::fs::create_dir_all(&folder)?;
    let pending = Mutex::new(seeds.clone());
    let work = |worker: usize| {
        let (mut tally, mut findings) = (Tally::default(), 0);
        while let Some(seed) = pending.lock().ok().and_then(|mut seeds| seeds.next()) {
            let file = folder.join(format!("{worker}.stream"));
            let product = Product { command: command.into(), file, timeout: timeout(seed) };
            if let (source, Err(finding)) = examine_seed(&product, seed, &mut tally) {
                println!("seed {seed}: {finding:#}\n{source}");
                findings += 1;
            }
        }
        (tally, findings)
    };
    let (mut tally, mut findings) = (Tally::default(), 0);
    std::thread::scope(|scope| {
        let spawn =
            |worker| std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || work(worker));
        for worker in (0..std::thread::available_parallelism()?.get()).map(spawn).collect::<Result<Vec<_>, _>>()? {
            let (counted, found) = worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            tally.add(counted);
            findings += found;
        }
        std::fs::remove_dir_all(&folder)
    })?;
    tally.print();
    println!("{findings} findings in {} texts", seeds.end - seeds.start);
    ensure!(findings == 0, "the audit found wrong answers");
    ensure!(tally.confirmed() > 0, "the audit could confirm no answer");
    Ok(())
}

/// Most answers come at once, and `unknown` takes all the time there is. Some texts get more, for the later searches.
fn timeout(seed: u64) -> &'static str {
    match seed % 128 {
        0 => "1.5",
        rest if rest % 16 == 0 => "0.3",
        _ => "0.04",
    }
}

/// The text of a seed, and what is wrong with the answers to it.
fn examine_seed(product: &Product, seed: u64, tally: &mut Tally) -> (String, Result<()>) {
    let mut random = Rng::with_seed(seed);
    match seed % 9 {
        1 | 2 => {
            let recurrence = recurrences::Recurrence::random(&mut random);
            let source = recurrence.written(&mut random);
            let outcome = recurrences::examine(product, &source, &recurrence.terms(), tally);
            (source, outcome)
        }
        3 => {
            let (source, terms) = series::random(&mut random);
            let outcome = recurrences::examine(product, &source, &terms, tally);
            (source, outcome)
        }
        _ => {
            let source = source(seed);
            let outcome = examine(product, &source, &mut random, tally);
            (source, outcome)
        }
    }
}

fn source(seed: u64) -> String {
    let mut generator = Generator::new(Rng::with_seed(seed));
    let definitions = generator.definitions();
    let text = Text::read(&definitions).expect("the audit reads what it writes");
    let claims = claims::claims(&mut generator, &text);
    definitions + &claims
}

fn examine(product: &Product, source: &str, random: &mut Rng, tally: &mut Tally) -> Result<()> {
    let (text, report) = (Text::read(source)?, product.check(source)?);
    tally.note("texts, of which so many have a verdict", report.verdict != "unknown");
    judge(&text, &report, tally)?;
    if let Some(Productivity { term: name, .. }) = report.productivity.last() {
        let (given, (expected, _)) = (product.elements(source, name, HORIZON)?, rewritten(&text, name, HORIZON)?);
        for (index, (given, expected)) in given.iter().zip(&expected).enumerate() {
            ensure!(*given == expected.to_string(), "element {index} of `{name}` is {expected}, and not {given}");
        }
        tally.note("evaluations", !given.is_empty() && given.len() >= expected.len());
    }
    laws(product, source, &report, tally)?;
    variants::survives(product, source, &report, random, tally)
}

/// A printed law must be true as the text would read it, and must not be refuted when it is pasted back.
fn laws(product: &Product, source: &str, report: &Report, tally: &mut Tally) -> Result<()> {
    if report.laws.is_empty() || report.verdict == "no-solution" {
        return Ok(());
    }
    let definitions = source.lines().filter(|line| !line.starts_with("claim")).map(String::from);
    let pasted = Vec::from_iter(definitions.chain(report.laws.iter().map(|law| format!("claim {law}")))).join("\n");
    let (text, answers) = (Text::read(&pasted)?, product.check(&pasted).context("with its laws pasted back")?.claims);
    for (claim, law) in text.claims.iter().zip(&report.laws) {
        tally.note("laws", holds(&text, claim, law)?);
    }
    for answer in answers {
        ensure!(answer.status != "refuted", "its own law `{}` is refuted", answer.claim);
        tally.note("laws pasted back", answer.status == "proved");
    }
    Ok(())
}
