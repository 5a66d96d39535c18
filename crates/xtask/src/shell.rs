//! Running other programs.

use anyhow::{Context, Result, ensure};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn project_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("xtask lives in crates/")
}

pub fn project_command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(project_root());
    command
}

pub fn npm() -> Command {
    let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    command.current_dir(project_root().join("www"));
    command
}

pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("could not start {:?}", command.get_program()))?;
    let arguments: Vec<_> = command.get_args().collect();
    ensure!(status.success(), "{:?} {arguments:?} failed", command.get_program());
    Ok(())
}

/// What the command prints, if it runs and succeeds.
pub fn output(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

pub fn find_on_path(program: &str) -> Option<PathBuf> {
    let file = format!("{program}{}", std::env::consts::EXE_SUFFIX);
    std::env::split_paths(&std::env::var_os("PATH")?).map(|folder| folder.join(&file)).find(|path| path.is_file())
}

/// `advice` is for a system without Debian's packages, where their names mean nothing.
pub fn install_debian_packages(packages: &[&str], advice: &str) -> Result<()> {
    ensure!(find_on_path("apt-get").is_some(), "{advice}");
    eprintln!("xtask: installing the Debian packages {}", packages.join(", "));
    let is_root = output(Command::new("id").arg("-u")).as_deref() == Some("0");
    let apt = || {
        let mut command = Command::new(if is_root { "env" } else { "sudo" });
        command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]).stdout(std::io::stderr());
        command
    };
    run(apt().arg("update"))?;
    run(apt().args(["install", "--yes", "--no-install-recommends"]).args(packages))
}

/// The command, built with this Cargo profile, unless `WELLSPRING` names another build of it.
pub fn wellspring(profile: &str) -> Result<PathBuf> {
    if let Some(given) = std::env::var_os("WELLSPRING") {
        return Ok(given.into());
    }
    run(project_command("cargo").args(["build", "--quiet", "--package", "wellspring-cli", "--profile", profile]))?;
    Ok(project_root().join("target").join(if profile == "dev" { "debug" } else { profile }).join("wellspring"))
}
