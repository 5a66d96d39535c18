//! Runs a program that may never end.

use anyhow::{Context, Result};
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub struct Outcome {
    /// None if it was killed.
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

/// Kills the program when the time is up.
pub fn run_within(command: &mut Command, limit: Duration) -> Result<Outcome> {
    let spawned = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.with_context(|| format!("could not start {:?}", command.get_program()))?;
    let (start, output, errors) = (Instant::now(), child.stdout.take(), child.stderr.take());
    std::thread::scope(|scope| {
        let (output, errors) = (scope.spawn(|| text_of(output)), scope.spawn(|| text_of(errors)));
        while child.try_wait()?.is_none() {
            if start.elapsed() > limit {
                child.kill()?;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        let [output, errors] = [output, errors].map(|reader| reader.join().unwrap_or_default());
        Ok(Outcome { status: child.wait()?.code(), output, errors })
    })
}

fn text_of(pipe: Option<impl Read>) -> String {
    let mut bytes = Vec::new();
    _ = pipe.map(|mut pipe| pipe.read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).into()
}
