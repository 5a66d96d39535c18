//! What GHC makes of the programs. They are compiled together, and each is run in a process of its own.

use super::{HEADER, MARK};
use crate::limited::run_within;
use anyhow::{Result, ensure};
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

const COMPILER_TIME: Duration = Duration::from_secs(900);
const COMPILER_MEMORY: [&str; 4] = ["+RTS", "-M4g", "-A128m", "-RTS"];
const PROGRAM_MEMORY: &str = "-with-rtsopts=-M256m -K64m -V0";

const MAIN: &str = "\
shown :: Show a => [a] -> [String]
shown = map show
main = do
  [index, count] <- map read <$> System.Environment.getArgs
  System.IO.hSetBuffering System.IO.stdout System.IO.LineBuffering
  mapM_ (\\text -> length text `seq` putStrLn text) (take count (programs !! index))
";

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    GoesOn,
    Ends,
    Fails,
    Hangs,
}

pub struct Reference {
    executable: PathBuf,
}

impl Reference {
    pub fn compile(programs: &[String], folder: &Path) -> Result<Self> {
        let mut text =
            HEADER.replacen("import ", "import qualified System.Environment\nimport qualified System.IO\nimport ", 1);
        text.extend(programs.iter().enumerate().map(|(index, program)| program.replace(MARK, &format!("_{index}"))));
        let lists = Vec::from_iter((0..programs.len()).map(|index| format!("shown it_{index}")));
        text += &format!("programs = [{}]\n{MAIN}", lists.join(", "));
        let (source, executable) = (folder.join("Main.hs"), folder.join("reference"));
        if !std::fs::read_to_string(&source).is_ok_and(|known| known == text) {
            std::fs::write(&source, text)?;
        }
        // Optimisation may make a program that hangs give elements, or the other way round.
        let mut ghc = Command::new("ghc");
        ghc.args(COMPILER_MEMORY).args(["-O0", "-v0", "-w", PROGRAM_MEMORY]).arg(source).arg("-o").arg(&executable);
        let outcome = run_within(&mut ghc, COMPILER_TIME)?;
        ensure!(outcome.status == Some(0), "GHC did not compile the programs:\n{}", outcome.errors);
        Ok(Self { executable })
    }

    /// Up to `count` elements, each as Wellspring prints it.
    pub fn elements(&self, index: usize, count: usize, patience: Duration) -> Result<(Vec<String>, Ending)> {
        let outcome = run_within(Command::new(&self.executable).args([index, count].map(|n| n.to_string())), patience)?;
        let elements = Vec::from_iter(outcome.output.lines().map(as_in_a_row));
        let is_endless =
            ["<<loop>>", "stack overflow", "Heap exhausted"].iter().any(|sign| outcome.errors.contains(sign));
        let ending = match outcome.status {
            _ if elements.len() == count => Ending::GoesOn,
            Some(0) => Ending::Ends,
            Some(_) if !is_endless => Ending::Fails,
            _ => Ending::Hangs,
        };
        Ok((elements, ending))
    }
}

/// A constructor with fields is put in brackets, and a rational number is written with `/` unless it is whole.
fn as_in_a_row(shown: &str) -> String {
    match shown.split_once(" % ") {
        Some((over, under)) if under.parse::<u128>().is_ok() => {
            format!("{}/{under}", over.trim_matches(['(', ')'])).trim_end_matches("/1").into()
        }
        _ if shown.starts_with(char::is_alphabetic) && shown.contains(' ') => format!("({shown})"),
        _ => shown.into(),
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::GoesOn => "goes on",
            Self::Ends => "ends",
            Self::Fails => "fails",
            Self::Hangs => "hangs",
        })
    }
}
