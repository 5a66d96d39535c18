//! Finds or installs the tools that the page's build and the tests need.

use crate::shell::{find_on_path, install_debian_packages, npm, output, project_command, project_root, run};
use crate::{notices, wasm_target};
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

/// The newest Trunk that builds with the Rust we test on.
const TRUNK_VERSION: &str = "0.21.14";

/// The environment in which Trunk finds the wasm compiler and wasm-bindgen.
pub struct WebTools {
    trunk: PathBuf,
    environment: Vec<(&'static str, OsString)>,
}

impl WebTools {
    pub fn install() -> Result<Self> {
        install_npm_packages()?;
        let mut environment = wasm_target::environment()?;
        let trunk = cargo_tool("trunk", "trunk", TRUNK_VERSION, &["--locked", "--no-default-features"])?;
        let bindgen = cargo_tool("wasm-bindgen-cli", "wasm-bindgen", &locked_version("wasm-bindgen")?, &[])?;
        let folders = [&trunk, &bindgen].into_iter().filter_map(|tool| tool.parent()).map(PathBuf::from);
        let path = env::var_os("PATH").unwrap_or_default();
        environment.push(("PATH", env::join_paths(folders.chain(env::split_paths(&path)))?));
        // By convention any value but the empty one turns colour off. Trunk accepts only `true` and `false`.
        if let Some(value) = env::var_os("NO_COLOR") {
            environment.push(("NO_COLOR", (!value.is_empty()).to_string().into()));
        }
        // Trunk runs offline, so it cannot fetch crates itself.
        run(project_command("cargo").args(["fetch", "--quiet", "--locked"]))?;
        notices::write("web")?;
        Ok(Self { trunk, environment })
    }

    pub fn trunk(&self) -> Command {
        let mut command = project_command(&self.trunk);
        command.envs(self.environment.iter().cloned());
        command
    }

    pub fn print_exports(&self) {
        for (name, value) in &self.environment {
            println!("export {name}='{}'", value.to_string_lossy().replace('\'', r"'\''"));
        }
    }
}

/// Outside the checkout, so that a second clone installs nothing.
pub fn cache_folder() -> Result<PathBuf> {
    if let Some(folder) = env::var_os("WELLSPRING_CACHE") {
        return Ok(std::path::absolute(folder)?);
    }
    let shared = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cache")));
    Ok(shared.context("set WELLSPRING_CACHE to a folder for tools")?.join("wellspring"))
}

pub fn cargo_tool(package: &str, program: &str, version: &str, options: &[&str]) -> Result<PathBuf> {
    let has_version =
        |path: &PathBuf| output(Command::new(path).arg("--version")).is_some_and(|text| text.contains(version));
    let root = cache_folder()?.join(format!("{program}-{version}"));
    let cached = root.join("bin").join(format!("{program}{}", env::consts::EXE_SUFFIX));
    if let Some(found) = find_on_path(program).into_iter().chain([cached.clone()]).find(has_version) {
        return Ok(found);
    }
    eprintln!("xtask: building {program} {version} into {}; this takes minutes, once", root.display());
    run(Command::new("cargo")
        .args(["install", &format!("{package}@{version}"), "--bin", program, "--debug", "--root"])
        .arg(&root)
        .args(options)
        .env("CARGO_PROFILE_DEV_DEBUG", "false"))?;
    Ok(cached)
}

fn locked_version(package: &str) -> Result<String> {
    let lock = fs::read_to_string(project_root().join("Cargo.lock"))?;
    let heading = format!("name = \"{package}\"");
    let version = lock.lines().skip_while(|line| *line != heading).nth(1).and_then(|line| line.split('"').nth(1));
    Ok(version.with_context(|| format!("Cargo.lock lacks {package}"))?.to_owned())
}

fn install_npm_packages() -> Result<()> {
    let lock = fs::read(project_root().join("www/package-lock.json"))?;
    let stamp = project_root().join("www/node_modules/.installed-lock");
    if fs::read(&stamp).ok().as_ref() != Some(&lock) {
        eprintln!("xtask: installing the page's npm packages");
        run(npm().arg("ci").stdout(std::io::stderr())).context("the page needs Node.js 20 or later, with npm")?;
        fs::write(stamp, lock)?;
    }
    Ok(())
}

/// The outside programs that the tests feed our exports to. Without them those tests fail in CI and skip elsewhere.
pub fn install_export_checkers() {
    for (program, package) in [("maude", "maude"), ("pdflatex", "texlive-latex-base")] {
        if find_on_path(program).is_none()
            && let Err(error) = install_debian_packages(&[package], "put it on PATH to test that export")
        {
            eprintln!("xtask: no {program}: {error}");
        }
    }
}
