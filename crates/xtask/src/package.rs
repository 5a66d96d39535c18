//! `cargo xtask package`: the command, with all that should go with a copy of it.

use crate::notices;
use crate::shell::{project_root, wellspring};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::process::Command;

/// Each file, and the arguments with which the command prints it.
const PRINTED: [(&str, &[&str]); 4] = [
    ("wellspring.1", &["man"]),
    ("wellspring.bash", &["completions", "bash"]),
    ("wellspring.fish", &["completions", "fish"]),
    ("_wellspring", &["completions", "zsh"]),
];

pub fn package() -> Result<()> {
    let (command, folder) = (wellspring("release")?, project_root().join("target/wellspring"));
    fs::create_dir_all(&folder)?;
    fs::copy(&command, folder.join(command.file_name().context("the command has no name")?))?;
    fs::copy(project_root().join("LICENSE"), folder.join("LICENSE"))?;
    fs::copy(notices::write("cli")?, folder.join("notices.txt"))?;
    for (name, arguments) in PRINTED {
        let printed = Command::new(&command).args(arguments).output()?;
        ensure!(printed.status.success(), "`wellspring {}` failed", arguments.join(" "));
        fs::write(folder.join(name), printed.stdout)?;
    }
    println!("{}", folder.display());
    Ok(())
}
