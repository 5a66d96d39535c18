//! Runs the commands and the lesson that the docs show.

use std::fs;
use std::process::Command;

const README: &str = include_str!("../../../README.md");
const COMMAND: &str = include_str!("../../../docs/command.md");
const LESSONS: &str = include_str!("../../../docs/lessons.md");

/// The body of the first block with this opening fence.
fn block<'a>(page: &'a str, fence: &str, language: &str) -> &'a str {
    let (_, rest) = page.split_once(&format!("{fence}{language}\n")).unwrap();
    rest.split_once(&format!("\n{fence}\n")).unwrap().0
}

#[test]
fn the_commands_in_the_docs_succeed() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("docs");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("morse.stream"), block(README, "```", "stream")).unwrap();
    fs::write(folder.join("folding.stream"), include_str!("../../core/tests/suite/paper/paper-folding.stream"))
        .unwrap();
    fs::write(folder.join("lesson.md"), block(LESSONS, "````", "markdown")).unwrap();
    let shown = [README, COMMAND].into_iter().flat_map(str::lines).filter_map(|line| line.strip_prefix("wellspring "));
    let commands = Vec::from_iter(shown.chain(["lesson check lesson.md"]));
    assert!(commands.len() > 3);
    for line in commands {
        let (arguments, comment) = line.split_once('#').unwrap_or((line, ""));
        let mut command = Command::new(env!("CARGO_BIN_EXE_wellspring"));
        let done = command.args(arguments.split_whitespace()).current_dir(&folder).output().unwrap();
        assert!(done.status.success(), "{line}: {}", String::from_utf8_lossy(&done.stderr));
        if line.starts_with("eval") {
            assert_eq!(String::from_utf8_lossy(&done.stdout).trim(), comment.trim());
        }
    }
}
