//! `cargo xtask`: installs what is missing, then serves, builds, tests or measures Wellspring.

mod audit;
mod browsers;
mod ghc;
mod limited;
mod notices;
mod package;
mod shell;
#[cfg(test)]
mod tests;
mod tools;
mod wasm_target;

use anyhow::{Result, bail};
use shell::{npm, project_command, run, wellspring};
use tools::WebTools;

const USAGE: &str = "\
usage: cargo xtask TASK

  serve [TRUNK OPTIONS]  build the page and serve it on port 8080
  build                  leave the static site in dist/
  package                leave the command, its manual and its notices in target/wellspring/
  test                   run every check and test
  test FILTER            run the Rust tests, suite files and examples with that in their name
  test --page [FILTER]   build the page, and run its tests with that in their name
  bench                  measure speed and memory against their baselines
  audit [SEED] [COUNT]   hold the answers on random texts against an independent interpreter
  ghc [SEED] [COUNT]     compare random Haskell programs with GHC
  ghc library [WORD]     compare the Haskell library with GHC's
  env                    print the shell settings under which plain `trunk serve` works";

/// How many texts the audit takes as part of the tests.
const QUICK_AUDIT: u64 = 150;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.first().map(String::as_str) {
        Some("serve") => run(WebTools::install()?.trunk().arg("serve").args(&arguments[1..])),
        Some("build") => build(),
        Some("package") => package::package(),
        Some("test") => match &arguments[1..] {
            [] => test(),
            [flag, filters @ ..] if flag == "--page" => test_page(filters),
            filters => test_rust(filters),
        },
        Some("bench") => bench(),
        Some("audit") => audit::seeds(&arguments[1..]).and_then(|seeds| audit::audit(&wellspring("release")?, seeds)),
        Some("ghc") => install_ghc().and_then(|()| ghc::compare(&arguments[1..])),
        Some("env") => WebTools::install().map(|tools| tools.print_exports()),
        _ => bail!(USAGE),
    }
}

fn build() -> Result<()> {
    run(WebTools::install()?.trunk().arg("build"))
}

fn test() -> Result<()> {
    let cargo = |arguments: &str| run(project_command("cargo").args(arguments.split(' ')));
    tools::install_export_checkers();
    cargo("fmt --all --check")?;
    let mut trunk = WebTools::install()?.trunk();
    // Each of the two leaves a core idle at times. The site comes before `tsc`, because it generates the page's types.
    std::thread::scope(|scope| {
        let site = scope.spawn(|| run(trunk.arg("build")));
        cargo("clippy --locked --workspace --all-targets -- --deny warnings")?;
        cargo("test --locked --workspace")?;
        site.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })?;
    cargo("test --locked --package xtask --example xtask")?;
    audit::audit(&wellspring("dev")?, 0..QUICK_AUDIT)?;
    run(npm().args(["run", "lint"]))?;
    run(npm().args(["run", "types"]))?;
    run(browsers::with_headless_chromium(browsers::with_other_engines(npm().arg("test")))?)
}

fn test_rust(filters: &[String]) -> Result<()> {
    // The suite's harness takes one filter at a time.
    filters.iter().try_for_each(|filter| test_rust_with(filter))
}

fn test_rust_with(filter: &str) -> Result<()> {
    let cargo_test = || {
        let mut command = project_command("cargo");
        command.args(["test", "--workspace", "--tests", "--quiet", "--", filter]);
        command
    };
    // A filter with a slip in it would otherwise pass.
    let listing = cargo_test().arg("--list").stderr(std::process::Stdio::inherit()).output()?;
    if !listing.status.success() {
        bail!("the tests do not build");
    }
    if !String::from_utf8_lossy(&listing.stdout).contains(": test") {
        bail!("no test has `{filter}` in its name");
    }
    run(&mut cargo_test())
}

fn test_page(filters: &[String]) -> Result<()> {
    build()?;
    let mut playwright = npm();
    // Of several `--grep`s, only the last would count. An empty pattern matches every test.
    playwright.args(["test", "--"]).args(["--grep", &filters.join("|")]);
    run(browsers::with_headless_chromium(browsers::with_other_engines(&mut playwright))?)
}

fn install_ghc() -> Result<()> {
    if shell::find_on_path("ghc").is_none() {
        shell::install_debian_packages(&["ghc"], "this task needs GHC: see https://www.haskell.org/ghcup")?;
    }
    Ok(())
}

fn bench() -> Result<()> {
    install_ghc()?;
    let folder = shell::project_root().join("target/bench");
    let [letters, numbers, native, positions] =
        ["Streams", "Numbers", "native.json", "positions.json"].map(|name| folder.join(name));
    for (name, program) in [("Streams", &letters), ("Numbers", &numbers)] {
        std::fs::create_dir_all(program.with_extension("build"))?;
        run(project_command("ghc")
            .args(["-O2", "-v0", &format!("crates/xtask/baseline/{name}.hs"), "-outputdir"])
            .arg(program.with_extension("build"))
            .arg("-o")
            .arg(program))?;
    }
    build()?;
    for (name, output) in [("native", &native), ("positions", &positions)] {
        run(project_command("cargo")
            .args(["bench", "--quiet", "--package", "wellspring", "--bench", name])
            .env("WELLSPRING_BASELINE", &numbers)
            .stdout(std::fs::File::create(output)?))?;
    }
    run(browsers::with_chromium(
        npm().args(["run", "--silent", "bench", "--"]).args([native, letters, numbers, positions]),
    )?)
}
